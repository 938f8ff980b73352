import { invalid, RuinError } from "../src/errors";
import type { Argument, Cell } from "./cells";
import { notACell } from "./not-a-cell";

/** An empty cell of a range, which gives an empty cell of the result. */
export const EMPTY = Symbol("empty");

/** An argument after reading: its cells row by row, each a value, empty, or the error that reading it gave. */
export interface Grid<Value> {
  readonly name: string;
  readonly rows: number;
  readonly columns: number;
  readonly cells: readonly (Value | typeof EMPTY | RuinError)[];
}

const isBlank = (cell: Cell): boolean =>
  cell === null || cell === undefined || (typeof cell === "string" && cell.trim() === "");

function readCell<Value>(cell: Cell, name: string, read: (cell: Cell) => Value): Value | typeof EMPTY | RuinError {
  if (isBlank(cell)) return EMPTY;
  if (typeof cell === "object") return notACell(Object(cell), name);
  return read(cell);
}

const ragged = (name: string, row: number, width: number, columns: number): Error =>
  invalid(`Row ${row + 1} of the ${name} has ${width} cells and row 1 has ${columns}. Give rows of one length.`);

function readRange<Value>(
  range: readonly (Cell | readonly Cell[])[],
  name: string,
  read: (cell: Cell) => Value,
): Grid<Value> {
  const columns = Array.isArray(range[0]) ? range[0].length : 1;
  if (range.length === 0 || columns === 0) throw invalid(`The ${name} is an empty list. Give at least one value.`);
  const cells = new Array<Value | typeof EMPTY | RuinError>(range.length * columns);
  for (let i = 0, next = 0; i < range.length; i++) {
    const item = range[i];
    const row: readonly Cell[] = Array.isArray(item) ? item : [item];
    if (row.length !== columns) throw ragged(name, i, row.length, columns);
    for (let j = 0; j < columns; j++, next++) {
      const cell = row[j];
      // A number has a statement of its own, in which the engine need not box it: that is three times as fast.
      try {
        if (typeof cell === "number") cells[next] = read(cell);
        else cells[next] = readCell(cell, name, read);
      } catch (error) {
        if (!(error instanceof RuinError)) throw error;
        cells[next] = error;
      }
    }
  }
  return { name, rows: range.length, columns, cells };
}

/**
 * Reads each cell of an argument. An optional argument has a `fallback`, which stands for it when it is left out or is
 * one blank cell. A single cell that cannot be read fails the whole call.
 */
export function gridOf<Value>(
  argument: Argument,
  name: string,
  read: (cell: Cell) => Value,
  fallback?: { value: Value },
): Grid<Value> {
  if (!fallback && (argument === null || argument === undefined)) throw invalid(`The ${name} is missing.`);
  const range = Array.isArray(argument) ? readRange(argument, name, read) : undefined;
  if (range && range.cells.length > 1) return range;
  const only = range ? range.cells[0] : readCell(argument as Cell, name, read);
  if (only instanceof RuinError) throw only;
  return { name, rows: 1, columns: 1, cells: [only === EMPTY && fallback ? fallback.value : only] };
}

/** The one value of an argument, for a function whose result is a table already. */
export function single<Value>({ name, cells }: Grid<Value>): Value {
  const [only] = cells;
  if (cells.length > 1)
    throw invalid(`This function returns a table, so it takes one ${name}, not a range of ${cells.length}.`);
  if (only === EMPTY) throw invalid(`The ${name} is blank.`);
  return only as Value;
}

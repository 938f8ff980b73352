import { invalid, RuinError, unavailable } from "../src/errors";
import { LIMITS } from "../src/limits";
import { NEGLIGIBLE } from "../src/solvers/accuracy";
import { CATALOGUE, type FunctionName, type Parameter } from "./catalogue";
import type { Argument, Table } from "./cells";
import { signatureOf } from "./formula-text";
import { notACell } from "./not-a-cell";

/** Excel drops the message of any other exception. */
export function asRuinError(error: unknown): RuinError {
  if (error instanceof RuinError) return error;
  const failure = unavailable(`The calculation failed: ${error instanceof Error ? error.message : String(error)}`);
  failure.cause = error;
  return failure;
}

function fitForCell(cell: unknown): Table[number][number] {
  if (typeof cell === "number" && Number.isFinite(cell)) return Math.abs(cell) < NEGLIGIBLE ? 0 : cell;
  if (cell instanceof RuinError) return cell;
  if (typeof cell !== "string")
    return unavailable(`The calculation gave ${String(cell)} and no finite number. Try less extreme inputs.`);
  if (cell.length <= LIMITS.cellCharacters) return cell;
  return invalid(`The text has ${cell.length} characters, and a cell holds ${LIMITS.cellCharacters}. Use less data.`);
}

const isOrdinary = (cell: unknown): boolean =>
  typeof cell === "number" && Math.abs(cell) >= NEGLIGIBLE && Math.abs(cell) < Infinity;

function fitForCells(table: Table): void {
  for (let i = 0; i < table.length; i++) {
    const row = table[i];
    for (let j = 0; j < row.length; j++) if (!isOrdinary(row[j])) row[j] = fitForCell(row[j]);
  }
}

/** A range that is read as one thing fails as one, and an error in it must never pass for a header. */
function checkWhole(argument: unknown, where: string, depth = 0): void {
  if (typeof argument !== "object" || argument === null) return;
  if (!Array.isArray(argument) || depth === 2) throw notACell(argument, where);
  for (const part of argument) checkWhole(part, where, depth + 1);
}

function checkArguments(name: FunctionName, parameters: readonly Parameter[], args: readonly Argument[]): void {
  const last = parameters[parameters.length - 1];
  if (args.length > parameters.length && !last.repeating) {
    throw invalid(`${signatureOf(name)} takes at most ${parameters.length} arguments, and was given ${args.length}.`);
  }
  for (let i = 0; i < args.length; i++) {
    const parameter = parameters[i] ?? last;
    if (parameter.whole) checkWhole(args[i], parameter.name);
  }
}

/** The way into and out of every worksheet function. Excel would show NaN, Infinity and null as 0. */
export function guarded<Arguments extends Argument[]>(
  name: FunctionName,
  calculate: (...args: Arguments) => Table,
): (...args: Arguments) => Table {
  const { parameters } = CATALOGUE[name];
  return (...args) => {
    try {
      checkArguments(name, parameters, args);
      const table = calculate(...args);
      fitForCells(table);
      if (table.length === 1 && table[0].length === 1 && table[0][0] instanceof RuinError) throw table[0][0];
      return table;
    } catch (error) {
      throw asRuinError(error);
    }
  };
}

import { invalid, RuinError, unavailable } from "../src/errors";
import { LIMITS } from "../src/limits";
import type { Table } from "./cells";
import { EMPTY, type Grid } from "./grid";
import { asRuinError } from "./guard";

type Grids<Values extends unknown[]> = { readonly [Index in keyof Values]: Grid<Values[Index]> };

/** Does the costly work for one combination of settings, and returns what is left to do for each point. */
type Prepare<Point, Settings extends unknown[], Result> = (...settings: Settings) => (point: Point) => Result;

/** What preparing gave: the work left for each point, or what stands in its place. */
type Curve<Point, Result> = ((point: Point) => Result) | typeof EMPTY | RuinError;

interface Shape {
  readonly rows: number;
  readonly columns: number;
}

function shapeOf(grids: readonly Shape[]): Shape {
  let rows = 1;
  let columns = 1;
  for (const grid of grids) {
    rows = Math.max(rows, grid.rows);
    columns = Math.max(columns, grid.columns);
  }
  return { rows, columns };
}

function checkSize(cells: number): void {
  if (cells <= LIMITS.resultCells) return;
  const [size, limit] = [cells, LIMITS.resultCells].map((count) => count.toLocaleString("en-US"));
  throw invalid(`The result would have ${size} cells, and the limit is ${limit}. Use smaller ranges.`);
}

/** As in Excel, a single row or column repeats, and any other range that falls short gives #N/A. */
function cellAt<Value>(
  { name, rows, columns, cells }: Grid<Value>,
  i: number,
  j: number,
): Value | typeof EMPTY | RuinError {
  const row = rows === 1 ? 0 : i;
  const column = columns === 1 ? 0 : j;
  if (row < rows && column < columns) return cells[row * columns + column];
  return unavailable(
    `The range for the ${name} is smaller than another range. Give ranges of one size, or a column and a row.`,
  );
}

const firstCells = (grids: readonly Grid<unknown>[]): unknown[] => grids.map((grid) => grid.cells[0]);

/** The places in `shape`, counted row by row, gathered by the settings that stand there. */
function placesBySettings(
  grids: readonly Grid<unknown>[],
  { rows, columns }: Shape,
): Iterable<{ settings: unknown[]; places: number[] }> {
  if (rows * columns === 1) return [{ settings: firstCells(grids), places: [0] }];
  const groups = new Map<string, { settings: unknown[]; places: number[] }>();
  for (let place = 0; place < rows * columns; place++) {
    const settings = grids.map((grid) => cellAt(grid, Math.floor(place / columns), place % columns));
    const key = settings.map((value) => typeof value + String(value)).join("\n");
    const group = groups.get(key);
    if (group) group.places.push(place);
    else groups.set(key, { settings, places: [place] });
  }
  return groups.values();
}

function prepareOrFail<Point, Settings extends unknown[], Result>(
  prepare: Prepare<Point, Settings, Result>,
  settings: unknown[],
): Curve<Point, Result> {
  if (settings.includes(EMPTY)) return EMPTY;
  try {
    return settings.find((value) => value instanceof RuinError) ?? prepare(...(settings as Settings));
  } catch (error) {
    return asRuinError(error);
  }
}

function evaluate<Point, Result>(
  curve: Curve<Point, Result>,
  point: Point | typeof EMPTY | RuinError,
): Result | "" | RuinError {
  if (point === EMPTY || curve === EMPTY) return "";
  if (typeof point === "object" && point instanceof RuinError) return point;
  if (typeof curve !== "function") return curve;
  try {
    return curve(point);
  } catch (error) {
    return asRuinError(error);
  }
}

/** The commonest call by far: one curve, down a column of points. Numbers have their own statement, to stay unboxed. */
function downColumn<Point, Result>({ cells }: Grid<Point>, curve: Curve<Point, Result>): (Result | "" | RuinError)[][] {
  if (curve instanceof RuinError) throw curve;
  const table = new Array<(Result | "" | RuinError)[]>(cells.length);
  for (let i = 0; i < cells.length; i++) {
    const point = cells[i];
    try {
      if (typeof point === "number" && typeof curve === "function") table[i] = [curve(point)];
      else table[i] = [evaluate(curve, point)];
    } catch (error) {
      table[i] = [asRuinError(error)];
    }
  }
  return table;
}

/**
 * A result for each cell of the ranges, which broadcast as in Excel. `prepare` runs once for each distinct combination
 * of the settings. A cell fails alone, unless every combination fails in the same way, which fails the call.
 */
export function broadcast<Point, Settings extends unknown[], Result>(
  points: Grid<Point>,
  settings: Grids<[...Settings]>,
  prepare: Prepare<Point, Settings, Result>,
): (Result | "" | RuinError)[][] {
  const inner = shapeOf(settings);
  const { rows, columns } = shapeOf([inner, points]);
  checkSize(rows * columns);
  if (columns === 1 && inner.rows === 1) return downColumn(points, prepareOrFail(prepare, firstCells(settings)));
  // Settings that repeat along a direction serve all of it; the others go one place at a time.
  const spread = { rows: inner.rows === 1 ? 1 : rows, columns: inner.columns === 1 ? 1 : columns };
  const table = new Array<(Result | "" | RuinError)[]>(rows);
  for (let i = 0; i < rows; i++) table[i] = new Array<Result | "" | RuinError>(columns);
  let sharedFailure: RuinError | false | undefined;
  for (const group of placesBySettings(settings, spread)) {
    const curve = prepareOrFail(prepare, group.settings);
    const failsAlike =
      curve instanceof RuinError && sharedFailure !== false && curve.message === (sharedFailure ?? curve).message;
    sharedFailure = failsAlike && curve;
    for (const place of group.places) {
      const top = Math.floor(place / spread.columns);
      const left = place % spread.columns;
      for (let i = top; i < rows; i += spread.rows) {
        for (let j = left; j < columns; j += spread.columns) table[i][j] = evaluate(curve, cellAt(points, i, j));
      }
    }
  }
  if (sharedFailure) throw sharedFailure;
  return table;
}

/** As `broadcast`, where each cell gives `width` numbers: a row for each cell, in reading order. */
export function broadcastRows<Point, Settings extends unknown[]>(
  width: number,
  points: Grid<Point>,
  settings: Grids<[...Settings]>,
  prepare: Prepare<Point, Settings, number[]>,
): Table {
  const { rows, columns } = shapeOf([points, ...settings]);
  checkSize(rows * columns * width);
  const results = broadcast(points, settings, prepare).flat();
  if (results.length === 1 && results[0] instanceof RuinError) throw results[0];
  return results.map((result) => (Array.isArray(result) ? result : new Array<"" | RuinError>(width).fill(result)));
}

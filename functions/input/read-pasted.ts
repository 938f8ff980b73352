// Text from a spreadsheet, a CSV file or a report. It may have a title, a header, other columns, totals, currency signs,
// thousands separators and decimal commas. What could be read in two ways is refused, or left to the user to choose.
import { invalid, orRefusal, RuinError } from "../../src/errors";
import { cleaned, type CleanedData } from "../../src/model/laws/data";
import { folded, listed, quoted, tidy } from "../../src/model/text/words";
import { amountsIn, cellName } from "./pasted-amounts";
import { columnsOf, type PastedColumn } from "./pasted-columns";
import { type PastedTable, pastedTable } from "./pasted-table";

/** Columns by their `place`. Without `amounts`, the only column that could hold them is taken. */
export interface ColumnChoice {
  readonly amounts?: number;
  readonly limits?: number;
  readonly dates?: number;
}

export interface PastedClaims extends CleanedData {
  /** The column that was taken. */
  readonly column: PastedColumn;
  /** The negative amounts, without their sign. They are not among `amounts`. */
  readonly recoveries: readonly number[];
  /** One for each of `amounts`, if their column was chosen. A limit of 0 is none, and a date is as it was written. */
  readonly limits?: readonly number[];
  readonly dates?: readonly string[];
}

const nameOf = ({ heading, place }: PastedColumn): string => (heading ? quoted(heading) : `column ${place + 1}`);

const listOf = (columns: readonly PastedColumn[]): string =>
  listed(
    columns.map((column) => `${nameOf(column)} (${column.examples.join("; ")})`),
    "and",
  );

const candidatesAmong = (columns: readonly PastedColumn[]): PastedColumn[] =>
  columns.filter(({ kind }) => kind === "amounts");

/** `advice` says how to choose among several. */
function onlyCandidate(columns: readonly PastedColumn[], advice: string): PastedColumn {
  if (columns.length === 0) throw invalid("The data has no amount. Give one number or more.");
  const candidates = candidatesAmong(columns);
  if (candidates.length === 1) return candidates[0];
  if (candidates.length === 0)
    throw invalid(`No column seems to hold amounts: there are ${listOf(columns)}. ${advice}`);
  throw invalid(`Several columns could hold the amounts: ${listOf(candidates)}. ${advice}`);
}

/** By its heading, or else by its number, counted from 1. */
function columnNamed(columns: readonly PastedColumn[], name: string): PastedColumn {
  const headed = columns.filter(({ heading }) => folded(heading) === folded(tidy(name)));
  if (headed.length > 1) throw invalid(`${headed.length} columns are headed ${quoted(name)}. Name one by its number.`);
  const column = headed[0] ?? columns.find(({ place }) => String(place + 1) === name);
  if (column) return column;
  throw invalid(`No column is headed ${quoted(name)}. There are ${listed(columns.map(nameOf), "and")}.`);
}

function claimsIn(
  table: PastedTable,
  columns: readonly PastedColumn[],
  column: PastedColumn,
  choice: ColumnChoice,
): PastedClaims {
  const values = amountsIn(table, column);
  const besideClaims = <Value>(cells: readonly Value[]): Value[] => cells.filter((_, row) => values[row] > 0);
  const [limits, dates] = [choice.limits, choice.dates].map((place) => columnAt(columns, place));
  return {
    ...cleaned(values.filter((value) => value >= 0)),
    column,
    recoveries: values.filter((value) => value < 0).map(Math.abs),
    limits: limits && besideClaims(amountsIn(table, limits)).map((limit) => limit || 0),
    dates: dates && besideClaims(table.rows).map((row) => row[dates.place] ?? ""),
  };
}

function columnAt(columns: readonly PastedColumn[], place: number | undefined): PastedColumn | undefined {
  const column = columns.find((each) => each.place === place);
  if (column || place === undefined) return column;
  throw invalid(`Column ${place + 1} is empty. Choose another.`);
}

/**
 * Every column of the text, and its claims unless the user has yet to choose their column. If the column that is taken
 * cannot be read, `fault` says why, so that another can still be chosen.
 */
export function readClaims(
  text: string,
  choice: ColumnChoice = {},
): { columns: PastedColumn[]; claims?: PastedClaims; fault?: string } {
  const table = pastedTable(text);
  const columns = columnsOf(table);
  const candidates = candidatesAmong(columns).filter(({ place }) => place !== choice.limits && place !== choice.dates);
  const column = columnAt(columns, choice.amounts) ?? (candidates.length === 1 ? candidates[0] : undefined);
  const claims = orRefusal(() => column && claimsIn(table, columns, column, choice));
  return claims instanceof RuinError ? { columns, fault: claims.message } : { columns, claims };
}

/** The amounts, where there is no choice to make. Several columns that could hold them are refused, as are negative ones. */
export function readPasted(text: string): CleanedData {
  const table = pastedTable(text);
  const column = onlyCandidate(columnsOf(table), "Paste only the column that does.");
  return cleaned(amountsIn(table, column), (row) => cellName(table, column, row));
}

/** The number on each line of a file, NaN where there is none, from the column so named or the only one with amounts. */
export function readColumn(text: string, name: string | undefined): number[] {
  const table = pastedTable(text);
  const columns = columnsOf(table);
  const advice = "Choose one by its header or number, as @file#Header or @file#2.";
  return amountsIn(table, name === undefined ? onlyCandidate(columns, advice) : columnNamed(columns, name));
}

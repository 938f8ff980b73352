import { invalid, orRefusal, RuinError } from "../../src/errors";
import { parseDependence } from "../../src/model/dependence";
import { IN_SURPLUS, IN_WAIT_AND_CLAIM, parseExpression } from "../../src/model/expressions/expression";
import {
  afterLine,
  type KeyName,
  keyNamed,
  lineIn,
  namesOfKeys,
  pathOf,
  resemblesKey,
  unknownKey,
} from "../../src/model/keys";
import { resemblesLaw } from "../../src/model/laws/names";
import {
  isZero,
  type Pair,
  type Settings,
  settingsInText,
  settingsOf,
  withoutDisplaced,
} from "../../src/model/settings";
import { parseValue } from "../../src/model/terms";
import { hasSuffix } from "../../src/model/text/numerals";
import { quoted } from "../../src/model/text/words";
import type { Argument, Cell } from "../cells";
import { isBlankOrZero, isOneCell, type Rows, rowsOf, textOf, widthOf } from "./ranges";

/** A workbook must keep its meaning when keys are added, so a title is told from a slip by the keys of version 1. */
const FIRST_KEY_NAMES: readonly KeyName[] = [
  "claims",
  "claim rate",
  "interarrival",
  "premium",
  "loading",
  "interest",
  "gains",
  "gain rate",
  "volatility",
  "dependence",
  "joint density",
  "retained share",
  "retention",
  "reinsurance loading",
  "claim scale",
];
const FIRST_KEYS = namesOfKeys(FIRST_KEY_NAMES.map(keyNamed));

export const isKey = (cell: Cell): boolean => typeof cell === "string" && pathOf(cell) !== undefined;

export const startsWithNumber = (text: string): boolean => /^\P{L}*\d/u.test(text);

const canRead = (read: () => unknown): boolean => !(orRefusal(read) instanceof RuinError);

/** A number, distribution or expression, as against the words of a header. */
export function isValue(text: string): boolean {
  const isNumberLike = /\d/.test(text) && !/\p{L}/u.test(text);
  return (
    isNumberLike ||
    resemblesLaw(text) ||
    canRead(() => parseDependence(text)) ||
    [IN_SURPLUS, IN_WAIT_AND_CLAIM].some((variables) => canRead(() => parseExpression(text, variables)))
  );
}

/** A key beside a value that it can take. */
export function isSetting(label: Cell, cell: Cell): boolean {
  const path = pathOf(textOf(label));
  if (!path) return false;
  const value = textOf(cell);
  return keyNamed(path).kind === "distribution" ? resemblesLaw(value) : canRead(() => parseValue([path, value]));
}

/** An empty row, a title or a header, which a misspelt key beside "0.5 a year" is not. */
function isTitle(label: string, cell: Cell): boolean {
  if (FIRST_KEYS.find(label)) return false;
  // A blank can arrive as 0, which cannot make a line of a numbered title such as "2. Premium".
  if (isBlankOrZero(cell)) return lineIn(label) !== "" || !isKey(label);
  const value = textOf(cell);
  if (isSetting(label, cell) || resemblesLaw(value) || (isValue(value) && !hasSuffix(value))) return false;
  return !(startsWithNumber(value) && FIRST_KEYS.nearest(label).close);
}

function pairOf(label: Cell, cell: Cell): Pair[] {
  const [path, value] = [pathOf(textOf(label)), textOf(cell)];
  if (path) return [[path, value]];
  if (isBlankOrZero(cell)) return [];
  throw isBlankOrZero(label)
    ? invalid(`The value ${quoted(value)} has no label. Give it one, or leave it out of the model's range.`)
    : unknownKey(textOf(label));
}

/** For each label, whether it is passed over. One that names a line of the model never is. */
function titlesAmong(labels: readonly string[], values: readonly Cell[]): boolean[] {
  const titles = labels.map((label, i) => isTitle(label, values[i]));
  const lineOf = (label: string): string => (afterLine(label) ? lineIn(label).toLowerCase() : "");
  const lines = new Set(labels.filter((_, i) => !titles[i]).map(lineOf));
  lines.delete("");
  return titles.map((title, i) => title && !lines.has(lineOf(labels[i])));
}

/** Each label with the value in the same place. Of two alternative keys, one that holds 0 is a blank. */
export function settingsInCells(labels: readonly Cell[], values: readonly Cell[]): Settings {
  const titles = titlesAmong(labels.map(textOf), values);
  const all = settingsOf(labels.flatMap((label, i) => (titles[i] ? [] : pairOf(label, values[i]))));
  return withoutDisplaced(all, ([, value]) => isZero(value));
}

/** Labels along a row and the values below them, without a title above or empty rows around. */
function withoutMargins(rows: Rows): Rows {
  const isTitleRow = ([first, ...rest]: Rows[number], i: number): boolean =>
    rest.every(isBlankOrZero) && !FIRST_KEYS.find(textOf(first)) && !isSetting(first, rows[i + 1]?.[0]);
  const top = rows.findIndex((row, i) => !isTitleRow(row, i));
  return rows.filter((row, i) => i >= top && (i <= Math.max(top, 0) + 1 || !row.every(isBlankOrZero)));
}

/** Whether the labels run down the first column or along a row. The range must be two cells the other way. */
export function labelsRunDown(rows: Rows): boolean {
  const [width, across] = [widthOf(rows), withoutMargins(rows)];
  const lead = rows.filter((row) => isKey(row[0])).length - across[0].filter(isKey).length;
  const down = lead === 0 ? width === 2 : lead > 0;
  if ((down ? width : across.length) === 2) return down;
  throw invalid(
    `The model's range is ${rows.length} by ${width} cells, and must be labels and values in two columns or two rows. ` +
      "To pick one column of a wider table, write RUINMODEL(labels, values).",
  );
}

/** Numeric arguments take ranges cell by cell, so people try that with models too. */
function checkNotTexts(rows: Rows): void {
  const filled = rows.flat().filter((cell) => !isBlankOrZero(cell));
  if (filled.length < 2 || !filled.every((cell) => isKey(textOf(cell).split("=")[0]) && !isKey(cell))) return;
  throw invalid(
    `The model's range holds ${filled.length} texts, and a formula takes one model. ` +
      "Write a formula for each, or join the parts of one model with RUINMODEL(A1, A2, …).",
  );
}

const labelsAndValuesIn = (rows: Rows): Rows =>
  labelsRunDown(rows) ? [0, 1].map((column) => rows.map((row) => row[column])) : withoutMargins(rows);

/** The keys of a model's text or range, with their values as text. */
export function readSettings(argument: Argument): Settings {
  const rows = rowsOf(argument);
  if (isOneCell(rows)) return isBlankOrZero(rows[0]?.[0]) ? new Map() : settingsInText(String(rows[0][0]));
  checkNotTexts(rows);
  const [labels, values] = labelsAndValuesIn(rows);
  return settingsInCells(labels, values);
}

/** A warning for each row of a range that is passed over as a title, though it may be meant to set a key. */
export function warningsOnTitles(argument: Argument): string[] {
  const rows = rowsOf(argument);
  if (isOneCell(rows)) return [];
  const [labels, values] = labelsAndValuesIn(rows);
  return titlesAmong(labels.map(textOf), values).flatMap((isPassedOver, i) => {
    const [label, value] = [textOf(labels[i]), textOf(values[i])];
    const isSuspect = isPassedOver && values[i] !== 0 && startsWithNumber(value) && resemblesKey(afterLine(label));
    return isSuspect ? `The label ${quoted(label)} with ${quoted(value)} was taken for a title, and sets nothing.` : [];
  });
}

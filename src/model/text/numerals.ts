import { invalid } from "../../errors";
import { quoted } from "./words";

const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const WITH_MARKS = /^([+-]?)(\d[\d.,'’ ]*\d(?:e[+-]?\d+)?)$/i;

/** The power of ten for which each ending of a number stands. */
const POWERS: Readonly<Record<string, number>> = { "%": -2, k: 3, m: 6, bn: 9 };
/** The source of a pattern for the endings that are letters. */
export const SUFFIX = "(?:k|m|bn)";
const ENDING = new RegExp(`(?:%|${SUFFIX})$`, "i");
const SUFFIXED = new RegExp(`[\\d.] *${SUFFIX}\\b`, "i");

/** Whether some number in the text ends in k, m or bn. */
export const hasSuffix = (text: string): boolean => SUFFIXED.test(text);

/** Applies an ending by moving the decimal point, since dividing would make 1.1% differ from 0.011 in the last digit. */
export function withEnding(value: number, ending: string): number {
  if (ending === "" || !Number.isFinite(value)) return value;
  const [digits, exponent] = value.toExponential().split("e");
  return Number(`${digits}e${Number(exponent) + POWERS[ending.toLowerCase()]}`);
}

/** What digits are worth if the decimal mark is a point, and if it is a comma; NaN where they cannot be so read. */
export interface Readings {
  readonly withPoint: number;
  readonly withComma: number;
}

/** Thousands go in threes, or in India's twos before the last three, and one mark parts them all. */
function numeralPattern(marks: string, decimal: string): RegExp {
  const grouped = `[1-9]\\d{0,2}([${marks}])\\d{3}(?:\\2\\d{3})*|[1-9]\\d?([${marks}])(?:\\d\\d\\3)+\\d{3}`;
  const whole = `${grouped}|0|[1-9]\\d*|0\\d+(?=[${decimal}])|`;
  return new RegExp(`^(?=.?\\d)(${whole})(?:[${decimal}](\\d*))?(e[+-]?\\d+)?$`, "i");
}

const WITH_POINT = numeralPattern(",'’ ", ".");
const WITH_COMMA = numeralPattern(".'’ ", ",");

function readingBy(pattern: RegExp, digits: string): number {
  const [, whole, , , fraction = "", exponent = ""] = pattern.exec(digits) ?? [];
  return whole === undefined ? NaN : Number(`${whole.replace(/\D/g, "")}.${fraction}${exponent}`);
}

export const readingsOf = (digits: string): Readings => ({
  withPoint: readingBy(WITH_POINT, digits),
  withComma: readingBy(WITH_COMMA, digits),
});

function unclearMarks(digits: string): Error {
  return invalid(
    `${quoted(digits)} could have a thousands separator or a decimal comma. ` +
      "Write it with no thousands separator, and with a point for decimals.",
  );
}

/** A run of digits with its decimal comma made a point. A comma that could mark thousands is refused. */
export function withDecimalPoint(digits: string): string {
  if (/^\d+,\d+$/.test(digits) && Number.isNaN(readingsOf(digits).withPoint)) return digits.replace(",", ".");
  throw unclearMarks(digits);
}

/** Digits with separators or a decimal comma, where they have one reading. */
function markedValue(text: string): number | undefined {
  const [, sign, digits] = WITH_MARKS.exec(text) ?? [];
  if (digits === undefined) return undefined;
  const values = new Set(Object.values(readingsOf(digits)).filter((value) => !Number.isNaN(value)));
  if (values.size === 1) return (sign === "-" ? -1 : 1) * [...values][0];
  if (digits.includes(",")) throw unclearMarks(digits);
  return undefined;
}

/**
 * The value of a number written out, perhaps as a percentage or with a suffix; undefined for other text. Only one that
 * stands `alone` may group its digits or have a decimal comma: in a list, 100 200 is two numbers that lack a comma.
 */
export function numeralValue(text: string, alone = true): number | undefined {
  const isPlain = PLAIN.test(text);
  const ending = isPlain ? "" : (ENDING.exec(text)?.[0] ?? "");
  const digits = isPlain ? text : text.slice(0, text.length - ending.length).trimEnd();
  const bare = isPlain || PLAIN.test(digits) ? Number(digits) : alone ? markedValue(digits) : undefined;
  if (bare === undefined) return undefined;
  const value = withEnding(bare, ending);
  if (!Number.isFinite(value)) throw invalid(`${quoted(text)} is too large. Numbers end at about 1e308.`);
  return value;
}

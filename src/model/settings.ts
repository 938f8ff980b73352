import { invalid } from "../errors";
import { isBoudreault } from "./dependence";
import { keyError, type KeyName, keyNamed, type KeyPath, keyPath, lineIn, pathOf, unknownKey } from "./keys";
import { splitOutside } from "./text/brackets";
import { quoted, tidy } from "./text/words";

/** The keys that a model sets, each with its value as tidy text, not yet read. A line's name has one spelling. */
export type Settings = ReadonlyMap<KeyPath, string>;

export type Pair = readonly [KeyPath, string];

export const isZero = (value: string): boolean => /^[+-]?0+([.,]0*)?\s*%?$/.test(value);

/** A line opts out of a default, or states a true zero. */
export const isNone = (pair: Pair): boolean => lineIn(pair[0]) !== "" && /^none$/i.test(pair[1]);

/** The names of the lines, in the order in which they first appear. */
export function linesIn(paths: Iterable<KeyPath>): string[] {
  const lines: string[] = [];
  for (const path of paths) {
    const line = lineIn(path);
    if (line && !lines.includes(line)) lines.push(line);
  }
  return lines;
}

const PRICES: readonly KeyName[] = ["premium", "loading"];

/** The keys that cannot stand beside a key with this value. */
export function rivalsOf(path: KeyPath, value: string, others: Settings): readonly KeyPath[] {
  const { name, alternatives } = keyNamed(path);
  const line = lineIn(path);
  const rivals: KeyPath[] = [];
  for (const alternative of alternatives) rivals.push(keyPath(line, alternative));
  if (path === "dependence" && isBoudreault(value)) rivals.push("claims");
  if (path === "claims" && isBoudreault(others.get("dependence") ?? "")) rivals.push("dependence");
  if (path === "premium")
    for (const each of linesIn(others.keys())) rivals.push(...PRICES.map((p) => keyPath(each, p)));
  if (line && PRICES.includes(name)) rivals.push("premium");
  return rivals;
}

/** Leaves out each key that may be meant as unset, where one of its alternatives is set. */
export function withoutDisplaced(settings: Settings, mayBeUnset: (pair: Pair) => boolean): Settings {
  const isDisplaced = (pair: Pair): boolean =>
    mayBeUnset(pair) && rivalsOf(...pair, settings).some((rival) => settings.has(rival));
  return new Map([...settings].filter((pair) => !isDisplaced(pair)));
}

/** The same pairs, each line spelt as it is first, here or among the `known` lines. Names ignore case. */
function speltAlike(pairs: Iterable<Pair>, known: readonly string[] = []): Pair[] {
  const spellings = new Map(known.map((line) => [line.toLowerCase(), line]));
  return Array.from(pairs, ([path, value]) => {
    const typed = lineIn(path);
    const line = spellings.get(typed.toLowerCase()) ?? typed;
    spellings.set(typed.toLowerCase(), line);
    return [keyPath(line, keyNamed(path).name), value];
  });
}

/** The pairs line by line, so that leaving out a key cannot change the order of the lines. */
function inOrderOf(lines: readonly string[], pairs: Iterable<Pair>): Settings {
  const place = ([path]: Pair): number => lines.indexOf(lineIn(path));
  return new Map(lines.length > 0 ? [...pairs].sort((a, b) => place(a) - place(b)) : pairs);
}

/** Leaves out the keys whose values are blank, and refuses a key that is given twice. */
export function settingsOf(given: readonly Pair[]): Settings {
  const hasLines = given.some((pair) => lineIn(pair[0]) !== "");
  const pairs = hasLines ? speltAlike(given) : given;
  const settings = new Map<KeyPath, string>();
  for (const [path, value] of pairs) {
    if (value === "" || (keyNamed(path).zeroIsBlank && isZero(value))) continue;
    const earlier = settings.get(path);
    if (earlier !== undefined) {
      throw keyError(path, `It is given twice, as ${quoted(earlier)} and as ${quoted(value)}. Keep one.`);
    }
    settings.set(path, value);
  }
  if (!hasLines) return settings;
  return withoutDisplaced(inOrderOf(linesIn(pairs.map(([path]) => path)), settings), isNone);
}

function pairOf(piece: string): Pair {
  const equals = piece.search(/=|:(?!\s*=)/);
  const label = piece.slice(0, Math.max(equals, 0));
  const path = pathOf(label);
  if (path) return [path, piece.slice(equals + 1).trim()];
  if (label !== "" && !label.includes("(")) throw unknownKey(label.trim());
  throw invalid(`${quoted(piece)} is not of the form key=value. Write, say, claims=Exp(1); claim rate=1; loading=20%.`);
}

/** Splits model text into its keys and their values. */
export function settingsInText(text: string): Settings {
  const pairs: Pair[] = [];
  for (const piece of splitOutside(tidy(text), ";", "\n")) if (piece !== "") pairs.push(pairOf(piece));
  return settingsOf(pairs);
}

/** Later keys override earlier ones and displace their alternatives. */
export function overridden(base: Settings, later: Settings): Settings {
  const changes = speltAlike(later, linesIn(base.keys()));
  const displaced = new Set(changes.flatMap((pair) => rivalsOf(...pair, base)));
  const lines = linesIn([...base, ...changes].map(([path]) => path));
  return inOrderOf(lines, [...[...base].filter(([path]) => !displaced.has(path)), ...changes]);
}

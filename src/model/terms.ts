import { invalid } from "../errors";
import { LIMITS } from "../limits";
import { type DependenceTerm, parseDependence } from "./dependence";
import { IN_SURPLUS, IN_WAIT_AND_CLAIM, parseExpression, parseNumber } from "./expressions/expression";
import { type JointLaw, jointLaw } from "./joint/joint-law";
import { forKey, keyError, type KeyName, keyNamed, type KeyPath, keyPath, KEYS, lineIn } from "./keys";
import { type Law, parseLaw } from "./laws/parse-law";
import type { Expression } from "./model";
import { isNone, linesIn, type Pair, rivalsOf, type Settings } from "./settings";
import { quoted } from "./text/words";

function numberThat(wanted: string, accepts: (value: number) => boolean): (text: string) => number {
  return (text) => {
    const value = parseNumber(text);
    if (!accepts(value)) throw invalid(`It is ${value}, and must be ${wanted}.`);
    return value;
  };
}

const notNegative = numberThat("0 or more", (value) => value >= 0);
const positive = numberThat("above 0", (value) => value > 0);

function parseWaits(text: string): Law {
  const law = parseLaw(text);
  if (law.zeros > 0) {
    throw invalid(
      `Zeros were left out of this data (${law.zeros} of them), but waits of zero are real: same-day claims. ` +
        "Losing them understates ruin. Give a claim rate instead, or use Discrete, in which zeros count.",
    );
  }
  if (law.distribution.mean > 0) return law;
  throw invalid("Every wait is 0. Give a distribution with a mean above 0, or a claim rate.");
}

function parseJointDensity(text: string): JointLaw {
  const h = parseExpression(text, IN_WAIT_AND_CLAIM);
  if (typeof h !== "number" && h.usesFirst && h.usesSecond) return jointLaw(h);
  throw invalid(`${quoted(text)} cannot integrate to 1: it must use both the wait t and the claim y.`);
}

function parseBarrier(text: string): number {
  const barrier = notNegative(text);
  if (barrier > 0) return barrier;
  throw invalid(
    "It is 0, which may be a blank cell. Leave the key out for no barrier; for a barrier of 0, give that to RUINDIVIDENDS.",
  );
}

const PARSERS = {
  claims: parseLaw,
  "claim rate": notNegative,
  "rate cv": notNegative,
  interarrival: parseWaits,
  premium: (text: string): number | Expression => parseExpression(text, IN_SURPLUS),
  loading: parseNumber,
  expenses: notNegative,
  "expense ratio": numberThat("0 or more and below 1, such as 25%", (ratio) => ratio >= 0 && ratio < 1),
  interest: parseNumber,
  gains: parseLaw,
  "gain rate": notNegative,
  volatility: notNegative,
  dependence: parseDependence,
  "joint density": parseJointDensity,
  deductible: notNegative,
  "policy limit": positive,
  "retained share": numberThat("above 0 and at most 1", (share) => share > 0 && share <= 1),
  retention: positive,
  "reinsurance limit": positive,
  "reinsurance loading": numberThat("-1 or more", (loading) => loading >= -1),
  "reinsurance premium": positive,
  "claim scale": positive,
  "rate scale": positive,
  "premium scale": positive,
  review: positive,
  growth: parseNumber,
  "dividend barrier": parseBarrier,
} satisfies Record<KeyName, (text: string) => number | Law | Expression | DependenceTerm | JointLaw>;

/** The values of some keys, each read and checked on its own, and no two of them alternatives. */
export type KeyValues = { readonly [Name in KeyName]?: ReturnType<(typeof PARSERS)[Name]> };

/** The keys that carry one line's name. */
export interface LineTerms {
  readonly name: string;
  readonly values: KeyValues;
  /** Those that were given as `none`, which unlike 0 cannot be a blank cell. */
  readonly none: readonly KeyName[];
}

/** A model as its keys give it: those without a line's name, and the lines in their order. */
export interface Terms extends KeyValues {
  readonly lines: readonly LineTerms[];
  /** On the way in which it was typed. */
  readonly warnings?: readonly string[];
}

/** Canonical text must read back, so a name cannot hold what parts keys and values there. */
function checkLineName(line: string): void {
  if (!/[;=:()[\]]/.test(line.replace(/\([^;=:()[\]]*\)/g, ""))) return;
  throw invalid(`A line cannot be named ${quoted(line)}. Leave out the signs ; = : [ ] and any unpaired bracket.`);
}

/** Reads the value of one key. */
export function parseValue(pair: Pair): NonNullable<KeyValues[KeyName]> {
  const { name, kind, none } = keyNamed(pair[0]);
  return isNone(pair) && kind !== "distribution" ? none : forKey(pair[0], () => PARSERS[name](pair[1]));
}

function checkScope(path: KeyPath, lines: readonly string[]): void {
  const { name, scope } = keyNamed(path);
  if (scope === "undivided") {
    throw keyError(path, "Lines of business have Poisson arrivals and no dependence. Give each line a claim rate.");
  }
  if (scope === "company" && path !== name)
    throw keyError(path, `It is the company's. Write ${name}, without a line's name.`);
  if (scope === "line" && path === name)
    throw keyError(path, `In a model with lines it needs a line's name. Write, say, ${keyPath(lines[0], name)}.`);
}

export function parseTerms(settings: Settings, warnings?: readonly string[]): Terms {
  const names = linesIn(settings.keys());
  if (names.length > LIMITS.lines) {
    throw invalid(`The model has ${names.length} lines, and the limit is ${LIMITS.lines}.`);
  }
  names.forEach(checkLineName);
  const lines = names.map((name) => ({ name, values: {} as Partial<Record<KeyName, unknown>>, none: [] as KeyName[] }));
  const company: Partial<Record<keyof Terms, unknown>> = { lines, warnings };
  settings.forEach((text, path) => {
    if (names.length > 0) checkScope(path, names);
    for (const rival of rivalsOf(path, text, settings)) {
      if (!settings.has(rival)) continue;
      throw keyError(path, `It cannot be given together with ${rival}, which stands instead of it. Keep one.`);
    }
    const { name } = keyNamed(path);
    const line = path === name ? undefined : lines[names.indexOf(lineIn(path))];
    (line?.values ?? company)[name] = parseValue([path, text]);
    if (line && isNone([path, text])) line.none.push(name);
  });
  return company as Terms;
}

function written({ name: line, values, none }: LineTerms): string[] {
  return KEYS.flatMap(({ name }) => {
    const value = values[name];
    if (value === undefined) return [];
    return `${keyPath(line, name)}=${none.includes(name) ? "none" : typeof value === "number" ? value : value.text}`;
  });
}

/** Canonical text: it names every parameter, keeps every digit and reads back to the same terms. */
export function canonicalText(terms: Terms): string {
  return [...terms.lines, { name: "", values: terms, none: [] }].flatMap(written).join("; ");
}

/** The distributions that the terms name, outermost ones only. */
export function lawsIn({ claims, interarrival, gains, dependence, lines }: Terms): Law[] {
  const laws = [claims, interarrival, gains];
  if (dependence?.kind === "boudreault") laws.push(dependence.soon, dependence.late);
  for (const { values } of lines) laws.push(values.claims);
  return laws.filter((law) => law !== undefined);
}

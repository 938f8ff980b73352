// The premiums of the lines and the price of their treaties. Both rest on expected claims before any stress.
import { derived } from "../cache";
import type { Basis, Line } from "./business";
import { expectedClaims, isReinsured } from "./cover";
import { keyError, type KeyPath, keyPath } from "./keys";
import { businessOf, completedLines, lineOf } from "./lines";
import type { Expression } from "./model";
import type { KeyValues, Terms } from "./terms";

/** Expected claims per unit time. */
type Expected = Readonly<Record<Basis, number>>;

export interface LineCosts {
  readonly line: Line;
  /** Before the stresses. */
  readonly priced: Expected;
  readonly stressed: Expected;
}

/** A gross premium per unit time, before its stress: the company's, or one line's. */
export interface Tariff {
  readonly amount: number | Expression;
  readonly scale: number;
  readonly expenseRatio: number;
  /** Where a loading sets it: that loading times the expected gross claims. */
  readonly loaded?: number;
}

function expectedOf(line: Line): Expected {
  const gross = expectedClaims(line, "gross");
  if (!isReinsured(line.cover)) return { net: gross, gross, ceded: 0 };
  return { net: expectedClaims(line, "net"), gross, ceded: expectedClaims(line, "ceded") };
}

export const costsOf = derived((terms: Terms): LineCosts[] => {
  const { lines } = businessOf(terms);
  return completedLines(terms).map(({ name, values, none }, i) => {
    const line = lines[i];
    const stressed = expectedOf(line);
    if (values["claim scale"] === 1 && values["rate scale"] === 1) return { line, stressed, priced: stressed };
    const unstressed = lineOf({ name, values: { ...values, "claim scale": 1, "rate scale": 1 }, none });
    return { line, stressed, priced: expectedOf(unstressed) };
  });
});

/** The price of all reinsurance per unit time, and by how much it exceeds the expected ceded claims. */
export function treatiesOf(terms: Terms, costs: readonly LineCosts[]): { price: number; markup: number } {
  const quoted = terms["reinsurance premium"];
  let price = quoted ?? 0;
  let markup = price;
  const lines = completedLines(terms);
  for (let i = 0; i < lines.length; i++) {
    const { name, values, none } = lines[i];
    const { "reinsurance loading": loading, "reinsurance premium": own, retention, "retained share": share } = values;
    const { ceded } = costs[i].priced;
    const hasTreaty = (retention && !none.includes("retention")) || (share && !none.includes("retained share"));
    if (hasTreaty && (loading ?? own ?? quoted) === undefined) {
      throw keyError(
        keyPath(name, "reinsurance loading"),
        "It is required with a retention or a retained share. Give, say, 30%, or else a reinsurance premium.",
      );
    }
    if (loading !== undefined && !(ceded < Infinity)) {
      throw keyError(
        keyPath(name, "claims"),
        "The mean claim is infinite, so a reinsurance loading sets no price. Give a reinsurance premium, or a limit.",
      );
    }
    price += loading === undefined ? (own ?? 0) : (1 + loading) * ceded;
    markup += loading === undefined ? (own ?? 0) - ceded : loading * ceded;
  }
  return { price, markup };
}

function checkLoadable({ line, priced }: LineCosts, allGross: number, expectedGains: number): void {
  const refuse = (reason: string): Error =>
    keyError(keyPath(line.name, "loading"), `${reason}, so a loading sets no premium. Give a premium.`);
  if (line.waits?.mean === Infinity) throw refuse("The mean wait is infinite");
  if (priced.gross === Infinity) throw refuse("The mean claim is infinite");
  if (expectedGains === Infinity) throw refuse("The mean gain is infinite");
  if (allGross === 0) throw refuse("No claims are expected");
}

const tariffOf = (amount: Tariff["amount"], values: KeyValues): Tariff => ({
  amount,
  scale: values["premium scale"] ?? 1,
  expenseRatio: values["expense ratio"] ?? 0,
});

/** The first key by which a line treats its premium unlike the others. */
export function ownPremiumKey({ lines }: Terms): KeyPath | undefined {
  for (const { name, values } of lines) {
    const key = (["expense ratio", "premium scale"] as const).find((each) => each in values);
    if (key) return keyPath(name, key);
  }
  return undefined;
}

/** The company's premium, or else that of each line. Gains count towards loadings by the lines' gross claims. */
export function tariffsOf(terms: Terms, costs: readonly LineCosts[], expectedGains: number): Tariff[] {
  if (terms.premium !== undefined) {
    const own = ownPremiumKey(terms);
    if (!own) return [tariffOf(terms.premium, terms)];
    throw keyError(own, "It needs the line's own premium or loading, and the premium is the whole company's.");
  }
  const allGross = costs.reduce((sum, { priced }) => sum + priced.gross, 0);
  return completedLines(terms).map(({ name, values }, i) => {
    const { premium, loading } = values;
    if (loading !== undefined) {
      checkLoadable(costs[i], allGross, expectedGains);
      const { gross } = costs[i].priced;
      const [claims, gains] = [(1 + loading) * gross, expectedGains * (gross / allGross)];
      // Gains that meet the loading exactly must not leave a premium of rounding's size.
      const amount = Math.abs(claims - gains) > 2 * Number.EPSILON * gains ? claims - gains : 0;
      return { ...tariffOf(amount, values), loaded: loading * gross };
    }
    if (premium !== undefined || (!name && expectedGains > 0)) return tariffOf(premium ?? 0, values);
    const other = name ? "the company one premium" : "gains";
    throw keyError(keyPath(name, "premium"), `It is missing. Give a premium per unit time, a loading, or ${other}.`);
  });
}

import { switchPoints } from "../numerics/switch-points";
import { keyError } from "./keys";
import type { Expression, Gains, Premium } from "./model";
import { type LineCosts, type Tariff, tariffsOf, treatiesOf } from "./pricing";
import type { Terms } from "./terms";

/** Expected amounts per unit time, after the stresses and without interest. */
export interface Account {
  readonly premium: number;
  readonly gains: number;
  readonly expenses: number;
  readonly grossClaims: number;
  readonly reinsurancePremium: number;
  readonly recoveries: number;
  readonly netClaims: number;
  readonly profit: number;
}

export interface Income {
  readonly tariffs: readonly Tariff[];
  /** What does not move with the premium: fixed expenses and the reinsurance premium. */
  readonly fixedCosts: number;
  readonly gains?: Gains;
  readonly netClaims: number;
  /** The expected profit; NaN when a premium is an expression. */
  readonly margin: number;
  accountAt(surplus: number): Account;
  /** Net of all costs, with a force of interest on a surplus of about this size. */
  premiumWith(interest: number, typical: number): Premium;
}

function sumOver<Item>(items: readonly Item[], amountOf: (item: Item) => number): number {
  let sum = 0;
  for (const item of items) sum += amountOf(item);
  return sum;
}

/** A sum, made 0 where only rounding is left of it: a premium of 0.3 against 3 claims of 0.1 has no margin. */
function balance(...amounts: number[]): number {
  let sum = 0;
  let largest = 0;
  for (const amount of amounts) {
    sum += amount;
    largest = Math.max(largest, Math.abs(amount));
  }
  return largest < Infinity && Math.abs(sum) <= 2 * Number.EPSILON * largest ? 0 : sum;
}

function gainsOf({ gains, "gain rate": rate }: Terms): Gains | undefined {
  if (gains && rate === undefined)
    throw keyError("gain rate", "It is missing. Give the number of gains per unit time.");
  if (!gains && rate) throw keyError("gains", `There is a gain rate of ${rate}, but no distribution of gains.`);
  return gains && rate && gains.distribution.mean > 0 ? { sizes: gains.distribution, rate } : undefined;
}

export const amountAt = ({ amount }: Tariff, surplus: number): number =>
  typeof amount === "number" ? amount : amount.evaluate(surplus, 0);

/** The part of each unit of a premium that is left after its stress and its expense ratio. */
export const keptOf = ({ scale, expenseRatio }: Tariff): number => scale * (1 - expenseRatio);

/** What comes in and what it costs, for the expected claims of each line. */
export function incomeOf(terms: Terms, lines: readonly LineCosts[]): Income {
  const gains = gainsOf(terms);
  const expectedGains = gains ? gains.rate * gains.sizes.mean : 0;
  const treaties = treatiesOf(terms, lines);
  const tariffs = tariffsOf(terms, lines, expectedGains);
  const expenses = terms.lines.reduce((sum, { values }) => sum + (values.expenses ?? 0), terms.expenses ?? 0);
  const fixedCosts = expenses + treaties.price;
  const netClaims = sumOver(lines, ({ stressed }) => stressed.net);
  const overTariffs = (surplus: number, share: (tariff: Tariff) => number): number =>
    sumOver(tariffs, (tariff) => share(tariff) * amountAt(tariff, surplus));
  const rate = balance(overTariffs(0, keptOf), -fixedCosts);
  const expressions: Expression[] = [];
  for (const { amount } of tariffs) if (typeof amount !== "number") expressions.push(amount);
  const rateAt = (u: number): number => (expressions.length > 0 ? overTariffs(u, keptOf) - fixedCosts : rate);
  // From the loadings where there are any, so that a thin one keeps its digits and a zero one leaves exactly 0.
  const profitAt = (surplus: number): number =>
    tariffs.every(({ loaded }) => loaded !== undefined)
      ? balance(
          ...tariffs.map(({ loaded = 0 }) => loaded),
          overTariffs(0, (tariff) => keptOf(tariff) - 1),
          -treaties.markup,
          -expenses,
          sumOver(lines, ({ stressed, priced }) => priced.net - stressed.net),
        )
      : balance(rateAt(surplus), expectedGains, -netClaims);
  return {
    tariffs,
    fixedCosts,
    gains,
    netClaims,
    margin: expressions.length > 0 ? NaN : profitAt(0),
    accountAt: (surplus) => ({
      premium: overTariffs(surplus, ({ scale }) => scale),
      gains: expectedGains,
      expenses: expenses + overTariffs(surplus, ({ scale, expenseRatio }) => scale * expenseRatio),
      grossClaims: sumOver(lines, ({ stressed }) => stressed.gross),
      reinsurancePremium: treaties.price,
      recoveries: sumOver(lines, ({ stressed }) => stressed.ceded),
      netClaims,
      profit: profitAt(surplus),
    }),
    premiumWith(interest, typical) {
      if (interest === 0 && expressions.length === 0) return { kind: "constant", rate };
      const affine = expressions.length === 0 ? { rate, interest } : undefined;
      const switches = expressions.flatMap((each) => each.switches).map((s) => (u: number) => s.evaluate(u, 0));
      return {
        kind: "variable",
        rateAt: (u) => rateAt(u) + interest * u,
        breaks: switchPoints(switches, typical),
        affine,
      };
    },
  };
}

import type { Business } from "./business";
import { isReinsured } from "./cover";
import { completedLines } from "./lines";
import type { Model } from "./model";
import { lawsIn, type Terms } from "./terms";

/**
 * Poisson counts of λ vary by 1 / √λ of their mean, and real claim rates by several percent from year to year. From this
 * many claims, with 3% for chance alone, the variation that is left out is the larger one.
 */
const LARGE_BOOK = 1_000;

function onCounts({ lines, clockVariance }: Business): string | false {
  const plain = lines.filter((line) => line.poisson && !line.dependence && line.clockVariance + clockVariance === 0);
  const count = plain.reduce((sum, { claimRate }) => sum + claimRate, 0);
  const names = plain.length < lines.length ? ` (${plain.map(({ name }) => name).join(", ")})` : "";
  return (
    count >= LARGE_BOOK &&
    `With ${Math.round(count).toLocaleString("en-US")} claims per unit time${names}, Poisson counts vary by only ` +
      `${Number((100 / Math.sqrt(count)).toPrecision(2))}%, which makes a large book look implausibly safe. ` +
      "Give a rate cv for good and bad years."
  );
}

function onTreaties(terms: Terms, { lines }: Business): (string | false)[] {
  const hasTreaty = lines.map(({ cover }) => isReinsured(cover));
  const complete = completedLines(terms);
  const isFree = complete.some(
    ({ values, none }, i) =>
      hasTreaty[i] && values["reinsurance loading"] === 0 && !none.includes("reinsurance loading"),
  );
  const ownPrices = complete.map(({ values }) => values["reinsurance premium"]);
  const hasQuoted = complete.some(
    ({ values }, i) => hasTreaty[i] && (values["reinsurance loading"] ?? ownPrices[i]) === undefined,
  );
  const buysNothing = (terms["reinsurance premium"] && !hasQuoted) || ownPrices.some((p, i) => p && !hasTreaty[i]);
  return [
    isFree &&
      "The reinsurance loading is 0, so the reinsurer charges only expected claims; a blank cell can arrive as 0.",
    buysNothing && "A reinsurance premium is paid, but there is no retention or retained share for it to buy.",
  ];
}

/** Warnings that a reviewer should see beside any figure of a model, as whole sentences. */
export function notesOn(terms: Terms, business: Business, { claims, waits, drift }: Model): string[] {
  const count = (note: "zeros" | "merged"): number => lawsIn(terms).reduce((sum, law) => sum + law[note], 0);
  const tailIndex = waits ? claims.tailIndex : Infinity;
  return [
    ...(terms.warnings ?? []),
    drift <= 0 && "There is no net profit: expected income does not exceed expected claims.",
    tailIndex <= 1 && "The claims have an infinite mean and an infinite variance.",
    tailIndex > 1 && tailIndex <= 2 && "The claims have an infinite variance.",
    count("merged") > 0 &&
      `Data too long for a cell (${count("merged")} values) was merged between neighbouring amounts.`,
    count("zeros") > 0 && `Zeros were left out of the data (${count("zeros")} of them): the rate must not count them.`,
    ...onTreaties(terms, business),
    onCounts(business),
  ].filter((note) => note !== false);
}

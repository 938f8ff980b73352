import { derived } from "../cache";
import type { Business } from "./business";
import { type Exposure, exposureOf } from "./exposure";
import { type Account, amountAt, incomeOf, keptOf } from "./income";
import { keyError, keyPath } from "./keys";
import { businessOf } from "./lines";
import type { Model, Reviews } from "./model";
import { notesOn } from "./notes";
import { costsOf, ownPremiumKey } from "./pricing";
import { canonicalText, type Terms } from "./terms";

/** A model together with what the user said of it. */
export interface Portfolio {
  readonly model: Model;
  readonly business: Business;
  /** Canonical text. */
  text(): string;
  /** The expected profit over the expected net claims, before interest. Not finite where it is not defined. */
  readonly loading: number;
  /** Warnings, as whole sentences. */
  notes(): readonly string[];
  accountAt(surplus: number): Account;
  /** The same business at a constant gross premium rate, before its stress. The lines' premiums scale together. */
  withPremium(grossRate: number): Portfolio;
  /** The argument of `withPremium` that leaves this income after expenses and reinsurance. It is linear and rises. */
  grossPremiumFor(netRate: number): number;
}

/** The keys of a business for any gross premium, and the part of each unit of it that is income. */
interface Repricing {
  at(grossRate: number): Terms;
  readonly kept: number;
}

function reviewsOf({ review, interest = 0, growth = 0 }: Terms): Reviews | undefined {
  if (review) return { interval: review, interest, growth };
  if (growth === 0) return undefined;
  throw keyError("growth", "It applies from one review to the next, so it needs a review. Give, say, review=1.");
}

/** Lines that treat their premiums alike need no shares. Those with no price at all share by their expected claims. */
function repricingOf(terms: Terms): Repricing {
  const priced = (whole: number | undefined, ofLine: (i: number) => number | undefined): Terms => ({
    ...terms,
    premium: whole,
    loading: undefined,
    lines: terms.lines.map(({ name, values, none }, i) => ({
      name,
      values: { ...values, premium: ofLine(i), loading: undefined },
      none: none.filter((key) => key !== "premium" && key !== "loading"),
    })),
  });
  const own = ownPremiumKey(terms);
  if (!own) {
    const kept = (terms["premium scale"] ?? 1) * (1 - (terms["expense ratio"] ?? 0));
    return { at: (grossRate) => priced(grossRate, () => undefined), kept };
  }
  const hasPrice = [terms, ...terms.lines.map(({ values }) => values)].some(
    (v) => (v.premium ?? v.loading) !== undefined,
  );
  const { tariffs } = incomeOf(hasPrice ? terms : { ...terms, loading: 0 }, costsOf(terms));
  const amounts = tariffs.map((tariff) => amountAt(tariff, 0));
  const total = amounts.reduce((sum, amount) => sum + amount);
  const wrong = amounts.findIndex((amount) => !(amount >= 0 && total > 0));
  if (wrong >= 0) {
    const fault = `It is ${amounts[wrong]}, so the lines' premiums cannot be scaled together. Give premiums above 0.`;
    throw keyError(keyPath(terms.lines[wrong].name, "premium"), fault);
  }
  return {
    at: (grossRate) => priced(undefined, (i) => grossRate * (amounts[i] / total)),
    kept: tariffs.reduce((sum, tariff, i) => sum + keptOf(tariff) * (amounts[i] / total), 0),
  };
}

/** Without claims the surplus has only this scale: how far it wanders before its drift tells. */
function scaleOf({ volatility = 0 }: Terms, profit: number): number {
  const scale = volatility ** 2 / Math.abs(profit);
  return scale > 0 && scale < Infinity ? scale : volatility || 1;
}

/** `typed` is the model as it was read, whose claims and shares of the premium serve at every other premium. */
function priced(terms: Terms, typed: Terms, known?: Exposure): Portfolio {
  const business = businessOf(typed);
  const income = incomeOf(terms, costsOf(typed));
  const { netClaims } = income;
  const exposure = known?.waits ? known : exposureOf(business, () => scaleOf(terms, income.accountAt(0).profit));
  const reviews = reviewsOf(terms);
  const premium = income.premiumWith(reviews ? 0 : (terms.interest ?? 0), exposure.claims.typical);
  const { claims, tableError, waits, claimRate, poisson, compound, dependence } = exposure;
  // Field by field: a spread would give each kind of model a shape of its own, which slows all that reads it.
  const model: Model = {
    claims,
    tableError,
    waits,
    claimRate,
    poisson,
    compound,
    dependence,
    premium,
    gains: income.gains,
    volatility: terms.volatility ?? 0,
    barrier: terms["dividend barrier"],
    reviews,
    drift: premium.kind === "constant" ? income.margin : NaN,
  };
  return {
    model,
    business,
    text: () => canonicalText(terms),
    // Dividing would not always give back the digits that were typed.
    loading: terms.loading && income.margin === terms.loading * netClaims ? terms.loading : income.margin / netClaims,
    notes: () => notesOn(terms, business, model),
    accountAt: income.accountAt,
    withPremium: (grossRate) => priced(repricing(typed).at(grossRate), typed, exposure),
    grossPremiumFor: (netRate) => (netRate + income.fixedCosts) / repricing(typed).kept,
  };
}

const repricing = derived(repricingOf);

export const portfolioOf = derived((terms: Terms): Portfolio => priced(terms, terms));

/** The model at a gross premium of 0. It need not have a premium or loading of its own. */
export const unpricedPortfolioOf = derived((terms: Terms): Portfolio => priced(repricing(terms).at(0), terms));

import type { Model } from "../../model/model";
import { type Estimate, type Tolerance, UNKNOWN } from "../../numerics/estimate";
import { fastestRate } from "./problem";

// After a claim, a volatility σ takes the surplus lower by an exponential amount of mean d = σ² / 2c, before the premium c
// carries it off. So ψ(u) is the mean of the probability of ruin at a claim from u less that amount. This takes the dip
// to be over at once, which leaves an error of the second order in d.

/** The error is put at this many times the terms of the second order. */
const SAFETY = 4;
/** ψ grows with the horizon t by up to about t to this power. */
const STEEPEST = 10;

const firstRate = ({ premium }: Model): number => (premium.kind === "constant" ? premium.rate : premium.rateAt(0));

/** The mean dip d. */
export const dipOf = (model: Model): number => model.volatility ** 2 / (2 * firstRate(model));

/** ψ from the probability of ruin at a claim. Its error is Infinity where the volatility is clearly too large. */
export function withSlightVolatility(
  model: Model,
  horizon: number,
  { relative }: Tolerance,
  atClaims: (u: number) => Estimate,
): (u: number) => Estimate {
  const { claims, premium, volatility } = model;
  if (volatility === 0) return atClaims;
  const dip = dipOf(model);
  // The part of a dip's effect that is in doubt: the chance of a claim or the horizon during it, and all of it where the premium has breaks.
  const hasBreaks = premium.kind === "variable" && premium.breaks.length > 0;
  const doubtful = hasBreaks ? 1 : ((fastestRate(model) + STEEPEST / horizon) * dip) / firstRate(model);
  return (u) => {
    const [atOnce, least] = [Math.exp(-u / dip), (doubtful * dip) / claims.typical];
    if (!(atOnce + least < relative)) return UNKNOWN;
    // The two ends have the mean and the variance of the dip.
    const [low, middle, high] = [2, 1, 0].map((dips) => atClaims(u - dips * dip));
    const value = (low.value + high.value) / 2;
    const neglected =
      Math.abs(value - middle.value) + doubtful * Math.abs(low.value - middle.value) + least * Math.abs(value);
    return { value, error: Math.max(low.error, high.error) + SAFETY * neglected + atOnce };
  };
}

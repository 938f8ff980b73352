// Ruin within a horizon, by stepping back through time on a lattice.
import type { Business } from "../../../src/model/business";
import type { Reviews } from "../../../src/model/model";
import type { Estimate } from "../../../src/numerics/estimate";
import { expectedClaims, extrapolated, interpolated, jumpRates, totalLaw } from "./lattice";

/** Points of the coarsest lattice. The work grows as their cube under a continuous watch, and as their square at reviews. */
const POINTS = { continuous: 40, reviews: 256 };
/** In mean claims. Beyond it the finest lattice cannot show how ψ falls from 0, and all four may agree on a wrong value. */
const COARSEST_STEP = 16;
const ROUNDING = 1e-12;

/**
 * The premium brings in one step in each step of time, so ruin has happened just when the surplus is 0 or less after one
 * of them (De Vylder and Goovaerts 1988).
 */
export function ruinWithin(
  business: Business,
  premium: number,
  horizon: number,
  surpluses: readonly number[],
): Estimate[] {
  const [highest, income] = [Math.max(...surpluses), premium * horizon];
  const times = Math.round((POINTS.continuous * income) / (highest + income));
  if (times < 2) return [];
  const meanClaim = expectedClaims(business) / business.lines.reduce((sum, { claimRate }) => sum + claimRate, 0);
  const isResolved = income / times < COARSEST_STEP * meanClaim;
  const estimates = extrapolated((refinement) => {
    const steps = times * refinement;
    const step = income / steps;
    const last = Math.ceil(highest / step) + steps + 3;
    const law = totalLaw(jumpRates(business, step, last), horizon / steps);
    let ruin = new Float64Array(last + 1);
    for (let k = 0; k < steps; k++) {
      const later = ruin;
      ruin = new Float64Array(later.length - 1);
      for (let x = 0, above = 1; x < ruin.length; x++) {
        let sum = (above -= law[x]);
        for (let j = 0; j <= x; j++) sum += law[j] * later[x + 1 - j];
        ruin[x] = sum;
      }
    }
    return surpluses.map((u) => interpolated(ruin, u / step));
  }, ROUNDING);
  return estimates.map(({ value, error }, i) => ({
    value,
    error: isResolved || surpluses[i] === 0 ? error : Infinity,
  }));
}

/** ψ(x) = P(S > z) + E[ψ(z − S) from the next review; S ≤ z], where z is x with interest and the period's income. */
export function ruinAtReviews(
  business: Business,
  premium: number,
  reviews: Reviews,
  count: number,
  u: number,
): Estimate {
  const { interval, interest, growth } = reviews;
  const volumes = Array.from({ length: count }, (_, k) => Math.exp(growth * k * interval));
  const funds = (x: number, k: number) => Math.exp(interest * interval) * x + volumes[k] * premium * interval;
  const highest = volumes.reduce((x, _, k) => Math.max(funds(x, k), x), u);
  return extrapolated((refinement) => {
    const last = POINTS.reviews * refinement;
    const step = highest / (last - 3 * count);
    const laws = volumes
      .slice(0, growth === 0 ? 1 : count)
      .map((volume) => totalLaw(jumpRates(business, step, last, { volume }), interval));
    let byFunds = new Float64Array(last + 1);
    for (let k = count - 1; k >= 0; k--) {
      const [law, next] = [laws[k] ?? laws[0], byFunds];
      const survives = next.map((_, x) =>
        k === count - 1 ? 1 : 1 - interpolated(next, Math.min(funds(x * step, k + 1) / step, last)),
      );
      byFunds = next.map((_, z) => {
        let sum = (law[z] * survives[0]) / 2;
        for (let j = 0; j < z; j++) sum += law[j] * survives[z - j];
        return 1 - sum;
      });
    }
    return [interpolated(byFunds, funds(u, 0) / step)];
  }, ROUNDING)[0];
}

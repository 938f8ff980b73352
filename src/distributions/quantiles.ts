import { findRoot } from "../numerics/roots";
import { firstPassing } from "../numerics/search";
import type { Distribution } from "./distribution";

/** A quantile, from the probabilities below and above it. They sum to 1, and only the smaller has all its digits. */
export type AmountAt = (below: number, above: number) => number;
type Rising = (y: number) => number;

const SMALLEST = 1e-307;
const LARGEST = 1e307;

/** The last of some increasing points at which f is below 0, and the first at which it is not. */
function straddle(f: Rising, points: ArrayLike<number>): [number, number] {
  const index = firstPassing(points.length, (i) => f(points[i]) >= 0);
  return [points[index - 1] ?? 0, points[index] ?? Infinity];
}

/** The least y at which f is 0 or more. */
function firstReached(f: Rising, { typical, min, max, atoms, kinks }: Distribution): number {
  if (f(min) >= 0) return min;
  const [atomBelow, atomAbove] = straddle(f, atoms.values);
  const [kinkBelow, kinkAbove] = straddle(f, kinks);
  let low = Math.max(min, atomBelow, kinkBelow);
  let high = Math.min(max, atomAbove, kinkAbove);
  if (high < Infinity && f(high * (1 - Number.EPSILON)) < 0) return high;
  for (let factor = 2; !(high <= 2 * low); factor *= factor) {
    let y = Math.sqrt(low) * Math.sqrt(high);
    if (high === Infinity) y = low === 0 ? typical : Math.min(low * factor, LARGEST);
    else if (low === 0) y = Math.max(high / factor, SMALLEST);
    if (y === low || y === high) return y === low ? Infinity : 0;
    if (f(y) >= 0) high = y;
    else low = y;
  }
  return findRoot(f, low, high);
}

/** By search, in the tail where the probability keeps its digits. */
export function searchedAmount(law: Distribution, below: number, above: number): number {
  if (below <= 0 || above <= 0) return below <= 0 ? law.min : law.max;
  return firstReached((y) => Math.log(below <= above ? law.cdf(y) / below : above / law.survival(y)), law);
}

export const amountOf = (law: Distribution, below: number, above: number): number =>
  below < above ? law.quantile(below) : law.upperQuantile(above);

/** The cumulative hazard, −ln P(Y > y), at a quantile. */
export const hazardAt: AmountAt = (below, above) => (below < above ? -Math.log1p(-below) : -Math.log(above));

// Where the total of a period starts, and how coarse a lattice may be at first.
import { type CompoundProcess, laplaceExponent } from "../../distributions/compound";
import { complex } from "../../numerics/complex";
import { powerOfTwo } from "../../numerics/lattice/fft";
import { logChanceOfNone } from "./atoms";

/** The chance of a total below the floor. */
export const BELOW_FLOOR = 1e-22;
/** Chernoff's bound at s does not see claims above this many times 1 / s, so it holds for claims capped there too. */
const UNSEEN = 64;
/** They span a factor of 1e60, which is room for a million claims with a tail like y^−0.1. */
const MOST_STEPS = 400;

/** The filter's blur is then well clear of a range's lower end. */
export const FEWEST_CELLS = 2 ** 9;
/** Four times as many points take 30 MB in transforms. */
export const MOST_CELLS = 2 ** 17;
/**
 * A stencil lets high frequencies lag, and a tilt then raises them by about exp(mean / sd). The total's own spread must
 * damp them more, which takes this many cells times the root of the floor in units.
 */
const CELLS_FOR_MANY = 64;
/** Ripples a third as long as the claims then pass the filter. */
export const CELLS_TO_A_CLAIM = 16;

export interface RangeOrigin {
  /** S all but never lies below it. */
  readonly floor: number;
  /** The reach of range 0. Above a positive floor there is no shorter one. */
  readonly unit: number;
  /** From a positive floor to the bulk of S, which for a normal total is ten sds. */
  readonly depth: number;
}

/** By Chernoff's bound, P(S < y) ≤ exp(tΛ(s) + sy). */
export function originOf(process: CompoundProcess, period: number): RangeOrigin {
  const typical = Math.max(...process.streams.map(({ sizes }) => sizes.typical));
  const fromZero = { floor: 0, unit: typical, depth: 0 };
  if (logChanceOfNone(process, period) > Math.log(BELOW_FLOOR)) return fromZero;
  /** It tends to the mean as s tends to 0, and is finite where the mean is not. */
  const softMean = (s: number): number => (-period * laplaceExponent(process, complex(s)).re) / s;
  const boundAt = (s: number): Omit<RangeOrigin, "depth"> => ({
    floor: softMean(s) + Math.log(BELOW_FLOOR) / s,
    unit: UNSEEN / s,
  });
  // The floor has one peak in s, which for a normal total lies at ten over its sd.
  const spread = Math.hypot(...process.streams.map(({ rate, sizes }) => Math.sqrt(period * rate) * sizes.typical));
  let best = boundAt(10 / spread);
  for (const factor of [Math.SQRT2, Math.SQRT1_2]) {
    for (let next = best, steps = 0; next === best && steps < MOST_STEPS; steps++) {
      next = boundAt((factor * UNSEEN) / best.unit);
      if (next.floor > best.floor) best = next;
    }
  }
  return best.floor > 0 ? { ...best, depth: softMean(1 / (2 * best.unit)) - best.floor } : fromZero;
}

/** The cells of the coarsest lattice of a range, given the shortest ripple that counts there. */
export function firstCellsOf({ floor, unit }: RangeOrigin, ripple: number, reach: number): number {
  const forMany = powerOfTwo(CELLS_FOR_MANY * Math.sqrt(floor / unit));
  return Math.min(Math.max(FEWEST_CELLS, forMany, powerOfTwo((CELLS_TO_A_CLAIM * reach) / ripple)), MOST_CELLS / 2);
}

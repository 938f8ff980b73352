// Where a falling function of an amount crosses 0, when each of its values costs a solve. It is sampled on a fixed
// geometric grid and interpolated in the logarithm of the amount, so neighbouring questions share their solves.
import { memoised } from "../../cache";
import { type Estimate, UNKNOWN } from "../../numerics/estimate";
import { Stencil } from "../../numerics/lattice/stencil";
import { findRoot } from "../../numerics/roots";
import { firstPassing } from "../../numerics/search";

const STEPS_TO_DOUBLE = 8;
/** Ever more grid points around the crossing. Each polynomial's error is its distance from the one before. */
const STENCILS = [4, 6, 8, 10, 12].map((points) => new Stencil(points));
const FARTHEST = 900 * STEPS_TO_DOUBLE;

export interface Crossing extends Estimate {
  /** Present where the grid resolves the function. */
  readonly smooth?: {
    /** A grid point next to the crossing. */
    readonly nearest: number;
    /** The function between the two. */
    at(amount: number): number;
  };
}

/** The grid point after which the sign changes, by ever longer strides and then by bisection. */
function lastAbove(at: (step: number) => number, start: number): number | undefined {
  const direction = at(start) > 0 ? 1 : -1;
  let [near, far] = [start, start + 3 * direction];
  while (at(far) > 0 === direction > 0) {
    if (Math.abs(far) > FARTHEST) return undefined;
    [near, far] = [far, far + 2 * (far - near)];
  }
  const low = Math.min(near, far);
  return low + firstPassing(Math.abs(far - near) - 1, (i) => !(at(low + 1 + i) > 0));
}

/**
 * The least amount at which `gap` is 0 or less, to a relative tolerance, searched from `guess` on a grid through `unit`.
 * `gap` is told whether its amount is on the grid, and so likely to be asked for again.
 */
export function crossingOf(
  gap: (amount: number, onGrid: boolean) => Estimate,
  { unit, guess, tolerance }: { unit: number; guess: number; tolerance: number },
): Crossing {
  const amountAt = (step: number): number => unit * 2 ** (step / STEPS_TO_DOUBLE);
  const stepOf = (amount: number): number => STEPS_TO_DOUBLE * Math.log2(amount / unit);
  const at = memoised((step) => gap(amountAt(step), true));
  const low = lastAbove((step) => at(step).value, Math.round(stepOf(guess)));
  if (low === undefined) return UNKNOWN;
  const [from, to] = [amountAt(low), amountAt(low + 1)];
  const fall = at(low).value - at(low + 1).value;
  // An error of the function moves the crossing by this much, taking the mean slope over the step.
  const moved = (error: number): number => ((to - from) * error) / Math.min(fall, 1);

  const through = (stencil: Stencil): ((offset: number) => number) => {
    const before = stencil.points / 2 - 1;
    const values = Array.from({ length: stencil.points }, (_, i) => at(low - before + i).value);
    return (offset) => stencil.interpolate(values, before + offset, 0);
  };
  for (let i = 1, before = Infinity; i < STENCILS.length; i++) {
    const [fine, coarse] = [through(STENCILS[i]), through(STENCILS[i - 1])];
    if (!Number.isFinite(fine(0.5))) break;
    const value = amountAt(low + findRoot(fine, 0, 1));
    const error = moved(Math.abs(fine(0.5) - coarse(0.5)));
    if (error <= tolerance * value) {
      const smooth = { nearest: to, at: (amount: number): number => fine(stepOf(amount) - low) };
      return { value, error: error + moved(2 * Math.max(at(low).error, at(low + 1).error)), smooth };
    }
    // So slow a convergence means a kink, which more points do not mend.
    if (error > before / 10) break;
    before = error;
  }

  let last = at(low);
  const exactly = (amount: number): number => {
    last = amount === from ? at(low) : amount === to ? at(low + 1) : gap(amount, false);
    // On a flat stretch at 0 the search goes on to its start.
    return last.value === 0 ? -Number.MIN_VALUE : last.value;
  };
  const value = findRoot(exactly, from, to, tolerance / 2);
  return { value, error: tolerance * value + moved(last.error) };
}

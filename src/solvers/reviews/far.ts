// Surpluses too large for a mesh. Where V has died out it stays so, which bounds it; and for a walk with light tails it
// falls as C · exp(−Ru) (Cramér's estimate), which gives its digits too.
import type { Estimate } from "../../numerics/estimate";
import { type ReviewProblem, isWalk, premiumBreaksOf } from "./problem";

/** In the loss's units. Nearer surpluses are always solved for, and farther ones would take more than 50 panels. */
const [NEAR, FARTHEST] = [64, 2 ** 48];
/** Each further digit of an exponential fall would cost another panel. */
const DIED_OUT = 1e-20;

const bounded = ({ value, error }: Estimate): Estimate => ({ value: 0, error: Math.abs(value) + error });

/** From V at three quarters of `top` and at `top`. The rate from one half to three quarters shows its error. */
function exponentialFrom(at: (u: number) => Estimate, top: number, u: number): Estimate {
  const [first, second, last] = [1 / 2, 3 / 4, 1].map((share) => at(share * top));
  const [early, late] = [Math.log(first.value / second.value), Math.log(second.value / last.value)];
  const steps = (u - top) / (top / 4);
  const relative = second.error / Math.abs(second.value) + last.error / Math.abs(last.value);
  const drift = Math.abs(late - early) + relative;
  if (!(late > 2 * drift)) return bounded(last);
  const value = last.value * Math.exp(-late * steps);
  const highest = Math.abs(last.value) * Math.exp(relative - (late - drift) * steps);
  return { value, error: highest - Math.abs(value) };
}

/** `at` solves on meshes. `diesOut` says that V falls to 0 as the surplus grows. */
export function withFarSurpluses(
  { model, reviews }: ReviewProblem,
  at: (u: number) => Estimate,
  unit: number,
  diesOut: boolean,
): (u: number) => Estimate {
  const isExponential = diesOut && reviews === Infinity && model.claims.tailRate > 0;
  const lastBreak = Math.max(0, ...premiumBreaksOf(model));
  return (u) => {
    for (let top = NEAR * unit; isExponential && top < Math.min(u, FARTHEST * unit); top *= 2) {
      if (top <= lastBreak || !(bounded(at(top)).error < DIED_OUT * Math.abs(at(0).value))) continue;
      return isWalk(model) ? exponentialFrom(at, top, u) : bounded(at(top));
    }
    return u > FARTHEST * unit ? bounded(at(FARTHEST * unit)) : at(u);
  };
}

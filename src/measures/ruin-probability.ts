import type { Model } from "../model/model";
import { ZERO } from "../numerics/complex";
import type { Estimate, Tolerance } from "../numerics/estimate";
import { accepted } from "../solvers/accuracy";
import { between } from "../solvers/between";
import type { Solution } from "../solvers/question";
import { solve } from "../solvers/solve";
import { ruinByHorizon } from "./horizon";
import { ROUGH_TOLERANCE, byDoubleInversion } from "./horizon/double-inversion";
import { discounted } from "./horizon/problem";
import { horizonTolerance } from "./horizon/tolerance";
import { roughRuinAtReviews, ruinAtReviews } from "./reviews/ruin";

type Cause = "any" | "claim" | "oscillation";

/** Past this many waits δ comes near underflow. */
const MOST_WAITS = 1e100;
const LEAST_ROUGH_SIZE = 1e-5;

const longestHorizon = ({ waits }: Model): number => MOST_WAITS * (waits?.typical ?? 1);

/** P(T ≤ horizon; cause) as a function of the initial surplus. The horizon may be Infinity. */
export function ruinProbability(model: Model, horizon: number, cause: Cause, tolerance?: Tolerance): Solution {
  const ruin = {
    model,
    counted: { byClaim: Number(cause !== "oscillation"), byOscillation: Number(cause !== "claim") },
  };
  if (horizon === Infinity) return solve(discounted(ruin, ZERO));
  const wanted = tolerance ?? horizonTolerance(model);
  if (model.reviews) return ruinAtReviews(model, horizon, ruin.counted.byClaim, wanted);
  const longest = longestHorizon(model);
  const finite = ruinByHorizon(ruin, Math.min(horizon, longest), wanted);
  return horizon > longest ? between(finite, ruinProbability(model, Infinity, cause)) : finite;
}

/** The probability of ruin by any cause, with its relative accuracy down to `size`, however small that is. */
export function ruinNear(model: Model, horizon: number, size: number): Solution {
  return ruinProbability(model, horizon, "any", horizonTolerance(model, size));
}

/**
 * The same to a few percent, where that is far cheaper, as a guide for a search. Undefined where it is not, or where
 * `size` is below the rough inversion's own error.
 */
export function ruinRoughly(model: Model, horizon: number, size: number): Solution | undefined {
  if (model.reviews) return roughRuinAtReviews(model, horizon, horizonTolerance(model, size));
  if (horizon > longestHorizon(model) || size < LEAST_ROUGH_SIZE) return undefined;
  const ruin = { model, counted: { byClaim: 1, byOscillation: 1 } };
  return byDoubleInversion(ruin, horizon, { relative: ROUGH_TOLERANCE, absolute: ROUGH_TOLERANCE * size });
}

/** Throws #N/A unless a probability is accurate enough to be held against the target. */
export function checkAgainst({ value, error }: Estimate, target: number): void {
  if (!(value + error <= target)) accepted({ value: target, error });
}

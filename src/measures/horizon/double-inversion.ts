import { lazy } from "../../cache";
import { type Estimate, type Tolerance, UNKNOWN } from "../../numerics/estimate";
import { doubleInverse } from "../../numerics/inversion/double";
import { PRECISE, QUICK, ROUGH } from "../../numerics/inversion/schemes";
import type { DoubleTransform } from "../../numerics/inversion/space-series";
import { ruinTransformOf } from "../../solvers/double-transform";
import type { Answer, Solution } from "../../solvers/question";
import { harmonicsOf } from "./harmonics";
import { type Ruin, lastTick, tickOf } from "./problem";
import { allowedError } from "./tolerance";

// ψ(u, t) from its transform in both variables, which takes no solver. Its error has an absolute part, near 1e-12.

/** A relative tolerance of this or more asks only where a search should start. */
export const ROUGH_TOLERANCE = 0.03;
/** The series needs a surplus above 0, so this part of a typical claim stands for 0. */
const NEXT_TO_ZERO = 1e-13;
/** ψ may leave 0 like a small power of u. This many times its change over one halving covers the rest. */
const HALVINGS_TO_ZERO = 30;

/** Undefined for a model that has no such transform. */
export function byDoubleInversion(
  { model, counted }: Ruin,
  horizon: number,
  tolerance: Tolerance,
): Solution | undefined {
  const tick = tickOf(model);
  const transform = ruinTransformOf(model, counted, tick);
  if (!transform || horizon > transform.longestHorizon) return undefined;
  const waves = { harmonics: harmonicsOf(model, horizon), speed: Math.abs(transform.premium) };
  // Ruin by a claim alone rises with the surplus at first, so what wraps around is not small beside it.
  const falls = model.volatility === 0 || counted.byClaim === counted.byOscillation;
  const inverseOf = (on: DoubleTransform["on"]): ((u: number) => Estimate) => {
    const [quick, precise] = (tolerance.relative < ROUGH_TOLERANCE ? [QUICK, PRECISE] : [ROUGH, ROUGH]).map((scheme) =>
      lazy(() => doubleInverse({ ...transform, on }, scheme, lastTick(horizon, tick), waves, tolerance)),
    );
    return (u) => {
      const first = falls ? quick()(u) : undefined;
      const isAtFloor = !first || (first.floor > allowedError(tolerance, first.value) && first.error < 4 * first.floor);
      return isAtFloor ? precise()(u) : first;
    };
  };
  const inverse = inverseOf(transform.on);
  const atZero = lazy((): Estimate => {
    if (transform.atZero) return model.volatility > 0 ? UNKNOWN : inverseOf(transform.atZero)(model.claims.typical);
    const [near, nearer] = [2, 1].map((factor) => inverse(factor * NEXT_TO_ZERO * model.claims.typical));
    return { value: nearer.value, error: nearer.error + HALVINGS_TO_ZERO * Math.abs(near.value - nearer.value) };
  });
  return {
    at(u: number): Answer {
      const { value, error } = u > 0 ? inverse(u) : atZero();
      return { value, imaginary: 0, error, method: transform.method };
    },
  };
}

// The descending ladder height, the amount by which the surplus first falls below its start, by integration against
// the occupation measure N: the fall is one step down from wherever the surplus then is (Feller, 1971, chapter XII).
import { type Complex, ONE, ZERO, add, div, mul, neg } from "../../numerics/complex";
import {
  type FitPlan,
  Piecewise,
  type PiecewiseMeasure,
  approximatePinned,
  correlate,
  correlation,
  densityAt,
  derivativeOf,
  differencesOfBreaks,
  sortedBreaks,
  valueOn,
} from "../../numerics/piecewise";
import { LOOSER } from "../../numerics/volterra/panels";
import { measureFor } from "./asymptote";
import type { Occupation } from "./occupation";
import { type Resolution, ifFew } from "./resolution";
import type { StepSource, SurplusStep } from "./step";

/** All that does not depend on the penalty. */
export interface WienerHopfFactors {
  readonly step: SurplusStep;
  readonly occupation: Occupation;
  /** G: the discounted tail of the amount by which the surplus first falls below its start. */
  readonly tail: Piecewise;
}

function planFor(
  measure: PiecewiseMeasure,
  { curve, impulse, error = 0 }: StepSource,
  resolution: Resolution,
): FitPlan {
  const own = sortedBreaks([...curve.plan.breaks, impulse?.at ?? 0]);
  const breaks = differencesOfBreaks(own, measure.breaks);
  const tolerance = LOOSER * Math.max(resolution.tolerance, error);
  return {
    tolerance,
    splitBudget: resolution.splitBudget,
    unit: curve.plan.unit,
    breaks,
    edges: sortedBreaks([...ifFew(own), ...ifFew(breaks)]),
  };
}

/** G(y) = ∫ down(y + x) N(dx). */
export function ladderTail({ down }: SurplusStep, { measure }: Occupation, resolution: Resolution): Piecewise {
  return correlation([[measure, down]], planFor(measure, { curve: down }, resolution));
}

/** H(u) = ∫ h(u + x) N(dx): what the source brings until the surplus first falls below its start. */
export function untilLadderEpoch(
  { step, occupation, tail }: WienerHopfFactors,
  source: StepSource,
  resolution: Resolution,
): Piecewise {
  const { curve, impulse } = source;
  const measure = measureFor(curve, step, occupation, tail, resolution.tolerance);
  const plan = planFor(measure, source, resolution);
  if (!impulse) return correlation([[measure, curve]], plan);
  // A surplus that waits for the next jump gives N an atom at 0, and φ one at the impulse. That is no part of the
  // density, but the falls that end on it are.
  const stays = step.premium === 0 && step.diffusion === 0;
  const atomShare = stays ? div(ONE, add(step.defect, add(step.up.at(0), step.down.at(0)))) : ZERO;
  const fromImpulse = (distance: number): Complex =>
    distance > 0
      ? densityAt(measure, distance)
      : neg(mul(atomShare, valueOn(derivativeOf(tail.panelAt(-distance)), -distance)));
  const at = (u: number): Complex => add(correlate(measure, curve, u), mul(impulse.mass, fromImpulse(impulse.at - u)));
  return approximatePinned(at, plan);
}

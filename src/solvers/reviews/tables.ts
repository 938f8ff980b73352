// Tables of a loss's tails, and those of the sum of two independent losses: P(A + B > x) = E[T(x − A)], with T the tail of B.
import { complex } from "../../numerics/complex";
import type { Estimate } from "../../numerics/estimate";
import {
  type Interval,
  type Panel,
  type Piecewise,
  TERMS,
  endValue,
  fitted,
  approximate,
  panelOf,
  sortedBreaks,
  truncationError,
  zeroPanel,
} from "../../numerics/piecewise";
import { convolved, heaviest, totalWeight } from "../total/atoms";
import { type LossPart, type PeriodLoss, chanceAbove, meansAbove, meansOf, mirrored, negated, partsOf } from "./loss";

/** A smaller diffuse mass is the rounding of the atoms' sum. */
export const NO_MASS = 1e-13;
/** The lighter atoms of a sum join its diffuse part. */
const MOST_ATOMS = 4096;
/** Of the tolerance. A sum over panels ends when the rest is known this well, and cancellation may cost as much. */
export const SHARE_OF_TOLERANCE = 1e-2;

export interface TablePlan {
  readonly tolerance: number;
  readonly negligible: number;
  readonly splitBudget: number;
}

/** A falling tail, which is taken as 0 from where it is surely negligible. Its own errors set the fit's floor. */
export function tableOf(
  tail: (y: number) => Estimate,
  unit: number,
  plan: TablePlan,
  breaks: number[] = [],
): Piecewise {
  const { tolerance, negligible, splitBudget } = plan;
  let end = Infinity;
  const at = (y: number): Estimate => {
    const estimate = y < end ? tail(y) : { value: 0, error: 0 };
    if (Math.abs(estimate.value) + estimate.error < negligible * tolerance) end = Math.min(end, y);
    return estimate;
  };
  const floor = (width: number, from: number): number => negligible + at(from + width / 2).error / tolerance;
  return approximate((y) => complex(at(y).value), { unit, tolerance, breaks, splitBudget, floor });
}

/** Over x in `test`, the moments of P(A + B > x). They cost about as much as two of its values. */
function meansOfSum(parts: readonly LossPart[], b: PeriodLoss, test: Interval, tolerance: number): Float64Array {
  const [{ atoms, mass, centre }, sums] = [b, new Float64Array(TERMS)];
  const add = (means: Float64Array, factor: number): void => sums.forEach((_, k) => (sums[k] += factor * means[k]));
  atoms.values.forEach((value, i) => add(meansAbove(parts, test, -value, TERMS), atoms.weights[i]));
  const z = { from: test.from - centre, to: test.to - centre };
  add(meansAbove(parts, z, 0, TERMS), mass);
  // The diffuse part of B has this whole mass above x − A, plus its upper tail or less its lower one.
  for (const side of [1, -1]) {
    const tail = side > 0 ? b.upper : b.lower;
    for (let panel = tail?.panelAt(0); panel; panel = tail?.panelAt(panel.to)) {
      const reached = side > 0 ? 1 - chanceAbove(parts, z.to - panel.from) : chanceAbove(parts, z.from + panel.from);
      if (!(Math.abs(reached * endValue(panel, -1).re) > SHARE_OF_TOLERANCE * tolerance * Math.abs(sums[0]))) break;
      add(meansOf(parts, z, [side > 0 ? panel : mirrored(panel)]), side);
    }
  }
  return sums;
}

/** y ↦ P(A + B > centre + y), less the atoms of the sum that are `listed`. */
function tailOfSum(a: PeriodLoss, b: PeriodLoss, listed: PeriodLoss, plan: TablePlan): Piecewise {
  const { tolerance, negligible, splitBudget } = plan;
  const noiseAt = (y: number): number =>
    SHARE_OF_TOLERANCE * tolerance * chanceAbove(partsOf(listed), listed.centre + y);
  const fit = (from: number, to: number, earlier: readonly Panel[]): Panel => {
    if ((earlier.at(-1)?.size ?? 1) + noiseAt(from) < negligible * tolerance) return zeroPanel(from, to);
    const test = { from: listed.centre + from, to: listed.centre + to };
    const ofAtoms = meansAbove(partsOf(listed), test, 0, TERMS);
    const series = meansOfSum(partsOf(a), b, test, tolerance).map((mean, k) => (2 * k + 1) * (mean - ofAtoms[k]));
    const panel = panelOf({ from, to }, series);
    return { ...panel, error: truncationError(panel) };
  };
  const floor = (width: number, from: number): number => negligible + noiseAt(from + width / 2) / tolerance;
  // The rest bends where an atom of one term meets the start of the other's diffuse part.
  const breaks = sortedBreaks(listed.atoms.values.map((value) => value - listed.centre));
  return fitted(fit, { unit: listed.unit, tolerance, breaks, splitBudget, floor });
}

/** The work goes with the panels and atoms of B, and hardly with those of A. */
export function sumOfLosses(a: PeriodLoss, b: PeriodLoss, plan: TablePlan): PeriodLoss {
  const atoms = heaviest(convolved(a.atoms, b.atoms), MOST_ATOMS);
  const [centre, unit] = [a.centre + b.centre, Math.hypot(a.unit, b.unit)];
  // The claims' floor is left out of the least loss, since growth would move it and not the rest.
  const listed = { atoms, mass: 0, centre, unit, least: Math.min(a.least, 0) + b.least };
  const mass = 1 - totalWeight(atoms);
  if (mass < NO_MASS) return listed;
  // A gain only ever lowers the chance of ruin, so its far tail needs no relative accuracy.
  const lower = tailOfSum(negated(a), negated(b), negated(listed), { ...plan, negligible: plan.tolerance });
  return { ...listed, mass, upper: tailOfSum(a, b, listed, plan), lower };
}

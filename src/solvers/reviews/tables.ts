// Tables of a loss's tails, and those of the sum of two independent losses: P(A + B > x) = E[T(x − B)], with T the tail of A.
import { derived } from "../../cache";
import { complex } from "../../numerics/complex";
import type { Estimate } from "../../numerics/estimate";
import { dot } from "../../numerics/linalg/linear";
import {
  type Panel,
  type Piecewise,
  TERMS,
  approximate,
  differentiated,
  endValue,
  sortedBreaks,
} from "../../numerics/piecewise";
import { convolved, heaviest, totalWeight } from "../total/atoms";
import { type LossPart, type PeriodLoss, chanceAbove, meansAbove, negated, partsOf } from "./loss";

/** A smaller diffuse mass is the rounding of the atoms' sum. */
export const NO_MASS = 1e-13;
/** The lighter atoms of a sum join its diffuse part. */
const MOST_ATOMS = 4096;
/** Of the tolerance. A sum over panels ends when the rest is known this well, and cancellation may cost as much. */
const SHARE_OF_TOLERANCE = 1e-2;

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

/** The density under a panel of a tail, times its width. */
const massesOn = derived(({ re }: Panel) => differentiated(re, -1));

/** E[T(z − side · Y)] over the distances Y that have this tail. T tends to 1 on the upper side, and to 0 on the lower. */
function meanOverTail(parts: readonly LossPart[], z: number, tail: Piecewise, side: 1 | -1, tolerance: number): number {
  let [sum, rest] = [0, tail.at(0).re];
  for (let panel = tail.panelAt(0); ; panel = tail.panelAt(panel.to)) {
    const [from, to] = [z - side * panel.from, z - side * panel.to];
    const chance = chanceAbove(parts, from);
    const spread = Math.abs(rest * (side > 0 ? 1 - chance : chance));
    if (!(spread > SHARE_OF_TOLERANCE * tolerance * Math.abs(sum + rest * chance))) return sum + rest * chance;
    sum += (rest - endValue(panel, -1).re) * chance + dot(massesOn(panel), meansAbove(parts, { from, to }, 0, TERMS));
    rest = endValue(panel, 1).re;
  }
}

/** y ↦ P(A + B > centre + y), less the atoms of the sum that are `listed`. */
function tailOfSum(a: PeriodLoss, b: PeriodLoss, listed: PeriodLoss, plan: TablePlan): Piecewise {
  const [{ atoms, mass, upper, lower }, parts] = [b, partsOf(a)];
  const tail = (y: number): Estimate => {
    const [x, z] = [listed.centre + y, a.centre + y];
    let whole = (mass - (upper?.at(0).re ?? 0) - (lower?.at(0).re ?? 0)) * chanceAbove(parts, z);
    atoms.values.forEach((value, i) => (whole += atoms.weights[i] * chanceAbove(parts, x - value)));
    if (upper) whole += meanOverTail(parts, z, upper, 1, plan.tolerance);
    if (lower) whole += meanOverTail(parts, z, lower, -1, plan.tolerance);
    const ofAtoms = chanceAbove(partsOf(listed), x);
    return { value: whole - ofAtoms, error: SHARE_OF_TOLERANCE * plan.tolerance * ofAtoms };
  };
  // The rest bends where an atom of one term meets the start of the other's diffuse part.
  const breaks = sortedBreaks(listed.atoms.values.map((value) => value - listed.centre));
  return tableOf(tail, listed.unit, plan, breaks);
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

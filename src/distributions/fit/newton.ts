// Newton's method for a maximum, damped as by Levenberg (1944) and Marquardt (1963): the step solves
// (damping · I − Hessian) step = gradient, with the least damping that gives a short step uphill.
import { dot } from "../../numerics/linalg/linear";
import { resolventOf } from "../../numerics/linalg/resolvent";

export type Vector = readonly number[];

/** A log-likelihood for each observation, in parameters that take any real value and whose natural steps are about 1. */
export interface Objective {
  /** −Infinity where the parameters give no law. */
  value(at: Vector): number;
  gradient(at: Vector): Vector;
}

/** Where a search ended. */
export interface SearchEnd {
  readonly at: Vector;
  readonly value: number;
  /** False if it ran towards an edge of the family, or could not go on. */
  readonly isMaximum: boolean;
}

/** Values that differ by no more than this may differ by rounding alone. */
export const VALUE_NOISE = 1e-12;
/** Towards an edge a step gains a fixed share of what is left, so rounding ends such a search well before this. */
const MOST_STEPS = 300;
/** Further than this the quadratic model of the likelihood is not trusted. */
const LONGEST_STEP = 2;
/** With a Newton decrement below this the law is right to about its square root, before the last step. */
const CONVERGED = 1e-14;
/** So many steps in a row that gain only noise end a search. */
const MOST_IDLE_STEPS = 5;
/** These balance truncation against rounding, for a gradient of fourth order and a Hessian of second. */
const GRADIENT_STEP = 1e-3;
const HESSIAN_STEP = 3e-4;

const moved = (at: Vector, by: Vector, factor = 1): Vector => at.map((x, i) => x + factor * by[i]);
const axis = (at: Vector, i: number): Vector => at.map((_, j) => (i === j ? 1 : 0));
const lengthOf = (step: Vector): number => Math.max(...step.map(Math.abs));

/** A function with its gradient by central differences. */
export function byDifferences(value: Objective["value"]): Objective {
  const rise = (at: Vector, i: number, step: number): number =>
    value(moved(at, axis(at, i), step)) - value(moved(at, axis(at, i), -step));
  return {
    value,
    gradient: (at) =>
      at.map((_, i) => (8 * rise(at, i, GRADIENT_STEP) - rise(at, i, 2 * GRADIENT_STEP)) / (12 * GRADIENT_STEP)),
  };
}

function hessianAt(objective: Objective, at: Vector): Vector[] {
  const rows = at.map((_, i) => {
    const [above, below] = [HESSIAN_STEP, -HESSIAN_STEP].map((by) => objective.gradient(moved(at, axis(at, i), by)));
    return below.map((slope, j) => (above[j] - slope) / (2 * HESSIAN_STEP));
  });
  return rows.map((row, i) => row.map((entry, j) => (entry + rows[j][i]) / 2));
}

const endAt = (objective: Objective, at: Vector): SearchEnd => ({ at, value: objective.value(at), isMaximum: false });

function dampedStep(objective: Objective, here: SearchEnd, gradient: Vector, hessian: Vector[]): SearchEnd {
  const size = Math.hypot(...hessian.flat(), ...gradient);
  for (let damping = 0; damping < 1e9 * size; damping = Math.max(4 * damping, 1e-12 * size)) {
    const { leastPivot, of } = resolventOf(hessian, damping);
    const step = of(gradient);
    if (!(leastPivot > 0 && lengthOf(step) <= LONGEST_STEP)) continue;
    const there = endAt(objective, moved(here.at, step));
    if (there.value >= here.value - VALUE_NOISE) return there;
  }
  return here;
}

/**
 * The best point one unit away along the profile of any parameter, in which the others follow it. Far towards an edge
 * the gradient is lost in rounding and Newton's method seems to converge, but there the profile does not fall.
 */
function bestNeighbour(objective: Objective, at: Vector, covariance: (by: Vector) => Vector): SearchEnd {
  const neighbours = at.flatMap((_, i) => {
    const profile = covariance(axis(at, i));
    return [1, -1].map((sign) => endAt(objective, moved(at, profile, sign / lengthOf(profile))));
  });
  return neighbours.reduce((best, next) => (next.value > best.value ? next : best));
}

/** Searches from a start. The Hessian may come from a cheaper `approximation` of the objective. */
export function maximise(objective: Objective, start: Vector, approximation = objective): SearchEnd {
  let here = endAt(objective, start);
  for (let count = 0, idle = 0; count < MOST_STEPS && idle < MOST_IDLE_STEPS; count++) {
    const [gradient, hessian] = [objective.gradient(here.at), hessianAt(approximation, here.at)];
    if (![here.value, ...gradient, ...hessian.flat()].every(Number.isFinite)) break;
    const { leastPivot, of: covariance } = resolventOf(hessian, 0);
    const step = covariance(gradient);
    const hasConverged = leastPivot > 0 && dot(step, gradient) < CONVERGED;
    const next = hasConverged
      ? bestNeighbour(objective, here.at, covariance)
      : dampedStep(objective, here, gradient, hessian);
    if (hasConverged && next.value < here.value - 10 * VALUE_NOISE)
      return { at: moved(here.at, step), value: here.value, isMaximum: true };
    idle = next.value > here.value + VALUE_NOISE ? 0 : idle + 1;
    here = next;
  }
  return here;
}

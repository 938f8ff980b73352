// The panels that a sweep has solved, and the convolution φ ∗ p from them.
//
// A map gives values in terms of Φ at an edge. It has a column for each state in which that edge may be reached, one
// for what is paid before that, and one for the chance of ruin or discounting before that. Each panel is a map of Φ at
// its own right edge, so a sum over them is carried from edge to edge as in Horner's rule.
import { type Matrix, addProduct, product, tabulate, zeros } from "../../numerics/linalg/matrix";
import { memoisedUpTo } from "../../numerics/memo";
import { type Interval, TERMS, locate, restrictedBasis } from "../../numerics/piecewise";
import { mergeableLength } from "../../numerics/volterra/history";
import type { Tables } from "./problem";

/** A solved panel. All its maps are of Φ at its right edge. */
export interface SweepStep extends Interval {
  /** To the series of φ on the panel. */
  readonly series: Matrix;
  /** To Φ at the left edge. Two more rows hand on the last two columns, so a map times this is a map of the next edge. */
  readonly left: Matrix;
  /** With a volatility, to the flux −D Φ′ at the right edge, apart from the term in the phase's own value. */
  readonly flux?: Matrix;
  /** φ is continuous at the right edge. */
  readonly joined: boolean;
  /** To the series of φ on the whole stretch from 0 to the right edge, once that has been needed. */
  whole?: Matrix;
}

/** Round edges repeat a few shares. */
const KEPT_PROJECTIONS = 200;

/** From the series on the part of a panel that has this start and this share of its width, to its series on all of it. */
const projection = memoisedUpTo(KEPT_PROJECTIONS, (start: number, share: number) => {
  const { re } = restrictedBasis(start, share);
  return tabulate(TERMS, TERMS, (a, b) => (share * (2 * a + 1) * re[a * TERMS + b]) / (2 * b + 1));
});

function wholeUpTo(steps: readonly SweepStep[], index: number): Matrix {
  const { from, to, series, left, whole } = steps[index];
  if (whole) return whole;
  const sum = addProduct(zeros(series.rows, series.columns), projection(from / to, (to - from) / to), series);
  if (index > 0) addProduct(sum, projection(0, from / to), product(wholeUpTo(steps, index - 1), left));
  return (steps[index].whole = sum);
}

/** For each law of claims, the series of the convolution on the next panel, as a map of Φ at its left edge. */
export function convolved(tables: Tables, steps: readonly SweepStep[], next: Interval, terms: number): Matrix[] {
  const { convolution, claims, process } = tables;
  const { from, to } = next;
  return claims.survival.tables.map((survival, law) => {
    const reach = survival.reach(0, to, Number.MIN_VALUE);
    const merged = locate(steps, mergeableLength(survival, next, reach, TERMS)) - 1;
    const first = Math.max(merged, locate(steps, from - reach));
    let sum = zeros(terms, process.states + 2);
    for (let i = first; i < steps.length; i++) {
      const step = steps[i];
      if (i > first) sum = product(sum, step.left);
      const block = convolution.apart(from - step.to, to - from, i === merged ? step.to : step.to - step.from)[law];
      if (block) addProduct(sum, block, i === merged ? wholeUpTo(steps, i) : step.series);
    }
    return sum;
  });
}

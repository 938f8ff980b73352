// The part of ∫ G(u − s) φ(ds) that comes from the panels already solved.
import { type ComplexArray, PARTS, complexArray } from "../linalg/linear";
import { addTo, asColumn, product } from "../linalg/matrix";
import {
  type Interval,
  type Kernel,
  type Panel,
  Piecewise,
  TERMS,
  breakWithin,
  endValue,
  isBreak,
  locate,
  sizeOf,
} from "../piecewise";
import { kernelBlock } from "./galerkin";

/** The unknowns of galerkin.ts on an interval, for each function that is being solved for. */
interface PanelIncrements extends Interval {
  readonly increments: readonly ComplexArray[];
}

export interface SolvedPanel extends Panel, PanelIncrements {
  /** The error that comes from the equation's terms. The panel's own `error` is that of its polynomial. */
  readonly inherited?: Panel;
  /** The largest size of φ so far. */
  readonly peak: number;
  /** A bound on ∫|φ| so far. */
  readonly area: number;
}

/** Over this share of its own panels, n − 1 terms hold G to well within its tolerance: a half for 16, an eighth for 10. */
const mergedShare = (n: number): number => 2 ** -(1 + (TERMS - n) / 3);
/** Across a break of G the high terms of P[i] no longer cancel. This further share makes up for it by 4^15. */
const ACROSS_BREAK = 1 / 4;
/** The error of a panel of G oscillates, so only about this share of it survives an integral. */
const SURVIVING = 0.1;

/**
 * Seen from `test`, the panels up to this length act as one, which makes a heavy tail cost linear time. The mean of
 * P[i](x) G(x − s) over `test` is a polynomial in s for as long as G is one just below both ends of `test`. G counts as
 * 0 beyond `limit`.
 */
export function mergeableLength(tail: Piecewise, { from, to }: Interval, limit: number, n: number): number {
  if (from === 0 || from > limit) return 0;
  const [left, right] = [from, Math.min(to, limit)].map((x) => tail.panelBefore(x));
  const { breaks } = tail.plan;
  const crossesBreak = isBreak(breaks, from) || breakWithin(breaks, from, to) !== undefined;
  const ofTest = left === right && to <= limit ? Infinity : (to - from) * (crossesBreak ? ACROSS_BREAK : 1);
  const asPolynomial = mergedShare(n) * Math.min(left.to - left.from, right.to - right.from, ofTest);
  // Past its last break G is smooth across the edge of a panel too.
  const below = (x: number, { from: edge }: Interval): number =>
    Math.max(x - edge, edge > (breaks.at(-1) ?? 0) ? mergedShare(n) * (edge - tail.panelBefore(edge).from) : 0);
  return Math.min(asPolynomial, below(from, left), to > limit ? to - limit : below(to, right));
}

/**
 * One polynomial with the moments of f(ds) below `to`. By parts, ∫ P[k] f(ds) = f(to) − ∫ P[k]′ f, which takes f's values
 * alone: the rise and fall of a tall spike would cancel in a sum of increments.
 */
function mergedIncrements(f: Piecewise, to: number, n: number): ComplexArray {
  const [means, end] = [f.moments(0, to, n), endValue(f.panelBefore(to), 1)];
  const increments = complexArray(n);
  for (const part of PARTS) {
    for (let k = 0; k < n - 1; k++) {
      let moment = end[part];
      for (let j = k - 1; j >= 0; j -= 2) moment -= 2 * (2 * j + 1) * means[part][j];
      increments[part][k + 1] = (2 * k + 1) * moment;
    }
  }
  return increments;
}

export class VolterraHistory {
  private readonly merged: PanelIncrements[] = [];

  constructor(
    private readonly tail: Piecewise,
    /** The functions that are being solved for, as far as they are known. */
    private readonly functions: () => readonly Piecewise[],
    private readonly relativeError: number,
  ) {}

  /**
   * Subtracts the earlier panels' terms from the sides of a panel's equations, leaving out those below `floor`.
   * Returns G as far as it counts, and the error that the terms have from G.
   */
  subtractFrom(
    sides: readonly ComplexArray[],
    test: Interval,
    earlier: readonly SolvedPanel[],
    floor: number,
  ): { kernel: Kernel; error: number } {
    const { tail } = this;
    const { peak = 0, area = 0 } = earlier.at(-1) ?? {};
    const limit = tail.reach(0, test.to, Math.max(floor / peak, Number.MIN_VALUE) || 0);
    const kernel: Kernel = (from, to, count) => tail.moments(from, to, count, limit);
    const first = locate(earlier, mergeableLength(tail, test, limit, sides[0].re.length)) - 1;
    // Where two panels of G fail to meet, g has a false atom, which copies all of φ. That shows after a tall spike.
    let error = test.from < limit ? tail.panelAt(test.from).error * Math.min(peak, area / (test.to - test.from)) : 0;
    for (let i = earlier.length - 1; i >= Math.max(first, 0) && test.from - earlier[i].to < limit; i--) {
      const trial = i === first && i > 0 ? this.mergedUpTo(i, earlier[i]) : earlier[i];
      const gap = test.from - trial.to;
      const [{ re, im }] = trial.increments;
      if (gap >= (tail.plan.breaks.at(-1) ?? 0) && tail.panelAt(gap).size * sizeOf(re, im) <= floor) continue;
      const block = kernelBlock(kernel, test, trial, re.length);
      const terms = trial.increments.map((increments) => product(block, asColumn(increments)));
      sides.forEach((side, k) => addTo(asColumn(side), terms[k], -1));
      const mean = Math.abs(terms[0].re[0]) + Math.abs(terms[0].im[0]);
      // The panels of G next to 0 may be too narrow to speak for the term.
      const typical = tail.panelAt(Math.max(gap, Math.min(tail.plan.unit, test.to - test.from) / 2));
      error += mean * (this.relativeError + ((SURVIVING * typical.error) / typical.size || 0));
    }
    return { kernel, error };
  }

  private mergedUpTo(index: number, { to, increments }: SolvedPanel): PanelIncrements {
    const n = increments[0].re.length;
    return (this.merged[index] ??= {
      from: 0,
      to,
      increments: this.functions().map((f) => mergedIncrements(f, to, n)),
    });
  }
}

// The correlation x ↦ ∫ f(x + s) m(ds) of a piecewise polynomial with a measure. At one x, each piece of the measure gives
// its coefficients times moments of f. As a function of x, a smooth one is interpolated, and a rough one is projected on
// each panel by the blocks of convolution-block.ts.
import { type Complex, ZERO, add, scale } from "../complex";
import { dot } from "../linalg/linear";
import { addProduct, asColumn, zeros } from "../linalg/matrix";
import { interpolant, pinned } from "./approximate";
import { areaBeyond } from "./area";
import { type Kernel, convolutionBlock } from "./convolution-block";
import { TERMS, parity } from "./legendre";
import type { PiecewiseMeasure } from "./measure";
import { addMean, truncated } from "./moments";
import { type Interval, type Panel, mapped } from "./panel";
import { Piecewise, fitted } from "./piecewise";
import type { FitPlan, PanelFit } from "./subdivision";

export type Correlated = readonly [PiecewiseMeasure, Piecewise];

/** A curve with so many breaks is rough, and so is what is made from it. */
const MANY_BREAKS = 8;
/** Projection takes a block for each piece of the measure. */
const MOST_PIECES = 250;

/**
 * Passes on the pieces that count for the x of an interval, each with the point beyond which f does not. `take` returns
 * the size of what it has added. The result says whether the measure's final slope still counts.
 */
function walk(
  { pieces, runs, ahead, slope }: PiecewiseMeasure,
  f: Piecewise,
  { from, to }: Interval,
  take: (piece: Panel, limit: number) => number,
): boolean {
  for (let i = 0, size = 0; ahead[i] !== 0;) {
    const start = from + pieces[i].from;
    const floor = (f.negligibleShare * size) / ahead[i];
    const panel = f.panelAt(start);
    // A run must stay short of the panel's end, where an atom belongs to the next panel.
    const level = runs.longest(i, panel.to * (1 - 1e-15) - to);
    const piece = runs.startingAt(i, level);
    const end = to + piece.to;
    const limit = end > panel.to || panel.size < floor ? f.reach(start, Math.max(end, panel.to), floor) : Infinity;
    size += take(piece, limit);
    if (limit < from + piece.to) return false;
    i += 1 << level;
  }
  return slope !== 0;
}

const fromSlope = ({ pieces, slope }: PiecewiseMeasure, f: Piecewise, x: number): Complex =>
  scale(areaBeyond(f, x + pieces[pieces.length - 1].to).value, slope);

/** ∫ f(x + s) m(ds). */
export function correlate(measure: PiecewiseMeasure, f: Piecewise, x: number): Complex {
  const sum = { re: 0, im: 0 };
  const goesOn = walk(measure, f, { from: x, to: x }, (piece, limit) => {
    const count = x + piece.to > x + piece.from ? piece.re.length : 1;
    const window = f.moments(x + piece.from, x + piece.to, count, limit);
    let re = 0;
    let im = 0;
    for (let k = 0; k < count; k++) {
      re += piece.re[k] * window.re[k] - piece.im[k] * window.im[k];
      im += piece.re[k] * window.im[k] + piece.im[k] * window.re[k];
    }
    sum.re += re;
    sum.im += im;
    return Math.abs(re) + Math.abs(im);
  });
  return goesOn ? add(sum, fromSlope(measure, f, x)) : sum;
}

/** ∫ f(y) g(x − y) dy over 0 < y < x, for real functions. */
export function convolve(f: Piecewise, g: Piecewise, x: number): number {
  let sum = 0;
  for (const { from, to, re } of f.panelsWhile((y) => y < x))
    sum += (to - from) * dot(re, g.moments(x - from, x - to, TERMS).re);
  return sum;
}

/** What a projection misses is orthogonal to polynomials, so a rough function keeps its integrals against smooth ones. */
function projected(pairs: readonly Correlated[], from: number, to: number): Panel {
  const sums = { ...zeros(TERMS, 1), from, to, count: TERMS };
  for (const [measure, f] of pairs) {
    const goesOn = walk(measure, f, sums, (piece, limit) => {
      const kernel: Kernel = (low, high, count) => f.moments(low, high, count, limit);
      const block =
        piece.from === piece.to
          ? asColumn(kernel(from + piece.from, to + piece.from, TERMS))
          : convolutionBlock(kernel, sums, { from: -piece.to, to: -piece.from }, TERMS);
      const [re, im] = [sums.re[0], sums.im[0]];
      addProduct(sums, block, asColumn(mapped(piece, (series) => series.map((term, j) => parity(j) * term))));
      return Math.abs(sums.re[0] - re) + Math.abs(sums.im[0] - im);
    });
    if (goesOn) addMean(sums, interpolant((x) => fromSlope(measure, f, x))(from, to), from, to, 1);
  }
  return truncated(sums);
}

/** x ↦ Σ ∫ f(x + s) m(ds) over the pairs, exact at 0. */
export function correlationFit(pairs: readonly Correlated[]): PanelFit {
  const at = (x: number): Complex => pairs.reduce((sum, [measure, f]) => add(sum, correlate(measure, f, x)), ZERO);
  const rough = pairs.some(([, f]) => f.plan.breaks.length >= MANY_BREAKS);
  const affordable = pairs.every(([{ pieces }]) => pieces.length <= MOST_PIECES);
  return pinned(rough && affordable ? (from, to) => projected(pairs, from, to) : interpolant(at), at);
}

export const correlation = (pairs: readonly Correlated[], plan: FitPlan): Piecewise =>
  fitted(correlationFit(pairs), plan);

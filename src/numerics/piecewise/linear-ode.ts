// A triangular system of linear differential equations whose source is a piecewise polynomial, by the Legendre tau
// method on each panel (Ortiz, 1969). The polynomial need not start where the last one ended, and that gap is its error.
import type { ComplexArray } from "../linalg/linear";
import { type Matrix, block, largest, plus, product, tabulate, zeros } from "../linalg/matrix";
import { TERMS, parity } from "./legendre";
import { type Panel, UNDERFLOW, sizeOf } from "./panel";
import { combine, restrict, seriesOf } from "./vectors";

/** y′ = triangle · y + input · f, the derivative taken in the direction of travel. No eigenvalue has Re > 0. */
export interface LinearOde {
  readonly triangle: Matrix;
  readonly input: Matrix;
  readonly backward: boolean;
  readonly tolerance: number;
}

/** The error on a panel counts against its smaller end, but against no less than its size over this. */
const STEEPEST = 30;
/** The inherited error may fall by this factor across a panel that is kept. */
const FORGETTING = 30;

// Integration from the start of a panel is tridiagonal in the Legendre basis. With the last polynomial folded into the
// one before, solving with it is Radau collocation, which damps stiff parts.
const BELOW = Float64Array.from({ length: TERMS }, (_, k) => (k === 0 ? 0 : 1 / (4 * k - 2)));
const ABOVE = Float64Array.from({ length: TERMS }, (_, k) => (k === TERMS - 1 ? 0 : -1 / (4 * k + 6)));
const DIAGONAL = Float64Array.from({ length: TERMS }, (_, k) => (k === 0 || k === TERMS - 1 ? 1 / (4 * k + 2) : 0));

/** From a series to its values at the start and the end. */
const ENDS = tabulate(TERMS, 2, (k, end) => (end === 0 ? parity(k) : 1));

const work = { re: new Float64Array(TERMS), im: new Float64Array(TERMS) };
const upper = { re: new Float64Array(TERMS), im: new Float64Array(TERMS) };

/** Overwrites the series F at `offset` by the y with y′ = F − z·y on [0, 1] and the given start. */
function solveScalar(y: ComplexArray, offset: number, zRe: number, zIm: number, start: Matrix): void {
  const { re, im } = y;
  let [upRe, upIm, lastRe, lastIm] = [0, 0, 0, 0];
  // Dividing through by |z| keeps the pivots from overflowing.
  const unit = 1 / Math.max(1, Math.abs(zRe) + Math.abs(zIm));
  for (let k = 0; k < TERMS; k++) {
    const before = offset + Math.max(k - 1, 0);
    const after = offset + Math.min(k + 1, TERMS - 1);
    let sideRe = BELOW[k] * re[before] + DIAGONAL[k] * re[offset + k] + ABOVE[k] * re[after];
    let sideIm = BELOW[k] * im[before] + DIAGONAL[k] * im[offset + k] + ABOVE[k] * im[after];
    sideRe += k === 0 ? start.re[offset / TERMS] : -BELOW[k] * (zRe * lastRe - zIm * lastIm);
    sideIm += k === 0 ? start.im[offset / TERMS] : -BELOW[k] * (zRe * lastIm + zIm * lastRe);
    const slope = DIAGONAL[k] - BELOW[k] * upRe;
    const pivotRe = unit * (1 + zRe * slope + zIm * BELOW[k] * upIm);
    const pivotIm = unit * (zIm * slope - zRe * BELOW[k] * upIm);
    const norm = unit / (pivotRe * pivotRe + pivotIm * pivotIm);
    upRe = upper.re[k] = ABOVE[k] * (zRe * pivotRe + zIm * pivotIm) * norm;
    upIm = upper.im[k] = ABOVE[k] * (zIm * pivotRe - zRe * pivotIm) * norm;
    lastRe = work.re[k] = (sideRe * pivotRe + sideIm * pivotIm) * norm;
    lastIm = work.im[k] = (sideIm * pivotRe - sideRe * pivotIm) * norm;
  }
  let [nextRe, nextIm] = [0, 0];
  for (let k = TERMS - 1; k >= 0; k--) {
    re[offset + k] = work.re[k] - upper.re[k] * nextRe + upper.im[k] * nextIm;
    nextIm = im[offset + k] = work.im[k] - upper.re[k] * nextIm - upper.im[k] * nextRe;
    nextRe = re[offset + k];
  }
}

function reflect(coefficients: Float64Array): void {
  for (let k = 1; k < coefficients.length; k += 2) coefficients[k] = -coefficients[k];
}

/** The relative rounding of y. It is larger where a slow coordinate is fed by terms that are large and cancel. */
function roundingOf({ re, im, rows }: Matrix): number {
  const sizeAt = (place: number): number => Math.abs(re[place]) + Math.abs(im[place]);
  let gain = 0;
  for (let i = 0; i < rows; i++) {
    for (let j = i + 1; j < rows; j++) gain = Math.max(gain, sizeAt(i * rows + j) / sizeAt(i * rows + i) || 0);
  }
  return Math.min(1e-13 * Math.max(1, gain / 5), 1e-9);
}

/** Carries the solution of a linear differential equation across the panels of its source f, splitting where needed. */
export class OdeSweep {
  private readonly slowest: number;
  private readonly rounding: number;

  constructor(
    private readonly ode: LinearOde,
    /** y where the sweep has got to. */
    public state: Matrix,
    /** Of the state. */
    public relativeError = 0,
  ) {
    const { re, rows } = ode.triangle;
    this.rounding = roundingOf(ode.triangle);
    this.slowest = Math.max(0, Math.min(...Array.from({ length: rows }, (_, i) => -re[i * rows + i])));
  }

  /** Passes each piece of y to `take`, in the order of travel, with f on the same interval. */
  cross(source: Panel, take?: (y: Panel, source: Panel) => void): void {
    const { from, to } = source;
    const y = this.attempt(source, to - from <= 1e-14 * to || to < 1e-290, !!take);
    if (y) return take?.(y, source);
    const edges = [from, (from + to) / 2, to];
    for (const half of this.ode.backward ? [1, 0] : [0, 1]) {
      this.cross(restrict(source, edges[half], edges[half + 1]), take);
    }
  }

  /** Replaces the series of input · f by those of y, both in the direction of travel. */
  private integrate(y: ComplexArray, width: number): void {
    const { triangle } = this.ode;
    const { re, im } = y;
    const n = triangle.rows;
    for (let i = n - 1; i >= 0; i--) {
      for (let j = i + 1; j < n; j++) {
        const a = triangle.re[i * n + j];
        const b = triangle.im[i * n + j];
        for (let k = 0; k < TERMS; k++) {
          re[i * TERMS + k] += a * re[j * TERMS + k] - b * im[j * TERMS + k];
          im[i * TERMS + k] += a * im[j * TERMS + k] + b * re[j * TERMS + k];
        }
      }
      for (let k = i * TERMS; k < (i + 1) * TERMS; k++) {
        re[k] *= width;
        im[k] *= width;
      }
      solveScalar(y, i * TERMS, -width * triangle.re[i * n + i], -width * triangle.im[i * n + i], this.state);
    }
  }

  private attempt(source: Panel, forced: boolean, kept: boolean): Panel | undefined {
    const { input, backward, tolerance } = this.ode;
    const { from, to } = source;
    const y = combine([input, source]);
    const memory = Math.min(to - from, 1 / this.slowest);
    const fed = y.size * memory;
    if (backward) [y.re, y.im].forEach(reflect);
    this.integrate(y, to - from);
    const ends = product(seriesOf(y), ENDS);
    const [start, end] = [0, 1].map((side) => block(ends, 0, side, ends.rows, 1));
    const mismatch = largest(plus(start, this.state, -1));
    const size = sizeOf(y.re, y.im);
    const before = largest(this.state);
    const carried = before * Math.exp(-this.slowest * (to - from));
    const relative = (this.relativeError * carried + y.error * memory) / (carried + fed + Number.MIN_VALUE);
    const least = Math.max(Math.min(before, largest(end)), size / STEEPEST);
    const allowed = tolerance * least + this.rounding * size + 10 * (relative * size + this.relativeError * before);
    // A panel has one error. Where that of the start is being forgotten, a wide one would keep it for too long.
    const forgets = kept && this.relativeError > FORGETTING * Math.max(relative, FORGETTING * tolerance);
    if ((mismatch > allowed + UNDERFLOW || forgets) && !forced) return undefined;
    const error = Math.max(relative * size, this.relativeError * before) + mismatch / 2;
    this.state = size < UNDERFLOW / 1e6 ? zeros(input.rows, 1) : end;
    this.relativeError = relative;
    if (backward) [y.re, y.im].forEach(reflect);
    return { from, to, re: y.re, im: y.im, size, error };
  }
}

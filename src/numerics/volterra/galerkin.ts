// The discontinuous Galerkin method for  defect · f + creep · f′ + ∫ T(x − s) f(ds) = side.  On each panel the
// n unknowns are the jump of f at the left end and the Legendre coefficients of its increments f′ · width, and the n
// equations are the means of the equation times the Legendre polynomials.
import { type Complex, complex } from "../complex";
import { type ComplexArray, isZero } from "../linalg/linear";
import type { Matrix } from "../linalg/matrix";
import {
  type Interval,
  type Kernel,
  type Panel,
  REAL,
  TERMS,
  atom,
  convolutionBlock,
  panelOf,
  parity,
  truncationError,
} from "../piecewise";
import { zeroed } from "../pool";

function prependColumn(block: Float64Array, column: Float64Array, n: number): void {
  for (let i = 0; i < n; i++) {
    for (let at = i * n + n - 1; at > i * n; at--) block[at] = block[at - 1];
    block[i * n] = column[i];
  }
}

/** The n × n block by which the unknowns of `trial` enter the equations of `test` through T. */
export function kernelBlock(kernel: Kernel, test: Interval, trial: Interval, n: number): Matrix {
  const block = convolutionBlock(kernel, test, trial, n);
  const jump = kernel(test.from - trial.from, test.to - trial.from, n);
  prependColumn(block.re, jump.re, n);
  prependColumn(block.im, jump.im, n);
  return block;
}

/** The coefficient of P[i] in the function that the unknown j stands for. */
export function shape(i: number, j: number): number {
  if (j === 0) return i === 0 ? 1 : 0;
  if (i === j) return 1 / (4 * j - 2);
  return i === 0 && j === 1 ? 1 / 2 : i === j - 2 ? -1 / (4 * j - 2) : 0;
}

/** A panel's block with itself: T and the terms defect · f + creep · f′, the second taken upwind. */
export function ownBlock(kernel: Kernel, span: Interval, n: number, defect: Complex, creep: Complex): Matrix {
  const block = kernelBlock(kernel, span, span, n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) {
      const value = shape(i, j) / (2 * i + 1);
      const slope = (j === 0 ? parity(i) : j === i + 1 ? 1 / (2 * i + 1) : 0) / (span.to - span.from);
      block.re[i * n + j] += defect.re * value + creep.re * slope;
      block.im[i * n + j] += defect.im * value + creep.im * slope;
    }
  }
  return block;
}

function seriesFrom(unknowns: Float64Array, before: number): Float64Array {
  const series = zeroed(TERMS);
  series[0] = before;
  for (let j = 0; j < unknowns.length; j++) {
    for (let i = Math.max(0, j - 2); i <= j; i++) series[i] += shape(i, j) * unknowns[j];
  }
  return series;
}

/** The polynomial that a panel's unknowns make, given the value just before it. Its error is read off its last terms. */
export function panelFrom(span: Interval, unknowns: ComplexArray, before: Complex): Panel {
  const n = unknowns.re.length;
  const re = seriesFrom(unknowns.re, before.re);
  const im = before.im === 0 && isZero(unknowns.im) ? REAL : seriesFrom(unknowns.im, before.im);
  return panelOf(span, re, im, truncationError({ re, im }, n));
}

/** The measure f(ds) that a panel's unknowns stand for: the jump at its left end, and the rest. */
export function incrementPieces(interval: Interval, { re, im }: ComplexArray): [Panel, Panel] {
  return [
    atom(interval.from, complex(re[0], im[0])),
    panelOf(interval, re.subarray(1), isZero(im) ? REAL : im.subarray(1)),
  ];
}

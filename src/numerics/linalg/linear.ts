import { zeroed } from "../pool";

/** A vector, or a square matrix by rows, with its real and imaginary parts apart. */
export interface ComplexArray {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

export const PARTS = ["re", "im"] as const;

export function complexArray(length: number): ComplexArray {
  return { re: zeroed(length), im: zeroed(length) };
}

export function isZero(values: Float64Array, count = values.length): boolean {
  for (let k = 0; k < count; k++) if (values[k] !== 0) return false;
  return true;
}

/** Over the length of the first. */
export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

function swapRows(matrix: Float64Array, order: number, a: number, b: number): void {
  for (let j = 0; j < order; j++) {
    const kept = matrix[a * order + j];
    matrix[a * order + j] = matrix[b * order + j];
    matrix[b * order + j] = kept;
  }
}

/**
 * Columns are eliminated this many at a time, which spares most of the traffic to memory. One at a time, by Crout's
 * inner products, took about twice as long at each order from 16 to 700.
 */
const BATCH = 4;

/** The columns from `first` to `end` of the rows of a batch, which start at `top`. Beyond `end` they are 0. */
interface RowBatch {
  readonly top: number;
  readonly first: number;
  readonly end: number;
  readonly order: number;
}

function batchOf({ re, im }: ComplexArray, order: number, first: number): RowBatch {
  const top = (first - BATCH) * order;
  let end = first;
  for (let row = top; row < first * order; row += order) {
    let j = order;
    while (j > end && re[row + j - 1] === 0 && im[row + j - 1] === 0) j--;
    end = j;
  }
  return { top, first, end, order };
}

/** Subtracts from a row the rows of a batch, times the factors that the row holds in the batch's columns. */
function subtractRows(
  target: Float64Array,
  row: number,
  source: Float64Array,
  batch: RowBatch,
  factors: Float64Array,
  sign: number,
): void {
  const { top, first, end, order } = batch;
  const a = sign * factors[row + first - 4];
  const b = sign * factors[row + first - 3];
  const c = sign * factors[row + first - 2];
  const d = sign * factors[row + first - 1];
  if (a === 0 && b === 0 && c === 0 && d === 0) return;
  for (let j = row + first, k = top + first, stop = row + end; j < stop; j++, k++) {
    target[j] -= a * source[k] + b * source[k + order] + c * source[k + 2 * order] + d * source[k + 3 * order];
  }
}

/** Subtracts from a row the pivot row `k` times the factor in its column k, between two columns. */
function subtractRow(
  { re, im }: ComplexArray,
  order: number,
  row: number,
  k: number,
  first: number,
  end: number,
): void {
  const top = k * order;
  const factorRe = re[row + k];
  const factorIm = im[row + k];
  for (let j = first; j < end; j++) {
    re[row + j] -= factorRe * re[top + j] - factorIm * im[top + j];
    im[row + j] -= factorRe * im[top + j] + factorIm * re[top + j];
  }
}

/** Eliminates column k, as far as the column `end`. Returns the pivot's row; the diagonal keeps its reciprocal. */
function eliminate(matrix: ComplexArray, order: number, k: number, end: number): number {
  const { re, im } = matrix;
  let pivot = k;
  let largest = -1;
  for (let i = k; i < order; i++) {
    const size = Math.abs(re[i * order + k]) + Math.abs(im[i * order + k]);
    if (size <= largest) continue;
    largest = size;
    pivot = i;
  }
  if (pivot !== k) {
    swapRows(re, order, k, pivot);
    swapRows(im, order, k, pivot);
  }
  const top = k * order;
  const a = re[top + k] / largest;
  const b = im[top + k] / largest;
  const inverseRe = (re[top + k] = a / (a * a + b * b) / largest);
  const inverseIm = (im[top + k] = -b / (a * a + b * b) / largest);
  for (let row = top + order; row < order * order; row += order) {
    const factorRe = re[row + k] * inverseRe - im[row + k] * inverseIm;
    im[row + k] = re[row + k] * inverseIm + im[row + k] * inverseRe;
    re[row + k] = factorRe;
    subtractRow(matrix, order, row, k, k + 1, end);
  }
  return pivot;
}

/**
 * Factors a square matrix in place by Gaussian elimination with row pivoting, and returns a function that overwrites a
 * right-hand side with the solution. A singular matrix gives non-finite solutions.
 */
export function factorComplex(matrix: ComplexArray, order: number): (side: ComplexArray) => void {
  const { re, im } = matrix;
  const pivots: number[] = [];
  const real = isZero(im, order * order);
  for (let first = 0; first < order; first += BATCH) {
    const end = Math.min(first + BATCH, order);
    for (let k = first; k < end; k++) pivots.push(eliminate(matrix, order, k, end));
    for (let i = first + 1; i < end; i++) {
      for (let k = first; k < i; k++) subtractRow(matrix, order, i * order, k, end, order);
    }
    if (end === order) break;
    const batch = batchOf(matrix, order, end);
    for (let row = end * order; row < order * order; row += order) {
      subtractRows(re, row, re, batch, re, 1);
      if (real) continue;
      subtractRows(re, row, im, batch, im, -1);
      subtractRows(im, row, im, batch, re, 1);
      subtractRows(im, row, re, batch, im, 1);
    }
  }
  return (side) => substitute(matrix, pivots, side);
}

function substitute({ re, im }: ComplexArray, pivots: readonly number[], side: ComplexArray): void {
  const order = pivots.length;
  for (let i = 0; i < order; i++) {
    swapRows(side.re, 1, i, pivots[i]);
    swapRows(side.im, 1, i, pivots[i]);
    for (let j = 0; j < i; j++) {
      side.re[i] -= re[i * order + j] * side.re[j] - im[i * order + j] * side.im[j];
      side.im[i] -= re[i * order + j] * side.im[j] + im[i * order + j] * side.re[j];
    }
  }
  for (let i = order - 1; i >= 0; i--) {
    let sumRe = side.re[i];
    let sumIm = side.im[i];
    for (let j = i + 1; j < order; j++) {
      sumRe -= re[i * order + j] * side.re[j] - im[i * order + j] * side.im[j];
      sumIm -= re[i * order + j] * side.im[j] + im[i * order + j] * side.re[j];
    }
    side.re[i] = sumRe * re[i * order + i] - sumIm * im[i * order + i];
    side.im[i] = sumRe * im[i * order + i] + sumIm * re[i * order + i];
  }
}

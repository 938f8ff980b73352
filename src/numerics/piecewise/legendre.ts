import { memoised } from "../../cache";
import { gaussRule } from "../gauss";
import { type Matrix, tabulate } from "../linalg/matrix";
import { zeroed } from "../pool";

/** Coefficients in a polynomial. Polynomials are Legendre series in t on [−1, 1]. */
export const TERMS = 16;

/** P[k](−1). */
export const parity = (k: number): number => 1 - 2 * (k & 1);

/** P[k + 1] = RISE[k] · t · P[k] − FALL[k] · P[k − 1]. */
export const RISE = Float64Array.from({ length: 2 * TERMS + 1 }, (_, k) => (2 * k + 1) / (k + 1));
export const FALL = Float64Array.from({ length: 2 * TERMS + 1 }, (_, k) => k / (k + 1));

/** The first `count` Legendre polynomials at t. */
export function legendreValues(t: number, count = TERMS): Float64Array {
  const values = zeroed(count);
  values[0] = 1;
  values[1] = t;
  for (let k = 1; k < count - 1; k++) values[k + 1] = RISE[k] * t * values[k] - FALL[k] * values[k - 1];
  return values;
}

/** The series that starts at `offset` in `coefficients`, by Clenshaw's recurrence. */
export function seriesAt(coefficients: Float64Array, t: number, offset = 0, terms = TERMS): number {
  let next = 0;
  let sum = 0;
  for (let k = terms - 1; k >= 0; k--) {
    const value = coefficients[offset + k] - FALL[k + 1] * next + RISE[k] * t * sum;
    next = sum;
    sum = value;
  }
  return sum;
}

/** For each node of a Gauss rule, what a value there adds to the terms of the series through all of them. */
export const analysersOf = memoised((count) => {
  const { nodes, weights } = gaussRule(count);
  return Array.from(nodes, (x, i) => legendreValues(2 * x - 1, count).map((p, k) => (2 * k + 1) * weights[i] * p));
});

/** Writes at `offset` the series through `values`, which are taken at the nodes of the Gauss rule of their number. */
export function interpolate(values: Float64Array, into: Float64Array, offset: number): void {
  const count = values.length;
  const analyser = analysersOf(count);
  // Taking out one value first keeps a constant free of rounding.
  const level = values[count >> 1];
  into[offset] = level;
  for (let i = 0; i < count; i++) {
    const row = analyser[i];
    const value = values[i] - level;
    if (value !== 0) for (let k = 0; k < count; k++) into[offset + k] += row[k] * value;
  }
}

/** `factor` times the derivative along a panel of width 1. */
export function differentiated(series: Float64Array, factor = 1): Float64Array {
  const slope = zeroed(series.length);
  for (let k = series.length - 2, sum = 0, next = 0; k >= 0; k--) {
    [sum, next] = [series[k + 1] + next, sum];
    slope[k] = 2 * (2 * k + 1) * factor * sum;
  }
  return slope;
}

/** The same as a matrix: column k holds the series of the derivative of P[k]. */
export const DERIVATIVE = tabulate(TERMS, TERMS, (i, k) => (i < k && (k - i) % 2 === 1 ? 4 * i + 2 : 0));

const NOTHING = new Float64Array(TERMS * TERMS);

/** A real map from series to series. Thousands are kept, so they share their imaginary part. */
export const realSquare = (re: Float64Array): Matrix => ({ rows: TERMS, columns: TERMS, re, im: NOTHING });

/** t · P[c] = UP[c + 1] · P[c + 1] + DOWN[c − 1] · P[c − 1], and there is no term past the last. */
const UP = Float64Array.from({ length: TERMS }, (_, c) => c / (2 * c - 1));
const DOWN = Float64Array.from({ length: TERMS }, (_, c) => (c < TERMS - 1 ? (c + 1) / (2 * c + 3) : 0));

/** Row j holds the series in ξ of P[j](start + ratio · ξ), both on [0, 1]. */
export function restrictedBasis(start: number, ratio: number): Matrix {
  const re = zeroed(TERMS * TERMS);
  const centre = 2 * start + ratio - 1;
  re[0] = 1;
  for (let j = 0, row = 0; j < TERMS - 1; j++, row += TERMS) {
    const rise = RISE[j];
    const fall = FALL[j];
    const earlier = j > 0 ? row - TERMS : row;
    for (let c = 0, below = 0; c <= j + 1; below = re[row + c++]) {
      const moved = centre * re[row + c] + ratio * (UP[c] * below + DOWN[c] * re[row + c + 1]);
      re[row + TERMS + c] = rise * moved - fall * re[earlier + c];
    }
  }
  return realSquare(re);
}

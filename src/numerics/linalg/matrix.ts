import { type Complex, abs, complex } from "../complex";
import { type ComplexArray, complexArray, factorComplex, isZero } from "./linear";
import { zeroed } from "../pool";

/** A dense complex matrix by rows. */
export interface Matrix extends ComplexArray {
  readonly rows: number;
  readonly columns: number;
}

export function zeros(rows: number, columns: number): Matrix {
  return { rows, columns, re: zeroed(rows * columns), im: zeroed(rows * columns) };
}

export function tabulate(rows: number, columns: number, at: (i: number, j: number) => number | Complex): Matrix {
  const result = zeros(rows, columns);
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) {
      const value = at(i, j);
      result.re[i * columns + j] = typeof value === "number" ? value : value.re;
      result.im[i * columns + j] = typeof value === "number" ? 0 : value.im;
    }
  }
  return result;
}

export const entry = (a: Matrix, i = 0, j = 0): Complex => complex(a.re[i * a.columns + j], a.im[i * a.columns + j]);
export const column = (values: readonly number[]): Matrix => tabulate(values.length, 1, (i) => values[i]);
/** The same numbers, not a copy. */
export const asColumn = ({ re, im }: ComplexArray): Matrix => ({ rows: re.length, columns: 1, re, im });
export const ones = (rows: number, columns: number): Matrix => tabulate(rows, columns, () => 1);
export const identity = (order: number): Matrix => tabulate(order, order, (i, j) => (i === j ? 1 : 0));
export const transpose = (a: Matrix): Matrix => tabulate(a.columns, a.rows, (i, j) => entry(a, j, i));

export function copy(a: Matrix): Matrix {
  const result = zeros(a.rows, a.columns);
  result.re.set(a.re);
  result.im.set(a.im);
  return result;
}

export function block(a: Matrix, top: number, left: number, rows: number, columns: number): Matrix {
  const result = zeros(rows, columns);
  for (let i = 0; i < rows; i++) {
    for (let j = 0, at = (top + i) * a.columns + left; j < columns; j++, at++) {
      result.re[i * columns + j] = a.re[at];
      result.im[i * columns + j] = a.im[at];
    }
  }
  return result;
}

/** Adds `part` to the entries of `sum` itself from this row and column on. */
export function addBlock(sum: Matrix, top: number, left: number, { rows, columns, re, im }: Matrix): Matrix {
  for (let i = 0; i < rows; i++) {
    for (let j = i * columns, at = (top + i) * sum.columns + left; j < (i + 1) * columns; j++, at++) {
      sum.re[at] += re[j];
      sum.im[at] += im[j];
    }
  }
  return sum;
}

/** Matrices side by side. */
export function beside(...parts: Matrix[]): Matrix {
  const columns = parts.reduce((sum, part) => sum + part.columns, 0);
  const result = zeros(parts[0].rows, columns);
  for (let i = 0, left = 0; i < parts.length; left += parts[i++].columns) addBlock(result, 0, left, parts[i]);
  return result;
}

/** Matrices one above the other. */
export const above = (...parts: Matrix[]): Matrix =>
  parts.reduce((a, b) => addBlock(addBlock(zeros(a.rows + b.rows, a.columns), 0, 0, a), a.rows, 0, b));

/** The matrix whose blocks are b times each entry of a. */
export function kronecker(a: Matrix, b: Matrix): Matrix {
  const result = zeros(a.rows * b.rows, a.columns * b.columns);
  for (let i = 0; i < a.rows; i++) {
    for (let j = 0; j < a.columns; j++) addBlock(result, i * b.rows, j * b.columns, times(b, entry(a, i, j)));
  }
  return result;
}

/** Adds factor · b to `sum` itself. */
export function addTo(sum: Matrix, b: Matrix, factor: number | Complex): Matrix {
  const { re, im } = typeof factor === "number" ? complex(factor) : factor;
  for (let i = 0; i < sum.re.length; i++) {
    sum.re[i] += re * b.re[i] - im * b.im[i];
    sum.im[i] += re * b.im[i] + im * b.re[i];
  }
  return sum;
}

/** a + factor · b. */
export const plus = (a: Matrix, b: Matrix, factor: number | Complex = 1): Matrix => addTo(copy(a), b, factor);

export const times = (a: Matrix, factor: number | Complex): Matrix => addTo(zeros(a.rows, a.columns), a, factor);

export function plusIdentity(a: Matrix, factor: number | Complex): Matrix {
  const { re, im } = typeof factor === "number" ? complex(factor) : factor;
  const sum = copy(a);
  for (let at = 0; at < sum.re.length; at += a.columns + 1) {
    sum.re[at] += re;
    sum.im[at] += im;
  }
  return sum;
}

export const isReal = ({ im }: ComplexArray): boolean => isZero(im);

/** Adds sign · a · b to `sum`, for real parts of the three. A 0 in a hides a NaN in b. */
function addRealProduct(
  sum: Float64Array,
  a: Float64Array,
  stride: number,
  b: Float64Array,
  shape: Matrix,
  sign = 1,
): void {
  const { rows, columns } = shape;
  // Four columns at a time share their loads. Past the end the last one is repeated.
  for (let j = 0, last = columns - 1; j < columns; j += 4) {
    const k = Math.min(j + 1, last);
    const l = Math.min(j + 2, last);
    const m = Math.min(j + 3, last);
    for (let row = 0, left = 0; row < sum.length; row += columns, left += stride) {
      let first = sum[row + j];
      let second = sum[row + k];
      let third = sum[row + l];
      let fourth = sum[row + m];
      for (let i = 0, at = 0; i < rows; i++, at += columns) {
        const factor = sign * a[left + i];
        if (factor === 0) continue;
        first += factor * b[at + j];
        second += factor * b[at + k];
        third += factor * b[at + l];
        fourth += factor * b[at + m];
      }
      sum[row + j] = first;
      sum[row + k] = second;
      sum[row + l] = third;
      sum[row + m] = fourth;
    }
  }
}

/** Adds a · b to `sum` itself. Of an `a` that is larger than the other two call for, the top left corner is taken. */
export function addProduct(sum: Matrix, a: Matrix, b: Matrix): Matrix {
  const real = isReal(a);
  addRealProduct(sum.re, a.re, a.columns, b.re, b);
  if (!real) addRealProduct(sum.im, a.im, a.columns, b.re, b);
  if (isReal(b)) return sum;
  addRealProduct(sum.im, a.re, a.columns, b.im, b);
  if (!real) addRealProduct(sum.re, a.im, a.columns, b.im, b, -1);
  return sum;
}

export const product = (...factors: Matrix[]): Matrix =>
  factors.reduce((a, b) => addProduct(zeros(a.rows, b.columns), a, b));

/** Factors a once, and returns b ↦ a⁻¹ · b. */
export function dividerBy(a: Matrix): (b: Matrix) => Matrix {
  const solve = factorComplex(copy(a), a.rows);
  const column = complexArray(a.rows);
  return (b) => {
    const result = zeros(b.rows, b.columns);
    for (let j = 0; j < b.columns; j++) {
      for (let i = 0; i < b.rows; i++) {
        column.re[i] = b.re[i * b.columns + j];
        column.im[i] = b.im[i * b.columns + j];
      }
      solve(column);
      for (let i = 0; i < b.rows; i++) {
        result.re[i * b.columns + j] = column.re[i];
        result.im[i * b.columns + j] = column.im[i];
      }
    }
    return result;
  };
}

/** a⁻¹ · b. */
export const leftDivide = (a: Matrix, b: Matrix): Matrix => dividerBy(a)(b);

/** a · b⁻¹. */
export const rightDivide = (a: Matrix, b: Matrix): Matrix => transpose(leftDivide(transpose(b), transpose(a)));

/** The size of the largest entry. */
export function largest(a: ComplexArray): number {
  let size = 0;
  for (let i = 0; i < a.re.length; i++) size = Math.max(size, abs(complex(a.re[i], a.im[i])));
  return size;
}

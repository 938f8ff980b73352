// The Galerkin block of a convolution: ∫∫ P[i](x) P[j](s) T(x − s) ds dx over two intervals. With y = x − s it is
// ∫ C(y) T(y) dy, where C is the overlap of the two polynomials. C is itself a polynomial on each of three stretches of
// y: while the narrow interval enters the wide one, lies inside it, and leaves it (Hale and Townsend, 2014). So the
// block takes only Legendre moments of T, and is exact however rough T is and however the widths compare.
import { lazy } from "../../cache";
import { gaussRule } from "../gauss";
import { type ComplexArray, PARTS, isZero } from "../linalg/linear";
import { type Matrix, zeros } from "../linalg/matrix";
import { memoisedUpTo } from "../memo";
import { TERMS, analysersOf, legendreValues, restrictedBasis } from "./legendre";
import { type Interval } from "./panel";

/** The first Legendre moments of a kernel T, a function on the whole line. The next call may overwrite them. */
export type Kernel = (from: number, to: number, count: number) => ComplexArray;

/** The n terms of the narrow interval lie `down` apart in a block, and those of the wide one `across`. */
type BlockLayout = Readonly<Record<"n" | "down" | "across", number>>;

/** The length of a row of the table of overlaps. */
const WIDE = 2 * TERMS;

/** Dyadic panels repeat a few ratios of widths. The tables of each take 20 KB. */
const KEPT_RATIOS = 100;

const work = new Float64Array(TERMS * TERMS);
const signed = new Float64Array(WIDE);

/** At [(i · TERMS + j) · WIDE + m], the coefficient of P[m](τ) in ∫ P[i](ξ) P[j](ξ − τ) dξ over τ < ξ < 1. */
const overlapTable = lazy(() => {
  const table = new Float64Array(TERMS * TERMS * WIDE);
  const [outer, inner] = [gaussRule(WIDE), gaussRule(TERMS)];
  outer.nodes.forEach((tau, p) => {
    work.fill(0);
    inner.nodes.forEach((node, q) => {
      const [test, trial] = [tau, 0].map((start) => legendreValues(2 * (start + (1 - tau) * node) - 1));
      const weight = (1 - tau) * inner.weights[q];
      for (let i = 0; i < TERMS; i++)
        for (let j = 0; j < TERMS; j++) work[i * TERMS + j] += weight * test[i] * trial[j];
    });
    const basis = legendreValues(2 * tau - 1, WIDE).map((value, m) => (2 * m + 1) * outer.weights[p] * value);
    for (let k = 0; k < work.length; k++) for (let m = 0; m < WIDE; m++) table[k * WIDE + m] += work[k] * basis[m];
  });
  return table;
});

/** Gauss's nodes for the place of the narrow interval inside the wide one. The other half mirror these. */
const PLACES = gaussRule(TERMS).nodes.slice(0, TERMS / 2);
const ANALYSERS = analysersOf(TERMS);

/** The wide interval's polynomials on the narrow one: at each of the places, and last at the left end. */
const basesFor = memoisedUpTo(KEPT_RATIOS, (ratio: number) =>
  [...PLACES, 0].map((place) => restrictedBasis((1 - ratio) * place, ratio).re),
);

/** Fills `into` with `factor` times the block between two intervals of one width, from where they partly overlap. */
function overlapBlock(into: Float64Array, n: number, moments: Float64Array, last: number, factor: number): void {
  const [overlaps, terms, wide] = [overlapTable(), TERMS, WIDE];
  // Swapping i and c changes at most the sign, and only the terms from |i − c| − 1 to i + c + 1 are not 0.
  for (let i = 0; i < n; i++) {
    for (let c = 0, at = i * terms * wide; c <= i; c++, at += wide) {
      let sum = 0;
      for (let m = Math.min(i + c + 1, last), least = Math.max(i - c - 1, 0); m >= least; m--)
        sum += overlaps[at + m] * moments[m];
      into[i * n + c] = factor * sum;
      into[c * n + i] = (i + c) & 1 ? -factor * sum : factor * sum;
    }
  }
}

/** The part in which the narrow interval hangs over one end of the wide one: the left for side 1, the right for −1. */
function addOverhang(
  sums: Float64Array,
  { n, down, across }: BlockLayout,
  moments: Float64Array,
  ratio: number,
  side: number,
): void {
  let last = 2 * n - 1;
  while (last >= 0 && moments[last] === 0) last--;
  if (last < 0) return;
  for (let m = 0; m <= last; m++) signed[m] = m & 1 ? side * moments[m] : moments[m];
  const [equal, restricted, terms] = [work, basesFor(ratio)[PLACES.length], TERMS];
  overlapBlock(equal, n, signed, last, ratio);
  // Two rows at a time, which share their loads. For an odd n the row after the last is left unused.
  for (let i = 0, row = 0; i < n; i += 2, row += 2 * n) {
    for (let j = 0; j < n; j++) {
      let even = 0;
      let odd = 0;
      for (let c = ratio < 1 ? 0 : j; c <= j; c++) {
        even += equal[row + c] * restricted[j * terms + c];
        odd += equal[row + n + c] * restricted[j * terms + c];
      }
      sums[i * down + j * across] += j & 1 ? side * even : even;
      if (i + 1 < n) sums[(i + 1) * down + j * across] += j & 1 ? odd : side * odd;
    }
  }
}

/** The part in which the narrow interval lies inside the wide one. Mirrored places differ only in signs. */
function addInside(sums: Float64Array, { n, down, across }: BlockLayout, moments: Float64Array, ratio: number): void {
  if (isZero(moments, n)) return;
  const [tables, terms] = [basesFor(ratio), TERMS];
  for (let q = 0; q < PLACES.length; q++) {
    const restricted = tables[q];
    for (let parity = 0; parity < 2; parity++) {
      let value = 0;
      for (let k = parity; k < n; k += 2) value += ANALYSERS[q][k] * moments[k];
      for (let i = 0; i < n; i++) {
        const factor = (2 * (1 - ratio) * value) / (2 * i + 1);
        for (let j = i + parity; j < n; j += 2) sums[i * down + j * across] += factor * restricted[j * terms + i];
      }
    }
  }
}

/** In row i and column j, the mean of P[i](x) P[j](s) T(x − s) over x in `test` and s in `trial`. */
export function convolutionBlock(kernel: Kernel, test: Interval, trial: Interval, n: number): Matrix {
  const direction = test.to - test.from <= trial.to - trial.from ? 1 : -1;
  const [narrow, wide] = direction > 0 ? [test, trial] : [trial, test];
  const ratio = (narrow.to - narrow.from) / (wide.to - wide.from);
  const block = zeros(n, n);
  const layout = direction > 0 ? { n, down: n, across: 1 } : { n, down: 1, across: n };
  for (const side of [1, -1]) {
    const end = side > 0 ? wide.from : wide.to;
    const moments = kernel(direction * (narrow.from - end), direction * (narrow.to - end), 2 * n);
    for (const part of PARTS) addOverhang(block[part], layout, moments[part], ratio, side);
  }
  if (ratio < 1) {
    const moments = kernel(direction * (narrow.from - wide.from), direction * (narrow.to - wide.to), n);
    for (const part of PARTS) addInside(block[part], layout, moments[part], ratio);
  }
  return block;
}

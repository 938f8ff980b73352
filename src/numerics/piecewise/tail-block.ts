// The Galerkin block of a convolution with a law, through its tail T(y) = P(Y > y), which has no atoms and no poles.
// By parts, for a polynomial p that is 0 outside one panel,
//
//   E[p(x − Y)] = p(to) · T(x − to) − p(from) · T(x − from) − ∫ p′(s) T(x − s) ds.
//
// The derivative is moved to the wider of the two panels, since the jumps at the ends of a narrow one would cancel.
import { type Kernel, convolutionBlock } from "./convolution-block";
import type { Interval } from "./panel";

/**
 * At [i · n + j], the mean over x in `test` of P[i](x) · E[P[j](x − Y); x − Y lies in `trial`]. A constant in T makes no
 * difference. A `test` without width has one row. The moments at the ends are asked for twice, so `tail` should keep them.
 */
export function tailBlock(tail: Kernel, test: Interval, trial: Interval, n: number): Float64Array {
  const ratio = (trial.to - trial.from) / (test.to - test.from);
  const rows = ratio < Infinity ? n : 1;
  const block =
    rows > 1
      ? convolutionBlock(tail, test, trial, n).re
      : tail(test.from - trial.from, test.from - trial.to, n).re.slice(0, n);
  const [atFrom, atTo] = (["from", "to"] as const).map((end) =>
    ratio >= 1
      ? tail(test.from - trial[end], test.to - trial[end], 2 * rows).re
      : tail(test[end] - trial.from, test[end] - trial.to, 2 * rows).re,
  );
  const [alongWide, alongNarrow, factor] = ratio >= 1 ? [1, n, 1] : [n, 1, -ratio];
  for (let a = 0; a < rows; a++) {
    // The derivative of P[b] is that of P[b − 2] plus (4b − 2) P[b − 1].
    for (let b = 0, at = a * alongNarrow, slope = 0, before = 0; b < n; b++, at += alongWide) {
      const next = before + (4 * b + 2) * block[at];
      block[at] = factor * (atTo[a] - (b % 2 ? -atFrom[a] : atFrom[a]) - slope);
      before = slope;
      slope = next;
    }
  }
  return block;
}

// (shift · I − T)⁻¹ for a small real matrix T, by Gaussian elimination with no exchange of rows. Each pivot is taken from
// its row's sum (Grassmann, Taksar and Heyman 1985), so that for a Markov chain with no shift nothing is subtracted.
// All pivots are positive just when the shift lies to the right of every eigenvalue, if T is a chain's or is symmetric
// (Golub and Van Loan 2013, section 4.2).

/** `leaks` are minus the sums of T's rows. The elimination stops at a pivot that is not positive, and `of` is then void. */
export function resolventOf(
  matrix: readonly (readonly number[])[],
  shift: number,
  leaks: readonly number[] = matrix.map((row) => -row.reduce((sum, entry) => sum + entry)),
): { leastPivot: number; of(column: readonly number[]): number[] } {
  const order = leaks.length;
  const rows = matrix.map((row) => row.slice());
  const sums = leaks.map((leak) => leak + shift);
  let leastPivot = Infinity;
  for (let k = 0; k < order && leastPivot > 0; k++) {
    let pivot = sums[k];
    for (let j = k + 1; j < order; j++) pivot += rows[k][j];
    leastPivot = Math.min(leastPivot, (rows[k][k] = pivot));
    for (let i = k + 1; i < order; i++) {
      if (rows[i][k] === 0) continue;
      const factor = (rows[i][k] /= pivot);
      sums[i] += factor * sums[k];
      for (let j = k + 1; j < order; j++) rows[i][j] += factor * rows[k][j];
    }
  }
  const of = (column: readonly number[]): number[] => {
    const x = column.slice();
    for (let i = 0; i < order; i++) for (let k = 0; k < i; k++) x[i] += rows[i][k] * x[k];
    for (let i = order - 1; i >= 0; i--) {
      for (let j = i + 1; j < order; j++) x[i] += rows[i][j] * x[j];
      x[i] /= rows[i][i];
    }
    return x;
  };
  return { leastPivot, of };
}

// Poisson claims on a lattice, by power series in z: each claim is spread over its two neighbours so as to keep its
// mean, a gamma clock is a logarithm, and a period's total an exponential (Panjer 1981). There is no transform and no FFT.
// The error falls as the square of the step, so results on four lattices are extrapolated.
import type { Basis, Business } from "../../../src/model/business";
import type { Estimate } from "../../../src/numerics/estimate";
import { stopLossOf } from "../../properties/payments";

/** Richardson's extrapolation from 1, 2, 4 and 8 times a number of steps. `floor` is the rounding of the sums. */
export function extrapolated(valuesAt: (refinement: number) => number[], floor: number): Estimate[] {
  const [a, b, c, d] = [1, 2, 4, 8].map(valuesAt);
  return d.map((_, i) => {
    const [first, second, third] = [(4 * b[i] - a[i]) / 3, (4 * c[i] - b[i]) / 3, (4 * d[i] - c[i]) / 3];
    // While a step holds many claims each refinement moves the value more than the last, and the limit may be anywhere.
    const moves = [b[i] - a[i], c[i] - b[i], d[i] - c[i]];
    const isTooCoarse = Math.abs(moves[2]) > floor && moves[2] / moves[1] > 1 && moves[1] / moves[0] > 1;
    const error = isTooCoarse ? Infinity : Math.abs(third - second) + Math.abs(second - first) / 4 + floor;
    return { value: third, error };
  });
}

/** The cubic through the four nearest of equally spaced values, at a place counted in steps. */
export function interpolated(values: ArrayLike<number>, place: number): number {
  const first = Math.min(Math.max(Math.floor(place) - 1, 0), values.length - 4);
  const t = place - first;
  const weights = [
    -(t - 1) * (t - 2) * (t - 3),
    3 * t * (t - 2) * (t - 3),
    -3 * t * (t - 1) * (t - 3),
    t * (t - 1) * (t - 2),
  ];
  return weights.reduce((sum, weight, i) => sum + (weight * values[first + i]) / 6, 0);
}

/** −ln(1 − v · series) / v. */
function onClock(series: Float64Array, v: number): Float64Array {
  if (v === 0) return series;
  const result = new Float64Array(series.length);
  result[0] = -Math.log1p(-v * series[0]) / v;
  for (let n = 1; n < series.length; n++) {
    let sum = 0;
    for (let k = 1; k < n; k++) sum += k * result[k] * series[n - k];
    result[n] = (series[n] + (v * sum) / n) / (1 - v * series[0]);
  }
  return result;
}

/** Net, per unit time. */
export const expectedClaims = ({ lines }: Business): number =>
  lines.reduce((sum, { losses, cover, claimRate }) => sum + claimRate * stopLossOf(losses, cover, "net")(0), 0);

export interface LatticeOptions {
  readonly basis?: Basis;
  /** A factor on every claim rate. */
  readonly volume?: number;
  /** A line's probability of j steps is multiplied by this, to find its part in a total. */
  readonly weight?: (line: number, steps: number) => number;
}

/** The series of ln E[z^(the total of a unit of time / step)]: the rates of jumps of each size, and minus their sum. */
export function jumpRates(business: Business, step: number, last: number, options: LatticeOptions = {}): Float64Array {
  const { basis = "net", volume = 1, weight = () => 1 } = options;
  const sum = new Float64Array(last + 1);
  business.lines.forEach(({ losses, cover, claimRate, clockVariance }, line) => {
    const stopLoss = stopLossOf(losses, cover, basis);
    const above = Array.from({ length: last + 2 }, (_, j) => (volume * claimRate * stopLoss(j * step)) / step);
    const own = sum.map((_, j) =>
      j === 0 ? above[1] - above[0] : weight(line, j) * (above[j - 1] - 2 * above[j] + above[j + 1]),
    );
    onClock(own, clockVariance).forEach((rate, j) => (sum[j] += rate));
  });
  return onClock(sum, business.clockVariance);
}

/** The probabilities of a period's total. They are NaN where that of 0 underflows. */
export function totalLaw(rates: Float64Array, period: number): Float64Array {
  const law = new Float64Array(rates.length);
  law[0] = period * rates[0] > -700 ? Math.exp(period * rates[0]) : NaN;
  for (let n = 1; n < law.length; n++) {
    let sum = 0;
    for (let k = 1; k <= n; k++) sum += k * rates[k] * law[n - k];
    law[n] = (period * sum) / n;
  }
  return law;
}

/** E[f(total); total ≤ the last point], which stands for a cell that the limit cuts in half. */
export function upToLast(law: Float64Array, f: (steps: number) => number): number {
  return law.reduce((sum, chance, j) => sum + chance * f(j) * (j === law.length - 1 ? 0.5 : 1), 0);
}

import { type Complex, ONE, ZERO, abs, add, complex, div, exp, mul, scale, sub } from "./complex";
import type { Estimate } from "./estimate";

/** What a function says of itself at a point. */
export interface Probe {
  /** f′ / f. */
  readonly logSlope: Complex;
  /** How far rounding could move a root that lay here. */
  readonly error: number;
  /** The value is lost in its own rounding. */
  readonly settled: boolean;
}

export type Root = Estimate<Complex>;

/** Σ 1 / (z − other), leaving out one place. */
function repulsion(z: Complex, others: readonly Complex[], skipped: number): Complex {
  let re = 0;
  let im = 0;
  for (let j = 0; j < others.length; j++) {
    if (j === skipped) continue;
    const x = z.re - others[j].re;
    const y = z.im - others[j].im;
    const inverse = 1 / (x * x + y * y);
    re += x * inverse;
    im -= y * inverse;
  }
  return complex(re, im);
}

/**
 * Roots by the simultaneous iteration of Ehrlich and Aberth (1973): Newton's method for each, with the others and the `known`
 * ones divided out. `confine` may shorten a step. Nothing when some root does not settle.
 */
export function aberth(
  probe: (z: Complex) => Probe,
  guesses: readonly Complex[],
  known: readonly Complex[] = [],
  confine: (from: Complex, to: Complex) => Complex = (_, to) => to,
): Root[] | undefined {
  const points = guesses.concat(known);
  const roots: Root[] = [];
  const lastSteps = Array<number>(guesses.length).fill(Infinity);
  let open = guesses.length;
  // A tight group of m roots draws its guesses in by only (m − 1) / (m + 1) in a round.
  for (let round = 0; open > 0 && round < 120 + 20 * open; round++) {
    for (let k = 0; k < guesses.length; k++) {
      if (roots[k]) continue;
      const z = points[k];
      const { logSlope, error, settled } = probe(z);
      const step = div(ONE, sub(logSlope, repulsion(z, points, k)));
      const length = abs(step);
      const rounding = Number.EPSILON * abs(z);
      if (length < Infinity && !(settled && length > 2 * error)) points[k] = confine(z, sub(z, step));
      // Where rounding is worse than the function says, the steps circle the root without end.
      const stalled = !settled && length > lastSteps[k] / 2 && length <= Math.min(round, 1000) * (error + rounding);
      lastSteps[k] = length;
      if (!settled && !stalled && !(length <= 3 * rounding + error)) continue;
      roots[k] = { value: points[k], error: error + rounding + (stalled ? 2 * length : 0) };
      open--;
    }
  }
  return open > 0 ? undefined : roots;
}

/** The points whose p-th powers sum to `sums[p − 1]`, by Newton's identities. They should lie within the unit circle. */
export function pointsWithPowerSums(sums: readonly Complex[]): Complex[] | undefined {
  const coefficients = [ONE];
  for (let k = 1; k <= sums.length; k++) {
    const total = coefficients.reduce((sum, coefficient, i) => add(sum, mul(coefficient, sums[k - 1 - i])), ZERO);
    coefficients.push(scale(total, -1 / k));
  }
  const radius = Math.max(...sums.map((_, i) => abs(coefficients[i + 1]) ** (1 / (i + 1))));
  if (radius === 0) return sums.map(() => ZERO);
  const probe = (z: Complex): Probe => {
    let [value, slope, size] = [ZERO, ZERO, 0];
    for (const coefficient of coefficients) {
      slope = add(mul(slope, z), value);
      value = add(mul(value, z), coefficient);
      size = size * abs(z) + abs(coefficient);
    }
    const noise = 2 * Number.EPSILON * size;
    return { logSlope: div(slope, value), error: noise / abs(slope), settled: abs(value) <= noise };
  };
  const guesses = sums.map((_, k) => scale(exp(complex(0, 0.7 + (2 * Math.PI * k) / sums.length)), radius));
  return aberth(probe, guesses)?.map((root) => root.value);
}

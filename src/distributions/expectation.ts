import type { Estimate } from "../numerics/estimate";
import { edgesBetween, integrate } from "../numerics/quadrature";
import type { Distribution } from "./distribution";
import { landmarksOf } from "./landmarks";

type OfAmount = (y: number) => number;
/** An amount's term of an expectation, given its atom's mass, or 0 for the density there. */
type Contribution = (y: number, atom: number) => number;

/** A difference that is at least this share of its larger term has lost no more than two digits. A smaller is integrated. */
export const SAFE_DIFFERENCE = 0.01;

function total(law: Distribution, term: Contribution, points: number[], from = 0, to = Infinity): Estimate {
  const { values, weights } = law.atoms;
  let [sum, size] = [0, 0];
  for (let i = values.length - 1; i >= 0 && values[i] >= from; i--) {
    const value = weights[i] > 0 && values[i] <= to ? term(values[i], weights[i]) : 0;
    sum += value;
    size += Math.abs(value);
  }
  const rounding = Number.EPSILON * size * (1 + Math.sqrt(values.length) / 8);
  const [start, end] = [Math.max(from, law.min), Math.min(to, law.max)];
  if (!law.hasDensity || start >= end) return { value: sum, error: rounding };
  const edges = edgesBetween(start, end, [...landmarksOf(law), ...points, 2 * from]);
  const { value, error } = integrate((y) => term(y, 0), edges);
  return { value: sum + value, error: rounding + error };
}

/** E[g(Y); from ≤ Y ≤ to] by quadrature, for a smooth g. `points` mark where g changes fast. */
export function expectation(law: Distribution, g: OfAmount, from = 0, points: number[] = [], to = Infinity): number {
  const term: Contribution = (y, atom) => {
    const weight = atom || law.density(y);
    return weight === 0 ? 0 : weight * g(y);
  };
  return total(law, term, points, from, to).value;
}

/** The same with its error, for an integrand that applies the logarithm of the mass or density itself. */
export function logExpectation(
  law: Distribution,
  integrand: (y: number, logWeight: number, atom: number) => number,
  points: number[],
): Estimate {
  const term: Contribution = (y, atom) => {
    const logWeight = atom > 0 ? Math.log(atom) : law.logDensity(y);
    return logWeight === -Infinity ? 0 : integrand(y, logWeight, atom);
  };
  return total(law, term, points);
}

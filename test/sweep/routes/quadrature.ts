// Expectations as integrals over ranks, by the tanh-sinh rule (Takahasi and Mori 1974), which minds no singular end.
// A rank is P(Y > y). Every other node makes a coarser rule, and the difference between the two bounds the error.
import type { Distribution } from "../../../src/distributions/distribution";
import type { Estimate } from "../../../src/numerics/estimate";

export interface RankNode {
  readonly rank: number;
  readonly weight: number;
  /** +1 for the nodes of the coarser rule, and −1 for the others. */
  readonly parity: number;
}

/** The rule's variable ends where the nodes are 1e-14 from a cut, and 1e-275 from rank 0 under a heavy tail. */
const REACH = { usual: 3, deep: 6 };
const MOST_ATOMS = 70;

/** Nodes on (0, 1), for a function that is smooth between the cuts. */
export function nodesBetween(cuts: readonly number[], perUnit: number, deep = false): RankNode[] {
  const edges = [...new Set([0, ...cuts.filter((cut) => cut > 0 && cut < 1), 1])].sort((a, b) => a - b);
  return edges.slice(1).flatMap((high, piece) => {
    const [low, nodes] = [edges[piece], [] as RankNode[]];
    for (let k = -REACH.usual * perUnit; k <= (deep && low === 0 ? REACH.deep : REACH.usual) * perUnit; k++) {
      const x = 1 / (1 + Math.exp(Math.PI * Math.sinh(k / perUnit)));
      const weight = ((high - low) * Math.PI * Math.cosh(k / perUnit) * x * (1 - x)) / perUnit;
      nodes.push({ rank: Math.max(low + (high - low) * x, 1e-305), weight, parity: k % 2 === 0 ? 1 : -1 });
    }
    return nodes;
  });
}

/** `values` may carry errors of their own. */
export function summed(nodes: readonly RankNode[], values: readonly (number | Estimate)[]): Estimate {
  let [value, difference, carried] = [0, 0, 0];
  nodes.forEach(({ weight, parity }, i) => {
    const term = values[i];
    const part = weight * (typeof term === "number" ? term : term.value);
    [value, difference] = [value + part, difference + parity * part];
    carried += typeof term === "number" ? 0 : weight * term.error;
  });
  return { value, error: Math.abs(difference) + carried + 1e-13 * Math.abs(value) };
}

export const amountAt = (law: Distribution, rank: number): number =>
  Math.min(rank > 0.5 ? law.quantile(1 - rank) : law.upperQuantile(rank), 1e300);

/** The ranks at which a law's quantile function jumps or bends, and those of some further amounts. */
export function cutsOf(law: Distribution, amounts: readonly number[] = []): number[] {
  const { values, weights } = law.atoms;
  const atoms = Array.from(values.slice(0, MOST_ATOMS), (value, i) => [
    law.survival(value),
    law.survival(value) + weights[i],
  ]);
  return [...atoms.flat(), ...[...law.kinks, ...amounts].map((amount) => law.survival(amount))];
}

/** Takes expectations over a law, of functions that are smooth but at the given amounts. */
export function averager(
  law: Distribution,
  amounts: readonly number[] = [],
): (f: (amount: number) => number) => Estimate {
  const { values, weights } = law.atoms;
  if (!law.hasDensity) {
    return (f) => {
      const value = values.reduce((sum, amount, i) => sum + weights[i] * f(amount), 0);
      return { value, error: 1e-14 * Math.abs(value) };
    };
  }
  // The quantiles of a mixture leap from one part to the next where the parts lie far apart.
  const nodes = nodesBetween(cutsOf(law, [...amounts, ...(law.partLandmarks ?? [])]), 32, true);
  const points = nodes.map(({ rank }) => amountAt(law, rank));
  return (f) => summed(nodes, points.map(f));
}

/** Σ factor · estimate. */
export const combined = (terms: readonly (readonly [number, Estimate])[]): Estimate => ({
  value: terms.reduce((sum, [factor, { value }]) => sum + factor * value, 0),
  error: terms.reduce((sum, [factor, { error }]) => sum + Math.abs(factor) * error, 0),
});

// A law conditioned to lie between two ends. Its probabilities and stop-loss premiums are differences of the whole
// law's, and where a difference would lose its digits the density is integrated instead.
import { invalid } from "../errors";
import { edgesBetween, integrate } from "../numerics/quadrature";
import { firstPassing } from "../numerics/search";
import { continuous } from "./continuous";
import { discrete } from "./discrete";
import type { Atoms, Distribution } from "./distribution";
import { SAFE_DIFFERENCE, expectation } from "./expectation";
import { landmarksOf } from "./landmarks";
import { type AmountAt, amountOf } from "./quantiles";

/** With less probability than this between the ends, the whole law's tail would underflow too soon beyond them. */
const LEAST_KEPT = 1e-100;

const massOf = ({ weights }: Atoms): number => weights.reduce((sum, weight) => sum + weight, 0);

/** The atoms up to `to`, from the first that passes a test. */
function atomsWithin({ values, weights }: Atoms, isInside: (value: number) => boolean, to: number): Atoms {
  const first = firstPassing(values.length, (i) => isInside(values[i]));
  const end = firstPassing(values.length, (i) => values[i] > to);
  return { values: values.subarray(first, end), weights: weights.subarray(first, end) };
}

/** P(from < Y ≤ to), to its own relative accuracy. */
export function probabilityBetween(law: Distribution, from: number, to: number): number {
  if (to <= from) return 0;
  const above = law.survival(from);
  if (to >= law.max) return above;
  const [larger, smaller] = above < 0.5 ? [above, law.survival(to)] : [law.cdf(to), law.cdf(from)];
  if (larger - smaller >= SAFE_DIFFERENCE * larger) return larger - smaller;
  const inAtoms = massOf(atomsWithin(law.atoms, (value) => value > from, to));
  return inAtoms + integrate((y) => law.density(y), edgesBetween(from, to, landmarksOf(law))).value;
}

/** The mass of the density alone between two amounts. What is left beside atoms is 0 if it may be their rounding. */
export function spreadBetween(law: Distribution, from: number, to: number): number {
  const inAtoms = massOf(atomsWithin(law.atoms, (value) => value > from, to));
  const spread = probabilityBetween(law, from, to) - inAtoms;
  return inAtoms === 0 || spread > 8 * Number.EPSILON * Math.min(law.cdf(to), law.survival(from)) ? spread : 0;
}

/** The law of Y, given that it lies between two of its amounts. `atoms` are those that count as inside. */
export function conditioned(whole: Distribution, min: number, max: number, atoms: Atoms, kept: number): Distribution {
  if (!whole.hasDensity || kept <= massOf(atoms) * (1 + 1e-14)) return discrete(atoms.values, atoms.weights);
  const atMin = atoms.values[0] === min ? atoms.weights[0] : 0;
  const [below, above, ceded] = [whole.cdf(min) - atMin, whole.survival(max), whole.stopLoss(max)];
  const keepsTail = max === whole.max;
  const amountAt: AmountAt = (lower, upper) =>
    Math.max(min, Math.min(max, amountOf(whole, below + lower * kept, above + upper * kept)));
  const stopLoss = (level: number): number => {
    const all = whole.stopLoss(level);
    const difference = keepsTail ? all : all - ceded - (max - level) * above;
    const isSafe = difference >= SAFE_DIFFERENCE * all;
    return (isSafe ? difference : expectation(whole, (y) => y - level, level, [], max)) / kept;
  };
  const law: Distribution = continuous({
    survival: (y) => probabilityBetween(whole, y, max) / kept,
    cdf: (y) => (atMin + probabilityBetween(whole, min, y)) / kept,
    density: (y) => whole.density(y) / kept,
    logDensity: (y) => whole.logDensity(y) - Math.log(kept),
    // Rounding could move a probability across a step, or leave no digits to an amount next to 0. Those are searched for.
    amountAt: atoms.values.length > 0 || (min === 0 && below > 0) ? undefined : amountAt,
    moment(order) {
      const all = keepsTail ? whole.moment(order) : 0;
      // Quadrature is poor for a tail that barely has this moment, and there the part below the minimum is small.
      if (min ** order * below >= all / 2) return expectation(law, (y) => y ** order);
      return (all - expectation(whole, (y) => (y < min ? y ** order : 0), 0, [], min)) / kept;
    },
    stopLoss,
    mean: min + stopLoss(min),
    typical: amountAt(0.7, 0.3) || Math.min(whole.typical, max),
    min,
    max,
    atoms: { values: atoms.values, weights: atoms.weights.map((weight) => weight / kept) },
    kinks: edgesBetween(min, max, whole.kinks).filter((kink) => kink > 0 && kink < Infinity),
    partLandmarks: whole.partLandmarks?.filter((y) => y >= min && y < max),
    tailRate: keepsTail ? whole.tailRate : Infinity,
    tailIndex: keepsTail ? whole.tailIndex : Infinity,
  });
  return law;
}

/** The law of Y, given that from ≤ Y ≤ to. */
export function truncated(whole: Distribution, from: number, to: number): Distribution {
  if (!(to > from)) throw invalid(`Truncated's max is ${to}, and must be above its min, ${from}.`);
  if (from <= whole.min && to >= whole.max) return whole;
  const [min, max] = [Math.max(from, whole.min), Math.min(to, whole.max)];
  const atoms = atomsWithin(whole.atoms, (value) => value >= min, max);
  const kept = massOf(atoms) + (whole.hasDensity ? spreadBetween(whole, min, max) : 0);
  if (kept >= LEAST_KEPT) return conditioned(whole, min, max, atoms, kept);
  const place = to < Infinity ? `between ${from} and ${to}` : `above ${from}`;
  throw invalid(`Truncated's distribution has no probability ${place}, or less than ${LEAST_KEPT}. Widen the ends.`);
}

// The atoms of a period's total: the sums of the claims' atoms, in periods with no other claim. With A the claims'
// atoms times their rate λ, products meaning convolutions, and v a clock's variance,
//   a stream jumps by  J = −ln(1 − vA / (1 + vλ)) / v,  at the rate j = ln(1 + vλ) / v in all, and
//   the total is       (1 + v Σj)^(−t/v) · (1 − v ΣJ / (1 + v Σj))^(−t/v),
// which for v = 0 are A and exp(t ΣJ − t Σj). Both are summed as power series. No term is negative, so whatever is
// left out to save work leaves a part of the true law, and the lattice answers for the rest.
import { gathered } from "../../distributions/atoms";
import { type CompoundProcess, type Stream, onGammaClock } from "../../distributions/compound";
import type { Atoms } from "../../distributions/distribution";
import { complex } from "../../numerics/complex";
import { firstPassing } from "../../numerics/search";

/** The pairs of atoms in one convolution, and in a whole series: a tenth of a second. */
const MOST_PAIRS = 40_000;
const MOST_PAIRS_IN_ALL = 600_000;
/** The weights below which pairs are left out fall by quarters of an octave, to 1e-30 of the heaviest. */
const THRESHOLDS = 400;
/** A term costs as much as this many pairs, however few atoms it has. */
const PAIRS_TO_A_TERM = 60;
/** An atom that is a smaller share of its term than this moves no probability by the promised error. */
const LIGHTEST_SHARE = 1e-7;
/** A series ends at terms this small. It is far below the absolute error of a probability, for the sake of far tails. */
const LOG_NEGLIGIBLE = Math.log(1e-30);
/** Veltkamp's splitting by this keeps 38 bits, so that sums which differ by rounding alone are joined. */
const SPLITTER = 2 ** 15 + 1;

export const NO_ATOMS = gathered([]);
export const UNIT_ATOM: Atoms = { values: Float64Array.of(0), weights: Float64Array.of(1) };

export const totalWeight = ({ weights }: Atoms): number => weights.reduce((sum, weight) => sum + weight, 0);

/** Point masses that are added one by one. */
export class AtomSum {
  private readonly places = new Map<number, number>();
  private readonly values: number[] = [];
  private readonly weights: number[] = [];

  add(value: number, weight: number): void {
    const key = SPLITTER * value - (SPLITTER * value - value);
    const place = this.places.get(key);
    if (place === undefined) {
      this.places.set(key, this.values.push(value) - 1);
      this.weights.push(weight);
    } else this.weights[place] += weight;
  }

  addAll({ values, weights }: Atoms, factor = 1): this {
    for (let i = 0; i < values.length; i++) this.add(values[i], factor * weights[i]);
    return this;
  }

  atoms(): Atoms {
    return gathered(this.values, this.weights);
  }

  /** In no order, which saves a sort where they are only to be multiplied again. */
  unsorted(): Atoms {
    return { values: Float64Array.from(this.values), weights: Float64Array.from(this.weights) };
  }
}

/** At most `count` atoms, the heaviest. */
export function heaviest(atoms: Atoms, count: number): Atoms {
  const { values, weights } = atoms;
  if (values.length <= count) return atoms;
  const limit = weights.slice().sort()[values.length - Math.floor(count) - 1];
  return { values: values.filter((_, i) => weights[i] > limit), weights: weights.filter((weight) => weight > limit) };
}

/** The least weight of a pair, one atom from each side, that leaves at most `most` pairs above it. */
function pairThreshold(first: Atoms, second: Atoms, most: number): number {
  if (first.values.length * second.values.length <= most) return 0;
  const [a, b] = [first, second].map(({ weights }) => weights.slice().sort());
  const thresholdAt = (step: number): number => a[a.length - 1] * b[b.length - 1] * 2 ** ((step - THRESHOLDS) / 4);
  const isFew = (step: number): boolean => {
    const threshold = thresholdAt(step);
    let count = 0;
    for (let i = 0, j = b.length; i < a.length; i++, count += b.length - j)
      while (j > 0 && a[i] * b[j - 1] > threshold) j--;
    return count <= most;
  };
  return thresholdAt(firstPassing(THRESHOLDS, isFew));
}

/** The atoms of a sum, from its heaviest pairs. */
function sumOfPairs(first: Atoms, second: Atoms, most = MOST_PAIRS): AtomSum {
  const { values, weights } = second;
  const threshold = pairThreshold(first, second, most);
  const order = Array.from(weights.keys()).sort((i, j) => weights[j] - weights[i]);
  const sum = new AtomSum();
  first.weights.forEach((weight, i) => {
    for (let k = 0; k < order.length && weight * weights[order[k]] > threshold; k++) {
      sum.add(first.values[i] + values[order[k]], weight * weights[order[k]]);
    }
  });
  return sum;
}

export const convolved = (first: Atoms, second: Atoms): Atoms => sumOfPairs(first, second).atoms();

const timesWeight = ({ values, weights }: Atoms, factor: (value: number) => number): Atoms => ({
  values,
  weights: weights.map((weight, i) => weight * factor(values[i])),
});

/** Σ c(n) · baseⁿ, with c(0) = exp(logFirst) and c(n) = c(n − 1) · ratio(n). */
function powerSeries(base: Atoms, logFirst: number, ratio: (n: number) => number): Atoms {
  const mass = totalWeight(base);
  const logWeights = [logFirst];
  for (let n = 1; n * (PAIRS_TO_A_TERM + base.values.length) < MOST_PAIRS_IN_ALL; n++) {
    const step = Math.log(ratio(n) * mass);
    if (step < 0 && logWeights[n - 1] + step < LOG_NEGLIGIBLE) break;
    logWeights.push(logWeights[n - 1] + step);
  }
  while (logWeights[logWeights.length - 1] < LOG_NEGLIGIBLE) logWeights.pop();
  const law = timesWeight(base, () => 1 / mass);
  // The work is spread over the terms up to the last that counts, so that it does not run out before the heaviest.
  const heavyTerms = logWeights.reduce((count, log, n) => (log > Math.log(LIGHTEST_SHARE) ? n + 1 : count), 0);
  const sum = new AtomSum();
  for (let n = 0, power = UNIT_ATOM, pairs = 0; n < logWeights.length; n++) {
    const most = Math.min((MOST_PAIRS_IN_ALL - pairs) / Math.max(heavyTerms - n, 1), MOST_PAIRS);
    if (n > 0) power = sumOfPairs(power, law, most).unsorted();
    if (logWeights[n] >= LOG_NEGLIGIBLE) sum.addAll(power, Math.exp(logWeights[n]));
    pairs += Math.min(power.values.length * law.values.length, most) + PAIRS_TO_A_TERM;
    if (pairs > MOST_PAIRS_IN_ALL || !power.weights.some((weight) => weight > LIGHTEST_SHARE)) break;
  }
  return sum.atoms();
}

/** The rate of the claims above 0. */
export const paidRate = ({ sizes, rate }: Stream): number => rate * sizes.survival(0);

/** The rate at which anything happens, once a clock has bunched events of this rate. */
const rateOnClock = (rate: number, variance: number): number => -onGammaClock(complex(-rate), variance).re;

/** The rate of the claims that are not atoms. */
const diffuseRate = ({ sizes, rate }: Stream): number => rate * Math.max(1 - totalWeight(sizes.atoms), 0);

const jumpRate = ({ streams }: CompoundProcess, rateOf = paidRate): number =>
  streams.reduce((sum, stream) => sum + rateOnClock(rateOf(stream), stream.clockVariance), 0);

/** ln P(S = 0), or the same for no claim of the kind whose rate is given. */
export const logChanceOfNone = (process: CompoundProcess, period: number, rateOf = paidRate): number =>
  -period * rateOnClock(jumpRate(process, rateOf), process.clockVariance);

function jumpsOf(stream: Stream): Atoms {
  const { sizes, rate, clockVariance: v } = stream;
  const { values, weights } = heaviest(sizes.atoms, MOST_PAIRS);
  const factor = rate / (1 + v * paidRate(stream));
  const claims = gathered(
    values,
    weights.map((weight, i) => (values[i] > 0 ? factor * weight : 0)),
  );
  const others = powerSeries(claims, 0, (n) => (v * n) / (n + 1));
  return convolved(others, claims);
}

export function atomsOfTotal(process: CompoundProcess, period: number): Atoms {
  if (logChanceOfNone(process, period, diffuseRate) < LOG_NEGLIGIBLE) return NO_ATOMS;
  const v = process.clockVariance;
  const jumps = process.streams.reduce((sum, stream) => sum.addAll(jumpsOf(stream)), new AtomSum()).atoms();
  const divisor = 1 + v * jumpRate(process);
  return powerSeries(jumps, logChanceOfNone(process, period), (n) => (period + v * (n - 1)) / n / divisor);
}

/**
 * The atoms of E[one stream's total; S ∈ dx]: a jump of that stream, weighted by its size, on top of the total of a
 * period that is longer by v, since a size-biased gamma time has one more unit of shape.
 */
export function atomsOfShare(process: CompoundProcess, period: number, stream: Stream): Atoms {
  const weighted = timesWeight(jumpsOf(stream), (size) => period * size);
  return convolved(atomsOfTotal(process, period + process.clockVariance), weighted);
}

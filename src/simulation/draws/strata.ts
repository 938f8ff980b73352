// A law is cut into strata by rank. Importance sampling changes only how often each is drawn from, so the likelihood
// ratio is exact, and needs no density.
import { properRank, type RankFunction } from "./quantiles";
import type { SampledLaw } from "./sampled-law";

/** How many halvings of the rank are told apart, for claims and for everything else. */
export const DEPTH = { claims: 1000, dependentClaims: 200, income: 40 } as const;

/** Strata of equal probability in the body of a law. */
const BULK = 16;
const GAUSS_POINTS = [0.5 - Math.sqrt(1 / 12), 0.5 + Math.sqrt(1 / 12)];

/** The part of a law between two ranks. Its probability is exactly its width, whatever the law. */
export interface Stratum {
  readonly low: number;
  readonly width: number;
  /** The weight of its law, where the strata of several stand side by side. */
  readonly share?: number;
}

function tailRanks(depth: number): number[] {
  const ranks: number[] = [];
  for (let halvings = 5; halvings <= depth;) {
    ranks.push(2 ** -halvings);
    halvings += depth > DEPTH.income ? Math.min(5, Math.ceil(halvings / 40)) : Math.ceil(halvings / 5);
  }
  return ranks;
}

/** Even in the bulk, geometric in both tails, and cut at the law's atoms. The largest amounts come first. */
export function strataOf(depth: number, atomRanks: readonly number[] = []): Stratum[] {
  const cuts = [
    ...Array.from({ length: BULK + 1 }, (_, i) => i / BULK),
    ...tailRanks(depth),
    ...tailRanks(DEPTH.income).map((rank) => 1 - rank),
    ...atomRanks,
  ];
  const edges = [...new Set(cuts.filter((cut) => cut <= 1))].sort((a, b) => a - b);
  return edges.slice(1).map((high, i) => ({ low: edges[i], width: high - edges[i] }));
}

export function rankWithin({ low, width }: Stratum, fraction: number): number {
  return properRank(low + fraction * width);
}

/** Two ranks that stand for a stratum, with the right mean and variance. */
export function samplesOf(stratum: Stratum): number[] {
  return GAUSS_POINTS.map((fraction) => rankWithin(stratum, fraction));
}

/** A stratum in outline: its probability and two equally likely amounts, the larger first. */
export interface StratumOutline {
  readonly logMass: number;
  readonly amounts: readonly number[];
}

export interface StratifiedLaw {
  readonly strata: readonly Stratum[];
  readonly outlines: readonly StratumOutline[];
  readonly amountAt: RankFunction;
}

export function stratified(law: SampledLaw, depth: number): StratifiedLaw {
  const strata = strataOf(depth, law.atomRanks);
  const outlines = strata.map((stratum) => ({
    logMass: Math.log(stratum.width),
    amounts: samplesOf(stratum).map(law.exactlyAt),
  }));
  return { strata, outlines, amountAt: law.amountAt };
}

/** The logarithm of a stratum's part in E[g(amount)], for a weight g by which a law is to be tilted. */
export type Weighting = (stratum: StratumOutline) => number;

export const UNWEIGHTED: Weighting = ({ logMass }) => logMass;

/** The weight exp(f(amount)). */
export function weightedBy(f: (amount: number) => number): Weighting {
  return ({ logMass, amounts }) => {
    const first = f(amounts[0]);
    const second = f(amounts[1]);
    const larger = Math.max(first, second);
    if (!Number.isFinite(larger)) return larger;
    return logMass + larger + Math.log(0.5 + 0.5 * Math.exp(-Math.abs(first - second)));
  };
}

/** The weight exp(−θ · amount). */
export const discounted = (tilt: number): Weighting => weightedBy((amount) => -tilt * amount);

/** The weight exp(θ · min(amount, cap)), which has a mean under any tail. */
export const cappedTilt = (tilt: number, cap: number): Weighting =>
  weightedBy((amount) => tilt * Math.min(amount, cap));

/** The logarithm of a sum, from the logarithms of its terms. */
export function logSum(logs: readonly number[]): number {
  const largest = Math.max(...logs);
  if (!Number.isFinite(largest)) return largest;
  let sum = 0;
  for (const log of logs) sum += Math.exp(log - largest);
  return largest + Math.log(sum);
}

/** ln(exp(x) + exp(y)), where one of them at least is finite. */
export const logAdd = (x: number, y: number): number => Math.max(x, y) + Math.log1p(Math.exp(-Math.abs(x - y)));

import { derived } from "../../../cache";
import type { Atoms, Distribution } from "../../../distributions/distribution";

/** The law of a claim, given the wait before it. */
export interface ClaimGiven {
  survival(y: number): number;
  cdf(y: number): number;
  density(y: number): number;
  /** The claims at which the density jumps or bends after this wait, beyond the marginal's breaks. */
  movingKinks?(): readonly number[];
}

/** Any function of the surplus that meets a claim, and of that claim's law, that is linear in the law. */
export type Statistic = (surplus: number, claim: ClaimGiven) => number;

/** A stretch of ranks, by its length and the lengths on either side, each with its own digits. */
export interface RankRange {
  readonly below: number;
  readonly mass: number;
  readonly above: number;
}

/** How well an integral over ranks is wanted. */
export interface RankAccuracy {
  readonly tolerance: number;
  /** Below this the integrand needs only absolute accuracy. */
  readonly floor: number;
  /** It is of claims beyond this amount, whose waits may be as rare as they are. */
  readonly amount: number;
}

/** The joint law of a wait and its claim, with its marginals and the premium that is earned during the wait. */
export interface WaitAndClaim {
  readonly claims: Distribution;
  readonly waits: Distribution;
  readonly premium: number;
  /** The statistic after the wait t, times the density of that wait. */
  weighted(t: number, statistic: Statistic, surplus: number): number;
  /** The integral over some ranks of the wait, of a function of the share of the way through them and of the claim. */
  overRanks(ranks: RankRange, at: (share: number, claim: ClaimGiven) => number, accuracy: RankAccuracy): number;
  /** The waits t at which the law jumps or bends at the claim u + premium · t, beyond the marginals' breaks. */
  crossings(u: number): number[];
  /** The claims at which it does so after any wait. */
  readonly claimBreaks: readonly number[];
  /** The largest claims come with the very shortest waits, or the very longest. */
  readonly tiedTo?: "shortest" | "longest";
  /** A conditional tail takes no integral. */
  readonly knowsTails: boolean;
  /** The conditional density is infinite along an edge, so close to which rounding would hide much of its mass. */
  readonly hasPoles?: boolean;
}

/** The claims' atoms with the weights that a conditional survival function gives them. */
export function atomsGiven({ atoms: { values }, hasDensity }: Distribution, survival: (y: number) => number): Atoms {
  let above = 1;
  const weights = values.map((y) => {
    const before = hasDensity && y > 0 ? survival(y * (1 - 1e-12)) : above;
    above = survival(y * (1 + 1e-12));
    return before - above;
  });
  return { values, weights };
}

/** The ranks that each atom of a law takes up. */
export const ranksOfAtoms = derived((law: Distribution): RankRange[] =>
  Array.from(law.atoms.weights, (mass, i) => {
    const t = law.atoms.values[i];
    return { below: Math.max(0, law.cdf(t) - mass), mass, above: law.survival(t) };
  }),
);

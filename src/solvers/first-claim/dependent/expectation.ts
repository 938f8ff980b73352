// The one integral that a copula or a joint density adds: over the wait W, of a statistic of the claim's law given W.
import { cached, derived } from "../../../cache";
import type { Distribution } from "../../../distributions/distribution";
import { type Complex, complex } from "../../../numerics/complex";
import { type Panel, atom, densityPieces, laplaceOfPieces } from "../../../numerics/piecewise";
import { breaksOf } from "../../tables";
import { hasManyAtoms } from "../resolution";
import { peaksOf } from "../steps/tables";
import { type ClaimGiven, type RankRange, type Statistic, type WaitAndClaim, ranksOfAtoms } from "./coupling";

/** A statistic, and what its integral over the wait needs to know of it. */
export interface WaitIntegrand {
  readonly at: Statistic;
  /** Surpluses at which it jumps or bends, besides the claims' own breaks. */
  readonly breaks?: readonly number[];
  /** Bounds the expectation over all waits that end with at least this surplus. */
  bound?(surplus: number, claims: Distribution): number;
  /** Only its absolute error counts, against the chance of the waits that it covers. */
  readonly absolute?: boolean;
  readonly tolerance?: number;
}

/** That of the finest resolution's tables, with some room. Many atoms loosen those thirtyfold, and so this too. */
export const WAIT_TOLERANCE = 1e-11;
/** So many pieces are remembered for one integrand: about 20 MB. */
const MOST_PIECES = 60_000;
/** The waits below this share of a typical one are taken together if their density has a pole. */
const POLE = 1e-24;
/**
 * Where a copula ties the largest claims to one end of the waits, those waits can lie nearer to it than rounding or the
 * nodes of a rule can tell. So within this share of that end, the integral is over their ranks.
 */
const NEAR_END = 1e-6;
/** Over this share of the discount's own time even the last frequency of an inversion turns by a few radians only. */
const UNTURNED = 0.05;

/** The waits from `start` to `end` are integrated by their density, and the rest by their ranks. */
const frameOf = derived(({ waits, tiedTo }: WaitAndClaim) => {
  const { typical, min, max, atoms } = waits;
  const hasPole =
    waits.density(POLE * typical) > 1e6 * waits.density(typical) && waits.cdf(POLE * typical) > waits.cdf(0) + 1e-15;
  const tied = tiedTo === "shortest" ? min : max;
  const near = tiedTo && tied < Infinity ? Math.min(NEAR_END * tied, (max - min) / 2) : 0;
  // An atom there is integrated over its ranks already.
  const margin = atoms.values.some((t) => Math.abs(t - tied) <= near) ? 0 : near;
  const start = hasPole ? POLE * typical : min + (tied === min ? margin : 0);
  return { start, end: max - (tied === max ? margin : 0), edges: [...breaksOf(waits), ...peaksOf(waits)] };
});

function ranksBetween(waits: Distribution, from: number, to: number): RankRange {
  const [below, above] = [waits.cdf(from), waits.survival(to)];
  return { below, above, mass: below < 0.5 ? waits.cdf(to) - below : waits.survival(from) - above };
}

/**
 * The integrand from the surplus u, discounted at a real rate, as a measure in the wait. If it is `oscillating` its
 * transform gives every frequency; else only its mass counts.
 */
function overWaits(
  law: WaitAndClaim,
  integrand: WaitIntegrand,
  rate: number,
  oscillating: boolean,
  u: number,
): Panel[] {
  const { claims, waits, premium } = law;
  const { at, bound, absolute, tolerance = hasManyAtoms(claims) ? 30 * WAIT_TOLERANCE : WAIT_TOLERANCE } = integrand;
  const from = u < 0 ? -u / premium : 0;
  const surplusAfter = (elapsed: number): number => Math.max(u, 0) + premium * elapsed;
  const discount = (t: number): number => (rate === 0 ? 1 : Math.exp(-rate * t));
  const floor = absolute ? 1e-2 * discount(from) * waits.survival(from) : 0;
  const frame = frameOf(law);
  const start = Math.max(frame.start, from);
  const amounts = [...law.claimBreaks, ...peaksOf(claims), ...(integrand.breaks ?? [])];
  const pieces =
    waits.hasDensity && start < frame.end
      ? densityPieces({
          at: (since) => discount(start + since) * law.weighted(start + since, at, surplusAfter(start - from + since)),
          start,
          end: frame.end,
          scale: Math.min(Math.max(waits.typical - waits.min, waits.tailRate > 0 ? 0 : start / 2), 2 / rate),
          firstWidth: oscillating ? UNTURNED / rate : Infinity,
          breaks: [...frame.edges, ...amounts.map((y) => (y - u) / premium), ...law.crossings(u)],
          weightBeyond: (t) => discount(t) * waits.survival(t),
          boundBeyond: bound && ((t) => discount(t) * bound(surplusAfter(t - from), claims)),
          floor,
          tolerance,
          steep: !!law.tiedTo,
          massOnly: !oscillating,
        })
      : [];
  let lumped = 0;
  const addLump = (first: number, last: number, ranks: RankRange): void => {
    const along = (share: number, claim: ClaimGiven): number => {
      const t = first + share * (last - first);
      return discount(t) * at(surplusAfter(t - from), claim);
    };
    const mass =
      ranks.mass > 0 ? law.overRanks(ranks, along, { tolerance, floor, amount: surplusAfter(last - from) }) : 0;
    if (oscillating) pieces.push(atom((first + last) / 2, complex(mass)));
    else lumped += mass;
  };
  // Next to 0 there is no rounding, and the rule finds those waits itself, unless all that it sees has underflowed.
  const isBlind =
    law.tiedTo === "shortest" && waits.min === 0 && waits.hasDensity && pieces.every(({ size }) => size < 1e-290);
  for (const [first, last] of [
    [Math.max(waits.min, from), isBlind ? NEAR_END * waits.typical : frame.start],
    [Math.max(frame.end, from), waits.max],
  ]) {
    if (first < last) addLump(first, last, ranksBetween(waits, first, last));
  }
  waits.atoms.values.forEach((t, i) => t >= from && addLump(t, t, ranksOfAtoms(waits)[i]));
  return lumped === 0 ? pieces : [...pieces, atom(0, complex(lumped))];
}

/** The measures by the starting surplus. They serve every resolution, and every imaginary part of δ. */
const measuresOf = cached(8, (law: WaitAndClaim, integrand: WaitIntegrand, rate: number, oscillating: boolean) => {
  const known = new Map<number, readonly Panel[]>();
  return (u: number) => {
    const pieces = known.get(u) ?? overWaits(law, integrand, rate, oscillating, u);
    if (known.size * pieces.length < MOST_PIECES) known.set(u, pieces);
    return pieces;
  };
});

/** u ↦ E[exp(−δW) · statistic at u + premium · W], over the waits after which that surplus is not negative. */
export function expectationOf(law: WaitAndClaim, integrand: WaitIntegrand, delta: Complex): (u: number) => Complex {
  const measureAt = measuresOf(law, integrand, delta.re, delta.im !== 0);
  return (u) => laplaceOfPieces(measureAt(u), complex(0, delta.im));
}

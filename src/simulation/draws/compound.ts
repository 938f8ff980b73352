// The total of many losses, drawn one by one from a mixture of tilted laws (Hesterberg 1995; Owen and Zhou 2000).
// A weight g tilts the total's law by Π g(Y_j): each loss is drawn in proportion to g, and the counts are tilted by
// m = E[g(Y)]. A draw from one component is weighted by 1 / Σ share_c · (the density of component c over the true one),
// so that it is never worse than under the component that suits it best.
import { cached } from "../../cache";
import { unavailable } from "../../errors";
import { type Estimand, penaltyAt, type Run } from "../estimand";
import type { CountLaw } from "./counts";
import type { Increments } from "./increments";
import { Proposal } from "./proposal";
import { logAdd, logSum, type StratifiedLaw, type Weighting } from "./strata";

/** The share of draws, at the least, that are not tilted. */
const PLAIN_SHARE = 0.02;
/** A loss within a total takes about this part of the work of a claim that is followed on its own. */
const WORK_OF_A_LOSS = 0.25;
/** A penalty's rate of growth is measured at multiples of this many spreads of the total. */
const FAR_DEFICIT = 20;
/** The most that a penalty's square may exceed the square of its mean, as a logarithm. */
const MOST_LOG_VARIANCE = 7;

/** The stages of a run share the laws of so many weights. */
export const KEPT_WEIGHTINGS = 1024;

/** Draws from the chosen one of several tilted laws, and adds the logarithm of each one's density over the true law's. */
export type MixedDraw<Path> = (chosen: number, logDensities: number[], path: Path, volume: number, run: Run) => number;

/** Draws an amount, and weights the path for it. */
export type WeightedDraw<Path> = (path: Path, volume: number, run: Run) => number;

/** A total of claims or gains, when their rate is multiplied by a volume. */
export interface TiltedTotal<Path = unknown> {
  /** About ln E[Π g(amount)], or Infinity. */
  cumulant(weighting: Weighting): (volume: number) => number;
  mixed(weightings: readonly Weighting[]): MixedDraw<Path>;
}

/** The components are picked in proportion to the exponentials of their scores. The first is the true law. */
export function fromMixture<Path extends { logWeight: number }>(
  logScores: readonly number[],
  draw: MixedDraw<Path>,
): WeightedDraw<Path> {
  const logTotal = logSum(logScores);
  const byScore = Number.isFinite(logTotal) ? 1 - PLAIN_SHARE : 0;
  const shares = logScores.map((score) => byScore && byScore * Math.exp(score - logTotal));
  shares[0] += 1 - byScore;
  const logDensities = logScores.map(() => 0);
  return (path, volume, run) => {
    const amount = draw(run.random.index(shares, 1), logDensities.fill(0), path, volume, run);
    let [largest, sum] = [logDensities[0], 0];
    for (let c = 1; c < shares.length; c++) if (shares[c] > 0) largest = Math.max(largest, logDensities[c]);
    for (let c = 0; c < shares.length; c++) if (shares[c] > 0) sum += shares[c] * Math.exp(logDensities[c] - largest);
    path.logWeight -= largest + Math.log(sum);
    return amount;
  };
}

/** `countsOf` takes E[g(Y)] − 1 for each line. */
export function compoundTotal(
  lines: readonly StratifiedLaw[],
  countsOf: (excesses: readonly number[], volume: number) => CountLaw,
): TiltedTotal {
  const tilted = cached(KEPT_WEIGHTINGS, (weighting: Weighting) =>
    lines.map(({ strata, outlines }) => new Proposal(strata, outlines.map(weighting))),
  );
  return {
    cumulant(weighting) {
      const excesses = lines.map(({ outlines }) => Math.expm1(logSum(outlines.map(weighting))));
      return (volume) => countsOf(excesses, volume).logMean;
    },
    mixed(weightings) {
      const laws = weightings.map((weighting) => tilted(weighting));
      const excesses = laws.map((proposals) => proposals.map(({ logTotal }) => Math.expm1(logTotal)));
      let [latestVolume, countLaws] = [NaN, [] as CountLaw[]];
      return (chosen, logDensities, _, volume, { random, tally }) => {
        if (volume !== latestVolume) [latestVolume, countLaws] = [volume, excesses.map((of) => countsOf(of, volume))];
        const counts = lines.map(() => 0);
        countLaws[chosen].draw(counts, random);
        for (let c = 0; c < laws.length; c++) logDensities[c] -= countLaws[c].logMean;
        let total = 0;
        for (let i = 0; i < lines.length; i++) {
          if (counts[i] === 0) continue;
          tally.spend(WORK_OF_A_LOSS * counts[i]);
          const [proposal, { amountAt }] = [laws[chosen][i], lines[i]];
          const logRatios = laws.map((proposals) => proposals[i].logRatios);
          for (let c = 0; c < laws.length; c++) logDensities[c] += counts[i] * laws[c][i].logTotal;
          for (let n = counts[i]; n > 0; n--) {
            proposal.draw(random);
            total += amountAt(proposal.rank);
            for (let c = 0; c < logRatios.length; c++) logDensities[c] -= logRatios[c][proposal.stratum];
          }
        }
        return total;
      };
    },
  };
}

/**
 * Under a heavy tail ruin comes by one large loss among ordinary ones. This weight leaves the ordinary ones alone, and
 * adds `extra` losses above the cap to each of them, in proportion to exp(logWorth). `logMean` is E[that; loss > cap].
 */
export function largeLosses(
  increments: Increments,
  cap: number,
  logWorth: (claim: number) => number,
  extra: number,
): { weighting: Weighting; logMean: number } {
  const large: Weighting = ({ logMass, amounts: [larger, smaller] }) => {
    // About the largest claim of the stratum: drawing too often is cheap, and too seldom is not.
    const top = larger + (larger - smaller);
    return top > cap ? logMass + logWorth(top) : -Infinity;
  };
  const logMean = increments.logMean(large);
  const logFactor = logMean > -Infinity ? Math.log(extra) - logMean : 0;
  return { weighting: (stratum) => logAdd(stratum.logMass, logFactor + large(stratum)), logMean };
}

/** A penalty that grows exponentially with the deficit can make the variance over a total infinite, or nearly so. */
export function refuseExplosivePenalty(
  estimand: Estimand,
  spread: number,
  cumulant: (tilt: number, cap: number) => number,
): void {
  const far = FAR_DEFICIT * spread;
  const [a, b, c] = [1, 2, 3].map((n) => Math.log(Math.abs(penaltyAt(estimand, spread, n * far))));
  const growth = c === Infinity ? Infinity : Math.min(b - a, c - b) / far;
  if (!(growth > 0)) return;
  if (cumulant(2 * growth, far) - 2 * cumulant(growth, far) < MOST_LOG_VARIANCE) return;
  throw unavailable(
    "The penalty grows so fast with the deficit that its variance is infinite, or too near it to simulate. Cap it with MIN.",
  );
}

// What a period takes from the surplus: its claims, less its gains and its Wiener increment.
import { derived } from "../../cache";
import type { Reviews } from "../../model/model";
import { drawTotal, excessesOf, MixtureProposal, TiltedLosses } from "../draws/compound";
import { type Clocks, type CountLaw, periodCounts } from "../draws/counts";
import type { Increments } from "../draws/increments";
import { discounted, type StratifiedLaw, type Weighting } from "../draws/strata";
import type { Run } from "../estimand";
import type { PeriodAmounts, ReviewState } from "./period-amounts";
import { renewalAmounts } from "./renewal";

/** A period takes about the work of this many claims, besides that of its losses. */
const WORK_OF_A_PERIOD = 3;

/** A component of the mixture: a weight on each claim, and a tilt θ for exp(−θ · (gains + Wiener increment)). */
export interface PeriodTilt {
  readonly claims: Weighting;
  readonly income: number;
  readonly logScore: number;
}

/** Draws a period's outgo, and weights the path for it. */
export type MixedOutgo = (path: ReviewState, volume: number, run: Run) => number;

function compoundAmounts(clocks: Clocks, lines: readonly StratifiedLaw[], interval: number): PeriodAmounts {
  const tilted = derived((weighting: Weighting) => new TiltedLosses(lines, weighting));
  return {
    cumulant(weighting) {
      const excesses = excessesOf(lines, weighting);
      return (volume) => periodCounts(clocks, excesses, interval, volume).logMean;
    },
    mixed(weightings) {
      const losses = weightings.map(tilted);
      let [latestVolume, countLaws] = [NaN, [] as CountLaw[]];
      return (chosen, volume, _, logDensities, run) => {
        if (volume !== latestVolume) {
          countLaws = losses.map(({ excesses }) => periodCounts(clocks, excesses, interval, volume));
          latestVolume = volume;
        }
        return drawTotal(losses, countLaws, chosen, logDensities, run);
      };
    },
  };
}

export class PeriodOutgo {
  private readonly claims: PeriodAmounts;
  private readonly gains?: PeriodAmounts;
  /** Of the Wiener increment. */
  private readonly variance: number;

  constructor(increments: Increments, reviews: Reviews) {
    const { model, lines, gains } = increments;
    this.variance = model.volatility ** 2 * reviews.interval;
    this.claims =
      model.poisson && !model.dependence
        ? compoundAmounts(model, lines, reviews.interval)
        : renewalAmounts(increments, reviews.interval);
    if (!model.gains) return;
    const clocks = { lines: [{ claimRate: model.gains.rate, clockVariance: 0 }], clockVariance: 0 };
    this.gains = compoundAmounts(clocks, [gains], reviews.interval);
  }

  /** About the logarithm of the mean weight of a period, by volume. */
  cumulant(claims: Weighting, income: number): (volume: number) => number {
    const ofClaims = this.claims.cumulant(claims);
    const ofIncome = (this.gains?.cumulant(discounted(income))(1) ?? 0) + (income ** 2 * this.variance) / 2;
    return (volume) => ofClaims(volume) + ofIncome;
  }

  /** The first component is the true law. */
  mixed(tilts: readonly PeriodTilt[]): MixedOutgo {
    const mixture = new MixtureProposal(tilts.map(({ logScore }) => logScore));
    const { logDensities } = mixture;
    const claims = this.claims.mixed(tilts.map((tilt) => tilt.claims));
    const gains = this.gains?.mixed(tilts.map(({ income }) => discounted(income)));
    const { variance } = this;
    return (path, volume, run) => {
      run.tally.spend(WORK_OF_A_PERIOD);
      const chosen = mixture.pick(run.random);
      let outgo = claims(chosen, volume, path, logDensities, run);
      if (gains) outgo -= gains(chosen, 1, path, logDensities, run);
      if (variance > 0) {
        const fall = tilts[chosen].income * variance + Math.sqrt(variance) * run.random.normal();
        tilts.forEach(({ income }, c) => (logDensities[c] += income * (fall - (income * variance) / 2)));
        outgo += fall;
      }
      path.logWeight += mixture.logRatio;
      return outgo;
    };
  }
}

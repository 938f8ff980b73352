// What a period takes from the surplus: its claims, less its gains and its Wiener increment.
import { compoundTotal, fromMixture, type TiltedTotal, type WeightedDraw } from "../draws/compound";
import { type Clocks, periodCounts } from "../draws/counts";
import type { Increments } from "../draws/increments";
import { discounted, type StratifiedLaw, type Weighting } from "../draws/strata";
import type { ReviewState } from "./calendar";
import { renewalTotal } from "./renewal";

/** A period takes about the work of this many claims, besides that of its losses. */
const WORK_OF_A_PERIOD = 3;

/** A component of the mixture: a weight on each claim, and a tilt θ for exp(−θ · (gains + Wiener increment)). */
export interface PeriodTilt {
  readonly claims: Weighting;
  readonly income: number;
  readonly logScore: number;
}

export class PeriodOutgo {
  private readonly claims: TiltedTotal<ReviewState>;
  private readonly gains?: TiltedTotal;
  /** Of the Wiener increment. */
  private readonly variance: number;

  constructor(increments: Increments, interval: number) {
    const { model, lines, gains } = increments;
    const poisson = (clocks: Clocks, laws: readonly StratifiedLaw[]): TiltedTotal =>
      compoundTotal(laws, (excesses, volume) => periodCounts(clocks, excesses, interval, volume));
    this.variance = model.volatility ** 2 * interval;
    this.claims = model.poisson && !model.dependence ? poisson(model, lines) : renewalTotal(increments, interval);
    if (!model.gains) return;
    this.gains = poisson({ lines: [{ claimRate: model.gains.rate, clockVariance: 0 }], clockVariance: 0 }, [gains]);
  }

  /** About the logarithm of the mean weight of a period, by volume. */
  cumulant(claims: Weighting, income: number): (volume: number) => number {
    const ofClaims = this.claims.cumulant(claims);
    const ofIncome = (this.gains?.cumulant(discounted(income))(1) ?? 0) + (income ** 2 * this.variance) / 2;
    return (volume) => ofClaims(volume) + ofIncome;
  }

  /** The first component is the true law. */
  mixed(tilts: readonly PeriodTilt[]): WeightedDraw<ReviewState> {
    const claims = this.claims.mixed(tilts.map((tilt) => tilt.claims));
    const gains = this.gains?.mixed(tilts.map(({ income }) => discounted(income)));
    const [logScores, { variance }] = [tilts.map(({ logScore }) => logScore), this];
    return fromMixture(logScores, (chosen, logDensities, path, volume, run) => {
      run.tally.spend(WORK_OF_A_PERIOD);
      const outgo =
        claims(chosen, logDensities, path, volume, run) - (gains?.(chosen, logDensities, path, 1, run) ?? 0);
      if (variance === 0) return outgo;
      const fall = tilts[chosen].income * variance + Math.sqrt(variance) * run.random.normal();
      tilts.forEach(({ income }, c) => (logDensities[c] += income * (fall - (income * variance) / 2)));
      return outgo + fall;
    });
  }
}

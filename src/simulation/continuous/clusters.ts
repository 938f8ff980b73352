// How a cluster of losses is drawn. The best law would weight its amount S by h(x − S) / h(x). That is matched by a
// mixture of four: the true law; the tilt exp(θS) at which h falls; the stronger tilt under which S is about x, for ruin
// by this very cluster; and one large loss among ordinary ones. Each is picked by its rough part in E[h(x − S)].
import { drawTotal, excessesOf, largeLosses, MixtureProposal, TiltedLosses } from "../draws/compound";
import { clusterCounts, clusterRate, type CountLaw, safeExtraRate } from "../draws/counts";
import type { Increments } from "../draws/increments";
import { cappedTilt, UNWEIGHTED, type Weighting } from "../draws/strata";
import type { Run } from "../estimand";
import { positiveRoot } from "../positive-root";
import { LOG_NOTHING } from "../tally";

/** A loss is large above this part of the surplus. It is over a half, so that two large ones are ruin. */
const LARGE_LOSS = 0.6;
/** The relative step of the difference that stands in for the cumulant's slope. */
const SLOPE_STEP = 0.02;

/** ln E[Π g(loss)] over the losses of a cluster. */
export const clusterCumulant = ({ model, lines }: Increments, weighting: Weighting): number =>
  clusterCounts(model, excessesOf(lines, weighting)).logMean;

export class ClusterProposal {
  private readonly losses: readonly TiltedLosses[];
  private readonly countLaws: readonly CountLaw[];
  private readonly mixture: MixtureProposal;

  /** `logWorth` is ln h(x − S) / h(x) at the amount S, and `tilt` the rate at which h falls at the surplus x. */
  constructor(increments: Increments, surplus: number, tilt: number, logWorth: (amount: number) => number) {
    const { model, lines } = increments;
    const reach = Math.max(surplus, model.claims.typical);
    const cap = Math.max(LARGE_LOSS * surplus, model.claims.typical);
    const logBound = (rate: number): number => clusterCumulant(increments, cappedTilt(rate, cap)) - rate * surplus;
    const slope = (rate: number): number => logBound((1 + SLOPE_STEP) * rate) - logBound(rate);
    const saddlePoint = positiveRoot(slope, tilt || 1 / reach, 1e-3 / reach, -LOG_NOTHING / (2 * reach));
    const extraRate = Math.min(clusterRate(model), safeExtraRate(model));
    const large = largeLosses(increments, cap, logWorth, extraRate / model.claimRate);
    const weightings = [UNWEIGHTED, cappedTilt(Math.min(tilt, saddlePoint), cap), cappedTilt(saddlePoint, cap)];
    this.losses = [...weightings, large.weighting].map((weighting) => new TiltedLosses(lines, weighting));
    this.countLaws = this.losses.map(({ excesses }) => clusterCounts(model, excesses));
    // Chernoff's bound overstates a tail by a factor of the order of its exponent.
    const logRuin = logBound(saddlePoint) - Math.log1p(2 * saddlePoint * surplus) + logWorth(surplus + cap);
    const logLarge = large.logMean + Math.log(model.claimRate / extraRate);
    this.mixture = new MixtureProposal([-Infinity, this.countLaws[1].logMean, logRuin, logLarge]);
  }

  /** Draws a cluster's amount, and weights the path for it. */
  draw(path: { logWeight: number }, run: Run): number {
    const { mixture } = this;
    const amount = drawTotal(this.losses, this.countLaws, mixture.pick(run.random), mixture.logDensities, run);
    path.logWeight += mixture.logRatio;
    return amount;
  }
}

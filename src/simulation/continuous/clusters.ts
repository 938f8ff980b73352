// How a cluster of losses is drawn. The best law would weight its amount S by h(x − S) / h(x). That is matched by a
// mixture of four: the true law; the tilt exp(θS) at which h falls; the stronger tilt under which S is about x, for ruin
// by this very cluster; and one large loss among ordinary ones. Each is picked by its rough part in E[h(x − S)].
import { derived } from "../../cache";
import { compoundTotal, fromMixture, largeLosses, type WeightedDraw } from "../draws/compound";
import { clusterCounts, clusterRate, safeExtraRate } from "../draws/counts";
import type { Increments } from "../draws/increments";
import { cappedTilt, UNWEIGHTED, type Weighting } from "../draws/strata";
import type { PathState } from "../motion";
import { positiveRoot } from "../positive-root";
import { LOG_NOTHING } from "../tally";

/** A loss is large above this part of the surplus. It is over a half, so that two large ones are ruin. */
const LARGE_LOSS = 0.6;
/** The relative step of the difference that stands in for the cumulant's slope. */
const SLOPE_STEP = 0.02;

const clusterTotal = derived(({ model, lines }: Increments) =>
  compoundTotal(lines, (excesses) => clusterCounts(model, excesses)),
);

/** ln E[Π g(loss)] over the losses of a cluster. */
export const clusterCumulant = (increments: Increments, weighting: Weighting): number =>
  clusterTotal(increments).cumulant(weighting)(1);

/** `logWorth` is ln h(x − S) / h(x) at the amount S, and `tilt` the rate at which h falls at the surplus x. */
export function clusterDraw(
  increments: Increments,
  surplus: number,
  tilt: number,
  logWorth: (amount: number) => number,
): WeightedDraw<PathState> {
  const { model } = increments;
  const reach = Math.max(surplus, model.claims.typical);
  const cap = Math.max(LARGE_LOSS * surplus, model.claims.typical);
  const logBound = (rate: number): number => clusterCumulant(increments, cappedTilt(rate, cap)) - rate * surplus;
  const slope = (rate: number): number => logBound((1 + SLOPE_STEP) * rate) - logBound(rate);
  const saddlePoint = positiveRoot(slope, tilt || 1 / reach, 1e-3 / reach, -LOG_NOTHING / (2 * reach));
  const extraRate = Math.min(clusterRate(model), safeExtraRate(model));
  const large = largeLosses(increments, cap, logWorth, extraRate / model.claimRate);
  const bySteps = cappedTilt(Math.min(tilt, saddlePoint), cap);
  // Chernoff's bound overstates a tail by a factor of the order of its exponent.
  const logRuin = logBound(saddlePoint) - Math.log1p(2 * saddlePoint * surplus) + logWorth(surplus + cap);
  const logLarge = large.logMean + Math.log(model.claimRate / extraRate);
  return fromMixture(
    [-Infinity, clusterCumulant(increments, bySteps), logRuin, logLarge],
    clusterTotal(increments).mixed([UNWEIGHTED, bySteps, cappedTilt(saddlePoint, cap), large.weighting]),
  );
}

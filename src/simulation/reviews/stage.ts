// The importance function h for the periods that have about the same volume and the same number of reviews ahead. It adds
// up the ways to ruin: by many small steps (outlook.ts), by one large loss now or later, and by a fall from the barrier.
// A period is drawn from a mixture with a component for each way, picked by its part in h.
import { lazy, memoised } from "../../cache";
import { largeLosses, type WeightedDraw } from "../draws/compound";
import { safeExtraRate } from "../draws/counts";
import type { Increments } from "../draws/increments";
import { logSum, UNWEIGHTED, type Weighting } from "../draws/strata";
import { PENALTY_FLOOR } from "../single-claim";
import { type Estimand, penaltySize } from "../estimand";
import type { ReviewState } from "./calendar";
import type { Margins } from "./margins";
import { cumulantSums, type GridCumulant, likeliestRuin, type ReviewBlock, tiltAt } from "./outlook";
import type { PeriodOutgo } from "./period";

/** A loss of this part of the margin is counted as ruin, since the others may supply the rest. */
const RUINOUS_LOSS = 0.9;

/** Claims above `cap` are large. The others make the small steps, with this weight and cumulant for each tilt. */
export interface CappedClaims {
  readonly cap: number;
  readonly weighting: (place: number) => Weighting;
  readonly cumulant: GridCumulant;
}

/** What all stages share. */
export interface ReviewSetting {
  readonly estimand: Estimand;
  readonly increments: Increments;
  readonly interval: number;
  readonly margins: Margins;
  readonly outgo: PeriodOutgo;
  /** The rough size of the penalty, given ruin. */
  readonly meanPenalty: number;
  cappedAt(level: number): CappedClaims;
}

/** The logarithms of the parts of h at one level of the margin. */
interface WaysToRuin {
  readonly bySteps: number;
  readonly byLossNow: number;
  readonly byLossLater: number;
  /** Of the tilt for the steps, on its grid. */
  readonly place: number;
}

export class ReviewStage {
  private readonly sums = new Map<CappedClaims, ReturnType<typeof cumulantSums>>();
  private readonly ways = memoised((level) => this.waysAt(level));
  private readonly logValues = memoised((level) => this.logValueAt(level));
  private readonly outgoes = memoised((level) => this.outgoAt(level));
  private readonly fromBarrier: () => number;

  /** `later` gives the stage at which a block of reviews begins. */
  constructor(
    private readonly setting: ReviewSetting,
    private readonly blocks: readonly ReviewBlock[],
    later: (block: ReviewBlock) => ReviewStage,
  ) {
    const waits = setting.estimand.model.barrier < Infinity ? blocks.slice(1) : [];
    this.fromBarrier = lazy(() =>
      logSum(waits.map((block) => Math.log(block.length) + block.logDiscount + later(block).logFallRate())),
    );
  }

  logValue(margin: number): number {
    const place = this.setting.margins.levelOf(margin);
    const level = Math.floor(place);
    const [low, high] = [this.logValues(level), this.logValues(level + 1)];
    return high > -Infinity && low > -Infinity ? low + (place - level) * (high - low) : low;
  }

  outgo(margin: number): WeightedDraw<ReviewState> {
    return this.outgoes(Math.floor(this.setting.margins.levelOf(margin)));
  }

  /** For each period spent at the barrier. A random walk with drift μ starts a fall from it at the rate θμ. */
  private logFallRate(): number {
    const { margins, estimand } = this.setting;
    const margin = margins.of(estimand.model.barrier, this.blocks[0].volume);
    const { bySteps, byLossNow, place } = this.ways(Math.floor(margins.levelOf(margin)));
    const starts = Math.min(tiltAt(place, margins.unit) * Math.abs(margin - estimand.model.barrier), 1) || 1;
    return logSum([bySteps + Math.log(starts), byLossNow]) - this.blocks[0].logDiscount;
  }

  /** Under a heavy tail the deficit is of the order of the margin that a loss overcame. */
  private penaltyAfter(margin: number): number {
    const { estimand, meanPenalty } = this.setting;
    return Math.max(meanPenalty, estimand.model.claims.heavyTailed ? penaltySize(estimand, margin, margin) : 0);
  }

  private logValueAt(level: number): number {
    const { bySteps, byLossNow, byLossLater } = this.ways(level);
    const certain = Math.log(this.penaltyAfter(this.setting.margins.at(level))) + this.blocks[0].logDiscount;
    return Math.min(logSum([bySteps, byLossNow, byLossLater, this.fromBarrier()]), certain);
  }

  private waysAt(level: number): WaysToRuin {
    const { blocks, setting } = this;
    const { margins, estimand } = setting;
    const margin = margins.at(level);
    const premium = margins.premiumBelow(margin);
    // For each block, in money of the next review: the funds at its end, and the margin in its middle.
    let [funds, ahead] = [margin + blocks[0].volume * margins.claims - margins.gains, margin];
    const [fundsByBlock, byLoss] = [[] as number[], [] as number[]];
    for (const { start, length, volume, discount, logDiscount } of blocks) {
      const periods = start > 0 ? length * discount : 0;
      const profit = periods * (volume * (premium - margins.claims) + margins.gains);
      const gap = Math.max((ahead + profit / 2) / discount, Math.min(margin, margins.spread));
      const losses = length * volume * margins.losses * estimand.model.claims.survival(RUINOUS_LOSS * gap);
      byLoss.push(Math.log(Math.min(losses, 1) * this.penaltyAfter(gap)) + logDiscount);
      fundsByBlock.push((funds += periods * volume * premium));
      ahead += profit;
    }
    const capped = setting.cappedAt(level);
    const sums = this.sums.get(capped) ?? cumulantSums(blocks, capped.cumulant);
    this.sums.set(capped, sums);
    const { logBound, place } = likeliestRuin(blocks, sums, fundsByBlock, margins.unit, margin);
    const [byLossNow, ...later] = byLoss;
    return { bySteps: logBound + Math.log(setting.meanPenalty), byLossNow, byLossLater: logSum(later), place };
  }

  private outgoAt(level: number): WeightedDraw<ReviewState> {
    const { estimand, increments, interval, margins, outgo, meanPenalty } = this.setting;
    const { model } = estimand;
    const { bySteps, byLossLater, place } = this.ways(level);
    const [margin, capped, { volume, logDiscount }] = [margins.at(level), this.setting.cappedAt(level), this.blocks[0]];
    const logWorth = (claim: number): number =>
      claim < margin
        ? this.logValue(margin - claim)
        : Math.log(Math.max(penaltySize(estimand, margin, claim - margin), PENALTY_FLOOR * meanPenalty)) + logDiscount;
    // The large losses to add in a period: one, if the clocks allow it. Other waits bring no more claims on demand.
    const losses = volume * margins.losses;
    const added = Math.min(1, model.poisson && !model.dependence ? interval * safeExtraRate(model) : losses);
    const large = losses > 0 ? largeLosses(increments, capped.cap, logWorth, added / losses) : undefined;
    const tilt = tiltAt(place, margins.unit);
    return outgo.mixed([
      { claims: UNWEIGHTED, income: 0, logScore: logSum([byLossLater, this.fromBarrier()]) },
      { claims: tilt > 0 ? capped.weighting(place) : UNWEIGHTED, income: tilt, logScore: bySteps },
      ...(large ? [{ claims: large.weighting, income: 0, logScore: large.logMean + Math.log(losses / added) }] : []),
    ]);
  }
}

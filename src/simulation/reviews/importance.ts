// The importance function for reviews: a rough guess at the answer from a period and a surplus, made stage by stage as
// the paths need it. A poor guess costs time and precision, but never biases the result.
import { memoised } from "../../cache";
import type { Reviews } from "../../model/model";
import { refuseExplosivePenalty } from "../draws/compound";
import { incrementsOf } from "../draws/increments";
import { cappedTilt } from "../draws/strata";
import { levelsOf, type SingleClaim, singleClaimOf } from "../single-claim";
import { type Estimand, penaltySize } from "../estimand";
import { LEVELS_PER_OCTAVE, Margins } from "./margins";
import { blocksAhead, tiltAt } from "./outlook";
import { PeriodOutgo } from "./period";
import { type CappedClaims, type ReviewSetting, ReviewStage } from "./stage";

/** Volumes, and numbers of reviews ahead, are told apart by this many stages to an octave. */
const STAGES_PER_OCTAVE = 8;
/** Caps are this many levels apart, and at least as far below the margin: over half of it, so two large losses are ruin. */
const LEVELS_PER_CAP = LEVELS_PER_OCTAVE / 2;
/** A shrinking book is not told apart below this volume. */
const LEAST_VOLUME = 1e-100;

const stageOf = (size: number): number => Math.round(STAGES_PER_OCTAVE * Math.log2(size));
const sizeOf = (stage: number): number => 2 ** (stage / STAGES_PER_OCTAVE);

export class ReviewImportance {
  readonly margins: Margins;
  readonly singleClaim: SingleClaim;
  private readonly stages: (reviewsAhead: number) => (volume: number) => ReviewStage;

  constructor(estimand: Estimand, reviews: Reviews, u: number) {
    const { model, delta } = estimand;
    const { interval } = reviews;
    const increments = incrementsOf(model);
    const margins = (this.margins = new Margins(increments, reviews, u));
    const { spread, unit } = margins;
    const outgo = new PeriodOutgo(increments, interval);
    this.singleClaim = singleClaimOf(estimand, levelsOf(model));
    refuseExplosivePenalty(estimand, spread, (tilt, cap) => outgo.cumulant(cappedTilt(tilt, cap), tilt)(1));
    const byCap = memoised((level): CappedClaims => {
      const cap = Math.max(margins.at(level), spread);
      const weighting = memoised((place) => cappedTilt(tiltAt(place, unit), cap));
      return { cap, weighting, cumulant: memoised((place) => outgo.cumulant(weighting(place), tiltAt(place, unit))) };
    });
    const lowestCap = Math.floor(margins.levelOf(spread));
    const setting: ReviewSetting = {
      estimand,
      increments,
      interval,
      margins,
      outgo,
      meanPenalty: Math.max(this.singleClaim.meanPenalty, penaltySize(estimand, spread, spread)) || 1,
      cappedAt: (level) => byCap(Math.max(LEVELS_PER_CAP * (Math.floor(level / LEVELS_PER_CAP) - 1), lowestCap)),
    };
    this.stages = memoised((ahead) =>
      memoised((volume) => {
        const count = Math.round(sizeOf(ahead));
        const blocks = blocksAhead(reviews, delta, sizeOf(volume), count);
        return new ReviewStage(setting, blocks, (block) => this.stage(count - block.start, block.volume));
      }),
    );
  }

  stage(reviewsAhead: number, volume: number): ReviewStage {
    return this.stages(stageOf(reviewsAhead))(stageOf(Math.max(volume, LEAST_VOLUME)));
  }
}

import type { Weighting } from "../draws/strata";
import type { Run } from "../estimand";

/** A path just after a review. */
export interface ReviewState {
  surplus: number;
  /** The number of reviews so far. */
  period: number;
  time: number;
  logWeight: number;
  /** The time since the last claim, and the chance that a wait lasts longer. They matter where waits are not Poisson. */
  age: number;
  ageRank: number;
}

/** Draws from the chosen one of several tilted laws, and adds the logarithm of each one's density over the true law's. */
export type MixedDraw = (chosen: number, volume: number, path: ReviewState, logDensities: number[], run: Run) => number;

/** The total of a period's claims, or of its gains, when their rate is multiplied by a volume. */
export interface PeriodAmounts {
  /** About ln E[Π g(amount)], or Infinity. */
  cumulant(weighting: Weighting): (volume: number) => number;
  mixed(weightings: readonly Weighting[]): MixedDraw;
}

// U(k + 1) = exp(interest · h) · U(k) + volume(k) · premium(U(k)) · h − claims + gains + the Wiener increment.
import { invalid } from "../../errors";
import type { Reviews } from "../../model/model";
import { checkedRate, type PathModel } from "../path-model";

/** A horizon this close to a review covers it. */
const DATE_ROUNDING = 1 + 1e-9;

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

/** The number of reviews up to a horizon. */
export function reviewsWithin({ interval }: Reviews, horizon: number): number {
  const count = Math.floor((horizon / interval) * DATE_ROUNDING);
  if (count > 0) return count;
  throw invalid(`The horizon, ${horizon}, ends before the first review, at ${interval}. Give a longer horizon.`);
}

/** The factor on the claim rates and the premium in a period, counted from 0. */
export const volumeOf = ({ growth, interval }: Reviews, period: number): number => Math.exp(growth * period * interval);

/** The surplus at the end of a period, but for its claims, gains and Wiener increment. */
export function fundsAtReview({ premium }: PathModel, reviews: Reviews, volume: number, surplus: number): number {
  const rate = premium.kind === "constant" ? premium.rate : checkedRate(premium, surplus);
  return Math.exp(reviews.interest * reviews.interval) * surplus + volume * rate * reviews.interval;
}

// A question about ruin at reviews. With z(u) the surplus that a period would end with if it had no loss,
//   U(k + 1) = z(U(k)) − X(k),   z(u) = exp(interest · h) · u + income(u) · h,
// and N the first k with U(k) < 0, it asks for E[discount^N · (N − 1)^order · w(−U(N)); N ≤ reviews].
import type { CompoundProcess } from "../../distributions/compound";
import type { Expression, Gains, Model, Reviews } from "../../model/model";

/** A model that the recursion solves. */
export type ReviewedModel = Model & { readonly compound: CompoundProcess; readonly reviews: Reviews };

export const isReviewed = (model: Model): model is ReviewedModel =>
  !!model.reviews && !!model.compound && model.barrier === undefined;

export interface ReviewProblem {
  readonly model: ReviewedModel;
  /** Their number, or Infinity. */
  readonly reviews: number;
  /** For one period. */
  readonly discount: number;
  /** A function of the deficit; 1 when absent. */
  readonly penalty?: Expression;
  /** Above 0 only for ever, and with no discount. */
  readonly order: 0 | 1 | 2;
  /** Values smaller than this need not keep their relative accuracy. */
  readonly least: number;
}

/** What makes the loss of one period. */
export interface PeriodRisk {
  readonly claims: CompoundProcess;
  readonly gains?: Gains;
  readonly volatility: number;
  readonly interval: number;
}

/** The factor on the claim rate and the income of period k. */
export const volumeOf = ({ reviews }: ReviewedModel, k: number): number =>
  Math.exp(reviews.growth * k * reviews.interval);

export function riskOf(model: ReviewedModel, k: number): PeriodRisk {
  const { compound, gains, volatility, reviews } = model;
  const streams = compound.streams.map((stream) => ({ ...stream, rate: stream.rate * volumeOf(model, k) }));
  return { claims: { ...compound, streams }, gains, volatility, interval: reviews.interval };
}

/** z for period k. */
export function advanceOf(model: ReviewedModel, k: number): (u: number) => number {
  const { premium, reviews } = model;
  const [factor, time] = [Math.exp(reviews.interest * reviews.interval), volumeOf(model, k) * reviews.interval];
  return (u) => factor * u + time * (premium.kind === "constant" ? premium.rate : premium.rateAt(u));
}

/** The surpluses at which z jumps or bends. */
export const premiumBreaksOf = ({ premium }: Model): readonly number[] =>
  premium.kind === "variable" ? premium.breaks : [];

/** The surplus moves as a random walk, whose steps do not depend on where it is. */
export const isWalk = ({ premium, reviews }: ReviewedModel): boolean =>
  premium.kind === "constant" && reviews.interest === 0;

import { invalid } from "../../errors";
import { LIMITS } from "../../limits";
import type { Model, Reviews } from "../../model/model";
import type { Tolerance } from "../../numerics/estimate";
import { place } from "../../numerics/lattice/span";
import type { Solution } from "../../solvers/question";
import { type ReviewSolution, forEver, paying, solveReviews } from "../../solvers/reviews";
import { type ReviewedModel, isReviewed } from "../../solvers/reviews/problem";
import { unsolved } from "../../solvers/unsolved";

/** A probability is promised to 1e-12, so smaller ones than this need not keep their relative accuracy. */
const USUAL_LEAST = 1e-8;

/** The number of reviews at or before a finite horizon, up to rounding. */
function reviewsWithin({ interval }: Reviews, horizon: number): number {
  const count = place(horizon, interval).index;
  if (count === 0) {
    throw invalid(
      `The horizon ${horizon} comes before the first review, at ${interval}. Give a longer horizon, or a shorter review.`,
    );
  }
  if (count <= LIMITS.reviews) return count;
  const [found, limit] = [count, LIMITS.reviews].map((number) => number.toLocaleString("en-US"));
  throw invalid(
    `The horizon ${horizon} has ${found} reviews, and the limit is ${limit}. Give a longer review, or leave the horizon out.`,
  );
}

/** The probability of ruin at one of the first so many reviews. It keeps its relative accuracy down to `size`. */
export function ruinByReview(model: ReviewedModel, reviews: number, size: number): ReviewSolution {
  const least = Math.min(USUAL_LEAST, 10 ** Math.floor(Math.log10(size)));
  return solveReviews({ model, reviews, discount: 1, order: 0, least });
}

/** The guide of a search, for any horizon. It shares its tables and its first mesh with the full solution. */
export function roughRuinAtReviews(model: Model, horizon: number, tolerance: Tolerance): Solution | undefined {
  if (!isReviewed(model)) return undefined;
  if (horizon === Infinity) return solveReviews(forEver(model, 0)).rough;
  return ruinByReview(model, reviewsWithin(model.reviews, horizon), tolerance.absolute / tolerance.relative).rough;
}

/** The probability of ruin at a review within a finite horizon, times `amount`. All of it counts as by a claim. */
export function ruinAtReviews(model: Model, horizon: number, amount: number, tolerance: Tolerance): Solution {
  if (!isReviewed(model)) throw unsolved(model);
  const reviews = reviewsWithin(model.reviews, horizon);
  return paying(amount, () => ruinByReview(model, reviews, tolerance.absolute / tolerance.relative));
}

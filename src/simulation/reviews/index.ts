// Follows the surplus from review to review. Each path ends by ruin, at the last review, or at roulette.
import { cached } from "../../cache";
import type { Reviews } from "../../model/model";
import type { Estimate } from "../../numerics/estimate";
import { type Estimand, penaltyAt, type Run, surplusAfter } from "../estimand";
import { logThinning, WeightedPaths } from "../weighted-paths";
import { fundsAtReview, type ReviewState, reviewsWithin, volumeOf } from "./calendar";
import { ReviewImportance } from "./importance";

/** A range of seeds asks the same question again. */
const importanceOf = cached(
  1,
  (asked: Estimand, reviews: Reviews, u: number) => new ReviewImportance(asked, reviews, u),
);

export function byReviewPaths(run: Run, reviews: Reviews): Estimate {
  const { estimand, u } = run;
  const { model, delta } = estimand;
  const count = reviewsWithin(reviews, estimand.horizon);
  const importance = importanceOf(estimand, reviews, u);
  const { margins } = importance;
  const logUnit = importance.stage(count, 1).logValue(margins.of(u, 1));
  const paths = new WeightedPaths<ReviewState>(run, logUnit, importance.singleClaim);
  const endless = count === Infinity && model.barrier === Infinity;
  return paths.estimate({ surplus: u, period: 0, time: 0, logWeight: 0, age: 0, ageRank: 1 }, (path) => {
    for (let fresh = true; path.period < count; fresh = false) {
      const volume = volumeOf(reviews, path.period);
      const [stage, margin] = [importance.stage(count - path.period, volume), margins.of(path.surplus, volume)];
      const thinning = endless ? logThinning(margin, margins.unit, margins.spread) : 0;
      if (!fresh && !paths.keep(path, stage.logValue(margin) - delta * path.time - thinning - logUnit)) return;
      const outgo = stage.outgo(margin)(path, volume, run);
      const surplus = surplusAfter(fundsAtReview(model, reviews, volume, path.surplus), outgo);
      path.time = ++path.period * reviews.interval;
      if (surplus < 0) return paths.pay(path, penaltyAt(estimand, path.surplus, -surplus));
      path.surplus = Math.min(surplus, model.barrier);
    }
  });
}

import { unavailable } from "../../errors";
import type { Model } from "../../model/model";
import { type Estimate, UNKNOWN } from "../../numerics/estimate";
import { better } from "../../numerics/estimate-arithmetic";
import { NEGLIGIBLE, accepted, targetAccuracy } from "../../solvers/accuracy";
import type { Solution } from "../../solvers/question";
import { tickOf } from "../horizon/problem";
import { timeAtReviews } from "../reviews/time";
import { ruinProbability } from "../ruin-probability";
import { cumulantByConvolutions, hasConvolutions } from "./convolutions";
import { cumulantByDifferences } from "./derivatives";
import { timeQuantile } from "./quantile";
import { powersOf, tailOfTime } from "./tails";

export const TIME_STATISTICS = ["mean", "sd", "quantile"] as const;
type TimeStatistic = (typeof TIME_STATISTICS)[number];

function cumulant(model: Model, ruin: Solution, u: number, order: 1 | 2): Estimate {
  const infinite = (how: string): Error =>
    unavailable(
      `The ${order === 1 ? "mean" : "standard deviation"} of the time of ruin is ${how}. Ask for a quantile.`,
    );
  const tail = tailOfTime(model);
  if (tail && tail.index <= order) throw infinite(`infinite: ${tail.reason}`);
  const direct =
    model.barrier === undefined && hasConvolutions(model) ? cumulantByConvolutions(model, ruin, u, order) : UNKNOWN;
  if (direct.error <= Math.max(1e-7, 3 * targetAccuracy(model)) * direct.value) return direct;
  const best = better(cumulantByDifferences(model, u, order, powersOf(tail?.index ?? Infinity, order)), direct);
  if (!tail && !(best.error < best.value)) throw infinite("infinite, or too large to compute");
  return best;
}

function standardDeviation(model: Model, ruin: Solution, u: number): Estimate {
  const { value, error } = cumulant(model, ruin, u, 2);
  // Ruin that can fall on one tick only has no spread.
  if (Math.abs(value) <= error && error < 1e-5 * tickOf(model) ** 2) return { value: 0, error: 0 };
  return { value: Math.sqrt(value), error: error / (2 * Math.sqrt(value)) };
}

/** A statistic of the time of ruin, given ruin, as a function of u. `level` is for the quantile alone. */
export function timeStatistic(model: Model, statistic: TimeStatistic, level: number): (u: number) => Estimate {
  const ruin = ruinProbability(model, Infinity, "any");
  return (u) => {
    const ultimate = ruin.at(u);
    if (accepted(ultimate) === 0) {
      throw unavailable(
        `Ruin from a surplus of ${u} is impossible, or rarer than ${NEGLIGIBLE}, so there is no time to describe.`,
      );
    }
    if (model.reviews) return timeAtReviews(model, statistic, level, u, ultimate);
    if (u === 0 && model.volatility > 0) return { value: 0, error: 0 };
    if (statistic === "quantile") return timeQuantile(model, u, level, ultimate);
    const { value, error } = statistic === "mean" ? cumulant(model, ruin, u, 1) : standardDeviation(model, ruin, u);
    // Differences would magnify the error of a cluster's table, so they leave it out and it counts once, here.
    return { value, error: error + (model.tableError?.() ?? 0) * value };
  };
}

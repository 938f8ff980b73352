import { jumpsOf } from "../../distributions/cluster/jumps";
import type { CompoundProcess } from "../../distributions/compound";
import { unavailable } from "../../errors";
import type { Estimate } from "../../numerics/estimate";
import { exact } from "../../numerics/estimate-arithmetic";
import { totalOf } from "../../solvers/total";
import { type AmountStatistic, isMoment } from "../statistics";
import { totalQuantile, totalTailMean } from "./quantile";

/** The order of the claims' moment that a statistic needs. */
const ORDERS: Partial<Record<AmountStatistic, number>> = { mean: 1, stoploss: 1, tvar: 1, sd: 2, skewness: 3 };

/** The cumulants of a compound Poisson total are the moments of its jumps, times their mean number. */
function momentOf(process: CompoundProcess, period: number, statistic: "mean" | "sd" | "skewness"): number {
  const streams = process.streams.filter(({ rate }) => rate > 0);
  if (streams.length === 0 && statistic !== "skewness") return 0;
  if (streams.length === 0) throw unavailable("The total is always 0, so it has no skewness.");
  const { rate, sizes } = jumpsOf({ ...process, streams });
  if (statistic === "mean") return period * rate * sizes.mean;
  const sd = Math.sqrt(period * rate * sizes.moment(2));
  return statistic === "sd" ? sd : sizes.moment(3) / sizes.moment(2) / sd;
}

/** A statistic of the total of a period, as a function of the amount or the level at which it is taken. */
export function totalStatistic(
  process: CompoundProcess,
  period: number,
  statistic: AmountStatistic,
): (at: number) => Estimate {
  const order = ORDERS[statistic] ?? 0;
  if (process.streams.some(({ rate, sizes }) => rate > 0 && sizes.tailIndex <= order)) {
    throw unavailable(
      `The total's ${statistic} is infinite: the claims have no finite moment of order ${order}. ` +
        "Its quantiles exist, and a policy limit makes every moment finite.",
    );
  }
  if (isMoment(statistic)) return () => exact(momentOf(process, period, statistic));
  const total = totalOf(process, period);
  if (!total) return () => exact(statistic === "cdf" ? 1 : 0);
  const mean = momentOf(process, period, "mean");
  return {
    cdf: (x: number) => total.chance("below", x),
    survival: (x: number) => total.chance("above", x),
    limited: (x: number) => total.limited(x),
    stoploss: (x: number) => (x > total.origin.floor ? total.stopLoss(x) : exact(mean - x)),
    quantile: (level: number) => totalQuantile(total, level),
    tvar: (level: number) => totalTailMean(total, level, mean),
  }[statistic];
}

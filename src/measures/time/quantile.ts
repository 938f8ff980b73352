import type { Model } from "../../model/model";
import { type Estimate, UNKNOWN } from "../../numerics/estimate";
import { better } from "../../numerics/estimate-arithmetic";
import { targetAccuracy } from "../../solvers/accuracy";
import type { Solution } from "../../solvers/question";
import { lastTick, tickOf } from "../horizon/problem";
import { horizonTolerance } from "../horizon/tolerance";
import { type LeastSearch, leastMeeting } from "../least";
import { roughTime } from "../rough-ruin";
import { ruinProbability, ruinRoughly } from "../ruin-probability";
import { roughQuantile } from "./derivatives";

/** The search ends this many times above or below its first guess. */
const SPAN = 1e30;
/** No probability is asked for to more digits than this. */
const TIGHTEST = 1e-11;
/** Beyond this level, a probability that is good to a few percent says nothing of the time. */
const MOST_ROUGH_LEVEL = 0.96;

/** The least time by which the share `level` of all ruin from u has occurred. */
export function timeQuantile(model: Model, u: number, level: number, ultimate: Estimate): Estimate {
  const [tick, size] = [tickOf(model), level * ultimate.value];
  // The odds against ruin by a time are nearly linear in their logarithm, in both tails.
  const oddsFrom =
    (ruinBy: (horizon: number) => Solution | undefined) =>
    (time: number): Estimate => {
      if (time === 0 && tick === 0) return { value: Infinity, error: 0 };
      const { value, error } = ruinBy(lastTick(time, tick))?.at(u) ?? UNKNOWN;
      if (value <= 0) return { value: Infinity, error: 0 };
      return { value: ultimate.value / value - 1, error: (error * (ultimate.value / value) + ultimate.error) / value };
    };
  const usual = horizonTolerance(model, size);
  const search = (relative: number, start: Pick<LeastSearch, "guess" | "roughly">): Estimate => {
    const odds = oddsFrom((horizon) => ruinProbability(model, horizon, "any", { ...usual, relative }));
    return leastMeeting(odds, { ...start, target: (1 - level) / level, span: SPAN });
  };
  // Without a cheap approximation, a few solutions at real discount rates are the cheapest way to a good start.
  const isCheap = level < MOST_ROUGH_LEVEL && ruinRoughly(model, roughTime(model, u), size) !== undefined;
  let time = search(
    usual.relative,
    isCheap
      ? { guess: roughTime(model, u), roughly: oddsFrom((horizon) => ruinRoughly(model, horizon, size)) }
      : { guess: roughQuantile(model, u, level) },
  );
  // Where ruin accrues slowly, the time has fewer digits than the probability.
  const shortfall = time.error / time.value / (targetAccuracy(model, true) / 2);
  if (shortfall > 1)
    time = better(time, search(Math.max(usual.relative / shortfall / 4, TIGHTEST), { guess: time.value }));
  return tick > 0 ? { ...time, value: tick * Math.round(time.value / tick) } : time;
}

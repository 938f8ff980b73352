import { unavailable } from "../errors";
import { motionOf } from "./motion";
import { type PathModel, refuseRuinByDrift } from "./path-model";
import { PlainPath } from "./plain-path";
import { Random } from "./random";
import { reviewsWithin, volumeOf } from "./reviews/calendar";

/** The surplus at equally spaced times, or at reviews. A ruined path ends early, on its surplus at ruin. */
export interface SamplePath {
  readonly times: number[];
  readonly surpluses: number[];
  readonly ruined: boolean;
}

/** About the width of a chart in pixels. */
const INTERVALS = 400;
/** A few seconds' work. */
const MOST_EVENTS = 20_000_000;
/** With a volatility and a barrier b, a step takes about (b / this / σ)². */
const SPREADS_TO_BARRIER = 12;

/** Paths of the surplus under the model's own law, to be drawn in a chart. */
export function samplePaths(model: PathModel, u: number, horizon: number, count: number, seed: number): SamplePath[] {
  const { waits, claimRate, gains, reviews, volatility, barrier } = model;
  const steps = reviews ? reviewsWithin(reviews, horizon) : INTERVALS;
  const end = reviews ? steps * reviews.interval : horizon;
  const volume = reviews ? (1 + volumeOf(reviews, steps)) / 2 : 1;
  const claims = waits ? volume * (claimRate || 1 / waits.typical) : 0;
  const reflections = reviews ? 0 : ((SPREADS_TO_BARRIER * volatility) / barrier) ** 2;
  if (!(count * (steps + end * (claims + (gains?.rate ?? 0) + reflections)) <= MOST_EVENTS)) {
    throw unavailable("These paths hold too many claims, gains or steps to draw. Shorten the horizon.");
  }
  refuseRuinByDrift(model);
  const [motion, random, stride] = [motionOf(model, count), new Random(seed), Math.ceil(steps / INTERVALS)];
  return Array.from({ length: count }, () => {
    const path = new PlainPath(model, motion, u, random);
    const [times, surpluses] = [[0], [path.state.surplus]];
    for (let step = 0; step < steps && !path.ruined;) {
      const mark = Math.min(step + stride, steps);
      for (; step < mark && !path.ruined; step++) {
        if (reviews) path.review(reviews, step);
        else path.watch(horizon / steps);
      }
      times.push((end * mark) / steps);
      surpluses.push(path.state.surplus);
    }
    return { times, surpluses, ruined: path.ruined };
  });
}

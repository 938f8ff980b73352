import type { Estimate } from "../numerics/estimate";
import { byContinuousPaths } from "./continuous";
import { byLadder, hasLadder } from "./ladder";
import { type PathModel, refuseRuinByDrift, ruinsByDrift } from "./path-model";
import { Random } from "./random";
import { byReviewPaths } from "./reviews";
import { reviewsWithin } from "./reviews/calendar";
import { driftAt } from "./single-claim";
import { Tally } from "./tally";
import type { Estimand, Run } from "./estimand";

/** Multiples of a typical claim at which a variable premium is taken to have settled. */
const FAR_SURPLUSES = [1e12, 1e15, 1e18];
/** Anything smaller is 0. */
const NEGLIGIBLE = 1e-300;

/** The premium between two claims always covers the second, and nothing takes it away before. */
function neverFalls({ claims, waits, premium, volatility, barrier, reviews }: PathModel): boolean {
  if (volatility > 0 || premium.kind !== "constant" || premium.rate < 0 || (reviews?.interest ?? 0) < 0) return false;
  return !waits || (claims.max <= premium.rate * waits.min && claims.max <= barrier);
}

/** From any surplus there is a chance of falling all the way. */
function canFall({ claims, waits, volatility, dependence }: PathModel): boolean {
  const anyClaim = !!waits && claims.max === Infinity && dependence?.kind !== "joint";
  return volatility > 0 || anyClaim || (waits?.min === 0 && claims.max > 0 && !dependence);
}

/** The surplus keeps coming back: it is held down by a barrier, or makes no net profit far out. */
function isRuinCertain(model: PathModel): boolean {
  const { premium, claims, barrier, reviews } = model;
  if (reviews?.growth) return false;
  if (barrier < Infinity && canFall(model)) return true;
  if (premium.kind === "constant" && !reviews?.interest) return model.drift <= 0;
  return canFall(model) && FAR_SURPLUSES.every((multiple) => driftAt(model, multiple * claims.typical) <= 0);
}

/** The answer where a theorem gives it, and no simulation could. */
function byTheorem({ model, delta, horizon, penalty, w0 }: Estimand, u: number): number | undefined {
  if (model.reviews) reviewsWithin(model.reviews, horizon);
  if (neverFalls(model)) return 0;
  const oscillates = model.volatility > 0 && !model.reviews;
  const fixed = typeof penalty === "number" && (w0 === penalty || !(oscillates || ruinsByDrift(model)));
  if (fixed && delta === 0 && horizon === Infinity && isRuinCertain(model)) return penalty;
  refuseRuinByDrift(model);
  if (oscillates && u === 0) return w0;
  const paidAtDeficit = penalty !== 0 && (!!model.waits || !!model.reviews);
  return paidAtDeficit || (oscillates && w0 !== 0) ? undefined : 0;
}

function byPaths(run: Run): Estimate {
  const { reviews } = run.estimand.model;
  if (reviews) return byReviewPaths(run, reviews);
  return hasLadder(run.estimand) ? byLadder(run) : byContinuousPaths(run);
}

/** An estimate and its standard error. Without `paths` their number follows from their length. */
export function simulate(estimand: Estimand, u: number, seed: number, paths?: number): Estimate {
  const start = Math.min(u, estimand.model.barrier);
  const known = byTheorem(estimand, start);
  if (known !== undefined) return { value: known, error: 0 };
  const estimate = byPaths({ estimand, u: start, tally: new Tally(paths), random: new Random(seed) });
  return Math.abs(estimate.value) + estimate.error < NEGLIGIBLE ? { value: 0, error: 0 } : estimate;
}

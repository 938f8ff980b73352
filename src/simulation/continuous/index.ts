// Follows the surplus from claim to claim, under a continuous watch.
import { cached } from "../../cache";
import type { Estimate } from "../../numerics/estimate";
import { incrementsOf } from "../draws/increments";
import type { Estimand, Run } from "../estimand";
import { premiumAt } from "../path-model";
import { LOG_NOTHING } from "../tally";
import { localCoefficient } from "./decay";
import { ImportanceFunction } from "./importance";
import { followed } from "./paths";

/** Enough for a curve of surpluses by a few horizons. */
const KEPT_FUNCTIONS = 8;

/** The discount rate δ that minimises Chernoff's bound exp(δt − R(δ) u), and so makes ruin typical near the horizon t. */
function horizonDiscountOf({ model, horizon }: Estimand, u: number): number {
  if (horizon === Infinity) return 0;
  let rate = 1 / model.claims.typical;
  const logBound = (discount: number): number => {
    rate = localCoefficient(incrementsOf(model), premiumAt(model, u / 2), discount, u + model.claims.high, rate);
    return discount * horizon - rate * u;
  };
  let best = { discount: 0.5 / horizon, log: logBound(0.5 / horizon) };
  while (best.log > LOG_NOTHING) {
    const discount = best.discount * Math.SQRT2;
    const log = logBound(discount);
    if (!(log < best.log)) break;
    best = { discount, log };
  }
  return best.discount;
}

const importanceOf = cached(KEPT_FUNCTIONS, (estimand: Estimand) => new ImportanceFunction(estimand));

export function byContinuousPaths(run: Run): Estimate {
  const { estimand, u } = run;
  const discount = horizonDiscountOf(estimand, u);
  return followed(run, importanceOf({ ...estimand, delta: estimand.delta + discount, horizon: Infinity }), discount);
}

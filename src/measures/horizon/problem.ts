import type { Distribution } from "../../distributions/distribution";
import type { Model } from "../../model/model";
import type { Complex } from "../../numerics/complex";
import { place } from "../../numerics/lattice/span";
import type { Payments } from "../../solvers/double-transform/explicit";
import { processOf } from "../../solvers/process";
import type { Question } from "../../solvers/question";
import { spanOf } from "../../distributions/lattice-law";

/** Ruin in a model, by the causes that count 1 and not 0. */
export interface Ruin {
  readonly model: Model;
  readonly counted: Payments;
}

/** A model in which only a constant premium of 0 or more and the claims move the surplus, up to a horizon. */
export interface RenewalBook {
  readonly model: Model;
  readonly waits: Distribution;
  readonly premium: number;
  readonly horizon: number;
  /** The time on whose multiples every claim falls, or 0. */
  readonly tick: number;
}

export const discounted = ({ model, counted }: Ruin, delta: Complex): Question => ({
  model,
  delta,
  penalty: { kind: "constant", amount: counted.byClaim },
  w0: counted.byOscillation,
});

/** The time on whose multiples every claim falls, or 0 if there is none. */
export const tickOf = ({ waits }: Model): number => (waits && !waits.hasDensity ? spanOf(waits) : 0);

/** The last time up to the horizon at which ruin can fall. */
export const lastTick = (horizon: number, tick: number): number =>
  tick > 0 ? tick * place(horizon, tick).index : horizon;

/** About how many claims come by the horizon, also where the mean wait is infinite. */
export const claimCount = ({ waits }: Model, horizon: number): number =>
  waits ? horizon / Math.min(waits.mean, 4 * waits.typical) : 0;

/** The highest rate at which a wait leaves one of its phases. */
export const fastestRate = (model: Model): number =>
  model.waits?.phases ? Math.max(...processOf(model).waits.rates.map((rates, i) => -rates[i])) : Infinity;

export function renewalBookOf(model: Model, horizon: number): RenewalBook | undefined {
  const { waits, premium, gains, volatility, barrier } = model;
  if (!waits || premium.kind !== "constant" || premium.rate < 0) return undefined;
  const isPlain = !gains && volatility === 0 && barrier === undefined;
  return isPlain ? { model, waits, premium: premium.rate, horizon, tick: tickOf(model) } : undefined;
}

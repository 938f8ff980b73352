import type { Expression } from "../model/model";
import type { PathModel } from "./path-model";
import type { Random } from "./random";
import type { Tally } from "./tally";

/** With atoms a claim can take exactly the whole surplus, or fall exactly on the horizon. Rounding must not decide. */
export const ROUNDING = 1 + 1e-12;

/** What is left of the funds. A surplus that is 0 but for rounding is 0, and so no ruin. */
export function surplusAfter(funds: number, outgo: number): number {
  return outgo > funds && outgo - funds <= (ROUNDING - 1) * Math.abs(outgo) && outgo < Infinity ? 0 : funds - outgo;
}

/** Asks for E[exp(−δT) · penalty; T ≤ horizon]. */
export interface Estimand {
  readonly model: PathModel;
  readonly delta: number;
  /** Infinity for ultimate ruin. */
  readonly horizon: number;
  /** Paid at ruin by a claim: an amount, or an expression in the surplus before ruin and the deficit. */
  readonly penalty: number | Expression;
  /** Paid at ruin by oscillation. */
  readonly w0: number;
}

/** One simulation, from the surplus u. */
export interface Run {
  readonly estimand: Estimand;
  readonly u: number;
  readonly random: Random;
  readonly tally: Tally;
}

export function penaltyAt({ penalty }: Estimand, surplus: number, deficit: number): number {
  return typeof penalty === "number" ? penalty : penalty.evaluate(surplus, deficit);
}

/** The size of the penalty, for judging where draws matter: 0 where it overflows or is no number. */
export function penaltySize(estimand: Estimand, surplus: number, deficit: number): number {
  const size = Math.abs(penaltyAt(estimand, surplus, deficit));
  return size < Infinity ? size : 0;
}

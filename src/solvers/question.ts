import type { Expression, Model } from "../model/model";
import type { Complex } from "../numerics/complex";
import type { Estimate } from "../numerics/estimate";

/** What is paid at ruin by a claim, from the surplus x before it and the deficit y. */
export type Penalty =
  | { readonly kind: "constant"; readonly amount: number }
  /** The expression's first variable is x and its second y. */
  | { readonly kind: "expression"; readonly w: Expression }
  /** A unit impulse at the given x, y or both, which makes φ their discounted density. */
  | { readonly kind: "density"; readonly surplus?: number; readonly deficit?: number };

/**
 * At an exit the process ends, and `reward` is paid. At a barrier, which replaces the model's own, all surplus above
 * the level is paid out, and each unit of it is worth `reward`.
 */
export interface UpperBoundary {
  readonly kind: "exit" | "barrier";
  readonly level: number;
  readonly reward: number;
}

/**
 * Asks for φ(u) = E[exp(−δT) · penalty; T < ∞] as a function of the initial surplus u, to which the discounted
 * rewards of an upper boundary are added.
 */
export interface Question {
  readonly model: Model;
  /** Its real part is 0 or more. It is complex only when a law in time is being inverted. */
  readonly delta: Complex;
  readonly penalty: Penalty;
  /** Paid at ruin by oscillation. */
  readonly w0: number;
  readonly upper?: UpperBoundary;
}

/** The boundary that the surplus meets first: the question's, or the model's barrier. */
export function upperBoundaryOf({ model: { barrier }, upper }: Question): UpperBoundary | undefined {
  const isFirst = barrier === undefined || (upper && (upper.kind === "barrier" || upper.level <= barrier));
  return isFirst ? upper : { kind: "barrier", level: barrier, reward: 0 };
}

export interface Method {
  readonly name: string;
  readonly source: string;
}

/** `value` and `imaginary` are the parts of φ(u); `error` is absolute and covers both. */
export interface Answer extends Estimate {
  readonly imaginary: number;
  readonly method: Method;
}

export interface Solution {
  /** The same u gives the same bits, whatever was asked before. */
  at(u: number): Answer;
  /**
   * The value of `at` where that is real and known at once to be accurate, and otherwise NaN. A closed form has it,
   * since making and checking an `Answer` takes as long as its exponentials do.
   */
  readonly accurateAt?: (u: number) => number;
}

export interface Solver {
  applies(question: Question): boolean;
  /** Throws #N/A where there is no number, such as an infinite expectation. */
  solve(question: Question): Solution;
}

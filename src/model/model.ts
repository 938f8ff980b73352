import type { CompoundProcess } from "../distributions/compound";
import type { Distribution } from "../distributions/distribution";
import type { Band } from "../distributions/payment/bands";
import type { Excess } from "./expressions/excess";

/** Arithmetic in one or two variables, as typed by the user. */
export interface Expression {
  /** Canonical text. */
  readonly text: string;
  /** Plain arithmetic: the result may be NaN or infinite. */
  evaluate(first: number, second: number): number;
  readonly usesFirst: boolean;
  readonly usesSecond: boolean;
  /** The expression jumps or bends only where one of these changes sign. Inner ones come first. */
  readonly switches: readonly Switch[];
  /** Present when the expression is an excess of the second variable over a level. */
  readonly excess?: Excess;
}

export interface Switch {
  evaluate(first: number, second: number): number;
  readonly usesFirst: boolean;
  readonly usesSecond: boolean;
}

/** Income per unit time, net of expenses and reinsurance, and with interest unless there are reviews. It may be negative. */
export type Premium = { readonly kind: "constant"; readonly rate: number } | VariablePremium;

export interface VariablePremium {
  readonly kind: "variable";
  rateAt(surplus: number): number;
  /** Positive surpluses at which the rate jumps or bends, in increasing order. */
  readonly breaks: readonly number[];
  /** Present when the rate is rate + interest · surplus. */
  readonly affine?: { readonly rate: number; readonly interest: number };
}

/** Joins the rank a of a wait to the rank b of its claim. */
export interface Copula {
  readonly kind: "copula";
  readonly family: "FGM" | "Frank" | "Clayton" | "Gumbel" | "Gaussian";
  readonly parameter: number;
  /** P(claim's rank > b, given a). Each rank comes with its complement, so that both tails keep their digits. */
  conditionalSurvival(a: number, aComplement: number, b: number, bComplement: number): number;
  density(a: number, aComplement: number, b: number, bComplement: number): number;
  /** The least rank of a claim after a wait of rank a, where that is above 0. The density has an edge there. */
  readonly leastRank?: (a: number) => number;
}

/** After a wait t the claim is drawn from `soon` with probability exp(−beta·t), else from `late`. */
export interface Boudreault {
  readonly kind: "boudreault";
  readonly beta: number;
  readonly soon: Distribution;
  readonly late: Distribution;
}

/** The wait t and an amount y have this density; the claim is what the bands pay of y. */
export interface JointDensity {
  readonly kind: "joint";
  density(t: number, y: number): number;
  /** Their slopes are 1. Absent when the claim is y itself. */
  readonly bands?: readonly Band[];
  /** In (t, y), as for an expression. */
  readonly switches: readonly Switch[];
}

export type Dependence = Copula | Boudreault | JointDensity;

export interface Gains {
  readonly sizes: Distribution;
  /** Of a Poisson process; above 0. */
  readonly rate: number;
}

/** Ruin is tested only at these dates: U(k + 1) = exp(interest · interval) · U(k) + the period's result. */
export interface Reviews {
  readonly interval: number;
  readonly interest: number;
  /** Period k, from 0, has its claim rates and its premium multiplied by exp(growth · k · interval). */
  readonly growth: number;
}

/** A surplus process as the solvers see it: lines, policy terms, treaties, expenses and stresses are already applied. */
export interface Model {
  /** The law of a downward jump: a net claim, or a cluster of them under a `rate cv`. Under dependence, its marginal. */
  readonly claims: Distribution;
  /** The relative error of `claims` where it is a table of clusters, which this makes; otherwise 0. */
  tableError?(): number;
  /** The law of the time between claims, exponential for Poisson arrivals. Absent when no claims arrive. */
  readonly waits?: Distribution;
  /** Claims per unit time in the long run: 1 / the mean wait. */
  readonly claimRate: number;
  /** The waits are exponential, however they were written, or no claims arrive. */
  readonly poisson: boolean;
  /** The same claims by their cumulant, which needs no table of clusters. For Poisson arrivals with no dependence. */
  readonly compound?: CompoundProcess;
  readonly premium: Premium;
  readonly gains?: Gains;
  readonly volatility: number;
  readonly dependence?: Dependence;
  /** All surplus above it is paid out at once, or at each review. */
  readonly barrier?: number;
  readonly reviews?: Reviews;
  /**
   * Premium plus expected gains less expected claims, per unit time; NaN when the premium is variable.
   * It comes from the loading where one was given, so a thin loading keeps its digits and a zero one is exactly 0.
   */
  readonly drift: number;
}

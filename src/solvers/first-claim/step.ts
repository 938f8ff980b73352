import type { Model } from "../../model/model";
import type { Complex } from "../../numerics/complex";
import { Piecewise } from "../../numerics/piecewise";
import type { PointMass } from "../../numerics/volterra/lattice/equation";
import type { Penalty } from "../question";

export const premiumOf = ({ premium }: Model): number => (premium.kind === "constant" ? premium.rate : NaN);

/** h(u): the discounted penalty that the next step brings from the surplus u. */
export interface StepSource {
  readonly curve: Piecewise;
  /** A point mass besides the curve. */
  readonly impulse?: PointMass;
  /** A relative error that is the same at every resolution. */
  readonly error?: number;
}

/** A constant penalty needs no source of its own, since it has `down`. */
type VaryingPenalty = Exclude<Penalty, { kind: "constant" }>;

/** The two tails of the discounted law K of the step X from one claim to the next. */
export interface StepTails {
  /** K(X > x). */
  readonly up: Piecewise;
  /** K(X < −y). */
  readonly down: Piecewise;
  source(penalty: VaryingPenalty): StepSource;
}

/**
 * With Poisson arrivals K holds the rates of the jumps instead. With T(x) = up(x) above 0 and −down(−x) below, and
 * φ = 0 below 0, the Gerber-Shiu function solves
 *
 *   defect · φ(u) − premium · φ′(u) − diffusion · φ″(u) − ∫ T(s − u) φ(ds) = h(u).
 *
 * No term there is a difference of nearly equal numbers, so thin loadings keep their digits.
 */
export interface SurplusStep extends StepTails {
  /** 1 less the mass of K; or δ. */
  readonly defect: Complex;
  /** Both are 0 unless arrivals are Poisson. The diffusion is σ²/2. */
  readonly premium: number;
  readonly diffusion: number;
  /** E[X] without discount, from the model's own drift. */
  readonly mean: number;
  /** Where a heavy upper tail was cut off, if what lies beyond could outweigh the mean and the defect. */
  readonly cutOffAt?: number;
}

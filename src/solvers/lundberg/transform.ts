import type { Complex } from "../../numerics/complex";
import type { Estimate } from "../../numerics/estimate";

/** A function's value, and its derivative to at least a few digits. */
export interface TransformValue extends Estimate<Complex> {
  readonly slope: Complex;
}

/** E[exp(zY)] for a law, or for a part of one. */
export interface Transform {
  /** The value at 0. */
  readonly mass: number;
  at(z: Complex): TransformValue;
  /** The value less the first one or two terms of its series at 0, without cancellation. */
  remainder(z: Complex, order: 1 | 2): Estimate<Complex>;
}

/** A place where a function is infinite, as distance^−order. */
export interface Pole {
  readonly at: Complex;
  readonly order: number;
}

/** The transform of phases, continued to the whole plane. */
export interface PhaseTransform extends Transform {
  /** A pole may be listed more than once. Its order is then the highest. */
  readonly poles: readonly Pole[];
  /** The absolute error of the poles that came as eigenvalues. */
  readonly poleError: number;
  /**
   * The transform, and then the same with one more of `poles` taken out each time. Together these see all that can be
   * seen of the phases from outside, whether or not the phases are minimal.
   */
  deflated(z: Complex, poles: readonly Complex[]): Complex[];
}

// For gains with phases (β, S, s), let Γ(u) be Φ at the end of a gain that passes u in each phase. With A = −d/du,
//
//   (A − S) Γ = s Φ,   and so   Φ − β Γ = β (A − S)⁻¹ 1 · A Φ,
//
// of which the second form does not cancel on a panel far wider than a gain.
import type { Phases } from "../../distributions/distribution";
import { type Matrix, block, product, tabulate } from "../../numerics/linalg/matrix";
import { memoisedUpTo } from "../../numerics/memo";
import { DERIVATIVE, TERMS, parity } from "../../numerics/piecewise";
import { triangularChain } from "../process/triangular";
import { Resolvent } from "./resolvent";

/** What gains at a rate of 1 add to a panel's equations. */
export interface GainBlocks {
  /** From the series of Φ to that of Φ − β Γ. */
  readonly operator: Matrix;
  /** From Γ at the right edge to the series of β Γ. */
  readonly inflow: Matrix;
  /** From the series of Φ to Γ at the left edge. */
  readonly outflow: Matrix;
  /** From Γ at the right edge to Γ at the left one. */
  readonly bypass: Matrix;
}

/** More than the distinct widths of any mesh. */
const KEPT_WIDTHS = 1000;

/** A triangular basis may be complex, and then leaves its rounding in the imaginary parts. */
const real = (matrix: Matrix): Matrix => ({ ...matrix, im: matrix.im.fill(0) });

export type GainConvolution = (width: number, terms: number) => GainBlocks;

/** The blocks depend on a panel's width alone, so they serve every mesh, penalty and δ. */
export function gainConvolution({ initial, rates, exit }: Phases): GainConvolution {
  const exits = exit.map((rate) => [rate]);
  const [chain, phases] = [triangularChain(initial, rates, exits), initial.length];
  return memoisedUpTo(KEPT_WIDTHS, (width: number, terms: number) => {
    const climb = tabulate(terms, terms, (a, b) => (2 * a + 1 - DERIVATIVE.re[a * TERMS + b]) / width);
    const atLeft = tabulate(1, terms, (_, b) => parity(b));
    const resolvent = new Resolvent(chain, climb, atLeft);
    const entering = resolvent.toInflow(tabulate(terms, 1, (a) => (2 * a + 1) / width));
    return {
      operator: real(product(block(resolvent.toExit(1), 0, 0, terms, terms), climb)),
      inflow: real(block(entering, 0, 0, terms, phases)),
      outflow: real(block(resolvent.toExit(0), terms, 0, phases, terms)),
      bypass: real(block(entering, terms, 0, phases, phases)),
    };
  });
}

import { cached } from "../../cache";
import type { Distribution } from "../../distributions/distribution";
import type { Estimate, Tolerance } from "../../numerics/estimate";
import { place } from "../../numerics/lattice/span";
import { FOURTH_DIFFERENCE, QUARTIC } from "../../numerics/lattice/stencil";
import { dot } from "../../numerics/linalg/linear";
import type { Answer, Method, Solution } from "../../solvers/question";
import { latticeMasses, spanOf } from "../../distributions/lattice-law";
import { refined } from "../../numerics/lattice/refinement";
import type { RenewalBook } from "./problem";
import { SealLattice } from "./seal-lattice";
import { allowedError } from "./tolerance";

const SOURCE = "Seal's formulae and Takács's ballot theorem";
const EXACT: Method = { name: "Seal's formulae on the lattice of the claims", source: SOURCE };
const REFINED: Method = { name: "Seal's formulae on ever finer lattices", source: SOURCE };

/** No lattice is used that takes more cells or terms; the terms are a second or so of work. */
const MOST_CELLS = 2 ** 20;
const MOST_TERMS = 4e8;

/** ψ(·, t) for claims on one lattice. */
class SealCurves {
  private readonly curve = cached(4, (offset: number) => this.lattice.curve(offset));

  constructor(
    private readonly lattice: SealLattice,
    private readonly width: number,
  ) {}

  exactly(u: number): Estimate {
    const { index, offset } = place(u, this.width);
    return { value: this.curve(offset)[index] ?? 0, error: this.lattice.rounding() };
  }

  /** From the one curve that serves every u, unless a kink or an end is too near for the error aimed at. */
  at(u: number, tolerance: Tolerance): Estimate {
    // With the horizon midway between two steps the error is of the second order, however small the premium.
    const offset = (1.5 - (this.lattice.income % 1)) % 1;
    const curve = this.curve(offset);
    const position = u / this.width - offset;
    const first = Math.max(Math.round(position) - 2, 0);
    const near = Array.from({ length: QUARTIC.points }, (_, i) => curve[first + i] ?? 0);
    const value = QUARTIC.interpolate(near, position - first, 0);
    const rounding = this.lattice.rounding();
    const misfit = Math.abs(dot(FOURTH_DIFFERENCE, near)) / (position < 0 ? 1 : 8);
    return misfit <= allowedError(tolerance, value) + rounding ? { value, error: rounding } : this.exactly(u);
  }
}

/** Claims are capped at `cap`. Undefined if the lattice is too large. */
const gridOf = cached(32, (claims: Distribution, expected: number, income: number, width: number, cap: number) => {
  if (Math.min(cap, claims.max) / width > MOST_CELLS / 4 || income / width > 16 * MOST_CELLS) return undefined;
  const masses = latticeMasses(claims, width, width * (Math.ceil(cap / width) + 4));
  const lattice = new SealLattice(masses, expected, income / width);
  return lattice.length <= MOST_CELLS && lattice.cost() <= MOST_TERMS ? new SealCurves(lattice, width) : undefined;
});

/** An amount that every lattice divides, so that the worst kinks fall on nodes. */
function anchorOf(claims: Distribution, coarsest: number): number {
  const { values, weights } = claims.atoms;
  const span = spanOf(claims);
  if (span > coarsest / 64) return span;
  let heaviest = -1;
  for (let i = 0; i < values.length; i++) if (values[i] > 0 && !(weights[i] < weights[heaviest])) heaviest = i;
  return values[heaviest] ?? claims.kinks[0] ?? coarsest;
}

/**
 * The probability of ruin by the horizon for Poisson claims and a constant premium, with no gains or volatility. The
 * error is Infinity where the lattices would be too large.
 */
export function bySeal({ model, premium, horizon }: RenewalBook, tolerance: Tolerance): Solution {
  const { claims } = model;
  const [expected, income] = [model.claimRate * horizon, premium * horizon];
  const size = Math.min(claims.mean, 4 * claims.typical);
  const coarsest = size * Math.max(1 / 4, expected ** 0.25 / 8);
  const anchor = anchorOf(claims, coarsest);
  const widest = anchor * 2 ** Math.floor(Math.log2(coarsest / anchor));
  const span = claims.hasDensity ? 0 : spanOf(claims);
  return {
    at(u: number): Answer {
      // A claim above the surplus and all the premium ruins, whatever its size.
      const least = income + 4 * size;
      const cap = Math.min(claims.max, least * 4 ** Math.max(1, Math.ceil(Math.log2((u + income) / least) / 2)));
      // Once the lattice is nearly as fine as that of the claims themselves, that one is taken.
      let exact: Estimate | undefined;
      const estimate = refined(
        (halvings) => {
          const width = widest / 2 ** halvings;
          if (span < width / 4) return gridOf(claims, expected, income, width, cap)?.at(u, tolerance);
          exact = gridOf(claims, expected, income, span, cap)?.exactly(u);
          return undefined;
        },
        2,
        tolerance,
      );
      return { ...(exact ?? estimate), imaginary: 0, method: exact ? EXACT : REFINED };
    },
  };
}

// Galerkin's form of φ ↦ φ ∗ p − φ on panels, p being the law of a claim and S its survival function. For f on one panel
// and 0 elsewhere,
//
//   (f ∗ p)(x) − f(x) = −∫ S(x − s) f(ds).
//
// The right side keeps its digits on panels far wider than a claim.
import { type Matrix, asColumn, copy } from "../../numerics/linalg/matrix";
import { memoisedUpTo } from "../../numerics/memo";
import { type Kernel, TERMS, realSquare, tailBlock } from "../../numerics/piecewise";
import type { ClaimLaw } from "../forcing";
import { survivalTable } from "../tables";

/** A block depends on widths and distance alone, so it serves every mesh, penalty and δ. There is one for each law. */
export interface Convolution {
  /** From the series of f on a panel to that of f ∗ p − f on the same one. */
  within(width: number): readonly Matrix[];
  /** From a panel of width `origin` to one of width `target` that starts `gap` after it ends; none where it is 0. */
  apart(gap: number, target: number, origin: number): readonly (Matrix | undefined)[];
}

/** Each takes 2 KiB. */
const KEPT_BLOCKS = 30_000;
/** Those of a few panels against all below them. */
const KEPT_MOMENTS = 5000;
/** More than the distinct widths of any mesh. */
const KEPT_WIDTHS = 500;

/** A gap of minus their width makes the two panels one. */
function blockOf(survival: Kernel, gap: number, target: number, origin: number): Matrix {
  const means = tailBlock(survival, { from: 0, to: target }, { from: -gap - origin, to: -gap }, TERMS);
  for (let a = 0; a < TERMS; a++) for (let b = 0; b < TERMS; b++) means[a * TERMS + b] *= 2 * a + 1;
  return realSquare(means);
}

function hasMassBetween(law: ClaimLaw, near: number, far: number): boolean {
  const beyond = law.survival(near);
  return beyond > 0 && far > law.min && (law.hasDensity || beyond > law.survival(far));
}

/** Neighbouring blocks need the same moments of S. */
const momentsOf = (law: ClaimLaw): Kernel =>
  memoisedUpTo(KEPT_MOMENTS, (from: number, to: number, count: number) =>
    copy(asColumn(survivalTable(law).moments(from, to, count))),
  );

export function convolutionOf(laws: readonly ClaimLaw[]): Convolution {
  const survivals = laws.map(momentsOf);
  return {
    within: memoisedUpTo(KEPT_WIDTHS, (width: number) =>
      survivals.map((survival) => blockOf(survival, -width, width, width)),
    ),
    apart: memoisedUpTo(KEPT_BLOCKS, (gap: number, target: number, origin: number) =>
      laws.map((law, i) =>
        hasMassBetween(law, gap, gap + target + origin) ? blockOf(survivals[i], gap, target, origin) : undefined,
      ),
    ),
  };
}

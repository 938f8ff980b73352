// Galerkin's form of φ ↦ φ ∗ p − φ on panels, p being the law of a claim and S its survival function. For f on one panel
// and 0 elsewhere,
//
//   (f ∗ p)(x) − f(x) = −∫ S(x − s) f(ds).
//
// S has no atoms and no poles, and the right side keeps its digits on panels far wider than a claim. The derivative is
// moved to the wider of the two panels, since the jumps at the ends of a narrow one would cancel.
import { type Matrix, asColumn, copy } from "../../numerics/linalg/matrix";
import { memoisedUpTo } from "../../numerics/memo";
import { type Kernel, TERMS, convolutionBlock, parity, realSquare } from "../../numerics/piecewise";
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

/** For a target no wider than the origin. A gap of minus their width makes them one panel. */
function ontoNarrower(survival: Kernel, gap: number, target: number, origin: number): Matrix {
  const trial = { from: -gap - origin, to: -gap };
  const means = convolutionBlock(survival, { from: 0, to: target }, trial, TERMS).re;
  const [atStart, atEnd] = [trial.from, trial.to].map((end) => survival(0 - end, target - end, 2 * TERMS).re);
  const block = realSquare();
  for (let a = 0; a < TERMS; a++) {
    // The derivative of P[b] is that of P[b − 2] plus (4b − 2) P[b − 1].
    for (let b = 0, slope = 0, before = 0; b < TERMS; b++) {
      block.re[a * TERMS + b] = (2 * a + 1) * (atEnd[a] - parity(b) * atStart[a] - slope);
      const next = before + (4 * b + 2) * means[a * TERMS + b];
      before = slope;
      slope = next;
    }
  }
  return block;
}

function blockApart(law: ClaimLaw, survival: Kernel, gap: number, target: number, origin: number): Matrix | undefined {
  const [near, far] = [law.survival(gap), gap + target + origin];
  if (near === 0 || far <= law.min || (!law.hasDensity && near === law.survival(far))) return undefined;
  if (target <= origin) return ontoNarrower(survival, gap, target, origin);
  // A narrower origin is the same problem with the axis reversed.
  const [{ re }, block] = [ontoNarrower(survival, gap, origin, target), realSquare()];
  for (let a = 0; a < TERMS; a++) {
    for (let b = 0; b < TERMS; b++) {
      block.re[a * TERMS + b] = (parity(a + b) * (2 * a + 1) * (origin / target) * re[b * TERMS + a]) / (2 * b + 1);
    }
  }
  return block;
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
      survivals.map((survival) => ontoNarrower(survival, -width, width, width)),
    ),
    apart: memoisedUpTo(KEPT_BLOCKS, (gap: number, target: number, origin: number) =>
      laws.map((law, i) => blockApart(law, survivals[i], gap, target, origin)),
    ),
  };
}

import { cached, memoised } from "../../cache";
import { laplaceExponent } from "../../distributions/compound";
import type { Distribution } from "../../distributions/distribution";
import { laplaceRemainder } from "../../distributions/laplace";
import { byPatches } from "../../numerics/analytic";
import { type Complex, complex, mul, neg, scale, shift, sub } from "../../numerics/complex";
import { nodeOf } from "../../numerics/inversion/contour";
import { stepSymbol } from "../double-transform/wiener-hopf";
import {
  type StepTransform,
  type WalkOnCircle,
  firstPoints,
  incomeOf,
  lengthOf,
  nodeAt,
  withConjugates,
} from "./circle";
import { copulaPart } from "./copula-part";
import { copulaTermsOf } from "./copula-terms";
import { TILT, centred, fromRight, spitzerCurve } from "./spitzer";

// φ(u) = E[exp(−δT)] on a lattice in u, at the nodes δ of a contour. The surplus after each claim is a random walk. With
// the claim Y, its wait W and the income Z of circle.ts, a step has the transform K(s) = E[exp(−sY − (δ − Z(s)) W)].

/** Of φ, for a single claim before the killing. The claims and the income cancel as the root of their number. */
const ROUNDING = 4e-16;
/** So many products of a copula double the work. */
const TERMS_TO_A_POINT = 60;

/** The transforms less 1 that all lattices on a circle share. */
const transformsOf = cached(2, (walk: WalkOnCircle) => {
  const { model, waits, time, periods } = walk;
  const { compound, claimRate } = model;
  // Without gains or a volatility, δ − Z takes evenly spaced values: node · periods − k counts them.
  const spaced = (n: number): Complex =>
    scale(complex(time.damping - TILT / periods, (2 * Math.PI * n) / periods), 1 / time.period);
  const ofWaits = (z: Complex): Complex => laplaceRemainder(waits, z, 1);
  return {
    ofClaims: cached(2, (law: Distribution) =>
      withConjugates((k) => {
        const s = nodeAt(walk, k);
        return compound ? scale(laplaceExponent(compound, s), 1 / claimRate) : laplaceRemainder(law, s, 1);
      }),
    ),
    // An exponential wait's own transform is quicker than a series.
    ofWaitsAt: waits.phases?.exit.length === 1 ? ofWaits : byPatches(ofWaits, nodeOf(time, 0).re / 2),
    ofSpacedWaits: memoised((extra) => withConjugates((n) => ofWaits(shift(spaced(n), extra)))),
  };
});

/** 1 − K. Under Boudreault's dependence the claims that come soon take the place of the others with the chance exp(−βW). */
function symbolOf(walk: WalkOnCircle, points: number, level: number): StepTransform | undefined {
  const { model, time, periods } = walk;
  const { claims, dependence } = model;
  const { ofClaims, ofSpacedWaits, ofWaitsAt } = transformsOf(walk);
  const income = model.gains || model.volatility > 0 ? incomeOf(walk, points, TILT) : undefined;
  const waitAt = (extra: number, spaced = ofSpacedWaits(extra)): StepTransform =>
    income
      ? (node, k) => ofWaitsAt(sub(shift(nodeOf(time, node), extra), income(k)))
      : (node, k) => spaced(node * periods - k);
  const [claim, wait] = [ofClaims(dependence?.kind === "boudreault" ? dependence.late : claims), waitAt(0)];
  const independent: StepTransform = (node, k) => stepSymbol(claim(k), wait(node, k));
  if (!dependence) return independent;
  if (dependence.kind === "boudreault") {
    const [soon, early] = [ofClaims(dependence.soon), waitAt(dependence.beta)];
    return (node, k) => sub(independent(node, k), mul(shift(early(node, k), 1), sub(soon(k), claim(k))));
  }
  const added = income ? undefined : copulaPart(walk, points, level);
  return added && ((node, k) => sub(independent(node, k), added(node, k)));
}

export interface LatticeTransform {
  readonly width: number;
  /** That of one node, in points. */
  readonly work: number;
  /** The absolute error of φ, apart from that of the lattice. */
  readonly rounding: number;
  /** φ(u) for each node, with ruin looked for at the claims alone. */
  at(u: number): (node: number) => Complex;
}

const curvesOf = cached(8, (walk: WalkOnCircle, points: number, level: number) => {
  const symbol = symbolOf(walk, points, level);
  const atZero = (node: number): Complex => neg(laplaceRemainder(walk.waits, nodeOf(walk.time, node), 1));
  return symbol && memoised((node) => spitzerCurve(points, (k) => symbol(node, k), atZero(node)));
});

/** On the coarsest lattice halved `level` times. Undefined if a node would take more than the given work. */
export function latticeTransformOf(walk: WalkOnCircle, level: number, mostWork: number): LatticeTransform | undefined {
  const { model, waits, time } = walk;
  const points = firstPoints(walk) * 2 ** level;
  if (!(points <= mostWork)) return undefined;
  const work = points * (1 + (copulaTermsOf(model, waits, level)?.[0].length ?? 0) / TERMS_TO_A_POINT);
  const curveAt = work <= mostWork ? curvesOf(walk, points, level) : undefined;
  if (!curveAt) return undefined;
  const width = lengthOf(walk) / points;
  // Atoms in both claims and waits make φ jump in u. A lattice gives the middle of a jump, so lest they agree on that,
  // every other lattice is read from the right.
  const mayJump = model.claims.atoms.values.length > 0 && waits.atoms.values.length > 0;
  const read = mayJump && level % 2 === 1 ? fromRight : centred;
  return {
    width,
    work,
    rounding: ROUNDING * Math.sqrt(1 + model.claimRate / nodeOf(time, 0).re),
    at: (u) => (node) => complex(read(curveAt(node).re, u / width), read(curveAt(node).im, u / width)),
  };
}

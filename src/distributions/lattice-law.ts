// A law on the multiples of a width, by local moment matching (Gerber 1982): quadrature turns the law into point
// masses, and a stencil shares each of them among the lattice points around it.
import { derived, memoised } from "../cache";
import { gaussRule } from "../numerics/gauss";
import { commonSpan } from "../numerics/lattice/span";
import { CUBIC, QUADRATIC } from "../numerics/lattice/stencil";
import { edgesBetween } from "../numerics/quadrature";
import type { DensityLaw } from "./density-integral";
import type { Distribution } from "./distribution";
import { landmarksOf } from "./landmarks";

/** Tail probabilities from 1/2 down to 1e-15, whose quantiles cut the density into pieces that one rule resolves. */
const TAILS = Array.from({ length: 50 }, (_, k) => 2 ** -(k + 1));
/** Good to 1e-12 for a power on a piece whose ends differ by a factor of 2. */
const FULL_RULE = gaussRule(8);
/** As good for one cell of a piece that has `MANY_CELLS`. */
const SHORT_RULE = gaussRule(4);
const MANY_CELLS = 12;
/** The mean of a million claims must be right to a ten-millionth of their total's sd. */
const MASS_TOLERANCE = 1e-11;
/** A narrow part of a mixture is framed by its landmarks, so a few halvings resolve it. */
const MOST_HALVINGS = 5;
/** In widths. Nearer to 0 a pole can overflow, and the mass is as good as at 0. */
const NEAR_ZERO = 1e-30;

/** The largest amount of which every atom is a multiple, or 0 if there is none. */
export const spanOf = derived((law: Distribution) => commonSpan(law.atoms.values));

/** Amounts between which the full rule resolves the density. */
const cutsOf = derived((law: DensityLaw): number[] => {
  const massOn = (from: number, to: number): number =>
    FULL_RULE.nodes.reduce((sum, node, q) => sum + FULL_RULE.weights[q] * law.density(from + (to - from) * node), 0) *
    (to - from);
  const split = (from: number, to: number, halvings: number): number[] => {
    const middle = (from + to) / 2;
    const gap = Math.abs(massOn(from, to) / (massOn(from, middle) + massOn(middle, to)) - 1);
    if (halvings === 0 || !(gap > MASS_TOLERANCE)) return [to];
    return [...split(from, middle, halvings - 1), ...split(middle, to, halvings - 1)];
  };
  const marks = TAILS.flatMap((p) => [p * law.typical, law.quantile(p), law.upperQuantile(p)]);
  const cuts = edgesBetween(0, Infinity, [...landmarksOf(law), ...marks]).slice(1, -1);
  return law.partLandmarks ? cuts.flatMap((cut, i) => (i > 0 ? split(cuts[i - 1], cut, MOST_HALVINGS) : cut)) : cuts;
});

/** The full rule's masses on each piece, by its end. All lattices that hold the piece within one cell share them. */
const pieceMasses = derived((law: DensityLaw) => {
  const cuts = cutsOf(law);
  return memoised((to) => {
    const from = cuts[cuts.indexOf(to) - 1];
    return FULL_RULE.nodes.map(
      (node, q) => (to - from) * FULL_RULE.weights[q] * law.density(from + (to - from) * node),
    );
  });
});

/**
 * Passes on min(Y, cap) as point masses, fine enough for a function that is smooth within each width. What the masses
 * fall short of 1 lies at a pole at 0.
 */
export function forEachMassOf(
  law: DensityLaw,
  width: number,
  cap: number,
  take: (amount: number, mass: number) => void,
): void {
  const top = Math.min(law.max, cap);
  const { values, weights } = law.atoms;
  for (let i = 0; i < values.length && values[i] <= top; i++) take(values[i], weights[i]);
  if (top < law.max) take(top, law.survival(top));
  if (!law.hasDensity) return;
  const cuts = edgesBetween(Math.min(law.min, top), top, cutsOf(law));
  for (let i = 1, from = cuts[0], cell = Math.floor(from / width) + 1; i < cuts.length;) {
    // Beyond the last quantile a power tail can still span many decades within one width.
    const to = Math.min(cuts[i], cell * width, from > law.typical ? 2 * from : Infinity);
    const rule = Math.min(cuts[i] - cuts[i - 1], from) > MANY_CELLS * width ? SHORT_RULE : FULL_RULE;
    const isWholePiece = i > 1 && from === cuts[i - 1] && to === cuts[i] && to < top;
    const kept = isWholePiece ? pieceMasses(law)(to) : undefined;
    for (let q = 0; q < rule.nodes.length && to > from; q++) {
      const y = from + (to - from) * rule.nodes[q];
      if (y > NEAR_ZERO * width) take(y, kept?.[q] ?? (to - from) * rule.weights[q] * law.density(y));
    }
    if (to === cuts[i]) i++;
    if (to === cell * width) cell++;
    from = to;
  }
}

/**
 * The masses of min(Y, cap) on the multiples of `width`, each amount counted with its `weight`. They keep three moments
 * of each cell, or two of the first, where three would be unstable. Some may be negative.
 */
export function latticeMasses(
  law: DensityLaw,
  width: number,
  cap: number,
  weight?: (y: number) => number,
): Float64Array {
  const masses = new Float64Array(Math.ceil(Math.min(law.max, cap) / width) + 3);
  let seen = 0;
  forEachMassOf(law, width, cap, (y, mass) => {
    (y / width < 1 ? QUADRATIC : CUBIC).share(masses, y / width, weight ? mass * weight(y) : mass);
    seen += mass;
  });
  masses[0] += (1 - seen) * (weight?.(0) ?? 1);
  return masses;
}

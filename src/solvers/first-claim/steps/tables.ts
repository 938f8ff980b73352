import { derived } from "../../../cache";
import type { Distribution } from "../../../distributions/distribution";
import { landmarksOf } from "../../../distributions/landmarks";
import { type Complex, ONE, scale } from "../../../numerics/complex";
import {
  type Panel,
  type PiecewiseMeasure,
  approximate,
  atom,
  measureOf,
  pieceOf,
  sortedBreaks,
} from "../../../numerics/piecewise";
import { breaksOf, tightPlan } from "../../tables";

/** A density is only ever integrated, which squares its error. */
const DENSITY_TOLERANCE = 1e-10;
/** The mass of a law's upper tail that is left out. */
const LEFT_OUT = 1e-19;

/** Amounts that frame a density's narrow peaks, which could fall between the nodes of a wide panel. */
export const peaksOf = derived((law: Distribution) => {
  const narrow = law.hasDensity && law.quantile(1e-9) > law.typical / 50 && law.upperQuantile(1e-3) < 2 * law.typical;
  return narrow ? landmarksOf(law) : (law.partLandmarks ?? []);
});

/** The pieces of the law's density, times a weight of modulus at most 1, up to where they vanish. */
function weightedPieces(law: Distribution, weight: Weight, floor: number): Panel[] {
  const breaks = breaksOf(law);
  const curve = approximate((t) => scale(weight.at(t), law.density(t)), {
    ...tightPlan(Math.min(law.typical, law.min + weight.span), breaks),
    tolerance: DENSITY_TOLERANCE,
    splitBudget: 400,
    edges: sortedBreaks([...breaks, ...peaksOf(law)]),
    floor: (width) => floor / width,
  });
  const counts = (t: number): boolean => law.survival(t) * weight.boundFrom(t) > LEFT_OUT * floor && t < 1e290;
  const pieces = curve.panelsWhile(counts).map(pieceOf);
  const to = pieces.at(0)?.to ?? Infinity;
  // Next to a pole only the distribution function knows the mass.
  if (to < 1e-12 * curve.plan.unit) pieces[0] = { ...atom(0, scale(weight.at(to / 2), law.cdf(to) - law.cdf(0))), to };
  return pieces;
}

/** A factor on the probability of each amount t. */
export interface Weight {
  at(t: number): Complex;
  /** Of its modulus from t on. */
  boundFrom(t: number): number;
  /** It changes little over this length. */
  readonly span: number;
}

/** The measure weight(t) · P(dt). Masses below `floor` have its absolute accuracy, not their own relative one. */
export function weightedMeasure(law: Distribution, weight: Weight, floor: number): PiecewiseMeasure {
  const { values, weights } = law.atoms;
  const atoms = Array.from(values, (t, i) => atom(t, scale(weight.at(t), weights[i])));
  const pieces = law.hasDensity ? atoms.concat(weightedPieces(law, weight, floor)) : atoms;
  pieces.sort((a, b) => a.from + a.to - (b.from + b.to));
  return measureOf(pieces, breaksOf(law));
}

export const plainMeasure = derived((law: Distribution) =>
  weightedMeasure(law, { at: () => ONE, boundFrom: () => 1, span: Infinity }, 1e-2),
);

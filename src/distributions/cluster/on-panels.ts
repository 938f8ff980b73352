// The density of a cluster of heavy-tailed claims without atoms. The density m(y) = y · ν(y) solves
//
//   m(y) = q · y · f(y) + q · (f ∗ m)(y),
//
// a defective renewal equation whose kernel has the tail q · P(Y > y). Its solver keeps relative accuracy however the
// tail turns from exponential to heavy, which a lattice can do only for one rate of decay that is known beforehand. For
// Pareto, lognormal and Weibull claims the lattices made ruin take three times as long, and missed 1e-6 in far tails.
import { complex } from "../../numerics/complex";
import { approximate, type FitPlan, type Panel, sortedBreaks, sumsOfBreaks } from "../../numerics/piecewise";
import { solveOnPanels } from "../../numerics/volterra/panels";
import { landmarksOf } from "../landmarks";
import { type ClusterSeries, FAINTEST, isOneBigClaim } from "./series";
import type { LargerClusters } from "./table";

const TOLERANCE = 1e-11;
/** The sums of more kinks than this would need more panels than the lattices need time. */
const FEW_KINKS = 3;
/** The sums of kinks are declared up to this many. The later ones are faint. */
const MOST_KINKS = 8;
/** A table that needs more panels than this is chasing something too sharp for it. */
const MOST_PANELS = 800;
const SPLIT_BUDGET = 60;
/** Below the amount that has this share of the claims, no cluster holds two. */
const LONE = 1e-12;
/** In typical claims. Nearer to a pole at 0 the panels are not graded, and dividing by y would magnify their error. */
const NEAREST = 1e-27;
/** The claims are narrow if all but this share at each end lie within a factor of 4, so that their sums leave gaps. */
const NARROW = 1e-5;

const isSuitable = ({ claims, tailRate }: ClusterSeries): boolean =>
  tailRate === 0 &&
  claims.atoms.values.length === 0 &&
  claims.kinks.length <= FEW_KINKS &&
  claims.upperQuantile(NARROW) > 4 * claims.quantile(NARROW);

/** Undefined where the claims do not suit panels. */
export function onPanels(series: ClusterSeries): LargerClusters | undefined {
  if (!isSuitable(series)) return undefined;
  const { claims, odds, q } = series;
  const plan: FitPlan = {
    unit: claims.typical,
    tolerance: TOLERANCE,
    splitBudget: SPLIT_BUDGET,
    breaks: claims.kinks,
    edges: sortedBreaks(landmarksOf(claims)),
  };
  const { phi } = solveOnPanels({
    defect: complex(1 / (1 + odds)),
    tail: approximate((y) => complex(q * claims.survival(y)), plan),
    source: approximate((y) => complex(q * y * claims.density(y)), { ...plan, pointwise: true }),
  });
  // The clusters of one claim are taken out, since the claims' own law gives them exactly.
  const lone = Math.max(claims.quantile(LONE), NEAREST * claims.typical);
  const density = approximate((y) => complex(y > lone ? phi.at(y).re / y - q * claims.density(y) : 0), {
    ...plan,
    breaks: phi.plan.breaks,
    tolerance: 10 * TOLERANCE,
    floor: (width, from) => q * claims.density(from + width / 2),
  });
  const panels: Panel[] = [];
  for (let y = 0; !isOneBigClaim(series, y, TOLERANCE); y = panels[panels.length - 1].to) {
    if (panels.push(density.panelAt(y)) > MOST_PANELS) return undefined;
    if (y > claims.typical && phi.panelAt(y).size < FAINTEST) break;
  }
  return { panels, kinks: sumsOfBreaks(claims.kinks, claims.kinks, MOST_KINKS), localError: 100 * TOLERANCE };
}

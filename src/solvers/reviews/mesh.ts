// The panels of surpluses. They start out doubling in width, with edges where V is known to jump. After each solution
// those whose last terms are too large are split, and more are added while V has not died out towards the end.
import { gathered } from "../../distributions/atoms";
import { type Interval, intervalsBetween } from "../../numerics/piecewise";
import { edgesBetween } from "../../numerics/quadrature";
import { findRoot } from "../../numerics/roots";
import { AtomSum, convolved, heaviest } from "../total/atoms";
import { type ReviewProblem, premiumBreaksOf } from "./problem";
import { type Period, type SurplusMesh, endOf, innerEnds } from "./transition";

/** The first mesh has edges at so many jumps. They are traced back through as many periods, by as many atoms. */
const MOST_JUMPS = 20;
/** A run of atoms that is less likely than this leaves a jump that splitting can find. */
const FAINTEST_RUN = 1e-4;
/** Far beyond the surpluses asked about, each panel is this many times as wide as the one before. */
export const FAR_RATIO = 4;
/** A panel is split into no more parts at once, since its last terms are only a guide. */
const MOST_PARTS = 4;
/** Edges this close, relatively, are one jump that was found twice. */
const SAME_EDGE = 1e-9;

/** V jumps wherever an atom takes the surplus to 0 or to another jump, by about the chance of that run of atoms. */
function jumpsOf({ model, reviews }: ReviewProblem, period: Period, edges: readonly number[]): Float64Array {
  const { loss, advance } = period;
  const [losses, all] = [heaviest(loss.atoms, MOST_JUMPS), new AtomSum()];
  let newest = gathered([0, ...premiumBreaksOf(model)]);
  for (let k = 1; k < Math.min(reviews, MOST_JUMPS); k++) {
    const [{ values, weights }, before] = [convolved(newest, losses), new AtomSum()];
    for (const [low, high] of intervalsBetween(edges).map((piece) => innerEnds(piece, period))) {
      const [first, last] = [advance(low), advance(high)];
      values.forEach((z, i) => {
        const surplusFor = (): number => findRoot((u) => advance(u) - z, low, high);
        if (weights[i] > FAINTEST_RUN && z > first !== z > last) before.add(surplusFor(), weights[i]);
      });
    }
    all.addAll((newest = heaviest(before.atoms(), MOST_JUMPS)));
  }
  return heaviest(all.atoms(), MOST_JUMPS).values;
}

/** Edges in a fixed ratio from `first` until `end` is passed, but not beyond `highest`. */
function geometricEdges(first: number, ratio: number, end: number, highest: number): number[] {
  const edges = [first];
  for (let last = first; last < Math.min(end, highest); edges.push(last)) last = Math.min(ratio * last, highest);
  return edges;
}

/** Panels that double from the width `first`, up to `end`. No surplus gets above `highest`. */
export function firstPanels(
  problem: ReviewProblem,
  period: Period,
  first: number,
  end: number,
  highest: number,
): Interval[] {
  const doubling = geometricEdges(first, 2, end, highest);
  const last = doubling[doubling.length - 1];
  const smooth = edgesBetween(0, last, [...doubling, ...premiumBreaksOf(problem.model)]);
  const all = edgesBetween(0, last, [...smooth, ...jumpsOf(problem, period, smooth)]);
  return intervalsBetween(all.filter((edge, i) => i === 0 || edge - all[i - 1] > SAME_EDGE * (edge + first)));
}

/** With further panels up to `end`, which have the premium's breaks among their edges. */
export function extended(
  panels: readonly Interval[],
  end: number,
  highest: number,
  breaks: readonly number[],
): Interval[] {
  const edges = geometricEdges(endOf(panels), FAR_RATIO, end, highest);
  if (edges.length === 1) return [...panels];
  return [...panels, ...intervalsBetween(edgesBetween(edges[0], edges[edges.length - 1], [...edges, ...breaks]))];
}

/** A bound on a series' values on one panel. */
export const sizeOn = ({ terms }: SurplusMesh, series: Float64Array, panel: number): number =>
  series.subarray(panel * terms, (panel + 1) * terms).reduce((sum, term) => sum + Math.abs(term), 0);

/** The size of a series' last terms on one panel. An even or odd function lacks every other term, so two count. */
export function truncationOn({ terms }: SurplusMesh, series: Float64Array, panel: number): number {
  return Math.abs(series[(panel + 1) * terms - 1]) + Math.abs(series[(panel + 1) * terms - 2]) / 4;
}

/**
 * Splits the panels whose error is more than is allowed, which `excessOn` gives as a multiple. The worst come first, up
 * to `most` panels in all. The terms of a smooth function go as the width to the power of their degree.
 */
export function splitPanels(
  { panels, terms }: SurplusMesh,
  excessOn: (panel: number) => number,
  most: number,
): Interval[] {
  const excesses = panels.map((_, i) => excessOn(i));
  const parts = panels.map(() => 1);
  let room = most - panels.length;
  for (const i of [...panels.keys()].sort((a, b) => excesses[b] - excesses[a])) {
    if (!(excesses[i] > 1 && room > 0)) break;
    parts[i] = excesses[i] > MOST_PARTS ** (terms - 1) / 8 && room > MOST_PARTS ? MOST_PARTS : 2;
    room -= parts[i] - 1;
  }
  return panels.flatMap(({ from, to }, i) => {
    const inner = Array.from({ length: parts[i] - 1 }, (_, j) => from + ((to - from) * (j + 1)) / parts[i]);
    return intervalsBetween([from, ...inner, to]);
  });
}

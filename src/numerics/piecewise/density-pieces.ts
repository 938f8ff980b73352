// A density as a measure on polynomial pieces, to a tolerance on its whole mass, by splitting the worst piece first.
// This stays beside `approximate`, which works from left to right and cannot know that mass, because a copula takes
// thousands of these, most with a singular start: to 1e-11, exp(−t) / √t takes 320 evaluations here and 936 there, and
// its mass alone 160 here and 408 by `integrate`.
import { complex } from "../complex";
import type { Estimate } from "../estimate";
import { gaussRule } from "../gauss";
import { edgesBetween } from "../quadrature";
import { splitWorstFirst } from "../worst-first";
import { TERMS, interpolate, seriesAt } from "./legendre";
import { atom, mergedPieces } from "./measure";
import { type Interval, type Panel, REAL, intervalsBetween, panelOf } from "./panel";
import { INSET } from "./subdivision";

/** A real density between `start` and `end`. It may be singular at the start, and `end` may be Infinity. */
export interface WeightedDensity {
  /** At start + `since`. */
  at(since: number): number;
  readonly start: number;
  readonly end: number;
  /** A length over which it changes. */
  readonly scale: number;
  /** The first piece has the right moments but is no interpolant, so it is kept narrower than this. */
  readonly firstWidth: number;
  readonly breaks: readonly number[];
  /** The density is a moderate function times a weight, which has this mass beyond t. */
  weightBeyond(t: number): number;
  /** A bound on the density's own mass beyond t. The function is then at most 1. */
  boundBeyond?(t: number): number;
  /** Below this the mass needs only absolute accuracy. */
  readonly floor: number;
  readonly tolerance: number;
  /** It may rise so steeply as to hide between the end of a cell and the nearest node. */
  readonly steep?: boolean;
  /** One atom with the whole mass will do. */
  readonly massOnly: boolean;
}

/** On v from 0 to 1 the distance from the start is width · v⁴, which smooths a singularity; from there on, width · v. */
interface DensityCell extends Interval, Estimate {
  /** Where to split it. */
  readonly cut: number;
  /** The cell as a measure, unless only the mass counts. */
  readonly pieces: readonly Panel[];
}

/** The first cells: those of the warped stretch, and the growth of the others. Wider ones would nearly all be split. */
const layoutFor = (tolerance: number): { warped: number[]; growth: number } =>
  tolerance < 1e-9 ? { warped: [0, 0.5, 1], growth: 2.5 } : { warped: [0, 1], growth: 4 };
/** The warped stretch at the start ends within this share of the scale. */
const WARPED = 0.25;
/** Gauss's rule is trusted to be at most this much better than the polynomial through its nodes. */
const GAUSS_GAIN = 1e-3;

const warp = (v: number): number => (v < 1 ? v * v * v * v : v);
const pairAt = (series: Float64Array, k: number): number => Math.abs(series[k]) + Math.abs(series[k + 1]);
/** How the series falls over its last four terms. */
const decayOf = (series: Float64Array): number =>
  Math.min(1, pairAt(series, TERMS - 2) / pairAt(series, TERMS - 6) || 0);

/** A series that falls slowly with alternating signs has its singularity at the left end; with one sign, at the right. */
function cutShare(series: Float64Array): number {
  let agreement = 0;
  for (let k = TERMS - 6; k < TERMS; k++) agreement += Math.sign(series[k] * series[k - 1]);
  if (Math.abs(agreement) < 6 || decayOf(series) < 0.04) return 0.5;
  return agreement < 0 ? 0.2 : 0.8;
}

const { nodes, weights } = gaussRule(TERMS);
const values = new Float64Array(TERMS);
const series = new Float64Array(TERMS);

function piecesOf({ start, massOnly }: WeightedDensity, width: number, from: number, to: number): Panel[] {
  if (massOnly) return [];
  if (to > 1) return [panelOf({ from: start + width * from, to: start + width * to }, series.slice(), REAL)];
  return Array.from(nodes, (node, i) =>
    atom(start + width * warp(from + (to - from) * node), complex(weights[i] * values[i])),
  );
}

function cellOf(density: WeightedDensity, width: number, from: number, to: number): DensityCell {
  const valueAt = (share: number): number => {
    const v = from + (to - from) * share;
    return density.at(width * warp(v)) * width * (v < 1 ? 4 * v * v * v : 1) * (to - from);
  };
  for (let i = 0; i < TERMS; i++) values[i] = valueAt(nodes[i]);
  interpolate(values, series.fill(0), 0);
  const gain = density.massOnly || to <= 1 ? Math.max(GAUSS_GAIN, decayOf(series) ** 2) : 0.1;
  const missAt = (share: number): number => Math.abs(valueAt(share) - seriesAt(series, 2 * share - 1));
  const hidden = density.steep ? GAUSS_GAIN * (missAt(INSET) + missAt(1 - INSET)) : 0;
  const [error, cut] = [pairAt(series, TERMS - 2) * gain + hidden, from + (to - from) * cutShare(series)];
  return { from, to, value: series[0], error, cut, pieces: piecesOf(density, width, from, to) };
}

function firstCells(density: WeightedDensity, width: number): DensityCell[] {
  const { start, end, scale, tolerance, floor } = density;
  const { warped, growth } = layoutFor(tolerance);
  const cells = intervalsBetween(warped).map(({ from, to }) => cellOf(density, width, from, to));
  const breaks = density.breaks.map((t) => (t - start) / width);
  const last = Math.min((end - start) / width, 1e290);
  let mass = cells.reduce((sum, { value }) => sum + Math.abs(value), floor);
  for (let from = 1, reach = scale / width; from < last; reach *= growth) {
    const to = Math.min(reach, last);
    let latest = 0;
    for (const edge of edgesBetween(from, to, breaks).slice(1)) {
      const cell = cellOf(density, width, from, edge);
      cells.push(cell);
      latest += Math.abs(cell.value);
      from = edge;
    }
    mass += latest;
    const t = start + width * to;
    const weight = density.weightBeyond(t);
    // Without a bound, all the mass may yet be to come: beyond a break, or anywhere while none has been seen.
    const isFading =
      mass > 0 && !breaks.some((at) => at >= to && at < last) && weight < tolerance * density.weightBeyond(start);
    const left = density.boundBeyond ? Math.min(weight, density.boundBeyond(t)) : isFading ? latest * 1e-2 : Infinity;
    if (weight === 0 || !(left > 1e-2 * tolerance * mass)) break;
  }
  return cells;
}

/** The measure that has the density, as polynomial pieces from which its Laplace transform follows at any frequency. */
export function densityPieces(density: WeightedDensity): Panel[] {
  const { start, end, scale, breaks, firstWidth } = density;
  const nearest = breaks.reduce((least, t) => (t > start ? Math.min(least, t) : least), end) - start;
  const width = Math.min(scale * WARPED, nearest / 2, firstWidth);
  const split = ({ from, to, cut }: DensityCell): DensityCell[] => [
    cellOf(density, width, from, cut),
    cellOf(density, width, cut, to),
  ];
  const cells = splitWorstFirst(firstCells(density, width), split, density.tolerance, density.floor);
  if (density.massOnly) return [atom(start, complex(cells.reduce((sum, { value }) => sum + value, 0)))];
  const piecesWhere = (warped: boolean): Panel[] =>
    cells.flatMap(({ to, pieces }) => (to <= 1 === warped ? pieces : []));
  return [mergedPieces({ from: start, to: start + width }, piecesWhere(true)), ...piecesWhere(false)];
}

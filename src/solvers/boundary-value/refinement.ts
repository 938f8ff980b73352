// Adaptive subdivision: the panels whose series have not converged are split, and the sweeps repeated.
import { abs } from "../../numerics/complex";
import { product } from "../../numerics/linalg/matrix";
import { TERMS } from "../../numerics/piecewise";
import { edgesBetween } from "../../numerics/quadrature";
import { Elimination } from "./elimination";
import { chanceOf } from "./far-end";
import { Mesher, type SeriesFailure } from "./mesh";
import type { Problem } from "./problem";
import type { SolutionRange } from "./range";
import { type Piece, type Sweep, piecesOf, sweepUp, underflowAt } from "./sweep";

/** It is kept for long, so it holds no steps. */
export interface Refined extends Omit<Sweep, "steps"> {
  readonly range: SolutionRange;
  readonly edges: readonly number[];
  readonly pieces: readonly Piece[];
  /** Smaller values than this lie outside the range. */
  readonly floor: number;
}

/** Enough to halve a panel down to the narrowest several times over. */
const MOST_ROUNDS = 150;
/** A sweep's work grows as the square of the edges, and with this many it takes about a second. */
const MOST_EDGES = 800;
/** Rounding is relative to the largest value on a panel, so no error is held to a much smaller one. */
export const MOST_VARIATION = 1000;
/** Halving a panel gains about this factor at most. */
const FAR_OFF = 1e5;
/** A series whose last terms are above this share of its size says nothing about φ. */
const UNRESOLVED = 1e-3;
/** A smooth or mildly singular function is missed at an edge by less than this many times its last terms. */
const LAYER_JUMP = 30;
/** Over half of its terms, a series falls by less than this only next to a singularity. */
const SLOW_DECAY = 1e-3;

const merged = (edges: readonly number[], more: readonly number[]): number[] =>
  edgesBetween(0, Infinity, [...edges, ...more]).slice(1, -1);

const termAt = ({ re, im }: Piece, k: number): number => Math.abs(re[k]) + Math.abs(im[k]);

function failureOf(piece: Piece, allowed: number): SeriesFailure {
  const [middle, last] = [TERMS / 2, TERMS].map((end) => termAt(piece, end - 2) + termAt(piece, end - 1));
  return {
    singular: last > SLOW_DECAY * middle && last < UNRESOLVED * piece.size,
    rippled: last > middle / 2,
    farOff: piece.error > FAR_OFF * allowed,
    jumps: piece.jumps.map((jump) => jump > allowed && jump > LAYER_JUMP * piece.tail),
  };
}

/**
 * The error allowed on each panel. Past the range it grows as the chance of getting there falls. The plateau of
 * `allowedError` has no place here: last terms that have levelled off are a ripple, which the mesh can remove.
 */
function allowances(
  { tables }: Problem,
  steps: Sweep["steps"],
  { range, top, closure, pieces, floor }: Refined,
): number[] {
  let reach = tables.start;
  let atTop = floor;
  return pieces.map((piece, i) => {
    const ends = Math.min(abs(piece.atFrom), abs(piece.atTo));
    const least = Math.max(ends, piece.size / MOST_VARIATION, floor, range.envelope?.(piece.to) ?? 0);
    if (piece.from < top) {
      atTop = least;
      return Math.max(range.tolerance * least, underflowAt(tables, piece.to));
    }
    const chance = Math.min(1, chanceOf(reach));
    reach = product(reach, steps[i].left);
    if (closure.extrapolated && i === pieces.length - 1) return Infinity;
    return Math.max(range.tolerance * Math.max(least, atTop / chance), underflowAt(tables, piece.to));
  });
}

/** Values below the error of a panel that is not resolved at all may be its noise, so they wait for a later round. */
function newEdges(mesher: Mesher, { pieces, range }: Refined, allowed: readonly number[]): number[] {
  const splits = pieces.map((piece, i) =>
    piece.error > allowed[i] ? mesher.split(piece.from, piece.to, failureOf(piece, allowed[i])) : [],
  );
  const unresolved = pieces.filter(
    ({ error, size, to }, i) => splits[i].length > 0 && error > UNRESOLVED * Math.max(size, range.envelope?.(to) ?? 0),
  );
  const noise = Math.max(0, ...unresolved.map(({ error }) => error));
  return splits.filter((_, i) => pieces[i].size >= noise || pieces[i].error >= noise).flat();
}

/** Solves, splits the panels whose polynomials have not converged, and solves again, until all have. */
export function refine(problem: Problem, start: readonly number[], range: SolutionRange): Refined {
  const elimination = new Elimination(problem, { terms: TERMS, nudge: 1, leak: 0 });
  const mesher = new Mesher(problem);
  let edges = merged(mesher.firstEdges, start);
  for (let round = 1; ; round++) {
    const { steps, closure, top } = sweepUp(problem, elimination, mesher, edges, range);
    const pieces = piecesOf(problem, steps, closure.value);
    const peak = pieces.reduce((most, { from, size }) => (from < top ? Math.max(most, size) : most), 0);
    const result = { range, edges, closure, top, pieces, floor: peak * range.depth };
    const added = newEdges(mesher, result, allowances(problem, steps, result));
    const crowded = edges.length + added.length > MOST_EDGES;
    if (added.length === 0 || round === MOST_ROUNDS || crowded) return result;
    edges = merged(edges, added);
  }
}

// The density of a cluster where the claims have many atoms, as data have, or a light tail. The sums of heavy atoms
// stay atoms, and all other clusters of two or more claims are spread into a density.
//
// On a lattice the equation m = q · y · F + q · F ∗ m is Panjer's (1981) recursion, which subtracts nothing and so keeps
// the tail's digits. Masses are tilted by exp(tailRate · y), and shared among four points so as to keep three moments.
// Each octave of amounts has its own lattice, twice as wide as the last, so the work grows as the logarithm of the range.
import { gaussRule } from "../../numerics/gauss";
import { CUBIC } from "../../numerics/lattice/stencil";
import type { Panel } from "../../numerics/piecewise";
import { edgesBetween } from "../../numerics/quadrature";
import { firstPassing } from "../../numerics/search";
import { tilted } from "../../numerics/volterra/lattice/tilt";
import { landmarksOf } from "../landmarks";
import { type AtomSums, atomSums, type TiltedAtom } from "./atom-sums";
import { blended, heightsOf, panelsThrough } from "./lattice-density";
import { type ClusterSeries, FAINTEST, isOneBigClaim } from "./series";
import type { LargerClusters } from "./table";

/** Of each lattice. An atom is spread over about 1 / CELLS of its amount, and errors fall at least as its square. */
const CELLS = 1024;
/** Stencils reach beyond a lattice's end, so it is solved for this many more points, from masses of twice as many. */
const MARGIN = 6;
/** The first lattice's width is the amount with this share of the claims below it, within bounds in typical claims. */
const FIRST_CELL = { share: 1e-4, least: 2 ** -40, most: 2 ** -14 };
/** Spreading an atom changes a probability of ruin by at most its weight over CELLS, relatively. */
const LIGHTEST = 2e-3;
const MOST_SUMS = 2000;
/** The relative error in a probability of ruin that the mass and the mean do not show. The tests measure less. */
const LOCAL_ERROR = { smooth: 1e-8, rough: 1e-5 };
/** How well a heavy tail must be known for the table to end. */
const END_TOLERANCE = 1e-10;

/** Tilted masses at the multiples of a width: of q · F's two parts, and of the sums of its heavy atoms. */
type Masses = Record<keyof AtomSums, Float64Array>;

/** Masses at 0 to 3 that have the first three moments of a unit mass at −1, where the stencil leaves some. */
const BELOW_ZERO = [4, -6, 4, -1];
const PARTS = ["heavy", "light", "kept", "dropped"] as const;

const between = (atoms: readonly TiltedAtom[], from: number, to: number): TiltedAtom[] =>
  atoms.slice(...[from, to].map((end) => firstPassing(atoms.length, (i) => atoms[i].at > end)));

/**
 * q times the claims' density as point masses: two in each cell, which have the cell's exact mass between them. The Gauss
 * rules of `forEachMassOf` would miss the peaks of claims that are a table of clusters themselves.
 */
function spreadMasses({ claims, q, tailRate }: ClusterSeries, from: number, to: number, width: number): TiltedAtom[] {
  if (!claims.hasDensity || from >= claims.max) return [];
  const { values, weights } = claims.atoms;
  const points = Array.from({ length: Math.round((to - from) / width) }, (_, k) => from + k * width);
  const edges = edgesBetween(from, to, [...points, ...landmarksOf(claims)]);
  const tails = edges.map((y) => claims.survival(y));
  let next = firstPassing(values.length, (i) => values[i] > from);
  return edges.slice(1).flatMap((end, k) => {
    let mass = tails[k] - tails[k + 1];
    for (; values[next] <= end; next++) mass -= weights[next];
    if (!(mass > 4 * Number.EPSILON * tails[k])) return [];
    const places = Array.from(gaussRule(2).nodes, (node) => edges[k] + node * (end - edges[k]));
    const [left, right] = places.map((y) => claims.density(y));
    const share = left + right > 0 ? left / (left + right) : 0.5;
    return places.map((at, i) => ({ at, weight: tilted(q * mass * (i === 0 ? share : 1 - share), tailRate * at) }));
  });
}

/** The masses at a width, from those at half of it and from what lies beyond their reach. */
function massesAt(series: ClusterSeries, sums: AtomSums, width: number, finer?: Masses): Masses {
  const to = (CELLS + 2 * MARGIN) * width;
  const from = finer ? to / 2 : 0;
  const shared = (part: keyof AtomSums): Float64Array => {
    const masses = new Float64Array(CELLS + 3 * MARGIN);
    const add = (position: number, mass: number): void => CUBIC.share(masses, position, mass, 1);
    finer?.[part].forEach((mass, k) => mass !== 0 && add(k / 2, mass));
    for (const { at, weight } of between(sums[part], finer ? from : -1, to)) add(at / width, weight);
    if (part === "light") for (const { at, weight } of spreadMasses(series, from, to, width)) add(at / width, weight);
    return masses.subarray(1).map((mass, k) => mass + (BELOW_ZERO[k] ?? 0) * masses[0]);
  };
  return Object.fromEntries(PARTS.map((part) => [part, shared(part)])) as Masses;
}

/** The masses of ν on a lattice, less the kept atoms and the clusters of one claim. */
function spreadClusters({ heavy, light, kept, dropped }: Masses): Float64Array {
  const claim = heavy.map((mass, k) => mass + light[k]);
  const ofKept = kept.map((mass, k) => k * mass);
  // The moments k · mass of all clusters but the kept ones.
  const others = light.map((mass, k) => k * mass);
  const masses = new Float64Array(CELLS + MARGIN);
  for (let k = 1; k < masses.length; k++) {
    let sum = k * dropped[k];
    for (let j = 0; j < k; j++) sum += claim[j] * others[k - j] + light[j] * ofKept[k - j];
    others[k] += sum / (1 - claim[0]);
    masses[k] = sum / (1 - claim[0]) / k;
  }
  return masses;
}

export function onLattices(series: ClusterSeries): LargerClusters {
  const { claims, tailRate } = series;
  const sums = atomSums(series, LIGHTEST, MOST_SUMS);
  const localError = LOCAL_ERROR[claims.atoms.values.length > 0 ? "rough" : "smooth"];
  const panels: Panel[] = [];
  const { share, least, most } = FIRST_CELL;
  let width = Math.max(least * claims.typical, Math.min(most * claims.typical, claims.quantile(share)));
  let masses = massesAt(series, sums, width);
  let heights = heightsOf(spreadClusters(masses), width, 1);
  for (let first = 0; ; first = CELLS / 2, width *= 2) {
    masses = massesAt(series, sums, 2 * width, masses);
    const next = heightsOf(spreadClusters(masses), 2 * width, CELLS / 8);
    panels.push(...panelsThrough(blended(heights, next, CELLS), tailRate, first, CELLS));
    heights = next;
    const end = CELLS * width;
    const left =
      tailRate > 0 ? Math.exp(-tailRate * end) : claims.survival(end / 4) + Math.abs(next.plain[CELLS / 2]) * end;
    if (left < FAINTEST || isOneBigClaim(series, end, END_TOLERANCE)) return { panels, sums, kinks: [], localError };
  }
}

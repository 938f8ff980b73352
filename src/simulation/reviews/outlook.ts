// The reviews that lie ahead of a path, and Chernoff's bound on ruin at each. In money of the next review, let z be the
// funds at it, d_i the discount and V_i the volume of period i, and K the cumulant of a period's outgo. Then
//   P(ruin at review j) ≤ min over θ of exp(−θ (z + Σ d_i V_i c h) + Σ K(θ d_i, V_i)),
// the first sum leaving out the first period. Claims are capped, so that K exists under any tail.
import { memoised } from "../../cache";
import type { Reviews } from "../../model/model";
import { LOG_NOTHING } from "../tally";
import { volumeOf } from "./calendar";

/** Tilts lie on a grid with this many to an octave, so that cumulants can be shared. Discounts are rounded to it. */
const TILTS_PER_OCTAVE = 8;
/** The search for the best tilt strides by these numbers of places on the grid in turn. */
const STRIDES = [4, 1];
/** The range of θ · margin. Below it a tilt is no help, and above it the bound underflows. */
const EXPONENTS = [1e-2, 2e3];
/** Each block of reviews ends this many times further ahead than the last. */
const BLOCK_GROWTH = Math.SQRT2;
/** No path reaches a later review, nor a volume or a discount of a larger order, in octaves. */
const FARTHEST = { reviews: 2 ** 32, octaves: 60 };

/** Successive periods that are taken as alike. */
export interface ReviewBlock {
  /** The periods before it, and in it. */
  readonly start: number;
  readonly length: number;
  readonly volume: number;
  /** d_i, and the same in places on the grid of tilts. */
  readonly discount: number;
  readonly shift: number;
  /** −δ times the time of its first review. */
  readonly logDiscount: number;
}

/** K for the tilt at a place on the grid, by volume. */
export type GridCumulant = (place: number) => (volume: number) => number;

export const tiltAt = (place: number, unit: number): number => 2 ** (place / TILTS_PER_OCTAVE) / unit;

/** From a period with the given volume, up to the last of `count` reviews. */
export function blocksAhead(reviews: Reviews, delta: number, volume: number, count: number): ReviewBlock[] {
  const blocks: ReviewBlock[] = [];
  for (let start = 0; start < Math.min(count, FARTHEST.reviews);) {
    const end = Math.min(Math.max(start + 1, Math.floor(start * BLOCK_GROWTH)), count);
    const middle = (start + end - 1) / 2;
    const shift = Math.round(-TILTS_PER_OCTAVE * Math.LOG2E * reviews.interest * reviews.interval * middle);
    const [growth, logDiscount] = [volumeOf(reviews, middle), -delta * reviews.interval * (start + 1)];
    const octaves = Math.max(Math.abs(shift) / TILTS_PER_OCTAVE, Math.log2(growth));
    if (start > 0 && (octaves > FARTHEST.octaves || logDiscount < LOG_NOTHING)) break;
    blocks.push({
      start,
      length: end - start,
      volume: volume * growth,
      discount: tiltAt(shift, 1),
      shift,
      logDiscount,
    });
    start = end;
  }
  return blocks;
}

/** Σ K(θ d_i, V_i) up to the end of each block, for the tilt at a place. Sums are made as far as they are asked for. */
export function cumulantSums(
  blocks: readonly ReviewBlock[],
  cumulant: GridCumulant,
): (place: number, block: number) => number {
  const byPlace = memoised((): number[] => []);
  return (place, block) => {
    const sums = byPlace(place);
    while (sums.length <= block) {
      const { length, volume, shift } = blocks[sums.length];
      sums.push((sums.at(-1) ?? 0) + length * cumulant(place + shift)(volume));
    }
    return sums[block];
  };
}

/** The largest discounted bound, and the place of its tilt: −Infinity where no tilt is needed. */
export function likeliestRuin(
  blocks: readonly ReviewBlock[],
  sums: (place: number, block: number) => number,
  funds: readonly number[],
  unit: number,
  margin: number,
): { logBound: number; place: number } {
  const [least, most] = EXPONENTS.map((exponent) =>
    Math.round(TILTS_PER_OCTAVE * Math.log2((exponent * unit) / margin)),
  );
  let best = { logBound: -Infinity, place: -Infinity };
  let place = least;
  for (const [j, { logDiscount }] of blocks.entries()) {
    if (logDiscount <= best.logBound) break;
    const bound = (at: number): number => sums(at, j) - tiltAt(at, unit) * funds[j];
    for (const stride of STRIDES) {
      while (place + stride <= most && bound(place + stride) < bound(place)) place += stride;
      while (place - stride >= least && !(bound(place - stride) >= bound(place) && bound(place) < 0)) place -= stride;
    }
    const tilted = bound(place) < 0;
    const logBound = (tilted ? bound(place) : 0) + logDiscount;
    if (logBound > best.logBound) best = { logBound, place: tilted ? place : -Infinity };
  }
  return best;
}

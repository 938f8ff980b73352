// Many claims of much the same size m leave ripples of that length in the total's law: its transform comes back at the
// frequency 2π / m. A series that stops short of it seems to have converged, and two lattices too coarse for it agree.
// So such sizes are looked for in the claims' own laws, band by band of their quantiles.
import type { CompoundProcess, Stream } from "../../distributions/compound";
import { totalsAccuracy } from "../accuracy";
import { logChanceOfNone, paidRate } from "./atoms";
import { CELLS_TO_A_CLAIM, MOST_CELLS } from "./ranges";

/** The bands of equal chance. The last is halved again and again, as long as it holds a claim. */
const BANDS = 20;
/** A band is a lump if its ends are within the first ratio, or if it starts `RUN` bands that are within the second. */
const [NARROW_BAND, NARROW_RUN] = [1.015, 1.15];
const RUN = 6;
/** A law of no more atoms than this can lie close to a lattice that it is not on. */
export const FEW_ATOMS = 64;
/** A ripple moves a tail by its height and length, times the hazard rate over π. Per reach, that is far below this. */
const STEEPEST = 200;

interface SizeBand {
  readonly size: number;
  readonly width: number;
  /** Of its claims. */
  readonly rate: number;
  readonly isLump: boolean;
}

function bandsOf(stream: Stream, period: number): SizeBand[] {
  const { sizes } = stream;
  const [rate, paid] = [paidRate(stream), sizes.survival(0)];
  const tails = Array.from({ length: BANDS }, (_, i) => (i > 0 ? 1 - i / BANDS : 1 - 0.1 / BANDS));
  while (tails[tails.length - 1] * rate * period > 1) tails.push(tails[tails.length - 1] / 2);
  const edges = tails.map((tail) => sizes.upperQuantile(tail * paid));
  const isFew = !sizes.hasDensity && sizes.atoms.values.length <= FEW_ATOMS;
  return edges.slice(1).map((edge, i) => ({
    size: edges[i],
    width: edge - edges[i],
    rate: rate * (tails[i] - tails[i + 1]),
    isLump: isFew || edge < NARROW_BAND * edges[i] || (i + RUN < BANDS && edges[i + RUN] < NARROW_RUN * edges[i]),
  }));
}

/** At least 1 − E[cos(2πY / m)] over a band that is no lump: about half of what a small claim gives, or what its width does. */
const dampingBy = ({ size, width, isLump }: SizeBand, m: number): number =>
  isLump ? 0 : Math.max(Math.min(((Math.PI * size) / m) ** 2, 1 / 2), 0.7 - m / width);

/** The lumps' sizes. The smallest are left out while they make less than one claim, and less than half of all: they do not repeat. */
function repeatedSizes(bands: readonly SizeBand[], period: number): number[] {
  const lumps = bands.filter(({ isLump }) => isLump).sort((a, b) => a.size - b.size);
  let rare = Math.min(1 / period, lumps.reduce((sum, { rate }) => sum + rate, 0) / 2);
  return lumps.flatMap(({ size, rate }) => ((rare -= rate) < 0 ? size : []));
}

/** The least size whose ripples matter to a range of some reach, and that a lattice can show; Infinity if there is none. */
export function shortestRippleOf(process: CompoundProcess, period: number): (reach: number) => number {
  const bands = new Map(process.streams.map((stream) => [stream, bandsOf(stream, period)]));
  const lumps = [...new Set(repeatedSizes([...bands.values()].flat(), period))].map((size) => {
    // The ripples are as high as the chance that no claim damps them.
    const rateOf = (stream: Stream): number =>
      (bands.get(stream) ?? []).reduce((sum, band) => sum + band.rate * dampingBy(band, size), 0);
    const height = Math.exp(logChanceOfNone(process, period, rateOf));
    const farthest = size * Math.min((STEEPEST * height) / totalsAccuracy(process), MOST_CELLS / 2 / CELLS_TO_A_CLAIM);
    return { size, farthest };
  });
  return (reach) => Math.min(...lumps.map(({ size, farthest }) => (reach <= farthest ? size : Infinity)));
}

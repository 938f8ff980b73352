// The barriers to compare. At a best barrier b the surplus earns no more than the discount takes,
//
//   δ V(b; b) ≤ premium + expected gains − claim rate · E[min(Y, b)],   and   V(b; b) − b ≥ V(u; b) − u,
//
// because V has a slope of 1 there and of at least 1 below. So the best V − u so far bounds every later b.
import { layerMean } from "../../distributions/payment/bands";
import { unavailable } from "../../errors";
import type { Model } from "../../model/model";
import type { DriftProfile } from "../../solvers/boundary-value/drift-profile";

/** Local maxima lie about a claim apart, and after the first few claims they have merged. */
const STEP = 2 ** (1 / 3);
/** In typical claims. Below this only a volatility gives V a shape, and doublings follow that. */
const FIRST = 1 / 8;
/** No barrier is tried that is this many times larger than the surplus and a typical claim, or smaller than the claim. */
const FARTHEST = 2 ** 40;
/** The bound is proved for Poisson arrivals without gains, so the scan goes this many times as far. */
const MARGIN = 2;
/** Rates and dividends that differ by less than this share are taken to be equal. */
const ALIKE = 1e-9;
/** The premium's growth is read at this many doublings of the surplus. */
const DOUBLINGS = 200;

const noneIsBest = (): Error =>
  unavailable(
    "No finite barrier is best: the surplus earns as much as the discount rate delta, or more, so a higher barrier " +
      "always pays. Give a discount rate above the interest.",
  );

/** 0, and doublings from the layer that a volatility leaves there. */
function lowBarriers({ volatility }: Model, { scale, rateAt }: DriftProfile): number[] {
  const layer = volatility ** 2 / 2 / Math.abs(rateAt(0));
  const barriers = [FIRST * scale];
  while (layer > 0 && barriers[0] > Math.max(layer, scale / FARTHEST)) barriers.unshift(barriers[0] / 2);
  return [0, ...barriers];
}

/** Up to where the premium grows at the rate δ or faster, and whether it is faster for ever. */
function growthOf({ scale, rateAt }: DriftProfile, delta: number): { until: number; outgrows: boolean } {
  const places = Array.from({ length: DOUBLINGS }, (_, i) => FIRST * scale * 2 ** i);
  const ratios = places.map((x) => (rateAt(2 * x) === Infinity ? Infinity : (rateAt(2 * x) - rateAt(x)) / (delta * x)));
  const last = ratios.findLastIndex((ratio) => ratio > 1 - ALIKE);
  return { until: last < 0 ? 0 : (places[last + 1] ?? Infinity), outgrows: ratios[DOUBLINGS - 1] > 1 + ALIKE };
}

/** The most that V − u can be, if this barrier is the best. */
function ceilingAt(
  { claims, claimRate, waits, gains }: Model,
  profile: DriftProfile,
  delta: number,
  b: number,
): number {
  const claim = waits ? layerMean(claims, 0, b) : 0;
  const income = profile.rateAt(b) + (gains ? gains.rate * gains.sizes.mean : 0) - claimRate * claim;
  // The start of a wait can be better than its average moment, by about a burst of claims.
  const headStart = claim * (waits?.moment(2) ?? 0) * claimRate ** 2;
  return income / delta + headStart - b;
}

/** Increasing barriers from 0, past which none is better. `excessAt` gives V − u. Throws #N/A where none is best. */
export function scannedBarriers(
  model: Model,
  profile: DriftProfile,
  { u, delta }: { u: number; delta: number },
  excessAt: (barrier: number) => number,
): number[] {
  const { until, outgrows } = growthOf(profile, delta);
  // Nothing is paid under a barrier that the premium cannot reach.
  const stop = profile.stops.find((level) => level >= u) ?? Infinity;
  if (outgrows && stop === Infinity) throw noneIsBest();
  const lastStep = profile.breaks.at(-1) ?? 0;
  const barriers = lowBarriers(model, profile);
  let best = Math.max(...barriers.map(excessAt));
  for (let before = barriers[barriers.length - 1]; before <= stop; before *= STEP) {
    const barrier = before * STEP;
    const excess = excessAt(barrier);
    const [rise, dividends] = [excess - excessAt(before), excess + Math.min(u, barrier)];
    barriers.push(barrier);
    best = Math.max(best, excess);
    const bound = barrier / MARGIN;
    if (bound > Math.max(until, lastStep) && rise <= 0 && ceilingAt(model, profile, delta, bound) < best) break;
    // With interest of exactly δ the dividends tend to a limit.
    const hasLevelled = until === Infinity && bound > lastStep && Math.abs(rise) < ALIKE * dividends;
    if (hasLevelled || barrier > FARTHEST * Math.max(u, profile.scale)) {
      if (excess >= best - ALIKE * dividends) throw noneIsBest();
      break;
    }
  }
  return barriers;
}

import { cached } from "../../cache";
import { type Complex, add, complex, exp, expm1, log, neg, scale } from "../../numerics/complex";
import { fourier, inverseFourier, sequenceOf, termOf } from "../../numerics/lattice/fft";
import { CUBIC } from "../../numerics/lattice/stencil";
import type { ComplexArray } from "../../numerics/linalg/linear";

// The Wiener-Hopf factor by the FFT, which gives φ at every surplus at once (Grübel, 1991). With X the claim less the
// income over its wait W, and K(s) = E[exp(−δW − sX)], −ln(1 − K) is the transform of a measure μ on the line. By
// Spitzer's (1956) identity the largest loss M is compound Poisson, and its jumps are the part of μ above 0. μ is
// sampled around a circle. Its density has a kink at 0, so the error is of the third order in the spacing.

/** Losses are damped by exp(−this) over the whole circle, so what wraps around is below 1e-7 of φ. */
export const TILT = 17;
/** φ is read on this part of the circle, where undoing the tilt magnifies the rounding less than tenfold. */
export const SURPLUS_SHARE = 1 / 8;
/** This part of the circle stands for losses, and the rest for rises of the surplus. */
const LOSS_SHARE = 1 / 4;
/** The frequencies fade by exp(−depth · (their share of the highest)^order), which ends at the rounding. */
const FILTER = { depth: 36, order: 8 };
/** What a sum over the points above 0 misses of an integral, as shares of the mass at 0 that go to the next two points. */
const END_SHARES = [1 / 6, -1 / 24];
/** A jump disturbs the values that lie within this many points of it. */
const BLUR = 4;

const weightsOf = cached(2, (points: number) => ({
  filter: new Float64Array(points / 2 + 1).map((_, k) => Math.exp(-FILTER.depth * ((2 * k) / points) ** FILTER.order)),
  growth: new Float64Array(points).map((_, j) => Math.exp((TILT * j) / points)),
}));

/** What the masses from a point on exceed the integral from that point by (Euler and Maclaurin). */
const excessAt = (before: number, at: number, after: number): number => at / 2 - (after - before) / 24;

/** P(M > j) for each point j, from the masses of M above 0, their total, and P(M > 0). */
function tailsOf(masses: Float64Array, total: number, first: number): Float64Array {
  const tails = new Float64Array(masses.length - 1);
  for (let j = 1, left = total; j < tails.length; left -= masses[j++]) {
    tails[j] = left - excessAt(masses[j - 1], masses[j], masses[j + 1]);
  }
  const sound = [first, tails[BLUR], tails[2 * BLUR], tails[3 * BLUR]];
  for (let j = 0; j < BLUR; j++) tails[j] = CUBIC.interpolate(sound, j / BLUR, 0);
  return tails;
}

/** One part, real or imaginary, of the mass of μ above 0, and of the jumps on the lattice that stand for it. It corrects those in place. */
function lossesOf(
  tilted: Float64Array,
  part: number,
  all: number,
  growth: Float64Array,
): [exact: number, onLattice: number] {
  const points = growth.length;
  const [origin, riseAt] = [tilted[part], (j: number): number => tilted[2 * (points - j) + part] / growth[j]];
  // Large claims lie beyond the circle, so their mass is found as all of μ less the rises.
  let rises = 0;
  for (let j = (1 - LOSS_SHARE) * points; j > 0; j--) rises += riseAt(j);
  const excess = excessAt(riseAt(1), origin, tilted[2 + part] * growth[1]);
  END_SHARES.forEach((share, i) => (tilted[2 * (i + 1) + part] += (share * origin) / growth[i + 1]));
  return [all - rises - excess, all - rises - origin * (1 - END_SHARES[0] - END_SHARES[1])];
}

/** φ at the points from 0 on. `symbol` is 1 − K at s = (TILT + 2πik) / the circle's length, and `atZero` is 1 − K(0). */
export function spitzerCurve(points: number, symbol: (k: number) => Complex, atZero: Complex): ComplexArray {
  const { filter, growth } = weightsOf(points);
  const tilted = inverseFourier(
    sequenceOf(points, (n) => {
      const k = 2 * n < points ? n : n - points;
      return scale(log(symbol(k)), -filter[Math.abs(k)]);
    }),
  );
  const all = neg(log(atZero));
  const [inRe, inIm] = [all.re, all.im].map((mass, part) => lossesOf(tilted, part, mass, growth));
  // The logarithms of the chance of no loss.
  const [exact, onLattice] = [0, 1].map((i) => complex(-inRe[i], -inIm[i]));
  const jumps = fourier(tilted.fill(0, 0, 2).fill(0, 2 * LOSS_SHARE * points));
  const law = inverseFourier(sequenceOf(points, (n) => exp(add(termOf(jumps, n), onLattice))));
  const reach = growth.subarray(0, SURPLUS_SHARE * points + 6 * BLUR);
  const [re, im] = [0, 1].map((part) => reach.map((factor, j) => factor * law[2 * j + part]));
  const [total, first] = [onLattice, exact].map((exponent) => neg(expm1(exponent)));
  return { re: tailsOf(re, total.re, first.re), im: tailsOf(im, total.im, first.im) };
}

/** One part of φ at a position between the points. */
export const centred = (values: Float64Array, position: number): number =>
  CUBIC.interpolate(values, position, Math.max(0, CUBIC.firstAround(position)));

/** Its limit from the right, from points that a jump at the position hardly disturbs. */
export const fromRight = (values: Float64Array, position: number): number =>
  CUBIC.interpolate(
    [1, 2, 3, 4].map((n) => centred(values, position + n * BLUR)),
    -1,
    0,
  );

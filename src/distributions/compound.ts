import { type Complex, ZERO, add, log1p, scale, sub } from "../numerics/complex";
import { logRemainder } from "../numerics/taylor";
import type { Distribution } from "./distribution";
import { laplaceRemainder } from "./laplace";

// E[exp(−s S(t))] = exp(t Λ(s)). A stream has Λ = rate · (p̂(s) − 1), a gamma clock of variance v turns Λ into
// −ln(1 − vΛ) / v, and independent streams add their Λ (Sato, 1999, section 30).

/** Poisson arrivals of independent amounts, on a gamma clock whose time t has mean t and variance t · clockVariance. */
export interface Stream {
  readonly sizes: Distribution;
  readonly rate: number;
  /** The square of a `rate cv`; 0 for an ordinary clock. */
  readonly clockVariance: number;
}

/** A running total S(t) of streams, whose own clocks all run on one common gamma clock. */
export interface CompoundProcess {
  readonly streams: readonly Stream[];
  readonly clockVariance: number;
}

/** A law's transform less its first terms, as `laplaceRemainder` gives it. */
export type Remainder = (law: Distribution, s: Complex, order: 1 | 2) => Complex;

export const hasGammaClock = ({ clockVariance, streams }: CompoundProcess): boolean =>
  clockVariance > 0 || streams.some((stream) => stream.clockVariance > 0);

/** A gamma clock of variance v turns an exponent Λ into −ln(1 − vΛ) / v. */
export const onGammaClock = (exponent: Complex, variance: number): Complex =>
  variance === 0 ? exponent : scale(log1p(scale(exponent, -variance)), -1 / variance);

/** The same for Λ(s) + mean · s, which is of the second order in s. */
function centredOnGammaClock(centred: Complex, s: Complex, mean: number, variance: number): Complex {
  if (variance === 0) return centred;
  return add(centred, scale(logRemainder(scale(sub(centred, scale(s, mean)), variance)), 1 / variance));
}

/** Λ(s), for Re s ≥ 0, with its relative accuracy near 0. */
export function laplaceExponent(
  { streams, clockVariance }: CompoundProcess,
  s: Complex,
  remainderOf: Remainder = laplaceRemainder,
): Complex {
  let sum = ZERO;
  for (const { sizes, rate, clockVariance: own } of streams) {
    sum = add(sum, onGammaClock(scale(remainderOf(sizes, s, 1), rate), own));
  }
  return onGammaClock(sum, clockVariance);
}

/** Λ(s) + E[S(1)] · s, the exponent of S(t) less its finite mean. It keeps its digits however many claims there are. */
export function centredExponent(
  { streams, clockVariance }: CompoundProcess,
  s: Complex,
  remainderOf: Remainder = laplaceRemainder,
): Complex {
  let sum = ZERO;
  let mean = 0;
  for (const { sizes, rate, clockVariance: own } of streams) {
    sum = add(sum, centredOnGammaClock(scale(remainderOf(sizes, s, 2), rate), s, rate * sizes.mean, own));
    mean += rate * sizes.mean;
  }
  return centredOnGammaClock(sum, s, mean, clockVariance);
}

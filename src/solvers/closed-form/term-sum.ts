import { type Complex, ZERO, abs, add, expm1, mul, scale, shift } from "../../numerics/complex";
import type { Estimate } from "../../numerics/estimate";
import type { ExponentialTerm } from "./expansion";

/** A term this much below the slowest one is left out. */
const INVISIBLE = 2e-17;
/** exp(−x) is 0 from about here, even beside an infinite coefficient. */
const UNDERFLOW = 745;

interface FlatTerm {
  readonly re: number;
  readonly im: number;
  readonly decay: number;
  readonly frequency: number;
  readonly error: number;
  /** The error that each unit of surplus adds. */
  readonly errorSlope: number;
  /** The surplus beyond which the term is invisible. */
  readonly reach: number;
}

/** The terms in the order in which they vanish, last first. With `isReal`, their imaginary parts are known to cancel. */
export function flatTerms(terms: readonly ExponentialTerm[], isReal: boolean): FlatTerm[] {
  const slowest = terms.reduce((best, term) => (term.rate.re < best.rate.re ? term : best));
  const floor = INVISIBLE * abs(slowest.coefficient);
  const entries: FlatTerm[] = [];
  for (const { coefficient, coefficientError, rate, rateError } of terms) {
    const size = abs(coefficient);
    const reach = Math.log((size + coefficientError) / floor) / (rate.re - slowest.rate.re);
    entries.push({
      re: coefficient.re,
      im: coefficient.im,
      decay: rate.re,
      frequency: isReal && Math.abs(rate.im) <= rateError ? 0 : rate.im,
      error: coefficientError,
      errorSlope: size * rateError,
      reach: Math.min(reach < Infinity ? reach : Number.MAX_VALUE, UNDERFLOW / Math.max(rate.re, 0)),
    });
  }
  return entries.sort((a, b) => b.reach - a.reach);
}

/** Σ C exp(−ru). */
export function termSum(entries: readonly FlatTerm[], u: number): Estimate<Complex> {
  let re = 0;
  let im = 0;
  let error = 0;
  for (let k = 0; k < entries.length && u <= entries[k].reach; k++) {
    const entry = entries[k];
    const size = Math.exp(-entry.decay * u);
    const cosine = entry.frequency === 0 ? size : size * Math.cos(entry.frequency * u);
    const sine = entry.frequency === 0 ? 0 : size * Math.sin(entry.frequency * u);
    re += entry.re * cosine + entry.im * sine;
    im += entry.im * cosine - entry.re * sine;
    error += size * (entry.error + entry.errorSlope * u);
  }
  // The terms of a repeated root are infinite, and so must not pass for accurate.
  return { value: { re: error < Infinity ? re : NaN, im }, error };
}

/** The same sum from its known value at 0, which keeps the digits of a small φ near there. */
export function sumFromStart(terms: readonly ExponentialTerm[], start: number, u: number): Estimate<Complex> {
  let [change, error]: [Complex, number] = [ZERO, Number.EPSILON * Math.abs(start)];
  for (const { coefficient, coefficientError, rate, rateError } of terms) {
    const fall = expm1(scale(rate, -u));
    change = add(change, mul(coefficient, fall));
    error += abs(fall) * coefficientError + abs(coefficient) * rateError * u;
  }
  return { value: shift(change, start), error };
}

import { type Complex, abs, mul } from "../complex";
import type { Estimate, Tolerance } from "../estimate";
import {
  type Contour,
  type Harmonic,
  type SeriesWeights,
  cumulating,
  nodeCount,
  outsideRows,
  unseenLag,
  weightsAt,
} from "./contour";

// The series of contour.ts in one variable, summed to ever more terms until two sums agree. The conjugate series must
// agree too: it converges where the series itself does, and its change is not 0 by accident at the same place.

/** Each partial sum has this many times the terms of the one before. */
const GROWTH = 1.3;
/** The window leaks exp(−this), which is below the errors of the terms. */
const SHARPEST = 24;
/** From this many terms on, the weights keep their shape, so a kink at the point leaves an error of 1 / terms. */
const SELF_SIMILAR = 50;
/** A series that converges slowly settles for this multiple of the relative tolerance. */
const SETTLE = 3.5;

/** When to stop adding terms. */
export interface Stopping extends Tolerance {
  /** A larger absolute error, which is not worth many more terms. */
  readonly ample: number;
  readonly fewestTerms?: number;
  readonly mostTerms: number;
}

/** Where a rising function is asked for, and what is known of it there. */
export interface Abscissa {
  readonly x: number;
  /** It may jump at exactly this point. The value after the jump is wanted. */
  readonly mayJump: boolean;
  readonly harmonics: readonly Harmonic[];
  /** They are those of a function with at least this slope. */
  readonly slope?: number;
}

/** At least `count` Fourier coefficients, three numbers to each: its two parts and its error. */
type Coefficients = (count: number) => Float64Array;

/** `error` is that of cutting the series off, and `noise` what the errors of the terms can add. */
interface Inverse extends Estimate, Pick<PartialSum, "count" | "slope" | "noise"> {}

interface PartialSum {
  readonly count: number;
  readonly value: number;
  readonly conjugate: number;
  /** The derivative of the function. */
  readonly slope: number;
  readonly noise: number;
}

/** The first coefficients of the distribution function of a measure, from its transform at the nodes. */
export function coefficientsOf(
  contour: Contour,
  count: number,
  transform: (node: number) => Estimate<Complex>,
): Float64Array {
  const terms = new Float64Array(3 * count);
  for (let k = 0; k < count; k++) {
    const [{ value, error }, factor] = [transform(k), cumulating(contour, k)];
    const { re, im } = mul(value, factor);
    terms.set([re, im, error * abs(factor)], 3 * k);
  }
  return terms;
}

function partialSum({ period, damping }: Contour, { re, im, sizes }: SeriesWeights, terms: Float64Array): PartialSum {
  // Squares are taken in this unit, lest they underflow.
  const unit = sizes[0] * (Math.abs(terms[0]) + terms[2]) + Number.MIN_VALUE;
  let value = 0;
  let conjugate = 0;
  let moment = 0;
  let squares = 0;
  for (let k = 0, at = 0; k < re.length; k++, at += 3) {
    const imaginary = re[k] * terms[at + 1] + im[k] * terms[at];
    const error = (sizes[k] * terms[at + 2]) / unit;
    value += re[k] * terms[at] - im[k] * terms[at + 1];
    conjugate += imaginary;
    moment += k * imaginary;
    squares += error * error;
  }
  const slope = (damping * value - 2 * Math.PI * moment) / period;
  return { count: re.length, value, conjugate, slope, noise: (Math.sqrt(squares) + 16 * Number.EPSILON) * unit };
}

const changeOf = (sum: PartialSum, before: PartialSum): number =>
  Math.hypot(sum.value - before.value, sum.conjugate - before.conjugate);

/** The last sum. Where the changes shrink slowly, those still to come add up to about three times the last. */
function lastOf(sums: readonly PartialSum[]): Estimate {
  const last = sums.length - 1;
  const change = changeOf(sums[last], sums[last - 1]);
  const isSlow = last > 1 && change > changeOf(sums[last - 1], sums[last - 2]) / 10;
  return { value: sums[last].value, error: change * (isSlow ? 3 : 1) };
}

/** What four sums tend to, if the function has a kink or a jump at this very point. */
function limitAtKink(sums: readonly PartialSum[], mayJump: boolean): Estimate {
  const [earlier, before, now] = sums.slice(1).map((sum, i) => {
    const ratio = sum.count / sums[i].count;
    const middle = sum.value + (sum.value - sums[i].value) / (ratio - 1);
    // At a jump the series gives the middle, and its conjugate falls by jump / π for each factor of e in the terms.
    const halfJump = (Math.PI * (sums[i].conjugate - sum.conjugate)) / Math.log(ratio) / 2;
    return mayJump ? { value: middle + halfJump, error: 0 } : { value: middle, error: Math.abs(halfJump) };
  });
  const error = Math.abs(now.value - before.value) + Math.abs(before.value - earlier.value) / 2 + now.error;
  return { value: now.value, error };
}

/** Inverts any number of transforms on one contour at one point. They share the weights. */
export function inverseAt(contour: Contour, point: Abscissa, stopping: Stopping): (terms: Coefficients) => Inverse {
  const { x, mayJump, harmonics } = point;
  const { relative, absolute, ample, fewestTerms = 0, mostTerms } = stopping;
  const allTerms = nodeCount(contour);
  // Enough terms to hide the singularity at 0, which the damping magnifies.
  const enough = ((12 - Math.log(relative)) * contour.period) / (2 * Math.PI * x) + contour.damping / Math.PI;
  const firstCount = allTerms < 2 * enough ? allTerms : enough;
  const lagAfter = (count: number): number => unseenLag(contour, outsideRows(contour, harmonics, count), count);
  const lagBeyondReach = lagAfter(mostTerms);
  const weights: SeriesWeights[] = [];
  return (terms) => {
    const sums: PartialSum[] = [];
    for (let level = 0; ; level++) {
      const count = Math.min(Math.ceil(firstCount * GROWTH ** level), allTerms);
      const sum = partialSum(contour, (weights[level] ??= weightsAt(contour, x, count, SHARPEST)), terms(count));
      const [noise, slope] = [sum.noise, Math.max(Math.abs(sum.slope), point.slope ?? 0)];
      if (count === allTerms) return { value: sum.value, error: 0, noise, count, slope };
      if (sums.push(sum) === 1 || count < fewestTerms) continue;
      const plain = lastOf(sums);
      const mayExtrapolate = level > 2 && sums[level - 2].count >= SELF_SIMILAR && allTerms === Infinity;
      const extrapolated = mayExtrapolate ? limitAtKink(sums.slice(-4), mayJump) : plain;
      const { value, error: cut } = extrapolated.error < plain.error ? extrapolated : plain;
      const error = cut + slope * lagAfter(count);
      const goal = relative * Math.abs(value) + absolute + noise + 2 * slope * lagBeyondReach;
      const isAmple = count > 3 * firstCount && error <= SETTLE * relative * Math.abs(value) + ample;
      if (!(error > goal) || isAmple || count * GROWTH > mostTerms) return { value, error, noise, count, slope };
    }
  };
}

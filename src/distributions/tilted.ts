// Expectations under the weight exp(tY) for a real t of either sign, each with its error (Esscher's transform).
// For t > 0 the weight lifts the far tail, where a density underflows, so every integrand works in logarithms.
// The table in laplace.ts cannot serve here: it ends where the tail is negligible without a weight.
import { complex } from "../numerics/complex";
import type { Estimate } from "../numerics/estimate";
import { type Order, expRemainder } from "../numerics/taylor";
import type { Distribution } from "./distribution";
import { logExpectation } from "./expectation";

/** Beyond this x, the first terms of exp(x) are below its rounding. */
const DOMINANT = 45;
/** The logarithm of a closed form keeps 14 digits above the first size, and the form cannot overflow below the second. */
const CLOSED_FORM = { least: 0.05, most: 650 };

/** exp(x) less its first terms, times exp(logWeight), with neither cancellation nor needless overflow. */
export function weightedRemainder(x: number, order: Order, logWeight: number): number {
  if (order === 0 || x > DOMINANT) return Math.exp(x + logWeight);
  return Math.exp(logWeight) * (order === 1 ? Math.expm1(x) : expRemainder(complex(x), order).re);
}

/** Amounts that frame the layer which exp(tY) picks out at an end of the support, or at one of its gaps. */
export function tiltPoints(law: Distribution, t: number): number[] {
  const ends = t > 0 ? [law.max, ...law.kinks] : [law.min, ...law.kinks];
  return t === 0 ? [] : ends.flatMap((end) => [end - 2 / t, end - 40 / t]).filter(Number.isFinite);
}

/** Roughly where the law tilted by exp(tY) has most mass, and the logarithm of that mass. */
function tiltedPeak(law: Distribution, t: number): { at: number; log: number } {
  const { values } = law.atoms;
  const lastAtom = values[t > 0 ? values.length - 1 : 0];
  let peak = { at: law.typical, log: values.length > 0 ? t * lastAtom : -Infinity };
  const consider = (y: number): void => {
    const log = t * y + law.logDensity(y) + Math.log(y);
    if (log > peak.log && log < Infinity) peak = { at: y, log };
  };
  if (!law.hasDensity) return peak;
  tiltPoints(law, t).forEach(consider);
  for (let k = -60; k <= 60; k++) consider(law.typical * 2 ** k);
  for (let step = 0.5; step > 0.003; step /= 2) [peak.at * 2 ** step, peak.at / 2 ** step].forEach(consider);
  return peak;
}

/** Amounts that frame the mass of the law tilted by exp(tY). */
export function tiltedPoints(law: Distribution, t: number, peak = tiltedPeak(law, t).at): number[] {
  return [...tiltPoints(law, t), peak / 2, peak, 2 * peak];
}

/** E[exp(tY) · factor] as exp(log) · value, so that it neither overflows nor underflows. */
export function tiltedMean(
  law: Distribution,
  t: number,
  factor: (y: number, atom: number) => number = () => 1,
): Estimate & { log: number } {
  const { at, log } = tiltedPeak(law, t);
  const integrand = (y: number, logWeight: number, atom: number): number => {
    const weight = Math.exp(t * y + logWeight - log);
    return weight === 0 ? 0 : weight * factor(y, atom);
  };
  return { ...logExpectation(law, integrand, tiltedPoints(law, t, at)), log };
}

/** E[exp(x) less its first terms] for x = t(Y − centre). */
export function meanRemainder(law: Distribution, t: number, order: Order, centre = 0): Estimate {
  const integrand = (y: number, logWeight: number): number => weightedRemainder(t * (y - centre), order, logWeight);
  return logExpectation(law, integrand, tiltPoints(law, t));
}

const logOnePlus = ({ value, error }: Estimate): Estimate => ({ value: Math.log1p(value), error: error / (1 + value) });

/** log E[exp(tY)], with its relative accuracy near t = 0 too. */
export function logMgf(law: Distribution, t: number): Estimate {
  const closed = Math.log(law.laplace?.(complex(-t)).re ?? NaN);
  const size = Math.abs(closed);
  if (size > CLOSED_FORM.least && size < CLOSED_FORM.most)
    return { value: closed, error: 4 * Number.EPSILON * (1 + size) };
  if (size <= CLOSED_FORM.least || Math.abs(t) * law.typical < 1) {
    const change = meanRemainder(law, t, 1);
    if (Math.abs(change.value) < 0.9) return logOnePlus(change);
  }
  const { value, error, log } = tiltedMean(law, t);
  return { value: log + Math.log(value), error: error / value + Number.EPSILON * Math.abs(log) };
}

/** log E[exp(t(Y − E[Y]))], which is of the second order in t. */
export function centredLogMgf(law: Distribution, t: number): Estimate {
  return logOnePlus(meanRemainder(law, t, 2, law.mean));
}

/** E[exp(tY)] less its first terms. It holds up to the tail rate, where `meanRemainder` would miss the far peak. */
export function mgfRemainder(law: Distribution, t: number, order: 1 | 2): Estimate {
  const { value, error } = t > 0 ? logMgf(law, t) : { value: 0, error: 0 };
  // From here on, taking out the first terms costs at most a digit.
  if (value < 0.5) return meanRemainder(law, t, order);
  return { value: Math.expm1(value) - (order === 2 ? t * law.mean : 0), error: Math.exp(value) * error };
}

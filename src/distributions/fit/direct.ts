// Estimates that are a formula, or the root of one monotone equation. Each returns the family's parameters in its order.
// The first two allow for a threshold and limits; the others need complete data. On 2,000 amounts the general
// search takes 7 times as long for a gamma law and 16 times for a Weibull law, and gives only about eight digits.
import digamma from "@stdlib/math-base-special-digamma";
import { findRoot } from "../../numerics/roots";
import { hazardMultiple, meanOver } from "./observations";
import type { Sample } from "./sample";

export const fitExponential = ({ given }: Sample): number[] => [hazardMultiple(given, (y) => y)];

export const fitPareto1 = ({ given }: Sample, min: number): number[] => [
  hazardMultiple(given, (y) => Math.log1p(Math.max(y - min, 0) / min)),
  min,
];

export const fitLognormal = ({ unit, spread }: Sample): number[] => [Math.log(unit), spread];

export function fitInverseGaussian(sample: Sample): number[] {
  const { amounts, mean, unit } = sample;
  return [mean * unit, unit / meanOver(sample, (i) => (amounts[i] / mean - 1) ** 2 / amounts[i])];
}

/** ln k − ψ(k). For a large k the two cancel, so its asymptotic series serves (DLMF 5.11.2). */
function logLessDigamma(shape: number): number {
  if (shape < 100) return Math.log(shape) - digamma(shape);
  return 1 / (2 * shape) + (1 / 12 - (1 / 120 - 1 / (252 * shape ** 2)) / shape ** 2) / shape ** 2;
}

/** The shape k solves ln k − ψ(k) = ln mean − mean ln, whose left side lies between 1/(2k) and 1/k. */
export function fitGamma(sample: Sample): number[] {
  const { amounts, mean, unit } = sample;
  const gap = meanOver(sample, (i) => amounts[i] / mean - 1 - Math.log(amounts[i] / mean));
  const shape = findRoot((k) => logLessDigamma(k) - gap, 0.4 / gap, 1.1 / gap);
  return [shape, (mean * unit) / shape];
}

/** The shape k makes the mean of ln y, weighted by y^k, exceed its plain mean by 1/k. */
export function fitWeibull(sample: Sample): number[] {
  const { logs, unit } = sample;
  const top = logs[logs.length - 1];
  const score = (shape: number): number => {
    let [mass, moment] = [0, 0];
    for (let i = 0; i < logs.length; i++) {
      const weight = sample.shares[i] * Math.exp(shape * (logs[i] - top));
      mass += weight;
      moment += weight * logs[i];
    }
    return moment / mass - 1 / shape;
  };
  let high = 2 / top;
  while (score(high) < 0) high *= 2;
  const shape = findRoot(score, Math.max(0.9 / top, high / 2.3), high, 1e-13);
  const power = meanOver(sample, (i) => Math.exp(shape * (logs[i] - top)));
  return [shape, unit * Math.exp(top + Math.log(power) / shape)];
}

// The coordinates in which each family is searched, for data in its own unit. They are chosen so that each edge of the
// family lies at the end of a straight line, along which Newton's method keeps taking steps of about 1.
import { BURR } from "../burr";
import { EXPONENTIAL } from "../exponential";
import type { Family } from "../family";
import { GAMMA } from "../gamma";
import { GPD } from "../gpd";
import { INVERSE_GAUSSIAN } from "../inverse-gaussian";
import { LOGLOGISTIC } from "../loglogistic";
import { LOGNORMAL } from "../lognormal";
import { PARETO, PARETO1 } from "../pareto";
import { UNIFORM } from "../uniform";
import { WEIBULL } from "../weibull";
import type { Vector } from "./newton";
import { hazardMultiple, largestOf, meanOver } from "./observations";
import type { Sample } from "./sample";

export interface Parametrisation {
  readonly family: Family;
  /** The values of the family's first form. */
  values(at: Vector): number[];
  readonly starts: readonly Vector[];
  /** The simpler laws to which the family tends at its edges, where they are among ours. */
  readonly edges?: readonly Parametrisation[];
}

const { exp, log } = Math;

/** ln(1 + exp(t)), without overflow. */
const softplus = (t: number): number => Math.max(t, 0) + Math.log1p(exp(-Math.abs(t)));

/** A start for the logarithm of a factor on a cumulative hazard. */
const logMultiple = (sample: Sample, hazard: (y: number) => number): number =>
  log(hazardMultiple(sample.coarse(), hazard));

export function exponential(sample: Sample): Parametrisation {
  return { family: EXPONENTIAL, values: ([logRate]) => [exp(logRate)], starts: [[logMultiple(sample, (y) => y)]] };
}

export function pareto1(sample: Sample, min = sample.coarse().threshold || sample.amounts[0]): Parametrisation {
  const start = logMultiple(sample, (y) => log(Math.max(y / min, 1)));
  return { family: PARETO1, values: ([logShape]) => [exp(logShape), min], starts: [[start]] };
}

/** Above a threshold, many a family tends to a power law as its bulk moves towards 0. */
const powerLaw = (sample: Sample): Parametrisation[] => (sample.given.threshold > 0 ? [pareto1(sample)] : []);

/** The natural parameters of the normal law of ln y: its mean over its variance, and its standard deviation. */
export function lognormal(sample: Sample): Parametrisation {
  const { spread } = sample;
  return {
    family: LOGNORMAL,
    values: ([slope, logSd]) => [spread * slope * exp(2 * logSd), spread * exp(logSd)],
    starts: [
      [0, 0],
      [0, 2],
    ],
    edges: powerLaw(sample),
  };
}

/** The shape and the mean. The second start is the best exponential law. */
export function gamma(sample: Sample): Parametrisation {
  const { spread, mean } = sample;
  const step = Math.min(spread, 1);
  return {
    family: GAMMA,
    values: ([logShape, logMean]) => [exp(logShape), exp(step * logMean - logShape)],
    starts: [
      [-2 * log(spread), log(mean) / step],
      [0, -logMultiple(sample, (y) => y) / step],
    ],
  };
}

export function inverseGaussian(sample: Sample): Parametrisation {
  const { spread, mean, amounts } = sample;
  const step = Math.min(spread, 1);
  const inverseShape = meanOver(sample, (i) => 1 / amounts[i] - 1 / mean);
  return {
    family: INVERSE_GAUSSIAN,
    values: ([logMean, logShape]) => [exp(step * logMean), exp(logShape)],
    starts: [
      [log(mean) / step, -log(inverseShape)],
      [log(largestOf(sample.coarse())) / step, -2 * log(spread)],
    ],
  };
}

/** The hazard rate at the unit, and the shape. */
export function weibull(sample: Sample): Parametrisation {
  const { spread } = sample;
  return {
    family: WEIBULL,
    values: ([logRate, logShape]) => [exp(logShape) / spread, exp((logShape - logRate) * spread * exp(-logShape))],
    starts: [0, -1].map((logShape) => [logShape + logMultiple(sample, (y) => y ** (exp(logShape) / spread)), logShape]),
    edges: powerLaw(sample),
  };
}

/** The hazard rate at the unit, and the scale. */
export function pareto(sample: Sample): Parametrisation {
  const { logs, mean } = sample;
  return {
    family: PARETO,
    values: ([logRate, logScale]) => [exp(logRate + softplus(logScale)), exp(logScale)],
    starts: [logs[0], logs[0] / 2, 0, log(mean) + 2].map((logScale) => [
      logMultiple(sample, (y) => Math.log1p(y / exp(logScale))) - softplus(logScale),
      logScale,
    ]),
    edges: [exponential(sample), ...powerLaw(sample)],
  };
}

export function loglogistic(sample: Sample): Parametrisation {
  const { spread } = sample;
  return {
    family: LOGLOGISTIC,
    values: ([logShape, centre]) => [exp(logShape) / spread, exp(centre * spread)],
    starts: [[0.6, 0]],
    edges: powerLaw(sample),
  };
}

/** The hazard rate at the unit, and the second shape and the scale as for the loglogistic law. */
export function burr(sample: Sample): Parametrisation {
  const { spread, logs, amounts } = sample;
  const offset = (logShape: number, centre: number): number => softplus(exp(logShape) * centre) - logShape;
  const startAt = ([logShape, centre]: Vector): Vector => {
    const multiple = logMultiple(sample, (y) => softplus(exp(logShape) * (log(y) / spread - centre)));
    return [multiple - offset(logShape, centre), logShape, centre];
  };
  return {
    family: BURR,
    values: ([logRate, logShape, centre]) => [
      exp(logRate + offset(logShape, centre)),
      exp(logShape) / spread,
      exp(centre * spread),
    ],
    starts: [
      [0.6, 0],
      [0.3, 2],
      [2, Math.max(-1, (0.8 * logs[0]) / spread)],
    ].map(startAt),
    edges: [weibull(sample), pareto1(sample, amounts[0])],
  };
}

/**
 * At the largest excess z: ln(1 + shape · z / scale), and the cumulative hazard, which is that over the shape. So a
 * bounded law always ends beyond the data, as in Grimshaw (1993).
 */
export function gpd(sample: Sample): Parametrisation {
  const { threshold } = sample.coarse();
  const largest = largestOf(sample.coarse());
  const reach = largest - threshold;
  const uniform = {
    family: UNIFORM,
    values: ([gap]: Vector) => [threshold, largest + reach * exp(gap)],
    starts: [[0]],
  };
  const startAt = (bend: number): Vector => [
    bend,
    logMultiple(sample, (y) => Math.log1p((Math.expm1(bend) * (y - threshold)) / reach) / bend),
  ];
  return {
    family: GPD,
    values: ([bend, logHazard]) => [
      bend / exp(logHazard),
      (reach / exp(logHazard)) * (bend / Math.expm1(bend) || 1),
      threshold,
    ],
    starts: [-1, 1, 1 + log(largest)].map(startAt),
    edges: [uniform],
  };
}

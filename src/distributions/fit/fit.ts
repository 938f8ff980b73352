import { EXP_COMBINATION } from "../exp-combination";
import { BURR } from "../burr";
import { EXPONENTIAL } from "../exponential";
import type { ParameterValue, Family } from "../family";
import { GAMMA } from "../gamma";
import { GPD } from "../gpd";
import { INVERSE_GAUSSIAN } from "../inverse-gaussian";
import { LOGLOGISTIC } from "../loglogistic";
import { LOGNORMAL } from "../lognormal";
import { PARETO, PARETO1 } from "../pareto";
import { WEIBULL } from "../weibull";
import { fitExponential, fitGamma, fitInverseGaussian, fitLognormal, fitPareto1, fitWeibull } from "./direct";
import { fitMixedExponential } from "./mixed-exponential";
import * as coordinates from "./parametrisations";
import type { Sample } from "./sample";
import { searchedValues } from "./search";

/** Gives the maximum-likelihood values of its family's first form, or throws #N/A where there are none. */
type Estimator = (sample: Sample) => (ParameterValue | undefined)[];
type Coordinates = (sample: Sample) => coordinates.Parametrisation;

const hasNoCeiling = ({ given }: Sample): boolean => given.ceiling === Infinity;
const isComplete = (sample: Sample): boolean =>
  hasNoCeiling(sample) && sample.given.threshold === 0 && sample.given.censored.amounts.length === 0;

const bySearch =
  (of: Coordinates): Estimator =>
  (sample) =>
    searchedValues(of(sample), sample);

const directIf =
  (applies: (sample: Sample) => boolean, direct: Estimator, of: Coordinates): Estimator =>
  (sample) =>
    (applies(sample) ? direct : bySearch(of))(sample);

/** The minimum is set to the amount as it was given, which a change of unit would round. */
const fitPareto1From: Estimator = (sample) => {
  const min = sample.given.threshold || sample.given.exact.amounts[0];
  const [shape] = directIf(hasNoCeiling, () => fitPareto1(sample, min), coordinates.pareto1)(sample);
  return [shape, min];
};

const fitGpd: Estimator = (sample) => {
  const [shape, scale] = bySearch(coordinates.gpd)(sample);
  return [shape, scale, sample.given.threshold || undefined];
};

export const ESTIMATORS: ReadonlyMap<Family, Estimator> = new Map<Family, Estimator>([
  [EXPONENTIAL, directIf(hasNoCeiling, fitExponential, coordinates.exponential)],
  [GAMMA, directIf(isComplete, fitGamma, coordinates.gamma)],
  [WEIBULL, directIf(isComplete, fitWeibull, coordinates.weibull)],
  [LOGNORMAL, directIf(isComplete, fitLognormal, coordinates.lognormal)],
  [PARETO, bySearch(coordinates.pareto)],
  [PARETO1, fitPareto1From],
  [BURR, bySearch(coordinates.burr)],
  [INVERSE_GAUSSIAN, directIf(isComplete, fitInverseGaussian, coordinates.inverseGaussian)],
  [EXP_COMBINATION, fitMixedExponential],
  [GPD, fitGpd],
  [LOGLOGISTIC, bySearch(coordinates.loglogistic)],
]);

/** How many of a fit's values were estimated. */
export function freeParameters(family: Family, values: ReturnType<Estimator>, { given }: Sample): number {
  // The weights of a mixture sum to 1, and a minimum that is the threshold was given.
  const isFixed = family === EXP_COMBINATION || (given.threshold > 0 && (family === PARETO1 || family === GPD));
  return values.flat().filter((value) => value !== undefined).length - (isFixed ? 1 : 0);
}

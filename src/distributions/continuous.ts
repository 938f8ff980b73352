import type { Atoms, Distribution } from "./distribution";
import { type AmountAt, searchedAmount } from "./quantiles";

type Essential = "survival" | "cdf" | "logDensity" | "moment" | "stopLoss";

/** A law's functions on its support. What is left out is that of a heavy tail on (0, ∞) with all its moments. */
export type Formulas = Pick<Distribution, Essential> &
  Partial<Omit<Distribution, Essential | "quantile" | "upperQuantile" | "hasDensity">> & { amountAt?: AmountAt };

const NO_ATOMS: Atoms = { values: new Float64Array(0), weights: new Float64Array(0) };

/** Completes a law that has a continuous part, and perhaps atoms too, from its formulas. */
export function continuous(formulas: Formulas): Distribution {
  const { survival, cdf, logDensity, stopLoss, moment, atoms = NO_ATOMS, kinks = [] } = formulas;
  const { min = 0, max = Infinity, tailRate = 0, tailIndex = Infinity, mean = moment(1), typical = mean } = formulas;
  const { density = (y) => Math.exp(logDensity(y)), amountAt = (p, q) => searchedAmount(law, p, q) } = formulas;
  const startsWithAtom = atoms.values.length > 0 && atoms.values[0] <= min;
  const isBefore = (y: number): boolean => (startsWithAtom ? y < min : y <= min);
  const law: Distribution = {
    survival: (y) => (isBefore(y) ? 1 : y >= max ? 0 : Math.min(survival(y), 1)),
    cdf: (y) => (isBefore(y) ? 0 : y >= max ? 1 : Math.min(cdf(y), 1)),
    density: (y) => (y < min || y >= max ? 0 : density(y)),
    logDensity: (y) => (y < min || y >= max ? -Infinity : logDensity(y)),
    quantile: (p) => (p <= 0 ? min : amountAt(p, 1 - p)),
    upperQuantile: (p) => (p <= 0 ? max : amountAt(1 - p, p)),
    moment: (order) => (order === 0 ? 1 : order >= tailIndex ? Infinity : order === 1 ? mean : moment(order)),
    stopLoss: (level) => (level >= max ? 0 : level <= min || mean === Infinity ? mean - level : stopLoss(level)),
    laplace: formulas.laplace,
    integrateDensity: formulas.integrateDensity,
    mean,
    typical,
    min,
    max,
    atoms,
    hasDensity: true,
    kinks,
    partLandmarks: formulas.partLandmarks,
    tailRate,
    tailIndex,
    phases: formulas.phases,
  };
  return law;
}

/** The product of factor(i) for i from 1 to `count`. */
export function productTo(count: number, factor: (i: number) => number): number {
  let product = 1;
  for (let i = 1; i <= count; i++) product *= factor(i);
  return product;
}

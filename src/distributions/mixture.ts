import { type Complex, ZERO, add, scale } from "../numerics/complex";
import { sumOf, times } from "../numerics/estimate-arithmetic";
import { gathered } from "./atoms";
import type { Outline } from "./cluster/deferred";
import { continuous } from "./continuous";
import { integrateDensity } from "./density-integral";
import { discrete } from "./discrete";
import type { Distribution, Phases } from "./distribution";
import { landmarksOf } from "./landmarks";
import { laplaceOf } from "./laplace";

export interface Part {
  readonly weight: number;
  readonly law: Distribution;
}

function sideBySide(parts: readonly Part[]): Phases | undefined {
  const blocks = parts.flatMap(({ weight, law }) => (law.phases ? [{ weight, ...law.phases }] : []));
  if (blocks.length < parts.length) return undefined;
  const padded = (row: readonly number[], place: number): number[] =>
    blocks.flatMap(({ exit }, i) => (i === place ? row : exit.map(() => 0)));
  return {
    initial: blocks.flatMap(({ weight, initial }) => initial.map((chance) => weight * chance)),
    rates: blocks.flatMap(({ rates }, i) => rates.map((row) => padded(row, i))),
    exit: blocks.flatMap(({ exit }) => exit),
  };
}

function averageOver(parts: readonly Part[], of: (law: Distribution) => number): number {
  return parts.reduce((sum, { weight, law }) => sum + weight * of(law), 0);
}

/** What a mixture takes from the outlines of its parts alone. */
export function outlineOfMixture(parts: readonly Part[]): Outline {
  const laws = parts.map(({ law }) => law);
  const laplace = (s: Complex): Complex =>
    parts.reduce((sum, { weight, law }) => add(sum, scale(laplaceOf(law, s), weight)), ZERO);
  return {
    moment: (order) => averageOver(parts, (law) => law.moment(order)),
    laplace: laws.every((law) => law.laplace) ? laplace : undefined,
    mean: averageOver(parts, (law) => law.mean),
    typical: averageOver(parts, (law) => (law.max > 0 ? law.typical : 0)),
    min: Math.min(...laws.map((law) => law.min)),
    max: Math.max(...laws.map((law) => law.max)),
    get tailRate() {
      return Math.min(...laws.map((law) => law.tailRate));
    },
    tailIndex: Math.min(...laws.map((law) => law.tailIndex)),
  };
}

/** A law drawn from among others, by weights that sum to 1. */
export function mixture(given: readonly Part[]): Distribution {
  const parts = given.filter(({ weight }) => weight > 0);
  if (parts.length === 1) return parts[0].law;
  const laws = parts.map(({ law }) => law);
  const values = laws.flatMap(({ atoms }) => [...atoms.values]);
  const weights = parts.flatMap(({ weight, law }) => Array.from(law.atoms.weights, (mass) => weight * mass));
  if (!laws.some(({ hasDensity }) => hasDensity)) return discrete(values, weights);
  const average = (of: (law: Distribution) => number): number => averageOver(parts, of);
  const whole = continuous({
    ...outlineOfMixture(parts),
    survival: (y) => average((law) => law.survival(y)),
    cdf: (y) => average((law) => law.cdf(y)),
    density: (y) => average((law) => law.density(y)),
    logDensity(y) {
      const top = Math.max(...laws.map((law) => law.logDensity(y)));
      return Number.isFinite(top) ? top + Math.log(average((law) => Math.exp(law.logDensity(y) - top))) : top;
    },
    stopLoss: (level) => average((law) => law.stopLoss(level)),
    integrateDensity: laws.some((law) => law.integrateDensity)
      ? (...args) => sumOf(...parts.map(({ weight, law }) => times(integrateDensity(law, ...args), weight)))
      : undefined,
    atoms: gathered(values, weights),
    kinks: [...new Set(laws.flatMap(({ kinks }) => kinks))].sort((a, b) => a - b),
    phases: sideBySide(parts),
  });
  return {
    ...whole,
    get partLandmarks() {
      return laws.flatMap((law) => (law.hasDensity ? landmarksOf(law) : []));
    },
  };
}

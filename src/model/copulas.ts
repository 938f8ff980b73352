// a is the rank of a wait and b that of its claim; a1 = 1 − a and b1 = 1 − b arrive with digits of their own.
// Every formula is arranged as sums of terms of one sign, or in logarithms, so that it holds in all four corners.
import erfc from "@stdlib/math-base-special-erfc";
import erfcinv from "@stdlib/math-base-special-erfcinv";
import type { Copula } from "./model";

type Functions = Pick<Copula, "conditionalSurvival" | "density" | "leastRank">;

export interface CopulaFamily {
  readonly name: Copula["family"];
  readonly parameter: "theta" | "rho";
  /** The parameter's range, in words. */
  readonly range: string;
  /** The parameter at which wait and claim are independent. */
  readonly independent: number;
  accepts(parameter: number): boolean;
  functions(parameter: number): Functions;
}

const LEAST_RANK = 1e-300;

/** −log(rank), kept finite and above 0. */
function depth(rank: number, complement: number): number {
  return rank < 0.5 ? -Math.log(Math.max(rank, LEAST_RANK)) : -Math.log1p(-Math.max(complement, LEAST_RANK));
}

/** log(1 + exp(x)). */
const softPlus = (x: number): number => Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));

function fgm(theta: number): Functions {
  return {
    conditionalSurvival: (a, a1, b, b1) => b1 * (b1 + b * (a * (1 + theta) + a1 * (1 - theta))),
    density: (a, a1, b, b1) => (1 + theta) * (a * b + a1 * b1) + (1 - theta) * (a * b1 + a1 * b),
  };
}

/** A negative theta is the positive one with the wait's rank reversed. */
function frank(theta: number): Functions {
  const size = Math.abs(theta);
  const rise = (rank: number): number => -Math.expm1(-size * rank);
  const halfTilt = (a: number, a1: number, b: number): number =>
    Math.exp(Math.max(-700, Math.min(700, (size * (b - (theta > 0 ? a : a1))) / 2)));
  return {
    conditionalSurvival(a, a1, b, b1): number {
      const tilt = halfTilt(a, a1, b);
      const above = rise(b1) / tilt;
      return above / (above + rise(b) * tilt);
    },
    density(a, a1, b, b1): number {
      const tilt = halfTilt(a, a1, b);
      const spread = rise(b1) / tilt + rise(b) * tilt;
      return (size / spread) * (rise(1) / spread);
    },
  };
}

function clayton(theta: number): Functions {
  /** log(1 + a^θ (b^−θ − 1)) from the depths x of a and y of b; −Infinity outside the support of a negative θ. */
  const logBase = (x: number, y: number): number =>
    theta > 0
      ? softPlus(theta * (y - x) + Math.log(-Math.expm1(-theta * y)))
      : Math.log1p(Math.max(-1, Math.exp(-theta * x) * Math.expm1(theta * y)));
  return {
    conditionalSurvival: (a, a1, b, b1) => -Math.expm1(-(1 + 1 / theta) * logBase(depth(a, a1), depth(b, b1))),
    density(a, a1, b, b1): number {
      const x = depth(a, a1);
      const y = depth(b, b1);
      const log = logBase(x, y);
      return log === -Infinity ? 0 : (1 + theta) * Math.exp(theta * (y - x) + y - (2 + 1 / theta) * log);
    },
    // With θ < 0 there is no mass where a^−θ + b^−θ < 1.
    leastRank: theta < 0 ? (a) => (1 - a ** -theta) ** (-1 / theta) : undefined,
  };
}

function gumbel(theta: number): Functions {
  /** log((x^θ + y^θ)^(1/θ) / x), from log(y / x). */
  const logRise = (logRatio: number): number => softPlus(theta * logRatio) / theta;
  return {
    conditionalSurvival(a, a1, b, b1): number {
      const x = depth(a, a1);
      const rise = logRise(Math.log(depth(b, b1) / x));
      return -Math.expm1(-x * Math.expm1(rise) - (theta - 1) * rise);
    },
    density(a, a1, b, b1): number {
      const x = depth(a, a1);
      const y = depth(b, b1);
      const logRatio = Math.log(y / x);
      const rise = logRise(logRatio);
      const excess = x * Math.expm1(rise);
      return Math.exp(y - excess + (theta - 1) * (logRatio - 2 * rise)) * (1 + (theta - 1) / (x + excess));
    },
  };
}

/** The normal score of a rank, over √2. */
function score(rank: number, complement: number): number {
  return rank < 0.5 ? -erfcinv(2 * Math.max(rank, LEAST_RANK)) : erfcinv(2 * Math.max(complement, LEAST_RANK));
}

function gaussian(rho: number): Functions {
  const spread = Math.sqrt((1 - rho) * (1 + rho));
  // An integral over the claim asks for the same wait at every node, and a score is dear.
  let last = { a: NaN, a1: NaN, mean: NaN };
  const meanAfter = (a: number, a1: number): number =>
    (a === last.a && a1 === last.a1 ? last : (last = { a, a1, mean: rho * score(a, a1) })).mean;
  return {
    conditionalSurvival: (a, a1, b, b1) => erfc((score(b, b1) - meanAfter(a, a1)) / spread) / 2,
    density(a, a1, b, b1): number {
      const z = score(b, b1);
      const residual = (z - meanAfter(a, a1)) / spread;
      return Math.exp((z - residual) * (z + residual)) / spread;
    },
  };
}

export const COPULAS: readonly CopulaFamily[] = [
  {
    name: "FGM",
    parameter: "theta",
    range: "from -1 to 1",
    independent: 0,
    accepts: (theta) => Math.abs(theta) <= 1,
    functions: fgm,
  },
  { name: "Frank", parameter: "theta", range: "any number", independent: 0, accepts: () => true, functions: frank },
  {
    name: "Clayton",
    parameter: "theta",
    range: "above -1",
    independent: 0,
    accepts: (theta) => theta > -1,
    functions: clayton,
  },
  {
    name: "Gumbel",
    parameter: "theta",
    range: "1 or more",
    independent: 1,
    accepts: (theta) => theta >= 1,
    functions: gumbel,
  },
  {
    name: "Gaussian",
    parameter: "rho",
    range: "above -1 and below 1",
    independent: 0,
    accepts: (rho) => Math.abs(rho) < 1,
    functions: gaussian,
  },
];

/** The copula of a family at a parameter that it accepts; undefined at independence, which needs none. */
export function copulaOf(family: CopulaFamily, parameter: number): Copula | undefined {
  if (parameter === family.independent) return undefined;
  const { conditionalSurvival, density, leastRank } = family.functions(parameter);
  return {
    kind: "copula",
    family: family.name,
    parameter,
    conditionalSurvival: (a, a1, b, b1) => (b1 <= 0 ? 0 : b <= 0 ? 1 : conditionalSurvival(a, a1, b, b1)),
    density,
    leastRank,
  };
}

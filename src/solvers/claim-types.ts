import type { Distribution, Phases } from "../distributions/distribution";
import { landmarksOf } from "../distributions/landmarks";
import type { Model } from "../model/model";
import { edgesBetween } from "../numerics/quadrature";
import type { ClaimLaw } from "./forcing";

/** A wait as a passage through phases, whose last phase decides which of a few laws the claim is drawn from. */
export interface ClaimTypes {
  readonly laws: readonly ClaimLaw[];
  readonly initial: readonly number[];
  readonly rates: readonly (readonly number[])[];
  /** For each phase, the rate of a claim of each law. */
  readonly exits: readonly (readonly number[])[];
}

/** The law of the smaller or the larger of two independent claims. */
function extremeOfTwo(law: Distribution, smaller: boolean): ClaimLaw {
  const side = (y: number): number => (smaller ? law.survival(y) : law.cdf(y));
  const { values, weights } = law.atoms;
  const root = Math.sqrt;
  return {
    survival: (y) => law.survival(y) * (smaller ? law.survival(y) : 1 + law.cdf(y)),
    density: (y) => 2 * side(y) * law.density(y),
    logDensity: (y) => Math.log(2 * side(y)) + law.logDensity(y),
    quantile: (p) => law.quantile(smaller ? p / (1 + root(1 - p)) : root(p)),
    upperQuantile: (p) => law.upperQuantile(smaller ? root(p) : p / (1 + root(1 - p))),
    atoms: { values, weights: weights.map((w, i) => w * (2 * side(values[i]) + (smaller ? w : -w))) },
    typical: law.typical,
    min: law.min,
    max: law.max,
    hasDensity: law.hasDensity,
    // The factor before the density jumps at each atom.
    kinks: law.hasDensity ? edgesBetween(0, Infinity, [...law.kinks, ...values]).slice(1, -1) : [],
    partLandmarks: landmarksOf(law),
    tailRate: law.tailRate * (smaller ? 2 : 1),
  };
}

/** Two independent waits of one law, for as long as both run. */
interface Race extends Pick<Phases, "initial" | "rates"> {
  /** For each phase, the rate at which one wait ends and leaves the other in each of its phases. */
  readonly ends: readonly (readonly number[])[];
}

/** The phases are the unordered pairs of those of the waits. */
function raceOfPairs({ initial, rates, exit }: Phases): Race {
  const pairs = initial.flatMap((_, j) => initial.slice(0, j + 1).map((__, i) => [i, j]));
  const indexOf = (i: number, j: number): number => (Math.max(i, j) * (Math.max(i, j) + 1)) / 2 + Math.min(i, j);
  return {
    initial: pairs.map(([i, j]) => initial[i] * initial[j] * (i === j ? 1 : 2)),
    rates: pairs.map(([i, j]) => {
      const row = pairs.map(() => 0);
      rates[i].forEach((rate, k) => (row[indexOf(k, j)] += rate));
      rates[j].forEach((rate, k) => (row[indexOf(k, i)] += rate));
      return row;
    }),
    ends: pairs.map(([i, j]) => exit.map((_, k) => (k === j ? exit[i] : 0) + (k === i ? exit[j] : 0))),
  };
}

const isErlang = ({ initial, rates }: Phases): boolean =>
  initial.every((chance, i) => chance === (i === 0 ? 1 : 0) && rates[i][i] === rates[0][0]) &&
  rates.slice(0, -1).every((row, i) => row[i + 1] === -row[i]) &&
  rates[rates.length - 1].slice(0, -1).every((rate) => rate === 0);

/**
 * For Erlang waits of m stages the phase is the number n of stages that the two have passed together. These are shared
 * binomially, so the next one ends a wait with the chance C(n, m − 1) / Σ C(n, i), over the i that end neither.
 */
function raceOfErlangs({ exit }: Phases): Race {
  const [m, rate] = [exit.length, 2 * exit[exit.length - 1]];
  const ending = Array.from({ length: 2 * m - 1 }, (_, n) => {
    if (n < m - 1) return 0;
    let sum = 0;
    for (let i = m - 1, term = 1; i > n - m; term *= i / (n - i + 1), i--) sum += term;
    return 1 / sum;
  });
  return {
    initial: ending.map((_, n) => (n === 0 ? 1 : 0)),
    rates: ending.map((chance, n) => ending.map((_, k) => (k === n ? -rate : k === n + 1 ? rate * (1 - chance) : 0))),
    ends: ending.map((chance, n) => exit.map((_, k) => (k === n - m + 1 ? rate * chance : 0))),
  };
}

/**
 * The FGM copula mixes the smaller or larger of two waits with the smaller or larger of two claims, like with like
 * with weight (1 + θ) / 4 each. The phases are those of two running waits, then those of the one left.
 */
function fgmTypes(waits: Phases, claims: Distribution, theta: number): ClaimTypes {
  const { initial, rates, ends } = isErlang(waits) ? raceOfErlangs(waits) : raceOfPairs(waits);
  const [alike, unlike] = [(1 + theta) / 2, (1 - theta) / 2];
  const firstEnds = ends.map((row) => row.reduce((sum, rate) => sum + rate));
  return {
    laws: [extremeOfTwo(claims, true), extremeOfTwo(claims, false)],
    initial: [...initial, ...waits.initial.map(() => 0)],
    rates: [
      ...rates.map((row, i) => [...row, ...ends[i].map((rate) => rate / 2)]),
      ...waits.rates.map((row) => [...initial.map(() => 0), ...row]),
    ],
    exits: [
      ...firstEnds.map((rate) => [(alike * rate) / 2, (unlike * rate) / 2]),
      ...waits.exit.map((rate) => [unlike * rate, alike * rate]),
    ],
  };
}

/** Two copies of the wait's phases, with an exponential clock of rate β that moves from "soon" to "late". */
function boudreaultTypes({ initial, rates, exit }: Phases, beta: number, laws: ClaimLaw[]): ClaimTypes {
  const none = initial.map(() => 0);
  const clock = (i: number): number[] => none.map((_, j) => (i === j ? beta : 0));
  return {
    laws,
    initial: [...initial, ...none],
    rates: [
      ...rates.map((row, i) => [...row.map((rate, j) => rate - clock(i)[j]), ...clock(i)]),
      ...rates.map((row) => [...none, ...row]),
    ],
    exits: [...exit.map((rate) => [rate, 0]), ...exit.map((rate) => [0, rate])],
  };
}

/** How many phases `claimTypesOf` would give. */
export function phaseCount({ dependence }: Model, waits: Phases): number {
  const m = waits.initial.length;
  if (!dependence) return m;
  if (dependence.kind === "boudreault") return 2 * m;
  return isErlang(waits) ? 3 * m - 1 : (m * (m + 3)) / 2;
}

/** For independent claims, FGM and Boudreault. */
export function claimTypesOf({ claims, dependence }: Model, waits: Phases): ClaimTypes {
  if (dependence?.kind === "copula") return fgmTypes(waits, claims, dependence.parameter);
  if (dependence?.kind === "boudreault") {
    return boudreaultTypes(waits, dependence.beta, [dependence.soon, dependence.late]);
  }
  return { laws: [claims], initial: waits.initial, rates: waits.rates, exits: waits.exit.map((rate) => [rate]) };
}

// The matrix Wiener-Hopf factor, by iterating K → v → K (Asmussen, 1995), with the acceleration of Anderson (1965).
import { type Complex, ONE, abs, div, neg, scale } from "../../numerics/complex";
import { Anderson } from "../../numerics/linalg/anderson";
import {
  type Matrix,
  block,
  entry,
  identity,
  largest,
  ones,
  plus,
  plusIdentity,
  product,
  tabulate,
  times,
  zeros,
} from "../../numerics/linalg/matrix";
import { type Eigenpair, type Schur, eigenvalues, schur, solveSylvester } from "../../numerics/linalg/schur";
import type { PhaseSystem } from "../process/phase-system";
import { timeInStates } from "./slow-root";
import type { RenewalClaims } from "../claims";
import { dicksonHipp } from "./dickson-hipp";

/**
 * The Wiener-Hopf factor of a phase system: the matrix K, its eigenvalues −ρ the roots of Lundberg's equation on the
 * right, with K²Σ − KC + generator + v · initial = 0 and v = ∫ exp(Ky) · exits · p(y) dy.
 * Working with K, not its eigenvalues, avoids the sums over roots that cancel when there are many phases.
 */
export interface MatrixFactor {
  readonly k: Matrix;
  /** The slow root, where it is known, stands last on the diagonal. */
  readonly form: Schur;
  readonly v: Matrix;
  /** The size of a solution's coordinates, which may be many orders apart. */
  readonly units: readonly number[];
  /** Relative. */
  readonly error: number;
}

/** Far more than an iteration takes that converges at all. */
const MOST_ROUNDS = 400;
/**
 * At a thin loading the equation has a second solution, whose K holds the root just left of 0. Acceleration can land
 * beside it, where v hardly moves. So it may bring no root but the slow one nearer to 0 than this share of the first pole.
 */
const NEAR_ZERO = 0.01;
/** Changes that rise or fall this many times in a row are slow progress, and no noise. */
const STEADY_ROUNDS = 6;

/** exits + v · direct: a claim that comes before the surplus has moved joins the one before it. */
export const exitsWith = ({ exits, direct }: PhaseSystem, v: Matrix): Matrix => plus(exits, product(v, direct));

const inUnits = (a: Matrix, rows: readonly number[], columns?: readonly number[]): number =>
  largest(tabulate(a.rows, a.columns, (i, j) => scale(entry(a, i, j), (columns?.[j] ?? 1) / rows[i])));

/** Newton's method for the quadratic equation, from the left of every root, where it is monotone. */
function solveQuadratic(system: PhaseSystem, rates: Matrix, units: readonly number[], guess?: Matrix): Matrix {
  const { premium: c, diffusion: d, timed: m } = system;
  const n = rates.rows;
  const rootOf = (i: number): number => {
    const rate = abs(entry(system.generator, i, i));
    return i < m ? (2 * rate) / (c + Math.sqrt(c * c + 4 * d * rate)) : rate;
  };
  // The columns of the gains' states hold no K² term.
  const withColumns = (timed: Matrix): Matrix => tabulate(n, n, (i, j) => entry(j < m ? timed : rates, i, j));
  let timed = block(guess ?? times(identity(n), -Math.max(...units.map((_, i) => rootOf(i)))), 0, 0, n, m);
  for (let round = 0, previous = Infinity; round < MOST_ROUNDS; round++) {
    const k = withColumns(timed);
    const residual = plus(plus(block(rates, 0, 0, n, m), timed, -c), product(k, timed), d);
    const right = plusIdentity(times(block(k, 0, 0, m, m), -d), c);
    const step = solveSylvester(schur(times(k, -d), units), schur(right, units), residual);
    timed = plus(timed, step);
    const change = inUnits(step, units, units) / inUnits(timed, units, units);
    if (change < 1e-15 || (previous < 1e-8 && change > previous / 4)) break;
    previous = change;
  }
  return withColumns(timed);
}

function solveForK(system: PhaseSystem, v: Matrix, units: readonly number[], guess?: Matrix): Matrix {
  const rates = plus(system.generator, product(v, system.initial));
  if (system.diffusion > 0) return solveQuadratic(system, rates, units, guess);
  return tabulate(rates.rows, rates.rows, (i, j) =>
    scale(entry(rates, i, j), j < system.timed ? 1 / system.premium : 1),
  );
}

const plainUnits = (system: PhaseSystem): number[] => Array.from({ length: system.generator.rows }, () => 1);

/** The first pole on the right of the transform of the rise between claims. */
export function firstPole(system: PhaseSystem): number {
  const units = plainUnits(system);
  const withoutClaims = schur(solveForK(system, zeros(units.length, 1), units), units);
  return Math.min(...eigenvalues(withoutClaims).map((value) => -value.re));
}

const magnitudes = (a: Matrix): Matrix => tabulate(a.rows, a.columns, (i, j) => abs(entry(a, i, j)));

interface Improvement {
  readonly image: Matrix;
  /** The size of the terms summed for each entry, which sets its rounding. */
  readonly terms: Matrix;
  readonly units: readonly number[];
}

/** One round of the equation for v, integrated by parts so that atoms and singular densities need no care. */
function improve(system: PhaseSystem, claims: RenewalClaims, { k, form, v, units }: MatrixFactor): Improvement {
  const exits = exitsWith(system, v);
  const transform = { triangle: form.triangle, input: product(form.inverse, exits), tolerance: claims.tolerance };
  const { start } = dicksonHipp(transform, claims.survival);
  const tails = product(form.basis, start);
  const rates = product(exits, ones(exits.columns, 1));
  const floor = 1e-14 * largest(start);
  const sizes = units.map((unit, i) => Math.max(abs(entry(tails, i)), floor * unit));
  const top = Math.max(...sizes);
  return {
    image: plus(rates, product(k, tails)),
    terms: plus(magnitudes(rates), product(magnitudes(k), magnitudes(tails))),
    units: sizes.map((size) => Math.max(size / top, 1e-280)),
  };
}

/** Units for a complex δ, from the system at its real part. Its own solution oscillates, and may cancel far below them. */
export function unitsOf(system: PhaseSystem, claims: RenewalClaims): readonly number[] {
  const [v, units] = [zeros(system.generator.rows, 1), plainUnits(system)];
  if (units.length === 1) return units;
  const k = solveForK(system, v, units);
  return improve(system, claims, { k, form: schur(k, units), v, units, error: 0 }).units;
}

/** The sizes on a diagonal, as shares of the largest. */
function relativeRates(a: Matrix): number[] {
  const rates = Array.from({ length: a.rows }, (_, i) => abs(entry(a, i, i)));
  const fastest = Math.max(...rates);
  return rates.map((rate) => rate / fastest);
}

/**
 * Iterates on v, and gives nothing if that does not settle. Holding v to the slow root, where that is known, keeps the
 * iteration fast at a thin loading.
 */
export function factorOf(
  system: PhaseSystem,
  claims: RenewalClaims,
  slowRoot?: Complex,
  fixedUnits?: readonly number[],
): MatrixFactor | undefined {
  const slow = slowRoot && { value: neg(slowRoot), left: timeInStates(system, slowRoot) };
  const held = (v: Matrix): Matrix => (slow ? times(v, div(ONE, entry(product(slow.left, v)))) : v);
  const factorFor = (v: Matrix, units: readonly number[], guess?: Matrix, known?: Eigenpair): MatrixFactor => {
    const k = solveForK(system, v, units, guess);
    return { k, form: schur(k, units, known), v, units, error: 0 };
  };
  const order = system.generator.rows;
  if (order === 1 && slowRoot) return factorFor(held(ones(1, 1)), [1], undefined, slow);
  // The slow states' rates are rounded beside the fastest.
  const rounding = Number.EPSILON / Math.min(...relativeRates(system.generator));
  const anderson = new Anderson();
  let factor = factorFor(zeros(order, 1), fixedUnits ?? plainUnits(system));
  // For each unit of surplus, so that the phases of waits and of gains compare in any units.
  const rates = relativeRates(factor.k);
  const nearZero = slow ? NEAR_ZERO * Math.min(...eigenvalues(factor.form).map((value) => -value.re)) : 0;
  const hasRightRoots = ({ form }: MatrixFactor): boolean =>
    eigenvalues(form).every((value, i) => value.re <= 0 && (i === order - 1 || abs(value) >= nearZero));
  let [best, stalls, last, trend] = [Infinity, 0, Infinity, 0];
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const { terms, ...raw } = improve(system, claims, factor);
    const units = fixedUnits ?? raw.units;
    const image = held(raw.image);
    // Each entry of v is a rate. Measured against the fastest, a slow one would seem settled while it still moves.
    const scales = units.map((unit, i) => unit * rates[i]);
    const size = inUnits(terms, scales);
    const change = inUnits(plus(image, factor.v, -1), scales) / size;
    const settled = round > 0 && units.every((unit, i) => Math.abs(Math.log(unit / factor.units[i])) < 3);
    stalls = change < best / 1.5 ? 0 : stalls + 1;
    best = Math.min(best, change);
    const direction = Math.sign(change - last);
    [last, trend] = [change, direction + (Math.sign(trend) === direction ? trend : 0)];
    const atRounding = change < 1e-15 || (change < 1e-11 && change < 10 * best && stalls > 2);
    if (settled && (atRounding || (change < 1e-7 && stalls > 12 && Math.abs(trend) < STEADY_ROUNDS))) {
      const uncertainty = (atRounding ? change : 30 * change) + Number.EPSILON;
      const bulk = Math.max(inUnits(image, scales), inUnits(magnitudes(exitsWith(system, image)), scales));
      return { ...factor, error: (uncertainty * size) / bulk + rounding };
    }
    const next = settled ? factorFor(anderson.next(factor.v, image, scales), units, factor.k, slow) : undefined;
    if (next && hasRightRoots(next)) factor = next;
    else {
      anderson.forget();
      factor = factorFor(image, units, undefined, slow);
    }
  }
  return undefined;
}

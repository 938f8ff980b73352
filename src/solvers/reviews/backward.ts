// The recursion over the reviews on one mesh. With A the transition, ω its source and d the discount,
//   V(n) = d · (ω + A V(n − 1))  with n reviews left,   and for ever   (1 − d A) V = d ω.
// The moments of the periods that are survived before ruin solve the same system: with K = N − 1,
//   (1 − A) M1 = A V   and   (1 − A) M2 = A (V + 2 M1).
import { cached } from "../../cache";
import { Stencil } from "../../numerics/lattice/stencil";
import { complexArray, factorComplex } from "../../numerics/linalg/linear";
import { powerBetween } from "../../numerics/power-tail";
import { infinitePenalty } from "../forcing";
import { diffusePenalty } from "./expected-penalty";
import { trimmedMean } from "./loss";
import { type ReviewProblem, isWalk } from "./problem";
import { type Period, type SurplusMesh, Transition, endOf, unknownsOf, valueIn } from "./transition";

/** The series of V are kept for so many periods from the start, which is as deep as atoms are followed. */
export const DEEPEST = 400;
/** Under growth, the transitions of a few periods are interpolated to those between. */
const ACROSS_PERIODS = new Stencil(6);
/** In the loss's units. From here on a power tail shows its true index. */
const PURE_POWER = 1e5;

export interface BackwardPlan {
  readonly problem: ReviewProblem;
  readonly mesh: SurplusMesh;
  /** It need not be a whole period. */
  periodAt(k: number): Period;
  /** Under growth, the gaps between the transitions that are computed: at least so many, and so many to a factor of e. */
  readonly growthGaps: number;
}

export interface BackwardSolution {
  /** What is still to come from a surplus after k periods without ruin, discounted to then. */
  after(k: number): Float64Array;
  /** The series that the mesh has to resolve, that of the question first; for a moment of the time, then the lower ones. */
  readonly samples: readonly Float64Array[];
}

/** The mean rise of a surplus this large in one period. A thin loading keeps its sign through the model's own drift. */
export function driftAt({ model }: ReviewProblem, { loss, advance }: Period, u: number): number {
  if (isWalk(model) && !Number.isNaN(model.drift)) return model.drift * model.reviews.interval;
  return advance(u) - u - trimmedMean(loss, u);
}

const sumOfSeries = (terms: readonly Float64Array[], factors: readonly number[]): Float64Array =>
  terms[0].map((_, i) => terms.reduce((sum, series, j) => sum + factors[j] * series[i], 0));

/**
 * Only the first large loss counts, so a sum x of chances that falls as R^−β stands for the odds of ruin. That matters
 * where the mean is all but infinite. The exact chance is Mittag-Leffler's function E[β](−1 / (Γ(1 − β) x)), which is
 * p + p² (1 − p) (ζ(2) β² + 2 ζ(3) β³) with p = x / (1 + x), to about a hundredth of the second term.
 */
function chanceFromOdds(x: number, beta: number): number {
  const p = x / (1 + x);
  return p > 0 ? p + p * p * (1 - p) * beta ** 2 * (1.6449 + 2.4041 * beta) : 0;
}

/**
 * Beyond the mesh a rising surplus is ruined by one large loss, if at all. So V(R) is the sum of the source along the mean
 * path from R, which for a source over the drift that falls as R^−κ is source / ((κ − 1) · drift / R + 1 − d).
 */
function valueBeyond({ problem, mesh }: BackwardPlan, period: Period, sourceAt: (u: number) => number): number {
  const [near, far] = mesh.panels.slice(-2).map(({ from }) => from);
  const end = endOf(mesh.panels);
  const [atNear, atFar] = [near, far].map((u) => sourceAt(u) / driftAt(problem, period, u));
  const power = powerBetween(near, atNear, far, atFar);
  const rate = (power - 1) / end + (1 - problem.discount) / driftAt(problem, period, end);
  const isPowerTail = problem.model.claims.tailIndex < Infinity && near > PURE_POWER * period.loss.unit;
  if (problem.penalty && isPowerTail && rate <= 0) throw infinitePenalty("at ruin");
  const sum = rate > 0 ? (atFar * (far / end) ** power) / rate || 0 : 0;
  return problem.penalty || problem.order > 0 ? sum : chanceFromOdds(sum, power - 1);
}

/** A surplus that does not rise comes back from beyond the mesh, so there V is what it is at the mesh's end. */
const valueAtEnd = (mesh: SurplusMesh, series: Float64Array): number =>
  series.subarray(unknownsOf(mesh) - mesh.terms, -1).reduce((sum, term) => sum + term, 0);

export const risesFrom = (plan: BackwardPlan): boolean =>
  driftAt(plan.problem, plan.periodAt(0), endOf(plan.mesh.panels)) > 0;

function forEver(plan: BackwardPlan): BackwardSolution {
  const { problem, mesh } = plan;
  const [period, count, rises] = [plan.periodAt(0), unknownsOf(mesh), risesFrom(plan)];
  const transition = new Transition(mesh, period, problem.penalty);
  const toBeyond = (i: number): number => problem.discount * transition.matrix[i * (count + 1) + count];
  const system = complexArray(count * count);
  for (let i = 0; i < count; i++) {
    for (let j = 0; j < count; j++) {
      const reflected = !rises && j >= count - mesh.terms ? toBeyond(i) : 0;
      system.re[i * count + j] =
        Number(i === j) - problem.discount * transition.matrix[i * (count + 1) + j] - reflected;
    }
    // On a constant, 1 − A gives the chance of leaving the mesh. Rounding would instead lose 1e-16 in each of 1e12 periods.
    const own = i - (i % mesh.terms);
    let entry =
      Number(i === own) * (1 - problem.discount) + problem.discount * transition.ruin[i] + (rises ? toBeyond(i) : 0);
    for (let j = 0; j < count; j += mesh.terms) if (j !== own) entry -= system.re[i * count + j];
    system.re[i * count + own] = entry;
  }
  const divide = factorComplex(system, count);
  const solved = (source: Float64Array, sourceAt = (u: number): number => valueIn(mesh, source, u)): Float64Array => {
    const beyond = rises && problem.model.claims.tailRate === 0 ? valueBeyond(plan, period, sourceAt) : 0;
    const side = complexArray(count);
    for (let i = 0; i < count; i++) side.re[i] = problem.discount * source[i] + toBeyond(i) * beyond;
    divide(side);
    const series = Float64Array.of(...side.re, beyond);
    return rises ? series : series.fill(valueAtEnd(mesh, series), count);
  };
  const moments = [solved(transition.source, (u) => diffusePenalty(period.loss, period.advance(u), problem.penalty))];
  if (problem.order > 0) moments.push(solved(transition.applyTo(moments[0])));
  if (problem.order > 1) moments.push(solved(transition.applyTo(sumOfSeries(moments, [1, 2]))));
  // E[(k + K)^order], by the binomial theorem.
  const after = (k: number): Float64Array => sumOfSeries(moments, [[1], [k, 1], [k * k, 2 * k, 1]][problem.order]);
  return { after, samples: moments.slice().reverse() };
}

/** V ↦ ω + A V for period k. */
function stepOf(plan: BackwardPlan): (k: number, series: Float64Array) => Float64Array {
  const { problem, mesh, growthGaps } = plan;
  const { growth, interval } = problem.model.reviews;
  const transitionAt = cached(
    ACROSS_PERIODS.points,
    (k: number) => new Transition(mesh, plan.periodAt(k), problem.penalty),
  );
  const exactly = (k: number, series: Float64Array): Float64Array => {
    const transition = transitionAt(k);
    return transition.applyTo(series).map((term, i) => term + transition.source[i]);
  };
  if (growth === 0) return (_, series) => exactly(0, series);
  const last = problem.reviews - 1;
  const gaps = growthGaps * Math.max(1, Math.round(Math.abs(growth) * interval * last));
  if (gaps >= last) return exactly;
  return (k, series) => {
    const position = (k * gaps) / last;
    const first = Math.min(Math.max(ACROSS_PERIODS.firstAround(position), 0), gaps + 1 - ACROSS_PERIODS.points);
    const weights = Array.from(ACROSS_PERIODS.weightsAt(position, first));
    return sumOfSeries(
      weights.map((_, i) => exactly(((first + i) * last) / gaps, series)),
      weights,
    );
  };
}

function toHorizon(plan: BackwardPlan): BackwardSolution {
  const { problem, mesh } = plan;
  const [step, rises] = [stepOf(plan), risesFrom(plan)];
  const kept: Float64Array[] = [];
  const samples: Float64Array[] = [];
  let series: Float64Array = new Float64Array(unknownsOf(mesh) + 1);
  for (let left = 0; left < problem.reviews; left++) {
    const k = problem.reviews - left;
    if (k <= DEEPEST) kept[k] = series;
    if (k === 1) break;
    series = step(k - 1, series).map((term) => problem.discount * term);
    if (!rises) series[series.length - 1] = valueAtEnd(mesh, series);
    if ((left & (left + 1)) === 0 || k === 2) samples.unshift(series);
  }
  return { after: (k) => kept[k], samples: samples.length > 0 ? samples : [series] };
}

export const solveBackward = (plan: BackwardPlan): BackwardSolution =>
  plan.problem.reviews === Infinity ? forEver(plan) : toHorizon(plan);

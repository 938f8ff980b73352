// The solution on panels, and its error. First the table of the loss is refined, on the coarsest mesh, until it no longer
// changes the value. Then each level of effort has a finer and longer mesh, more terms and more atoms followed.
import { cached, memoised } from "../../cache";
import type { Atoms } from "../../distributions/distribution";
import { type Estimate, UNKNOWN } from "../../numerics/estimate";
import { place } from "../../numerics/lattice/span";
import { type Interval, locate } from "../../numerics/piecewise";
import { totalsAccuracy } from "../accuracy";
import { type BackwardPlan, type BackwardSolution, risesFrom, solveBackward } from "./backward";
import { isRuinCertain } from "./certain-ruin";
import { withFarSurpluses } from "./far";
import { followAtoms } from "./forward";
import { type PeriodLoss, misfitAt } from "./loss";
import { FAR_RATIO, extended, firstPanels, sizeOn, splitPanels, truncationOn } from "./mesh";
import { TABLE_STEPS, periodLoss, roughLossOf, tableTolerance } from "./period";
import { type ReviewProblem, advanceOf, premiumBreaksOf, riskOf, volumeOf } from "./problem";
import { ripplesOf } from "./ripples";
import { lossOnSpan, walkSpanOf } from "./span";
import { type Period, endOf } from "./transition";

interface EffortLevel {
  readonly terms: number;
  /** For a panel's last terms, as a multiple of the promised error. Following atoms and averaging gain the rest. */
  readonly tolerance: number;
  readonly mostPanels: number;
  /** See `BackwardPlan` and `followAtoms`. The gaps double, so that levels share the tables of their periods. */
  readonly growthGaps: number;
  readonly work: number;
}

/** Each takes two to four times as long as the one before. Most questions end at the third. */
const LEVELS: readonly EffortLevel[] = [
  { terms: 6, tolerance: 1e3, mostPanels: 48, growthGaps: 5, work: 3e3 },
  { terms: 8, tolerance: 30, mostPanels: 56, growthGaps: 10, work: 1e4 },
  { terms: 10, tolerance: 1, mostPanels: 64, growthGaps: 10, work: 4e4 },
  { terms: 11, tolerance: 0.05, mostPanels: 80, growthGaps: 20, work: 2e5 },
  { terms: 12, tolerance: 0.005, mostPanels: 96, growthGaps: 20, work: 1e6 },
  { terms: 13, tolerance: 0.005, mostPanels: 112, growthGaps: 40, work: 5e6 },
];
/** The share of the promised error that the table and the mesh may each have. Both estimates are of the last try but one. */
const AIM = 1 / 4;
/** The last two levels take seconds, so each is tried only while the mesh's error is above this share of the promise. */
const ENOUGH = 0.7;
/** No tolerance is looser, or the first level would not find where V changes. */
const LOOSEST = 1e-2;
/** The first level adapts its mesh this many times at most, and each later one once. */
const MOST_ROUNDS = 8;
/** The first range of surpluses, in the loss's units. Each further one is twice as long. */
const FIRST_RANGE = 8;
/** A mesh starts this many ranges long, and grows by this factor while V has not died out, or by one panel for light tails. */
const [FIRST_LENGTH, LENGTHENING] = [4, 256];
/**
 * In units, at the first level. Beyond 1e10 the rounding of a surplus is more than a millionth of one period's change. A
 * power tail keeps V large out there, and its value beyond the mesh is known well, so its mesh is shorter.
 */
const [LONGEST, LONGEST_FOR_POWER] = [1e10, 1e8];
/** In ranges. A falling surplus gets no farther, and a mesh is never held shorter. */
const AMPLE = 256;
/** V has died out when it has fallen to this share of the tolerance. */
const DIED_OUT = 1e-2;
/** Tails this far below the least value of interest cannot add up to its error in 10,000 reviews. */
const NEGLIGIBLE_SHARE = 1e-6;

/** An explanation asks for its value twice, and each far surplus for the same few nearer ones. */
const KEPT_VALUES = 16;

/** A solution on one mesh. */
interface MeshSolution {
  readonly plan: BackwardPlan;
  readonly solution: BackwardSolution;
  readonly ripples: ReturnType<typeof ripplesOf>;
}

export function periodsOf({ model, least }: ReviewProblem, step: number): (k: number) => Period {
  const lossIn = (k: number): PeriodLoss => periodLoss(riskOf(model, k), step, NEGLIGIBLE_SHARE * least, k === 0);
  const periodAt = memoised((k) => ({ loss: lossIn(k), advance: advanceOf(model, k) }));
  return (k) => periodAt(model.reviews.growth === 0 ? 0 : k);
}

/** No surplus from below `top` gets above this before the last review. */
function highestFrom({ model, reviews }: ReviewProblem, { loss }: Period, top: number): number {
  if (reviews === Infinity || model.premium.kind === "variable") return Infinity;
  let u = top;
  for (let k = 0; k < reviews - 1; k++) {
    // The least loss grows at least as the volume does, and shrinks no further than to 0.
    const least = loss.least < 0 ? loss.least : model.reviews.growth < 0 ? 0 : loss.least * volumeOf(model, k);
    u = Math.max(u, advanceOf(model, k)(u) - least);
  }
  // A mesh must hold that surplus itself, and V is judged at the top.
  return Math.max(u * (1 + 1e-6), 2 * top);
}

/** The solutions for the surpluses up to `top`, by the step of the table and the level. */
function levelsUpTo(problem: ReviewProblem, top: number, unit: number): (step: number, level: number) => MeshSolution {
  const { model, least } = problem;
  const first = periodsOf(problem, 0)(0);
  const highest = highestFrom(problem, first, top);
  const breaks = premiumBreaksOf(model);
  const farthest = unit * (model.claims.tailIndex < Infinity ? LONGEST_FOR_POWER : LONGEST);
  const promised = totalsAccuracy(model.compound);
  const solvedOn = (panels: readonly Interval[], step: number, level: number): MeshSolution => {
    const { terms, growthGaps } = LEVELS[level];
    const plan = { problem, mesh: { panels, terms }, periodAt: periodsOf(problem, step), growthGaps };
    const solution = solveBackward(plan);
    const series = solution.samples[problem.order];
    const floor = Math.max(sizeOn(plan.mesh, series, locate(panels, top)), least);
    const sizes = panels.map((_, i) => Math.max(sizeOn(plan.mesh, series, i), floor));
    return { plan, solution, ripples: ripplesOf(plan, sizes) };
  };
  const adapted = ({ plan, solution: { samples }, ripples }: MeshSolution, level: number, next: number): Interval[] => {
    const { mesh } = plan;
    const tolerance = Math.min(LEVELS[level].tolerance * promised, LOOSEST);
    const sizeAt = (u: number, series = samples[0]): number => sizeOn(mesh, series, locate(mesh.panels, u));
    const floorOf = (series: Float64Array): number => Math.max(sizeAt(top, series), least);
    const excessOn = (panel: number): number => {
      const excesses = samples.map((series, j) => {
        // A moment of the time sums the errors of the one below it over all the periods on the way to the panel.
        const [whole, weight] =
          problem.order > 0 ? [series, Math.min(1, top / mesh.panels[panel].from) ** j] : [samples[0], 1];
        return truncationOn(mesh, series, panel) / Math.max(sizeOn(mesh, whole, panel), weight * floorOf(whole));
      });
      return Math.max(Math.max(...excesses) / tolerance, ripples.excesses[panel]);
    };
    const [end, rises] = [endOf(mesh.panels), risesFrom(plan)];
    const longest = Math.max(rises ? farthest : 0, AMPLE * top) * FAR_RATIO ** next;
    const factor =
      sizeAt(end / FAR_RATIO) <= DIED_OUT * tolerance * floorOf(samples[0])
        ? 1
        : rises && model.claims.tailRate > 0
          ? FAR_RATIO
          : LENGTHENING;
    const wanted = Math.min(Math.max(end * factor, ...breaks.map((u) => FIRST_LENGTH * u)), longest);
    return extended(splitPanels(mesh, excessOn, LEVELS[next].mostPanels), wanted, highest, breaks);
  };
  const firstLevel = (): MeshSolution => {
    let solved = solvedOn(firstPanels(problem, first, unit, FIRST_LENGTH * top, highest), 0, 0);
    for (let round = 1; round < MOST_ROUNDS; round++) {
      const panels = adapted(solved, 0, 0);
      if (panels.length === solved.plan.mesh.panels.length) break;
      solved = solvedOn(panels, 0, 0);
    }
    return solved;
  };
  const solutionAt = cached(TABLE_STEPS * LEVELS.length, (step: number, level: number): MeshSolution => {
    if (level > 0) return solvedOn(adapted(solutionAt(step, level - 1), level - 1, level), step, level);
    return step === 0 ? firstLevel() : solvedOn(solutionAt(0, 0).plan.mesh.panels, step, 0);
  });
  return solutionAt;
}

/**
 * The problem's value as a function of the initial surplus, and the same from the first table and level alone, with no
 * error estimate. Surpluses come in fixed ranges, so each value is its own.
 */
export function solveOnMeshes(problem: ReviewProblem): ((u: number) => Estimate)[] {
  const { model, least } = problem;
  const { loss } = periodsOf(problem, 0)(0);
  // Where the walk keeps to a lattice, so do the edges, and a surplus stands for the middle of its cell.
  const span = walkSpanOf(model);
  const unit = span > 0 ? span * 2 ** Math.max(0, Math.round(Math.log2(loss.unit / span))) : roughLossOf(model);
  const rangeOf = cached(8, (top: number) => levelsUpTo(problem, top, unit));
  const promised = totalsAccuracy(model.compound);
  const aim = { relative: AIM * promised, absolute: AIM * promised * least };
  const spanAtoms = cached(8, (k: number) => (loss.mass > 0 ? lossOnSpan(riskOf(model, k))?.atoms : undefined));
  const atomsAt = (k: number): Atoms | undefined => spanAtoms(model.reviews.growth === 0 ? 0 : k);
  // With several atoms that count, the levels converge as slowly as at a kink.
  const order = loss.atoms.weights.filter((weight) => weight > aim.relative).length > 1 ? 2 : 5;
  const at = (surplus: number, isRough: boolean): Estimate => {
    const u = span > 0 ? (place(surplus, span).index + 1 / 2) * span : surplus;
    const solutionAt = rangeOf(FIRST_RANGE * unit * 2 ** Math.max(0, Math.ceil(Math.log2(u / (FIRST_RANGE * unit)))));
    const valueAt = cached(LEVELS.length, (step: number, level: number): number => {
      const { plan, solution } = solutionAt(step, level);
      return followAtoms(plan, solution, u, LEVELS[level].work, atomsAt);
    });
    if (isRough) return { value: valueAt(0, 0), error: 0 };
    let [step, change] = [0, Infinity];
    while (step < TABLE_STEPS - 1 && change > aim.relative * Math.abs(valueAt(step, 0)) + aim.absolute) {
      change = Math.abs(valueAt(step, 0) - valueAt(++step, 0));
      // Ruin at the first review is read at one point of the table, where nothing averages its errors out.
      const { loss, advance } = periodsOf(problem, step)(0);
      if (!problem.penalty && problem.order === 0 && !atomsAt(0))
        change += problem.discount * misfitAt(loss, advance(u));
    }
    let { value, error } = UNKNOWN;
    for (let level = 2; level < LEVELS.length; level++) {
      // The last change counts in full; the one before, scaled by the order, guards against a chance match.
      const [coarse, middle] = [level - 2, level - 1].map((earlier) => valueAt(step, earlier));
      value = valueAt(step, level);
      error = Math.max(Math.abs(value - middle), Math.abs(middle - coarse) / 2 ** order);
      error += solutionAt(step, level).ripples.unresolved * Math.abs(value);
      if (error <= (level === 2 ? AIM : ENOUGH) * promised * Math.abs(value) + aim.absolute) break;
    }
    // Two tables that both meet their tolerance may share an error, which their change does not show.
    const shared = tableTolerance(model.compound, step) * Math.abs(value) + NEGLIGIBLE_SHARE * aim.absolute;
    return { value, error: error + change + shared };
  };
  const diesOut = problem.discount < 1 || !isRuinCertain(model);
  const kept = cached(KEPT_VALUES, at);
  return [false, true].map((isRough) => withFarSurpluses(problem, (u) => kept(u, isRough), unit, diesOut));
}

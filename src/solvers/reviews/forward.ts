// The first periods from one surplus, taken exactly. Polynomials blur the jumps that atoms give V, so the surpluses that
// runs of atoms lead to are followed as they are, for as long as they are heavy. A diffuse loss, or a light run, ends
// in the polynomials, whose errors it averages out. But tiny claims break a heavy run into many light ones that all meet
// the same error, so those are joined again and followed as one.
import type { Atoms } from "../../distributions/distribution";
import { locate } from "../../numerics/piecewise";
import { AtomSum, NO_ATOMS } from "../total/atoms";
import { type BackwardPlan, type BackwardSolution, DEEPEST } from "./backward";
import { diffusePenalty, penaltyOfAtoms, ruinousAbove } from "./expected-penalty";
import { meansBeyond, meansOf, pointAt } from "./loss";
import { sizeOn } from "./mesh";
import { endOf, valueIn } from "./transition";

/** An expectation over the diffuse losses costs about as much as this many atoms. */
const ROW_COST = 500;
/** A period follows all its runs if that takes half the work that is left, and otherwise spends this share of it. */
const SHARE_OF_WORK = 1 / 8;
/** A run that stands for a smaller share of the value than this is not worth following. */
const LIGHTEST_RUN = 1e-7;
/** Under growth each period has a law of its own, which costs far more than its atoms. */
const DEEPEST_WITH_GROWTH = 6;
/** Neighbours are joined within this many units over the root of the work, which changes no variance that counts. */
const NEAR = 1 / 2;
/** Runs are joined only if that is this many times cheaper. They then go deeper, and must be so many times heavier. */
const [CLUSTERED, LIGHTEST_JOINED] = [2, 20];
/** In units. Clusters are as many at both scales. Joining a dense law would give it steps that it does not have. */
const CLUSTER_SCALES = [1 / 100, 1 / 25];
/** A diffuse mass below this share of the lightest run adds under 4e-6 of a probability in all periods. */
const FAINT = 0.1;

const total = (terms: Float64Array): number => terms.reduce((sum, term) => sum + term, 0);

/** Neighbours within `width`, as one atom at their mean. The order is kept. */
function joined({ values, weights }: Atoms, width: number): Atoms {
  const sum = new AtomSum();
  for (let i = 0, first = values[0]; i < values.length; first = values[i]) {
    let [weight, moment] = [0, 0];
    do [weight, moment] = [weight + weights[i], moment + weights[i] * (values[i] - first)];
    while (values[++i] <= first + width);
    sum.add(first + (moment / weight || 0), weight);
  }
  return sum.unsorted();
}

/** `work` counts pairs of a surplus and an atom. `spanAtoms`, if given, is the whole law of period k's loss. */
export function followAtoms(
  plan: BackwardPlan,
  solution: BackwardSolution,
  u: number,
  work: number,
  spanAtoms: (k: number) => Atoms | undefined,
): number {
  const { problem, mesh } = plan;
  const deepest = problem.model.reviews.growth === 0 ? DEEPEST : DEEPEST_WITH_GROWTH;
  let [exact, rough]: Atoms[] = [{ values: Float64Array.of(u), weights: Float64Array.of(1) }, NO_ATOMS];
  let [sum, lightest] = [0, 0];
  for (let k = 0, left = work; exact.values.length + rough.values.length > 0; k++) {
    const [{ loss, advance }, future, whole] = [plan.periodAt(k), solution.after(k + 1), spanAtoms(k)];
    const isFaint = !problem.penalty && problem.order === 0 && loss.mass < FAINT * lightest;
    const hasDiffuse = !whole && loss.mass > 0 && !isFaint;
    const costOf = ({ values }: Atoms): number => values.length + (hasDiffuse ? ROW_COST : 0);
    const panels = mesh.panels.map((panel, p) => ({ ...panel, re: future.subarray(p * mesh.terms) }));
    const advanced = (surpluses: Atoms, { values, weights }: Atoms): Atoms => {
      left -= surpluses.values.length * costOf({ values, weights });
      const next = new AtomSum();
      surpluses.values.forEach((surplus, i) => {
        const [z, weight] = [advance(surplus), problem.discount * surpluses.weights[i]];
        const ofDiffuse = hasDiffuse ? diffusePenalty(loss, z, problem.penalty) : 0;
        const now = ofDiffuse + penaltyOfAtoms({ values, weights }, z, loss.unit, problem.penalty);
        sum += weight * now * k ** problem.order;
        if (k + 1 === problem.reviews) return;
        if (hasDiffuse) {
          const [within] = meansOf([loss], pointAt(z), panels, mesh.terms);
          const [beyond] = meansBeyond([loss], pointAt(z), endOf(panels), 1);
          sum += weight * (within + beyond * future[future.length - 1]);
        }
        for (let j = 0, limit = ruinousAbove(z, loss.unit); values[j] <= limit; j++) {
          next.add(Math.max(z - values[j], 0), weight * weights[j]);
        }
      });
      return next.atoms();
    };
    const [atoms, width] = [whole ?? loss.atoms, (NEAR * loss.unit) / Math.sqrt(work)];
    const clusters = joined(atoms, width);
    const [fine, coarse] = CLUSTER_SCALES.map((scale) => joined(atoms, scale * loss.unit).values.length);
    const isJoined = rough.values.length > 0 || (coarse === fine && CLUSTERED * costOf(clusters) < costOf(atoms));
    const [reached, roughly] = [advanced(exact, atoms), advanced(rough, clusters)];
    // A run counts by what is at stake on it, so for rare ruin by the large losses.
    const sizes = mesh.panels.map((_, p) => sizeOn(mesh, future, p));
    const stakesOf = ({ values, weights }: Atoms): Float64Array =>
      weights.map((weight, i) => weight * (sizes[locate(mesh.panels, values[i])] ?? 0));
    lightest = LIGHTEST_RUN * (total(stakesOf(reached)) + total(stakesOf(roughly)) + Math.abs(sum));
    /** The runs that are followed at this cost each, and the others. */
    const parted = (runs: Atoms, cost: number): Atoms[] => {
      const isAffordable = 2 * runs.values.length * cost <= left;
      const share = isAffordable ? 1 : Math.max(SHARE_OF_WORK, 1 / (problem.reviews - k - 1));
      const [stakes, count] = [stakesOf(runs), k + 1 < deepest ? Math.max(Math.floor((share * left) / cost), 0) : 0];
      const least = Math.max(
        stakes.slice().sort()[stakes.length - count - 1] ?? 0,
        lightest * (isJoined ? LIGHTEST_JOINED : 1),
      );
      return [true, false].map((isFollowed) => {
        const isIn = (_: number, i: number): boolean => stakes[i] > least === isFollowed;
        return { values: runs.values.filter(isIn), weights: runs.weights.filter(isIn) };
      });
    };
    let rest: Atoms;
    [exact, rest] = parted(reached, costOf(atoms));
    if (isJoined) {
      const runs = new AtomSum().addAll(joined(rest, width)).addAll(joined(roughly, width));
      [rough, rest] = parted(joined(runs.atoms(), width), costOf(clusters));
    }
    for (const [i, v] of rest.values.entries()) sum += rest.weights[i] * valueIn(mesh, future, v);
  }
  return sum;
}

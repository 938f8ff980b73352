// The first periods from one surplus, taken exactly. Polynomials blur the jumps that atoms give V, so the surpluses that
// runs of atoms lead to are followed as they are, for as long as they are heavy. A diffuse loss, or a light run, ends
// in the polynomials, whose errors it averages out.
import type { Atoms } from "../../distributions/distribution";
import { locate } from "../../numerics/piecewise";
import { AtomSum } from "../total/atoms";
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
  let surpluses: Atoms = { values: Float64Array.of(u), weights: Float64Array.of(1) };
  let sum = 0;
  for (let k = 0, left = work; surpluses.values.length > 0; k++) {
    const [{ loss, advance }, future, whole] = [plan.periodAt(k), solution.after(k + 1), spanAtoms(k)];
    const { values, weights } = whole ?? loss.atoms;
    const hasDiffuse = !whole && loss.mass > 0;
    const cost = values.length + (hasDiffuse ? ROW_COST : 0);
    left -= surpluses.values.length * cost;
    const next = new AtomSum();
    const panels = mesh.panels.map((panel, p) => ({ ...panel, re: future.subarray(p * mesh.terms) }));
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
    const reached = next.atoms();
    const isAffordable = 2 * reached.values.length * cost <= left;
    const share = isAffordable ? 1 : Math.max(SHARE_OF_WORK, 1 / (problem.reviews - k - 1));
    // A run counts by what is at stake on it, so for rare ruin by the large losses.
    const sizes = mesh.panels.map((_, p) => sizeOn(mesh, future, p));
    const stakes = reached.weights.map((weight, i) => weight * (sizes[locate(mesh.panels, reached.values[i])] ?? 0));
    const count = k + 1 < deepest ? Math.max(Math.floor((share * left) / cost), 0) : 0;
    const lightest = LIGHTEST_RUN * stakes.reduce((all, stake) => all + stake, Math.abs(sum));
    const least = Math.max(stakes.slice().sort()[stakes.length - count - 1] ?? 0, lightest);
    const isFollowed = (_: number, i: number): boolean => stakes[i] > least;
    reached.values.forEach((v, i) => (sum += isFollowed(v, i) ? 0 : reached.weights[i] * valueIn(mesh, future, v)));
    surpluses = { values: reached.values.filter(isFollowed), weights: reached.weights.filter(isFollowed) };
  }
  return sum;
}

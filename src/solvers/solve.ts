import { cached } from "../cache";
import type { Model } from "../model/model";
import { ZERO, abs, complex } from "../numerics/complex";
import { NEGLIGIBLE, targetAccuracy } from "./accuracy";
import { between } from "./between";
import { boundaryValueSolver } from "./boundary-value";
import { evidentSolution } from "./certain-ruin";
import { closedFormSolver } from "./closed-form";
import { firstClaimSolver } from "./first-claim";
import { improvedCurve } from "./in-turn";
import type { Answer, Question, Solution, Solver } from "./question";
import { renewalSolver } from "./renewal";
import { reviewSolver } from "./reviews";
import { unsolved } from "./unsolved";

/** Fastest and most accurate first. Where one misses the promised accuracy, the next is asked. */
const IN_TURN: readonly Solver[] = [closedFormSolver, renewalSolver, firstClaimSolver];
/** For what none of those takes. As a second opinion the boundary-value solver would be too slow. */
const OTHERWISE: readonly Solver[] = [boundaryValueSolver, reviewSolver];

/** A term of an inversion in time that has cancelled this far cannot be improved on, and need not be. */
const TRANSFORM_FLOOR = 1e-16;

/** Per claim. The square of a smaller δ would come near underflow. */
const LEAST_DISCOUNT = 1e-120;

/** Every solver but that of reviews reads the law of a cluster of claims from a table, whose error it does not see. */
export function withTableError(model: Model, solution: Solution): Solution {
  if (model.reviews || !model.tableError) return solution;
  return {
    at(u: number): Answer {
      const answer = solution.at(u);
      // An exact answer has not read the table, and need not wait for it.
      const share = answer.error > 0 ? (model.tableError?.() ?? 0) : 0;
      if (share === 0) return answer;
      return { ...answer, error: answer.error + share * Math.hypot(answer.value, answer.imaginary) };
    },
  };
}

function bestSolution(question: Question): Solution {
  const { model, delta, upper } = question;
  const applies = (solver: Solver): boolean => solver.applies(question);
  const inTurn = IN_TURN.filter(applies);
  const first = inTurn.shift() ?? OTHERWISE.find(applies);
  if (!first) throw unsolved(model, upper);
  const tolerance = { relative: targetAccuracy(model), absolute: delta.im === 0 ? NEGLIGIBLE : TRANSFORM_FLOOR };
  const others = inTurn.map((solver) => () => solver.solve(question));
  const solution = first.solve(question);
  return { at: improvedCurve(solution, others, tolerance).at, accurateAt: solution.accurateAt };
}

const solutionOf = cached(32, (question: Question) => evidentSolution(question) ?? bestSolution(question));

/** Picks the solver. Where its own error estimate misses the promised accuracy, the next one that applies is tried. */
export function solveAsTabulated(question: Question): Solution {
  const { model, delta } = question;
  const least = LEAST_DISCOUNT * model.claimRate;
  if (abs(delta) > 0 && abs(delta) < least) {
    return between(solutionOf({ ...question, delta: complex(least) }), solutionOf({ ...question, delta: ZERO }));
  }
  return solutionOf(question);
}

/** The solution with all of its error. An inversion in time adds that of the tables once, and not to each term. */
export const solve = (question: Question): Solution => withTableError(question.model, solveAsTabulated(question));

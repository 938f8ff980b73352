// Ruin when the surplus is tested only at reviews; see docs/methods/reviews.md. This file picks the method.
import { cached } from "../../cache";
import { unavailable } from "../../errors";
import type { Estimate } from "../../numerics/estimate";
import { times } from "../../numerics/estimate-arithmetic";
import { totalsAccuracy } from "../accuracy";
import { firstAccurate } from "../in-turn";
import { covers } from "../domains";
import type { Answer, Method, Question, Solution, Solver } from "../question";
import { TIE } from "../total/tails";
import { isRuinCertain } from "./certain-ruin";
import { checkFinite } from "./expected-penalty";
import { periodsOf, solveOnMeshes } from "./levels";
import { lossSpanOf, totalsOf } from "./period";
import { type ReviewProblem, type ReviewedModel, advanceOf, isReviewed, isWalk, riskOf } from "./problem";
import { factoriseOnSpan, lossOnSpan, sumOverSpan, walkSpanOf } from "./span";

const SOURCE = "The law of total probability, from one review to the next";
const ON_MESHES: Method = {
  name: "Recursion over the reviews, by Galerkin's method on adaptive panels",
  source: SOURCE,
};
const ON_SPAN: Method = { name: "Recursion over the reviews, on the lattice of the claims", source: SOURCE };
const BY_TOTAL: Method = { name: "The law of one period's total, by the FFT", source: "Grübel and Hermesmeier (1999)" };
const CERTAIN: Method = { name: "Ruin is certain: there is no net profit", source: "The law of large numbers" };

/** The totals' tilts overflow not far below this, so no smaller value keeps its relative accuracy. */
const LEAST_RELATIVE = 1e-120;

export interface ReviewSolution extends Solution {
  /** A far cheaper value to guide a search, if there is one. */
  readonly rough?: Solution;
}

const solutionBy = (method: Method, ...[at, roughAt]: ((u: number) => Estimate)[]): ReviewSolution => ({
  at: (u) => ({ ...at(u), imaginary: 0, method }),
  rough: roughAt && solutionBy(method, roughAt),
});

/** One review with nothing but claims is a tail of their total. */
function byTotal({ model, reviews, penalty }: ReviewProblem): Solution | undefined {
  const [claims, gains] = totalsOf(riskOf(model, 0));
  if (reviews > 1 || penalty || !claims || gains || model.volatility > 0) return undefined;
  const advance = advanceOf(model, 0);
  // A negative income may take all of the surplus, up to rounding.
  return solutionBy(BY_TOTAL, (u) => claims.chance("above", Math.abs(advance(u)) < TIE * u ? 0 : advance(u)));
}

/** Polynomials miss on which side of a step each review falls, which is worth about half a span of surplus. */
function withSteps(problem: ReviewProblem, span: number): (u: number) => Estimate {
  const [at] = solveOnMeshes(problem);
  // With an income on the span too, every review falls in the middle of a step.
  if (walkSpanOf(problem.model) === span) return at;
  return (u) => {
    const { value, error } = at(u);
    return { value, error: error + Math.abs(at(u + span).value - value) / 2 };
  };
}

export const solveReviews = cached(16, (problem: ReviewProblem): ReviewSolution => {
  const { model, reviews, discount, penalty, order, least } = problem;
  if (reviews === Infinity && model.reviews.growth !== 0) {
    throw unavailable(
      "With growth, only ruin within a finite horizon is solved. Give a horizon, or leave the growth out.",
    );
  }
  if (reviews === Infinity && discount === 1 && !penalty && order === 0 && isRuinCertain(model)) {
    const one = (): Estimate => ({ value: 1, error: 0 });
    return solutionBy(CERTAIN, one, one);
  }
  if (penalty) {
    const { loss } = periodsOf(problem, 0)(0);
    const atoms = lossOnSpan(riskOf(model, 0))?.atoms;
    checkFinite(atoms ? { ...loss, atoms, mass: 0 } : loss, penalty);
  }
  const span = isWalk(model) ? lossSpanOf(riskOf(model, 0)) : 0;
  if (span === 0) return byTotal(problem) ?? solutionBy(ON_MESHES, ...solveOnMeshes(problem));
  const factors = reviews === Infinity && order === 0 ? factoriseOnSpan(problem) : byTotal(problem);
  const methods = [
    ...(factors ? [() => factors] : []),
    () => solutionBy(ON_SPAN, (u) => sumOverSpan(problem, u)),
    () => solutionBy(ON_MESHES, withSteps(problem, span)),
  ];
  const relative = totalsAccuracy(model.compound);
  return firstAccurate<Answer>(methods, { relative, absolute: relative * least });
});

/** E[(N − 1)^order; N < ∞], for the number N of the review at which ruin is found. */
export const forEver = (model: ReviewedModel, order: 0 | 1 | 2): ReviewProblem => ({
  model,
  reviews: Infinity,
  discount: 1,
  order,
  least: LEAST_RELATIVE,
});

/** A solution for a penalty of 1, times a fixed amount. */
export function paying(amount: number, solve: () => Solution): Solution {
  if (amount === 0) return solutionBy(ON_MESHES, () => ({ value: 0, error: 0 }));
  const solution = solve();
  return {
    at(u: number): Answer {
      const answer = solution.at(u);
      return { ...answer, ...times(answer, amount) };
    },
  };
}

export const reviewSolver: Solver = {
  applies: (question) => covers("reviews", question) && question.delta.im === 0 && question.penalty.kind !== "density",
  solve({ model, delta, penalty }: Question): Solution {
    if (!isReviewed(model) || penalty.kind === "density") throw new Error("the review solver does not apply");
    const w = penalty.kind === "expression" ? penalty.w : undefined;
    if (w?.usesFirst) {
      throw unavailable(
        `No solver combines reviews with a penalty in x, as "${w.text}" is. GSSIM simulates this model.`,
      );
    }
    const discount = Math.exp(-delta.re * model.reviews.interval);
    const amount = penalty.kind === "constant" ? penalty.amount : 1;
    return paying(amount, () => solveReviews({ ...forEver(model, 0), discount, penalty: w }));
  },
};

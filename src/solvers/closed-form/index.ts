// φ(u) = Σ C_k exp(−r_k u) over the roots of Lundberg's equation on the right, for rational claims and a penalty in the
// deficit alone. Albrecher, Gerber and Yang (2010), (3.4) and (9.6).
import { lazy } from "../../cache";
import type { Model } from "../../model/model";
import { type Complex, complex } from "../../numerics/complex";
import { type Estimate, UNKNOWN } from "../../numerics/estimate";
import { NEGLIGIBLE, targetAccuracy } from "../accuracy";
import { covers } from "../domains";
import { improved } from "../in-turn";
import { hasRationalClaims } from "../lundberg/claim-kinds";
import type { Answer, Method, Penalty, Question, Solution, Solver } from "../question";
import { ClusterSum } from "./cluster-sum";
import { type RootExpansion, expansionOf } from "./expansion";
import { flatTerms, sumFromStart, termSum } from "./term-sum";

const METHOD: Method = {
  name: "Closed form: a sum over the roots of Lundberg's equation",
  source: "Albrecher, Gerber and Yang (2010), (3.3), (3.4), (9.4) and (9.6)",
};

/** Its error makes the dispatcher ask the next solver. */
const NO_ROOTS: Solution = { at: () => ({ ...UNKNOWN, imaginary: 0, method: METHOD }) };

export function isInDeficitAlone(penalty: Penalty): boolean {
  if (penalty.kind === "density") return penalty.surplus === undefined;
  return penalty.kind === "constant" || !penalty.w.usesFirst;
}

/** For a constant premium of either sign: there are finitely many roots on the right, and they alone make up φ. */
export function hasExpansion({ model, penalty }: Question): boolean {
  const { premium, volatility, waits } = model;
  if (premium.kind !== "constant" || !hasRationalClaims(model)) return false;
  return !waits || (isInDeficitAlone(penalty) && (volatility === 0 || !!waits.phases));
}

/** The premium of a model that `solve` gives to the closed form. */
export function closedFormPremium(model: Model): number | undefined {
  const { premium } = model;
  return premium.kind === "constant" && covers("closed form", { model }) && hasRationalClaims(model)
    ? premium.rate
    : undefined;
}

function solutionOf({ model, delta, w0 }: Question, expansion: RootExpansion): Solution {
  const { terms } = expansion;
  const isReal = delta.im === 0;
  const tolerance = { relative: targetAccuracy(model) / 3, absolute: NEGLIGIBLE };
  const answerOf = ({ value, error }: Estimate<Complex>): Answer => ({
    value: value.re,
    imaginary: isReal ? 0 : value.im,
    error,
    method: METHOD,
  });
  const entries = flatTerms(terms, isReal);
  const byTerms = (u: number): Answer => answerOf(termSum(entries, u));
  const clusters = lazy(() => new ClusterSum(expansion));
  const byClusters = (u: number): Answer => {
    const { value, imaginary, error } = byTerms(u);
    const least = Math.hypot(value, imaginary) - error;
    return answerOf(clusters().at(u, least > 0 ? (tolerance.relative * least) / (4 * terms.length) : 0));
  };
  const fromStart = (u: number): Answer => answerOf(sumFromStart(terms, w0, u));
  const otherSums = model.volatility > 0 ? [fromStart, byClusters] : [byClusters];
  const at = (u: number): Answer => improved(byTerms(u), otherSums, tolerance, u);
  if (model.volatility > 0) return { at: (u) => (u === 0 ? answerOf({ value: complex(w0), error: 0 }) : at(u)) };
  const accurateAt = (u: number): number => {
    const { value, error } = termSum(entries, u);
    return error <= tolerance.relative * value.re ? value.re : NaN;
  };
  return { at, accurateAt: isReal ? accurateAt : undefined };
}

export const closedFormSolver: Solver = {
  applies: (question) => covers("closed form", question) && hasExpansion(question),
  solve(question: Question): Solution {
    const expansion = expansionOf(question);
    return expansion ? solutionOf(question, expansion) : NO_ROOTS;
  },
};

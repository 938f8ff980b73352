import { type Complex, abs, complex } from "../../numerics/complex";
import type { Estimate } from "../../numerics/estimate";
import type { GroupedRoot } from "../lundberg/close-roots";
import { LundbergEquation } from "../lundberg/equation";
import { repeated } from "../lundberg/poles";
import type { Pole } from "../lundberg/transform";
import { lundbergRoots } from "../lundberg/roots";
import type { Question } from "../question";
import { CauchySystem, type PenaltyFunctional } from "./coefficients";
import { densitiesAt, meanPenalties } from "./mean-penalties";
import { withOscillation } from "./oscillation";
import { REPEATS, scatter, perturbed, unitFactorOf } from "./perturbation";

/** C · exp(−ru), with the absolute errors of both. */
export interface ExponentialTerm {
  readonly coefficient: Complex;
  readonly coefficientError: number;
  readonly rate: Complex;
  readonly rateError: number;
}

/** One calculation of the coefficients. */
interface Trial {
  readonly coefficients: CauchySystem;
  readonly functional: PenaltyFunctional;
}

/** φ as a sum over the roots. */
export interface RootExpansion {
  readonly equation: LundbergEquation;
  readonly roots: readonly GroupedRoot[];
  readonly waitPoles: readonly Pole[];
  /** The calculation itself, then repeats with every input moved by its own error. */
  readonly trials: readonly Trial[];
  /** One for each root. Those of repeated roots are useless, and their errors say so. */
  readonly terms: readonly ExponentialTerm[];
}

/** Past these, the scatter of the first coefficient no longer measures its error. Both are relative. */
const MOST_SCATTER = 1e-7;
const MOST_ROUNDING = 1e-9;

/** A small volatility packs a root for each phase of the wait so tightly that the conditions at u = 0 lose their digits. */
function arePhasesToldApart(equation: LundbergEquation, terms: readonly ExponentialTerm[]): boolean {
  const [first, last] = [terms[0], terms[terms.length - 1]];
  return (
    first.coefficientError <= MOST_SCATTER * abs(first.coefficient) &&
    equation.discount(last.rate).error <= MOST_ROUNDING * abs(equation.transforms.waitPoles[0].at)
  );
}

function meansOf({ model, penalty }: Question, rates: readonly Complex[]): Estimate<Complex>[] | undefined {
  if (penalty.kind === "constant" || rates.length === 0) return undefined;
  return penalty.kind === "density"
    ? densitiesAt(penalty.deficit ?? 0, rates)
    : meanPenalties(penalty.w, rates, model.claims);
}

/** For a question that the closed form applies to. Nothing when the roots are not found, or not told apart. */
export function expansionOf(question: Question): RootExpansion | undefined {
  const { model, delta, penalty, w0 } = question;
  const equation = new LundbergEquation(model, delta);
  const claimPoles = repeated(equation.transforms.claimPoles);
  const means = meansOf(question, claimPoles);
  const found = lundbergRoots(equation, "right");
  if (!found) return undefined;
  const roots = found.roots.sort((a, b) => abs(a.value) - abs(b.value));
  const poles = model.waits ? claimPoles.concat(repeated(found.waitPoles)) : [complex(1)];
  const amount = penalty.kind === "constant" && model.waits ? penalty.amount : 0;
  const trials: Trial[] = [];
  for (let trial = 0; trial <= REPEATS; trial++) {
    const moved: Complex[] = [];
    for (const root of roots) moved.push(perturbed(root, root.group, trial));
    const coefficients = new CauchySystem(moved, poles, claimPoles.length, unitFactorOf(trial));
    const byClaim = { amount, means: means?.map((mean, j) => perturbed(mean, j + 7, trial)) };
    trials.push({
      coefficients,
      functional: model.volatility > 0 ? withOscillation(equation, coefficients, byClaim, w0, trial) : byClaim,
    });
  }
  const terms: ExponentialTerm[] = [];
  for (const { value: rate, error: rateError } of roots) {
    const values: Complex[] = [];
    for (const { coefficients, functional } of trials) values.push(coefficients.of(functional, terms.length));
    terms.push({ coefficient: values[0], coefficientError: scatter(values), rate, rateError });
  }
  if (roots.length > claimPoles.length + 1 && !arePhasesToldApart(equation, terms)) return undefined;
  return { equation, roots, waitPoles: found.waitPoles, trials, terms };
}

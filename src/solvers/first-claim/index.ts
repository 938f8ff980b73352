// The first-claim solver. passes.ts takes its steps in order, at one resolution. See docs/methods/first-claim.md.
import { cached } from "../../cache";
import { unavailable } from "../../errors";
import type { Model } from "../../model/model";
import { type Complex, abs, complex, sub } from "../../numerics/complex";
import { NEGLIGIBLE, targetAccuracy } from "../accuracy";
import { covers } from "../domains";
import { infinitePenalty } from "../forcing";
import { firstAccurate } from "../in-turn";
import type { Answer, Question, Solution, Solver } from "../question";
import { latticeSolution } from "./lattice";
import { type Pass, wienerHopfPass } from "./passes";
import { FINEST } from "./resolution";
import { premiumOf } from "./step";

const WIENER_HOPF = {
  name: "First-claim equation, by Wiener-Hopf factorisation and Galerkin's method on graded panels",
  source: "Mihálykó and Mihálykó (2011)",
};

/** Where φ has jumps everywhere, more work seldom does better than this. */
const AMID_JUMPS = 3e-5;
/** So many atoms of the step make that so. */
const MANY_JUMPS = 12;
/** Of lattice and panels, the second is tried only where the first has this error. */
const NEARLY_REFUSED = 9e-5;
/** An inversion in time magnifies the errors of its terms by about this. */
const MAGNIFICATION = 1e3;

const jumpsOf = ({ claims, waits }: Model): number => claims.atoms.values.length * (waits?.atoms.values.length ?? 0);

const coarsestPass = cached(4, (question: Question) => wienerHopfPass(question, 0));

/** The absolute error that is good enough for a value at u. */
function goalOf(question: Question): (u: number, value: Complex) => number {
  const { model, delta } = question;
  const target = Math.max(targetAccuracy(model, delta.im !== 0), jumpsOf(model) >= MANY_JUMPS ? AMID_JUMPS : 0);
  if (delta.im === 0) return (_, value) => target * abs(value);
  // The terms of an inversion count against the first, which is real and the largest.
  const first = coarsestPass({ ...question, delta: complex(delta.re) });
  return (u, value) => (target / MAGNIFICATION) * Math.max(abs(value), abs(first(u).value));
}

/** Takes finer passes until two neighbours agree at u. */
function panelSolution(question: Question): Solution {
  const goalAt = goalOf(question);
  const passes = [wienerHopfPass(question, 0)];
  const passAt = (level: number): Pass => (passes[level] ??= wienerHopfPass(question, level));
  return {
    at(u: number): Answer {
      let coarser = passes[0](u).value;
      for (let level = 1; ; level++) {
        const { value, error: local } = passAt(level)(u);
        if (!(abs(value) < Infinity) && question.penalty.kind === "expression") throw infinitePenalty("at ruin");
        const error = abs(sub(value, coarser)) + local;
        if (!(error > goalAt(u, value) + NEGLIGIBLE) || level === FINEST) {
          return { value: value.re, imaginary: value.im, error, method: WIENER_HOPF };
        }
        coarser = value;
      }
    },
  };
}

/** Single waits, or single claims on a surplus that stands still, leave the surplus before ruin at single values. */
const hasSurplusAtoms = (model: Model): boolean =>
  !!model.waits?.atoms.values.length ||
  (premiumOf(model) + model.volatility === 0 && model.claims.atoms.values.length > 0);

function solve(question: Question): Solution {
  const { model, penalty } = question;
  if (penalty.kind === "density" && penalty.surplus !== undefined && hasSurplusAtoms(model)) {
    throw unavailable(
      "The surplus before ruin has no density here: it can take single values with a positive probability.",
    );
  }
  // With gains that have a density and one atom in the step, φ is smooth between known jumps, which suits the panels.
  const lattice = model.gains?.sizes.hasDensity && jumpsOf(model) < 2 ? undefined : latticeSolution(question);
  const first = lattice ?? panelSolution(question);
  const second = (): Solution => (lattice ? panelSolution(question) : (latticeSolution(question) ?? first));
  return firstAccurate([() => first, second], { relative: NEARLY_REFUSED, absolute: NEGLIGIBLE });
}

export const firstClaimSolver: Solver = { applies: (question) => covers("first claim", question), solve };

import { type Complex, ONE, ZERO, abs, add, complex, div, mul, neg, scale, sub } from "../../numerics/complex";
import { entry, leftDivide, tabulate } from "../../numerics/linalg/matrix";
import type { LundbergEquation } from "../lundberg/equation";
import { repeated } from "../lundberg/poles";
import type { PhaseTransform } from "../lundberg/transform";
import type { CauchySystem, PenaltyFunctional } from "./coefficients";
import { perturbed } from "./perturbation";

/** What exp(−ru) after a claim is worth in each phase of the wait, as far as the phases can be told apart. */
function worthInPhases(equation: LundbergEquation, r: Complex, s: Complex): Complex[] {
  const poles = repeated(equation.transforms.waitPoles).reverse();
  let worth = poles.map(() => ZERO);
  for (const { claims, waits } of equation.transforms.kinds) {
    const weight = equation.transforms.kinds.length > 1 ? claims.at(r).value : ONE;
    const seen = (waits as PhaseTransform).deflated(neg(s), poles);
    worth = worth.map((sum, b) => add(sum, mul(weight, seen[b])));
  }
  return worth.map((value) => div(value, worth[0]));
}

/**
 * Completes a functional for a model with a volatility. A surplus of 0 is ruined at once and pays w0, whichever phase the
 * wait is in, which gives a condition for each phase.
 */
export function withOscillation(
  equation: LundbergEquation,
  coefficients: CauchySystem,
  functional: PenaltyFunctional,
  w0: number,
  trial: number,
): PenaltyFunctional {
  const { roots } = coefficients;
  const known = repeated(equation.transforms.claimPoles).map((_, j) => functional.means?.[j] ?? ZERO);
  const phases = roots.length - known.length;
  if (phases === 1) {
    return functional.means || w0 !== functional.amount
      ? { ...functional, means: [...known, complex(w0 - functional.amount)] }
      : functional;
  }
  const unit = worthInPhases(equation, ZERO, ZERO);
  const rows = unit.map((value) => ({ side: scale(value, w0), unknowns: unit.map(() => ZERO) }));
  const partial = { amount: functional.amount, means: functional.means && [...known, ...unit.map(() => ZERO)] };
  roots.forEach((root, k) => {
    const ratio = coefficients.ratio(root, k);
    if (abs(ratio) === 0) return;
    const [settled, open] = [coefficients.paid(partial, [k]), coefficients.expanded([k]).slice(known.length)];
    worthInPhases(equation, root, perturbed(equation.discount(root), k + 3, trial)).forEach((worth, b) => {
      const weight = mul(worth, ratio);
      const { side, unknowns } = rows[b];
      rows[b] = {
        side: sub(side, mul(weight, settled)),
        unknowns: unknowns.map((sum, j) => add(sum, mul(weight, open[j]))),
      };
    });
  });
  const sizes = rows.map((row) => Math.max(...row.unknowns.map(abs)));
  const solved = leftDivide(
    tabulate(phases, phases, (b, j) => scale(rows[b].unknowns[j], 1 / sizes[b])),
    tabulate(phases, 1, (b) => scale(rows[b].side, 1 / sizes[b])),
  );
  return { amount: functional.amount, means: [...known, ...unit.map((_, j) => entry(solved, j))] };
}

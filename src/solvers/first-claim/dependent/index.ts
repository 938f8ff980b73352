import { cached } from "../../../cache";
import type { Distribution } from "../../../distributions/distribution";
import type { Copula, JointDensity, Model } from "../../../model/model";
import { type Complex, ZERO } from "../../../numerics/complex";
import {
  type FitPlan,
  Piecewise,
  approximate,
  approximatePinned,
  areaBeyond,
  differencesOfBreaks,
  sortedBreaks,
} from "../../../numerics/piecewise";
import { targetAccuracy } from "../../accuracy";
import { breaksOf } from "../../tables";
import { type Resolution, byArea, planOf } from "../resolution";
import { type StepTails, premiumOf } from "../step";
import { copulaCoupling, isRough } from "./copula";
import type { WaitAndClaim } from "./coupling";
import { type WaitIntegrand, expectationOf } from "./expectation";
import { jointCoupling } from "./joint";
import { conditionalSource, deficitSource } from "./source";

/** Kept, since the integrals over the wait are remembered by their law. */
const [keptCopula, keptJoint] = [cached(4, copulaCoupling), cached(4, jointCoupling)];

const DENSITY: WaitIntegrand = { at: (surplus, claim) => claim.density(surplus) };
const COVERED: WaitIntegrand = { at: (surplus, claim) => claim.cdf(surplus), bound: () => 1, absolute: true };
const EXCEEDED: WaitIntegrand = {
  at: (surplus, claim) => claim.survival(surplus),
  bound: (surplus, claims) => claims.survival(surplus),
};

/** One tail of the step: the upper for `side` −1, the lower for 1. */
function tailOf(law: WaitAndClaim, delta: Complex, side: number, plan: FitPlan, byDensity: boolean): Piecewise {
  if (side < 0 && law.premium === 0) return approximate(() => ZERO, plan);
  const expectation = expectationOf(law, byDensity ? DENSITY : side < 0 ? COVERED : EXCEEDED, delta);
  if (!byDensity) return approximatePinned((x) => expectation(side * x), plan);
  const { floor } = plan;
  const density = approximate((x) => expectation(side * x), {
    ...plan,
    floor: floor && ((width, from) => floor(width, from) / Math.max(width, plan.unit)),
  });
  return approximatePinned((x) => areaBeyond(density, x).value, plan);
}

/** The law of premium · W − Y for a wait W and a claim Y that depend on each other. */
export function dependentTails(
  model: Model,
  dependence: Copula | JointDensity,
  waits: Distribution,
  delta: Complex,
  resolution: Resolution,
): StepTails {
  const [{ claims }, premium] = [model, premiumOf(model)];
  const law =
    dependence.kind === "joint"
      ? keptJoint(dependence, waits, claims, premium)
      : keptCopula(dependence, waits, claims, premium, isRough(claims) ? resolution.splitBudget : undefined);
  const earned = sortedBreaks(breaksOf(waits).map((t) => premium * t));
  const upBreaks = differencesOfBreaks(earned, breaksOf(claims));
  const upPlan = planOf(resolution, premium * waits.typical || claims.typical, upBreaks);
  const downPlan = (breaks: readonly number[]): FitPlan =>
    planOf(resolution, claims.typical, differencesOfBreaks(sortedBreaks([...breaksOf(claims), ...breaks]), earned));
  // A typed density gives the step's own density by one integral, where its tails would take two.
  const byDensity = dependence.kind === "joint" && !dependence.bands;
  const down = tailOf(law, delta, 1, downPlan([]), byDensity);
  return {
    up: tailOf(law, delta, -1, byArea(upPlan), byDensity),
    down,
    source: (penalty) =>
      deficitSource(down, claims, penalty) ?? conditionalSource(law, delta, penalty, downPlan, targetAccuracy(model)),
  };
}

import { cached } from "../../../cache";
import type { Distribution } from "../../../distributions/distribution";
import { laplaceRemainder } from "../../../distributions/laplace";
import type { Model } from "../../../model/model";
import { type Complex, abs, neg, scale, shift } from "../../../numerics/complex";
import { dependentTails } from "../dependent";
import type { Resolution } from "../resolution";
import { type SurplusStep, premiumOf } from "../step";
import { gainsRise } from "./gains-rise";
import { type IndependentPart, tailsOfParts } from "./independent";
import { poissonStep } from "./poisson";
import { discountBy, premiumRise } from "./rise";
import type { Weight } from "./tables";

/** Those of the waits without a gain, which are the same at every resolution. */
const premiumParts = cached(4, (model: Model, waits: Distribution, delta: Complex): IndependentPart[] => {
  const { claims, gains, dependence } = model;
  const premium = premiumOf(model);
  const part = (law: Distribution, weight: Weight): IndependentPart => ({
    claims: law,
    rise: premiumRise(waits, premium, weight, law),
  });
  if (dependence?.kind === "boudreault") {
    const { beta, soon, late } = dependence;
    const [early, discount] = [discountBy(shift(delta, beta)), discountBy(delta)];
    const at = (t: number): Complex => scale(discount.at(t), -Math.expm1(-beta * t));
    return [part(soon, early), part(late, { ...discount, at, span: early.span })];
  }
  return [part(claims, discountBy(shift(delta, gains?.rate ?? 0)))];
});

/** The mean step, with the digits of the model's drift. */
function meanStep(model: Model, waits: Distribution): number {
  const earns = premiumOf(model) > 0 || model.gains;
  return earns ? model.drift * waits.mean : -model.claims.mean;
}

/** A tail that reaches so many typical claims is heavy. */
const HEAVY = 1e3;

function cutOffAt({ rise, claims }: IndependentPart, mean: number, defect: Complex): number | undefined {
  const end = rise.measure.pieces.at(-1)?.to ?? 0;
  return end > HEAVY * claims.typical && rise.noise > Math.abs(mean) / end + abs(defect) ? end : undefined;
}

export function stepOf(model: Model, delta: Complex, resolution: Resolution): SurplusStep {
  const { claims, waits, gains, dependence } = model;
  if (!waits || (model.poisson && !dependence)) return poissonStep(model, delta);
  const common = {
    defect: neg(laplaceRemainder(waits, delta, 1)),
    premium: 0,
    diffusion: 0,
    mean: meanStep(model, waits),
  };
  if (dependence && dependence.kind !== "boudreault") {
    return { ...common, ...dependentTails(model, dependence, waits, delta, resolution) };
  }
  const parts = premiumParts(model, waits, delta);
  if (!gains) return { ...common, ...tailsOfParts(parts, resolution) };
  const gained = { claims, rise: gainsRise(waits, premiumOf(model), gains, delta, resolution) };
  const tails = tailsOfParts([...parts, gained], resolution);
  return { ...common, ...tails, cutOffAt: cutOffAt(gained, common.mean, common.defect) };
}

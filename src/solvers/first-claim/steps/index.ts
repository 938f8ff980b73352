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

function partsOf(model: Model, waits: Distribution, delta: Complex, resolution: Resolution): IndependentPart[] {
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
  const gainless = part(claims, discountBy(shift(delta, gains?.rate ?? 0)));
  return gains ? [gainless, { claims, rise: gainsRise(waits, premium, gains, delta, resolution) }] : [gainless];
}

/** The mean step, with the digits of the model's drift. */
function meanStep(model: Model, waits: Distribution): number {
  const earns = premiumOf(model) > 0 || model.gains;
  return earns ? model.drift * waits.mean : -model.claims.mean;
}

/** A tail that reaches so many typical claims is heavy. */
const HEAVY = 1e3;

function cutOffAt(parts: readonly IndependentPart[], mean: number, defect: Complex): number | undefined {
  const cut = parts.find(({ rise }) => rise.noise > 0);
  if (!cut) return undefined;
  const end = cut.rise.measure.pieces.at(-1)?.to ?? 0;
  return end > HEAVY * cut.claims.typical && cut.rise.noise > Math.abs(mean) / end + abs(defect) ? end : undefined;
}

export function stepOf(model: Model, delta: Complex, resolution: Resolution): SurplusStep {
  const { waits, dependence } = model;
  const premium = premiumOf(model);
  if (!waits || (model.poisson && !dependence)) return poissonStep(model, premium, delta);
  const common = {
    defect: neg(laplaceRemainder(waits, delta, 1)),
    premium: 0,
    diffusion: 0,
    mean: meanStep(model, waits),
  };
  if (dependence && dependence.kind !== "boudreault") {
    return { ...common, ...dependentTails(model, dependence, waits, delta, resolution) };
  }
  const parts = partsOf(model, waits, delta, resolution);
  return { ...common, ...tailsOfParts(parts, resolution), cutOffAt: cutOffAt(parts, common.mean, common.defect) };
}

import { unavailable } from "../../errors";
import type { Model } from "../../model/model";
import type { Estimate } from "../../numerics/estimate";
import { adjustmentCoefficient } from "../../solvers/lundberg/adjustment";
import { type Wanted, constantPremium } from "./domain";

const COEFFICIENT: Wanted = { name: "adjustment coefficient", instead: "GERBERSHIU and RUINPROB give the values." };

function whyNoRoot({ claims, waits, drift, volatility }: Model, premium: number, delta: number): string {
  if (waits && claims.tailRate === 0) {
    return "the claims have a heavy tail, so ruin becomes rare more slowly than any exponential. A retention gives one";
  }
  if (!waits && volatility === 0 && premium >= 0) return "nothing is ever paid, so ruin is impossible";
  if (delta === 0 && !(drift > 0)) {
    return "there is no net profit, so ruin is certain. A positive loading or a positive delta gives one";
  }
  if (waits && volatility === 0 && premium >= 0 && claims.max <= premium * waits.min) {
    return "no claim exceeds the premium before it, so ruin is impossible";
  }
  return (
    "the tail of the claims is too heavy for so large a profit: " +
    "E[exp(rY)] becomes infinite before Lundberg's equation is met. A retention gives one"
  );
}

/** The adjustment coefficient R, or #N/A with the reason why there is none. */
export function adjustmentCoefficientOf(model: Model, delta: number): Estimate {
  const premium = constantPremium(model, COEFFICIENT);
  const root = adjustmentCoefficient(model, delta);
  if (!root) throw unavailable(`There is no adjustment coefficient, since ${whyNoRoot(model, premium, delta)}.`);
  return root;
}

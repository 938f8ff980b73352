import gammaFunction from "@stdlib/math-base-special-gamma";
import { standardGamma } from "../numerics/incomplete";
import { continuous } from "./continuous";
import type { Distribution } from "./distribution";
import { exponential } from "./exponential";
import { type Family, positiveForm } from "./family";
import { hazardAt } from "./quantiles";

export function weibull(shape: number, scale: number): Distribution {
  if (shape === 1) return exponential(1 / scale);
  const hazard = (y: number): number => (y / scale) ** shape;
  const moment = (order: number): number => scale ** order * gammaFunction(1 + order / shape);
  const mean = moment(1);
  const { upper } = standardGamma(1 / shape);
  return continuous({
    survival: (y) => Math.exp(-hazard(y)),
    cdf: (y) => -Math.expm1(-hazard(y)),
    logDensity: (y) => Math.log(shape / scale) + (shape - 1) * Math.log(y / scale) - hazard(y),
    amountAt: (below, above) => scale * hazardAt(below, above) ** (1 / shape),
    moment,
    stopLoss: (level) => (hazard(level) < 1e-17 ? mean - level : mean * upper(hazard(level))),
    typical: Math.min(mean, 2 * scale),
    tailRate: shape > 1 ? Infinity : 0,
  });
}

export const WEIBULL: Family = {
  name: "Weibull",
  label: "Weibull",
  aliases: [],
  summary: "Survival exp(−(y / scale)^shape); the tail is heavy for a shape below 1.",
  forms: [
    positiveForm(
      "Weibull",
      [
        { name: "shape", label: "shape", example: 0.8 },
        { name: "scale", label: "scale", example: 0.9, unit: "amount" },
      ],
      weibull,
    ),
  ],
};

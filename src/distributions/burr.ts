import betaln from "@stdlib/math-base-special-betaln";
import { incompleteBeta, timesLog } from "../numerics/incomplete";
import { continuous } from "./continuous";
import type { Distribution } from "./distribution";
import { type Family, positiveForm } from "./family";
import { hazardAt } from "./quantiles";

export function burr(shape1: number, shape2: number, scale: number): Distribution {
  const tailIndex = shape1 * shape2;
  const power = (y: number): number => (y / scale) ** shape2;
  // ln(1 + power) and its inverse, which stay finite where the power would not.
  const stretch = (y: number): number => {
    const v = power(y);
    return v < 1e20 ? Math.log1p(v) : shape2 * Math.log(y / scale);
  };
  const unstretched = (log: number): number =>
    scale * (log < 46 ? Math.expm1(log) ** (1 / shape2) : Math.exp(log / shape2));
  const moment = (order: number): number =>
    order < tailIndex
      ? scale ** order * shape1 * Math.exp(betaln(1 + order / shape2, shape1 - order / shape2))
      : Infinity;
  const mean = moment(1);
  return continuous({
    survival: (y) => Math.exp(-shape1 * stretch(y)),
    cdf: (y) => -Math.expm1(-shape1 * stretch(y)),
    logDensity: (y) => Math.log(tailIndex / scale) + timesLog(shape2 - 1, y / scale) - (shape1 + 1) * stretch(y),
    amountAt: (below, above) => unstretched(hazardAt(below, above) / shape1),
    moment,
    stopLoss(level) {
      const v = power(level);
      if (shape1 * v < 1e-17) return mean - level;
      if (v > 1e20) return (scale / (tailIndex - 1)) * (level / scale) ** (1 - tailIndex);
      return mean * incompleteBeta(1 / (1 + v), v / (1 + v), shape1 - 1 / shape2, 1 / shape2);
    },
    typical: Math.min(mean, 2 * unstretched(Math.min(1 / shape1, 1))),
    tailIndex,
  });
}

export const BURR: Family = {
  name: "Burr",
  label: "Burr",
  aliases: [],
  summary: "A flexible body and a power tail: survival (1 + (y / scale)^shape2)^−shape1.",
  forms: [
    positiveForm(
      "Burr",
      [
        { name: "shape1", label: "shape 1", example: 2 },
        { name: "shape2", label: "shape 2", example: 1.5 },
        { name: "scale", label: "scale", example: 1.25, unit: "amount" },
      ],
      burr,
    ),
  ],
};

import { continuous } from "./continuous";
import type { Distribution } from "./distribution";
import { type Family, positiveForm } from "./family";
import { hazardAt } from "./quantiles";

/** Survival (1 + (y − min) / scale)^−shape from `min` on. With a negative shape and scale, it ends at min − scale. */
export function pareto(shape: number, scale: number, min = 0): Distribution {
  const [max, tailIndex] = shape < 0 ? [min - scale, Infinity] : [Infinity, shape];
  const stretch = (y: number): number => Math.log1p(Math.max((y - min) / scale, -1));
  return continuous({
    survival: (y) => Math.exp(-shape * stretch(y)),
    cdf: (y) => -Math.expm1(-shape * stretch(y)),
    density: (y) => (shape / scale) * Math.exp(-(shape + 1) * stretch(y)),
    logDensity: (y) => Math.log(shape / scale) - (shape + 1) * stretch(y),
    amountAt: (below, above) => min + scale * Math.expm1(hazardAt(below, above) / shape),
    moment(order) {
      // The binomial sum over the moments of Y − min, whose terms are all positive.
      let [sum, coefficient] = [min ** order, 1];
      for (let k = 1; k <= order; k++) {
        coefficient *= ((order - k + 1) * scale) / (shape - k);
        sum += coefficient * min ** (order - k);
      }
      return order < tailIndex ? sum : Infinity;
    },
    stopLoss: (level) => (scale / (shape - 1)) * Math.exp((1 - shape) * stretch(level)),
    typical: min + scale / (shape < 0 ? shape - 1 : Math.max(shape - 1, 1)),
    min,
    max,
    kinks: [min, max].filter((end) => end > 0 && end < Infinity),
    tailRate: shape < 0 ? Infinity : 0,
    tailIndex,
  });
}

const shape = { name: "shape", label: "shape", example: 2.5 };

export const PARETO: Family = {
  name: "Pareto",
  label: "Pareto (from 0)",
  aliases: ["Lomax", "Pareto2"],
  summary: "A power tail: survival (scale / (scale + y))^shape.",
  forms: [positiveForm("Pareto", [shape, { name: "scale", label: "scale", example: 1.5, unit: "amount" }], pareto)],
};

export const PARETO1: Family = {
  name: "Pareto1",
  label: "Pareto (from a minimum)",
  aliases: ["SingleParameterPareto"],
  summary: "A power tail above a minimum: survival (min / y)^shape.",
  forms: [
    positiveForm("Pareto1", [shape, { name: "min", label: "minimum", example: 0.6, unit: "amount" }], (index, min) =>
      pareto(index, min, min),
    ),
  ],
};

import { complex, div, shift } from "../numerics/complex";
import { continuous, productTo } from "./continuous";
import type { Distribution } from "./distribution";
import { type Family, positiveForm } from "./family";
import { hazardAt } from "./quantiles";

export function exponential(rate: number): Distribution {
  return continuous({
    survival: (y) => Math.exp(-rate * y),
    cdf: (y) => -Math.expm1(-rate * y),
    density: (y) => rate * Math.exp(-rate * y),
    logDensity: (y) => Math.log(rate) - rate * y,
    amountAt: (below, above) => hazardAt(below, above) / rate,
    moment: (order) => productTo(order, (i) => i / rate),
    stopLoss: (level) => Math.exp(-rate * level) / rate,
    laplace: (s) => div(complex(rate), shift(s, rate)),
    mean: 1 / rate,
    tailRate: rate,
    phases: { initial: [1], rates: [[-rate]], exit: [rate] },
  });
}

const name = "Exponential";

export const EXPONENTIAL: Family = {
  name,
  label: "Exponential",
  aliases: ["Exp"],
  summary: "Memoryless, with a light tail: survival exp(−rate · y).",
  forms: [
    positiveForm(name, [{ name: "rate", label: "rate", example: 1, unit: "rate" }], exponential),
    positiveForm(name, [{ name: "mean", label: "mean", example: 1, unit: "amount" }], (mean) => exponential(1 / mean)),
  ],
};

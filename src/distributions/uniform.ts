import { invalid } from "../errors";
import { ONE, abs, div, exp, expm1, mul, scale } from "../numerics/complex";
import { continuous } from "./continuous";
import type { Distribution } from "./distribution";
import { type Family, notNegative, numericForm, positive } from "./family";

const name = "Uniform";

export function uniform(min: number, max: number): Distribution {
  if (!(max > min))
    throw invalid(`${name}'s max is ${max}, and must be above its min, ${min}. Constant takes one value.`);
  const width = max - min;
  return continuous({
    survival: (y) => (max - y) / width,
    cdf: (y) => (y - min) / width,
    density: () => 1 / width,
    logDensity: () => -Math.log(width),
    amountAt: (below, above) => (below < above ? min + below * width : max - above * width),
    moment(order) {
      let sum = 0;
      for (let i = 0; i <= order; i++) sum += min ** i * max ** (order - i);
      return sum / (order + 1);
    },
    stopLoss: (level) => (max - level) ** 2 / (2 * width),
    laplace(s) {
      const z = scale(s, -width);
      return abs(z) === 0 ? ONE : mul(exp(scale(s, -min)), div(expm1(z), z));
    },
    min,
    max,
    kinks: min > 0 ? [min, max] : [max],
    tailRate: Infinity,
  });
}

export const UNIFORM: Family = {
  name,
  label: "Uniform",
  aliases: [],
  summary: "Every amount between min and max is equally likely.",
  forms: [
    numericForm(
      [
        { name: "min", label: "minimum", example: 0, unit: "amount" },
        { name: "max", label: "maximum", example: 2, unit: "amount" },
      ],
      (min, max) => uniform(notNegative(name, "min", min), positive(name, "max", max)),
    ),
  ],
};

import { lazy } from "../cache";
import { invalid } from "../errors";
import { LIMITS } from "../limits";
import { exp, log1p, scale as times } from "../numerics/complex";
import { standardGamma } from "../numerics/incomplete";
import { chainOf } from "./chain";
import { continuous, productTo } from "./continuous";
import type { Distribution } from "./distribution";
import { exponential } from "./exponential";
import { type Family, meanAndSd, positive, positiveForm } from "./family";

/** The work for a probability grows as the root of the shape. */
const LARGEST_SHAPE = 1e8;

export function gammaByRate(shape: number, rate: number): Distribution {
  if (shape === 1) return exponential(rate);
  if (shape > LARGEST_SHAPE)
    throw invalid(`Gamma's shape is ${shape}, and the limit is ${LARGEST_SHAPE}. Use Constant.`);
  // The closed form reads only the phases.
  const standard = lazy(() => standardGamma(shape));
  const rational = Number.isInteger(shape) && shape <= LIMITS.phases;
  return continuous({
    survival: (y) => standard().upper(rate * y),
    cdf: (y) => standard().lower(rate * y),
    density: (y) => rate * Math.exp(standard().logDensity(rate * y)) || 0,
    logDensity: (y) => Math.log(rate) + standard().logDensity(rate * y),
    moment: (order) => productTo(order, (i) => (shape + (i - 1)) / rate),
    stopLoss: (level) => standard().excess(rate * level) / rate,
    laplace: (s) => exp(times(log1p(times(s, 1 / rate)), -shape)),
    mean: shape / rate,
    tailRate: rate,
    phases: rational ? chainOf(Array<number>(shape).fill(rate)) : undefined,
  });
}

export const gamma = (shape: number, scale: number): Distribution => gammaByRate(shape, 1 / scale);

/** The shape is rounded to 15 digits, so that one that is whole on paper gives a rational law. */
function byMoments(mean: number, sd: number): Distribution {
  const shape = positive(name, "shape, (mean / sd)²,", Number(((mean / sd) ** 2).toPrecision(15)));
  return gammaByRate(shape, shape / mean);
}

const name = "Gamma";
const shape = { name: "shape", label: "shape", example: 2 };

export const GAMMA: Family = {
  name,
  label: "Gamma",
  aliases: [],
  summary: "A light tail, with mean shape · scale; rational when the shape is whole.",
  forms: [
    positiveForm(name, [shape, { name: "scale", label: "scale", example: 0.5, unit: "amount" }], gamma),
    positiveForm(name, [shape, { name: "rate", label: "rate", example: 2, unit: "rate" }], gammaByRate),
    positiveForm(name, meanAndSd(0.5), byMoments),
  ],
};

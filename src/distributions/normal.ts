import erfc from "@stdlib/math-base-special-erfc";
import erfcinv from "@stdlib/math-base-special-erfcinv";
import erfcx from "@stdlib/math-base-special-erfcx";
import { invalid } from "../errors";
import { integrate } from "../numerics/quadrature";
import { continuous } from "./continuous";
import type { Distribution } from "./distribution";
import { type Family, meanAndSd, positiveForm } from "./family";
import { type AmountAt, searchedAmount } from "./quantiles";

const name = "Normal";
/** If more than this lay below 0, the law's mean and standard deviation would be far from those typed. */
const MOST_CUT_OFF = 0.01;

/** P(Z > z) for a standard normal Z. */
export const normalTail = (z: number): number => erfc(z / Math.SQRT2) / 2;

/** The z with these probabilities below and above it. */
export const normalScore: AmountAt = (below, above) =>
  Math.SQRT2 * (below < above ? -erfcinv(2 * below) : erfcinv(2 * above));

const normalLogDensity = (z: number): number => -(z * z + Math.log(2 * Math.PI)) / 2;

/** Mills's ratio, P(Z > z) over the density at z, for z of 0 or more. */
const millsRatio = (z: number): number => Math.sqrt(Math.PI / 2) * erfcx(z / Math.SQRT2);

/** E[max(Z − z, 0)]. */
function normalStopLoss(z: number): number {
  const size = Math.abs(z);
  return Math.exp(normalLogDensity(z)) * (1 - size * millsRatio(size)) + Math.max(-z, 0);
}

/** The normal law, conditioned to be positive. */
function normal(mean: number, sd: number): Distribution {
  const cut = normalTail(mean / sd);
  if (cut > MOST_CUT_OFF) {
    throw invalid(
      `${name}'s sd is ${sd}, which puts ${Number((100 * cut).toPrecision(2))}% of the amounts below 0, and the ` +
        "limit is 1%. Use Gamma(mean=…, sd=…) or Lognormal(mean=…, sd=…).",
    );
  }
  const kept = 1 - cut;
  const score = (y: number): number => (y - mean) / sd;
  const logDensity = (y: number): number => normalLogDensity(score(y)) - Math.log(sd * kept);
  const density = (y: number): number => Math.exp(logDensity(y));
  /** Next to 0 the difference from the part cut off would lose its digits. */
  const isNearZero = (p: number): boolean => p < cut / 100;
  const law: Distribution = continuous({
    survival: (y) => normalTail(score(y)) / kept,
    cdf(y) {
      const p = (normalTail(-score(y)) - cut) / kept;
      return isNearZero(p) ? integrate(density, [0, y]).value : p;
    },
    logDensity,
    amountAt: (below, above) =>
      isNearZero(below)
        ? searchedAmount(law, below, above)
        : Math.max(0, mean + sd * normalScore(cut + below * kept, above * kept)),
    moment(order) {
      // Integration by parts: E[Y^k] = mean · E[Y^(k − 1)] + (k − 1) sd² E[Y^(k − 2)].
      let [before, moment] = [1, mean + sd * sd * density(0)];
      for (let k = 2; k <= order; k++) [before, moment] = [moment, mean * moment + (k - 1) * sd * sd * before];
      return moment;
    },
    stopLoss: (level) => (sd * normalStopLoss(score(level))) / kept,
    tailRate: Infinity,
  });
  return law;
}

export const NORMAL: Family = {
  name,
  label: "Normal",
  aliases: [],
  summary: "Conditioned to be positive, and refused where that cuts off more than 1%.",
  forms: [positiveForm(name, meanAndSd(0.25), normal)],
};

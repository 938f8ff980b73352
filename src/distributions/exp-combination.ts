import { invalid } from "../errors";
import { ZERO, add, complex, div, shift } from "../numerics/complex";
import { signChanges } from "../numerics/roots";
import { continuous, productTo } from "./continuous";
import type { Distribution } from "./distribution";
import { exponential } from "./exponential";
import { type Family, checkSameLength, positive, summingToOne } from "./family";
import { checkPhaseCount } from "./phase-law";

const name = "ExpCombination";

interface Term {
  readonly weight: number;
  readonly rate: number;
}

/** In increasing order of distinct rates, and none without weight. */
function termsOf(weights: readonly number[], rates: readonly number[]): Term[] {
  const terms = rates.map((rate) => ({ weight: 0, rate: positive(name, "rate", rate) }));
  for (let i = 0; i < rates.length; i++) terms[rates.indexOf(rates[i])].weight += weights[i];
  return terms.filter(({ weight }) => weight !== 0).sort((a, b) => a.rate - b.rate);
}

function total(terms: readonly Term[], f: (rate: number) => number): number {
  let sum = 0;
  for (const { weight, rate } of terms) sum += weight * f(rate);
  return sum;
}

/** The density is least at 0, at a turning point or far out. */
function checkDensity(terms: readonly Term[]): void {
  const [slowest, next] = terms;
  const refusal = (place: string): Error =>
    invalid(`${name}'s density is negative ${place}. Weights may be negative only while the density is not.`);
  if (slowest.weight < 0) throw refusal("for large amounts");
  const decay = (rate: number, y: number): number => rate * Math.exp((slowest.rate - rate) * y);
  const scan = [0];
  for (let y = 0.01 / terms[terms.length - 1].rate; y < 80 / (next.rate - slowest.rate); y *= 1.1) scan.push(y);
  const turns = signChanges((y) => total(terms, (rate) => (rate - slowest.rate) * decay(rate, y)), scan);
  const sizes = terms.map(({ weight, rate }) => ({ weight: Math.abs(weight), rate }));
  for (const y of [0, ...turns]) {
    const at = (rate: number): number => decay(rate, y);
    if (total(terms, at) < -1e-9 * total(sizes, at)) throw refusal(`at ${Number(y.toPrecision(4))}`);
  }
}

function expCombination(weights: readonly number[], rates: readonly number[]): Distribution {
  checkSameLength(name, { weights, rates });
  checkPhaseCount(name, rates.length);
  const terms = termsOf(summingToOne(name, "weights", weights), rates);
  if (terms.length === 1) return exponential(terms[0].rate);
  if (terms.some(({ weight }) => weight < 0)) checkDensity(terms);
  const [slowest, fastest] = [terms[0].rate, terms[terms.length - 1].rate];
  const atZero = total(terms, (rate) => rate);
  /** The density times exp(slowest · y). Near 0 the terms may cancel, and their changes keep more digits. */
  const undamped = (y: number): number => {
    if (fastest * y < 1) return Math.max(0, atZero + total(terms, (rate) => rate * Math.expm1((slowest - rate) * y)));
    const sum = total(terms, (rate) => rate * Math.exp((slowest - rate) * y));
    return Math.max(0, sum);
  };
  return continuous({
    survival: (y) => total(terms, (rate) => Math.exp(-rate * y)),
    cdf: (y) => Math.max(0, -total(terms, (rate) => Math.expm1(-rate * y))),
    density: (y) => undamped(y) * Math.exp(-slowest * y),
    logDensity: (y) => Math.log(undamped(y)) - slowest * y,
    moment: (order) => total(terms, (rate) => productTo(order, (i) => i / rate)),
    stopLoss: (level) => total(terms, (rate) => Math.exp(-rate * level) / rate),
    laplace: (s) =>
      terms.reduce((sum, { weight, rate }) => add(sum, div(complex(weight * rate), shift(s, rate))), ZERO),
    tailRate: slowest,
    phases: {
      initial: terms.map(({ weight }) => weight),
      rates: terms.map(({ rate }, i) => terms.map((_, j) => (i === j ? -rate : 0))),
      exit: terms.map(({ rate }) => rate),
    },
  });
}

export const EXP_COMBINATION: Family = {
  name,
  label: "Mixed exponential",
  aliases: ["MixedExponential", "Hyperexponential"],
  summary:
    "A weighted sum of exponential densities. The weights sum to 1, and may be negative while the density is not.",
  forms: [
    {
      parameters: [
        { name: "weights", label: "weights", kind: "list", example: [0.8, 0.2] },
        { name: "rates", label: "rates", kind: "list", example: [1.6, 0.4], unit: "rate" },
      ],
      create: ([weights, rates]) => expCombination(weights as number[], rates as number[]),
    },
  ],
};

import { invalid } from "../errors";
import { ONE, complex, div, mul, shift } from "../numerics/complex";
import { chainOf } from "./chain";
import type { Distribution } from "./distribution";
import { type Family, positive } from "./family";
import { gammaByRate } from "./gamma";
import { checkPhaseCount, lawOfPhases } from "./phase-law";

const name = "GeneralizedErlang";

/**
 * The partial fractions; nothing where they would lose digits. They are 4 times quicker than the matrix for the rates 1, 2
 * and 5, and 200 times for 1, 30 and 100,000.
 */
function exponentialSum(weights: readonly number[], rates: readonly number[], y: number): number | undefined {
  let [sum, size] = [0, 0];
  for (let i = 0; i < rates.length; i++) {
    const term = weights[i] * Math.exp(-rates[i] * y);
    sum += term;
    size += Math.abs(term);
  }
  return y > 0 && size < Infinity && size <= 30 * sum ? sum : undefined;
}

function generalizedErlang(rates: readonly number[]): Distribution {
  if (rates.length === 0) throw invalid(`${name}'s rates are empty. Give a list such as [1, 2].`);
  checkPhaseCount(name, rates.length);
  for (const rate of rates) positive(name, "rate", rate);
  if (rates.every((rate) => rate === rates[0])) return gammaByRate(rates.length, rates[0]);
  const law = lawOfPhases(chainOf(rates));
  const weights = rates.map((rate, i) =>
    rates.reduce((all, other, j) => (j === i ? all : (all * other) / (other - rate)), 1),
  );
  const densities = weights.map((weight, i) => weight * rates[i]);
  return {
    ...law,
    survival: (y) => Math.min(1, exponentialSum(weights, rates, y) ?? law.survival(y)),
    density: (y) => exponentialSum(densities, rates, y) ?? law.density(y),
    laplace: (s) => rates.reduce((product, rate) => mul(product, div(complex(rate), shift(s, rate))), ONE),
  };
}

export const GENERALIZED_ERLANG: Family = {
  name,
  label: "Generalised Erlang",
  aliases: ["GeneralisedErlang", "Hypoexponential"],
  summary: "The sum of exponential stages, each with its own rate; rates may be equal.",
  forms: [
    {
      parameters: [{ name: "rates", label: "rates of the stages", kind: "list", example: [1.5, 3], unit: "rate" }],
      create: ([rates]) => generalizedErlang(rates as number[]),
    },
  ],
};

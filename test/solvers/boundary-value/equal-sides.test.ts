import { describe, expect, it } from "vitest";
import { readModel } from "../../../functions/input/read-model";
import { readPenalty } from "../../../functions/input/read-penalty";
import { complex } from "../../../src/numerics/complex";
import { targetAccuracy } from "../../../src/solvers/accuracy";
import { solve } from "../../../src/solvers/solve";
import { expectClose } from "../../support/close";
import { call } from "../../support/library";

function solution(text: string, delta: number[], penalty: string | number) {
  const { model } = readModel(text);
  return solve({ model, delta: complex(delta[0], delta[1]), ...readPenalty(penalty, undefined, model) });
}

const POISSON = "claim rate=1";
const GAINS = "gains=Erlang(2, 3); gain rate=0.4";
const CYCLE = "interarrival=PhaseType([0.5, 0.5], [[-3, 2.5], [1, -2]])";

describe("a step with equal sides is a constant premium, within its own error estimate", () => {
  it.each<[string, string, number, number[], string | number, number[]]>([
    ["Pareto(2.5, 1.5)", POISSON, 1.25, [0], 1, [0, 3, 1e4, 1e8]],
    ["Pareto(0.5, 1)", POISSON, 2, [0.1], 1, [0, 50]],
    ["Pareto(2.05, 1)", POISSON, 1.2, [0], "y", [0, 10]],
    ["Pareto1(10.67, 1)", "interarrival=Erlang(3, 3)", 2.4, [0], 1, [0, 2.5]],
    ["Lognormal(-0.5, 1)", "interarrival=ExpCombination([0.4, 0.6], [0.5, 3])", 1.3, [0.05], "x*y", [0, 7, 90]],
    ["Weibull(0.3, 0.1)", POISSON, 0.8, [0], "y>2", [0, 1e-4, 30]],
    ["Gamma(200, 0.005)", POISSON, 1.1, [1e-12], 1, [0, 1, 80]],
    ["Gamma(0.2, 5)", POISSON, 1.3, [1000], "y", [0, 0.01, 9]],
    ["Exp(1)", POISSON, 1.25, [0.1], "x*EXP(x)", [0, 20]],
    ["Exp(1)", "interarrival=Erlang(3, 3)", 1.0001, [0], 1, [0, 3e4]],
    ["Exp(1)", POISSON, 1, [0], "x", [0, 20]],
    ["Exp(1)", POISSON, 1.25, [0], "x>200", [0, 100]],
    ["Exp(1)", "interarrival=PhaseType([0.5, 0.5], [[-3, 2.5], [1, -2]])", 1.3, [0.3, 4], "y", [0, 6]],
    ["Lognormal(-0.5, 1)", POISSON, 1.2, [0.7, 9], 1, [0, 6, 40]],
    ["Gamma(2.5, 0.4)", `${POISSON}; dependence=FGM(-0.8)`, 1.3, [0.02], 1, [0, 11]],
    ["Uniform(0.3, 1.7)", POISSON, 1.2, [0], "y", [0, 1.7, 40]],
    ["Constant(1)", "interarrival=Erlang(2, 2)", 1.25, [0.01], 1, [0, 1, 12.5]],
    ["Pareto(2.5, 1.5); retention=3; reinsurance loading=0.3", POISSON, 1.3, [0], "y", [0, 3, 50]],
    [
      "Empirical([0.31, 1.13, 2.71, 0.42, 0.77, 0.123, 1.9, 0.55, 0.61, 3.3, 0.2, 0.9])",
      POISSON,
      1.4,
      [0],
      1,
      [0, 1, 30],
    ],
    ["Gamma(2.5, 4e8)", "claim rate=1e-3", 1.3e6, [1e-5], "y", [0, 5e9]],
    ["Pareto(2.5, 1.5)", `${POISSON}; ${GAINS}; volatility=0.6`, 1, [0], "1+y", [1e-6, 3, 1e4]],
    ["Lognormal(-0.5, 1)", `${POISSON}; gains=Erlang(2, 3); gain rate=2`, 0, [0.03], "x*y", [0, 7]],
    ["Gamma(0.3, 3.3)", `${CYCLE}; volatility=1e-5`, 0.7, [0], "x+y=0", [0.01, 7]],
    [
      "Exp(1)",
      `${CYCLE}; gains=ExpCombination([2, -1], [100, 200]); gain rate=20; volatility=3`,
      1,
      [0.5, 6],
      1,
      [0.1, 5],
    ],
    ["Erlang(2, 2)", `${POISSON}; ${GAINS}; volatility=0.3; dependence=FGM(0.7)`, 1, [0.02], 1, [0.01, 11]],
    ["Discrete([0.13, 0.7, 2.17])", `${POISSON}; ${GAINS}; volatility=0.01`, 1, [0], 1, [0.13, 2.171, 30]],
  ])("%s; %s; premium=%d", (claims, waits, premium, delta, penalty, surpluses) => {
    const base = `claims=${claims}; ${waits}; premium=`;
    const stepped = `${base}IF(u<${2.3 * readModel(base + premium).model.claims.typical}, ${premium}, ${premium})`;
    const target = targetAccuracy(readModel(stepped).model);
    for (const u of surpluses) {
      const [found, expected] = [stepped, base + premium].map((text) => solution(text, delta, penalty).at(u));
      const size = Math.hypot(expected.value, expected.imaginary);
      const miss = Math.hypot(found.value - expected.value, found.imaginary - expected.imaginary);
      expect(found.method.name).toMatch(/Integro-differential/);
      expect(miss).toBeLessThanOrEqual(target * size);
      expect(miss).toBeLessThanOrEqual(10 * found.error + expected.error + 1e-12 * size);
    }
  });

  const both = `${POISSON}; ${GAINS}; volatility=0.5`;
  it.each<[string, string, string, unknown[], number]>([
    ["by oscillation within a horizon", "RUINPROB", `claims=Gamma(2, 0.5); ${both}`, [10, "oscillation"], 1e-6],
    [
      "under Boudreault's dependence",
      "GERBERSHIU",
      `dependence=Boudreault(1, Exp(2), Pareto(3, 2)); ${both}`,
      [0.1],
      1e-8,
    ],
    ["for the density before ruin", "RUINDENSITY", `claims=Weibull(0.8, 1); ${both}`, [2, 1, 0.05], 1e-8],
    ["for that density with gains alone", "RUINDENSITY", `claims=Exp(1); ${POISSON}; ${GAINS}`, [7], 1e-8],
  ])("%s", (_name, name, model, more, tolerance) => {
    const at = (premium: string) => call(name, [5, `${model}; premium=${premium}`, ...more])[0][0] as number;
    expectClose(at("IF(u<3, 1.2, 1.2)"), at("1.2"), tolerance);
  });
});

it("gives the same bits whatever was asked before", () => {
  const valuesAt = (surpluses: number[], step: string) =>
    call("RUINPROB", [surpluses, `claims=Pareto(2.5, 2); ${POISSON}; premium=IF(${step}, 2.5, 2)`]).flat();
  expect(valuesAt([300, 20, 1], "u<5").reverse()).toEqual(valuesAt([1, 20, 300], "5>u"));
});

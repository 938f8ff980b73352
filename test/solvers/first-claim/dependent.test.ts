import { describe, expect, it } from "vitest";
import { readModel } from "../../../functions/input/read-model";
import { GSSIM } from "../../../functions/worksheet";
import { complex } from "../../../src/numerics/complex";
import { areaBeyond } from "../../../src/numerics/piecewise";
import { resolutionOf } from "../../../src/solvers/first-claim/resolution";
import { stepOf } from "../../../src/solvers/first-claim/steps";
import { expectClose } from "../../support/close";
import { type Asked, expectSolves, firstClaim, otherSolver } from "./ask";

describe("a copula at the edge of independence changes nothing", () => {
  const model = "claims=Gamma(2, 0.5); interarrival=Weibull(0.8, 1); premium=1.2";
  it.each(["FGM(1e-11)", "Frank(1e-11)", "Clayton(1e-11)", "Gumbel(1.00000000001)", "Gaussian(1e-11)"])(
    "%s",
    (copula) => {
      expectSolves([`${model}; dependence=${copula}`, 0.03], [0, 2, 15], otherSolver(model, 0.03));
    },
  );
});

describe("agrees with the renewal solver", () => {
  const fgm = "interarrival=Erlang(2, 2); dependence=FGM(-0.8); loading=0.2";
  const cases: [string, Asked, number[]][] = [
    ["FGM with a heavy tail", [`claims=Pareto(2.5, 1.5); ${fgm}`, 0.05, "y"], [0, 3, 1000]],
    ["FGM with atoms", [`claims=Discrete([0.5, 1, 3]); ${fgm}`, 0, "x"], [0, 0.7, 20]],
    ["FGM with a penalty in both", [`claims=Uniform(0, 2); ${fgm}`, 0.1, "x*y"], [0, 3]],
    [
      "FGM where a piece spans a whole period of the discount",
      [`claims=Lognormal(0, 0.3); ${fgm}`, complex(3, 2 * Math.PI)],
      [0, 2.4],
    ],
    [
      "the joint density under FGM",
      [`claims=Exp(1); ${fgm}`, 0.1, { kind: "density", surplus: 1, deficit: 2 }],
      [0, 0.5, 5],
    ],
    [
      "Boudreault",
      ["claim rate=1; dependence=Boudreault(0.5, Gamma(0.5, 1), Pareto(3, 4)); loading=0.3", 0.02],
      [0, 3, 100],
    ],
  ];
  it.each(cases)("on %s", (_, asked, surpluses) => expectSolves(asked, surpluses, otherSolver(...asked)));
});

it("finds the density of the surplus before ruin without any income", () => {
  // Exponential claims pass each level with the density 1, and the next one ruins from x with the chance exp(−x).
  const model = "claims=Exp(1); interarrival=Weibull(2, 2); dependence=Frank(3); premium=0";
  expectSolves([model, 0, { kind: "density", surplus: 1 }], [1.5, 5], () => Math.exp(-1));
});

describe("a heavy tail that is tied to one end of the waits", () => {
  // Far out one claim ruins, whatever its wait: ψ(u) ~ E[max(Y − u, 0)] / E[step] (Veraverbeke 1977).
  it.each([
    ["Uniform(0.5, 1.5)", "Gumbel(1.5)"],
    ["Uniform(0.5, 1.5)", "Gaussian(-0.9)"],
    ["Exp(1)", "Gaussian(-0.999)"],
  ])("keeps its far ruin with %s waits and %s", (waits, copula) => {
    const model = `claims=Pareto(3, 2); interarrival=${waits}; dependence=${copula}; premium=2`;
    expectClose(firstClaim(model).at(1e10).value, 4e-20, 1e-7);
  });
});

it("keeps the mean of the step under a copula that is all but comonotone", () => {
  const { model } = readModel("claims=Pareto(3, 2); interarrival=Uniform(0.5, 1.5); dependence=Gumbel(30); premium=2");
  const { up, down } = stepOf(model, complex(0), resolutionOf(model, 0));
  expectClose(areaBeyond(up, 0).value.re - areaBeyond(down, 0).value.re, 1, 1e-8);
});

it("refuses a penalty in x and y for data under a copula, whose atoms it smooths", () => {
  const data = Array.from({ length: 100 }, (_, i) => 1 + i);
  const model = `claims=Discrete([${data}]); claim rate=1; dependence=Frank(3); loading=0.2`;
  expect(() => firstClaim(model, 0, "x*y")).toThrow(/GSSIM/);
});

it("refuses a penalty in x and y where the copula's density has a line of poles", () => {
  const model = "claims=Exp(1); claim rate=1; dependence=Clayton(-0.8); loading=0.2";
  expect(() => firstClaim(model, 0, "x*y")).toThrow(/Clayton theta below -0.5/);
});

describe("a typed joint density", () => {
  it("gives the φ that tends to λ/δ for w = exp(x)", () => {
    const [premium, delta] = [1.25, 0.05];
    // ω = 1 for exponential claims, so φ = (1 − E[exp(−δT)]) / δ, and E[exp(−δT)] = (1 − R) exp(−Ru).
    const linear = premium - 1 - delta;
    const root = (linear + Math.sqrt(linear ** 2 + 4 * premium * delta)) / (2 * premium);
    const truth = (u: number) => (1 - (1 - root) * Math.exp(-root * u)) / delta;
    expectSolves([`joint density=EXP(-t-y); premium=${premium}`, delta, "EXP(x)"], [0, 5, 60], truth);
  });

  it("may vanish beyond a line", () => {
    // The claim is the wait plus an Exp(1) amount, so a premium of 3 acts as one of 2 against that amount alone.
    const plain = otherSolver("claims=Exp(1); claim rate=1; premium=2", 0.1);
    expectSolves(["joint density=EXP(-y)*(y>t); premium=3", 0.1], [0, 2, 20], plain);
  });

  it("may give the largest claims to very long waits alone", () => {
    // With this premium the step is 1.8 E − 0.2 E′ for two Exp(1) amounts, so ψ(u) = exp(−40u / 9) / 9.
    expectSolves(["joint density=(y<2*t)*EXP(-t)/2; premium=1.8"], [0, 40], (u) => Math.exp((-40 * u) / 9) / 9);
  });

  it("knows that line when it integrates a penalty in x and y", () => {
    const plain = otherSolver("claims=Exp(1); claim rate=1; premium=2", 0.1, "y");
    expectSolves(["joint density=EXP(-y)*(y>t); premium=3", 0.1, "y+0*x"], [0, 2], plain);
  });

  it("agrees with the simulator on a bivariate Pareto law", () => {
    const model = "joint density=12/(1+t+y)^5; loading=0.5";
    const [[estimate, standardError]] = GSSIM(1, model, 0.1, "1", null, 5000, 1) as number[][];
    expect(Math.abs(firstClaim(model, 0.1).at(1).value - estimate)).toBeLessThan(4 * standardError);
  });
});

describe("agrees with the simulator under strong dependence", () => {
  it.each([
    "claims=Gamma(2, 0.5); claim rate=1; dependence=Gaussian(-0.99)",
    "claims=Exp(1); interarrival=Uniform(0, 2); dependence=Clayton(-0.5)",
    "claims=Pareto(3, 2); interarrival=Discrete([0, 1, 3]); dependence=Frank(30)",
  ])("%s", (text) => {
    const model = `${text}; loading=0.2`;
    const { value, error } = firstClaim(model, 0.05).at(1);
    const [[estimate, standardError]] = GSSIM(1, model, 0.05, "1", null, 4000, 1) as number[][];
    expect(error).toBeLessThan(1e-6 * value);
    expect(Math.abs(value - estimate)).toBeLessThan(4 * standardError);
  });
});

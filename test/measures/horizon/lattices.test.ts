import { describe, expect, test } from "vitest";
import { byClaimSums } from "../../../src/measures/horizon/claim-sums";
import { bySeal } from "../../../src/measures/horizon/seal";
import { renewalBookOf } from "../../../src/measures/horizon/problem";
import { bySingleInversion } from "../../../src/measures/horizon/single-inversion";
import { expectClose } from "../../support/close";
import { byHorizon, ruinDensity, wholeClaimsRuin } from "./exact";
import { expectHorizon, expectSimulated, modelOf, numberOf } from "./support";

const TOLERANCE = { relative: 2.5e-5, absolute: 1e-13 };
const WEIGHTS = [0.2, 0.5, 0, 0.3];
const WHOLE = "claims=Discrete([0, 1, 3], [0.2, 0.5, 0.3]); claim rate=1";

describe("Seal's formulae", () => {
  test.each([
    [1.5, 0, 10],
    [1.5, 3, 10],
    [1.5, 2.7, 0.1],
    [1.1, 20.25, 60],
    [0, 6, 5],
  ])("are exact for whole claims: premium %d, surplus %d, horizon %d", (premium, u, horizon) => {
    const exact = wholeClaimsRuin(WEIGHTS, 1, premium, u, horizon);
    expectHorizon(`${WHOLE}; premium=${premium}`, u, horizon, exact, 1e-10);
  });

  test.each([
    [1.25, 0, 5],
    [1.25, 4.3, 0.05],
    [1.02, 60, 1000],
    [0.01, 30, 20],
  ])("converge for a density: premium %d, surplus %d, horizon %d", (premium, u, horizon) => {
    const model = modelOf(`claims=Exp(1); claim rate=1; premium=${premium}`);
    const { value, error } = bySeal(renewalBookOf(model, horizon), TOLERANCE).at(u);
    const exact = byHorizon(ruinDensity(u, premium, 1, 1), horizon);
    expectClose(value, exact, 5e-5);
    expect(Math.abs(value - exact)).toBeLessThan(10 * error);
  });

  test("agree with the inversion under a retention, away from the kinks", () => {
    const model = modelOf("claims=Exp(1); claim rate=1; premium=1.25; retention=3; reinsurance loading=0");
    const ruin = { model, counted: { byClaim: 1, byOscillation: 1 } };
    const direct = bySeal(renewalBookOf(model, 30), TOLERANCE).at(3).value;
    expectClose(direct, bySingleInversion(ruin, 30, TOLERANCE).at(3).value, 5e-5);
  });

  test("reach the ultimate probability of unit claims within 100,000 of them", () => {
    // Below 1, ψ(u) = 1 − (1 − λ/c) exp(λu/c).
    const model = modelOf("claims=Constant(1); claim rate=100000; premium=105000");
    const ruin = bySeal(renewalBookOf(model, 1), TOLERANCE).at(0.5).value;
    expectClose(ruin, 1 - (1 - 1 / 1.05) * Math.exp(0.5 / 1.05), 1e-9);
  });

  test.each(["Uniform(0, 2)", "Discrete([0.5, sqrt(2)])", "Mixture(0.5, Constant(1), 0.5, Pareto(1.5, 0.5))"])(
    "agree with the simulator for %s",
    (claims) => expectSimulated(`claims=${claims}; claim rate=1; premium=1.25`, 2, 5),
  );
});

describe("the recursion over the sums of claims", () => {
  test.each([0, 0.99, 3, 7.5])("has the exact value for Poisson claims, from a surplus of %d", (u) => {
    const model = modelOf(`${WHOLE}; premium=1.5`);
    const { value, error } = byClaimSums(renewalBookOf(model, 10), TOLERANCE).at(u);
    const exact = wholeClaimsRuin(WEIGHTS, 1, 1.5, u, 10);
    expectClose(value, exact, 5e-5);
    expect(Math.abs(value - exact)).toBeLessThan(10 * error);
  });

  test("has the simple random walk's chance of no return", () => {
    // A fair walk stays at 0 or above for 2n steps with the probability C(2n, n) / 4^n.
    const stays = Array.from({ length: 50 }, (_, i) => (2 * i + 1) / (2 * i + 2)).reduce((a, b) => a * b);
    expectHorizon("claims=Discrete([0, 2]); interarrival=Constant(1); premium=1", 0, 100, 1 - stays, 1e-10);
  });

  test.each(["Erlang(2, 2)", "Weibull(0.7, 1)", "Uniform(0, 2)", "Discrete([0, 1, 2])"])(
    "agrees with the simulator for waits %s",
    (waits) => expectSimulated(`claims=Discrete([1, 1.3]); interarrival=${waits}; premium=1.25`, 2, 10),
  );

  test.each([
    "claims=Discrete([0, 1, 1.3]); dependence=FGM(-0.9)",
    "claims=Discrete([0.4, 1.2]); dependence=Clayton(2)",
    "dependence=Boudreault(1, Discrete([0.5, 2]), Constant(0.5))",
  ])("agrees with the simulator for %s", (claims) => expectSimulated(`${claims}; claim rate=1; premium=1.1`, 1, 5));

  test("has the exact chance that a first claim ruins under FGM dependence", () => {
    // After a wait of rank a the claim is the larger with the probability 1/2 − θ(1 − 2a)/4. No second claim is in time.
    const ruin = numberOf(
      "RUINPROB",
      1.5,
      "claims=Discrete([1, 2]); interarrival=Uniform(1, 2); dependence=FGM(0.8); premium=0",
      1.5,
    );
    expectClose(ruin, 1 / 4 - 0.8 / 16, 1e-6);
  });
});

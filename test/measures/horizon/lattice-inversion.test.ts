import { describe, expect, test } from "vitest";
import { byLatticeInversion } from "../../../src/measures/horizon/lattice-inversion";
import { integrate } from "../../../src/numerics/quadrature";
import { byHorizon, logRuinAtClaim, ruinDensity } from "./exact";
import { bySolver, expectSimulated, expectWithin, numberOf, ruinOf } from "./support";

const inverted = (text: string, u: number, horizon: number, relative = 2.5e-7) =>
  byLatticeInversion(ruinOf(text), horizon, { relative, absolute: 2.5e-13 }).at(u);

describe("exponential claims have the exact law of the time of ruin", () => {
  test.each([
    ["no surplus", 1, 0],
    ["a surplus within the first cells", 1, 0.02],
    ["rare ruin", 1, 24],
    ["waits with a pole", 0.7, 2],
    ["the same from no surplus", 0.7, 0],
  ])("%s", (_, shape, u) => {
    const ruin = inverted(`claims=Exp(1); interarrival=Gamma(${shape}, rate=${shape}); premium=1.25`, u, 1);
    expectWithin(ruin, byHorizon(ruinDensity(u, 1.25, shape, shape), 1), 1e-6);
  });

  test("a second try", () => {
    const ruin = ruinOf("claims=Exp(1); interarrival=Gamma(0.7, rate=0.7); premium=1.25");
    const second = byLatticeInversion(ruin, 1, { relative: 2.5e-7, absolute: 2.5e-13 }, true).at(2);
    expectWithin(second, byHorizon(ruinDensity(2, 1.25, 0.7, 0.7), 1), 1e-6);
  });

  test("constant waits", () => {
    const atClaims = Array.from({ length: 6 }, (_, n) => Math.exp(logRuinAtClaim(3.3, 1.1, n + 1, n + 1)));
    const exact = atClaims.reduce((a, b) => a + b);
    expectWithin(inverted("claims=Exp(1); interarrival=Constant(1); premium=1.1", 3.3, 6.5), exact, 1e-6);
  });
});

test.each([
  "claims=Exp(1); interarrival=Erlang(2, 2); premium=0.8; gains=Exp(2); gain rate=1",
  "claims=Erlang(2, 2); interarrival=Discrete([0, 0.5, 1.5]); loading=0.1",
  "claims=Exp(1); interarrival=Erlang(2, 2); premium=1.2; volatility=0.01",
  "claims=Exp(1); claim rate=1; premium=1.2; dependence=FGM(0.8)",
  "claim rate=1; premium=1.2; dependence=Boudreault(1, Exp(1), Exp(2)); gains=Exp(2); gain rate=1",
])("agrees with the closed form in δ for %s", (text) => expectWithin(inverted(text, 2, 3), bySolver(text, 2, 3), 1e-6));

test("a joint density gives what its copula gives", () => {
  const ruin = inverted("joint density=exp(-t-y)*(1+0.8*(2*exp(-t)-1)*(2*exp(-y)-1)); premium=1.2", 2, 3);
  expectWithin(ruin, bySolver("claims=Exp(1); claim rate=1; premium=1.2; dependence=FGM(0.8)", 2, 3), 1e-6);
});

test.each([
  ["Exp(1)", (y) => -Math.expm1(-y)],
  ["Discrete([1, 4], [0.7, 0.3])", () => 0.7],
])("has the exact chance that a first claim %s ruins under Clayton's copula", (claims, rankOf) => {
  // After a wait of rank a the claim's rank is below b with the chance (1 + a / b − a)^−2. No second claim is in time.
  const exact = integrate((a) => 1 - (1 + a / rankOf(2 + a) - a) ** -2, [0, 0.6]).value;
  const model = `claims=${claims}; interarrival=Uniform(1, 2); dependence=Clayton(1); premium=1`;
  expectWithin(inverted(model, 1, 1.6, 1e-5), exact, 1e-4);
});

test("does not take a kink just after the horizon for smooth", () => {
  // The sums of claims give the value. A claim of 2.6 ruins until the time 1.0025.
  const text = "claims=Discrete([1, 2.6], [0.3, 0.7]); interarrival=Erlang(2, 2); premium=2";
  const { value, error } = inverted(text, 0.595, 1, 2.5e-5);
  expect(Math.abs(value - numberOf("RUINPROB", 0.595, text, 1)) > error).toBe(false);
});

test("does not take the middle of a jump for the value", () => {
  // The one claim leaves a surplus of 0 at worst, which is not ruin.
  const { value, error } = inverted("claims=Exp(1); interarrival=Constant(1); premium=1; policy limit=3", 2, 1, 2.5e-5);
  expect(error).toBeGreaterThan(value / 2);
});

test.each([
  "claims=Lognormal(0, 1); interarrival=Discrete([1, 2, 5]); loading=0.2; retention=3; reinsurance loading=0.3",
  "claims=Uniform(0.8, 1.2); interarrival=Weibull(1.6, 1.12); loading=0.1",
])("agrees with the simulator for %s", (model) => expectSimulated(model, 1.3, 10));

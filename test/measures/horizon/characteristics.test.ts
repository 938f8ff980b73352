import { expect, test } from "vitest";
import { byCharacteristics } from "../../../src/measures/horizon/characteristics";
import { byHorizon, ruinDensity, wholeClaimsRuin } from "./exact";
import { bySolver, expectHorizon, expectSimulated, expectWithin, ruinOf } from "./support";

const stepped = (text: string, u: number, horizon: number) =>
  byCharacteristics(ruinOf(text), horizon, { relative: 2.5e-5, absolute: 2.5e-13 }).at(u);

test.each([0, 1, 2.7, 7.5])("has the exact value for whole claims, from a surplus of %d", (u) => {
  const ruin = stepped("claims=Discrete([0, 1, 3], [0.2, 0.5, 0.3]); claim rate=1; premium=1.5", u, 4.3);
  expectWithin(ruin, wholeClaimsRuin([0.2, 0.5, 0, 0.3], 1, 1.5, u, 4.3), 1e-4);
});

test("has the exact value for exponential claims after Erlang waits", () => {
  const ruin = stepped("claims=Exp(1); interarrival=Erlang(2, 2); premium=1.2", 1.3, 2);
  expectWithin(ruin, byHorizon(ruinDensity(1.3, 1.2, 2, 2), 2), 1e-4);
});

test("has the exact value with interest equal to the claim rate", () => {
  // Albrecher, Teugels and Tichy (2001): ψ = λ / (λ + c) · exp(−u) · (1 − exp(−(λ + c) t)).
  const exact = (Math.exp(-1.3) / 3) * -Math.expm1(-3 * 0.8);
  expectWithin(stepped("claims=Exp(1); claim rate=1; premium=2; interest=1", 1.3, 0.8), exact, 1e-4);
});

test("has the exact value with interest, while the second claim always ruins", () => {
  // The surplus 2 exp(t / 2) − 1 passes the claim of 1.5 at t*, and is ruined by any claim before that. After a first
  // claim at a later time s, every claim up to the horizon ruins.
  const passing = 2 * Math.log(1.25);
  const exact = 1 - Math.exp(-3 * 0.6) * (1 + 3 * (0.6 - passing));
  expectHorizon("claims=Constant(1.5); claim rate=3; premium=0.5; interest=0.5", 1, 0.6, exact, 1e-4);
});

test("has the exact value below a barrier from which every second claim ruins", () => {
  // From the barrier a claim leaves 0.2, which the premium cannot raise to 1 by the horizon.
  const exact = 1 - Math.exp(-1.4) * (1 + 1.4);
  expectHorizon("claims=Constant(1); claim rate=2; premium=1; dividend barrier=1.2", 5, 0.7, exact, 1e-4);
});

test.each([
  "claim rate=1; premium=1; gains=Exp(2); gain rate=0.7",
  "interarrival=Erlang(2, 2); premium=1.2; dependence=FGM(0.8)",
  "claim rate=1; premium=1.2; volatility=0.02",
  "claim rate=1; premium=1.2; volatility=0.02; dividend barrier=1.7",
])("agrees with the single inversion for %s", (keys) => {
  expectWithin(stepped(`claims=Exp(1); ${keys}`, 1.3, 1), bySolver(`claims=Exp(1); ${keys}`, 1.3, 1), 1e-4);
});

test("leaves a volatility that is not slight to other methods", () => {
  expect(stepped("claims=Exp(1); claim rate=1; premium=1.2; volatility=0.3", 1.3, 1).error).toBe(Infinity);
});

test.each([
  "claims=Discrete([1, 2.5]); claim rate=1; premium=1.2; gains=Discrete([0.4, 1.1]); gain rate=1",
  "claims=Discrete([1, 2.5]); claim rate=1; premium=IF(u<3, 2.5, 1.5)",
])("agrees with the simulator for %s", (model) => expectSimulated(model, 2, 4));

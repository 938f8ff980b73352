import erfc from "@stdlib/math-base-special-erfc";
import { describe, expect, test } from "vitest";
import { byDoubleInversion } from "../../../src/measures/horizon/double-inversion";
import { bySingleInversion } from "../../../src/measures/horizon/single-inversion";
import { ruinProbability } from "../../../src/measures/ruin-probability";
import { expectClose } from "../../support/close";
import { byHorizon, logRuinAtClaim, ruinDensity, wholeClaimsRuin } from "./exact";
import { bySolver, modelOf, numberOf } from "./support";

const ANY = { byClaim: 1, byOscillation: 1 };
const TOLERANCE = { relative: 2.5e-7, absolute: 2.5e-13 };

const inverted = (text: string, u: number, horizon: number, counted = ANY) =>
  byDoubleInversion({ model: modelOf(text), counted }, horizon, TOLERANCE).at(u);

/** The estimate keeps the promise, and covers the true error. */
function expectExact({ value, error }, exact: number) {
  expect(error).toBeLessThan(1e-6 * exact + 1e-12);
  expect(Math.abs(value - exact)).toBeLessThan(2 * error + 1e-9 * exact);
}

describe("exponential claims have the exact law of the time of ruin", () => {
  test.each([
    ["no surplus", 1, 1.25, 0, 3],
    ["a short horizon", 1, 1.25, 2, 1e-3],
    ["many claims", 1, 1.01, 150, 5000],
    ["rare ruin", 1, 1.25, 40, 20],
    ["a net loss", 1, 0.8, 150, 700],
    ["gamma waits with a pole", 0.5, 1.2, 5, 12],
    ["the same from no surplus", 0.5, 1.2, 0, 12],
    ["gamma waits and a net loss", 2.5, 0.9, 30, 200],
  ])("%s", (_, shape, premium, u, horizon) => {
    const model = `claims=Exp(1); interarrival=Gamma(${shape}, rate=${shape}); premium=${premium}`;
    expectExact(inverted(model, u, horizon), byHorizon(ruinDensity(u, premium, shape, shape), horizon));
  });

  test("constant waits", () => {
    const exact = Array.from({ length: 60 }, (_, n) => Math.exp(logRuinAtClaim(9, 1.1, n + 1, n + 1))).reduce(
      (a, b) => a + b,
    );
    expectExact(inverted("claims=Exp(1); interarrival=Constant(1); premium=1.1", 9, 60.5), exact);
  });

  test.each([
    [0, 0.1],
    [3, 0.03],
    [8, 0.05],
  ])("interest equal to the claim rate, from %d within %d", (u, horizon) => {
    // Albrecher, Teugels and Tichy (2001): ψ = λ / (λ + c) · exp(−u) · (1 − exp(−(λ + c) t)).
    const exact = (Math.exp(-u) / 13) * -Math.expm1(-13 * horizon);
    expectExact(inverted("claims=Exp(1); claim rate=1; premium=12; interest=1", u, horizon), exact);
  });
});

test("too much interest for its series is left to the solver", () => {
  const ruin = numberOf("RUINPROB", 8, "claims=Exp(1); claim rate=1; premium=12; interest=1", 0.2);
  expectClose(ruin, (Math.exp(-8) / 13) * -Math.expm1(-2.6), 1e-6);
});

test("a Brownian motion with a negative drift has the law of the reflection principle", () => {
  const tail = (x: number) => erfc(x / (2 * Math.sqrt(20))) / 2;
  expectExact(inverted("premium=-0.5; volatility=2", 15, 10), tail(10) + Math.exp(3.75) * tail(20));
});

test.each([
  ["claims=Exp(1); claim rate=1; premium=1.25; volatility=1", { byClaim: 0, byOscillation: 1 }],
  ["claims=Exp(1); claim rate=1; premium=1.25; volatility=1", { byClaim: 1, byOscillation: 0 }],
  ["claims=Exp(1); claim rate=1; premium=10; gains=Exp(1); gain rate=2", ANY],
  ["claims=Erlang(2, 2); interarrival=Erlang(3, 3); premium=0.5; gains=Exp(1); gain rate=0.6", ANY],
])("agrees with the closed form in δ for %s", (text, counted) => {
  const closed = bySingleInversion({ model: modelOf(text), counted }, 30, { relative: 1e-9, absolute: 0 });
  expectExact(inverted(text, 3, 30, counted), closed.at(3).value);
});

test("agrees with it from a surplus of 0 where there are gains", () => {
  const text = "claims=Exp(1); claim rate=1; premium=0.7; gains=Exp(2); gain rate=1";
  expectExact(inverted(text, 0, 30), bySolver(text, 0, 30));
});

test.each([
  [[...Array(10).fill(0), 0.5, 0.5], 10.558485, 144.66, 11.2],
  [[0, 0.7, 0.2, 0, 0, 0.1], 1.2, 20, 32.7],
  [[0, 1], 1.1, 2, 3],
])("owns up to the kinks that whole claims make: %j", (weights, premium, u, horizon) => {
  const model = `claims=Discrete([${weights.map((_, size) => size)}], [${weights}]); claim rate=1; premium=${premium}`;
  const { value, error } = inverted(model, u, horizon);
  expect(Math.abs(value - wholeClaimsRuin(weights, 1, premium, u, horizon))).toBeLessThan(error);
});

test.each(["claim rate=1", "interarrival=Gamma(2.5, 0.4)"])(
  "owns up to a surplus too small for it, with %s",
  (arrivals) => {
    expect(inverted(`claims=Exp(1); ${arrivals}; premium=1.25`, 1e-300, 3).error).toBe(Infinity);
  },
);

test("a rate cv needs no table of clusters", () => {
  const model = modelOf("claims=Gamma(2, 0.5); claim rate=50; rate cv=0.2; premium=56");
  const refuse = () => expect.unreachable("the table was asked for");
  const claims = Object.create(model.claims, {
    atoms: { get: refuse },
    hasDensity: { get: refuse },
    survival: { value: refuse },
  });
  // The value is that of test/reference/insurer.json.
  expectClose(
    ruinProbability({ ...model, claims, tableError: refuse }, 1, "any").at(30).value,
    0.017606747346499373,
    1e-6,
  );
});

test("a tail near an infinite mean gives what the renewal solver gives", () => {
  const text = "claims=Pareto(1.05, 1); claim rate=30; loading=0.1";
  const solved = bySingleInversion({ model: modelOf(text), counted: ANY }, 1, TOLERANCE).at(900);
  expectClose(numberOf("RUINPROB", 900, text, 1), solved.value, 1e-6);
});

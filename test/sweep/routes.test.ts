// The sweep's own routes, against values that neither they nor the product made.
import { describe, expect, test } from "vitest";
import { readModel } from "../../functions/input/read-model";
import type { Estimate } from "../../src/numerics/estimate";
import { KIND_NAMES, kindOf, trialOf } from "./kinds";
import { afterFirstClaim, byGenerator } from "./routes/equations";
import { inverted, transformed } from "./routes/inversion";
import { extrapolated } from "./routes/lattice";
import { ruinAtReviews, ruinWithin } from "./routes/recursions";
import { byScaleFunctions, premiumOf, slopeOf } from "./routes/scale-function";

function expectSharp(estimate: Estimate | undefined, exact: number, sharpness: number): void {
  expect(Math.abs(estimate!.value - exact)).toBeLessThanOrEqual(estimate!.error);
  expect(estimate!.error).toBeLessThan(sharpness * exact);
}

// The figures are from test/reference.
describe("lattices", () => {
  test("ruin within a year under a rate cv", () => {
    const { business } = readModel("claims=Gamma(2, 0.5); claim rate=50; rate cv=0.2; premium=56");
    expectSharp(ruinWithin(business, 56, 1, [10])[0], 0.28254708819008606, 1e-2);
  });

  test("a horizon of thousands of claims is too long for its error to be known", () => {
    const { business } = readModel("claims=Exp(1); claim rate=1; premium=1.2");
    // Cramér's formula gives 0.820 at a surplus of 0.1, where the lattices stay near their value at 0.
    const [atZero, above] = ruinWithin(business, 1.2, 5000, [0, 0.1]);
    expectSharp(atZero, 1 / 1.2, 1e-2);
    expect(above.error).toBe(Infinity);
  });

  test("values that move further at each refinement have no known limit", () => {
    expect(extrapolated((refinement) => [1 - refinement / 1000], 0)[0].error).toBe(Infinity);
  });

  test("ruin at quarter ends, with interest", () => {
    const portfolio = readModel(
      "claims=Lognormal(mean=5000, sd=12000); claim rate=200; loading=0.1; review=0.25; interest=0.03; rate cv=0.1",
    );
    const estimate = ruinAtReviews(portfolio.business, premiumOf(portfolio, 0), portfolio.model.reviews!, 4, 200_000);
    expectSharp(estimate, 0.1196224626884503, 3e-2);
  });

  test("dividends with a volatility", () => {
    const portfolio = readModel(
      "claims=ExpCombination([0.7, 0.3], [2, 0.5]); claim rate=1; premium=1.3; volatility=0.6",
    );
    const [estimate] = byScaleFunctions(portfolio, 0.02, 8, ({ W, step }) => [W(6) / slopeOf(W, 8, step)]);
    expectSharp(estimate, 12.073513072679695, 1e-5);
  });
});

describe.each([afterFirstClaim, byGenerator])("the equation $name", (route) => {
  const portfolio = readModel("claims=Exp(1); claim rate=1; premium=1.25");
  const fromCurve = (factor: number) => {
    const curve = (surpluses: readonly number[]) => surpluses.map((u) => factor * Math.exp(-0.2 * u));
    return route({ portfolio, delta: 0, accuracy: 1e-10, curve, penalty: () => 1 }, 2)!;
  };

  test("holds for the true curve", () => expectSharp(fromCurve(0.8), 0.8 * Math.exp(-0.4), 1e-4));

  test("fails for one that is 1% off", () => {
    const { value, error } = fromCurve(0.808);
    expect(Math.abs(value - 0.808 * Math.exp(-0.4))).toBeGreaterThan(10 * error);
  });
});

test("an exponential time and its transform give each other", () => {
  const ruinAt = (horizons: number[]) => horizons.map((t) => -Math.expm1(-t));
  const transformAt = (deltas: number[]) => deltas.map((delta) => 1 / (1 + delta));
  expectSharp(inverted(transformAt, 1), ruinAt([1])[0], 1e-3);
  expectSharp(transformed(ruinAt, 0.5), transformAt([0.5])[0], 1e-4);
});

test("the first hundred trials are of every kind, and each has a question and a witness", () => {
  const indices = Array.from({ length: 100 }, (_, index) => index);
  expect(new Set(indices.map(kindOf))).toEqual(new Set(KIND_NAMES));
  const trials = indices.map((index) => trialOf(0, index));
  expect(trials.filter(({ queries, checks }) => queries.length === 0 || checks.length === 0)).toEqual([]);
});

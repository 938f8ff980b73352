import { describe, expect, it } from "vitest";
import { ADJCOEF } from "../../../functions/worksheet";
import { findRoot } from "../../../src/numerics/roots";
import { expectClose } from "../../support/close";
import { failure } from "../../support/failure";

const CLASSICAL = "claims=Exp(1); claim rate=1; premium=1.25";

describe("ADJCOEF", () => {
  it.each([
    ["a loading of 1e-12", "claims=Exp(1); claim rate=1; loading=1e-12", 0, 1e-12 / (1 + 1e-12)],
    ["no premium and a discount", "claims=Exp(1); claim rate=1; premium=0", 0.1, 1 / 11],
    ["a Brownian motion alone", "claims=Exp(1); claim rate=0; premium=0; volatility=2", 0.5, 0.5],
    ["a huge discount", CLASSICAL, 1e10, 1 - 1e-10],
    // (1 − 0.2 r)(1 + 0.8 r) = 1, though the claims' own transform ends at r = 1.
    ["claims below their waits", "joint density=IF(y<t, EXP(-t), 0); premium=0.8", 0, 3.75],
    // By Gauss-Hermite quadrature in the two normal scores.
    ["a Gaussian copula", "claims=Exp(1); claim rate=1; dependence=Gaussian(-0.5); premium=1.4", 0, 0.209752764628],
    [
      "a root past the tail rate",
      "claims=Exp(1); claim rate=1; dependence=Gaussian(0.9); premium=1.5",
      0,
      2.670572131792,
    ],
  ])("solves %s", (_name, model, delta, expected) => expectClose(ADJCOEF(model, delta)[0][0], expected, 1e-10));

  it("follows the edge of a negative Clayton copula", () => {
    // By R's integrate, over the wait's rank and the claim's conditional rank, in which the integrand has no edge.
    const model = "claims=Exp(1); interarrival=Gamma(0.3, 3); dependence=Clayton(-0.7); loading=1";
    expectClose(ADJCOEF(model)[0][0], 0.2038573072, 1e-9);
  });

  it("sees a phase a million times faster than the others", () => {
    const [slow, fast, c] = [1e-6, 1, 600000.6];
    // 0.5 / (slow − r) + 0.5 / (fast − r) = c, a quadratic.
    const [b, product] = [slow + fast - 1 / c, slow * fast - (slow + fast) / (2 * c)];
    const root = (2 * product) / (b + Math.sqrt(b * b - 4 * product));
    const model = `claims=ExpCombination([0.5, 0.5], [${slow}, ${fast}]); claim rate=1; premium=${c}`;
    expectClose(ADJCOEF(model)[0][0], root, 1e-10);
  });

  it("gives a cell for each delta, and an error only where there is no root", () => {
    const [[first], [second]] = ADJCOEF("claims=Exp(1); claim rate=1; premium=0.5", [0, 1]);
    expect(first).toEqual(failure("#N/A", /no net profit/));
    expectClose(second, (Math.sqrt(17) - 3) / 2, 1e-12);
  });

  it.each([
    ["claims=Pareto(3, 2); claim rate=1; loading=0.2", /heavy tail/],
    ["claims=InverseGaussian(1, 0.5); claim rate=1; loading=5", /infinite before/],
    ["claims=Uniform(0, 1); interarrival=Constant(1); premium=2", /impossible/],
    [`${CLASSICAL}; interest=0.05`, /depends on the surplus/],
  ])("says why %s has none", (model, reason) => expect(() => ADJCOEF(model)).toThrow(failure("#N/A", reason)));
});

describe("ADJCOEF of an insurer", () => {
  const onClock = (growth: number, cv: number) => -Math.log1p(-cv * cv * growth) / (cv * cv);
  const ofData = (r: number) => (Math.expm1(0.37 * r) + Math.expm1(1.1 * r) + Math.expm1(2.5 * r)) / 3;

  it.each<[string, (r: number) => number, number]>([
    ["claims=Exp(1); claim rate=2; deductible=1; premium=1", (r) => ((2 / Math.E) * r) / (1 - r) - r, 0.99],
    ["claims=Exp(1); claim rate=3; rate cv=0.5; premium=4", (r) => onClock((3 * r) / (1 - r), 0.5) - 4 * r, 0.57],
    [
      "claims=Discrete([0.37, 1.1, 9]); policy limit=2.5; claim rate=1; rate cv=1.4; premium=1.6",
      (r) => onClock(ofData(r), 1.4) - 1.6 * r,
      0.25,
    ],
    [
      "A.claims=Exp(1); A.claim rate=2; A.rate cv=0.3; B.claims=Constant(2); B.claim rate=1; rate cv=0.2; premium=5",
      (r) => onClock(onClock((2 * r) / (1 - r), 0.3) + Math.expm1(2 * r), 0.2) - 5 * r,
      0.5,
    ],
    ["premium=-1; volatility=1; gains=Exp(1); gain rate=3", (r) => r + (r * r) / 2 - (3 * r) / (1 + r), 9],
    ["claims=Exp(1); claim rate=1; premium=1.25; review=2", (r) => r / (1 - r) - 1.25 * r, 0.99],
    [
      "claims=Exp(1); claim rate=1; premium=1; expenses=2; gains=Exp(1); gain rate=4; review=1",
      (r) => r / (1 - r) + r - (4 * r) / (1 + r),
      0.99,
    ],
  ])("solves κ(−R) = δ for %s", (model, cumulant, below) => {
    for (const delta of [0, 0.05]) {
      expectClose(
        ADJCOEF(model, delta)[0][0],
        findRoot((r) => cumulant(r) - delta, 1e-3, below),
        1e-12,
      );
    }
  });

  it("meets the end of a cluster's transform at a huge loading", () => {
    // The logarithm diverges where cv² · λ · r / (1 − r) = 1.
    expectClose(ADJCOEF("claims=Exp(1); claim rate=1; rate cv=1; loading=1000")[0][0], 0.5, 1e-12);
  });

  it("keeps the digits of a thin loading under a rate cv", () => {
    // Twice the drift over the variance, λE[Y²] + (cv · λE[Y])².
    expectClose(ADJCOEF("claims=Exp(1); claim rate=100; rate cv=0.1; loading=1e-12")[0][0], 2e-10 / 300, 1e-10);
  });

  it.each([
    [`${CLASSICAL}; dividend barrier=5`, /dividend barrier/],
    [`${CLASSICAL}; review=1; interest=0.05`, /earns interest/],
    [`${CLASSICAL}; review=1; growth=0.05`, /growth/],
    ["claims=Exp(1); interarrival=Erlang(2, 2); premium=2; review=1", /not Poisson/],
    [`${CLASSICAL}; expenses=2; gains=Exp(1); gain rate=4`, /net premium is negative/],
    ["premium=-1; volatility=1", /no net profit/],
    ["claims=Uniform(0, 1); claim rate=1; deductible=2; premium=1", /impossible/],
  ])("says why %s has none", (model, reason) => expect(() => ADJCOEF(model)).toThrow(failure("#N/A", reason)));
});

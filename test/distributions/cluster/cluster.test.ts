import { describe, expect, it } from "vitest";
import { readModel } from "../../../functions/input/read-model";
import { ADJCOEF, GERBERSHIU, RUINEXPLAIN, RUINPROB } from "../../../functions/worksheet";
import { withoutNegatives } from "../../../src/distributions/cluster/positivity";
import { expectation } from "../../../src/distributions/expectation";
import { IN_SURPLUS_AND_DEFICIT, parseExpression } from "../../../src/model/expressions/expression";
import { complex } from "../../../src/numerics/complex";
import { integrate } from "../../../src/numerics/quadrature";
import { findRoot } from "../../../src/numerics/roots";
import { forcingOf } from "../../../src/solvers/forcing";
import { expectClose } from "../../support/close";

/** One claim per unit time, so that the odds va of a further claim in a cluster are the clock's variance. */
const clustered = (claims, odds, loading = 0.2) =>
  `claims=${claims}; claim rate=1; rate cv=${Math.sqrt(odds)}; loading=${loading}`;
const onClock = (exponent, variance) => -Math.log1p(-Math.min(1, variance * exponent)) / variance;
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

/** Cramér and Lundberg's limit C · exp(−Ru), from the cumulant K(r) = ln E[exp(r S(1))] alone. */
function farRuin(cumulant, expected, premium) {
  const R = findRoot((r) => cumulant(r) / r - premium, 1e-9 / premium, 50 / expected);
  const h = 1e-6 * R;
  const C = (premium - expected) / ((cumulant(R + h) - cumulant(R - h)) / (2 * h) - premium);
  return { R, at: (u) => C * Math.exp(-R * u) };
}

/** The cluster of whole claims as a Discrete law, by the convolution powers of its definition. */
function wholeClusters(values, odds, length) {
  const masses = new Float64Array(length);
  let power = Float64Array.of(1, ...masses.slice(1));
  for (let n = 1; (odds / (1 + odds)) ** n > 1e-18; n++) {
    const next = new Float64Array(length);
    for (const value of values) for (let k = value; k < length; k++) next[k] += power[k - value];
    power = next.map((mass) => (mass * odds) / (1 + odds) / values.length);
    power.forEach((mass, k) => (masses[k] += mass / n));
  }
  return `Discrete([${[...masses.keys()]}], [${masses.map((mass) => (mass > 1e-30 ? mass : 0))}])`;
}

describe("a cluster of exponential claims", () => {
  // Its density is (exp(−y / (1 + b)) − exp(−y)) / (y ln(1 + b)), for odds b.
  it.each([1e-6, 1, 3000])("has its closed form into the far tail, at odds of %d", (b) => {
    const { claims, claimRate } = readModel(clustered("Exp(1)", b)).model;
    const density = (y) => (-Math.exp(-y / (1 + b)) * Math.expm1((-y * b) / (1 + b))) / (y * Math.log1p(b));
    expectClose(claimRate, Math.log1p(b) / b, 1e-14);
    expectClose(claims.tailRate, 1 / (1 + b), 1e-12);
    expectClose(claims.moment(3), (2 * ((1 + b) ** 3 - 1)) / Math.log1p(b), 1e-9);
    expectClose(claims.laplace(complex(2)).re, Math.log((2 + 1) / (2 + 1 / (1 + b))) / Math.log1p(b), 1e-8);
    for (const y of [0.01, 1, 20, 200].map((x) => x * (1 + b))) {
      const edges = [y, 2 * y, y + 5 * (1 + b), y + 50 * (1 + b)].sort((p, q) => p - q);
      expectClose(claims.density(y), density(y), 1e-6);
      expectClose(claims.survival(y), integrate(density, edges).value, 1e-6);
      expectClose(claims.stopLoss(y), integrate((x) => (x - y) * density(x), edges).value, 1e-6);
    }
  });
});

describe("ruin under a rate cv", () => {
  const DATA = Array.from({ length: 300 }, (_, i) => ((i + 0.5) / 300) ** -0.5);
  const ofData = (values) => (r) => mean(values.map((value) => Math.expm1(r * value)));

  it.each([
    ["gamma claims with a pole", "Gamma(0.3, 1)", 5, (r) => (r < 1 ? (1 - r) ** -0.3 - 1 : Infinity), 0.3, 1e-6],
    ["uniform claims", "Uniform(1, 2)", 0.5, (r) => (Math.exp(r) * Math.expm1(r)) / r - 1, 1.5, 1e-6],
    ["a policy limit", "Exp(1); policy limit=1", 3, (r) => (r * Math.expm1(r - 1)) / (r - 1), -Math.expm1(-1), 1e-5],
    ["thousands of claims of one size", "Constant(1)", 5000, Math.expm1, 1, 1e-5],
    ["three amounts off any lattice", "Discrete([1, 2^0.5, 7^0.5])", 20, ofData([1, 2 ** 0.5, 7 ** 0.5]), 0, 1e-4],
    ["data", `Empirical([${DATA}])`, 4, ofData(DATA), 0, 1e-4],
  ])("reaches the Cramér-Lundberg limit for %s", (_, claims, odds, growth, known, tolerance) => {
    const expected = known || growth(1e-12) / 1e-12;
    const { R, at } = farRuin((r) => onClock(growth(r), odds), expected, 1.2 * expected);
    const model = clustered(claims, odds);
    expectClose(ADJCOEF(model)[0][0], R, tolerance / 10);
    for (const u of [12 / R, 25 / R]) expectClose(RUINPROB(u, model)[0][0], at(u), tolerance);
  });

  it("reaches it under nested clocks", () => {
    const model =
      "A.claims=Exp(1); A.claim rate=30; A.rate cv=0.3; B.claims=Constant(4); B.claim rate=2; rate cv=0.1; loading=0.2";
    const ofA = (r) => onClock(r < 1 ? (30 * r) / (1 - r) : Infinity, 0.09);
    const { R, at } = farRuin((r) => onClock(ofA(r) + 2 * Math.expm1(4 * r), 0.01), 38, 45.6);
    expectClose(RUINPROB(20 / R, model)[0][0], at(20 / R), 1e-5);
  });

  it("is that of the exact clusters of whole amounts, within its estimate", () => {
    const θ = 3;
    const values = [...Array.from({ length: 40 }, (_, i) => 7 + ((i * i) % 31)), 97, 230];
    const exact = `claims=${wholeClusters(values, 1, 4000)}; claim rate=${Math.LN2}; loading=${θ}`;
    for (const u of [14, 104, 237, 460, 1000]) {
      const [[expected]] = RUINPROB(u, exact);
      const model = clustered(`Empirical([${values}])`, 1, θ);
      expectClose(RUINEXPLAIN(u, model)[0][1], expected, Math.min(1e-4, readModel(model).model.tableError()));
    }
  });

  it("is the same by panels and by lattices, for a heavy tail", () => {
    // An atom of no account sends the same claims to the lattices.
    const twin = "Mixture(1e-15, Constant(1), 1, Pareto(1.5, 1))";
    for (const u of [3, 300, 1e7]) {
      expectClose(RUINPROB(u, clustered(twin, 50))[0][0], RUINPROB(u, clustered("Pareto(1.5, 1)", 50))[0][0], 1e-6);
    }
  });

  it("is decided by one large claim far out in a heavy tail, clusters or not", () => {
    expectClose(RUINPROB(1e15, clustered("Pareto(2.5, 1.5)", 10))[0][0], (1.5 / 1e15) ** 1.5 / 0.2, 1e-8);
  });

  it("has a table with the exact mean, whose error a thin loading would magnify", () => {
    const { claims } = readModel(clustered("Uniform(1, 1.1)", 2)).model;
    expectClose(claims.stopLoss(0), (2 * 1.05) / Math.log(3), 1e-13);
  });

  it("takes a penalty where the clusters beyond the listed ones all but underflow", () => {
    const [clustered, plain] = ["; rate cv=0.0027", ""].map(
      (clock) => GERBERSHIU(0, `claims=Constant(1); claim rate=1; loading=0.25${clock}`, 0, "SQRT(y)")[0][0],
    );
    expectClose(plain, 0.8 * (2 / 3), 1e-6);
    expectClose(clustered, plain, 1e-5);
  });

  it("tends to that of Poisson counts as the cv tends to 0", () => {
    for (const cv of [1e-5, 1e-12]) {
      const [[ruin]] = RUINPROB(10, `claims=Exp(1); claim rate=1; premium=1.25; rate cv=${cv}`);
      expectClose(ruin, 0.8 * Math.exp(-2), 1e-9);
    }
  });
});

describe("a cluster of data and a density", () => {
  const values = Array.from({ length: 30 }, (_, i) => ((i + 0.5) / 30) ** -0.7);
  const model = clustered(`Mixture(0.9, Empirical([${values}]), 0.1, Exp(1)); policy limit=15`, 2);
  const paid = values.map((value) => Math.min(value, 15));

  it("gives a penalty's mean as its own stop-loss transform does", () => {
    const { claims } = readModel(model).model;
    const w = parseExpression("x*ABS(y-1)", IN_SURPLUS_AND_DEFICIT);
    const { at } = forcingOf(claims, { kind: "expression", w }, 1e-9);
    const distance = (x) => 2 * claims.stopLoss(x + 1) - claims.stopLoss(x) + claims.survival(x);
    for (const x of [0.3, 2.5]) expectClose(at(x), x * distance(x), 1e-7);
  });

  it("shows quadrature all its corners", () => {
    const mu = 0.9 * mean(paid) - 0.1 * Math.expm1(-15);
    expectClose(
      expectation(readModel(model).model.claims, (y) => y),
      (2 * mu) / Math.log(3),
      1e-5,
    );
  });
});

describe("withoutNegatives", () => {
  it("keeps the total and the mean", () => {
    const masses = withoutNegatives(Float64Array.of(0, 0, 0, 0, 0, -1, 9, 9, -1, 0, 0, 0, 0, 0, 0));
    expect(Math.min(...masses)).toBe(0);
    expectClose(
      masses.reduce((sum, mass) => sum + mass),
      16,
      1e-14,
    );
    expectClose(
      masses.reduce((sum, mass, k) => sum + k * mass, 0),
      16 * 6.5,
      1e-14,
    );
  });
});

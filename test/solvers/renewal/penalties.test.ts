import { describe, expect, it } from "vitest";
import { GERBERSHIU, RUINPROB } from "../../../functions/worksheet";
import { integrate } from "../../../src/numerics/quadrature";
import { expectClose } from "../../support/close";
import { failure } from "../../support/failure";

const valueOf = (u, model, penalty) => GERBERSHIU(u, model, 0, penalty)[0][0];

// In the classical model, φ(0) = (λ / c) ∫∫ w(x, y) p(x + y) dx dy when δ = 0.
describe("a penalty far narrower than a claim", { timeout: 60_000 }, () => {
  const millions = "claims=Gamma(2.5, 4e5); claim rate=1; premium=1.25e6";

  it.each(["exp(-y)", "exp(-x)", "y*exp(-y)"])("is seen: %s", (penalty) => {
    expectClose(valueOf(0, millions, penalty), 8e-7, 1e-9);
  });

  it("is seen when it is narrow in both the surplus and the deficit", () => {
    expectClose(valueOf(0, millions, "exp(-x-y)"), (8e-7 * 2.5 * 4e5) / (4e5 + 1) ** 3.5, 1e-9);
  });

  it("is seen far out in a heavy tail", () => {
    const expected = integrate((y) => (Math.exp(-y) * (1 + y) ** -1.05) / 25, [0, 1, Infinity]).value;
    expectClose(valueOf(0, "claims=Pareto(1.05, 1); claim rate=1; premium=25", "exp(-y)"), expected, 1e-10);
  });
});

describe("a penalty of both signs", { timeout: 60_000 }, () => {
  // The deficit is exponential with mean 1, whatever the surplus before it.
  const model = "claims=Exp(1); claim rate=1; premium=1.25";

  it("gives 0 where it cancels", () => {
    expect(valueOf(5, model, "x*(y-1)")).toBe(0);
  });

  it("keeps what is left where it nearly does", () => {
    expectClose(valueOf(0, model, "x*(y-1.000001)"), -0.8e-6, 1e-8);
  });
});

it("a tail that is tiny but level beyond a reinsurance limit is not taken for an infinite one", () => {
  const model = "claims=Gamma(0.6, 1.6); interarrival=Erlang(2, 2); retention=0.77; reinsurance loading=0; loading=1";
  expectClose(RUINPROB(1, `${model}; reinsurance limit=276`, null)[0][0], RUINPROB(1, model, null)[0][0], 1e-10);
});

it("a discount rate next to underflow changes nothing", () => {
  expectClose(GERBERSHIU(0, "claims=Pareto(2.5, 1.5); claim rate=1; premium=1.25", 1e-320)[0][0], 0.8, 1e-10);
});

it("a mixture of two slow powers has ψ′(0) = −(λ / c)(1 − ψ(0))", { timeout: 60_000 }, () => {
  const model = "claims=Mixture(0.5, Pareto(1.05, 1), 0.5, Pareto(1.2, 1)); claim rate=1; premium=15.625";
  const [[start], [near], [next]] = RUINPROB([0, 1e-4, 2e-4], model) as number[][];
  expectClose((4 * near - next - 3 * start) / 2e-4, -0.2 / 15.625, 1e-6);
});

describe("a penalty that grows with the surplus", { timeout: 60_000 }, () => {
  const model = "claims=Exp(1); claim rate=1; premium=1.25";

  // Here ω = 1, so far from 0 the function is the value of λ a unit of time for ever: λ / δ.
  it("is solved while it overflows only far beyond the surplus", () => {
    expectClose(GERBERSHIU(500, model, 0.05, "EXP(x)")[0][0], 20, 1e-9);
    expectClose(GERBERSHIU(580, model, 0.05, "EXP(x)")[0][0], 20, 1e-6);
  });

  it("is refused next to its overflow", () => {
    expect(() => GERBERSHIU(700, model, 0.05, "EXP(x)")).toThrow(failure("#N/A", /Accuracy not reached/));
  });
});

import { describe, expect, it } from "vitest";
import { GERBERSHIU, GSLAPLACE } from "../../functions/worksheet";
import { expectClose, expectTableClose } from "../support/close";
import { failure } from "../support/failure";

const CLASSICAL = "claims=Exp(1); claim rate=1; premium=1.25";

describe("GSLAPLACE", () => {
  it("holds from just above −R to a huge s", () => {
    const points = [-0.1999, -0.1, 0, 1e-9, 1, 1e9];
    expectTableClose(
      GSLAPLACE(points, CLASSICAL),
      points.map((s) => [0.8 / (s + 0.2)]),
      1e-10,
    );
  });

  it("is the mean of the largest loss at s = 0, under a power tail too", () => {
    // λ E[Y²] / (2 (c − λ E[Y])).
    expectClose(GSLAPLACE(0, "claims=Pareto(2.5, 1.5); claim rate=1; premium=1.25")[0][0], 12, 1e-9);
  });

  it("follows Pollaczek and Khinchine across the kinks of constant claims", () => {
    const expected = (s: number) => 1 / s - 0.25 / (1.25 * s + Math.expm1(-s));
    const points = [-0.1, 0.01, 1, 30];
    expectTableClose(
      GSLAPLACE(points, "claims=Constant(1); claim rate=1; premium=1.25"),
      points.map((s) => [expected(s)]),
      1e-8,
    );
  });

  it("sees the layer that a small volatility leaves at 0", () => {
    // Albrecher, Gerber and Yang (2010), (9.27).
    const [s, diffusion] = [0.7, 0.002 ** 2 / 2];
    const expected = (diffusion * s) / (1 / (1 + s) + 1.25 * s - 1 + diffusion * s * s);
    expectClose(GSLAPLACE(s, `${CLASSICAL}; volatility=0.002`, 0, 0, 1)[0][0], expected, 1e-10);
  });

  it("is 1/s where ruin is certain, and 0 where it is impossible", () => {
    expectClose(GSLAPLACE(0.1, "claims=Exp(1); claim rate=1; premium=0.9")[0][0], 10, 1e-12);
    expect(GSLAPLACE([-1, 1], "claims=Constant(1); interarrival=Constant(1); premium=2")).toEqual([[0], [0]]);
  });

  it("follows Pollaczek and Khinchine under a rate cv", () => {
    const expected = (s: number) => 1 / s - 1 / (4 * s - 4 * Math.log1p((0.75 * s) / (1 + s)));
    const points = [-0.1, 0.01, 1, 30];
    expectTableClose(
      GSLAPLACE(points, "claims=Exp(1); claim rate=3; rate cv=0.5; premium=4"),
      points.map((s) => [expected(s)]),
      1e-6,
    );
  });

  it("holds a reflected Brownian motion at its value on the barrier", () => {
    // With σ² = 2, no drift and δ = 1, φ(u) = cosh(b − u) / cosh(b) up to the barrier b = 2.
    const below = (s: number) =>
      (Math.exp(2) * -Math.expm1(-2 * (s + 1))) / (s + 1) + (Math.exp(-2) * -Math.expm1(-2 * (s - 1))) / (s - 1);
    const points = [1e-3, 0.5, 3, 1e6];
    expectTableClose(
      GSLAPLACE(points, "premium=0; volatility=sqrt(2); dividend barrier=2", 1),
      points.map((s) => [(below(s) / 2 + Math.exp(-2 * s) / s) / Math.cosh(2)]),
      1e-8,
    );
  });

  it("counts the level part above a distant barrier", () => {
    const model = `${CLASSICAL}; dividend barrier=60`;
    const level = GERBERSHIU(60, model, 1)[0][0] as number;
    expectClose(GSLAPLACE(1e-40, model, 1)[0][0], 1e40 * level, 1e-8);
  });

  it("takes a negative premium as a drift, where there is a volatility", () => {
    // φ(u) = exp(−Ru), where R + R² / 2 = δ.
    expectClose(GSLAPLACE(2, "premium=-1; volatility=1", 1.5)[0][0], 1 / 3, 1e-8);
  });

  it("refuses reviews", () => {
    expect(() => GSLAPLACE(1, `${CLASSICAL}; review=1`)).toThrow(failure("#N/A", /watched continuously/));
  });

  it.each([
    [0, `${CLASSICAL}; dividend barrier=5`],
    [-0.2, CLASSICAL],
    [-1e-6, "claims=Lognormal(0, 1); claim rate=1; loading=0.2"],
    [0, "claims=Pareto(2, 1); claim rate=1; loading=0.2"],
    [0, "claims=Exp(1); claim rate=1; loading=0"],
  ])("is infinite at s = %d for %s", (s, model) => {
    expect(() => GSLAPLACE(s, model)).toThrow(failure("#N/A", /infinite/));
  });
});

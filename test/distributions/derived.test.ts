import { describe, expect, it } from "vitest";
import { discrete } from "../../src/distributions/discrete";
import { expectation } from "../../src/distributions/expectation";
import { exponential } from "../../src/distributions/exponential";
import { lognormal } from "../../src/distributions/lognormal";
import { mixture } from "../../src/distributions/mixture";
import { pareto } from "../../src/distributions/pareto";
import { payment } from "../../src/distributions/payment/payment";
import { scaled } from "../../src/distributions/scaled";
import { uniform } from "../../src/distributions/uniform";
import { expectClose } from "../support/close";

const capped = (law, limit) => payment(law, [{ from: 0, to: limit, slope: 1, start: 0, end: limit }]);

const halves = (a, b) => mixture([a, b].map((law) => ({ weight: 0.5, law })));

describe("a capped law", () => {
  it("has the moments of min(Y, limit), though Y has none", () => {
    const law = capped(pareto(1, 1), 99);
    expectClose(law.mean, Math.log(100), 1e-13);
    expectClose(law.moment(2), 2 * (99 - Math.log(100)), 1e-13);
    expectClose(law.atoms.weights[0], 0.01, 1e-14);
  });

  it("keeps the digits of a stop loss just below the limit", () => {
    expectClose(capped(exponential(1), 2).stopLoss(2 - 2 ** -30), Math.exp(-2) * Math.expm1(2 ** -30), 1e-12);
  });

  it("is discrete when no density is left below the limit", () => {
    const law = capped(halves(discrete([1]), uniform(5, 6)), 3);
    expect([law.hasDensity, [...law.atoms.values], [...law.atoms.weights]]).toEqual([false, [1, 3], [0.5, 0.5]]);
  });
});

it("a payment keeps a moment that its tail barely has, far beyond where the density underflows", () => {
  const band = { from: 50, to: Infinity, slope: 1, start: 0, end: Infinity };
  for (const shape of [2.002, 2.003, 2.01, 2.023]) {
    // The excess of a Pareto law over d is a Pareto law whose scale is larger by d.
    const exact = (2 * 51 ** (2 - shape)) / (shape - 1) / (shape - 2);
    expectClose(payment(pareto(shape, 1), [band]).moment(2), exact, 1e-9);
  }
});

describe("a mixture", () => {
  it("takes the least quantile at an atom and across a gap", () => {
    const law = halves(discrete([7]), uniform(0, 1));
    expect([law.quantile(0.25), law.quantile(0.5), law.quantile(0.51), law.upperQuantile(0.1)]).toEqual([0.5, 1, 7, 7]);
  });

  it("shows quadrature each of its narrow parts", () => {
    const law = halves(lognormal(0, 1e-3), halves(lognormal(3, 1e-3), lognormal(9, 1e-3)));
    expectClose(
      expectation(law, () => 1),
      1,
      1e-11,
    );
  });

  it("is rational when its parts are", () => {
    expect(halves(exponential(1), exponential(3)).phases).toMatchObject({ initial: [0.5, 0.5], exit: [1, 3] });
    expect(halves(exponential(1), pareto(2, 1)).phases).toBeUndefined();
  });
});

describe("a scaled law", () => {
  it("jumps exactly at its atoms, whatever the rounding", () => {
    for (let factor = 0.01; factor < 30; factor *= 1.07) {
      const law = scaled(halves(discrete([7]), uniform(0, 1)), factor);
      const [atom] = law.atoms.values;
      expect([law.survival(atom * (1 - 1e-15)), law.survival(atom)]).toEqual([0.5, 0]);
    }
  });
});

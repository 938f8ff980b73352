import { describe, expect, it } from "vitest";
import { complex, div, exp, expm1, scale } from "../../../src/numerics/complex";
import {
  atom,
  convolutionBlock,
  convolve,
  correlate,
  correlation,
  densityPieces,
  derivativeOf,
  laplaceOfPieces,
  legendreValues,
  massBeyond,
  measureOf,
  pieceOf,
  valueOn,
} from "../../../src/numerics/piecewise";
import { edgesBetween, integrate } from "../../../src/numerics/quadrature";
import { expectClose } from "../../support/close";
import { PLAN, relativeGap, tableOf } from "./support";

const decay = tableOf((x) => Math.exp(-x));

/** The mean of f times a Legendre polynomial, by quadrature. */
const meanOf = ({ from, to }, degree, f, breaks) =>
  integrate(
    (x) => legendreValues((2 * (x - from)) / (to - from) - 1, 32)[degree] * f(x),
    edgesBetween(from, to, breaks),
  ).value /
  (to - from);

it("has the Legendre polynomials of the textbooks", () => {
  expect([...legendreValues(0.5, 5)]).toEqual([1, 0.5, -0.125, -0.4375, -0.2890625].map((x) => expect.closeTo(x, 15)));
});

it("takes moments across many panels and their jumps", () => {
  const breaks = Array.from({ length: 40 }, (_, i) => (i + 1) / 7);
  const stairs = (x) => Math.floor(7 * x) * Math.exp(-x);
  const { re } = tableOf(stairs, { breaks, edges: breaks }).moments(0.2, 5.1, 32);
  for (const k of [0, 1, 9, 31]) expect(re[k]).toBeCloseTo(meanOf({ from: 0.2, to: 5.1 }, k, stairs, breaks), 12);
});

it("differentiates a panel", () => {
  expectClose(valueOn(derivativeOf(decay.panelAt(2.5)), 2.5).re, -Math.exp(-2.5), 1e-11);
});

describe("convolution", () => {
  it.each([
    [{ from: 1, to: 1.3 }, { from: 0, to: 2 }, 5],
    [{ from: 0, to: 3 }, { from: 0.5, to: 1 }, 16],
    [{ from: 1, to: 2 }, { from: 1, to: 2 }, 13],
  ])("gives the block of a kernel with a jump between %o and %o", (test, trial, n) => {
    const { re } = convolutionBlock((...args) => decay.moments(...args), test, trial, n);
    for (const [i, j] of [
      [0, 0],
      [1, 2],
      [4, 1],
      [n - 2, n - 1],
      [n - 1, n - 1],
    ]) {
      const inner = (x) => meanOf(trial, j, (s) => (s < x ? Math.exp(s - x) : 0), [x]);
      expect(re[i * n + j]).toBeCloseTo(meanOf(test, i, inner, [trial.from, trial.to]), 13);
    }
  });

  it("turns two exponential densities into Erlang's, far into the tail", () => {
    for (const x of [0.3, 200]) expectClose(convolve(decay, decay, x), x * Math.exp(-x), 1e-11);
  });
});

describe("a measure", () => {
  const pieces = [atom(0, complex(2)), pieceOf(tableOf((x) => x).panelAt(0))];

  it("has the mass of its atoms and its density", () => {
    expectClose(massBeyond(measureOf(pieces, []))(0.5).re, 0.375, 1e-14);
  });

  it("is correlated with a function, its final slope included", () => {
    expectClose(correlate(measureOf(pieces, [], 3), decay, 5).re, Math.exp(-5) * (3 + 1 / Math.E), 1e-12);
  });

  it("keeps the area of a rough function that it is correlated with", () => {
    const breaks = [1, 2, 3, 4, 5, 6, 7, 8, 9];
    const stairs = tableOf((x) => Math.max(0, 9 - Math.floor(x)), { breaks, edges: breaks });
    const uniform = measureOf([pieceOf(tableOf(() => 1).panelAt(0))], []);
    // Averaging over the next unit turns the stairs into the line 9 − x.
    const smoothed = correlation([[uniform, stairs]], { ...PLAN, breaks });
    expectClose(smoothed.at(3.3).re, 5.7, 1e-11);
    expectClose(smoothed.moments(0, 16, 1).re[0] * 16, 40.5, 1e-11);
  });
});

describe("the Laplace transform", () => {
  it.each([1e-6, 1, 2 * Math.PI, 6 * Math.PI, 500])("of a piece is exact at the frequency %f", (frequency) => {
    const exponent = complex(-1, -frequency);
    const transform = laplaceOfPieces([pieceOf(decay.panelAt(0))], complex(0, frequency));
    expect(relativeGap(transform, div(expm1(exponent), exponent))).toBeLessThan(1e-12);
  });

  it("of a density with a pole follows from a few hundred of its values", () => {
    let calls = 0;
    const pieces = densityPieces({
      ...{
        start: 0,
        end: Infinity,
        scale: 1,
        firstWidth: 0.05,
        breaks: [],
        floor: 0,
        tolerance: 1e-11,
        massOnly: false,
      },
      at: (t) => (calls++, Math.exp(-t) / Math.sqrt(Math.PI * t)),
      weightBeyond: (t) => Math.exp(-t),
    });
    const expected = scale(exp(complex(0, -Math.atan(20) / 2)), 401 ** -0.25);
    expect(relativeGap(laplaceOfPieces(pieces, complex(0, 20)), expected)).toBeLessThan(1e-10);
    expect(calls).toBeLessThan(500);
  });
});

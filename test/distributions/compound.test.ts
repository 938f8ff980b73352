import { test } from "vitest";
import { jumpsOf } from "../../src/distributions/cluster/jumps";
import { centredExponent, laplaceExponent } from "../../src/distributions/compound";
import { discrete } from "../../src/distributions/discrete";
import { exponential } from "../../src/distributions/exponential";
import { complex } from "../../src/numerics/complex";
import { expectClose } from "../support/close";

const COUNT = { streams: [{ sizes: discrete([1]), rate: 6, clockVariance: 0.5 }], clockVariance: 0 };
const LINES = {
  streams: [
    { sizes: exponential(1), rate: 1e6, clockVariance: 1e-4 },
    { sizes: discrete([2, 5]), rate: 30, clockVariance: 0 },
  ],
  clockVariance: 1e-3,
};

function cumulantsOf(process) {
  const { rate, sizes } = jumpsOf(process);
  return [1, 2, 3].map((order) => rate * sizes.moment(order));
}

test("a count on a gamma clock is negative binomial", () => {
  // Its size is 2 and its probability 1/4.
  expectClose(Math.exp(laplaceExponent(COUNT, complex(Math.LN2)).re), (0.25 / (1 - 0.75 / 2)) ** 2, 1e-14);
  cumulantsOf(COUNT).forEach((cumulant, i) => expectClose(cumulant, [6, 24, 168][i], 1e-14));
});

test("the centred exponent of a million claims has the cumulants as its series", () => {
  const [mean, variance, third] = cumulantsOf(LINES);
  const { re, im } = centredExponent(LINES, complex(0, 1e-11));
  expectClose(re, (-variance * 1e-22) / 2, 1e-12);
  expectClose(im, (third * 1e-33) / 6, 1e-6);
  expectClose(centredExponent(LINES, complex(0.1)).re, laplaceExponent(LINES, complex(0.1)).re + 0.1 * mean, 1e-14);
});

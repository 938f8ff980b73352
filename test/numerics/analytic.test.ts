import { expect, test } from "vitest";
import { byPatches } from "../../src/numerics/analytic";
import { abs, complex, div, exp, neg, shift, sub } from "../../src/numerics/complex";

test("patches give a transform to the rounding, in both half-planes, from a few of its values", () => {
  let calls = 0;
  const transform = (s) => div(exp(neg(s)), shift(s, 0.1));
  const patched = byPatches((s) => (calls++, transform(s)), 0.5);
  for (let i = 0; i < 50_000; i++) {
    const s = complex(0.5 + (i % 37) / 4, (i % 1001) / 100 - 5);
    if (i % 97 === 0) expect(abs(sub(patched(s), transform(s)))).toBeLessThan(2e-14);
    else patched(s);
  }
  expect(calls).toBeLessThan(10_000);
});

import { expect, test } from "vitest";
import { geometricRest, powerBetween } from "../../src/numerics/power-tail";

test("two values of a power give its index", () => {
  expect(powerBetween(3, 7 * 3 ** -2.5, 40, 7 * 40 ** -2.5)).toBeCloseTo(2.5, 14);
});

test("the octaves of x^−3 beyond 2 have the area 1/8, and those of 1/x have none", () => {
  expect((3 / 8) * geometricRest(1 / 4)).toBeCloseTo(1 / 8, 15);
  expect(geometricRest(1 - 1e-15)).toBe(Infinity);
  expect(geometricRest(NaN)).toBe(Infinity);
});

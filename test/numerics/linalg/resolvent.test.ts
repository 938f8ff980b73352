import { expect, it } from "vitest";
import { resolventOf } from "../../../src/numerics/linalg/resolvent";

const symmetric = [
  [-3, -2, 2],
  [-2, -9, -2],
  [2, -2, -5],
];

it("solves a shifted system", () => {
  expect(resolventOf(symmetric, 1).of([2, 28, 20])).toEqual([1, 2, 3].map((x) => expect.closeTo(x, 14)));
});

it("has only positive pivots just when the shift is above the largest eigenvalue", () => {
  // The eigenvalues are −1 and −3.
  const matrix = [
    [-2, 1],
    [1, -2],
  ];
  const isPositive = (shift) => resolventOf(matrix, shift).leastPivot > 0;
  expect([-0.999, -1, -1.001, -4, NaN].map(isPositive)).toEqual([true, false, false, false, false]);
});

import { expect, it } from "vitest";
import { complex } from "../../../src/numerics/complex";
import { above, addProduct, beside, entry, kronecker, product, tabulate } from "../../../src/numerics/linalg/matrix";

const matrixOf = (rows) => tabulate(rows.length, rows[0].length, (i, j) => rows[i][j]);
const row = (...entries) => matrixOf([entries]);

it.each([1, 3, 4, 6])("multiplies complex matrices into %d columns", (columns) => {
  const powers = tabulate(2, columns, (i, j) => (i === 0 ? complex(j, 1) : complex(1, -j)));
  const result = product(row(complex(1, 2), complex(3, -1)), powers);
  // (1 + 2i)(j + i) + (3 − i)(1 − ji) = 1 − ji.
  for (let j = 0; j < columns; j++) expect(entry(result, 0, j)).toEqual(complex(1, 0 - j));
});

it("adds the product of a larger matrix's corner, in which a 0 hides a NaN", () => {
  const larger = above(row(2, 0, 9), row(9, 9, 9));
  expect([...addProduct(row(1, 1), larger, above(row(3, 4), row(NaN, NaN))).re]).toEqual([7, 9]);
});

it("puts matrices side by side, above each other, and into Kronecker's product", () => {
  expect([...beside(above(row(1), row(2)), above(row(3, 4), row(5, 6))).re]).toEqual([1, 3, 4, 2, 5, 6]);
  expect([...kronecker(row(1, 2), above(row(3, 4), row(5, 6))).re]).toEqual([3, 4, 6, 8, 5, 6, 10, 12]);
});

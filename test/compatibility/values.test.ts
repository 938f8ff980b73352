// values.json holds [surplus, value, estimated error] as release 1.0.0 gave them; record-values.ts wrote it.
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { GSEXPLAIN, RUINEXPLAIN } from "../../functions/worksheet";

const RECORDS = JSON.parse(readFileSync(new URL("values.json", import.meta.url), "utf8"));

describe("the values of release 1.0.0 hold to the promised accuracy", () => {
  for (const [index, { model, horizon, delta, penalty, promised, answers }] of RECORDS.entries()) {
    it(`${index} ${horizon ? "horizon" : "ultimate"}: ${model.slice(0, 300)}`, () => {
      for (const [u, value, error] of answers) {
        const table = horizon ? RUINEXPLAIN(u, model, horizon) : GSEXPLAIN(u, model, delta, penalty, 1);
        const allowed = Math.max(promised * Math.abs(value), horizon ? 1e-12 : 1e-300);
        expect(table[0][1], `at ${u}`).toBeTypeOf("number");
        expect(Math.abs(Number(table[0][1]) - value), `the value at ${u}`).toBeLessThanOrEqual(allowed + error);
        expect(table[1][1], `the estimate at ${u}`).toBeLessThanOrEqual(Math.max(1.01 * allowed, 4 * error));
      }
    });
  }
});

import { expect } from "vitest";
import { readModel } from "../../../functions/input/read-model";
import { bySingleInversion } from "../../../src/measures/horizon/single-inversion";
import { ruinProbability } from "../../../src/measures/ruin-probability";
import { expectClose } from "../../support/close";
import { call } from "../../support/library";

export const modelOf = (text: string) => readModel(text).model;

/** The one number that a call returns. An error in the cell is thrown. */
export function numberOf(name: string, ...args: unknown[]): number {
  const [[cell]] = call(name, args);
  if (typeof cell !== "number") throw cell;
  return cell;
}

/** Asserts the promised accuracy, and an error estimate that is not ten times too small. */
export function expectHorizon(text: string, u: number, horizon: number, exact: number, tolerance: number): void {
  const { value, error } = ruinProbability(modelOf(text), horizon, "any").at(u);
  expectClose(value, exact, tolerance);
  expect(error).toBeLessThanOrEqual(tolerance * exact);
  expect(Math.abs(value - exact)).toBeLessThanOrEqual(10 * error + 1e-9 * exact);
}

export function expectSimulated(text: string, u: number, horizon: number, cause = "any"): void {
  const [[estimate, error]] = call("RUINSIM", [u, text, horizon, cause, 20_000]) as number[][];
  expect(error).toBeLessThan(0.03 * estimate);
  expect(Math.abs(numberOf("RUINPROB", u, text, horizon, cause) - estimate)).toBeLessThan(4 * error);
}

export const ruinOf = (text: string) => ({ model: modelOf(text), counted: { byClaim: 1, byOscillation: 1 } });

/** What the single inversion gives. Where the claims are rational and the premium constant, that is a closed form in δ. */
export const bySolver = (text: string, u: number, horizon: number): number =>
  bySingleInversion(ruinOf(text), horizon, { relative: 1e-8, absolute: 0 }).at(u).value;

/** The estimate is within the promise, and covers the true error. */
export function expectWithin({ value, error }, exact: number, promised: number): void {
  expect(error).toBeLessThan(promised * exact + 1e-12);
  expect(Math.abs(value - exact)).toBeLessThan(error + 1e-8 * exact);
}

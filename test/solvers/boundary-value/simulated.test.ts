import { describe, expect, it } from "vitest";
import { Dice } from "../../properties/dice";
import { simulatedDividends } from "../../simulation/plain";
import { call } from "../../support/library";

const DELTA = 0.25;
const PATHS = 1500;

function randomModel(dice: Dice): string {
  const volatility = dice.pick([0, dice.between(0.2, 1.5)]);
  const low = dice.between(volatility > 0 ? -0.5 : 0.3, 1.5);
  return [
    `claims=${dice.pick(["Lognormal(-0.5, 1)", "Discrete([0.4, 1, 2.5])", "Gamma(0.5, 2)", "Pareto(3.5, 2.5)"])}`,
    dice.pick(["claim rate=1", "interarrival=Erlang(2, 2)", "claim rate=1; dependence=FGM(-0.8)"]),
    dice.pick([`premium=IF(u<2, ${low}, 1.4)`, `premium=${low}; interest=0.1`]),
    dice.pick(["", "gains=Exp(1); gain rate=0.3", "gains=Erlang(2, 4); gain rate=1"]),
    `volatility=${volatility}`,
  ]
    .filter(Boolean)
    .join("; ");
}

function expectWithinNoise(value: unknown, estimate: number, standardError: number): void {
  expect(Math.abs(Number(value) - estimate)).toBeLessThan(4 * standardError);
  expect(standardError).toBeLessThan(0.1 * estimate);
}

describe("the simulator agrees", () => {
  const dice = new Dice(1, false);
  it.each(Array.from({ length: 5 }, () => randomModel(dice)))("%s", (free) => {
    const barred = `${free}; dividend barrier=3`;
    const model = free.includes("interest") ? free : barred;
    const [[estimate, standardError]] = call("GSSIM", [1.5, model, DELTA, "MIN(y, 2)", 0.5, PATHS, 1]) as number[][];
    expectWithinNoise(call("GERBERSHIU", [1.5, model, DELTA, "MIN(y, 2)", 0.5])[0][0], estimate, standardError);
    const { value, error } = simulatedDividends(barred, 2.5, DELTA, PATHS);
    expectWithinNoise(call("RUINDIVIDENDS", [2.5, barred, null, DELTA])[0][0], value, error);
  });
});

import { expect, it, vi } from "vitest";
import { RUINPROB } from "../../functions/worksheet";
import { boundaryValueSolver } from "../../src/solvers/boundary-value";

const modelWith = (waitStages: number) =>
  `claims=Lognormal(-0.5, 1); interarrival=Erlang(${waitStages}, 19); gains=Erlang(13, 26); gain rate=0.5; ` +
  "volatility=0.5; premium=3";

it("gives the boundary-value solver a model with too many states for the renewal solver, up to its own limit", () => {
  // Solving with 19 × 14 states takes ten seconds, and it is only the choice that is tested here.
  const answer = { value: 0.25, imaginary: 0, error: 0, method: { name: "", source: "" } };
  const solve = vi.spyOn(boundaryValueSolver, "solve").mockReturnValue({ at: () => answer });
  RUINPROB(2, modelWith(19));
  expect(solve).toHaveBeenCalledOnce();
  expect(() => RUINPROB(2, modelWith(29))).toThrow(/as many as 29 phases in the waits and 13 in the gains/);
});

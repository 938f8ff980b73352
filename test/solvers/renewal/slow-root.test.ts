import { expect, it } from "vitest";
import { readModel } from "../../../functions/input/read-model";
import { GERBERSHIU, RUINPROB, RUINSIM } from "../../../functions/worksheet";
import { complex, shift } from "../../../src/numerics/complex";
import { secantRoot } from "../../../src/numerics/roots";
import { closedFormSolver } from "../../../src/solvers/closed-form";
import { renewalSolver } from "../../../src/solvers/renewal";
import { expectTableClose } from "../../support/close";

it("finds no root on the right where the only one lies on the left", () => {
  const f = (z) => shift(z, 1);
  const start = complex(1, 1);
  expect(secantRoot(f, { root: start, slope: complex(1) }, f(start)).root.re).toBeNaN();
});

it("gives ruin within a horizon where the search for the slow root heads for the imaginary axis", () => {
  const model =
    "claims=Exponential(1); " +
    "interarrival=ExpCombination([0.6578380719727278,0.0001360613849051752,0.342025866642367], [97.9020979020979,1.1923076923076925,0.3440559440559441]); " +
    "gains=PhaseType([0.75, 0.25, 0], [[-0.5587611132001262,0.5587611132001262,0],[0,-6.809901067126539,3.4049505335632695],[24.873163647679682,0,-42.51822845757211]]); " +
    "gain rate=0.101; volatility=0.000892; loading=0.286";
  // The value of release 1.0, which the simulator confirms.
  const wanted = 0.4864166002731771;
  const [[estimate, standardError]] = RUINSIM(5.98, model, 24.4, null, 4000, 1) as number[][];
  expect(Math.abs(estimate - wanted)).toBeLessThan(4 * standardError);
  expectTableClose(RUINPROB(5.98, model, 24.4), [[wanted]], 1e-6);
});

it("keeps the root on the left out of the factor, at a thin loading with a rare long wait", () => {
  const model =
    "claims=Gamma(12.1, 0.0826); loading=-0.001; interarrival=ExpCombination(" +
    "[0.5438040878912214, 0.454655876761513, 0.0004078530659184161, 0.001132182281347297], " +
    "[665.474060822898, 0.5348837209302325, 0.002754919499105545, 1.105545617173524])";
  // The value of the boundary-value solver, which has no factor, and of release 1.0.
  expectTableClose(GERBERSHIU(0.136, model, 1.6e-12), [[0.9999999986524488]], 1e-10);
});

it.each([
  ["[0.104, 0.89594, 0.00006], [740000, 0.5, 0.000417]", 2.5e-5, 1e-12],
  ["[0.39, 0.6083, 0.0017], [213586, 0.5, 0.011]", -1.9e-4, 1.7e-8],
  ["[0.43, 0.56988, 0.00012], [192523, 0.5, 0.00257]", 0.002, 4.5e-12],
])("lets the slow phases of the waits %s settle, as the closed form shows", (waits, loading, delta) => {
  const { model } = readModel(`claims=Erlang(4, 5); interarrival=ExpCombination(${waits}); loading=${loading}`);
  const question = { model, delta: complex(delta), penalty: { kind: "constant", amount: 1 }, w0: 1 } as const;
  const [found, wanted] = [renewalSolver, closedFormSolver].map((solver) => solver.solve(question).at(0.3).value);
  expect(Math.abs(found - wanted)).toBeLessThan(1e-9);
});

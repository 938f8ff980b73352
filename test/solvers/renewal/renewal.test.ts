import { describe, expect, it } from "vitest";
import { readModel } from "../../../functions/input/read-model";
import { readPenalty } from "../../../functions/input/read-penalty";
import { GSSIM } from "../../../functions/worksheet";
import { abs, complex, exp, mul, scale, shift, sqrt, sub } from "../../../src/numerics/complex";
import { integrate } from "../../../src/numerics/quadrature";
import { closedFormSolver } from "../../../src/solvers/closed-form";
import { firstClaimSolver } from "../../../src/solvers/first-claim";
import { renewalSolver } from "../../../src/solvers/renewal";
import { solve } from "../../../src/solvers/solve";
import { expectClose } from "../../support/close";
import { failure } from "../../support/failure";

function ask(text, { delta = complex(0), w = null, w0 = null, ...rest } = {}) {
  const { model } = readModel(text);
  return { model, delta, ...readPenalty(w, w0, model), ...rest };
}

const solved = (text, options?) => renewalSolver.solve(ask(text, options));

/** Shiu's finite sum for the classical model with equally likely whole claims and a = claim rate / premium. */
function shiu(claims, a, u) {
  let [chances, sum, factorial] = [new Map([[0, 1]]), 0, 1];
  for (let n = 0; chances.size > 0; factorial *= ++n) {
    const next = new Map();
    for (const [total, chance] of chances) {
      sum += (chance * Math.exp(a * (u - total)) * (a * (total - u)) ** n) / factorial;
      for (const y of claims)
        if (total + y <= u) next.set(total + y, (next.get(total + y) ?? 0) + chance / claims.length);
    }
    chances = next;
  }
  return 1 - (1 - (a * claims.reduce((x, y) => x + y)) / claims.length) * sum;
}

describe("the renewal solver", { timeout: 60_000 }, () => {
  it.each([
    ["panels", [1]],
    ["panels", [2, 3, 7]],
    ["panels", [2, 2, 2, 8, 8, 25]],
    ["lattices", [3, 4, 6, 7, 11, 13, 17, 18, 19, 23, 29, 41]],
  ])("gives Shiu's sum on %s for claims of %j, within its error estimate", (method, claims) => {
    const mean = claims.reduce((x, y) => x + y) / claims.length;
    const solution = solved(`claims=Discrete([${claims}]); claim rate=1; loading=0.25`);
    for (const u of [0, 0.3 * mean, claims[0], 2 * claims[0], 2.7 * mean, 5 * mean]) {
      const [answer, exact] = [solution.at(u), shiu(claims, 0.8 / mean, u)];
      expect(answer.method.name).toContain(method);
      expectClose(answer.value, exact, 1e-7);
      expect(Math.abs(answer.value - exact)).toBeLessThan(10 * answer.error + 1e-13);
    }
  });

  it("gives (1 − R) exp(−Ru) for exponential claims at a complex δ", () => {
    const [c, delta] = [1.25, complex(0.4, 3)];
    const b = shift(delta, 1 - c);
    const root = scale(sub(sqrt(sub(mul(b, b), scale(delta, -4 * c))), b), 1 / (2 * c));
    const solution = solved(`claims=Exp(1); claim rate=1; premium=${c}`, { delta });
    for (const u of [0, 1, 30]) {
      const [{ value, imaginary }, exact] = [solution.at(u), mul(sub(complex(1), root), exp(scale(root, -u)))];
      expect(abs(sub(complex(value, imaginary), exact))).toBeLessThan(1e-11 * abs(exact));
    }
  });

  it.each([complex(30), complex(1, 100), complex(10, 300)])(
    "converges where a large δ crowds the roots: %j",
    (delta) => {
      const question = ask("claims=Erlang(2, 2); interarrival=Erlang(13, 13); loading=0.865", { delta });
      const [ours, theirs] = [renewalSolver, closedFormSolver].map((solver) => solver.solve(question).at(0));
      const size = closedFormSolver.solve({ ...question, delta: complex(delta.re) }).at(0).value;
      expect(Math.hypot(ours.value - theirs.value, ours.imaginary - theirs.imaginary)).toBeLessThan(1e-10 * size);
    },
  );

  it("keeps its relative accuracy down to 1e-280", () => {
    const solution = solved("claims=Exp(1); claim rate=1; premium=2");
    expectClose(solution.at(1290).value, Math.exp(-645) / 2, 1e-10);
  });

  it.each([
    ["claims=Erlang(3, 3); interarrival=Erlang(12, 12); loading=1e-6", { w: "y^2" }, 1e6],
    ["claims=Erlang(2, 2); claim rate=1; loading=-0.2; volatility=0.01", { w: "MIN(y, 1)", w0: 3 }, 40],
    ["claims=Exp(1); interarrival=Erlang(2, 2); gains=Erlang(2, 1); gain rate=1", { delta: complex(1e-12) }, 90],
    ["claims=Exp(1); claim rate=1; loading=0.2; volatility=1", { w: "y", w0: 0 }, 1e-12],
  ])("agrees with the closed form on %s", (text, options, u) => {
    const question = ask(text, options);
    expectClose(renewalSolver.solve(question).at(u).value, closedFormSolver.solve(question).at(u).value, 1e-9);
  });

  it("has the limit of ruin by oscillation as the volatility vanishes: −σ² ψ′(u) / (2 · drift)", () => {
    const text = "claims=Gamma(2.5, 0.4); claim rate=1; premium=1.3";
    const psi = (u) => solved(text).at(u).value;
    const slope = (8 * (psi(3.01) - psi(2.99)) - (psi(3.02) - psi(2.98))) / 0.12;
    expectClose(solved(`${text}; volatility=1e-7`, { w: "0", w0: 1 }).at(3).value, (-1e-14 * slope) / 0.6, 1e-8);
  });

  it("agrees with the first-claim solver on a tail that is a pure power from its start", () => {
    const question = ask("claims=Pareto1(10.67, 1); interarrival=Erlang(3, 3); premium=2.4");
    expectClose(renewalSolver.solve(question).at(0).value, firstClaimSolver.solve(question).at(0).value, 1e-8);
  });

  it("keeps the area under a pole of ω: the deficit's density from 0 is λ P(Y > y) / c", () => {
    const penalty = { kind: "density", deficit: 0 };
    expectClose(solved("claims=Gamma(0.2, 2); claim rate=1; premium=2", { penalty }).at(0).value, 0.5, 1e-11);
  });

  it("gives the same bits in any order of calls", () => {
    const surpluses = [0.1, 7, 4e3, 2e6];
    const [up, down] = [0, 1].map(() => solved("claims=Lognormal(0, 2); interarrival=Erlang(2, 2); loading=0.1"));
    const descending = surpluses.toReversed().map((u) => down.at(u).value);
    expect(surpluses.map((u) => up.at(u).value)).toEqual(descending.toReversed());
  });

  it.each([
    ["", 60],
    ["gains=Exp(20); gain rate=2", 18.4],
    ["gains=Exp(20); gain rate=2", 60],
  ])("keeps the digits of a rare ruin with regular waits: %s, a loading of %d", (gains, loading) => {
    const question = ask(`claims=Exp(1); interarrival=Erlang(17, 17); loading=${loading}; ${gains}`);
    // For exponential claims ψ(u) = p exp(−(1 − p)u), where p is the transform of the rise between claims at 1 − p.
    const { rate } = question.model.premium;
    const lift = (r) => (gains ? (2 * r) / (20 + r) : 0);
    let p = 0;
    for (let i = 0; i < 50; i++) p = (17 / (17 + rate * (1 - p) + lift(1 - p))) ** 17;
    const solution = renewalSolver.solve(question);
    for (const u of [0, 0.01, 5]) expectClose(solution.at(u).value, p * Math.exp(-(1 - p) * u), 1e-12);
  });

  it("does not chase its own rounding along a heavy tail, where the phases' rates are far apart", () => {
    const text =
      "dependence=Boudreault(4.26, Pareto(1.674, 0.82902), Lognormal(-0.34283389252686103, 0.521)); " +
      "interarrival=ExpCombination([0.2429557784578412, 0.0006498767867123534, 0.7563943447554464], " +
      "[4.478527607361963, 0.8061349693251534, 0.8]); gains=GeneralizedErlang([117.10758377425046, 117.10758507414464]); " +
      "gain rate=33.2; volatility=0.321; loading=60.2";
    const { value, error } = solved(text, { delta: complex(0.0577) }).at(0.5);
    const [[estimate, standardError]] = GSSIM(0.5, text, 0.0577, null, null, 1000, 1);
    expect(error).toBeLessThan(1e-8 * value);
    expect(Math.abs(value - estimate)).toBeLessThan(4 * standardError);
  });

  it("names the phases when waits and gains have too many between them", () => {
    const text =
      "claims=Constant(1); interarrival=Erlang(24, 24); gains=Erlang(17, 3); gain rate=0.1; volatility=1; loading=1";
    expect(() => solve(ask(text))).toThrow(
      failure("#N/A", /volatility with as many as 24 phases in the waits and 17 in the gains/),
    );
  });

  it("refuses a penalty of infinite expectation", () => {
    const text = "claims=Pareto(2.5, 1); claim rate=1; loading=0.2";
    expect(() => solved(text, { w: "y^2" })).toThrow(failure("#N/A", /infinite/));
  });
});

describe("the renewal solver without a premium", { timeout: 60_000 }, () => {
  const gains = "gains=Exp(2); gain rate=4";

  it("gives Albrecher, Gerber and Yang's (8.1) at 0, though the density has a strong pole there", () => {
    expectClose(solved(`claims=Gamma(0.02, 50); claim rate=1; ${gains}`).at(0).value, (1 + 2) / (1 + 4), 1e-12);
  });

  it("takes claims of 0 for no claims", () => {
    const [thick, thin] = ["Discrete([0, 1]); claim rate=2", "Constant(1); claim rate=1"].map((claims) =>
      solved(`claims=${claims}; ${gains}`),
    );
    for (const u of [0, 0.5, 1, 3.2]) expectClose(thick.at(u).value, thin.at(u).value, 1e-9);
  });

  it("has a density of the surplus before ruin that integrates to its probability", () => {
    const text = `claims=Gamma(1.5, 0.5); claim rate=1; ${gains}`;
    const density = (surplus) => solved(text, { penalty: { kind: "density", surplus } }).at(3).value;
    expectClose(integrate(density, [1, 2], 1e-8).value, solved(text, { w: "AND(x>1, x<2)" }).at(3).value, 1e-8);
  });
});

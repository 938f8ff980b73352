// Ruin and penalties under a continuous watch.
import { readModel } from "../../../functions/input/read-model";
import { readPenalty } from "../../../functions/input/read-penalty";
import { lazy } from "../../../src/cache";
import { breaksInFirst } from "../../../src/model/switches";
import { complex } from "../../../src/numerics/complex";
import type { Estimate } from "../../../src/numerics/estimate";
import { promisedForRuin } from "../../properties/contract";
import type { Dice } from "../../properties/dice";
import type { RandomModel } from "../../properties/random-model";
import { solversOf } from "../../properties/solvers";
import { afterFirstClaim, byGenerator, type RuinEquation } from "../routes/equations";
import { inverted, transformed } from "../routes/inversion";
import { expectedClaims } from "../routes/lattice";
import { discountRoot } from "../routes/lundberg";
import { ruinWithin } from "../routes/recursions";
import { byScaleFunctions, slopeOf } from "../routes/scale-function";
import { type WitnessCheck, numbersFrom, type Opinion, type SweepTrial } from "../trial";
import { explaining, ruinQuestions } from "./ruin-questions";
import { type RuinQuery, simulatedRuin } from "./simulated";

/** The place, among the surpluses, of the one of a few claims. The dearer witnesses look only there. */
const MIDDLE = 2;
/** The first-claim solver is slow, and gives its second opinion on one model in this many. */
const SLOW_SOLVER_PERIOD = 4;

const inMiddle = (route: () => Opinion | undefined) => (i: number) => (i === MIDDLE ? route() : undefined);

export function equationOf({ model, delta, penalty }: RuinQuery, accuracy: number): RuinEquation {
  const portfolio = readModel(model);
  const w = readPenalty(penalty, 1, portfolio.model).penalty;
  return {
    portfolio,
    delta,
    accuracy,
    curve: (surpluses) => numbersFrom("GERBERSHIU", [surpluses], model, delta, penalty, 1),
    penalty: (x, y) => (w.kind === "constant" ? w.amount : w.w.evaluate(x, y)),
    breaks: w.kind === "constant" ? [] : breaksInFirst(w.w.switches, 0, 1),
  };
}

/** Where two solvers apply, asks the one that did not give the answer itself. */
function secondSolver(query: RuinQuery, surpluses: readonly number[], askSlow: boolean): WitnessCheck {
  const solutions = lazy(() => {
    const { model } = readModel(query.model);
    const solvers = solversOf({ model, delta: complex(query.delta), ...readPenalty(query.penalty, 1, model) });
    const quick = solvers.filter(({ name }) => askSlow || name !== "first claim").slice(0, 2);
    return quick.length < 2 ? [] : quick.map(({ solve }) => lazy(solve)).reverse();
  });
  return {
    witness: "second solver",
    opinion(i, { method }) {
      for (const solution of solutions()) {
        const answer = solution().at(surpluses[i]);
        if (answer.method.name !== method) return { ...answer, about: answer.method.name };
      }
    },
  };
}

/** E[exp(−δT)] = Z(u) − k W(u), where k makes it vanish far out, or makes it flat at a barrier. */
function byScale({ model, delta }: RuinQuery, surpluses: readonly number[]): Estimate[] {
  const portfolio = readModel(model);
  const { premium, barrier, volatility, poisson, gains, dependence } = portfolio.model;
  if (barrier !== undefined) {
    return byScaleFunctions(portfolio, delta, barrier, ({ W, Z, step }) => {
      const ratio = slopeOf(Z, barrier, step) / slopeOf(W, barrier, step);
      return surpluses.map((u) => Z(Math.min(u, barrier)) - ratio * W(Math.min(u, barrier)));
    });
  }
  if (premium.kind === "variable" || !poisson || gains || dependence) return [];
  const root = delta > 0 ? discountRoot(portfolio.business, premium.rate, volatility, delta) : undefined;
  const ratio = root ? delta / root.value : premium.rate - expectedClaims(portfolio.business);
  const doubt = root ? root.error / root.value : (1e-13 * premium.rate) / ratio;
  const near = surpluses.slice(0, MIDDLE + 1);
  const parts = byScaleFunctions(portfolio, delta, near[MIDDLE], ({ W, Z }) =>
    near.flatMap((u) => [Z(u) - ratio * W(u), Z(u)]),
  );
  return parts.flatMap(({ value, error }, i) =>
    i % 2 === 0 ? { value, error: error + doubt * parts[i + 1].value } : [],
  );
}

function byRecursion({ model, horizon }: RuinQuery, surpluses: readonly number[]): Estimate[] {
  const { business, model: process } = readModel(model);
  const { premium, poisson, dependence, gains, volatility, barrier } = process;
  const applies =
    premium.kind === "constant" && poisson && !dependence && !gains && !volatility && barrier === undefined;
  return applies ? ruinWithin(business, premium.rate, horizon, surpluses.slice(0, MIDDLE + 1)) : [];
}

/** Routes through the transform in time, which is solved with no inversion. They need ψ to be smooth in time. */
function transformChecks({ model, horizon }: RuinQuery, u: number, accuracy: number): WitnessCheck[] {
  const transformAt = (deltas: number[]) => numbersFrom("GERBERSHIU", u, model, [deltas], 1, 1);
  const byIntegral = () => {
    const { value: own, error } = transformed((horizons) => numbersFrom("RUINPROB", u, model, [horizons]), 1 / horizon);
    return { own, value: transformAt([1 / horizon])[0], error, about: "the transform in time" };
  };
  if (accuracy > 1e-6 || /Uniform|Pareto1|Truncated/.test(model)) return [];
  return [
    { witness: "equation", dear: true, unlessSlowerThan: 0.08, opinion: inMiddle(byIntegral) },
    {
      witness: "second solver",
      dear: true,
      unlessSlowerThan: 2,
      opinion: inMiddle(() => inverted(transformAt, horizon)),
    },
  ];
}

/** With no discount and no penalty: ruin is certain under a barrier, and ψ(0) = 1 / (1 + the net loading) in a plain book. */
function byIdentity({ model, delta, penalty }: RuinQuery, random: RandomModel, u: number): Estimate | undefined {
  const { poisson, dependence, barrier } = readModel(model).model;
  if (delta > 0 || penalty !== "1") return undefined;
  if (barrier !== undefined) return { value: 1, error: 0 };
  const isPlainBook = "netClaims" in random && poisson && !dependence;
  return isPlainBook && u === 0 ? { value: 1 / (1 + random.loading), error: 1e-13 } : undefined;
}

/** About the claims and gains of a path. */
function eventsOf({ model, delta, horizon }: RuinQuery, loading: number): number {
  const { gains, volatility, premium, barrier = Infinity } = readModel(model).model;
  const lifetime = loading > 0 && barrier === Infinity ? 20 + 30 / loading + 10 / loading ** 2 : Infinity;
  const steps = volatility > 0 ? (premium.kind === "variable" ? 20 : 0) + ((10 * volatility) / barrier) ** 2 : 0;
  return Math.min(horizon + 1, 3 + 3 / delta, lifetime) * (1 + (gains?.rate ?? 0) + steps);
}

export function ruinTrial(random: RandomModel, dice: Dice, finite: boolean, turn: number): SweepTrial {
  const { surpluses, loading, query: inUnits } = ruinQuestions(random, dice, finite);
  const query = inUnits();
  const { model, delta, penalty, horizon } = query;
  const promised = promisedForRuin(model, { horizon, isProbability: delta === 0 && penalty === "1" });
  // A premium, expenses or a treaty hide a thin loading in a difference.
  const hidden = /premium|expense|scale=|interest/.test(model)
    ? 10 / Math.max(Math.abs(loading), Math.sqrt(delta + 1 / horizon))
    : 0;
  const queries = surpluses.map((u) => ({
    formula: (units) => explaining(inUnits(units), u * units.money),
    promised,
    rounding: 1e-14 * (1 + hidden),
  }));
  const onLattice = lazy(() =>
    finite ? byRecursion(query, surpluses) : penalty === "1" ? byScale(query, surpluses) : [],
  );
  const u = surpluses[MIDDLE];
  const byEquation = () => {
    const equation = equationOf(query, promised.relative);
    const below = Math.min(u, 0.9 * (equation.portfolio.model.barrier ?? Infinity));
    const opinion = byGenerator(equation, below) ?? afterFirstClaim(equation, below);
    return opinion && { ...opinion, own: equation.curve([below])[0] };
  };
  const ultimate: WitnessCheck[] = [
    { witness: "identity", opinion: (i) => byIdentity(query, random, surpluses[i]) },
    secondSolver(query, surpluses, turn % SLOW_SOLVER_PERIOD === 0),
    { witness: "equation", dear: true, opinion: inMiddle(byEquation) },
  ];
  const checks: WitnessCheck[] = [
    { witness: "lattice", opinion: (i) => onLattice()[i] },
    ...(finite ? transformChecks(query, u, promised.relative) : ultimate),
    // The other witnesses may share the transformation of a business with the solvers; the simulator does not.
    {
      witness: "simulator",
      dear: !/rate cv|\.claims|limit|deductible/.test(model),
      opinion: inMiddle(() => simulatedRuin(query, u, eventsOf(query, loading))),
    },
  ];
  return { queries, checks };
}

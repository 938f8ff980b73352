import { ruinProbability } from "../../src/measures/ruin-probability";
import type { Model } from "../../src/model/model";
import { complex } from "../../src/numerics/complex";
import { accepted, acceptedProbability, probabilityFloor } from "../../src/solvers/accuracy";
import type { Solution } from "../../src/solvers/question";
import { solve } from "../../src/solvers/solve";
import { causes, deltas, horizons, rawCells, surpluses } from "../arguments";
import { broadcast } from "../broadcast";
import type { Argument, Cell, Table } from "../cells";
import { explanation } from "../explanation";
import { single } from "../grid";
import { readModel } from "../input/read-model";
import { readPenalty } from "../input/read-penalty";

function gerberShiu(model: Model, delta: number, penalty: Cell, w0: Cell): Solution {
  return solve({ model, delta: complex(delta), ...readPenalty(penalty, w0, model) });
}

/** The probability of ruin from initial surplus `u`: ultimate, or within `horizon`. */
export function RUINPROB(u: Argument, model: Argument, horizon?: Argument, cause?: Argument): Table {
  const process = readModel(model).model;
  return broadcast(surpluses(u), [horizons(horizon), causes(cause)], (time, kind) => {
    const solution = ruinProbability(process, time, kind);
    const floor = probabilityFloor(process, time < Infinity);
    return (surplus) => {
      const known = solution.accurateAt ? solution.accurateAt(surplus) : NaN;
      return known <= 1 ? known : acceptedProbability(solution.at(surplus), floor);
    };
  });
}

/** The expected discounted penalty at ruin, E[exp(−δT) w(x, y); T < ∞]. */
export function GERBERSHIU(u: Argument, model: Argument, delta?: Argument, penalty?: Argument, w0?: Argument): Table {
  const process = readModel(model).model;
  const settings = [deltas(delta), rawCells(penalty, "penalty"), rawCells(w0, "w0")] as const;
  return broadcast(surpluses(u), settings, (rate, byClaim, byOscillation) => {
    const solution = gerberShiu(process, rate, byClaim, byOscillation);
    return (surplus) => accepted(solution.at(surplus));
  });
}

/** Labels and values that account for a figure of RUINPROB. */
export function RUINEXPLAIN(u: Argument, model: Argument, horizon?: Argument, cause?: Argument): Table {
  const portfolio = readModel(model);
  const surplus = single(surpluses(u));
  const time = single(horizons(horizon));
  const solution = ruinProbability(portfolio.model, time, single(causes(cause)));
  const floor = probabilityFloor(portfolio.model, time < Infinity);
  return explanation(
    portfolio,
    solution.at(surplus),
    () => acceptedProbability(solution.at(surplus), floor),
    time < Infinity,
  );
}

/** Labels and values that account for a figure of GERBERSHIU. */
export function GSEXPLAIN(u: Argument, model: Argument, delta?: Argument, penalty?: Argument, w0?: Argument): Table {
  const portfolio = readModel(model);
  const surplus = single(surpluses(u));
  const [byClaim, byOscillation] = [single(rawCells(penalty, "penalty")), single(rawCells(w0, "w0"))];
  const answer = gerberShiu(portfolio.model, single(deltas(delta)), byClaim, byOscillation).at(surplus);
  return explanation(portfolio, answer, () => accepted(answer), false);
}

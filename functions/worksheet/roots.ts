import { asymptoteOf } from "../../src/measures/asymptote";
import { adjustmentCoefficientOf } from "../../src/measures/roots/adjustment";
import { ROOT_SIDES, formulaOf, rootsOnSide } from "../../src/measures/roots";
import { transformOf } from "../../src/measures/transform";
import type { Model } from "../../src/model/model";
import { type Complex, abs, complex } from "../../src/numerics/complex";
import type { Estimate } from "../../src/numerics/estimate";
import { accepted } from "../../src/solvers/accuracy";
import type { Question } from "../../src/solvers/question";
import { choices, deltas, type NumberRule, numbers, rawCells } from "../arguments";
import { broadcast, broadcastRows } from "../broadcast";
import type { Argument, Cell, Table } from "../cells";
import { single } from "../grid";
import { readModel } from "../input/read-model";
import { readPenalty } from "../input/read-penalty";

const TRANSFORM_ARGUMENT: NumberRule = { name: "argument s", wanted: "a number", accepts: Number.isFinite };

function questionOf(model: Model, delta: number, penalty: Cell, w0: Cell): Question {
  return { model, delta: complex(delta), ...readPenalty(penalty, w0, model) };
}

/** The real and imaginary parts, or #N/A where the error is above what is accepted and above `floor`. */
function partsOf({ value, error }: Estimate<Complex>, floor?: number): number[] {
  accepted({ value: abs(value), error }, floor);
  return [value.re, value.im];
}

/** The adjustment coefficient R, the positive root of Lundberg's equation. */
export function ADJCOEF(model: Argument, delta?: Argument): Table {
  const process = readModel(model).model;
  return broadcast(deltas(delta), [], () => (rate) => accepted(adjustmentCoefficientOf(process, rate)));
}

/** The roots of the generalised Lundberg equation on one side or both, under a header. */
export function LUNDBERGROOTS(model: Argument, delta?: Argument, side?: Argument): Table {
  const roots = rootsOnSide(
    readModel(model).model,
    single(deltas(delta)),
    single(choices(side, "side", ROOT_SIDES, "all")),
  );
  return [
    ["Real", "Imaginary", "Multiplicity"],
    ...roots.map((root) => [...partsOf(root), root.cluster.members.length]),
  ];
}

/** The terms of φ(u) = Σ C u^power exp(−ru), under a header. */
export function GSFORMULA(model: Argument, delta?: Argument, penalty?: Argument, w0?: Argument): Table {
  const process = readModel(model).model;
  const [byClaim, byOscillation] = [single(rawCells(penalty, "penalty")), single(rawCells(w0, "w0"))];
  const terms = formulaOf(questionOf(process, single(deltas(delta)), byClaim, byOscillation));
  // A coefficient that is 0 on paper has no relative accuracy, and needs none beside the leading one.
  const floor = 1e-10 * abs(terms[0].coefficient.value);
  const rows = terms.map(({ coefficient, rate, power }) => [
    ...partsOf(coefficient, floor * abs(rate.value) ** power),
    ...partsOf(rate),
    power,
  ]);
  return [["Re C", "Im C", "Re r", "Im r", "Power"], ...rows];
}

/** The Laplace transform of the Gerber-Shiu function. */
export function GSLAPLACE(s: Argument, model: Argument, delta?: Argument, penalty?: Argument, w0?: Argument): Table {
  const process = readModel(model).model;
  const settings = [deltas(delta), rawCells(penalty, "penalty"), rawCells(w0, "w0")] as const;
  return broadcast(numbers(s, TRANSFORM_ARGUMENT), settings, (rate, byClaim, byOscillation) => {
    const transform = transformOf(questionOf(process, rate, byClaim, byOscillation));
    return (point) => accepted(transform(point));
  });
}

/** C and R such that φ(u) ~ C exp(−Ru): one row, or a row for each cell of a range. */
export function GSASYMPTOTE(model: Argument, delta?: Argument, penalty?: Argument, w0?: Argument): Table {
  const process = readModel(model).model;
  const settings = [rawCells(penalty, "penalty"), rawCells(w0, "w0")] as const;
  return broadcastRows(2, deltas(delta), settings, (byClaim, byOscillation) => (discount) => {
    const { coefficient, rate } = asymptoteOf(questionOf(process, discount, byClaim, byOscillation));
    return [accepted(coefficient), accepted(rate)];
  });
}

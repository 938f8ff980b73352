// The generalised Pareto law (Pickands 1975) is a Pareto law from its minimum on, with the reciprocal shape. As its own
// shape tends to 0 it tends to an exponential law, and a negative shape bounds it.
import { invalid } from "../errors";
import type { Distribution } from "./distribution";
import { exponential } from "./exponential";
import { type Family, notNegative, numericForm, positive } from "./family";
import { pareto } from "./pareto";

const name = "GPD";
/** At a shape this near 0 the law is exponential to the last digit, far beyond where its tail underflows. */
const FLAT = 2 ** -400;

function gpd(shape: number, scale: number, min: number): Distribution {
  if (Math.abs(shape) > FLAT) return pareto(1 / shape, scale / shape, min);
  if (min === 0) return exponential(1 / scale);
  return { ...pareto(1 / FLAT, scale / FLAT, min), tailRate: 1 / scale, tailIndex: Infinity };
}

function checkedShape(shape: number): number {
  if (shape <= -1) throw invalid(`${name}'s shape is ${shape}, and must be above -1.`);
  return shape < 0 ? shape : notNegative(name, "shape", shape);
}

export const GPD: Family = {
  name,
  label: "Generalised Pareto",
  aliases: ["GeneralizedPareto", "GeneralisedPareto"],
  summary: "The tail above a threshold: survival (1 + shape · (y − min) / scale)^(−1 / shape), for a shape above −1.",
  forms: [
    numericForm(
      [
        { name: "shape", label: "shape", example: 0.25 },
        { name: "scale", label: "scale", example: 0.75, unit: "amount" },
        { name: "min", label: "minimum", example: 0, unit: "amount", optional: true },
      ],
      (shape, scale, min = 0) =>
        gpd(checkedShape(shape), positive(name, "scale", scale), notNegative(name, "min", min)),
    ),
  ],
};

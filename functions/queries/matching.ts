// The method of moments for any family: one parameter is varied until the coefficient of variation is right, and the law
// is then stretched to the mean.
import type { Distribution } from "../../src/distributions/distribution";
import { FAMILIES } from "../../src/distributions/families";
import type { ParameterValue, FamilyForm } from "../../src/distributions/family";
import { orRefusal, RuinError } from "../../src/errors";
import { findRoot } from "../../src/numerics/roots";
import type { Call } from "./draft";
import { type Box, type Form, startingCall, stretched } from "./forms";
import { type MeanAndSd, standardDeviation } from "./summary";

/** Enough that the mean and sd show unchanged, and few enough for a box. */
const DIGITS = 6;
/** A relative difference that the four digits shown would hide. */
const UNSEEN = 1e-4;

/** From 1/64 to 64 of either sign, and the whole numbers that a count of stages needs. */
const POWERS = Array.from({ length: 49 }, (_, i) => 2 ** (i / 4 - 6));
const TRIALS = [
  ...new Set([...POWERS, ...POWERS.map((power) => -power), ...Array.from({ length: 65 }, (_, i) => i)]),
].sort((a, b) => a - b);

function lawOf(form: FamilyForm, values: readonly ParameterValue[]): Distribution | undefined {
  const law = orRefusal(() => form.create(values));
  return law instanceof RuinError ? undefined : law;
}

/** The values that give this coefficient of variation, or else the examples. */
function valuesWith(cv: number, form: FamilyForm): ParameterValue[] {
  const examples = form.parameters.map(({ example }) => example);
  for (const [i, { kind }] of form.parameters.entries()) {
    if (kind !== "number" || !Number.isFinite(cv)) continue;
    const valuesAt = (value: number): ParameterValue[] => examples.map((example, j) => (j === i ? value : example));
    // The arctangent keeps an infinite variance a usable end of a bracket.
    const gap = (value: number): number => {
      const law = lawOf(form, valuesAt(value));
      return law ? Math.atan(standardDeviation(law) / law.mean) - Math.atan(cv) : NaN;
    };
    const trials = TRIALS.map((value) => ({ value, gap: gap(value) })).filter((trial) => !Number.isNaN(trial.gap));
    const k = trials.findIndex((trial, j) => trial.gap * trials[j + 1]?.gap <= 0);
    if (k < 0) continue;
    const [{ value: low, gap: below }, { value: high, gap: above }] = trials.slice(k);
    const isWholeOnly = Number.isNaN(gap((low + high) / 2));
    const nearer = Math.abs(below) < Math.abs(above) ? low : high;
    return valuesAt(isWholeOnly ? nearer : findRoot(gap, low, high));
  }
  return examples;
}

/** A family's call with this mean and, where the family allows it, this standard deviation. */
export function matchingCall(
  form: Form,
  boxes: readonly Box[],
  { mean, sd }: MeanAndSd,
): { call: Call; keepsSd: boolean } {
  const own = FAMILIES.find(({ name }) => name === form.name)?.forms[form.signatures.indexOf(boxes)];
  if (!own) return { call: startingCall(form, boxes, mean), keepsSd: false };
  const values = valuesWith(sd / mean, own);
  const law = own.create(values);
  const factor = mean / law.mean;
  const args = own.parameters.map(({ name, unit }, i) => ({ name, value: stretched(values[i], unit, factor, DIGITS) }));
  return {
    call: { name: form.name, args },
    keepsSd: sd < Infinity && Math.abs(factor * standardDeviation(law) - sd) <= UNSEEN * sd,
  };
}

// ω(z) = E[w(X − z); X > z]: the penalty expected at the next review, from a surplus that would be z without a loss.
import { cached, memoised } from "../../cache";
import type { Atoms } from "../../distributions/distribution";
import type { Expression } from "../../model/model";
import { breaksInSecond } from "../../model/switches";
import { complex } from "../../numerics/complex";
import { type Interval, TERMS, approximate } from "../../numerics/piecewise";
import { geometricRest } from "../../numerics/power-tail";
import { infinitePenalty } from "../forcing";
import { checkedPenalty } from "../penalty-integral";
import { TIE } from "../total/tails";
import {
  type LossPart,
  type PeriodLoss,
  type RealPanel,
  chanceAbove,
  meansAbove,
  meansOf,
  mirrored,
  pointAt,
} from "./loss";

/** Far tighter than any promised error, since a typed formula is cheap and has no noise. */
const PENALTY_TOLERANCE = 1e-10;
/** Room for a dozen kinks that the switches do not show. */
const SPLIT_BUDGET = 100;
/** So many times beyond the surplus a power tail is a pure power, and the rest is summed as a geometric series. */
const FAR = 1e7;
/** Octaves that shrink by less than this share belong to a tail whose expectation is infinite, or all but. */
const SLOWEST_FALL = 0.005;

/** A penalty that is the same in this many octaves beyond its last switch is level wherever a mesh can see it. */
const LEVEL_OCTAVES = 64;

/** The last octave or atom may hold this share of the expectation. */
const LAST_SHARE = 1e-8;

/** An atom above this ruins from z. A surplus of exactly 0, up to rounding, is no ruin. */
export const ruinousAbove = (z: number, unit: number): number => z + TIE * (Math.abs(z) + unit);

/** The deficit as it would be typed, so that a comparison in the penalty meets an atom exactly. */
export const typedDeficit = (y: number): number => Number(y.toPrecision(12));

export function penaltyOfAtoms({ values, weights }: Atoms, z: number, unit: number, w?: Expression): number {
  const limit = ruinousAbove(z, unit);
  let sum = 0;
  for (let i = values.length - 1; i >= 0 && values[i] > limit; i--) {
    sum += weights[i] * (w ? checkedPenalty(w, 0, typedDeficit(values[i] - z), unit) : 1);
  }
  return sum;
}

/** The deficit from which a penalty is level, as a capped or a banded one is; Infinity if there is none. */
function levelFrom(w: Expression, first: number): number {
  const values = Array.from({ length: LEVEL_OCTAVES }, (_, k) => w.evaluate(0, first * 2 ** (k + 1)));
  return values.every((value) => value === values[0] && Number.isFinite(value)) ? 2 * first : Infinity;
}

/** The penalty as a function of the surplus below 0, an octave of deficits at a time. */
const octavesOf = cached(2, (w: Expression, unit: number) => {
  const breaks = breaksInSecond(w.switches, 0, unit);
  const plan = { unit, breaks, edges: breaks, tolerance: PENALTY_TOLERANCE, splitBudget: SPLIT_BUDGET };
  const table = approximate((y) => complex(checkedPenalty(w, 0, y, unit)), plan);
  const endingAt = memoised((end): RealPanel[] =>
    table
      .panelsWhile((from) => from < end)
      .filter(({ from, size }) => (end === unit || from >= end / 2) && size !== 0)
      .map(mirrored),
  );
  const bulk = Math.max(unit, ...breaks);
  return { endingAt, bulk, level: levelFrom(w, bulk) };
});

/** The moments of ω over `test`, and whether their sum over the octaves came to an end. */
function octaveSum(
  parts: readonly LossPart[],
  { unit, centre }: PeriodLoss,
  w: Expression,
  test: Interval,
  terms: number,
): { value: Float64Array; converged: boolean } {
  const { endingAt, level, bulk: ofPenalty } = octavesOf(w, unit);
  const bulk = Math.max(Math.abs(test.from - centre), Math.abs(test.to - centre), ofPenalty);
  let [value, last]: [Float64Array, number] = [new Float64Array(terms), 0];
  const plus = (part: Float64Array, factor = 1): Float64Array => value.map((sum, i) => sum + factor * part[i]);
  for (let [from, to] = [0, unit]; chanceAbove(parts, test.from + from) !== 0; [from, to] = [to, 2 * to]) {
    if (from >= level)
      return { value: plus(meansAbove(parts, test, from, terms), w.evaluate(0, from)), converged: true };
    const part = meansOf(parts, test, endingAt(to), terms);
    const ratio = Math.abs(part[0] / last);
    [value, last] = [plus(part), part[0]];
    if (!Number.isFinite(value[0])) return { value, converged: false };
    // An octave may be empty because the losses leave a gap, so what lies beyond it must be small too.
    const rest = Math.abs(last) + Math.abs(w.evaluate(0, to) * chanceAbove(parts, test.from + to));
    if (from > bulk && rest <= PENALTY_TOLERANCE * Math.abs(value[0]) && !(ratio > 1)) break;
    if (from > FAR * bulk) {
      const converged = geometricRest(ratio, SLOWEST_FALL) < Infinity;
      return { value: converged ? plus(part, geometricRest(ratio)) : value, converged };
    }
  }
  return { value, converged: Math.abs(last) <= LAST_SHARE * Math.abs(value[0]) };
}

/** The Legendre moments of ω over an interval of z, or its value at a point, over some parts of a loss. */
export function penaltyMeans(
  parts: readonly LossPart[],
  loss: PeriodLoss,
  w: Expression | undefined,
  test: Interval,
  terms = TERMS,
): Float64Array {
  if (w && w.excess?.power !== 0) return octaveSum(parts, loss, w, test, terms).value;
  return meansAbove(parts, test, w?.excess?.level ?? 0, terms);
}

/** The part of ω(z) that comes from the diffuse losses. */
export const diffusePenalty = (loss: PeriodLoss, z: number, w?: Expression): number =>
  penaltyMeans([loss], loss, w, pointAt(z))[0];

/** Throws #N/A where the penalty still counts at the end of the loss's law, which is a table or a list of atoms. */
export function checkFinite(loss: PeriodLoss, w: Expression): void {
  const { atoms, centre, unit } = loss;
  const last = { values: atoms.values.slice(-1), weights: atoms.weights.slice(-1) };
  const ofAtoms = (some: Atoms): number => Math.abs(penaltyOfAtoms(some, centre, unit, w));
  // Only a loss that is certain has a last atom that is heavy.
  const outgrowsAtoms = last.weights[0] < LAST_SHARE ** 2 && ofAtoms(last) > LAST_SHARE * ofAtoms(atoms);
  if (w.excess?.power === 0) return;
  if (loss.mass === 0 ? outgrowsAtoms : !octaveSum([loss], loss, w, pointAt(centre), TERMS).converged)
    throw infinitePenalty(`"${w.text}"`);
}

// The loss X of one period, claims less gains less the Wiener increment, as listed atoms and a diffuse rest. Each part is
// held by its two tails, outwards from a centre, so that each keeps its digits. Every expectation of a polynomial is
// taken by parts from T(x) = P(X > x), so the masses of neighbouring panels add up exactly. It is a function of z, and
// is given by its Legendre moments over a `test` interval of z, or by its value alone where that is a point.
import { cached, derived } from "../../cache";
import type { Atoms } from "../../distributions/distribution";
import { ONE } from "../../numerics/complex";
import {
  type Interval,
  type Moments,
  type Panel,
  type Piecewise,
  TERMS,
  addMean,
  atom,
  emptyMoments,
  fromPanels,
  panelOf,
  reset,
  tailBlock,
} from "../../numerics/piecewise";
import { zeroed } from "../../numerics/pool";

export interface LossPart {
  readonly mass: number;
  readonly centre: number;
  /** y ↦ its mass above centre + y; absent where that is 0. */
  readonly upper?: Piecewise;
  /** y ↦ its mass below centre − y. */
  readonly lower?: Piecewise;
}

/** The diffuse part, and the atoms beside it. */
export interface PeriodLoss extends LossPart {
  readonly atoms: Atoms;
  /** A length over which the law changes. */
  readonly unit: number;
  /** X all but never lies below it. It may be −Infinity. */
  readonly least: number;
}

/** A real polynomial, by its Legendre coefficients. */
export type RealPanel = Pick<Panel, "from" | "to" | "re">;

/** x ↦ P(−x). */
export const mirrored = derived(({ from, to, re }: RealPanel): RealPanel => ({
  from: -to,
  to: -from,
  re: re.map((term, k) => (k % 2 ? -term : term)),
}));

/** The law of −X. */
export const negated = ({ atoms, mass, centre, upper, lower, unit }: PeriodLoss): PeriodLoss => ({
  atoms: { values: atoms.values.map((value) => 0 - value).reverse(), weights: atoms.weights.slice().reverse() },
  mass,
  centre: -centre,
  upper: lower,
  lower: upper,
  unit,
  least: -Infinity,
});

export const pointAt = (z: number): Interval => ({ from: z, to: z });

/** A panel without width is a constant. */
const CONSTANT = atom(0, ONE);

const tailAt = (tail: Piecewise | undefined, y: number): number => tail?.at(y).re ?? 0;

/** T(x), over some parts of a loss. */
export function chanceAbove(parts: readonly LossPart[], x: number): number {
  let sum = 0;
  for (const { mass, centre, upper, lower } of parts)
    sum += x >= centre ? tailAt(upper, x - centre) : mass - tailAt(lower, centre - x);
  return sum;
}

/** The error of the diffuse part's table at x. */
export const misfitAt = ({ centre, upper, lower }: LossPart, x: number): number =>
  (x >= centre ? upper : lower)?.panelAt(Math.abs(x - centre)).error ?? 0;

/** The moments of T, less the whole mass of each part whose centre is above `highest`. */
function momentsOf(parts: readonly LossPart[], from: number, to: number, count: number, highest = Infinity): Moments {
  const moments = reset(emptyMoments(), from, to, count);
  for (const { mass, centre, upper, lower } of parts) {
    [moments.from, moments.to] = [from - centre, to - centre];
    upper?.addTo(moments);
    [moments.from, moments.to] = [centre - from, centre - to];
    const [low, high] = [Math.max(0, Math.min(moments.from, moments.to)), Math.max(moments.from, moments.to)];
    if (!(high > 0)) continue;
    lower?.addTo(moments, -1);
    const share = (high - low) / Math.abs(moments.to - moments.from) || 1;
    if (centre <= highest) addMean(moments, CONSTANT, low, high, share * mass);
  }
  return moments;
}

/** Of T(z + shift). */
export const meansAbove = (parts: readonly LossPart[], test: Interval, shift: number, terms: number): Float64Array =>
  momentsOf(parts, test.from + shift, test.to + shift, terms).re.subarray(0, terms);

/** Of P(z − X ≥ end). */
export function meansBeyond(parts: readonly LossPart[], test: Interval, end: number, terms: number): Float64Array {
  const mass = parts.reduce((sum, part) => (part.centre <= test.to - end ? sum + part.mass : sum), 0);
  const { re } = momentsOf(parts, test.from - end, test.to - end, terms, test.to - end);
  return re.subarray(0, terms).map((moment, i) => (i > 0 ? -moment : mass - moment));
}

/** At [i · terms + j], the moment i of E[P[j](z − X); z − X lies in `trial`]. Undefined where no loss leads there. */
export function lossBlock(
  all: readonly LossPart[],
  test: Interval,
  trial: Interval,
  terms: number,
): Float64Array | undefined {
  const [lowest, highest] = [test.from - trial.to, test.to - trial.from];
  const parts = all.filter(({ centre, upper, lower }) => {
    if (highest < centre) return tailAt(lower, centre - highest) !== tailAt(lower, centre - lowest);
    return lowest <= centre || tailAt(upper, lowest - centre) !== tailAt(upper, highest - centre);
  });
  if (parts.length === 0) return undefined;
  // A constant drops out of the block, and would only drown a small lower tail.
  const tail = cached(3, (from: number, to: number, count: number) => momentsOf(parts, from, to, count, highest));
  return tailBlock(tail, test, trial, terms);
}

/** Of E[f(z − X)], for a function that is given by so many terms on some panels, and is 0 outside them. */
export function meansOf(
  parts: readonly LossPart[],
  test: Interval,
  panels: readonly RealPanel[],
  terms = TERMS,
): Float64Array {
  const means = zeroed(terms);
  for (const panel of panels) {
    const block = lossBlock(parts, test, panel, terms) ?? [];
    for (let i = 0; i * terms < block.length; i++)
      for (let j = 0; j < terms; j++) means[i] += block[i * terms + j] * panel.re[j];
  }
  return means;
}

/** The tail of atoms is a staircase. */
function partOfAtoms({ atoms: { values, weights }, unit }: PeriodLoss): LossPart {
  const [centre, steps] = [values[0], new Array<Panel>()];
  let mass = 0;
  for (let i = values.length - 1; i >= 0; i--) {
    mass += weights[i];
    if (i > 0)
      steps.push(panelOf({ from: values[i - 1] - centre, to: values[i] - centre }, zeroed(TERMS).fill(mass, 0, 1)));
  }
  const plan = { unit: unit || 1, tolerance: 0, splitBudget: 0, breaks: [] };
  return { mass, centre, upper: steps.length > 0 ? fromPanels(steps.reverse(), plan) : undefined };
}

/** The diffuse part and the atoms. The loss itself stands for its diffuse part alone. */
export const partsOf = derived((loss: PeriodLoss) => [loss, partOfAtoms(loss)].filter(({ mass }) => mass > 0));

/** The mean of X, with what lies farther than `limit` from the centre counted as lying there. */
export function trimmedMean({ atoms, mass, centre, upper, lower }: PeriodLoss, limit: number): number {
  const area = (tail?: Piecewise): number => (tail ? limit * tail.moments(0, limit, 1).re[0] : 0);
  const ofAtoms = atoms.values.reduce((sum, value, i) => sum + value * atoms.weights[i], 0);
  return ofAtoms + mass * centre + area(upper) - area(lower);
}

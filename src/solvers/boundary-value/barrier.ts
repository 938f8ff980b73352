// A dividend barrier at b, each unit of whose dividends is worth r. The sweep ends with a sliver above b, and φ(b) is
// read at its left edge.
//
// - With a volatility the surplus is reflected, and Φ′(b) = r (Gerber and Shiu 2004).
// - Without one it rests at b until the next claim, and pays out its premium and its gains as they come.
// - A gain that passes b in some phase pays what is left of it, and ends at b.
import { cached } from "../../cache";
import { shift } from "../../numerics/complex";
import { identity, times, zeros } from "../../numerics/linalg/matrix";
import { untilAbsorbed } from "../../numerics/markov";
import { SAME_POINT } from "../../numerics/piecewise";
import { firstPassing } from "../../numerics/search";
import type { Penalty, UpperBoundary } from "../question";
import { type PanelEquations, type Scheme, equationsAtRest, portsOf } from "./equations";
import type { Problem, Tables } from "./problem";
import { type Response, type RunningRates, responseOf } from "./response";

/**
 * The sliver's share of a typical claim. What happens at b alone is wanted, so it is as narrow as rounding allows: an
 * atom that rounding moves across one of its edges is misplaced by a share of its width.
 */
const SLIVER = { withAtoms: 2 ** -16, smooth: 2 ** -26 };
/** Past this many typical claims the rounding of the barrier itself sets the sliver's width. */
const FAR_BARRIER = 256;

export function sliverAt({ atoms, unit }: Tables, barrier: number): number {
  const share = atoms > 0 ? SLIVER.withAtoms : SLIVER.smooth;
  return share * Math.max(unit, 2 ** Math.ceil(Math.log2(barrier / FAR_BARRIER)));
}

const breakAbove = ({ claims: { breaks } }: Tables, level: number): number =>
  breaks[firstPassing(breaks.length, (i) => breaks[i] > level)] ?? Infinity;

/** Where the sweep ends. Under reflection there is no room for an edge, since nothing happens above the barrier. */
export function endOf({ tables, upper }: Problem): number {
  if (upper?.kind !== "barrier") return upper?.level ?? Infinity;
  const { level } = upper;
  if (tables.process.diffusion > 0) return level + (level * Number.EPSILON || tables.unit);
  return Math.min(level + sliverAt(tables, level), breakAbove(tables, level));
}

/** A claim that equals the barrier but for rounding is survived, as one of exactly the barrier is. */
export function roundedToClaim(tables: Tables, barrier: UpperBoundary): UpperBoundary {
  const claim = breakAbove(tables, barrier.level);
  return claim <= barrier.level * (1 + SAME_POINT) ? { ...barrier, level: claim } : barrier;
}

/** A claim on the sliver meets a surplus of exactly the barrier, which matters to a penalty that jumps there. */
export const penaltyUpTo = cached(4, (penalty: Penalty, barrier: number): Penalty => {
  if (penalty.kind !== "expression" || !penalty.w.switches.some(({ usesFirst }) => usesFirst)) return penalty;
  const { w } = penalty;
  const atBarrier = { evaluate: (x: number) => x - barrier, usesFirst: true, usesSecond: false };
  const evaluate = (x: number, y: number): number => w.evaluate(Math.min(x, barrier), y);
  return {
    ...penalty,
    w: { ...w, text: `${w.text} at x ≤ ${barrier}`, evaluate, switches: [...w.switches, atBarrier] },
  };
});

/** At a barrier of 0 every claim but one of 0 ruins, however many of them are smaller than any sliver. */
function restingAtZero(tables: Tables, equations: PanelEquations, running: RunningRates): Response {
  const ruinous = tables.claims.laws.map((law) => law.survival(0));
  const own = ruinous.map((chance) => times(identity(equations.operator.rows), -chance));
  const { toSource, ...response } = responseOf(tables, equations, own, running);
  const [terms, columns] = [equations.operator.rows, response.toRight.columns];
  const ruin = zeros(ruinous.length * terms, columns);
  ruinous.forEach((chance, law) => (ruin.re[(law * terms + 1) * columns - 1] = chance));
  return { ...response, toSource: toSource && (() => toSource(ruin)) };
}

function resting({ tables, delta }: Problem, barrier: UpperBoundary, width: number, { terms, leak }: Scheme): Response {
  const { process, profile, model, convolution } = tables;
  const income = Math.max(profile.rateAt(barrier.level), 0) + process.gainRate * (model.gains?.sizes.mean ?? 0);
  const running = { paid: barrier.reward * income + leak, ended: shift(delta, leak) };
  const equations = equationsAtRest(process, delta, terms);
  return barrier.level === 0
    ? restingAtZero(tables, equations, running)
    : responseOf(tables, equations, convolution.within(width), running);
}

function reflected({ process, chain }: Tables, { reward }: UpperBoundary, terms: number): Response {
  const [rows, columns] = [terms + portsOf(process) * chain.phases, process.states + 2];
  const [toLeft, toRight] = [zeros(rows, columns), zeros(rows, columns)];
  toLeft.re.set(chain.initial.re);
  for (let i = 0; i < chain.phases; i++)
    toRight.re[(terms + i) * columns + process.states] = reward * process.diffusion;
  return { toLeft, toRight, leadsOn: false };
}

/** The response of a panel above the barrier. */
export function responseAbove(problem: Problem, barrier: UpperBoundary, width: number, scheme: Scheme): Response {
  const { process, chain } = problem.tables;
  const response =
    process.diffusion > 0 ? reflected(problem.tables, barrier, scheme.terms) : resting(problem, barrier, width, scheme);
  const { toRight, toLeft = zeros(toRight.rows, toRight.columns) } = response;
  const remainders = untilAbsorbed(process.gain)(process.gain.initial.map(() => 1));
  remainders.forEach((remainder, step) => {
    for (let phase = 0; phase < chain.phases; phase++) {
      const row = (scheme.terms + (1 + step) * chain.phases + phase) * toRight.columns;
      toLeft.re[row + phase] = 1;
      toRight.re[row + process.states] = barrier.reward * remainder;
    }
  });
  return { ...response, toLeft };
}

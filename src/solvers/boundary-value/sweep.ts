// The sweep up through the panels, which eliminates them, and the sweep down, which substitutes back.
import { type Complex, abs, sub } from "../../numerics/complex";
import { type Matrix, entry, largest, product, tabulate } from "../../numerics/linalg/matrix";
import { type Panel, TERMS, endValue, sizeOf } from "../../numerics/piecewise";
import { endOf } from "./barrier";
import type { Elimination } from "./elimination";
import { type FarValue, FarEnd } from "./far-end";
import type { SweepStep } from "./history";
import type { Mesher } from "./mesh";
import type { Problem, Tables } from "./problem";
import type { SolutionRange } from "./range";

export interface Sweep {
  readonly steps: readonly SweepStep[];
  readonly closure: FarValue;
  /** The top of the range, or a lower surplus from which on φ lies below its depth. */
  readonly top: number;
}

/** φ on a panel. Its error is that of the polynomial as an approximation, without what other panels pass on. */
export interface Piece extends Panel {
  /** φ at the edges, which is far more accurate than the polynomial. */
  readonly atFrom: Complex;
  readonly atTo: Complex;
  /** The size of the last terms of the series, and how far it is from φ at each edge. The error is the largest. */
  readonly tail: number;
  readonly jumps: readonly [number, number];
}

/** Absolute errors below this are lost in underflow. The equations of a wide panel underflow sooner than φ does. */
export const underflowAt = ({ unit }: Tables, surplus: number): number => 1e-311 * Math.max(1, surplus / unit / 1e6);

/** The share of the tolerance that goes to what is paid beyond the end of the sweep. */
const FAR_SHARE = 0.1;
/** Multiples of the underflow: below the first a sum has no digits to keep, and below the second φ has faded. */
const [NO_DIGITS, FADED] = [1e3, 1e6];

/** Eliminates panels up to the level, or until the rest no longer matters within the range. */
export function sweepUp(
  problem: Problem,
  elimination: Elimination,
  mesher: Mesher,
  edges: readonly number[],
  range: SolutionRange,
): Sweep {
  const { tables, upper } = problem;
  const [end, farEnd] = [endOf(problem), new FarEnd(problem)];
  const steps: SweepStep[] = [];
  let { top } = range;
  // The most that is paid on any panel, and on those of the present doubling.
  let [peak, recent] = [0, 0];
  for (let from = 0, next = 0; from < end;) {
    while (edges[next] <= from) next++;
    const [doubling, isFar] = [mesher.doublingAfter(from), from >= top];
    const step = elimination.step(steps.length, Math.min(edges[next] ?? Infinity, doubling, end));
    if (isFar && !(largest(step.left) < Infinity)) return { steps, closure: farEnd.giveUp(from), top };
    steps.push(step);
    from = step.to;
    if (isFar) farEnd.pass(step);
    else recent = Math.max(recent, abs(entry(step.series, 0, tables.process.states)));
    if (from < doubling) continue;
    peak = Math.max(peak, recent);
    const [floor, underflow] = [peak * range.depth, underflowAt(tables, from)];
    const allowed = (size: number): number =>
      Math.max(FAR_SHARE * range.tolerance * Math.max(size, floor), NO_DIGITS * underflow);
    const faded = recent < Math.max(floor, FADED * underflow) && from > 2 * farEnd.settled && !farEnd.mustEnd;
    const closure = isFar ? farEnd.close(from, allowed) : undefined;
    if (closure) return { steps, closure, top };
    if (faded && !upper) top = Math.min(top, from);
    recent = 0;
  }
  return { steps, closure: { value: upper?.kind === "exit" ? upper.reward : 0, error: 0, extrapolated: false }, top };
}

function pieceOf(step: SweepStep, series: Matrix, atFrom: Complex, atTo: Complex): Piece {
  // Pieces are kept for long, so they hold on to no pooled buffer.
  const both = new Float64Array(2 * TERMS);
  const [re, im] = [both.subarray(0, TERMS), both.subarray(TERMS)];
  re.set(series.re);
  im.set(series.im);
  const tail = abs(entry(series, series.rows - 1)) + abs(entry(series, series.rows - 2));
  const jumpAt = (side: number, value: Complex): number => abs(sub(endValue({ re, im }, side), value));
  const jumps = [step.flux ? jumpAt(-1, atFrom) : 0, step.joined ? jumpAt(1, atTo) : 0] as const;
  const error = Math.max(tail, ...jumps);
  return { from: step.from, to: step.to, re, im, size: sizeOf(re, im), error, atFrom, atTo, tail, jumps };
}

/** Substitutes back from the last edge, where Φ is `end` in every state. A map of an edge applies to its column. */
export function sweepDown({ tables }: Problem, steps: readonly SweepStep[], end: number): Matrix[] {
  const { states } = tables.process;
  const columns = [tabulate(states + 2, 1, (i) => (i < states ? end : i === states ? 1 : 0))];
  for (let i = steps.length - 1; i >= 0; i--) columns.push(product(steps[i].left, columns[columns.length - 1]));
  return columns.reverse();
}

/** φ at an edge, from its column. */
export const valueAtEdge = ({ tables }: Problem, column: Matrix): Complex => entry(product(tables.start, column));

export function piecesOf(problem: Problem, steps: readonly SweepStep[], end: number): Piece[] {
  const columns = sweepDown(problem, steps, end);
  const values = columns.map((column) => valueAtEdge(problem, column));
  return steps.map((step, i) => pieceOf(step, product(step.series, columns[i + 1]), values[i], values[i + 1]));
}

// The transform of Dickson and Hipp (2001), with a triangular matrix in place of their root:
//
//   y(x) = ∫ exp(triangle · z) · input · f(x + z) dz over z > 0.
//
// It solves −y′ = triangle · y + input · f, which is stable from right to left. So it is started far out, where f is
// taken to fall at a constant rate, and swept in to 0.
import { abs } from "../../numerics/complex";
import {
  type Matrix,
  block,
  column,
  leftDivide,
  plus,
  plusIdentity,
  product,
  times,
  zeros,
} from "../../numerics/linalg/matrix";
import {
  type LinearOde,
  OdeSweep,
  type Panel,
  Piecewise,
  UNDERFLOW,
  areaBeyond,
  stacked,
  valueOn,
  zeroPanel,
} from "../../numerics/piecewise";
import { powerBetween } from "../../numerics/power-tail";
import { infinitePenalty } from "../forcing";
import type { PerLaw } from "../claims";

export interface DicksonHipp {
  /** y(0). */
  readonly start: Matrix;
  readonly relativeError: number;
  /** y is known below this. */
  readonly limit: number;
}

/** f up to where the sweep starts, and y there. */
interface Cut extends DicksonHipp {
  readonly panels: readonly Panel[];
}

type TriangularKernel = Omit<LinearOde, "backward">;

/** After this many factors of e, the start of the sweep is forgotten to rounding. */
const FORGOTTEN = 40;
/** A rest of this share of the integral so far is below rounding. */
const NEGLIGIBLE_REST = 1e-16;
/** A panel narrower than this share of its end says little of how f falls. */
const SLIVER = 1e-3;

/** The rate of the exponential that has about the area of f beyond a panel. Under a power x^−a it is (a − 1) / x. */
function hazardOn(panel: Panel, j: number): number {
  const { from, to } = panel;
  return (powerBetween(from, abs(valueOn(panel, from, j)), to, abs(valueOn(panel, to, j))) - 1) / to;
}

/** y at the end of the last panel, if each part of f falls from there at its hazard rate. */
function restOf({ triangle, input }: TriangularKernel, last: Panel, hazards: readonly number[]): Matrix {
  return hazards.reduce(
    (sum, hazard, j) => {
      const value = valueOn(last, last.to, j);
      if (abs(value) < UNDERFLOW) return sum;
      const fed = times(block(input, 0, j, input.rows, 1), value);
      return plus(sum, leftDivide(plusIdentity(times(triangle, -1), hazard), fed));
    },
    zeros(triangle.rows, 1),
  );
}

/** Takes panels until the rest of f no longer counts at `reach`, or counts only by its area. */
function cutOff(kernel: TriangularKernel, tables: readonly Piecewise[], reach: number): Cut {
  const { re, rows } = kernel.triangle;
  const rates = Array.from({ length: rows }, (_, i) => -re[i * rows + i]);
  const slowest = Math.max(0, Math.min(...rates));
  const undiscountedFrom = slowest > 0 ? Infinity : reach + FORGOTTEN / Math.min(...rates.filter((rate) => rate > 0));
  const smoothFrom = Math.max(...tables.map(({ plan }) => Math.max(plan.unit, plan.breaks.at(-1) ?? 0)));
  const diverges = (panel: Panel): boolean => tables.some((_, j) => (slowest + hazardOn(panel, j)) * panel.to <= 1e-9);
  const panels: Panel[] = [];
  let gathered = 0;
  for (let x = 0; x < 1e300; x = panels[panels.length - 1].to) {
    const panel = stacked(tables.map((table) => table.panelAt(x)));
    const { from, to, size } = panel;
    if (!(size < Infinity)) break;
    panels.push(panel);
    const discounted = size * Math.exp(-slowest * Math.max(to - reach, 0));
    if (to > reach) gathered += discounted * Math.min(to - from, 1 / slowest);
    if (from < smoothFrom || to - from < SLIVER * to) continue;
    if (size < UNDERFLOW) return { panels, start: zeros(rows, 1), relativeError: 0, limit: Infinity };
    const areas = to >= undiscountedFrom ? tables.map((table) => areaBeyond(table, to)) : [];
    const total = areas.reduce((sum, { value }) => sum + abs(value), 0);
    if (total === Infinity) throw infinitePenalty("at ruin");
    if (total > 0) {
      const hazards = areas.map(({ value }, j) => valueOn(panel, to, j).re / value.re || 1 / to);
      const relativeError = areas.reduce((sum, { error }) => sum + error, 0) / total;
      return { panels, start: restOf(kernel, panel, hazards), relativeError, limit: to };
    }
    // A tail that is tiny but still level, as beyond a reinsurance limit, is followed until it falls.
    if (discounted * Math.min(to, 1 / slowest) <= NEGLIGIBLE_REST * gathered && !diverges(panel)) break;
  }
  const [last, wide] = [panels.at(-1), panels.findLast(({ from, to }) => from > 0 && to - from >= SLIVER * to)];
  if (!last || !wide) return { panels: [], start: times(zeros(rows, 1), NaN), relativeError: Infinity, limit: 0 };
  if (diverges(wide)) throw infinitePenalty("at ruin");
  const hazards = tables.map((_, j) => hazardOn(wide, j) || 1 / last.to);
  return { panels, start: restOf(kernel, last, hazards), relativeError: 1, limit: last.to };
}

function atImpulse({ input }: TriangularKernel, at: number, masses: readonly number[]): Cut {
  const start = product(input, column(masses));
  return { panels: [zeroPanel(0, at, masses.length)], start, relativeError: 0, limit: Infinity };
}

/** Passes the pieces of y below `reach` to `take`, the farthest first, each with f on the same interval. */
export function dicksonHipp(
  kernel: TriangularKernel,
  f: PerLaw,
  reach = 0,
  take?: (y: Panel, f: Panel) => void,
): DicksonHipp {
  const cut = f.impulse ? atImpulse(kernel, f.impulse.at, f.impulse.masses) : cutOff(kernel, f.tables, reach);
  const sweep = new OdeSweep({ ...kernel, backward: true }, cut.start, cut.relativeError);
  for (const panel of [...cut.panels].reverse()) sweep.cross(panel, panel.from < reach ? take : undefined);
  return { start: sweep.state, relativeError: sweep.relativeError, limit: cut.limit };
}

// The renewal equation φ = g ∗ φ + h on adaptive panels. With G(y) the mass of g beyond y, integration by parts gives
//
//   defect · φ(u) + ∫ G(u − s) φ(ds) = h(u),   defect = 1 − ∫g,
//
// over 0 ≤ s ≤ u, where φ(ds) includes the jump from 0 to φ(0). G has no atoms or poles, whatever g has, and no term is
// a difference of nearly equal numbers, so a panel may be far wider than g. The panels are solved from left to right
// by the discontinuous Galerkin method (Brunner, 2004; galerkin.ts).
import { type Complex, ZERO, abs, add, complex, div, mul, scale, sub } from "../complex";
import type { Estimate } from "../estimate";
import { type ComplexArray, complexArray, factorComplex } from "../linalg/linear";
import {
  INSET,
  type Interval,
  LEAST_LEVEL,
  type Panel,
  Piecewise,
  SAME_POINT,
  TERMS,
  UNDERFLOW,
  addMean,
  emptyMoments,
  endValue,
  fitted,
  isBreak,
  reset,
  sortedBreaks,
  sumsOfBreaks,
  valueOn,
} from "../piecewise";
import { incrementPieces, ownBlock, panelFrom } from "./galerkin";
import { VolterraHistory, type SolvedPanel } from "./history";

export interface VolterraEquation {
  /** 1 − ∫g, with all its digits. */
  readonly defect: Complex;
  /** G. It must fall beyond its last break. Its plan gives the solution's unit. */
  readonly tail: Piecewise;
  /** h is `amount` times this. Its plan gives the solution's tolerance and budget of splits. */
  readonly source: Piecewise;
  readonly amount?: number;
  /** Once h has fallen below rounding it never rises again, so its table need be made no further. */
  readonly fades?: boolean;
  /** φ(0), where that is known exactly and a thin layer may follow it. */
  readonly start?: number;
  /** Adds creep · φ′(u) to the left side, and needs `start`. */
  readonly creep?: Complex;
  /** With these, the errors of the defect, G and h are carried along, into the estimate at every later u. */
  readonly errors?: { readonly defect: number; readonly relativeInTail: number };
}

export interface VolterraSolution {
  /** Continuous from the right. */
  readonly phi: Piecewise;
  at(u: number): Estimate<Complex>;
}

/** A table is this much looser than the one it is made from, or it would chase that one's errors. */
export const LOOSER = 3;
/** The sums of breaks are listed up to so many. Later ones are faint, and are left to the subdivision. */
const MOST_BREAKS = 400;
/** Where φ is continuous, a jump of up to so many times the error of a panel is that error. */
const JUMP_SLACK = 30;
/** Within this share of the first panel, φ is taken as its rise from `start`. */
const NEAR_START = 1e-3;

/** The means of h · P[i], less the part of the left side that the value before the panel fixes. */
function knownSide(
  equation: VolterraEquation,
  { from, to }: Interval,
  n: number,
  before: Complex,
  floor: number,
): ComplexArray {
  const { defect, source, amount = 1, fades, start = 0, creep = ZERO } = equation;
  const negligible = Math.min(floor / Math.abs(amount), source.negligibleShare * source.panelAt(0).size);
  const moments = source.moments(from, to, n, fades ? source.reach(0, to, negligible) : to);
  const side = complexArray(n);
  for (let i = 0; i < n; i++) {
    const inflow = scale(creep, from === 0 ? (start * (-1) ** i) / to : 0);
    const level = i === 0 ? mul(defect, before) : ZERO;
    side.re[i] = amount * moments.re[i] + inflow.re - level.re;
    side.im[i] = amount * moments.im[i] + inflow.im - level.im;
  }
  return side;
}

/**
 * The error that φ inherits solves the same equation, with the errors of its terms for h. They are given the shape of
 * φ, which is the worst case: it adds up over the panels, even where φ oscillates.
 */
function addErrors(
  side: ComplexArray,
  equation: VolterraEquation,
  phi: Panel,
  inHistory: number,
  before: Complex,
): void {
  const { defect, source, amount = 1, errors } = equation;
  const { from, to, re, im } = phi;
  let mean = 0;
  for (let i = 0; i < side.re.length; i++) mean += (Math.abs(re[i]) + Math.abs(im[i])) / (2 * i + 1);
  if (!errors || !(mean > UNDERFLOW)) return;
  const inSource = Math.max(...[0.5, 1 - INSET].map((share) => source.panelAt(from + share * (to - from)).error));
  const share = errors.defect + errors.relativeInTail * abs(defect) + (inHistory + Math.abs(amount) * inSource) / mean;
  for (let i = 0; i < side.re.length; i++) {
    side.re[i] += (share * re[i]) / (2 * i + 1);
    side.im[i] += (share * im[i]) / (2 * i + 1);
  }
  const level = mul(defect, before);
  side.re[0] -= level.re;
  side.im[0] -= level.im;
}

function solvePanel(
  equation: VolterraEquation,
  history: VolterraHistory,
  interval: Interval,
  earlier: readonly SolvedPanel[],
  n: number,
): SolvedPanel {
  const { defect, tail, creep = ZERO, errors } = equation;
  const last = earlier.at(-1);
  const before = last ? endValue(last, 1) : ZERO;
  // A term below this floor cannot move φ, even if it acts all the way.
  const pull = abs(defect) + tail.panelAt(0).size * Math.min(1, tail.plan.unit / interval.to);
  const floor = Math.max(1e-2 * tail.negligibleShare * abs(before) * pull, last ? Number.MIN_VALUE : 0);
  const increments = [knownSide(equation, interval, n, before, floor), ...(errors ? [complexArray(n)] : [])];
  const { kernel, error } = history.subtractFrom(increments, interval, earlier, floor);
  const own = ownBlock(kernel, interval, n, defect, creep);
  const pivot = abs(complex(own.re[0], own.im[0]));
  const solve = factorComplex(own, n);
  solve(increments[0]);
  const panel = panelFrom(interval, increments[0], before);
  const peak = Math.max(panel.size, last?.peak ?? 0);
  const area = (last?.area ?? 0) + panel.size * (interval.to - interval.from);
  if (!errors) return { ...panel, increments, peak, area };
  const errorBefore = last?.inherited ? endValue(last.inherited, 1) : ZERO;
  addErrors(increments[1], equation, panel, error, errorBefore);
  solve(increments[1]);
  return {
    ...panel,
    increments,
    peak,
    area,
    noise: error / pivot,
    inherited: panelFrom(interval, increments[1], errorBefore),
  };
}

function estimateOn(panel: SolvedPanel, u: number, start?: number): Estimate<Complex> {
  const { from, to, size, error, increments } = panel;
  const inherited = panel.inherited?.size ?? 0;
  if (start !== undefined && from === 0 && u < NEAR_START * to) {
    const rise = addMean(reset(emptyMoments(), 0, u, 1), incrementPieces(panel, increments[0])[1], 0, u, u / to);
    // A polynomial's slope is at most its degree squared times its size (Markov).
    return { value: complex(start + rise.re[0], rise.im[0]), error: ((error + inherited) * 2 * u * TERMS ** 2) / to };
  }
  const value = valueOn(panel, u);
  return { value, error: error + inherited * Math.max(abs(value) / size || 0, LEAST_LEVEL) };
}

/** Solves as far as it is asked, with polynomials of `order` terms. A positive g keeps the far tail's digits. */
export function solveOnPanels(equation: VolterraEquation, order = TERMS): VolterraSolution {
  const { defect, tail, source, amount = 1, start, errors } = equation;
  const history = new VolterraHistory(tail, () => (errors ? [phi, inherited] : [phi]), errors?.relativeInTail ?? 0);
  const breaks = sumsOfBreaks(
    sortedBreaks([...source.plan.breaks, ...tail.plan.breaks]),
    tail.plan.breaks,
    MOST_BREAKS,
  );
  const fit = (from: number, to: number, earlier: readonly SolvedPanel[]): SolvedPanel => {
    const panel = solvePanel(equation, history, { from, to }, earlier, order);
    if (from === 0 ? start === undefined : !equation.creep && isBreak(breaks, from)) return panel;
    // Where φ is continuous, a jump shows a layer too thin for the polynomial to see.
    const [{ re, im }] = panel.increments;
    const jump = abs(sub(complex(re[0], im[0]), complex(from === 0 ? (start ?? 0) : 0))) / JUMP_SLACK;
    return jump > Math.max(panel.error, earlier.at(-1)?.error ?? 0) ? { ...panel, error: jump } : panel;
  };
  const phi: Piecewise<SolvedPanel> = fitted(fit, {
    unit: tail.plan.unit,
    tolerance: LOOSER * source.plan.tolerance,
    splitBudget: source.plan.splitBudget,
    breaks,
    edges: sortedBreaks([...(source.plan.edges ?? []), ...(tail.plan.edges ?? [])]),
    pointwise: start !== undefined || source.plan.pointwise,
  });
  const nextError = (earlier: readonly Panel[]): Panel => phi.panelAt(earlier.at(-1)?.to ?? 0).inherited as Panel;
  const inherited = new Piecewise({ next: nextError }, phi.plan);
  const atZero = (): Complex =>
    start === undefined ? div(scale(source.at(0), amount), add(defect, tail.at(0))) : complex(start);
  // A u that falls on a jump, but for rounding, belongs to its right.
  return {
    phi,
    at: (u) => (u > 0 ? estimateOn(phi.panelAt(u * (1 + SAME_POINT)), u, start) : { value: atZero(), error: 0 }),
  };
}

// The Galerkin equations of one panel, which are the same in every phase of the wait. With χ = φ ∗ p + ω,
//
//   (N − T) Φ = t χ + inflow,   N = δ − c(u) d/du − D d²/du² + ν (1 − the mean over a gain).
//
// The drift is taken upwind, and the diffusion by the hybridised method of Cockburn, Gopalakrishnan and Lazarov (2009):
// Φ has a value of its own at each edge, which is fixed by asking that the flux D Φ′ be the same on both sides. As D
// tends to 0 the equations tend to those without it, so a layer that is too thin to matter needs no panel.
import { cached } from "../../cache";
import type { Complex } from "../../numerics/complex";
import {
  type Matrix,
  addBlock,
  addTo,
  block,
  plusIdentity,
  product,
  tabulate,
  times,
  zeros,
} from "../../numerics/linalg/matrix";
import { DERIVATIVE, TERMS, parity } from "../../numerics/piecewise";
import type { Process } from "../process";
import type { PanelCell } from "./cells";
import type { GainBlocks } from "./gains";
import type { Tables } from "./problem";

/** How the equations are made discrete. */
export interface Scheme {
  readonly terms: number;
  /** Multiplies the premium and the rate of gains. */
  readonly nudge: number;
  /** A rate at which the process ends, and pays 1, besides. */
  readonly leak: number;
}

/**
 * A panel meets its neighbours through ports. The first leads from the right edge to the left one in a phase of the wait,
 * and the next ones do the same in each phase of a gain. With a volatility a last one leads from left to right.
 */
export interface PanelEquations {
  /** N. */
  readonly operator: Matrix;
  /** From the value that enters at each port to a source. */
  readonly inflow: Matrix;
  /** From the series to what leaves at each port: a value, or with a volatility at the first and last ports a flux. */
  readonly outflow: Matrix;
  /** From what enters at each port straight to what leaves. */
  readonly bypass: Matrix;
}

/** The flux at an edge gains this many times D / width for each unit of a jump there. Any number of this order is stable. */
const STABILISATION = TERMS;

export const portsOf = ({ gain, diffusion }: Process): number => 1 + gain.initial.length + (diffusion > 0 ? 1 : 0);

/** For D = 1 on a panel of width 1. The other edge's inflow and outflow are their mirror images. */
const unitDiffusion = cached(2, (terms: number) => {
  const jumps = (a: number, b: number, sign: number): number => (2 * a + 1) * (parity(a + b) + sign);
  const derivative = block(DERIVATIVE, 0, 0, terms, terms);
  // The slope of a series that is 0 outside the panel, with its jumps at the edges.
  const slope = tabulate(terms, terms, (a, b) => DERIVATIVE.re[a * TERMS + b] + jumps(a, b, -1));
  const rise = tabulate(terms, 1, (a) => 2 * a + 1);
  const atLeft = tabulate(1, terms, (_, b) => parity(b));
  const curvature = product(derivative, slope).re;
  return {
    operator: tabulate(terms, terms, (a, b) => STABILISATION * jumps(a, b, 1) - curvature[a * terms + b]),
    fromRight: product(derivative, rise).re.map((value, a) => value + STABILISATION * (2 * a + 1)),
    toLeft: product(atLeft, slope).re.map((value, b) => value + STABILISATION * parity(b)),
    across: product(atLeft, rise).re[0],
  };
});

/** The equations of a surplus that moves by claims alone. */
export function equationsAtRest(process: Process, delta: Complex, terms: number): PanelEquations {
  const ports = portsOf(process);
  return {
    operator: plusIdentity(zeros(terms, terms), delta),
    inflow: zeros(terms, ports),
    outflow: tabulate(ports, terms, (port, a) => (port === 0 ? parity(a) : 0)),
    bypass: zeros(ports, ports),
  };
}

function addDrift({ operator, inflow }: PanelEquations, { transport, width, atEnd }: PanelCell, nudge: number): void {
  const terms = operator.rows;
  addTo(operator, block(transport, 0, 0, terms, terms), nudge);
  for (let a = 0; a < terms; a++) inflow.re[a * inflow.columns] = (2 * a + 1) * nudge * (Math.max(atEnd, 0) / width);
}

function addDiffusion(equations: PanelEquations, cell: PanelCell, diffusion: number, nudge: number): void {
  const { operator, inflow, outflow, bypass } = equations;
  const [terms, ports] = [operator.rows, bypass.rows];
  const unit = unitDiffusion(terms);
  const { width, atStart, atEnd } = cell;
  const flux = diffusion / width;
  addTo(operator, unit.operator, flux / width);
  for (let a = 0; a < terms; a++) {
    const [entering, leaving] = [(flux / width) * unit.fromRight[a], flux * unit.toLeft[a]];
    inflow.re[a * ports] += entering;
    inflow.re[a * ports + ports - 1] = parity(a) * (entering + (2 * a + 1) * nudge * (Math.max(-atStart, 0) / width));
    outflow.re[a] = leaving + parity(a) * nudge * Math.max(atStart, 0);
    outflow.re[(ports - 1) * terms + a] = parity(a) * leaving + nudge * Math.max(-atEnd, 0);
  }
  // What an edge's own value does to its flux is left out: the elimination finds it from the rest of the row.
  bypass.re[0] = bypass.re[ports * ports - 1] = flux * unit.across;
}

function addGains({ operator, inflow, outflow, bypass }: PanelEquations, gains: GainBlocks, rate: number): void {
  addTo(operator, gains.operator, rate);
  addBlock(inflow, 0, 1, times(gains.inflow, rate));
  addBlock(outflow, 1, 0, gains.outflow);
  addBlock(bypass, 1, 1, gains.bypass);
}

export function equationsOn(
  cell: PanelCell,
  { process, gains }: Tables,
  delta: Complex,
  scheme: Scheme,
): PanelEquations {
  const { terms, nudge } = scheme;
  const equations = equationsAtRest(process, delta, terms);
  addDrift(equations, cell, nudge);
  if (process.diffusion > 0) addDiffusion(equations, cell, process.diffusion, nudge);
  if (gains) addGains(equations, gains(cell.width, terms), nudge * process.gainRate);
  return equations;
}

// Block elimination of the panels from 0 upwards: a Riccati sweep. Each step solves the problem of first exit from
// [0, right edge), so every quantity is a probability or an expected payment, and none is found by subtraction.
import { ONE, add, div, shift } from "../../numerics/complex";
import {
  type Matrix,
  above,
  addBlock,
  addProduct,
  addTo,
  beside,
  block,
  entry,
  tabulate,
  times,
  zeros,
} from "../../numerics/linalg/matrix";
import { responseAbove } from "./barrier";
import type { PanelCell } from "./cells";
import { type Scheme, equationsOn } from "./equations";
import { type SweepStep, convolved } from "./history";
import { type Problem, massesAt } from "./problem";
import { type Response, responseOf } from "./response";

/**
 * Solves Φ = system · (Φ, then the columns of a map) for Φ as such a map, half of the states at a time. As in Grassmann,
 * Taksar and Heyman (1985), a pivot is the sum of all that does not return, so it keeps its digits where a return is all
 * but certain. The diagonal is never read, and so a row may hold rates as well as chances.
 */
function sumOverReturns(system: Matrix): Matrix {
  const { rows, columns } = system;
  if (rows === 1) {
    let pivot = entry(system, 0, columns - 1);
    for (let j = 1; j < columns - 2; j++) pivot = add(pivot, entry(system, 0, j));
    return times(block(system, 0, 1, 1, columns - 1), div(ONE, pivot));
  }
  const [half, rest] = [Math.floor(rows / 2), Math.ceil(rows / 2)];
  const first = sumOverReturns(block(system, 0, 0, half, columns));
  const second = sumOverReturns(substituted(block(system, half, 0, rest, columns), first));
  return above(substituted(first, second), second);
}

/** A linear function of some unknowns, with `known` put in for the first of them in terms of the others. */
const substituted = (whole: Matrix, known: Matrix): Matrix =>
  addProduct(block(whole, 0, known.rows, whole.rows, known.columns), whole, known);

/** The steps of a sweep. Those that a new mesh shares with the last one are kept. */
export class Elimination {
  private readonly steps: SweepStep[] = [];
  private readonly responses = new Map<PanelCell, Response>();

  constructor(
    private readonly problem: Problem,
    private readonly scheme: Scheme,
  ) {}

  /** The step over the panel of this index, which ends at `to`. All earlier ones have been asked for, in order. */
  step(index: number, to: number): SweepStep {
    const { steps } = this;
    if (steps[index]?.to !== to) {
      steps.length = index;
      steps.push(this.advance(steps.at(-1)?.to ?? 0, to));
    }
    return steps[index];
  }

  private advance(from: number, to: number): SweepStep {
    const { tables } = this.problem;
    const { states, diffusion } = tables.process;
    const { terms } = this.scheme;
    const columns = states + 2;
    const { toSource, toLeft, toRight, leadsOn } = this.response(from, to);
    // The panel's outputs as a map of Φ at its left edge.
    const map = toSource?.(this.source(from, to)) ?? zeros(toRight.rows, columns);
    if (toLeft) addTo(map, toLeft, 1);
    const [returns, onward] = [map, toRight].map((part) => block(part, terms, 0, states, columns));
    if (diffusion > 0) this.balanceFlux(from, returns, onward);
    addBlock(onward, 0, states, block(returns, 0, states, states, 2));
    const handedOn = tabulate(2, columns, (i, j) => (j === states + i ? 1 : 0));
    const left = above(sumOverReturns(beside(block(returns, 0, 0, states, states), onward)), handedOn);
    const outputs = (top: number, rows: number): Matrix =>
      addProduct(block(toRight, top, 0, rows, columns), block(map, top, 0, rows, columns), left);
    const flux = diffusion > 0 ? outputs(terms + states, tables.chain.phases) : undefined;
    const joined = leadsOn && (diffusion > 0 || !massesAt(this.problem, to));
    return { from, to, series: outputs(0, terms), left, flux, joined };
  }

  /** Adds to the flux above an edge that below it, and any point mass of ω there. At 0, ruin is immediate instead. */
  private balanceFlux(edge: number, returns: Matrix, onward: Matrix): void {
    const { tables, w0 } = this.problem;
    const { states, waits } = tables.process;
    const below = this.steps.at(-1)?.flux;
    const masses = massesAt(this.problem, edge) ?? [];
    if (below) addBlock(returns, 0, 0, below);
    waits.exits.forEach((exits, phase) => {
      const paid = phase * onward.columns + states;
      if (below) return masses.forEach((mass, law) => (onward.re[paid] += exits[law] * mass));
      for (const part of [returns.re, returns.im, onward.re, onward.im]) part.fill(0, paid - states, paid + 2);
      onward.re.set([w0, 1], paid);
    });
  }

  private response(from: number, to: number): Response {
    const { problem, scheme } = this;
    const { tables, delta, upper } = problem;
    if (upper?.kind === "barrier" && from >= upper.level) return responseAbove(problem, upper, to - from, scheme);
    const cell = tables.cellOn(from, to);
    let response = this.responses.get(cell);
    if (!response) {
      const running = { paid: scheme.leak, ended: shift(delta, scheme.leak) };
      response = responseOf(tables, equationsOn(cell, tables, delta, scheme), cell.own, running);
      this.responses.set(cell, response);
    }
    return response;
  }

  /** The series of what a claim brings when it leaves the panel, as a map of Φ at the panel's left edge. */
  private source(from: number, to: number): Matrix {
    const { tables, atRuin } = this.problem;
    const { states, diffusion } = tables.process;
    const { terms } = this.scheme;
    const sources = convolved(tables, this.steps, { from, to }, terms);
    const masses = diffusion > 0 ? undefined : massesAt(this.problem, to);
    sources.forEach((source, law) => {
      const [survival, penalty] = [tables.claims.survival.tables[law], atRuin?.tables.at(law)];
      const ruin = survival.moments(from, to, terms).re;
      const paid = penalty === survival ? ruin : penalty?.moments(from, to, terms).re;
      const impulse = (masses?.[law] ?? 0) / (to - from);
      for (let a = 0, at = states; a < terms; a++, at += source.columns) {
        source.re[at] += (2 * a + 1) * ((paid?.[a] ?? 0) + impulse);
        source.re[at + 1] += (2 * a + 1) * ruin[a];
      }
    });
    return above(...sources);
  }
}

// Block elimination of the panels from 0 upwards: a Riccati sweep. Each step solves the problem of first exit from
// [0, right edge), so every quantity is a probability or an expected payment, and none is found by subtraction.
import { ONE, ZERO, add, div, shift } from "../../numerics/complex";
import {
  type Matrix,
  above,
  addBlock,
  addProduct,
  addTo,
  beside,
  block,
  entry,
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
 * Solves Φ = returns · Φ + onward for a step's `left`. Both are maps, the first of the left edge and the second of the
 * right one. As in Grassmann, Taksar and Heyman (1985), a pivot is the sum of all that does not return, so it keeps its
 * digits where a return is all but certain. The diagonal of `returns` is never read, and so a row may hold rates as
 * well as chances.
 */
function sumOverReturns(returns: Matrix, onward: Matrix): Matrix {
  const { rows: states, columns } = onward;
  const system = addBlock(
    beside(block(returns, 0, 0, states, states), onward),
    0,
    2 * states,
    block(returns, 0, states, states, 2),
  );
  for (let k = 0; k < states; k++) {
    const [row, shares] = [block(system, k, 0, 1, system.columns), block(system, 0, k, states, 1)];
    let pivot = ZERO;
    for (let j = k + 1; j < row.columns; j++) if (j !== 2 * states) pivot = add(pivot, entry(row, 0, j));
    clearRow(system, k);
    [shares.re[k], shares.im[k]] = [1, 0];
    addProduct(system, shares, times(row, div(ONE, pivot)));
  }
  const left = addBlock(zeros(columns, columns), 0, 0, block(system, 0, states, states, columns));
  left.re[states * (columns + 1)] = left.re[columns * columns - 1] = 1;
  return left;
}

function clearRow({ re, im, columns }: Matrix, row: number): void {
  re.fill(0, row * columns, (row + 1) * columns);
  im.fill(0, row * columns, (row + 1) * columns);
}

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
    const left = sumOverReturns(returns, onward);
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
      for (const map of [returns, onward]) clearRow(map, phase);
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

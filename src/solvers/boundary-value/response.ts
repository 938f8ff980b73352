// Solves the equations of one panel, given what enters it. The claims that start and end on the panel tie the phases
// together through φ = α Φ alone, so one system of the size of a series is enough for any number of phases.
import { type Complex } from "../../numerics/complex";
import {
  type Matrix,
  above,
  addBlock,
  addProduct,
  addTo,
  beside,
  block,
  dividerBy,
  identity,
  kronecker,
  plus,
  product,
  tabulate,
  times,
  zeros,
} from "../../numerics/linalg/matrix";
import type { TriangularChain } from "../process/triangular";
import type { PanelEquations } from "./equations";
import type { Tables } from "./problem";
import { Resolvent } from "./resolvent";

/** Each result has the series of φ, and under it what leaves at each port in each phase. Its columns are a map's. */
export interface Response {
  /** To the part of φ ∗ p + ω that comes from other panels, law after law. Absent where claims have no effect. */
  readonly toSource?: (source: Matrix) => Matrix;
  /** To Φ at the right edge, and to the passing of time. */
  readonly toRight: Matrix;
  /** To Φ at the left edge, where that has an effect. */
  readonly toLeft?: Matrix;
  /** The surplus can move on through the right edge without a jump. */
  readonly leadsOn: boolean;
}

/** For each unit of time, what is paid and the rate at which the process ends. */
export interface RunningRates {
  readonly paid: number;
  readonly ended: Complex;
}

interface Solved {
  toSource(source: Matrix): Matrix;
  /** A column for each port in each phase, and then one for a source of 1 in all phases. */
  readonly toPorts: Matrix;
}

/**
 * With one phase, of rate λ, Φ is φ and the equations are (N − λ · own) φ = λ χ + inflow. `solvePhased` gives the same,
 * but made a curve under a premium step 1.3 to 2.2 times slower.
 */
function solvePoisson(rate: number, { operator, inflow, outflow }: PanelEquations, [own]: Matrix[]): Solved {
  const divide = dividerBy(own ? addTo(operator, own, -rate) : operator);
  const solve = (side: Matrix): Matrix => {
    const series = divide(side);
    return above(series, product(outflow, series));
  };
  const constant = tabulate(operator.rows, 1, (a) => (a === 0 ? 1 : 0));
  return { toSource: (source) => solve(times(source, rate)), toPorts: solve(beside(inflow, constant)) };
}

function solvePhased(chain: TriangularChain, { operator, inflow, outflow }: PanelEquations, own: Matrix[]): Solved {
  const [terms, flows] = [operator.rows, outflow.rows * chain.phases];
  const resolvent = new Resolvent(chain, operator, outflow);
  const [claim, time] = [beside(...own.map((_, law) => resolvent.toExit(law))), resolvent.toExit(own.length)];
  const feedback = product(claim, above(...own));
  // 1 − α (N − T)⁻¹ t is written as α (N − T)⁻¹ 1 · N, which does not cancel on a wide panel.
  const system = plus(product(block(time, 0, 0, terms, terms), operator), block(feedback, 0, 0, terms, terms), -1);
  const divide = dividerBy(system);
  const returned = own.reduce<Matrix>(
    (sum, _, law) => plus(sum, block(claim, terms, law * terms, flows, terms)),
    block(feedback, terms, 0, flows, terms),
  );
  // On a wide panel with a thin loading the system is all but singular, and its inverse would lose the digits twice.
  const solve = (direct: Matrix): Matrix => {
    const series = divide(block(direct, 0, 0, terms, direct.columns));
    return above(series, addProduct(block(direct, terms, 0, flows, direct.columns), returned, series));
  };
  return {
    toSource: (source) => solve(product(claim, source)),
    toPorts: solve(beside(resolvent.toInflow(inflow), block(time, 0, 0, terms + flows, 1))),
  };
}

/** `within` has the convolution from the panel to itself, for each law of claims. */
export function responseOf(
  tables: Tables,
  equations: PanelEquations,
  within: readonly Matrix[],
  running: RunningRates,
): Response {
  const { chain, process } = tables;
  const [{ phases }, { states }, terms] = [chain, process, equations.operator.rows];
  const own = within.map((square) => block(square, 0, 0, terms, terms));
  const { toSource, toPorts } =
    phases === 1 ? solvePoisson(chain.exits.re[0], equations, own) : solvePhased(chain, equations, own);
  const { rows, columns } = addBlock(toPorts, terms, 0, kronecker(equations.bypass, identity(phases)));
  const toPort = (first: number, count: number): Matrix =>
    addBlock(zeros(rows, states + 2), 0, 0, block(toPorts, 0, first, rows, count));
  const rates = tabulate(1, 2, (_, j) => (j === 0 ? running.paid : running.ended));
  return {
    toSource: own.length > 0 ? toSource : undefined,
    toRight: addBlock(toPort(0, states), 0, states, product(block(toPorts, 0, columns - 1, rows, 1), rates)),
    leadsOn: equations.inflow.re[0] !== 0,
    toLeft: process.diffusion > 0 ? toPort(states, phases) : undefined,
  };
}

import { type Complex, abs, sub } from "../../numerics/complex";
import { TERMS, UNDERFLOW, locate, valueOn } from "../../numerics/piecewise";
import { NEGLIGIBLE } from "../accuracy";
import type { Answer } from "../question";
import { Elimination } from "./elimination";
import { isMetastable } from "./metastable";
import type { Problem } from "./problem";
import { MOST_VARIATION, type Refined } from "./refinement";
import { type Piece, sweepDown, valueAtEdge } from "./sweep";

export const METHOD = {
  name: "Integro-differential equation between ruin and an upper boundary, for any premium, by Galerkin's method on adaptive panels",
  source: "Song, Kim and Lee (2012), equation (1.2), with a phase for each stage of a wait or a gain",
};

/** The check has a lower degree, and a premium that is off by as much as rounding puts the expected claims off. */
const CHECK = { terms: TERMS - 2, nudge: 1 + 512 * Number.EPSILON };
/** Shows whether the height of a metastable φ hangs on chances that underflow. It is a chance for each event. */
const LEAK = 1e-307;

/** A solution within one range. */
export class RangeSolution {
  /** For each edge, how far a second solution lies from this one. */
  private differences: readonly number[] | undefined;

  constructor(
    private readonly pose: () => Problem,
    readonly refined: Refined,
  ) {}

  /** Whether φ(u) lies within the range. */
  holds(u: number): boolean {
    return u < this.refined.top && !(abs(valueIn(this.pieceAt(u), u)) < this.refined.floor);
  }

  /** Whether φ has underflowed for good before u. */
  endsBefore(u: number): boolean {
    const { top, floor, range } = this.refined;
    return u >= top && top < range.top && floor < UNDERFLOW && this.pieceAt(0.75 * top).size < NEGLIGIBLE;
  }

  /** |φ(u)|, but no less than the range resolves. */
  sizeAt(u: number): number {
    const x = Math.min(u, this.refined.top);
    return Math.max(abs(valueIn(this.pieceAt(x), x)), this.refined.floor);
  }

  /** Whether the error at u is mostly that of its own polynomial, and not passed on by the others. */
  isUnresolvedAt(u: number): boolean {
    const piece = this.pieceAt(u);
    const { value, imaginary, error } = this.at(u);
    return error < Infinity && (2 * piece.error > error || Math.hypot(value, imaginary) < piece.size / MOST_VARIATION);
  }

  at(u: number): Answer {
    const { pieces } = this.refined;
    const index = locate(pieces, u);
    const piece = pieces[index];
    const value = valueIn(piece, u);
    this.differences ??= this.check();
    const [atFrom, atTo] = [this.differences[index], this.differences[index + 1]];
    // Between the edges what is passed on is a share of the value, or else no more than at the edges.
    const relative = Math.max(atFrom / abs(piece.atFrom), atTo / abs(piece.atTo)) * abs(value);
    const passedOn = Math.min(Math.max(atFrom, atTo), Number.isNaN(relative) ? Infinity : relative);
    const error = u === piece.from ? atFrom : passedOn + piece.error + 8 * Number.EPSILON * piece.size;
    const rounding = 4 * Number.EPSILON * pieces.length * abs(value);
    return { value: value.re, imaginary: value.im, error: error + rounding, method: METHOD };
  }

  private pieceAt(u: number): Piece {
    const { pieces } = this.refined;
    return pieces[Math.min(locate(pieces, u), pieces.length - 1)];
  }

  private check(): number[] {
    const { pieces, closure } = this.refined;
    const values = [pieces[0].atFrom, ...pieces.map(({ atTo }) => atTo)];
    if (!(closure.error < Infinity)) return values.map(() => Infinity);
    const problem = this.pose();
    const leak = isMetastable(problem) ? LEAK * problem.tables.eventRate : 0;
    const elimination = new Elimination(problem, { ...CHECK, leak });
    const steps = pieces.map(({ to }, i) => elimination.step(i, to));
    const columns = sweepDown(problem, steps, closure.value + closure.error);
    return columns.map((column, i) => abs(sub(valueAtEdge(problem, column), values[i])));
  }
}

const valueIn = (piece: Piece, u: number): Complex => (u === piece.from ? piece.atFrom : valueOn(piece, u));

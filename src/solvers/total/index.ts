// The law of the total S of a period's claims; see docs/methods/totals.md. The amounts above its floor are covered by
// a fixed sequence of ranges, each with ever finer lattices, so that a value depends on its own amount alone.
import { cached } from "../../cache";
import type { CompoundProcess, Stream } from "../../distributions/compound";
import type { Atoms } from "../../distributions/distribution";
import { type Estimate, UNKNOWN } from "../../numerics/estimate";
import { commonSpan } from "../../numerics/lattice/span";
import { totalsAccuracy } from "../accuracy";
import { atomsOfShare, atomsOfTotal, logChanceOfNone, paidRate } from "./atoms";
import { RANGE_RATIO, TotalCircle } from "./circle";
import { FEW_ATOMS, shortestRippleOf } from "./lumps";
import { QUICK_SERIES, SERIES_RATIO, type FourierPlan, firstSeriesReach, seriesOf } from "./series";
import { BELOW_FLOOR, MOST_CELLS, type RangeOrigin, firstCellsOf, originOf } from "./ranges";
import { type BothSides, LatticeTails, TIE } from "./tails";

/** The lattices of a few ranges are kept, over all totals. Those of many cells take up to 8 MB each, so fewer of them. */
const [KEPT_SMALL, KEPT_LARGE, MANY_CELLS] = [32, 5, 2 ** 14];
/** Ruin at reviews under growth comes back to the totals of two dozen periods at each level. */
const KEPT_TOTALS = 32;
/** The share of the promised error that is aimed at. With a kink the estimate is about the true error, with none far above. */
const AIM = 1 / 8;
/** Relative. All lattices share the pieces on which the claims are integrated, so no change between them shows it. */
const QUADRATURE_ERROR = 1e-10;
/** In typical claims. A smaller amount counts as this one, so that no width underflows. */
const LEAST_AMOUNT = 1e-200;
/** From this many cells on, a value that is lost in the rounding of 1 is not refined any further. */
const CELLS_FOR_NOTHING = 2 ** 12;

function latticeOf({ process, period, origin, span, atoms }: Total, reach: number, width: number): LatticeTails {
  const circle = new TotalCircle({ process, period, floor: origin.floor, reach }, width, width === span);
  return new LatticeTails(circle, atoms);
}

const [smallLattice, largeLattice] = [cached(KEPT_SMALL, latticeOf), cached(KEPT_LARGE, latticeOf)];

/** What a lattice says at an amount. */
type Reader = (lattice: LatticeTails, x: number) => Estimate;

export class Total {
  /** Without the streams that pay nothing. It must have one that does. */
  readonly process: CompoundProcess;
  readonly origin: RangeOrigin;
  /** The atoms of S that are kept exact: by default, all that can be afforded. */
  readonly atoms: Atoms;
  /** S is a multiple of it; 0 where there is no such amount. */
  readonly span: number;
  private readonly shareAtoms = cached(1, (stream: Stream) => atomsOfShare(this.process, this.period, stream));
  readonly seriesReach: number;
  private readonly shortestRipple: (reach: number) => number;
  private readonly series = cached(8, (reach: number, plan: FourierPlan) =>
    seriesOf(this.process, this.period, this.origin.floor, reach, plan),
  );

  constructor(
    whole: CompoundProcess,
    readonly period: number,
    atoms?: Atoms,
  ) {
    const streams = whole.streams.filter((stream) => paidRate(stream) > 0);
    this.process = { ...whole, streams };
    this.origin = originOf(this.process, period);
    this.atoms = atoms ?? atomsOfTotal(this.process, period);
    const isAtomic = streams.every(({ sizes }) => !sizes.hasDensity);
    this.span = isAtomic ? commonSpan(streams.flatMap(({ sizes }) => [...sizes.atoms.values])) : 0;
    this.seriesReach = firstSeriesReach(this.process, period, this.origin.depth);
    this.shortestRipple = shortestRippleOf(this.process, period);
  }

  /** How far above the floor the range of x reaches. */
  reachOf(x: number): number {
    const { floor, unit } = this.origin;
    const least = floor > 0 ? 1 : LEAST_AMOUNT;
    return unit * RANGE_RATIO ** Math.ceil(Math.log(Math.max((x - floor) / unit, least)) / Math.log(RANGE_RATIO));
  }

  /** The cells of the coarsest lattice of a range of this reach. */
  firstCells(reach: number): number {
    return firstCellsOf(this.origin, this.shortestRipple(reach), reach);
  }

  /** The chances by a short series, which serves large books with no ripples. Data make its terms too dear. */
  bySeries(x: number, plan = QUICK_SERIES): BothSides | undefined {
    const { floor, depth } = this.origin;
    const hasData = this.process.streams.some(({ sizes }) => sizes.atoms.values.length > FEW_ATOMS);
    if (floor === 0 || this.span > 0 || hasData || this.shortestRipple(depth) < Infinity) return undefined;
    let reach = this.seriesReach;
    while (floor + reach < x) reach *= SERIES_RATIO;
    return this.series(reach, plan)?.(x);
  }

  /** The widths of a range's lattices, coarsest first. The claims' own span is the only one, where it can be afforded. */
  widthsOf(reach: number): number[] {
    if (reach < (this.span * MOST_CELLS) / 2) return [this.span];
    const widths: number[] = [];
    for (let cells = this.firstCells(reach); cells <= MOST_CELLS; cells *= 2) widths.push(reach / cells);
    return widths;
  }

  latticeAt(reach: number, width: number): LatticeTails {
    return (reach > MANY_CELLS * width ? largeLattice : smallLattice)(this, reach, width);
  }

  /** P(S > x), or P(S ≤ x). The lattices are refined no further than it takes to tell it from `rival`. */
  chance(side: keyof BothSides, x: number, rival?: number): Estimate {
    if (x <= this.origin.floor) {
      const logNone = x < 0 ? -Infinity : logChanceOfNone(this.process, this.period);
      const value = side === "below" ? Math.exp(logNone) : -Math.expm1(logNone);
      return { value, error: Number.EPSILON * value + (this.origin.floor > 0 ? BELOW_FLOOR : 0) };
    }
    const quick = this.bySeries(x)?.[side];
    const { value, error } =
      quick && quick.error <= this.goalOf(quick.value, rival)
        ? { value: quick.value, error: quick.error + QUADRATURE_ERROR * quick.value }
        : this.refined((lattice, y) => lattice.massAround(y)[side], this.midCell(x), 1, rival);
    return {
      value: Math.min(Math.max(value, 0), 1),
      error: error + (side === "below" && this.origin.floor > 0 ? BELOW_FLOOR : 0),
    };
  }

  /** E[min(S, x)]. */
  limited(x: number): Estimate {
    return x <= this.origin.floor
      ? { value: x, error: 0 }
      : this.refined((lattice, y) => lattice.meanAround(y).below, x, x);
  }

  /** E[max(S − x, 0)], for x above the floor. */
  stopLoss(x: number): Estimate {
    return this.refined((lattice, y) => lattice.meanAround(y).above, x, x);
  }

  /** E[one stream's total; S > x], for x above the floor. */
  shareAbove(stream: Stream, x: number): Estimate {
    return this.refined(
      (lattice, y) => lattice.shareOf(stream, this.shareAtoms(stream)).massAround(y).above,
      this.midCell(x),
      0,
    );
  }

  private goalOf(value: number, rival = NaN): number {
    return Math.max(AIM * totalsAccuracy(this.process) * Math.abs(value), Math.abs(value - rival) / 8 || 0);
  }

  /** A total on a span that is too fine to be taken is blurred, and its tail is right midway between two multiples. */
  private midCell(x: number): number {
    return this.span > 0 ? (Math.floor((x * (1 + TIE)) / this.span) + 1 / 2) * this.span : x;
  }

  /**
   * The error is twice the change from the lattice before, at x and across it. An atom that is not listed counts by half on
   * every lattice, and only the second shows it: a blurred step of 1 gains 0.4 across four widths when they are halved.
   */
  private refined(read: Reader, x: number, size: number, rival?: number): Estimate {
    const reach = this.reachOf(x);
    const [first, ...finer] = this.widthsOf(reach);
    let coarse = this.latticeAt(reach, first);
    if (finer.length === 0) return read(coarse, x);
    let best = UNKNOWN;
    for (const width of finer) {
      const fine = this.latticeAt(reach, width);
      const changeAt = (y: number): number => read(fine, y).value - read(coarse, y).value;
      const change = Math.abs(changeAt(x)) + 1.25 * Math.abs(changeAt(x + 2 * width) - changeAt(x - 2 * width));
      const { value, error: rounding } = read(fine, x);
      if (change + rounding < Infinity)
        best = { value, error: 2 * change + rounding + QUADRATURE_ERROR * Math.abs(value) };
      const goal = Math.max(this.goalOf(value, rival), rounding);
      const isNothing = reach / width >= CELLS_FOR_NOTHING && Math.abs(value) + change < Number.EPSILON * size;
      if (change <= goal || (isNothing && change > Math.abs(value) / 10)) break;
      coarse = fine;
    }
    return best;
  }
}

/** Undefined where nothing is ever paid. */
export const totalOf = cached(KEPT_TOTALS, (process: CompoundProcess, period: number) =>
  process.streams.some((stream) => paidRate(stream) > 0) ? new Total(process, period) : undefined,
);

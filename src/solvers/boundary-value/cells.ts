import { gaussRule } from "../../numerics/gauss";
import { type Matrix, product, tabulate } from "../../numerics/linalg/matrix";
import { memoisedUpTo } from "../../numerics/memo";
import { DERIVATIVE, TERMS, analysersOf, legendreValues, parity } from "../../numerics/piecewise";
import type { Convolution } from "./convolution";
import type { DriftProfile } from "./drift-profile";
import type { PanelRates } from "./premium-rates";

/** The part of a panel's equations that does not depend on δ or the penalty. */
export interface PanelCell {
  readonly width: number;
  /** The premium just inside each edge. */
  readonly atStart: number;
  readonly atEnd: number;
  /** −c(u) d/du on the series, with the value at an edge left to the next panel where the drift leads there. */
  readonly transport: Matrix;
  /** The convolution from the panel to itself. */
  readonly own: readonly Matrix[];
}

/** A few meshes of the largest size. */
const KEPT_CELLS = 2000;

const [{ nodes }, analysers] = [gaussRule(TERMS), analysersOf(TERMS)];
const AT_NODES = tabulate(TERMS, TERMS, (i, k) => legendreValues(2 * nodes[i] - 1)[k]);
/** From a series to its slope at the nodes. */
const SLOPES = product(AT_NODES, DERIVATIVE);

function transportOf({ atNodes, atStart, atEnd }: PanelRates, width: number): Matrix {
  const excess = tabulate(TERMS, TERMS, (a, i) => analysers[i][a] * (atNodes[i] - atEnd));
  const variation = product(excess, SLOPES);
  const [upwards, downwards] = [Math.max(atEnd, 0), Math.max(-atStart, 0)];
  return tabulate(TERMS, TERMS, (a, b) => {
    const edges = (2 * a + 1) * (upwards + downwards * parity(a + b));
    return (edges - atEnd * DERIVATIVE.re[a * TERMS + b] - variation.re[a * TERMS + b]) / width;
  });
}

/** Panels of one width and one constant premium are the same cell, and so share their factorisations. */
export function cellsOf(profile: DriftProfile, convolution: Convolution): (from: number, to: number) => PanelCell {
  const cellOf = (rates: PanelRates, width: number): PanelCell => ({
    width,
    atStart: rates.atStart,
    atEnd: rates.atEnd,
    transport: transportOf(rates, width),
    own: convolution.within(width),
  });
  const atConstantRate = memoisedUpTo(KEPT_CELLS, (width: number, rate: number) =>
    cellOf({ atNodes: nodes.map(() => rate), atStart: rate, atEnd: rate }, width),
  );
  return memoisedUpTo(KEPT_CELLS, (from: number, to: number) => {
    const rates = profile.on(from, to);
    const isConstant = [rates.atStart, ...rates.atNodes].every((rate) => rate === rates.atEnd);
    return isConstant ? atConstantRate(to - from, rates.atEnd) : cellOf(rates, to - from);
  });
}

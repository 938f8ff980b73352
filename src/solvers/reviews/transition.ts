// One period as a matrix, by Galerkin's method. A function V of the surplus is a Legendre series on each panel of a mesh,
// with one more number for its value beyond the last. The matrix takes V to the projection of
//   u ↦ E[V(z(u) − X); z(u) − X ≥ 0].
// The projection in z is exact, however many atoms the loss has. A Gauss rule carries it from z to u, which is exact too
// unless the premium is curved.
import type { Expression } from "../../model/model";
import { gaussRule } from "../../numerics/gauss";
import { type Interval, analysersOf, legendreValues, localOf, locate, seriesAt } from "../../numerics/piecewise";
import { penaltyMeans } from "./expected-penalty";
import { type PeriodLoss, lossBlock, meansAbove, meansBeyond, partsOf } from "./loss";

/** Inside a panel by this share, so that a premium that jumps at its edge is taken on the right side. */
const INSIDE = 1e-13;
/** In the loss's units. */
const FARTHEST_BREAK = 1e6;

export interface SurplusMesh {
  readonly panels: readonly Interval[];
  /** Legendre terms to a panel. */
  readonly terms: number;
}

export interface Period {
  readonly loss: PeriodLoss;
  /** z. */
  advance(u: number): number;
}

export const unknownsOf = ({ panels, terms }: SurplusMesh): number => panels.length * terms;

export const endOf = (panels: readonly Interval[]): number => panels[panels.length - 1].to;

/** The ends of a panel, from just inside it. Far out the inset stays well below a period's change, which crosses the edge. */
export function innerEnds({ from, to }: Interval, { loss }: Period): [number, number] {
  const inset = INSIDE * Math.min(to, FARTHEST_BREAK * loss.unit || to);
  return [from + inset, to - inset];
}

/** V(v), for a surplus that is 0 or more up to rounding. */
export function valueIn(mesh: SurplusMesh, series: Float64Array, v: number): number {
  const index = locate(mesh.panels, v);
  if (index === mesh.panels.length) return series[unknownsOf(mesh)];
  return seriesAt(series, localOf(mesh.panels[index], v), index * mesh.terms, mesh.terms);
}

/** The range of z over a panel, and at [i · terms + k] what the moment k over it adds to the term i of a series in u. */
function imageOf(panel: Interval, period: Period, terms: number): { image: Interval; weights: Float64Array } {
  const atNodes = gaussRule(terms).nodes.map((node) => period.advance(panel.from + (panel.to - panel.from) * node));
  const all = [...atNodes, ...innerEnds(panel, period).map(period.advance)];
  const image = { from: Math.min(...all), to: Math.max(...all) };
  const weights = new Float64Array(terms * terms);
  analysersOf(terms).forEach((analyser, q) => {
    const basis = legendreValues(localOf(image, atNodes[q]) || 0, terms);
    for (let i = 0; i < terms; i++)
      for (let k = 0; k < terms; k++) weights[i * terms + k] += analyser[i] * (2 * k + 1) * basis[k];
  });
  return { image, weights };
}

export class Transition {
  /** By rows, each with one more column for the value beyond the mesh. */
  readonly matrix: Float64Array;
  /** The projection of u ↦ ω(z(u)). */
  readonly source: Float64Array;
  /** The same for a penalty of 1. */
  readonly ruin: Float64Array;
  /** For each panel, the columns of the mesh that its surpluses reach. */
  private readonly bands: { from: number; to: number }[];

  constructor(
    readonly mesh: SurplusMesh,
    period: Period,
    penalty: Expression | undefined,
  ) {
    const [{ panels, terms }, columns, parts] = [mesh, unknownsOf(mesh) + 1, partsOf(period.loss)];
    this.matrix = new Float64Array((columns - 1) * columns);
    this.ruin = new Float64Array(columns);
    this.source = penalty ? new Float64Array(columns) : this.ruin;
    this.bands = panels.map((panel, p) => {
      const { image, weights } = imageOf(panel, period, terms);
      const rows = image.to > image.from ? terms : 1;
      /** Adds moments in z, of `count` functions side by side, as series in u. */
      const project = (
        moments: Float64Array,
        count: number,
        into: Float64Array,
        first: number,
        stride: number,
      ): void => {
        for (let i = 0, at = p * terms * stride + first; i < terms; i++, at += stride)
          for (let k = 0; k < rows; k++)
            for (let j = 0; j < count; j++) into[at + j] += weights[i * terms + k] * moments[k * count + j];
      };
      project(meansAbove(parts, image, 0, terms), 1, this.ruin, 0, 1);
      if (penalty) project(penaltyMeans(parts, period.loss, penalty, image, terms), 1, this.source, 0, 1);
      project(meansBeyond(parts, image, endOf(panels), terms), 1, this.matrix, columns - 1, columns);
      const band = { from: columns, to: 0 };
      panels.forEach((trial, q) => {
        const block = lossBlock(parts, image, trial, terms);
        if (!block) return;
        project(block, terms, this.matrix, q * terms, columns);
        [band.from, band.to] = [Math.min(band.from, q * terms), (q + 1) * terms];
      });
      return band;
    });
  }

  /** The matrix times a series. The value beyond the mesh is left 0. */
  applyTo(series: Float64Array): Float64Array {
    const { matrix, bands, mesh } = this;
    const [result, last] = [new Float64Array(series.length), series.length - 1];
    for (let i = 0, start = 0; i < last; i++, start += series.length) {
      const { from, to } = bands[Math.floor(i / mesh.terms)];
      let sum = matrix[start + last] * series[last];
      for (let j = from; j < to; j++) sum += matrix[start + j] * series[j];
      result[i] = sum;
    }
    return result;
  }
}

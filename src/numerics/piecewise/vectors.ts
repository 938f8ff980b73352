// Panels that hold a vector of polynomials, as a system of differential equations needs them.
import { type Matrix, above, addProduct, product, zeros } from "../linalg/matrix";
import { TERMS, restrictedBasis } from "./legendre";
import { type Panel, REAL, panelOf } from "./panel";

/** A row for each polynomial. */
export const seriesOf = ({ re, im }: Panel): Matrix => ({ rows: re.length / TERMS, columns: TERMS, re, im });

/** The same polynomials on a part of their panel. */
export function restrict(panel: Panel, from: number, to: number): Panel {
  if (panel.size === 0 || (from === panel.from && to === panel.to)) return { ...panel, from, to };
  const width = panel.to - panel.from;
  const { re, im } = product(seriesOf(panel), restrictedBasis((from - panel.from) / width, (to - from) / width));
  return panelOf({ from, to }, re, im, panel.error);
}

/** The vector of some panels' polynomials, on the interval that they have in common. */
export function stacked(panels: readonly Panel[]): Panel {
  if (panels.length === 1) return panels[0];
  const from = Math.max(...panels.map((panel) => panel.from));
  const to = Math.min(...panels.map((panel) => panel.to));
  const { re, im } = above(...panels.map((panel) => seriesOf(restrict(panel, from, to))));
  return panelOf({ from, to }, re, im, Math.max(...panels.map(({ error }) => error)));
}

/** The most by which a matrix magnifies an error: the largest sum of a row's sizes. */
function gainOf({ re, im, columns }: Matrix): number {
  let gain = 0;
  for (let at = 0, sum = 0; at < re.length; at++) {
    sum = (at % columns === 0 ? 0 : sum) + Math.abs(re[at]) + Math.abs(im[at]);
    gain = Math.max(gain, sum);
  }
  return gain;
}

/** The sum of matrix × panel over terms that share an interval. */
export function combine(...terms: (readonly [Matrix, Panel])[]): Panel {
  const [[{ rows }, interval]] = terms;
  const sum = zeros(rows, TERMS);
  let error = 0;
  for (const [matrix, panel] of terms) {
    if (panel.size === 0) continue;
    addProduct(sum, matrix, seriesOf(panel));
    error += gainOf(matrix) * (panel.error + Number.EPSILON * panel.size);
  }
  return panelOf(interval, sum.re, sum.im, error);
}

/** The real part of a panel of one polynomial, where the imaginary part is only rounding. */
export const realPart = (panel: Panel): Panel => ({ ...panel, im: REAL });

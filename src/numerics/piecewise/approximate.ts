// A function that can be evaluated, as a piecewise polynomial: on each panel, its interpolant at the Gauss nodes.
import { type Complex, abs, sub } from "../complex";
import { gaussRule } from "../gauss";
import { isZero } from "../linalg/linear";
import { zeroed } from "../pool";
import { LEAST_LEVEL } from "./convergence";
import { TERMS, interpolate } from "./legendre";
import { type Panel, REAL, endValue, panelOf, valueOn } from "./panel";
import { Piecewise, fitted } from "./piecewise";
import { type FitPlan, INSET, type PanelFit } from "./subdivision";

type ComplexFunction = (x: number) => Complex;

/** With more edges, as data have, most panels are so narrow that a few nodes will do. That saves 8% on 2,167 losses. */
const MANY_EDGES = 100;
const FEW_NODES = 6;

function seriesThrough(values: Float64Array): Float64Array {
  const series = zeroed(TERMS);
  interpolate(values, series, 0);
  return series;
}

/** The polynomial through f at `count` Gauss nodes. Its error is how far it misses f next to the ends. */
export function interpolant(f: ComplexFunction, count = TERMS): (from: number, to: number) => Panel {
  const { nodes } = gaussRule(count);
  const [valuesRe, valuesIm] = [zeroed(count), zeroed(count)];
  return (from, to) => {
    for (let i = 0; i < count; i++) ({ re: valuesRe[i], im: valuesIm[i] } = f(from + (to - from) * nodes[i]));
    const panel = panelOf({ from, to }, seriesThrough(valuesRe), isZero(valuesIm) ? REAL : seriesThrough(valuesIm));
    const missAt = (x: number): number => (x === from || x === to ? 0 : abs(sub(f(x), valueOn(panel, x))));
    const error = Math.max(missAt(from + (to - from) * INSET), missAt(from + (to - from) * (1 - INSET)));
    return { from, to, re: panel.re, im: panel.im, size: panel.size, error };
  };
}

export function approximate(f: ComplexFunction, plan: FitPlan): Piecewise {
  const full = interpolant(f);
  if ((plan.edges?.length ?? 0) <= MANY_EDGES) return fitted(full, plan);
  const quick = interpolant(f, FEW_NODES);
  return fitted((from, to) => {
    const panel = quick(from, to);
    return panel.error <= plan.tolerance * LEAST_LEVEL * panel.size ? panel : full(from, to);
  }, plan);
}

/** Makes a fit exact at 0, however singular f is there. The last term makes up the gap, which keeps the integrals. */
export function pinned(fit: PanelFit, f: ComplexFunction): PanelFit {
  let start: Complex | undefined;
  return (from, to, earlier) => {
    const panel = fit(from, to, earlier);
    if (from > 0) return panel;
    const gap = sub(endValue(panel, -1), (start ??= f(0)));
    if (!(abs(gap) < panel.size)) return panel;
    const pin = (series: Float64Array, by: number): Float64Array =>
      by === 0 ? series : series.map((term, k) => (k === TERMS - 1 ? term + by : term));
    return panelOf(panel, pin(panel.re, gap.re), pin(panel.im, gap.im), Math.max(panel.error, abs(gap)));
  };
}

export const approximatePinned = (f: ComplexFunction, plan: FitPlan): Piecewise =>
  fitted(pinned(interpolant(f), f), plan);

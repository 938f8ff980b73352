import { gaussRule } from "../numerics/gauss";
import { localOf, locate, type Panel, seriesAt, TERMS } from "../numerics/piecewise";
import type { Formulas } from "./continuous";
import type { Distribution } from "./distribution";

const { nodes, weights } = gaussRule(TERMS / 2 + 2);

const heightOn = (panel: Panel, x: number): number => Math.max(0, seriesAt(panel.re, localOf(panel, x)));

/** The integral of (x − origin)^order times the density, over a part of a panel. */
function partOf(panel: Panel, from: number, to: number, order = 0, origin = 0): number {
  let sum = 0;
  for (let i = 0; i < nodes.length && panel.size > 0; i++) {
    const x = from + (to - from) * nodes[i];
    sum += weights[i] * heightOn(panel, x) * (order === 0 ? 1 : (x - origin) ** order);
  }
  return sum * (to - from);
}

/** A density's height on some panels, and at their end beyond them. */
export function heightAt(panels: readonly Panel[], x: number): number {
  return heightOn(panels[Math.min(locate(panels, x), panels.length - 1)], x);
}

/** A density beyond its last panel, on the panels' own scale. */
export interface BeyondPanels extends Pick<Distribution, "density" | "logDensity" | "survival" | "stopLoss"> {
  /** Over all that lies beyond the panels. */
  moment(order: number): number;
}

/** The total mass of a density that has these panels from 0 on, and the law that it makes. Each tail is summed from its own end. */
export function lawOfPanels(panels: readonly Panel[], beyond: BeyondPanels): { mass: number; formulas: Formulas } {
  const end = panels.at(-1)?.to ?? 0;
  // At the start of each panel and at the end: the mass below, the mass above, and the stop-loss transform.
  const [below, above, excess] = [0, 1, 2].map(() => new Float64Array(panels.length + 1));
  const massBelow = (y: number, i = locate(panels, y)): number => below[i] + partOf(panels[i], panels[i].from, y);
  const massAbove = (y: number, i = locate(panels, y)): number => above[i + 1] + partOf(panels[i], y, panels[i].to);
  const excessOver = (y: number, i = locate(panels, y)): number =>
    excess[i + 1] + (panels[i].to - y) * above[i + 1] + partOf(panels[i], y, panels[i].to, 1, y);
  panels.forEach(({ to }, i) => (below[i + 1] = massBelow(to, i)));
  above[panels.length] = beyond.survival(end);
  excess[panels.length] = beyond.stopLoss(end);
  for (let i = panels.length - 1; i >= 0; i--) {
    above[i] = massAbove(panels[i].from, i);
    excess[i] = excessOver(panels[i].from, i);
  }
  const [mass] = above;
  const formulas: Formulas = {
    survival: (y) => (y < end ? massAbove(y) : beyond.survival(y)) / mass,
    cdf: (y) => (y < end ? massBelow(y) / mass : 1 - beyond.survival(y) / mass),
    density: (y) => (y < end ? heightAt(panels, y) : beyond.density(y)) / mass,
    logDensity: (y) => (y < end ? Math.log(heightAt(panels, y)) : beyond.logDensity(y)) - Math.log(mass),
    stopLoss: (y) => (y < end ? excessOver(y) : beyond.stopLoss(y)) / mass,
    moment: (order) =>
      panels.reduce((sum, panel) => sum + partOf(panel, panel.from, panel.to, order), beyond.moment(order)) / mass,
    mean: excess[0] / mass,
  };
  return { mass, formulas };
}

// The mesh for N. Its equation couples all panels, so they cannot be chosen from left to right as a table's are: the
// whole system is solved again after each round of lengthening or splitting.
import { ONE, abs, sub } from "../../numerics/complex";
import {
  type Interval,
  breakWithin,
  endValue,
  intervalsBetween,
  splitPoint,
  sumsOfBreaks,
} from "../../numerics/piecewise";
import { edgesBetween } from "../../numerics/quadrature";
import type { OccupationOnMesh, FarBehaviour, OccupationSystem } from "./occupation-system";
import type { Resolution } from "./resolution";
import type { SurplusStep } from "./step";

/** N is only ever integrated, so it needs less accuracy than the tables. */
const SLACK = 100;
/** A mismatch at the far end that is below this and grows again is noise. */
const SETTLED = 1e-4;
/** In typical claims. */
const FIRST_EDGES = [0.25, 1, 2, 4, 8, 16, 48];
/** In typical claims. A thinner layer is not resolved, since each factor of 8 costs a panel. */
const THINNEST = 1e-20;
/** About as many as the budget of unknowns has panels. */
const MOST_BREAKS = 48;
/** Refinement may take this many times the work of its largest system. */
const WORK = 1.5;
/** Allowed even on a mesh whose length alone has used up the budget. */
const LEAST_SPLITS = 8;
/** A panel whose error is this many times too large would fail again if it were only halved. */
const FAR_OFF = 100;
/** From one far panel to the next. */
const GROWTH = 4;

/** Where N may jump or bend. */
export const breaksOfOccupation = ({ up, down }: SurplusStep): readonly number[] =>
  sumsOfBreaks(up.plan.breaks, [...up.plan.breaks, ...down.plan.breaks.map((y) => -y)], MOST_BREAKS);

/** A mesh to start from. Gains and a slight volatility give N′ a thin layer at 0, on which ruin by oscillation rests. */
export function firstMesh({ up, down, premium, diffusion }: SurplusStep): Interval[] {
  const { unit } = down.plan;
  const edges = FIRST_EDGES.map((edge) => edge * unit);
  const layer = diffusion > 0 && up.panelAt(0).size > 0 ? Math.max(diffusion / premium, THINNEST * unit) : Infinity;
  while (edges[0] > 4 * layer) edges.unshift(edges[0] / 8);
  return intervalsBetween([0, ...edges]);
}

/** How far the last panel is from the behaviour assumed beyond it. */
function farMismatch({ spans, unknowns, panels }: OccupationOnMesh, { rests, slope }: FarBehaviour): number {
  const last = spans.length - 1;
  const value = endValue(panels[last], 1);
  const slopeOn = (i: number): number => unknowns[i].re[1] / (spans[i].to - spans[i].from);
  // Where a heavy tail's table ends, a trace of the mean is lost, and the slope settles just beside the one assumed.
  const gap = Math.min(
    Math.abs(slopeOn(last) - slope),
    slope > 0 ? 30 * Math.abs(slopeOn(last) - slopeOn(last - 1)) : Infinity,
  );
  return (gap * (spans[last].to - spans[last].from)) / abs(value) + (rests ? abs(sub(ONE, value)) : 0);
}

/** Lengthens the mesh until N has reached its far behaviour, or no finite surplus could tell. */
function extend(system: OccupationSystem, first: readonly Interval[], { tolerance }: Resolution): OccupationOnMesh {
  const { step, far } = system;
  const farthest = Math.max(step.down.plan.unit, step.up.plan.unit) * tolerance ** -2;
  let best = system.solve(first);
  for (let more = 1; farMismatch(best, far) > SLACK * tolerance; more++) {
    const spans = [...best.spans];
    let { to } = spans[spans.length - 1];
    if (to > farthest) break;
    for (let i = 0; i < more; i++) spans.push({ from: to, to: (to *= GROWTH) });
    const longer = system.solve(spans);
    // Under a thin loading the tables' own errors tilt N, and the more the longer the mesh.
    if (!far.rests && farMismatch(best, far) < Math.min(SETTLED, farMismatch(longer, far))) break;
    best = longer;
  }
  return best;
}

/** Cuts a span in two, or in three if it is far from good enough. */
function cutUp({ from, to }: Interval, excess: number, breaks: readonly number[]): Interval[] {
  const cut = splitPoint(breaks, from, to);
  const [before, after] = [breakWithin(breaks, from, cut), breakWithin(breaks, cut, to)];
  const second = before ?? after ?? (from === 0 ? cut / GROWTH : undefined);
  return intervalsBetween(edgesBetween(from, to, excess > FAR_OFF && second ? [cut, second] : [cut]));
}

/** Lengthens the mesh given, and then splits the worst panels, round by round, within a budget. */
export function solveAdaptively(
  system: OccupationSystem,
  mesh: readonly Interval[],
  resolution: Resolution,
): OccupationOnMesh {
  const { tolerance, order, unknowns } = resolution;
  let result = extend(system, mesh, resolution);
  const breaks = breaksOfOccupation(system.step);
  const { unit } = system.step.down.plan;
  const budget = Math.max(unknowns / order, result.spans.length + LEAST_SPLITS);
  for (let work = 0; work < WORK && result.spans.length < budget;) {
    const { spans, panels } = result;
    const level = panels.find(({ to }) => to >= unit)?.size ?? 0;
    const scores = panels.map(
      ({ from, to, size, error }) => (error / Math.max(size, level)) * Math.min(1, (to - from) / unit),
    );
    const ranked = [...scores].sort((a, b) => b - a);
    const least = Math.max(SLACK * tolerance, 1e-4 * ranked[0], ranked[Math.ceil((budget - spans.length) / 2)] ?? 0);
    if (!(ranked[0] > least)) break;
    result = system.solve(
      spans.flatMap((span, i) => (scores[i] > least ? cutUp(span, scores[i] / least, breaks) : span)),
    );
    work += Math.max((result.spans.length / budget) ** 3, 0.1);
  }
  return result;
}

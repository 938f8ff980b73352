import { query } from "../../functions/runtime/calculate";
import { RuinError } from "../../src/errors";
import type { PlotLine, Plot } from "../charts/plot";
import { type Figure, figureOf, type Subject } from "./evaluate";
import { evenGrid, HORIZONS_CHARTED, rounded, roundUp, timeGrid } from "./grid";
import { DEFICIT_QUANTILE, GERBER_SHIU, RUIN_WITHIN, ULTIMATE_RUIN } from "./measures";
import type { Task, TaskRun } from "./use-calculation";

const DEFICIT_STEPS = 20;
const PATHS = 20;

export type PlotTask = Task<Subject, Plot>;

/** For curves on which every point is a calculation of its own. */
async function pointByPoint(
  frame: Plot,
  label: string,
  at: (x: number) => Promise<Figure>,
  run: TaskRun<Plot>,
): Promise<Plot> {
  const values: Figure[] = [];
  const plot = (): Plot => ({ ...frame, lines: [{ label, values: [...values] }, ...frame.lines] });
  for (const x of frame.x) {
    values.push(await at(x));
    run.show(plot(), values.length / frame.x.length);
  }
  return plot();
}

/** Ruin can happen only at a review, so with reviews the times are theirs. */
function chartedTimes({ horizon, review }: Subject): number[] {
  const times = [...timeGrid(HORIZONS_CHARTED * horizon), horizon];
  const reviewed = review
    ? times.map((time) => rounded(review * Math.max(1, Math.floor(rounded(time / review)))))
    : times;
  return [...new Set(reviewed.map((time) => rounded(time)))].sort((a, b) => a - b);
}

export const ruinByTime: PlotTask = async (subject, run) => {
  const x = chartedTimes(subject);
  const ever = subject.horizonOnly ? undefined : await figureOf(ULTIMATE_RUIN, subject, run.signal);
  const frame: Plot = {
    title: "Probability of ruin against time",
    xLabel: `Time, in ${subject.unit}s`,
    x,
    format: "probability",
    focus: x.filter((time) => time <= subject.horizon).at(-1),
    lines: ever === undefined ? [] : [{ label: ULTIMATE_RUIN.label, values: x.map(() => ever) }],
  };
  return pointByPoint(
    frame,
    "Ruin by then",
    (horizon) => figureOf(RUIN_WITHIN, { ...subject, horizon }, run.signal),
    run,
  );
};

/** P(deficit > y | ruin): the Gerber-Shiu function of an indicator, over the probability of ruin. */
export const deficitTail: PlotTask = async (subject, run) => {
  const far = await figureOf(DEFICIT_QUANTILE, subject, run.signal);
  if (far instanceof RuinError) throw far;
  const ruin = await figureOf(ULTIMATE_RUIN, subject, run.signal);
  if (typeof ruin !== "number" || ruin === 0 || far === 0)
    throw new Error("Ruin leaves no deficit to chart from this surplus.");
  const x = evenGrid(roundUp(far), DEFICIT_STEPS);
  const frame: Plot = {
    title: "Distribution of the deficit",
    xLabel: "Deficit",
    x,
    format: "probability",
    lines: [],
    focus: x[DEFICIT_STEPS / 4],
  };
  const beyond = async (deficit: number): Promise<Figure> => {
    const figure = await figureOf(GERBER_SHIU, { ...subject, delta: 0, penalty: `y > ${deficit}`, w0: 0 }, run.signal);
    return typeof figure === "number" ? Math.min(1, figure / ruin) : figure;
  };
  return pointByPoint(frame, "Exceeded, given ruin", beyond, run);
};

export function pathsOfSurplus(seed: number): PlotTask {
  return async ({ model, surplus, horizon, unit }, { signal }) => {
    const paths = await query("paths", [model, surplus, horizon, PATHS, seed], signal);
    // Ruined paths come last, so that they are drawn on top.
    paths.sort((a, b) => Number(a.ruined) - Number(b.ruined));
    const x = paths.reduce((longest, { times }) => (times.length > longest.length ? times : longest), paths[0].times);
    const lines = paths.map(({ surpluses, ruined }, i): PlotLine => ({
      label: `Path ${i + 1}`,
      values: surpluses,
      colour: Number(ruined),
      look: "thin",
    }));
    const ruinedBy = (i: number): number => paths.filter(({ ruined, times }) => ruined && times.length <= i + 1).length;
    const summary: PlotLine[] = [
      { label: "Paths still solvent", values: x.map((_, i) => PATHS - ruinedBy(i)), look: "thin" },
      { label: "Paths ruined", values: x.map((_, i) => ruinedBy(i)), look: "thin" },
    ];
    return {
      title: "Sample paths of the surplus",
      xLabel: `Time, in ${unit}s`,
      x,
      format: "amount",
      level: 0,
      lines,
      summary,
    };
  };
}

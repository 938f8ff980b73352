import type { PlotLine, Plot } from "../charts/plot";
import { axisEnd, curveOf, type Figure, figureOf, type Subject } from "./evaluate";
import { evenGrid } from "./grid";
import { BY_CAUSE, GERBER_SHIU, LUNDBERG_BOUND, type Measure, RUIN_WITHIN, ULTIMATE_RUIN } from "./measures";
import type { PlotTask } from "./plots";
import type { TaskRun } from "./use-calculation";

const SURPLUS_STEPS = 50;

/** An empty plot against the surplus, whose read-out rests on the user's own. */
export async function surplusFrame(
  subject: Subject,
  signal: AbortSignal,
): Promise<Omit<Plot, "title" | "format" | "lines">> {
  const end = await axisEnd(subject, signal);
  const x = new Set([...evenGrid(end, SURPLUS_STEPS), Math.min(end, subject.surplus)]);
  return { xLabel: "Initial surplus", x: [...x].sort((a, b) => a - b), focus: subject.surplus };
}

/** Lundberg's bound and the causes of ruin, where the model has them. */
export async function companionsOf(subject: Subject, signal?: AbortSignal): Promise<Measure[]> {
  const bounded = typeof (await figureOf(LUNDBERG_BOUND, subject, signal)) === "number";
  return [...(bounded ? [LUNDBERG_BOUND] : []), ...(subject.oscillates ? BY_CAUSE : [])];
}

/** Adds the lines one by one, so that a slow one does not hold up the others. */
async function surplusPlot(
  title: string,
  measures: readonly Measure[],
  subject: Subject,
  run: TaskRun<Plot>,
): Promise<Plot> {
  const { format } = measures[0];
  const level = format === "probability" ? subject.target : undefined;
  const frame = { ...(await surplusFrame(subject, run.signal)), title, format, level };
  const curves = new Map<Measure, Figure[]>();
  const plot = (): Plot => ({
    ...frame,
    lines: measures.map((measure): PlotLine => ({ label: measure.label, values: curves.get(measure) ?? [] })),
  });
  const slowestLast = [...measures].sort((a, b) => Number(a === RUIN_WITHIN) - Number(b === RUIN_WITHIN));
  for (const measure of slowestLast) {
    curves.set(measure, await curveOf(measure, subject, frame.x, run.signal));
    run.show(plot(), curves.size / measures.length);
  }
  return plot();
}

const AGAINST_SURPLUS = "Probability of ruin against initial surplus";

/** One line, which is quick to draw. A business with reviews is judged over its horizon. */
export const mainRuin: PlotTask = (subject, run) =>
  surplusPlot(AGAINST_SURPLUS, [(subject.review ?? subject.horizonOnly) ? RUIN_WITHIN : ULTIMATE_RUIN], subject, run);

export const ruinBySurplus: PlotTask = async (subject, run) => {
  const measures = subject.horizonOnly
    ? [RUIN_WITHIN]
    : [ULTIMATE_RUIN, RUIN_WITHIN, ...(await companionsOf(subject, run.signal))];
  return surplusPlot(AGAINST_SURPLUS, measures, subject, run);
};

export const penaltyBySurplus: PlotTask = (subject, run) =>
  surplusPlot(
    "Gerber-Shiu function against initial surplus",
    [{ ...GERBER_SHIU, label: "Expected discounted penalty" }],
    subject,
    run,
  );

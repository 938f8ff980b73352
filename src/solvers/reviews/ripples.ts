// Claims of nearly one size leave ripples in the law of a loss, and so in ω. A polynomial's last terms miss fast ripples,
// and levels of effort that all miss them agree. But the law of the surplus has the same ripples, so they do not average
// out. They are therefore measured in the table itself, as what no polynomial on a panel could follow.
import { type Interval, TERMS, seriesAt } from "../../numerics/piecewise";
import { totalsAccuracy } from "../accuracy";
import type { BackwardPlan } from "./backward";
import { penaltyMeans } from "./expected-penalty";
import { type PeriodLoss, chanceAbove, meansAbove, partsOf, pointAt } from "./loss";
import { innerEnds } from "./transition";

/** Where a panel is probed: at multiples of the golden ratio, with which no ripple keeps step. */
const PROBES = Array.from({ length: 12 }, (_, i) => ((i + 1) * 0.618034) % 1);
/** Against Sparre Andersen's identity, unresolved ripples changed the value by less than this share of their height. */
const EFFECT = 1 / 3;

/** How far the diffuse tail strays from its polynomial on an interval, as a share of the whole tail. */
function heightOn(loss: PeriodLoss, { from, to }: Interval): number {
  const series = meansAbove([loss], { from, to }, 0, TERMS).map((moment, k) => (2 * k + 1) * moment);
  const missAt = (x: number): number => chanceAbove([loss], from + (to - from) * x) - seriesAt(series, 2 * x - 1);
  const miss = PROBES.reduce((sum, x) => sum + Math.abs(missAt(x)), 0) / PROBES.length;
  return Math.min(miss / chanceAbove(partsOf(loss), from), 1) || 0;
}

/**
 * The ripples on each panel, over V's size there and over the promised error; and the relative error that those above 1
 * leave. The time that the surplus spends on a panel goes roughly as its width over that size.
 */
export function ripplesOf(plan: BackwardPlan, sizes: readonly number[]): { excesses: number[]; unresolved: number } {
  const [{ loss, advance }, { model, reviews, discount, penalty }] = [plan.periodAt(0), plan.problem];
  let [ruin, rippled] = [0, 0];
  const excesses = plan.mesh.panels.map((panel, i) => {
    if (reviews === 1 || loss.mass === 0) return 0;
    const [from, to] = innerEnds(panel, plan.periodAt(0))
      .map(advance)
      .sort((a, b) => a - b);
    const share = (discount * Math.abs(penaltyMeans(partsOf(loss), loss, penalty, pointAt(from))[0])) / sizes[i];
    const ripples = share * heightOn(loss, { from, to });
    const excess = ripples / totalsAccuracy(model.compound);
    ruin += (panel.to - panel.from) * share;
    if (excess > 1) rippled += (panel.to - panel.from) * ripples;
    return excess;
  });
  return { excesses, unresolved: (EFFECT * rippled) / ruin || 0 };
}

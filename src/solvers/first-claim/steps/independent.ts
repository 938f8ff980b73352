import { cached } from "../../../cache";
import type { Distribution } from "../../../distributions/distribution";
import { type Complex, ZERO, add, scale } from "../../../numerics/complex";
import { memoisedUpTo } from "../../../numerics/memo";
import {
  type Correlated,
  type FitPlan,
  type PanelFit,
  Piecewise,
  approximate,
  correlationFit,
  fitted,
  differencesOfBreaks,
  sortedBreaks,
} from "../../../numerics/piecewise";
import { forcingOf } from "../../forcing";
import type { Penalty } from "../../question";
import { forcingTable, survivalTable } from "../../tables";
import { type Resolution, byArea, planOf } from "../resolution";
import type { StepSource, StepTails } from "../step";
import type { Rise } from "./rise";
import { plainMeasure } from "./tables";

/** A rise and a claim that are independent. The step is a sum of these. */
export interface IndependentPart {
  readonly rise: Rise;
  readonly claims: Distribution;
}

/** More than a table has, but for data. */
const KEPT_PANELS = 2000;

/** A finer resolution tries all the panels of a coarser one again, so those of both tails and a source are kept. */
const keptFit = cached(6, (pairs: readonly Correlated[]): PanelFit => {
  const fit = correlationFit(pairs);
  const kept = memoisedUpTo(KEPT_PANELS, (from: number, to: number) => fit(from, to, []));
  return (from, to) => kept(from, to);
});

/** x ↦ Σ ∫ f(x + s) m(ds) over the pairs. */
function sumOfCorrelations(
  pairs: readonly Correlated[],
  resolution: Resolution,
  adjust = (plan: FitPlan): FitPlan => plan,
): Piecewise {
  const unit = Math.min(...pairs.map(([, curve]) => curve.plan.unit));
  const breaks = sortedBreaks(
    pairs.flatMap(([measure, curve]) => differencesOfBreaks(curve.plan.breaks, measure.breaks)),
  );
  return fitted(keptFit(pairs), adjust(planOf(resolution, unit, breaks)));
}

/** The source when the surplus before ruin is fixed: the rise must end exactly there. */
function impulseSource(
  parts: readonly IndependentPart[],
  penalty: Penalty,
  x: number,
  resolution: Resolution,
): StepSource {
  const masses = parts.map(({ claims }) => forcingOf(claims, penalty).impulse?.mass ?? 0);
  const summed = (term: (rise: Rise) => Complex): Complex =>
    parts.reduce((sum, { rise }, i) => add(sum, scale(term(rise), masses[i])), ZERO);
  const breaks = differencesOfBreaks(sortedBreaks([x]), sortedBreaks(parts.flatMap(({ rise }) => rise.measure.breaks)));
  const plan = { ...planOf(resolution, parts[0].claims.typical, breaks), edges: breaks };
  return {
    curve: approximate((u) => (u < x ? summed(({ density }) => density(x - u)) : ZERO), plan),
    impulse: parts[0].rise.atZero && { at: x, mass: summed(({ atZero = ZERO }) => atZero) },
  };
}

export function tailsOfParts(parts: readonly IndependentPart[], resolution: Resolution): StepTails {
  const noise = Math.max(...parts.map(({ rise }) => rise.noise));
  return {
    up: sumOfCorrelations(
      parts.map(({ rise, claims }) => [plainMeasure(claims), rise.tail]),
      resolution,
      (plan) => byArea(plan, noise),
    ),
    down: sumOfCorrelations(
      parts.map(({ rise, claims }) => [rise.measure, survivalTable(claims)]),
      resolution,
    ),
    source(penalty) {
      if (penalty.kind === "density" && penalty.surplus !== undefined) {
        return impulseSource(parts, penalty, penalty.surplus, resolution);
      }
      const pairs = parts.map(({ rise, claims }): Correlated => {
        const expected = forcingTable(claims, penalty);
        return [rise.measureFor?.(expected) ?? rise.measure, expected];
      });
      return { curve: sumOfCorrelations(pairs, resolution) };
    },
  };
}

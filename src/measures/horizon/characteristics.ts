import { cached } from "../../cache";
import { type Estimate, type Tolerance, UNKNOWN } from "../../numerics/estimate";
import { periodFor } from "../../numerics/inversion/contour";
import { pairwiseExtrapolated, refined } from "../../numerics/lattice/refinement";
import { CUBIC } from "../../numerics/lattice/stencil";
import { hasSeparableDependence } from "../../solvers/accuracy";
import { ruinAfter } from "../../solvers/characteristics";
import { workOf } from "../../solvers/characteristics/jumps";
import { flowOf, pathOf } from "../../solvers/characteristics/path";
import { processOf } from "../../solvers/process";
import type { Answer, Method, Solution } from "../../solvers/question";
import { type Ruin, fastestRate } from "./problem";
import { dipOf, withSlightVolatility } from "./slight-volatility";
import { allowedError } from "./tolerance";

// ψ(u, t) by ever shorter steps in time along the path of the premium.

const METHOD: Method = {
  name: "Steps in time along the path of the premium",
  source: "Kolmogorov's backward equation, by the method of characteristics",
};

/** Interpolations on the finest lattice, which is about two seconds. Each phase of a node takes this many besides its jumps. */
const MOST_WORK = 4e8;
const WORK_OF_A_NODE = 4;
const FEWEST_STEPS = 8;
/** On the first lattice. Interpolation reads a little past the nodes that are still updated, so some lie beyond those asked for. */
const SPARE_NODES = 4;
/** In standard deviations, the most by which a volatility lifts the surplus. */
const VOLATILE_RISE = 6;
/** In a step, the rule is stable up to about twice this chance of a jump, of a new phase, or of diffusing to another node. */
const MOST_CHANCE = 1 / 4;
/** Gains may take the surplus above the last node. The error from that is held to this part of the tolerance. */
const SHARE_OF_TOP = 1 / 4;

/** For ruin by any cause. Undefined unless the waits, with any dependence, have phases. */
export function byCharacteristics({ model }: Ruin, horizon: number, tolerance: Tolerance): Solution | undefined {
  const { claims, gains, volatility } = model;
  const flow = flowOf(model, dipOf(model));
  const income = flow.rateAt(0) * horizon;
  if (!model.waits?.phases || !hasSeparableDependence(model) || !(income > 0)) return undefined;
  const phases = processOf(model).waits;
  const events = (fastestRate(model) + (gains?.rate ?? 0)) * horizon;
  const widest = Math.min(claims.typical, flow.ceiling / FEWEST_STEPS);
  const firstSteps = Math.ceil(Math.max(FEWEST_STEPS, events / MOST_CHANCE, income / widest));
  const ofPhase = WORK_OF_A_NODE + phases.initial.length / 4 + (gains ? workOf(gains.sizes) : 0);
  const work = phases.laws.reduce((sum, law) => sum + workOf(law), ofPhase * phases.initial.length);
  const curveOf = cached(16, (top: number, rate: number, halvings: number) => {
    const steps = firstSteps * 2 ** halvings;
    const [step, mostNodes] = [horizon / steps, MOST_WORK / (work * steps)];
    const [path, width] = [pathOf(flow, step, top, steps + SPARE_NODES * 2 ** halvings, mostNodes), step * rate];
    if (!path || path.nodes.length <= CUBIC.points || !(path.nodes[path.nodes.length - 1] < 2 * mostNodes * width))
      return undefined;
    const isStable = path.nodes.every((x) => volatility ** 2 <= MOST_CHANCE * step * flow.rateAt(x) ** 2);
    return isStable ? ruinAfter({ model, phases, path, step, width }, steps) : undefined;
  });
  const atClaims = (u: number): Estimate => {
    const least = periodFor(
      Math.max(u + VOLATILE_RISE * volatility * Math.sqrt(horizon), income / 4),
      1,
      income,
      Math.SQRT2,
    );
    const rate = flow.rateAt(Math.min(least, flow.ceiling) / 2);
    const valueOn = (rise: number, halvings: number): number =>
      curveOf(Math.min(least + rise, flow.ceiling), rate, halvings)?.(u) ?? NaN;
    // A lattice is of use only if the fourth is within reach too.
    const isInReach = (rise: number): boolean =>
      pathOf(flow, horizon / firstSteps, least + rise, firstSteps, MOST_WORK / (64 * work * firstSteps)) !== undefined;
    const missedAbove = (rise: number): number => (gains ? 2 * Math.abs(valueOn(rise, 0) - valueOn(2 * rise, 0)) : 0);
    let rise = gains ? gains.rate * horizon * gains.sizes.typical + gains.sizes.upperQuantile(0.01) : 0;
    while (isInReach(rise) && missedAbove(rise) > SHARE_OF_TOP * allowedError(tolerance, valueOn(rise, 0))) rise *= 2;
    if (!isInReach(rise) || Number.isNaN(missedAbove(rise))) return UNKNOWN;
    const onLattice = (halvings: number): Estimate | undefined => {
      const value = valueOn(rise, halvings);
      return Number.isNaN(value) ? undefined : { value, error: Math.sqrt(firstSteps * 2 ** halvings) * Number.EPSILON };
    };
    const { value, error } = refined(pairwiseExtrapolated(onLattice), 2, tolerance);
    return { value, error: error + missedAbove(rise) };
  };
  const ruin = withSlightVolatility(model, horizon, tolerance, atClaims);
  return { at: (u): Answer => ({ ...ruin(u), imaginary: 0, method: METHOD }) };
}

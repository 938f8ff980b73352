// The most likely law of a family, where no formula gives it. A maximum counts only if it is above the likelihood at
// every edge of the family, so the place where a search happened to stop is never returned.
import { RuinError, orRefusal, unavailable } from "../../errors";
import { EXPONENTIAL } from "../exponential";
import { type Family, stretchedValue } from "../family";
import { PARETO1 } from "../pareto";
import { UNIFORM } from "../uniform";
import { WEIBULL } from "../weibull";
import { byDifferences, maximise, type Objective, type SearchEnd, VALUE_NOISE, type Vector } from "./newton";
import { meanLogLikelihood, type Observations } from "./observations";
import type { Parametrisation } from "./parametrisations";
import type { Sample } from "./sample";

/** What a message says of each law at an edge. */
const AT_EDGE = new Map<Family, string>([
  [EXPONENTIAL, "an exponential law, since the data's tail is too light. Fit an exponential, gamma or Weibull law."],
  [WEIBULL, "a Weibull law. Fit that instead."],
  [PARETO1, "a Pareto1 law. Fit that instead."],
  [UNIFORM, "a uniform law, at a shape of -1: the amounts end too abruptly, or are too few."],
]);
const ELSEWHERE = "the edge of the family, where a parameter is 0, infinite or too extreme to use. Fit another family.";

/** Whether a value is above another by more than rounding could explain. */
export const isClearlyAbove = (value: number, other: number): boolean => value > other + 100 * VALUE_NOISE;

/** The best maximum that the starts lead to, and the highest value of any search that found none. */
export function searchFrom(
  starts: readonly Vector[],
  objectiveOn: (observations: Observations) => Objective,
  sample: Sample,
): { maximum?: SearchEnd; unsettled: number } {
  const [coarse, fine] = [sample.coarse(), sample.fine()].map(objectiveOn);
  const ends = starts.map((start) => maximise(coarse, start));
  const [best] = ends.filter(({ isMaximum }) => isMaximum).sort((a, b) => b.value - a.value);
  const refined = best ? [maximise(fine, best.at, coarse)] : [];
  const failures = [...ends, ...refined].filter(({ isMaximum }) => !isMaximum);
  return {
    maximum: refined.find(({ isMaximum }) => isMaximum),
    unsettled: Math.max(...failures.map(({ at }) => fine.value(at))),
  };
}

function searchFamily({ family, values, starts }: Parametrisation, sample: Sample): ReturnType<typeof searchFrom> {
  const objectiveOn = (observations: Observations): Objective =>
    byDifferences((at) => {
      const law = orRefusal(() => family.forms[0].create(values(at)));
      const value = law instanceof RuinError ? NaN : meanLogLikelihood(law, observations);
      return Number.isFinite(value) ? value : -Infinity;
    });
  return searchFrom(starts, objectiveOn, sample);
}

function supremum(parametrisation: Parametrisation, sample: Sample): number {
  const { maximum, unsettled } = searchFamily(parametrisation, sample);
  return Math.max(maximum?.value ?? -Infinity, unsettled);
}

/** The maximum-likelihood values of a family's first form, in the unit of money. Throws #N/A where there are none. */
export function searchedValues(parametrisation: Parametrisation, sample: Sample): number[] {
  const { family, values, edges = [] } = parametrisation;
  const { maximum, unsettled } = searchFamily(parametrisation, sample);
  const atEdges = edges.map((edge) => supremum(edge, sample));
  const atBestEdge = Math.max(...atEdges);
  // A search may also stall just short of the maximum that another start found, so it need only not be higher.
  if (maximum && isClearlyAbove(maximum.value, atBestEdge) && !isClearlyAbove(unsettled, maximum.value)) {
    return values(maximum.at).map((value, i) => stretchedValue(value, family.forms[0].parameters[i].unit, sample.unit));
  }
  // A law within one unit of log-likelihood is as good as the edge itself.
  const edge = (unsettled - atBestEdge) * sample.size < 1 ? edges[atEdges.indexOf(atBestEdge)] : undefined;
  const limit = (edge && AT_EDGE.get(edge.family)) ?? ELSEWHERE;
  throw unavailable(`No ${family.name} law fits best: the likelihood keeps rising towards ${limit}`);
}

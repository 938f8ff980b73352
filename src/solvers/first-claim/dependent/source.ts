// The source h under a copula or a joint density: from the step's lower tail where the penalty allows, and otherwise
// as the penalty expected given the wait, integrated over the wait.
import { cached } from "../../../cache";
import type { Distribution } from "../../../distributions/distribution";
import { unavailable } from "../../../errors";
import { breaksInSecond } from "../../../model/switches";
import { type Complex, ZERO, complex, scale } from "../../../numerics/complex";
import {
  type FitPlan,
  Piecewise,
  approximate,
  approximatePinned,
  correlate,
  differencesOfBreaks,
  incrementsOf,
  measureOf,
  sortedBreaks,
} from "../../../numerics/piecewise";
import { type ClaimLaw, forcingOf } from "../../forcing";
import type { Penalty } from "../../question";
import { tightPlan } from "../../tables";
import { ifFew } from "../resolution";
import type { StepSource } from "../step";
import { discountBy } from "../steps/rise";
import { isRough } from "./copula";
import { type ClaimGiven, type Statistic, type WaitAndClaim, atomsGiven } from "./coupling";
import { expectationOf } from "./expectation";

/** So many pieces of the penalty speak for all that follow. */
const LOOK_AHEAD = 12;
/** A penalty that starts this far above its expectation would cancel in the sum. */
const STEEPEST_START = 1e3;
/** In the accuracy that is aimed at: the tolerance of the two nested integrals, of their table, and its stated error. */
const NESTED = { integrals: 0.01, table: 0.2, error: 0.05 };
/** The stated error is then within the tightest promise under dependence, which is 1e-8. */
const FINEST_AIM = 1e-7;

/**
 * For a penalty in the deficit alone, h(u) = ∫ down(u + y) w(dy) takes no further integral over the wait. Undefined for
 * other penalties, and where the claims' tail outlasts the range of floating-point numbers.
 */
export function deficitSource(down: Piecewise, claims: Distribution, penalty: Penalty): StepSource | undefined {
  if (penalty.kind !== "expression" || penalty.w.usesFirst) return undefined;
  const { w } = penalty;
  const expected = Math.abs(forcingOf(claims, penalty).at(0));
  const breaks = breaksInSecond(w.switches, 0, claims.typical);
  const table = approximate((y) => complex(w.evaluate(0, y)), {
    ...tightPlan(claims.typical, breaks),
    pointwise: false,
  });
  const panels = table.panelsWhile(
    (from) => claims.survival(from) > 0 && from < 1e150 * claims.typical && table.panelAt(from).size < 1e290,
  );
  const end = panels.at(-1)?.to ?? 0;
  if (panels.length === 0 || panels[0].size > STEEPEST_START * expected) return undefined;
  if (panels[panels.length - 1].size * claims.survival(end) > 1e-12 * expected) return undefined;
  const whole = measureOf(incrementsOf(panels, ZERO), breaks);
  const last = whole.pieces.filter(({ from }) => from <= Math.max(breaks.at(-1) ?? 0, claims.typical)).length;
  const ahead = whole.ahead.map((_, i) =>
    whole.pieces.slice(i, Math.max(i, last) + LOOK_AHEAD).reduce((sum, { size }) => sum + size, 0),
  );
  const measure = { ...whole, ahead };
  const moved = differencesOfBreaks(down.plan.breaks, breaks);
  const plan = { ...down.plan, tolerance: 2 * down.plan.tolerance, breaks: moved, edges: ifFew(moved) };
  return { curve: approximatePinned((u) => correlate(measure, down, u), plan) };
}

const notWithPenalty = (feature: string, remedy: string): Error =>
  unavailable(
    `No solver combines ${feature} with a penalty in both x and y, or one that is infinite at y = 0. ` +
      `Split the penalty, ${remedy}, or simulate with GSSIM.`,
  );

/** ω given the wait, and the mass of its impulse if it has one. */
const statisticsOf = cached(4, (claims: Distribution, penalty: Penalty, tolerance: number) => {
  const { typical, min, max, hasDensity, kinks, tailRate, partLandmarks } = claims;
  let current: ClaimGiven = claims;
  // The marginal law, with its probabilities taken from whichever conditional law is current.
  const law: ClaimLaw = {
    ...{ typical, min, max, hasDensity, kinks, tailRate, partLandmarks },
    quantile: (p) => claims.quantile(p),
    upperQuantile: (p) => claims.upperQuantile(p),
    survival: (y) => current.survival(y),
    density: (y) => current.density(y),
    movingKinks: () => current.movingKinks?.() ?? [],
    logDensity: (y) => Math.log(current.density(y)),
    get atoms() {
      return atomsGiven(claims, (y) => current.survival(y));
    },
  };
  const given =
    (compute: (surplus: number) => number): Statistic =>
    (surplus, claim) => {
      current = claim;
      return compute(surplus);
    };
  const { at, impulse, breaks } = forcingOf(law, penalty, tolerance);
  return { at: given(at), impulse, breaks, mass: given(() => forcingOf(law, penalty).impulse?.mass ?? 0) };
});

/** For any penalty. `planFor` gives the plan of h from the breaks of ω, and `promised` is the model's accuracy. */
export function conditionalSource(
  law: WaitAndClaim,
  delta: Complex,
  penalty: Penalty,
  planFor: (breaks: readonly number[]) => FitPlan,
  promised: number,
): StepSource {
  const { claims, premium } = law;
  const accuracy = Math.max(promised, FINEST_AIM);
  const tolerance = NESTED.integrals * accuracy;
  const { at, impulse, breaks, mass } = statisticsOf(claims, penalty, tolerance);
  const plan = planFor(breaks);
  if (impulse) {
    // The premium must take the surplus exactly to the impulse. Without one, the surplus must be there already.
    const after = (t: number): Complex =>
      t > 0 && premium > 0 ? scale(discountBy(delta).at(t), law.weighted(t, mass, impulse.at) / premium) : ZERO;
    const edges = sortedBreaks([...breaks, ...(plan.edges ?? [])]);
    return {
      curve: approximate((u) => after((impulse.at - u) / premium), { ...plan, edges }),
      impulse: premium > 0 ? undefined : { ...impulse, mass: expectationOf(law, { at: mass }, delta)(impulse.at) },
    };
  }
  if (penalty.kind !== "expression" || (law.knowsTails && !penalty.w.usesSecond)) {
    return { curve: approximatePinned(expectationOf(law, { at, breaks }, delta), plan) };
  }
  if (isRough(claims)) throw notWithPenalty("a copula and this many claim amounts", "fit a distribution with RUINFIT");
  if (law.hasPoles) throw notWithPenalty("a Clayton theta below -0.5", "take another copula");
  // This table is too dear to be made anew for each resolution, so its error is stated rather than measured.
  const nested = expectationOf(law, { at, breaks, tolerance }, delta);
  return {
    curve: approximatePinned(nested, { ...plan, tolerance: NESTED.table * accuracy }),
    error: NESTED.error * accuracy,
  };
}

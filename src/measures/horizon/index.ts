import { cached } from "../../cache";
import { hasGammaClock } from "../../distributions/compound";
import type { Distribution } from "../../distributions/distribution";
import type { Model } from "../../model/model";
import { type Tolerance, UNKNOWN } from "../../numerics/estimate";
import { place } from "../../numerics/lattice/span";
import { targetAccuracy } from "../../solvers/accuracy";
import { isAnyCause } from "../../solvers/double-transform";
import { DOMAINS, covers } from "../../solvers/domains";
import { hasSmoothTransform } from "../../solvers/double-transform/wiener-hopf";
import { firstAccurate } from "../../solvers/in-turn";
import { stateCount } from "../../solvers/process";
import type { Answer, Method, Solution } from "../../solvers/question";
import { withTableError } from "../../solvers/solve";
import { byCharacteristics } from "./characteristics";
import { byClaimSums } from "./claim-sums";
import { bySeal } from "./seal";
import { byDoubleInversion } from "./double-inversion";
import { harmonicsOf } from "./harmonics";
import { byLatticeInversion } from "./lattice-inversion";
import { type Ruin, claimCount, renewalBookOf, tickOf } from "./problem";
import { bySingleInversion } from "./single-inversion";
import { MARGIN } from "./tolerance";
import { hasClosedForm } from "./transform-in-time";

// Which method finds ψ(u, t) for which model, and in what order they are tried. docs/methods/horizon.md has the table.

/** Undefined where the method does not apply. */
type HorizonMethod = (ruin: Ruin, horizon: number, tolerance: Tolerance) => Solution | undefined;

const AT_ONCE: Method = {
  name: "With a volatility, ruin from a surplus of 0 is immediate",
  source: "The model itself",
};
const OUT_OF_REACH: Method = {
  name: "The claims by the horizon cannot use up the surplus",
  source: "The model itself",
};
const NO_ANSWER: Solution = { at: () => ({ ...UNKNOWN, imaginary: 0, method: OUT_OF_REACH }) };

/** The work of the sums of claims grows with the number of sizes. */
const FEW_SIZES = 200;
/** With more claims than this by the horizon, kinks and steps hardly slow an inversion, and lattices grow long. */
const FEW_CLAIMS = { ofFewSizes: 200, onTicks: 20, withKinks: 15, withDearWaits: 100 };
/** With up to this many states and smooth laws, a solver is quicker than a lattice or a Wiener-Hopf factor. */
const FEW_STATES = 12;

const hasFewSizes = (law: Distribution): boolean => !law.hasDensity && law.atoms.values.length <= FEW_SIZES;
const hasKinks = ({ kinks, atoms }: Distribution): boolean => kinks.length > 0 || atoms.values.some((y) => y > 0);
const isExplicit = ({ compound, gains }: Model): boolean => compound !== undefined && !gains;
const isClustered = ({ compound }: Model): boolean => compound !== undefined && hasGammaClock(compound);

/** ψ has kinks or waves, which a Fourier series resolves slowly. */
function isSharp(model: Model, horizon: number): boolean {
  const { claims, waits, gains, premium } = model;
  if (premium.kind === "variable" && premium.breaks.length > 0) return true;
  return [claims, waits, gains?.sizes].some((law) => law && hasKinks(law)) || harmonicsOf(model, horizon).length > 0;
}

const hasQuickSolver = (model: Model, horizon: number): boolean =>
  stateCount(model) <= FEW_STATES && !isSharp(model, horizon);

/** Where the double transform is explicit, a lattice goes first only for a few sizes. */
function isSmallBook(model: Model, horizon: number): boolean {
  const count = claimCount(model, horizon);
  if (isClustered(model)) return false;
  if (hasFewSizes(model.claims)) return count < FEW_CLAIMS.ofFewSizes;
  if (tickOf(model) > 0) return count < FEW_CLAIMS.onTicks;
  // The Wiener-Hopf factor asks for the transform of such waits anew at each of its points and nodes.
  const hasDearWaits = model.waits && !model.compound && (model.gains || !hasSmoothTransform(model.waits));
  if (hasDearWaits) return count < FEW_CLAIMS.withDearWaits;
  return !isExplicit(model) && count < FEW_CLAIMS.withKinks && isSharp(model, horizon);
}

const seal: HorizonMethod = ({ model }, horizon, tolerance) => {
  const book = renewalBookOf(model, horizon);
  return book && model.compound && isSharp(model, horizon) ? bySeal(book, tolerance) : undefined;
};

const claimSums: HorizonMethod = ({ model }, horizon, tolerance) => {
  const book = renewalBookOf(model, horizon);
  if (!book || !hasFewSizes(model.claims) || model.claims.max === 0) return undefined;
  const hasPlainWaits = book.waits.atoms.values.length === 0 || (book.tick > 0 && !model.dependence);
  return hasPlainWaits ? byClaimSums(book, tolerance) : undefined;
};

/** The two methods for any claims. They keep to the models that are solved, and to Poisson claims and gains of a few sizes. */
const anyClaims =
  (turn: 0 | 1 | 2): HorizonMethod =>
  (ruin, horizon, tolerance) => {
    const { model } = ruin;
    const isSolved = DOMAINS.some(({ solver }) => covers(solver, { model }));
    const areFew = hasFewSizes(model.claims) && (!model.gains || hasFewSizes(model.gains.sizes));
    if (!(isSolved || (areFew && model.compound)) || hasQuickSolver(model, horizon)) return undefined;
    const methods = areFew ? [byCharacteristics, byLatticeInversion] : [byLatticeInversion, byCharacteristics];
    if (turn < 2) return methods[turn](ruin, horizon, tolerance);
    // Amid waves a near miss gets more work, since the single inversion that follows would take far longer.
    return harmonicsOf(model, horizon).length > 0 ? byLatticeInversion(ruin, horizon, tolerance, true) : undefined;
  };

/** Under a `rate cv`, all methods but the double inversion read the table of a cluster's law. Its error counts once. */
const fromTable =
  (method: HorizonMethod): HorizonMethod =>
  (ruin, horizon, tolerance) => {
    const solution = method(ruin, horizon, tolerance);
    return solution && withTableError(ruin.model, solution);
  };

const ON_LATTICES = [seal, claimSums, anyClaims(0), anyClaims(1), anyClaims(2)].map(fromTable);
const singleInversion = fromTable(bySingleInversion);

function methodsFor(ruin: Ruin, horizon: number): HorizonMethod[] {
  const { model, counted } = ruin;
  // With dependence and many states, a closed form took up to 0.7 s for each node.
  if (hasClosedForm(ruin) && (!model.dependence || stateCount(model) <= FEW_STATES)) return [singleInversion];
  if (!isExplicit(model) && !isClustered(model) && hasQuickSolver(model, horizon)) return [singleInversion];
  const lattices = isAnyCause(model, counted) ? ON_LATTICES : [];
  return isSmallBook(model, horizon)
    ? [...lattices, byDoubleInversion, singleInversion]
    : [byDoubleInversion, ...lattices, singleInversion];
}

/** A surplus that the claims cannot use up by the horizon, since they are bounded or the first comes later. */
function safeSurplus({ claims, waits, premium, volatility, barrier }: Model, horizon: number): number {
  if (!waits || waits.min === 0 || volatility > 0 || premium.kind !== "constant" || premium.rate < 0) return Infinity;
  const { index, offset } = place(horizon, waits.min);
  // Without an atom at their least, the waits almost surely add up to more.
  const most = offset === 0 && index > 0 && waits.cdf(waits.min) === 0 ? index - 1 : index;
  if (most === 0) return 0;
  return barrier === undefined ? most * Math.max(claims.max - premium.rate * waits.min, 0) : Infinity;
}

/** The probability of ruin by a finite horizon when it is watched always, by the first method that is accurate enough. */
export const ruinByHorizon = cached(8, (ruin: Ruin, horizon: number, tolerance: Tolerance): Solution => {
  const { model, counted } = ruin;
  const safe = safeSurplus(model, horizon);
  const best = firstAccurate(
    methodsFor(ruin, horizon).map((method) => () => method(ruin, horizon, tolerance) ?? NO_ANSWER),
    { relative: targetAccuracy(model, true), absolute: MARGIN * tolerance.absolute },
  );
  return {
    at(u: number): Answer {
      if (u === 0 && model.volatility > 0)
        return { value: counted.byOscillation, imaginary: 0, error: 0, method: AT_ONCE };
      if (u >= safe) return { value: 0, imaginary: 0, error: 0, method: OUT_OF_REACH };
      const answer = best.at(u);
      // A value lost in its own error would show digits that mean nothing.
      const size = Math.abs(answer.value);
      return size <= answer.error ? { ...answer, value: 0, error: answer.error + size } : answer;
    },
  };
});

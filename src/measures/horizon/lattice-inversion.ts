import { lazy } from "../../cache";
import { limitOf } from "../../numerics/acceleration";
import { type Complex, ZERO, sub } from "../../numerics/complex";
import { type Estimate, type Tolerance, UNKNOWN } from "../../numerics/estimate";
import { better } from "../../numerics/estimate-arithmetic";
import { type Abscissa, coefficientsOf, inverseAt } from "../../numerics/inversion/single";
import { refined } from "../../numerics/lattice/refinement";
import { latticeTransformOf } from "../../solvers/lattice-transform";
import { type WalkOnCircle, cappedGains, onShortestCircle, reaching } from "../../solvers/lattice-transform/circle";
import type { Answer, Method, Solution } from "../../solvers/question";
import { type Ruin, tickOf } from "./problem";
import { abscissaOf } from "./single-inversion";
import { withSlightVolatility } from "./slight-volatility";
import { allowedError } from "./tolerance";

// The single inversion, with Spitzer's identity on a lattice in place of a solver. Every node uses the same lattice, so
// its error is that of a slightly different model, and the inversion does not magnify it. Of each finer lattice only
// the change is inverted, which is small and so takes few nodes.

const METHOD: Method = {
  name: "Spitzer's identity on ever finer lattices, inverted in time by a Fourier series",
  source: "Spitzer (1956); Grübel (1991); for the inversion, Abate and Whitt (1992)",
};

/** In horizons. With the damping, it keeps both the magnified rounding and what wraps around near 1e-13. */
const PERIOD = 4;
const DAMPING = 30;
/** Points times nodes over all lattices, which is about three seconds of work. */
const MOST_WORK = 6e6;
/** So many times the work buys up to three more lattices. They help if the last change is within so many tolerances. */
const SECOND_TRY = { effort: 4, reach: 400 };
/** In widths, how far a lattice blurs a kink. Claims whose quartiles lie within this part of a width make kinks, as atoms do. */
const BLURRED = 8;
/** The lattice's filter is of the order 8. A lower one also covers the change in the height of a wave. */
const FADING_ORDER = 6;
/** Hardly a series ends before the first of these, and none goes on after the second. */
const TERMS = { fewest: 40, most: 1500 };

/** The probability that a claim ruins by the horizon, on one lattice after another while the work allows. */
function* onLattices(
  walk: WalkOnCircle,
  point: Abscissa,
  u: number,
  tolerance: Tolerance,
  effort: number,
): Generator<Estimate, undefined> {
  let coarser: (node: number) => Complex = () => ZERO;
  let [value, error, slope, workLeft] = [0, 0, 0, effort * MOST_WORK];
  const { claims } = walk.model;
  const spread = claims.atoms.values.length > 0 ? 0 : claims.quantile(0.75) - claims.quantile(0.25);
  let fewestTerms = 0;
  for (let level = 0; ; level++) {
    // The first two lattices leave enough work for the third.
    const reserve = Math.max(0, 8 / 2 ** level - 2) * TERMS.fewest;
    const lattice = latticeTransformOf(walk, level, workLeft / (TERMS.fewest + reserve));
    if (!lattice) return;
    const finer = lattice.at(u);
    // The change holds only as much of a wave as the coarser lattice had smoothed away.
    const harmonics = point.harmonics.map(({ frequency, lag }) => ({
      frequency,
      lag: level > 0 ? lag * Math.min(1, ((frequency * lattice.width) / walk.premium) ** FADING_ORDER) : lag,
    }));
    // A second try asks more of the coarsest series, whose terms are cheap, and less of the changes.
    const absolute = Math.max(effort * allowedError(tolerance, value), error) / 4;
    const mostTerms = Math.min(TERMS.most, workLeft / lattice.work - reserve);
    if (mostTerms < fewestTerms) return;
    const inverse = inverseAt(
      walk.time,
      { ...point, harmonics, slope },
      { relative: tolerance.relative / effort, absolute, ample: absolute, fewestTerms, mostTerms },
    );
    const change = inverse((count) =>
      coefficientsOf(walk.time, count, (node) => ({ value: sub(finer(node), coarser(node)), error: lattice.rounding })),
    );
    // A long series may have met a kink that this lattice blurs. The next change is then a spike that no shorter one shows.
    const resolution = (walk.premium * walk.time.period) / change.count;
    fewestTerms = spread < lattice.width / BLURRED && resolution < BLURRED * lattice.width ? change.count : 0;
    [coarser, slope, value, error] = [finer, change.slope, value + change.value, error + change.error];
    workLeft -= change.count * lattice.work;
    yield { value, error: error + change.noise + Math.exp(-DAMPING) + cappedGains(walk, point.x) * Math.abs(value) };
  }
}

/** The error may be far above the last change, where an earlier lattice was too coarse. */
interface Settled extends Estimate {
  readonly lastChange: number;
}

/** A pole of a density leaves a fractional power of the width at a surplus of 0, which extrapolation takes out. */
function settled(lattices: Iterator<Estimate, undefined>, mayExtrapolate: boolean, tolerance: Tolerance): Settled {
  const values: number[] = [];
  let [limit, lastChange] = [UNKNOWN, Infinity];
  const next = (): Estimate | undefined => {
    const estimate = limit.error <= allowedError(tolerance, limit.value) ? undefined : lattices.next().value;
    if (!estimate) return undefined;
    lastChange = Math.abs(estimate.value - (values.at(-1) ?? Infinity)) + estimate.error;
    values.push(estimate.value);
    if (mayExtrapolate) {
      const { value, error } = limitOf(values);
      limit = { value, error: error + estimate.error };
    }
    return estimate;
  };
  return { ...better(refined(next, 3, tolerance), limit), lastChange };
}

/** For ruin by any cause. Undefined unless the premium is a constant above 0, with no barrier. */
export function byLatticeInversion(
  { model }: Ruin,
  horizon: number,
  tolerance: Tolerance,
  isSecondTry = false,
): Solution | undefined {
  const { claims, waits, premium, barrier } = model;
  if (!waits || barrier !== undefined || premium.kind !== "constant" || !(premium.rate > 0)) return undefined;
  // ψ would be a staircase in u, whose steps may be too narrow for any lattice to show.
  if (!claims.hasDensity && waits.atoms.values.length > 0) return undefined;
  const tick = tickOf(model);
  const point = abscissaOf(model, horizon, tick);
  const time = { period: PERIOD * Math.max(point.x, tick), damping: DAMPING, tick };
  const shortest = lazy(() => onShortestCircle({ model, waits, premium: premium.rate, time }));
  const attempt = (u: number, effort: number): Settled =>
    settled(onLattices(reaching(shortest(), u), point, u, tolerance, effort), u === 0, tolerance);
  const ruin = withSlightVolatility(model, horizon, tolerance, (u) => {
    // For a second try, the lattices of the first are still cached.
    const { value, error, lastChange } = attempt(u, 1);
    const isNear = lastChange < SECOND_TRY.reach * allowedError(tolerance, value);
    return better({ value, error }, isSecondTry && isNear ? attempt(u, SECOND_TRY.effort) : undefined);
  });
  return { at: (u): Answer => ({ ...ruin(u), imaginary: 0, method: METHOD }) };
}

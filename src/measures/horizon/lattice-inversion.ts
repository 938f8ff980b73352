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
): Generator<Estimate, undefined> {
  let coarser: (node: number) => Complex = () => ZERO;
  let [value, error, slope, workLeft] = [0, 0, 0, MOST_WORK];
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
    const absolute = Math.max(allowedError(tolerance, value), error) / 4;
    const mostTerms = Math.min(TERMS.most, workLeft / lattice.work - reserve);
    const inverse = inverseAt(
      walk.time,
      { ...point, harmonics, slope },
      { ...tolerance, absolute, ample: absolute, mostTerms },
    );
    const change = inverse((count) =>
      coefficientsOf(walk.time, count, (node) => ({ value: sub(finer(node), coarser(node)), error: lattice.rounding })),
    );
    [coarser, slope, value, error] = [finer, change.slope, value + change.value, error + change.error];
    workLeft -= change.count * lattice.work;
    yield { value, error: error + change.noise + Math.exp(-DAMPING) + cappedGains(walk, point.x) * Math.abs(value) };
  }
}

/** A pole of a density leaves a fractional power of the width at a surplus of 0, which extrapolation takes out. */
function settled(lattices: Iterator<Estimate, undefined>, mayExtrapolate: boolean, tolerance: Tolerance): Estimate {
  const values: number[] = [];
  let limit = UNKNOWN;
  const next = (): Estimate | undefined => {
    const estimate = limit.error <= allowedError(tolerance, limit.value) ? undefined : lattices.next().value;
    if (estimate && mayExtrapolate) {
      values.push(estimate.value);
      const { value, error } = limitOf(values);
      limit = { value, error: error + estimate.error };
    }
    return estimate;
  };
  return better(refined(next, 3, tolerance), limit);
}

/** For ruin by any cause. Undefined unless the premium is a constant above 0, with no barrier. */
export function byLatticeInversion({ model }: Ruin, horizon: number, tolerance: Tolerance): Solution | undefined {
  const { claims, waits, premium, barrier } = model;
  if (!waits || barrier !== undefined || premium.kind !== "constant" || !(premium.rate > 0)) return undefined;
  // ψ would be a staircase in u, whose steps may be too narrow for any lattice to show.
  if (!claims.hasDensity && waits.atoms.values.length > 0) return undefined;
  const tick = tickOf(model);
  const point = abscissaOf(model, horizon, tick);
  const time = { period: PERIOD * Math.max(point.x, tick), damping: DAMPING, tick };
  const shortest = lazy(() => onShortestCircle({ model, waits, premium: premium.rate, time }));
  const ruin = withSlightVolatility(model, horizon, tolerance, (u) =>
    settled(onLattices(reaching(shortest(), u), point, u, tolerance), u === 0, tolerance),
  );
  return { at: (u): Answer => ({ ...ruin(u), imaginary: 0, method: METHOD }) };
}

import type { Distribution } from "../../distributions/distribution";
import { latticeMasses } from "../../distributions/lattice-law";
import type { Model } from "../../model/model";
import { type Complex, ZERO, add, complex, conj, mul, scale, shift } from "../../numerics/complex";
import { type Contour, nodeOf } from "../../numerics/inversion/contour";
import { powerOfTwo, realFourier, termOf } from "../../numerics/lattice/fft";
import { SURPLUS_SHARE, TILT } from "./spitzer";

// The circle on which the walk of the surplus from claim to claim is factorised, and the income along it:
//   Z(s) = cs + σ²s²/2 + ν (E[exp(sG)] − 1), for the premium, the volatility and the gains.

/** The surplus must not rise around the circle. Chernoff's bound at this tilt over the circle puts that below 1e-13. */
const RISE_TILT = 60;
/** A gain counts as no more than this part of the circle. */
const GAIN_SHARE = 1 / 4;
/** On fewer points the filter would disturb the total mass. */
const FEWEST_POINTS = 1024;
const POINTS_TO_A_CLAIM = 4;
/** No lattice could resolve the premium on a longer circle. */
const MOST_PERIODS = 2 ** 40;

/** A model with a constant premium above 0, on a circle in the surplus and a contour in time. */
export interface WalkOnCircle {
  readonly model: Model;
  readonly waits: Distribution;
  readonly premium: number;
  readonly time: Contour;
  /** The circle is as long as the premium of so many periods in time, which is a power of 2. */
  readonly periods: number;
}

/** At a node in time, and the node k of the circle. */
export type StepTransform = (node: number, k: number) => Complex;

export const lengthOf = ({ premium, time, periods }: WalkOnCircle): number => periods * premium * time.period;

export const nodeAt = (walk: WalkOnCircle, k: number, tilt = TILT): Complex =>
  scale(complex(tilt, 2 * Math.PI * k), 1 / lengthOf(walk));

/** The transform of masses on a circle of so many points, which are damped by exp(−tilt) over the whole of it. */
export const tiltedFourier = (masses: Float64Array, points: number, tilt: number): Float64Array =>
  realFourier(
    masses.map((mass, j) => mass * Math.exp((-tilt * j) / points)),
    points,
  );

/** Remembers the transform of a real measure, whose values at −k are the conjugates. */
export function withConjugates(term: (k: number) => Complex): (k: number) => Complex {
  const known: Complex[] = [];
  return (k) => (k < 0 ? conj((known[-k] ??= term(-k))) : (known[k] ??= term(k)));
}

/** Z at the nodes of a tilt. The gains are put on the lattice, since their own transform may not exist there. */
export function incomeOf(walk: WalkOnCircle, points: number, tilt: number): (k: number) => Complex {
  const { gains, volatility } = walk.model;
  const masses = gains && latticeMasses(gains.sizes, lengthOf(walk) / points, GAIN_SHARE * lengthOf(walk));
  const spectrum = masses && tiltedFourier(masses, points, -tilt);
  return withConjugates((k) => {
    const s = nodeAt(walk, k, tilt);
    const fromGains = spectrum ? scale(shift(conj(termOf(spectrum, k)), -1), gains.rate) : ZERO;
    return add(mul(s, shift(scale(s, volatility ** 2 / 2), walk.premium)), fromGains);
  });
}

/** The walk on the shortest circle that holds the rises of the surplus. It is endless if none does. */
export function onShortestCircle(walk: Omit<WalkOnCircle, "periods">): WalkOnCircle {
  for (let periods = RISE_TILT / walk.time.damping; periods < MOST_PERIODS; periods *= 2) {
    const rise = incomeOf({ ...walk, periods }, FEWEST_POINTS, RISE_TILT)(0).re;
    if (rise <= nodeOf(walk.time, 0).re * (1 + 1e-9)) return { ...walk, periods };
  }
  return { ...walk, periods: Infinity };
}

/** The walk on a circle that is long enough for a surplus too. */
export function reaching(walk: WalkOnCircle, u: number): WalkOnCircle {
  const doublings = Math.max(0, Math.ceil(Math.log2(u / SURPLUS_SHARE / lengthOf(walk))));
  return { ...walk, periods: walk.periods * 2 ** doublings };
}

/** The points of the coarsest lattice. Claims with atoms make ψ jump in u a tick's premium apart, which it must show. */
export function firstPoints(walk: WalkOnCircle): number {
  const { claims } = walk.model;
  const jumpsApart = (claims.atoms.values.length > 0 && walk.premium * walk.time.tick) || Infinity;
  return Math.max(
    FEWEST_POINTS,
    powerOfTwo((POINTS_TO_A_CLAIM * lengthOf(walk)) / Math.min(claims.typical, jumpsApart)),
  );
}

/** A bound on the chance that a gain by this time counts as less than it is. */
export function cappedGains(walk: WalkOnCircle, time: number): number {
  const { gains } = walk.model;
  return gains ? gains.rate * time * gains.sizes.survival(GAIN_SHARE * lengthOf(walk)) : 0;
}

// From a measure's spectrum on a circle to its tails. The listed atoms are taken out of the spectrum and added back
// exactly. Times (sinh(s/2) / (s/2))ⁿ, with s = ln z, the rest is the spectrum of the nth differences of the measure's
// nth integral, so summing n times gives that integral at the lattice points: a tail for n = 1, a stop-loss for n = 2.
import { cached, lazy } from "../../cache";
import type { Stream } from "../../distributions/compound";
import { discrete } from "../../distributions/discrete";
import type { Atoms, Distribution } from "../../distributions/distribution";
import { type Complex, abs, div, exp, expm1, mul, scale } from "../../numerics/complex";
import type { Estimate } from "../../numerics/estimate";
import { inverseRealFourier, realFourier, sequenceOf, termOf } from "../../numerics/lattice/fft";
import { LINEAR } from "../../numerics/lattice/stencil";
import { totalWeight } from "./atoms";
import { type TotalCircle, filterAt } from "./circle";
import { STENCIL } from "./claims";

/** Rounding adds up through three transforms and an exponential; measured, it stays under half of this. */
const ROUNDING = 8 * Number.EPSILON;
/** An amount typed at an atom may fall this much short of the sum that the atom was found as. */
export const TIE = 1e-12;

/** Over the amounts up to x, and over those above it. */
export interface BothSides {
  readonly below: Estimate;
  readonly above: Estimate;
}

/** The listed atoms of a measure, as a law and its mass. */
interface ListedAtoms {
  readonly law: Distribution;
  readonly mass: number;
}

/** What one lattice says of the law of the total S, or of the measure E[one stream's total; S ∈ dx]. */
export class LatticeTails {
  private readonly whole: Float64Array;
  private readonly spectrum: Float64Array;
  private readonly mass: number;
  private readonly atomic?: ListedAtoms;
  private readonly means = lazy(() => this.circle.meansOf(this.stream));
  private readonly sums = [lazy(() => this.summed(1)), lazy(() => this.summed(2))];
  readonly shareOf = cached(1, (stream: Stream, atoms: Atoms) => new LatticeTails(this.circle, atoms, stream));

  /** `atoms` are some of the measure's. */
  constructor(
    private readonly circle: TotalCircle,
    atoms: Atoms,
    private readonly stream?: Stream,
  ) {
    this.spectrum = this.whole = stream ? circle.shareSpectrum(stream) : circle.spectrum;
    this.mass = stream ? this.means().capped : 1;
    const { width, layout, tilt, isExact } = circle;
    // An atom beyond these is no atom of the capped claims, or is too far away to matter.
    const [least, most] = [layout.first + STENCIL.points, Math.floor(circle.range.floor / width) + layout.cap - 1];
    const isInside = (_: number, i: number): boolean =>
      atoms.values[i] >= least * width && atoms.values[i] < most * width;
    const inside = { values: atoms.values.filter(isInside), weights: atoms.weights.filter(isInside) };
    if (isExact || inside.values.length === 0) return;
    this.atomic = { law: discrete(inside.values, inside.weights), mass: totalWeight(inside) };
    const masses = new Float64Array(most + STENCIL.points - layout.first);
    inside.values.forEach((value, i) => STENCIL.share(masses, value / width, inside.weights[i], -layout.first));
    const tilted = new Float64Array(layout.length);
    masses.forEach((share, i) => {
      const n = layout.first + i;
      if (share !== 0) tilted[n & (layout.length - 1)] = share * Math.exp(tilt.rate * n - tilt.cumulant);
    });
    const ofAtoms = realFourier(tilted);
    this.spectrum = this.whole.map((term, i) => term - ofAtoms[i]);
  }

  /** The mass on either side of x. */
  massAround(x: number): BothSides {
    const { value, error } = this.integral(1, x);
    const isUpper = this.circle.tilt.rate > 0;
    const { law, mass = 0 } = this.atomic ?? {};
    const direct = value + (law ? mass * (isUpper ? law.survival : law.cdf)(x * (1 + TIE)) : 0);
    const near = { value: direct, error: error + ROUNDING * Math.abs(direct) };
    const far = { value: this.mass - direct, error: error + ROUNDING * this.mass };
    const [below, above] = isUpper ? [far, near] : [near, far];
    return { below, above: this.stream ? { ...above, value: above.value + this.means().excess } : above };
  }

  /** E[min(S, x)] and E[max(S − x, 0)]. The second gets back what the cap took from the claims. */
  meanAround(x: number): BothSides {
    const [{ value, error }, { capped, excess }] = [this.integral(2, x), this.means()];
    const { law, mass = 0 } = this.atomic ?? {};
    const stopLoss = law ? mass * law.stopLoss(x) : 0;
    const isUpper = this.circle.tilt.rate > 0;
    const limited = isUpper ? capped - (value + stopLoss) : x - value - (law ? stopLoss + mass * (x - law.mean) : 0);
    const above = isUpper ? value + stopLoss : capped - limited;
    return {
      below: { value: limited, error: error + ROUNDING * (isUpper ? capped : x) },
      above: { value: above + excess, error: error + ROUNDING * (isUpper ? Math.abs(above) : x + capped) },
    };
  }

  /** The integral of this order of all but the atoms, from the end of the circle that the tilt favours to x. */
  private integral(order: 1 | 2, x: number): Estimate {
    const { width, layout, tilt, isExact } = this.circle;
    const { sums, rounding } = this.sums[order - 1]();
    const point = isExact && order === 1 ? Math.floor((x * (1 + TIE)) / width) + 1 / 2 : x / width;
    // A sum from above that ends at a point stands for the integral up to half a width before it, for each order.
    const position = point - layout.first + (Math.sign(tilt.rate) * order) / 2;
    const aliasing = this.mass * tilt.aliasingAt(point) * layout.length ** (order - 1);
    const error = rounding * Math.exp(tilt.cumulant - tilt.rate * point) + aliasing;
    const unit = width ** (order - 1);
    return { value: unit * (isExact ? LINEAR : STENCIL).interpolate(sums, position), error: unit * error };
  }

  private summed(order: 1 | 2): { sums: Float64Array; rounding: number } {
    const { circle } = this;
    const { first, length } = circle.layout;
    const { rate, cumulant } = circle.tilt;
    let squares = 0;
    const spectrum = sequenceOf(this.spectrum.length / 2, (k): Complex => {
      const s = circle.logPointAt(k);
      const filter = circle.isExact ? 1 : filterAt(s.im);
      const size = abs(termOf(this.whole, k)) / this.mass;
      squares += ((filter * size * (1 + circle.exponentSizeAt(k))) / abs(s) ** order) ** 2;
      if (circle.isExact) return termOf(this.spectrum, k);
      const cell = div(mul(expm1(s), exp(scale(s, -1 / 2))), s);
      return scale(mul(termOf(this.spectrum, k), order === 1 ? cell : mul(cell, cell)), filter);
    });
    const tilted = inverseRealFourier(spectrum, length);
    const kept = Math.ceil(circle.layout.to) - first + STENCIL.points + 4;
    const sums = new Float64Array(kept);
    const count = rate > 0 ? length : kept;
    for (let step = 0, once = 0, twice = 0; step < count; step++) {
      const i = rate > 0 ? count - 1 - step : step;
      once += tilted[(first + i) & (length - 1)] * Math.exp(cumulant - rate * (first + i));
      twice += once;
      if (i < kept) sums[i] = order === 1 ? once : twice;
    }
    return { sums, rounding: (ROUNDING * this.mass * Math.sqrt(2 * squares)) / length };
  }
}

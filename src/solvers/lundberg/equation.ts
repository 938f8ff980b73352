import type { Model } from "../../model/model";
import { type Complex, ONE, ZERO, abs, add, complex, div, mul, neg, scale, shift, sub } from "../../numerics/complex";
import type { Estimate } from "../../numerics/estimate";
import { type ModelTransforms, transformsOf } from "./claim-kinds";
import type { Pole } from "./transform";

// The generalised Lundberg equation g(r) = E[exp(rY − s(r)·W)] = 1 for a claim Y and the wait W before it, with
// s(r) = δ + cr − Dr² + ν(1 − q(r)), premium c, D = σ²/2, and gains of rate ν and Laplace transform q.
// Albrecher, Gerber and Yang (2010), (3.3) and (9.4).

/** An equation g = 1 at one point. */
export interface EquationValue {
  readonly ratio: Complex;
  /** 1 − g, with its digits kept near r = 0; `slope` and `error` are its own. */
  readonly gap: Complex;
  readonly slope: Complex;
  readonly error: number;
}

/** An equation g = 1 with a root for each of the given poles of g, as Rouché's theorem has it. */
export interface RootProblem {
  at(r: Complex): EquationValue;
  readonly poles: readonly Pole[];
  /** Only the right half-plane is searched, and only its poles are given. */
  readonly rightOnly: boolean;
  /** How many of the wanted roots are known to be 0, and how often 0 is a root in all. */
  readonly zerosWanted: number;
  readonly zeros: number;
  /** The least positive root, where it has been found on the real line. */
  readonly least?: number;
}

/** Where |r| times the mean claim is below this, the leading terms are taken out of the transforms. */
const NEAR_ZERO = 0.1;
/** A slope this small beside the claims' part of it is mostly rounding. */
const LOST_SLOPE = 1e-9;

/** For a constant premium. Claims that are not rational need Re r ≤ 0, and such waits or gains need Re r ≥ 0. */
export class LundbergEquation {
  readonly premium: number;
  readonly diffusion: number;
  private readonly gainRate: number;
  private readonly claimSize: number;

  constructor(
    readonly model: Model,
    readonly delta: Complex,
    readonly transforms: ModelTransforms = transformsOf(model),
  ) {
    this.premium = model.premium.kind === "constant" ? model.premium.rate : NaN;
    this.diffusion = model.volatility ** 2 / 2;
    this.gainRate = model.gains?.rate ?? 0;
    this.claimSize = model.claims.mean < Infinity ? model.claims.mean : model.claims.typical;
  }

  /** s(r); at order 2, s(r) less the expected claims per unit time times r. */
  discount(r: Complex, order: 1 | 2 = 1): Estimate<Complex> {
    const rate = order === 1 ? this.premium : this.model.drift;
    const motion = mul(r, shift(scale(r, -this.diffusion), rate));
    const value = add(this.delta, motion);
    const size = abs(r);
    const error = (Number.EPSILON / 2) * (abs(this.delta) + size * (Math.abs(rate) + this.diffusion * size));
    const lift = this.transforms.gains?.remainder(neg(r), order);
    if (!lift) return { value, error };
    return { value: sub(value, scale(lift.value, this.gainRate)), error: error + this.gainRate * lift.error };
  }

  at(r: Complex): EquationValue {
    const s = this.discount(r);
    const z = neg(s.value);
    let ratio = ZERO;
    let inR = ZERO;
    let inZ = ZERO;
    let error = 0;
    for (const kind of this.transforms.kinds) {
      const waits = kind.waits.at(z);
      // Claims can overflow beside a pole of high order where the waits have underflowed.
      if (waits.value.re === 0 && waits.value.im === 0) continue;
      const claims = kind.claims.at(r);
      ratio = add(ratio, mul(claims.value, waits.value));
      inR = add(inR, mul(claims.slope, waits.value));
      inZ = add(inZ, mul(claims.value, waits.slope));
      error += claims.error * abs(waits.value) + waits.error * abs(claims.value);
    }
    const slope = sub(mul(inZ, this.discountSlope(r)), inR);
    error += s.error * abs(inZ);
    const nearZero = abs(r) * this.claimSize < NEAR_ZERO && abs(z) * (this.model.waits?.typical ?? 0) < 1;
    const careful = nearZero ? this.excess(r, z, s.error * abs(inZ)) : undefined;
    if (!careful || !(careful.error < error)) return { ratio, gap: sub(ONE, ratio), slope, error };
    const gap = neg(careful.value);
    const isLost = abs(slope) < LOST_SLOPE * abs(inR) && abs(r) > 0;
    return { ratio, gap, slope: isLost ? this.secant(r, gap) : slope, error: careful.error };
  }

  /** The equation s(r) = −rate, which places the poles of g that come from the waits, in the same form. */
  waitPoleEquation(r: Complex, rate: Complex): EquationValue {
    const s = this.discount(r);
    const level = add(s.value, rate);
    const motion = mul(r, shift(scale(r, -this.diffusion), this.premium));
    const quadratic = add(shift(add(this.delta, rate), this.gainRate), motion);
    const gap = div(level, quadratic);
    const quadraticSlope = shift(scale(r, -2 * this.diffusion), this.premium);
    const slope = div(sub(this.discountSlope(r), mul(gap, quadraticSlope)), quadratic);
    return { ratio: sub(ONE, gap), gap, slope, error: (s.error + Number.EPSILON * abs(rate)) / abs(quadratic) };
  }

  /** The slope of the gap near 0, from a second value of it. */
  private secant(r: Complex, gap: Complex): Complex {
    const step = scale(r, 1e-7);
    const next = add(r, step);
    return div(sub(neg(this.excess(next, neg(this.discount(next).value), 0).value), gap), step);
  }

  private discountSlope(r: Complex): Complex {
    const slope = complex(this.premium - 2 * this.diffusion * r.re, -2 * this.diffusion * r.im);
    const { gains } = this.transforms;
    return gains ? add(slope, scale(gains.at(neg(r)).slope, this.gainRate)) : slope;
  }

  /** g − 1 as a sum of small terms. At a thin loading those of first order come from the drift, as one. */
  private excess(r: Complex, z: Complex, discountError: number): Estimate<Complex> {
    const { drift, claimRate, claims } = this.model;
    const order = Math.abs(drift) < claimRate * claims.mean ? 2 : 1;
    const linear = order === 2 ? this.discount(r, 2) : undefined;
    let value = linear ? scale(linear.value, -1 / claimRate) : ZERO;
    let error = linear
      ? linear.error / claimRate + discountError * (abs(z) / claimRate + abs(r) * claims.mean)
      : discountError;
    for (const kind of this.transforms.kinds) {
      const [claimChange, waitChange] = [kind.claims.remainder(r, 1), kind.waits.remainder(z, 1)];
      const claimRest = linear ? kind.claims.remainder(r, 2) : claimChange;
      const waitRest = linear ? kind.waits.remainder(z, 2) : waitChange;
      const cross = mul(claimChange.value, waitChange.value);
      value = add(add(value, cross), add(waitRest.value, scale(claimRest.value, kind.waits.mass)));
      error += waitRest.error + claimRest.error;
      error += claimChange.error * abs(waitChange.value) + waitChange.error * abs(claimChange.value);
    }
    return { value, error };
  }
}

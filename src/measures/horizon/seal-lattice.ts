import { type Complex, ZERO, add, complex, exp, expm1, mul, scale } from "../../numerics/complex";
import { inverseRealFourier, powerOfTwo, realFourier, sequenceOf, termOf } from "../../numerics/lattice/fft";
import { place } from "../../numerics/lattice/span";

// Seal's (1974) formula, for Poisson claims on the whole numbers and a premium that adds up to `income` by the horizon t. With
// S the sum of the claims, and s the times at which the initial surplus and the premium together are a whole number n,
//   ψ(u, t) = P(S(t) > u + income) + Σ P(S(s) = n) · (1 − ψ(0, t − s)),
// and by the ballot theorem 1 − ψ(0, τ) = E[max(1 − S(τ) / premium by τ, 0)]. From one such time to the next the Fourier
// transform of claims less premium is multiplied by one factor, so each frequency is a geometric sequence, and most of
// them die out early.

/** Whatever has fallen by this many factors of e is left out. */
const FADED = 37;
/** A geometric sequence is started afresh after this many terms, so that rounding does not pile up. */
const RUN = 256;

interface LossRange {
  /** Claims less premium stays between −below and above, up to the horizon. */
  readonly below: number;
  readonly above: number;
}

/** By Chernoff's bound. */
function extentOf(masses: Float64Array, expected: number, income: number): LossRange {
  const moment = (power: number): number => masses.reduce((sum, mass, n) => sum + mass * n ** power, 0);
  const spread = Math.sqrt(2 * FADED * expected * Math.abs(moment(2)));
  const below = Math.min(income, Math.max(income - expected * moment(1), 0) + spread);
  let above = Infinity;
  for (let tilt = Math.min(1, (2 * FADED) / masses.length); ; tilt /= 1.3) {
    const growth = expected * masses.reduce((sum, mass, n) => sum + mass * Math.expm1(tilt * n), 0) - tilt * income;
    const bound = (Math.max(growth, 0) + FADED) / tilt;
    if (growth >= 0 && bound < above) above = bound;
    else if (growth >= 0 || tilt * masses.length < FADED) {
      return { below: Math.ceil(below) + 2, above: Math.ceil(Math.min(above, bound)) + 2 };
    }
  }
}

export class SealLattice {
  readonly length: number;
  private readonly extent: LossRange;
  private exponents: Float64Array | undefined;

  /** `expected` is the mean number of claims by the horizon. */
  constructor(
    private readonly masses: Float64Array,
    private readonly expected: number,
    readonly income: number,
  ) {
    this.extent = extentOf(masses, expected, income);
    this.length = powerOfTwo(Math.max(this.extent.below + this.extent.above, masses.length));
  }

  /** The number of terms that one curve takes, the FFTs counted as such. */
  cost(): number {
    let terms = 200 * this.length;
    for (let k = 0; k <= this.length / 2; k++) terms += 2 * this.lifeOf(k, this.income);
    return terms;
  }

  /** The absolute error from rounding. */
  rounding(): number {
    return 4 * Number.EPSILON * Math.sqrt(this.length + this.income);
  }

  /** ψ(n + offset, t) for n = 0, 1, 2, …, as far as it is above the rounding. The offset is in [0, 1). */
  curve(offset: number): Float64Array {
    const { index: steps, offset: rest } = place(offset + this.income, 1);
    const survival = this.survivalFromZero(steps, rest);
    const crossings = this.valuesOf((k) => this.crossingsAt(k, offset, survival));
    const atHorizon = this.valuesOf((k) => exp(add(scale(this.exponent(k), this.expected), this.turn(k * steps))));
    const curve = new Float64Array(this.extent.above);
    for (let n = curve.length - 1, tail = 0; n >= 0; tail += atHorizon[n--]) curve[n] = tail + crossings[n];
    return curve;
  }

  private valuesOf(spectrum: (k: number) => Complex): Float64Array {
    return inverseRealFourier(sequenceOf(this.length / 2 + 1, spectrum), this.length);
  }

  /** The transform at frequency k of the sum in Seal's formula. */
  private crossingsAt(k: number, offset: number, survival: Float64Array): Complex {
    const steps = survival.length;
    if (steps === 0) return ZERO;
    let sumRe = 0;
    let sumIm = 0;
    const { re: a, im: b } = this.transform(k, 1, 1);
    const life = this.lifeOf(k, steps);
    for (let start = 0; start < life; start += RUN) {
      let { re, im } = this.transform(k, start + 1 - offset, start + 1);
      for (let j = start, end = Math.min(start + RUN, life); j < end; j++) {
        const weight = survival[steps - 1 - j];
        sumRe += weight * re;
        sumIm += weight * im;
        const next = re * a - im * b;
        im = re * b + im * a;
        re = next;
      }
    }
    return complex(sumRe, sumIm);
  }

  /** 1 − ψ(0, τ) for the times τ by which the premium is j + rest, for each whole j below `steps`. */
  private survivalFromZero(steps: number, rest: number): Float64Array {
    const sums = new Float64Array(steps);
    if (steps === 0) return sums;
    const { length } = this;
    const shortfall = realFourier(
      new Float64Array(this.extent.below).map((_, n) => n + rest),
      length,
    );
    for (let k = 0; k <= length / 2; k++) {
      const weight = scale(termOf(shortfall, k), (k % (length / 2) ? 2 : 1) / length);
      const { re: a, im: b } = this.transform(k, 1, 1);
      const life = this.lifeOf(k, steps);
      for (let start = 0; start < life; start += RUN) {
        let { re, im } = mul(weight, this.transform(k, start + rest, start));
        for (let j = start, end = Math.min(start + RUN, life); j < end; j++) {
          sums[j] += re;
          const next = re * a - im * b;
          im = re * b + im * a;
          re = next;
        }
      }
    }
    const anyClaim = (this.expected / this.income) * (1 - this.masses[0]);
    return sums.map((sum, j) => (j === 0 ? Math.exp(-anyClaim * rest) : sum / (j + rest)));
  }

  /** The transform at frequency k of the claims less `steps`, at the time by which the premium is `premium`. */
  private transform(k: number, premium: number, steps: number): Complex {
    return exp(add(scale(this.exponent(k), (this.expected * premium) / this.income), this.turn(k * steps)));
  }

  private turn(multiple: number): Complex {
    return complex(0, (2 * Math.PI * (multiple % this.length)) / this.length);
  }

  private lifeOf(k: number, steps: number): number {
    const decay = (-this.exponent(k).re * this.expected) / this.income;
    return decay > 0 ? Math.min(steps, Math.ceil(FADED / decay) + 1) : steps;
  }

  /** The transform of a claim, less 1. */
  private exponent(k: number): Complex {
    return termOf((this.exponents ??= this.makeExponents()), k);
  }

  /** They are taken from the tail, to keep their digits at low frequencies. */
  private makeExponents(): Float64Array {
    const tails = new Float64Array(this.masses.length);
    for (let n = tails.length - 2; n >= 0; n--) tails[n] = tails[n + 1] + this.masses[n + 1];
    const spectrum = realFourier(tails, this.length);
    return sequenceOf(this.length / 2 + 1, (k) => mul(termOf(spectrum, k), expm1(this.turn(-k))));
  }
}

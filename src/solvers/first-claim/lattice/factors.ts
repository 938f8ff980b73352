// The Wiener-Hopf factorisation of a random walk on a lattice. With K(z) = E[exp(−δW) z^X] for the step X, 1 − K is the
// product of a factor in the powers z^j with j ≥ 0 and one in those with j ≤ 0. On a circle where |K| < 1 the terms of
// ln(1 − K) of either sign are the logarithms of the factors, and the FFT parts them (Grübel 1991).
import type { Atoms, Distribution } from "../../../distributions/distribution";
import type { Model } from "../../../model/model";
import { type Complex, ONE, ZERO, add, complex, exp, log, mul, scale, shift, sub } from "../../../numerics/complex";
import { fourier, inverseFourier, sequenceOf, termOf } from "../../../numerics/lattice/fft";
import type { AtomicStep } from "./atomic-step";
import { premiumOf } from "../step";
import { survivalTable } from "../../tables";
import { place } from "../../../numerics/lattice/span";

/** The Wiener-Hopf factors of a step on a lattice. The term for a move of j points up is tilted by exp(−tilt · j). */
interface LatticeFactors {
  /** For each part, the discounted number of its claims that meet the surplus j points up, before any fall below 0. */
  readonly visits: readonly Float64Array[];
  /** 1 less the discounted law of the descending ladder height, by its depth. */
  readonly descending: Float64Array;
}

/** The lattice, and the circle on which its transforms are taken. */
export interface LatticeCircle {
  readonly width: number;
  /** Per lattice point. It lies strictly between the two real roots of Lundberg's equation. */
  readonly tilt: number;
  /** A power of 2. */
  readonly length: number;
  /** How many terms of each factor are wanted. */
  readonly reach: number;
}

/** After this many factors of e the tilt has left nothing of a gain. */
const FADED = 32;

/** A law's atoms; or, if it has a density, its first `count` masses when each amount is shared between its neighbours. */
function spreadOnLattice(law: Distribution, width: number, count: number): Atoms {
  if (!law.hasDensity) return law.atoms;
  const table = survivalTable(law);
  const weights: number[] = [];
  for (let j = 0, before = 1; j < count && before > 1e-17; j++) {
    const beyond = table.moments(j * width, (j + 1) * width, 1).re[0];
    weights.push(before - beyond);
    before = beyond;
  }
  return { values: Float64Array.from(weights, (_, j) => j * width), weights: Float64Array.from(weights) };
}

/** Splits the logarithm of 1 − K on a circle where |K| < 1 into its terms of either sign. */
export function factorise(
  step: AtomicStep,
  model: Model,
  delta: Complex,
  { width, tilt, length, reach }: LatticeCircle,
): LatticeFactors {
  const transformOf = ({ values, weights }: Atoms, perAmount: number, discount = ZERO): Float64Array => {
    const sequence = new Float64Array(2 * length);
    const direction = Math.sign(perAmount);
    const addAt = (j: number, mass: Complex): void => {
      const at = 2 * ((length + direction * (j % length)) % length);
      const { re, im } = scale(mass, Math.exp(-tilt * direction * j));
      sequence[at] += re;
      sequence[at + 1] += im;
    };
    values.forEach((amount, i) => {
      const { index, offset } = place(Math.abs(perAmount) * amount, width);
      const mass = scale(exp(scale(discount, -amount)), weights[i]);
      addAt(index, scale(mass, 1 - offset));
      if (offset > 0) addAt(index + 1, scale(mass, offset));
    });
    return fourier(sequence);
  };
  const gain = model.gains && transformOf(spreadOnLattice(model.gains.sizes, width, Math.min(length, FADED / tilt)), 1);
  const powerAt = (m: number) => (amount: number) => {
    const { index, offset } = place(amount, width);
    const power = (j: number): Complex =>
      exp(complex(-tilt * j, (-2 * Math.PI * (((j % length) * m) % length)) / length));
    return offset > 0 ? add(scale(power(index), 1 - offset), scale(power(index + 1), offset)) : power(index);
  };
  const rises = step.parts.map((part) =>
    part.waits && !gain
      ? transformOf(part.waits, premiumOf(model), delta)
      : sequenceOf(length, (m) => step.rise(part, delta, powerAt(m), gain ? shift(termOf(gain, m), -1) : ZERO)),
  );
  const claims = step.parts.map((part) => transformOf(part.claims, -1));
  const remainder = sequenceOf(length, (m) =>
    rises.reduce((left, rise, p) => sub(left, mul(termOf(rise, m), termOf(claims[p], m))), ONE),
  );
  const logarithm = fourier(inverseFourier(sequenceOf(length, (m) => log(termOf(remainder, m)))).fill(0, length));
  const occupation = sequenceOf(length, (m) => exp(scale(termOf(logarithm, m), -1)));
  const timesOccupation = (transform: Float64Array): Float64Array =>
    inverseFourier(sequenceOf(length, (m) => mul(termOf(transform, m), termOf(occupation, m))));
  const lower = timesOccupation(remainder);
  return {
    visits: rises.map((rise) => timesOccupation(rise).slice(0, 2 * reach)),
    descending: sequenceOf(reach, (depth) => termOf(lower, (length - depth) % length)),
  };
}

import { type Complex, ONE, ZERO, abs, add, div, mul, scale, sub } from "../../numerics/complex";

// φ(u) = Σ C_k exp(−r_k u) over the roots r_k on the right. With poles β_i of the claims, Q(z) = Π (1 − z/β_i) and
// P(z) = Π (r_j − z), the conditions (3.4) and (9.6) of Albrecher, Gerber and Yang (2010) solve to
//
//   C_k = Q(r_k) / P_k(r_k) · L(P_k),   P_k(z) = P(z) / (r_k − z).
//
// L is linear, and takes Π_{i<j} (1 − z/β_i) to the mean penalty of a sum of exponentials with the rates from β_j on.
// With a volatility, the poles that come from the waits continue the list, and w0 sets what L takes them to.

/** The functional L. */
export interface PenaltyFunctional {
  /** L(h) is this times h(0), which is all of it for a constant penalty, … */
  readonly amount: number;
  /** … plus these times the coefficients of h in Newton's basis at the poles. */
  readonly means?: readonly Complex[];
}

/** Each next point is farthest from those before it. Products in this order keep their coefficients small. */
function lejaOrder(points: readonly Complex[]): number[] {
  const scores = points.map((point) => Math.log(abs(point) + Number.MIN_VALUE));
  const left = points.map((_, k) => k);
  return points.map(() => {
    const next = left.reduce((best, k) => (scores[k] > scores[best] ? k : best));
    left.splice(left.indexOf(next), 1);
    for (const k of left) scores[k] += Math.log(abs(sub(points[k], points[next])) + Number.MIN_VALUE);
    return next;
  });
}

/** The formula above for one set of roots, sorted by size. Each root is measured in the size of a pole like it. */
export class CauchySystem {
  private readonly units: number[] = [];
  private order?: number[];

  /** `poles` holds the claims' first, and as many in all as there are roots. `unitFactor` changes nothing but the rounding. */
  constructor(
    readonly roots: readonly Complex[],
    private readonly poles: readonly Complex[],
    private readonly claimPoles: number,
    unitFactor: number,
  ) {
    for (const pole of poles) this.units.push(unitFactor * abs(pole));
  }

  /** Q(z) / P(z), with the factor of one root left out if need be. */
  ratio(z: Complex, without = -1): Complex {
    const { roots, poles, units } = this;
    let value = ONE;
    for (let j = 0; j < roots.length; j++) {
      if (j < this.claimPoles) value = mul(value, div(sub(poles[j], z), poles[j]));
      if (j !== without) value = div(scale(value, units[j]), sub(roots[j], z));
    }
    return value;
  }

  /** The product over the other roots, in Newton's basis. */
  expanded(without: readonly number[]): Complex[] {
    const { roots, poles, units } = this;
    const series = [ONE];
    for (const k of (this.order ??= lejaOrder(roots))) {
      if (without.includes(k)) continue;
      let carried = ZERO;
      for (let j = 0; j < series.length; j++) {
        const coefficient = scale(series[j], 1 / units[k]);
        series[j] = add(carried, mul(coefficient, sub(roots[k], poles[j])));
        carried = mul(coefficient, poles[j]);
      }
      series.push(carried);
    }
    return series;
  }

  /** L of the product over the other roots. */
  paid({ amount, means }: PenaltyFunctional, without: readonly number[]): Complex {
    let value = scale(ONE, amount);
    for (let j = 0; j < this.roots.length; j++) {
      if (!without.includes(j)) value = mul(value, scale(this.roots[j], 1 / this.units[j]));
    }
    return means ? this.expanded(without).reduce((sum, each, j) => add(sum, mul(each, means[j])), value) : value;
  }

  /** C_k. */
  of(functional: PenaltyFunctional, k: number): Complex {
    return mul(this.ratio(this.roots[k], k), this.paid(functional, [k]));
  }

  /** A function whose poles are some of the roots, with the residues −C_k. It stays accurate where they coincide. */
  generating(functional: PenaltyFunctional, members: readonly number[]): (z: Complex) => Complex {
    const ordered = lejaOrder(members.map((k) => this.roots[k])).map((i) => members[i]);
    const steps = ordered.map((_, i) => this.paid(functional, ordered.slice(0, i + 1)));
    const newtonForm = (z: Complex): Complex =>
      ordered.reduceRight(
        (rest, k, i) => scale(add(steps[i], mul(rest, sub(this.roots[k], z))), 1 / this.units[k]),
        ZERO,
      );
    return (z) => mul(this.ratio(z), newtonForm(z));
  }
}

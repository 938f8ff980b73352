import { cached } from "../../cache";
import { type Complex, abs } from "../../numerics/complex";
import { type Contour, cumulating, nodeOf } from "../../numerics/inversion/contour";
import { zeroed } from "../../numerics/pool";
import { closedFormPremium } from "../../solvers/closed-form";
import type { Method, Solution } from "../../solvers/question";
import { solveAsTabulated } from "../../solvers/solve";
import { type Ruin, discounted } from "./problem";

/** Several horizons share a contour and ask for the same surpluses, so this many numbers are kept. */
const MOST_KEPT = 2 ** 18;
const NO_TERMS = new Float64Array(0);

export const hasClosedForm = ({ model }: Ruin): boolean => closedFormPremium(model) !== undefined;

// A contour's numerical solutions take some 20 MB, so only those in use are kept. Closed forms are small.
const numericalSolutions = cached<[TransformInTime], Solution[]>(4, () => []);
const closedSolutions = cached<[TransformInTime], Solution[]>(32, () => []);

/** The transform in time of ψ(u, ·), which is φ(u) / δ, at the nodes of one contour. */
export class TransformInTime {
  private readonly known = new Map<number, Float64Array>();
  private readonly factors: Complex[] = [];
  private readonly store: typeof closedSolutions;
  private readonly real: Solution;
  private kept = 0;

  constructor(
    private readonly ruin: Ruin,
    readonly contour: Contour,
  ) {
    this.store = hasClosedForm(ruin) ? closedSolutions : numericalSolutions;
    this.real = solveAsTabulated(discounted(ruin, nodeOf(contour, 0)));
  }

  /** At least `count` Fourier coefficients, three numbers to each: its two parts and its error. */
  termsAt(u: number, count: number): Float64Array {
    const before = this.known.get(u) ?? NO_TERMS;
    if (before.length >= 3 * count) return before;
    const { ruin, contour } = this;
    const solutions = count > 1 ? this.store(this) : [];
    const terms = zeroed(3 * count);
    terms.set(before);
    for (let k = before.length / 3; k < count; k++) {
      solutions[k] ??= k === 0 ? this.real : solveAsTabulated(discounted(ruin, nodeOf(contour, k)));
      const { value, imaginary, error } = solutions[k].at(u);
      const factor = (this.factors[k] ??= cumulating(contour, k));
      terms[3 * k] = value * factor.re - imaginary * factor.im;
      terms[3 * k + 1] = value * factor.im + imaginary * factor.re;
      terms[3 * k + 2] = error * abs(factor);
    }
    if ((this.kept += terms.length - before.length) > MOST_KEPT) {
      this.known.clear();
      this.kept = terms.length;
    }
    this.known.set(u, terms);
    return terms;
  }

  /** φ(u) at the real node, with its error added. */
  realAt(u: number): number {
    const terms = this.termsAt(u, 1);
    return (terms[0] + terms[2]) / this.factors[0].re;
  }

  /** Chernoff's bound on ψ(u, time). */
  bound(u: number, time: number): number {
    return Math.exp(nodeOf(this.contour, 0).re * time) * this.realAt(u);
  }

  /** How φ(u) is found. */
  methodAt(u: number): Method {
    return this.real.at(u).method;
  }
}

export const transformInTime = cached(16, (ruin: Ruin, contour: Contour) => new TransformInTime(ruin, contour));

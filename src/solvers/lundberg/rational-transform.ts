import type { Phases } from "../../distributions/distribution";
import { type Complex, ZERO, abs, add, complex, div, mul, sub } from "../../numerics/complex";
import type { Estimate } from "../../numerics/estimate";
import { polesOfForm } from "./poles";
import type { PhaseTransform, Pole, TransformValue } from "./transform";
import { type TriangularForm, triangularForm } from "./triangular";

/** For each phase: a real part, an imaginary part, and the sum of the sizes of the terms behind them. */
type Column = number[];

function columnOf(values: readonly Complex[]): Column {
  const column: Column = [];
  for (const value of values) column.push(value.re, value.im, abs(value));
  return column;
}

/** For any phases. It is evaluated factor by factor and never expanded. */
export class RationalTransform implements PhaseTransform {
  readonly mass: number;
  readonly poleError: number;
  private readonly form: TriangularForm;
  /** The exits, then for each phase the chance of leaving by them, then the mean time until that. */
  private readonly columns: Column[];
  private readonly work: Column;
  private readonly rounding: number;

  constructor(phases: Phases) {
    this.form = triangularForm(phases);
    this.poleError = this.form.poleError;
    const exit = columnOf(this.form.exit);
    const masses = this.resolve(ZERO, exit, exit.slice());
    this.columns = [exit, masses, this.resolve(ZERO, masses, exit.slice())];
    this.work = exit.slice();
    this.rounding = Number.EPSILON * Math.sqrt(this.form.poles.length);
    this.mass = this.averaged(masses).value.re;
  }

  get poles(): Pole[] {
    return polesOfForm(this.form);
  }

  at(z: Complex): TransformValue {
    const { value, error } = this.averaged(this.resolve(z, this.columns[0], this.work));
    const slope = this.averaged(this.resolve(z, this.work, this.work)).value;
    return { value, slope, error: error + this.form.poleError * abs(slope) };
  }

  remainder(z: Complex, order: 1 | 2): Estimate<Complex> {
    const { value, error } = this.averaged(this.resolve(z, this.columns[order], this.work));
    const power = order === 1 ? z : mul(z, z);
    const { poleError, poles } = this.form;
    const inherited = poleError > 0 ? (3 * poleError) / Math.min(...poles.map((pole) => abs(sub(pole, z)))) : 0;
    return { value: mul(power, value), error: abs(power) * (error + inherited * abs(value)) };
  }

  deflated(z: Complex, poles: readonly Complex[]): Complex[] {
    const column = this.resolve(z, this.columns[0], this.work);
    const { initial, links, poles: diagonal } = this.form;
    let vector = initial.map((_, i) => complex(column[3 * i], column[3 * i + 1]));
    return poles.map((pole) => {
      const before = vector;
      vector = before.map((value, i) =>
        div(
          links[i].reduce((sum, { to, rate }) => add(sum, mul(rate, before[to])), mul(sub(pole, diagonal[i]), value)),
          pole,
        ),
      );
      return before.reduce((sum, value, i) => add(sum, mul(initial[i], value)), ZERO);
    });
  }

  /** Back substitution; `target` may be `source`. */
  private resolve(z: Complex, source: Column, target: Column): Column {
    const { poles, links } = this.form;
    for (let i = poles.length - 1; i >= 0; i--) {
      let re = source[3 * i];
      let im = source[3 * i + 1];
      let size = source[3 * i + 2];
      for (const { to, rate } of links[i]) {
        re += rate.re * target[3 * to] - rate.im * target[3 * to + 1];
        im += rate.re * target[3 * to + 1] + rate.im * target[3 * to];
        size += (Math.abs(rate.re) + Math.abs(rate.im)) * target[3 * to + 2];
      }
      const x = poles[i].re - z.re;
      const y = poles[i].im - z.im;
      const inverse = 1 / (x * x + y * y);
      target[3 * i] = re * (x * inverse) + im * (y * inverse);
      target[3 * i + 1] = im * (x * inverse) - re * (y * inverse);
      target[3 * i + 2] = size * Math.sqrt(inverse);
    }
    return target;
  }

  private averaged(column: Column): Estimate<Complex> {
    const { initial } = this.form;
    let [re, im, size] = [0, 0, 0];
    for (let i = 0; i < initial.length; i++) {
      const weight = initial[i];
      re += weight.re * column[3 * i] - weight.im * column[3 * i + 1];
      im += weight.re * column[3 * i + 1] + weight.im * column[3 * i];
      size += (Math.abs(weight.re) + Math.abs(weight.im)) * column[3 * i + 2];
    }
    return { value: complex(re, im), error: this.rounding * size };
  }
}

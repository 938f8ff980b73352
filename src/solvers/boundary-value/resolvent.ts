// (N − T)⁻¹ on one panel, where N acts on a series and T on the phases of a wait or a gain. With T triangular it takes
// one inverse of the size of a series for each distinct rate, as in the method of Bartels and Stewart (1972).
import { complex } from "../../numerics/complex";
import {
  type Matrix,
  above,
  addTo,
  beside,
  block,
  entry,
  identity,
  kronecker,
  leftDivide,
  plusIdentity,
  product,
  times,
  zeros,
} from "../../numerics/linalg/matrix";
import { memoisedUpTo } from "../../numerics/memo";
import type { TriangularChain } from "../process/triangular";

/** Each result has the series of α Φ, and under it each row of `outflow` applied to Φ in each phase. */
export class Resolvent {
  /** The response to a source in each phase of the triangular basis. */
  private readonly byPhase: Matrix[] = [];
  /** (N + rate)⁻¹, from the two parts of the rate. */
  private readonly inverseAt: (re: number, im: number) => Matrix;

  constructor(
    private readonly chain: TriangularChain,
    operator: Matrix,
    private readonly outflow: Matrix,
  ) {
    const { phases, triangle, basis } = chain;
    const [initial, unit] = [product(chain.initial, basis), identity(operator.rows)];
    this.inverseAt = memoisedUpTo(phases + 1, (re, im) => leftDivide(plusIdentity(operator, complex(re, im)), unit));
    for (let j = 0; j < phases; j++) {
      const side = above(times(unit, entry(initial, 0, j)), kronecker(outflow, block(basis, 0, j, phases, 1)));
      for (let i = 0; i < j; i++) {
        const rate = entry(triangle, i, j);
        if (rate.re !== 0 || rate.im !== 0) addTo(side, this.byPhase[i], rate);
      }
      const { re, im } = entry(triangle, j, j);
      this.byPhase.push(product(side, this.inverseAt(-re, -im)));
    }
  }

  /** The response to a source that is weighted by this column of the chain's exits. */
  toExit(column: number): Matrix {
    const [{ rows, columns }] = this.byPhase;
    return this.byPhase.reduce(
      (sum, part, j) => addTo(sum, part, entry(this.chain.exits, j, column)),
      zeros(rows, columns),
    );
  }

  /**
   * The response to each column of `inflow` in each phase. It is written as (N + s)⁻¹ + (N − T)⁻¹ (T + s) (N + s)⁻¹,
   * so that the small chance of changing phase on a narrow panel is not lost in the rounding of the chance of staying.
   */
  toInflow(inflow: Matrix): Matrix {
    const { phases, initial, fastest, uniformised } = this.chain;
    const terms = inflow.rows;
    const staying = product(this.inverseAt(fastest, 0), inflow);
    const parts = Array.from({ length: inflow.columns }, (_, kind) => {
      const series = block(staying, 0, kind, terms, 1);
      const changed = product(beside(...this.byPhase.map((response) => product(response, series))), uniformised);
      const stayed = above(product(series, initial), kronecker(product(this.outflow, series), identity(phases)));
      return addTo(changed, stayed, 1);
    });
    return beside(...parts);
  }
}

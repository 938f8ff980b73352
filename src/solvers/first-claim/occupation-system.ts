import { type Complex, ZERO, complex } from "../../numerics/complex";
import { type ComplexArray, factorComplex } from "../../numerics/linalg/linear";
import { type Matrix, addBlock, beside, tabulate, zeros } from "../../numerics/linalg/matrix";
import {
  type Interval,
  type Kernel,
  type Panel,
  Piecewise,
  areaBeyond,
  emptyMoments,
  endValue,
  reset,
} from "../../numerics/piecewise";
import { kernelBlock, ownBlock, panelFrom, shape } from "../../numerics/volterra/galerkin";
import { addDiffusion } from "./diffusion";
import type { SurplusStep } from "./step";

/** What N does beyond the mesh: it has come to rest at 1, or it goes on with a slope. */
export interface FarBehaviour {
  readonly rests: boolean;
  readonly slope: number;
  /** The right side of the equation. */
  readonly kappa: Complex;
}

/** N on one mesh. */
export interface OccupationOnMesh {
  readonly spans: readonly Interval[];
  readonly unknowns: readonly ComplexArray[];
  readonly panels: readonly Panel[];
}

/** A tail's area below this share of its tolerance is 0 to the equation. */
const VANISHING = 1e-3;

/** Scales each equation so that its largest term is 1, given the size expected of each unknown. Pivoting goes by that. */
function balance({ re, im }: ComplexArray, side: ComplexArray, expected: readonly number[]): void {
  const size = side.re.length;
  for (let i = 0; i < size; i++) {
    let largest = 0;
    for (let j = 0, k = i * size; j < size; j++, k++) {
      largest = Math.max(largest, (Math.abs(re[k]) + Math.abs(im[k])) * expected[j]);
    }
    const factor = 1 / largest;
    for (let k = i * size; k < (i + 1) * size; k++) {
      re[k] *= factor;
      im[k] *= factor;
    }
    side.re[i] *= factor;
    side.im[i] *= factor;
  }
}

/** Where a tail that falls all the way has no area left that counts, or else `end`. */
function limitOf(tail: Piecewise, end: number): number {
  const floor = Math.max(VANISHING * tail.plan.tolerance * tail.panelAt(0).size * tail.plan.unit, 1e-300);
  for (let panel = tail.panelAt(0); panel.to < end; panel = tail.panelAt(panel.to)) {
    if (panel.size * Math.max(panel.to, tail.plan.unit) < floor) return panel.from;
  }
  return end;
}

/** Adds `weights` times the value of N after some panels, which is the sum of their jumps and their first coefficients. */
function addLevel(matrix: Matrix, top: number, weights: Matrix, panels: number, n: number): void {
  const both = beside(weights, weights);
  for (let panel = 0; panel < panels; panel++) addBlock(matrix, top, panel * n, both);
}

/** The Galerkin equations of  defect · N + premium · N′ − diffusion · N″ + ∫ T(x − s) N(ds) = κ,  on any mesh. */
export class OccupationSystem {
  /** By test and trial span. A finer mesh keeps most of its spans. */
  private readonly blocks = new Map<Interval, Map<Interval, Matrix>>();
  private readonly moments = emptyMoments();
  private limits = { up: 0, down: 0 };
  private readonly kernel: Kernel = (from, to, count) => {
    const moments = this.step.up.addTo(reset(this.moments, from, to, count), 1, this.limits.up);
    moments.from = -from;
    moments.to = -to;
    return this.step.down.addTo(moments, -1, this.limits.down);
  };

  constructor(
    readonly step: SurplusStep,
    readonly far: FarBehaviour,
    private readonly n: number,
  ) {}

  solve(spans: readonly Interval[]): OccupationOnMesh {
    const { n, step } = this;
    const size = n * spans.length;
    const end = spans[spans.length - 1].to;
    this.limits = { up: limitOf(step.up, end), down: limitOf(step.down, end) };
    const [matrix, side] = [zeros(size, size), zeros(size, 1)];
    const defect = tabulate(1, 1, () => step.defect);
    spans.forEach((test, row) => {
      spans.forEach((trial, column) => {
        const isNear = test.from - trial.to <= this.limits.up && trial.from - test.to <= this.limits.down;
        if (isNear) addBlock(matrix, row * n, column * n, this.blockOf(test, trial));
      });
      addLevel(matrix, row * n, defect, row, n);
      this.addFarEnd(matrix, side, row * n, test, end);
    });
    if (step.diffusion > 0) addDiffusion(matrix.re, side.re, spans, step.diffusion, this.far.slope);
    // Under a slight discount N grows for many orders of magnitude, and its start must keep its own digits.
    const start = step.diffusion > 0 ? 0 : 1;
    balance(
      matrix,
      side,
      spans.flatMap(({ to }) => Array<number>(n).fill(start + to / step.down.plan.unit)),
    );
    factorComplex(matrix, size)(side);
    const unknowns = spans.map((_, i) => ({
      re: side.re.subarray(i * n, i * n + n),
      im: side.im.subarray(i * n, i * n + n),
    }));
    const panels: Panel[] = [];
    spans.forEach((span, i) => panels.push(panelFrom(span, unknowns[i], i > 0 ? endValue(panels[i - 1], 1) : ZERO)));
    return { spans, unknowns, panels };
  }

  private blockOf(test: Interval, trial: Interval): Matrix {
    const { n, kernel, step } = this;
    const row = this.blocks.get(test) ?? new Map<Interval, Matrix>();
    const block =
      row.get(trial) ??
      (test === trial
        ? ownBlock(kernel, test, n, step.defect, complex(step.premium))
        : kernelBlock(kernel, test, trial, n));
    this.blocks.set(test, row.set(trial, block));
    return block;
  }

  private addFarEnd(matrix: Matrix, side: Matrix, top: number, test: Interval, end: number): void {
    const { n, far } = this;
    side.re[top] = far.kappa.re;
    side.im[top] = far.kappa.im;
    if (end - test.to >= this.limits.down) return;
    const last = this.kernel(test.from - end, test.to - end, n + 1);
    if (far.slope > 0) {
      // The slope brings the area under `down` beyond end − x, whose moments follow by parts.
      side.re[top] += far.slope * areaBeyond(this.step.down, end - test.to).value.re;
      for (let i = 0; i < n; i++) {
        for (let k = 0; k <= n; k++)
          side.re[top + i] += far.slope * (test.to - test.from) * shape(k, i + 1) * last.re[k];
      }
    }
    if (!far.rests) return;
    // At rest, N jumps at the end by 1 less its value there.
    const weights = tabulate(n, 1, (i) => complex(-last.re[i], -last.im[i]));
    addBlock(side, top, 0, weights);
    addLevel(matrix, top, weights, side.rows / n, n);
  }
}

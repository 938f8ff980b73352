// The tilted renewal equation on one lattice and the two coarser ones. g and h are shared out between neighbouring points
// so as to keep mass and mean, which makes the equation a quotient of power series, φ = h / (1 − g). Only
// φ − h − φ(0) ∫g is taken from the lattices and extrapolated to a step of 0: it is two derivatives smoother than φ,
// and the other terms are exact.
import { type Complex, ONE, abs, add, complex, div, mul, neg, scale, sub } from "../../complex";
import type { Estimate } from "../../estimate";
import { extrapolated } from "../../lattice/refinement";
import { SERIES_ERROR, divideSeries } from "../../lattice/series";
import { CUBIC, FOURTH_DIFFERENCE, coarsened } from "../../lattice/stencil";
import { PARTS } from "../../linalg/linear";
import { type Matrix, addTo, asColumn, block, copy, entry, plus, times, zeros } from "../../linalg/matrix";
import { type Panel, locate, valueAt } from "../../piecewise";
import type { PointMass } from "./equation";
import { type MassTaker, type TiltedKernel, forEachMass, tilted } from "./tilt";

/** They let the coarsest lattice interpolate at the end of the range. */
export const SPARE_CELLS = 16;
/** The error at one point can vanish by chance, so the mean over this many counts too. */
const PROBES = 256;
/** Where φ is a smaller share of its largest value, its relative error says nothing of the rest. */
const FAINT = 1e-3;
/** A surplus typed at a jump lies after it, whatever the rounding. */
const JUST_AFTER = 1 + 1e-14;

const coarsen = ({ re, im }: Matrix): Matrix => asColumn({ re: coarsened(re), im: coarsened(im) });

function runningSums(terms: Matrix): Matrix {
  const sums = copy(terms);
  for (const part of [sums.re, sums.im]) for (let n = 1; n < part.length; n++) part[n] += part[n - 1];
  return sums;
}

/** h / (1 − g), as a density. */
function quotient(g: Matrix, h: Matrix, step: number): Matrix {
  const divisor = times(g, -step);
  divisor.re[0] = step * (1 - g.re[0]);
  return asColumn(divideSeries(h, divisor));
}

/** The point at 0 holds only half a cell, so the cubic keeps clear of it. */
function interpolate({ re, im }: Matrix, position: number): Complex {
  const first = Math.max(CUBIC.firstAround(position), 1);
  return complex(CUBIC.interpolate(re, position, first), CUBIC.interpolate(im, position, first));
}

/** The solution for surpluses between a quarter of `range` and `range`. */
export class RenewalGrid {
  /** φ · exp(Ru) at the nodes, before extrapolation. */
  readonly nodes: Matrix;
  private readonly step: number;
  /** The tilted mass of g below each node, atoms aside. */
  private readonly below: Matrix;
  private readonly start: Complex;
  private readonly smoothParts: Matrix[] = [];
  private readonly typicalError: number;
  private readonly rounding: number;

  constructor(
    private readonly kernel: TiltedKernel,
    private readonly source: readonly Panel[],
    range: number,
    cells: number,
  ) {
    this.step = range / (cells - SPARE_CELLS);
    const cellMasses = zeros(cells + 2, 1);
    let [g, h] = [this.shareOut(kernel.density, kernel.atoms, cells, cellMasses), this.shareOut(source, [], cells)];
    this.below = runningSums(cellMasses);
    this.nodes = quotient(g, h, this.step);
    this.start = sub(scale(entry(this.nodes, 1), 2), entry(this.nodes, 2));
    for (let step = this.step; this.smoothParts.length < 3; step *= 2) {
      const phi = step === this.step ? this.nodes : quotient(g, h, step);
      this.smoothParts.push(addTo(plus(phi, h, -1 / step), addTo(runningSums(g), g, -1 / 2), neg(this.start)));
      [g, h] = [coarsen(g), coarsen(h)];
    }
    let [squares, count, top] = [0, 0, 0];
    for (let n = 0; n < cells; n += cells / PROBES) {
      const size = abs(entry(this.nodes, n));
      top = Math.max(top, size);
      if (n < cells / 4 || size < FAINT * top) continue;
      squares += (extrapolated(this.smoothParts.map((part, level) => entry(part, n >> level))).error / size) ** 2;
      count++;
    }
    this.typicalError = Math.sqrt(squares / count) || 0;
    this.rounding = SERIES_ERROR * top;
  }

  /** φ(u) · exp(Ru). */
  at(u: number): Estimate<Complex> {
    const { kernel, source } = this;
    const { rate, away } = kernel;
    const place = u / this.step;
    const cell = Math.floor(place);
    let { re, im } = entry(this.below, cell);
    const take: MassTaker = (x, massRe, massIm) => {
      re += tilted(massRe, rate * x);
      im += tilted(massIm, rate * x);
    };
    forEachMass(kernel.density, cell * this.step, u, this.step, take);
    const past = u * JUST_AFTER;
    for (const atom of kernel.atoms) if (atom.at <= past) take(atom.at, atom.mass.re, atom.mass.im);
    const h = valueAt(source, past);
    const exact = add(complex(tilted(h.re, rate * u), tilted(h.im, rate * u)), mul(this.start, { re, im }));
    const smooth = extrapolated(this.smoothParts.map((part, level) => interpolate(part, place / 2 ** level)));
    const value = add(div(exact, away), smooth.value);
    // A fourth difference shows a jump or kink close by, which extrapolation would not.
    const bends = FOURTH_DIFFERENCE.map((weight, i) =>
      scale(entry(this.smoothParts[0], Math.max(cell - 2, 1) + i), weight),
    );
    const error =
      Math.max(smooth.error, this.typicalError * abs(value), abs(bends.reduce(add)) / 2) +
      tilted(source[locate(source, past)]?.error ?? 0, rate * u);
    return { value, error: error + this.rounding };
  }

  /** The tilted masses over 1 less the mass at 0. `below` gets those of the panels, each at the next node. */
  private shareOut(panels: readonly Panel[], atoms: readonly PointMass[], cells: number, below?: Matrix): Matrix {
    const [{ rate, away }, { step }] = [this.kernel, this];
    const masses = zeros(cells + 2, 1);
    const shareAt = (x: number, plain: number, lattice: Float64Array, nextNode?: Float64Array): void => {
      if (plain === 0) return;
      const mass = tilted(plain, rate * x);
      // Not by a stencil, which would add 7% to a curve of data.
      const position = x / step;
      const node = Math.floor(position);
      lattice[node] += mass * (node + 1 - position);
      lattice[node + 1] += mass * (position - node);
      if (nextNode) nextNode[node + 1] += mass;
    };
    forEachMass(panels, 0, cells * step, step, (x, re, im) => {
      shareAt(x, re, masses.re, below?.re);
      shareAt(x, im, masses.im, below?.im);
    });
    for (const { at, mass } of atoms) {
      if (at < cells * step) for (const part of PARTS) shareAt(at, mass[part], masses[part]);
    }
    return times(block(masses, 0, 0, cells, 1), div(ONE, away));
  }
}

// A stream's claims on a lattice, by their tail t(n) = P(Y > n) − 1{n < 0}, in widths. Then E[z^Y] − 1 = (z − 1) Σ t(n) zⁿ,
// which keeps its digits near z = 1, where a million claims multiply it.
import { cached, derived } from "../../cache";
import type { Stream } from "../../distributions/compound";
import type { Distribution } from "../../distributions/distribution";
import { forEachMassOf } from "../../distributions/lattice-law";
import { realFourier } from "../../numerics/lattice/fft";
import { Stencil } from "../../numerics/lattice/stencil";

/**
 * It keeps eleven moments of each cell, so the lattice may be far coarser than the claims. It is centred even next to
 * 0, and so reaches below 0: a one-sided stencil would make some frequencies grow with each claim.
 */
export const STENCIL = new Stencil(12);

/** Terms at the lattice points from −`BEFORE` on. */
const BEFORE = STENCIL.points / 2;

/** The tails do not depend on the claim rate, so periods that differ by growth share them, if they are this short. */
const [KEPT_LATTICES, KEPT_CELLS] = [128, 2 ** 12];

/** Beyond this amount a claim has a chance too small for a number to hold, and its density need not be taken. */
const endOf = derived((sizes: Distribution): number => sizes.upperQuantile(1e-300));

function tailsOf(sizes: Distribution, width: number, cells: number, onPoints: boolean): Float64Array {
  const reached = Math.min(cells, Math.ceil(endOf(sizes) / width) + 1);
  const masses = new Float64Array(reached + 2 * BEFORE + 2);
  forEachMassOf(sizes, width, reached * width, (y, mass) => {
    if (onPoints) masses[BEFORE + Math.round(y / width)] += mass;
    else STENCIL.share(masses, y / width, mass, BEFORE);
  });
  let count = masses.length;
  while (count > BEFORE + 1 && masses[count - 1] === 0) count--;
  const tails = new Float64Array(count);
  for (let i = 0, below = 0; i < BEFORE; i++) tails[i] = below -= masses[i];
  for (let i = count - 2; i >= BEFORE; i--) tails[i] = tails[i + 1] + masses[i + 1];
  return tails;
}

const keptTails = derived((sizes: Distribution) =>
  cached(KEPT_LATTICES, (width: number, cells: number, onPoints: boolean) => tailsOf(sizes, width, cells, onPoints)),
);

export class LatticeClaims {
  private readonly tails: Float64Array;

  /** Claims are capped at `cells` widths. `onPoints` says that each lies on a point of the lattice, up to rounding. */
  constructor(
    readonly stream: Stream,
    width: number,
    cells: number,
    onPoints: boolean,
  ) {
    const { sizes } = stream;
    this.tails =
      cells <= KEPT_CELLS ? keptTails(sizes)(width, cells, onPoints) : tailsOf(sizes, width, cells, onPoints);
  }

  /** The number of lattice points that the claims reach. */
  get points(): number {
    return this.tails.length;
  }

  /** The expected sum of the capped claims in a unit of time, in widths. */
  get mean(): number {
    return this.stream.rate * this.tails.reduce((sum, tail) => sum + tail, 0);
  }

  /** λ (E[exp(rY)] − 1). */
  exponentAt(r: number): number {
    const { tails } = this;
    const z = Math.exp(r);
    let sum = 0;
    for (let i = tails.length - 1; i >= 0; i--) sum = sum * z + tails[i];
    return this.stream.rate * Math.expm1(r) * sum * Math.exp(-r * BEFORE);
  }

  /** λ Σ t(n) zⁿ, at z = exp(tilt − 2πik / length). */
  tailSpectrum(tilt: number, length: number): Float64Array {
    return this.spectrumOf((i) => this.tails[i], tilt, length);
  }

  /** λ E[Y z^Y], at the same z. */
  weightedSpectrum(tilt: number, length: number): Float64Array {
    return this.spectrumOf((i) => (i - BEFORE) * ((i > 0 ? this.tails[i - 1] : 0) - this.tails[i]), tilt, length);
  }

  private spectrumOf(term: (i: number) => number, tilt: number, length: number): Float64Array {
    const circle = new Float64Array(length);
    for (let i = 0; i < this.tails.length; i++) {
      circle[(i - BEFORE) & (length - 1)] += this.stream.rate * term(i) * Math.exp(tilt * (i - BEFORE));
    }
    return realFourier(circle);
  }
}

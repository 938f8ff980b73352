import { RADIUS, SAMPLES, circleAbout, seriesFrom } from "../../numerics/analytic";
import { type Complex, ONE, ZERO, abs, add, conj, div, scale, sub } from "../../numerics/complex";
import { nodeOf } from "../../numerics/inversion/contour";
import type { DoubleTransform } from "../../numerics/inversion/space-series";
import { termOf } from "../../numerics/lattice/fft";
import { polynomialAt } from "../../numerics/taylor";
import type { Cumulant } from "../cumulant";
import { ROUNDING, alongContour, explicitTransform, rootsAlong } from "./explicit";

// Interest r adds ru to the premium, and a derivative to the equation of the transform (Sundt and Teugels, 1995):
//   (δ − κ(s)) φ̂(s) = a − κ(s)/s − r (s φ̂(s))′,
// where the constant a makes φ̂ regular at the root ρ of κ = δ. In powers of r, φ̂[0] is the explicit transform and
//   φ̂[m + 1](s) = (a[m + 1] − r (s φ̂[m](s))′) / (δ − κ(s)),   a[m + 1] = r (s φ̂[m])′(ρ).
// Inverted, this is the Taylor series of ψ(u, t) in r, which converges quickly while r · t is small. The derivatives are
// carried as Taylor series in s: about ρ, which gives the constants, and about each node. The characteristics take
// interest too, but several steps for each claim, and so decline a book of 200 lognormal claims.

/** Within this many radii of ρ, dividing by δ − κ would lose more digits than the series about ρ does. */
const NEAR = 0.6;
/** The powers of r in the first sum, and those added at each level. Each uses up two terms of the series about ρ. */
const FIRST_POWERS = 7;
const MORE_POWERS = 2;

/** A function about a centre, as its Taylor series in z, where s = centre + radius · z. Two numbers to each term. */
interface LocalSeries {
  readonly centre: Complex;
  readonly radius: number;
  /** Of κ(s)/s. */
  readonly ratio: Float64Array;
  readonly kappa: Float64Array;
}

function seriesAbout(cumulant: Cumulant, centre: Complex): LocalSeries {
  const points = circleAbout(centre);
  const values = points.map((s) => cumulant.at(s));
  const ratio = seriesFrom(values.map((value, i) => div(value, points[i])));
  return { centre, radius: RADIUS * centre.re, kappa: seriesFrom(values), ratio };
}

const seriesAtNodes = alongContour<LocalSeries>((cumulant, space, k) => seriesAbout(cumulant, nodeOf(space, k)));
const seriesAtRoots = alongContour<LocalSeries>((cumulant, time, j) =>
  seriesAbout(cumulant, rootsAlong(cumulant, time, j + 1)[j].root),
);

function mirrored({ centre, radius, ratio, kappa }: LocalSeries): LocalSeries {
  const conjugate = (terms: Float64Array): Float64Array => terms.map((part, i) => (i % 2 ? -part : part));
  return { centre: conj(centre), radius, ratio: conjugate(ratio), kappa: conjugate(kappa) };
}

/** Divides the first `count` terms of a series, in place, by the series `by` with `first` for its constant term. */
function divide(terms: Float64Array, count: number, first: Complex, by: Float64Array): void {
  const inverse = div(ONE, first);
  for (let n = 0; n < 2 * count; n += 2) {
    let re = terms[n];
    let im = terms[n + 1];
    for (let i = 0; i < n; i += 2) {
      re -= terms[i] * by[n - i] - terms[i + 1] * by[n - i + 1];
      im -= terms[i] * by[n - i + 1] + terms[i + 1] * by[n - i];
    }
    terms[n] = re * inverse.re - im * inverse.im;
    terms[n + 1] = re * inverse.im + im * inverse.re;
  }
}

/** Turns the first `count` terms of φ̂, in place, into one term fewer of r (s φ̂)′. */
function differentiate(terms: Float64Array, count: number, { centre, radius }: LocalSeries, interest: number): void {
  const re = centre.re / radius;
  const im = centre.im / radius;
  for (let n = 0; n < 2 * (count - 1); n += 2) {
    const factor = (n / 2 + 1) * interest;
    terms[n] = factor * (terms[n] + re * terms[n + 2] - im * terms[n + 3]);
    terms[n + 1] = factor * (terms[n + 1] + re * terms[n + 3] + im * terms[n + 2]);
  }
}

/** The constants a[m], and the series about ρ of all that interest adds. Both sides of each division vanish at ρ. */
function aboutRoot(local: LocalSeries, interest: number, powers: number): { constants: Complex[]; added: Complex[] } {
  const constants: Complex[] = [];
  const added = Array.from({ length: SAMPLES }, () => ZERO);
  const terms = local.ratio.slice();
  for (let m = 0, count = SAMPLES - 1; m <= powers; m++, count -= 2) {
    constants.push(termOf(terms, 0));
    divide(terms.copyWithin(0, 2), count, termOf(local.kappa, 1), local.kappa.subarray(2));
    for (let n = 0; m > 0 && n < count; n++) added[n] = add(added[n], termOf(terms, n));
    differentiate(terms, count, local, interest);
  }
  return { constants, added };
}

const scratch = new Float64Array(2 * SAMPLES);

/** All that interest adds at the centre of a series. */
function addedAt(local: LocalSeries, delta: Complex, constants: readonly Complex[], interest: number): Complex {
  const gap = sub(termOf(local.kappa, 0), delta);
  let added = ZERO;
  scratch.set(local.ratio);
  for (let m = 0, count = constants.length; count > 0; m++, count--) {
    scratch[0] -= constants[m].re;
    scratch[1] -= constants[m].im;
    divide(scratch, count, gap, local.kappa);
    if (m > 0) added = add(added, termOf(scratch, 0));
    differentiate(scratch, count, local, interest);
  }
  return added;
}

/** For ruin by any cause, with no gains. */
export function transformWithInterest(cumulant: Cumulant): DoubleTransform["on"] {
  const { interest } = cumulant;
  const explicit = explicitTransform(cumulant, { byClaim: 1, byOscillation: 1 });
  return (grid) => {
    const { time, space, rows, columns, level } = grid;
    const withoutInterest = explicit(grid);
    const roots = seriesAtRoots(cumulant, time, rows);
    const above = seriesAtNodes(cumulant, space, columns).slice(0, columns);
    const nodes = [...above.slice(1).map(mirrored).reverse(), ...above];
    return (j, row) => {
      const [delta, root] = [nodeOf(time, j), roots[j]];
      const { constants, added } = aboutRoot(root, interest, FIRST_POWERS + MORE_POWERS * level);
      let squares = withoutInterest(j, row);
      for (let i = 0; i < nodes.length; i++) {
        const z = scale(sub(nodes[i].centre, root.centre), 1 / root.radius);
        const more = abs(z) < NEAR ? polynomialAt(added, z) : addedAt(nodes[i], delta, constants, interest);
        row[2 * i] += more.re;
        row[2 * i + 1] += more.im;
        squares += (SAMPLES * ROUNDING * abs(more)) ** 2;
      }
      return squares;
    };
  };
}

import { type Complex, add, complex, conj, exp, scale, sub } from "./complex";
import { fourier, sequenceOf } from "./lattice/fft";

// Taylor series of a function that is analytic in the right half-plane, as a Laplace transform is. They come from
// Cauchy's integral formula, which the trapezoidal rule turns into a Fourier transform (Lyness and Moler, 1967).

/** The circle has so many points, and its radius is this part of the way to the imaginary axis. Later terms fold back by 6e-15. */
export const SAMPLES = 64;
export const RADIUS = 0.6;
/** Each column of patches lies this many times as far from the axis as the one before. */
const COLUMN_RATIO = 1.4;
/** A patch lies within a quarter of the way to the axis from its centre, so these terms reach the rounding. */
const PATCH_TERMS = 26;

const CIRCLE = Array.from({ length: SAMPLES }, (_, i) => exp(complex(0, (2 * Math.PI * i) / SAMPLES)));

export const circleAbout = (centre: Complex): Complex[] => CIRCLE.map((z) => add(centre, scale(z, RADIUS * centre.re)));

/** From the values on a circle, the series in (s − centre) / radius. Two numbers to each term. */
export const seriesFrom = (values: readonly Complex[]): Float64Array =>
  fourier(sequenceOf(SAMPLES, (i) => scale(values[i], 1 / SAMPLES)));

/** The series about a centre, as a function. */
function patchAbout(f: (s: Complex) => Complex, centre: Complex): (s: Complex) => Complex {
  const terms = seriesFrom(circleAbout(centre).map(f)).slice(0, 2 * PATCH_TERMS);
  return (s) => {
    const z = scale(sub(s, centre), 1 / (RADIUS * centre.re));
    let [re, im] = [0, 0];
    for (let n = terms.length - 2; n >= 0; n -= 2) {
      const next = re * z.re - im * z.im + terms[n];
      im = re * z.im + im * z.re + terms[n + 1];
      re = next;
    }
    return { re, im };
  };
}

/** A dear function that is real on the real axis, for Re s ≥ `least`, by series on square patches that are made when first met. */
export function byPatches(f: (s: Complex) => Complex, least: number): (s: Complex) => Complex {
  const columns: { left: number; patches: ((s: Complex) => Complex)[] }[] = [];
  return (s) => {
    const column = Math.floor(Math.log(s.re / least) / Math.log(COLUMN_RATIO));
    const { left, patches } = (columns[column] ??= { left: least * COLUMN_RATIO ** column, patches: [] });
    const side = left * (COLUMN_RATIO - 1);
    const row = Math.floor(Math.abs(s.im) / side);
    const patch = (patches[row] ??= patchAbout(f, complex(left + side / 2, (row + 1 / 2) * side)));
    return s.im < 0 ? conj(patch(conj(s))) : patch(s);
  };
}

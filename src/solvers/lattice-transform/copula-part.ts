import { latticeMasses } from "../../distributions/lattice-law";
import { type StepTransform, type WalkOnCircle, lengthOf, tiltedFourier } from "./circle";
import { copulaTermsOf, weightedMasses } from "./copula-terms";
import { TILT } from "./spitzer";

// Each product g(a) · h(b) of a copula adds E[g(a) exp(−(δ − cs) W)] · E[h(b) exp(−sY)] to the transform K of a step. The
// values of δ − cs are evenly spaced, so one FFT gives the first factor at all of them, and another the second.

/** Numbers in the transforms of the waits, which is 24 MB. */
const MOST_KEPT = 3e6;
/** The mass beyond this is lost in the rounding. */
const FAR_TAIL = 1e-16;

/** What a copula adds to K, with no gains or volatility. Undefined where that would take too much. */
export function copulaPart(walk: WalkOnCircle, points: number, level: number): StepTransform | undefined {
  const { model, waits, time, periods } = walk;
  const [ofWaits, ofClaims] = copulaTermsOf(model, waits, level) ?? [];
  const instants = points * Math.max(2, periods / 4);
  if (!ofWaits || ofWaits.length * instants > MOST_KEPT) return undefined;
  const [width, step, count] = [lengthOf(walk) / points, (periods * time.period) / instants, ofWaits.length];
  /** The transforms of all terms side by side, for each frequency. */
  const spectraOf = (terms: readonly Float64Array[], length: number, tilt: number): Float64Array => {
    const spectra = new Float64Array((length + 2) * count);
    terms.forEach((masses, r) => {
      const spectrum = tiltedFourier(masses, length, tilt);
      for (let i = 0; i < length + 2; i++) spectra[(i - (i % 2)) * count + 2 * r + (i % 2)] = spectrum[i];
    });
    return spectra;
  };
  // Amounts past half the circle or half the period lie beyond what matters at the horizon.
  const [claimCap, waitCap] = [
    Math.min(lengthOf(walk) / 2, model.claims.upperQuantile(FAR_TAIL)),
    Math.min(time.period / 2, waits.upperQuantile(FAR_TAIL)),
  ];
  const plain = latticeMasses(model.claims, width, claimCap);
  // Each term must have no mass in all, so as to leave K(0) as it is.
  const balanced = weightedMasses(model.claims, ofClaims, width, claimCap).map((masses) => {
    const total = masses.reduce((sum, mass) => sum + mass);
    return masses.map((mass, j) => mass - total * plain[j]);
  });
  const inClaims = spectraOf(balanced, points, TILT);
  const inWaits = spectraOf(weightedMasses(waits, ofWaits, step, waitCap), instants, periods * time.damping - TILT);
  return (node, k) => {
    const n = node * periods - k;
    const [i, j, signI, signJ] = [2 * Math.abs(k) * count, 2 * Math.abs(n) * count, k < 0 ? -1 : 1, n < 0 ? -1 : 1];
    let [re, im] = [0, 0];
    for (let r = 0; r < 2 * count && j < inWaits.length; r += 2) {
      re += inClaims[i + r] * inWaits[j + r] - signI * signJ * inClaims[i + r + 1] * inWaits[j + r + 1];
      im += signJ * inClaims[i + r] * inWaits[j + r + 1] + signI * inClaims[i + r + 1] * inWaits[j + r];
    }
    return { re, im };
  };
}

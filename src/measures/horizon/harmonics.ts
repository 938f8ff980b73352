import { derived } from "../../cache";
import { laplaceExponent } from "../../distributions/compound";
import { discrete } from "../../distributions/discrete";
import type { Distribution } from "../../distributions/distribution";
import { laplaceOf } from "../../distributions/laplace";
import type { Model } from "../../model/model";
import { complex } from "../../numerics/complex";
import type { Harmonic } from "../../numerics/inversion/contour";
import { claimCount } from "./problem";

// Waits that are all but equal make ruin come in waves, and so do claims that are, as the premium covers one after
// another. A Fourier series that stops short of their frequency seems to have converged. So they are looked for in the
// laws themselves: a peak of height h in E[cos(ωY)] lasts through n claims by the factor exp(−n (1 − h)).

/** A local maximum of E[cos(frequency · Y)]. */
interface CosinePeak {
  readonly frequency: number;
  readonly height: number;
}

/** The scan covers this many multiples of the frequency of a typical amount. Later waves are too low to matter. */
const HARMONICS = 16;
const POINTS_TO_A_HARMONIC = 32;
/** A lower peak fades within a few claims, whose waves the sums see for themselves. */
const LOWEST_PEAK = 0.3;
/** Longer data is scanned by this many of its quantiles. */
const MOST_ATOMS = 256;
/** A wave that lags by less than this part of the horizon is below every tolerance. */
const LEAST_LAG = 1e-12;

const meanCosine = (law: Distribution, frequency: number): number => laplaceOf(law, complex(0, frequency)).re;

/** Such a law has no peak: it takes a dozen phases, or quartiles closer than this, to raise one. */
function isBroad(law: Distribution): boolean {
  if (law.phases) return law.phases.exit.length < 12;
  if (law.atoms.values.length > 0 || law.partLandmarks) return false;
  return law.quantile(0.75) > 1.6 * law.quantile(0.25);
}

const peaksOf = derived((law: Distribution): CosinePeak[] => {
  if (isBroad(law)) return [];
  const quantiles = (): number[] => Array.from({ length: MOST_ATOMS }, (_, i) => law.quantile((i + 0.5) / MOST_ATOMS));
  const thinned = law.atoms.values.length > MOST_ATOMS ? discrete(quantiles()) : law;
  const step = (2 * Math.PI) / POINTS_TO_A_HARMONIC / Math.max(law.typical, law.quantile(0.75));
  const heights = Array.from({ length: HARMONICS * POINTS_TO_A_HARMONIC + 2 }, (_, i) => meanCosine(thinned, i * step));
  return heights.flatMap((height, i) => {
    const [left, right] = [heights[i - 1], heights[i + 1]];
    if (!(height > LOWEST_PEAK && height > left && height >= right)) return [];
    // The top of the parabola through the three, and a little more for what it misses.
    const offset = (right - left) / (2 * (2 * height - left - right));
    return [{ frequency: (i + offset) * step, height: Math.min(1, height + (offset * (right - left)) / 4 + 1e-4) }];
  });
});

/** The rate at which a peak of one law of claims fades, through all claims, the gains and the volatility. */
function fadingRate(model: Model, law: Distribution, { frequency, height }: CosinePeak): number {
  const { compound, gains, volatility } = model;
  const cosineOf = (sizes: Distribution): number => (sizes === law ? height : meanCosine(sizes, frequency));
  const byClaims = compound
    ? -laplaceExponent(compound, complex(0, frequency), (sizes) => complex(cosineOf(sizes) - 1)).re
    : claimCount(model, 1) * (1 - height);
  return byClaims + (volatility * frequency) ** 2 / 2 + (gains ? gains.rate * (1 - cosineOf(gains.sizes)) : 0);
}

/** The waves in ψ(u, ·) that last until the horizon, slowest first. */
export function harmonicsOf(model: Model, horizon: number): Harmonic[] {
  const { claims, compound, waits, premium } = model;
  if (!waits) return [];
  const count = claimCount(model, horizon);
  // Paths without a claim make no wave.
  const harmonic = (frequency: number, depth: number, fading: number): Harmonic => ({
    frequency,
    lag: (2 * depth * Math.exp(-fading) * -Math.expm1(-count)) / frequency,
  });
  const fromWaits = peaksOf(waits).map(({ frequency, height }) => harmonic(frequency, 1, count * (1 - height)));
  const rate = premium.kind === "constant" ? premium.rate : premium.rateAt(claims.typical);
  const laws = rate > 0 ? (compound?.streams.map(({ sizes }) => sizes) ?? [claims]) : [];
  const fromClaims = laws.flatMap((law) =>
    peaksOf(law).map((peak) => {
      const depth = Math.min(1, (2 * Math.PI) / (peak.frequency * law.typical));
      return harmonic(peak.frequency * rate, depth, horizon * fadingRate(model, law, peak));
    }),
  );
  return [...fromWaits, ...fromClaims]
    .filter(({ lag }) => lag > LEAST_LAG * horizon)
    .sort((a, b) => a.frequency - b.frequency);
}

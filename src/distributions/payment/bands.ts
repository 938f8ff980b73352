import type { Distribution } from "../distribution";
import { SAFE_DIFFERENCE, expectation } from "../expectation";

/**
 * As a loss goes from `from` to `to`, its payment rises at `slope` from `start` to `end`. A list of bands is in
 * increasing order and starts at a payment of 0; between them the payment stays as it is.
 */
export interface Band {
  readonly from: number;
  readonly to: number;
  readonly slope: number;
  readonly start: number;
  readonly end: number;
}

/** A band's edges come from a few operations, so a loss this close to one, relatively, is meant to lie on it. */
const ROUNDING = 4 * Number.EPSILON;

/** The payment for a loss. */
export function paidOn(bands: readonly Band[], loss: number): number {
  const band = bands.find(({ to }) => loss < to * (1 - ROUNDING));
  if (!band) return bands.at(-1)?.end ?? 0;
  return loss > band.from * (1 + ROUNDING) ? band.start + band.slope * (loss - band.from) : band.start;
}

/** The band in which the payment rises beyond an amount; none at the largest payment or above. */
export function bandAbove(bands: readonly Band[], amount: number): Band | undefined {
  for (let i = 0; i < bands.length; i++) if (amount < bands[i].end) return bands[i];
}

/** The largest loss whose payment is at most an amount of 0 or more. */
export function lossPaying(bands: readonly Band[], amount: number): number {
  const band = bandAbove(bands, amount);
  return band ? band.from + (amount - band.start) / band.slope : Infinity;
}

/** The losses at which the payment reaches some amounts, or bends. */
export const lossLandmarks = (bands: readonly Band[], amounts: readonly number[]): number[] => [
  ...amounts.map((amount) => lossPaying(bands, amount)),
  ...bands.flatMap(({ from, to }) => [from, to]),
];

/** E[min(max(Y − from, 0), to − from)]: the mean of the part of a loss that lies between two amounts. */
export function layerMean(law: Distribution, from: number, to: number): number {
  const whole = from === 0 ? law.mean : law.stopLoss(from);
  if (to >= law.max) return whole;
  const above = law.stopLoss(to);
  if (above < (1 - SAFE_DIFFERENCE) * whole) return whole - above;
  // The difference would lose digits, or both terms are infinite.
  return expectation(law, (y) => y - from, from, [], to) + (to - from) * law.survival(to);
}

/** The mean payment for the part of a loss that lies above an amount. */
export const expectedPayment = (law: Distribution, bands: readonly Band[], above = 0): number =>
  bands.reduce(
    (sum, { from, to, slope }) => (to > above ? sum + slope * layerMean(law, Math.max(from, above), to) : sum),
    0,
  );

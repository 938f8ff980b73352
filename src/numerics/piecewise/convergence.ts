// When a polynomial is good enough. Every approximation of a known function uses this rule, which has three steps:
//
//   1. Relative error. It counts against the function's values on the panel, so that a tail keeps its digits.
//   2. Area. Next to a singularity no polynomial converges, but the area of its error does.
//   3. Plateau. Coefficients that have levelled off low are the function's own rounding, which no narrower panel
//      would remove. The idea is that of Chebfun's standardChop (Aurentz and Trefethen, 2017). Noise of a known
//      size counts in the same way, and so does the rounding of the nodes on a sliver far from 0.
import { abs } from "../complex";
import type { ComplexArray } from "../linalg/linear";
import { TERMS } from "./legendre";
import { type Panel, UNDERFLOW, endValue } from "./panel";

export interface Convergence {
  /** Relative to the values nearby. */
  readonly tolerance: number;
  /** Values near a singularity count for themselves, so step 2 is left out. */
  readonly pointwise?: boolean;
  /** The level below which errors no longer count relatively, on a panel of this width and start. */
  floor?(width: number, from: number): number;
}

/** Rounding is relative to a panel's largest value, so its smallest counts as at least this share of that. */
export const LEAST_LEVEL = 0.01;
/** A singularity takes many panels, so the area of each one's error must be this far below the tolerance. */
const AREA_MARGIN = 1e-3;
/** No plateau is higher than this share of the values: it is the tightest accuracy that any result promises. */
const HIGHEST_PLATEAU = 1e-10;
/** A polynomial magnifies the noise in its data by up to about this. */
export const NOISE_GAIN = 10;
/** A series that falls by less than this over its last four terms has levelled off. */
const LEVELLED = 0.05;
/** On a panel narrower than this share of its place, rounding a node can move a value by more than the plateau. */
const SLIVER = 1e-4;

const termOf = ({ re, im }: ComplexArray, k: number): number => Math.abs(re[k]) + Math.abs(im[k]);

/** The error of a series cut off after `count` terms. An even or odd function lacks every other term, so two count. */
export const truncationError = (series: ComplexArray, count = TERMS): number =>
  termOf(series, count - 1) + termOf(series, count - 2) / 4;

/** The error that a panel may have, when it covers `share` of its octave. */
export function allowedError(panel: Panel, share: number, { tolerance, pointwise, floor }: Convergence): number {
  const { from, to, size, noise = 0 } = panel;
  const [left, right] = [abs(endValue(panel, -1)), abs(endValue(panel, 1))];
  const ofNodes = to - from < SLIVER * to ? (Number.EPSILON * to * Math.abs(right - left)) / (to - from) : 0;
  const relative = tolerance * Math.max(Math.min(left, right), LEAST_LEVEL * size, floor?.(to - from, from) ?? 0);
  const byArea = pointwise ? 0 : (relative * AREA_MARGIN) / share;
  const hasPlateau = truncationError(panel) > LEVELLED * truncationError(panel, TERMS - 4);
  return (
    Math.max(relative, byArea, hasPlateau ? HIGHEST_PLATEAU * size : 0, NOISE_GAIN * (noise + ofNodes)) + UNDERFLOW
  );
}

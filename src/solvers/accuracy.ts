import { type CompoundProcess, hasGammaClock } from "../distributions/compound";
import type { Distribution } from "../distributions/distribution";
import { unavailable } from "../errors";
import type { Model } from "../model/model";
import type { Estimate } from "../numerics/estimate";

/** Above this relative error there is no number. */
const WORST_ACCEPTED = 1e-4;
/** Anything smaller is 0. */
export const NEGLIGIBLE = 1e-300;
/** The absolute error that is always good enough for a finite horizon. */
export const HORIZON_FLOOR = 1e-12;

const isRough = (law: Distribution): boolean => law.atoms.values.length > 0 || law.kinks.length > 0;

/** Waits and gains are rational, or absent. */
export const hasRationalIncome = ({ waits, gains }: Model): boolean =>
  (!waits || !!waits.phases) && (!gains || !!gains.sizes.phases);

/** The claim's law is a finite mixture whose weights depend on the wait: none, FGM or Boudreault. */
export const hasSeparableDependence = ({ dependence }: Model): boolean =>
  !dependence || dependence.kind === "boudreault" || (dependence.kind === "copula" && dependence.family === "FGM");

/** The claims of a model that is solved through their totals: under a `rate cv`, or at reviews. */
const totalledClaims = ({ compound, reviews }: Model): CompoundProcess | undefined =>
  compound && (reviews || hasGammaClock(compound)) ? compound : undefined;

/** The relative error that is promised for totals of claims. It looks at single claims, so no cluster is tabulated. */
export const totalsAccuracy = ({ streams }: CompoundProcess): number =>
  streams.some(({ sizes }) => isRough(sizes)) ? 1e-4 : 1e-6;

/** The absolute error that is good enough for a probability of ruin. */
export const probabilityFloor = (model: Model, finiteHorizon: boolean): number =>
  finiteHorizon || totalledClaims(model) ? HORIZON_FLOOR : NEGLIGIBLE;

/** The relative error that is promised for a model. */
export function targetAccuracy(model: Model, finiteHorizon = false): number {
  const { claims, dependence, premium } = model;
  const totalled = totalledClaims(model);
  if (totalled) return totalsAccuracy(totalled);
  if (finiteHorizon) return claims.atoms.values.length > 0 || model.waits?.atoms.values.length ? 1e-4 : 1e-6;
  if (isRough(claims) || !hasSeparableDependence(model)) return 1e-6;
  if (!hasRationalIncome(model)) return claims.phases ? 1e-8 : 1e-6;
  return claims.phases && !dependence && premium.kind === "constant" ? 1e-10 : 1e-8;
}

function inaccurate(size: number, error: number): Error {
  const reached = error < size ? `${(error / size).toPrecision(1)} of the result` : "as large as the result";
  return unavailable(
    `Accuracy not reached: the estimated error is ${reached}, and at most 0.0001 is accepted. ` +
      "Try a less extreme surplus or model, or simulate with RUINSIM or GSSIM.",
  );
}

/** The value, or #N/A when its error is above 1e-4 of it and above `floor`. */
export function accepted({ value, error }: Estimate, floor = NEGLIGIBLE): number {
  const size = Math.abs(value);
  if (size < Infinity && (error <= WORST_ACCEPTED * size || error <= floor)) return size < NEGLIGIBLE ? 0 : value;
  throw inaccurate(size, error);
}

/** Rounding can carry a probability just past 0 or 1. Anything more shows an error that the estimate has missed. */
function clipped({ value, error }: Estimate): Estimate {
  const nearest = Math.min(1, Math.max(0, value));
  return { value: nearest, error: Math.max(error, Math.abs(value - nearest)) };
}

export const acceptedProbability = (estimate: Estimate, floor = NEGLIGIBLE): number =>
  accepted(estimate.value >= 0 && estimate.value <= 1 ? estimate : clipped(estimate), floor);

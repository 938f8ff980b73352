import { memoised } from "../../cache";
import type { Distribution } from "../../distributions/distribution";
import { logExpectation } from "../../distributions/expectation";
import { landmarksOf } from "../../distributions/landmarks";
import { lossLandmarks, paidOn } from "../../distributions/payment/bands";
import { logMgf, tiltPoints, tiltedMean, weightedRemainder } from "../../distributions/tilted";
import type { Boudreault, Copula, JointDensity } from "../../model/model";
import { breaksInFirst, breaksInSecond } from "../../model/switches";
import type { Estimate } from "../../numerics/estimate";
import { integrateEstimates, sumOf } from "../../numerics/estimate-arithmetic";
import { edgesBetween, integrate } from "../../numerics/quadrature";
import type { Order } from "../../numerics/taylor";

// Expectations of exp(X), X = rY − sW, for a claim Y that depends on the wait W before it.

/** Ranks and densities below the first are cut off, and what is seen below the second tells how much that loses. */
const [LEAST, FAINT] = [1e-290, 1e-270];

/** An expectation this large is far beyond the root, and may diverge: it counts as infinite. */
const HUGE = 1e8;

/** The laws of a step, and the point at which its transform is taken. */
export interface TiltedStep {
  readonly claims: Distribution;
  readonly waits: Distribution;
  readonly r: number;
  readonly s: number;
}

/** The mean of a factor under the law tilted by exp(tY), less its plain mean. */
function meanShift(law: Distribution, t: number, factor: (y: number, atom: number) => number, mean: number): Estimate {
  const { value: logTotal, error: logError } = logMgf(law, t);
  const centred = (y: number, atom: number): number => factor(y, atom) - mean;
  const nearZero = (y: number, logWeight: number, atom: number): number =>
    weightedRemainder(t * y, 1, logWeight) * centred(y, atom);
  const { value, error, log } =
    Math.abs(logTotal) < 1
      ? { ...logExpectation(law, nearZero, tiltPoints(law, t)), log: 0 }
      : tiltedMean(law, t, centred);
  const weight = Math.exp(log - logTotal);
  return { value: value * weight, error: (error + Math.abs(value) * logError) * weight };
}

function logOnePlusProduct(a: Estimate, b: Estimate, factor: number): Estimate {
  const product = factor * a.value * b.value;
  const error = Math.abs(factor) * (Math.abs(a.value) * b.error + Math.abs(b.value) * a.error);
  return { value: Math.log1p(Math.max(product, -1)), error: error / Math.abs(1 + product) };
}

/** What an FGM copula adds to log E[exp(X)]. Its density is 1 + θ(1 − 2a)(1 − 2b) in the ranks a and b. */
export function fgmCumulant({ claims, waits, r, s }: TiltedStep, theta: number): Estimate {
  const shift = (law: Distribution, t: number): Estimate =>
    meanShift(law, t, (y, atom) => 2 * law.survival(y) + atom - 1, 0);
  return logOnePlusProduct(shift(claims, r), shift(waits, -s), theta);
}

/** What Boudreault's dependence adds to log E[exp(X)]. */
export function boudreaultCumulant({ waits, r, s }: TiltedStep, { beta, soon, late }: Boudreault): Estimate {
  const share = Math.exp(logMgf(waits, -beta).value);
  const [first, second] = [logMgf(soon, r), logMgf(late, r)];
  const ratio = Math.expm1(Math.min(first.value - second.value, 700));
  const total = 1 + share * ratio;
  const contrast = { value: ratio / total, error: (((first.error + second.error) / total) * (1 + ratio)) / total };
  return logOnePlusProduct(
    contrast,
    meanShift(waits, -s, (t) => Math.exp(-beta * t), share),
    1,
  );
}

/** Ranks of a law, each measured from its nearer end, at which the quantile jumps or bends. */
function rankEdges(law: Distribution, upper: boolean): number[] {
  const amounts = [...law.atoms.values, ...law.kinks];
  const ends = amounts.map((y, i) => {
    const atom = law.atoms.weights[i] ?? 0;
    return upper ? [law.survival(y), law.survival(y) + atom] : [law.cdf(y), law.cdf(y) - atom];
  });
  return edgesBetween(0, 0.5, [...ends.flat(), 1e-12, 1e-6, 1e-3, 0.05]);
}

/**
 * E[exp(X) less its first terms] under any copula: over the wait's rank outside, and inside by parts over the claim's
 * conditional tail, which stays bounded where the copula's density does not.
 */
export function copulaRemainder(
  { claims, waits, r, s }: TiltedStep,
  copula: Copula,
  order: Order,
  tolerance: number,
): Estimate {
  const ranksAt = memoised((y) => [claims.cdf(y), claims.survival(y)]);
  const { values } = claims.atoms;
  const fixedEdges = [...landmarksOf(claims), ...values, ...tiltPoints(claims, r)];
  const givenWait = (a: number, aComplement: number, t: number): Estimate => {
    const tail = (y: number): number => {
      const [b, bComplement] = ranksAt(y);
      return bComplement > LEAST ? copula.conditionalSurvival(a, aComplement, b, bComplement) : 0;
    };
    let lost = 0;
    const slope = (y: number): number => {
      const above = tail(y);
      const value = above > 0 ? r * weightedRemainder(r * y - s * t, order === 2 ? 1 : 0, Math.log(above)) : 0;
      if (Math.min(above, ranksAt(y)[1]) < FAINT) lost = Math.max(lost, Math.abs(value) * y);
      return value;
    };
    const atLeast = weightedRemainder(r * claims.min - s * t, order, 0);
    if (claims.hasDensity) {
      const edges = copula.leastRank ? [...fixedEdges, claims.quantile(copula.leastRank(a))] : fixedEdges;
      const { value, error } = integrate(slope, edgesBetween(claims.min, claims.max, edges), tolerance);
      return { value: atLeast + value, error: error + lost };
    }
    let [value, before] = [0, 1];
    for (const y of values) {
      const above = tail(y);
      if (before > above) value += weightedRemainder(r * y - s * t, order, Math.log(before - above));
      before = above;
    }
    return { value, error: 4 * Number.EPSILON * Math.abs(value) };
  };
  return sumOf(
    integrateEstimates((p) => givenWait(p, 1 - p, waits.quantile(p)), rankEdges(waits, false), tolerance, HUGE),
    integrateEstimates((p) => givenWait(1 - p, p, waits.upperQuantile(p)), rankEdges(waits, true), tolerance, HUGE),
  );
}

/** The same expectation under a joint density. */
export function jointRemainder(
  { claims, waits, r, s }: TiltedStep,
  { density, bands, switches }: JointDensity,
  order: Order,
  tolerance: number,
): Estimate {
  const peak = 1 / (claims.typical * waits.typical);
  const paid = (y: number): number => (bands ? paidOn(bands, y) : y);
  const claimEdges = bands ? lossLandmarks(bands, landmarksOf(claims)) : landmarksOf(claims);
  const givenWait = (t: number): Estimate => {
    let lost = 0;
    const integrand = (y: number): number => {
      const height = density(t, y);
      const value = height > LEAST * peak ? weightedRemainder(r * paid(y) - s * t, order, Math.log(height)) : 0;
      if (height < FAINT * peak) lost = Math.max(lost, Math.abs(value) * y);
      return value;
    };
    const edges = edgesBetween(0, Infinity, [...claimEdges, ...breaksInSecond(switches, t, claims.typical)]);
    const { value, error } = integrate(integrand, edges, tolerance);
    return { value, error: error + lost };
  };
  const edges = edgesBetween(0, Infinity, [...landmarksOf(waits), ...breaksInFirst(switches, 0, waits.typical)]);
  return integrateEstimates(givenWait, edges, tolerance, HUGE);
}

import { orRefusal, RuinError } from "../errors";
import type { Estimate, Tolerance } from "../numerics/estimate";

/** An estimate that may be complex, as a term of an inversion in time is. */
type Candidate = Estimate & { readonly imaginary?: number };

const meets = (candidate: Candidate, tolerance: Tolerance): boolean =>
  candidate.error <=
  tolerance.relative * (Math.abs(candidate.value) + Math.abs(candidate.imaginary ?? 0)) + tolerance.absolute;

/** A later method is only a second opinion, so its refusal leaves an earlier number standing. */
function withSecondOpinions<Result extends Candidate>(
  best: Result,
  others: readonly ((point: number) => Result)[],
  tolerance: Tolerance,
  point: number,
): Result {
  for (const method of others) {
    const other = orRefusal(() => method(point));
    const hasNumber = best.error + Math.abs(best.value) < Infinity;
    if (other instanceof RuinError) {
      if (!hasNumber && method === others.at(-1)) throw other;
    } else if (other.error < best.error || !hasNumber) best = other;
    if (meets(best, tolerance)) break;
  }
  return best;
}

/**
 * The first result, or else other methods in turn until one meets the tolerance, or else the smallest error. It is
 * kept this short so that it is inlined at each point of a curve.
 */
export function improved<Result extends Candidate>(
  first: Result,
  others: readonly ((point: number) => Result)[],
  tolerance: Tolerance,
  point = NaN,
): Result {
  return meets(first, tolerance) ? first : withSecondOpinions(first, others, tolerance, point);
}

/** Tries methods in turn, as `improved` does. The first method's refusal is final. */
export const bestOf = <Result extends Candidate>(
  [first, ...others]: readonly ((point: number) => Result)[],
  tolerance: Tolerance,
  point = NaN,
): Result => improved(first(point), others, tolerance, point);

interface Evaluated<Result> {
  at(point: number): Result;
}

/** Sets a method up once, and repeats its refusal. */
function whenNeeded<Result>(method: () => Evaluated<Result>): (point: number) => Result {
  let curve: Evaluated<Result> | RuinError | undefined;
  return (point) => {
    curve ??= orRefusal(method);
    if (curve instanceof RuinError) throw curve;
    return curve.at(point);
  };
}

/** `improved` at each point of a curve. Another method is set up when a point first needs it. */
export function improvedCurve<Result extends Candidate>(
  first: Evaluated<Result>,
  later: readonly (() => Evaluated<Result>)[],
  tolerance: Tolerance,
): Evaluated<Result> {
  const others = later.map(whenNeeded);
  return { at: (point) => improved(first.at(point), others, tolerance, point) };
}

/** The same where the first method too is set up only when a point needs it. */
export const firstAccurate = <Result extends Candidate>(
  methods: readonly (() => Evaluated<Result>)[],
  tolerance: Tolerance,
): Evaluated<Result> => improvedCurve({ at: whenNeeded(methods[0]) }, methods.slice(1), tolerance);

import { orRefusal } from "../errors";
import type { Estimate } from "../numerics/estimate";
import { findRoot } from "../numerics/roots";
import { accepted } from "../solvers/accuracy";

// The least x at which a falling amount meets a target: bracketed by steps that grow in the logarithm, and then found
// by Chandrupatla's (1997) method on the logarithm of the amount. Every value is kept, for the error and for jumps.

/** An amount of 0 or more that does not rise with x. It may jump, and be flat. */
type Falling = (x: number) => Estimate;

export interface LeastSearch {
  readonly target: number;
  /** The search is in the excess of x over this; 0 by default. */
  readonly floor?: number;
  /** The excess starts here, and ends `span` times above or below. */
  readonly guess: number;
  readonly span: number;
  /** A cheap approximation of the amount, NaN where it has none. Its own answer then replaces the guess. */
  readonly roughly?: Falling;
}

/** The amount at the x that is found lies below the target by at most this part of it, or of its own error. */
const CLOSE = 1e-12;
const CLOSE_TO_ERROR = 1e-3;
/** An amount that is still on target this far below the x that is found is flat there. */
const STEP_BACK = 1e-6;
/** Just above the rounding, so that a jump is found to all its digits. */
const X_TOLERANCE = 1e-14;
/** Solvers place a jump up to this much early, so that a surplus typed at it falls after it. */
const HAIR = 2e-9;
/** The first step from a guess, and from the answer of an approximation, which is searched for to `ROUGH_SLACK`. */
const FIRST_FACTOR = 1.4;
const CLOSE_FACTOR = 1.002;
const ROUGH_SLACK = 1e-3;
/** Brackets are halved in the logarithm down to this ratio. */
const WIDEST = 8;

/** Steps grow quickly up to the usual first one, and then so as to cross 100 decades in a dozen. */
const longer = (factor: number): number =>
  factor < FIRST_FACTOR ? Math.min(factor ** 5, FIRST_FACTOR) : Math.min(factor ** 1.6, 1e20);

class Samples {
  readonly known = new Map<number, Estimate>();

  constructor(
    private readonly falling: Falling,
    private readonly firstFactor = FIRST_FACTOR,
  ) {}

  at(x: number): Estimate {
    const amount = this.known.get(x) ?? this.falling(x);
    if (Number.isNaN(amount.value)) accepted(amount);
    this.known.set(x, amount);
    return amount;
  }

  /** A refusal at 0 says nothing of the points above it. */
  meetsAtZero(target: number): boolean {
    return orRefusal(() => this.at(0).value <= target) === true;
  }

  /** A point that misses the target and a later one that meets it; or 0 or Infinity, if that is the answer. */
  bracket({ target, guess, span }: LeastSearch): [number, number] | number {
    const meets = (x: number): boolean => this.at(x).value <= target;
    const isAbove = meets(guess);
    let [near, far] = [guess, guess];
    for (let factor = this.firstFactor; meets(far) === isAbove; factor = longer(factor)) {
      if (far > Math.min(guess * span, 1e280)) return Infinity;
      if (far < guess / span || (far < guess / 2 && this.meetsAtZero(target))) return 0;
      [near, far] = [far, isAbove ? far / factor : far * factor];
    }
    let [low, high] = isAbove ? [far, near] : [near, far];
    while (high > WIDEST * low) {
      const middle = Math.sqrt(low) * Math.sqrt(high);
      [low, high] = meets(middle) ? [low, middle] : [middle, high];
    }
    return [low, high];
  }

  /** The least point that is found to meet the target. The search ends early within `slack` below it. */
  cross(search: LeastSearch, slack: (x: number) => number): number {
    const ends = this.bracket(search);
    if (typeof ends === "number") return ends;
    const miss = (x: number): number => {
      const half = slack(x) / 2;
      const fromMiddle = Math.log(Math.max(this.at(x).value, 0) / search.target) + half;
      return Math.abs(fromMiddle) < half ? 0 : fromMiddle || -Number.MIN_VALUE;
    };
    findRoot(miss, ...ends, X_TOLERANCE);
    const meeting = [...this.known].filter(([x, { value }]) => x >= ends[0] && value <= search.target);
    return Math.min(...meeting.map(([x]) => x));
  }

  /** A point that is all but the same has a clearly larger amount. */
  jumpsAt(found: number): boolean {
    const { value, error } = this.at(found);
    const clearly = value * (1 + STEP_BACK) + 4 * error;
    return [...this.known].some(([x, other]) => x > found * (1 - 100 * X_TOLERANCE) && other.value > clearly);
  }

  /** The error of the amount over its slope, which is taken from the nearest points that clearly differ. */
  errorOf(found: number): number {
    const { value, error } = this.at(found);
    const runs = [...this.known].map(([x, other]) => {
      const rise = Math.abs(other.value - value);
      return { distance: Math.abs(x - found), rise: rise < Infinity ? rise : value };
    });
    const nearest = runs.filter(({ rise }) => rise > 4 * error).sort((a, b) => a.distance - b.distance)[0];
    return nearest ? (error * nearest.distance) / nearest.rise : Infinity;
  }
}

/** An interval just before `found` that is flat at the target, and so lies a rounding error above or below it. */
function flatBefore(samples: Samples, found: number, target: number, slack: number): Partial<LeastSearch> | undefined {
  const guess = found * (1 - STEP_BACK);
  const blurred =
    target * (1 + slack) + (samples.jumpsAt(found) ? Math.min(samples.at(guess).error, STEP_BACK * target) : 0);
  const isSharp = [...samples.known].some(([x, { value }]) => x >= guess && value > blurred);
  return isSharp || samples.at(guess).value > blurred ? undefined : { target: blurred, guess };
}

/** The answer of the approximation, if it has one inside the span. */
function closeGuess(search: LeastSearch): number | undefined {
  const { roughly, floor = 0 } = search;
  const found =
    roughly && orRefusal(() => new Samples((excess) => roughly(floor + excess)).cross(search, () => ROUGH_SLACK));
  return typeof found === "number" && found > 0 && found < Infinity ? found : undefined;
}

/**
 * The least x at which a falling amount is at most the target: the floor if it is so throughout the span, and Infinity if
 * nowhere. Where the amount jumps over the target, x is the first point after the jump.
 */
export function leastMeeting(falling: Falling, given: LeastSearch): Estimate {
  const { target, floor = 0 } = given;
  const close = closeGuess(given);
  const search = { ...given, guess: close ?? given.guess };
  const samples = new Samples((excess) => falling(floor + excess), close === undefined ? FIRST_FACTOR : CLOSE_FACTOR);
  const slack = (x: number): number => Math.min(Math.max(CLOSE, (CLOSE_TO_ERROR * samples.at(x).error) / target), 1e-8);
  let found = samples.cross(search, slack);
  const flat = found > 0 && found < Infinity && flatBefore(samples, found, target, slack(found));
  if (flat) found = samples.cross({ ...search, ...flat }, () => 0);
  if (found === 0 || found === Infinity) return { value: floor + found, error: 0 };
  const least = floor + found;
  const round = Number(least.toPrecision(8));
  const isEarly = samples.jumpsAt(found) && round > least && round < least * (1 + HAIR);
  return { value: isEarly ? round : least, error: samples.errorOf(found) };
}

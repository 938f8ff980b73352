// The end of a sweep with no upper boundary. A power tail is summed by the epsilon algorithm of Wynn (1956).
import { type Complex, ZERO, abs } from "../../numerics/complex";
import type { Estimate } from "../../numerics/estimate";
import { type Matrix, copy, entry, product } from "../../numerics/linalg/matrix";
import { limitOf } from "../../numerics/acceleration";
import { geometricRest } from "../../numerics/power-tail";
import { NEGLIGIBLE } from "../accuracy";
import { InfinitePenalty } from "../forcing";
import type { SweepStep } from "./history";
import type { Problem } from "./problem";

/** Φ where the sweep stops, alike in all states. */
export interface FarValue extends Estimate {
  /** The value is extrapolated, not negligible. */
  readonly extrapolated: boolean;
}

/** Only a power tail is left after this many doublings of the surplus. */
const BEFORE_EXTRAPOLATION = 50;
/** Much farther out a power tail underflows. */
const MOST_DOUBLINGS = 400;
/** The later terms are summed in this many groups, whose ratios lie further apart than their own. */
const GROUPS = 9;
/** Terms that are already negligible are taken to have no more than this many like them to come. */
const MOST_TO_COME = 100;
/** A surplus that must come back has all but done so when its chance of going on is below this. */
const HAS_COME_BACK = 1e-3;
/** Claims that are rarer than this are taken to follow the pattern of the rest. A penalty can make more of them. */
const RARE = { counted: 1e-3, penalised: 1e-6 };

const nothingBeyond = (error: number): FarValue => ({ value: 0, error, extrapolated: false });

/** Of reaching an edge in any state, from the map of that edge. */
export const chanceOf = (map: Matrix): number =>
  map.re.subarray(0, -2).reduce((sum, _, j) => sum + abs(entry(map, 0, j)), 0);

/** Past this surplus neither the premium, the claims nor the penalty hold anything new. */
function settledAt({ tables, atRuin }: Problem): number {
  const { model, claims, profile } = tables;
  const rare = !atRuin || atRuin.tables[0] === claims.survival.tables[0] ? RARE.counted : RARE.penalised;
  const lastBreaks = [claims.breaks, atRuin?.breaks].map((list) => list?.at(-1) ?? 0);
  const steps = model.premium.kind === "constant" ? [] : model.premium.breaks;
  const amounts = claims.laws.map((law) => law.upperQuantile(rare));
  return Math.max(profile.zones[profile.zones.length - 1].from, steps.at(-1) ?? 0, ...amounts, ...lastBreaks);
}

/**
 * φ at one surplus as a series, whose terms are what is paid while the highest surplus so far lies in each further
 * doubling. It says when the rest is negligible, or what it sums to, and throws where the terms grow without end.
 */
export class FarEnd {
  readonly settled: number;
  /** The surplus always comes back, and nothing is discounted. */
  readonly mustEnd: boolean;
  /** The map of the end of the sweep. What it pays is the present term. */
  private reach: Matrix;
  private readonly terms: Complex[] = [];
  private size = 0;

  constructor(private readonly problem: Problem) {
    this.settled = settledAt(problem);
    this.mustEnd = abs(problem.delta) === 0 && problem.tables.profile.recurrent;
    this.reach = copy(problem.tables.start);
  }

  pass({ left }: SweepStep): void {
    this.reach = product(this.reach, left);
  }

  /** Ends a term at `surplus`, given the error allowed in a sum of any size. Returns nothing while the sweep has to go on. */
  close(surplus: number, allowedIn: (size: number) => number): FarValue | undefined {
    const { terms, reach, problem } = this;
    const [{ profile, process }, undiscounted] = [problem.tables, abs(problem.delta) === 0];
    terms.push(entry(reach, 0, process.states));
    reach.re[process.states] = reach.im[process.states] = 0;
    const [before, last] = this.lastTwo();
    this.size += last;
    const [chance, allowed] = [chanceOf(reach), allowedIn(this.size)];
    if (chance === 0) return nothingBeyond(0);
    if (surplus < 2 * this.settled) return undefined;
    if (last <= allowed && (last < before || last < NEGLIGIBLE) && terms.length > 1 && this.mayEnd()) {
      const toCome = last < before ? Math.min(geometricRest(last / before), MOST_TO_COME) : 1;
      return nothingBeyond((last * toCome) / chance);
    }
    const most = this.isFading() ? MOST_DOUBLINGS : 2 * BEFORE_EXTRAPOLATION;
    const exhausted = terms.length >= most || (undiscounted && surplus > profile.lostAbove);
    const enough = exhausted
      ? terms.length >= GROUPS
      : terms.length >= BEFORE_EXTRAPOLATION && !profile.hidesProfit(surplus);
    const closure = undiscounted && enough ? this.extrapolate() : undefined;
    if (closure && (exhausted || closure.error * chance <= 10 * allowed)) return closure;
    return exhausted ? nothingBeyond(Infinity) : undefined;
  }

  /** The sweep cannot go past `surplus`, since the penalty has overflowed or the chance of ruin has underflowed. */
  giveUp(surplus: number): FarValue {
    const [before, last] = this.lastTwo();
    const isOver = surplus > this.settled && this.mayEnd();
    if (isOver && before > 0 && last >= before) throw new InfinitePenalty("at ruin");
    return nothingBeyond(isOver && last < before / 2 ? last / chanceOf(this.reach) : Infinity);
  }

  private lastTwo(): number[] {
    return [-2, -1].map((back) => abs(this.terms.at(back) ?? ZERO));
  }

  private mayEnd(): boolean {
    return !this.mustEnd || chanceOf(this.reach) < HAS_COME_BACK;
  }

  /** The last terms fall steadily, as those of a power tail do. */
  private isFading(): boolean {
    const recent = this.terms.slice(-GROUPS).map(({ re }) => re);
    return recent.slice(1).every((term, i) => term / recent[i] > 0 && term / recent[i] < 1);
  }

  private extrapolate(): FarValue | undefined {
    const { length } = this.terms;
    const size = 1 + Math.floor(Math.max(length - BEFORE_EXTRAPOLATION, 0) / GROUPS);
    const terms = Array.from({ length: GROUPS }, (_, i) => {
      const start = length - (GROUPS - i) * size;
      return this.terms.slice(start, start + size).reduce((sum, { re }) => sum + re, 0);
    });
    const ratios = terms.slice(1).map((term, i) => term / terms[i]);
    const [least, most] = [Math.min(...ratios), Math.max(...ratios)];
    // The terms do not fall, and their ratio has settled.
    if (least > 1 - 1e-9 && most - least <= 1e-3 * Math.max(least - 1, 1e-6)) throw new InfinitePenalty("at ruin");
    if (!(least > 0 && most < 1)) return undefined;
    // Partial sums, counted back from the last one so that the limit is the remainder itself.
    const sums = terms.map((_, i) => -terms.slice(i + 1).reduce((sum, term) => sum + term, 0));
    const { value, error } = limitOf(sums);
    const chance = this.reach.re.subarray(0, -2).reduce((sum, part) => sum + part, 0);
    return { value: value / chance, error: error / Math.abs(chance), extrapolated: true };
  }
}

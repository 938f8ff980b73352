// Evaluates initial · exp(T y) · column without subtracting: y is cut into whole steps, which go by repeated squaring,
// and a remainder, which goes by Jensen's uniformization.

import { memoised } from "../cache";
import { dot } from "../numerics/linalg/linear";
import { memoisedUpTo } from "../numerics/memo";
import type { Phases } from "./distribution";

/** Chances of being in each phase, divided by exp(logScale), and of having been absorbed. */
interface Spread {
  readonly chances: Float64Array;
  readonly logScale: number;
  readonly absorbed: number;
}

/** A function of y as `value` · exp(logScale). */
export interface Scaled {
  readonly value: number;
  readonly logScale: number;
}

/** Past the longest path through the phases, this many terms of the exponential series reach rounding. */
const EXTRA_TERMS = 20;
const MOST_SPREADS = 4096;

/** In place. Making the chances sum to 1 stops rounding from doubling at every squaring. */
function settled(chances: Float64Array, logScale: number, absorbed: number): Spread {
  let alive = 0;
  for (let i = 0; i < chances.length; i++) alive += chances[i];
  const total = alive * Math.exp(logScale) + absorbed;
  const size = alive > 0 && (alive < 1e-30 || logScale < 0) ? alive : 1;
  for (let i = 0; i < chances.length; i++) chances[i] /= size * total;
  return { chances, logScale: logScale + Math.log(size), absorbed: absorbed / total };
}

/** Carries a spread through a span of time, given where each phase leads in that span. */
function carried(start: Spread, span: readonly Spread[]): Spread {
  const chances = new Float64Array(span.length);
  let top = -Infinity;
  let absorbed = 0;
  for (let i = 0; i < span.length; i++) if (start.chances[i] > 0) top = Math.max(top, span[i].logScale);
  for (let i = 0; i < span.length; i++) {
    if (start.chances[i] === 0) continue;
    absorbed += start.chances[i] * span[i].absorbed;
    const weight = start.chances[i] * (span[i].logScale === top ? 1 : Math.exp(span[i].logScale - top));
    for (let j = 0; j < span.length; j++) chances[j] += weight * span[i].chances[j];
  }
  return settled(chances, start.logScale + top, start.absorbed + absorbed * Math.exp(start.logScale));
}

export class PhaseFlow {
  /** Steps per unit of y. */
  readonly pace: number;
  /** For each phase, the entries of I + T / pace that are not 0. */
  private readonly moves: readonly (readonly { to: number; chance: number }[])[];
  private absorption: Float64Array[] | undefined;

  constructor(private readonly phases: Phases) {
    const pace = (this.pace = Math.max(...phases.rates.map((row, i) => -row[i])));
    this.moves = phases.rates.map((row, i) =>
      row
        .map((rate, to) => ({ to, chance: (to === i ? pace + rate : rate) / pace }))
        .filter(({ chance }) => chance > 0),
    );
  }

  /** y ↦ initial · exp(T y) · column, for a column without negative entries. */
  of(column: readonly number[]): (y: number) => Scaled {
    const terms = this.series(column, 0);
    return (y) => this.evaluate(terms, y);
  }

  cdf(y: number): number {
    const nowhere = this.phases.exit.map(() => 0);
    const { value, logScale } = this.evaluate((this.absorption ??= this.series(nowhere, 1)), y);
    return logScale === -Infinity ? 1 : this.after(Math.floor(this.pace * y)).absorbed + value * Math.exp(logScale);
  }

  /** (I + T / pace)^k · column / k!, where the absorbing state has the entry `last`. */
  private series(column: readonly number[], last: number): Float64Array[] {
    const { exit } = this.phases;
    const terms = [Float64Array.from(column)];
    for (let k = 1, absorbing = last; k < exit.length + EXTRA_TERMS; absorbing /= k++) {
      const before = terms[k - 1];
      const next = new Float64Array(exit.length);
      for (let i = 0; i < exit.length; i++) {
        let sum = (absorbing * exit[i]) / this.pace;
        for (const { to, chance } of this.moves[i]) sum += chance * before[to];
        next[i] = sum / k;
      }
      terms.push(next);
    }
    return terms;
  }

  private evaluate(terms: readonly Float64Array[], y: number): Scaled {
    if (!(this.pace * y < 1e60)) return { value: Number.isNaN(y) ? NaN : 0, logScale: -Infinity };
    const steps = Math.floor(this.pace * y);
    const rest = this.pace * y - steps;
    const { chances, logScale } = this.after(steps);
    let sum = 0;
    for (let k = terms.length - 1; k >= 0; k--) sum = sum * rest + dot(chances, terms[k]);
    return { value: sum * Math.exp(-rest), logScale };
  }

  /** The last span is the shortest, so that neighbouring numbers of steps share all those before it. */
  private readonly after: (steps: number) => Spread = memoisedUpTo(MOST_SPREADS, (steps: number) => {
    if (steps === 0) return { chances: Float64Array.from(this.phases.initial), logScale: 0, absorbed: 0 };
    let k = 0;
    let span = 1;
    for (; steps % (2 * span) === 0; span *= 2) k++;
    return carried(this.after(steps - span), this.span(k));
  });

  /** Where each phase leads in 2^k steps. */
  private readonly span: (k: number) => Spread[] = memoised((k) =>
    k === 0 ? this.oneStep() : this.span(k - 1).map((row) => carried(row, this.span(k - 1))),
  );

  private oneStep(): Spread[] {
    const { exit } = this.phases;
    const summed = (target: number): Float64Array => {
      const column = exit.map((_, i) => (i === target ? 1 : 0));
      const terms = this.series(column, target < 0 ? 1 : 0);
      return terms.reduceRight((sum, term) => sum.map((entry, i) => entry + term[i]));
    };
    const columns = exit.map((_, j) => summed(j));
    const absorbed = summed(-1);
    const row = (i: number): Float64Array => Float64Array.from(columns, (column) => column[i]);
    return exit.map((_, i) => settled(row(i), 0, absorbed[i]));
  }
}

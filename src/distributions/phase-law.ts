import { lazy } from "../cache";
import { invalid } from "../errors";
import { LIMITS } from "../limits";
import { type Complex, complex } from "../numerics/complex";
import { dot } from "../numerics/linalg/linear";
import { column, leftDivide, plusIdentity, tabulate } from "../numerics/linalg/matrix";
import { resolventOf } from "../numerics/linalg/resolvent";
import { untilAbsorbed } from "../numerics/markov";
import { findRoot } from "../numerics/roots";
import { continuous } from "./continuous";
import type { Distribution, Phases } from "./distribution";
import { PhaseFlow, type Scaled } from "./phase-flow";

export function checkPhaseCount(family: string, count: number): void {
  if (count > LIMITS.phases) throw invalid(`${family} has ${count} phases, and the limit is ${LIMITS.phases}.`);
}

/** After this many factors of e even the largest rate or amount that is allowed has underflowed. */
const UNDERFLOWN = 1000;

/** −T − r·I has only positive pivots exactly while r is below the slowest rate of decay. */
function slowestDecay(phases: Phases): number {
  const longestStay = Math.min(...phases.rates.map((row, i) => -row[i]));
  const leastPivot = (r: number): number => resolventOf(phases.rates, -r, phases.exit).leastPivot;
  return leastPivot(longestStay * (1 - 1e-14)) > 0 ? longestStay : findRoot(leastPivot, 0, longestStay * (1 - 1e-14));
}

function transform({ initial, rates, exit }: Phases, s: Complex): Complex {
  const negated = tabulate(exit.length, exit.length, (i, j) => -rates[i][j]);
  const { re, im } = leftDivide(plusIdentity(negated, s), column(exit));
  return complex(dot(initial, re), dot(initial, im));
}

/** The time that a Markov chain takes to be absorbed. Every phase must be reachable, and lead to absorption. */
export function lawOfPhases(phases: Phases): Distribution {
  const { initial, exit } = phases;
  const accumulate = untilAbsorbed(phases);
  const ones = exit.map(() => 1);
  const flow = lazy(() => new PhaseFlow(phases));
  // The closed form needs none of these, so each is set up at its first use.
  const along = (entries: readonly number[]): ((y: number) => Scaled) => {
    const at = lazy(() => flow().of(entries));
    return (y) => at()(y);
  };
  const [alive, leaving, remaining] = [along(ones), along(exit), along(accumulate(ones))];
  const tailRate = slowestDecay(phases);
  // Far out the flow is dearest, and needless: exp(T y) is at most exp(−tailRate · y) times a polynomial.
  const plain = (at: (y: number) => Scaled, y: number): number => {
    const excess = tailRate * y - UNDERFLOWN;
    if (excess > 0 && excess > exit.length * Math.log(2 * exit.length * flow().pace * y)) return 0;
    const { value, logScale } = at(y);
    return value * Math.exp(logScale);
  };
  return continuous({
    survival: (y) => plain(alive, y),
    cdf: (y) => flow().cdf(y),
    density: (y) => plain(leaving, y),
    logDensity(y) {
      const { value, logScale } = leaving(y);
      return Math.log(value) + logScale;
    },
    moment(order) {
      let moments = ones;
      for (let k = 1; k <= order; k++) moments = accumulate(moments.map((entry) => k * entry));
      return dot(initial, moments);
    },
    stopLoss: (level) => plain(remaining, level),
    laplace: (s) => transform(phases, s),
    tailRate,
    phases,
  });
}

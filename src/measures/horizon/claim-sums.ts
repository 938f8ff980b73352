import { type Estimate, type Tolerance, UNKNOWN } from "../../numerics/estimate";
import { type LatticeMasses, trimmed } from "../../numerics/lattice/masses";
import { ON_LATTICE, place } from "../../numerics/lattice/span";
import type { Answer, Method, Solution } from "../../solvers/question";
import { shareBelow } from "../../numerics/lattice/stencil";
import { refined } from "../../numerics/lattice/refinement";
import type { RenewalBook } from "./problem";
import { type ClaimStep, chanceOf, stepsOf } from "./steps";
import { SLIGHT, delayed, mixed } from "./time-masses";

// Claims of a few sizes add up to few sums. A claim that brings the total to a sum ruins just if it comes before the
// premium has covered that sum, so the law of the time at which each sum is reached follows from those of smaller sums.
// Round numbers put the surplus or the horizon exactly on a kink or a jump, where the inversion on a lattice is only of
// the first order, or has no answer. This method does not mind them.

const METHOD: Method = {
  name: "A recursion over the sums that the claims can reach, on a lattice in time",
  source: "The law of total probability",
};

/** Beyond any of these the method declines. The terms are a second or two of work, and the rest bounds the memory. */
const MOST_TERMS = 6e8;
const MOST_SUMS = 30_000;
const MOST_CELLS = 2 ** 17;

/** A sum, and for each size of claim the index of the sum from which that claim leads to it, or −1. */
interface ClaimSum {
  readonly amount: number;
  readonly from: readonly number[];
}

/** Every sum of the sizes in order, up to the first above `limit` from which no claim is made. Undefined if too many. */
function totalsOf(sizes: readonly number[], limit: number): ClaimSum[] | undefined {
  const totals: ClaimSum[] = [{ amount: 0, from: [] }];
  const next = sizes.map(() => 0);
  while (totals.length * sizes.length < 8 * MOST_SUMS && totals.length < MOST_SUMS) {
    const reached = sizes.map((size, i) =>
      totals[next[i]]?.amount <= limit ? totals[next[i]].amount + size : Infinity,
    );
    const amount = Math.min(...reached);
    if (amount === Infinity) return totals;
    totals.push({ amount, from: reached.map((sum, i) => (sum - amount <= 1e-11 * amount ? next[i]++ : -1)) });
  }
  return undefined;
}

/** When a sum is reached, from when the smaller ones were reached without ruin; and the work that takes. */
function arrivalsAt(
  { from }: ClaimSum,
  reached: readonly LatticeMasses[],
  steps: readonly ClaimStep[],
  nodes: number,
): [LatticeMasses, number] {
  let terms = 0;
  const ways = steps.flatMap(({ wait, weights }) => {
    const parts = from.flatMap((index, size) =>
      weights[size] > 0 && reached[index]?.masses.length ? { times: reached[index], weight: weights[size] } : [],
    );
    if (parts.length === 0) return [];
    const before = mixed(parts);
    terms += before.masses.length * (wait.masses.length + parts.length);
    return { times: delayed(before, wait, nodes), weight: 1 };
  });
  return [mixed(ways), terms];
}

function onLattice(book: RenewalBook, u: number, totals: readonly ClaimSum[], width: number): Estimate | undefined {
  const { model, waits, premium, horizon, tick } = book;
  const end = tick > 0 ? place(horizon, tick).index + 1 / 2 : horizon / width;
  const nodes = Math.ceil(end) + 2;
  if (nodes > MOST_CELLS) return undefined;
  const steps = stepsOf(model, waits, width, nodes);
  const before = (node: number, time: number): number =>
    tick > 0 ? Number(node < time - ON_LATTICE) : shareBelow(node - time);
  /** The lattice cannot resolve the very first wait near its start, and counts this much too many claims by then. */
  const excessBy = (time: number, size: number): number => {
    let onNodes = 0;
    for (const { firstWait, weights } of steps) {
      firstWait.subarray(0, 4).forEach((mass, node) => (onNodes += weights[size] * mass * before(node, time)));
    }
    const atom = size + Number(model.claims.atoms.values[0] === 0);
    return onNodes - waits.cdf(time * width) * chanceOf(model, waits)(atom, (time * width) / 2);
  };
  const reached: LatticeMasses[] = [{ first: 0, masses: Float64Array.of(1) }];
  let [value, work] = [0, 0];
  for (const total of totals.slice(1)) {
    const [{ first, masses }, terms] = arrivalsAt(total, reached, steps, nodes);
    if ((work += terms) > MOST_TERMS) return undefined;
    const shortfall = total.amount - u;
    const covered = shortfall > ON_LATTICE * model.claims.max ? shortfall / premium / width : -2;
    for (let i = 0; i < masses.length && first + i < covered + 2; i++) {
      value += masses[i] * before(first + i, Math.min(covered, end));
      masses[i] *= 1 - before(first + i, covered);
    }
    if (tick === 0 && covered > 0 && covered < 2 && first === 0 && total.from.includes(0)) {
      const excess = excessBy(covered, total.from.indexOf(0));
      value -= excess;
      masses[Math.round(covered)] += excess;
    }
    reached.push(trimmed({ first, masses }, SLIGHT));
  }
  return { value, error: SLIGHT * nodes * totals.length + 1e-12 * value };
}

/** The probability of ruin by the horizon for claims of a few sizes. The error is Infinity where the sums are too many. */
export function byClaimSums(book: RenewalBook, tolerance: Tolerance): Solution {
  const { model, waits, premium, horizon, tick } = book;
  const sizes = Array.from(model.claims.atoms.values).filter((size) => size > 0);
  const widest = Math.min(waits.typical / 2, horizon / 8);
  return {
    at(u: number): Answer {
      const totals = totalsOf(
        sizes,
        (u + premium * horizon) * (1 + ON_LATTICE) + (tick > 0 ? 0 : 2 * premium * widest),
      );
      const estimate =
        totals &&
        (tick > 0
          ? onLattice(book, u, totals, tick)
          : refined((k) => onLattice(book, u, totals, widest / 2 ** k), 4, tolerance));
      return { ...(estimate ?? UNKNOWN), imaginary: 0, method: METHOD };
    },
  };
}

// Losses that are all multiples of one span. V is then a staircase, which no polynomial follows. But without interest the
// losses so far are a multiple of the span too, and their law is carried from review to review exactly.
import { cached } from "../../cache";
import { gathered } from "../../distributions/atoms";
import { discrete } from "../../distributions/discrete";
import type { Atoms } from "../../distributions/distribution";
import { complex } from "../../numerics/complex";
import { type Estimate, UNKNOWN } from "../../numerics/estimate";
import { convolve } from "../../numerics/lattice/fft";
import { type LatticeMasses, trimmed } from "../../numerics/lattice/masses";
import { commonSpan, place } from "../../numerics/lattice/span";
import { NEGLIGIBLE } from "../accuracy";
import { latticeSolution } from "../first-claim/lattice";
import { checkedPenalty } from "../penalty-integral";
import type { Answer, Solution } from "../question";
import type { Total } from "../total";
import { typedDeficit } from "./expected-penalty";
import { lossSpanOf, totalsOf } from "./period";
import { type PeriodRisk, type ReviewProblem, type ReviewedModel, advanceOf, isWalk, riskOf } from "./problem";

/** A total's masses are taken up to where its tail is this small, and so are those of the losses so far. */
const NEGLIGIBLE_MASS = 1e-30;
/** A bound on all that is left out, over the periods that the surplus spends at any one point. */
const LEFT_OUT = 1e3 * NEGLIGIBLE_MASS;
/** The points that one period's loss may take, and the points of all periods together: about a second. */
const MOST_POINTS = 2 ** 17;
const MOST_WORK = 1e7;
/** Relative. The masses come from lattices that are exact up to rounding. */
const MASS_ERROR = 1e-10;
/** For ever, the sum ends when its latest quarter has added less than this share. */
const SETTLED = 1e-8;

/** The span of the surplus's own steps, income included, or 0. */
export function walkSpanOf(model: ReviewedModel): number {
  const span = isWalk(model) && model.reviews.growth === 0 ? lossSpanOf(riskOf(model, 0)) : 0;
  return span && commonSpan([span, place(advanceOf(model, 0)(0), span).offset * span]);
}

/** As differences of the smaller tail. Undefined if they are too many. */
function massesOf(total: Total | undefined, span: number): LatticeMasses | undefined {
  if (!total) return { first: 0, masses: Float64Array.of(1) };
  const stride = Math.round(total.span / span);
  const first = Math.floor(total.origin.floor / total.span);
  let last = first;
  // By strides first, so that a law too long for its exact lattices is turned down at little cost.
  while (total.chance("above", last * total.span).value > NEGLIGIBLE_MASS) {
    last += Math.ceil((last - first + 1) / 3);
    const isExact = total.widthsOf(total.reachOf(last * total.span))[0] === total.span;
    if (!isExact || (last - first) * stride > MOST_POINTS) return undefined;
  }
  const masses: number[] = [];
  for (let n = first, below = 0, above = 1; n <= last && above > NEGLIGIBLE_MASS; n++) {
    const x = n * total.span;
    const [upTo, beyond] = [total.chance("below", x).value, total.chance("above", x).value];
    masses.push(Math.max(upTo < beyond ? upTo - below : above - beyond, 0), ...new Array<number>(stride - 1).fill(0));
    [below, above] = [upTo, beyond];
  }
  return { first: first * stride, masses: Float64Array.from(masses) };
}

/** The whole law of a period's loss, where it has a span and its points are not too many. */
export const lossOnSpan = cached(
  8,
  (risk: PeriodRisk): (LatticeMasses & { span: number; atoms: Atoms }) | undefined => {
    const span = lossSpanOf(risk);
    const [claims, gains] = span > 0 ? totalsOf(risk).map((total) => massesOf(total, span)) : [];
    if (!claims || !gains) return undefined;
    const { value, error } = convolve(claims.masses, gains.masses.slice().reverse());
    const lowest = claims.first - gains.first - gains.masses.length + 1;
    const { first, masses } = trimmed({ first: lowest, masses: value }, error + NEGLIGIBLE_MASS);
    const amounts = masses.map((_, n) => (first + n) * span);
    return {
      first,
      masses,
      span,
      atoms: gathered(
        amounts,
        masses.map((mass) => Math.max(mass, 0)),
      ),
    };
  },
);

/** Review by review, for a walk. The error is Infinity where that would take too long. */
export function sumOverSpan({ model, reviews, discount, penalty, order }: ReviewProblem, u: number): Estimate {
  const sums = [0];
  let [losses, funds, error, work] = [{ first: 0, masses: Float64Array.of(1) } as LatticeMasses, u, 0, 0];
  for (let k = 0; k < reviews && losses.masses.length > 0; k++) {
    const loss = lossOnSpan(riskOf(model, k));
    if (!loss || (work += losses.masses.length + loss.masses.length) > MOST_WORK) return UNKNOWN;
    const { value: masses, error: noise } = convolve(losses.masses, loss.masses);
    const first = losses.first + loss.first;
    funds = model.reviews.growth === 0 ? u + (k + 1) * advanceOf(model, 0)(0) : advanceOf(model, k)(funds);
    const solvent = Math.max(place(funds, loss.span).index + 1 - first, 0);
    const weight = discount ** (k + 1) * k ** order;
    let [paid, squares] = [0, 1];
    for (let n = solvent; n < masses.length; n++) {
      const w = penalty ? checkedPenalty(penalty, 0, typedDeficit((first + n) * loss.span - funds), loss.span) : 1;
      paid += w * masses[n];
      squares += w * w;
    }
    const sum = sums[k] + weight * paid;
    sums.push(sum);
    error += weight * (noise * Math.sqrt(squares + masses.length) + NEGLIGIBLE_MASS * squares);
    const latest = Math.abs(sum - sums[Math.floor(0.75 * k)]);
    if (reviews === Infinity && k > 8 && latest < SETTLED * Math.abs(sum)) return { value: sum, error: error + latest };
    losses = trimmed({ first, masses: masses.subarray(0, solvent) }, noise + NEGLIGIBLE_MASS);
  }
  const value = sums[sums.length - 1];
  return { value, error: error + MASS_ERROR * Math.abs(value) };
}

/** For ever, a walk is a renewal model whose waits are all one interval, and which the Wiener-Hopf factors solve. */
export function factoriseOnSpan({ model, discount, penalty }: ReviewProblem): Solution | undefined {
  const loss = lossOnSpan(riskOf(model, 0));
  if (!loss) return undefined;
  const { values, weights } = loss.atoms;
  const { interval } = model.reviews;
  const income = advanceOf(model, 0)(0);
  const shift = Math.min(values[0], Math.floor(income / loss.span - 1) * loss.span);
  const claims = discrete(
    values.map((value) => value - shift),
    weights,
  );
  const premium = { kind: "constant", rate: (income - shift) / interval } as const;
  const solution = latticeSolution({
    model: { ...model, claims, waits: discrete([interval]), premium, gains: undefined, reviews: undefined },
    delta: complex(-Math.log(discount) / interval || 0),
    penalty: penalty ? { kind: "expression", w: penalty } : { kind: "constant", amount: 1 },
    w0: 0,
  });
  if (!solution) return undefined;
  // The losses that were left out count as they would if tilted at the rate at which the solution falls.
  const largest = values[values.length - 1] - income;
  return {
    at(u: number): Answer {
      const [answer, first] = [solution.at(u), Math.abs(solution.at(0).value)];
      const tilt = (first / Math.max(Math.abs(answer.value), NEGLIGIBLE)) ** Math.min(largest / u, 1);
      const share = LEFT_OUT * (1 + u / loss.span) * tilt;
      return { ...answer, error: answer.error + (share < 1 ? share * Math.abs(answer.value) : LEFT_OUT * first) };
    },
  };
}

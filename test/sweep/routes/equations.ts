// A solution must satisfy the equation that defines it. Each route here puts the product's own curve into the right side
// of one, by a quadrature that shares nothing with the solvers, and returns what the value at u must then be.
import type { Portfolio } from "../../../src/model/portfolio";
import type { Estimate } from "../../../src/numerics/estimate";
import { couplingOf } from "../../../src/simulation/draws/coupling";
import { motionOf } from "../../../src/simulation/motion";
import { pathModelOf, type SampledLine } from "../../../src/simulation/path-model";
import { Random } from "../../../src/simulation/random";
import { knotsOf, paymentOf } from "../../properties/payments";
import { extrapolated, jumpRates, totalLaw, upToLast } from "./lattice";
import { amountAt, combined, cutsOf, nodesBetween, summed } from "./quadrature";
import { premiumOf } from "./scale-function";

export interface RuinEquation {
  readonly portfolio: Portfolio;
  readonly delta: number;
  /** The product's values at many surpluses, and their relative accuracy. */
  curve(surpluses: readonly number[]): number[];
  readonly accuracy: number;
  penalty(surplus: number, deficit: number): number;
  /** The surpluses at which the penalty jumps or bends. */
  readonly breaks?: readonly number[];
}

/** The curve is not asked beyond the premium of this many waits. What lies there is charged to the error. */
const FARTHEST = 60;
/** A double integral is not tried over more cuts than this. */
const MOST_CUTS = 8;
/** The simulator's quantiles and flow have this accuracy. */
const DRAWN_ACCURACY = 1e-8;

/** What is left after a jump from `before` by each amount: the curve there, or the penalty. */
function outcomes(equation: RuinEquation, jumps: readonly { before: number; amount: number }[]): Estimate[] {
  const farthest = FARTHEST * Math.max(premiumOf(equation.portfolio, 0), 1);
  const clamped = (x: number) => Math.min(Math.max(x, 0), farthest);
  const surpluses = [...new Set(jumps.map(({ before, amount }) => clamped(before - amount)))];
  const values = equation.curve(surpluses);
  const curve = new Map(surpluses.map((x, i) => [x, values[i]]));
  return jumps.map(({ before, amount }) => {
    if (amount > before) return { value: equation.penalty(before, amount - before), error: 0 };
    const value = curve.get(clamped(before - amount))!;
    return { value, error: Math.abs(value) * (before - amount > farthest ? 1 : equation.accuracy / 10) };
  });
}

/** The net claims that have a mass of their own, or at which the density jumps or bends. */
const bendsOf = ({ losses, cover }: SampledLine): number[] =>
  [...losses.atoms.values, ...losses.kinks, ...knotsOf(cover, "net").map(({ loss }) => loss)]
    .map((loss) => paymentOf(cover, "net", loss))
    .filter((amount) => amount > 0);

/** The rank at which a falling function of it passes a level. */
function rankOf(level: number, amountOf: (rank: number) => number): number {
  let [low, high] = [-690, 36];
  for (let i = 0; i < 56; i++) {
    const middle = (low + high) / 2;
    if (amountOf(1 / (1 + Math.exp(-middle))) > level) low = middle;
    else high = middle;
  }
  return low > -690 ? 1 / (1 + Math.exp(-low)) : 0;
}

/** φ(u) = E[exp(−δW) · what is left after the first claim], for any waits, dependence and premium. */
export function afterFirstClaim(equation: RuinEquation, u: number): Estimate | undefined {
  const model = pathModelOf(equation.portfolio);
  const { waits, lines, gains, volatility, clusterScale } = model;
  if (!waits || gains || volatility > 0 || clusterScale > 0 || lines.length > 1) return undefined;
  const [coupling, motion, random] = [couplingOf(model), motionOf(model, 1), new Random(0)];
  const bends = bendsOf(lines[0]);
  if (cutsOf(waits).length + bends.length > MOST_CUTS) return undefined;
  const outer = nodesBetween(cutsOf(waits), 6);
  const rows = outer.map(({ rank: waitRank }) => {
    const wait = amountAt(waits, waitRank);
    const state = { surplus: u, time: 0, dividends: 0, logWeight: 0 };
    motion.advance(state, wait, 0, random);
    return coupling.shares.map((_, part) => {
      const amountOf = (rank: number) => coupling.amount(part, waitRank, Math.min(rank, 1 - 1e-16));
      const cuts = [state.surplus, ...bends.flatMap((bend) => [bend * (1 - 1e-12), bend])].map((x) =>
        rankOf(x, amountOf),
      );
      const nodes = nodesBetween([...new Set(cuts.map((cut) => Number(cut.toPrecision(10))))], 6).map((node) => ({
        ...node,
        weight:
          node.weight * Math.exp(-equation.delta * wait) * (coupling.likelihood?.(part, wait, node.rank, 0.5) ?? 1),
      }));
      return { nodes, jumps: nodes.map(({ rank }) => ({ before: state.surplus, amount: amountOf(rank) })) };
    });
  });
  const left = outcomes(
    equation,
    rows.flat().flatMap(({ jumps }) => jumps),
  );
  let used = 0;
  const inner = rows.map((parts) =>
    combined(parts.map(({ nodes }) => [1, summed(nodes, left.slice(used, (used += nodes.length)))])),
  );
  const { value, error } = summed(outer, inner);
  return { value, error: error + DRAWN_ACCURACY * Math.abs(value) };
}

/** (δ + λ + ν) φ(u) = σ² φ″ / 2 + c φ′ + λ E[what a claim leaves] + ν E[φ(u + gain)], for Poisson arrivals. */
export function byGenerator(equation: RuinEquation, u: number): Estimate | undefined {
  const { portfolio, delta } = equation;
  const { poisson, dependence, gains, volatility } = portfolio.model;
  const { lines, clusterScale } = pathModelOf(portfolio);
  if (!poisson || dependence || clusterScale > 0) return undefined;
  const step = Math.min(u, 1) / 32;
  // Differences give no derivative across a kink of φ, which the premium, the claims or the penalty can make.
  const { premium } = portfolio.model;
  const kinks = [
    premium.kind === "variable" ? premium.breaks : [],
    ...lines.map(bendsOf),
    equation.breaks ?? [],
  ].flat();
  if (kinks.some((kink) => Math.abs(kink - u) <= 2 * step)) return undefined;
  const [a, b, c, d, e] = equation.curve([-2, -1, 0, 1, 2].map((k) => u + k * step));
  const [slopes, bends] = [
    [(d - b) / (2 * step), (e - a) / (4 * step)],
    [(d - 2 * c + b) / step ** 2, (e - 2 * c + a) / (2 * step) ** 2],
  ];
  const derivative = ([fine, coarse]: number[], order: number) => ({
    value: (4 * fine - coarse) / 3,
    error: Math.abs(fine - coarse) / 3 + (equation.accuracy * Math.abs(c)) / step ** order,
  });
  const jumps = [
    ...lines.map(({ losses, cover, claimRate }) => {
      const knots = knotsOf(cover, "net").map(({ loss }) => losses.survival(loss));
      const amountOf = (rank: number) => paymentOf(cover, "net", amountAt(losses, rank));
      return { rate: claimRate, amountOf, cuts: [...cutsOf(losses), ...knots, rankOf(u, amountOf)] };
    }),
    ...(gains
      ? [{ rate: gains.rate, amountOf: (rank: number) => -amountAt(gains.sizes, rank), cuts: cutsOf(gains.sizes) }]
      : []),
  ];
  const total = jumps.reduce((sum, { rate }) => sum + rate, delta);
  const means = jumps.map(({ rate, amountOf, cuts }) => {
    const nodes = nodesBetween(cuts, cuts.length > MOST_CUTS ? 4 : 16);
    const left = outcomes(
      equation,
      nodes.map(({ rank }) => ({ before: u, amount: amountOf(rank) })),
    );
    return [rate / total, summed(nodes, left)] as const;
  });
  return combined([
    [premiumOf(portfolio, u) / total, derivative(slopes, 1)],
    [volatility ** 2 / 2 / total, derivative(bends, 2)],
    ...means,
  ]);
}

/** ψ(u) = exp(−δh) · E[what is left at the first review], for a penalty of 1. The curve is that from the next review on. */
export function afterFirstReview(equation: RuinEquation, u: number): Estimate | undefined {
  const { portfolio, delta } = equation;
  const { interval, interest } = portfolio.model.reviews!;
  const funds = Math.exp(interest * interval) * u + premiumOf(portfolio, u) * interval;
  if (!(funds > 0)) return undefined;
  const [coarsest, finest] = [256, 2048];
  const curve = equation.curve(Array.from({ length: finest + 1 }, (_, j) => funds * (1 - j / finest)));
  const [{ value, error }] = extrapolated((refinement) => {
    const steps = coarsest * refinement;
    const law = totalLaw(jumpRates(portfolio.business, funds / steps, steps), interval);
    return [Math.exp(-delta * interval) * (1 - upToLast(law, (j) => 1 - curve[(j * finest) / steps]))];
  }, 1e-12);
  return { value, error: error + (equation.accuracy / 10) * Math.abs(value) };
}

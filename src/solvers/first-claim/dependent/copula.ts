import type { Distribution } from "../../../distributions/distribution";
import type { Copula } from "../../../model/model";
import { gaussRule } from "../../../numerics/gauss";
import { type Panel, Piecewise, TERMS, fitted, localOf, seriesAt, truncated } from "../../../numerics/piecewise";
import { integrate } from "../../../numerics/quadrature";
import { findRoot } from "../../../numerics/roots";
import { breaksOf, survivalTable } from "../../tables";
import type { ClaimGiven, RankRange, WaitAndClaim } from "./coupling";

/** Away from the ends, so many Gauss nodes do for a few ranks over which the function changes by at most this share. */
const SHORT_RULES = [
  { count: 2, variation: 0.01 },
  { count: 5, variation: 0.3 },
];
/** With more atoms than this, every integral over the wait would have too many pieces. */
const MOST_ATOMS = 48;
/** The smoothed law may miss the steps of the true one by this much, since the integrals square it. */
const SMOOTHING = 1e-3;

export const isRough = (claims: Distribution): boolean => claims.atoms.values.length > MOST_ATOMS;

/** The FGM and Frank copulas have bounded densities, and Clayton's with θ > 0 ties the smallest claims only. */
function tieOf({ family, parameter }: Copula): WaitAndClaim["tiedTo"] {
  if (family === "FGM" || family === "Frank") return undefined;
  return parameter < 0 ? "shortest" : family === "Clayton" ? undefined : "longest";
}

/** A law's survival function from a table, which is quicker than most formulas, and its distribution function. */
class Ranks {
  private panel: Panel;

  constructor(
    readonly law: Distribution,
    private readonly table: Piecewise = survivalTable(law),
  ) {
    this.panel = table.panelAt(0);
  }

  above(y: number): number {
    if (y < this.panel.from || y >= this.panel.to) this.panel = this.table.panelAt(y);
    return Math.min(1, Math.max(0, seriesAt(this.panel.re, localOf(this.panel, y))));
  }

  below(y: number, above: number): number {
    return above < 0.99 || isRough(this.law) ? 1 - above : this.law.cdf(y);
  }
}

/** After a wait of rank a, with a1 = 1 − a. */
class ClaimAtRank implements ClaimGiven {
  constructor(
    private readonly copula: Copula,
    private readonly ranks: Ranks,
    private readonly a: number,
    private readonly a1: number,
  ) {}

  survival(y: number): number {
    const b1 = this.ranks.above(y);
    return this.copula.conditionalSurvival(this.a, this.a1, this.ranks.below(y, b1), b1);
  }

  cdf(y: number): number {
    return 1 - this.survival(y);
  }

  density(y: number): number {
    const marginal = this.ranks.law.density(y);
    const b1 = this.ranks.above(y);
    return marginal > 0 ? marginal * this.copula.density(this.a, this.a1, this.ranks.below(y, b1), b1) : 0;
  }

  movingKinks(): number[] {
    const { leastRank } = this.copula;
    return leastRank ? [this.ranks.law.quantile(leastRank(this.a))] : [];
  }
}

/** The survival function of data, projected on few polynomials. What is lost is orthogonal to all that is smooth. */
function smoothed(claims: Distribution, splitBudget: number): { table: Piecewise; breaks: number[] } {
  const exact = survivalTable(claims);
  const plan = { unit: claims.typical, tolerance: SMOOTHING, splitBudget: splitBudget / 3, breaks: exact.plan.breaks };
  const table = fitted((from, to) => truncated(exact.moments(from, to, TERMS)), plan);
  return { table, breaks: table.panelsWhile((from) => from < (plan.breaks.at(-1) ?? 0)).map(({ to }) => to) };
}

/** Of a function that takes a rank, its complement, and its share of the way through the range. */
function integralOverRanks(
  at: (a: number, a1: number, share: number) => number,
  { below, mass, above }: RankRange,
  tolerance: number,
  leastAt: (end: WaitAndClaim["tiedTo"]) => number,
): number {
  const room = Math.min(below, above) / mass;
  if (room > 4) {
    const { count, variation } = SHORT_RULES[room > 50 ? 0 : 1];
    const { nodes, weights } = gaussRule(count);
    let [sum, least, most] = [0, Infinity, -Infinity];
    for (let i = 0; i < count; i++) {
      const value = at(below + nodes[i] * mass, above + (1 - nodes[i]) * mass, nodes[i]);
      sum += weights[i] * value;
      least = Math.min(least, value);
      most = Math.max(most, value);
    }
    if (most - least <= variation * Math.abs(sum)) return mass * sum;
  }
  const half = (start: number, least: number, f: (rank: number) => number): number =>
    integrate(f, [Math.max(start, least), Math.min(0.5, start + mass)], tolerance).value;
  return (
    half(below, leastAt("shortest"), (a) => at(a, 1 - a, (a - below) / mass)) +
    half(above, leastAt("longest"), (a1) => at(1 - a1, a1, 1 - (a1 - above) / mass))
  );
}

/** The law of rough claims is smoothed, the less the greater the budget of splits. */
export function copulaCoupling(
  copula: Copula,
  waits: Distribution,
  claims: Distribution,
  premium: number,
  splitBudget?: number,
): WaitAndClaim {
  const { table, breaks } =
    splitBudget && isRough(claims)
      ? smoothed(claims, splitBudget)
      : { table: survivalTable(claims), breaks: breaksOf(claims) };
  const [ofWaits, ofClaims] = [new Ranks(waits), new Ranks(claims, table)];
  const tiedTo = tieOf(copula);
  const given = (a: number, a1: number): ClaimGiven => new ClaimAtRank(copula, ofClaims, a, a1);
  return {
    ...{ claims, waits, premium },
    weighted(t, statistic, surplus) {
      const weight = waits.density(t);
      if (!(weight > 0)) return 0;
      const a1 = ofWaits.above(t);
      return weight * statistic(surplus, given(ofWaits.below(t, a1), a1));
    },
    overRanks(ranks, at, { tolerance, floor, amount }) {
      // From a rank above 0 the quadrature works in logarithms, and so finds the waits of a claim however rare.
      const leastAt = (end: typeof tiedTo): number =>
        end === tiedTo ? Math.max(1e-2 * tolerance * ofClaims.above(amount), 1e-300) : 0;
      // Adding the floor keeps the quadrature from chasing rounding errors in a value near 0.
      const raised = (a: number, a1: number, share: number): number => floor + at(share, given(a, a1));
      return integralOverRanks(raised, ranks, tolerance, leastAt) - floor * ranks.mass;
    },
    crossings(u) {
      const { leastRank } = copula;
      if (!leastRank) return [];
      const pastEdge = (t: number): number => claims.cdf(u + premium * t) - leastRank(waits.cdf(t));
      const first = Math.max(waits.min, u < 0 ? -u / premium : 0);
      const last = Math.max(first, waits.upperQuantile(1e-15));
      return pastEdge(first) < 0 && pastEdge(last) > 0 ? [findRoot(pastEdge, first, last, 1e-13)] : [];
    },
    claimBreaks: breaks,
    tiedTo,
    knowsTails: true,
    hasPoles: !!copula.leastRank && copula.parameter < -0.5 && claims.hasDensity,
  };
}

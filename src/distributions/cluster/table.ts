// The law of a cluster as a mixture of three parts: one claim, whose law is known exactly; the atoms that two or more
// claims make; and a tabulated density.
import { complex } from "../../numerics/complex";
import { sumOf, times } from "../../numerics/estimate-arithmetic";
import type { Panel } from "../../numerics/piecewise";
import { logRemainder } from "../../numerics/taylor";
import { tilted } from "../../numerics/volterra/lattice/tilt";
import { continuous } from "../continuous";
import { integrateDensity } from "../density-integral";
import { discrete } from "../discrete";
import type { Distribution } from "../distribution";
import { expectation } from "../expectation";
import { mixture, type Part } from "../mixture";
import { lawOfPanels } from "../panel-density";
import type { AtomSums } from "./atom-sums";
import { productRule } from "./product-rule";
import { type ClusterSeries, FAINTEST } from "./series";

/** The part of ν = Σ qⁿ F*ⁿ / n that has n ≥ 2. */
export interface LargerClusters {
  /** Its density from 0 on. Beyond the last panel it is a multiple of the claims'. */
  readonly panels: readonly Panel[];
  /** Its atoms. */
  readonly sums?: AtomSums;
  readonly kinks: readonly number[];
  /** The method's relative error that no total shows. */
  readonly localError: number;
}

export interface ClusterTable {
  readonly law: Distribution;
  /** Relative. */
  readonly error: number;
}

/** A missing mass above this lies too near a pole at 0 to be tabulated, and becomes an atom there. */
const LOST_AT_POLE = 1e-7;
/** A larger relative gap in the mean means that the clusters of several claims are too rare to count. */
const LARGEST_CORRECTION = 1e-3;
/** A broken line's panels are narrower than this share of their place. */
const NARROW = 0.003;
/** A corner counts if its change of slope moves this share of the height across a panel, and this much mass. */
const SHARP = 3e-4;
const FAINT_CORNER = 1e-15;
/** With more corners than this the law is as rough as data. Declaring some as kinks makes solvers treat it so. */
const MANY_CORNERS = 500;
const DECLARED_CORNERS = 128;

/** The sharp corners around spread atoms, which quadrature would otherwise miss. */
function cornersIn(panels: readonly Panel[]): number[] {
  return panels.slice(1).flatMap(({ from, to, re }, i) => {
    const bend = Math.abs(re[1] - panels[i].re[1]);
    return to - from < NARROW * to && bend > SHARP * re[0] && bend * (to - from) > FAINT_CORNER ? [from] : [];
  });
}

function densityPart({ claims, odds, q, logOdds }: ClusterSeries, { panels, kinks }: LargerClusters): Part | undefined {
  const end = panels.at(-1)?.to ?? 0;
  // The mean number of claims, less that of the clusters of one, in the units of ν.
  const multiple = odds * q;
  const { mass, formulas } = lawOfPanels(panels, {
    density: (y) => multiple * claims.density(y),
    logDensity: (y) => Math.log(multiple) + claims.logDensity(y),
    survival: (y) => multiple * claims.survival(y),
    stopLoss: (y) => multiple * claims.stopLoss(y),
    moment: (order) => multiple * expectation(claims, (y) => y ** order, end),
  });
  if (!(mass > FAINTEST)) return undefined;
  const corners = cornersIn(panels);
  const stride = Math.floor(corners.length / DECLARED_CORNERS);
  const typical = 2 * Math.sqrt(1 + odds) * claims.typical;
  const [overTable, goesOn] = [productRule(panels, typical), claims.survival(end) > 0];
  const law = continuous({
    ...formulas,
    typical,
    kinks: corners.length > MANY_CORNERS ? corners.filter((_, i) => i % stride === 0) : kinks,
    tailIndex: claims.tailIndex,
    partLandmarks: corners,
    integrateDensity(...args) {
      const beyond = goesOn ? [times(integrateDensity(claims, ...args, end), multiple)] : [];
      return times(sumOf(overTable(...args), ...beyond), 1 / mass);
    },
  });
  return { weight: mass / logOdds, law };
}

function atomPart({ logOdds, tailRate }: ClusterSeries, { heavy, kept }: AtomSums): Part | undefined {
  const single = new Map(heavy.map(({ at, weight }) => [at, weight]));
  const weights = kept.map(({ at, weight }) => {
    const several = weight - (single.get(at) ?? 0);
    return several > 4 * Number.EPSILON * weight ? tilted(several / logOdds, -tailRate * at) : 0;
  });
  const weight = weights.reduce((sum, each) => sum + each, 0);
  const values = kept.map(({ at }) => at);
  return weight > 0 ? { weight, law: discrete(values, weights) } : undefined;
}

/**
 * The table's error is its method's, and what it misses of the exact mass and mean. Both are then made exact, by moving
 * weight between the clusters of one claim and the others: ruin would magnify an error of the mean by 1 / loading.
 */
export function tableOf(series: ClusterSeries, larger: LargerClusters): ClusterTable {
  const { claims, odds, q, logOdds } = series;
  const parts = [larger.sums && atomPart(series, larger.sums), densityPart(series, larger)].filter((part) => !!part);
  const sumOver = (term: (law: Distribution) => number): number =>
    parts.reduce((sum, { weight, law }) => sum + weight * term(law), 0);
  const missing = 1 - q / logOdds - sumOver(() => 1);
  const isAtPole = missing > LOST_AT_POLE && claims.cdf(1e-3 * claims.typical) ** 2 > missing;
  if (isAtPole) parts.push({ weight: missing, law: discrete([0]) });
  // The mean number of claims in a cluster, less 1.
  const [exact, tabulated] = [logRemainder(complex(-odds)).re / logOdds, sumOver((law) => law.mean / claims.mean - 1)];
  const ofMean = claims.mean < Infinity ? Math.abs(tabulated - exact) / (1 + exact) : 0;
  const factor = Math.abs(exact / tabulated - 1) < LARGEST_CORRECTION ? exact / tabulated : 1;
  const scaled = parts.map(({ weight, law }) => ({ weight: factor * weight, law }));
  const law = mixture([{ weight: 1 - factor * sumOver(() => 1), law: claims }, ...scaled]);
  return { law, error: larger.localError + ofMean + (isAtPole ? 0 : Math.abs(missing)) };
}

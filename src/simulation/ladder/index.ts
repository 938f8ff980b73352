// In the classical model the surplus sets a new record low with probability λE[Y] / c, and the amounts by which it does
// so are independent, with density P(Y > h) / E[Y] (Pollaczek and Khinchine). Simulating only these ladder heights gives
// paths that all end, under any tail and at any loading from 0 up. Each line adds its own λ P(Y > h) / c to their density.
import type { Estimate } from "../../numerics/estimate";
import { firstPassing } from "../../numerics/search";
import { Proposal } from "../draws/proposal";
import { properRank } from "../draws/quantiles";
import type { SampledLaw } from "../draws/sampled-law";
import { DEPTH, logSum, strataOf } from "../draws/strata";
import { premiumAt } from "../path-model";
import { positiveRoot } from "../positive-root";
import type { Random } from "../random";
import { levelsOf, singleClaimOf } from "../single-claim";
import { LOG_NOTHING } from "../tally";
import type { Estimand, Run } from "../estimand";
import { LadderPenalty } from "./penalty";

/** Each band of heights ends this much further out than it begins, so that the tilt changes little within it. */
const BAND_GROWTH = 1.05;

const firstAbove = (sorted: readonly number[], value: number): number =>
  firstPassing(sorted.length, (i) => sorted[i] > value);

/** A line's ladder heights from `low` to `low + length`. The last band holds all that exceed the initial surplus. */
interface HeightBand {
  readonly claims: SampledLaw;
  readonly low: number;
  readonly length: number;
  /** Its width in ranks, as a stratum: the probability that the next record comes, and falls in this band. */
  readonly width: number;
  /** P(Y > low). */
  readonly survival: number;
}

export function hasLadder({ model, delta, horizon }: Estimand): boolean {
  const { waits, poisson, clusterScale, premium, gains, volatility, dependence, drift, barrier, reviews } = model;
  const singly = !!waits && poisson && clusterScale === 0 && !dependence;
  const classical =
    singly && premium.kind === "constant" && !gains && volatility === 0 && barrier === Infinity && !reviews;
  return classical && drift >= 0 && delta === 0 && horizon === Infinity;
}

function bandsOf(claims: SampledLaw, claimsPerPremium: number, u: number): HeightBand[] {
  const cuts = [0, u];
  const step = claims.mean / 16;
  for (let cut = step; cut > 0 && cut < Math.min(u, claims.max); cut = cut * BAND_GROWTH + step) cuts.push(cut);
  for (const { low } of strataOf(DEPTH.claims, claims.atomRanks).slice(1).reverse()) {
    const cut = claims.exactlyAt(low);
    if (cut >= u) break;
    cuts.push(cut);
  }
  const edges = [...new Set(cuts)].sort((a, b) => a - b);
  const above = [...edges.map((edge) => claims.stopLoss(edge)), 0];
  const bands = edges.map((low, i) => ({
    claims,
    low,
    length: (edges[i + 1] ?? Infinity) - low,
    width: claimsPerPremium * (above[i] - above[i + 1]),
    survival: claims.survival(low),
  }));
  return bands.filter(({ width, survival }) => width > 0 && survival > 0);
}

/** Within a band, by rejection: an even height is kept if a claim exceeds it. */
function drawHeight({ claims, low, length, survival }: HeightBand, random: Random): number {
  for (;;) {
    const height = low + length * random.uniform();
    if (height === Infinity || claims.amountAt(properRank(survival * random.uniform())) > height) return height;
  }
}

/** Heights are tilted by exp(θ min(h, u)), with the θ that makes a new record certain, so every path is ruined. */
export function byLadder({ estimand, u, tally, random }: Run): Estimate {
  const { model, penalty } = estimand;
  const lines = model.lines
    .map(({ claims, claimRate }) => ({ claims, perPremium: claimRate / premiumAt(model, 0) }))
    .map((line) => ({ ...line, bands: bandsOf(line.claims, line.perPremium, u) }))
    .filter((line) => line.bands.length > 0);
  const bands = lines.flatMap((line) => line.bands);
  const scores = (tilt: number): number[] =>
    bands.map(({ low, length, width }) => Math.log(width) + tilt * Math.min(low + length / 2, u));
  const tilt = u > 0 ? positiveRoot((rate) => logSum(scores(rate)), 1 / u, 1e-4 / u, (-2 * LOG_NOTHING) / u) : 0;
  const levels = levelsOf(model);
  const { expected, meanPenalty } = singleClaimOf(estimand, levels);
  const bySingleClaim = expected[Math.min(firstAbove(levels, u), levels.length - 1)];
  const logUnit = Math.max(Math.log(meanPenalty || 1) - tilt * u, Math.log(bySingleClaim));
  if (logUnit < LOG_NOTHING) return { value: 0, error: 0 };
  const proposal = new Proposal(bands, scores(tilt));
  // For each line, a draw of what is paid if its claim makes the next record, and that record is ruin.
  const penalties = lines.flatMap(({ claims, perPremium, bands: own }) => {
    if (typeof penalty === "number") return [];
    const [paid, lows] = [new LadderPenalty(penalty, claims), own.map(({ low }) => low)];
    return (left: number, logWeight: number): number => {
      const { low, length } = own[Math.max(firstAbove(lows, left) - 1, 0)];
      return perPremium * paid.draw(left, low, Math.min(low + length, u), logWeight, random);
    };
  });
  while (tally.wantsMore) {
    let [left, logWeight, score] = [u, -logUnit, 0];
    while (left >= 0) {
      tally.spend(penalties.length || 1);
      for (const drawPenalty of penalties) score += drawPenalty(left, logWeight);
      proposal.draw(random);
      logWeight += proposal.logRatio;
      left -= drawHeight(bands[proposal.stratum], random);
    }
    tally.add(typeof penalty === "number" ? penalty * Math.exp(logWeight) : score);
  }
  return tally.estimate(logUnit);
}

// Weighted paths under a continuous watch. Each ends by ruin, at the horizon, or at roulette; none is cut off.
import type { Estimate } from "../../numerics/estimate";
import { penaltyAt, ROUNDING, type Run, surplusAfter } from "../estimand";
import { motionOf, type PathState } from "../motion";
import { premiumAt } from "../path-model";
import { logThinning, WeightedPaths } from "../weighted-paths";
import type { ImportanceFunction, LevelProposals } from "./importance";

/** A long wait is interrupted for roulette after this many steps. */
const STEPS_PER_ROULETTE = 32;

type WaitOutcome = "alive" | "ended" | "oscillation";

/** `horizonDiscount` is the rate by which the importance function allows for a finite horizon. */
export function followed(run: Run, importance: ImportanceFunction, horizonDiscount: number): Estimate {
  const { estimand, u, random, tally } = run;
  const { model, horizon, delta, w0 } = estimand;
  const { gains, volatility, barrier } = model;
  const { increments } = importance;
  const motion = motionOf(model, tally.mostPaths);
  const logStart = importance.logValue(u);
  const logUnit = logStart + (horizonDiscount > 0 ? horizonDiscount * horizon : 0);
  const paths = new WeightedPaths<PathState>(run, logUnit, importance.singleClaim);

  function keep(path: PathState, mostCopies?: number): boolean {
    const thinning = barrier < Infinity ? 0 : logThinning(path.surplus, u, model.claims.high + model.clusterScale);
    const logValue = importance.logValue(path.surplus) - (delta + horizonDiscount) * path.time - thinning;
    return paths.keep(path, logValue - logStart, mostCopies);
  }

  function meetGain(path: PathState, { gains: proposal }: LevelProposals): void {
    proposal.draw(random);
    path.surplus = Math.min(path.surplus + increments.gains.amountAt(proposal.rank), barrier);
    path.logWeight += proposal.logRatio - proposal.logTotal;
  }

  /** Premium, gains and the Wiener term through one wait. */
  function travel(path: PathState, wait: number): WaitOutcome {
    const isLast = path.time + wait > horizon * ROUNDING;
    if (isLast && volatility === 0) return "ended";
    let left = isLast ? Math.max(horizon - path.time, 0) : wait;
    for (let steps = 1; ; steps++) {
      tally.spend();
      const proposals = importance.proposalsAt(path.surplus);
      const gainRate = gains ? gains.rate * Math.exp(proposals.gains.logTotal) : 0;
      const toGain = gains ? random.exponential() / gainRate : Infinity;
      const duration = Math.min(left, toGain, importance.longestStep);
      const taken = left > 0 ? motion.advance(path, duration, proposals.tilt, random) : 0;
      if (gains) path.logWeight += (gainRate - gains.rate) * taken;
      if (volatility > 0 && taken > 0 && path.surplus === 0) return "oscillation";
      if (taken === left) return isLast ? "ended" : "alive";
      if (taken === toGain) meetGain(path, proposals);
      left -= taken;
      if (steps % STEPS_PER_ROULETTE === 0 && !keep(path, 1)) return "ended";
    }
  }

  /** A net claim, or the total of a cluster. */
  function drawClaim(path: PathState, row: number, waitRank: number, wait: number): number {
    const { claims } = importance.proposalsAt(path.surplus);
    if (typeof claims === "function") return claims(path, 1, run);
    const proposal = claims[claims.length > 1 ? row : 0];
    proposal.draw(random);
    path.logWeight += proposal.logRatio + increments.logLikelihood(proposal, wait, random);
    return increments.claimOf(proposal, waitRank);
  }

  /** Time passes in stretches over which the surplus changes by about its own size. */
  function stepWithoutClaims(path: PathState): boolean {
    const { tilt } = importance.proposalsAt(path.surplus);
    const reach = Math.max(path.surplus, u / 4);
    const speed = Math.abs(premiumAt(model, path.surplus) - tilt * volatility ** 2);
    const outcome = travel(path, Math.min((reach / volatility) ** 2, reach / speed, importance.longestStep));
    if (outcome === "oscillation") paths.pay(path, w0);
    return outcome === "alive";
  }

  /** A wait and its claim. False when the path has ended. */
  function step(path: PathState): boolean {
    if (!model.waits) return stepWithoutClaims(path);
    const { waits } = importance.proposalsAt(path.surplus);
    waits.draw(random);
    const { stratum, rank, logRatio } = waits;
    const [wait, start] = [increments.waits.amountAt(rank), path.time];
    path.logWeight += logRatio;
    const outcome = travel(path, wait);
    if (outcome === "oscillation") {
      // The rest of the wait played no part, and its likelihood ratio would only add variance.
      const outlasted = model.waits.survival(path.time - start);
      path.logWeight += outlasted > 0 ? waits.logRatioBelow(outlasted) - logRatio : 0;
      paths.pay(path, w0);
    }
    if (outcome !== "alive") return false;
    const before = path.surplus;
    path.surplus = surplusAfter(before, drawClaim(path, stratum, rank, wait));
    if (path.surplus < 0) paths.pay(path, penaltyAt(estimand, before, -path.surplus));
    return path.surplus >= 0;
  }

  return paths.estimate({ surplus: u, time: 0, dividends: 0, logWeight: 0 }, (path) => {
    while (step(path) && keep(path));
  });
}

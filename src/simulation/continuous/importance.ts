// The importance function h(x) is a rough guess at the answer from the surplus x. Draws lean towards where h is large
// (Doob's h-transform), and paths are split or thinned as weight × h strays from its start. A poor guess costs time and
// precision, but never biases the result.
import { refuseExplosivePenalty, type WeightedDraw } from "../draws/compound";
import { type Increments, incrementsOf } from "../draws/increments";
import { Proposal } from "../draws/proposal";
import { cappedTilt, discounted, logSum, weightedBy } from "../draws/strata";
import type { PathState } from "../motion";
import { premiumAt } from "../path-model";
import { levelsOf, passagesOf, PENALTY_FLOOR, type SingleClaim, singleClaimOf } from "../single-claim";
import { type Estimand, penaltySize } from "../estimand";
import { lastDecayRate, underBarrier } from "./barrier";
import { clusterCumulant, clusterDraw } from "./clusters";
import { LocalDecay } from "./decay";

/** A deficit is judged as no less than this part of its claim, since a penalty may be singular at 0. */
const LEAST_DEFICIT = 1e-6;
/** Under a barrier the Wiener term may change ln h by about this much in one step. */
const MOST_CHANGE = 1;

/** How to draw while the surplus is between two levels. */
export interface LevelProposals {
  /** The rate θ at which h falls here. */
  readonly tilt: number;
  readonly waits: Proposal;
  /** One for each row of the increments, where losses come singly. */
  readonly claims: readonly Proposal[] | WeightedDraw<PathState>;
  readonly gains: Proposal;
}

/** The rough discounted chance that the first claim ruins a surplus of 0. It counts where claims come in bursts. */
function firstClaimRuins({ model, waits }: Increments, delta: number): number {
  const { claims, gains } = model;
  const income = Math.max(premiumAt(model, 0), 0) + (gains ? gains.rate * gains.sizes.typical : 0);
  const logChance = (wait: number): number =>
    Math.log(claims.survival(Math.min(income * wait, 1e300) || 0)) - delta * wait;
  return Math.exp(logSum(waits.outlines.map(weightedBy(logChance))));
}

export class ImportanceFunction {
  readonly increments: Increments;
  readonly singleClaim: SingleClaim;
  /** The longest time for which one tilt of the Wiener term suits. */
  readonly longestStep: number = Infinity;
  private readonly levels: readonly number[];
  /** The index of the highest level that begins a range of surpluses. */
  private readonly top: number;
  private readonly floor: number;
  private readonly logValues: number[];
  private readonly proposals: (LevelProposals | undefined)[];
  private readonly decay: LocalDecay;
  private latest = 0;

  /** The estimand's delta includes the rate that stands in for a finite horizon. */
  constructor(private readonly estimand: Estimand) {
    const { model, w0, delta } = estimand;
    const increments = (this.increments = incrementsOf(model));
    const levels = (this.levels = levelsOf(model));
    const { meanPenalty, expected } = (this.singleClaim = singleClaimOf(estimand, levels));
    if (model.clusterScale > 0) {
      const spread = model.clusterScale + model.claims.typical;
      refuseExplosivePenalty(estimand, spread, (tilt, cap) => clusterCumulant(increments, cappedTilt(tilt, cap)));
    }
    const byOscillation = model.volatility > 0 ? Math.abs(w0) : 0;
    const byFirstClaim = meanPenalty * firstClaimRuins(increments, delta);
    const passages = passagesOf(estimand, levels);
    this.floor = PENALTY_FLOOR * (meanPenalty || byOscillation || 1);
    this.logValues = [Math.log(Math.max(expected[0], byFirstClaim, byOscillation) || this.floor)];
    this.proposals = levels.map(() => undefined);
    this.decay = new LocalDecay(estimand, increments, levels, passages);
    this.top = model.barrier < Infinity ? levels.indexOf(model.barrier) - 1 : levels.length - 2;
    if (model.barrier === Infinity) return;
    this.levelOf(model.barrier);
    this.longestStep = (MOST_CHANGE / (model.volatility * lastDecayRate(levels, this.logValues))) ** 2;
    this.logValues = underBarrier(levels, this.logValues, passages, Math.max(meanPenalty, byOscillation, this.floor));
  }

  logValue(surplus: number): number {
    const k = this.levelOf(surplus);
    const fraction = (surplus - this.levels[k]) / (this.levels[k + 1] - this.levels[k]);
    return this.logValues[k] + fraction * (this.logValues[k + 1] - this.logValues[k]);
  }

  proposalsAt(surplus: number): LevelProposals {
    const k = this.levelOf(surplus);
    return (this.proposals[k] ??= this.propose(k));
  }

  private levelOf(surplus: number): number {
    const { levels } = this;
    let k = this.latest;
    while (k > 0 && levels[k] > surplus) k--;
    while (k < this.top && levels[k + 1] <= surplus) k++;
    while (this.logValues.length < k + 2) this.extend();
    return (this.latest = k);
  }

  /** h falls as ruin by many steps does, but not below one claim's part. */
  private extend(): void {
    const k = this.logValues.length - 1;
    this.logValues.push(Math.max(this.logValues[k] - this.decay.over(k), Math.log(this.singleClaim.expected[k + 1])));
  }

  /** The logarithm of what a claim leaves: h of the surplus after it, or the size of the penalty. */
  private logOutcome(surplus: number, claim: number): number {
    if (claim < surplus) return this.logValue(surplus - claim);
    const size = penaltySize(this.estimand, surplus, Math.max(claim - surplus, LEAST_DEFICIT * claim));
    return Math.log(Math.max(size, this.floor));
  }

  private propose(k: number): LevelProposals {
    const { increments, estimand } = this;
    const [low, high] = [this.levels[k], this.levels[k + 1]];
    const [atLow, atHigh] = [this.logValues[k], this.logValues[k + 1]];
    // Drawing a claim too often is cheap and too seldom is not, so each is judged from where it matters most.
    const logWorth = (claim: number): number =>
      Math.max(
        this.logOutcome(low, claim) - atLow,
        this.logOutcome(high, claim) - atHigh,
        claim > low && claim < high ? this.logOutcome(claim, claim) - this.logValue(claim) : -Infinity,
      );
    const tilt = Math.max((atLow - atHigh) / (high - low), 0);
    const claims =
      estimand.model.clusterScale > 0
        ? clusterDraw(increments, low, tilt, logWorth)
        : increments.claimProposals(weightedBy(logWorth));
    const exponent = increments.incomeExponent(tilt, this.decay.premiumOn(k), estimand.delta);
    const rowMeans = typeof claims === "function" ? [0] : claims.map((proposal) => proposal.logTotal);
    return {
      tilt,
      claims,
      waits: new Proposal(increments.waits.strata, increments.waitScores(exponent, rowMeans)),
      gains: new Proposal(increments.gains.strata, increments.gains.outlines.map(discounted(tilt))),
    };
  }
}

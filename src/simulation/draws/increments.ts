// The step from one claim to the next, in strata. Expectations over it are rough sums, which only choose the proposals.
import { derived } from "../../cache";
import type { Distribution } from "../../distributions/distribution";
import type { PathModel } from "../path-model";
import type { Random } from "../random";
import { type ClaimGivenWait, couplingOf } from "./coupling";
import { Proposal } from "./proposal";
import { exactQuantile } from "./quantiles";
import { sampledLaw } from "./sampled-law";
import { DEPTH, discounted, logSum, rankWithin, samplesOf, strataOf, stratified } from "./strata";
import type { StratifiedLaw, Stratum, StratumOutline, Weighting } from "./strata";

/** Simpson's rule, as fractions of a stratum and weights. Its ends see a support that a stratum only touches. */
const SIMPSON = [
  [0.001, 1 / 6],
  [0.5, 4 / 6],
  [0.999, 1 / 6],
];
/** Added to a stratum's mean likelihood, lest a support slip between the points of the rule. */
const LEAST_LIKELIHOOD = 1e-6;

const ABSENT: StratifiedLaw = { strata: [], outlines: [], amountAt: () => 0 };

interface ClaimStratum extends Stratum {
  readonly part: number;
}

/** The claims that follow the waits of a stratum. */
function claimsAfter(
  coupling: ClaimGivenWait,
  waits: Distribution,
  row: Stratum,
  strata: readonly ClaimStratum[],
): StratumOutline[] {
  const waitRank = rankWithin(row, 0.5);
  const someWaits = SIMPSON.map(([fraction]) => exactQuantile(waits, rankWithin(row, fraction)));
  const meanLikelihood = (stratum: ClaimStratum): number => {
    if (!coupling.likelihood) return 1;
    let sum = LEAST_LIKELIHOOD;
    for (const [fraction, weight] of SIMPSON) {
      const rank = rankWithin(stratum, fraction);
      for (const [i, wait] of someWaits.entries())
        sum += weight * SIMPSON[i][1] * coupling.likelihood(stratum.part, wait, rank, 0.5);
    }
    return sum;
  };
  const logMasses = strata.map((stratum) => Math.log(stratum.width * meanLikelihood(stratum)));
  const logTotal = logSum(logMasses);
  return strata.map((stratum, i) => ({
    logMass: logMasses[i] - logTotal,
    amounts: samplesOf(stratum).map((rank) => coupling.amount(stratum.part, waitRank, rank)),
  }));
}

export class Increments {
  readonly waits: StratifiedLaw;
  readonly gains: StratifiedLaw;
  /** The claims of each line; none under dependence. */
  readonly lines: readonly StratifiedLaw[] = [];
  /** A row for each stratum of the waits, or a single one when the claims do not depend on them. */
  readonly claimRows: readonly (readonly StratumOutline[])[];
  private readonly coupling: ClaimGivenWait;
  /** The strata of each part of the coupling in turn. */
  private readonly claimStrata: readonly ClaimStratum[];

  constructor(readonly model: PathModel) {
    const { waits, lines, gains, dependence } = model;
    const coupling = (this.coupling = couplingOf(model));
    const inParts = (strataIn: (part: number) => readonly Stratum[]): ClaimStratum[] =>
      coupling.shares.flatMap((share, part) => strataIn(part).map(({ low, width }) => ({ low, width, share, part })));
    this.waits = waits ? stratified(sampledLaw(waits), DEPTH.income) : ABSENT;
    this.gains = gains ? stratified(sampledLaw(gains.sizes), DEPTH.income) : ABSENT;
    if (waits && dependence) {
      this.claimStrata = inParts(() => strataOf(DEPTH.dependentClaims));
      this.claimRows = this.waits.strata.map((row) => claimsAfter(coupling, waits, row, this.claimStrata));
    } else {
      this.lines = lines.map(({ claims }) => stratified(claims, DEPTH.claims));
      this.claimStrata = inParts((part) => this.lines[part].strata);
      const shared = this.lines.map(({ outlines }, i) =>
        outlines.map(({ logMass, amounts }) => ({ logMass: logMass + Math.log(lines[i].share), amounts })),
      );
      this.claimRows = [shared.flat()];
    }
  }

  /** ln E[g(claim)] for each row. */
  rowMeans(weighting: Weighting): number[] {
    return this.claimRows.map((row) => logSum(row.map(weighting)));
  }

  /** ln E[g(claim)]. */
  logMean(weighting: Weighting): number {
    return logSum(this.waitScores(0, this.rowMeans(weighting)));
  }

  /** One for each row. */
  claimProposals(weighting: Weighting): Proposal[] {
    return this.claimRows.map((row) => new Proposal(this.claimStrata, row.map(weighting)));
  }

  /** The net claim of a proposal's last draw. */
  claimOf({ stratum, rank }: Proposal, waitRank: number): number {
    return this.coupling.amount(this.claimStrata[stratum].part, waitRank, rank);
  }

  /** The logarithm of the weight that the dependence gives that draw. */
  logLikelihood({ stratum, rank }: Proposal, wait: number, random: Random): number {
    const { coupling, claimStrata } = this;
    return coupling.likelihood
      ? Math.log(coupling.likelihood(claimStrata[stratum].part, wait, rank, random.uniform()))
      : 0;
  }

  /** The rate κ with E[exp(−δt − θ · income in time t)] = exp(κt). */
  incomeExponent(tilt: number, premium: number, delta: number): number {
    const { volatility, gains } = this.model;
    const fromGains = gains ? gains.rate * Math.expm1(logSum(this.gains.outlines.map(discounted(tilt)))) : 0;
    return (tilt * volatility) ** 2 / 2 - tilt * premium + fromGains - delta;
  }

  /** Each stratum's part in E[exp(min(κ, 0) · wait) · the mean of its row of claims], as logarithms. */
  waitScores(exponent: number, rowMeans: readonly number[]): number[] {
    const weighting = discounted(Math.max(-exponent, 0));
    return this.waits.outlines.map((outline, i) => weighting(outline) + rowMeans[i % rowMeans.length]);
  }
}

export const incrementsOf = derived((model: PathModel) => new Increments(model));

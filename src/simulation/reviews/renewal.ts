// The claims of a period under any waits and dependence. Each wait W and its claim Y are tilted by g(Y) exp(−κW), with
// the κ that gives this a mean of 1; κ is then the cumulant per unit time. A volume V divides the waits, so a period
// lasts V · h in their time. Of the wait that spans a review, only that it has lasted so long is kept and weighted.
import { cached } from "../../cache";
import { unavailable } from "../../errors";
import { KEPT_WEIGHTINGS, type TiltedTotal } from "../draws/compound";
import type { Increments } from "../draws/increments";
import { Proposal } from "../draws/proposal";
import { logSum, UNWEIGHTED, type Weighting } from "../draws/strata";
import { positiveRoot } from "../positive-root";
import { Random } from "../random";
import { ROUNDING } from "../estimand";
import type { ReviewState } from "./calendar";

/** κ is sought within this factor of the rate of claims. */
const WIDEST_RATIO = 1e12;
/** Draws from which the variance of a dependence's own weights is judged. */
const TRIAL_DRAWS = 2000;
/** Those weights multiply over a period. The logarithm of their product's mean square may reach this. */
const MOST_LOG_VARIANCE = 3;

/** ln E[weight²] for one claim drawn without a tilt. It is 0 unless the dependence is drawn by weights. */
function logVarianceOfClaim(increments: Increments, waits: Proposal, claims: readonly Proposal[]): number {
  const random = new Random(0);
  let sum = 0;
  for (let i = 0; i < TRIAL_DRAWS; i++) {
    waits.draw(random);
    const proposal = claims[waits.stratum % claims.length];
    proposal.draw(random);
    const logLikelihood = increments.logLikelihood(proposal, increments.waits.amountAt(waits.rank), random);
    sum += Math.expm1(proposal.logRatio + logLikelihood) ** 2;
  }
  return Math.log1p(sum / TRIAL_DRAWS);
}

export function renewalTotal(increments: Increments, interval: number): TiltedTotal<ReviewState> {
  const { claimRate, waits: law } = increments.model;
  const rate = claimRate || 1 / (law?.typical ?? 1);
  const exponentOf = (rowMeans: readonly number[]): number => {
    const shortfall = (exponent: number): number => -logSum(increments.waitScores(-exponent, rowMeans));
    return positiveRoot(shortfall, -rate * shortfall(0), rate / WIDEST_RATIO, rate * WIDEST_RATIO);
  };
  const tilted = cached(KEPT_WEIGHTINGS, (weighting: Weighting) => {
    const claims = increments.claimProposals(weighting);
    const rowMeans = claims.map(({ logTotal }) => logTotal);
    return {
      claims,
      waits: new Proposal(increments.waits.strata, increments.waitScores(-exponentOf(rowMeans), rowMeans)),
    };
  });
  const plain = tilted(UNWEIGHTED);
  const mostClaims = MOST_LOG_VARIANCE / logVarianceOfClaim(increments, plain.waits, plain.claims);
  return {
    cumulant(weighting) {
      const exponent = exponentOf(increments.rowMeans(weighting));
      return (volume) => exponent * interval * volume;
    },
    mixed(weightings) {
      const laws = weightings.map((weighting) => tilted(weighting));
      return (chosen, logDensities, path, volume, { random, tally }) => {
        const { waits, claims } = laws[chosen];
        let [total, untilReview] = [0, path.age + interval * volume];
        const slack = (ROUNDING - 1) * untilReview;
        if (rate * interval * volume > mostClaims) throw tooManyClaims(mostClaims);
        laws.forEach((other, c) => (logDensities[c] += other.waits.logRatioBelow(path.ageRank)));
        for (waits.draw(random, path.ageRank); ; waits.draw(random)) {
          const wait = increments.waits.amountAt(waits.rank);
          if (wait > untilReview + slack) break;
          tally.spend();
          const row = waits.stratum % claims.length;
          claims[row].draw(random);
          total += increments.claimOf(claims[row], waits.rank);
          path.logWeight += increments.logLikelihood(claims[row], wait, random);
          for (let c = 0; c < laws.length; c++) {
            logDensities[c] -=
              laws[c].waits.logRatios[waits.stratum] + laws[c].claims[row].logRatios[claims[row].stratum];
          }
          untilReview -= wait;
        }
        path.age = untilReview;
        path.ageRank = Math.max(law?.survival(untilReview + slack) ?? 1, waits.rank);
        laws.forEach((other, c) => (logDensities[c] -= other.waits.logRatioBelow(path.ageRank)));
        return total;
      };
    },
  };
}

function tooManyClaims(most: number): Error {
  return unavailable(
    `With this dependence at most about ${Number(most.toPrecision(1))} claims between two reviews can be simulated. ` +
      "Review more often, or describe the dependence by a copula.",
  );
}

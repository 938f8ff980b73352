import type { Distribution } from "../../../distributions/distribution";
import { landmarksOf } from "../../../distributions/landmarks";
import { lossLandmarks, lossPaying, paidOn } from "../../../distributions/payment/bands";
import type { JointDensity } from "../../../model/model";
import { breaksInSecond } from "../../../model/switches";
import { edgesBetween, integrate } from "../../../numerics/quadrature";
import { switchPoints } from "../../../numerics/switch-points";
import { breaksOf } from "../../tables";
import type { ClaimGiven, WaitAndClaim } from "./coupling";

/** That of the marginal laws' tables. */
const TOLERANCE = 1e-10;

/** The conditional laws are not divided by the density of the wait, which `weighted` would only multiply back. */
export function jointCoupling(
  { density, bands, switches }: JointDensity,
  waits: Distribution,
  claims: Distribution,
  premium: number,
): WaitAndClaim {
  const { typical } = claims;
  // The density is that of an amount of which the claim may be only a part.
  const amountFor = (claim: number): number => (bands && claim >= 0 ? lossPaying(bands, claim) : claim);
  const landmarks = bands ? lossLandmarks(bands, landmarksOf(claims)) : landmarksOf(claims);
  const belowLargest = bands ? claims.max * (1 - Number.EPSILON) : Infinity;
  const moving = switches.filter(({ usesFirst, usesSecond }) => usesFirst && usesSecond);
  const jumpsAfter = (t: number): number[] => breaksInSecond(bands ? switches : moving, t, typical);
  const between = (t: number, from: number, to: number): number => {
    const edges = edgesBetween(from, to, [...jumpsAfter(t), ...landmarks, from + typical]);
    return integrate((y) => density(t, y), edges, TOLERANCE).value;
  };
  const given = (t: number): ClaimGiven => ({
    survival: (y) => (amountFor(y) < Infinity ? between(t, amountFor(y), Infinity) : 0),
    cdf: (y) => between(t, 0, amountFor(y)),
    density: (y) => (amountFor(y) < Infinity ? density(t, amountFor(y)) : 0),
    movingKinks: () => jumpsAfter(t).map((amount) => (bands ? paidOn(bands, amount) : amount)),
  });
  return {
    ...{ claims, waits, premium },
    weighted: (t, statistic, surplus) => statistic(surplus, given(t)),
    overRanks({ below, mass }, at) {
      const t = waits.quantile(below + mass / 2);
      const weight = waits.density(t);
      return weight > 0 && weight < Infinity ? (mass * at(0.5, given(t))) / weight : 0;
    },
    crossings: (u) =>
      switchPoints(
        moving.map((s) => (t: number) => s.evaluate(t, amountFor(Math.min(u + premium * t, belowLargest)))),
        waits.typical,
      ),
    claimBreaks: breaksOf(claims),
    knowsTails: false,
  };
}

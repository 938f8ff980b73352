// From the lines of business to the one stream of claims that the solvers see.
import { derived } from "../cache";
import { jumpsOf } from "../distributions/cluster/jumps";
import { type CompoundProcess, type Stream, hasGammaClock } from "../distributions/compound";
import type { Distribution } from "../distributions/distribution";
import { exponential } from "../distributions/exponential";
import { mixture } from "../distributions/mixture";
import type { Band } from "../distributions/payment/bands";
import { payment } from "../distributions/payment/payment";
import { positivePayment, thinnedWaits } from "../distributions/payment/positive";
import type { Basis, Business, Line } from "./business";
import { bandsOf } from "./cover";
import type { Dependence, JointDensity, Model } from "./model";

export type Exposure = Pick<
  Model,
  "claims" | "tableError" | "waits" | "claimRate" | "poisson" | "compound" | "dependence"
>;

/** What is made once for each owner and basis. */
function byBasis<Owner extends object, Value>(
  make: (owner: Owner, basis: Basis) => Value,
): (owner: Owner, basis: Basis) => Value {
  const on = (basis: Basis): ((owner: Owner) => Value) => derived((owner) => make(owner, basis));
  const made = { net: on("net"), gross: on("gross"), ceded: on("ceded") };
  return (owner, basis) => made[basis](owner);
}

/** The law of one loss's payment, zeros included. Lines are mixed by their claim rates. */
export const severityOf = byBasis(({ lines }: Business, basis): Distribution => {
  const total = lines.reduce((sum, { claimRate }) => sum + claimRate, 0);
  return mixture(
    lines.map(({ losses, cover, claimRate }) => ({
      weight: total > 0 ? claimRate / total : 1 / lines.length,
      law: payment(losses, bandsOf(cover, basis)),
    })),
  );
});

function streamOf({ losses, cover, claimRate, clockVariance }: Line, basis: Basis): Stream {
  const { law, chance } = positivePayment(losses, bandsOf(cover, basis));
  return { sizes: law, rate: claimRate * chance, clockVariance };
}

/**
 * The payments as a compound process, with one stream for each line, in order. A stream leaves out payments of 0, so
 * its rate may be 0. Undefined unless arrivals are Poisson with no dependence.
 */
export const compoundOf = byBasis(({ lines, clockVariance }: Business, basis): CompoundProcess | undefined =>
  lines.every(({ poisson, dependence }) => poisson && !dependence)
    ? { streams: lines.map((line) => streamOf(line, basis)), clockVariance }
    : undefined,
);

/** Net bands share one slope, so the joint density can take it over. */
function coveredJoint({ density, switches }: JointDensity, losses: Distribution, bands: readonly Band[]): JointDensity {
  const [{ from, to, slope }] = bands;
  const whole = from === 0 && to >= losses.max;
  return {
    kind: "joint",
    density: (t, y) => density(t, y / slope) / slope,
    bands: whole
      ? undefined
      : bands.map((band) => ({ ...band, from: band.from * slope, to: band.to * slope, slope: 1 })),
    switches: switches.map((s) => ({ ...s, evaluate: (t, y) => s.evaluate(t, y / slope) })),
  };
}

/** A payment never falls as its loss rises, so a copula stays as it is. */
function covered(dependence: Dependence, losses: Distribution, bands: readonly Band[]): Dependence {
  if (dependence.kind === "copula") return dependence;
  if (dependence.kind === "boudreault") {
    return { ...dependence, soon: payment(dependence.soon, bands), late: payment(dependence.late, bands) };
  }
  return coveredJoint(dependence, losses, bands);
}

/** Renewal arrivals or dependence, which only a model without lines has. */
function ofOneLine(business: Business): Exposure {
  const [{ losses, cover, waits, claimRate, poisson, dependence }] = business.lines;
  const bands = bandsOf(cover, "net");
  const asTheyCome = { claims: severityOf(business, "net"), waits, claimRate, poisson };
  if (dependence) return { ...asTheyCome, dependence: covered(dependence, losses, bands) };
  const { law, chance } = positivePayment(losses, bands);
  // Leaving out the payments of 0 is worth while where it keeps the model rational.
  const thinned = waits && law.phases && chance < 1 ? thinnedWaits(waits, chance) : undefined;
  return thinned ? { claims: law, waits: thinned, claimRate: claimRate * chance, poisson } : asTheyCome;
}

/** The net claims of all lines together. Where none arrive, `scale` is an amount by which solvers can set their steps. */
export function exposureOf(business: Business, scale: () => number): Exposure {
  const all = compoundOf(business, "net");
  if (!all) return ofOneLine(business);
  const compound = { streams: all.streams.filter(({ rate }) => rate > 0), clockVariance: all.clockVariance };
  if (compound.streams.length > 0) {
    const { sizes, rate, tableError } = jumpsOf(compound);
    const [{ waits, claimRate }] = business.lines;
    return {
      claims: sizes,
      tableError: hasGammaClock(compound) ? tableError : undefined,
      waits: rate === claimRate ? waits : exponential(rate),
      claimRate: rate,
      poisson: true,
      compound,
    };
  }
  const typed = severityOf(business, "net");
  return { claims: typed.max > 0 ? typed : exponential(1 / scale()), claimRate: 0, poisson: true, compound };
}

// Approximations to the ultimate probability of ruin. λ is the claim rate, Y a claim, and the drift is c − λE[Y].
// Under a `rate cv` Y is a cluster, so that λE[Yᵏ] is the k-th cumulant of the claims of one unit of time.
import { gamma } from "../distributions/gamma";
import { unavailable } from "../errors";
import type { Model } from "../model/model";
import { ZERO } from "../numerics/complex";
import { accepted } from "../solvers/accuracy";
import { featuresOf } from "../solvers/domains";
import { asymptoteOf } from "./asymptote";
import { adjustmentCoefficientOf } from "./roots/adjustment";
import { type Wanted, checkContinuous, constantPremium } from "./roots/domain";

export const APPROXIMATIONS = ["lundberg", "cramer", "devylder", "beekman", "diffusion", "heavytail"] as const;
type Approximation = (typeof APPROXIMATIONS)[number];

type RuinFormula = (u: number) => number;

function decay(coefficient: number, rate: number): RuinFormula {
  return (u) => coefficient * Math.exp(-rate * u);
}

function lundberg(model: Model): RuinFormula {
  // Ruin by oscillation falls inside a wait, where exp(−RU) is a martingale only if the wait has no memory.
  if (model.volatility > 0 && (!model.poisson || model.dependence)) {
    const feature = model.poisson ? "dependence" : "arrivals that are not Poisson";
    throw unavailable(`exp(−Ru) is no bound for a volatility together with ${feature}. Use "cramer" or RUINPROB.`);
  }
  return decay(1, accepted(adjustmentCoefficientOf(model, 0)));
}

function cramer(model: Model): RuinFormula {
  const { coefficient, rate } = asymptoteOf({ model, delta: ZERO, penalty: { kind: "constant", amount: 1 }, w0: 1 });
  return decay(accepted(coefficient), accepted(rate));
}

/** Refuses all but the classical model with a net profit and finite moments of the claims up to `order`. */
function checkClassical(model: Model, name: Approximation, order: number): void {
  const refuse = (reason: string): Error => unavailable(`The approximation "${name}" ${reason}. Use RUINPROB.`);
  const departure = model.waits
    ? featuresOf({ model }).find((has) => has !== "claims that are not rational")
    : "no claims";
  if (departure) throw refuse(`is for the classical model, and this one has ${departure}`);
  if (!(model.claims.moment(order) < Infinity)) {
    throw refuse(`needs the claims' ${["mean", "variance", "third moment"][order - 1]}, which is infinite`);
  }
  if (!(model.drift > 0)) throw refuse("needs a net profit, and without one ruin is certain");
}

/** De Vylder's exponential claims have the mean E[Y³] / 3E[Y²]. */
function deVylder({ claims, claimRate, drift }: Model): RuinFormula {
  const mean = claims.moment(3) / claims.moment(2) / 3;
  const outgo = (claimRate * claims.moment(2)) / (2 * mean);
  return decay(outgo / (outgo + drift), drift / (outgo + drift) / mean);
}

/** The largest loss, given that it is positive, is a geometric number of falls, at least one. */
function beekman({ claims, claimRate, drift }: Model): RuinFormula {
  const outgo = claimRate * claims.mean;
  const fall = claims.moment(2) / claims.mean / 2;
  const fallVariance = claims.moment(3) / claims.mean / 3 - fall ** 2;
  const further = outgo / drift;
  const scale = fallVariance / fall + further * fall;
  const largestLoss = gamma(((1 + further) * fall) / scale, scale);
  return (u) => (outgo / (outgo + drift)) * largestLoss.survival(u);
}

function diffusion({ claims, claimRate, drift }: Model): RuinFormula {
  return decay(1, (2 * drift) / (claimRate * claims.moment(2)));
}

function heavyTail({ claims, claimRate, drift }: Model): RuinFormula {
  return (u) => (claimRate * claims.stopLoss(u)) / drift;
}

/** Each with the highest moment of the claims that it takes. */
const CLASSICAL = {
  devylder: { curve: deVylder, order: 3 },
  beekman: { curve: beekman, order: 3 },
  diffusion: { curve: diffusion, order: 2 },
  heavytail: { curve: heavyTail, order: 1 },
};

export function approximation(model: Model, name: Approximation): RuinFormula {
  const wanted: Wanted = { name: `approximation "${name}"`, instead: "Use RUINPROB." };
  constantPremium(model, wanted);
  // Ruin at a review is rarer than ruin at any time, so the bound holds there too.
  if (name === "lundberg") return lundberg(model);
  checkContinuous(model, wanted);
  if (name === "cramer") return cramer(model);
  checkClassical(model, name, CLASSICAL[name].order);
  return CLASSICAL[name].curve(model);
}

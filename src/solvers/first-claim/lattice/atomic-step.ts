import type { Atoms, Distribution } from "../../../distributions/distribution";
import { laplaceOf, laplaceRemainder } from "../../../distributions/laplace";
import type { Model } from "../../../model/model";
import { type Complex, add, complex, exp, mul, scale, shift, sub } from "../../../numerics/complex";
import { findRoot } from "../../../numerics/roots";
import { copulaCoupling } from "../dependent/copula";
import { atomsGiven, ranksOfAtoms } from "../dependent/coupling";
import { WAIT_TOLERANCE } from "../dependent/expectation";
import { premiumOf } from "../step";

/** A rise and a claim that are independent and take single values only. The step is a sum of these. */
interface AtomicPart {
  readonly claims: Atoms;
  /** The waits' atoms with their share of the probability; absent when there is no premium to make their length count. */
  readonly waits?: Atoms;
}

export interface AtomicStep {
  readonly parts: readonly AtomicPart[];
  readonly largestClaim: number;
  /** Every amount by which the surplus can move at once. */
  readonly amounts: readonly number[];
  /**
   * E[exp(−δW) z^Z] on a part, for the rise Z: from z^amount for the premium of a wait, and E[z^G] − 1 for a gain.
   * Infinity where it diverges.
   */
  rise(part: AtomicPart, delta: Complex, power: (amount: number) => Complex, gain: Complex): Complex;
}

/** With gains or a copula each wait takes a transform of its own, so more than these cost too much. */
const MOST_WAITS = 24;

function partsOf({ claims, dependence, gains }: Model, waits: Distribution, premium: number): AtomicPart[] {
  const tooMany = (gains || dependence?.kind === "copula") && waits.atoms.values.length > MOST_WAITS;
  if (waits.hasDensity || tooMany) return [{ claims: claims.atoms }];
  const { values, weights } = waits.atoms;
  if (dependence?.kind === "boudreault") {
    const soon = weights.map((weight, i) => weight * Math.exp(-dependence.beta * values[i]));
    return [
      { claims: dependence.soon.atoms, waits: { values, weights: soon } },
      { claims: dependence.late.atoms, waits: { values, weights: weights.map((weight, i) => weight - soon[i]) } },
    ];
  }
  if (dependence?.kind !== "copula") return [{ claims: claims.atoms, waits: waits.atoms }];
  const law = copulaCoupling(dependence, waits, claims, premium);
  return Array.from(values, (t, i) => {
    const survival = (y: number): number =>
      law.overRanks(ranksOfAtoms(waits)[i], (_, claim) => claim.survival(y), {
        tolerance: WAIT_TOLERANCE,
        floor: 0,
        amount: y,
      }) / weights[i];
    return {
      claims: atomsGiven(claims, survival),
      waits: { values: Float64Array.of(t), weights: Float64Array.of(weights[i]) },
    };
  });
}

function waitTransform(waits: Distribution, s: Complex): Complex {
  if (waits.laplace && s.re > -waits.tailRate) return waits.laplace(s);
  return s.re >= 0 ? laplaceOf(waits, s) : complex(Infinity);
}

/** The step of a model in which premiums and claims are single amounts only; else undefined. */
export function atomicStepOf(model: Model): AtomicStep | undefined {
  const { claims, waits, gains, volatility, dependence } = model;
  const premium = premiumOf(model);
  if (!waits || claims.hasDensity || volatility > 0) return undefined;
  const parts = partsOf(model, waits, premium);
  if (!parts[0].waits && (premium > 0 || dependence || gains?.sizes.hasDensity)) return undefined;
  const earned = premium > 0 ? Array.from(waits.atoms.values, (t) => premium * t) : [];
  return {
    parts,
    largestClaim: claims.max,
    amounts: [...earned, ...claims.atoms.values, ...(gains?.sizes.atoms.values ?? [])],
    rise(part, delta, power, gain) {
      const rate = sub(delta, scale(gain, gains?.rate ?? 0));
      if (!part.waits) return waitTransform(waits, rate);
      const { values, weights } = part.waits;
      return values.reduce(
        (sum, t, i) => add(sum, scale(mul(exp(scale(rate, -t)), power(premium * t)), weights[i])),
        complex(0),
      );
    },
  };
}

const meanOf = ({ values, weights }: Atoms, f: (amount: number) => number): number =>
  values.reduce((sum, amount, i) => sum + weights[i] * f(amount), 0);

/** E[exp(−rG)] − 1. For a density it is taken to diverge below 0. */
function gainTransform(sizes: Distribution, r: number): number {
  if (!sizes.hasDensity) return meanOf(sizes.atoms, (amount) => Math.expm1(-r * amount));
  return r < 0 ? Infinity : laplaceRemainder(sizes, complex(r), 1).re;
}

/** The r for which E[exp(−δW − rX)] is below 1, as far down as `depth` below their supremum; undefined if there are none. */
export function stripOf(step: AtomicStep, model: Model, delta: number, depth: number): [number, number] | undefined {
  const excess = (r: number): number => {
    const gain = complex(model.gains ? gainTransform(model.gains.sizes, r) : 0);
    const term = (part: AtomicPart): Complex =>
      scale(
        step.rise(part, complex(delta), (amount) => complex(Math.exp(-r * amount)), gain),
        meanOf(part.claims, (y) => Math.exp(r * y)),
      );
    const value = shift(step.parts.map(term).reduce(add), -1).re;
    return Number.isNaN(value) ? Infinity : value;
  };
  let inside = delta > 0 ? 0 : Math.sign(model.drift) / step.largestClaim;
  for (let halvings = 0; !(excess(inside) < 0); halvings++, inside /= 2) if (halvings > 30) return undefined;
  const edge = (direction: number, farthest: number): number => {
    if (delta === 0 ? direction * model.drift < 0 : direction < 0 && model.gains?.sizes.hasDensity) return 0;
    let distance = 1 / step.largestClaim;
    while (distance < farthest && excess(inside + direction * distance) < 0) distance *= 2;
    const outside = inside + direction * distance;
    return excess(outside) < 0 ? outside : findRoot(excess, inside, outside, 1e-12);
  };
  const upper = edge(1, 1e3 / step.largestClaim);
  return [Math.max(upper - depth, edge(-1, depth)), upper];
}

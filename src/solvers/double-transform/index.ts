import { cached } from "../../cache";
import type { Distribution } from "../../distributions/distribution";
import type { Model } from "../../model/model";
import type { DoubleTransform } from "../../numerics/inversion/space-series";
import { type Cumulant, cumulantOf } from "../cumulant";
import type { Method } from "../question";
import { type Payments, explicitTransform } from "./explicit";
import { transformWithInterest } from "./interest";
import { type WienerHopfSymbol, factoredTransform, levySymbol, renewalSymbol } from "./wiener-hopf";

/** The transform of ψ(u, dt) in both surplus and time, and how it is found. */
export interface RuinTransform extends DoubleTransform {
  readonly method: Method;
  /** The premium at a surplus of 0. */
  readonly premium: number;
  /** Later horizons are beyond it. */
  readonly longestHorizon: number;
  /** Where a surplus next to 0 would take too long, the transform of a function that is ψ(0, dt) at every surplus. */
  readonly atZero?: DoubleTransform["on"];
}

type TransformRoute = Omit<RuinTransform, "spaceUnit" | "timeUnit" | "tick">;

const INVERSION = "for the inversion, Choudhury, Lucantoni and Whitt (1994)";

// The most columns keep the work for one period in space to about a second, and its table to a few megabytes.
const EXPLICIT = {
  method: {
    name: "The cumulant's double transform, inverted in surplus and time",
    source: `Kyprianou (2014); ${INVERSION}`,
  },
  mostColumns: 480,
  isExact: true,
  longestHorizon: Infinity,
};
const WITH_INTEREST = {
  method: {
    name: "The cumulant's double transform in powers of the interest, inverted in surplus and time",
    source: `Sundt and Teugels (1995); ${INVERSION}`,
  },
  mostColumns: 150,
  isExact: false,
};
const FACTORED = {
  method: {
    name: "The Wiener-Hopf factor, inverted in surplus and time",
    source: `Baxter and Donsker (1957); ${INVERSION}`,
  },
  mostColumns: 150,
  isExact: false,
  longestHorizon: Infinity,
};

/** Beyond this product of interest and horizon, a dozen powers of it are not enough. */
const MOST_INTEREST = 0.5;

export const isAnyCause = ({ volatility }: Model, { byClaim, byOscillation }: Payments): boolean =>
  byClaim === 1 && (volatility === 0 || byOscillation === 1);

const hasAtoms = ({ atoms }: Distribution): boolean => atoms.values.length > 0;

function factoredRoute(model: Model, premium: number, symbol: WienerHopfSymbol): TransformRoute {
  const [on, atZero] = [false, true].map((isAtZero) => factoredTransform(model, premium, symbol, isAtZero));
  return { ...FACTORED, on, atZero, premium };
}

function poissonRoute(model: Model, cumulant: Cumulant, payments: Payments): TransformRoute | undefined {
  const { premium, interest, volatility } = cumulant;
  const rises = premium > 0 || volatility > 0;
  const hasRoot = rises && !model.gains;
  if (hasRoot && interest === 0) return { ...EXPLICIT, on: explicitTransform(cumulant, payments), premium };
  if (!isAnyCause(model, payments)) return undefined;
  if (hasRoot && interest > 0) {
    return { ...WITH_INTEREST, on: transformWithInterest(cumulant), premium, longestHorizon: MOST_INTEREST / interest };
  }
  // With nothing to move the surplus between them, atoms make ψ jump in u.
  const isSmooth = rises || (premium === 0 && !model.compound?.streams.some(({ sizes }) => hasAtoms(sizes)));
  if (interest !== 0 || !isSmooth) return undefined;
  return factoredRoute(model, premium, levySymbol(cumulant, model.claimRate + (model.gains?.rate ?? 0)));
}

function renewalRoute(model: Model, payments: Payments): TransformRoute | undefined {
  const { claims, waits, premium, volatility, dependence } = model;
  if (!waits || dependence || volatility > 0 || !isAnyCause(model, payments)) return undefined;
  if (premium.kind !== "constant" || premium.rate < 0) return undefined;
  // Atoms make ψ jump in u here too, unless the premium of a wait that has a density spreads them.
  if (hasAtoms(claims) && (premium.rate === 0 || hasAtoms(waits))) return undefined;
  return factoredRoute(model, premium.rate, renewalSymbol(model, waits, premium.rate));
}

/** Undefined for a model that has none. Claims fall only on the multiples of `tick`, unless it is 0. */
export const ruinTransformOf = cached(
  8,
  (model: Model, payments: Payments, tick: number): RuinTransform | undefined => {
    if (model.barrier !== undefined || model.reviews) return undefined;
    const cumulant = cumulantOf(model);
    const route = cumulant ? poissonRoute(model, cumulant, payments) : renewalRoute(model, payments);
    const timeUnit = model.waits?.typical ?? (model.claims.typical / model.volatility) ** 2;
    return route && { ...route, spaceUnit: model.claims.typical, timeUnit, tick };
  },
);

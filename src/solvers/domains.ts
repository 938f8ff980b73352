// What is solved, declared once. The choice of a solver, the refusals and the manual's table are all made from it.
import { derived } from "../cache";
import type { Model } from "../model/model";
import { hasSeparableDependence } from "./accuracy";
import type { UpperBoundary } from "./question";

/** A model, and the upper boundary that a question adds to it. */
export interface Setting {
  readonly model: Model;
  readonly upper?: UpperBoundary;
}

/** The claims have phases, or are absent. Under Boudreault's dependence it is the two laws that count. */
export function hasClaimPhases({ claims, waits, dependence }: Model): boolean {
  if (dependence?.kind === "boudreault") return !!dependence.soon.phases && !!dependence.late.phases;
  return !waits || !!claims.phases;
}

/** The ways to depart from the classical model with rational claims, in the words and the order of a refusal. */
const TESTS = {
  reviews: ({ model }) => !!model.reviews,
  "a first exit": ({ upper }) => upper?.kind === "exit",
  "a dividend barrier": ({ model, upper }) => model.barrier !== undefined || upper?.kind === "barrier",
  "a premium that depends on the surplus": ({ model }) => model.premium.kind === "variable",
  "a negative premium": ({ model }) => model.premium.kind === "constant" && model.premium.rate < 0,
  dependence: ({ model }) => !!model.dependence,
  "a dependence other than FGM or Boudreault": ({ model }) => !hasSeparableDependence(model),
  "a volatility": ({ model }) => model.volatility > 0,
  "arrivals that are not Poisson": ({ model }) => !model.poisson,
  "waits that are not rational": ({ model }) => !!model.waits && !model.waits.phases,
  gains: ({ model }) => !!model.gains,
  "gains that are not rational": ({ model }) => !!model.gains && !model.gains.sizes.phases,
  "claims that are not rational": ({ model }) => !hasClaimPhases(model),
} satisfies Record<string, (setting: Setting) => boolean>;

export type Feature = keyof typeof TESTS;

const FEATURES = Object.keys(TESTS) as Feature[];

export const featuresOf = derived((setting: Setting): readonly Feature[] =>
  FEATURES.filter((feature) => TESTS[feature](setting)),
);

export type SolverName = "closed form" | "renewal" | "first claim" | "boundary value" | "reviews";

/** A solver takes any model whose features are all in one of its domains. */
export interface Domain {
  readonly solver: SolverName;
  readonly features: readonly Feature[];
}

const ANY_CLAIMS = ["claims that are not rational"] as const;
const RATIONAL_WAITS = ["arrivals that are not Poisson"] as const;
const ANY_WAITS = [...RATIONAL_WAITS, "waits that are not rational"] as const;
const ANY_GAINS = ["gains", "gains that are not rational"] as const;
const ANY_DEPENDENCE = ["dependence", "a dependence other than FGM or Boudreault"] as const;
const ANY_PREMIUM = ["a premium that depends on the surplus", "a negative premium"] as const;
/** The process between claims has finitely many phases. */
const IN_PHASES = [...ANY_CLAIMS, ...RATIONAL_WAITS, "gains", "a volatility", "dependence"] as const;

export const DOMAINS: readonly Domain[] = [
  { solver: "closed form", features: [...ANY_WAITS, ...ANY_GAINS, "dependence"] },
  { solver: "closed form", features: [...RATIONAL_WAITS, ...ANY_GAINS, "a volatility", "dependence"] },
  { solver: "renewal", features: IN_PHASES },
  { solver: "first claim", features: [...ANY_CLAIMS, ...ANY_GAINS, "a volatility"] },
  { solver: "first claim", features: [...ANY_CLAIMS, ...ANY_WAITS, ...ANY_GAINS] },
  { solver: "first claim", features: [...ANY_CLAIMS, ...ANY_WAITS, ...ANY_DEPENDENCE] },
  { solver: "boundary value", features: [...IN_PHASES, ...ANY_PREMIUM, "a dividend barrier", "a first exit"] },
  { solver: "reviews", features: [...ANY_CLAIMS, ...ANY_GAINS, ...ANY_PREMIUM, "a volatility", "reviews"] },
];

export const takes = ({ features }: Domain, wanted: readonly Feature[]): boolean =>
  wanted.every((feature) => features.includes(feature));

/** Whether a solver's mathematics covers a setting. It may still decline for the penalty, or for the work. */
export function covers(solver: SolverName, setting: Setting): boolean {
  // The solver of reviews is the only one that does not watch the surplus all the time.
  if (solver === "reviews" && !setting.model.reviews) return false;
  const wanted = featuresOf(setting);
  return DOMAINS.some((domain) => domain.solver === solver && takes(domain, wanted));
}

import { derived } from "../../cache";
import type { Distribution, Phases } from "../../distributions/distribution";
import { laplaceOf } from "../../distributions/laplace";
import type { Boudreault, Copula, Model } from "../../model/model";
import { complex } from "../../numerics/complex";
import { hasSeparableDependence } from "../accuracy";
import { claimTypesOf, phaseCount } from "../claim-types";
import { hasClaimPhases } from "../domains";
import { phaseTransform } from "./erlang-terms";
import { generalTransform, jumpTransform } from "./general-transform";
import { polesOf, polesOfPairs } from "./poles";
import type { Pole, Transform } from "./transform";
import { triangularForm } from "./triangular";

/** A law of claims, and the part of the waits that ends in such a claim. */
interface ClaimKind {
  readonly claims: Transform;
  readonly waits: Transform;
}

/** E[exp(rY − sW)] is the sum over the kinds of claims(r) · waits(−s). */
export interface ModelTransforms {
  readonly kinds: readonly ClaimKind[];
  readonly gains?: Transform;
  /** Each list is empty where its law is absent or not rational. */
  readonly claimPoles: readonly Pole[];
  readonly waitPoles: readonly Pole[];
  readonly gainPoles: readonly Pole[];
}

/** FGM dependence squares the number of phases, or triples that of an Erlang law. */
const MOST_PAIRED_PHASES = 260;
/** Measured with Erlang claims under FGM: the roots give the promised accuracy at 42 stages, and miss it at 55. */
const MOST_FGM_CLAIM_PHASES = 45;

/** An FGM copula leaves few enough phases of the law, if it has any. */
export function fitsDependence(model: Model, law?: Distribution): boolean {
  if (model.dependence?.kind !== "copula" || !law?.phases) return true;
  if (law === model.claims && law.phases.exit.length > MOST_FGM_CLAIM_PHASES) return false;
  return phaseCount(model, law.phases) <= MOST_PAIRED_PHASES;
}

/** Claims are rational or absent, and any dependence leaves them so. */
export const hasRationalClaims = (model: Model): boolean =>
  hasClaimPhases(model) &&
  hasSeparableDependence(model) &&
  fitsDependence(model, model.claims) &&
  fitsDependence(model, model.waits);

const lawTransform = (law: Distribution): Transform =>
  law.phases ? phaseTransform(law.phases) : generalTransform(law);

function phasesByKind(model: Model, phases: Phases, factor = 1): Transform[] {
  const { initial, rates, exits, laws } = claimTypesOf(model, phases);
  return laws.map((_, kind) => phaseTransform({ initial, rates, exit: exits.map((row) => factor * row[kind]) }));
}

/** Under FGM, the kinds are the smaller and the larger of two claims. */
function claimsByKind(model: Model, dependence: Copula | Boudreault): Transform[] {
  const { claims } = model;
  if (dependence.kind === "boudreault") return [dependence.soon, dependence.late].map(lawTransform);
  if (claims.phases && fitsDependence(model, claims)) {
    // At θ = 1 the two kinds of wait are exactly halves of the smaller and of the larger of two draws.
    return phasesByKind({ ...model, dependence: { ...dependence, parameter: 1 } }, claims.phases, 2);
  }
  return [
    generalTransform(claims, (y, atom) => 2 * claims.survival(y) + atom),
    generalTransform(claims, (y, atom) => 2 * claims.cdf(y) - atom),
  ];
}

function generalWaitsByKind(waits: Distribution, dependence: Copula | Boudreault): Transform[] {
  if (dependence.kind === "boudreault") {
    const { beta } = dependence;
    return [
      generalTransform(waits, (t) => Math.exp(-beta * t)),
      generalTransform(waits, (t) => -Math.expm1(-beta * t)),
    ];
  }
  return [dependence.parameter, -dependence.parameter].map((theta) =>
    generalTransform(waits, (t, atom) => (1 + theta * (2 * waits.survival(t) + atom - 1)) / 2),
  );
}

/** Laws whose transforms agree to rounding at several scales are one law, however they were written. */
const areAlike = (a: Distribution, b: Distribution): boolean =>
  [0.1, 1, 10].every((multiple) => {
    const [first, second] = [a, b].map((law) => laplaceOf(law, complex(multiple / a.typical)).re);
    return Math.abs(first - second) <= 16 * Number.EPSILON * first;
  });

/** A dependence without effect would bring poles that cancel, and a false root at each. */
function isIdle(dependence: Copula | Boudreault, claims: Distribution, waits: Distribution): boolean {
  if (dependence.kind === "boudreault") return areAlike(dependence.soon, dependence.late);
  return dependence.parameter === 0 || [claims, waits].some(({ min, max }) => min === max);
}

function kindsOf(model: Model): ClaimKind[] {
  const { claims, waits, dependence, compound, claimRate } = model;
  if (!waits) return [];
  const { phases } = waits;
  if (!dependence || dependence.kind === "joint" || isIdle(dependence, claims, waits)) {
    return [
      {
        claims: compound && !claims.phases ? jumpTransform(compound, claimRate) : lawTransform(claims),
        waits: lawTransform(waits),
      },
    ];
  }
  const parts = phases ? phasesByKind(model, phases) : generalWaitsByKind(waits, dependence);
  return claimsByKind(model, dependence)
    .map((law, kind) => ({ claims: law, waits: parts[kind] }))
    .filter((kind) => dependence.kind === "copula" || kind.waits.mass > 0);
}

/** For no dependence, FGM or Boudreault's. */
export const transformsOf = derived((model: Model): ModelTransforms => {
  const kinds = kindsOf(model);
  const gains = model.gains && lawTransform(model.gains.sizes);
  const claimPoles = polesOf(kinds.map(({ claims }) => claims));
  const waitPoles = polesOf(kinds.map(({ waits }) => waits));
  return { kinds, gains, claimPoles, waitPoles, gainPoles: gains ? polesOf([gains]) : [] };
});

/** The same for a list of roots, which must also show those beside the poles of FGM that add nothing to φ. */
export function transformsWithEveryPole(model: Model): ModelTransforms {
  const transforms = transformsOf(model);
  const { kinds } = transforms;
  if (model.dependence?.kind !== "copula" || kinds.length < 2) return transforms;
  const allOf = (part: keyof ClaimKind, phases?: Phases): Pole[] =>
    polesOf(
      kinds.map((kind) => kind[part]),
      phases && polesOfPairs(triangularForm(phases)),
    );
  return {
    ...transforms,
    claimPoles: allOf("claims", model.claims.phases),
    waitPoles: allOf("waits", model.waits?.phases),
  };
}

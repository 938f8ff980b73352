// Cramér's asymptote φ(u) ~ C exp(−Ru). Albrecher, Gerber and Yang (2010), (6.8), (7.5) and (9.22).
import { derived } from "../../cache";
import { unavailable } from "../../errors";
import type { Model } from "../../model/model";
import { type Estimate, UNKNOWN } from "../../numerics/estimate";
import { targetAccuracy } from "../../solvers/accuracy";
import { hasExpansion } from "../../solvers/closed-form";
import { expansionOf } from "../../solvers/closed-form/expansion";
import { formulaTerms } from "../../solvers/closed-form/formula";
import { bestOf } from "../../solvers/in-turn";
import type { Question } from "../../solvers/question";
import { adjustmentCoefficientOf } from "../roots/adjustment";
import { type Wanted, checkContinuous } from "../roots/domain";
import { poissonResidue } from "./poisson-residue";
import { tiltedLimit } from "./tilted-limit";

/** φ(u) ~ coefficient · exp(−rate · u). */
interface Asymptote {
  readonly coefficient: Estimate;
  readonly rate: Estimate;
}

const ASYMPTOTE: Wanted = { name: "asymptote C exp(−Ru)", instead: "GERBERSHIU gives the values." };

/** Multiples of the last break or the typical claim, at which a premium must have stopped changing. */
const FAR_OUT = [1e6, 1e9, 1e12];

/** The model as it is at a large surplus, where a premium that levels off is a constant one. */
const farModel = derived((model: Model): Model => {
  const { premium, claims, claimRate } = model;
  if (premium.kind === "constant" || model.barrier !== undefined) return model;
  const start = Math.max(premium.breaks.at(-1) ?? 0, claims.typical);
  const [rate, ...later] = FAR_OUT.map((multiple) => premium.rateAt(multiple * start));
  if (!Number.isFinite(rate) || later.some((other) => other !== rate)) {
    throw unavailable(
      "There is no asymptote C exp(−Ru), since the premium does not level off as the surplus grows. " +
        "GERBERSHIU gives the values.",
    );
  }
  const drift = rate + (model.gains ? model.gains.rate * model.gains.sizes.mean : 0) - claimRate * claims.mean;
  return { ...model, premium: { kind: "constant", rate }, drift };
});

function slowestTerm(question: Question): Estimate {
  const expansion = hasExpansion(question) ? expansionOf(question) : undefined;
  const [first, second] = expansion ? formulaTerms(expansion) : [];
  if (!first || second?.power > 0) return UNKNOWN;
  return { value: first.coefficient.value.re, error: first.coefficient.error };
}

/** Cramér's asymptote, for a real δ, by the first of three ways that is accurate enough, or else the best of them. */
export function asymptoteOf(question: Question): Asymptote {
  const { model, delta } = question;
  checkContinuous(model, ASYMPTOTE);
  const rate = adjustmentCoefficientOf(farModel(model), delta.re);
  const ways = [slowestTerm, poissonResidue, tiltedLimit].map((way) => () => way(question, rate));
  return { coefficient: bestOf(ways, { relative: targetAccuracy(model), absolute: 0 }), rate };
}

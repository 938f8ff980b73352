// From the keys to the lines of business. A model without lines is a company with one line, which has no name.
import { derived } from "../cache";
import { discrete } from "../distributions/discrete";
import type { Distribution } from "../distributions/distribution";
import { exponential } from "../distributions/exponential";
import { laplaceOf } from "../distributions/laplace";
import { mixture } from "../distributions/mixture";
import { scaled } from "../distributions/scaled";
import { complex } from "../numerics/complex";
import type { Business, Cover, Line } from "./business";
import { type Key, keyError, type KeyName, keyPath, KEYS } from "./keys";
import { checkPhases } from "./laws/law";
import type { Boudreault, JointDensity } from "./model";
import { type KeyValues, lawsIn, type LineTerms, type Terms } from "./terms";

type Losses = Pick<Line, "losses" | "dependence">;
type Arrivals = Pick<Line, "waits" | "claimRate" | "poisson">;

export const STRESSES = ["claim scale", "rate scale", "premium scale"] as const;

const INHERITED = new Map<string, Key>(
  KEYS.filter(({ scope }) => ["line", "undivided", "default"].includes(scope)).map((key) => [key.name, key]),
);

/** A line's own keys, with the company's defaults where it sets no alternative, and the company's stresses. */
function completed(company: Terms, { name, values: own, none }: LineTerms): LineTerms {
  const values: Partial<Record<KeyName, unknown>> = {};
  for (const given in company) {
    const key = INHERITED.get(given);
    if (!key || (name && key.alternatives.some((other) => own[other] !== undefined))) continue;
    if (company[key.name] !== undefined) values[key.name] = company[key.name];
  }
  if (name) Object.assign(values, own);
  for (const stress of STRESSES) values[stress] = (own[stress] ?? 1) * (company[stress] ?? 1);
  return { name, values: values as KeyValues, none };
}

/** The keys that hold for each line. */
export const completedLines = derived((terms: Terms): readonly LineTerms[] =>
  (terms.lines.length > 0 ? terms.lines : [{ name: "", values: {}, none: [] }]).map((line) => completed(terms, line)),
);

/** Phases that all end at one rate make an exponential law, however many they are. */
const isExponential = ({ phases }: Distribution): boolean =>
  !!phases && phases.exit.every((rate) => rate === phases.exit[0]);

const atRate = (claimRate: number): Arrivals => ({
  waits: claimRate > 0 ? exponential(claimRate) : undefined,
  claimRate,
  poisson: true,
});

function arrivalsOf(values: KeyValues): Arrivals {
  const { "claim rate": rate = 0, "rate scale": factor = 1 } = values;
  const waits = values.interarrival?.distribution ?? values["joint density"]?.waits;
  if (!waits) return atRate(factor * rate);
  const claimRate = factor / waits.mean;
  if (isExponential(waits)) return atRate(claimRate);
  return { waits: factor === 1 ? waits : scaled(waits, 1 / factor), claimRate, poisson: false };
}

function underBoudreault(dependence: Boudreault, waits: Distribution | undefined): Losses {
  const { beta, soon, late } = dependence;
  const share = waits && beta > 0 ? laplaceOf(waits, complex(beta)).re : 1;
  if (share >= 1 || share <= 0) return { losses: share > 0 ? soon : late };
  const parts = [
    { weight: share, law: soon },
    { weight: 1 - share, law: late },
  ];
  return { losses: mixture(parts), dependence };
}

/** `rate scale` divides each wait and leaves it the loss that it had, so the dependence runs faster too. */
function lossesOf(values: KeyValues, waits: Distribution | undefined): Losses {
  const { claims, dependence, "joint density": joint, "rate scale": factor = 1 } = values;
  if (joint) {
    const { density, switches } = joint.dependence;
    const faster: JointDensity = {
      ...joint.dependence,
      density: (t, y) => factor * density(factor * t, y),
      switches: switches.map((s) => ({ ...s, evaluate: (t, y) => s.evaluate(factor * t, y) })),
    };
    return { losses: joint.claims, dependence: factor === 1 ? joint.dependence : faster };
  }
  if (dependence?.kind === "boudreault") {
    const [soon, late] = [dependence.soon.distribution, dependence.late.distribution];
    return underBoudreault({ kind: "boudreault", beta: factor * dependence.beta, soon, late }, waits);
  }
  return { losses: claims?.distribution ?? discrete([0]), dependence: waits && dependence?.copula };
}

const coverOf = (values: KeyValues): Cover => ({
  claimScale: values["claim scale"] ?? 1,
  deductible: values.deductible ?? 0,
  policyLimit: values["policy limit"] ?? Infinity,
  retainedShare: values["retained share"] ?? 1,
  retention: values.retention ?? Infinity,
  reinsuranceLimit: values["reinsurance limit"] ?? Infinity,
});

/** The line of some completed keys. */
export function lineOf({ name, values }: LineTerms): Line {
  const { waits, claimRate, poisson } = arrivalsOf(values);
  const { losses, dependence } = lossesOf(values, waits);
  const clockVariance = (values["rate cv"] ?? 0) ** 2;
  return { name, waits, claimRate, poisson, losses, dependence, clockVariance, cover: coverOf(values) };
}

function checkLosses({ name, values, none }: LineTerms, { volatility }: Terms): void {
  const { claims, "claim rate": rate, interarrival, dependence, "joint density": joint } = values;
  if (joint || (!name && volatility && !claims && !rate && !interarrival && !dependence)) return;
  const hasLaw = claims !== undefined || dependence?.kind === "boudreault";
  const spelling = name && ` Is the line's name, ${name}, spelt as it is elsewhere?`;
  if (rate === undefined && !interarrival) {
    const other = name ? "" : ", or an interarrival distribution";
    throw keyError(keyPath(name, "claim rate"), `It is missing. Give the claims per unit time${other}.${spelling}`);
  }
  if (rate === 0 && !volatility && !none.includes("claim rate")) {
    throw keyError(
      keyPath(name, "claim rate"),
      `It is 0, which may be a blank cell. Give a rate above 0${name && ", or none"}; 0 is taken only with a volatility.`,
    );
  }
  if (hasLaw) return;
  const [path, example] = [keyPath(name, "claims"), "Gamma(shape=2, scale=500)"];
  throw keyError(path, `It is missing. Give the distribution of a claim, such as ${path}=${example}.${spelling}`);
}

/** A default limit is for the lines that have a layer, so one of them is enough. */
function checkLayers(terms: Terms, lines: readonly LineTerms[]): void {
  const fault = "It is the width of a layer, so it needs a retention, where the layer starts.";
  if (terms["reinsurance limit"] && lines.every(({ values }) => values.retention === undefined)) {
    throw keyError("reinsurance limit", fault);
  }
  const isBare = ({ values }: LineTerms, i: number): boolean =>
    (values["reinsurance limit"] ?? Infinity) < Infinity && lines[i].values.retention === undefined;
  const bare = terms.lines.find(isBare);
  if (bare) throw keyError(keyPath(bare.name, "reinsurance limit"), fault);
}

/** The company's losses and their cover. */
export const businessOf = derived((terms: Terms): Business => {
  const complete = completedLines(terms);
  for (const line of complete) checkLosses(line, terms);
  checkLayers(terms, complete);
  checkPhases("The model", lawsIn(terms));
  const lines = complete.map(lineOf);
  const clockVariance = (terms["rate cv"] ?? 0) ** 2;
  if (clockVariance > 0 && lines.some(({ poisson, dependence }) => !poisson || dependence)) {
    throw keyError("rate cv", "It needs Poisson arrivals with no dependence. Give a claim rate, or leave it out.");
  }
  return { lines, clockVariance };
});

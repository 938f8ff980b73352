import { cached } from "../../src/cache";
import { invalid } from "../../src/errors";
import type { Business } from "../../src/model/business";
import { businessOf } from "../../src/model/lines";
import { type Portfolio, portfolioOf, unpricedPortfolioOf } from "../../src/model/portfolio";
import { settingsInText } from "../../src/model/settings";
import { parseTerms, type Terms } from "../../src/model/terms";
import type { Argument } from "../cells";
import { isOneCell, rowsOf } from "./ranges";
import { readSettings, warningsOnTitles } from "./read-settings";

export type { Portfolio };

/** Enough for the models of a workbook's scenarios. Each one more is copied at every minor garbage collection. */
const MODELS_KEPT = 32;

const termsIn = cached(MODELS_KEPT, (argument: Argument): Terms => {
  const isText = typeof argument === "string";
  const settings = isText ? settingsInText(argument) : readSettings(argument);
  if (settings.size > 0) return parseTerms(settings, isText ? [] : warningsOnTitles(argument));
  throw invalid(
    'The model sets no key. Give text such as "claims=Exp(1); claim rate=1; loading=20%", or a range of labels and values.',
  );
});

/** The keys of a text or a range. One that was read lately is not read again, nor is what follows from it. */
export function readTerms(argument: Argument): Terms {
  if (typeof argument === "string") return termsIn(argument);
  const rows = rowsOf(argument);
  // The cache keeps a copy, since a program may change its table afterwards.
  return termsIn(isOneCell(rows) ? rows[0]?.[0] : rows.map((row) => [...row]));
}

export const readModel = (argument: Argument): Portfolio => portfolioOf(readTerms(argument));

/** The model at a gross premium of 0, for finding one: it need not have a premium or loading of its own. */
export const readUnpricedModel = (argument: Argument): Portfolio => unpricedPortfolioOf(readTerms(argument));

/** The losses and their cover, which need no premium and no price of reinsurance. */
export const readBusiness = (argument: Argument): Business => businessOf(readTerms(argument));

import { invalid } from "../errors";
import { continuous } from "./continuous";
import type { Distribution } from "./distribution";
import { type Family, meanAndSd, numericForm, positive, positiveForm } from "./family";
import { normalScore, normalTail } from "./normal";

const name = "Lognormal";
/** exp(meanlog) stays in the range allowed to any other scale. */
const LARGEST_MEANLOG = 230;

export function lognormal(meanlog: number, sdlog: number): Distribution {
  if (Math.abs(meanlog) > LARGEST_MEANLOG) {
    throw invalid(
      `${name}'s meanlog is ${meanlog}, and must be within ±${LARGEST_MEANLOG}. It is the mean of the logarithm: ` +
        `for the amounts' own, write ${name}(mean=…, sd=…).`,
    );
  }
  const median = Math.exp(meanlog);
  const score = (y: number): number => Math.log(y / median) / sdlog;
  const moment = (order: number): number => Math.exp(order * meanlog + (order * sdlog) ** 2 / 2);
  const mean = moment(1);
  const factor = sdlog * Math.sqrt(2 * Math.PI);
  return continuous({
    survival: (y) => normalTail(score(y)),
    cdf: (y) => normalTail(-score(y)),
    density: (y) => (y > 0 ? Math.exp(-(score(y) ** 2) / 2) / factor / y : 0),
    logDensity: (y) => (y > 0 ? -(score(y) ** 2) / 2 - Math.log(factor * y) : -Infinity),
    amountAt: (below, above) => median * Math.exp(sdlog * normalScore(below, above)),
    moment,
    stopLoss: (level) => Math.max(0, mean * normalTail(score(level) - sdlog) - level * normalTail(score(level))),
    typical: Math.min(mean, Math.E * median),
  });
}

function byMoments(mean: number, sd: number): Distribution {
  const variance = Math.log1p((sd / mean) ** 2);
  return lognormal(Math.log(mean) - variance / 2, Math.sqrt(variance));
}

export const LOGNORMAL: Family = {
  name,
  label: "Lognormal",
  aliases: ["Lognorm"],
  summary: "Its logarithm is normal; the tail is heavy, though every moment is finite.",
  forms: [
    numericForm(
      [
        { name: "meanlog", label: "mean of the logarithm", example: -0.5, unit: "log" },
        { name: "sdlog", label: "SD of the logarithm", example: 1 },
      ],
      (meanlog, sdlog) => lognormal(meanlog, positive(name, "sdlog", sdlog)),
    ),
    positiveForm(name, meanAndSd(1.5), byMoments),
  ],
};

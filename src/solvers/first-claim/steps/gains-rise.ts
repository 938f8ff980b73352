import type { Distribution } from "../../../distributions/distribution";
import { excessRemainder, laplaceRemainder } from "../../../distributions/laplace";
import type { Gains } from "../../../model/model";
import { type Complex, abs, add, complex, div, exp, expm1, mul, neg, scale, sub } from "../../../numerics/complex";
import { filteredInverse } from "../../../numerics/inversion/octaves";
import {
  approximate,
  densityAt,
  incrementsOf,
  massBeyond,
  measureOf,
  shifted,
  sortedBreaks,
  sumsOfBreaks,
  timesFactor,
} from "../../../numerics/piecewise";
import { breaksOf } from "../../tables";
import type { Resolution } from "../resolution";
import type { Rise } from "./rise";

/** The series blurs a break, so only the first few are worth listing. */
const MOST_BREAKS = 16;
/** In units. A tail that is still there so far out has no mean to speak of. */
const FARTHEST = 1e30;

/**
 * The rise Z over the waits W in which at least one gain arrives, from its Laplace transform. The premium and the
 * discount of the least wait are set apart, since they would make the transform oscillate and vanish.
 */
export function gainsRise(
  waits: Distribution,
  premium: number,
  gains: Gains,
  delta: Complex,
  resolution: Resolution,
): Rise {
  const { frequencies, leastTail } = resolution;
  /** E[exp(−rate · W − (δ + premium · s) · (W − min W))] − 1. */
  const lessOne = (rate: Complex, s: Complex): Complex => {
    const inLeastWait = scale(rate, -waits.min);
    const afterIt = excessRemainder(waits, add(add(delta, rate), scale(s, premium)), 1);
    return add(mul(exp(inLeastWait), afterIt), expm1(inLeastWait));
  };
  const withGains = (s: Complex): Complex =>
    sub(lessOne(scale(laplaceRemainder(gains.sizes, s, 1), -gains.rate), s), lessOne(complex(gains.rate), s));
  const mass = withGains(complex(0));
  const unit = premium * (waits.typical - waits.min) + gains.sizes.typical * Math.max(1, gains.rate * waits.typical);
  const inversion = { count: frequencies, damping: 4 - Math.log(leastTail), real: delta.im === 0 };
  const plan = { unit, breaks: [], tolerance: 30 * leastTail, splitBudget: frequencies / 4, floor: () => 0.1 };
  const table = approximate(
    filteredInverse((s) => div(sub(mass, withGains(s)), s), unit, inversion),
    plan,
  );

  const start = premium * waits.min;
  const discount = exp(scale(delta, -waits.min));
  // A panel is taken while the one before it is above the series' own error.
  const negated = table
    .panelsWhile((z) => z < unit || (table.panelBefore(z).size > leastTail && z < FARTHEST * unit))
    .map((panel) => timesFactor(shifted(panel, start), neg(discount)));
  const breaks = sumsOfBreaks(
    sortedBreaks(breaksOf(waits).map((t) => premium * t)),
    breaksOf(gains.sizes),
    MOST_BREAKS,
  );
  const measure = measureOf(incrementsOf(negated, neg(mul(mass, discount))), breaks);
  const tail = approximate(massBeyond(measure), {
    ...plan,
    breaks: sortedBreaks([start]),
    floor: () => 0.1 * abs(discount),
  });
  return { measure, tail, density: (z) => densityAt(measure, z), noise: 10 * leastTail * abs(discount) };
}

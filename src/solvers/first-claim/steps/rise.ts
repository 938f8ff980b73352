import type { Distribution } from "../../../distributions/distribution";
import { type Complex, ZERO, abs, add, complex, exp, scale } from "../../../numerics/complex";
import {
  Piecewise,
  type PiecewiseMeasure,
  approximate,
  atom,
  massBeyond,
  measureOf,
  sortedBreaks,
} from "../../../numerics/piecewise";
import { survivalTable, tightPlan } from "../../tables";
import { type Weight, weightedMeasure } from "./tables";

/** A part of the discounted law of the rise Z of the surplus between two claims. */
export interface Rise {
  readonly measure: PiecewiseMeasure;
  /** The mass beyond z. */
  readonly tail: Piecewise;
  /** The density at z, apart from atoms. */
  density(z: number): Complex;
  /** Without a premium, the mass of no rise at all. */
  readonly atZero?: Complex;
  /** The absolute error of the tail, where that does not fall with it. */
  readonly noise: number;
  /** The measure again, with as light masses resolved as its integral against a function asks for. */
  measureFor?(f: Piecewise): PiecewiseMeasure;
}

export function discountBy(delta: Complex): Weight {
  return { at: (t) => exp(scale(delta, -t)), boundFrom: (t) => Math.exp(-delta.re * t), span: 8 / abs(delta) };
}

/** Chances of ever shorter waits, down to the last whose square is above underflow. */
const SHORT_WAITS = [0.5, 1e-2, 1e-4, 1e-8, 1e-16, 1e-32, 1e-64, 1e-128];
const LEAST_SHARE = 1e-250;

/**
 * A hundredth of about E[weight(W) · f(premium · W)], over the peak of f. Lighter masses need only absolute accuracy.
 * It is tiny where f is large only at a small surplus, since all then hangs on the chance of a very short wait.
 */
function floorFor(f: Piecewise, waits: Distribution, premium: number, weight: Weight): number {
  const quantiles = SHORT_WAITS.map((p) => waits.quantile(p));
  const panels = f.panelsWhile((x) => x <= premium * quantiles[0]);
  const peak = panels.reduce((most, { size }) => Math.max(most, size), 0);
  const times = [...quantiles, ...(premium > 0 ? panels.map(({ from, to }) => (from + to) / 2 / premium) : [])];
  const sizeAt = (t: number): number => waits.cdf(t) * abs(weight.at(t)) * abs(f.at(premium * t));
  const share = peak > 0 ? times.reduce((most, t) => Math.max(most, sizeAt(t) / peak || 0), LEAST_SHARE) : 1;
  return 1e-2 * Math.min(share, 1);
}

/** The premium earned in a wait t, with a weight on t that holds the discount. */
export function premiumRise(waits: Distribution, premium: number, weight: Weight, claims: Distribution): Rise {
  const measureAbove = (floor: number): PiecewiseMeasure => {
    const { pieces, breaks } = weightedMeasure(waits, weight, floor);
    const earned =
      premium > 0 && pieces.length > 0
        ? pieces.map((piece) => ({ ...piece, from: premium * piece.from, to: premium * piece.to }))
        : [atom(0, pieces.map(({ re, im }) => complex(re[0], im[0])).reduce(add, ZERO))];
    return measureOf(earned, sortedBreaks(breaks.map((t) => premium * t)));
  };
  const floor = floorFor(survivalTable(claims), waits, premium, weight);
  const measure = measureAbove(floor);
  const unit = premium * Math.min(waits.typical, waits.min + weight.span) || claims.typical;
  const plan = {
    ...tightPlan(unit, measure.breaks),
    tolerance: 1e-10,
    splitBudget: 400,
    floor: (width: number) => (1e-3 * unit) / width,
  };
  return {
    measure,
    tail: approximate(massBeyond(measure), plan),
    density: (z) => (premium > 0 ? scale(weight.at(z / premium), waits.density(z / premium) / premium) : ZERO),
    atZero: premium > 0 ? undefined : massBeyond(measure)(-1),
    noise: 0,
    measureFor(f) {
      const lower = floorFor(f, waits, premium, weight);
      return lower < floor / 10 ? measureAbove(lower) : measure;
    },
  };
}

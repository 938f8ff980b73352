import { derived, lazy } from "../../cache";
import type { Model } from "../../model/model";
import type { Tolerance } from "../../numerics/estimate";
import { periodFor } from "../../numerics/inversion/contour";
import { type Abscissa, type Stopping, inverseAt } from "../../numerics/inversion/single";
import { place } from "../../numerics/lattice/span";
import { NEGLIGIBLE, hasRationalIncome, hasSeparableDependence } from "../../solvers/accuracy";
import type { Answer, Method, Solution } from "../../solvers/question";
import { harmonicsOf } from "./harmonics";
import { interpolated } from "./interpolation";
import { spanOf } from "../../distributions/lattice-law";
import { type Ruin, lastTick, tickOf } from "./problem";
import { allowedError } from "./tolerance";
import { type TransformInTime, hasClosedForm, transformInTime } from "./transform-in-time";

// ψ(u, ·) from its transform in time, φ(u) / δ, with one solution for each node (Abate and Whitt, 1992). It serves
// every model that a solver takes. The damping rises towards the saddle point of Chernoff's bound, which keeps the
// digits of a rare early ruin; the period doubles while the solver's own errors are magnified too much.

/** The horizon is at most this part of the first period. A larger part would magnify the solver's errors past 1e5. */
const SHARE = 0.41;
const DOUBLINGS = [1, 2, 4, 8];
/** The least damping makes what wraps around this many factors of e smaller than the tolerance, for a value near 1. */
const LEAST_DAMPING = 9;
const DAMPING_GROWTH = 1.3;
/** Past this, exp(damping · SHARE) comes near overflow. */
const MOST_DAMPING = 1500;
/** The transform is not trusted below this. */
const TINY = 1e-280;
/** A bound below this part of the absolute error aimed at stands for 0. */
const OUT_OF_SIGHT = 1e-6;

/** A closed form is cheap, so it gets more terms, and keeps its relative accuracy where that is not asked for. */
function stoppingFor(ruin: Ruin, { relative, absolute }: Tolerance): Stopping {
  if (hasClosedForm(ruin)) return { relative, absolute: NEGLIGIBLE, ample: absolute, mostTerms: 4000 };
  const isRenewal = hasRationalIncome(ruin.model) && hasSeparableDependence(ruin.model);
  return { relative, absolute, ample: absolute, mostTerms: isRenewal ? 700 : 250 };
}

export function abscissaOf(model: Model, horizon: number, tick: number): Abscissa {
  const { waits } = model;
  const steps = waits ? [spanOf(waits), ...waits.atoms.values].filter((step) => step > 0) : [];
  return {
    x: lastTick(horizon, tick),
    mayJump: steps.some((step) => place(horizon, step).offset === 0 && horizon > step / 2),
    harmonics: harmonicsOf(model, horizon),
  };
}

const inverted = derived(({ name, source }: Method): Method => ({
  name: `${name}; inverted in time by a Fourier series`,
  source: `${source}; for the inversion, Abate and Whitt (1992)`,
}));

/** `noise` is the part of the error that comes from the solver. */
interface NoisyAnswer extends Answer {
  readonly noise: number;
}

/** Tries the contours of one period, from the least damped up. */
function onPeriod(ruin: Ruin, period: number, point: Abscissa, stopping: Stopping): (u: number) => NoisyAnswer {
  const { relative, absolute } = stopping;
  const dampedBy = (damping: number): TransformInTime =>
    transformInTime(ruin, { period, damping, tick: tickOf(ruin.model) });
  const levels: { transform: TransformInTime; inverse: ReturnType<typeof inverseAt> }[] = [];
  const levelAt = (level: number): (typeof levels)[number] => {
    if (levels[level]) return levels[level];
    const transform = dampedBy(Math.round((LEAST_DAMPING - Math.log(relative)) * DAMPING_GROWTH ** level));
    return (levels[level] = { transform, inverse: inverseAt(transform.contour, point, stopping) });
  };
  const barelyDamped = lazy(() => dampedBy(1));
  /** A bound on what wraps around from later times. It takes one more solution only to get below `enough`. */
  const wrappedAt = (u: number, damping: number, enough: number): number =>
    Math.exp(-damping) * (Math.exp(-damping) <= enough ? 1 : Math.min(1, barelyDamped().bound(u, point.x + period)));
  /** The next transform, unless it underflows. */
  const moreDamped = (u: number, level: number): TransformInTime | undefined => {
    const { transform } = levelAt(level + 1);
    return transform.contour.damping < MOST_DAMPING && transform.realAt(u) > TINY ? transform : undefined;
  };
  return (u) => {
    for (let level = 0; ; level++) {
      const { transform, inverse } = levelAt(level);
      const { damping } = transform.contour;
      const bound = transform.bound(u, point.x);
      // A sum is not worth its solutions where the bound is out of sight, or the solver has none.
      if (!(bound > absolute * OUT_OF_SIGHT && bound < Infinity)) {
        return { value: 0, imaginary: 0, error: bound, method: inverted(transform.methodAt(u)), noise: 0 };
      }
      // The value is far below the bound, so a contour that fails even against that needs no summing.
      const hopeful = allowedError(stopping, bound / 100);
      if (wrappedAt(u, damping, hopeful) > hopeful && moreDamped(u, level)) continue;
      const { value, error, noise } = inverse((count) => transform.termsAt(u, count));
      const goal = allowedError(stopping, value);
      const wrapped = wrappedAt(u, damping, goal / 10);
      if (wrapped > goal + error + noise && moreDamped(u, level)) continue;
      const next = noise > goal && moreDamped(u, level);
      if (next && next.bound(u, point.x) < bound / 2) continue;
      return { value, imaginary: 0, error: error + noise + wrapped, method: inverted(transform.methodAt(u)), noise };
    }
  };
}

export function bySingleInversion(ruin: Ruin, horizon: number, tolerance: Tolerance): Solution {
  const { model } = ruin;
  const tick = tickOf(model);
  const point = abscissaOf(model, horizon, tick);
  const stopping = stoppingFor(ruin, tolerance);
  const shortest = periodFor(Math.max(point.x, SHARE * tick), SHARE, tick || (model.waits?.typical ?? horizon));
  const periods = DOUBLINGS.map((factor) => onPeriod(ruin, shortest * factor, point, stopping));
  const isNoisy = ({ value, error, noise }: NoisyAnswer): boolean =>
    noise > Math.max(2 * allowedError(tolerance, value), error / 4);
  const pointwise = {
    at(u: number): Answer {
      let best = periods[0](u);
      for (let i = 1; i < periods.length && isNoisy(best); i++) {
        const next = periods[i](u);
        if (!(next.error < best.error)) break;
        best = next;
      }
      return best;
    },
  };
  const isCheap = hasClosedForm(ruin) && hasRationalIncome(model);
  return isCheap ? interpolated(pointwise, 2 * model.claims.typical, tolerance.relative) : pointwise;
}

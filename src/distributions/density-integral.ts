import type { Estimate } from "../numerics/estimate";
import { edgesBetween, integrate } from "../numerics/quadrature";
import type { Distribution } from "./distribution";
import { landmarksOf } from "./landmarks";

/** As much of a distribution as an integral against its density takes. */
export type DensityLaw = Omit<Distribution, "cdf" | "moment" | "stopLoss" | "laplace" | "mean" | "tailIndex"> & {
  /** Where the density jumps or bends besides the kinks, for a law that changes from call to call. */
  movingKinks?(): readonly number[];
};

/** The relative step over which a slope is taken. */
const STEP = 1e-6;

/** The distances from x that frame the law's bulk and its fall beyond x. */
function landmarksFrom(law: DensityLaw, x: number): number[] {
  const { typical } = law;
  // The density falls by a factor of e over this. Its survival function would tell too, but can itself be an integral.
  const fall = x > typical ? (law.logDensity(x) - law.logDensity(x * (1 + STEP))) / STEP : 1;
  const localScale = x / Math.max(fall, 1);
  const scale = localScale > 0 ? localScale : typical;
  const landmarks = [...landmarksOf(law), ...(law.movingKinks?.() ?? [])].map((landmark) => landmark - x);
  // Far out in a heavy tail the law's own scale dwarfs any in the function.
  return [...landmarks, scale, ...(scale > 30 * typical ? [typical] : [])];
}

/** A law's `integrateDensity`, by quadrature where it has none or where the amounts below `least` are left out. */
export function integrateDensity(
  law: DensityLaw,
  g: (y: number) => number,
  origin: number,
  points: readonly number[],
  tolerance: number,
  least = 0,
): Estimate {
  const start = Math.max(origin, law.min, least);
  if (!law.hasDensity || start >= law.max) return { value: 0, error: 0 };
  if (law.integrateDensity && least === 0) return law.integrateDensity(g, origin, points, tolerance);
  const integrand = (y: number): number => {
    const factor = g(y);
    const density = law.density(origin + y);
    if (density > 1e-290) return factor * density;
    // Past the underflow of the density an overflowed factor counts for nothing: the caller has to rule out divergence.
    if (!Number.isFinite(factor) || factor === 0) return 0;
    return Math.sign(factor) * Math.exp(Math.log(Math.abs(factor)) + law.logDensity(origin + y));
  };
  const edges = edgesBetween(start - origin, law.max - origin, [...points, ...landmarksFrom(law, origin)]);
  return integrate(integrand, edges, tolerance);
}

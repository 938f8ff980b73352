import type { Estimate } from "./estimate";
import { powerBetween } from "./power-tail";

type Integrand = (x: number) => number;

interface Subinterval extends Estimate {
  readonly from: number;
  readonly to: number;
  /** The integral of |f|, which sets the rounding level. */
  readonly size: number;
}

// The 21-point Kronrod rule on [−1, 1] and the 10-point Gauss rule inside it, as in QUADPACK.
const NODES = [
  0.9956571630258081, 0.9739065285171717, 0.9301574913557082, 0.8650633666889845, 0.7808177265864169,
  0.6794095682990244, 0.5627571346686047, 0.4333953941292472, 0.2943928627014602, 0.14887433898163122,
];
const KRONROD = [
  0.011694638867371874, 0.032558162307964725, 0.054755896574351995, 0.07503967481091996, 0.0931254545836976,
  0.10938715880229764, 0.12349197626206584, 0.13470921731147334, 0.14277593857706009, 0.14773910490133849,
];
const KRONROD_CENTRE = 0.1494455540029169;
const GAUSS = [
  0, 0.06667134430868814, 0, 0.1494513491505806, 0, 0.21908636251598204, 0, 0.26926671930999635, 0, 0.29552422471475287,
];

/** Ends the work on an integrand that is only noise. The error estimate then says so. */
const MOST_PIECES = 600;
/** A piece whose ends differ by more than this factor is integrated in the logarithm. */
const WIDE = 3;
/** An end that still does not shrink this many times beyond the last edge diverges. */
const DIVERGENCE_REACH = 1e15;
/** An end with a smaller relative error than this is a power. */
const PURE_POWER = 1e-8;

function kronrod(f: Integrand, from: number, to: number): Subinterval {
  const wide = from > 0 && to > WIDE * from;
  const half = wide ? (Math.log(to) - Math.log(from)) / 2 : (to - from) / 2;
  const centre = wide ? Math.sqrt(from) * Math.sqrt(to) : from + half;
  let fine = KRONROD_CENTRE * f(centre) * (wide ? centre : 1);
  let coarse = 0;
  let size = Math.abs(fine);
  for (let i = 0; i < NODES.length; i++) {
    const step = wide ? Math.exp(half * NODES[i]) : half * NODES[i];
    const left = wide ? (f(centre / step) * centre) / step : f(centre - step);
    const right = wide ? f(centre * step) * centre * step : f(centre + step);
    fine += KRONROD[i] * (left + right);
    coarse += GAUSS[i] * (left + right);
    size += KRONROD[i] * (Math.abs(left) + Math.abs(right));
  }
  const gap = Math.abs(fine - coarse);
  // The gap measures the Gauss rule; once it is small the Kronrod rule is far better.
  const error = gap === 0 ? 0 : gap * Math.min(1, 30 * Math.sqrt(gap / size));
  return { from, to, value: fine * half, error: error * half, size: size * half };
}

/** The integral from `edge` to 0 (factor below 1) or to ∞ (above 1), were f a power there. */
function powerEnd(f: Integrand, edge: number, factor: number): Subinterval {
  const [from, to] = factor < 1 ? [0, edge] : [edge, Infinity];
  const [first, second, third] = [edge, edge * factor, edge * factor * factor].map((x) => x * f(x));
  if (first === 0 && second === 0 && third === 0) return { from, to, value: 0, error: 0, size: 0 };
  const stride = Math.max(factor, 1 / factor);
  const [near, far] = [powerBetween(1, first, stride, second), powerBetween(1, second, stride, third)];
  if (!(near > 1e-9 && far > 1e-9)) {
    const size = Math.abs(first) + Math.abs(second) + Math.abs(third);
    const shrinks = Math.abs(third) < Math.abs(first) * (1 - 1e-8);
    return { from, to, value: first, error: shrinks ? size : Infinity, size };
  }
  const value = first / near;
  const uncertainty = Number.isFinite(near + far) ? (4 * Math.abs(near - far)) / Math.min(near, far, near * far) : 1;
  const size = Math.abs(first) / Math.min(near, far, 1);
  return { from, to, value, error: size * Math.min(uncertainty, 1), size: Math.abs(value) };
}

function split(f: Integrand, { from, to }: Subinterval, reach: number): [Subinterval, Subinterval] {
  if (to === Infinity) return [kronrod(f, from, from * reach), powerEnd(f, from * reach, 4)];
  if (from === 0) {
    const edge = to / reach;
    const regular = kronrod(f, 0, edge);
    const singular = regular.error > 1e-6 * regular.size ? powerEnd(f, edge, 1 / 4) : regular;
    return [singular.error < regular.error ? singular : regular, kronrod(f, edge, to)];
  }
  const middle = from > 0 && to > WIDE * from ? Math.sqrt(from) * Math.sqrt(to) : (from + to) / 2;
  return [kronrod(f, from, middle), kronrod(f, middle, to)];
}

/**
 * The integral of f from the first edge to the last, by adaptive Gauss-Kronrod quadrature. The edges increase, and
 * should mark every jump, kink and narrow peak. f may have a power singularity at 0. The last edge may be Infinity,
 * after a positive one; an integral that diverges there is ±Infinity. The tolerance is relative to the integral of |f|.
 */
export function integrate(f: Integrand, edges: readonly number[], tolerance = 1e-13): Estimate {
  const pieces: Subinterval[] = [];
  let lastFinite = 0;
  for (let i = 1; i < edges.length; i++) {
    const [from, to] = [edges[i - 1], edges[i]];
    if (!(to > from)) continue;
    if (to === Infinity) lastFinite = from;
    // The end is judged by single values, and the last edge may be a jump at which f is still 0.
    pieces.push(...(to === Infinity ? [kronrod(f, from, 4 * from), powerEnd(f, 4 * from, 4)] : [kronrod(f, from, to)]));
  }
  for (;;) {
    let [value, error, size, worst] = [0, 0, 0, 0];
    for (let i = 0; i < pieces.length; i++) {
      value += pieces[i].value;
      error += pieces[i].error;
      size += pieces[i].size;
      if (pieces[i].error > pieces[worst].error) worst = i;
    }
    if (!Number.isFinite(value)) return { value, error: Infinity };
    if (error <= tolerance * size || error < 1e-305 || pieces.length >= MOST_PIECES) {
      return { value, error: error + Number.EPSILON * size };
    }
    const piece = pieces[worst];
    const beyond = piece.to === Infinity ? piece.from / lastFinite : 1;
    if (piece.error === Infinity && beyond > DIVERGENCE_REACH) return { value: piece.value * Infinity, error };
    if (beyond > 1e120) return { value, error };
    const [left, right] = split(f, piece, piece.from === 0 ? 16 : Math.min(Math.max(4, beyond), 1e4));
    // A power that is known up to rounding is followed no further, since f would underflow and lose the rest.
    const isPower = piece.to === Infinity && piece.error < PURE_POWER * piece.size;
    if (isPower && !(right.error < piece.error && right.size > 0)) return { value, error };
    pieces[worst] = left;
    pieces.push(right);
  }
}

/** `from`, `to` and the points strictly between them, in order and without repeats. */
export function edgesBetween(from: number, to: number, points: Iterable<number>): number[] {
  const inner = [...points].filter((point) => point > from && point < to).sort((a, b) => a - b);
  return [from, ...inner.filter((point, i) => point !== inner[i - 1]), to];
}

// The integral of a piecewise polynomial to infinity. Under a power tail the areas of successive octaves form a
// geometric series, so octaves are added until the sum of that series has settled (Aitken's extrapolation).
import { derived } from "../../cache";
import { type Complex, ZERO, abs, add, complex, scale, sub } from "../complex";
import type { Estimate } from "../estimate";
import { geometricRest } from "../power-tail";
import { Piecewise } from "./piecewise";

/** How many times beyond its start a tail is followed. A sum of two slow powers takes long to become one. */
const FARTHEST = { falling: 1e150, diverging: 1e16 };

function areaBetween(f: Piecewise, from: number, to: number, limit?: number): Complex {
  const { re, im } = f.moments(from, to, 1, limit);
  return scale(complex(re[0], im[0]), to - from);
}

function areaOfOctaves(f: Piecewise, x: number): Estimate<Complex> {
  const settled = Math.max(x, f.plan.breaks.at(-1) ?? 0);
  let [sum, total, last] = [ZERO, ZERO, 0];
  for (let from = x, to = 2 * x; ; from = to, to *= 2) {
    const end = f.reach(from, to, (f.negligibleShare * abs(sum)) / to);
    const part = areaBetween(f, from, to, end);
    const size = abs(part);
    sum = add(sum, part);
    if (end < to || !(abs(sum) < Infinity) || (size === 0 && from >= settled)) return { value: sum, error: 0 };
    const rest = geometricRest(size / last);
    const falls = rest < Infinity;
    const next = falls ? add(sum, scale(part, rest)) : complex(sum.re * Infinity);
    const change = abs(sub(next, total));
    const converged = from > 2 * settled && change < f.negligibleShare * abs(sum);
    if (converged || from > (falls ? FARTHEST.falling : FARTHEST.diverging) * settled || to > 1e300) {
      return { value: next, error: falls ? change * (1 + rest) : Infinity };
    }
    [last, total] = [size, next];
  }
}

const areasByOctave = derived<Piecewise, (Estimate<Complex> | undefined)[]>(() => []);

/** ∫ f from x to ∞, with the error of its extrapolation. It is infinite if it diverges, and NaN if f overflows. */
export function areaBeyond(f: Piecewise, x: number): Estimate<Complex> {
  const octave = Math.max(0, Math.ceil(Math.log2(x / f.plan.unit)));
  const edge = f.plan.unit * 2 ** octave;
  const { value, error } = (areasByOctave(f)[octave] ??= areaOfOctaves(f, edge));
  return { value: add(areaBetween(f, x, edge), value), error };
}

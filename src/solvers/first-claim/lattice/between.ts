// φ between the points of a lattice that does not hold the model exactly.
import { type Complex, abs, add, scale, sub } from "../../../numerics/complex";
import type { Question } from "../../question";
import { premiumOf } from "../step";
import { discountBy } from "../steps/rise";
import type { AtomicStep } from "./atomic-step";
import { ON_LATTICE, place } from "../../../numerics/lattice/span";
import { MIDWAY, type PenaltyFunction, type Walk } from "./walk";

/** So many first steps, at most, are taken with the true amounts. */
const TRUE_STEPS = 5000;
/** With more moves than this, each jump is too small to be put back. */
const MOST_MOVES = 30_000;

/** Gains with a density give φ a slope between its jumps. Of two neighbouring differences the smaller has no jump. */
export function sloped(walk: Walk, width: number): (u: number) => Complex {
  return (u) => {
    const { index, offset } = place(u, width);
    const [before, middle, after] = [-1, 0, 1].map((k) => walk(Math.max(index, 1) + k, MIDWAY));
    const [left, right] = [sub(middle, before), sub(after, middle)];
    return add(walk(index, MIDWAY), scale(abs(left) < abs(right) ? left : right, offset - MIDWAY));
  };
}

/** φ between the midpoints of a lattice that blurs its jumps, after first steps that put back the largest of them. */
export function sharpened(
  step: AtomicStep,
  { model, delta }: Question,
  w: PenaltyFunction | number,
  walk: Walk,
  width: number,
): (u: number) => Complex {
  const blurred = (u: number): Complex => {
    const index = Math.max(0, Math.floor(u / width - MIDWAY));
    const share = u / width - MIDWAY - index;
    return add(scale(walk(index, MIDWAY), 1 - share), scale(walk(index + 1, MIDWAY), share));
  };
  const count = step.parts.reduce(
    (sum, { waits, claims }) => sum + (waits?.values.length ?? 0) * claims.values.length,
    0,
  );
  if (model.gains || count > MOST_MOVES) return blurred;
  const moves = step.parts.flatMap(({ waits, claims }) =>
    Array.from(waits?.values ?? []).flatMap((t, i) =>
      Array.from(claims.values, (claim, j) => ({
        rise: premiumOf(model) * t,
        claim,
        weight: scale(discountBy(delta).at(t), (waits?.weights[i] ?? 0) * claims.weights[j]),
      })),
    ),
  );
  const after = (u: number, steps: number): Complex => {
    if (steps === 0) return blurred(u);
    let [re, im] = [0, 0];
    for (const { rise, claim, weight } of moves) {
      const left = u + rise - claim;
      const ruined = left < -ON_LATTICE * width;
      const value = ruined
        ? { re: typeof w === "number" ? w : w(u + rise, -left), im: 0 }
        : after(Math.max(left, 0), steps - 1);
      re += weight.re * value.re - weight.im * value.im;
      im += weight.re * value.im + weight.im * value.re;
    }
    return { re, im };
  };
  const steps = moves.length === 0 ? 0 : Math.max(1, Math.floor(Math.log(TRUE_STEPS) / Math.log(moves.length + 1)));
  return (u) => after(u, steps);
}

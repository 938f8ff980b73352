import { type Complex, abs, add, complex, div, exp, log, mul, scale, shift, sub } from "../../numerics/complex";
import type { EquationValue } from "./equation";
import type { Pole } from "./transform";

// Near a pole of order m, g goes as distance^−m, so the roots of g = 1 stand around it on a curve much like a circle.

type Equation = (r: Complex) => EquationValue;

/** A root nearer to its pole than this, relatively, is the pole. */
export const AT_POLE = 4 * Number.EPSILON;
/** Poles this close are seen as one from where their roots may be. */
const TOGETHER = 1e-9;
/** From this order on, following the curve costs less than starting from a circle. */
const TRACED_ORDER = 5;
/** Turning each pole's guesses by this keeps those of different poles from lining up. */
const GOLDEN_ANGLE = 2.399963229728653;

/** Poles that stand together, with the distance from the first to the farthest. */
interface PoleGroup {
  readonly at: Complex;
  order: number;
  width: number;
}

function groupsOf(poles: readonly Pole[]): PoleGroup[] {
  const groups: PoleGroup[] = [];
  for (const { at, order } of poles) {
    const group = groups.find((other) => abs(sub(other.at, at)) < TOGETHER * abs(at));
    if (!group) groups.push({ at, order, width: 0 });
    else [group.order, group.width] = [group.order + order, Math.max(group.width, abs(sub(group.at, at)))];
  }
  return groups;
}

const shortened = (step: Complex, most: number): Complex => scale(step, Math.min(1, most / abs(step)));

/** Steps from root to root along |g| = 1, from the far side of the pole, by Newton's method on log g in log(pole − r). */
function traced(equation: Equation, { at, order }: PoleGroup, radius: number): Complex[] {
  const spacing = (2 * Math.PI) / order;
  const corrected = (t: Complex, most: number): { t: Complex; slope: Complex } => {
    const offset = exp(t);
    const value = equation(sub(at, offset));
    const slope = div(mul(value.slope, offset), value.ratio);
    return { t: sub(t, shortened(div(log(value.ratio), slope), most)), slope };
  };
  let start = corrected(complex(Math.log(radius), Math.PI + spacing / 4), 1);
  for (let round = 0; round < 2; round++) start = corrected(start.t, 1);
  const ends = [start, start];
  const found = [start.t];
  while (found.length < order) {
    const side = ends[0].t.im + ends[1].t.im > 2 * Math.PI ? 0 : 1;
    const turn = div(complex(0, side === 0 ? 2 * Math.PI : -2 * Math.PI), ends[side].slope);
    ends[side] = corrected(add(ends[side].t, shortened(turn, 2 * spacing)), spacing / 2);
    found.push(ends[side].t);
  }
  // Two guesses must never be the same root to rounding, or both would pass for settled.
  return found.map((t, k) => sub(at, exp(shift(t, (1e-5 * (k + 1)) / order))));
}

/**
 * A starting point for each root. One that cannot be told from its pole is that pole itself. Without a `rotation`, the
 * roots around a pole of high order are traced.
 */
export function guessesFor(
  equation: Equation,
  poles: readonly Pole[],
  rightOnly: boolean,
  rotation?: number,
): Complex[] {
  const groups = groupsOf(poles);
  const guesses: Complex[] = [];
  groups.forEach((group, index) => {
    const { at, order, width } = group;
    const reach = rightOnly ? at.re : abs(at);
    let room = Infinity;
    for (const other of groups) if (other !== group) room = Math.min(room, abs(sub(other.at, at)));
    let distance = Math.min(reach / 2, 0.3 * room);
    let radius = distance;
    let angle = 0;
    for (let round = 0; round < 6 && radius > Math.max(AT_POLE * reach, 4 * width); round++) {
      const { ratio } = equation(shift(at, -distance));
      radius = distance * abs(ratio) ** (1 / order);
      angle = Math.atan2(ratio.im, ratio.re);
      if (!(radius < distance / 20)) break;
      distance = radius;
    }
    radius = Math.max(radius, 2 * width);
    if (radius <= AT_POLE * reach) return void guesses.push(...Array<Complex>(order).fill(at));
    if (!(radius < 0.8 * reach)) [radius, angle] = [0.8 * reach, groups.length > 1 ? GOLDEN_ANGLE * index : 0];
    if (rotation === undefined && order >= TRACED_ORDER && radius < room && radius > TOGETHER * reach) {
      const points = traced(equation, group, radius);
      const isOwn = (point: Complex): boolean => abs(sub(point, at)) < room && (!rightOnly || point.re > 0);
      if (points.every(isOwn)) return void guesses.push(...points);
    }
    for (let k = 0; k < order; k++) {
      guesses.push(sub(at, scale(exp(complex(0, (angle + (rotation ?? 0.03) + 2 * Math.PI * k) / order)), radius)));
    }
  });
  return guesses;
}

// The iteration of Ehrlich and Aberth on (1 − g(r)) · Π (r − pole)^order, which has the roots of g = 1 and no poles.
import { type Probe, type Root, aberth } from "../../numerics/aberth";
import { type Complex, ZERO, abs, add, complex, div, scale, sub } from "../../numerics/complex";
import { type GroupedRoot, withCloseRootsRefined } from "./close-roots";
import type { RootProblem } from "./equation";
import { AT_POLE, guessesFor } from "./guesses";

/** The factors θ through which θ·g = 1 is followed when the roots do not settle at once. */
const CONTINUATION = [1e-3, 0.03, 0.2, 0.6, 0.9];
/** The angle of a second set of guesses, which is any that the first did not have. */
const SECOND_ROTATION = -1.1;

/** The equation times its denominator, as Aberth's iteration needs it. */
function probeOf({ at, poles }: RootProblem, theta: number): (r: Complex) => Probe {
  return (r) => {
    const value = at(r);
    const gap = theta === 1 ? value.gap : add(value.gap, scale(value.ratio, 1 - theta));
    const slope = scale(value.slope, theta);
    let logSlope = div(slope, gap);
    let nearest = Infinity;
    for (const pole of poles) {
      const offset = sub(r, pole.at);
      logSlope = add(logSlope, div(complex(pole.order), offset));
      nearest = Math.min(nearest, abs(offset));
    }
    // Beside a pole the gap says nothing of the distance to the root, which is then no farther than the pole.
    const atPole = nearest <= AT_POLE * abs(r) && !(abs(value.ratio) > 1 && abs(logSlope) * nearest < 1e-3);
    if (atPole) return { logSlope, error: nearest, settled: true };
    const settled = abs(gap) <= (theta === 1 ? value.error : 1e-3 * (1 - theta));
    return { logSlope, error: abs(gap) < 0.5 ? value.error / abs(slope) : AT_POLE * abs(r), settled };
  };
}

/** A step that would cross the imaginary axis stops short of it. */
const stayRight = (from: Complex, to: Complex): Complex => (to.re > 0 ? to : complex(from.re / 4, to.im));

function iterate(problem: RootProblem, starts: readonly Complex[], theta: number): Root[] | undefined {
  const { poles, zeros, zerosWanted, least } = problem;
  const moving: Complex[] = [];
  const known: Complex[] = [];
  for (const point of starts) (poles.some((pole) => pole.at === point) ? known : moving).push(point);
  moving.sort((a, b) => abs(a) - abs(b));
  const fixed = known.length + (theta === 1 ? zerosWanted : 0);
  if (theta === 1) {
    moving.splice(0, zerosWanted);
    if (least && least < abs(moving[0] ?? ZERO) / 2) moving[0] = complex(least);
    for (let k = 0; k < zeros; k++) known.push(ZERO);
  }
  const found = aberth(probeOf(problem, theta), moving, known, problem.rightOnly ? stayRight : undefined);
  for (let k = 0; k < fixed; k++) found?.push({ value: known[k], error: AT_POLE * abs(known[k]) });
  return found;
}

/** Straight from the poles, or else by continuation. As many settled roots as there are poles are all that there are. */
function searchFrom(problem: RootProblem, rotation?: number): GroupedRoot[] | undefined {
  let points = guessesFor(problem.at, problem.poles, problem.rightOnly, rotation);
  const direct = iterate(problem, points, 1);
  const roots = direct && withCloseRootsRefined(problem, direct);
  if (roots) return roots;
  for (const theta of CONTINUATION) points = iterate(problem, points, theta)?.map((root) => root.value) ?? points;
  const followed = iterate(problem, points, 1);
  return followed && withCloseRootsRefined(problem, followed);
}

export const rootsOf = (problem: RootProblem): GroupedRoot[] | undefined =>
  searchFrom(problem) ?? searchFrom(problem, SECOND_ROTATION);

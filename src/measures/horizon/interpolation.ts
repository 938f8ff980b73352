import { lazy } from "../../cache";
import { complex } from "../../numerics/complex";
import { interpolant, localOf, seriesAt } from "../../numerics/piecewise";
import type { Answer, Solution } from "../../solvers/question";

// A curve of a closed form asks for the same sum at a thousand surpluses. Polynomials in u stand for ln ψ instead.
// Their panels double in width, are made as they are asked for, and are the same whatever was asked before. Without
// them, ten horizons of a mixture of exponentials took several times as long.

/** A panel that does not fit after this many halvings is left to the solution itself. */
const MOST_HALVINGS = 3;
/** The part of the tolerance that interpolation may add. */
const SHARE = 0.1;

function onPanel(solution: Solution, from: number, to: number, tolerance: number, halvings: number): Solution {
  let inherited = 0;
  const logAt = (u: number): number => {
    const { value, error } = solution.at(u);
    inherited = Math.max(inherited, value > 0 ? error / value : Infinity);
    return Math.log(value);
  };
  // Once ψ proves too rough or too small for any polynomial, no more of it is asked for.
  const isLost = (): boolean => !(inherited < 2 * tolerance);
  const panel = interpolant((u) => complex(isLost() ? 0 : logAt(u)))(from, to);
  if (isLost()) return solution;
  // A thin layer at 0 would lie before the first node.
  const misfit = panel.error + (from > 0 ? 0 : Math.abs(seriesAt(panel.re, -1) - Math.log(solution.at(0).value)));
  if (misfit <= SHARE * tolerance) {
    const { method } = solution.at(from);
    return {
      at(u: number): Answer {
        const value = Math.exp(seriesAt(panel.re, localOf(panel, u)));
        return { value, imaginary: 0, error: (inherited + misfit) * value, method };
      },
    };
  }
  if (halvings === MOST_HALVINGS) return solution;
  const middle = (from + to) / 2;
  const left = lazy(() => onPanel(solution, from, middle, tolerance, halvings + 1));
  const right = lazy(() => onPanel(solution, middle, to, tolerance, halvings + 1));
  return { at: (u) => (u < middle ? left() : right()).at(u) };
}

/** For a solution that is smooth, and cheap enough to sample for a single value. The first panel ends at `scale`. */
export function interpolated(solution: Solution, scale: number, tolerance: number): Solution {
  const octaves: Solution[] = [];
  return {
    at(u: number): Answer {
      const doublings = u < scale ? 0 : Math.floor(Math.log2(u / scale)) + 1;
      const end = scale * 2 ** doublings;
      if (u === 0 || end === Infinity) return solution.at(u);
      return (octaves[doublings] ??= onPanel(solution, doublings && end / 2, end, tolerance, 0)).at(u);
    },
  };
}

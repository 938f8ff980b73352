import { cached } from "../cache";
import { edgesBetween } from "./quadrature";
import { signChanges } from "./roots";

/** Factors on a typical amount: four to an octave near 1, and further apart out to 2^±48. */
const SCAN = Array.from({ length: 129 }, (_, i) => 2 ** ((i - 64) * (0.25 + Math.abs(i - 64) / 128)));

const scanAround = cached(2, (typical: number) => [0, ...SCAN.map((factor) => factor * typical)]);

/** The roots among increasing points, and the pairs that hide between two of them, as those of (x − 5)(x − 5.1) do. */
function rootsAlong(f: (x: number) => number, points: readonly number[]): number[] {
  const slope = (x: number): number => f(x * (1 + 1e-7)) - f(x * (1 - 1e-7));
  const roots: number[] = [];
  for (let i = 1, before = f(points[0]), here = f(points[1]); i < points.length; i++) {
    const after = i + 1 < points.length ? f(points[i + 1]) : NaN;
    if (Math.sign(before) !== Math.sign(here)) roots.push(...signChanges(f, [points[i - 1], points[i]]));
    else if (before / here > 1.001 ? after / here >= 1 : before / here > 1 && after / here > 1.001) {
      const ends = [points[i - 1], points[i + 1]];
      roots.push(...signChanges(f, [ends[0], ...signChanges(slope, ends), ends[1]]));
    }
    before = here;
    here = after;
  }
  return roots;
}

/** Where any of the switches changes sign along a half-line, searched around `typical`. */
export function switchPoints(switches: readonly ((along: number) => number)[], typical: number): number[] {
  if (switches.length === 0) return [];
  const scan = scanAround(typical);
  const found: number[] = [];
  // Inner switches join the scan, so that a narrow window such as ABS(y-2)<0.001 is seen.
  const points = (): number[] =>
    found.length > 0 ? edgesBetween(0, scan[scan.length - 1], [...scan, ...found]) : scan;
  for (const f of switches) found.push(...rootsAlong(f, points()));
  return edgesBetween(0, Infinity, found).slice(1, -1);
}

import { abs } from "../../numerics/complex";
import { NEGLIGIBLE } from "../accuracy";
import type { Answer, Solution } from "../question";
import type { DriftProfile } from "./drift-profile";
import { metastableEdges } from "./metastable";
import { type Problem, levelOf } from "./problem";
import { LAST_RANGE, boundedRange, nearTop, promisedAccuracy, rangeOf } from "./range";
import { METHOD, RangeSolution } from "./range-solution";
import { refine } from "./refinement";

const VANISHED: Answer = { value: 0, imaginary: 0, error: 0, method: METHOD };
/** Each is four times the last, so they span 60 orders of magnitude. */
const MOST_GRADED_EDGES = 100;

/** u itself and, towards a zero of φ at the origin, edges that close in on it. */
function edgesAt(u: number, unit: number): number[] {
  const edges = [u];
  for (let edge = 4 * u; edge > 0 && edge < unit && edges.length < MOST_GRADED_EDGES; edge *= 4) edges.push(edge);
  return edges;
}

/**
 * Solves on a fixed sequence of ever wider and deeper ranges. A surplus is answered by the first that holds it, so the
 * work fits what is asked and no value depends on what was asked before. The problem is posed anew for each range, so
 * that a solution does not keep the model's large tables alive.
 */
export class NestedRanges implements Solution {
  private readonly solutions: RangeSolution[] = [];
  private readonly profile: DriftProfile;
  private readonly level: number;
  private readonly unit: number;
  private readonly target: number;
  private readonly hasAtoms: boolean;

  constructor(private readonly pose: () => Problem) {
    const problem = pose();
    const { model, profile, unit, atoms } = problem.tables;
    this.profile = profile;
    this.level = levelOf(problem);
    this.unit = unit;
    this.hasAtoms = atoms > 0;
    this.target = promisedAccuracy(model);
  }

  at(u: number): Answer {
    const index = this.indexOf(u);
    if (typeof index !== "number") return index;
    const solution = this.solutions[index];
    const answer = solution.at(u);
    const isGood = !(answer.error > this.target * abs({ re: answer.value, im: answer.imaginary }) + NEGLIGIBLE);
    if (isGood || !solution.isUnresolvedAt(u)) return answer;
    // Near a zero of φ only the value at an edge keeps its digits.
    for (let deeper = index; deeper <= LAST_RANGE; deeper++) {
      const exact = this.solved([...solution.refined.edges, ...edgesAt(u, this.unit)], deeper);
      if (exact.holds(u)) return exact.at(u).error < answer.error ? exact.at(u) : answer;
    }
    return answer;
  }

  /**
   * The same problem at a complex δ whose real part is this one's, for a penalty of one sign. An inversion in time
   * needs its errors small beside this solution, which bounds it, and not beside its own far smaller values. It starts
   * from this one's meshes, so all the nodes of an inversion share their blocks.
   */
  bounding(pose: () => Problem): Solution {
    const solutions: Map<number, RangeSolution>[] = [];
    return {
      at: (u) => {
        const index = this.indexOf(u);
        if (typeof index !== "number") return index;
        const real = this.solutions[index];
        const top = Math.min(real.refined.top, this.hasAtoms ? nearTop(u, this.unit) : Infinity);
        const byTop = (solutions[index] ??= new Map());
        let solution = byTop.get(top);
        if (!solution) {
          const problem = pose();
          const range = boundedRange(problem, top, (x) => real.sizeAt(x));
          byTop.set(top, (solution = new RangeSolution(pose, refine(problem, real.refined.edges, range))));
        }
        return solution.holds(u) ? solution.at(u) : { ...VANISHED, error: NEGLIGIBLE };
      },
    };
  }

  /** The first range that holds u, or the answer where none does. */
  private indexOf(u: number): number | Answer {
    this.profile.checkStart(u, this.level);
    for (let index = 0; index <= LAST_RANGE; index++) {
      const solution = (this.solutions[index] ??= this.solved(this.solutions[index - 1]?.refined.edges, index));
      if (solution.holds(u)) return index;
      if (solution.endsBefore(u)) return VANISHED;
    }
    return { ...VANISHED, error: Infinity };
  }

  private solved(edges: readonly number[] | undefined, index: number): RangeSolution {
    const problem = this.pose();
    return new RangeSolution(this.pose, refine(problem, edges ?? metastableEdges(problem), rangeOf(problem, index)));
  }
}

// A Markov chain that is absorbed in the end: `rates` is its sub-generator T and `exit` is −T·1.
import { resolventOf } from "./linalg/resolvent";

export interface Chain {
  readonly rates: readonly (readonly number[])[];
  readonly exit: readonly number[];
}

/** Multiplies by (−T)⁻¹: the reward expected until absorption from each state, given its rate in each. */
export const untilAbsorbed = ({ rates, exit }: Chain): ((rewards: readonly number[]) => number[]) =>
  resolventOf(rates, 0, exit).of;

/** The states that can be reached from the marked ones. */
export function reachable(marked: readonly boolean[], leads: (from: number, to: number) => boolean): boolean[] {
  const reached = marked.slice();
  const queue = marked.flatMap((isMarked, state) => (isMarked ? [state] : []));
  for (const from of queue) {
    for (let to = 0; to < reached.length; to++) {
      if (reached[to] || !leads(from, to)) continue;
      reached[to] = true;
      queue.push(to);
    }
  }
  return reached;
}

// Where a net profit lies below a net loss or a barrier, the surplus gathers and φ is flat. Its height then hangs on
// the tiny chances of getting away to either side, which no look at φ would resolve. So each zone of profit or of loss
// gets the mesh of its own first exit against the drift.
import { abs } from "../../numerics/complex";
import { cellsOf } from "./cells";
import type { DriftProfile, Zone } from "./drift-profile";
import { type Problem, type Tables, levelOf, paymentOf } from "./problem";
import { rangeOf } from "./range";
import { refine } from "./refinement";

/** Discounting faster than this share of the rate of events ends the stay before those chances count. */
const STRONG_DISCOUNT = 1e-4;
/** A chance of ruin below this share of that of discounting needs no digits of its own. */
const BESIDE_DISCOUNT = 1e-6;

export function isMetastable(problem: Problem): boolean {
  const level = levelOf(problem);
  const reflects = problem.upper?.kind === "barrier";
  return problem.tables.profile.zones.some(({ from, to, profit }) => profit && (reflects ? from : to) < level);
}

/** The process as seen from a surplus of `origin`, where it is ruined. */
function seenFrom(tables: Tables, origin: number): Tables {
  if (origin === 0) return tables;
  const whole = tables.profile;
  const profile: DriftProfile = {
    ...whole,
    origin,
    rateAt: (u) => whole.rateAt(origin + u),
    breaks: whole.breaks.map((at) => at - origin).filter((at) => at > 0),
    stops: [],
    decayLengthAt: (u) => whole.decayLengthAt(origin + u),
    on: (from, to) => whole.on(origin + from, origin + to),
  };
  return { ...tables, profile, cellOn: cellsOf(profile, tables.convolution) };
}

function edgesIn(
  { tables: whole, delta, atRuin, w0 }: Problem,
  { from, to, profit }: Zone,
  eventRate: number,
): number[] {
  // Where ruin pays nothing, its chance counts only beside that of discounting.
  const negligible = profit && !atRuin && w0 === 0 ? (BESIDE_DISCOUNT * abs(delta)) / eventRate : 0;
  const tables = seenFrom(whole, from);
  const amount = profit ? 1 : 0;
  const upper = { kind: "exit", level: to - from, reward: 1 - amount } as const;
  const exit = { tables, delta, atRuin: paymentOf(tables, { kind: "constant", amount }), w0: amount, upper };
  let edges: readonly number[] = [];
  for (let index = 0; ; index++) {
    const { pieces, floor } = refine(exit, edges, rangeOf(exit, index));
    edges = pieces.map((piece) => piece.from);
    if (floor < negligible || !pieces.some(({ size }) => size < floor)) return edges.map((edge) => from + edge);
  }
}

/** The edges that the metastable zones of a problem call for. */
export function metastableEdges(problem: Problem): number[] {
  const { tables, delta, upper } = problem;
  if (!isMetastable(problem)) return [];
  const level = levelOf(problem);
  const zones = tables.profile.zones
    .filter(({ from, to, profit }) => from < level && (to < level || upper?.kind === "barrier" || (upper && !profit)))
    .map((zone) => ({ ...zone, to: Math.min(zone.to, level) }));
  // The Wiener term tries to cross a zone that is narrower than a claim all the more often.
  const narrowest = Math.min(...zones.map(({ from, to }) => to - from));
  const eventRate = tables.eventRate + tables.process.diffusion / narrowest / narrowest;
  return abs(delta) > STRONG_DISCOUNT * eventRate ? [] : zones.flatMap((zone) => edgesIn(problem, zone, eventRate));
}

import type { Model } from "../../model/model";
import { firstPassing } from "../../numerics/search";

// Nodes in the surplus that lie one step in time apart along the path of the premium. Times and distances are turned
// into one another by the midpoint rule, from one break of the premium to the next.

/** How the premium moves a surplus that is counted from an origin. At the ceiling it stands still. */
export interface PremiumFlow {
  rateAt(x: number): number;
  readonly breaks: readonly number[];
  readonly ceiling: number;
}

export interface PremiumPath {
  readonly nodes: readonly number[];
  readonly endsAtCeiling: boolean;
  /** Where an amount lies, counted in steps. Amounts beyond an end move to it. */
  positionOf(x: number): number;
}

export function flowOf({ premium, barrier = Infinity }: Model, origin: number): PremiumFlow {
  const ceiling = barrier - origin;
  if (premium.kind === "constant") return { rateAt: () => premium.rate, breaks: [], ceiling };
  return { rateAt: (x) => premium.rateAt(x + origin), breaks: premium.breaks.map((level) => level - origin), ceiling };
}

const nextBreak = ({ breaks }: PremiumFlow, x: number): number => breaks.find((level) => level > x) ?? Infinity;

function advanced(flow: PremiumFlow, x: number, time: number): number {
  const next = nextBreak(flow, x);
  const start = flow.rateAt(x * (1 + 1e-12) + Number.MIN_VALUE);
  const end = x + time * flow.rateAt(Math.min(x + (time * start) / 2, (x + next) / 2));
  return end <= next ? end : advanced(flow, next, time * (1 - (next - x) / (end - x)));
}

function timeBetween(flow: PremiumFlow, from: number, to: number): number {
  const next = Math.min(nextBreak(flow, from), to);
  return from < to ? (next - from) / flow.rateAt((from + next) / 2) + timeBetween(flow, next, to) : 0;
}

/** From 0 to the ceiling, or to `beyond` nodes past `top`. Undefined if they are too many, or the premium stops them. */
export function pathOf(
  flow: PremiumFlow,
  step: number,
  top: number,
  beyond: number,
  mostNodes: number,
): PremiumPath | undefined {
  const nodes = [0];
  for (let x = 0, left = beyond; left > 0 && x < flow.ceiling; left -= Number(x > top)) {
    const next = Math.min(advanced(flow, x, step), flow.ceiling);
    if (nodes.push(next) > mostNodes || !(next > x)) return undefined;
    x = next;
  }
  return {
    nodes,
    endsAtCeiling: nodes[nodes.length - 1] === flow.ceiling,
    positionOf(x: number): number {
      const cell = firstPassing(nodes.length - 2, (i) => nodes[i + 1] > x);
      return cell + timeBetween(flow, nodes[cell], Math.min(x, nodes[cell + 1])) / step;
    },
  };
}

import type { Model } from "../../model/model";
import { CUBIC } from "../../numerics/lattice/stencil";
import { dot } from "../../numerics/linalg/linear";
import type { ClaimTypes } from "../claim-types";
import type { ClaimLaw } from "../forcing";
import { survivalTable } from "../tables";
import { meanAfterJump } from "./jumps";
import type { PremiumPath } from "./path";

// With Ψ the probability of ruin within a time t in each phase of the wait, and ψ = initial · Ψ,
//   ∂Ψ/∂t = c(u) ∂Ψ/∂u + rates · Ψ + exits · E[ψ(u − Y)] + ν (E[Ψ(u + G)] − Ψ) + σ²/2 · ∂²Ψ/∂u²,
// where ψ = 1 below 0, and Ψ = 0 at t = 0. Along the path of the premium the first term drops out, so kinks travel from
// node to node unblurred (the method of characteristics; Courant, Isaacson and Rees, 1952). The rest is predicted by
// Euler's rule and corrected by the trapezoidal rule. The jump of ψ at 0 is set apart and integrated exactly, which keeps
// the error of the second order. Only claims ruin here, so the volatility must be slight.

/** A model whose waits have phases, with its steps in time. */
export interface Stepping {
  readonly model: Model;
  readonly phases: ClaimTypes;
  readonly path: PremiumPath;
  readonly step: number;
  /** Of the lattice on which the jumps are convolved. */
  readonly width: number;
}

function addTimes(into: Float64Array, factor: number, values: Float64Array): void {
  if (factor !== 0) for (let j = 0; j < into.length; j++) into[j] += factor * values[j];
}

/** The nodes at either end take the second difference of their neighbours. The last two are no full step apart, and stay out of it. */
function addCurvature(into: Float64Array, factor: number, values: Float64Array, nodes: readonly number[]): void {
  for (let j = 0; j < into.length; j++) {
    const i = Math.max(1, Math.min(j, nodes.length - 4));
    const bend =
      (values[i + 1] - values[i]) / (nodes[i + 1] - nodes[i]) - (values[i] - values[i - 1]) / (nodes[i] - nodes[i - 1]);
    into[j] += (2 * factor * bend) / (nodes[i + 1] - nodes[i - 1]);
  }
}

function mixed(into: Float64Array, weights: readonly number[], parts: readonly Float64Array[]): Float64Array {
  into.fill(0);
  parts.forEach((part, i) => addTimes(into, weights[i], part));
  return into;
}

/** Writes the right side of the equation without its first term, and with ψ(0) for ψ below 0, as far as `into` reaches. */
function changesOf({
  model,
  phases,
  path,
  width,
}: Stepping): (values: readonly Float64Array[], into: readonly Float64Array[]) => void {
  const { gains, volatility } = model;
  const afterClaims = phases.laws.map((law) => meanAfterJump(law, -1, path, width));
  const afterGain = gains && meanAfterJump(gains.sizes, 1, path, width);
  const ruin = new Float64Array(path.nodes.length);
  return (values, into) => {
    const count = into[0].length;
    mixed(ruin, phases.initial, values);
    const parts = [...values, ...afterClaims.map((afterClaim) => afterClaim(ruin, count))];
    into.forEach((change, i) => {
      mixed(change, [...phases.rates[i], ...phases.exits[i]], parts);
      if (volatility > 0) addCurvature(change, volatility ** 2 / 2, values[i], path.nodes);
      if (!afterGain) return;
      addTimes(change, gains.rate, afterGain(values[i], count));
      addTimes(change, -gains.rate, values[i]);
    });
  };
}

/** The time for which a claim of a law would ruin, while the premium takes the surplus from the node j up to x. */
const exposureOf = ({ path, step }: Stepping, law: ClaimLaw, j: number, x: number): number =>
  x > path.nodes[j] ? step * (path.positionOf(x) - j) * survivalTable(law).moments(path.nodes[j], x, 1).re[0] : 0;

/** The same over a whole step from each node. Once the surplus has reached the last node, it stands there. */
function exposuresOf(stepping: Stepping, law: ClaimLaw): Float64Array {
  const { nodes, positionOf } = stepping.path;
  const top = nodes[nodes.length - 1];
  const [end, whileStanding] = [positionOf(top), stepping.step * law.survival(top)];
  return Float64Array.from(
    nodes,
    (_, j) => exposureOf(stepping, law, j, nodes[j + 1] ?? top) + whileStanding * Math.max(0, j + 1 - Math.max(j, end)),
  );
}

/** ψ at the nodes after so many steps. */
function marched(stepping: Stepping, exposures: readonly Float64Array[], steps: number): Float64Array {
  const { phases, path, step } = stepping;
  const last = path.nodes.length - 1;
  const changes = changesOf(stepping);
  const ruinous = phases.exits.map((rates) => mixed(new Float64Array(last + 1), rates, exposures));
  const arrays = (): Float64Array[] => ruinous.map(() => new Float64Array(last + 1));
  const [values, predicted] = [arrays(), arrays()];
  let [before, after] = [arrays(), arrays()];
  const survivalOf = (parts: readonly Float64Array[]): number =>
    1 - phases.initial.reduce((sum, chance, i) => sum + chance * parts[i][0], 0);
  /** One step along the path, in which the change at its end has this share. */
  const advance = (into: readonly Float64Array[], count: number, share: number, survival: number): void =>
    into.forEach((result, i) => {
      const [value, early, late, claims] = [values[i], before[i], after[i], ruinous[i]];
      for (let j = 0; j < count; j++) {
        const next = j < last ? j + 1 : last;
        result[j] = value[next] + step * ((1 - share) * early[next] + share * late[j]) + survival * claims[j];
      }
    });
  for (let n = 0; n < steps; n++) {
    // With each step, one node fewer can still be reached in the time that is left.
    const count = last + 1 - (path.endsAtCeiling ? 0 : n);
    advance(predicted, count, 0, survivalOf(values));
    changes(
      predicted,
      after.map((part) => part.subarray(0, count)),
    );
    advance(values, count, 1 / 2, (survivalOf(values) + survivalOf(predicted)) / 2);
    [before, after] = [after, before];
  }
  return mixed(new Float64Array(last + 1), phases.initial, values);
}

/** ψ after so many steps. It bends at each atom of the claims as the exposure does, so the rest is interpolated. */
export function ruinAfter(stepping: Stepping, steps: number): (u: number) => number {
  const { phases, path } = stepping;
  const { nodes, positionOf } = path;
  const exposures = phases.laws.map((law) => exposuresOf(stepping, law));
  const ruin = marched(stepping, exposures, steps);
  const rates = phases.laws.map(
    (_, r) => (1 - ruin[0]) * phases.initial.reduce((sum, chance, i) => sum + chance * phases.exits[i][r], 0),
  );
  let sum = 0;
  const bends = mixed(new Float64Array(nodes.length), rates, exposures).map((each) => (sum += each) - each);
  const smooth = ruin.map((value, j) => value + bends[j]);
  return (surplus) => {
    const u = Math.min(surplus, nodes[nodes.length - 1]);
    const position = positionOf(u);
    const [cell, first] = [
      Math.floor(position),
      Math.max(0, Math.min(CUBIC.firstAround(position), nodes.length - CUBIC.points)),
    ];
    const inCell = phases.laws.map((law) => exposureOf(stepping, law, cell, u));
    return CUBIC.interpolate(smooth, position, first) - bends[cell] - dot(rates, inCell);
  };
}

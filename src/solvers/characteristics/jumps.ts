import { latticeMasses } from "../../distributions/lattice-law";
import { convolveSpectra, powerOfTwo, realFourier } from "../../numerics/lattice/fft";
import { CUBIC } from "../../numerics/lattice/stencil";
import type { ClaimLaw } from "../forcing";
import type { PremiumPath } from "./path";

// The mean of a function after a jump. For a few sizes it is interpolated where each leads. Otherwise its values are
// carried from the nodes to a lattice, convolved there with the masses of the jump, and carried back. Beyond either end
// it keeps its last value, so it does not jump there.

/** For each node, the FFT costs as much as this many interpolations. */
const SIZES_TO_AN_FFT = 40;
/** The mass beyond this is lost in the rounding. */
const FAR_TAIL = 1e-17;

/** It gives at least the first `count` results. The next call overwrites them. */
type GridOperator = (values: Float64Array, count: number) => Float64Array;

/** For each node, in interpolations. */
export const workOf = ({ hasDensity, atoms }: ClaimLaw): number =>
  Math.min(hasDensity ? Infinity : atoms.values.length, SIZES_TO_AN_FFT);

/** Each result is a weighted sum of `length` values' interpolant, at as many of the positions as there are weights. */
function interpolation(length: number, positions: readonly number[], weights: ArrayLike<number> = [1]): GridOperator {
  const firsts = Int32Array.from(positions, (at) =>
    Math.max(0, Math.min(CUBIC.firstAround(at), length - CUBIC.points)),
  );
  const [shares, each] = [new Float64Array(CUBIC.points * positions.length), weights.length];
  positions.forEach((at, i) =>
    CUBIC.weightsAt(at, firsts[i]).forEach((share, k) => (shares[4 * i + k] = share * weights[i % each])),
  );
  const results = new Float64Array(positions.length / each);
  return (values, count) => {
    for (let j = 0, i = 0; j < count; j++) {
      let sum = 0;
      for (const end = i + each; i < end; i++) {
        const at = firsts[i];
        sum += shares[4 * i] * values[at] + shares[4 * i + 1] * values[at + 1];
        sum += shares[4 * i + 2] * values[at + 2] + shares[4 * i + 3] * values[at + 3];
      }
      results[j] = sum;
    }
    return results;
  };
}

/** E[f(x + direction · Y)] at the nodes. `width` is that of the lattice. */
export function meanAfterJump(
  law: ClaimLaw,
  direction: 1 | -1,
  { nodes, positionOf }: PremiumPath,
  width: number,
): GridOperator {
  if (workOf(law) < SIZES_TO_AN_FFT) {
    const sizes = Array.from(law.atoms.values);
    const positions = nodes.flatMap((x) => sizes.map((size) => positionOf(x + direction * size)));
    return interpolation(nodes.length, positions, law.atoms.weights);
  }
  const points = Math.ceil(nodes[nodes.length - 1] / width) + 3;
  // The lattice runs against the jumps, so that each point depends on those before it.
  const turned = (position: number): number => (direction < 0 ? position : points - 1 - position);
  const toLattice = interpolation(
    nodes.length,
    Array.from({ length: points }, (_, i) => positionOf(turned(i) * width)),
  );
  const toNodes = interpolation(
    points,
    nodes.map((x) => turned(x / width)),
  );
  const masses = latticeMasses(law, width, Math.min((points + 1) * width, law.upperQuantile(FAR_TAIL)));
  const length = powerOfTwo(points + masses.length);
  const spectrum = realFourier(masses, length);
  return (values, count) => {
    const lattice = toLattice(values, points);
    const end = lattice[0];
    for (let i = 0; i < points; i++) lattice[i] -= end;
    const means = toNodes(convolveSpectra(realFourier(lattice, length), spectrum), count);
    for (let j = 0; j < count; j++) means[j] += end;
    return means;
  };
}

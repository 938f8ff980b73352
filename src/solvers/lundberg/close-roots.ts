import { type Root, pointsWithPowerSums } from "../../numerics/aberth";
import { type Complex, ONE, ZERO, abs, add, complex, div, log, mul, scale, sub } from "../../numerics/complex";
import { type RootCluster, clusterTree, circleOffsets } from "./root-clusters";
import type { EquationValue, RootProblem } from "./equation";
import { repeated } from "./poles";

// Rounding moves each root of an m-fold group by its m-th root, and each on its own. Their symmetric functions are
// well conditioned all the same, and are what a sum over the roots depends on: they are read off a circle
// (Delves and Lyness 1967).

/** A root that may stand very close to others. */
export interface GroupedRoot extends Root {
  /** How far the root alone could be off; `error` is then the shift that it shares with its group. */
  readonly ownError: number;
  /** Equal for the roots of one group. */
  readonly group: number;
}

/** The trapezoidal rule on a circle of this share of the room has the error 0.4^48, which is below rounding. */
const CIRCLE_POINTS = 48;
const CIRCLE_SHARE = 0.4;
/** A root with a relative error above this is worth a second look, if it has close neighbours. */
const POOR = 1e-13;

/** log of the equation with all its roots and poles divided out, around a circle; nothing if it winds. */
function residualLogs(
  onCircle: EquationValue[],
  points: Complex[],
  roots: Complex[],
  poles: Complex[],
): Complex[] | undefined {
  const residuals = points.map((z, j) =>
    roots.reduce((value, root, k) => mul(value, div(sub(poles[k], z), sub(root, z))), onCircle[j].gap),
  );
  let angle = 0;
  const logs = residuals.map((value, j) => {
    const here = complex(Math.log(abs(div(value, residuals[0]))), angle);
    angle += log(div(residuals[(j + 1) % residuals.length], value)).im;
    return here;
  });
  return Math.abs(angle) < 1 ? logs : undefined;
}

function refined(
  problem: RootProblem,
  roots: Complex[],
  { members, centre }: RootCluster,
  radius: number,
): Root[] | undefined {
  const directions = circleOffsets(1, CIRCLE_POINTS);
  const points = directions.map((direction) => add(centre, scale(direction, radius)));
  const onCircle = points.map(problem.at);
  const logs = residualLogs(onCircle, points, roots, repeated(problem.poles));
  if (!logs) return undefined;
  const offsets = members.map((k) => scale(sub(roots[k], centre), 1 / radius));
  let [offsetPowers, directionPowers] = [offsets.map(() => ONE), directions.map(() => ONE)];
  const sums = members.map((_, i) => {
    offsetPowers = offsetPowers.map((power, k) => mul(power, offsets[k]));
    directionPowers = directionPowers.map((power, j) => mul(power, directions[j]));
    const coefficient = logs.reduce((sum, value, j) => add(sum, mul(value, directionPowers[j])), ZERO);
    return offsetPowers.reduce(add, scale(coefficient, -(i + 1) / CIRCLE_POINTS));
  });
  const noise = Math.max(...onCircle.map(({ gap, error }) => error / abs(gap)));
  const error = (radius * noise) / 3 + Number.EPSILON * abs(centre);
  return pointsWithPowerSums(sums)?.map((offset) => ({ value: add(centre, scale(offset, radius)), error }));
}

/** Makes each tight group of roots the exact roots of one nearby equation. Nothing if a group's count proves wrong. */
export function withCloseRootsRefined(problem: RootProblem, roots: readonly Root[]): GroupedRoot[] | undefined {
  const result = roots.map(({ value, error }, group) => ({ value, error, ownError: error, group }));
  const isPoor = ({ value, error }: Root): boolean => !(error <= POOR * abs(value));
  if (roots.filter(isPoor).length < 2) return result;
  const values = roots.map((root) => root.value);
  const visit = (cluster: RootCluster): boolean => {
    const { members, centre, spread, clearance, parts } = cluster;
    if (members.filter((k) => isPoor(roots[k])).length < 2) return true;
    const room = Math.min(clearance, problem.rightOnly ? centre.re : abs(centre));
    if (!(spread < room / 20)) return parts.every(visit);
    const better = refined(problem, values, cluster, CIRCLE_SHARE * room);
    const ownError = Math.min(Math.max(...members.map((k) => roots[k].error)), 2 * spread);
    // Members that are each well placed would only be scattered.
    const strays = ({ value }: Root): boolean => members.every((k) => abs(sub(values[k], value)) > 30 * ownError);
    if (better && (better[0].error > ownError / 3 || better.some(strays))) return parts.every(visit);
    better?.forEach((root, i) => (result[members[i]] = { ...root, ownError, group: members[0] }));
    return better !== undefined;
  };
  return visit(clusterTree(values)) ? result : undefined;
}

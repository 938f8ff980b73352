// The Laplace transform ∫ exp(−su) φ(u) du, by quadrature of the solver's φ.
import { memoised } from "../cache";
import { orRefusal, RuinError, unavailable } from "../errors";
import { limitOf } from "../numerics/acceleration";
import type { Estimate } from "../numerics/estimate";
import { integrateEstimates, times } from "../numerics/estimate-arithmetic";
import { layersBelow } from "../numerics/layers";
import { sortedBreaks } from "../numerics/piecewise";
import { geometricRest } from "../numerics/power-tail";
import { edgesBetween } from "../numerics/quadrature";
import { targetAccuracy } from "../solvers/accuracy";
import { isInDeficitAlone } from "../solvers/closed-form";
import { adjustmentCoefficient } from "../solvers/lundberg/adjustment";
import type { Question } from "../solvers/question";
import { solve } from "../solvers/solve";
import { kinksOf } from "./kinks";
import { checkContinuous } from "./roots/domain";

type BySurplus = (u: number) => Estimate;

/** Below this, φ is too near to underflow for a negative s to raise it again. */
const FAINT = 1e-280;
/** At s = 0, a tail that falls as a power is extrapolated from this many units on, and given up at the second. */
const POWER_TAIL = [2 ** 14, 2 ** 40];
/** Wynn's algorithm takes up to five powers out of this many sums. */
const EXTRAPOLATED_STRETCHES = 13;

const infinite = (s: number, reason: string): Error =>
  unavailable(`The transform is infinite at s = ${s}, since ${reason}. Use a larger s.`);

function isWithinReach(phi: BySurplus, u: number, s: number): boolean {
  const found = orRefusal(() => phi(u));
  return !(found instanceof RuinError) && found.error < Infinity && (s >= 0 || Math.abs(found.value) > FAINT);
}

/** The integral beyond u, were φ to go on falling as it does there: at the rate R, if it is near that. */
function restBeyond(phi: BySurplus, s: number, u: number, root?: Estimate): Estimate {
  const { value, error } = phi(u);
  const local = { value: (2 * Math.log(phi(u / 2).value / value)) / u, error: 0 };
  const rate = root && Math.abs(local.value / root.value - 1) < 1e-3 ? root : local;
  const decay = s + rate.value;
  if (!(decay > 0) || (s === 0 && rate === local)) return { value: 0, error: 0 };
  const weight = Math.exp(-s * u) / decay;
  return { value: value * weight, error: (error + (Math.abs(value) * rate.error) / decay) * weight };
}

/** For a real δ. Over stretches that double, until the sum with the rest beyond them has settled. */
export function transformOf(question: Question): (s: number) => Estimate {
  const { model, delta } = question;
  checkContinuous(model, { name: "Laplace transform", instead: "GERBERSHIU gives the values." });
  const solution = solve(question);
  // Stretches and their halves are the same for every s, so each value serves many.
  const phi = memoised((u) => solution.at(u));
  const root = adjustmentCoefficient(model, delta.re);
  // Just below a barrier φ may have a thin layer. Above it φ is level, which `restBeyond` sees from twice as far on.
  const { barrier = 0 } = model;
  const nearBarrier = [0, ...layersBelow(Math.min(model.claims.typical, barrier))].map((layer) => barrier - layer);
  const kinks = sortedBreaks([...kinksOf(question), ...nearBarrier, 2 * barrier]);
  const unit = model.waits || !root ? model.claims.typical : 1 / root.value;
  const farthest = POWER_TAIL[1] * (root ? 1 / root.value : unit);
  const tolerance = Math.min(targetAccuracy(model) / 100, 1e-9);
  const vanishesAt = (u: number): boolean => phi(u).value === 0 && phi(u).error === 0;
  return (s) => {
    if ([0, unit, ...kinks.slice(-1)].every(vanishesAt)) return phi(0);
    if (s <= 0 && model.barrier !== undefined && !vanishesAt(barrier)) {
      throw infinite(s, "above the dividend barrier φ keeps its value there");
    }
    if (root && s <= root.error - root.value)
      throw infinite(s, `φ falls only as exp(−${Number(root.value.toPrecision(6))} u)`);
    if (s < 0 && model.waits && model.claims.tailRate === 0) throw infinite(s, "the claims have a heavy tail");
    const sums: number[] = [];
    let [integral, error, step, stepBefore] = [0, 0, Infinity, Infinity];
    let [from, to] = [0, unit / 2 ** Math.max(0, Math.ceil(Math.log2(Math.abs(s) * unit)))];
    for (; from === 0 || ((s > 0 || to < farthest) && isWithinReach(phi, to, s)); [from, to] = [to, 2 * to]) {
      const edges = edgesBetween(from, to, from === 0 ? [...kinks, ...layersBelow(to)] : kinks);
      const size = (to - from) * Math.max(...[from, to].map((u) => Math.abs(phi(u).value) * Math.exp(-s * u)));
      const slack = Math.min(Math.max(1, Math.abs(integral) / size || 1), 1e4);
      const stretch = integrateEstimates((u) => times(phi(u), Math.exp(-s * u)), edges, tolerance * slack);
      const rest = restBeyond(phi, s, to, root);
      [integral, error] = [integral + stretch.value, error + stretch.error];
      const sum = integral + rest.value;
      if (Math.abs(sum) === Infinity) throw infinite(s, "φ does not fall fast enough");
      [stepBefore, step] = [step, Math.abs(sum - (sums.at(-1) ?? Infinity))];
      sums.push(sum);
      // A penalty may pay only past its last switch.
      if (to < (kinks.at(-1) ?? 0) && s * to < 700) continue;
      if (Math.max(step, stepBefore) <= Math.max(tolerance * Math.abs(sum), error)) {
        return { value: sum, error: error + rest.error + step };
      }
      if (s === 0 && to > POWER_TAIL[0] * unit && step < 0.99 * stepBefore) {
        const limit = limitOf(sums.slice(-EXTRAPOLATED_STRETCHES));
        const isSettled = limit.error <= 10 * tolerance * Math.abs(limit.value);
        if (isSettled || 2 * to >= farthest) return { value: limit.value, error: limit.error + 10 * error };
      }
    }
    // Above −R only a penalty in x can make the integral diverge.
    const mayDiverge = s <= 0 && !(root && isInDeficitAlone(question.penalty));
    if (mayDiverge && !(step < 0.99 * stepBefore)) throw infinite(s, "φ does not fall fast enough");
    // The steps that are left are taken to shrink as the last one did.
    return { value: sums[sums.length - 1], error: error + step * geometricRest(step / stepBefore) };
  };
}

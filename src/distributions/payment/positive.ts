// A payment of 0 changes no surplus, so it can be left out of the arrivals. What remains often has a simpler law: under
// a deductible d, phase-type losses (α, T) leave phase-type payments (α exp(Td) / P(Y > d), T).
import { lazy } from "../../cache";
import type { Distribution, Phases } from "../distribution";
import { exponential } from "../exponential";
import { PhaseFlow } from "../phase-flow";
import { lawOfPhases } from "../phase-law";
import { conditioned } from "../truncated";
import type { Band } from "./bands";
import { payment, stretchedPhases } from "./payment";

/** The payments above 0: their law, and the chance that a loss gives one. */
export interface PositivePayment {
  readonly law: Distribution;
  readonly chance: number;
}

/** Where the chain is after a span, given that it still runs. The flow takes no negative chances, so those go apart. */
function phasesAfter(phases: Phases, span: number): Phases {
  const { initial, exit } = phases;
  const [positive, negative] = [1, -1].map((sign) => {
    const part = initial.map((chance) => Math.max(0, sign * chance));
    const mass = part.reduce((sum, chance) => sum + chance);
    if (mass === 0) return part;
    const flow = new PhaseFlow({ ...phases, initial: part.map((chance) => chance / mass) });
    return exit.map((_, j) => {
      const { value, logScale } = flow.of(exit.map((__, i) => Number(i === j)))(span);
      return mass * value * Math.exp(logScale);
    });
  });
  const chances = positive.map((chance, j) => chance - negative[j]);
  const total = chances.reduce((sum, chance) => sum + chance);
  return { ...phases, initial: chances.map((chance) => chance / total) };
}

/** Where no loss gives a payment, the law is that of 0. */
export function positivePayment(losses: Distribution, bands: readonly Band[]): PositivePayment {
  const all = payment(losses, bands);
  const chance = all.atoms.values[0] === 0 ? all.survival(0) : 1;
  if (chance === 0 || all.atoms.values[0] !== 0) return { law: all, chance };
  const [{ from, to, slope }] = bands;
  const isRational = losses.phases && to === Infinity;
  if (isRational && losses.phases.exit.length === 1) return { law: exponential(losses.phases.exit[0] / slope), chance };
  const { values, weights } = all.atoms;
  const law = conditioned(all, 0, all.max, { values: values.subarray(1), weights: weights.subarray(1) }, chance);
  if (!isRational) return { law, chance };
  const phases = stretchedPhases(phasesAfter(losses.phases, from), slope);
  const transform = lazy(() => lawOfPhases(phases).laplace as NonNullable<Distribution["laplace"]>);
  return { law: { ...law, phases, laplace: (s) => transform()(s) }, chance };
}

/** The time to the first arrival that counts, when each counts with some chance. It is rational as the waits are. */
export function thinnedWaits({ phases }: Distribution, chance: number): Distribution | undefined {
  if (!phases || phases.initial.some((weight) => weight < 0)) return undefined;
  const { initial, rates, exit } = phases;
  const restarted = rates.map((row, i) => row.map((rate, j) => rate + (1 - chance) * exit[i] * initial[j]));
  return lawOfPhases({ initial, rates: restarted, exit: exit.map((rate) => chance * rate) });
}

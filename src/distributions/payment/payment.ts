import { scale } from "../../numerics/complex";
import { edgesBetween } from "../../numerics/quadrature";
import { firstPassing } from "../../numerics/search";
import { gathered } from "../atoms";
import { type Formulas, continuous } from "../continuous";
import { discrete } from "../discrete";
import type { Atoms, Distribution, Phases } from "../distribution";
import { expectation } from "../expectation";
import { amountOf } from "../quantiles";
import { spreadBetween } from "../truncated";
import { type Band, bandAbove, expectedPayment, lossPaying, paidOn } from "./bands";

/** These shares of the losses that reach a band lie above the amounts that frame its bulk. */
const FRAME = [0.5, 1e-3, 1e-16];

/** The law's own atoms as they are paid, and one for each stretch of losses over which the payment stands still. */
function atomsOf(law: Distribution, bands: readonly Band[]): Atoms {
  const values = Array.from(law.atoms.values, (loss) => paidOn(bands, loss));
  const weights = Array.from(law.atoms.weights);
  for (let i = 0; law.hasDensity && i <= bands.length; i++) {
    const [from, to] = [bands[i - 1]?.to ?? 0, bands[i]?.from ?? Infinity];
    values.push(bands[i - 1]?.end ?? 0);
    weights.push(spreadBetween(law, from, to));
  }
  return gathered(values, weights);
}

/** `lossPaying`, kept by rounding from crossing a jump, so that each stays exactly at its payment. */
function inverseOf(law: Distribution, bands: readonly Band[]): (amount: number) => number {
  const jumps = [...law.atoms.values, ...law.kinks].sort((a, b) => a - b);
  if (jumps.length === 0) return (amount) => lossPaying(bands, amount);
  const paid = jumps.map((loss) => paidOn(bands, loss));
  return (amount) => {
    const next = firstPassing(jumps.length, (i) => paid[i] > amount);
    const [least, most] = [jumps[next - 1] ?? 0, (jumps[next] ?? Infinity) * (1 - Number.EPSILON)];
    return Math.max(least, Math.min(most, lossPaying(bands, amount)));
  };
}

/** The phases of factor · Y. */
export function stretchedPhases({ initial, rates, exit }: Phases, factor: number): Phases {
  const slowed = (row: readonly number[]): number[] => row.map((rate) => rate / factor);
  return { initial, rates: rates.map(slowed), exit: slowed(exit) };
}

/** A fixed share of the loss keeps the loss's closed forms. */
const inProportion = ({ moment, laplace, phases, partLandmarks }: Distribution, share: number): Partial<Formulas> => ({
  moment: (order) => moment(order) * share ** order,
  laplace: laplace && ((s) => laplace(scale(s, share))),
  phases: phases && stretchedPhases(phases, share),
  partLandmarks: partLandmarks?.map((loss) => loss * share),
});

function withDensity(law: Distribution, bands: readonly Band[], atoms: Atoms, isProportional: boolean): Distribution {
  const paid = (loss: number): number => paidOn(bands, loss);
  const lossAt = inverseOf(law, bands);
  const [min, max] = [paid(law.min), paid(law.max)];
  const slopeAt = (amount: number): number => bandAbove(bands, amount)?.slope ?? Infinity;
  const frames = bands.map(({ from }) =>
    from > law.min ? FRAME.map((share) => paid(law.upperQuantile(share * law.survival(from)))) : [],
  );
  const edges = [...law.kinks, ...bands.flatMap(({ from, to }) => [from, to])].map(paid);
  const mean = expectedPayment(law, bands);
  const result: Distribution = continuous({
    survival: (y) => law.survival(lossAt(y)),
    cdf: (y) => law.cdf(lossAt(y)),
    density: (y) => law.density(lossAt(y)) / slopeAt(y),
    logDensity: (y) => law.logDensity(lossAt(y)) - Math.log(slopeAt(y)),
    amountAt: (below, above) => paid(amountOf(law, below, above)),
    moment: (order) => expectation(result, (y) => y ** order),
    stopLoss: (level) => expectedPayment(law, bands, lossAt(level)),
    mean,
    typical: (frames[0][0] ?? paid(law.typical)) || mean,
    min,
    max,
    atoms,
    kinks: edgesBetween(0, Infinity, edges).filter((y) => y > 0 && y >= min && y <= max && y < Infinity),
    partLandmarks: [...(law.partLandmarks ?? []).map(paid), ...frames.flat()],
    tailRate: max < Infinity ? Infinity : law.tailRate / bands[bands.length - 1].slope,
    tailIndex: max < Infinity ? Infinity : law.tailIndex,
    ...(isProportional && inProportion(law, bands[0].slope)),
  });
  return result;
}

/** The law of what is paid for a loss, payments of 0 included. */
export function payment(law: Distribution, all: readonly Band[]): Distribution {
  const bands = all.filter(({ from }) => from < law.max);
  const [first] = bands;
  if (!first) return discrete([0]);
  const isProportional = first.from === 0 && first.to >= law.max;
  if (isProportional && first.slope === 1) return law;
  const atoms = atomsOf(law, bands);
  const hasDensity = law.hasDensity && bands.some(({ from, to }) => spreadBetween(law, from, to) > 0);
  return hasDensity ? withDensity(law, bands, atoms, isProportional) : discrete(atoms.values, atoms.weights);
}

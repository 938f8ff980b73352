// The law of a period's loss, tabulated from the totals of its claims and its gains and from its volatility.
import { cached, derived } from "../../cache";
import type { CompoundProcess } from "../../distributions/compound";
import { discrete } from "../../distributions/discrete";
import type { Atoms } from "../../distributions/distribution";
import { normalTail } from "../../distributions/normal";
import type { Gains } from "../../model/model";
import type { Estimate } from "../../numerics/estimate";
import { commonSpan } from "../../numerics/lattice/span";
import { totalsAccuracy } from "../accuracy";
import { Total, totalOf } from "../total";
import { NO_ATOMS, UNIT_ATOM, heaviest, totalWeight } from "../total/atoms";
import { RANGE_RATIO } from "../total/circle";
import { FINE_SERIES } from "../total/series";
import { TIE } from "../total/tails";
import { type PeriodLoss, chanceAbove, negated, partsOf } from "./loss";
import { type PeriodRisk, type ReviewedModel, riskOf } from "./problem";
import { NO_MASS, SHARE_OF_TOLERANCE, type TablePlan, sumOfLosses, tableOf } from "./tables";

/** At each step, the fewest cells of a lattice that reaches a total's bulk, and the atoms that are listed. */
const CELLS = [2 ** 9, 2 ** 10, 2 ** 12, 2 ** 14];
const LISTED_ATOMS = [256, 256, 1024, 4096];
const WHOLE_LIST = 1024;
export const TABLE_STEPS = CELLS.length;
/** Below a typical claim the tail is all but level, so one lattice serves amounts that differ by this factor. */
const NEAR_RATIO = 8;
/** In the total's units. Beyond it a tail is negligible or made by large claims, and has no ripples to resolve. */
const RIPPLE_REACH = 32;
/** Under growth, later periods are seen through a mesh, which cannot follow the ripples that need more cells than this. */
const LATER_CELLS = 2 ** 12;
/** Atoms are even if none is above this many times span / sd. A normal law has 0.4, and an exponential one 1. */
const EVEN_COMB = 2;
/** A blurred lattice reaches at least so many spans. With many more, its tilt would drown the amounts next to 0. */
const FEWEST_SPANS = 32;
/** The tolerance of the first step's fit as a share of the promised error, and its fall with each step. */
const [FIRST_TOLERANCE, TIGHTENING] = [1e-2, 10];
/** A table may have a panel for so many cells of its lattice. A smooth tail needs two or three to an octave. */
const CELLS_TO_A_PANEL = 32;
/** To an octave and a step. No mesh could follow more ripples than that. */
const MOST_SPLITS = 128;
/** A normal variable lies more than this many standard deviations below its mean once in 1e22. */
const NORMAL_REACH = 9.8;
/** A mesh need not reach where only a gain this rare leads. Gains are searched for it up to so many of their units. */
const [RARE_GAIN, FARTHEST_GAIN] = [1e-11, 1e5];
/** A total's bulk lies about this many standard deviations above a positive floor, and fewer if it is skewed. */
const SDS_IN_DEPTH = 7;

/** For the levels of one question and the premiums that a search tries. Under growth each needs two or three dozen. */
const KEPT_LOSSES = 64;

const NOTHING: PeriodLoss = { atoms: UNIT_ATOM, mass: 0, centre: 0, unit: 0, least: 0 };

/** About a total's standard deviation, but finite, and no less than a claim. */
function unitOf({ origin, process, period }: Total): number {
  if (origin.floor > 0) return origin.depth / SDS_IN_DEPTH;
  const spreads = process.streams.map(({ sizes, rate, clockVariance }) => {
    const [count, mixing] = [rate * period, Math.min((clockVariance + process.clockVariance) / period, 1)];
    return sizes.typical * Math.sqrt(1 + count + mixing * count ** 2);
  });
  return Math.hypot(...spreads);
}

/**
 * The atoms that are listed: all, if they are the whole law and not too many. Many more even ones on a span are blurred
 * over it, which keeps their moments, since listing some would leave a ragged rest.
 */
function listedAtomsOf(total: Total, step: number, blur: number): Atoms {
  const [{ atoms }, unit] = [total, unitOf(total)];
  if (atoms.values.length <= WHOLE_LIST && 1 - totalWeight(atoms) < NO_MASS) return atoms;
  return atoms.weights.some((weight) => weight * unit > EVEN_COMB * blur)
    ? heaviest(atoms, LISTED_ATOMS[step])
    : NO_ATOMS;
}

/** `blur` is the span over which steps may be blurred, or 0. Ripples get at most `most` cells at the first step. */
function lossOfTotal(whole: Total, step: number, plan: TablePlan, blur: number, most = Infinity): PeriodLoss {
  const [listed, unit] = [listedAtomsOf(whole, step, blur), unitOf(whole)];
  const total = listed === whole.atoms ? whole : new Total(whole.process, whole.period, listed);
  const { atoms } = total;
  const { floor, unit: reach } = total.origin;
  const mass = 1 - totalWeight(atoms);
  if (mass < NO_MASS) return { atoms, mass: 0, centre: floor, unit, least: floor };
  const [law, weight] = [discrete(atoms.values, atoms.weights), totalWeight(atoms)];
  const ofAtoms = (y: number): number => weight && weight * law.survival((floor + y) * (1 + TIE));
  const tail = (y: number): Estimate => {
    const quick = total.bySeries(floor + y, FINE_SERIES)?.above;
    if (quick && quick.error <= plan.tolerance * quick.value) return { ...quick, value: quick.value - ofAtoms(y) };
    const nearSteps = Math.floor(Math.log(reach / y) / Math.log(NEAR_RATIO));
    const served = nearSteps > 0 ? reach / NEAR_RATIO ** nearSteps : y;
    const range = total.reachOf(floor + Math.max(served, FEWEST_SPANS * blur));
    const fewest = Math.max(
      Math.min(total.firstCells(range < RIPPLE_REACH * unit ? range : 0), most),
      total.firstCells(0),
    );
    const forKinks = CELLS[step] * Math.min(1, 2 ** Math.ceil(Math.log2(range / unit)));
    const cells = Math.max(Math.min(fewest * 2 ** step, Math.max(2 * fewest, CELLS[TABLE_STEPS - 1])), forKinks);
    const width = Math.max(range / cells, blur / 2);
    const { value, error } = total.latticeAt(range, width).massAround(floor + y).above;
    return { value: value - ofAtoms(y), error: error + SHARE_OF_TOLERANCE * plan.tolerance * ofAtoms(y) };
  };
  // Neighbouring ranges differ by their errors, so a fit that fails is split between them.
  const joins = Array.from({ length: 400 }, (_, k) => reach * RANGE_RATIO ** (k - 12));
  const octave = reach * 2 ** Math.max(0, Math.ceil(Math.log2(unit / reach)));
  return { atoms, mass, centre: floor, upper: tableOf(tail, octave, plan, joins), unit, least: floor };
}

/** Gains do not grow, so all periods share them. */
const lossOfGains = cached(TABLE_STEPS, (total: Total, step: number, plan: TablePlan, blur: number): PeriodLoss => {
  const gains = lossOfTotal(total, step, plan, blur);
  let reach = gains.unit;
  while (chanceAbove(partsOf(gains), gains.centre + reach) > RARE_GAIN && reach < FARTHEST_GAIN * gains.unit)
    reach *= 2;
  return { ...negated(gains), least: reach < FARTHEST_GAIN * gains.unit ? -gains.centre - reach : -Infinity };
});

function normalLoss(sd: number, plan: TablePlan): PeriodLoss {
  const tail = tableOf((y) => ({ value: normalTail(y / sd), error: 0 }), sd, plan);
  return { atoms: NO_ATOMS, mass: 1, centre: 0, upper: tail, lower: tail, unit: sd, least: -NORMAL_REACH * sd };
}

const gainsProcess = derived(({ sizes, rate }: Gains): CompoundProcess => ({
  streams: [{ sizes, rate, clockVariance: 0 }],
  clockVariance: 0,
}));

/** The totals of the claims and of the gains, where anything is paid. */
export const totalsOf = ({ claims, gains, interval }: PeriodRisk): (Total | undefined)[] => [
  totalOf(claims, interval),
  gains && totalOf(gainsProcess(gains), interval),
];

/** The span of a period's loss, or 0. */
export function lossSpanOf(risk: PeriodRisk): number {
  const spans = totalsOf(risk).flatMap((total) => total?.span ?? []);
  return risk.volatility > 0 || spans.includes(0) ? 0 : commonSpan(spans);
}

/** The relative error to which a loss is tabulated. */
export const tableTolerance = (claims: CompoundProcess, step: number): number =>
  (FIRST_TOLERANCE * totalsAccuracy(claims)) / TIGHTENING ** step;

/** Each `step` takes finer lattices, more atoms and a tighter fit. Tails below `negligible` do not matter. */
export const periodLoss = cached(
  KEPT_LOSSES,
  (risk: PeriodRisk, step: number, negligible: number, isFirst: boolean): PeriodLoss => {
    const [[claims, gains], tolerance] = [totalsOf(risk), tableTolerance(risk.claims, step)];
    const cellsOf = (total?: Total): number =>
      total?.firstCells(total.reachOf(total.origin.floor + unitOf(total))) ?? CELLS[0];
    const [splitBudget, forGains] = [claims, gains].map(
      (total) => (step + 1) * Math.min(cellsOf(total) / CELLS_TO_A_PANEL, MOST_SPLITS),
    );
    const plan = { tolerance, negligible, splitBudget };
    const sd = risk.volatility * Math.sqrt(risk.interval);
    // Steps may be blurred if the whole loss is on a span, whose first periods are taken exactly, or if noise blurs them anyway.
    const blurOf = ({ span }: Total): number => (lossSpanOf(risk) > 0 || sd > span ? span : 0);
    let loss = claims ? lossOfTotal(claims, step, plan, blurOf(claims), isFirst ? Infinity : LATER_CELLS) : NOTHING;
    if (gains) {
      const lost = lossOfGains(gains, step, { tolerance, negligible: tolerance, splitBudget: forGains }, blurOf(gains));
      loss = claims ? sumOfLosses(loss, lost, plan) : lost;
    }
    if (sd > 0) loss = loss === NOTHING ? normalLoss(sd, plan) : sumOfLosses(loss, normalLoss(sd, plan), plan);
    return loss;
  },
);

/** A length over which the law of the first period's loss changes. */
export function roughLossOf(model: ReviewedModel): number {
  const risk = riskOf(model, 0);
  const units = totalsOf(risk).map((total) => (total ? unitOf(total) : 0));
  return Math.hypot(...units, risk.volatility * Math.sqrt(risk.interval)) || model.claims.typical;
}

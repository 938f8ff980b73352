// Where panels end: at the breaks of the data, at the kinks that claims carry upwards from them, and graded towards
// singularities and the layers of a small volatility.
import { roundMiddle } from "../../numerics/piecewise";
import { sliverAt } from "./barrier";
import { type Problem, type Tables, levelOf } from "./problem";
import { BESIDE } from "./premium-rates";

/** The derivative of φ of this order jumps here, by an amount in proportion to the weight. */
interface Kink {
  readonly at: number;
  readonly order: number;
  readonly weight: number;
}

/** How the series on a panel fails. */
export interface SeriesFailure {
  /** It converges, but as slowly as at a singularity. */
  readonly singular: boolean;
  /** Its last terms are no smaller than its middle ones. */
  readonly rippled: boolean;
  /** Halving would not be enough. */
  readonly farOff: boolean;
  /** At its left and its right edge, it misses φ by far more than its last terms explain. */
  readonly jumps: readonly boolean[];
}

/** So few breaks of the claims or the penalty are all edges from the start. */
const FEW = 32;
/** Each split looks through all the kinks. */
const MOST_KINKS = 4000;
/** A jump in a higher derivative does not slow a series of 16 terms. */
const HIGHEST_ORDER = 10;
/** A kink gets an edge if it does at least one part in this many of the harm on its panel. */
const CROWD = 4;
/** Relative to its place, no narrower panel is split. */
const NARROWEST = 2 ** -40;
/** Edges towards a singularity, as shares of its panel. */
const GRADING = [2 ** -3, 2 ** -5, 2 ** -7];
/** Edges that stop a ripple, in decay lengths from its start. */
const DAMPERS = [8, 64];
/** In widths of a layer. Between these edges 16 terms follow exp(−x) to 1e-10 of its start, and past them it is gone. */
const LAYER = [4, 12, 28, 60];
/** Each edge below a barrier is this many times as far from it as the last, starting from a typical claim. */
const TO_BARRIER = 4;
/** The value at a stop of the premium is read from a panel above it, of this share of a typical claim. */
const ABOVE_STOP = 1 / 64;

/** How a claim carries a kink upwards: through an atom, or through a jump of its density. */
function shiftsOf({ model, claims }: Tables): Kink[] {
  const { values, weights } = model.claims.atoms;
  const atoms = Array.from(values, (at, i) => ({ at, order: 1, weight: weights[i] }));
  const bends = claims.laws.flatMap((law) => (law.hasDensity ? [...law.kinks, law.min, law.max] : []));
  return [...atoms, ...[...new Set(bends)].map((at) => ({ at, order: 2, weight: 1 }))].filter(
    ({ at }) => at > 0 && at < Infinity,
  );
}

/**
 * Generation after generation, for as long as they are few enough to list. Unlike `sumsOfBreaks` it weighs them:
 * splitting at the sum nearest the middle made a premium step 1.7 times slower on three amounts, and 2 on a retention.
 */
function kinksFrom(seeds: readonly Kink[], shifts: readonly Kink[]): Kink[] {
  let kinks = [...seeds];
  for (let parents = seeds; parents.length > 0;) {
    if (parents !== seeds && kinks.length + parents.length * shifts.length > MOST_KINKS) break;
    const children = new Map<string, Kink>();
    for (const parent of parents) {
      for (const shift of shifts) {
        const [at, order] = [parent.at + shift.at, parent.order + shift.order];
        const key = `${order} ${at.toPrecision(12)}`;
        const weight = parent.weight * shift.weight + (children.get(key)?.weight ?? 0);
        if (order <= HIGHEST_ORDER) children.set(key, { at, order, weight });
      }
    }
    parents = [...children.values()];
    kinks = kinks.concat(parents);
  }
  return kinks;
}

/** Where panels end. A mesh is a list of edges, to which every power of two from `unit` up is added. */
export class Mesher {
  readonly firstEdges: readonly number[];
  private readonly unit: number;
  private readonly origin: number;
  private readonly breaks: Set<number>;
  private kinks: Kink[] | undefined;

  constructor(private readonly problem: Problem) {
    const { tables, atRuin, upper } = problem;
    const { claims, profile } = tables;
    this.unit = tables.unit;
    this.origin = profile.origin;
    const few = [claims.breaks, atRuin?.breaks ?? []].filter((list) => list.length <= FEW);
    const breaks = [0, levelOf(problem), ...profile.breaks, ...few.flat()];
    this.breaks = new Set(breaks);
    const aboveStops = profile.stops.map((stop) => stop + this.unit * ABOVE_STOP);
    const belowBarrier = upper?.kind === "barrier" ? this.belowBarrier(upper.level) : [];
    this.firstEdges = [...breaks, ...aboveStops, ...this.layerAfter(0, this.unit), ...belowBarrier];
  }

  /** The first power of two of the mesh that lies above x. */
  doublingAfter(x: number): number {
    let edge = Math.max(this.unit, 2 ** Math.floor(Math.log2(x)));
    while (edge <= x) edge *= 2;
    return edge;
  }

  /** New edges for a panel that is too coarse. */
  split(from: number, to: number, { singular, rippled, farOff, jumps }: SeriesFailure): number[] {
    const width = to - from;
    // The sliver above a barrier is already as narrow as rounding allows.
    if (from >= levelOf(this.problem) || width < NARROWEST * Math.max(this.origin + to, NARROWEST * this.unit))
      return [];
    const middle = roundMiddle(from, to);
    const layers = [
      ...(jumps[0] ? this.layerAfter(from, width) : []),
      ...(jumps[1] ? this.layerAfter(to, -width) : []),
    ];
    // A singularity can pass for a layer, so the panel is halved as well.
    if (layers.length > 0) return [...layers, middle];
    const dampers = rippled ? this.dampers(from, width) : [];
    if (dampers.length > 0) return dampers;
    const kink = this.worstKink(from, to);
    if (kink !== undefined) return [kink];
    if (singular && this.breaks.has(from) && !(from > 0 && this.breaks.has(to))) {
      return [middle, ...GRADING.map((share) => from + share * width)];
    }
    return farOff ? [roundMiddle(from, middle), middle, roundMiddle(middle, to)] : [middle];
  }

  /**
   * The error of the polynomials just below a barrier comes back at every visit, so where atoms make φ rough
   * the panels narrow towards it. A reflected surplus spends its time in a layer there, even where φ shows none.
   */
  private belowBarrier(level: number): number[] {
    const { tables } = this.problem;
    const edges = this.layer(level, -this.unit, sliverAt(tables, level));
    for (let gap = TO_BARRIER * this.unit; tables.atoms > 0 && gap < level / 2; gap *= TO_BARRIER)
      edges.push(level - gap);
    return edges;
  }

  /** φ has a layer only on the side of a surplus towards which the drift leads. */
  private layerAfter(at: number, room: number): number[] {
    const edges = this.driftBeside(at, room) * room >= 0 ? this.layer(at, room, NARROWEST * (this.origin + at)) : [];
    // Seen from past the layer, a singularity at its start lies at its end.
    if (edges.length > 0) this.breaks.add(edges[edges.length - 1]);
    return edges;
  }

  private driftBeside(at: number, room: number): number {
    return this.problem.tables.profile.rateAt(at + BESIDE * (this.origin + at || room) * Math.sign(room));
  }

  /**
   * Edges that resolve the layer of a volatility next to a surplus, within half of a signed distance from it. The layer
   * is exp(−r x), with D r² − |c| r = the rate of jumps, so its edges are as few for any D.
   */
  private layer(at: number, room: number, narrowest: number): number[] {
    const { model, process } = this.problem.tables;
    const { diffusion, gainRate } = process;
    if (diffusion === 0) return [];
    const drift = Math.abs(this.driftBeside(at, room)) / 2;
    const width = diffusion / (drift + Math.hypot(drift, Math.sqrt(diffusion * (model.claimRate + gainRate))));
    const step = 2 ** Math.round(Math.log2(Math.max(width, narrowest)));
    return LAYER.filter((widths) => 2 * widths * step <= Math.abs(room)).map(
      (widths) => at + Math.sign(room) * widths * step,
    );
  }

  /**
   * A mismatch at an edge dies out within a few lengths, each the variance of the surplus over twice the net profit. Far
   * wider panels hand it on to each other instead, almost undamped, until it swamps a falling φ. Narrow ones stop it.
   */
  private dampers(from: number, width: number): number[] {
    const length = 2 ** Math.round(Math.log2(this.problem.tables.profile.decayLengthAt(from)));
    const isFresh = from % 2 ** Math.floor(Math.log2(width / 2)) === 0;
    const fits = width > 4 * DAMPERS[1] * length && length > NARROWEST * from;
    return isFresh && fits ? DAMPERS.map((lengths) => from + lengths * length) : [];
  }

  private worstKink(from: number, to: number): number | undefined {
    const { tables, atRuin } = this.problem;
    const seeds = [
      ...[0, ...(atRuin?.impulse ? atRuin.breaks : [])].map((at) => ({ at, order: 0, weight: 1 })),
      ...tables.profile.breaks.map((at) => ({ at, order: 1, weight: 1 })),
    ];
    this.kinks ??= kinksFrom(seeds, shiftsOf(tables));
    let [worst, harm, total] = [undefined as number | undefined, 0, 0];
    for (const { at, order, weight } of this.kinks) {
      const distance = Math.min(at - from, to - at);
      if (distance <= NARROWEST * to) continue;
      const own = weight * (distance / Math.max(to - from, this.unit) / 8) ** order;
      total += own;
      if (own > harm) [worst, harm] = [at, own];
    }
    // Among many alike, an edge at one gains little, and round edges share their blocks.
    return harm * CROWD > total ? worst : undefined;
  }
}

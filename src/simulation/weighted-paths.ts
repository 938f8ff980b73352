// Runs weighted paths to an estimate, with splitting and Russian roulette (Kahn and Harris 1951). A path's weight times the
// importance of its state is kept near its value at the start: a path that has come to matter much is split, and one that
// matters little is mostly dropped. Both keep the expected weight, but a sample says nothing of surpluses that none of its
// paths reached. Under a very heavy tail ruin from there still counts, and its rough size joins the standard error.
import { unavailable } from "../errors";
import type { Estimate } from "../numerics/estimate";
import type { Run } from "./estimand";
import { driftAt, type SingleClaim } from "./single-claim";
import { LOG_NOTHING } from "./tally";

/** A path is left alone while the logarithm of that product stays within this of its start. */
const WINDOW = Math.log(4);
const MOST_COPIES = 32;
/** The largest share of the answer that may lie beyond the highest surplus that any path reached. */
const MOST_UNSEEN = 0.1;
/** No path gets much further than this many claims. */
const LONGEST_PATH = 1e7;
/** A path is thinned only after a whole wait, so the sample also speaks for a few waits beyond its highest surplus. */
const WAITS_FORESEEN = 5;

/** A path far above its start is dear to finish, so it is thinned by the square root of its height too. */
export const logThinning = (level: number, start: number, scale: number): number =>
  level > start ? Math.log((level + scale) / (start + scale)) / 2 : 0;

export class WeightedPaths<Path extends { surplus: number; time: number; logWeight: number }> {
  private readonly copies: Path[] = [];
  /** The highest surplus of all the paths so far. */
  private highest = 0;
  private score = 0;

  /** Scores are in units of exp(logUnit), a rough guess at the answer, so that not even their squares underflow. */
  constructor(
    private readonly run: Run,
    private readonly logUnit: number,
    private readonly singleClaim: SingleClaim,
  ) {}

  /** `follow` takes a path, or a copy that one has split off, to its end. */
  estimate(start: Path, follow: (path: Path) => void): Estimate {
    const { estimand, u, tally } = this.run;
    if (this.logUnit < LOG_NOTHING) return { value: 0, error: 0 };
    const farthest = u + (LONGEST_PATH * estimand.model.drift) / estimand.model.claimRate;
    if (farthest > u && farthest < Infinity) this.unseenBeyond(farthest, 2 * MOST_UNSEEN * Math.exp(this.logUnit));
    while (tally.wantsMore) {
      this.score = 0;
      for (let path: Path | undefined = { ...start }; path; path = this.copies.pop()) follow(path);
      tally.add(this.score);
    }
    const { value, error } = tally.estimate(this.logUnit);
    const unseen = this.unseenBeyond(Math.max(this.highest, u), MOST_UNSEEN * Math.abs(value) + error);
    return { value, error: Math.hypot(error, unseen) };
  }

  pay(path: Path, penalty: number): void {
    const weight = Math.exp(path.logWeight - this.run.estimand.delta * path.time - this.logUnit);
    if (weight > 0) this.score += weight * penalty;
  }

  /** `logImportance` is that of the path's state over that of the start. False when the path is dropped. */
  keep(path: Path, logImportance: number, mostCopies = MOST_COPIES): boolean {
    if (path.surplus > this.highest) this.highest = path.surplus;
    const excess = path.logWeight + logImportance;
    if (excess > WINDOW) {
      const count = Math.min(Math.floor(Math.exp(excess) / 2), mostCopies);
      path.logWeight -= Math.log(count);
      for (let i = 1; i < count; i++) this.copies.push({ ...path });
    } else if (!(excess >= -WINDOW)) {
      const logChance = excess + WINDOW / 2;
      if (!(this.run.random.exponential() > -logChance)) return false;
      path.logWeight -= logChance;
    }
    return true;
  }

  /** The rough size of what lies beyond a surplus. More than `most` is refused. */
  private unseenBeyond(highest: number, most: number): number {
    const { model, horizon, delta } = this.run.estimand;
    const drift = driftAt(model, highest);
    if (horizon < Infinity || model.barrier < Infinity || (model.reviews?.growth ?? 0) < 0 || !(drift > 0)) return 0;
    const surplus = highest + (WAITS_FORESEEN * drift) / model.claimRate;
    if (!(surplus < Infinity)) return 0;
    const unseen = this.singleClaim.from(surplus) * Math.exp((-delta * Math.max(surplus - this.run.u, 0)) / drift);
    if (unseen <= most) return unseen;
    throw unavailable(
      "The tail of the claims is so heavy, or the surplus so large, that ruin is still likely after the longest " +
        "path that can be simulated. Give a horizon, a delta above 0 or a retention.",
    );
  }
}

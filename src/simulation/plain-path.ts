// One path under the model's own law, with no weights.
import type { Reviews } from "../model/model";
import { PlainClaims } from "./draws/plain";
import { fastQuantile } from "./draws/quantiles";
import { surplusAfter } from "./estimand";
import type { Motion, PathState } from "./motion";
import type { PathModel } from "./path-model";
import type { Random } from "./random";
import { fundsAtReview, volumeOf } from "./reviews/calendar";

export class PlainPath {
  readonly state: PathState;
  private readonly claims: PlainClaims;
  private toGain: number;

  constructor(
    private readonly model: PathModel,
    private readonly motion: Motion,
    u: number,
    private readonly random: Random,
  ) {
    this.state = { surplus: 0, time: 0, dividends: 0, logWeight: 0 };
    this.reach(u);
    this.claims = new PlainClaims(model, random);
    this.toGain = this.waitForGain();
  }

  get ruined(): boolean {
    const { surplus } = this.state;
    return surplus < 0 || (surplus === 0 && this.model.volatility > 0 && !this.model.reviews);
  }

  /** Goes on for this long under a continuous watch, or until ruin. */
  watch(duration: number): void {
    const { state, claims, random } = this;
    for (let left = duration; left > 0 && !this.ruined;) {
      const taken = this.motion.advance(state, Math.min(claims.toNext, this.toGain, left), 0, random);
      [claims.toNext, this.toGain, left] = [claims.toNext - taken, this.toGain - taken, left - taken];
      if (this.toGain === 0) this.reach(state.surplus + this.gain());
      while (claims.toNext === 0 && !this.ruined) state.surplus = surplusAfter(state.surplus, claims.next());
    }
  }

  /** Goes on to the review that ends a period, counted from 0. */
  review(reviews: Reviews, period: number): void {
    const { model, state, random } = this;
    const [{ interval }, volume] = [reviews, volumeOf(reviews, period)];
    let outgo = this.claims.during(interval, volume) - model.volatility * Math.sqrt(interval) * random.normal();
    for (let n = model.gains ? random.poisson(model.gains.rate * interval) : 0; n > 0; n--) outgo -= this.gain();
    this.reach(surplusAfter(fundsAtReview(model, reviews, volume, state.surplus), outgo));
    state.time = (period + 1) * interval;
  }

  private reach(surplus: number): void {
    this.state.dividends += Math.max(surplus - this.model.barrier, 0);
    this.state.surplus = Math.min(surplus, this.model.barrier);
  }

  private waitForGain(): number {
    return this.model.gains ? this.random.exponential() / this.model.gains.rate : Infinity;
  }

  /** Draws a gain, and the time to the next. */
  private gain(): number {
    this.toGain = this.waitForGain();
    return this.model.gains ? fastQuantile(this.model.gains.sizes)(this.random.uniform()) : 0;
  }
}

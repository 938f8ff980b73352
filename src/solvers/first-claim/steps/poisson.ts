// Under Poisson arrivals the surplus is a Lévy process, and its generator serves in place of the law of a step. Time is
// counted in mean waits, so that the claims' own tables, which every δ shares, are the rates of the jumps down.
import { derived } from "../../../cache";
import type { Model } from "../../../model/model";
import { type Complex, ZERO, complex, scale } from "../../../numerics/complex";
import { approximate } from "../../../numerics/piecewise";
import { forcingOf } from "../../forcing";
import { forcingTable, penaltyTolerance, survivalTable, tableOf, tightPlan } from "../../tables";
import { type SurplusStep, premiumOf } from "../step";

const jumpsOf = derived(({ claims, claimRate, gains }: Model) => {
  const wait = 1 / (claimRate || 1);
  const none = approximate(() => ZERO, tightPlan(claims.typical, []));
  const up = gains && tableOf({ at: (x) => gains.rate * wait * gains.sizes.survival(x), breaks: [] }, gains.sizes);
  return { wait, up: up ?? none, down: claimRate > 0 ? survivalTable(claims) : none };
});

export function poissonStep(model: Model, delta: Complex): SurplusStep {
  const { claims, claimRate, volatility, drift } = model;
  const { wait, up, down } = jumpsOf(model);
  return {
    ...{ up, down },
    defect: scale(delta, wait),
    premium: premiumOf(model) * wait,
    diffusion: (volatility ** 2 / 2) * wait,
    mean: drift * wait,
    source(penalty) {
      if (claimRate === 0) return { curve: down };
      const { impulse } = forcingOf(claims, penalty);
      const curve = forcingTable(claims, penalty, penaltyTolerance(model));
      return { curve, impulse: impulse && { ...impulse, mass: complex(impulse.mass) } };
    },
  };
}

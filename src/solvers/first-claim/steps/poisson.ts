import type { Distribution } from "../../../distributions/distribution";
import type { Model } from "../../../model/model";
import { type Complex, ZERO, complex } from "../../../numerics/complex";
import { Piecewise, NOISE_GAIN, approximate } from "../../../numerics/piecewise";
import { forcingOf } from "../../forcing";
import { penaltyTolerance, tableOf, tightPlan } from "../../tables";
import type { SurplusStep } from "../step";

const ratesBeyond = (sizes: Distribution, rate: number): Piecewise =>
  tableOf({ at: (x) => rate * sizes.survival(x), breaks: [] }, sizes);

/** Under Poisson arrivals the surplus is a Lévy process, and its generator serves in place of the law of a step. */
export function poissonStep(model: Model, premium: number, delta: Complex): SurplusStep {
  const { claims, claimRate, gains, volatility, drift } = model;
  return {
    defect: delta,
    premium,
    diffusion: volatility ** 2 / 2,
    up: gains ? ratesBeyond(gains.sizes, gains.rate) : approximate(() => ZERO, tightPlan(claims.typical, [])),
    down: ratesBeyond(claims, claimRate),
    mean: drift,
    source(penalty) {
      const tolerance = penaltyTolerance(model);
      const { at, noiseAt, breaks, impulse } = forcingOf(claims, penalty, tolerance / NOISE_GAIN);
      return {
        curve: tableOf(
          { at: (x) => claimRate * at(x), noiseAt: noiseAt && ((x) => claimRate * noiseAt(x)), breaks },
          claims,
          tolerance,
        ),
        impulse: impulse && { at: impulse.at, mass: complex(claimRate * impulse.mass) },
      };
    },
  };
}

// Which roots of Lundberg's equation g(r) = 1 there are. On the imaginary axis |g| < 1 for δ > 0, so by Rouché's theorem
// each half-plane holds as many roots as poles of g (Albrecher, Gerber and Yang 2010, section 3; Yin and Chiu 2005).
// The claims put their poles on the right. The waits put one wherever s(r) is a pole of their own transform.
import { type Complex, ZERO, abs, add, div, neg, scale, shift, sqrt } from "../../numerics/complex";
import { hasRationalIncome } from "../accuracy";
import { adjustmentCoefficient } from "./adjustment";
import type { GroupedRoot } from "./close-roots";
import type { EquationValue, LundbergEquation } from "./equation";
import type { Pole } from "./transform";
import { rootsOf } from "./search";

/** Roots of Lundberg's equation, with the poles that the waits give it in the same region. */
interface LundbergRoots {
  readonly roots: GroupedRoot[];
  readonly waitPoles: readonly Pole[];
}

/** Below this loading, the least positive root lies too many orders below the others for the search to reach it. */
const NO_PROFIT = 1e-12;

/**
 * At δ = 0, 0 is a root. As δ falls to 0 it is reached from the left under a net profit, from the right under a net
 * loss, and from both sides at a loading of 0.
 */
function zerosOf({ delta, model: { drift } }: LundbergEquation, side: "left" | "right" | "both"): number {
  if (abs(delta) > 0) return 0;
  return Number(side !== "right" && drift >= 0) + Number(side !== "left" && drift <= 0);
}

/** The solutions of level + cr − Dr² = 0, the one on the right first. */
function quadraticRoots({ premium, diffusion }: LundbergEquation, level: Complex): Complex[] {
  if (diffusion === 0) return premium === 0 ? [] : [scale(level, -1 / premium)];
  const root = sqrt(shift(scale(level, 4 * diffusion), premium * premium));
  // The square root takes the premium's sign, so that nothing cancels.
  const half = scale(shift(premium < 0 ? neg(root) : root, premium), 0.5);
  const roots = [scale(half, 1 / diffusion), abs(half) === 0 ? ZERO : neg(div(level, half))];
  return premium < 0 ? roots.reverse() : roots;
}

/** Poles that coincide, as one. */
function merged(poles: readonly Pole[]): Pole[] {
  const distinct: Pole[] = [];
  for (const pole of poles) {
    const place = distinct.findIndex((other) => other.at.re === pole.at.re && other.at.im === pole.at.im);
    if (place < 0) distinct.push(pole);
    else distinct[place] = { at: pole.at, order: pole.order + distinct[place].order };
  }
  return distinct;
}

const mirrored = ({ at, order }: Pole): Pole => ({ at: neg(at), order });

/** The solutions of s(r) = −rate. At a rate of 0 that is Lundberg's equation without claims. */
function discountRoots(equation: LundbergEquation, rate: Complex, rightOnly: boolean): GroupedRoot[] | undefined {
  const { model, delta, diffusion, transforms } = equation;
  const all = quadraticRoots(equation, shift(add(delta, rate), model.gains?.rate ?? 0));
  const places = rightOnly ? all.slice(0, diffusion > 0 ? 1 : 0) : all;
  if (!model.gains) {
    return places.map((value, group) => ({ value, group, error: Number.EPSILON * abs(value), ownError: 0 }));
  }
  const fromGains = rightOnly ? [] : transforms.gainPoles.map(mirrored);
  const poles = merged([...places.map((at) => ({ at, order: 1 })), ...fromGains]);
  const zeros = abs(rate) === 0 ? zerosOf(equation, "both") : 0;
  const zerosWanted = rightOnly && zeros > 0 ? zerosOf(equation, "right") : zeros;
  return rootsOf({ at: (r) => equation.waitPoleEquation(r, rate), poles, rightOnly, zeros, zerosWanted });
}

function waitPolesOf(equation: LundbergEquation, rightOnly: boolean): Pole[] | undefined {
  const poles: Pole[] = [];
  if (rightOnly && equation.diffusion === 0) return poles;
  for (const { at, order } of equation.transforms.waitPoles) {
    const places = discountRoots(equation, at, rightOnly);
    if (!places) return undefined;
    poles.push(...places.map(({ value }) => ({ at: value, order })));
  }
  return poles;
}

/**
 * For rational claims: the roots on the right, which are the rates of decay of φ, or with rational waits and gains
 * those of the whole plane. Nothing when the search fails.
 */
export function lundbergRoots(equation: LundbergEquation, region: "right" | "all"): LundbergRoots | undefined {
  const { model, delta, transforms } = equation;
  const rightOnly = region === "right";
  const waitPoles = waitPolesOf(equation, rightOnly);
  if (!waitPoles) return undefined;
  const poles = waitPoles.length > 0 ? merged([...transforms.claimPoles, ...waitPoles]) : transforms.claimPoles;
  // An income without a variance can make the least root as tiny as no profit does.
  const mayBeTiny =
    !hasRationalIncome(model) || Math.abs(model.drift) < NO_PROFIT * model.claimRate * model.claims.mean;
  const least = delta.im === 0 && mayBeTiny ? adjustmentCoefficient(model, delta.re)?.value : undefined;
  const zeros = zerosOf(equation, "both");
  const zerosWanted = rightOnly ? zerosOf(equation, "right") : zeros;
  const roots = model.waits
    ? rootsOf({ at: (r) => equation.at(r), poles, rightOnly, zeros, zerosWanted, least })
    : discountRoots(equation, ZERO, rightOnly);
  return roots && { roots, waitPoles };
}

/** For any claims, with rational waits and gains: the roots with a real part of 0 or less, found in the mirror image. */
export function leftRoots(equation: LundbergEquation): GroupedRoot[] | undefined {
  if (!equation.model.waits) return discountRoots(equation, ZERO, false)?.filter(({ value }) => value.re <= 0);
  const waitPoles = waitPolesOf(equation, false);
  if (!waitPoles) return undefined;
  const poles = merged(waitPoles.filter(({ at }) => at.re < 0)).map(mirrored);
  const at = (rho: Complex): EquationValue => {
    const value = equation.at(neg(rho));
    return { ...value, slope: neg(value.slope) };
  };
  const [left, right] = [zerosOf(equation, "left"), zerosOf(equation, "right")];
  const found = rootsOf({ at, poles, rightOnly: true, zeros: left + right, zerosWanted: left });
  const roots = found?.map((root) => ({ ...root, value: neg(root.value) }));
  return roots && right > 0 ? [...roots, { value: ZERO, error: 0, ownError: 0, group: roots.length }] : roots;
}

// Reading the premium near its breaks, and refusing the places where a surplus without a volatility has no solved path.
import { unavailable } from "../../errors";
import { gaussRule } from "../../numerics/gauss";
import { TERMS } from "../../numerics/piecewise";

export type RateAt = (u: number) => number;

/** The premium on a panel: at the Gauss nodes, and just inside the edges. */
export interface PanelRates {
  readonly atNodes: Float64Array;
  readonly atStart: number;
  readonly atEnd: number;
}

/** Breaks are known to rounding, so the premium on one side of a point is read this far from it. */
export const BESIDE = 2 ** -48;
/** A second reading this many times farther off tells a jump from a slope. */
const FARTHER = 1e4;
/** A faster surplus would overflow the equations, and is gone before any claim arrives either way. */
const FASTEST = 1e302;

const shown = (amount: number): number => Number(amount.toPrecision(6));

/** From its rates near a point and FARTHER from it: the premium runs out so smoothly that the point takes for ever. */
const fadesOut = (near: number, far: number): boolean => near <= (10 * far) / FARTHER;

/** Without a volatility a negative premium counts as 0, since no surplus that is solved gets there. */
export function ratesOn(rateAt: RateAt, from: number, to: number, diffuses: boolean): PanelRates {
  const fastest = FASTEST * Math.min(1, to - from);
  const read = (u: number): number => {
    const rate = rateAt(u);
    if (!Number.isNaN(rate)) return Math.min(Math.max(rate, diffuses ? -fastest : 0), fastest);
    throw unavailable(`The premium is no number at u = ${shown(u)}. Define it for every surplus, with MAX or IF.`);
  };
  const [low, high] = [from * (1 + BESIDE) || to * BESIDE, to * (1 - BESIDE)];
  const atNodes = gaussRule(TERMS).nodes.map((node) => read(Math.min(high, Math.max(low, from + (to - from) * node))));
  const [atEnd, before] = [read(high), to * (1 - FARTHER * BESIDE)];
  if (diffuses) return { atNodes, atStart: read(Math.min(low, high)), atEnd };
  return { atNodes, atStart: atNodes[0], atEnd: before > from && fadesOut(atEnd, read(before)) ? 0 : atEnd };
}

const mayRestOrRise = (u: number): Error =>
  unavailable(
    `The premium is 0 or less at a surplus of exactly ${shown(u)} and positive just above, so the surplus could rest ` +
      `there or rise. Move the surplus a little, or for a barrier write dividend barrier=${shown(u)}.`,
  );

/** Refuses a premium that is 0 at one point alone, unless it fades out there from both sides. */
export function checkIsolatedStops(rateAt: RateAt, breaks: readonly number[]): void {
  for (const u of breaks) {
    const beside = (step: number): number => Math.min(rateAt(u * (1 - step)), rateAt(u * (1 + step)));
    if (rateAt(u) <= 0 && beside(BESIDE) > 0 && !fadesOut(beside(BESIDE), beside(FARTHER * BESIDE))) {
      throw mayRestOrRise(u);
    }
  }
}

/** Refuses a surplus at which the premium is 0 and jumps up just above. */
export function checkRest(rateAt: RateAt, u: number, scale: number): void {
  if (!(rateAt(u) <= 0)) return;
  const step = BESIDE * Math.max(u, scale);
  const near = rateAt(u + step);
  if (near > 0 && !fadesOut(near, rateAt(u + FARTHER * step))) throw mayRestOrRise(u);
}

/** For a premium that is negative above a surplus. Gains get there from anywhere. */
export function negativePremium(above: number, hasGains: boolean): Error {
  const where = above > 0 ? `above a surplus of ${shown(above)}` : "at a surplus of 0";
  const remedy = above > 0 && !hasGains ? `Ask for a surplus of ${shown(above)} or less, or keep` : "Keep";
  return unavailable(
    `The net premium is negative ${where}, and a surplus that falls between claims is solved only with a volatility. ` +
      `${remedy} the premium at 0 or more with MAX.`,
  );
}

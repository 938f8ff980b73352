import { type Band, expectedPayment } from "../distributions/payment/bands";
import type { Basis, Cover, Line } from "./business";

export const isReinsured = ({ retention, retainedShare }: Cover): boolean => retention < Infinity || retainedShare < 1;

/**
 * What is paid of a loss Y, as bands. The gross claim is G = min(max(scale · Y − deductible, 0), policy limit), the
 * quota share leaves Q = share · G, and the layer pays min(max(Q − retention, 0), reinsurance limit).
 */
export function bandsOf(cover: Cover, basis: Basis): Band[] {
  if (basis !== "gross" && isReinsured(cover)) return underTreaty(cover, basis);
  if (basis === "ceded") return [];
  const { claimScale: slope, deductible, policyLimit: end } = cover;
  return [{ from: deductible / slope, to: (deductible + end) / slope, slope, start: 0, end }];
}

function underTreaty(cover: Cover, basis: "net" | "ceded"): Band[] {
  const { claimScale: scale, deductible, policyLimit, retainedShare: share, retention, reinsuranceLimit } = cover;
  const lossAt = (gross: number): number => (deductible + gross) / scale;
  // Below, within and above the layer, in terms of Q. Atoms then lie exactly at the amounts that were typed.
  const edges = [0, retention, retention + reinsuranceLimit, Infinity].map((q) => Math.min(q, share * policyLimit));
  const widths = [edges[1], edges[2] < edges[3] ? reinsuranceLimit : edges[2] - edges[1], edges[3] - edges[2]];
  const ofQuota = (1 - share) / share;
  const parts = basis === "net" ? [1, 0, 1] : [ofQuota, 1 / share, ofQuota];
  const bands: Band[] = [];
  for (const [i, part] of parts.entries()) {
    if (part === 0 || !(edges[i] < edges[i + 1])) continue;
    const start = bands.at(-1)?.end ?? 0;
    const [from, to] = [lossAt(edges[i] / share), lossAt(edges[i + 1] / share)];
    bands.push({ from, to, slope: part * share * scale, start, end: start + part * widths[i] });
  }
  return bands;
}

/** A line's expected payments per unit time. */
export function expectedClaims({ losses, cover, waits, claimRate }: Line, basis: Basis): number {
  const mean = waits ? expectedPayment(losses, bandsOf(cover, basis)) : 0;
  return mean && claimRate * mean;
}

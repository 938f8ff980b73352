import type { CompoundProcess } from "../compound";
import { mixture, outlineOfMixture } from "../mixture";
import { logMgf } from "../tilted";
import { type Amounts, clusterOf } from "./cluster";
import { deferred } from "./deferred";

/** Poisson arrivals of independent amounts. */
export interface Jumps extends Amounts {
  readonly rate: number;
}

/** With smaller odds of a second claim than this, a cluster is one claim to the last digit. */
const LEAST_ODDS = Number.EPSILON;

function onClock(jumps: Jumps, variance: number): Jumps {
  const odds = variance * jumps.rate;
  return odds < LEAST_ODDS ? jumps : { ...clusterOf(jumps, odds), rate: Math.log1p(odds) / variance };
}

function together(all: readonly Jumps[], isTabulated: boolean): Jumps {
  if (all.length === 1) return all[0];
  const rate = all.reduce((sum, jumps) => sum + jumps.rate, 0);
  const parts = all.map((jumps) => ({ weight: jumps.rate / rate, law: jumps.sizes }));
  return {
    sizes: isTabulated ? deferred(outlineOfMixture(parts), () => mixture(parts)) : mixture(parts),
    rate,
    growth: (r) => all.reduce((sum, { growth }, i) => sum + parts[i].weight * growth(r), 0),
    tableError: () => Math.max(...all.map((jumps) => jumps.tableError())),
  };
}

/** The same process as Poisson arrivals of claims or clusters. Every stream has a rate, and amounts above 0. */
export function jumpsOf({ streams, clockVariance }: CompoundProcess): Jumps {
  const own = streams.map(({ sizes, rate, clockVariance: variance }) =>
    onClock({ sizes, rate, growth: (r) => Math.expm1(logMgf(sizes, r).value), tableError: () => 0 }, variance),
  );
  const isTabulated = own.some(({ sizes }, i) => sizes !== streams[i].sizes);
  return onClock(together(own, isTabulated), clockVariance);
}

import type { Phases } from "./distribution";

/** Exponential stages passed one after the other. */
export function chainOf(rates: readonly number[]): Phases {
  const zeros = rates.map(() => 0);
  const chain = { initial: zeros.slice(), rates: rates.map(() => zeros.slice()), exit: zeros };
  chain.initial[0] = 1;
  for (let i = 0; i < rates.length; i++) {
    chain.rates[i][i] = -rates[i];
    if (i + 1 < rates.length) chain.rates[i][i + 1] = rates[i];
    else chain.exit[i] = rates[i];
  }
  return chain;
}

import { describe, expect, it } from "vitest";
import { EXPONENTIAL, lundbergRoots, textOf, twoSided } from "../solvers/boundary-value/exact";
import { expectClose } from "../support/close";
import { failure } from "../support/failure";
import { call } from "../support/library";

const value = (name: string, ...args: unknown[]) => call(name, args)[0][0] as number;
const CLASSICAL = `${EXPONENTIAL}; premium=1.25`;

describe("RUINDIVIDENDS", () => {
  it.each([0, 10, 3000])("without discounting is the chance of survival over its slope, at a barrier of %d", (b) => {
    for (const u of [0, b]) {
      const exact = (1 - 0.8 * Math.exp(-0.2 * u)) / (0.16 * Math.exp(-0.2 * b));
      expectClose(value("RUINDIVIDENDS", u, CLASSICAL, b), exact, 1e-8);
    }
  });

  it("keeps its digits far below a high barrier", () => {
    const [up, down] = lundbergRoots(1.25, 0.05);
    const exact = ((up - down) * Math.exp(-up * 2000)) / (up * (1 + up));
    expectClose(value("RUINDIVIDENDS", 0, CLASSICAL, 2000, 0.05), exact, 1e-8);
  });

  it("does not gather the error of each visit to a high barrier, for claims of many amounts", () => {
    const amounts = [...Array.from({ length: 57 }, (_, i) => i + 1), 145, 152, 263];
    const weights = amounts.map((amount) => (amount < 100 ? amount ** -2.4 : 7e-4));
    const total = weights.reduce((sum, weight) => sum + weight);
    const [premium, delta, barrier] = [2.4, 2.5e-4, 400];
    // The scale function solves c W′ = (1 + δ) W − E[W(u − Y)], by its Taylor series from each whole number to the next.
    const series: number[][] = [];
    for (let n = 0; n <= barrier; n++) {
      const terms = [series.at(-1)?.reduce((sum, term) => sum + term) ?? 1];
      for (let k = 0; k < 20; k++) {
        const fallen = amounts.reduce((sum, amount, i) => sum + weights[i] * (series[n - amount]?.[k] ?? 0), 0) / total;
        terms.push(((1 + delta) * terms[k] - fallen) / premium / (k + 1));
      }
      series.push(terms);
    }
    const model = `claims=Discrete([${amounts}], [${weights}]); claim rate=1; premium=${premium}`;
    expectClose(value("RUINDIVIDENDS", 100, model, barrier, delta), series[100][0] / series[barrier][1], 1e-7);
  });

  it("counts the rare falls to 0 from a barrier that lies within the layer of a slight volatility", () => {
    const model = { premium: 50, gainRate: 0.5, volatility: 2e-4, delta: 0.03 };
    for (const level of [1e-8, 1.3e-8]) {
      const exact = twoSided(model, { kind: "barrier", level, reward: 1 })(level);
      expectClose(value("RUINDIVIDENDS", level, textOf(model), level, model.delta), exact, 1e-8);
    }
  });

  it("is the same under FGM for Erlang waits as for their stages in the other order", () => {
    const [erlang, reversed] = ["Erlang(3, 3)", "PhaseType([0, 0, 1], [[-3, 0, 0], [3, -3, 0], [0, 3, -3]])"].map(
      (waits) =>
        value("RUINDIVIDENDS", 2, `claims=Exp(1); interarrival=${waits}; dependence=FGM(0.8); premium=1.2`, 4, 0.05),
    );
    expectClose(erlang, reversed, 1e-10);
  });

  it("pays the premium and the gains until the first claim, at a barrier of 0", () => {
    const model = "claims=Gamma(0.2, 5); interarrival=Erlang(2, 2); premium=0.7; gains=Erlang(2, 4); gain rate=0.6";
    expectClose(value("RUINDIVIDENDS", 3, model, 0, 0.1), 3 + (1 - (2 / 2.1) ** 2) / 0.1, 1e-8);
    expect(value("RUINDIVIDENDS", 3, `${model}; volatility=1`, 0, 0.1)).toBe(3);
  });

  it.each([0.3, 0.1 + 0.2])("survives a claim of %d, which is the barrier to rounding", (claim) => {
    const b = 0.3;
    const model = `claims=Constant(${claim}); claim rate=1; premium=${1.5 * b}`;
    // The scale function is exp(ru) up to the claim, where its slope falls by λ / c.
    const rise = Math.exp(1.1 / 1.5);
    expectClose(value("RUINDIVIDENDS", 0, model, b, 0.1), (1.5 * b) / (1.1 * rise - 1), 1e-8);
  });

  it("is continuous at a barrier that is a sum of three claims", () => {
    const model = "claims=Discrete([0.13, 0.7, 2.17]); claim rate=1; premium=1.3";
    const at = (barrier: number) => value("RUINDIVIDENDS", 1, model, barrier, 0.02);
    expectClose(at(2.17 + 0.13 + 0.13), (at(2.4299) + at(2.4301)) / 2, 1e-6);
  });

  it("pays the gains alone where the premium is 0", () => {
    // A sum over the roots of 3r / (2 − r) − r / (1 + r) = 0.1.
    const [up, down] = [1, -1].map((sign) => (-0.9 + sign * Math.sqrt(0.81 + 0.8 * 4.1)) / 8.2);
    const scale = (u: number) => (1 + up) * Math.exp(up * u) - (1 + down) * Math.exp(down * u);
    const slope = (r: number) => ((1 + r) * 2 * r * Math.exp(6 * r)) / (2 - r);
    const model = `${EXPONENTIAL}; gains=Exp(2); gain rate=3`;
    for (const u of [0, 2, 6]) {
      expectClose(value("RUINDIVIDENDS", u, model, 6, 0.1), scale(u) / (slope(up) - slope(down)), 1e-8);
    }
  });

  it("takes the model's barrier, unless it is given one", () => {
    const model = `${CLASSICAL}; dividend barrier=10`;
    expectClose(value("RUINDIVIDENDS", 5, model, null, 0.05), 3.420093030279218, 1e-8);
    expectClose(value("RUINDIVIDENDS", 0, model, 0, 0.05), 1.25 / 1.05, 1e-8);
  });

  it.each<[unknown[], string, RegExp]>([
    [[CLASSICAL], "#VALUE!", /barrier is missing/],
    [[CLASSICAL, -1], "#VALUE!", /barrier is -1/],
    [[CLASSICAL, 5000], "#N/A", /too large/],
    [["claims=Constant(0); claim rate=1; premium=1", 5], "#N/A", /infinite/],
    [[`${CLASSICAL}; review=1`, 5], "#N/A", /reviews with a dividend barrier/],
    [["claims=Exp(1); interarrival=Weibull(2, 1); premium=2", 5], "#N/A", /barrier with waits that are not rational/],
    [[`${EXPONENTIAL}; premium=-1`, 5, 0.1], "#N/A", /negative/],
  ])("refuses %j", (args, code, message) => {
    expect(() => value("RUINDIVIDENDS", 1, ...args)).toThrow(failure(code, message));
  });
});

describe("the dividends-penalty identity of Gerber, Lin and Yang (2006)", () => {
  it.each<[string, number, string]>([
    ["claims=Pareto(2.5, 1.5)", 0.04, "y"],
    ["claims=Gamma(0.05, 20)", 0, "y>1"],
    ["claims=Lognormal(-0.5, 1); volatility=0.5", 0.02, "1+x*y"],
    ["claims=Uniform(0.3, 1.7); volatility=1e-4", 0.01, "1"],
    ["claims=Discrete([0.4, 1, 2.5], [5, 4, 1])", 0.03, "y"],
  ])("%s", (claims, delta, penalty) => {
    const [model, barrier, step] = [`${claims}; claim rate=1; premium=1.3`, 6.13, 0.01];
    const free = (u: number) => value("GERBERSHIU", u, model, delta, penalty);
    const difference = (k: number) => free(barrier + k * step) - free(barrier - k * step);
    const slope = (8 * difference(1) - difference(2)) / (12 * step);
    for (const u of [0.5, barrier]) {
      const barred = value("GERBERSHIU", u, `${model}; dividend barrier=${barrier}`, delta, penalty);
      const exact = free(u) - slope * value("RUINDIVIDENDS", u, model, barrier, delta);
      expectClose(barred, exact, /Uniform|Discrete/.test(claims) ? 1e-6 : 1e-8);
    }
  });
});

describe("a model's dividend barrier", () => {
  const model = `${CLASSICAL}; dividend barrier=10`;

  it("makes ruin certain, for any waits", () => {
    expect(value("RUINPROB", 50, model)).toBe(1);
    expect(value("RUINPROB", 1, "claims=Constant(1); interarrival=Constant(1); premium=2; dividend barrier=0.5")).toBe(
      1,
    );
    expect(value("RUINPROB", 1, "claims=Constant(1); interarrival=Constant(1); premium=2; dividend barrier=1")).toBe(0);
  });

  it("pays out a higher surplus at once, and is otherwise a premium of 0 above it", () => {
    const stopped = value("RUINPROB", 10, `${EXPONENTIAL}; premium=IF(u<10, 1.25, 0)`, 30);
    for (const u of [10, 25]) expectClose(value("RUINPROB", u, model, 30), stopped, 1e-6);
  });

  it("keeps the surplus from a higher exit level, and leaves a lower one alone", () => {
    expect(call("RUINEXIT", [[3, 20], model, 12, 0, [["upper", "lower"]]])).toEqual([
      [0, 1],
      [0, 1],
    ]);
    for (const level of [8, 10]) {
      expectClose(
        value("RUINEXIT", 3, model, level),
        (1 - 0.8 * Math.exp(-0.6)) / (1 - 0.8 * Math.exp(-0.2 * level)),
        1e-8,
      );
    }
  });

  it("leaves a surplus of exactly the barrier before a claim there", () => {
    expect(value("GERBERSHIU", 3, model, 0, "x>10")).toBe(0);
    // The surplus rests at the barrier for a time of the dividends over the premium.
    const exact = (value("RUINDIVIDENDS", 3, model) / 1.25) * Math.exp(-10);
    expectClose(value("GERBERSHIU", 3, model, 0, "x>=10"), exact, 1e-8);
    expect(value("RUINDENSITY", 3, model, 11)).toBe(0);
    expect(() => value("RUINDENSITY", 3, model, 10)).toThrow(failure("#N/A", /no density at the dividend barrier/));
  });
});

describe("RUINBARRIER", () => {
  it.each([1e-4, 0.11, 0.2])("is Gerber's closed form for exponential claims, at a discount rate of %d", (delta) => {
    const [up, down] = lundbergRoots(1.25, delta);
    const exact = Math.log((down ** 2 * (1 + down)) / (up ** 2 * (1 + up))) / (up - down);
    for (const u of [0, 1e9]) expectClose(value("RUINBARRIER", u, CLASSICAL, delta), Math.max(exact, 0), 1e-6);
  });

  it.each([1, 0.01, -1])("is the closed form for Brownian motion with a drift of %d", (drift) => {
    const [up, down] = [1, -1].map((sign) => (-drift + sign * Math.sqrt(drift ** 2 + 0.4)) / 4);
    const exact = Math.max((2 * Math.log(-down / up)) / (up - down), 0);
    expectClose(value("RUINBARRIER", 1, `premium=${drift}; volatility=2`, 0.05), exact, 1e-6);
    expect(value("RUINBARRIER", 0, `premium=${drift}; volatility=2`, 0.05)).toBe(0);
  });

  it("can be a sum of claims", () => {
    // The slope of the scale function is 0.3 at 0, 0.205 at 1 and 0.196 at 2, where its own slope turns from −0.02 to 0.02.
    expect(value("RUINBARRIER", 0, "claims=Constant(1); claim rate=1; premium=5", 0.5)).toBe(2);
  });

  it("looks past a fall, to the rise where the barrier passes a claim", () => {
    const model = "claims=Constant(1); claim rate=1; premium=1.5; volatility=0.05";
    const barriers = [0.0124, 1, 2, 3, 4, 4.4, 4.5, 5, 8, value("RUINBARRIER", 0.5, model, 0.05)];
    const [dividends] = call("RUINDIVIDENDS", [0.5, model, [barriers], 0.05]) as number[][];
    expect(Math.max(...dividends)).toBe(dividends.at(-1));
  });

  it("stays just below a drop in the premium", () => {
    expectClose(value("RUINBARRIER", 0, `${EXPONENTIAL}; premium=IF(u<5, 1.25, 0.5)`, 0.01), 5, 1e-6);
  });

  it.each([0.06, 0.05])("is not finite with interest of %d against a discount rate of 0.05", (interest) => {
    const best = () => value("RUINBARRIER", 1, `${CLASSICAL}; interest=${interest}`, 0.05);
    expect(best).toThrow(failure("#N/A", /No finite barrier/));
  });

  it("beats its neighbours with interest, gains, a volatility and Erlang waits", () => {
    const model =
      "claims=Gamma(2.5, 0.4); interarrival=Erlang(2, 2); premium=1.1; interest=0.01; gains=Exp(2); gain rate=0.4; volatility=0.4";
    const best = value("RUINBARRIER", 2, model, 0.03);
    const [[below, at, above]] = call("RUINDIVIDENDS", [
      2,
      model,
      [[best - 1e-3, best, best + 1e-3]],
      0.03,
    ]) as number[][];
    expect(at).toBeGreaterThan(Math.max(below, above));
    expect(Math.abs((1e-3 * (above - below)) / (2 * at - below - above) / 2)).toBeLessThan(1e-6 * best);
  });
});

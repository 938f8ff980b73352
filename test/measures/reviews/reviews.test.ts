import gammaln from "@stdlib/math-base-special-gammaln";
import { describe, expect, it } from "vitest";
import {
  ADJCOEF,
  GERBERSHIU,
  RUINCAPITAL,
  RUINDEFICIT,
  RUINEXPLAIN,
  RUINPREMIUM,
  RUINPROB,
  RUINTIME,
  RUINTOTAL,
} from "../../../functions/worksheet";
import { normalTail } from "../../../src/distributions/normal";
import { countLaw, erlangTotal, outcomes, relativeError, sum } from "../total/exact";

const cell = (table) => table[0][0];
const expectNear = (table, expected, tolerance = 1e-6) =>
  expect(relativeError(cell(table), expected)).toBeLessThan(tolerance);

/** Sparre Andersen's identity: the chances of no ruin from 0 in n reviews, from those of no net loss after k. */
function survivalFromZero(noLossAfter, reviews) {
  const [single, survival] = [[], [1]];
  for (let n = 1; n <= reviews; n++) {
    single.push(noLossAfter(n));
    survival.push(sum(single.map((chance, k) => chance * survival[n - 1 - k])) / n);
  }
  return survival;
}

const exponentialCdf = (rate, x, v = 0) => erlangTotal(countLaw(rate, Math.ceil(2 * rate + 200), v), 1, x).cdf;

/** By Simpson's rule. */
function integral(f, from, to, steps = 2000) {
  const weightOf = (i) => (i % steps === 0 ? 1 : 2 + 2 * (i % 2));
  return (
    (sum(Array.from({ length: steps + 1 }, (_, i) => weightOf(i) * f(from + ((to - from) * i) / steps))) *
      (to - from)) /
    (3 * steps)
  );
}

/** Every run of losses in turn. */
function enumerated(u, reviews, advance, lossesIn, k = 0) {
  if (k === reviews) return 0;
  const after = ({ x, chance }) => {
    const v = advance(u, k) - x;
    return chance * (v < -1e-12 ? 1 : enumerated(v, reviews, advance, lossesIn, k + 1));
  };
  return sum(lossesIn(k).map(after));
}

const lossesOf = (sizes, rates, most) =>
  outcomes(sizes, rates, most).map(({ amounts, chance }) => ({ x: sum(amounts), chance }));

describe("ruin from a surplus of 0 follows Sparre Andersen's identity", () => {
  it.each([
    [1, 1.2, 0.01],
    [60, 55, 1],
  ])("for %d exponential claims, a premium of %d and reviews every %d", (rate, premium, review) => {
    const survival = survivalFromZero((k) => exponentialCdf(rate * k * review, premium * k * review), 12);
    expectNear(
      RUINPROB(0, `claims=Exp(1); claim rate=${rate}; premium=${premium}; review=${review}`, 12 * review),
      1 - survival[12],
    );
  });

  it.each([
    ["claims=Pareto(0.8, 1); claim rate=3", 20],
    ["claims=Lognormal(0, 1); claim rate=1m", 1.652e6],
    ["claims=Discrete([1, 2, 5]); claim rate=500", 1400.3],
    // Claims of nearly one size, whose total has a ripple at each multiple of it.
    ["claims=Gamma(mean=1, sd=0.02); claim rate=40", 46.3],
  ])("for %s, given the totals", (claims, premium) => {
    const survival = survivalFromZero((k) => cell(RUINTOTAL(claims, "cdf", premium * k, k)), 3);
    expectNear(RUINPROB(0, `${claims}; premium=${premium}; review=1`, 3), 1 - survival[3]);
  });

  it("within its own estimate for a large book, whose tables all come from one series", () => {
    const survival = survivalFromZero((k) => exponentialCdf(500 * k, 620 * k), 2);
    const model = "claims=Exp(1); claim rate=500; premium=620; review=1";
    const error = Object.fromEntries(RUINEXPLAIN(0, model, 2))["Estimated error"];
    expect(Math.abs(cell(RUINPROB(0, model, 2)) - (1 - survival[2]))).toBeLessThan(error + 1e-12);
    expect(error).toBeGreaterThan(1e-10 * (1 - survival[2]));
  });

  it("for a volatility with no drift, where it is a binomial coefficient", () => {
    expectNear(RUINPROB(0, "volatility=3; premium=0; review=0.5", 5), 1 - 184756 / 4 ** 10);
  });

  it("for gains like the claims and a volatility, where it is the same", () => {
    const model = "claims=Exp(1); claim rate=2; gains=Exp(1); gain rate=2; volatility=1; premium=0; review=1";
    expectNear(RUINPROB(0, model, 3), 1 - 20 / 4 ** 3);
  });

  describe.each([
    ["claims=Exp(1); claim rate=2; premium=4; review=1", (k) => exponentialCdf(2 * k, 4 * k)],
    ["claims=Constant(1); claim rate=2; premium=3.5; review=1", (k) => sum(countLaw(2 * k, Math.floor(3.5 * k) + 1))],
  ])("for ever, with %s", (model, noLossAfter) => {
    const survival = survivalFromZero(noLossAfter, 80);
    const mean = (f) => sum(survival.slice(1).map((left, k) => (survival[k] - left) * f(k + 1)));
    const ruin = mean(() => 1);

    it("has its probability and its discounted one", () => {
      expectNear(RUINPROB(0, model), ruin);
      expectNear(
        GERBERSHIU(0, model, 0.1),
        mean((n) => Math.exp(-0.1 * n)),
      );
    });

    it("has the law of its time", () => {
      const first = mean((n) => n) / ruin;
      expectNear(RUINTIME(0, model), first);
      expectNear(RUINTIME(0, model, "sd"), Math.sqrt(mean((n) => (n - first) ** 2) / ruin));
      expect(cell(RUINTIME(0, model, "quantile", 0.95))).toBe(survival.findIndex((left) => 1 - left >= 0.95 * ruin));
    });
  });
});

describe("atoms are followed exactly", () => {
  it("a surplus of exactly 0 is no ruin, under a negative income too", () => {
    const model = "claims=Exp(1); claim rate=1; premium=0.1; expenses=0.2; review=1";
    expectNear(RUINPROB(0.3, model, 3), 1 - Math.exp(-3));
    expectNear(RUINPROB(0.299, model, 3), 1);
  });

  it("for a few heavy atoms on a span far too fine to be taken", () => {
    const model = "claims=Discrete([1, 2.27, 30.5], [6, 3, 1]); claim rate=1.5; premium=4.5485; review=1";
    const losses = lossesOf([1, 2.27, 30.5], [0.9, 0.45, 0.15], 10);
    expectNear(
      RUINPROB(0, model, 2),
      enumerated(
        0,
        2,
        (u) => u + 4.5485,
        () => losses,
      ),
      1e-4,
    );
  });

  it("with interest and growth", () => {
    const model = "claims=Constant(1); claim rate=1; premium=1.5; review=1; interest=0.05; growth=0.2";
    const advance = (u, k) => Math.exp(0.05) * u + 1.5 * Math.exp(0.2 * k);
    expectNear(
      RUINPROB(1, model, 4),
      enumerated(1, 4, advance, (k) => lossesOf([1], [Math.exp(0.2 * k)], 18)),
      1e-4,
    );
  });

  it("with gains, and a premium that falls at a threshold", () => {
    const model = "claims=Constant(2); claim rate=1; gains=Constant(1); gain rate=0.3; premium=IF(u<3, 3, 1); review=1";
    const losses = lossesOf([2, -1], [1, 0.3], 10);
    expectNear(
      RUINPROB(1, model, 3),
      enumerated(
        1,
        3,
        (u) => u + (u < 3 ? 3 : 1),
        () => losses,
      ),
      1e-4,
    );
  });

  it("for hundreds of claims of one size, with interest", () => {
    const losses = countLaw(300, 480).map((chance, x) => ({ x, chance }));
    expectNear(
      RUINPROB(20, "claims=Constant(1); claim rate=300; premium=310; interest=0.03; review=1", 2),
      enumerated(
        20,
        2,
        (u) => Math.exp(0.03) * u + 310,
        () => losses,
      ),
      1e-4,
    );
  });

  it("where tiny claims break each heavy run into many light ones", () => {
    // By carrying the surplus forward on bins of 0.002, with the tiny claims at their mean.
    const claims = "claims=Discrete([0.000189, 9.236], [0.404, 0.118]); claim rate=10.4";
    expectNear(RUINPROB(23.7, `${claims}; premium=31.2; review=0.456; interest=0.0398`, 18.25), 0.0771464, 1e-4);
  });

  it("under a volatility, where bad years spread them over hundreds of amounts", () => {
    const model = "claims=Constant(1); claim rate=8; rate cv=0.7; volatility=3; premium=11; review=1";
    expectNear(
      RUINPROB(0, model, 1),
      sum(countLaw(8, 300, 0.49).map((chance, n) => chance * normalTail((11 - n) / 3))),
    );
  });

  it("the steps of claims of one size outlast gains that may be 0", () => {
    const model = "claims=Constant(1); claim rate=12; gains=Exp(1); gain rate=0.5; premium=14.1; review=1";
    const gainsBelow = (x) => (x > 0 ? erlangTotal(countLaw(0.5, 30), 1, x).cdf : 0);
    const expected = sum(countLaw(12, 70).map((chance, n) => chance * gainsBelow(n - 14.1)));
    expectNear(RUINPROB(0, model, 1), expected, 1e-4);
  });

  it("no chance is lost where claims and gains have more sums than can be listed", () => {
    const data = `Empirical([${Array.from({ length: 240 }, (_, i) => Math.sqrt(i + 2.5).toFixed(9))}])`;
    const model = `claims=${data}; claim rate=0.2; gains=${data}; gain rate=0.2; premium=0; review=1`;
    // The loss is symmetric, and 0 only if the gains repeat the claims.
    const tied = Math.exp(-0.4) * (1 + 0.2 ** 2 / 240);
    expectNear(RUINPROB(0, model, 1), (1 - tied) / 2, 1e-4);
  });

  it("the deficit of a walk that falls by one at most is one", () => {
    const model = "gains=Constant(1); gain rate=2; claims=Constant(0); claim rate=1; premium=0; expenses=1; review=1";
    // The chance of ever falling by one solves q = exp(2 (q − 1)).
    const q = Array.from({ length: 200 }).reduce((x) => Math.exp(2 * (x - 1)), 0);
    expectNear(RUINPROB(3, model), q ** 4);
    expectNear(RUINDEFICIT(3, model), 1);
  });
});

describe("a diffuse loss", () => {
  it("over two reviews with interest and a premium in u is one integral", () => {
    const advance = (u) => Math.exp(0.1) * u + 2 + 1 / (1 + u);
    const counts = countLaw(2, 40);
    const above = (x) => erlangTotal(counts, 1, x).survival;
    const density = (x) => sum(countLaw(x || 1e-300, 39).map((chance, n) => chance * counts[n + 1]));
    const z = advance(3);
    const expected =
      above(z) + counts[0] * above(advance(z)) + integral((x) => density(x) * above(advance(z - x)), 0, z, 200);
    expectNear(RUINPROB(3, "claims=Exp(1); claim rate=2; premium=2+1/(1+u); interest=0.1; review=1", 2), expected);
  });

  it("with no drift has the mean deficit sd / √2 from 0, by Spitzer's formula", () => {
    expectNear(RUINDEFICIT(0, "volatility=2; premium=0; review=1"), Math.SQRT2);
  });

  it("pays exp(Ry) back as exp(−Ru), by Wald's identity, in the far tail too", () => {
    const model = "claims=Exp(1); claim rate=3; premium=4; review=1";
    expectNear(ADJCOEF(model), 0.25, 1e-10);
    for (const u of [0, 20, 150]) expectNear(GERBERSHIU(u, model, 0, "EXP(y/4)"), Math.exp(-u / 4));
  });

  it("has a deficit whose quantile leaves the right share of ruin beyond it", () => {
    const model = "claims=Gamma(2, 1); claim rate=40; loading=0.2; review=1";
    const quantile = cell(RUINDEFICIT(5, model, "quantile", 0.9));
    expectNear(GERBERSHIU(5, model, 0, `1-(y<=${quantile})`), 0.1 * cell(RUINPROB(5, model)));
  });

  it("pays a capped penalty as a layer of the total, where only the first review counts", () => {
    const model = "claims=Pareto(1.3, 1); claim rate=2; premium=9; review=1";
    const layer = cell(RUINTOTAL(model, "stoploss", 12)) - cell(RUINTOTAL(model, "stoploss", 17));
    expectNear(GERBERSHIU(3, model, 25, "MIN(y, 5)"), Math.exp(-25) * layer);
  });

  it("with an all but infinite mean is ruined for ever as under continuous watch, from far out", () => {
    // The Pollaczek-Khinchine series tends to Mittag-Leffler's function. The ladder heights' tail is (1 + u)^−0.1.
    const odds = (Math.exp(gammaln(0.9)) * 1e7 ** -0.1) / 0.5;
    const term = (k) => (-((-odds) ** k) * Math.exp(gammaln(k / 10)) * Math.sin((Math.PI * k) / 10)) / Math.PI;
    const expected = sum(Array.from({ length: 20 }, (_, k) => term(k + 1)));
    expectNear(RUINPROB(1e7, "claims=Pareto(1.1, 1); claim rate=1; loading=0.5; review=1"), expected, 2e-5);
  });
});

describe("the tests of ruin", () => {
  const BOOK = "claims=Exp(1); claim rate=1; premium=1.25";

  it("one review's capital is the value at risk less the income, or 0", () => {
    const model = "claims=Lognormal(0, 1.5); claim rate=40; rate cv=0.2; premium=150; review=1";
    expectNear(RUINCAPITAL(0.005, model, 1.7), cell(RUINTOTAL(model, "quantile", 0.995)) - 150);
    expect(cell(RUINCAPITAL(0.5, model, 1))).toBe(0);
    expectNear(RUINPREMIUM(0.005, model, 20, 1), cell(RUINTOTAL(model, "quantile", 0.995)) - 20);
  });

  it("ruin at reviews stays below continuous ruin, and approaches it as the interval shrinks", () => {
    const gaps = [1, 0.1, 0.01].map((review) => 0.8 * Math.exp(-1) - cell(RUINPROB(5, `${BOOK}; review=${review}`)));
    expect(gaps[2]).toBeGreaterThan(0);
    expect(gaps[2]).toBeLessThan(gaps[1] / 8);
    expect(gaps[1]).toBeLessThan(gaps[0] / 8);
  });

  it("do not depend on the units", () => {
    const scaled = "claims=Exp(mean=2m); claim rate=12; premium=30m; review=1/12";
    expectNear(RUINPROB(4e6, scaled, 0.5), cell(RUINPROB(2, `${BOOK}; review=1`, 6)), 1e-8);
  });

  it("growth over many reviews tends to none", () => {
    const model = "claims=Gamma(2, 1); claim rate=60; loading=0.1; review=1";
    const [less, more] = [-1e-5, 1e-5].map((growth) => cell(RUINPROB(20, `${model}; growth=${growth}`, 13)));
    expectNear(RUINPROB(20, model, 13), (less + more) / 2, 1e-7);
  });

  it("ruin is certain without a net profit, and never by oscillation", () => {
    expect(cell(RUINPROB(50, "claims=Exp(1); claim rate=1; loading=0; review=1"))).toBe(1);
    expect(cell(RUINPROB(0, `${BOOK}; volatility=1; review=1`, 3, "oscillation"))).toBe(0);
  });

  it.each([
    [() => RUINPROB(1, `${BOOK}; review=1`, 0.9), /before the first review/],
    [() => RUINPROB(1, `${BOOK}; review=1`, 10001), /limit is 10,000/],
    [() => RUINPROB(1, `${BOOK}; review=1; growth=0.1`), /finite horizon/],
    [() => RUINPROB(1, `${BOOK}; review=1; dividend barrier=5`, 2), /barrier/],
    [() => RUINPROB(1, "claims=Exp(1); interarrival=Erlang(2, 2); premium=2; review=1", 2), /not Poisson/],
    [() => GERBERSHIU(1, `${BOOK}; review=1`, 0, "x"), /penalty in x/],
    [() => GERBERSHIU(1, `${BOOK}; review=1`, 0, "EXP(2*y)"), /infinite/],
    [() => RUINTIME(1, "claims=Exp(1); claim rate=1; loading=0; review=1"), /infinite/],
  ])("refuses what has no number (%#)", (call, message) => expect(call).toThrow(message));
});

import { expect, it } from "vitest";
import { RUINSIM } from "../../../functions/worksheet";
import { expectClose } from "../../support/close";
import { expectSolves, firstClaim } from "./ask";

/** The gambler's ruin: steps of 1, upwards 1.5 times as often as downwards. */
const gambler = (u: number) => (2 / 3) ** (Math.floor(u) + 1);

it("solves a premium against claims of 0 or 2", () => {
  expectSolves(["claims=Discrete([0, 2], [0.6, 0.4]); interarrival=Constant(1); premium=1"], [0, 0.5, 1, 100], gambler);
});

it("solves unit gains against unit claims", () => {
  expectSolves(["claims=Constant(1); claim rate=1; gains=Constant(1); gain rate=1.5"], [0, 0.999, 1, 10], gambler);
});

/** E[exp(−δT)], by carrying the law of the whole claims paid from one period to the next. */
function byRecursion(claims: number[], premium: number, delta: number, u: number): number {
  let [alive, total] = [[1], 0];
  for (let period = 1; period * delta < 30; period++) {
    const next = new Array(alive.length + Math.max(...claims)).fill(0);
    alive.forEach((mass, paid) => claims.forEach((claim) => (next[paid + claim] += mass / claims.length)));
    const ruined = next.splice(Math.floor(u + period * premium) + 1);
    total += Math.exp(-delta * period) * ruined.reduce((sum, mass) => sum + mass, 0);
    alive = next;
  }
  return total;
}

it("follows the jumps of φ when premium and claims share no lattice", () => {
  const solution = firstClaim("claims=Discrete([1, 2, 5]); interarrival=Constant(1); premium=SQRT(8)", 0.1);
  for (const u of [0, 0.5, 2.17, 2.18, 10]) {
    const { value, error } = solution.at(u);
    expect(error).toBeLessThan(1e-4 * value);
    expect(Math.abs(value - byRecursion([1, 2, 5], Math.sqrt(8), 0.1, u))).toBeLessThan(error);
  }
});

/** E[exp(−δT)] at whole surpluses, for whole claims and premiums, by iterating the equation of the first claim. */
function byIteration(claims: number[], premium: number, delta: number, top: number): Float64Array {
  const counts = new Map<number, number>();
  claims.forEach((claim) => counts.set(claim, (counts.get(claim) ?? 0) + 1));
  let phi = new Float64Array(top);
  for (let round = 0; round * delta < 25; round++) {
    const next = new Float64Array(top);
    for (const [claim, count] of counts) {
      const weight = (Math.exp(-delta) * count) / claims.length;
      for (let u = 0, left = premium - claim; u < top && left < top; u++, left++)
        next[u] += weight * (left < 0 ? 1 : phi[left]);
    }
    phi = next;
  }
  return phi;
}

it("reaches 1e-6 for data with a constant wait", () => {
  const whole = Array.from({ length: 750 }, (_, i) => Math.round(100 * ((i + 0.5) / 750) ** -0.4));
  // These pairs lie on no lattice, but it takes many claims to move a surplus across a jump from halfway between two.
  const claims = whole.flatMap((claim, i) => [claim - 0.1 * Math.sin(i), claim + 0.1 * Math.sin(i)]);
  const solution = firstClaim(`claims=Discrete([${claims}]); interarrival=Constant(1); premium=180`, 0.2);
  const { value, error } = solution.at(500.5);
  expect(error).toBeLessThan(1e-6 * value);
  expectClose(value, byIteration(whole, 180, 0.2, 4000)[500], 1e-6);
});

it("takes gains with a density between discrete waits and claims, at a jump of φ too", () => {
  const model =
    "claims=Discrete([0.5, 1.3, 4.1], [5, 3, 1]); interarrival=Discrete([0.5, 1.3, 4.1], [5, 3, 1]); " +
    "gains=Pareto1(2.5, 0.6); gain rate=0.1; premium=1.2";
  const { value, error } = firstClaim(model).at(0.7);
  const [[estimate, standardError]] = RUINSIM(0.7 + 1e-9, model, null, null, 4000, 1) as number[][];
  expect(error).toBeLessThan(1e-6 * value);
  expect(Math.abs(value - estimate)).toBeLessThan(4 * standardError);
});

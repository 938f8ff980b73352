import { cached } from "../../cache";
import type { Distribution } from "../../distributions/distribution";
import { laplaceRemainder } from "../../distributions/laplace";
import type { Model } from "../../model/model";
import { type Complex, abs, add, complex, conj, div, expm1, log, mul, neg, scale, sub } from "../../numerics/complex";
import { nodeOf } from "../../numerics/inversion/contour";
import type { DoubleTransform, NodeGrid } from "../../numerics/inversion/space-series";
import { sequenceOf } from "../../numerics/lattice/fft";
import { approximate } from "../../numerics/piecewise";
import type { Cumulant } from "../cumulant";

// φ(u) = E[exp(−δT)] is the chance that the largest loss M, up to a killing at the rate δ, exceeds u. So
// φ̂(s) = (1 − G(s)) / s, where G(s) = E[exp(−sM)] is a Wiener-Hopf factor of a function F on the imaginary axis:
//   F(z) = δ − κ(z) for a Lévy process, and F(z) = 1 − E[exp(−δW − z · (claim − income over the wait W))] otherwise.
// Cauchy's integral gives the factor (Baxter and Donsker, 1957; Spitzer, 1957):
//   ln G(s) = 1/(2π) ∫ ln(F(iy) / F(0)) · is / (y (s − iy)) dy.
// It is taken by the trapezoidal rule in ln |y|, whose steps grow at both ends (Takahasi and Mori, 1974).
// lattice-transform finds the same factor by the FFT, but must resolve single claims. For one surplus it took 5 times as
// long at 230 lognormal claims, and it declines 1,000.

/**
 * The step in ln |y|, over the least angle between a node and the imaginary axis. The rule's error at a node is
 * exp(−2π · its angle / step), and the taper gives the last nodes no weight.
 */
const STEP_PER_ANGLE = 0.37;
/** Each level takes this part of the last one's step per angle, so that the rule's error falls too. */
const FINER = 0.9;
/** More would take seconds. That happens when the scales of surplus, horizon and claim lie a dozen decades apart. */
const MOST_EVEN_STEPS = 4000;
/** At the ends, the steps grow by a factor of e over this many points. */
const STRETCH = 10;
/** The upper end reaches this many factors of e further, where the integrand has fallen as 1 / y. */
const UPPER_REACH = 30;
/** At 0 a heavy tail makes it fall slowly. The reach there grows with the nodes, so what is left out shows in the levels. */
const REACH_PER_COLUMN = 0.5;
/** Even steps go on to this many radians over a typical claim. Atoms and kinks make F turn for longer. */
const RADIANS = { smooth: 3, rough: 40 };
/** Of ln G, for a single claim before the killing. The claims and the income cancel as the root of their number. */
const ROUNDING = 4e-15;
/** Of a tabulated transform at the ends of its panels, where it is worst; as tight as its own rounding allows. */
const TABLE_TOLERANCE = 2e-14;

/** F(iy) as a function of δ, for the δ of one real part. */
export type WienerHopfSymbol = (y: number, realDelta: number) => (delta: Complex) => Complex;

/** Atoms, kinks and a least amount make a transform turn for ever along a vertical line, which no table follows. */
export const hasSmoothTransform = ({ min, max, kinks, atoms }: Distribution): boolean =>
  min === 0 && max === Infinity && kinks.length === 0 && atoms.values.length === 0;

/** E[exp(−sW)] − 1 for s with one real part. Its interpolant is far cheaper than the sum over a density's pieces. */
const remainderOnLine = cached(4, (law: Distribution, re: number): ((s: Complex) => Complex) => {
  const plan = { unit: re, tolerance: TABLE_TOLERANCE, breaks: [], splitBudget: 20 };
  const table = approximate((im) => laplaceRemainder(law, complex(re, im), 1), plan);
  return ({ im }) => (im < 0 ? conj(table.at(-im)) : table.at(im));
});

/** 1 less the product of two transforms, from what each exceeds 1 by. */
export const stepSymbol = (claim: Complex, wait: Complex): Complex => neg(add(add(claim, wait), mul(claim, wait)));

/** It is divided by a part of the other factor, so that without a volatility it tends to 1. `events` is the rate of all jumps. */
export const levySymbol =
  (cumulant: Cumulant, events: number): WienerHopfSymbol =>
  (y) => {
    const [kappa, between] = [cumulant.at(complex(0, y)), complex(events, -Math.max(cumulant.premium, 0) * y)];
    return (delta) => div(sub(delta, kappa), add(delta, between));
  };

export const renewalSymbol =
  ({ claims, gains }: Model, waits: Distribution, premium: number): WienerHopfSymbol =>
  (y, realDelta) => {
    const claim = laplaceRemainder(claims, complex(0, y), 1);
    const fromGains = gains && scale(laplaceRemainder(gains.sizes, complex(0, -y), 1), gains.rate);
    const income = add(complex(0, premium * y), fromGains ?? complex(0));
    const ofWait =
      !gains && hasSmoothTransform(waits)
        ? remainderOnLine(waits, realDelta)
        : (s: Complex) => laplaceRemainder(waits, s, 1);
    return (delta) => stepSymbol(claim, ofWait(sub(delta, income)));
  };

/**
 * Points y of both signs, and their weights sign(y) · d ln |y| / (2π). Steps are even wherever F may turn sharply. It is
 * empty if that would take too many.
 */
function meshOf(
  model: Model,
  premium: number,
  { time, space, rows, columns, level }: NodeGrid,
  atZero: boolean,
): { y: number; weight: number }[] {
  const { claims, compound, waits, gains, claimRate } = model;
  const [delta, s] = [nodeOf(time, rows), nodeOf(space, columns)];
  const speed = Math.abs(premium) + claimRate * claims.typical + (gains ? gains.rate * gains.sizes.typical : 0);
  const low = Math.min(s.re, delta.re / speed);
  const laws = [...(compound?.streams.map(({ sizes }) => sizes) ?? [claims]), waits, gains?.sizes];
  // At a surplus of 0 the integrand of a law with atoms goes on turning beyond any even steps.
  if (atZero && laws.some((law) => law && law.atoms.values.length > 0)) return [];
  const radians = laws.every((law) => !law || hasSmoothTransform(law)) ? RADIANS.smooth : RADIANS.rough;
  const high = 1.5 * Math.max(s.im, premium > 0 ? delta.im / premium : 0, radians / claims.typical);
  const step = (STEP_PER_ANGLE * FINER ** level * s.re) / s.im;
  const even = Math.ceil(Math.log(high / low) / step);
  if (!(even <= MOST_EVEN_STEPS)) return [];
  const [lower, upper] = [REACH_PER_COLUMN * columns, atZero ? REACH_PER_COLUMN * columns : UPPER_REACH].map((reach) =>
    Math.ceil(STRETCH * Math.log(reach / (STRETCH * step))),
  );
  return Array.from({ length: lower + even + upper }, (_, i) => i - lower).flatMap((n) => {
    const [above, below] = [Math.exp((n - even) / STRETCH), Math.exp(-n / STRETCH)];
    const y = low * Math.exp(step * (n + STRETCH * (above - below)));
    const weight = (step * (1 + above + below)) / (2 * Math.PI);
    return [
      { y, weight },
      { y: -y, weight: -weight },
    ];
  });
}

function dot(a: Float64Array, b: Float64Array): Complex {
  let re = 0;
  let im = 0;
  for (let i = 0; i < a.length; i += 2) {
    re += a[i] * b[i] - a[i + 1] * b[i + 1];
    im += a[i] * b[i + 1] + a[i + 1] * b[i];
  }
  return { re, im };
}

/**
 * For ruin by any cause, with a constant premium and no dependence. With `atZero` it is the transform of the constant
 * φ(0) = 1 − G(∞). That integrand may fall as slowly at the upper end as at the lower.
 */
export function factoredTransform(
  model: Model,
  premium: number,
  symbol: WienerHopfSymbol,
  atZero: boolean,
): DoubleTransform["on"] {
  return (grid) => {
    const { time, space, columns } = grid;
    const [mesh, realDelta] = [meshOf(model, premium, grid, atZero), nodeOf(time, 0).re];
    if (mesh.length === 0) return () => Infinity;
    const [atOrigin, symbols] = [symbol(0, realDelta), mesh.map(({ y }) => symbol(y, realDelta))];
    const nodes = Array.from({ length: 2 * columns - 1 }, (_, i) => nodeOf(space, i - columns + 1));
    // As s grows, the y beyond it add minus half of the logarithm's limit, for which the last two points stand.
    const limit = (i: number): Complex => complex(i < mesh.length - 2 ? 0 : -1 / 4, mesh[i].weight);
    const kernels = atZero
      ? [sequenceOf(mesh.length, limit)]
      : nodes.map((s) =>
          sequenceOf(mesh.length, (i) =>
            div(scale(complex(-s.im, s.re), mesh[i].weight), complex(s.re, s.im - mesh[i].y)),
          ),
        );
    const rounding = ROUNDING * Math.sqrt(1 + model.claimRate / realDelta);
    const squares = nodes.reduce((sum, s) => sum + (rounding / abs(s)) ** 2, 0);
    return (j, row) => {
      const delta = nodeOf(time, j);
      const origin = atOrigin(delta);
      const logs = sequenceOf(mesh.length, (i) => log(div(symbols[i](delta), origin)));
      const tails = kernels.map((kernel) => neg(expm1(dot(kernel, logs))));
      row.set(sequenceOf(nodes.length, (i) => div(tails[atZero ? 0 : i], nodes[i])));
      return squares;
    };
  };
}

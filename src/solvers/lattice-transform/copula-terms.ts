import { cached, memoised } from "../../cache";
import type { Distribution } from "../../distributions/distribution";
import { forEachMassOf } from "../../distributions/lattice-law";
import type { Model } from "../../model/model";
import { gaussRule } from "../../numerics/gauss";
import { CUBIC, QUADRATIC, Stencil } from "../../numerics/lattice/stencil";

// A copula's density less 1, as a short sum of products g(a) · h(b) in the ranks a of the wait and b of the claim. It is
// tabulated at even steps of ln(rank / (1 − rank)), in which its corners are smooth, and the products are taken out by
// Gaussian elimination with complete pivoting (Townsend and Trefethen, 2013). A joint density has a copula too.

/** Ranks count from exp(−this) to 1 − exp(−this), beyond which lies less than any tolerance. The table goes a little further. */
const REACH = 29;
const TABLE_END = REACH + 2;
const STENCIL = new Stencil(10);
/** At level 0. Each level lessens both errors severalfold, so that the refinement sees them, until they are negligible. */
const FIRST = { step: 0.35, tolerance: 3e-6 };
const LAST_LEVEL = 4;
/** A copula that needs more products lies close to a curve, and is left to the solver. */
const MOST_TERMS = 128;
/** In widths of the lattice. An amount below this is as good as 0. */
const NEAR_ZERO = 1e-30;

/** The values of one factor of each product, at the points of the table. */
type CopulaFactors = readonly Float64Array[];

const rankAt = (logit: number): number => 1 / (1 + Math.exp(-logit));

/** The density at two logits. Undefined where the model has no copula, or one that jumps. */
function copulaOf({ dependence, claims }: Model, waits: Distribution): ((x: number, y: number) => number) | undefined {
  if (dependence?.kind === "copula") return (x, y) => dependence.density(rankAt(x), rankAt(-x), rankAt(y), rankAt(-y));
  if (dependence?.kind !== "joint" || dependence.bands || dependence.switches.length > 0) return undefined;
  const [wait, claim] = [waits, claims].map((law) =>
    memoised((logit) => {
      const amount = logit < 0 ? law.quantile(rankAt(logit)) : law.upperQuantile(rankAt(-logit));
      return { amount, density: law.density(amount) };
    }),
  );
  return (x, y) => dependence.density(wait(x).amount, claim(y).amount) / wait(x).density / claim(y).density;
}

const termsOf = cached(8, (model: Model, waits: Distribution, level: number): CopulaFactors[] | undefined => {
  const copula = copulaOf(model, waits);
  if (!copula) return undefined;
  const steps = Math.ceil(((2 * TABLE_END) / FIRST.step) * 2 ** (level / 3));
  const logits = new Float64Array(steps + 1).map((_, i) => TABLE_END * ((2 * i) / steps - 1));
  // An entry counts by its mass, and by more among short waits and large claims, of which rare ruin is made.
  const [ofWait, ofClaim] = [1, -1].map((side) => logits.map((x) => Math.sqrt(rankAt(side * x)) * rankAt(-side * x)));
  const rest = Array.from(logits, (x) => logits.map((y) => copula(x, y) - 1));
  const terms: Float64Array[][] = [[], []];
  while (terms[0].length <= MOST_TERMS) {
    let [largest, pivotRow, pivotColumn] = [0, 0, 0];
    for (let i = 0; i <= steps; i++) {
      for (let j = 0; j <= steps; j++) {
        const size = Math.abs(rest[i][j]) * ofWait[i] * ofClaim[j];
        if (!(size < Infinity)) return undefined;
        if (size > largest) [largest, pivotRow, pivotColumn] = [size, i, j];
      }
    }
    if (terms[0].length > 0 && largest < FIRST.tolerance / 4 ** level) return terms;
    const h = rest[pivotRow].slice();
    const g = Float64Array.from(rest, (row) => row[pivotColumn] / h[pivotColumn]);
    for (let i = 0; i <= steps; i++) for (let j = 0; j <= steps; j++) rest[i][j] -= g[i] * h[j];
    terms[0].push(g);
    terms[1].push(h);
  }
  return undefined;
});

/** The factors of the waits and of the claims. Undefined if they would be too many. */
export const copulaTermsOf = (model: Model, waits: Distribution, level: number): CopulaFactors[] | undefined =>
  termsOf(model, waits, Math.min(level, LAST_LEVEL));

const logitOf = (below: number, above: number): number =>
  Math.max(-REACH, Math.min(REACH, Math.log(Math.max(below, 0) / above)));

/** The mean of each factor over the ranks between two logits, or its value where they are equal. */
function meansOf(factors: CopulaFactors, low: number, high: number): Float64Array {
  const means = new Float64Array(factors.length);
  const { nodes, weights } = gaussRule(high > low ? STENCIL.points : 1);
  const panels = Math.max(1, Math.ceil(high - low));
  let total = 0;
  for (let i = 0; i < panels * nodes.length; i++) {
    const logit = low + ((high - low) * (Math.floor(i / nodes.length) + nodes[i % nodes.length])) / panels;
    const position = ((factors[0].length - 1) * (logit / TABLE_END + 1)) / 2;
    const [first, mass] = [STENCIL.firstAround(position), weights[i % nodes.length] * rankAt(logit) * rankAt(-logit)];
    const shares = STENCIL.weightsAt(position, first);
    for (let r = 0; r < means.length; r++) {
      for (let j = 0; j < shares.length; j++) means[r] += mass * shares[j] * factors[r][first + j];
    }
    total += mass;
  }
  return means.map((sum) => sum / total);
}

/** The lattice masses of min(Y, cap), weighted by each factor at the rank of Y. An atom has a whole range of ranks. */
export function weightedMasses(law: Distribution, factors: CopulaFactors, width: number, cap: number): Float64Array[] {
  const atoms = new Map(Array.from(law.atoms.values, (value, i) => [value, law.atoms.weights[i]]));
  const masses = factors.map(() => new Float64Array(Math.ceil(cap / width) + 3));
  const take = (y: number, mass: number): void => {
    const [below, above, atom] = [
      law.cdf(y || NEAR_ZERO * width),
      law.survival(y || NEAR_ZERO * width),
      atoms.get(y) ?? 0,
    ];
    const [low, high] = [y > 0 ? logitOf(below - atom, above + atom) : -REACH, y < cap ? logitOf(below, above) : REACH];
    const stencil = y < width ? QUADRATIC : CUBIC;
    meansOf(factors, low, high).forEach((mean, r) => stencil.share(masses[r], y / width, mass * mean));
  };
  forEachMassOf(law, width, cap, take);
  // What lies at a pole.
  take(0, law.cdf(NEAR_ZERO * width) - law.cdf(0));
  return masses;
}

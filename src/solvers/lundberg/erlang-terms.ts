import { lazy } from "../../cache";
import type { Phases } from "../../distributions/distribution";
import { type Complex, ONE, abs, complex, div, exp, log, log1p, scale } from "../../numerics/complex";
import { RationalTransform } from "./rational-transform";
import type { PhaseTransform, Pole, TransformValue } from "./transform";
import { isSamePole } from "./triangular";

/** weight · (rate / (rate − z))^shape, whose pole is the rate and has the shape as its order. */
interface ErlangTerm extends Pole {
  readonly weight: number;
}

/** Up to this shape, multiplying costs less than a logarithm and loses no more. */
const MULTIPLIED = 4;

/** Terms whose poles may cancel, or differ by rounding alone, need the care of the general form. */
const mayClash = (a: ErlangTerm, b: ErlangTerm): boolean =>
  a.at.re === b.at.re ? a.weight * b.weight < 0 : isSamePole(a.at, b.at, 0);

/** The transform as a sum of such terms, where the phases are plain chains of one rate each, in their order. */
function erlangTermsOf({ initial, rates, exit }: Phases): ErlangTerm[] | undefined {
  const terms: ErlangTerm[] = [];
  for (let i = exit.length - 1, passed = 0, order = 0; i >= 0; i--) {
    const row = rates[i];
    for (let j = 0; j < row.length; j++) if (row[j] !== 0 && j !== i && j !== i + 1) return undefined;
    const isLast = i + 1 === row.length || row[i + 1] === 0;
    if (!isLast && (exit[i] !== 0 || rates[i + 1][i + 1] !== row[i])) return undefined;
    passed = isLast ? exit[i] / -row[i] : passed * (row[i + 1] / -row[i]);
    order = isLast ? 1 : order + 1;
    const term = { at: complex(-row[i]), order, weight: passed * initial[i] };
    if (term.weight === 0) continue;
    for (const other of terms) if (mayClash(term, other)) return undefined;
    terms.unshift(term);
  }
  return terms;
}

/** The sum at z. A long chain goes through its logarithm, so that the rounding of one stage is not repeated in all. */
function erlangSum(terms: readonly ErlangTerm[], z: Complex): TransformValue {
  const value = { re: 0, im: 0 };
  const slope = { re: 0, im: 0 };
  let size = 0;
  for (let i = 0; i < terms.length; i++) {
    const { weight, order, at } = terms[i];
    const rate = at.re;
    const inverse = div(ONE, complex(rate - z.re, -z.im));
    let re = weight;
    let im = 0;
    let roundings = order;
    if (order <= MULTIPLIED) {
      for (let k = 0; k < order; k++) {
        const nextRe = (re * inverse.re - im * inverse.im) * rate;
        im = (re * inverse.im + im * inverse.re) * rate;
        re = nextRe;
      }
    } else {
      const isSmall = abs(z) < rate / 2;
      const stage = isSmall ? scale(log1p(complex(-z.re / rate, -z.im / rate)), -1) : log(scale(inverse, rate));
      const power = exp(scale(stage, order));
      re = weight * power.re;
      im = weight * power.im;
      roundings = 1 + order * (abs(stage) + (isSmall ? 0 : 1));
    }
    value.re += re;
    value.im += im;
    slope.re += order * (re * inverse.re - im * inverse.im);
    slope.im += order * (re * inverse.im + im * inverse.re);
    size += roundings * (Math.abs(re) + Math.abs(im));
  }
  return { value, slope, error: Number.EPSILON * size };
}

/** Mixtures of Erlang laws, the commonest rational ones, have their poles and values without a triangular form. */
export function phaseTransform(phases: Phases): PhaseTransform {
  const terms = erlangTermsOf(phases);
  if (!terms) return new RationalTransform(phases);
  const general = lazy(() => new RationalTransform(phases));
  return {
    mass: terms.reduce((sum, { weight }) => sum + weight, 0),
    poles: terms,
    poleError: 0,
    at: (z) => erlangSum(terms, z),
    remainder: (z, order) => general().remainder(z, order),
    deflated: (z, poles) => general().deflated(z, poles),
  };
}

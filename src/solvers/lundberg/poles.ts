// The poles of a rational transform. Phases need not be minimal, so each order is read from the Laurent series.
import { type Complex, ZERO, abs, add, div, mul, scale, sub } from "../../numerics/complex";
import type { PhaseTransform, Pole } from "./transform";
import { type TriangularForm, isSamePole } from "./triangular";

/** A coefficient this small beside the terms that made it is a cancellation. */
const CANCELLED = 3e-14;

/** The most phases with this pole that any one path passes through. */
function longestRun({ initial, poles, links, exit }: TriangularForm, pole: Complex): number {
  const runs = poles.map(() => -Infinity);
  let longest = 0;
  for (let i = poles.length - 1; i >= 0; i--) {
    if (abs(exit[i]) > 0) runs[i] = 0;
    for (const { to } of links[i]) runs[i] = Math.max(runs[i], runs[to]);
    if (poles[i] === pole) runs[i]++;
    if (abs(initial[i]) > 0) longest = Math.max(longest, runs[i]);
  }
  return longest;
}

/** The coefficients of a series, with the sums of the sizes of the terms behind each. */
interface Series {
  readonly values: Complex[];
  readonly sizes: number[];
}

const emptySeries = (length: number): Series => ({
  values: Array<Complex>(length).fill(ZERO),
  sizes: Array<number>(length).fill(0),
});

function addMultiple(target: Series, source: Series, factor: Complex): void {
  source.sizes.forEach((size, k) => {
    if (size === 0) return;
    target.values[k] = add(target.values[k], mul(factor, source.values[k]));
    target.sizes[k] += abs(factor) * size;
  });
}

/** series / (distance + unit · x). */
function divided({ values, sizes }: Series, distance: Complex, unit: number): Series {
  const result = emptySeries(values.length);
  for (let k = 0; k < values.length; k++) {
    if (abs(distance) === 0) {
      result.values[k] = scale(values[k + 1] ?? ZERO, 1 / unit);
      result.sizes[k] = (sizes[k + 1] ?? 0) / unit;
    } else {
      result.values[k] = div(sub(values[k], scale(result.values[k - 1] ?? ZERO, unit)), distance);
      result.sizes[k] = (sizes[k] + unit * (result.sizes[k - 1] ?? 0)) / abs(distance);
    }
  }
  return result;
}

/** The order of a pole: the longest run, less the leading terms of the Laurent series that cancel between paths. */
function orderOf(form: TriangularForm, pole: Complex): number {
  const { initial, poles, links, exit } = form;
  const run = longestRun(form, pole);
  const others = poles.filter((other) => other !== pole);
  const isAlone = others.length === poles.length - 1 && links.every((row) => row.length === 0);
  if (run === 0 || others.length === 0 || isAlone) return run;
  // The series is in x = (pole − z) / unit, from the power −run up.
  const unit = Math.min(abs(pole), ...others.map((other) => abs(sub(other, pole))));
  const phases: Series[] = [];
  const total = emptySeries(2 * run);
  for (let i = poles.length - 1; i >= 0; i--) {
    const onward = emptySeries(2 * run);
    [onward.values[run], onward.sizes[run]] = [exit[i], abs(exit[i])];
    for (const { to, rate } of links[i]) addMultiple(onward, phases[to], rate);
    phases[i] = divided(onward, sub(poles[i], pole), unit);
    addMultiple(total, phases[i], initial[i]);
  }
  let lost = 0;
  while (lost < run && abs(total.values[lost]) < CANCELLED * total.sizes[lost] && total.sizes[lost] < Infinity) lost++;
  return run - lost;
}

export const polesOfForm = (form: TriangularForm): Pole[] =>
  Array.from(new Set(form.poles), (at) => ({ at, order: orderOf(form, at) }));

/** The poles of some transforms together, each with its highest order, slowest first. Some may be `known` already. */
export function polesOf(transforms: readonly Partial<PhaseTransform>[], known: readonly Pole[] = []): Pole[] {
  const found = known.slice();
  for (const { poles = [], poleError = 0 } of transforms) {
    for (const { at, order } of poles) {
      const place = found.findIndex((pole) => isSamePole(pole.at, at, poleError));
      if (order > (place < 0 ? 0 : found[place].order)) found[place < 0 ? found.length : place] = { at, order };
    }
  }
  return found.sort((a, b) => a.at.re - b.at.re || a.at.im - b.at.im);
}

/**
 * Poles that the smaller and the larger of two draws from a law are sure to have: its own, and each sum of two that no
 * other pair makes. Between close rates their residues can be so small that `orderOf` would take them to have cancelled.
 */
export function polesOfPairs(form: TriangularForm): Pole[] {
  // Eigenvalues are too uncertain to be matched with their sums.
  if (form.poleError > 0) return [];
  const own = polesOf([{ poles: polesOfForm(form) }]);
  const sums = own.flatMap((a, i) =>
    own.slice(0, i + 1).map((b) => ({ at: add(a.at, b.at), order: a.order + b.order - 1 })),
  );
  const isNew = (sum: Pole): boolean =>
    [...own, ...sums].every((other) => other === sum || !isSamePole(other.at, sum.at, 0));
  return [...own, ...sums.filter(isNew)];
}

/** Each pole as often as its order. */
export function repeated(poles: readonly Pole[]): Complex[] {
  const places: Complex[] = [];
  for (const { at, order } of poles) for (let k = 0; k < order; k++) places.push(at);
  return places;
}

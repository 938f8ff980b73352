import { cached } from "../../cache";
import type { Model } from "../../model/model";
import type { Complex } from "../../numerics/complex";
import { type Matrix, tabulate } from "../../numerics/linalg/matrix";
import { type Process, processOf } from "../process";
import { type TriangularChain, triangularChain } from "../process/triangular";
import type { Penalty, UpperBoundary } from "../question";
import { type PerLaw, type RenewalClaims, claimsOf, expectedPenalties } from "../claims";
import { type PanelCell, cellsOf } from "./cells";
import { type Convolution, convolutionOf } from "./convolution";
import { type DriftProfile, driftProfileOf } from "./drift-profile";
import { type GainConvolution, gainConvolution } from "./gains";

/** What does not depend on δ, the penalty or the upper boundary. */
export interface Tables {
  readonly model: Model;
  readonly process: Process;
  /** The phases of the wait. */
  readonly chain: TriangularChain;
  /** The chance of each state at time 0, as a map: see history.ts. */
  readonly start: Matrix;
  readonly claims: RenewalClaims;
  /** How many amounts have a chance of their own. */
  readonly atoms: number;
  readonly convolution: Convolution;
  readonly gains?: GainConvolution;
  readonly profile: DriftProfile;
  cellOn(from: number, to: number): PanelCell;
  /** The power of two next to a typical claim. */
  readonly unit: number;
  /** Claims and gains in a unit of time, and how often the Wiener term moves as far as a typical claim. */
  readonly eventRate: number;
}

/** Asks for the discounted payments at ruin and at the upper boundary. */
export interface Problem {
  readonly tables: Tables;
  readonly delta: Complex;
  /** ω for each law of claims. Absent when nothing is paid at ruin by a claim. */
  readonly atRuin?: PerLaw;
  /** Paid at ruin by oscillation. */
  readonly w0: number;
  readonly upper?: UpperBoundary;
}

/** The tables of a model take up to some tens of megabytes. */
const KEPT_MODELS = 2;

export const tablesOf = cached(KEPT_MODELS, (model: Model): Tables => {
  const process = processOf(model);
  const { waits, states, gainRate, diffusion } = process;
  const convolution = convolutionOf(waits.laws);
  const profile = driftProfileOf(model);
  const unit = 2 ** Math.round(Math.log2(profile.scale));
  return {
    model,
    process,
    chain: triangularChain(waits.initial, waits.rates, waits.exits),
    start: tabulate(1, states + 2, (_, j) => waits.initial[j] ?? 0),
    claims: claimsOf(model),
    atoms: model.waits ? model.claims.atoms.values.length : 0,
    convolution,
    gains: model.gains && gainConvolution(process.gain),
    profile,
    cellOn: cellsOf(profile, convolution),
    unit,
    eventRate: model.claimRate + gainRate + diffusion / unit / unit,
  };
});

export function paymentOf({ claims }: Tables, penalty: Penalty): PerLaw | undefined {
  if (claims.laws.length === 0 || (penalty.kind === "constant" && penalty.amount === 0)) return undefined;
  return expectedPenalties(claims, penalty);
}

/** The point masses of ω at an edge, if there are any. */
export const massesAt = ({ atRuin }: Problem, edge: number): readonly number[] | undefined =>
  atRuin?.impulse?.at === edge ? atRuin.impulse.masses : undefined;

export const levelOf = ({ upper }: Problem): number => upper?.level ?? Infinity;

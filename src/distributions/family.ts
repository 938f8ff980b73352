import { invalid } from "../errors";
import type { Distribution } from "./distribution";

export type RowsOfNumbers = readonly (readonly number[])[];
export type ParameterValue = number | readonly number[] | RowsOfNumbers;

export interface FamilyParameter {
  /** As typed in model text: lower case, without spaces. */
  readonly name: string;
  /** In the user's words, for a form. */
  readonly label: string;
  readonly kind: "number" | "list" | "matrix";
  /** Together the examples give a mean near 1. */
  readonly example: ParameterValue;
  /** Stretching the law by k multiplies an amount by k, divides a rate by k and adds ln k to a log. */
  readonly unit?: "amount" | "rate" | "log";
  readonly optional?: boolean;
}

/** A parameter's value once its law is stretched by a factor. */
export function stretchedValue(value: number, unit: FamilyParameter["unit"], factor: number): number {
  return unit ? { amount: value * factor, rate: value / factor, log: value + Math.log(factor) }[unit] : value;
}

/** One way to give a family's parameters. */
export interface FamilyForm {
  readonly parameters: readonly FamilyParameter[];
  /**
   * Takes finite values of the parameters' kinds, in their order, and undefined for an optional one left out.
   * Throws #VALUE!, naming the parameter, where they make no distribution.
   */
  create(values: readonly (ParameterValue | undefined)[]): Distribution;
}

export interface Family {
  readonly name: string;
  /** In the user's words, for a menu. */
  readonly label: string;
  readonly aliases: readonly string[];
  /** One sentence for the pane and the docs. */
  readonly summary: string;
  /** Parameters without names go by the first. */
  readonly forms: readonly FamilyForm[];
}

/** A form whose parameters are all numbers. */
export function numericForm(
  parameters: readonly Omit<FamilyParameter, "kind">[],
  create: (...values: number[]) => Distribution,
): FamilyForm {
  return {
    parameters: parameters.map((parameter) => ({ ...parameter, kind: "number" })),
    create: (values) => create(...(values as number[])),
  };
}

/** A form whose parameters are all numbers above 0. */
export function positiveForm(
  family: string,
  parameters: readonly Omit<FamilyParameter, "kind">[],
  create: (...values: number[]) => Distribution,
): FamilyForm {
  return numericForm(parameters, (...values) =>
    create(...values.map((value, i) => positive(family, parameters[i].name, value))),
  );
}

/** The parameters of a form by moments, with the example's standard deviation. */
export const meanAndSd = (example: number): Omit<FamilyParameter, "kind">[] => [
  { name: "mean", label: "mean", example: 1, unit: "amount" },
  { name: "sd", label: "standard deviation", example, unit: "amount" },
];

/** Beyond these, squares and reciprocals of a parameter leave the range of a double. */
const SMALLEST = 1e-100;
const LARGEST = 1e100;

export function positive(family: string, parameter: string, value: number): number {
  if (value >= SMALLEST && value <= LARGEST) return value;
  const wanted = value > 0 ? `between ${SMALLEST} and ${LARGEST}` : "above 0";
  throw invalid(`${family}'s ${parameter} is ${value}, and must be ${wanted}.`);
}

export function notNegative(family: string, parameter: string, value: number): number {
  if (value === 0) return 0;
  if (value > 0) return positive(family, parameter, value);
  throw invalid(`${family}'s ${parameter} is ${value}, which is negative. It must be 0 or more.`);
}

/** Probabilities typed to nine places or so pass, and are made to sum to 1 exactly. */
export function summingToOne(family: string, parameter: string, values: readonly number[]): number[] {
  const sum = values.reduce((total, value) => total + value, 0);
  if (Math.abs(sum - 1) <= 1e-8) return values.map((value) => value / sum);
  throw invalid(`${family}'s ${parameter} sum to ${Number(sum.toPrecision(12))}, and must sum to 1.`);
}

export function checkSameLength(family: string, lists: Readonly<Record<string, readonly unknown[]>>): void {
  const names = Object.keys(lists);
  const first = lists[names[0]].length;
  const second = lists[names[1]].length;
  if (first === 0) throw invalid(`${family}'s ${names[0]} are empty. Give a list such as [1, 2].`);
  if (first !== second)
    throw invalid(`${family} has ${first} ${names[0]} and ${second} ${names[1]}. Give as many of each.`);
}

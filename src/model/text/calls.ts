import { invalid } from "../../errors";
import { enclosed, splitOutside } from "./brackets";
import { folded, listed, quoted } from "./words";

/** One argument of a call. Its name is "" when it goes by position. */
export interface Given<Value> {
  readonly name: string;
  readonly value: Value;
}

/** `Name(a, b=…)` taken apart, the arguments still as text. */
export interface CallText {
  readonly name: string;
  readonly args: readonly Given<string>[];
}

const NAMED = /^(\p{L}[\p{L}\d _-]*)=(?!=)/u;

export function argumentOf(text: string): Given<string> {
  const named = NAMED.exec(text);
  return named ? { name: named[1].trim(), value: text.slice(named[0].length).trim() } : { name: "", value: text };
}

/** Takes a call apart, its separators being plain ones; undefined when the text is not one call. */
export function splitCall(text: string): CallText | undefined {
  const start = text.indexOf("(");
  const inside = start > 0 ? enclosed(text.slice(start), "(") : undefined;
  if (inside === undefined) return undefined;
  return { name: text.slice(0, start).trim(), args: inside.trim() ? splitOutside(inside, ",").map(argumentOf) : [] };
}

/** One way to give a family's parameters. */
export type Signature = readonly { readonly name: string; readonly optional?: boolean }[];

function refusal(family: string, signatures: readonly Signature[], fault: string): Error {
  const forms = signatures.map((signature) => `${family}(${signature.map(({ name }) => name).join(", ")})`);
  return invalid(`${family} ${fault}. Write ${listed(forms, "or")}.`);
}

/** The place of the first signature that has all these names. */
function signatureWith(family: string, signatures: readonly Signature[], names: readonly string[]): number {
  const has = (signature: Signature, name: string): boolean => signature.some((parameter) => parameter.name === name);
  const refuse = (fault: string): Error => refusal(family, signatures, fault);
  for (const [i, name] of names.entries()) {
    if (!signatures.some((signature) => has(signature, name))) throw refuse(`has no parameter ${quoted(name)}`);
    if (names.indexOf(name) < i) throw refuse(`has its ${name} given twice`);
  }
  const chosen = signatures.findIndex((signature) => names.every((name) => has(signature, name)));
  if (chosen < 0) throw refuse(`cannot take ${listed(names, "and")} together`);
  return chosen;
}

/**
 * Matches arguments to the first signature that has all their names; the unnamed ones fill the other parameters in
 * order. Returns that signature's place, and a value for each parameter unless it is optional and left out.
 */
export function bind<Value>(
  family: string,
  signatures: readonly Signature[],
  args: readonly Given<Value>[],
): { chosen: number; values: (Value | undefined)[] } {
  const names: string[] = [];
  const named: Given<Value>[] = [];
  const unnamed: Given<Value>[] = [];
  for (const arg of args) {
    (arg.name ? named : unnamed).push(arg);
    if (arg.name) names.push(folded(arg.name));
  }
  const chosen = names.length > 0 ? signatureWith(family, signatures, names) : 0;
  const values: (Value | undefined)[] = [];
  for (const { name, optional } of signatures[chosen]) {
    const given = names.includes(name) ? named[names.indexOf(name)] : unnamed.shift();
    if (!given && !optional) throw refusal(family, signatures, `lacks its ${name}`);
    values.push(given?.value);
  }
  if (unnamed.length === 0) return { chosen, values };
  const fault = "which is too many (a comma separates, unless the call has a semicolon)";
  throw refusal(family, signatures, `is given ${args.length} parameters, ${fault}`);
}

import { invalid, type RuinError } from "../errors";
import { ALTERNATIVES, KEY_TABLE, type KeyName, type KeyDeclaration } from "./key-table";
import { explained, folded, Names, quoted, tidy } from "./text/words";

export type { KeyName };

/** A key by itself, or after a line's name: `Motor.retention`. */
export type KeyPath = KeyName | `${string}.${KeyName}`;

export interface Key extends Required<KeyDeclaration> {
  readonly name: KeyName;
  /** Keys that cannot stand beside this one. */
  readonly alternatives: readonly KeyName[];
}

/** Every key of a model, in the order of canonical text. */
export const KEYS: readonly Key[] = (Object.keys(KEY_TABLE) as KeyName[]).map((name) => ({
  name,
  kind: "number",
  spellings: [],
  zeroIsBlank: false,
  none: 0,
  ...KEY_TABLE[name],
  alternatives: ALTERNATIVES.filter((pair) => pair.includes(name)).map(([a, b]) => (a === name ? b : a)),
}));

export const namesOfKeys = (keys: readonly Key[]): Names<Key> =>
  new Names(keys, ({ name, spellings }) => [name, ...spellings]);

const BY_SPELLING = namesOfKeys(KEYS);
const BY_NAME = new Map<string, Key>(KEYS.map((key) => [key.name, key]));

/** The key that a label names, in any of its spellings. */
export const keyOf = (label: string): KeyName | undefined => BY_SPELLING.find(label)?.name;

export const resemblesKey = (label: string): boolean => BY_SPELLING.nearest(label).close;

/** A line's name is empty for the company. */
export const keyPath = (line: string, name: KeyName): KeyPath => (line ? `${line}.${name}` : name);

/** A line's name as it is kept, with single spaces. */
export const tidyLineName = (typed: string): string => tidy(typed).replace(/\s+/g, " ");

/** What stands before the last point of a label or a path: a line's name, or "". */
export const lineIn = (label: string): string =>
  label.includes(".") ? tidyLineName(label.slice(0, label.lastIndexOf("."))) : "";

/** What stands after it. */
export const afterLine = (label: string): string => label.slice(label.lastIndexOf(".") + 1);

export const keyNamed = (path: KeyPath): Key => (BY_NAME.get(path) ?? BY_NAME.get(afterLine(path))) as Key;

/** The key that a label names, with its line if it has one. */
export function pathOf(label: string): KeyPath | undefined {
  const line = lineIn(label);
  const name = keyOf(line ? afterLine(label) : label);
  return name && keyPath(line, name);
}

/** The key of which a label is a slip. Two swapped letters count as two edits, too many for a short key like `gains`. */
function keyMeantBy(label: string): Key | undefined {
  const { meaning, close } = BY_SPELLING.nearest(label);
  const lettersOf = (word: string): string => [...folded(word)].sort().join("");
  return close || lettersOf(label) === lettersOf(meaning.name) ? meaning : undefined;
}

export function unknownKey(label: string): RuinError {
  const meant = keyMeantBy(afterLine(label));
  const advice = meant
    ? `The nearest is "${keyPath(lineIn(label), meant.name)}".`
    : `The keys are: ${KEYS.map(({ name }) => name).join(", ")}.`;
  return invalid(`${quoted(label)} is not a key of a model. ${advice}`);
}

/** A fault of one key. Its message starts with the key's path and a colon, by which a form can place it. */
export function keyError(path: KeyPath, fault: string): RuinError {
  return invalid(`${path}: ${fault}`);
}

/** Does some work for one key, and lays any fault at that key. */
export function forKey<Result>(path: KeyPath, work: () => Result): Result {
  return explained(`${path}:`, work);
}

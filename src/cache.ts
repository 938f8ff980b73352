const isData = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && (value.constructor === Object || Array.isArray(value));

/** Plain data is alike when its fields are. Functions go by identity, so two laws part at their first field. */
function alike(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (!isData(a) || !isData(b)) return false;
  for (const field in a) if (!alike(a[field], b[field])) return false;
  for (const field in b) if (!(field in a) && b[field] !== undefined) return false;
  return true;
}

const areAlike = (a: readonly unknown[], b: readonly unknown[]): boolean =>
  a.length === b.length && a.every((value, i) => alike(value, b[i]));

/** The first field of the first field, and so on. It tells most unlike data apart at the cost of one comparison. */
function firstLeaf(value: unknown): unknown {
  // The texts of scenarios start with the same claims, which may be long, so it is their ends that are compared first.
  if (typeof value === "string") return value.slice(-12);
  if (isData(value)) for (const field in value) return firstLeaf(value[field]);
  return isData(value) ? undefined : value;
}

/**
 * A function that remembers its latest results by its own arguments, so that no key can leave one out. It is for
 * results that are large, like solutions: `capacity` bounds them over all models. Nothing is kept when it throws.
 */
export function cached<Args extends readonly unknown[], Value>(
  capacity: number,
  compute: (...args: Args) => Value,
): (...args: Args) => Value {
  // The most recent first. A Map's discarded tables would keep evicted values alive until a full garbage collection.
  const entries: { args: Args; value: Value }[] = [];
  const leaves: unknown[] = [];
  return (...args) => {
    const leaf = firstLeaf(args[0]);
    let place = leaves.indexOf(leaf);
    while (place >= 0 && !areAlike(args, entries[place].args)) place = leaves.indexOf(leaf, place + 1);
    if (place === 0) return entries[0].value;
    const entry = place < 0 ? { args, value: compute(...args) } : entries.splice(place, 1)[0];
    if (place > 0) leaves.splice(place, 1);
    leaves.unshift(leaf);
    entries.unshift(entry);
    if (entries.length > capacity) {
      entries.pop();
      leaves.pop();
    }
    return entry.value;
  };
}

/** What follows from a model or a law alone. It is made when first asked for, and lives as long as its owner. */
export function derived<Owner extends object, Value>(compute: (owner: Owner) => Value): (owner: Owner) => Value {
  // A WeakMap would keep every model until a full garbage collection.
  const field = Symbol();
  return (owner) => {
    const fields = owner as Record<symbol, { owner: Owner; value: Value } | undefined>;
    const kept = fields[field];
    // A spread copies the field, but a changed copy must not inherit the value.
    return kept?.owner === owner ? kept.value : (fields[field] = { owner, value: compute(owner) }).value;
  };
}

/** A value that is made when it is first asked for. */
export function lazy<Value>(compute: () => Value): () => Value {
  let made: { value: Value } | undefined;
  return () => (made ??= { value: compute() }).value;
}

/** A function of one number that keeps every result, for as long as the function itself is kept. */
export function memoised<Value>(compute: (x: number) => Value): (x: number) => Value {
  const values = new Map<number, Value>();
  return (x) => {
    if (!values.has(x)) values.set(x, compute(x));
    return values.get(x) as Value;
  };
}

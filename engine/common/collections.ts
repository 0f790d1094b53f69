export function unique<Item>(items: Iterable<Item>): Item[] {
  return [...new Set(items)];
}

export function uniqueBy<Item>(items: Iterable<Item>, keyOf: (item: Item) => unknown): Item[] {
  const first = new Map<unknown, Item>();
  for (const item of items) {
    const key = keyOf(item);
    if (!first.has(key)) first.set(key, item);
  }
  return [...first.values()];
}

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** Sorts by code unit, so that results do not depend on the machine's locale. */
export function sortedBy<Item>(items: Iterable<Item>, keyOf: (item: Item) => string | number): Item[] {
  const keyed = [...items].map((item) => ({ item, key: keyOf(item) }));
  return keyed.sort((a, b) => (a.key < b.key ? -1 : a.key > b.key ? 1 : 0)).map(({ item }) => item);
}

export function entryOf<Key, Value>(map: Map<Key, Value>, key: Key, create: () => Value): Value {
  const known = map.get(key);
  if (known !== undefined || map.has(key)) return known as Value;
  const value = create();
  map.set(key, value);
  return value;
}

export function defined<Item>(items: Iterable<Item | undefined>): Item[] {
  return [...items].filter((item) => item !== undefined);
}

/** The item, if all are the same one. */
export function only<Item>(items: Iterable<Item>): Item | undefined {
  const different = unique(items);
  return different.length === 1 ? different[0] : undefined;
}

/** The starting items and all that `next` leads to, in the order they are found. */
export function closure<Item>(start: Iterable<Item>, next: (item: Item) => Iterable<Item>): Item[] {
  const found = new Set(start);
  for (const item of found) for (const further of next(item)) found.add(further);
  return [...found];
}

const ids = new WeakMap<object, number>();
let lastId = 0;

/** A number that stands for the object in a key. */
export function idOf(value: object): number {
  const known = ids.get(value);
  if (known === undefined) ids.set(value, ++lastId);
  return known ?? lastId;
}

/**
 * Remembers results for as long as `owner` lives. `whileComputing` answers a call that asks for its own result, as
 * only code that does not compile would make it do.
 */
export function memoized<Owner extends object, Key, Result>(
  compute: (owner: Owner, key: Key) => Result,
  whileComputing?: () => Result,
): (owner: Owner, key: Key) => Result {
  const tables = new WeakMap<Owner, Map<Key, Result>>();
  return (owner, key) => {
    let table = tables.get(owner);
    if (!table) tables.set(owner, (table = new Map()));
    const known = table.get(key);
    if (known !== undefined || table.has(key)) return known as Result;
    if (whileComputing) table.set(key, whileComputing());
    const result = compute(owner, key);
    table.set(key, result);
    return result;
  };
}

/** Remembers what is worked out from an object alone, for as long as that lives. */
export function perObject<Owner extends object, Result extends NonNullable<unknown>>(
  compute: (owner: Owner) => Result,
): (owner: Owner) => Result {
  const results = new WeakMap<Owner, Result>();
  return (owner) => {
    let result = results.get(owner);
    if (result === undefined) results.set(owner, (result = compute(owner)));
    return result;
  };
}

/**
 * Gives the same result again for a list of the very same items. The components of hundreds of tests have such lists,
 * and whatever is remembered for that result then serves them all.
 */
export function perList<Item extends object, Result>(
  compute: (items: readonly Item[]) => Result,
): (items: readonly Item[]) => Result {
  const byFirstItem = new WeakMap<Item, { items: readonly Item[]; result: Result }>();
  return (items) => {
    const [first] = items;
    const known = first && byFirstItem.get(first);
    if (known?.items.length === items.length && known.items.every((item, i) => item === items[i])) return known.result;
    const result = compute(items);
    if (first) byFirstItem.set(first, { items, result });
    return result;
  };
}

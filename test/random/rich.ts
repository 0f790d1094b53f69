// What `--rich` adds to a program: generic targets, nullable providers and qualifiers with values. These choices are
// drawn apart from the others, so a seed gives the same plain program with or without them.
import fc from 'fast-check';
import { lineageOf, type Class, type Key } from './classes.js';
import { flag, list, picked, recipeFor, sometimes, type Recipe, type ValueOf } from './recipe.js';
import type { Wiring } from './wiring.js';

/** Type parameters, each with arguments that are within their bounds. */
const generics = [
  ['T', 'String'],
  ['T extends Number', 'Long'],
  ['V extends Thing, P extends List<V>', 'Thing, ArrayList<Thing>'],
  ['P extends Map<String, ? extends V>, V', 'HashMap<String, Long>, Number'],
  ['T extends Comparable<T>', 'Long'],
  ['T extends Number & Comparable<? super T>', 'Double'],
  ['E extends Enum<E>', 'RetentionPolicy'],
] as const;

/** The elements of `@Tag` besides `id`, which keeps the keys apart. Two spellings of one value must be one key. */
const tagValues = [
  ['name = "main"', 'name = "ma" + "in"'],
  ['name = "two words"', 'name = ("two words")'],
  ['size = 4000000000L', 'size = 4_000_000_000L'],
  ['size = -1L', 'size = -(1L)'],
  ['policy = RetentionPolicy.CLASS', 'policy = java.lang.annotation.RetentionPolicy.CLASS'],
  ['type = Thing.class', 'type = app.trace.Thing.class'],
  ['on = true', 'on = !false'],
  ["mark = 'x'", "mark = '\\170'"],
] as const;

export const tagElements = [
  'int id();',
  'String name() default "";',
  'long size() default 0L;',
  'RetentionPolicy policy() default RetentionPolicy.SOURCE;',
  'Class<?> type() default Object.class;',
  'boolean on() default false;',
  "char mark() default '-';",
];

const choice = fc.nat(55);

const richness = fc.record({
  screens: list(fc.record({ generic: sometimes(65, choice), extendsRaw: flag(35) }), 4, 4),
  keys: list(fc.record({ tag: sometimes(75, choice), marksProviders: flag(50), marksRequests: flag(30) }), 8, 8),
  /** For the providers in turn, whether one that has no other form may return null. */
  nulls: list(sometimes(25, fc.constantFrom('null', 'maybe-null')), 12, 12),
});

export type Richness = ValueOf<typeof richness>;

export function richRecipeFor(seed: number): Recipe {
  return { ...recipeFor(seed), rich: fc.sample(richness, { seed, numRuns: 1, unbiased: true })[0]! };
}

/** Comes after the repairs, which do not depend on any of this. */
export function enrich(wiring: Wiring, rich: Richness) {
  const screens = wiring.classes.filter(({ name }) => name.startsWith('Screen'));
  // Dagger 2 builds no raw type, and the migration refuses one that is asked for.
  const gotten = wiring.graphs.flatMap(({ calls }) =>
    calls.flatMap(({ kind, target }) => (kind === 'get' ? target : [])),
  );
  for (const [index, screen] of screens.entries()) {
    const { generic, extendsRaw } = rich.screens?.[index] ?? {};
    const [parameters, args] = picked(generics, generic) ?? [];
    if (parameters && args && !gotten.includes(screen)) screen.generic = { parameters, args };
    screen.extendsRaw = extendsRaw && !!screen.superclass?.generic && !hasWrappedFields(screen.superclass);
  }
  for (const key of wiring.keys) enrichKey(key, rich.keys?.[key.index], wiring);
  const providers = wiring.modules.flatMap((module) => module.providers).filter(({ key }) => key.shape === 'object');
  for (const [index, provider] of providers.entries()) provider.form ??= picked(rich.nulls ?? [], index);
}

/** Above a raw superclass these would be a raw `Lazy` or `Provider`, which the migration refuses. */
function hasWrappedFields(base: Class) {
  return lineageOf(base).some(({ fields }) => fields.some(({ wrapper }) => wrapper));
}

function enrichKey(key: Key, chosen: NonNullable<Richness['keys']>[number], { classes, modules }: Wiring) {
  // See `avoidReflectedNames`, which holds for any annotation with values.
  const isReflected = classes.some(
    (type) =>
      !type.parameters &&
      type.fields.length === 0 &&
      lineageOf(type).some(({ fields }) => fields.some((field) => field.key === key)),
  );
  // Dagger 2 cannot copy a number beyond an int from a field into its own code, and the migration refuses that.
  const isOnField = [...classes.flatMap(({ fields }) => fields), ...modules.flatMap(({ statics }) => statics)].some(
    (field) => field.key === key,
  );
  const wanted = key.qualifier && !isReflected ? picked(tagValues, chosen?.tag) : undefined;
  const values = isOnField ? wanted?.map((value) => value.replace('size = 4', 'size = 2')) : wanted;
  const [provided, requested] = (values ?? []).map((value) => `@Tag(id = ${key.index}, ${value}) `);
  if (provided && requested) key.tag = { provided, requested };
  if (key.shape === 'object') key.nullable = { providers: chosen?.marksProviders, requests: chosen?.marksRequests };
}

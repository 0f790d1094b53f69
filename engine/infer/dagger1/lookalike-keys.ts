// Keys that are written differently and may still be the same one, because a library's part of them cannot be read.
import { entryOf, groupBy, memoized, sortedBy } from '../../common/collections.js';
import { lastSegment } from '../../read/index.js';
import { constantId, type AnnotationValue, type Constant } from '../constants/constants.js';
import { stringName } from '../constants/folding.js';
import { isNested } from '../symbols/library-names.js';
import { filesMentioning, type Program } from '../symbols/program.js';
import { boxed, shortName, typeId, type Type } from '../symbols/type.js';
import { possibleAncestorsOf } from './ancestry.js';
import { dependencyOf, names, requestsIn, type Key } from './binding-keys.js';
import { allModules } from './dagger2-code.js';
import type { Module, Provider } from './modules.js';
import { isChained, type Graph } from './object-graph.js';

/** From the least alike on. Two keys are as alike as their least alike parts. */
enum Likeness {
  Different,
  /** Two constants or nested classes of a library, with different names. */
  NamedApart,
  /** A library's constant against a value. */
  Unknown,
  /** One name, reached in two ways. */
  Namesakes,
  Same,
}

function least(parts: readonly Likeness[]): Likeness {
  return Math.min(Likeness.Same, ...parts);
}

function compareLists<Item>(a: readonly Item[], b: readonly Item[], compare: (a: Item, b: Item) => Likeness): Likeness {
  return a.length === b.length ? least(a.map((item, i) => compare(item, b[i] as Item))) : Likeness.Different;
}

function compareClasses(a: Type, b: Type): Likeness {
  if (typeId(a) === typeId(b)) return Likeness.Same;
  if (a.declaration || b.declaration || lastSegment(a.name) !== lastSegment(b.name)) return Likeness.Different;
  if (a.guess || b.guess) return Likeness.Namesakes;
  // One of the outer classes may inherit the other's.
  return isNested(a) && isNested(b) ? Likeness.NamedApart : Likeness.Different;
}

function compareTypes(a: Type, b: Type): Likeness {
  if (a.dimensions !== b.dimensions || a.variance !== b.variance) return Likeness.Different;
  return least([compareClasses(a, b), compareLists(a.args, b.args, compareTypes)]);
}

function isFolded(value: Constant): boolean {
  return value.kind === 'literal' || (value.kind === 'field' && value.isEnum === true);
}

/** The text that a value is known to start with (0) or end with (-1). */
function knownEnd(value: Constant | undefined, end: 0 | -1): string {
  if (value?.kind === 'literal') return value.typeName === stringName ? String(value.value) : '';
  return value?.kind === 'operation' && value.operator === '+' ? knownEnd(value.items.at(end), end) : '';
}

function compareValues(a: Constant, b: Constant): Likeness {
  if (constantId(a) === constantId(b)) return Likeness.Same;
  const items = (value: Constant): readonly Constant[] => (value.kind === 'array' ? value.items : [value]);
  if (a.kind === 'array' || b.kind === 'array') return compareLists(items(a), items(b), compareValues);
  if (a.kind === 'class' && b.kind === 'class') return compareTypes(a.type, b.type);
  if (a.kind === 'annotation' && b.kind === 'annotation') return compareAnnotations(a.annotation, b.annotation);
  if (isFolded(a) && isFolded(b)) return Likeness.Different;
  if (a.kind === 'field' && b.kind === 'field') return a.name === b.name ? Likeness.Namesakes : Likeness.NamedApart;
  const [startA, startB, endA, endB] = [knownEnd(a, 0), knownEnd(b, 0), knownEnd(a, -1), knownEnd(b, -1)];
  const fits = (startA.startsWith(startB) || startB.startsWith(startA)) && (endA.endsWith(endB) || endB.endsWith(endA));
  return fits ? Likeness.Unknown : Likeness.Different;
}

function compareAnnotations(a: AnnotationValue | undefined, b: AnnotationValue | undefined): Likeness {
  const isUnread = ({ type }: AnnotationValue): boolean => !type.declaration && type.name !== names.named;
  // A library's annotation may be no qualifier at all.
  if (!a || !b)
    return a === b ? Likeness.Same : isUnread((a ?? b) as AnnotationValue) ? Likeness.NamedApart : Likeness.Different;
  const against = (one: AnnotationValue, other: AnnotationValue): Likeness[] =>
    one.elements.map(({ name, value }) => {
      const counterpart = other.elements.find((element) => element.name === name);
      if (counterpart) return compareValues(value, counterpart.value);
      // The other has the default value.
      return isFolded(value) && !isUnread(one) ? Likeness.Different : Likeness.NamedApart;
    });
  return least([compareClasses(a.type, b.type), ...against(a, b), ...against(b, a)]);
}

function compareKeys(a: Key, b: Key): Likeness {
  return least([compareTypes(boxed(a.type), boxed(b.type)), compareAnnotations(a.qualifier, b.qualifier)]);
}

interface Candidate {
  readonly provider: Provider;
  readonly module: Module;
}

const providersByShape = memoized<Program, undefined, Map<string, Candidate[]>>((program) =>
  groupBy(
    allModules(program).flatMap((module) => module.providers.map((provider) => ({ provider, module }))),
    ({ provider }) => shortName(boxed(provider.key.type)),
  ),
);

/** The providers of a key, and those of other keys that may be the same. */
interface Around {
  readonly exact: readonly Candidate[];
  readonly alike: readonly (Candidate & { readonly likeness: Likeness })[];
}

const aroundById = memoized<Program, undefined, Map<string, Around>>(() => new Map());

function providersAround(program: Program, key: Key): Around {
  const sameShape = providersByShape(program, undefined).get(shortName(boxed(key.type))) ?? [];
  const exact = sameShape.filter(({ provider }) => provider.key.id === key.id);
  const alike = sameShape
    .filter((candidate) => !exact.includes(candidate))
    .map((candidate) => ({ ...candidate, likeness: compareKeys(key, candidate.provider.key) }))
    .filter(({ likeness }) => likeness !== Likeness.Different);
  return { exact, alike: sortedBy(alike, ({ likeness }) => -likeness) };
}

const requestedKeys = memoized<Program, undefined, Set<string>>((program) => {
  const files = ['Inject', 'Provides'].flatMap((word) => filesMentioning(program, word));
  const listed = allModules(program).flatMap(({ injects }) => injects.map(({ type }) => typeId(type)));
  return new Set([...listed, ...requestsIn(program, files).map((request) => dependencyOf(program, request).key.id)]);
});

/** A provider with which Dagger 1 may answer the key, although that is not what the spelling of the keys says. */
export function lookalikeFor(graph: Graph, key: Key): Provider | undefined {
  const { exact, alike } = entryOf(aroundById(graph.program, undefined), key.id, () =>
    providersAround(graph.program, key),
  );
  if (alike.length === 0) return undefined;
  const chain = [graph, ...possibleAncestorsOf(graph)];
  // Of two providers of one key, the one with the lower rank wins.
  const rankOf = ({ module }: Candidate): number =>
    2 * chain.findIndex(({ modules }) => modules.includes(module)) + Number(!module.overrides);
  const ranksOf = (candidates: readonly Candidate[]): number[] => candidates.map(rankOf).filter((rank) => rank >= 0);
  const ownRanks = ranksOf(exact);
  const ownRank = Math.min(...ownRanks);
  const isRequested = ({ id }: Key): boolean => requestedKeys(graph.program, undefined).has(id);
  return alike.find((other) => {
    const { provider, likeness } = other;
    const rank = rankOf(other);
    if (rank < 0) return false;
    // Dagger 1 refuses two providers of one key side by side, so such keys differ.
    const twins = alike.filter((each) => each.provider.key.id === provider.key.id);
    const isBeside =
      exact.some(({ module }) => twins.some((twin) => twin.module === module)) ||
      ranksOf(twins).some((each) => ownRanks.includes(each));
    if (isBeside) return false;
    if (ownRanks.length === 0) return likeness !== Likeness.NamedApart || exact.length === 0;
    if (likeness === Likeness.Namesakes) return true;
    // Above a chained graph, either of two providers can be the nearer.
    const mayWin = rank < ownRank || (isChained(graph) && ownRank > 1);
    const isOverride = Math.floor(rank / 2) === Math.floor(ownRank / 2);
    if (likeness === Likeness.Unknown && isOverride) return true;
    // With requests of its own, the winner is a key of its own. Were it not, Dagger 2 would refuse to bind it twice.
    const mayReplace = isOverride || [key, provider.key].some(hasLibraryConstant);
    return mayWin && mayReplace && !isRequested(provider.key);
  })?.provider;
}

function hasLibraryConstant({ qualifier }: Key): boolean {
  return qualifier?.elements.some(({ value }) => !isFolded(value)) ?? false;
}

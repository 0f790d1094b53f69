// Variables and methods that are called after `ObjectGraph` get the word `Component` in its place.
//
// A name is changed in whole files, wherever it stands, to one that those files do not have. That changes no meaning as
// long as every place is known to mean something of the tree's, and nothing outside the tree goes by the name.
import { defined, groupBy, only, unique } from '../../common/collections.js';
import {
  callersOf,
  isPartOf,
  librarySupertypes,
  lineage,
  overridesLibraryMethod,
  subtypesOf,
  unitOf,
  writtenType,
  type Analysis,
  type Program,
} from '../../infer/index.js';
import {
  contains,
  getterName,
  hasModifier,
  isKotlin,
  isPublic,
  lastSegment,
  propertyName,
  setterName,
  type FileFacts,
  type SourceFile,
  type TypeDeclaration,
  type TypeReference,
} from '../../read/index.js';
import { placesOfWord } from '../idioms/module-code.js';
import { camelCased, capitalized } from '../model/java-names.js';
import type { Plan } from '../result/plan.js';
import type { Renaming } from '../result/renaming.js';
import { namesIn, type FileNames, type Named } from './name-places.js';

const graphWord = /[oO]bj(?:ect)?Graph(?!\p{Ll})|OBJECT_GRAPH/u;

export function planRenamings(analysis: Analysis, plan: Omit<Plan, 'openPlaces'>): Renaming[] {
  const calls = analysis.wirings.flatMap(({ code }) => [...code.sites, ...code.operations]);
  const wired = new Set([...plan.touchedFiles, ...calls.map(({ method }) => method.file)]);
  const words = [...wired]
    .flatMap(({ source }) => source.text.match(/\b\w*(?:[oO]bj(?:ect)?Graph|OBJECT_GRAPH)\w*/g) ?? [])
    .filter((word) => graphWord.test(word) && !/^\p{Lu}.*\p{Ll}/u.test(word));
  const programsWith = (source: SourceFile): Program[] =>
    analysis.wirings.map(({ program }) => program).filter((program) => isPartOf(program, source));
  const context = { analysis, plan, programsWith };
  return unique(words.map((word) => propertyName(word) ?? word))
    .sort()
    .flatMap((name) => renamingsOf(context, name, wired));
}

interface Context {
  readonly analysis: Analysis;
  readonly plan: Omit<Plan, 'openPlaces'>;
  readonly programsWith: (source: SourceFile) => Program[];
}

/** Kotlin reads `getX()` as `x`, and Java the other way round, so these change together. */
function withAccessors(name: string): string[] {
  return unique([name, getterName(name), setterName(name)]);
}

function renamingsOf(context: Context, name: string, wired: ReadonlySet<FileFacts>): Renaming[] {
  const { index, project } = context.analysis;
  const words = withAccessors(name);
  const sources = unique(words.flatMap((word) => index.mentioning(word)));
  const isQuoted = new RegExp(`["'.#](${words.join('|')})["']`);
  const mayBeReflected =
    sources.some((source) => isQuoted.test(source.text) || !index.canRead(source)) ||
    project.builds.proguardFiles.some(({ text }) => words.some((word) => placesOfWord(text, word).length > 0));
  // The setter of `isX` is also that of `x`.
  const isFlag = getterName(name) === name || index.mentioning(`is${capitalized(name)}`).length > 0;
  if (mayBeReflected || isFlag) return [];
  const files = sources.map((source) => namesIn(index.facts(source), words, context.programsWith(source)));
  const isOnItsOwn = ({ file, declared, used, isUnderstood }: FileNames): boolean =>
    isUnderstood && declared.length > 0 && [...declared, ...used].every((each) => each.file === file && isHidden(each));
  return [...groupBy(files, (each) => (isOnItsOwn(each) ? each.file.source.path : 'shared'))].flatMap(
    ([key, group]) => {
      const declared = group.flatMap((each) => each.declared);
      const mayChange =
        declared.length > 0 &&
        group.some(({ file }) => wired.has(file)) &&
        group.every(({ isUnderstood }) => isUnderstood) &&
        group.every(({ used }) => used.every((each) => declared.includes(each))) &&
        declared.every((each) => !isOfAnotherType(each) && !isKnownOutside(context, each));
      if (!mayChange) return [];
      const places = group.flatMap((each) => each.places);
      return { subject: `${key}#${name}`, places, ...choicesFor(context, name, group) };
    },
  );
}

/** As is a `myObjectGraph` that holds the project's own class `MyObjectGraph`. */
function isOfAnotherType(named: Named): boolean {
  const written = writtenType(named);
  const hasGraph = ({ name, args }: TypeReference): boolean =>
    lastSegment(name) === 'ObjectGraph' || args.some(hasGraph);
  return !!written && !written.inferred && !/^(void|Unit|[bB]oolean|var|)$/.test(written.name) && !hasGraph(written);
}

/** Whether only its own file can use it. Kotlin's callers can name a parameter. */
function isHidden(named: Named): boolean {
  if ('owner' in named) return hasModifier(named, 'private');
  return (
    named.kind === 'local' || !isKotlin(named) || !named.method.parameters.includes(named) || isHidden(named.method)
  );
}

const indifferentAnnotation =
  /^(Override|Inject|Provides|Singleton|Named|Nullable|Non[nN]ull|NotNull|VisibleForTesting|Suppress\w*|Deprecated|Jvm(Static|Field)|Volatile|Mock|CallSuper|GuardedBy)$/;

/** Whether a library, its users, a framework or generated code may go by the name. */
function isKnownOutside(context: Context, named: Named): boolean {
  if (!named.annotations.every(({ type }) => indifferentAnnotation.test(lastSegment(type.name)))) return true;
  if (!('owner' in named)) return !isHidden(named) && isApi(named.method);
  const { owner, file } = named;
  // These derive methods and text from the names of their members.
  const isValueClass =
    owner.kind === 'record' ||
    hasModifier(owner, 'data') ||
    owner.annotations.some(({ type }) => /Value|Immutable|Parcel|Serializ|Builder/.test(type.name)) ||
    file.imports.some((each) => each.name.startsWith('lombok'));
  if (isValueClass || isApi(named) || hasModifier(named, 'native')) return true;
  if (named.kind === 'field') return false;
  const programs = context.programsWith(file.source);
  // A public method that nothing calls may be a test's, or a bean's.
  const isForFrameworks =
    (isPublic(named) || hasModifier(named, 'protected')) &&
    !named.isImplied &&
    !named.annotations.some(({ type }) => type.name === 'Provides') &&
    !(unitOf(named).isApplication && named.returnType?.name === 'ObjectGraph') &&
    programs.every((program) => Object.values(callersOf(program, named)).flat().length === 0);
  return isForFrameworks || programs.some((program) => overridesLibraryMethod(program, named));
}

function isApi(member: Exclude<Named, { kind: 'parameter' | 'local' }>): boolean {
  return unitOf(member).isLibrary && (isPublic(member) || hasModifier(member, 'protected'));
}

/** The new names that are free in the source, the plainest first. */
function choicesFor(context: Context, name: string, group: readonly FileNames[]): Pick<Renaming, 'choices' | 'paths'> {
  const { analysis, plan, programsWith } = context;
  const declared = group.flatMap((each) => each.declared);
  const members = declared.filter((each) => 'owner' in each);
  const inPrograms = <Item>(find: (program: Program, owner: TypeDeclaration) => readonly Item[]): Item[] =>
    unique(members.map(({ owner }) => owner)).flatMap((owner) =>
      programsWith(owner.file.source).flatMap((program) => find(program, owner)),
    );
  const kin = inPrograms((program, owner) =>
    [owner, ...subtypesOf(program, owner)].flatMap((type) => lineage(program, type)),
  );
  const near = new Set([...group, ...kin].map(({ file }) => file.source));
  // In Kotlin a new member can capture a name in any file, by way of an implied receiver.
  const isShared = !declared.every(isHidden);
  const isInCode = (source: SourceFile, word: string): boolean =>
    !analysis.index.canRead(source) ||
    placesOfWord(source.text, word, true).some(
      (place) => !analysis.index.facts(source).comments.some((comment) => contains(comment, place)),
    );
  const isTaken = (word: string): boolean =>
    analysis.index
      .mentioning(word)
      .some((source) => (near.has(source) || (isShared && source.language === 'kotlin')) && isInCode(source, word));
  // A class of an unknown library may well have a `getComponent()`.
  const mayInherit =
    members.some((member) => member.kind === 'method' || isKotlin(member)) &&
    inPrograms((program, owner) => subtypesOf(program, owner).flatMap((type) => librarySupertypes(program, type))).some(
      (type) => !/^(java\.(lang|io|util)|android(x|\.support)?\.(?!content\.(Intent|pm))|junit|kotlin)/.test(type.name),
    );
  const written = new Set(declared.map((each) => writtenType(each)));
  const type = only(
    plan.retyped.filter(({ mention }) => written.has(mention)).map((each) => lastSegment(each.type.name)),
  );
  const isBare = /^([ms]?[oO]bj(ect)?Graph|OBJECT_GRAPH)$/.test(name);
  const stems = defined([mayInherit && isBare ? undefined : 'Component', isBare ? type : undefined, 'DaggerComponent']);
  const choices = stems
    .map((stem) => withAccessors(replaced(name, stem)))
    .map((words) => new Map(withAccessors(name).map((word, i) => [word, words[i] as string])))
    .filter((names) => ![...names.values()].some(isTaken));
  return { choices, paths: [...near].map(({ path }) => path) };
}

function replaced(word: string, stem: string): string {
  return word.replace(graphWord, (old) =>
    old.includes('_') ? stem.replace(/\B\p{Lu}/gu, '_$&').toUpperCase() : old.startsWith('o') ? camelCased(stem) : stem,
  );
}

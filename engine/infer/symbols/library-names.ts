// Finds the library class, or the generated one, that a name stands for where no import names it.
import { defined, memoized, only, sortedBy, unique, uniqueBy } from '../../common/collections.js';
import {
  lastSegment,
  nesting,
  type Method,
  type Scope,
  type TypeDeclaration,
  type TypeReference,
} from '../../read/index.js';
import { packageDeclares } from './known-packages.js';
import { sourcesMentioning, unitOf, type Program } from './program.js';
import { findQualified, findType, unreadSupertypes } from './type-names.js';
import { namedType, onDemand, packageOf, typeId, type Guess, type Type } from './type.js';

/** The library classes whose members the code in a class can use by their simple names. */
export function librarySupertypesAround(program: Program, type: TypeDeclaration | undefined): Type[] {
  return nesting(type).flatMap((level) => unreadSupertypes(program, level));
}

/** One class gets one name in all files, as far as they show that it is one. */
export function guessType(program: Program, written: string, scope: Scope): Type {
  const type = guessAlone(program, written, scope);
  const { guess } = type;
  if (!guess) return type;
  const provided = providedTypes(program, lastSegment(written));
  const narrower = provided.filter((other) => other.guess && isWithin(other.guess, guess));
  const [proven] = sortedBy(narrower, (other) => `${other.guess?.imported.length} ${typeId(other)}`);
  if (proven) return proven;
  // A request is for what a provider gives, and Dagger 2's compiler checks that. Two providers prove nothing like it.
  const possible = provided.filter((other) => (other.guess ? overlaps(other.guess, guess) : isNested(other)));
  const inherited = possible.filter(({ name }) =>
    guess.supertypes.some((owner) => name === `${owner}.${guess.written}`),
  );
  const fitting = possible.filter(
    (other) => other.guess ?? (guess.supertypes.length > 0 && !guess.written.includes('.')),
  );
  const [match, another] = uniqueBy(inherited.length > 0 ? inherited : fitting, typeId);
  return match && !another ? match : type;
}

export function isNested(type: Type): boolean {
  return type.name.slice(packageOf(type).length + 1).includes('.');
}

/** Whether all the places that `inner` can come from are open to `outer` too, which makes them one class. */
function isWithin(inner: Guess, outer: Guess): boolean {
  return (
    inner.written === outer.written &&
    inner.imported.every((prefix) => outer.imported.includes(prefix)) &&
    (inner.imported.length > 0 || [outer.ownPackage, ...outer.imported].includes(inner.ownPackage))
  );
}

function overlaps(a: Guess, b: Guess): boolean {
  const places = [b.ownPackage, ...b.imported];
  return a.written === b.written && [a.ownPackage, ...a.imported].some((prefix) => places.includes(prefix));
}

/** The library classes of this name in the types that providers return. */
const providedTypes = memoized(
  (program: Program, simple: string): Type[] => {
    const providers = providersNear(program, simple);
    const parts = (reference: TypeReference): TypeReference[] => [reference, ...reference.args.flatMap(parts)];
    return defined(providers.map(({ returnType }) => returnType))
      .flatMap(parts)
      .filter(({ name }) => lastSegment(name) === simple)
      .map(({ name, scope }) => findType(program, name, scope) ?? guessAlone(program, name, scope))
      .filter(({ declaration, variable }) => !declaration && !variable);
  },
  () => [],
);

/** The provider methods in the files that have this word. */
export function providersNear(program: Program, word: string): Method[] {
  const withProviders = new Set(sourcesMentioning(program, 'Provides'));
  const sources = sourcesMentioning(program, word).filter((source) => withProviders.has(source));
  const methods = sources.flatMap((source) => program.index.facts(source).types).flatMap((type) => type.methods);
  return methods.filter(({ annotations }) => annotations.some(isProvides));
}

function isProvides({ type }: { readonly type: TypeReference }): boolean {
  return lastSegment(type.name) === 'Provides';
}

function guessAlone(program: Program, written: string, scope: Scope): Type {
  const [simple = '', ...rest] = written.split('.');
  if (/^\p{Ll}/u.test(simple)) return namedType(written);
  const qualify = (prefix: string): Type =>
    namedType(prefix ? `${prefix.replace(/^static /, '')}.${written}` : written);
  const heir = rest.length > 0 ? findType(program, simple, scope)?.declaration : undefined;
  if (heir) {
    // `Page.Listener`, which `Page` has from a library. It stays a right way to write the class.
    const supertypes = unreadSupertypes(program, heir).map(({ name }) => name);
    const guess = { written: rest.join('.'), ownPackage: heir.qualifiedName, imported: [], supertypes };
    return { ...namedType([heir.qualifiedName, ...rest].join('.')), guess };
  }
  const ownPackage = scope.file.packageName;
  const wildcards = openImports(program, simple, scope);
  const isNamedInFull = (prefix: string): boolean =>
    prefix !== '' && isWrittenAnywhere(program, `${prefix.replace(/^static /, '')}.${simple}`);
  const proven = isNamedInFull(ownPackage) ? ownPackage : only(wildcards.filter(isNamedInFull));
  if (proven) return qualify(proven);
  const supertypes = librarySupertypesAround(program, scope.type).map(({ name }) => name);
  // Only a provider's type is written out again, and a static import brings what a class inherits.
  const isProvided = scope.method?.annotations.some(isProvides) && !/^(Provides|Singleton)$/.test(simple);
  const imported = unique([...wildcards, ...(isProvided ? supertypes.map((name) => `static ${name}`) : [])]);
  const packages = wildcards.filter((prefix) => !prefix.startsWith('static '));
  const likeliest = packages.length > 1 ? onDemand(written, packages) : qualify(packages[0] ?? ownPackage);
  return { ...likeliest, guess: { written, ownPackage, imported, supertypes } };
}

/** The wildcard imports that may bring a library class of this name. */
function openImports(program: Program, simple: string, { file }: Scope): string[] {
  return file.imports.flatMap(({ name, isWildcard, isStatic }) => {
    if (!isWildcard || packageDeclares(name, simple) !== undefined) return [];
    const inTree = findQualified(program, name, unitOf({ file }))?.declaration;
    if (inTree && unreadSupertypes(program, inTree).length === 0) return [];
    return isStatic ? `static ${name}` : name;
  });
}

const isWrittenAnywhere = memoized((program: Program, qualified: string): boolean => {
  const pattern = new RegExp(String.raw`(?<![\w$.])${qualified.replace(/[.$]/g, '\\$&')}(?![\w$])`);
  return program.index.mentioning(lastSegment(qualified)).some(({ text }) => pattern.test(text));
});

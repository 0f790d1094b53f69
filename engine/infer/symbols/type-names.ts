import { closure, defined, memoized, sortedBy, unique } from '../../common/collections.js';
import {
  contains,
  hasModifier,
  importedName,
  isKotlin,
  lastSegment,
  nesting,
  type Annotation,
  type FileFacts,
  type Scope,
  type SourceFile,
  type TypeDeclaration,
  type TypeReference,
  type Unit,
} from '../../read/index.js';
import { typeOf } from './expression-types.js';
import { inheritedJdkClass, packageDeclares } from './known-packages.js';
import { kotlinClasses } from './kotlin-names.js';
import { guessType } from './library-names.js';
import { gap, isPartOf, mayContain, unitOf, type Program } from './program.js';
import {
  argumentsByParameter,
  boxed,
  declaredType,
  isPrimitiveName,
  namedType,
  substitute,
  unknownType,
  type Type,
} from './type.js';

export const resolveType = memoized(
  (program: Program, reference: TypeReference): Type => {
    if (reference.name === '') return (reference.inferred && typeOf(program, reference.inferred.from)) ?? unknownType;
    const args = reference.args.map((arg) => boxed(resolveType(program, arg)));
    if (reference.name === '?') return { name: '?', args, dimensions: 0, variance: reference.variance };
    const named = findWritten(program, reference) ?? guessType(program, reference.name, reference.scope);
    const written = { ...(reference.isNullable ? boxed(named) : named), args, dimensions: reference.dimensions };
    const aliased = named.declaration?.aliased;
    return aliased ? substitute(resolveType(program, aliased), argumentsByParameter(written)) : written;
  },
  () => unknownType,
);

/** A class's list of supertypes does not see the members that the class inherits, whoever asks about it first. */
function findWritten(program: Program, reference: TypeReference): Type | undefined {
  const { name, scope } = reference;
  const { type } = scope;
  const isInHeader =
    type?.supertypes.some((supertype) => contains(supertype, reference)) && !resolvingSupertypes.has(type);
  if (!type || !isInHeader) return findType(program, name, scope);
  resolvingSupertypes.add(type);
  try {
    return findType(program, name, scope);
  } finally {
    resolvingSupertypes.delete(type);
  }
}

export function annotationName(program: Program, annotation: Annotation): string {
  return resolveType(program, annotation.type).name;
}

export function findAnnotation(
  program: Program,
  declaration: { readonly annotations: readonly Annotation[] },
  name: string,
): Annotation | undefined {
  const simple = lastSegment(name);
  return declaration.annotations.find(
    (a) => (lastSegment(a.type.name) === simple || isKotlin(a.type.scope)) && annotationName(program, a) === name,
  );
}

/** The type that a name stands for, if the tree or the imports show one. */
export function findType(program: Program, name: string, scope: Scope): Type | undefined {
  if (isPrimitiveName(name)) return namedType(name);
  const [first = '', ...rest] = name.split('.');
  const start = findSimple(program, first, scope);
  if (start) return descend(program, start, rest);
  const isQualified = /^\p{Ll}/u.test(first) && rest.some((segment) => /^\p{Lu}/u.test(segment));
  return findQualified(program, name, unitOf(scope)) ?? (isQualified ? namedType(name) : undefined);
}

function descend(program: Program, start: Type, members: readonly string[]): Type | undefined {
  let type = start;
  for (const member of members) {
    const nested = type.declaration && memberType(program, type.declaration, member);
    const inherited = type.declaration && !nested ? inheritedFromJdk(program, type.declaration, member) : undefined;
    if (type.declaration && !nested && !inherited) return undefined;
    const name = inheritedJdkClass(member)?.(type.name) ?? `${type.name}.${member}`;
    type = nested ? declaredType(nested) : (inherited ?? { ...type, name });
  }
  return type;
}

function findSimple(program: Program, name: string, scope: Scope): Type | undefined {
  let method = scope.method;
  for (const type of nesting(scope.type)) {
    const parameter = [...(method?.typeParameters ?? []), ...type.typeParameters].find((p) => p.name === name);
    if (parameter) return { ...namedType(name), variable: { parameter, scope } };
    const isLocal = (other: TypeDeclaration): boolean => other.enclosingMethod === method && other.name === name;
    const found = (method && scope.file.types.find(isLocal)) ?? memberType(program, type, name);
    const member = found ? declaredType(found) : inheritedFromJdk(program, type, name);
    if (member) return member;
    method = type.enclosingMethod;
  }
  return fileLevelNames(program, scope.file)(name);
}

const fileLevelNames = memoized((program: Program, file: FileFacts) => {
  const find = memoized(
    (_: FileFacts, name: string) => findInFile(program, file, name),
    () => undefined,
  );
  return (name: string): Type | undefined => find(file, name);
});

function findInFile(program: Program, file: FileFacts, name: string): Type | undefined {
  const unit = unitOf({ file });
  const own = file.types.find((type) => !type.outer && type.name === name);
  if (own) return declaredType(own);
  for (const { name: imported, isStatic, isWildcard, alias } of file.imports) {
    if (isWildcard || importedName({ name: imported, alias }) !== name) continue;
    const found = findQualified(program, imported, unit);
    if (found || !isStatic || /^\p{Lu}.*\p{Ll}/u.test(name)) return found ?? namedType(imported);
  }
  const sibling = findTopLevel(program, file.packageName, name, unit);
  if (sibling) return declaredType(sibling);
  const builtIn = isKotlin({ file }) ? kotlinClasses.get(name) : undefined;
  if (builtIn) return namedType(builtIn);
  for (const prefix of [...wildcardImports(file), 'java.lang']) {
    const declares = packageDeclares(prefix, name) ?? (`${prefix}.${name}` === 'dagger.Provides.Type' || undefined);
    const found = declares ? namedType(`${prefix}.${name}`) : undefined;
    const inTree = declares === undefined ? findQualified(program, `${prefix}.${name}`, unit) : undefined;
    if (found ?? inTree) return found ?? inTree;
  }
  return undefined;
}

function wildcardImports(file: FileFacts): string[] {
  return file.imports.filter((imported) => imported.isWildcard).map((imported) => imported.name);
}

export function findQualified(program: Program, name: string, from: Unit | undefined): Type | undefined {
  const segments = name.split('.');
  if (/^(java|javax)\./.test(name)) return undefined;
  for (let i = segments.length === 1 ? 0 : 1; i < segments.length; i++) {
    const simple = segments[i] ?? '';
    const mayBeClass = /^\p{Lu}/u.test(simple) || program.index.named(simple).length > 0;
    const top = mayBeClass ? findTopLevel(program, segments.slice(0, i).join('.'), simple, from) : undefined;
    if (top) return descend(program, declaredType(top), segments.slice(i + 1));
  }
  return undefined;
}

function findTopLevel(program: Program, packageName: string, name: string, from?: Unit): TypeDeclaration | undefined {
  const visible = topLevelTypes(program, `${packageName} ${name}`).filter(
    (type) => from?.sees.has(unitOf(type)) ?? true,
  );
  return sortedBy(visible, (type) => (unitOf(type) === from ? 0 : 1))[0];
}

const topLevelTypes = memoized((program: Program, key: string): TypeDeclaration[] => {
  const [packageName = '', name = ''] = key.split(' ');
  const declaredIn = (sources: readonly SourceFile[]): TypeDeclaration[] =>
    sources
      .filter((source) => mayBeIn(program, source, packageName))
      .flatMap((source) => program.index.facts(source).types)
      .filter((type) => !type.outer && type.name === name && type.file.packageName === packageName);
  const namesakes = [
    ...program.index.named(name),
    ...(name.endsWith('Kt') ? program.index.named(name.slice(0, -2)) : []),
  ].filter((source) => program.index.canRead(source) && isPartOf(program, source));
  return unique([...declaredIn(namesakes), ...declaredIn(secondaryDeclarers(program, name))]);
});

function mayBeIn(program: Program, source: SourceFile, packageName: string): boolean {
  // The usual spelling is tried first, as each package's pattern has to be compiled.
  const isPlainlyIn = packageName === '' || source.text.includes(`package ${packageName};`);
  return isPlainlyIn || mayContain(program, source, `package${gap}+`, packageName, '(?!\\.)');
}

/** Files that may declare a class without being named after it. */
const secondaryDeclarers = memoized((program: Program, name: string): SourceFile[] =>
  packageDeclares('java.lang', name) || !/^\p{Lu}/u.test(name)
    ? []
    : program.index.declaring(name).filter((source) => program.index.canRead(source) && isPartOf(program, source)),
);

function memberType(program: Program, type: TypeDeclaration, name: string): TypeDeclaration | undefined {
  const own = type.nested.find((nested) => nested.name === name);
  if (own || resolvingSupertypes.has(type) || !/^\p{Lu}/u.test(name)) return own;
  const inherited = closure(declaredSupertypes(program, type), (next) => declaredSupertypes(program, next));
  return inherited
    .flatMap((next) => next.nested)
    .find((nested) => nested.name === name && !hasModifier(nested, 'private'));
}

function inheritedFromJdk(program: Program, type: TypeDeclaration, name: string): Type | undefined {
  const nameIn = inheritedJdkClass(name);
  const [found] = nameIn ? defined(unreadSupertypes(program, type).map((supertype) => nameIn(supertype.name))) : [];
  return found ? namedType(found) : undefined;
}

/** The library classes whose members a class inherits. Its own header sees none of them. */
export function unreadSupertypes(program: Program, type: TypeDeclaration): Type[] {
  if (resolvingSupertypes.has(type)) return [];
  return closure([type], (next) => declaredSupertypes(program, next))
    .flatMap((next) => directSupertypes(program, next))
    .filter(({ declaration }) => !declaration);
}

const resolvingSupertypes = new Set<TypeDeclaration>();

/** The supertypes as the class writes them. */
export const directSupertypes = memoized(
  (program: Program, type: TypeDeclaration): Type[] =>
    type.supertypes.map((reference) => resolveType(program, reference)),
  () => [],
);

export function declaredSupertypes(program: Program, type: TypeDeclaration): TypeDeclaration[] {
  return defined(directSupertypes(program, type).map((supertype) => supertype.declaration));
}

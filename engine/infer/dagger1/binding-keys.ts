import { memoized } from '../../common/collections.js';
import {
  hasModifier,
  isKotlin,
  lastSegment,
  methodsIn,
  nesting,
  type Annotation,
  type Declaration,
  type Field,
  type FileFacts,
  type Method,
  type TypeReference,
  type Variable,
} from '../../read/index.js';
import { annotationId, annotationValue, printAnnotation, type AnnotationValue } from '../constants/constants.js';
import { covariantClasses } from '../symbols/kotlin-names.js';
import { filesMentioning, type Program } from '../symbols/program.js';
import { annotationName, findAnnotation, resolveType } from '../symbols/type-names.js';
import { boxed, is, namedType, objectType, printType, describeType, typeId, type Type } from '../symbols/type.js';

export const names = {
  inject: 'javax.inject.Inject',
  named: 'javax.inject.Named',
  singleton: 'javax.inject.Singleton',
  provider: 'javax.inject.Provider',
  lazy: 'dagger.Lazy',
  membersInjector: 'dagger.MembersInjector',
  module: 'dagger.Module',
  provides: 'dagger.Provides',
} as const;

/** What a binding is looked up by. */
export interface Key {
  readonly id: string;
  readonly type: Type;
  readonly qualifier: AnnotationValue | undefined;
}

/** A field or parameter that asks for a key. */
export interface Dependency {
  readonly key: Key;
  /** `Provider` and `Lazy`, outermost first. */
  readonly wrappers: readonly string[];
  /** For a `MembersInjector`: it asks for the members of the key's class, not for an instance. */
  readonly membersOnly: boolean;
  readonly declaration: Field | Variable;
}

export function keyOf(type: Type, qualifier?: AnnotationValue): Key {
  const id = (qualifier ? `${annotationId(qualifier)} ` : '') + printType(boxed(type), typeId);
  return { id, type, qualifier };
}

export function namedKey(type: Type, name: string): Key {
  const value = { kind: 'literal', value: name, typeName: 'java.lang.String' } as const;
  return keyOf(type, { type: namedType(names.named), elements: [{ name: 'value', value }] });
}

export function describeKey({ type, qualifier }: Key): string {
  return (qualifier ? `${printAnnotation(qualifier, ({ name }) => lastSegment(name))} ` : '') + describeType(type);
}

export function dependencyOf(program: Program, declaration: Field | Variable): Dependency {
  let type = declaration.type ? requestedType(program, declaration.type) : objectType;
  const wrappers: string[] = [];
  while ((is(type, names.provider) || is(type, names.lazy)) && type.args[0]) {
    wrappers.push(lastSegment(type.name));
    type = type.args[0];
  }
  const target = is(type, names.membersInjector) ? type.args[0] : undefined;
  return {
    key: keyOf(target ?? type, qualifierOf(program, declaration)),
    wrappers,
    membersOnly: !!target,
    declaration,
  };
}

/** Kotlin compiles a `List<Plugin>` that it is given as `List<? extends Plugin>`, if `Plugin` can have subclasses. */
function requestedType(program: Program, reference: TypeReference): Type {
  const type = resolveType(program, reference);
  const [written, last] = [reference.args.at(-1), type.args.at(-1)];
  if (!isKotlin(reference.scope) || !covariantClasses.has(reference.name) || !written || !last || last.name === '?')
    return type;
  const isOpen = last.declaration
    ? !hasModifier(last.declaration, 'final') && last.declaration.kind !== 'enum'
    : /^java\.lang\.(CharSequence|Runnable|Number)$/.test(last.name);
  const isSuppressed =
    reference.suppressesWildcards ||
    written.suppressesWildcards ||
    nesting(reference.scope.type).some(suppresses) ||
    (reference.scope.method && suppresses(reference.scope.method));
  return isOpen && !isSuppressed
    ? { ...type, args: type.args.with(-1, { ...namedType('?', last), variance: 'extends' }) }
    : type;
}

function suppresses({ annotations }: Declaration): boolean {
  return annotations.some(({ type }) => type.name === 'JvmSuppressWildcards');
}

/**
 * Without `@field:`, Kotlin puts an annotation on the property if it may, where Dagger 1 does not look and Dagger 2
 * does.
 */
export function isOnProperty(program: Program, declaration: Declaration, annotation: Annotation): boolean {
  if (!isKotlin(declaration) || !('initializer' in declaration) || annotation.site === 'field') return false;
  const type = resolveType(program, annotation.type).declaration;
  const target = type?.annotations.find((each) => each.type.name.endsWith('Target'));
  return (
    annotation.site !== undefined ||
    !type ||
    !target ||
    (isKotlin(type) && /\bPROPERTY\b/.test(type.file.source.text.slice(target.start, target.end)))
  );
}

export function qualifierOf(program: Program, declaration: Declaration): AnnotationValue | undefined {
  const annotation = declaration.annotations.find(
    (written) =>
      isQualifier(program, written) &&
      !isOnProperty(program, declaration, written) &&
      (written.site !== 'field' || 'initializer' in declaration),
  );
  return annotation && annotationValue(program, annotation);
}

export function isQualifier(program: Program, annotation: Annotation): boolean {
  const { name, declaration } = resolveType(program, annotation.type);
  if (declaration) return findAnnotation(program, declaration, 'javax.inject.Qualifier') !== undefined;
  return name === names.named || (!isHarmless(name) && actsAsQualifier(program, name));
}

export function isScope(program: Program, annotation: Annotation): boolean {
  const { name, declaration } = resolveType(program, annotation.type);
  if (declaration) return findAnnotation(program, declaration, 'javax.inject.Scope') !== undefined;
  return name === names.singleton || (!isHarmless(name) && isNamedAsScope(name) && !actsAsQualifier(program, name));
}

function isNamedAsScope(name: string): boolean {
  return /^Per\p{Lu}|Scoped?$/u.test(lastSegment(name));
}

function isHarmless(name: string): boolean {
  const packages =
    /^(java|javax(?!\.enterprise\.inject\.)|android|androidx|kotlin|dagger|lombok|butterknife|hugo|org\.(jetbrains|junit|mockito)|edu\.umd|com\.google\.(common|errorprone|inject))\./;
  return packages.test(name) || /^(Nullable|NonNull|Nonnull|NotNull|VisibleForTesting)$/.test(lastSegment(name));
}

/**
 * A library's annotation cannot be read, so its use decides. A qualifier is on a provider, or its key would be unbound.
 * It is also on a request, or else it is what tells that provider from another of the same type.
 */
const actsAsQualifier = memoized((program: Program, name: string): boolean => {
  const has = (declaration: Declaration): boolean =>
    declaration.annotations.some((annotation) => annotationName(program, annotation) === name);
  const providers = providerMethods(program, undefined);
  const marked = providers.filter(has);
  // Nothing has two qualifiers.
  const hasAnother = ({ annotations }: Declaration): boolean =>
    annotations.some((each) => {
      const type = resolveType(program, each.type);
      return (type.name === names.named || type.declaration) && isQualifier(program, each);
    });
  if (marked.length === 0 || marked.some(hasAnother)) return false;
  if (requestsIn(program, filesMentioning(program, lastSegment(name))).some(has)) return true;
  const typeOf = ({ returnType }: Method): string => (returnType ? keyOf(resolveType(program, returnType)).id : '');
  const hasTwin = (method: Method): boolean =>
    providers.some((other) => other !== method && !hasAnother(other) && typeOf(other) === typeOf(method));
  return !isNamedAsScope(name) && marked.every(hasTwin);
});

const providerMethods = memoized<Program, undefined, Method[]>((program) =>
  filesMentioning(program, 'Provides')
    .flatMap(methodsIn)
    .filter((method) => findAnnotation(program, method, names.provides)),
);

/** The fields and parameters that ask for a key. */
export function requestsIn(program: Program, files: readonly FileFacts[]): (Field | Variable)[] {
  const asks = (member: Declaration): boolean =>
    [names.inject, names.provides].some((name) => findAnnotation(program, member, name));
  return files
    .flatMap(({ types }) => types)
    .flatMap(({ fields, methods }) => [
      ...fields.filter(asks),
      ...methods.filter(asks).flatMap(({ parameters }) => parameters),
    ]);
}

import { memoized } from '../collections.js';
import { covariantClasses } from '../symbols/kotlin-names.js';
import {
  hasModifier,
  isKotlin,
  nesting,
  type TypeReference,
  lastSegment,
  type Annotation,
  type Declaration,
  type Field,
  type Variable,
} from '../facts/declarations.js';
import { annotationValue, printAnnotation, type AnnotationValue } from '../symbols/constants.js';
import { methodsIn } from '../facts/usages.js';
import { filesMentioning, type Program } from '../symbols/program.js';
import { annotationName, findAnnotation, resolveType } from '../symbols/type-names.js';
import { boxed, is, namedType, objectType, printType, shortName, type Type } from '../symbols/type.js';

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
  const id = (qualifier ? `${printAnnotation(qualifier)} ` : '') + printType(boxed(type));
  return { id, type, qualifier };
}

export function namedKey(type: Type, name: string): Key {
  const value = { kind: 'literal', value: name, typeName: 'java.lang.String' } as const;
  return keyOf(type, { type: namedType(names.named), elements: [{ name: 'value', value }] });
}

export function describeKey({ type, qualifier }: Key): string {
  return (qualifier ? `${printAnnotation(qualifier, ({ name }) => lastSegment(name))} ` : '') + shortName(type);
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

/** Without `@field:`, Kotlin puts an annotation on the property if it may, where Dagger 1 does not look and Dagger 2 does. */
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
  if (name === names.named) return true;
  // A library's annotation cannot be read. A qualifier that no provider has would leave its key unbound.
  return !isHarmless(name) && !isScope(program, annotation) && annotationsOnProviders(program, undefined).has(name);
}

export function isScope(program: Program, annotation: Annotation): boolean {
  const { name, declaration } = resolveType(program, annotation.type);
  if (declaration) return findAnnotation(program, declaration, 'javax.inject.Scope') !== undefined;
  return name === names.singleton || (!isHarmless(name) && /^Per\p{Lu}|Scoped?$/u.test(lastSegment(name)));
}

function isHarmless(name: string): boolean {
  const packages =
    /^(java|javax|android|androidx|kotlin|dagger|lombok|butterknife|hugo|org\.(jetbrains|junit|mockito)|edu\.umd|com\.google\.(common|errorprone|inject))\./;
  return packages.test(name) || /^(Nullable|NonNull|Nonnull|NotNull|VisibleForTesting)$/.test(lastSegment(name));
}

const annotationsOnProviders = memoized<Program, undefined, Set<string>>((program) => {
  const methods = filesMentioning(program, 'Provides').flatMap(methodsIn);
  const providers = methods.filter((method) => findAnnotation(program, method, names.provides));
  return new Set(providers.flatMap(({ annotations }) => annotations.map((a) => annotationName(program, a))));
});

import { defined, memoized, unique } from '../../common/collections.js';
import {
  constructorsOf,
  dottedName,
  hasModifier,
  isAbstract,
  isInner,
  itemsIn,
  lastSegment,
  type Annotation,
  type Expression,
  type Method,
  type TypeDeclaration,
} from '../../read/index.js';
import { constantOf } from '../constants/constants.js';
import { sourcesMentioning, type Program } from '../symbols/program.js';
import { findAnnotation, resolveType } from '../symbols/type-names.js';
import { boxed, namedType, objectType, type Type } from '../symbols/type.js';
import { dependencyOf, keyOf, names, qualifierOf, type Dependency, type Key } from './binding-keys.js';

/** A class literal in `@Module`. */
export interface Listed {
  readonly type: Type;
  readonly literal: Expression;
}

export interface Module {
  readonly program: Program;
  readonly declaration: TypeDeclaration;
  readonly annotation: Annotation;
  readonly injects: readonly Listed[];
  readonly staticInjections: readonly Listed[];
  readonly includes: readonly Listed[];
  readonly overrides: boolean;
  readonly providers: readonly Provider[];
}

export interface Provider {
  readonly method: Method;
  readonly annotation: Annotation;
  /** For a contribution, the key of its set. */
  readonly key: Key;
  readonly contributes: 'element' | 'elements' | undefined;
  readonly isSingleton: boolean;
  readonly dependencies: readonly Dependency[];
}

/** Dagger 0.9 says `entryPoints` for `injects`. */
export const classListAttributes = ['injects', 'entryPoints', 'staticInjections', 'includes'];
export const dagger1Attributes = [...classListAttributes, 'overrides', 'addsTo', 'complete', 'library'];
export const dagger2Attributes = ['includes', 'subcomponents'];

export function elementOf(annotation: Annotation, name: string): Expression | undefined {
  return annotation.elements.find((element) => element.name === name)?.value;
}

export const moduleOf = memoized((program: Program, declaration: TypeDeclaration): Module | undefined => {
  const annotation = findAnnotation(program, declaration, names.module);
  if (!annotation) return undefined;
  const listed = (name: string): Listed[] => {
    return itemsIn(elementOf(annotation, name)).flatMap((literal) =>
      literal.kind === 'classLiteral' ? { type: resolveType(program, literal.type), literal } : [],
    );
  };
  return {
    program,
    declaration,
    annotation,
    injects: [...listed('injects'), ...listed('entryPoints')],
    staticInjections: listed('staticInjections'),
    includes: listed('includes'),
    overrides: overridesFlag(program, annotation) === true,
    providers: defined(declaration.methods.map((method) => providerOf(program, method))),
  };
});

/** Undefined where the value cannot be worked out. */
export function overridesFlag(program: Program, annotation: Annotation): boolean | undefined {
  const written = elementOf(annotation, 'overrides');
  if (!written) return false;
  const flag = constantOf(program, written);
  return flag.kind === 'literal' && typeof flag.value === 'boolean' ? flag.value : undefined;
}

/** Undefined where it is none of Dagger 1's. */
export function providesType(annotation: Annotation): string | undefined {
  const written = elementOf(annotation, 'type');
  const name = written ? lastSegment(dottedName(written) ?? '') : 'UNIQUE';
  return ['UNIQUE', 'SET', 'SET_VALUES'].find((known) => known === name);
}

function providerOf(program: Program, method: Method): Provider | undefined {
  const annotation = findAnnotation(program, method, names.provides);
  if (!annotation) return undefined;
  const kind = providesType(annotation);
  const contributes = kind === 'SET' ? 'element' : kind === 'SET_VALUES' ? 'elements' : undefined;
  const returned = method.returnType ? resolveType(program, method.returnType) : objectType;
  const type = contributes === 'element' ? namedType('java.util.Set', boxed(returned)) : returned;
  return {
    method,
    annotation,
    key: keyOf(type, qualifierOf(program, method)),
    contributes,
    isSingleton: findAnnotation(program, method, names.singleton) !== undefined,
    dependencies: method.parameters.map((parameter) => dependencyOf(program, parameter)),
  };
}

const modulesByProgram = memoized<Program, undefined, Module[]>((program) => {
  const withDagger = new Set(sourcesMentioning(program, 'dagger'));
  const files = sourcesMentioning(program, 'Module').filter((source) => withDagger.has(source));
  const types = files.flatMap((source) => program.index.facts(source).types);
  return defined(types.map((type) => moduleOf(program, type)));
});

/** Those of Dagger 2 too. */
export function declaredModules(program: Program): Module[] {
  return modulesByProgram(program, undefined);
}

export function hasDagger1Attributes({ annotation, providers }: Module): boolean {
  return [annotation, ...providers.map((provider) => provider.annotation)].some(({ elements }) =>
    elements.some(({ name }) => !dagger2Attributes.includes(name)),
  );
}

export const includedModules = memoized((program: Program, module: Module): readonly Module[] =>
  defined(module.includes.map(({ type }) => type.declaration && moduleOf(program, type.declaration))),
);

/** As Dagger 1 loads them: the modules that it is given, and then their includes, depth first. */
export function inLoadingOrder(givenModules: readonly Module[]): Module[] {
  const included = new Set<Module>();
  const collect = (module: Module): void => {
    for (const next of includedModules(module.program, module)) {
      if (included.has(next)) continue;
      included.add(next);
      collect(next);
    }
  };
  givenModules.forEach(collect);
  return unique([...givenModules, ...included]);
}

/** Whether Dagger can create an instance with no help. */
export function hasDefaultConstructor(type: TypeDeclaration): boolean {
  const constructors = constructorsOf(type);
  if (isAbstract(type) || isInner(type) || type.role || type.kind !== 'class') return false;
  return (
    constructors.length === 0 ||
    constructors.some(
      (c) => c.parameters.every(({ defaultValue }) => defaultValue && c.isPrimary) && !hasModifier(c, 'private'),
    )
  );
}

export function moduleName(module: Module): string {
  return module.declaration.qualifiedName;
}

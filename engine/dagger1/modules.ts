import { defined, memoized } from '../collections.js';
import { dottedName, itemsIn, type Expression } from '../facts/code.js';
import {
  constructorsOf,
  hasModifier,
  isAbstract,
  isInner,
  lastSegment,
  type Annotation,
  type Method,
  type TypeDeclaration,
} from '../facts/declarations.js';
import { constantOf } from '../symbols/constants.js';
import { sourcesMentioning, type Program } from '../symbols/program.js';
import { findAnnotation, resolveType } from '../symbols/type-names.js';
import { boxed, namedType, objectType, type Type } from '../symbols/type.js';
import { dependencyOf, keyOf, names, qualifierOf, type Dependency, type Key } from './keys.js';

/** A class literal in `@Module`. */
export interface Listed {
  readonly type: Type;
  readonly literal: Expression;
}

export interface Module {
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
  const flag = elementOf(annotation, 'overrides');
  const overrides = flag && constantOf(program, flag);
  return {
    declaration,
    annotation,
    injects: listed('injects'),
    staticInjections: listed('staticInjections'),
    includes: listed('includes'),
    overrides: overrides?.kind === 'literal' && overrides.value === true,
    providers: defined(declaration.methods.map((method) => providerOf(program, method))),
  };
});

function providerOf(program: Program, method: Method): Provider | undefined {
  const annotation = findAnnotation(program, method, names.provides);
  if (!annotation) return undefined;
  const written = elementOf(annotation, 'type');
  const kind = lastSegment((written && dottedName(written)) ?? '');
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

export function allModules(program: Program): Module[] {
  return modulesByProgram(program, undefined);
}

export function includedModules(program: Program, module: Module): Module[] {
  return defined(module.includes.map(({ type }) => type.declaration && moduleOf(program, type.declaration)));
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

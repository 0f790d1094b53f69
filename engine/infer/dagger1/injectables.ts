import { closure, defined, memoized } from '../../common/collections.js';
import { constructorsOf, isKotlin, isStatic, type Method, type TypeDeclaration } from '../../read/index.js';
import { lineage, superclassOf } from '../symbols/hierarchy.js';
import type { Program } from '../symbols/program.js';
import { directSupertypes, findAnnotation } from '../symbols/type-names.js';
import type { Type } from '../symbols/type.js';
import { dependencyOf, names, type Dependency } from './binding-keys.js';
import { hasNoInject } from './libraries-without-inject.js';
import { hasDefaultConstructor } from './modules.js';

/** A class as Dagger 1 sees it. */
export interface Injectable {
  readonly declaration: TypeDeclaration;
  readonly injectConstructor: Method | undefined;
  /** Dagger 1 also builds a class with no `@Inject` constructor, if it has `@Inject` fields and needs no arguments. */
  readonly isConstructible: boolean;
  readonly isSingleton: boolean;
  readonly parameters: readonly Dependency[];
  /** Its own, without the inherited ones. */
  readonly fields: readonly Dependency[];
  readonly staticFields: readonly Dependency[];
}

export const injectableOf = memoized((program: Program, declaration: TypeDeclaration): Injectable => {
  const injected = declaration.fields.filter((field) => findAnnotation(program, field, names.inject));
  const injectConstructor = constructorsOf(declaration).find((c) => findAnnotation(program, c, names.inject));
  const hasFields = injected.length > 0 || hasInjectedFields(program, declaration);
  return {
    declaration,
    injectConstructor,
    isConstructible: injectConstructor !== undefined || (hasFields && hasDefaultConstructor(declaration)),
    isSingleton: findAnnotation(program, declaration, names.singleton) !== undefined,
    parameters: (injectConstructor?.parameters ?? []).map((parameter) => dependencyOf(program, parameter)),
    fields: injected.filter((field) => !isStatic(field)).map((field) => dependencyOf(program, field)),
    staticFields: injected.filter(isStatic).map((field) => dependencyOf(program, field)),
  };
});

export function hasInjectedFields(program: Program, declaration: TypeDeclaration): boolean {
  return lineage(program, declaration).some(({ fields }) =>
    fields.some((field) => !isStatic(field) && findAnnotation(program, field, names.inject)),
  );
}

/** The library class that it extends, if that may have `@Inject` fields. */
export function unreadSuperclass(program: Program, declaration: TypeDeclaration): Type | undefined {
  const top = closure([declaration], (type) => defined([superclassOf(program, type)])).at(-1) ?? declaration;
  const [first] = top.supertypes;
  const [base] = directSupertypes(program, top);
  if (!first || !base || base.declaration || hasNoInject(program, base.name)) return undefined;
  const isInterface =
    !isKotlin(top) && /\bimplements\b/.test(top.file.source.text.slice(top.nameRange.end, first.start));
  return isInterface ? undefined : base;
}

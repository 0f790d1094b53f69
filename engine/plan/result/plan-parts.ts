// The parts of a plan that the idioms use too.
import type { Key, Module, Provider, Type } from '../../infer/index.js';
import type { Declaration, Dialect, Expression, FileFacts, Range, Unit, Variant } from '../../read/index.js';

/** A new type, with one copy in each of `paths`. */
export interface Placed<Declared> {
  readonly id: string;
  readonly declaration: Declared;
  readonly dialect: Dialect;
  /** Whether the code around it has no braces for an `if` with one statement. Finding out takes a search. */
  readonly omitsBraces?: () => boolean;
  readonly paths: readonly string[];
  readonly model: FileFacts;
  readonly unit: Unit;
  /** The variants that get this copy. */
  readonly variants: readonly Variant[];
}

export interface Parameter {
  readonly name: string;
  readonly type: Type;
}

export interface DispatchTarget {
  /** With arguments, if the class is generic. */
  readonly type: Type;
  readonly provision?: string;
  /** The outermost component of this type serves it, be that an ancestor or this one. */
  readonly outermost?: Type;
}

export interface Branch {
  readonly modules: readonly Type[];
  /** In a module's factory: the interface that the parent must have, or null for a root. */
  readonly parent?: Type | null;
  readonly build: Build;
}

/** An expression that makes a component. */
export interface Build {
  readonly component: Type;
  /** The parent's method, if the parent makes it. */
  readonly plus?: string;
  /** How the builder takes the parent. A chained component gets it inside a `wrapper`. */
  readonly parent?: { readonly setter: string; readonly cast?: Type; readonly wrapper?: Type };
  readonly arguments: readonly BuilderArgument[];
  /** Whether the arguments go to the component's factory. `plus` is then the parent's method that gives the factory. */
  readonly usesFactory?: boolean;
  /** The class that has the builder's chain, and takes the arguments in its place. */
  readonly initializer?: Type;
}

export interface BuilderArgument {
  readonly setter: string;
  readonly module: Type;
  /** Set where it is not the module, but a value that the module's constructor took. */
  readonly bound?: BoundValue;
  readonly source:
    | { readonly kind: 'written'; readonly expression: Expression; readonly needsCast: boolean }
    /** `new`, with arguments that mean the same anywhere. */
    | { readonly kind: 'new'; readonly args: readonly Expression[] }
    | { readonly kind: 'parameter'; readonly name: string }
    | { readonly kind: 'this' }
    /** From a `ModuleList`, which has no instance where the module was given as a class. */
    | { readonly kind: 'listed'; readonly mayBeClass: boolean };
}

export interface BindsModule {
  readonly module: Module;
  readonly providers: readonly Provider[];
  /** The interface to nest them in; undefined where the module itself becomes abstract. */
  readonly nestedName: string | undefined;
}

/** A value that a component is given, and binds under `key`. */
export interface BoundValue {
  readonly name: string;
  readonly key: Key;
}

/** A change to a declaration that makes Dagger 2 accept it, and alters nothing at run time. */
export interface Repair {
  readonly declaration: Declaration;
  readonly range: Range;
  /** Empty to remove the range. */
  readonly text: string;
}

import type { Key, Listed, Module, Provider, Type } from '../../infer/index.js';
import type { Expression, Field, Method, Statement, TypeDeclaration } from '../../read/index.js';
import type { BindsModule, BoundValue, DispatchTarget, Parameter, Placed } from './plan-parts.js';

/** What `--idioms` and `--android` add to a plan. Each `subject` is the part of a change's id after the colon. */
export interface IdiomPlan {
  readonly handovers: Planned<Handover>[];
  readonly staticMethods: Planned<{ readonly module: Module; readonly methods: readonly Method[] }>[];
  readonly emptySets: Planned<EmptySets>[];
  readonly emptyModules: Planned<EmptyModule>[];
  readonly viewModels: Planned<{ readonly copies: readonly Placed<ViewModelModule>[] }>[];
  readonly applications: Planned<AndroidApplication>[];
  readonly injections: Planned<AndroidInjection>[];
}

export type Planned<Idiom> = Idiom & { readonly subject: string };

export type IdiomKind =
  | 'bound-instances'
  | 'static-providers'
  | 'empty-sets'
  | 'empty-modules'
  | 'view-models'
  | 'android-application'
  | 'android-injection';

/** A module whose constructor goes, because the component binds the values that it took. */
export interface Handover {
  readonly module: Module;
  readonly constructor: Method;
  /** In the order of the constructor's parameters. */
  readonly values: readonly (BoundValue & {
    readonly field: Field;
    /** The provider that only returned the field, and goes. */
    readonly getter: Method | undefined;
    /** The other providers that read the field. They take it as a parameter. */
    readonly readers: readonly { readonly method: Method; readonly uses: readonly Expression[] }[];
  })[];
}

export interface EmptySets {
  readonly module: Module;
  readonly providers: readonly Provider[];
  /** Where the abstract methods go, unless the module's `@Binds` methods settle that. */
  readonly placement: BindsModule | undefined;
}

export interface EmptyModule {
  readonly module: Module;
  /** It keeps its providers, which some graph overrides, and only the other components install it. */
  readonly stays: boolean;
  readonly isWholeFile: boolean;
  /** The modules that included it, each with all that it goes on including. */
  readonly includers: readonly { readonly module: Module; readonly kept: readonly Listed[] }[];
}

export interface ViewModelModule {
  readonly type: Type;
  readonly base: Type;
  readonly models: readonly Parameter[];
}

/** Members of a component that only an idiom adds. */
export type IdiomMember =
  | { readonly kind: 'factory'; readonly parameters: readonly (Parameter & { readonly key?: Key })[] }
  | {
      readonly kind: 'viewModelLookup';
      readonly map: string;
      readonly base: Type;
      readonly others: readonly DispatchTarget[];
      readonly overrides: boolean;
    };

/** Code that nothing needs any more. */
export interface Leftovers {
  readonly members: readonly (Field | Method)[];
  readonly statements: readonly Statement[];
}

export interface AndroidApplication {
  readonly type: TypeDeclaration;
  /** The field that holds the component, or the method that makes it on first use, with its new name if it gets one. */
  readonly source: Field | Method;
  readonly newName: string | undefined;
  readonly modules: readonly Placed<InjectorModule>[];
  readonly leftovers: Leftovers;
}

export interface InjectorModule {
  readonly type: Type;
  readonly injectors: readonly Injector[];
}

/** One `@ContributesAndroidInjector` method. */
export interface Injector extends Parameter {
  readonly scopes: readonly Type[];
  readonly modules: readonly Type[];
  /** The nested module for an activity's own bindings and fragments, if it has any. */
  readonly nested?: {
    readonly name: string;
    readonly aliases: readonly BoundValue[];
    readonly fragments: readonly Parameter[];
  };
}

export interface InjectionCall {
  readonly call: Expression<'call'>;
  readonly isSupportFragment: boolean;
  /** The name of a receiver's `Context`. */
  readonly context: string | undefined;
}

/** Classes that change over together: one that the application's graph injects, or those around an activity's graph. */
export interface AndroidInjection {
  readonly type: TypeDeclaration;
  readonly application: string;
  readonly calls: readonly InjectionCall[];
  readonly handovers: readonly Handover[];
  /** Activities that inject their fragments, each with the name for its new field. */
  readonly hosts: readonly { readonly type: TypeDeclaration; readonly field: string }[];
  readonly leftovers: Leftovers;
}

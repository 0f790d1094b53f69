import type { Finding } from '../../findings/index.js';
import type { Key, Module, Type, Verb } from '../../infer/index.js';
import type {
  Annotation,
  Declaration,
  Expression,
  Field,
  FileFacts,
  Method,
  Statement,
  TypeDeclaration,
  TypeReference,
  Variable,
} from '../../read/index.js';
import type { Split } from '../bindings/split-overrides.js';
import type { BuildPlan } from '../builds/plan-build.js';
import type { Taker } from '../calls/forwarders.js';
import type { ModuleHook, Pass } from '../calls/module-hooks.js';
import type { UnusedHelper } from '../calls/unused-helpers.js';
import type { Widened } from '../components/packages-and-visibility.js';
import type { ComponentSketch } from './component-sketch.js';
import type { LookupModule } from './chain-plan.js';
import type { IdiomMember, IdiomPlan } from './idiom-plan.js';
import type { InjectionPlan } from './injection-plan.js';
import type { BindsModule, Branch, Build, DispatchTarget, Parameter, Placed, Repair } from './plan-parts.js';

/** Every decision of a migration. Codemods turn it into text and decide nothing. */
export interface Plan {
  readonly build: BuildPlan;
  readonly declarations: readonly Placed<GraphDeclaration>[];
  readonly helpers: readonly Placed<HelperDeclaration>[];
  readonly nestings?: readonly Nesting[];
  readonly testNestings?: readonly TestNesting[];
  readonly retyped: readonly { readonly mention: TypeReference; readonly type: Type }[];
  /** Graphs that get a cast, because a generic method would otherwise infer their own component for its type. */
  readonly casts: readonly { readonly graph: Expression; readonly type: Type }[];
  /** What stands for `ObjectGraph` in a key. */
  readonly boundGraphType: Type | undefined;
  readonly sites: readonly SiteRewrite[];
  readonly operations: readonly OperationRewrite[];
  readonly accessors: readonly Accessor[];
  readonly carriers: readonly Carrier[];
  readonly injection: InjectionPlan;
  readonly unusedHelpers: readonly UnusedHelper[];
  readonly factories: readonly FactoryModule[];
  readonly modules: readonly Module[];
  readonly scoped: readonly Rescoped[];
  readonly ignoredAnnotations: readonly { readonly declaration: Declaration; readonly annotation: Annotation }[];
  readonly repairs: readonly Repair[];
  readonly splits: readonly Split[];
  readonly binds: readonly BindsModule[];
  readonly renamedProviders: readonly Rename[];
  /** Classes that need `@Inject` on a constructor, with the constructor if it is written. */
  readonly constructed: readonly { readonly type: TypeDeclaration; readonly constructor: Method | undefined }[];
  readonly statics: readonly StaticFields[];
  readonly nullable: readonly { readonly declaration: Method | Field | Variable; readonly annotation: Type }[];
  /** Kotlin expressions that become nullable where null is not allowed, and so get `!!`. */
  readonly asserted: readonly Expression[];
  /** Fields and parameters that get a qualifier of their own, in place of `replaced` if they have one. */
  readonly pinned: readonly {
    readonly declaration: Field | Variable;
    readonly key: Key;
    readonly replaced: Annotation | undefined;
  }[];
  readonly widened: ReadonlyMap<Widened, 'public' | 'package'>;
  readonly deadFields: readonly Field[];
  /** The files that say `ObjectGraph` or use a method that is renamed. */
  readonly touchedFiles: readonly FileFacts[];
  readonly idioms?: IdiomPlan;
  /** For `--partial`: the errors, each of which gets a TODO. */
  readonly openPlaces: readonly { readonly finding: Finding; readonly file: FileFacts['source'] }[];
  /** For `--partial`: components for the modules that are in no inferred graph. */
  readonly sketches?: readonly Placed<ComponentSketch>[];
}

/** A new type that is declared in another, and has no file of its own. */
export interface Nesting {
  readonly inner: { readonly id: string; readonly type: Type };
  readonly outer: { readonly id: string; readonly type: Type };
}

/** A component that is declared in the test class that has its modules. */
export interface TestNesting {
  readonly inner: Nesting['inner'];
  readonly test: TypeDeclaration;
  /** What it is called in there. */
  readonly name: string;
  /** The member that it follows, if not the last. */
  readonly after: TypeDeclaration | undefined;
}

/** A component, or a type that components implement or are made by. */
export interface GraphDeclaration {
  readonly role:
    | 'component'
    | 'subcomponent'
    | 'dependent'
    | 'chained'
    | 'base'
    | 'dependencies'
    | 'offering'
    /** It only holds several of those. */
    | 'offerings'
    | 'shared'
    | 'chooser';
  readonly type: Type;
  readonly isClass: boolean;
  /** For a dependent component, why it is not a subcomponent. For its interface, the component's name. */
  readonly note?: string;
  /** It stands for roots that lack what their classes need. */
  readonly isIncomplete?: boolean;
  /** Other components extend it. */
  readonly isExtended?: boolean;
  readonly superclass?: Type;
  readonly interfaces: readonly Type[];
  readonly scopes: readonly Type[];
  readonly modules: readonly Type[];
  readonly dependencies?: Type;
  readonly members: readonly Member[];
  readonly lookups?: readonly LookupModule[];
  readonly idioms?: readonly IdiomMember[];
  /** A nested class whose one method builds the component, for several calls that would each have the same chain. */
  readonly initializer?: { readonly type: Type; readonly parameters: readonly Parameter[]; readonly build: Build };
}

/** `unsupported` is a base component's method that some members lack: it throws as Dagger 1 did, unless overridden. */
export type Body = 'abstract' | 'unsupported' | 'written';

export type Member = {
  readonly body: Body;
  readonly overrides?: boolean;
  /** A supertype declares just the same, so it is not written again. */
  readonly isInherited?: boolean;
} & (
  | { readonly kind: 'provision'; readonly name: string; readonly key: Key; readonly nullable?: Type }
  /** A written one asks the parent, whose bindings the class had in Dagger 1. */
  | { readonly kind: 'inject'; readonly type: Type; readonly returnsTarget: boolean }
  | {
      readonly kind: 'plus';
      readonly name: string;
      readonly parameters: readonly Parameter[];
      readonly result: Type;
      readonly build?: Build;
    }
  | {
      readonly kind: 'chooser';
      /** It makes chained components, and so takes their parent. */
      readonly takesParent?: boolean;
      /** A method reference binds that parent, and so needs an object that holds it. */
      readonly isReferenced?: boolean;
      readonly result: Type;
      readonly list?: Type;
      readonly branches: readonly Branch[];
      readonly asksModules: boolean;
    }
  | {
      readonly kind: 'dispatch';
      readonly verb: Verb;
      readonly returnsTarget: boolean;
      readonly targets: readonly DispatchTarget[];
      /** The inherited component, which knows the other classes. */
      readonly fallback?: Type;
      /** The calls that give the parent, which knows the other classes. */
      readonly parent?: string;
      /** For a chained component: the type by which it finds that parent among its ancestors. */
      readonly ancestor?: Type;
      /** Where the classes are too many for one method: this one's name, and that of the one with the next classes. */
      readonly part?: { readonly name: string | undefined; readonly next: string | undefined };
    }
  /** With a `missing` key it throws, as Dagger 1 did. */
  | { readonly kind: 'statics'; readonly holders: readonly Type[]; readonly missing?: string }
  | { readonly kind: 'builder'; readonly setters: readonly Parameter[]; readonly result: Type }
  /** A nested module that binds keys under a second name, where a dependent child binds the first one too. */
  | { readonly kind: 'aliases'; readonly name: string; readonly aliases: readonly Alias[] }
);

export interface Alias {
  readonly name: string;
  readonly from: Key;
  readonly to: Key;
  readonly contributes: boolean;
  readonly nullable?: Type;
  /** It is a provider that returns its parameter, as Dagger's code for `@Binds` would not compile. */
  readonly avoidsBinds?: boolean;
}

export type SiteRewrite = { readonly call: Expression<'call'> } & (
  | { readonly kind: 'selection'; readonly chooser: Type | undefined }
  | {
      readonly kind: 'build';
      readonly accessor?: string;
      readonly dropped: readonly Statement[];
      readonly build: Build;
    }
  | { readonly kind: 'hook'; readonly accessor?: string; readonly dropped: readonly Statement[]; readonly hook: Hook }
);

/** A method that gave modules, and now builds the component from them. */
export interface Hook {
  readonly call: Expression<'call'>;
  readonly name: string;
  readonly result: Type;
  readonly parent: Parameter | undefined;
  readonly methods: readonly Method[];
  /** Implementations that leave it to another hook, whose own `bodies` are among these. */
  readonly passes: readonly (Pass & { readonly name: string })[];
  readonly optional: ModuleHook['optional'];
  readonly bodies: readonly {
    readonly replaced: Expression;
    readonly dropped: readonly Statement[];
    readonly build: Build;
  }[];
}

export type OperationRewrite = {
  readonly operation: Expression<'call' | 'methodReference'>; /** The id of the type that it is called on. */
  readonly receiver: string;
} & (
  | { readonly kind: 'renamed'; readonly name: string }
  | { readonly kind: 'provision'; readonly name: string }
  /** `keepsReceiver` says why the receiver still has to be evaluated, although it cannot stand as a statement. */
  | { readonly kind: 'removed'; readonly keepsReceiver?: string }
);

/** A method that handed its modules to `plus`, and now returns the component. */
export interface Accessor {
  readonly method: Method;
  readonly statement: Statement;
  readonly guards: readonly Statement[];
  readonly receiver: Expression;
  readonly name: string;
  readonly type: Type;
}

/** A method that took modules for `create`, and now takes the component under this name. */
export type Carrier = Taker & Parameter;

/** A module that builds the components which the code it is passed to cannot see. */
export interface FactoryModule {
  readonly module: TypeDeclaration;
  readonly factory: Type;
  readonly list: Type;
  readonly result: Type;
  readonly branches: readonly Branch[];
}

export type HelperDeclaration = { readonly type: Type } & (
  | { readonly kind: 'scope'; readonly owners: readonly string[] }
  | { readonly kind: 'nullable' }
  | { readonly kind: 'ancestors' }
  | {
      readonly kind: 'moduleList';
      readonly createsModules: boolean;
      readonly factory?: { readonly type: Type; readonly result: Type };
    }
  | { readonly kind: 'factory'; readonly list: Type; readonly result: Type }
);

export interface Rescoped {
  readonly declaration: Method | TypeDeclaration;
  readonly annotation: Annotation;
  readonly scope: Type;
  readonly scopeId: string;
}

export interface Rename {
  readonly method: Method;
  readonly name: string;
  readonly uses: readonly Expression<'call' | 'methodReference'>[];
}

export interface StaticFields {
  readonly type: TypeDeclaration;
  /** With the annotations that go. */
  readonly fields: readonly {
    readonly field: Field;
    readonly key: Pick<Key, 'type' | 'qualifier'>;
    readonly annotations: readonly Annotation[];
    readonly nullable?: Type;
  }[];
  /** The nested class that sets them; undefined where nothing ever injects them. */
  readonly holder: string | undefined;
}

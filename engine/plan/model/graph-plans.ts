import type { Binding, Dependency, Edge, Graph, Key, Request, Type, Verb, Wiring } from '../../infer/index.js';
import { isKotlin, type Dialect, type FileFacts, type Unit, type Variant } from '../../read/index.js';

// What the planner works on. Each step fills in its part; `plan.ts` has the result.

/** A type that the migration adds. */
export interface Generated {
  readonly kind: 'component' | 'scope' | 'helper';
  /** The name it has when nobody renames it. */
  id: string;
  name: string;
  packageName: string;
  unit: Unit;
  /** The file whose style it follows. */
  model: FileFacts;
}

/** A type other than a component or a scope, which has no name yet. */
export function newHelper(unit: Unit, model: FileFacts, packageName = model.packageName): Generated {
  return { kind: 'helper', id: '', name: '', packageName, unit, model };
}

/** New code beside Kotlin is Kotlin. A model from another unit says nothing of what this one compiles. */
export function dialectFor({ model, unit }: Generated): Dialect {
  return isKotlin({ file: model }) && unit.sourceSets.some((set) => set === model.source.sourceSet) ? 'kotlin' : 'java';
}

export function typeOfGenerated({ name, packageName }: Generated): Type {
  return { name: packageName ? `${packageName}.${name}` : name, packageName, args: [], dimensions: 0 };
}

/** One graph of one program, on its way to becoming a component. */
export interface GraphPlan {
  readonly graph: Graph;
  readonly wiring: Wiring;
  /** Undefined for a root, and for a chained graph, whose component is given its ancestors at run time. */
  readonly parent: GraphPlan | undefined;
  readonly children: GraphPlan[];
  /**
   * For a root that only replaces providers of another: that one. It has the same entries, as the very same objects,
   * and what these need is resolved only there.
   */
  original: GraphPlan | undefined;
  readonly kind: 'component' | 'subcomponent' | 'dependent';
  /** Why a child is not a subcomponent. */
  readonly reason: string | undefined;
  /** Where it would go on its own. Its component may go further upstream. */
  readonly unit: Unit;
  /** What `inject` and `get` are asked for, by verb and class. */
  readonly entries: Map<string, Request>;
  injectsStatics: boolean;
  /** The missing key for which `injectStatics` throws. */
  lacksForStatics?: string;
  /** The dispatches that leave to the parent what an ancestor lists. */
  readonly asksParent: Set<Verb>;
  /** What a dependent component takes from its parent, by key. */
  readonly imports: Map<string, Import>;
  /** What the component of a chained graph looks for among its ancestors. */
  readonly lookups: Map<string, Lookup>;
  /** What it offers to the chained components below it. */
  readonly exports: Map<string, Import>;
  /** The bindings that Dagger 2 has to resolve in this graph plan's graph, and what each of them needs. */
  readonly used: Map<Binding, readonly Edge[]>;
  readonly scopes: Set<Generated | 'singleton'>;
}

export interface Import {
  readonly key: Key;
  readonly binding: Binding;
  /** `elements` are the parent's part of a set that the child adds to. */
  readonly as: 'value' | 'elements' | 'members';
}

/** `id` is what an ancestor must have linked, and `key` what it is then asked for. */
export type Lookup = { readonly id: string; readonly key: Key } &
  /** A key that only ancestors have, their part of a set, or an entry that the outermost one serves. */
  (
    | { readonly use: 'inherited' | 'elements' | 'inject' | 'get' }
    /** A class that is built only if no ancestor has it. */
    | { readonly use: 'class'; readonly binding: Binding }
    /** A field or parameter that gets its value from the outermost graph to link it, under the key `pin`. */
    | { readonly use: 'request'; readonly pin: Key; readonly dependency: Dependency }
  );

/** One type in the source. It stands for a graph in several variants, or for equal children of several parents. */
export interface Component extends Generated {
  readonly graphPlans: GraphPlan[];
  /** It stands for roots that can serve nothing, and so installs none of their modules. */
  readonly isIncomplete: boolean;
}

/** A supertype for the components that share a variable. */
export interface BaseComponent extends Generated {
  readonly members: Component[];
  /** The variants that need it. */
  readonly variants: Set<Variant>;
}

export type GraphType = Component | BaseComponent;

export function isBaseComponent(type: GraphType): type is BaseComponent {
  return 'members' in type;
}

export function componentsOf(type: GraphType): Component[] {
  return isBaseComponent(type) ? type.members : [type];
}

/** The graph plans and components of all programs. */
export interface Layout {
  readonly wirings: readonly Wiring[];
  readonly variants: readonly Variant[];
  /** Parents come first. */
  readonly graphPlans: readonly GraphPlan[];
  readonly components: readonly Component[];
  readonly planOf: (graph: Graph) => GraphPlan;
  readonly componentOf: (graphPlan: GraphPlan) => Component;
}

/** The graph plan and its ancestors as far as they are in one Dagger 2 component tree. */
export function treeChain(graphPlan: GraphPlan): GraphPlan[] {
  return graphPlan.kind === 'subcomponent' && graphPlan.parent
    ? [graphPlan, ...treeChain(graphPlan.parent)]
    : [graphPlan];
}

export function treeRoot(graphPlan: GraphPlan): GraphPlan {
  return treeChain(graphPlan).at(-1) ?? graphPlan;
}

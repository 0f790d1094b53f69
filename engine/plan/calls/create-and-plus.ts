import { defined, entryOf, groupBy, only, perObject, unique } from '../../common/collections.js';
import {
  declaredType,
  isChained,
  isOpen,
  isPartOf,
  unitOf,
  type Graph,
  type Module,
  type Wiring,
} from '../../infer/index.js';
import type { Expression, Unit } from '../../read/index.js';
import {
  classPathOfFile,
  plansSeenFrom,
  seesComponent,
  seesType,
  sharedHostUnits,
  variantsOf,
  type ClassPath,
} from '../model/class-paths.js';
import {
  componentsOf,
  isBaseComponent,
  type BaseComponent,
  type Component,
  type GraphPlan,
  type GraphType,
  type Layout,
} from '../model/graph-plans.js';
import { givenModulesId, keepsEffects, planPlusMethods, type PlusMethod } from '../modules/module-instances.js';
import { directBuildOf, methodsNaming, type Construction, type DirectBuild, type SharedSite } from './direct-builds.js';
import { Typing, type GraphHolder } from './holder-types.js';

/** Code that picks a component by the modules it is given: a parent's method, or a class. */
export interface Chooser {
  readonly parent: Component | undefined;
  /** It makes chained components, and is given their parent. Like one for roots, it is a class beside its calls. */
  readonly isChained: boolean;
  readonly unit: Unit;
  readonly sites: Set<SharedSite>;
  readonly options: Set<GraphPlan>;
  /** It also asks the modules, because some combinations are out of its sight. */
  asksModules: boolean;
}

/** What becomes of the calls of `create` and `plus`, and of the types that hold their results. */
export interface SitePlans {
  readonly typing: Typing;
  readonly sites: readonly SharedSite[];
  /** A site without a direct build goes through a chooser. */
  readonly directBuilds: ReadonlyMap<SharedSite, DirectBuild>;
  readonly choosers: readonly Chooser[];
  readonly plusMethods: ReadonlyMap<string, PlusMethod>;
  /**
   * The `plus` methods that a base component declares, by `givenModulesId` or `*` for the chooser, each with its
   * result's holder.
   */
  baseComponentMethods(baseComponent: BaseComponent): Map<string, GraphHolder>;
  /** The holder for the result of `ComponentFactory`, by the unit that holds the helper. */
  factoryResult(hostUnit: Unit): GraphHolder;
  receiverOf(call: { readonly target: Expression | undefined }): GraphType;
  plansBuiltBy(site: SharedSite, construction: Construction): GraphPlan[];
  /** Whether tests put a mock in the place of a component of this type. */
  isMocked(type: GraphType): boolean;
}

export function planSites(layout: Layout): SitePlans {
  return new SitePlanner(layout);
}

export function isOffered({ parent, unit }: GraphPlan): boolean {
  return parent?.unit === unit;
}

/** A chooser in dead code has nothing to choose from, and only throws. */
export function isLive({ options, asksModules }: Chooser): boolean {
  return options.size > 0 || asksModules;
}

export function classPathOfType(type: GraphType): ClassPath {
  return { unit: type.unit, variants: isBaseComponent(type) ? [...type.variants] : variantsOf(type) };
}

function isChainedSite({ inPrograms }: SharedSite): boolean {
  return inPrograms.some(({ site }) => [...site.graphs.keys()].some(isChained));
}

export function isOpenApi({ call, inPrograms }: SharedSite): boolean {
  const unit = unitOf(call.method);
  return (unit.isLibrary && !unit.isTest) || inPrograms.some(({ site }) => isOpen(site));
}

class SitePlanner implements SitePlans {
  readonly typing: Typing;
  readonly sites: SharedSite[];
  readonly directBuilds = new Map<SharedSite, DirectBuild>();
  readonly plusMethods: Map<string, PlusMethod>;
  private readonly choosersByKey = new Map<Component | string, Chooser>();
  private readonly methodResults = new Map<SharedSite, Map<string, GraphHolder>>();
  private readonly optionsByModules = perObject((site: SharedSite) =>
    groupBy(this.optionsOf(site), ({ graph }) => givenModulesId(graph)),
  );

  constructor(private readonly layout: Layout) {
    this.typing = new Typing(layout);
    const all = layout.wirings.flatMap((wiring) => wiring.sites.map((site) => ({ wiring, site })));
    this.sites = [...groupBy(all, ({ site }) => site.call)].map(([call, inPrograms]) => ({ call, inPrograms }));
    const orders = new Map<string, Module[]>();
    for (const site of this.sites) {
      const directBuild = directBuildOf(layout.wirings, site);
      if (directBuild) this.directBuilds.set(site, directBuild);
      for (const construction of site.call.name === 'plus' ? constructionsOf(directBuild) : []) {
        entryOf(orders, givenModulesIdOf(construction), () => construction.given.map(({ module }) => module));
      }
    }
    this.plusMethods = planPlusMethods(layout.wirings, orders);
    layout.wirings.forEach((wiring) => this.describe(wiring));
    // A wider receiver can rule out a typed call, and a chooser can widen what it returns.
    for (let changed = true; changed;) {
      changed = this.typing.solve();
      for (const [site, directBuild] of this.directBuilds)
        if (!this.canBeTyped(site, directBuild)) changed = this.directBuilds.delete(site);
      this.typeResults();
      changed = this.typing.solve() || changed;
    }
  }

  get choosers(): Chooser[] {
    return [...this.choosersByKey.values()];
  }

  private describe({ code, arrivals, sites }: Wiring): void {
    const { typing } = this;
    for (const mention of code.mentions) typing.writtenIn(mention, mention.scope.file);
    for (const [from, to] of code.transfers) typing.flows(from, to);
    for (const [holder, graphs] of arrivals) this.fill(holder, graphs);
    for (const { call, graphs } of sites) {
      typing.writtenIn(call, call.method.file);
      this.fill(call, [...graphs.keys()]);
    }
    for (const { target } of [...code.operations, ...[...code.sites].filter(({ name }) => name === 'plus')]) {
      if (!target) continue;
      for (const holder of code.holdersOf(target)) typing.flows(holder, receiverHolder(target));
      typing.writtenIn(receiverHolder(target), target.method.file);
    }
    // A chained component knows its parent, and passes calls on to it, by a type that both have.
    for (const { call, graphs } of sites.filter((site) => [...site.graphs.keys()].some(isChained))) {
      typing.widen(receiverHolder(call.target as Expression));
      this.fill(receiverHolder(call.target as Expression), [...graphs.keys()]);
    }
    // Dagger 2 binds a component's own type, so a provider of it would be a duplicate. A mock is not a component.
    if (code.isBound || code.isMocked) typing.widen('shared');
    if (code.isMocked)
      for (const cast of code.recoveries) for (const holder of code.holdersOf(cast)) typing.flows('shared', holder);
  }

  private fill(graphHolder: GraphHolder, graphs: readonly Graph[]): void {
    for (const graphPlan of this.plansOf(graphs)) this.typing.holds(graphHolder, this.layout.componentOf(graphPlan));
  }

  private plansOf(graphs: Iterable<Graph>): GraphPlan[] {
    return defined([...graphs].map((graph) => this.layout.planOf(graph)));
  }

  private optionsOf({ inPrograms }: SharedSite): GraphPlan[] {
    return this.plansOf(inPrograms.flatMap(({ site }) => [...site.graphs.keys()]));
  }

  receiverOf({ target }: { readonly target: Expression | undefined }): GraphType {
    return this.typing.typeOf(receiverHolder(target as Expression));
  }

  plansBuiltBy(site: SharedSite, construction: Construction): GraphPlan[] {
    const options = this.optionsByModules(site).get(givenModulesIdOf(construction)) ?? [];
    return options.filter(({ graph }) => isPartOf(graph.program, construction.method.file.source));
  }

  private canBeTyped(site: SharedSite, directBuild: DirectBuild): boolean {
    const constructions = constructionsOf(directBuild);
    const built = new Set(constructions.flatMap((construction) => this.plansBuiltBy(site, construction)));
    return (
      this.optionsOf(site).every((graphPlan) => built.has(graphPlan)) &&
      constructions.every((construction) => this.canBuild(site, construction))
    );
  }

  private canBuild(site: SharedSite, construction: Construction): boolean {
    const { layout } = this;
    const { file } = construction.method;
    const graphPlans = this.plansBuiltBy(site, construction);
    if (graphPlans.length === 0) return false;
    const isMocked = site.call.name === 'plus' && this.isMocked(this.receiverOf(site.call));
    // A test that stubs `plus` on a mock must meet the same method whatever the modules are.
    if (isMocked || (site.call.spelling === '?.' && !graphPlans.every(isOffered))) return false;
    const graphs = graphPlans.map(({ graph }) => graph);
    if (!graphPlans.every(isOffered)) {
      const component = only(graphPlans.map((graphPlan) => layout.componentOf(graphPlan)));
      return (
        component !== undefined &&
        seesComponent(classPathOfFile(layout, file), component) &&
        keepsEffects(graphs, construction.given)
      );
    }
    const id = givenModulesIdOf(construction);
    const parameters = this.plusMethods.get(id)?.parameters ?? [];
    const keepsOrder = keepsEffects(graphs, construction.given, parameters);
    const receiver = this.receiverOf(site.call);
    if (isBaseComponent(receiver))
      return (
        keepsOrder &&
        parameters.every(({ declaration }) => seesType(layout, classPathOfType(receiver), declaredType(declaration)))
      );
    return (
      keepsOrder &&
      plansSeenFrom(receiver, file).every(({ children }) => children.some(({ graph }) => givenModulesId(graph) === id))
    );
  }

  isMocked(type: GraphType): boolean {
    return this.layout.wirings.some(({ code }) => code.isMocked) && this.typing.typeOf('shared') === type;
  }

  private typeResults(): void {
    const { typing } = this;
    for (const site of this.sites) {
      const directBuild = this.directBuilds.get(site);
      for (const method of directBuild ? methodsNaming(directBuild) : []) {
        typing.writtenIn(site.call, method.file);
        if (site.call.target && site.call.name === 'plus')
          typing.writtenIn(receiverHolder(site.call.target), method.file);
      }
      if (directBuild?.origins.some(({ hook }) => hook?.optional))
        typing.flows(receiverHolder(site.call.target as Expression), site.call);
      if (!directBuild) this.select(site);
      const receiver = site.call.name === 'plus' ? this.receiverOf(site.call) : undefined;
      if (!receiver || isChainedSite(site)) continue;
      const offered = constructionsOf(directBuild).filter((construction) =>
        this.plansBuiltBy(site, construction).every(isOffered),
      );
      const ids = directBuild ? unique(offered.map(givenModulesIdOf)) : ['*'];
      const graphHolders = entryOf(this.methodResults, site, () => new Map<string, GraphHolder>());
      for (const id of graphHolders.keys()) if (!ids.includes(id)) graphHolders.delete(id);
      for (const id of ids)
        this.typePlusResult(
          site,
          receiver,
          id,
          entryOf(graphHolders, id, () => ({})),
        );
    }
    const hostUnits = sharedHostUnits(this.choosers.filter(isLive).map(({ unit }) => unit));
    for (const chooser of this.choosers.filter(({ asksModules }) => asksModules)) {
      const hostUnit = hostUnits.get(chooser.unit) ?? chooser.unit;
      const graphHolder = this.factoryResult(hostUnit);
      typing.widen(graphHolder);
      typing.seenFrom(graphHolder, { unit: hostUnit, variants: [] });
      typing.flows(graphHolder, chooser);
      for (const graphPlan of chooser.options)
        if (!chooser.unit.sees.has(graphPlan.unit)) typing.holds(graphHolder, this.layout.componentOf(graphPlan));
    }
  }

  factoryResult(hostUnit: Unit): GraphHolder {
    return `factory ${hostUnit.id}`;
  }

  /** A method returns whatever it can on any component of the receiver's type, not only what this call sees. */
  private typePlusResult(site: SharedSite, receiver: GraphType, id: string, graphHolder: GraphHolder): void {
    const { typing, layout } = this;
    typing.flows(graphHolder, site.call);
    if (this.isMocked(receiver)) typing.flows('shared', graphHolder);
    if (isBaseComponent(receiver)) typing.seenFrom(graphHolder, classPathOfType(receiver));
    for (const component of componentsOf(receiver)) {
      const chooser = id === '*' ? this.choosersByKey.get(component) : undefined;
      if (chooser) typing.flows(chooser, graphHolder);
      const children = component.graphPlans
        .flatMap((graphPlan) => graphPlan.children)
        .filter((child) => givenModulesId(child.graph) === id && isOffered(child));
      for (const child of children) typing.holds(graphHolder, layout.componentOf(child));
    }
    const declared = isBaseComponent(receiver) ? this.baseComponentMethods(receiver).get(id) : undefined;
    if (declared && declared !== graphHolder) {
      typing.flows(declared, graphHolder);
      typing.flows(graphHolder, declared);
    }
  }

  baseComponentMethods(baseComponent: BaseComponent): Map<string, GraphHolder> {
    const methods = new Map<string, GraphHolder>();
    for (const [site, graphHolders] of this.methodResults) {
      if (this.receiverOf(site.call) === baseComponent)
        for (const [id, graphHolder] of graphHolders) entryOf(methods, id, () => graphHolder);
    }
    return methods;
  }

  private select(site: SharedSite): void {
    const { layout, typing } = this;
    const options = this.optionsOf(site);
    const isChained = isChainedSite(site);
    const receiver = site.call.name === 'plus' && !isChained ? this.receiverOf(site.call) : undefined;
    const reached = this.plansOf(site.inPrograms.flatMap((each) => each.site.parents)).map((graphPlan) =>
      layout.componentOf(graphPlan),
    );
    const parents = !receiver ? [undefined] : isBaseComponent(receiver) ? unique(reached) : [receiver];
    for (const parent of parents) {
      const unit = parent?.unit ?? unitOf(site.call.method);
      const key =
        parent ??
        `${unit.id} ${unique(options.map(({ graph }) => graph.id))
          .sort()
          .join()}`;
      const chooser = entryOf(this.choosersByKey, key, (): Chooser => ({
        parent,
        isChained,
        unit,
        sites: new Set(),
        options: new Set(),
        asksModules: false,
      }));
      chooser.sites.add(site);
      for (const graphPlan of options.filter(
        (option) => !parent || (option.parent && layout.componentOf(option.parent) === parent),
      )) {
        chooser.options.add(graphPlan);
        typing.holds(chooser, layout.componentOf(graphPlan));
      }
      chooser.asksModules ||=
        isOpenApi(site) ||
        [...chooser.options].some((graphPlan) => (parent ? !isOffered(graphPlan) : !unit.sees.has(graphPlan.unit)));
      if (parent) typing.seenFrom(chooser, classPathOfType(parent));
      else typing.writtenIn(chooser, site.call.method.file);
      typing.flows(chooser, site.call);
      if (isChained) typing.flows(receiverHolder(site.call.target as Expression), chooser);
    }
  }
}

/** A call's result and that result as a receiver are different holders. */
const receiverHolders = new WeakMap<Expression, object>();

function receiverHolder(target: Expression): GraphHolder {
  if (!receiverHolders.has(target)) receiverHolders.set(target, {});
  return receiverHolders.get(target) as object;
}

export function constructionsOf(directBuild: DirectBuild | undefined): Construction[] {
  return directBuild?.origins.flatMap(({ constructions }) => constructions) ?? [];
}

export function givenModulesIdOf({ given }: Construction): string {
  return givenModulesId({ givenModules: given.map(({ module }) => module) });
}

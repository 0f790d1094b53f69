import { defined, entryOf, groupBy, only, unique } from '../../common/collections.js';
import { declaredType, isOpen, isPartOf, unitOf, type Graph, type Module, type Wiring } from '../../infer/index.js';
import type { Expression, Unit } from '../../read/index.js';
import {
  nodesSeenFrom,
  seesComponent,
  seesType,
  sharedHomes,
  variantsOf,
  viewFrom,
  type Viewpoint,
} from '../model/class-paths.js';
import {
  componentsOf,
  isFamily,
  type Component,
  type Family,
  type GraphType,
  type Layout,
  type Node,
} from '../model/graph-plans.js';
import { keepsEffects, planPlusMethods, seedsId, type PlusMethod } from '../modules/module-instances.js';
import { shapeOf, type Construction, type SharedSite, type SiteShape } from './direct-builds.js';
import { Typing, type Slot } from './holder-types.js';

/** Code that picks a component by the modules it is given: a parent's method, or a class for roots. */
export interface Selector {
  readonly parent: Component | undefined;
  readonly unit: Unit;
  readonly sites: Set<SharedSite>;
  readonly options: Set<Node>;
  /** It also asks the modules, because some combinations are out of its sight. */
  asksModules: boolean;
}

/** What becomes of the calls of `create` and `plus`, and of the types that hold their results. */
export interface SitePlans {
  readonly typing: Typing;
  readonly sites: readonly SharedSite[];
  /** A site without a shape goes through a selector. */
  readonly shapes: ReadonlyMap<SharedSite, SiteShape>;
  readonly selectors: readonly Selector[];
  readonly plusMethods: ReadonlyMap<string, PlusMethod>;
  /** The `plus` methods that a family declares, by `seedsId` or `*` for the selector, each with its result's slot. */
  familyMethods(family: Family): Map<string, Slot>;
  /** The slot for the result of `ComponentFactory`, by the unit that holds the helper. */
  factorySlot(home: Unit): Slot;
  receiverOf(call: { readonly target: Expression | undefined }): GraphType;
  nodesBuiltBy(site: SharedSite, construction: Construction): Node[];
  /** Whether tests put a mock in the place of a component of this type. */
  isMocked(type: GraphType): boolean;
}

export function planSites(layout: Layout): SitePlans {
  return new SitePlanner(layout);
}

export function isOffered({ parent, unit }: Node): boolean {
  return parent?.unit === unit;
}

/** A selector in dead code has nothing to choose from, and only throws. */
export function isLive({ options, asksModules }: Selector): boolean {
  return options.size > 0 || asksModules;
}

export function viewOf(type: GraphType): Viewpoint {
  return { unit: type.unit, variants: isFamily(type) ? [...type.variants] : variantsOf(type) };
}

export function isOpenApi({ call, inPrograms }: SharedSite): boolean {
  const unit = unitOf(call.method);
  return (unit.isLibrary && !unit.isTest) || inPrograms.some(({ site }) => isOpen(site));
}

class SitePlanner implements SitePlans {
  readonly typing: Typing;
  readonly sites: SharedSite[];
  readonly shapes = new Map<SharedSite, SiteShape>();
  readonly plusMethods: Map<string, PlusMethod>;
  private readonly selectorsByKey = new Map<Component | string, Selector>();
  private readonly methodSlots = new Map<SharedSite, Map<string, Slot>>();

  constructor(private readonly layout: Layout) {
    this.typing = new Typing(layout);
    const all = layout.wirings.flatMap((wiring) => wiring.sites.map((site) => ({ wiring, site })));
    this.sites = [...groupBy(all, ({ site }) => site.call)].map(([call, inPrograms]) => ({ call, inPrograms }));
    const orders = new Map<string, Module[]>();
    for (const site of this.sites) {
      const shape = shapeOf(layout.wirings, site);
      if (shape) this.shapes.set(site, shape);
      for (const construction of site.call.name === 'plus' ? constructionsOf(shape) : []) {
        entryOf(orders, seedsIdOf(construction), () => construction.given.map(({ module }) => module));
      }
    }
    this.plusMethods = planPlusMethods(layout.wirings, orders);
    layout.wirings.forEach((wiring) => this.describe(wiring));
    // A wider receiver can rule out a typed call, and a selector can widen what it returns.
    for (let changed = true; changed;) {
      changed = this.typing.solve();
      for (const [site, shape] of this.shapes) if (!this.canBeTyped(site, shape)) changed = this.shapes.delete(site);
      this.describeResults();
      changed = this.typing.solve() || changed;
    }
  }

  get selectors(): Selector[] {
    return [...this.selectorsByKey.values()];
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
      for (const holder of code.holdersOf(target)) typing.flows(holder, receiverSlot(target));
      typing.writtenIn(receiverSlot(target), target.method.file);
    }
    // Dagger 2 binds a component's own type, so a provider of it would be a duplicate. A mock is not a component.
    if (code.isBound || code.isMocked) typing.widen('shared');
    if (code.isMocked)
      for (const cast of code.recoveries) for (const holder of code.holdersOf(cast)) typing.flows('shared', holder);
  }

  private fill(slot: Slot, graphs: readonly Graph[]): void {
    for (const node of this.nodesOf(graphs)) this.typing.holds(slot, this.layout.componentOf(node));
  }

  private nodesOf(graphs: Iterable<Graph>): Node[] {
    return defined([...graphs].map((graph) => this.layout.nodeOf(graph)));
  }

  private optionsOf({ inPrograms }: SharedSite): Node[] {
    return this.nodesOf(inPrograms.flatMap(({ site }) => [...site.graphs.keys()]));
  }

  receiverOf({ target }: { readonly target: Expression | undefined }): GraphType {
    return this.typing.typeOf(receiverSlot(target as Expression));
  }

  nodesBuiltBy(site: SharedSite, construction: Construction): Node[] {
    const id = seedsIdOf(construction);
    return this.optionsOf(site).filter(
      ({ graph }) => seedsId(graph) === id && isPartOf(graph.program, construction.method.file.source),
    );
  }

  private canBeTyped(site: SharedSite, shape: SiteShape): boolean {
    const constructions = constructionsOf(shape);
    const built = new Set(constructions.flatMap((construction) => this.nodesBuiltBy(site, construction)));
    return (
      this.optionsOf(site).every((node) => built.has(node)) &&
      constructions.every((construction) => this.canBuild(site, construction))
    );
  }

  private canBuild(site: SharedSite, construction: Construction): boolean {
    const { layout } = this;
    const { file } = construction.method;
    const nodes = this.nodesBuiltBy(site, construction);
    if (nodes.length === 0) return false;
    const isMocked = site.call.name === 'plus' && this.isMocked(this.receiverOf(site.call));
    // A test that stubs `plus` on a mock must meet the same method whatever the modules are.
    if (isMocked || (site.call.spelling === '?.' && !nodes.every(isOffered))) return false;
    const graphs = nodes.map(({ graph }) => graph);
    if (!nodes.every(isOffered)) {
      const component = only(nodes.map((node) => layout.componentOf(node)));
      return (
        component !== undefined &&
        seesComponent(viewFrom(layout, file), component) &&
        keepsEffects(graphs, construction.given)
      );
    }
    const id = seedsIdOf(construction);
    const parameters = this.plusMethods.get(id)?.parameters ?? [];
    const keepsOrder = keepsEffects(graphs, construction.given, parameters);
    const receiver = this.receiverOf(site.call);
    if (isFamily(receiver))
      return (
        keepsOrder &&
        parameters.every(({ declaration }) => seesType(layout, viewOf(receiver), declaredType(declaration)))
      );
    return (
      keepsOrder &&
      nodesSeenFrom(receiver, file).every(({ children }) => children.some(({ graph }) => seedsId(graph) === id))
    );
  }

  isMocked(type: GraphType): boolean {
    return this.layout.wirings.some(({ code }) => code.isMocked) && this.typing.typeOf('shared') === type;
  }

  private describeResults(): void {
    const { typing } = this;
    for (const site of this.sites) {
      const shape = this.shapes.get(site);
      for (const method of shape?.origins.flatMap(({ hook }) => hook?.methods ?? []) ?? []) {
        typing.writtenIn(site.call, method.file);
        if (site.call.target && site.call.name === 'plus')
          typing.writtenIn(receiverSlot(site.call.target), method.file);
      }
      if (!shape) this.select(site);
      const receiver = site.call.name === 'plus' ? this.receiverOf(site.call) : undefined;
      if (!receiver) continue;
      const offered = constructionsOf(shape).filter((construction) =>
        this.nodesBuiltBy(site, construction).every(isOffered),
      );
      const ids = shape ? unique(offered.map(seedsIdOf)) : ['*'];
      const slots = entryOf(this.methodSlots, site, () => new Map<string, Slot>());
      for (const id of slots.keys()) if (!ids.includes(id)) slots.delete(id);
      for (const id of ids)
        this.describeMethod(
          site,
          receiver,
          id,
          entryOf(slots, id, () => ({})),
        );
    }
    const homes = sharedHomes(this.selectors.filter(isLive).map(({ unit }) => unit));
    for (const selector of this.selectors.filter(({ asksModules }) => asksModules)) {
      const home = homes.get(selector.unit) ?? selector.unit;
      const slot = this.factorySlot(home);
      typing.widen(slot);
      typing.seenFrom(slot, { unit: home, variants: [] });
      typing.flows(slot, selector);
      for (const node of selector.options)
        if (!selector.unit.sees.has(node.unit)) typing.holds(slot, this.layout.componentOf(node));
    }
  }

  factorySlot(home: Unit): Slot {
    return `factory ${home.id}`;
  }

  /** A method returns whatever it can on any component of the receiver's type, not only what this call sees. */
  private describeMethod(site: SharedSite, receiver: GraphType, id: string, slot: Slot): void {
    const { typing, layout } = this;
    typing.flows(slot, site.call);
    if (this.isMocked(receiver)) typing.flows('shared', slot);
    if (isFamily(receiver)) typing.seenFrom(slot, viewOf(receiver));
    for (const component of componentsOf(receiver)) {
      const selector = id === '*' ? this.selectorsByKey.get(component) : undefined;
      if (selector) typing.flows(selector, slot);
      const children = component.nodes
        .flatMap((node) => node.children)
        .filter((child) => seedsId(child.graph) === id && isOffered(child));
      for (const child of children) typing.holds(slot, layout.componentOf(child));
    }
    const declared = isFamily(receiver) ? this.familyMethods(receiver).get(id) : undefined;
    if (declared && declared !== slot) {
      typing.flows(declared, slot);
      typing.flows(slot, declared);
    }
  }

  familyMethods(family: Family): Map<string, Slot> {
    const methods = new Map<string, Slot>();
    for (const [site, slots] of this.methodSlots) {
      if (this.receiverOf(site.call) === family) for (const [id, slot] of slots) entryOf(methods, id, () => slot);
    }
    return methods;
  }

  private select(site: SharedSite): void {
    const { layout, typing } = this;
    const options = this.optionsOf(site);
    const receiver = site.call.name === 'plus' ? this.receiverOf(site.call) : undefined;
    const reached = this.nodesOf(site.inPrograms.flatMap((each) => each.site.parents)).map((node) =>
      layout.componentOf(node),
    );
    const parents = !receiver ? [undefined] : isFamily(receiver) ? unique(reached) : [receiver];
    for (const parent of parents) {
      const unit = parent?.unit ?? unitOf(site.call.method);
      const key =
        parent ??
        `${unit.id} ${unique(options.map(({ graph }) => graph.id))
          .sort()
          .join()}`;
      const selector = entryOf(this.selectorsByKey, key, (): Selector => ({
        parent,
        unit,
        sites: new Set(),
        options: new Set(),
        asksModules: false,
      }));
      selector.sites.add(site);
      for (const node of options.filter(
        (option) => !parent || (option.parent && layout.componentOf(option.parent) === parent),
      )) {
        selector.options.add(node);
        typing.holds(selector, layout.componentOf(node));
      }
      selector.asksModules ||=
        isOpenApi(site) ||
        [...selector.options].some((node) => (parent ? !isOffered(node) : !unit.sees.has(node.unit)));
      if (parent) typing.seenFrom(selector, viewOf(parent));
      else typing.writtenIn(selector, site.call.method.file);
      typing.flows(selector, site.call);
    }
  }
}

/** A call's result and that result as a receiver are different slots. */
const receiverSlots = new WeakMap<Expression, object>();

function receiverSlot(target: Expression): Slot {
  if (!receiverSlots.has(target)) receiverSlots.set(target, {});
  return receiverSlots.get(target) as object;
}

export function constructionsOf(shape: SiteShape | undefined): Construction[] {
  return shape?.origins.flatMap(({ constructions }) => constructions) ?? [];
}

export function seedsIdOf({ given }: Construction): string {
  return seedsId({ seeds: given.map(({ module }) => module) });
}

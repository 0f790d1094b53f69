// One `plus` in an application or a base class often makes the graphs of many screens, so the call says little about a
// graph. The class that writes its modules says more. This only describes graphs; no decision may rest on it.
import { closure, entryOf, groupBy, memoized, sortedBy, unique } from '../../common/collections.js';
import type { Location } from '../../findings/index.js';
import {
  at,
  contains,
  nesting,
  typeReferencesWith,
  usagesOf,
  within,
  type Expression,
  type Method,
  type TypeDeclaration,
} from '../../read/index.js';
import { moduleOf, type Module } from '../dagger1/modules.js';
import type { Graph } from '../dagger1/object-graph.js';
import { overriddenBy } from '../symbols/hierarchy.js';
import { gap, mayContain, sourcesMentioning, type Program } from '../symbols/program.js';
import { resolveType } from '../symbols/type-names.js';
import { callersOf, creationsOf } from '../usage/references.js';
import type { Site, Wiring } from './wiring.js';

/** The activity, screen or test that brings modules to a call of `create` or `plus`. */
export interface Supplier {
  readonly type: TypeDeclaration;
  /** Where it writes the first of them. */
  readonly location: Location;
  /** Empty where no code names the modules, and the class around the call stands in. */
  readonly modules: readonly Module[];
}

/** `new M()` or `M.class`. */
interface Mention {
  readonly module: Module;
  /** The method around it, or the class that it annotates. */
  readonly holder: Method | TypeDeclaration;
  readonly locate: () => Location;
}

/** The modules that one method brings to a call. */
interface Offer {
  readonly mentions: readonly Mention[];
  /** With those that it takes over from `super`. */
  readonly modules: ReadonlySet<Module>;
}

/** The suppliers of a graph's modules. A base class whose modules all graphs of a call have counts only on its own. */
export const suppliersOf = memoized((wiring: Wiring, graph: Graph): Supplier[] => {
  const found = sitesMaking(wiring, graph).flatMap((site) => suppliersAt(wiring, site, graph));
  return [...groupBy(found, ({ type }) => type).values()].map((alike) => ({
    ...(alike[0] as Supplier),
    modules: unique(alike.flatMap(({ modules }) => modules)),
  }));
});

export function sitesMaking(wiring: Wiring, graph: Graph): readonly Site[] {
  return sitesByGraph(wiring, undefined).get(graph) ?? [];
}

const sitesByGraph = memoized<Wiring, undefined, Map<Graph, Site[]>>(({ sites }) => {
  const found = new Map<Graph, Site[]>();
  for (const site of sites) for (const graph of site.graphs.keys()) entryOf(found, graph, () => []).push(site);
  return found;
});

function suppliersAt(wiring: Wiring, site: Site, graph: Graph): Supplier[] {
  const { offers, common } = offersAt(wiring, site);
  const given = new Set(graph.givenModules);
  const particular = graph.givenModules.filter((module) => !common.has(module));
  const chosen = (particular.length > 0 ? particular : graph.givenModules).flatMap((module) => {
    const all = offers.get(module) ?? [];
    // A method that also writes a module which this graph lacks serves another graph, unless no other is left.
    const fitting = all.filter(({ modules }) => [...modules].every((each) => given.has(each)));
    return fitting.length > 0 ? fitting : all;
  });
  const candidates = unique(chosen);
  const isOutdone = ({ modules }: Offer): boolean =>
    candidates.some(
      (other) => other.modules.size > modules.size && [...modules].every((each) => other.modules.has(each)),
    );
  const suppliers = candidates
    .filter((offer) => !isOutdone(offer))
    .map((offer): Supplier => {
      const mentions = offer.mentions.filter(({ module }) => given.has(module));
      const [{ holder, locate }] = mentions as [Mention];
      return { type: namedClass(holder), location: locate(), modules: unique(mentions.map(({ module }) => module)) };
    });
  return suppliers.length > 0
    ? sortedBy(suppliers, ({ type }) => Number(type.file.source.sourceSet.unit.isTest))
    : [{ type: namedClass(site.call.method), location: at(site.call), modules: [] }];
}

/** The offers that have each module, and the modules that every graph of the call has. */
const offersAt = memoized((wiring: Wiring, site: Site): { offers: Map<Module, Offer[]>; common: Set<Module> } => {
  const graphs = [...site.graphs.keys()];
  const uses = groupBy(
    graphs.flatMap(({ givenModules }) => givenModules),
    (module) => module,
  );
  const mentions = [...uses.keys()].flatMap((module) => {
    const all = mentionsOf(wiring.program, module);
    const own = all.filter(({ holder }) => holder === site.call.method);
    // A method with a call of its own that takes the module is taken to write it for that one.
    const takers = takersOf(wiring, undefined).get(module);
    return own.length > 0 ? own : all.filter(({ holder }) => !takers?.has(holder));
  });
  const byHolder = groupBy(mentions, ({ holder }) => holder);
  const offers = new Map<Module, Offer[]>();
  for (const [holder, own] of byHolder) {
    const holders = 'owner' in holder ? withSuperCalls(wiring.program, holder) : [holder];
    const modules = new Set(holders.flatMap((each) => byHolder.get(each) ?? []).map(({ module }) => module));
    const offer = { mentions: own, modules };
    for (const module of unique(own.map((each) => each.module))) entryOf(offers, module, () => []).push(offer);
  }
  return { offers, common: new Set([...uses.keys()].filter((each) => uses.get(each)?.length === graphs.length)) };
});

const takersOf = memoized<Wiring, undefined, Map<Module, Set<Mention['holder']>>>(({ sites }) => {
  const takers = new Map<Module, Set<Mention['holder']>>();
  for (const { call, graphs } of sites) {
    for (const module of [...graphs.keys()].flatMap(({ givenModules }) => givenModules))
      entryOf(takers, module, () => new Set()).add(call.method);
  }
  return takers;
});

function withSuperCalls(program: Program, method: Method): Method[] {
  const callsSuper = (each: Method): boolean =>
    usagesOf(each.file, each.name).some(
      (use) => use.method === each && 'target' in use && use.target?.kind === 'super',
    );
  return closure([method], (each) => (callsSuper(each) ? overriddenBy(program, each) : []));
}

const mentionsOf = memoized((program: Program, module: Module): Mention[] => {
  const { declaration } = module;
  // A module's own factory method or builder stands for those who call it.
  const outside = (creation: Expression): readonly Expression[] =>
    nesting(creation.method.owner).includes(declaration) ? callersOf(program, creation.method).calls : [creation];
  const creations = creationsOf(program, declaration)
    .flatMap(outside)
    .map((code) => ({ module, holder: code.method, locate: () => at(code) }));
  return [...creations, ...classLiteralsOf(program, module)];
});

/** Without those in `@Module` and in the module itself, which pass nothing to a call. */
function classLiteralsOf(program: Program, module: Module): Mention[] {
  const { declaration } = module;
  const suffix = `${gap}*(\\.|::)${gap}*class\\b`;
  const literal = new RegExp(suffix, 'y');
  return sourcesMentioning(program, declaration.name)
    .filter((source) => mayContain(program, source, '', declaration.name, suffix))
    .flatMap((source) => typeReferencesWith(program.index.facts(source), declaration.name))
    .flatMap((reference) => {
      const { file, method } = reference.scope;
      literal.lastIndex = reference.end;
      if (!literal.test(file.source.text) || resolveType(program, reference).declaration !== declaration) return [];
      const type = sortedBy(
        file.types.filter((each) => contains(each, reference)),
        ({ start }) => -start,
      )[0];
      const annotation = type && moduleOf(program, type)?.annotation;
      if (!type || nesting(type).includes(declaration) || (annotation && contains(annotation, reference))) return [];
      const holder = method && contains(type.bodyRange, reference) ? method : type;
      return { module, holder, locate: () => within(file, reference) };
    });
}

function namedClass(holder: Mention['holder']): TypeDeclaration {
  const type = 'owner' in holder ? holder.owner : holder;
  return nesting(type).find(({ name, enclosingMethod }) => !enclosingMethod && name !== 'Companion') ?? type;
}

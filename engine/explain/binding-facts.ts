// What Dagger 1 links, looked up from the other side: by class, by module, and by what is asked for.
import { entryOf, groupBy, idOf, memoized, unique } from '../common/collections.js';
import type { Location } from '../findings/index.js';
import {
  ancestryOf,
  describeKey,
  isChained,
  isSingleton,
  linkEverything,
  needsOf,
  staticEdges,
  type Binding,
  type Dependency,
  type Edge,
  type Graph,
  type Key,
  type Provider,
} from '../infer/index.js';
import { at, lastSegment, type Method, type TypeDeclaration } from '../read/index.js';
import { byText, className, inWords, type Fact } from './explanation.js';
import { allGroups, nameOf, type Member, type Outcome } from './graph-groups.js';

interface Links {
  /** By the name of the key's class. A set is also under the class of its elements. */
  readonly bindings: Map<string, Binding[]>;
  readonly askers: Map<Binding, Dependency[]>;
  /** The graphs whose own modules list a class in `injects`, by its name. */
  readonly listers: Map<string, Member[]>;
  /** The graphs that have a module. */
  readonly installers: Map<TypeDeclaration, Member[]>;
}

const allLinks = memoized<Outcome, undefined, Links>((outcome) => {
  const found: Links = { bindings: new Map(), askers: new Map(), listers: new Map(), installers: new Map() };
  for (const member of allGroups(outcome).flatMap(({ members }) => members)) {
    const { graph } = member;
    const bindings = ownBindings(graph);
    for (const binding of bindings) {
      const { type } = binding.key;
      for (const { name } of [type, ...type.args]) entryOf(found.bindings, name, () => []).push(binding);
    }
    for (const { to, dependency } of [...bindings.flatMap(needsOf), ...staticEdges(graph)])
      if (dependency) entryOf(found.askers, to, () => []).push(dependency);
    for (const name of graph.injects.keys()) entryOf(found.listers, name, () => []).push(member);
    for (const { declaration } of graph.modules) entryOf(found.installers, declaration, () => []).push(member);
  }
  return found;
});

export function linksOf(outcome: Outcome): Links {
  return allLinks(outcome, undefined);
}

export function ownBindings(graph: Graph): Binding[] {
  return unique(linkEverything(graph).bindings.values()).flatMap((binding) =>
    binding.kind === 'set' ? [binding, ...binding.contributions] : binding,
  );
}

export function providerName({ method }: Provider): string {
  return methodName(method);
}

export function methodName({ owner, name, kind }: Method): string {
  const where = owner.enclosingMethod ? `a class within ${methodName(owner.enclosingMethod)}` : className(owner);
  return kind === 'method' && !owner.enclosingMethod ? `${where}.${name}()` : where;
}

/** Where the objects of a binding come from. */
export function sourceOf(binding: Binding): { text: string; location?: Location } {
  switch (binding.kind) {
    case 'provider':
      return { text: providerName(binding.provider), location: at(binding.provider.method) };
    case 'class': {
      const { injectConstructor, declaration } = binding.injectable;
      return { text: `the constructor of ${declaration.name}`, location: at(injectConstructor ?? declaration) };
    }
    case 'set':
      return { text: `the elements of ${inWords(contributionsTo(binding).map((each) => sourceOf(each).text))}` };
    case 'members':
      return { text: `the injector of ${describeKey(binding.key)}` };
    case 'library':
      return { text: `the constructor of ${describeKey(binding.key)}, in a library` };
    case 'inherited': {
      const providers = ancestryOf(binding.graph).providersOf(binding.key.id);
      const [first] = providers;
      const through = first ? `, through ${inWords(providers.map(providerName), 'or')}` : '';
      return { text: `the nearest ancestor that has it${through}`, location: first && at(first.method) };
    }
    case 'alias':
      return sourceOf(binding.target);
    case 'missing':
      return { text: binding.isCertain ? 'no provider' : 'no provider that can be read' };
  }
}

function contributionsTo(binding: Binding | undefined): Binding[] {
  return binding?.kind === 'set' ? [...binding.contributions, ...contributionsTo(binding.inherited)] : [];
}

/** The method or class that carries a binding's scope. */
export function scopeHolder(binding: Binding): Method | TypeDeclaration | undefined {
  if (binding.kind === 'provider') return binding.provider.method;
  return binding.kind === 'class' ? binding.injectable.declaration : undefined;
}

const newScopes = memoized<Outcome, undefined, Map<Method | TypeDeclaration | undefined, string>>(
  ({ planned }) =>
    new Map(planned?.plan.scoped.map(({ declaration, scope }) => [declaration, lastSegment(scope.name)])),
);

/** The simple name of the scope that a singleton has after the migration. */
export function scopeName(outcome: Outcome, holder: Method | TypeDeclaration | undefined): string {
  return newScopes(outcome, undefined).get(holder) ?? 'Singleton';
}

/** Bindings that differ only in their graph. */
export function alikeBindings(bindings: readonly Binding[]): [Binding, ...Binding[]][] {
  const groups = groupBy(bindings, (binding) => `${binding.key.id} ${sourceOf(binding).text}`);
  return [...groups.values()] as [Binding, ...Binding[]][];
}

export function ownerNames(outcome: Outcome, bindings: readonly Binding[]): string[] {
  return unique(bindings.map(({ graph }) => nameOf(outcome, graph)));
}

/** Whether bindings that are alike keep an instance, and who shares each. */
export function sharingFacts(outcome: Outcome, alike: readonly [Binding, ...Binding[]]): Fact[] {
  const [first] = alike;
  const subject = `${describeKey(first.key)} from ${sourceOf(first).text}`;
  const askersOf = askerFinder(outcome, first.key);
  const fact = (text: string, lead: string, askers: readonly Asker[]): Fact => ({
    text: `${subject}: ${text}${askers.length > 0 ? lead : ''}`,
    details: byText(askers.map((asker) => ({ text: askerName(asker), location: at(asker) }))),
  });
  if (!isSingleton(first)) return [fact('not shared, but made anew for each request', ' of', askersOf(alike))];
  const owners = [...groupBy(alike, ({ graph }) => nameOf(outcome, graph)).values()].map((bindings) => ({
    bindings,
    askers: askersOf(bindings),
  }));
  return [...groupBy(owners, ({ askers }) => askers.map(idOf).sort().join()).values()].map((same) => {
    const bindings = same.flatMap((owner) => owner.bindings);
    return fact(`one instance in ${keepers(outcome, bindings)}`, ', shared by', same[0]?.askers ?? []);
  });
}

type Asker = Dependency['declaration'];

/** Finds the fields and parameters that get bindings of a key: directly, or in a chained graph below. */
function askerFinder(outcome: Outcome, key: Key): (bindings: readonly Binding[]) => Asker[] {
  const links = linksOf(outcome);
  const direct = (bindings: readonly Binding[]): Asker[] =>
    unique(bindings.flatMap((binding) => links.askers.get(binding) ?? []).map(({ declaration }) => declaration));
  const inherited = (links.bindings.get(key.type.name) ?? []).filter(
    (binding) => binding.kind === 'inherited' && binding.key.id === key.id,
  );
  const chains = [...groupBy(inherited, ({ graph }) => ancestryOf(graph))].map(([ancestry, below]) => ({
    above: new Set(ancestry.all),
    askers: direct(below),
  }));
  return (bindings) => {
    const below = chains.filter(({ above }) => bindings.some(({ graph }) => above.has(graph)));
    return unique([...direct(bindings), ...below.flatMap(({ askers }) => askers)]);
  };
}

function keepers(outcome: Outcome, bindings: readonly Binding[]): string {
  const mayBeAbove = bindings.some(({ kind, graph }) => kind === 'class' && isChained(graph));
  return `each ${inWords(ownerNames(outcome, bindings), 'or')}${mayBeAbove ? ' whose ancestors have none' : ''}`;
}

function askerName(declaration: Asker): string {
  return declaration.kind === 'field'
    ? `${declaration.owner.name}.${declaration.name}`
    : `the parameter ${declaration.name} of ${methodName(declaration.method)}`;
}

/** What each field or parameter gets, and in which graphs, where those differ. */
export function answerFacts(outcome: Outcome, requests: readonly { graph: Graph; edge: Edge }[]): Fact[] {
  return [...groupBy(requests, ({ edge }) => edge.dependency?.declaration).values()].flatMap((same) => {
    const dependency = same[0]?.edge.dependency;
    if (!dependency) return [];
    const wanted = dependency.wrappers.reduceRight((inner, each) => `${each}<${inner}>`, describeKey(dependency.key));
    const answers = [...groupBy(same, ({ edge }) => sourceOf(edge.to).text).values()];
    return answers.map((alike) => {
      const bindings = alike.map(({ edge }) => edge.to) as [Binding];
      const { text, location } = sourceOf(bindings[0]);
      const where = answers.length > 1 ? `in ${inWords(alike.map(({ graph }) => nameOf(outcome, graph)))}, ` : '';
      const kept = isSingleton(bindings[0]) ? `, one in ${keepers(outcome, bindings)}` : '';
      const verb = bindings[0].kind === 'missing' ? 'has' : 'comes from';
      return {
        text: `${where}${wanted} ${dependency.declaration.name} ${verb} ${text}${kept}`,
        location: location ?? at(dependency.declaration),
      };
    });
  });
}

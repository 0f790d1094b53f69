import { defined, entryOf, groupBy, memoized, unique, uniqueBy } from '../common/collections.js';
import {
  describeKey,
  isChained,
  isSingleton,
  moduleName,
  shortName,
  sitesMaking,
  variantsMaking,
  suppliersOf,
} from '../infer/index.js';
import type { Binding, Module } from '../infer/index.js';
import { at, lastSegment } from '../read/index.js';
import { methodName, ownBindings, scopeHolder, scopeName, sourceOf } from './binding-facts.js';
import { declarationsByName, entriesOf, supertypeNames } from './entry-facts.js';
import { byText, className, inWords, sections, type Explanation, type Fact } from './explanation.js';
import {
  allGroups,
  callText,
  groupOfGraph,
  parentNames,
  type GraphGroup,
  type Member,
  type Outcome,
} from './graph-groups.js';
import { componentChangeFacts } from './related-changes.js';

const childOwns = 'What a child owns cannot keep @Singleton, which now stands for the root.';
const chainedReason = 'the paths of plus() calls to it are endless or too many, so it finds its ancestors at run time';

export function explainGraph(outcome: Outcome, graphId: string): Explanation | undefined {
  const group = groupOfGraph(outcome, graphId);
  return group && explainComponent(outcome, group);
}

export function explainComponent(outcome: Outcome, group: GraphGroup): Explanation {
  const { name, members } = group;
  return {
    kind: 'component',
    name,
    summary: componentSummary(outcome, group),
    sections: sections({
      ...componentReasons(outcome, group),
      Modules: moduleFacts(members),
      Entries: entryFacts(outcome, group),
      Changes: componentChangeFacts(outcome, group),
      Children: childFacts(outcome, name),
    }),
  };
}

export function componentSummary(outcome: Outcome, group: GraphGroup): string {
  const { name, declarations } = group;
  const parents = inWords(parentNames(outcome, group), 'or');
  const role = declarations[0]?.role;
  if (!role) return `${name} makes ${parents ? `a child of ${parents}` : 'a root graph'}.`;
  if (declarations[0]?.isIncomplete) return `${name} stands for roots whose modules need a parent. It injects nothing.`;
  if (!parents) return `${name} is a root component.`;
  return `${name} is a ${role === 'subcomponent' ? 'subcomponent of' : 'component that depends on'} ${parents}.`;
}

/** Why the component exists, and why it has this form. */
export function componentReasons(outcome: Outcome, group: GraphGroup): Record<string, Fact[]> {
  const { members, declarations } = group;
  const reasons = unique(
    defined(members.map(({ graph, graphPlan }) => (graphPlan && isChained(graph) ? chainedReason : graphPlan?.reason))),
  );
  return {
    [declarations.length > 0 ? 'Replaces' : 'Made by']: siteFacts(outcome, members),
    'Modules come from': supplierFacts(members),
    'Not a subcomponent': reasons.map((reason) => ({ text: `Because ${reason}.` })),
    ...(declarations.length > 0
      ? { Scopes: scopeFacts(outcome, group) }
      : { Singletons: singletonFacts(owned(group)) }),
  };
}

function siteFacts(outcome: Outcome, members: readonly Member[]): Fact[] {
  const made = members.flatMap((member) =>
    sitesMaking(member.wiring, member.graph).map(({ call }) => ({ member, call })),
  );
  return [...groupBy(made, ({ call }) => call)].flatMap(([call, here]) =>
    [...groupBy(here, ({ member }) => callText(member.graph))].map(([text, alike]) => {
      const variants = unique(
        alike.flatMap(({ member }) => variantsMaking(outcome.analysis, member.graph, call).map(({ name }) => name)),
      );
      const only = variants.length < outcome.analysis.project.variants.length ? `, for ${inWords(variants)}` : '';
      return { text: `${text} in ${methodName(call.method)}${only}`, location: at(call) };
    }),
  );
}

export function supplierFacts(members: readonly Member[], only?: Module['declaration']): Fact[] {
  return members.flatMap(({ wiring, graph }) =>
    suppliersOf(wiring, graph)
      .filter(({ modules }) => modules.some(({ declaration }) => !only || declaration === only))
      .map(({ type, modules, location }) => {
        const givesAll = only !== undefined || modules.length === graph.givenModules.length;
        const part = inWords(modules.map(({ declaration }) => className(declaration)));
        const { sourceSet } = type.file.source;
        const variant = sourceSet === sourceSet.unit.sourceSets[0] ? '' : ` in ${sourceSet.name}`;
        return { text: className(type) + variant + (givesAll ? '' : `, which gives ${part}`), location };
      }),
  );
}

function owned({ members }: GraphGroup): Binding[] {
  // A class that only `injects` names, and that nothing asks for, is not built and needs no scope.
  const bindings = members.flatMap(({ graph, graphPlan }) =>
    ownBindings(graph).filter((binding) => binding.kind === 'provider' || (graphPlan?.used.has(binding) ?? true)),
  );
  return uniqueBy(bindings.filter(isSingleton), (binding) => scopeHolder(binding) ?? binding.key.id);
}

function singletonFacts(bindings: readonly Binding[]): Fact[] {
  return byText(
    bindings.map((binding) => {
      const { text, location } = sourceOf(binding);
      return { text: describeKey(binding.key) + (binding.kind === 'provider' ? ` from ${text}` : ''), location };
    }),
  );
}

function scopesOf({ declarations }: GraphGroup): string[] {
  return unique(declarations.flatMap(({ scopes }) => scopes.map(({ name }) => lastSegment(name))));
}

function scopeFacts(outcome: Outcome, group: GraphGroup): Fact[] {
  const byScope = groupBy(owned(group), (binding) => scopeName(outcome, scopeHolder(binding)));
  const facts = scopesOf(group).map((scope) => {
    const details = singletonFacts(byScope.get(scope) ?? []);
    const others = groupsWithScope(outcome, scope).flatMap((other) => (other === group ? [] : other.name));
    const isRoot = parentNames(outcome, group).length === 0;
    const sentences = [
      `@${scope}, because each graph had its own instance of these.`,
      ...(scope === 'Singleton' ? [] : [isRoot ? 'A child owns them too, so they cannot keep @Singleton.' : childOwns]),
      ...(scope !== 'Singleton' && others.length > 0
        ? [`The scope is also on ${inWords(others)}, with separate instances.`]
        : []),
    ];
    return { text: sentences.join(' '), details };
  });
  return facts.length > 0 ? facts : [{ text: 'None, because it owns no singleton.' }];
}

export function explainScope(outcome: Outcome, name: string): Explanation {
  const groups = groupsWithScope(outcome, name);
  const scopedIn = (group: GraphGroup): Fact[] =>
    singletonFacts(owned(group).filter((binding) => scopeName(outcome, scopeHolder(binding)) === name));
  const owners = inWords(
    groups.map((group) => group.name),
    'or',
  );
  return {
    kind: 'scope',
    name,
    summary: `@${name} keeps an instance in each ${owners || 'subcomponent that has it'}, as @Singleton did in Dagger 1. ${childOwns}`,
    sections: sections({
      'Replaces @Singleton on':
        groups.length === 1
          ? groups.flatMap(scopedIn)
          : groups.map((group) => ({ text: `in ${group.name}`, details: scopedIn(group) })),
    }),
  };
}

const groupsByScope = memoized<Outcome, undefined, Map<string, GraphGroup[]>>((outcome) => {
  const found = new Map<string, GraphGroup[]>();
  for (const group of allGroups(outcome))
    for (const scope of scopesOf(group)) entryOf(found, scope, () => []).push(group);
  return found;
});

function groupsWithScope(outcome: Outcome, scope: string): GraphGroup[] {
  return groupsByScope(outcome, undefined).get(scope) ?? [];
}

const childrenByName = memoized<Outcome, undefined, Map<string, GraphGroup[]>>((outcome) => {
  const found = new Map<string, GraphGroup[]>();
  for (const group of allGroups(outcome))
    for (const parent of parentNames(outcome, group)) entryOf(found, parent, () => []).push(group);
  return found;
});

/** Hundreds of chained components can each be a child of every other, so those share a line. */
function childFacts(outcome: Outcome, name: string): Fact[] {
  const children = childrenByName(outcome, undefined).get(name) ?? [];
  const byKind = groupBy(children, ({ members }) => members.some(({ graph }) => isChained(graph)));
  const chained = inWords((byKind.get(true) ?? []).map((child) => child.name));
  return [...(byKind.get(false) ?? []).map((child) => child.name), ...(chained ? [chained] : [])].map((text) => ({
    text,
  }));
}

function moduleFacts(members: readonly Member[]): Fact[] {
  const installed = members.flatMap(({ graph }) => graph.modules.map((module) => ({ graph, module })));
  return uniqueBy(installed, ({ module }) => module.declaration).map(({ graph, module }) => ({
    text: `${className(module.declaration)}, ${howInstalled(graph, module)}${module.overrides ? ', with overrides' : ''}`,
    location: at(module.declaration),
  }));
}

export function howInstalled({ parent, givenModules, modules }: Member['graph'], module: Module): string {
  if (givenModules.includes(module)) return `given to ${parent ? 'plus' : 'create'}()`;
  const includers = modules.filter(({ includes }) => includes.some(({ type }) => type.name === moduleName(module)));
  return `included by ${inWords(includers.map(({ declaration }) => className(declaration)))}`;
}

/** The component's own methods for `inject` and `get`, or what the graph lists where there is no component. */
function entryFacts(outcome: Outcome, { members, declarations }: GraphGroup): Fact[] {
  const listed = members.flatMap(({ graph }) => graph.modules.flatMap(({ injects }) => injects));
  const literals = new Map(listed.map(({ type, literal }) => [type.name, literal]));
  const placeOf = (name: string): Pick<Fact, 'location'> => {
    const literal = literals.get(name);
    return literal ? { location: at(literal) } : {};
  };
  if (declarations.length === 0) {
    const types = uniqueBy(listed, ({ type }) => type.name).map(({ type }) => type);
    return byText(types.map((type) => ({ text: shortName(type), ...placeOf(type.name) })));
  }
  // What many components have in common is declared once, and explained once.
  const common = unique(declarations.flatMap(supertypeNames)).filter(
    (name) => declarationsByName(outcome, undefined).get(name)?.[0]?.role === 'shared',
  );
  return [
    ...common.map((name) => ({ text: `all of ${name}` })),
    ...byText(entriesOf(declarations).map(({ type, method }) => ({ text: method, ...placeOf(type.name) }))),
  ];
}

// The new types that are neither components nor scopes.
import { entryOf, memoized } from '../common/collections.js';
import { shortName, type Type } from '../infer/index.js';
import type { GraphDeclaration, HelperDeclaration } from '../plan/index.js';
import { lastSegment, nameOf, within } from '../read/index.js';
import { declarationsByName, entriesOf, supertypeNames } from './entry-facts.js';
import { inWords, sections, type Explanation, type Fact } from './explanation.js';
import type { Outcome } from './graph-groups.js';

const purposes: Partial<Record<GraphDeclaration['role'] | HelperDeclaration['kind'], string>> = {
  base: 'is the type of the variables that hold several components, or one that their code cannot see',
  dependencies: 'lists what a child that is no subcomponent takes from its parent',
  ancestors: 'holds the components above one that can have many different parents',
  offering: 'has the bindings that chained components look for among their ancestors',
  shared: 'lists once what several components have in common',
  chooser: 'picks the component for modules that are chosen at run time',
  moduleList: 'holds the modules that were chosen at run time, while their component is picked',
  factory: 'lets a module build its own component, where the code that it is passed to cannot see it',
};

/** Undefined for a type that an idiom has made needless. */
export function explainHelper(outcome: Outcome, name: string): Explanation | undefined {
  const plan = outcome.planned?.plan;
  const { subtypes, dependents } = typesByName(outcome, undefined);
  const declarations = declarationsByName(outcome, undefined).get(name) ?? [];
  const isNamed = (type: Type): boolean => lastSegment(type.name) === name;
  const role = declarations[0]?.role ?? plan?.helpers.find((each) => isNamed(each.declaration.type))?.declaration.kind;
  const holders = (role === 'base' ? (plan?.retyped ?? []) : []).filter(({ type }) => isNamed(type));
  const named = (names: readonly string[] = []): Fact[] => names.map((text) => ({ text }));
  const purpose = role && purposes[role];
  const adder = purpose
    ? undefined
    : outcome.planned?.changes.find(({ newFiles }) => newFiles.some(({ path }) => nameOf(path).startsWith(`${name}.`)));
  if (!purpose && !adder) return undefined;
  return {
    kind: 'helper',
    name,
    summary: purpose ? `${name} ${purpose}.` : `${name} is a new type. ${adder?.why}`,
    sections: sections({
      'Takes the place of ObjectGraph': holders.map(({ mention: { scope, nameRange } }) => ({
        text: `in ${scope.type?.name || 'an anonymous class'}`,
        location: within(scope.file, nameRange),
      })),
      'Taken by': named(dependents.get(name)),
      'Implemented by': named(subtypes.get(name)),
      Entries: role === 'base' ? [] : named(entriesOf(declarations).map(({ method }) => method)),
      Picks: declarations
        .flatMap(({ members }) => members)
        .flatMap((member) => (member.kind === 'chooser' ? member.branches : []))
        .map(({ build, modules }) => ({
          text: `${shortName(build.component)} for ${inWords(modules.map(shortName)) || 'no modules'}`,
        })),
    }),
  };
}

interface Types {
  readonly subtypes: Map<string, string[]>;
  readonly dependents: Map<string, string[]>;
}

const typesByName = memoized<Outcome, undefined, Types>(({ planned }) => {
  const found: Types = { subtypes: new Map(), dependents: new Map() };
  for (const { declaration } of planned?.plan.declarations ?? []) {
    const { type, dependencies } = declaration;
    const name = lastSegment(type.name);
    for (const each of supertypeNames(declaration)) entryOf(found.subtypes, each, () => []).push(name);
    if (dependencies) entryOf(found.dependents, lastSegment(dependencies.name), () => []).push(name);
  }
  return found;
});

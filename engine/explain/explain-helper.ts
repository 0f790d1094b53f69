// The new types that are neither components nor scopes.
import { entryOf, memoized } from '../common/collections.js';
import { shortName, type Type } from '../infer/index.js';
import type { GraphDeclaration, HelperDeclaration } from '../plan/index.js';
import { lastSegment, within } from '../read/index.js';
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

export function explainHelper(outcome: Outcome, name: string): Explanation {
  const plan = outcome.planned?.plan;
  const { declared, subtypes, dependents } = typesByName(outcome, undefined);
  const declarations = declared.get(name) ?? [];
  const isNamed = (type: Type): boolean => lastSegment(type.name) === name;
  const role = declarations[0]?.role ?? plan?.helpers.find((each) => isNamed(each.declaration.type))?.declaration.kind;
  const holders = (role === 'base' ? (plan?.retyped ?? []) : []).filter(({ type }) => isNamed(type));
  const named = (names: readonly string[] = []): Fact[] => names.map((text) => ({ text }));
  return {
    kind: 'helper',
    name,
    summary: `${name} ${(role && purposes[role]) ?? 'is a type that the migration adds'}.`,
    sections: sections({
      'Takes the place of ObjectGraph': holders.map(({ mention: { scope, nameRange } }) => ({
        text: `in ${scope.type?.name || 'an anonymous class'}`,
        location: within(scope.file, nameRange),
      })),
      'Taken by': named(dependents.get(name)),
      'Implemented by': named(subtypes.get(name)),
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
  readonly declared: Map<string, GraphDeclaration[]>;
  readonly subtypes: Map<string, string[]>;
  readonly dependents: Map<string, string[]>;
}

const typesByName = memoized<Outcome, undefined, Types>(({ planned }) => {
  const found: Types = { declared: new Map(), subtypes: new Map(), dependents: new Map() };
  for (const { declaration } of planned?.plan.declarations ?? []) {
    const { type, superclass, interfaces, dependencies } = declaration;
    const name = lastSegment(type.name);
    entryOf(found.declared, name, () => []).push(declaration);
    for (const each of superclass ? [superclass, ...interfaces] : interfaces)
      entryOf(found.subtypes, lastSegment(each.name), () => []).push(name);
    if (dependencies) entryOf(found.dependents, lastSegment(dependencies.name), () => []).push(name);
  }
  return found;
});

import { defined, entryOf, perList, perObject, sortedBy, unique, uniqueBy } from '../../common/collections.js';
import {
  boxed,
  injectableOf,
  inLoadingOrder,
  isChained,
  keyOf,
  namedKey,
  namedType,
  names,
  type Binding,
  type Key,
  type Program,
  type Request,
  type Type,
  type Verb,
} from '../../infer/index.js';
import { lastSegment, type TypeDeclaration, type Unit } from '../../read/index.js';
import { isInTree } from '../bindings/resolve-bindings.js';
import { needsBranch } from '../calls/inherited-entries.js';
import { isOffered, type Chooser } from '../calls/create-and-plus.js';
import { lookupForEntry } from '../chains/lookups.js';
import { entryId, entryKey } from '../components/injects-entries.js';
import { typeOfGenerated, type Component, type GraphPlan, type Import } from '../model/graph-plans.js';
import { firstFree } from '../model/java-names.js';
import { givenModulesId } from '../modules/module-instances.js';
import type { DispatchTarget } from '../result/plan-parts.js';
import type { Alias, Member } from '../result/plan.js';
import { branchFor, buildFromParameters, parametersFor, plusMethodOf } from './builder-calls.js';
import type { Decisions } from './decisions.js';
import { rawAliases } from './raw-types.js';
import { isBeyondInference, withTypeArguments } from './type-arguments.js';

// The methods of components, and of the interfaces between them.

/** What makes two members the same method. Hundreds of components can share thousands, so it is worked out once. */
export const signatureOf = perObject((member: Member): string => {
  switch (member.kind) {
    case 'inject':
      return `inject ${member.type.name}`;
    case 'plus':
      return `${member.name} ${member.parameters.map(({ type }) => type.name).join()}`;
    case 'dispatch':
      return `dispatch ${member.verb}`;
    default:
      return 'name' in member ? `${member.name} ` : member.kind;
  }
});

const labelOf = perObject((member: Member): string =>
  member.kind === 'inject' ? lastSegment(member.type.name) : signatureOf(member),
);

const inEntryOrder = perList((entries: readonly Request[]) =>
  sortedBy(entries, ({ verb, type }) => entryId(verb, type)),
);

const inBranchOrder = perList((entries: readonly Request[]) =>
  sortedBy(entries, ({ type }) => `${lastSegment(type.name)} ${type.name}`),
);

export function provision(decisions: Decisions, key: Key, binding: Binding | undefined, unit: Unit): Member {
  const nullable =
    binding && decisions.nullability.isNullable(binding) ? decisions.helpers.nullableIn(unit) : undefined;
  return {
    kind: 'provision',
    body: 'abstract',
    name: decisions.provisionName(key),
    key: { ...key, type: boxed(key.type) },
    nullable,
  };
}

/** Dagger 2 injects no raw type. */
function injectable(program: Program, type: Type): Type {
  return (type.declaration && withTypeArguments(program, type.declaration)) ?? type;
}

export function injection({ operations }: Decisions, program: Program, type: Type, isDelegated = false): Member {
  return {
    kind: 'inject',
    body: isDelegated ? 'written' : 'abstract',
    type: injectable(program, type),
    returnsTarget: operations.returnsTarget.has(type.name),
  };
}

/**
 * Dagger 2's processor crashes on an abstract `inject` method for a generic class that has a subclass, so that one is
 * written with a `MembersInjector` wherever javac can compile that.
 */
function ownInjection(decisions: Decisions, graphPlan: GraphPlan, type: Type): Member[] {
  const { program } = graphPlan.graph;
  const member = injection(decisions, program, type);
  if (!type.declaration || !isGeneric(type) || isBeyondInference(graphPlan, type.declaration)) return [member];
  const keyFor = (target: Type): Key => keyOf(namedType(names.membersInjector, target));
  const name = decisions.provisionName(keyFor({ ...type, args: [] }));
  return [
    { kind: 'provision', body: 'abstract', name, key: keyFor(injectable(program, type)) },
    { ...member, body: 'written' },
  ];
}

function isGeneric({ declaration }: Type): boolean {
  return declaration !== undefined && declaration.typeParameters.length > 0;
}

/** The key under which a dependent child gets its parent's part of a set. */
function aliasKey({ provisionName, layout }: Decisions, child: GraphPlan, { key }: Import): Key {
  return namedKey(key.type, `${layout.componentOf(child).name}.${provisionName(key)}`);
}

/** `lookedUp` are the keys that a chained component binds in another way. */
export function aliasesIn(
  decisions: Decisions,
  graphPlan: GraphPlan,
  unit: Unit,
  lookedUp: ReadonlySet<string>,
): Alias[] {
  const elements = (child: GraphPlan): Import[] => [...child.imports.values()].filter(({ as }) => as === 'elements');
  const alias = (child: GraphPlan, imported: Import, contributes: boolean): Alias => {
    const other = aliasKey(decisions, child, imported);
    const [from, to] = contributes ? [other, imported.key] : [imported.key, other];
    return { name: decisions.provisionName(other), from, to, contributes };
  };
  const pinned = [...graphPlan.used.keys()]
    .filter((binding) => binding.kind === 'alias')
    .filter(({ key }) => !lookedUp.has(key.id))
    .map((binding): Alias => {
      const [from, to] = [binding.target.key, binding.key].map((key) => ({ ...key, type: boxed(key.type) })) as [
        Key,
        Key,
      ];
      const nullable = decisions.nullability.isNullable(binding) ? decisions.helpers.nullableIn(unit) : undefined;
      return { name: decisions.provisionName(to), from, to, contributes: false, nullable };
    });
  const raw = rawAliases(decisions, graphPlan).map(({ from, to, binding }): Alias => {
    const nullable = decisions.nullability.isNullable(binding) ? decisions.helpers.nullableIn(unit) : undefined;
    return { name: decisions.provisionName(to), from, to, contributes: false, nullable };
  });
  return [
    ...sortedBy([...pinned, ...raw], ({ name }) => name),
    ...elements(graphPlan).map((each) => alias(graphPlan, each, true)),
    ...graphPlan.children.flatMap((child) => elements(child).map((each) => alias(child, each, false))),
  ];
}

export function importedMembers(decisions: Decisions, child: GraphPlan, unit: Unit): readonly Member[] {
  const members = sortedBy(child.imports, ([id]) => id).map(([, imported]) => {
    if (imported.as === 'members') return injection(decisions, child.graph.program, imported.key.type);
    return provision(
      decisions,
      imported.as === 'elements' ? aliasKey(decisions, child, imported) : imported.key,
      imported.binding,
      unit,
    );
  });
  return inMemberOrder([
    ...members,
    ...[...child.asksParent].map((verb) => dispatchMember(decisions, verb, undefined)),
  ]);
}

export const inMemberOrder = perList((members: readonly Member[]): readonly Member[] => {
  const order = ['provision', 'inject', 'plus', 'chooser', 'dispatch', 'statics', 'builder', 'aliases'];
  const rank = (member: Member): number => order.indexOf(member.kind) + (member.body === 'abstract' ? 0 : 2.5);
  return sortedBy(sortedBy(uniqueBy(members, signatureOf), labelOf), rank);
});

/** The components of many tests have the very same entries, and so can have the same objects for their members. */
const injectionsByEntry = perObject<Decisions, Map<Request, Member[]>>(() => new Map());
const targetsByEntry = perObject<Decisions, Map<Request, DispatchTarget>>(() => new Map());
const dispatchesTo = perList<DispatchTarget, Map<string, Member>>(() => new Map());

export function entryMembers(decisions: Decisions, graphPlan: GraphPlan, unit: Unit): Member[] {
  const { program } = graphPlan.graph;
  const injections = (type: Type, binding: Binding): Member[] =>
    isInTree(graphPlan, binding)
      ? ownInjection(decisions, graphPlan, type)
      : [injection(decisions, program, type, true)];
  // The other methods that its children ask for are abstract, and inherited.
  const forChildren = [
    ...graphPlan.children.flatMap((child) => [...child.imports.values()]),
    ...graphPlan.exports.values(),
  ].filter(({ as, key, binding }) => as === 'members' && (!isInTree(graphPlan, binding) || isGeneric(key.type)));
  const known = injectionsByEntry(decisions);
  const members: Member[] = [];
  for (const entry of inEntryOrder([...graphPlan.entries.values()])) {
    if (entry.verb === 'get') members.push(provision(decisions, entryKey(entry), entry.binding, unit));
    else members.push(...entryOf(known, entry, () => injections(entry.type, entry.binding)));
  }
  return [...members, ...forChildren.flatMap(({ key, binding }) => injections(key.type, binding))];
}

export function childMembers(decisions: Decisions, graphPlan: GraphPlan, component: Component): Member[] {
  return graphPlan.children.filter(isOffered).map((child): Member => {
    const { name, parameters } = plusMethodOf(decisions, child);
    const build = child.kind === 'dependent' ? buildFromParameters(decisions, child, component.packageName) : undefined;
    for (const { declaration } of parameters) decisions.instantiated.add(declaration.qualifiedName);
    const result = typeOfGenerated(decisions.layout.componentOf(child));
    return {
      kind: 'plus',
      body: build ? 'written' : 'abstract',
      name,
      parameters: parametersFor(parameters),
      result,
      build,
    };
  });
}

export function chooserMember(decisions: Decisions, chooser: Chooser, program: Program, packageName: string): Member {
  const isSeen = (graphPlan: GraphPlan): boolean =>
    chooser.parent ? isOffered(graphPlan) : chooser.unit.sees.has(graphPlan.unit);
  const options = [...chooser.options].filter((graphPlan) => graphPlan.graph.program === program && isSeen(graphPlan));
  const branches = sortedBy(
    uniqueBy(options, ({ graph }) => givenModulesId(graph)),
    ({ graph }) => `${graph.givenModules.length} ${givenModulesId(graph)}`,
  );
  const list = decisions.helpers.moduleLists.get(chooser);
  return {
    kind: 'chooser',
    takesParent: chooser.isChained,
    isReferenced: chooser.isChained && [...chooser.sites].some(({ call }) => call.spelling === '::'),
    body: 'written',
    result: typeOfGenerated(decisions.sites.typing.typeOf(chooser)),
    list: list && typeOfGenerated(list),
    branches: branches.map((graphPlan) => branchFor(decisions, graphPlan, packageName)),
    asksModules: chooser.asksModules,
  };
}

export function dispatchMember(decisions: Decisions, verb: Verb, graphPlan: GraphPlan | undefined): Member {
  const { layout, operations } = decisions;
  const isMet = (type: Type): boolean =>
    verb === 'get' || (!!graphPlan && needsBranch(layout, operations, layout.componentOf(graphPlan), type));
  const requests = inBranchOrder(
    [...(graphPlan?.entries.values() ?? [])].filter((request) => request.verb === verb && isMet(request.type)),
  );
  const outermost = (request: Request): Type | undefined => {
    const lookup = graphPlan && lookupForEntry(graphPlan, request);
    return lookup && typeOfGenerated(decisions.helpers.chains.offeringFor(graphPlan, lookup).type);
  };
  const targetFor = (request: Request): DispatchTarget =>
    verb === 'get'
      ? { type: request.type, provision: decisions.provisionName(entryKey(request)), outermost: outermost(request) }
      : { type: injectable(request.binding.graph.program, request.type), outermost: outermost(request) };
  const known = targetsByEntry(decisions);
  const targets = requests.map((request) => entryOf(known, request, () => targetFor(request)));
  const base =
    graphPlan && isChained(graphPlan.graph)
      ? decisions.sites.typing.baseComponentWith(decisions.layout.componentOf(graphPlan))
      : undefined;
  const frame = {
    kind: 'dispatch',
    body: graphPlan ? 'written' : 'abstract',
    verb,
    returnsTarget: decisions.operations.returnsTarget.has('*'),
    parent: graphPlan?.asksParent.has(verb) ? callsToParent(graphPlan) : undefined,
    ancestor: base && typeOfGenerated(base),
  } as const;
  return entryOf(dispatchesTo(targets), JSON.stringify(frame), () => ({ ...frame, targets }));
}

function callsToParent({ kind, parent }: GraphPlan): string {
  return kind === 'dependent'
    ? 'dependencies()'
    : `parentComponent()${parent?.kind === 'subcomponent' ? '.get()' : ''}`;
}

/**
 * Dagger 2 gives a subcomponent its parent as any other binding. But a method that returns a subcomponent makes a new
 * one.
 */
export function parentMember({ layout }: Decisions, { asksParent, kind, parent }: GraphPlan): Member | undefined {
  if (asksParent.size === 0 || kind !== 'subcomponent' || !parent) return undefined;
  const type = typeOfGenerated(layout.componentOf(parent));
  const key = keyOf(parent.kind === 'subcomponent' ? namedType(names.provider, type) : type);
  return { kind: 'provision', body: 'abstract', name: 'parentComponent', key };
}

export function staticsHolderName(type: TypeDeclaration): string {
  return firstFree(
    ['Statics', 'StaticFields'],
    (name) =>
      type.file.types.some((other) => other.name === name) ||
      type.file.imports.some((i) => lastSegment(i.name) === name),
  );
}

export function staticallyInjected({ graph, injectsStatics }: GraphPlan): TypeDeclaration[] {
  const listed = defined(
    inLoadingOrder(graph.givenModules).flatMap(({ staticInjections }) =>
      staticInjections.map(({ type }) => type.declaration),
    ),
  );
  return injectsStatics
    ? unique(listed).filter((type) => injectableOf(graph.program, type).staticFields.length > 0)
    : [];
}

export function staticsMembers(graphPlan: GraphPlan): Member[] {
  const holders = staticallyInjected(graphPlan).map((type): Type => ({
    ...namedType(`${type.qualifiedName}.${staticsHolderName(type)}`),
    packageName: type.file.packageName,
  }));
  return [
    ...holders.map((type): Member => ({ kind: 'inject', body: 'abstract', type, returnsTarget: false })),
    { kind: 'statics', body: 'written', holders, missing: graphPlan.lacksForStatics },
  ];
}

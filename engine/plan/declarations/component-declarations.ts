import { defined, groupBy, perObject, unique, uniqueBy } from '../../common/collections.js';
import { isChained, keyOf, namedType, names, type Binding, type Program, type Type } from '../../infer/index.js';
import { splitsInstalledIn, splitType } from '../bindings/split-overrides.js';
import { isOffered } from '../calls/create-and-plus.js';
import { entryId } from '../components/injects-entries.js';
import {
  dialectFor,
  treeRoot,
  typeOfGenerated,
  type BaseComponent,
  type Component,
  type Generated,
  type GraphPlan,
} from '../model/graph-plans.js';
import { givenModulesId } from '../modules/module-instances.js';
import type { Placed } from '../result/plan-parts.js';
import type { GraphDeclaration, Member } from '../result/plan.js';
import { dependenciesSetter, moduleType, ownBuilder, parametersFor } from './builder-calls.js';
import {
  chainInterfaces,
  lookupModulesIn,
  lookupModulesOf,
  offeredMembers,
  pinsLookedUp,
} from './chain-declarations.js';
import {
  aliasesIn,
  childMembers,
  chooserMember,
  dispatchMember,
  entryMembers,
  importedMembers,
  injection,
  inMemberOrder,
  parentMember,
  provision,
  signatureOf,
  staticallyInjected,
  staticsMembers,
} from './component-members.js';
import type { Decisions } from './decisions.js';
import { isNotToCast } from './generated-code.js';
import { place, type Draft } from './place-declarations.js';

const plain = { interfaces: [], scopes: [], modules: [] };

export function planDeclarations(decisions: Decisions): Placed<GraphDeclaration>[] {
  const { layout, sites, helpers } = decisions;
  const baseComponents = new Map(
    sites.typing.baseComponents.map((baseComponent) => [
      baseComponent,
      baseComponentDeclaration(decisions, baseComponent),
    ]),
  );
  const components = layout.components.flatMap((component) => {
    const baseComponent = sites.typing.baseComponentWith(component);
    const drafts = component.graphPlans.map((graphPlan) =>
      draft(
        graphPlan.graph.program,
        componentDeclaration(decisions, graphPlan, baseComponent && baseComponents.get(baseComponent)),
      ),
    );
    const dependencies = helpers.dependencies.get(component);
    const dependents = component.graphPlans.filter(({ kind }) => kind === 'dependent');
    const interfaces = dependents.map((graphPlan) =>
      draft(graphPlan.graph.program, dependenciesDeclaration(decisions, graphPlan, dependencies as Generated)),
    );
    return [
      ...place(decisions, component, drafts),
      ...(dependencies ? place(decisions, dependencies, interfaces) : []),
    ];
  });
  const choosers = [...helpers.chooserClasses].flatMap(([chooser, type]) => {
    const programs = unique(
      [...chooser.sites].flatMap(({ inPrograms }) => inPrograms.map(({ wiring }) => wiring.program)),
    );
    const declare = (program: Program): GraphDeclaration => ({
      ...plain,
      role: 'chooser',
      type: typeOfGenerated(type),
      isClass: true,
      members: [chooserMember(decisions, chooser, program, type.packageName)],
    });
    return place(
      decisions,
      type,
      programs.map((program) => draft(program, declare(program))),
    );
  });
  const shared = [...baseComponents].flatMap(([baseComponent, declaration]) =>
    place(decisions, baseComponent, [{ declaration, variants: [...baseComponent.variants] }]),
  );
  const offerings = [...groupBy(helpers.chains.offerings, ({ type }) => type)]
    .filter(([type]) => helpers.chains.interfaces.has(type))
    .flatMap(([type, copies]) =>
      place(
        decisions,
        type,
        copies.map((offering) =>
          draft<GraphDeclaration>(offering.program, {
            ...plain,
            role: 'offering',
            type: typeOfGenerated(type),
            isClass: false,
            members: offeredMembers(decisions, offering),
            lookups: lookupModulesOf(decisions, offering),
          }),
        ),
      ),
    );
  return [...components, ...shared, ...offerings, ...choosers];
}

/** To Dagger, a Kotlin interface's method is abstract even if it has a body. */
function allowsDefaultMethods(type: Generated): boolean {
  return type.unit.allowsDefaultMethods && dialectFor(type) === 'java';
}

function draft<Declared>({ variants }: Program, declaration: Declared): Draft<Declared> {
  return { declaration, variants };
}

const overriding = perObject((member: Member): Member => ({ ...member, overrides: true }));

function componentDeclaration(
  decisions: Decisions,
  graphPlan: GraphPlan,
  baseComponent: GraphDeclaration | undefined,
): GraphDeclaration {
  const { layout, helpers, splits, visibility } = decisions;
  const component = layout.componentOf(graphPlan);
  const type = typeOfGenerated(component);
  const given = (graphPlan.kind === 'dependent' ? helpers.dependencies : helpers.chains.ancestors).get(component);
  const dependencies = given && typeOfGenerated(given);
  const offerings = helpers.chains.offeringsOf(graphPlan);
  const ownOfferings = offerings.filter((offering) => offering.type === component);
  const dependents = graphPlan.children.filter(({ kind }) => kind === 'dependent');
  const inherited = new Set(baseComponent?.members.map(signatureOf));
  const exported = [
    ...dependents.flatMap((child) => importedMembers(decisions, child, component.unit)),
    ...offerings.flatMap((offering) => (offering.type === component ? [] : offeredMembers(decisions, offering))),
  ];
  const promised = new Set([...inherited, ...exported.map(signatureOf)]);
  // A base component's throwing method would stand in for an export that the component did not declare again.
  const own = [
    ...ownMembers(decisions, graphPlan, component, dependencies),
    ...ownOfferings.flatMap((offering) => offeredMembers(decisions, offering)),
    ...exported.filter((member) => inherited.has(signatureOf(member))),
  ];
  const members = inMemberOrder(own.map((member) => (promised.has(signatureOf(member)) ? overriding(member) : member)));
  const aliases = members
    .filter((member) => member.kind === 'aliases')
    .map(({ name }) => ({ ...type, name: `${type.name}.${name}` }));
  const installed = component.isIncomplete ? [] : splitsInstalledIn(graphPlan, splits);
  const namesake = component.graphPlans.find(({ graph }) => givenModulesId(graph) === givenModulesId(graphPlan.graph));
  const declaration: GraphDeclaration = {
    role: isChained(graphPlan.graph) ? 'chained' : graphPlan.kind,
    type,
    note: graphPlan.reason,
    isIncomplete: component.isIncomplete,
    lookups: ownOfferings.flatMap((offering) => lookupModulesOf(decisions, offering)),
    isClass:
      baseComponent?.isClass === true ||
      (!allowsDefaultMethods(component) && members.some(({ body }) => body !== 'abstract')),
    superclass: baseComponent?.isClass ? baseComponent.type : undefined,
    interfaces: [
      ...defined([baseComponent?.isClass ? undefined : baseComponent?.type]),
      ...unique(dependents.map((child) => helpers.dependencies.get(layout.componentOf(child)) as Generated))
        .map(typeOfGenerated)
        .sort((a, b) => (a.name < b.name ? -1 : 1)),
      ...chainInterfaces(decisions, graphPlan),
    ],
    scopes: [...graphPlan.scopes].map((scope) =>
      scope === 'singleton' ? namedType(names.singleton) : typeOfGenerated(scope),
    ),
    modules: [
      ...(component.isIncomplete ? [] : (namesake ?? graphPlan).graph.givenModules.map(moduleType)),
      ...installed.map(splitType),
      ...aliases,
      ...lookupModulesIn(decisions, graphPlan),
    ],
    dependencies,
    members,
  };
  // Dagger writes the code for a whole tree of components into the package of its root.
  for (const packageName of unique([component.packageName, layout.componentOf(treeRoot(graphPlan)).packageName])) {
    visibility.exposeAllIn([declaration, exported], packageName);
    for (const hidden of [...installed.map(({ host }) => host), ...staticallyInjected(graphPlan)])
      visibility.expose(hidden, packageName);
  }
  for (const child of dependents)
    visibility.exposeAllIn(importedMembers(decisions, child, component.unit), layout.componentOf(child).packageName);
  return declaration;
}

function ownMembers(
  decisions: Decisions,
  graphPlan: GraphPlan,
  component: Component,
  dependencies: Type | undefined,
): Member[] {
  const { sites, operations, helpers, layout } = decisions;
  const offer = operations.offerOf(component);
  const chooser = sites.choosers.find(({ parent }) => parent === component);
  const entries = entryMembers(decisions, graphPlan, component.unit);
  const parent =
    entries.some(({ body }) => body === 'written') || (graphPlan.asksParent.size > 0 && graphPlan.kind === 'dependent')
      ? helpers.dependencies.get(layout.componentOf(treeRoot(graphPlan)))
      : undefined;
  const setters = graphPlan.kind === 'subcomponent' ? undefined : ownBuilder(decisions, component);
  const installed = setters?.filter(({ type }) =>
    graphPlan.graph.modules.some(({ declaration }) => declaration.qualifiedName === type.name),
  );
  for (const { type } of installed ?? []) decisions.instantiated.add(type.name);
  const parentSetter = dependencies ? [{ name: dependenciesSetter(dependencies), type: dependencies }] : [];
  const aliases = uniqueBy(
    defined([graphPlan.original, graphPlan]).flatMap((each) =>
      aliasesIn(decisions, each, component.unit, pinsLookedUp(decisions, each)),
    ),
    ({ name }) => name,
  );
  return defined<Member>([
    ...entries,
    parent && { kind: 'provision', body: 'abstract', name: 'dependencies', key: keyOf(typeOfGenerated(parent)) },
    parentMember(decisions, graphPlan),
    ...childMembers(decisions, graphPlan, component),
    chooser && chooserMember(decisions, chooser, graphPlan.graph.program, component.packageName),
    ...[...offer.dispatches].map((verb) => dispatchMember(decisions, verb, graphPlan)),
    ...(offer.injectsStatics ? staticsMembers(graphPlan) : []),
    installed && {
      kind: 'builder',
      body: 'abstract',
      setters: [...parentSetter, ...installed],
      result: typeOfGenerated(component),
    },
    aliases.length > 0
      ? {
          kind: 'aliases',
          body: 'abstract',
          name: 'Aliases',
          aliases: aliases.map((alias) => ({ ...alias, avoidsBinds: isNotToCast(layout, alias.from) })),
        }
      : undefined,
  ]);
}

function dependenciesDeclaration(decisions: Decisions, graphPlan: GraphPlan, type: Generated): GraphDeclaration {
  const note = isOffered(graphPlan) ? decisions.layout.componentOf(graphPlan).name : undefined;
  return {
    ...plain,
    role: 'dependencies',
    type: typeOfGenerated(type),
    isClass: false,
    note,
    members: importedMembers(decisions, graphPlan, type.unit),
  };
}

function baseComponentDeclaration(decisions: Decisions, baseComponent: BaseComponent): GraphDeclaration {
  const { sites, operations, layout } = decisions;
  const offer = operations.offerOf(baseComponent);
  const graphPlans = baseComponent.members.flatMap((member) => member.graphPlans);
  const program = layout.wirings[0]?.program as Program;
  const bodyFor = (has: (graphPlan: GraphPlan) => boolean): Member['body'] =>
    graphPlans.every(has) ? 'abstract' : 'unsupported';
  // A method that can give null cannot override one that promises not to.
  const nullableBinding = (type: Type): Binding | undefined =>
    defined(graphPlans.map(({ entries }) => entries.get(entryId('get', type))?.binding)).find((binding) =>
      decisions.nullability.isNullable(binding),
    );
  const typed = [...offer.typed.values()].map(({ verb, type }): Member => ({
    ...(verb === 'get'
      ? provision(decisions, keyOf(type), nullableBinding(type), baseComponent.unit)
      : injection(decisions, program, type)),
    body: bodyFor(({ entries }) => entries.has(entryId(verb, type))),
  }));
  const children = [...sites.baseComponentMethods(baseComponent)].map(([id, graphHolder]): Member => {
    const result = typeOfGenerated(sites.typing.typeOf(graphHolder));
    const method = sites.plusMethods.get(id);
    const selects = (graphPlan: GraphPlan): boolean =>
      sites.choosers.some(({ parent }) => parent === layout.componentOf(graphPlan));
    if (!method) return { kind: 'chooser', body: bodyFor(selects), result, branches: [], asksModules: false };
    const body = bodyFor((graphPlan) =>
      graphPlan.children.some((child) => isOffered(child) && givenModulesId(child.graph) === id),
    );
    return { kind: 'plus', body, name: method.name, parameters: parametersFor(method.parameters), result };
  });
  const statics: Member[] = offer.injectsStatics ? [{ kind: 'statics', body: 'abstract', holders: [] }] : [];
  const members = inMemberOrder([
    ...typed,
    ...children,
    ...[...offer.dispatches].map((verb) => dispatchMember(decisions, verb, undefined)),
    ...statics,
  ]);
  const allowsDefaults = [baseComponent, ...baseComponent.members].every(allowsDefaultMethods);
  return {
    ...plain,
    role: 'base',
    type: typeOfGenerated(baseComponent),
    isClass: !allowsDefaults && members.some(({ body }) => body !== 'abstract'),
    members,
  };
}

import { entryOf, groupBy, sortedBy, unique, uniqueBy } from '../../common/collections.js';
import { finding } from '../../findings/index.js';
import { describeGraph, hasDefaultConstructor, moduleName, unitOf, type Module } from '../../infer/index.js';
import { at, type TypeDeclaration } from '../../read/index.js';
import type { Scope } from '../bindings/assign-scopes.js';
import { isOffered, isOpenApi, type Chooser } from '../calls/create-and-plus.js';
import { classPathOfFile, seesComponent } from '../model/class-paths.js';
import { typeOfGenerated, type Generated, type GraphPlan } from '../model/graph-plans.js';
import { givenModulesId } from '../modules/module-instances.js';
import type { ModuleList } from '../names/helper-types.js';
import type { Placed } from '../result/plan-parts.js';
import type { FactoryModule, HelperDeclaration } from '../result/plan.js';
import { branchFor, formsGiven } from './builder-calls.js';
import { place } from './place-declarations.js';
import type { Decisions } from './decisions.js';

function resultOf({ sites }: Decisions, list: ModuleList): FactoryModule['result'] {
  return typeOfGenerated(sites.typing.typeOf(sites.factoryResult(list.unit)));
}

/** For each combination that a chooser cannot see, finds a module in it that can, and has that one build it. */
export function planFactories(decisions: Decisions): FactoryModule[] {
  const { layout, sites, helpers, findings } = decisions;
  const hosted = new Map<TypeDeclaration, { graphPlan: GraphPlan; list: ModuleList }[]>();
  for (const chooser of sites.choosers.filter(({ asksModules }) => asksModules)) {
    const list = helpers.moduleLists.get(chooser) as ModuleList;
    const unseen = [...chooser.options].filter((graphPlan) =>
      chooser.parent ? !isOffered(graphPlan) : !chooser.unit.sees.has(graphPlan.unit),
    );
    for (const graphPlan of unseen) {
      const component = layout.componentOf(graphPlan);
      const able = graphPlan.graph.givenModules.filter(
        ({ declaration }) =>
          seesComponent(classPathOfFile(layout, declaration.file), component) &&
          unitOf(declaration).sees.has(list.unit),
      );
      const isGivenAsClass = (givenModule: Module): boolean =>
        formsGiven([graphPlan], givenModule).some((form) => form !== 'instance') &&
        hasDefaultConstructor(givenModule.declaration);
      const host = able.findLast((givenModule) => !isGivenAsClass(givenModule)) ?? able.at(-1);
      const [site] = chooser.sites;
      const place = site && at(site.call);
      if (!host) {
        findings.push(
          finding(
            'noPlace',
            place,
            `this call cannot see the modules of ${describeGraph(graphPlan.graph)}, and none of them can build it`,
          ),
        );
        continue;
      }
      entryOf(hosted, host.declaration, () => []).push({ graphPlan, list });
      decisions.instantiated.add(moduleName(host));
      if (!isGivenAsClass(host)) continue;
      list.createsModules = true;
      decisions.visibility.expose(host.declaration, list.packageName);
      decisions.visibility.exposeConstructor(host.declaration, list.packageName);
      findings.push(
        finding(
          'moduleByClass',
          place,
          `${host.declaration.name} is given as a class that this code cannot name, so it is still created with newInstance()`,
        ),
      );
    }
    warnOutsiders(decisions, chooser, list, unseen.length > 0);
  }
  return [...hosted].flatMap(([module, all]) =>
    [...groupBy(all, ({ list }) => list)].map(([list, options]): FactoryModule => {
      const graphPlans = uniqueBy(
        options.map(({ graphPlan }) => graphPlan),
        (graphPlan) => `${layout.componentOf(graphPlan).id} ${givenModulesId(graphPlan.graph)}`,
      );
      const hasParents = sites.choosers.some(
        (chooser) =>
          (chooser.parent ?? chooser.isChained) && chooser.asksModules && helpers.moduleLists.get(chooser) === list,
      );
      const branches = sortedBy(graphPlans, ({ graph }) => graph.givenModules.length).map((graphPlan) =>
        branchFor(decisions, graphPlan, module.file.packageName, module),
      );
      return {
        module,
        factory: typeOfGenerated(list.factory as Generated),
        list: typeOfGenerated(list),
        result: resultOf(decisions, list),
        branches: branches.map((branch) => (hasParents ? branch : { ...branch, parent: undefined })),
      };
    }),
  );
}

function warnOutsiders(decisions: Decisions, chooser: Chooser, list: ModuleList, hasUnseen: boolean): void {
  const [factory, result] = [list.factory?.name, resultOf(decisions, list).name.split('.').at(-1)];
  for (const site of chooser.sites) {
    const { method } = site.call;
    const takesModules = hasUnseen && !unitOf(method).isTest && method.parameters.some(({ isVarargs }) => isVarargs);
    if (!isOpenApi(site) && !takesModules) continue;
    const remedy = [
      `Such a caller declares a subtype of ${result} as a component, with all of its modules and yours.`,
      'One of its modules then builds it:',
      `  @Module class MyModule implements ${factory} {`,
      `    @Override public ${result} createComponent(Object parent, ${list.name} modules) {`,
      '      return DaggerMyComponent.builder().myModule(this).build();',
      '    }',
      '  }',
    ].join('\n');
    const message = `code outside the tree can pass modules of its own to ${method.owner.name}.${method.name}(), and no component here knows them`;
    decisions.findings.push(finding('openApi', at(site.call), message, { remedy }));
  }
}

export function planHelperDeclarations(decisions: Decisions, scopes: readonly Scope[]): Placed<HelperDeclaration>[] {
  const { layout, helpers } = decisions;
  const everywhere = (type: Generated, declaration: HelperDeclaration): Placed<HelperDeclaration>[] =>
    place(decisions, type, [{ declaration, variants: layout.variants }]);
  const lists = unique(helpers.moduleLists.values()).flatMap((list) => {
    const factory = list.factory && { type: typeOfGenerated(list.factory), result: resultOf(decisions, list) };
    return [
      ...everywhere(list, {
        kind: 'moduleList',
        type: typeOfGenerated(list),
        factory,
        createsModules: list.createsModules,
      }),
      ...(factory && list.factory
        ? everywhere(list.factory, { kind: 'factory', ...factory, list: typeOfGenerated(list) })
        : []),
    ];
  });
  const owners = ({ owners: graphPlans }: Scope): string[] =>
    unique(
      graphPlans
        .map((graphPlan) => layout.componentOf(graphPlan))
        .filter(({ unit }) => unit.isTest === graphPlans.every((n) => n.unit.isTest))
        .map(({ name }) => name),
    );
  return [
    ...scopes.flatMap((scope) =>
      everywhere(scope, { kind: 'scope', type: typeOfGenerated(scope), owners: owners(scope) }),
    ),
    ...lists,
    ...unique(helpers.chains.ancestors.values()).flatMap((type) =>
      everywhere(type, { kind: 'ancestors', type: typeOfGenerated(type) }),
    ),
    ...helpers.nullables.flatMap((type) => everywhere(type, { kind: 'nullable', type: typeOfGenerated(type) })),
  ];
}

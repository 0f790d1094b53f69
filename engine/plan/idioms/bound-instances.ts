import { groupBy, only, unique } from '../../common/collections.js';
import { keyOf, moduleName, type Module } from '../../infer/index.js';
import { constructorsOf, isKotlin, lastSegment } from '../../read/index.js';
import { inMemberOrder } from '../declarations/component-members.js';
import { treeRoot, typeOfGenerated } from '../model/graph-plans.js';
import { camelCased, firstFree } from '../model/java-names.js';
import type { Handover, IdiomMember } from '../result/idiom-plan.js';
import type { Build, BuilderArgument } from '../result/plan-parts.js';
import type { Member } from '../result/plan.js';
import {
  argumentsFor,
  buildsAt,
  constructorArguments,
  freeMemberName,
  generatedBuilds,
  reviseBuilds,
  stopPassing,
  whyPassedOn,
} from './module-creations.js';
import { isNeverNull } from './non-null.js';
import { subjectOf, type Draft } from './plan-draft.js';
import { acceptHandover, readHandover } from './value-handover.js';

/** Components take the values that their modules' constructors took. */
export function planBoundInstances(draft: Draft): void {
  for (const module of draft.modules) {
    const { declaration } = module;
    const subject = subjectOf(declaration);
    const takesValues = constructorsOf(declaration).some(
      (each) => each.parameters.length > 0 && !draft.removed.has(each),
    );
    if (!takesValues || draft.isDeclined('bound-instances', subject)) continue;
    const handover = whyPassedOn(draft, module) ?? readHandover(draft, module);
    const obstacle = typeof handover === 'string' ? handover : whyNoFactory(draft, module);
    if (obstacle) draft.note('keptConstructor', declaration, `${declaration.name} keeps its constructor: ${obstacle}`);
    else if (typeof handover !== 'string') {
      bindValues(draft, handover);
      draft.idioms.handovers.push({ ...handover, subject });
    }
  }
}

function whyNoFactory(draft: Draft, module: Module): string | undefined {
  const { layout } = draft.decisions;
  const builds = draft.plan.sites.flatMap(buildsAt);
  for (const component of unique(draft.plansWith(module).map((graphPlan) => layout.componentOf(graphPlan)))) {
    const isOwn = (build: Build): boolean => build.component.name === typeOfGenerated(component).name;
    const own = builds.filter(isOwn);
    const directBuilds = own.map((build) => `${build.plus} ${build.arguments.map((each) => each.module.name).join()}`);
    const isEverywhere = component.graphPlans.every(({ graph }) =>
      graph.givenModules.some(({ declaration }) => declaration === module.declaration),
    );
    if (!only(directBuilds) || !isEverywhere || generatedBuilds(draft).some(isOwn))
      return `${component.name} is built in different ways, and can have only one factory method`;
    const members = draft.plan.declarations.flatMap(({ declaration }) => declaration.members);
    if (members.some((each) => each.kind === 'plus' && each.overrides && each.result.name === own[0]?.component.name))
      return 'it is passed to a method that several components share';
  }
  // A Kotlin constructor rejected null too.
  if (isKotlin(module.declaration)) return undefined;
  const values = argumentsFor(builds, module).flatMap((argument) => constructorArguments(argument) ?? []);
  const unsure = values.find(
    (value) => !draft.programsWith(value.method.file).every((each) => isNeverNull(each, value)),
  );
  const written = unsure?.method.file.source.text.slice(unsure.start, unsure.end).replace(/\s+/g, ' ');
  return written && `${written} may be null, which @BindsInstance rejects`;
}

function bindValues(draft: Draft, handover: Handover): void {
  const { module, values } = handover;
  const { layout, visibility } = draft.decisions;
  acceptHandover(draft, handover);
  const spread = (argument: BuilderArgument): BuilderArgument[] =>
    argument.bound || argument.module.name !== moduleName(module)
      ? [argument]
      : (constructorArguments(argument) ?? []).map((expression, i) => ({
          ...argument,
          source: { kind: 'written', expression, needsCast: false },
          bound: values[i],
        }));
  reviseBuilds(draft, (build) => ({ ...build, arguments: build.arguments.flatMap(spread) }));
  stopPassing(draft, module);
  const keys = values.map(({ key }) => key);
  for (const graphPlan of draft.plansWith(module).flatMap((each) => [each, treeRoot(each)]))
    visibility.exposeAllIn(keys, layout.componentOf(graphPlan).packageName);
}

/** Gives each component that binds values its factory. It comes last, when it is settled which modules are passed. */
export function planComponentFactories(draft: Draft): void {
  const binding = draft.plan.sites.flatMap(buildsAt).filter((build) => build.arguments.some(({ bound }) => bound));
  for (const [name, [build]] of groupBy(binding, ({ component }) => component.name)) {
    if (!build) continue;
    const { component } = build;
    const accessor = freeMemberName(draft, `${camelCased(lastSegment(name))}Factory`);
    const key = keyOf({ ...component, name: `${name}.Factory` });
    const revised = (member: Member): Member =>
      member.kind === 'plus' && member.result.name === name
        ? { kind: 'provision', body: 'abstract', name: accessor, key }
        : member;
    reviseBuilds(draft, (each) =>
      each.component.name === name ? { ...each, plus: each.plus && accessor, usesFactory: true } : each,
    );
    draft.reviseDeclarations((declaration) =>
      declaration.type.name === name
        ? {
            ...declaration,
            members: declaration.members.filter(({ kind }) => kind !== 'builder'),
            idioms: [...(declaration.idioms ?? []), factoryFor(build, declaration.dependencies)],
          }
        : { ...declaration, members: inMemberOrder(declaration.members.map(revised)) },
    );
  }
}

function factoryFor(build: Build, dependencies: Build['component'] | undefined): IdiomMember {
  const taken = new Set<string>();
  const parameters = [
    ...(dependencies ? [{ name: 'parent', type: dependencies }] : []),
    ...build.arguments.map(({ bound, module }) =>
      bound
        ? {
            name: bound.name.replace(/^m(\p{Lu}.*)/u, (_, rest: string) => camelCased(rest)),
            type: bound.key.type,
            key: bound.key,
          }
        : { name: camelCased(lastSegment(module.name)), type: module },
    ),
  ].map((parameter) => {
    const name = firstFree([parameter.name], (each) => taken.has(each));
    taken.add(name);
    return { ...parameter, name };
  });
  return { kind: 'factory', parameters };
}

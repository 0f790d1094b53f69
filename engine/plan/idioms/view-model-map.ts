import { closure, only, unique } from '../../common/collections.js';
import {
  declaredType,
  keyOf,
  librarySupertypes,
  lineage,
  namedType,
  type Program,
  type Type,
} from '../../infer/index.js';
import { lastSegment } from '../../read/index.js';
import { inMemberOrder } from '../declarations/component-members.js';
import { treeChain, treeRoot, typeOfGenerated, type Component, type GraphPlan } from '../model/graph-plans.js';
import type { ViewModelModule } from '../result/idiom-plan.js';
import type { DispatchTarget, Placed } from '../result/plan-parts.js';
import type { GraphDeclaration, Member } from '../result/plan.js';
import { freeMemberName } from './module-creations.js';
import type { Draft } from './plan-draft.js';
import { isKeyInUse } from './value-handover.js';

/** A component that builds view models by class looks them up in a multibound map. */
export function planViewModels(draft: Draft): void {
  const mapped = new Set<GraphPlan>();
  for (const component of draft.decisions.layout.components) {
    const copies = draft.copiesOf(typeOfGenerated(component).name);
    const { program } = (component.graphPlans[0] as GraphPlan).graph;
    const models = copies.map(({ declaration }) => modelsOf(program, declaration));
    const [first] = models.flat();
    const base = first && baseOf(program, first.type);
    if (!base || !first.type.declaration || draft.isDeclined('view-models', component.id)) continue;
    const relatives = [
      ...component.graphPlans.flatMap(treeChain),
      ...closure(component.graphPlans, ({ children }) => children),
    ];
    const obstacle =
      !only(models.flat().map(({ type }) => baseOf(program, type)?.name)) || models.some((each) => each.length === 0)
        ? 'they have no common base class, or some variant has none'
        : relatives.some((graphPlan) => mapped.has(graphPlan)) ||
            [base, providerOf(base)].some((type) => isKeyInUse(draft, relatives, keyOf(mapOf(type))))
          ? 'it would share the map with a parent or child'
          : undefined;
    if (obstacle) {
      draft.note(
        'keptClassChecks',
        first.type.declaration,
        `${component.name} gets no map of view models: ${obstacle}`,
      );
      continue;
    }
    for (const graphPlan of component.graphPlans) mapped.add(graphPlan);
    useMap(draft, component, program, base, copies);
  }
}

/** The topmost class that is called `ViewModel`, or Android's own if the class extends a variety of that. */
function baseOf(program: Program, { declaration }: Type): Type | undefined {
  if (!declaration) return undefined;
  const library = librarySupertypes(program, declaration).find(({ name }) => /\.(Android)?ViewModel$/.test(name));
  if (library) return /^android/.test(library.name) ? namedType(library.name.replace(/\w+$/, 'ViewModel')) : undefined;
  const own = lineage(program, declaration).findLast((type) => type !== declaration && /ViewModel$/.test(type.name));
  return own && own.typeParameters.length === 0 ? declaredType(own) : undefined;
}

function lookupIn({ members }: GraphDeclaration): (Member & { readonly kind: 'dispatch' }) | undefined {
  return members.filter((member) => member.kind === 'dispatch').find(({ verb }) => verb === 'get');
}

/** A map cannot hold null, so a nullable view model stays with the class checks. */
function modelsOf(program: Program, declaration: GraphDeclaration): DispatchTarget[] {
  return (lookupIn(declaration)?.targets ?? []).filter(
    ({ type, provision }) =>
      baseOf(program, type) &&
      declaration.members.some((each) => each.kind === 'provision' && each.name === provision && !each.nullable),
  );
}

function providerOf(type: Type): Type {
  return namedType('javax.inject.Provider', type);
}

function mapOf(value: Type): Type {
  return namedType('java.util.Map', namedType('java.lang.Class', namedType('?')), value);
}

function useMap(
  draft: Draft,
  component: Component,
  program: Program,
  base: Type,
  copies: readonly Placed<GraphDeclaration>[],
): void {
  const { layout, visibility } = draft.decisions;
  const generated = draft.addType(component, [
    'ViewModelModule',
    `${component.id.replace(/Component$/, '')}ViewModelModule`,
  ]);
  const type = typeOfGenerated(generated);
  const map = freeMemberName(draft, 'viewModels');
  const called = new Set(draft.plan.operations.flatMap((each) => (each.kind === 'provision' ? each.name : [])));
  const modules = copies.map((copy): Placed<ViewModelModule> => ({
    ...copy,
    id: generated.id,
    paths: copy.paths.map((path) =>
      path.replace(/[^/]*$/, `${generated.name}.${copy.dialect === 'kotlin' ? 'kt' : 'java'}`),
    ),
    declaration: {
      type,
      base,
      models: modelsOf(program, copy.declaration).map((each) => ({
        name: each.provision ?? lastSegment(each.type.name),
        type: each.type,
      })),
    },
  }));
  draft.reviseDeclarations((declaration) => {
    if (!copies.some((copy) => copy.declaration === declaration)) return declaration;
    const lookup = lookupIn(declaration);
    const models = modelsOf(program, declaration);
    const isUnused = (member: Member): boolean =>
      member.kind === 'provision' &&
      !member.overrides &&
      !called.has(member.name) &&
      models.some(({ provision }) => provision === member.name);
    const others = (lookup?.targets ?? []).filter((target) => !models.includes(target));
    return {
      ...declaration,
      modules: [...declaration.modules, type],
      members: inMemberOrder([
        ...declaration.members.filter((member) => member !== lookup && !isUnused(member)),
        { kind: 'provision', body: 'abstract', name: map, key: keyOf(mapOf(providerOf(base))) },
      ]),
      idioms: [{ kind: 'viewModelLookup', map, base, others, overrides: lookup?.overrides ?? false }],
    };
  });
  const owners = unique(
    component.graphPlans.flatMap((graphPlan) => [component, layout.componentOf(treeRoot(graphPlan))]),
  );
  for (const { packageName } of owners) visibility.exposeAllIn(base, packageName);
  draft.idioms.viewModels.push({ subject: component.id, copies: modules });
}

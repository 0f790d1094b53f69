import { defined, unique } from '../../common/collections.js';
import { keyOf, namedType, objectType, type Type } from '../../infer/index.js';
import { typedTargetsOf } from '../calls/typed-injection.js';
import { inMemberOrder } from '../declarations/component-members.js';
import type { Draft } from '../idioms/plan-draft.js';
import { typeOfGenerated } from '../model/graph-plans.js';
import type { InjectionPlan } from '../result/injection-plan.js';
import type { Member } from '../result/plan.js';
import type { ActivityGraphs } from './activity-graphs.js';
import type { Application } from './application.js';
import { classesAt, type Point } from './injection-points.js';
import type { Removal } from './leftovers.js';

// What dagger.android takes out of the plain plan, and what it adds to the application's component.

export function dropActivityComponents(draft: Draft, { components, sites }: ActivityGraphs): void {
  const { plan, decisions } = draft;
  const baseComponents = defined(components.map((component) => decisions.sites.typing.baseComponentWith(component)));
  const names = [...components, ...baseComponents].map((type) => typeOfGenerated(type).name);
  const activities = sites.flatMap((site) => site.activities);
  const ownersFor = (owner: string): string[] => {
    const own = activities.filter(({ graphPlan }) => decisions.layout.componentOf(graphPlan).name === owner);
    return own.length > 0 ? unique(defined(own.map(({ type }) => type.declaration?.name))) : [owner];
  };
  draft.revise({
    sites: plan.sites.filter((rewrite) => !sites.some((site) => site.rewrite === rewrite)),
    helpers: plan.helpers.map(({ declaration, ...copy }) => ({
      ...copy,
      declaration:
        declaration.kind === 'scope' ? { ...declaration, owners: declaration.owners.flatMap(ownersFor) } : declaration,
    })),
    declarations: plan.declarations.filter(({ declaration }) => !names.includes(declaration.type.name)),
  });
  draft.reviseDeclarations((declaration) => ({
    ...declaration,
    members: declaration.members.filter((member) => member.kind !== 'plus' || !names.includes(member.result.name)),
  }));
}

/** Code that goes needs no rewriting. */
export function dropRewrites(draft: Draft, removal: Removal): void {
  const { retyped, operations, accessors, touchedFiles, deadFields } = draft.plan;
  draft.revise({
    casts: draft.plan.casts.filter(({ graph }) => !removal.has(graph)),
    retyped: retyped.filter(({ mention }) => !removal.covers(mention.scope.file, mention)),
    operations: operations.filter(({ operation }) => !removal.has(operation)),
    accessors: accessors.filter(({ method }) => !removal.has(method)),
    injection: withoutRemovedCalls(draft.plan.injection, removal),
    touchedFiles: touchedFiles.filter(
      (file) => !removal.touches(file) || deadFields.some((each) => each.file === file),
    ),
  });
}

/** A hook goes with its last call. */
function withoutRemovedCalls({ wrappers, hooks, calls }: InjectionPlan, removal: Removal): InjectionPlan {
  const left = calls.filter(({ call }) => !removal.has(call));
  return {
    wrappers: wrappers.filter(({ methods }) => !methods.every((method) => removal.has(method))),
    hooks: hooks.filter((hook) => left.some((each) => each.kind === 'hook' && each.hook === hook)),
    calls: left,
  };
}

export function reviseRoot(
  draft: Draft,
  app: Application,
  injectors: Type,
  points: readonly Point[],
  removal: Removal,
): void {
  const { name } = typeOfGenerated(app.component);
  const contributed = app.component.graphPlans.flatMap((graphPlan) =>
    points.flatMap(({ owner }) => classesAt(graphPlan, owner)),
  );
  const injectionModule = namedType('dagger.android.AndroidInjectionModule');
  const asked = stillInjected(draft, app, removal);
  const isDispatch = (member: Member): boolean => member.kind === 'dispatch' && member.verb === 'inject';
  const isUnused = (member: Member): boolean =>
    isDispatch(member) ||
    (member.kind === 'inject' &&
      !member.overrides &&
      !asked?.includes(member.type.name) &&
      contributed.some((type) => type.name === member.type.name));
  const key = keyOf(namedType('dagger.android.DispatchingAndroidInjector', objectType));
  draft.reviseDeclarations((declaration) => {
    if (declaration.type.name !== name) return declaration;
    const dispatches = !asked || declaration.members.some((member) => isDispatch(member) && member.overrides);
    return {
      ...declaration,
      modules: [injectionModule, ...declaration.modules, injectors],
      members: inMemberOrder([
        ...declaration.members.filter((member) => dispatches || !isUnused(member)),
        { kind: 'provision', body: 'abstract', name: 'androidInjector', key },
      ]),
    };
  });
}

/** The classes that the remaining calls have the component inject; undefined if one of them may ask for any. */
function stillInjected(draft: Draft, { component }: Application, removal: Removal): string[] | undefined {
  const { operations, sites } = draft.decisions;
  const asked = [...operations.forms].flatMap(([operation, form]) => {
    if (operation.name !== 'inject' || removal.has(operation) || sites.receiverOf(operation) !== component) return [];
    return form.kind === 'typed' ? form.type.name : form.kind === 'revised' ? [] : undefined;
  });
  const revised = [...operations.injection.forms].flatMap(([{ call, receiver }, form]) => {
    if (removal.has(call)) return [];
    if (form.kind === 'dispatch') return receiver === component ? undefined : [];
    return typedTargetsOf(form).flatMap(({ on, type }) => (on === component ? type.name : []));
  });
  const all = [...asked, ...revised];
  return all.includes(undefined) ? undefined : defined(all);
}

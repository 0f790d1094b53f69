import { finding } from '../findings/index.js';
import { isChained, type Analysis } from '../infer/index.js';
import { at } from '../read/index.js';
import { sitesOf } from './components/group-components.js';
import { reviseInjectors } from './android/contributed-injectors.js';
import { planAndroid } from './android/plan-android.js';
import { planEmptyModules } from './empty-modules.js';
import { placeAbstractMethods, planEmptySets } from './idioms/abstract-methods.js';
import { planBoundInstances, planComponentFactories } from './idioms/bound-instances.js';
import { Draft } from './idioms/plan-draft.js';
import { planStaticProviders } from './idioms/static-providers.js';
import { planViewModels } from './idioms/view-model-map.js';
import type { PlanOptions } from './model/plan-options.js';
import type { Planned } from './plain/plain-plan.js';

/**
 * Revises a plain plan: it drops the modules that are left empty, and applies `--idioms` and `--android`. A declined idiom is not planned at all, so the components and
 * calls that it would have changed keep their plain form.
 */
export function planIdioms(analysis: Analysis, options: PlanOptions, plain: Planned): Planned {
  // An idiom is only as safe as the graphs are certain.
  const isCertain = [...analysis.findings, ...plain.findings].every(({ severity }) => severity !== 'error');
  if (!isCertain) return plain;
  const chained = plain.layout.graphPlans.find(({ graph }) => isChained(graph));
  if (chained) {
    if (!options.idioms && !options.android) return plain;
    const message = 'the graphs made here form chains, so the components keep their plain form';
    return {
      ...plain,
      findings: [...plain.findings, finding('idiomsBesideChains', sitesOf(chained).map(at)[0], message)],
    };
  }
  const draft = new Draft(analysis, options, plain);
  if (options.android) planAndroid(draft);
  if (options.idioms) {
    planBoundInstances(draft);
    planViewModels(draft);
    planEmptySets(draft);
    planStaticProviders(draft);
    placeAbstractMethods(draft);
  }
  planEmptyModules(draft);
  planComponentFactories(draft);
  dropUnusedScopes(draft);
  const widened = new Map([...draft.plan.widened].filter(([declaration]) => !draft.removed.has(declaration)));
  const { findings, generated, idioms } = draft;
  return { ...plain, plan: { ...draft.plan, widened, idioms }, findings, generated };
}

/** A scope goes with the last provider that had it. */
function dropUnusedScopes(draft: Draft): void {
  const scoped = draft.plan.scoped.filter(({ declaration }) => !draft.removed.has(declaration));
  const unused = draft.plan.scoped.filter(({ scopeId }) => !scoped.some((each) => each.scopeId === scopeId));
  const isUsed = ({ name }: { readonly name: string }): boolean => !unused.some(({ scope }) => scope.name === name);
  draft.revise({ scoped, helpers: draft.plan.helpers.filter(({ declaration }) => isUsed(declaration.type)) });
  draft.reviseDeclarations((each) => ({ ...each, scopes: each.scopes.filter(isUsed) }));
  reviseInjectors(draft, (each) => ({ ...each, scopes: each.scopes.filter(isUsed) }));
}

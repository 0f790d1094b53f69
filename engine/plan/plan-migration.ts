import type { Analysis } from '../infer/index.js';
import { mergeChoosers, planNestings } from './files/shared-files.js';
import type { PlanOptions } from './model/plan-options.js';
import { makePlan, type Planned } from './plain/plain-plan.js';
import { planIdioms } from './plan-idioms.js';
import { shareBuilders } from './shared-builders.js';
import { withShortDispatches } from './supertypes/dispatch-parts.js';
import { shareEntries } from './supertypes/share-entries.js';

/** The plain plan, revised by the idioms that the options ask for. What components have in common is then written once. */
export function planMigration(analysis: Analysis, options: PlanOptions): Planned {
  const revised = planIdioms(analysis, options, makePlan(analysis, options));
  const planned = mergeChoosers(shareBuilders(shareEntries(analysis, options, revised)));
  const declarations = planned.plan.declarations.map((copy) => ({
    ...copy,
    declaration: withShortDispatches(copy.declaration),
  }));
  return { ...planned, plan: { ...planned.plan, declarations, nestings: planNestings(planned.plan) } };
}

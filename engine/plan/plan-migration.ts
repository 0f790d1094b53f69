import type { Analysis } from '../infer/index.js';
import { gatherOfferings } from './files/gather-offerings.js';
import { mergeChoosers } from './files/merge-choosers.js';
import { planNestings } from './files/shared-files.js';
import { nestInTests } from './files/test-classes.js';
import type { PlanOptions } from './model/plan-options.js';
import { makePlan, type Planned } from './plain/plain-plan.js';
import { planIdioms } from './plan-idioms.js';
import type { Plan } from './result/plan.js';
import { shareBuilders } from './shared-builders.js';
import { withChainedSupertypes } from './supertypes/chained-supertypes.js';
import { withShortDispatches } from './supertypes/dispatch-parts.js';
import { withIdleMethodsInBases, withRepeatsMarked } from './supertypes/inherited-members.js';
import { shareEntries } from './supertypes/share-entries.js';

/** The plain plan, revised by the idioms that the options ask for. What components have in common is then written once. */
export function planMigration(analysis: Analysis, options: PlanOptions): Planned {
  const revised = planIdioms(analysis, options, makePlan(analysis, options));
  const shared = shareEntries(analysis, options, withDeclarations(revised, withRepeatsMarked));
  const lean = withChainedSupertypes(analysis, options, withDeclarations(shared, withIdleMethodsInBases));
  const trimmed = withDeclarations(lean, (copies) =>
    withRepeatsMarked(copies).map((copy) => ({ ...copy, declaration: withShortDispatches(copy.declaration) })),
  );
  const planned = gatherOfferings(analysis, options, nestInTests(mergeChoosers(shareBuilders(trimmed))));
  return { ...planned, plan: { ...planned.plan, nestings: planNestings(planned.plan) } };
}

function withDeclarations(planned: Planned, revise: (copies: Plan['declarations']) => Plan['declarations']): Planned {
  return { ...planned, plan: { ...planned.plan, declarations: revise(planned.plan.declarations) } };
}

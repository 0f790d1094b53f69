import type { Analysis } from '../infer/index.js';
import type { PlanOptions } from './model/plan-options.js';
import { makePlan, type Planned } from './plain/plain-plan.js';
import { planIdioms } from './plan-idioms.js';

/** The plain plan, revised by the idioms that the options ask for. */
export function planMigration(analysis: Analysis, options: PlanOptions): Planned {
  return planIdioms(analysis, options, makePlan(analysis, options));
}

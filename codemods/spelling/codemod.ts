import type { Change } from '../../engine/common/change.js';
import type { BuildPlan, Plan } from '../../engine/plan/index.js';

/** One kind of rewrite. It turns decisions of the plan into edits, and neither analyses nor touches the disk. */
export interface Codemod<Input = Plan> {
  readonly id: string;
  /** Why Dagger 2 needs changes of this kind. */
  readonly explanation: string;
  changes(plan: Input): Change[];
}

export type BuildCodemod = Codemod<{ readonly build: BuildPlan }>;

import type { Finding } from '../../findings/index.js';
import type { Key } from '../../infer/index.js';
import type { Nullability } from '../bindings/nullability.js';
import type { Resolution } from '../bindings/resolve-bindings.js';
import type { Split } from '../bindings/split-overrides.js';
import type { SitePlans } from '../calls/create-and-plus.js';
import type { OperationPlans } from '../calls/inject-and-get.js';
import type { UnusedHelper } from '../calls/unused-helpers.js';
import type { Visibility } from '../components/packages-and-visibility.js';
import type { Layout } from '../model/graph-plans.js';
import type { Helpers } from '../names/helper-types.js';

/** What is settled by the time the plan's declarations and rewrites are drawn up. */
export interface Decisions {
  readonly layout: Layout;
  readonly sites: SitePlans;
  readonly operations: OperationPlans;
  readonly unusedHelpers: readonly UnusedHelper[];
  readonly nullability: Nullability;
  readonly pinned: Resolution['pinned'];
  readonly splits: readonly Split[];
  readonly helpers: Helpers;
  readonly visibility: Visibility;
  readonly findings: Finding[];
  /** The modules of which the new code passes an instance, by name. */
  readonly instantiated: Set<string>;
  provisionName(key: Key): string;
}

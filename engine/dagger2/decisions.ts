import type { Key } from '../dagger1/keys.js';
import type { Finding } from '../findings/finding.js';
import type { Helpers } from './helpers.js';
import type { Layout } from './model.js';
import type { Nullability } from './nullability.js';
import type { OperationPlans } from './operations.js';
import type { Split } from './overrides.js';
import type { Resolution } from './resolution.js';
import type { SitePlans } from './sites.js';
import type { Visibility } from './visibility.js';

/** What is settled by the time the plan's declarations and rewrites are drawn up. */
export interface Decisions {
  readonly layout: Layout;
  readonly sites: SitePlans;
  readonly operations: OperationPlans;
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

import type { BuildUnit } from '../project/build-unit.js';
import type { Unit } from '../project/model.js';
import type { AndroidNeeds } from './dagger-android.js';

export interface BuildNeeds {
  /** Units whose code names Dagger's types or generated components. */
  readonly runtime: ReadonlySet<Unit>;
  /** Units that hold a component, a module or an `@Inject` class. */
  readonly processor: ReadonlySet<Unit>;
  /** Units that hold a component. Without it, all that need both the runtime and the processor may. */
  readonly components?: ReadonlySet<Unit> | undefined;
  readonly android?: readonly AndroidNeeds[];
  /** Overrides the choice of release. */
  readonly version?: string | undefined;
}

export type UnitNeeds = Readonly<Record<'runtime' | 'processor' | 'components', ReadonlySet<BuildUnit>>> &
  Pick<BuildNeeds, 'android'>;

/** The same needs in terms of the units that the build compiles. */
export function unitNeeds({ runtime, processor, components, android }: BuildNeeds): UnitNeeds {
  const owners = (units: Iterable<Unit>): Set<BuildUnit> =>
    new Set([...units].flatMap((unit) => (unit as BuildUnit).owners));
  return {
    // Generated factories use the runtime too.
    runtime: owners([...runtime, ...processor]),
    android,
    processor: owners(processor),
    components: owners(components ?? [...processor].filter((unit) => runtime.has(unit))),
  };
}

import type { Span } from '../../common/project-file.js';
import type { Artifact, BuildUnit, Project, Unit } from '../../read/index.js';
import { kotlinWiring } from './kotlin-use.js';

export interface BuildNeeds {
  /** Units whose code names Dagger's types or generated components. */
  readonly runtime: ReadonlySet<Unit>;
  /** Units that hold a component, a module or an `@Inject` class. */
  readonly processor: ReadonlySet<Unit>;
  /** Units that hold a component. Without it, all that need both the runtime and the processor may. */
  readonly components?: ReadonlySet<Unit> | undefined;
  /** Paths of files whose new code may name a generated component, though they name nothing of Dagger's today. */
  readonly rewritten?: ReadonlySet<string>;
  readonly android?: readonly AndroidNeeds[];
  /** Overrides the choice of release. */
  readonly version?: string | undefined;
}

export type UnitNeeds = Readonly<Record<'runtime' | 'processor' | 'components', ReadonlySet<BuildUnit>>> &
  Pick<BuildNeeds, 'android'> & {
    /** The units whose Kotlin the processor has to see, each with a place that shows it. */
    readonly kapt: ReadonlyMap<BuildUnit, Span>;
  };

/** The same needs in terms of the units that the build compiles. */
export function unitNeeds(
  project: Project,
  { runtime, processor, components, android, rewritten = new Set() }: BuildNeeds,
): UnitNeeds {
  const owners = (units: Iterable<Unit>): Set<BuildUnit> =>
    new Set([...units].flatMap((unit) => (unit as BuildUnit).owners));
  const kapt = [...owners(processor)].flatMap((unit) => {
    const span = kotlinWiring(project, unit, rewritten);
    return span ? [[unit, span] as const] : [];
  });
  return {
    kapt: new Map(kapt),
    // Generated factories use the runtime too.
    runtime: owners([...runtime, ...processor]),
    android,
    processor: owners(processor),
    components: owners(components ?? [...processor].filter((unit) => runtime.has(unit))),
  };
}

/** The libraries of dagger.android that an app's unit needs. */
export interface AndroidNeeds {
  readonly unit: Unit;
  readonly artifacts: readonly Artifact[];
  readonly usesAndroidX: boolean;
}

export interface VersionChoice {
  readonly version: string;
  readonly reason: string;
  /** The project's Kotlin rules out 2.50. */
  readonly isForKotlin?: boolean;
}

import type { Finding } from '../findings/finding.js';
import type { Project, Unit } from '../project/model.js';

export interface BuildNeeds {
  readonly runtime: ReadonlySet<Unit>;
  readonly processor: ReadonlySet<Unit>;
  readonly version?: string | undefined;
}

export interface BuildPlan {
  readonly version: string;
  readonly reason: string;
  readonly findings: readonly Finding[];
}

export function planBuild(project: Project, needs: BuildNeeds): BuildPlan {
  if (needs.version !== undefined) return { version: needs.version, reason: 'It was asked for.', findings: [] };
  return project.units.some(({ javaLevel }) => javaLevel !== undefined && javaLevel < 8)
    ? { version: '2.50', reason: 'The build compiles below Java 8.', findings: [] }
    : { version: '2.60.1', reason: 'Nothing in the build calls for an older release.', findings: [] };
}

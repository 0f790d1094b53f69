import type { BuildUnit, MavenDependency, MavenModule, Pom } from '../../read/index.js';

export interface ClassPathEntry extends MavenDependency {
  /** The pom whose properties and managed versions complete it. */
  readonly pom: Pom;
}

/** The dependencies on a unit's class path that the tree declares, nearest first. */
export function classPath(module: MavenModule, unit: BuildUnit, modules: readonly MavenModule[]): ClassPathEntry[] {
  const own = module.dependencies
    .filter(({ scope }) => unit === module.test || (scope !== 'test' && scope !== 'runtime'))
    .map((one) => ({ ...one, pom: module.pom }));
  const passedOn = modules
    .filter((other) => other !== module && unit.sees.has(other.main))
    .flatMap(({ dependencies, pom }) =>
      dependencies
        .filter(({ scope, isOptional }) => scope === 'compile' && !isOptional)
        .map((one) => ({ ...one, pom })),
    );
  return [...own, ...passedOn];
}

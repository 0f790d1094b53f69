import type { Span } from '../../common/project-file.js';
import type { SourceSet, Unit } from './project-model.js';

/** A place where a build states a Java level. */
export interface LevelSetting {
  readonly level: number;
  readonly span: Span;
}

/** Reads `1.7`, `7`, `VERSION_1_7` or `JDK_1_7` as 7. */
export function parseJavaLevel(text: string): number | undefined {
  const level = /^(?:VERSION_|JDK_)?(?:1[._])?(\d{1,2})(?:\.0)?$/.exec(text.trim())?.[1];
  return level === undefined ? undefined : Number(level);
}

export class BuildSourceSet implements SourceSet {
  /** Ant patterns, relative to each folder. */
  includes: readonly string[] = [];
  excludes: readonly string[] = [];
  root: string;

  constructor(
    readonly name: string,
    readonly unit: BuildUnit,
    public folders: readonly string[],
  ) {
    this.root = folders[0] ?? unit.projectPath;
  }
}

export interface UnitDependency {
  readonly unit: BuildUnit;
  /** How far it travels to those who depend on the declaring unit. */
  readonly passedOn: 'compile' | 'runtime' | 'never';
}

/** A unit while the readers of the build systems are still filling it in. */
export class BuildUnit implements Unit {
  isLibrary = false;
  isApplication = false;
  isOnDagger2 = false;
  javaLevel: number | undefined;
  allowsDefaultMethods = false;
  encoding: string | undefined;
  levelSettings: readonly LevelSetting[] = [];
  readonly sourceSets: BuildSourceSet[] = [];
  readonly dependencies: UnitDependency[] = [];
  /** The units that compile this one's files, where several share a folder. */
  owners: readonly BuildUnit[] = [this];
  #sees: Set<BuildUnit> | undefined;

  constructor(
    public id: string,
    readonly projectPath: string,
    readonly isTest: boolean,
  ) {}

  addSourceSet(name: string, folders: readonly string[]): BuildSourceSet {
    const sourceSet = new BuildSourceSet(name, this, folders);
    this.sourceSets.push(sourceSet);
    return sourceSet;
  }

  /** Puts another unit and all that it depends on onto the class path, as a test has its main code. */
  extend(unit: BuildUnit): void {
    this.dependencies.push({ unit, passedOn: 'compile' }, ...unit.dependencies);
  }

  /** Remembered, so ask only once all dependencies are known. */
  get sees(): ReadonlySet<BuildUnit> {
    return (this.#sees ??= this.reach(['compile', 'runtime']));
  }

  reach(through: readonly UnitDependency['passedOn'][]): Set<BuildUnit> {
    const found = new Set([this, ...this.dependencies.map(({ unit }) => unit)]);
    for (const { dependencies } of found) {
      for (const { unit, passedOn } of dependencies) if (through.includes(passedOn)) found.add(unit);
    }
    return found;
  }
}

// Where an adopted library's source goes, so that all of its users see it and none sees it twice.
import { only, sortedBy, unique } from '../../common/collections.js';
import type { BuildSourceSet, BuildUnit, Declared, Library, Project } from '../../read/index.js';
import { packageOfFile } from './choose-libraries.js';

/** The source sets that get a copy. Empty if nothing uses the library. */
export function homesOf(
  project: Project,
  libraries: readonly Library[],
  declared: readonly Declared[],
): BuildSourceSet[] {
  const users = declared.length > 0 ? unique(declared.map(({ unit }) => unit)) : importers(project, libraries);
  const lowest = users.filter(
    (unit) => !users.some((other) => other !== unit && unit.sees.has(other) && !other.sees.has(unit)),
  );
  const meet = project.units.some(({ sees }) => lowest.filter((unit) => sees.has(unit)).length > 1);
  // Where two users end up on one class path, the others come to depend on one. Any project can depend on plain Java.
  const isAndroid = (unit: BuildUnit): boolean =>
    project.builds.gradleModules.some((module) => module.main === unit && module.isAndroid);
  const shared = sortedBy(lowest, (unit) => 2 * Number(unit.isTest || unit.isApplication) + Number(isAndroid(unit)));
  return (meet ? shared.slice(0, 1) : lowest).flatMap((unit) => {
    // A library that only debug builds had stays out of the others.
    const name = only(declared.map(({ written }) => (written.tool === 'gradle' ? written.declaration.sourceSet : '')));
    return unit.sourceSets.find((set) => set.name === name) ?? unit.sourceSets[0] ?? [];
  });
}

function importers({ sources }: Project, libraries: readonly Library[]): BuildUnit[] {
  const names = libraries
    .flatMap(({ code }) => code)
    .flatMap((file) => [file.path.replace(/\.\w+$/, '').replaceAll('/', '.'), `${packageOfFile(file)}.*`]);
  const using = sources.filter(({ searchBytes }) => names.some((name) => searchBytes.includes(name)));
  return unique(using.map(({ sourceSet }) => sourceSet.unit as BuildUnit));
}

/** The units that those who depend on this one can compile against. */
export function passedOnBy(unit: BuildUnit): Set<BuildUnit> {
  const found = new Set([unit]);
  for (const { dependencies } of found)
    for (const each of dependencies) if (each.passedOn === 'compile') found.add(each.unit);
  return found;
}

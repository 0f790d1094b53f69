// A script can declare a dependency in ways that only running it would show. The code still names what it needs.
import { groupBy } from '../common/collections.js';
import { finding, locate, type Finding } from '../findings/index.js';
import { foldersUpFrom, nameOf } from './files/paths.js';
import { readHeader } from './files/source-header.js';
import { wordsIn } from './parsing/code-words.js';
import type { BuildUnit } from './project/build-unit.js';
import { holdersOf, mentionsDagger, type BuildSourceFile, type Holders } from './project/source-files.js';
import type { GradleModule } from './gradle/gradle-units.js';

/** Lets a project see another of its build whose classes it uses, where no dependency was found. Says so each time. */
export function linkImportedProjects(modules: readonly GradleModule[], files: readonly BuildSourceFile[]): Finding[] {
  if (modules.length < 2) return [];
  const byUnit = groupBy(files, ({ sourceSet }) => sourceSet.unit);
  const byMain = new Map(modules.map((module) => [module.main, module]));
  const holders = holdersOf(files);
  const findings: Finding[] = [];
  for (const module of modules) {
    // Decoding every file is slow, so the others are read only where the script is known to hide something.
    const hidesSome = module.declarations.some(({ coordinates, project }) => !coordinates && !project);
    const matters = (file: BuildSourceFile): boolean =>
      hidesSome || mentionsDagger(file) || file.searchBytes.includes('@Inject');
    const mayNeed = (other: GradleModule | undefined): other is GradleModule =>
      other?.build === module.build &&
      !other.main.isApplication &&
      !other.main.reach(['compile', 'runtime']).has(module.main) &&
      !module.declarations.some(({ coordinates }) => coordinates?.name.text === other.project.name);
    for (const unit of module.units.values()) {
      let seen = unit.reach(['compile', 'runtime']);
      for (const file of byUnit.get(unit)?.filter(matters) ?? []) {
        for (const name of namesUsed(file, holders, seen)) {
          const candidates = [...(holders.get(name) ?? [])];
          if (candidates.some((one) => seen.has(one))) continue;
          const [other, rival] = candidates.map((one) => byMain.get(one)).filter(mayNeed);
          if (other === undefined || rival !== undefined) continue;
          // Taken for `implementation`, so that a project further down is given the dependency if it needs it.
          for (const user of unit === module.main ? module.units.values() : [unit])
            user.dependencies.push({ unit: other.main, passedOn: 'runtime' });
          seen = unit.reach(['compile', 'runtime']);
          const dotted = name.replaceAll('/', '.');
          const offset = [dotted, nameOf(name)].map((word) => file.text.indexOf(word)).find((at) => at >= 0);
          const message = `No dependency of ${module.project.path} on ${other.project.path} was found in the build. It is taken to have one, as this uses ${dotted}.`;
          findings.push(finding('dependencyFromImports', locate(file, offset ?? 0), message));
        }
      }
    }
  }
  return findings;
}

/** What a file imports by name, and what it uses of its own package and of those that it imports whole. */
function namesUsed({ text }: BuildSourceFile, holders: Holders, seen: ReadonlySet<BuildUnit>): string[] {
  const { packageName, imports } = readHeader(text);
  const paths = imports.map((name) => name.replaceAll('.', '/'));
  const named = paths.flatMap(
    (path) => foldersUpFrom(path).find((prefix) => holders.has(prefix) && !prefix.endsWith('*')) ?? [],
  );
  const packages = [`${packageName.replaceAll('.', '/')}/*`, ...paths.filter((path) => path.endsWith('*'))];
  const isUnseen = (name: string): boolean => [...(holders.get(name) ?? [])].some((unit) => !seen.has(unit));
  if (!packages.some(isUnseen)) return named;
  const declared = [...text.matchAll(/\b(?:class|interface|enum|object)\s+(\w+)/g)].map(([, name]) => name);
  const taken = new Set([...paths.map(nameOf), ...declared]);
  const unqualified = [...wordsIn(text, false)].flatMap((word) => {
    const meanings = taken.has(word) ? [] : packages.map((all) => all.replace('*', word));
    return meanings.find((name) => holders.has(name)) ?? [];
  });
  return [...named, ...unqualified];
}

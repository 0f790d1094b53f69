// The way out where a library stands in the way: the commands that adopt it, given once however many places name it.
import { defined, groupBy, uniqueBy } from '../../common/collections.js';
import { inReadingOrder, type Finding } from '../../findings/index.js';
import {
  coordinatesText,
  declaredLibraries,
  libraryWithPackage,
  type Declared,
  type Project,
} from '../../read/index.js';

export function withAdoptAdvice(project: Project, findings: readonly Finding[]): Finding[] {
  const blocked = inReadingOrder(findings.filter(({ libraryPackage }) => libraryPackage !== undefined));
  if (blocked.length === 0) return [...findings];
  const declared = declaredLibraries(project.builds);
  const libraryOf = ({ libraryPackage = '' }: Finding): Declared | undefined =>
    libraryWithPackage(declared, libraryPackage).find(isFetchable);
  const all = uniqueBy(defined(blocked.map(libraryOf)), coordinatesText);
  const groups = groupBy(blocked, (each) => {
    const library = libraryOf(each);
    return library ? coordinatesText(library) : each.libraryPackage;
  });
  const advised = [...groups].flatMap(([name, [first, ...others]]) => {
    if (!first) return [];
    const place = `${first.location?.path}:${first.location?.line}`;
    return [
      { ...first, remedy: `${first.remedy}\n${commands(libraryOf(first), all, project.adoption !== undefined)}` },
      ...others.map((each) => ({ ...each, remedy: `Adopt ${name}, as the error at ${place} says.` })),
    ];
  });
  return [...findings.filter(({ libraryPackage }) => libraryPackage === undefined), ...advised];
}

/** Only such names can stand in a command without quotes, and name one jar. */
function isFetchable({ group, name, version = '' }: Declared): boolean {
  return [group, name, version].every((part) => /^\w[\w.-]*$/.test(part));
}

function commands(library: Declared | undefined, all: readonly Declared[], isAdopting: boolean): string {
  const run = `dagger-migrate .${isAdopting ? ' ...' : ''}`;
  const where = `in the project's folder${isAdopting ? ', with the --adopt that you gave in place of the dots' : ''}`;
  if (!library)
    return `To add the library's source and migrate it too, run ${where}:\n  ${run} --adopt <its folder or sources jar>`;
  // Every library has to go at once, so the last command names them all.
  const jars = all.map(
    ({ group, name, version }) =>
      `~/.m2/repository/${group.replaceAll('.', '/')}/${name}/${version}/${name}-${version}-sources.jar`,
  );
  return [
    `To add the source of ${coordinatesText(library)} and migrate it too, run ${where}:`,
    `  mvn dependency:get -Dartifact=${coordinatesText(library)}:jar:sources`,
    `  ${run}${jars.map((jar) => ` --adopt ${jar}`).join('')}`,
  ].join('\n');
}

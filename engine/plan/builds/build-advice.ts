import type { Span, TextFile } from '../../common/project-file.js';
import { isBelow } from '../../common/versions.js';
import { catalogue, locate, type Finding } from '../../findings/index.js';
import {
  bringsDagger1,
  dagger1Group,
  dagger2Group,
  nameOf,
  unknownText,
  type Builds,
  type BuildUnit,
} from '../../read/index.js';
import type { BuildEdits } from '../dependencies/build-edits.js';

// Warnings about what a build needs and no edit can give it.

function firstMention(files: readonly TextFile[], text: string): Span | undefined {
  const file = files.find((one) => one.text.includes(text));
  return file && { file, start: file.text.indexOf(text), end: file.text.indexOf(text) + text.length };
}

export function adviseOnJars({ jars, otherFiles }: Builds, version: string, edits: BuildEdits): void {
  const [first] = jars;
  if (first === undefined) return;
  const mentioning = otherFiles.filter((file) => jars.some((jar) => file.text.includes(nameOf(jar))));
  const steps = [
    `Delete ${jars.join(', ')}.`,
    `Put dagger-${version}.jar on the class path, and keep javax.inject${isBelow(version, '2.52') ? '' : '; add jakarta.inject-api'}${isBelow(version, '2.53') ? '' : ' and jspecify'}.`,
    `Put dagger-compiler-${version}.jar and its dependencies on the processor path. In a Maven project that depends on`,
    `${dagger2Group}:dagger-compiler:${version}, \`mvn dependency:copy-dependencies\` fetches them all.`,
    ...(mentioning.length > 0 ? [`Update the jar names in ${mentioning.map(({ path }) => path).join(', ')}.`] : []),
  ];
  const message = 'Dagger 1 is checked in as a jar. The migrated code compiles once it is swapped.';
  edits.report('swapJars', firstMention(mentioning, nameOf(first)), message, { remedy: steps.join('\n') });
}

export function adviseOnUnbuilt(units: readonly BuildUnit[], version: string, edits: BuildEdits): void {
  if (units.length === 0) return;
  const folders = [...new Set(units.flatMap(({ sourceSets }) => sourceSets[0]?.root || '.'))].join(', ');
  edits.report(
    'addDaggerByHand',
    undefined,
    `The code in ${folders} needs Dagger ${version}, and no build file that compiles it was found.`,
  );
}

export function adviseOnLocks({ otherFiles }: Builds, edits: BuildEdits): void {
  for (const file of otherFiles.filter(({ path }) => /\.lockfile$|verification-metadata\.xml$/.test(path))) {
    const span = firstMention([file], dagger1Group);
    if (span) edits.report('lockedDependencies', span, 'Gradle rejects Dagger 2 until this file lists it.');
  }
}

/** `migrated` holds the units that will use Dagger 2. */
export function adviseOnLibraries(builds: Builds, migrated: ReadonlySet<BuildUnit>, edits: BuildEdits): void {
  const check = (group: string, name: string, version: string | undefined, span: Span): void => {
    const key = `${group}:${name}`;
    const own = builds.ownArtifact(group, name);
    if (own && migrated.has(own)) {
      edits.report(
        'libraryNeedsDagger1',
        span,
        `This takes a published ${name}, built on Dagger 1, and not the one that is migrated here.`,
        {
          remedy: 'Depend on the project in this tree, or publish it again and use that version.',
        },
      );
    } else if (!own && bringsDagger1({ group, name, version })) {
      edits.report('libraryNeedsDagger1', span, `${key} brings Dagger 1 with it.`);
    }
  };
  for (const { coordinates, action } of builds.gradleModules.flatMap(({ declarations }) => declarations)) {
    if (coordinates) check(coordinates.group.text, coordinates.name.text, coordinates.version?.text, action.span);
  }
  const versions = new Map(builds.mavenModules.map(({ main, pom }) => [main, pom.version]));
  for (const { pom, dependencies } of builds.mavenModules) {
    for (const { group, name, element } of dependencies) {
      const own = builds.ownArtifact(group, name);
      if (own && !migrated.has(own)) continue;
      const version = pom.value(element.first('version') ?? pom.managed(group, name)?.first('version'));
      const mayBeOwn = own && (version === versions.get(own) || !/^\d/.test(version) || version.includes(unknownText));
      if (!mayBeOwn) check(group, name, version, element);
    }
  }
}

const dagger1Name = /com[./_]squareup[./_]dagger(?![.a-z])|com\.squareup:dagger\b/g;
const comments = /<!--[^]*?-->|^[ \t]*(?:\/\*[^]*?\*\/|(?:#|;;).*)|(?<!\S)\/\/.*/gm;

/** Names each line of a build file that will still name Dagger 1, unless an earlier finding is about it. */
export function adviseOnLeftovers(builds: Builds, findings: readonly Finding[], edits: BuildEdits): void {
  const { otherFiles, foreignFiles, poms, gradleBuilds } = builds;
  // An IDE writes its files again from a Gradle or Maven build, and lock files have a finding of their own.
  const isDerived = ({ path }: TextFile): boolean =>
    /\.lockfile$|verification-metadata\.xml$/.test(path) ||
    (poms.length + gradleBuilds.length > 0 && /\.(iml|classpath|factorypath)$/.test(path));
  for (const file of new Set([...otherFiles, ...foreignFiles, ...poms.map(({ root }) => root.file)])) {
    if (isDerived(file) || !file.text.includes('squareup')) continue;
    const code = file.text.replace(comments, (comment) => ' '.repeat(comment.length));
    for (const { index: start, 0: name } of code.matchAll(dagger1Name)) {
      const span = { file, start, end: start + name.length };
      if (edits.overlapping(span).length > 0) continue;
      // A finding about an XML element stands on its first line.
      const { line } = locate(file, start);
      const isReported = findings.some(
        ({ code: other, location }) =>
          other !== catalogue.stillNamesDagger1.code &&
          location?.path === file.path &&
          (location.line === line || (file.path.endsWith('.xml') && location.line < line && line <= location.line + 2)),
      );
      if (!isReported) edits.report('stillNamesDagger1', span, 'This line names Dagger 1, and was not rewritten.');
    }
  }
}

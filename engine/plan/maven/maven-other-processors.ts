import { entryOf, memoized, unique } from '../../common/collections.js';
import {
  compilerPlugin,
  isOutsideProfiles,
  joinPath,
  lastSegment,
  nameOf,
  parentOf,
  readHeader,
  unknownText,
  type Element,
  type MavenModule,
  type Project,
  type SourceFile,
} from '../../read/index.js';
import type { BuildEdits } from '../dependencies/build-edits.js';
import type { NewElement } from '../dependencies/xml-insertion.js';
import { classPath, type ClassPathEntry } from './maven-class-path.js';

// A processor path hides the class path from javac's search, so what was found there has to be listed. No jar is
// opened: a library counts if its name says so, or if the code uses annotations that seem to be its own. Listing one
// too many does no harm.

export const processorNames =
  /(^|-)(processors?|compiler|apt|ap|annprocess|codegen)(-|$)|modelgen|^(auto-(value|service|factory|parcel).*|lombok|butterknife|androidannotations|metainf-services|sezpoz|annotation-indexer|log4j-core)$/;
/** Whether other processors may load this library: a part of the JDK up to 8, or a plugin of theirs. */
export function servesProcessors(group: string, name: string): boolean {
  return (
    /^((javax|jakarta)\.(annotation|xml\.bind|activation)-api|jsr250-api|jaxb-(api|core|impl|runtime)|lombok-mapstruct-binding)$/.test(
      name,
    ) || /^(org|com\.googlecode)\.androidannotations$/.test(group)
  );
}

/** Packages whose annotations are read at run time, by Dagger, or by a processor that is told by its name. */
const plainAnnotations =
  /^(java|javax|jakarta|dagger|android|retrofit2?|io\.swagger|edu\.umd|org\.(junit|testng|mockito|powermock|robolectric|jetbrains|glassfish|eclipse\.jetty|springframework)|com\.(fasterxml|squareup\.otto|google\.(common|gson|inject)))\./;
const builtInAnnotations = /^(Override|Deprecated|SuppressWarnings|SafeVarargs|FunctionalInterface)$/;
const commonWords = /^(com|org|net|io|github|google|apache|api|core|annotations?|java|.?)$/;

/** The entries of `annotationProcessorPaths` that keep a module's other processors running. */
export function otherProcessors(project: Project, module: MavenModule, edits: BuildEdits): NewElement[][] {
  const { builds } = project;
  const entries = classPath(module, module.test, builds.mavenModules).filter(
    (one, index, all) =>
      // As an entry, each of these would displace the release that Dagger's processor needs.
      !/^(dagger|dagger-compiler|guava|guava-jdk5|javapoet|kotlin-stdlib.*)$/.test(one.name) &&
      ['jar', 'bundle', ''].includes(one.pom.value(one.element.first('type'))) &&
      all.findIndex(({ group, name }) => group === one.group && name === one.name) === index,
  );
  const published = entries.filter(({ group, name }) => !builds.ownArtifact(group, name));
  const wanted = new Set(published.filter(({ name }) => processorNames.test(name)));
  const untraced: [string, SourceFile | Element][] = [];
  for (const [name, place] of namesToProcess(project, module)) {
    const owners = likeliestOwners(name, published);
    owners.forEach((owner) => wanted.add(owner));
    if (owners.length === 0 && !name.endsWith('*')) untraced.push([name, place]);
  }
  for (const entry of entries) {
    const own = builds.mavenModules.find(({ main }) => main === builds.ownArtifact(entry.group, entry.name));
    if (own && registersProcessor(project, own)) wanted.add(entry);
  }
  if ([...wanted].some(({ name }) => name !== 'lombok'))
    for (const entry of published) if (servesProcessors(entry.group, entry.name)) wanted.add(entry);
  warnOfUntraced(untraced, module, edits);
  return entries.filter((entry) => wanted.has(entry) && entry.scope !== 'system').map((one) => pathEntry(one, module));
}

/** Whether the module's own jar holds a processor that javac finds. */
export function registersProcessor(project: Project, { pom, main }: MavenModule): boolean {
  const services = 'src/main/resources/META-INF/services/javax.annotation.processing.Processor';
  return (
    project.exists(joinPath(pom.folder, services)) ||
    project.sources.some(
      (file) =>
        file.sourceSet.unit === main &&
        file.searchBytes.includes('javax.annotation.processing') &&
        /^\s*@(AutoService|MetaInfServices|ServiceProvider)\b/m.test(file.text),
    )
  );
}

/** The annotations of libraries that the module's code uses, and the processors that its pom lists by class. */
function namesToProcess({ sources }: Project, { pom, main, test }: MavenModule): Map<string, SourceFile | Element> {
  const names = new Map<string, SourceFile | Element>();
  for (const file of sources.filter(({ sourceSet: { unit } }) => unit === main || unit === test)) {
    for (const name of annotationsIn(file.text))
      if (!plainAnnotations.test(name) && !names.has(name)) names.set(name, file);
  }
  for (const name of names.keys()) {
    const folder = `/${name.replace(/\.[A-Z*].*/, '').replaceAll('.', '/')}`;
    const { folders, byName } = layoutOf(sources, undefined);
    const places = name.endsWith('*') ? folders : (byName.get(`${/\.([A-Z]\w*)/.exec(name)?.[1]}.java`) ?? []);
    if (places.some((one) => one.endsWith(folder))) names.delete(name);
  }
  for (const listed of pom.pluginSettings(compilerPlugin, 'annotationProcessors').flatMap(({ children }) => children))
    if (!plainAnnotations.test(listed.text)) names.set(listed.text, listed);
  return names;
}

/** The qualified names of a file's annotations, or the wildcard imports that they may come from. */
function annotationsIn(text: string): string[] {
  const written = new Set(text.match(/@(?:[a-z]\w*\.)*\w+/g)?.map((name) => name.slice(1)));
  const used = [...written].filter((name) => /^[A-Z]/.test(name) && !builtInAnnotations.test(name));
  const imports = used.length > 0 ? readHeader(text).imports : [];
  const known = new Set(imports.map(lastSegment));
  const mayUseWildcard = used.some((name) => !known.has(name));
  const mayQualify = [...written].some((name) => /\.[A-Z]/.test(name));
  return [
    ...imports.filter((name) => (name.endsWith('*') ? mayUseWildcard : written.has(lastSegment(name)))),
    ...((mayQualify && text.match(/(?<=^[ \t]*@)([a-z]\w*\.)+[A-Z]\w*/gm)) || []),
  ];
}

/** The folders with sources, all of them and by the name of a file. */
const layoutOf = memoized<readonly SourceFile[], undefined, { folders: string[]; byName: Map<string, string[]> }>(
  (sources) => {
    const byName = new Map<string, string[]>();
    for (const { path } of sources) entryOf(byName, nameOf(path), () => []).push(`/${parentOf(path)}`);
    return { folders: unique([...byName.values()].flat()), byName };
  },
);

/** The libraries whose coordinates share the most words with a class's package. */
function likeliestOwners(className: string, libraries: readonly ClassPathEntry[]): ClassPathEntry[] {
  const words = className.split('.').filter((word) => /^[a-z]/.test(word) && !commonWords.test(word));
  const scores = libraries.map(({ group, name }) => {
    const own = `${group}.${name}`.toLowerCase();
    return words.filter((word) => own.split(/[.-]/).includes(word) || name.replaceAll('-', '') === word).length;
  });
  const best = Math.max(1, ...scores);
  return libraries.filter((_, index) => scores[index] === best);
}

function warnOfUntraced(
  untraced: readonly (readonly [string, SourceFile | Element])[],
  { pom }: MavenModule,
  edits: BuildEdits,
): void {
  const [name, place] = untraced[0] ?? [];
  if (name === undefined || place === undefined) return;
  const start = 'file' in place ? place.start : place.text.indexOf(name.replace(/\*$/, ''));
  edits.report(
    'processorOnClassPath',
    'file' in place ? place : { file: place, start: Math.max(0, start), end: Math.max(0, start) },
    `No dependency of ${pom.root.file.path} was recognised as the source of ${untraced.map(([one]) => one).join(', ')}.`,
    { remedy: 'If an annotation processor acts on these, add its artifact to <annotationProcessorPaths> in that pom.' },
  );
}

/** Without a version if that is managed outside the tree. */
function pathEntry({ element, group, name, pom }: ClassPathEntry, module: MavenModule): NewElement[] {
  const version = element.first('version') ?? pom.managed(group, name)?.first('version');
  const means = version && isOutsideProfiles(version) && module.pom.value(version) === pom.value(version);
  const text = means || pom.value(version).includes(unknownText) ? version?.text : pom.value(version);
  const classifier = pom.value(element.first('classifier'));
  const fields: [string, string | undefined][] = [
    ['groupId', group.includes(unknownText) ? element.first('groupId')?.text : group],
    ['artifactId', name.includes(unknownText) ? element.first('artifactId')?.text : name],
    ['version', text],
    ['classifier', classifier],
  ];
  return fields.flatMap(([field, value]) => (value ? [[field, value] as const] : []));
}

import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { download, fileName, findLocally, keep } from './artifacts.js';
import type { Jdk } from './jdk.js';
import { askMaven } from './maven.js';
import { MissingTool } from './missing-tool.js';
import { pinnedJars } from './pinned-jars.js';
import { cacheFolder, inScratch, run, type Surroundings } from './surroundings.js';

export interface Dagger {
  /** What a project is compiled against. */
  readonly runtime: readonly string[];
  /** The processor, with all that it needs. */
  readonly compiler: readonly string[];
}

/** The last release of Dagger 1. It links as the earlier ones do. */
export function dagger1(surroundings: Surroundings): Promise<Dagger> {
  return jarsOf(['com.squareup.dagger:dagger-compiler:1.2.5'], surroundings).then(asDagger);
}

export async function dagger2(
  version: string,
  withAndroid: boolean,
  jdk: Jdk,
  surroundings: Surroundings,
): Promise<Dagger> {
  const artifacts = ['dagger-compiler', ...(withAndroid ? ['dagger-android-processor'] : [])];
  const files = await jarsOf(
    artifacts.map((artifact) => `com.google.dagger:${artifact}:${version}`),
    surroundings,
  );
  return asDagger(
    await Promise.all(files.map((file) => (file.endsWith('.aar') ? classesOf(file, jdk, surroundings) : file))),
  );
}

function asDagger(compiler: readonly string[]): Dagger {
  const isRuntime = (jar: string): boolean =>
    /^(dagger(-android)?|javax\.inject|jakarta\.inject-api|jspecify)-\d/.test(basename(jar));
  return { runtime: compiler.filter(isRuntime), compiler };
}

function jarsOf(processors: readonly string[], surroundings: Surroundings): Promise<string[]> {
  const isPinned = processors.every((processor) => processor in pinnedJars);
  return isPinned
    ? pinned(
        processors.flatMap((each) => pinnedJars[each] ?? []),
        surroundings,
      )
    : unpinned(processors, surroundings);
}

/** From a local cache, else through Maven, else from Maven Central. Wherever a file is from, its checksum must fit. */
async function pinned(coordinates: readonly string[], surroundings: Surroundings): Promise<string[]> {
  const locate = (): string[] => coordinates.map((coordinate) => findLocally(coordinate, surroundings) ?? '');
  const found = locate();
  const missing = coordinates.filter((_, index) => found[index] === '');
  if (missing.length === 0) return found;

  const answer = await askMaven(missing, true, surroundings);
  const left: string[] = [];
  for (const coordinate of missing) {
    const path = 'paths' in answer && answer.paths.find((each) => basename(each) === fileName(coordinate));
    if (path) await keep(coordinate, readFileSync(path), 'Maven', surroundings);
    else left.push(coordinate);
  }
  if ('failure' in answer) surroundings.onDownload(`${answer.failure}.`);
  if (left.length > 0) await download(left, surroundings);
  return locate();
}

/** Only Maven knows what another release depends on. Its answer is kept, so that later runs work offline. */
async function unpinned(processors: readonly string[], surroundings: Surroundings): Promise<string[]> {
  const listing = join(cacheFolder(surroundings), `${processors.join('+').replaceAll(':', '_')}.txt`);
  const remembered = existsSync(listing) ? readFileSync(listing, 'utf8').split('\n') : [''];
  if (remembered.every(existsSync)) return remembered;

  const libraries = processors.flatMap((each) =>
    each.includes('-android-') ? `${each.replace('-processor', '')}:aar` : [],
  );
  const answer = await askMaven([...processors, ...libraries], false, surroundings);
  if ('failure' in answer) {
    throw new MissingTool(
      `${processors.join(' and ')} can only be had through Maven, and ${answer.failure}`,
      'Install Maven and check that the release exists, or use a release that needs no Maven: --dagger-version 2.50.',
    );
  }
  await inScratch(surroundings, async (folder) => {
    writeFileSync(join(folder, 'draft'), answer.paths.join('\n'));
    renameSync(join(folder, 'draft'), listing);
  });
  return [...answer.paths];
}

/** An Android library is a zip file with a jar inside. */
async function classesOf(library: string, jdk: Jdk, surroundings: Surroundings): Promise<string> {
  const target = join(cacheFolder(surroundings), 'jars', basename(library).replace(/aar$/, 'jar'));
  if (existsSync(target)) return target;
  await inScratch(surroundings, async (folder) => {
    const { succeeded, output } = await run(surroundings, jdk.jar, ['xf', library, 'classes.jar'], folder);
    if (!succeeded) throw new MissingTool(`${library} cannot be unpacked: ${output}`, 'Delete it, and run again.');
    mkdirSync(join(target, '..'), { recursive: true });
    renameSync(join(folder, 'classes.jar'), target);
  });
  return target;
}

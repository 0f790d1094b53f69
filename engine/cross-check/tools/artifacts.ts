// Single files of a Maven repository, named `group:artifact:version` or `group:artifact:version:aar`.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { MissingTool } from './missing-tool.js';
import { checksums } from './pinned-jars.js';
import { cacheFolder, homeFolder, inScratch, type Surroundings } from './surroundings.js';

const mavenCentral = 'https://repo.maven.apache.org/maven2';
const downloadSeconds = 120;

export function fileName(coordinate: string): string {
  const [, artifact, version, type = 'jar'] = coordinate.split(':');
  return `${artifact}-${version}.${type}`;
}

export function repositoryPath(coordinate: string): string {
  const [group = '', artifact, version] = coordinate.split(':');
  return `${group.replaceAll('.', '/')}/${artifact}/${version}/${fileName(coordinate)}`;
}

function ownPath(coordinate: string, surroundings: Surroundings): string {
  return join(cacheFolder(surroundings), 'jars', repositoryPath(coordinate));
}

function isGenuine(coordinate: string, bytes: Buffer): boolean {
  return createHash('sha256').update(bytes).digest('hex') === checksums[coordinate];
}

/** A copy with the pinned checksum in the tool's own cache, in Maven's or in Gradle's. */
export function findLocally(coordinate: string, surroundings: Surroundings): string | undefined {
  const home = homeFolder(surroundings);
  const gradleHome = surroundings.environment.GRADLE_USER_HOME || join(home, '.gradle');
  const inGradle = join(gradleHome, 'caches/modules-2/files-2.1', ...coordinate.split(':').slice(0, 3));
  return [
    ownPath(coordinate, surroundings),
    join(home, '.m2/repository', repositoryPath(coordinate)),
    ...(existsSync(inGradle) ? readdirSync(inGradle) : []).map((hash) => join(inGradle, hash, fileName(coordinate))),
  ].find((path) => existsSync(path) && isGenuine(coordinate, readFileSync(path)));
}

/** Puts a file into the tool's cache, unless its checksum is not the pinned one. */
export async function keep(coordinate: string, bytes: Buffer, from: string, surroundings: Surroundings): Promise<void> {
  if (!isGenuine(coordinate, bytes)) {
    throw new MissingTool(
      `${fileName(coordinate)} from ${from} does not have the checksum of the released file`,
      'It was not used. Find out what changes it on the way, such as a proxy, a mirror or a damaged cache.',
    );
  }
  await inScratch(surroundings, async (folder) => {
    const target = ownPath(coordinate, surroundings);
    writeFileSync(join(folder, 'draft'), bytes);
    mkdirSync(dirname(target), { recursive: true });
    renameSync(join(folder, 'draft'), target);
  });
}

export async function download(coordinates: readonly string[], surroundings: Surroundings): Promise<void> {
  const repository = (surroundings.environment.DAGGER_MIGRATE_REPOSITORY || mavenCentral).replace(/\/+$/, '');
  // The address may hold a password.
  const shown = repository.replace(/\/\/[^/]*@/, '//');
  surroundings.onDownload(
    `Downloading ${coordinates.length} of Dagger's jars from ${shown} into ${cacheFolder(surroundings)}.`,
  );
  for (const coordinate of coordinates) {
    surroundings.onProgress(`Downloading ${fileName(coordinate)}`);
    const bytes = await fetchBytes(`${repository}/${repositoryPath(coordinate)}`, surroundings.signal).catch(
      (error: Error) => {
        surroundings.signal?.throwIfAborted();
        const reason = ((error.cause as Error | undefined)?.message || error.message).replaceAll(repository, shown);
        throw new MissingTool(
          `${fileName(coordinate)} is in no local cache, and could not be downloaded from ${shown}: ${reason}`,
          'Run once with a network. Behind a proxy or a mirror, install Maven and set it up for that, or set ' +
            'DAGGER_MIGRATE_REPOSITORY to the address of a Maven repository.',
        );
      },
    );
    await keep(coordinate, bytes, shown, surroundings);
  }
}

async function fetchBytes(url: string, signal: AbortSignal | undefined): Promise<Buffer> {
  const timeout = AbortSignal.timeout(downloadSeconds * 1000);
  const response = await fetch(url, { signal: signal ? AbortSignal.any([signal, timeout]) : timeout });
  if (!response.ok) throw new Error(`status ${response.status}`);
  return Buffer.from(await response.arrayBuffer());
}

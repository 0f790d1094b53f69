// Finding the JDK and the jars, with a home, a path and a Maven repository of the test's own.
import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { basename, delimiter, join } from 'node:path';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { fileName, repositoryPath } from '../../engine/cross-check/tools/artifacts.js';
import { javacExports, javaSources } from '../../engine/cross-check/tools/checker-classes.js';
import { dagger1, dagger2 } from '../../engine/cross-check/tools/dagger-jars.js';
import { findJdk } from '../../engine/cross-check/tools/jdk.js';
import { checksums, pinnedJars } from '../../engine/cross-check/tools/pinned-jars.js';
import type { Surroundings } from '../../engine/cross-check/tools/surroundings.js';
import { inScratch, makeScratch, removeScratch, writeFiles } from '../support/files.js';
import { lacks } from '../support/tools.js';

const real: Surroundings = { environment: process.env, signal: undefined, onProgress() {}, onDownload() {} };
const coordinates = pinnedJars['com.squareup.dagger:dagger-compiler:1.2.5']!;

/** A machine with nothing on it. Its repository starts out with no files. */
async function machine() {
  const home = makeScratch();
  const served = new Map<string, Buffer>();
  const events: string[] = [];
  const server = createServer((request, response) => {
    events.push(`GET ${request.url}`);
    response.statusCode = served.has(request.url!) ? 200 : 404;
    response.end(served.get(request.url!));
  });
  await new Promise<void>((done) => server.listen(0, '127.0.0.1', done));
  onTestFinished(() => {
    server.close();
    removeScratch(home);
  });
  const environment: Record<string, string> = {
    HOME: home,
    PATH: join(home, 'bin'),
    DAGGER_MIGRATE_REPOSITORY: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
  };
  return {
    home,
    served,
    events,
    environment,
    cache: join(home, '.cache/dagger-migrate'),
    surroundings: { ...real, environment, onDownload: (notice: string) => void events.push(notice) },
    script(path: string, text = '') {
      writeFiles(home, { [path]: `#!/bin/sh\n${text}\n` });
      chmodSync(join(home, path), 0o755);
    },
  };
}

describe('the JDK', () => {
  async function withJdks(versions: Record<string, string>) {
    const box = await machine();
    for (const [folder, version] of Object.entries(versions)) {
      for (const tool of ['java', 'javac', 'jar']) box.script(`${folder}/bin/${tool}`, `echo javac ${version}`);
    }
    Object.assign(box.environment, { JAVA_HOME: join(box.home, 'home'), PATH: join(box.home, 'path/bin') });
    return findJdk(box.surroundings);
  }

  test('is that of JAVA_HOME, or that on the path if the first is too old', async () => {
    expect(await withJdks({ home: '17.0.2', path: '21' })).toMatchObject({ version: '17.0.2' });
    expect(await withJdks({ home: '1.8.0_292', path: '21' })).toMatchObject({ version: '21' });
  });

  test('is asked for by name, with what was found', async () => {
    await expect(withJdks({})).rejects.toThrow('needs JDK 17 or newer, and neither JAVA_HOME nor the path has one');
    await expect(withJdks({ home: '11.0.2' })).rejects.toThrow(/javac is of JDK 11.0.2/);
  });
});

test('every pinned jar has a checksum, and no other has', () => {
  expect(Object.keys(checksums).sort()).toEqual([...new Set(Object.values(pinnedJars).flat())].sort());
});

describe.skipIf(lacks(['javac'], "the tests with Dagger's jars"))('with the real jars', () => {
  let jars: readonly string[];
  const bytesOf = (coordinate: string) => readFileSync(jars[coordinates.indexOf(coordinate)]!);

  beforeAll(async () => {
    jars = (await dagger1(real)).compiler;
  });

  test.each(['2.50', '2.60.1'])('the Java side compiles without a warning against Dagger %s', async (version) => {
    const jdk = await findJdk(real);
    const classPath = (await dagger2(version, false, jdk, real)).compiler.join(delimiter);
    await inScratch((folder) => {
      const options = ['-J-XX:TieredStopAtLevel=1', '-Xlint:all', '-Werror', '-proc:none', ...javacExports];
      execFileSync(jdk.javac, [...options, '-cp', classPath, '-d', folder, ...javaSources()], { stdio: 'pipe' });
      expect(existsSync(join(folder, 'crosscheck/Main.class'))).toBe(true);
    });
  });

  test("they are taken from Maven's and Gradle's caches, without a word", async () => {
    const { home, surroundings, events } = await machine();
    for (const [index, coordinate] of coordinates.entries()) {
      const inGradle = `.gradle/caches/modules-2/files-2.1/${coordinate.replaceAll(':', '/')}/0a1b/${fileName(coordinate)}`;
      const path = index % 2 ? inGradle : `.m2/repository/${repositoryPath(coordinate)}`;
      writeFiles(home, { [path]: bytesOf(coordinate).toString('latin1') });
    }
    const { compiler, runtime } = await dagger1(surroundings);
    expect(compiler.filter((jar) => jar.startsWith(home))).toHaveLength(coordinates.length);
    expect(runtime.map((jar) => basename(jar)).sort()).toEqual(['dagger-1.2.5.jar', 'javax.inject-1.jar']);
    expect(events).toEqual([]);
  });

  test("else through the user's Maven, once", async () => {
    const { script, surroundings, events } = await machine();
    script('bin/mvn', `echo '${jars.join(delimiter)}' > classpath.txt`);
    await dagger1(surroundings);
    await dagger1(surroundings);
    expect(events).toEqual([expect.stringContaining("Asking Maven for 5 of Dagger's jars")]);
  });

  test('else by a download that is announced first, once, and in place of a damaged copy', async () => {
    const { home, served, surroundings, events } = await machine();
    for (const coordinate of coordinates) served.set(`/${repositoryPath(coordinate)}`, bytesOf(coordinate));
    writeFiles(home, { [`.m2/repository/${repositoryPath(coordinates[0]!)}`]: 'damaged' });
    await dagger1(surroundings);
    const { compiler } = await dagger1(surroundings);
    expect(events).toEqual([
      'Maven is not on the path.',
      expect.stringContaining("Downloading 5 of Dagger's jars from http://127.0.0.1"),
      ...[...served.keys()].map((path) => `GET ${path}`),
    ]);
    expect(readFileSync(compiler[0]!).equals(bytesOf(coordinates[0]!))).toBe(true);
  });

  test('a download with another checksum is not kept', async () => {
    const { cache, served, surroundings } = await machine();
    served.set(`/${repositoryPath(coordinates[0]!)}`, Buffer.from('changed'));
    await expect(dagger1(surroundings)).rejects.toThrow('does not have the checksum');
    expect(existsSync(cache)).toBe(false);
  });

  test('with no way to get them, the error names the jar and what to do', async () => {
    const { script, surroundings, events } = await machine();
    script('bin/mvn', 'echo "[ERROR] no mirror"; exit 1');
    await expect(dagger1(surroundings)).rejects.toMatchObject({
      message: expect.stringMatching(/dagger-compiler-1.2.5.jar is in no local cache.*status 404/),
      remedy: expect.stringContaining('install Maven'),
    });
    expect(events).toContain('Maven failed: no mirror.');
  });

  test('a release that is not pinned takes Maven, and only once', async () => {
    const { home, script, surroundings } = await machine();
    const ask = async () => dagger2('2.44', false, await findJdk(real), surroundings);
    await expect(ask()).rejects.toThrow('can only be had through Maven');
    writeFileSync(join(home, 'dagger-2.44.jar'), '');
    script('bin/mvn', `echo '${home}/dagger-2.44.jar' > classpath.txt`);
    const first = await ask();
    script('bin/mvn', 'exit 1');
    expect(await ask()).toEqual(first);
    expect(first.runtime).toEqual([join(home, 'dagger-2.44.jar')]);
  });

  test('an interrupt ends Maven and leaves nothing behind', async () => {
    const { cache, script, surroundings } = await machine();
    script('bin/mvn', 'exec /bin/sleep 200');
    await expect(dagger1({ ...surroundings, signal: AbortSignal.timeout(300) })).rejects.toMatchObject({
      name: 'TimeoutError',
    });
    expect(readdirSync(cache)).toEqual([]);
  });
});

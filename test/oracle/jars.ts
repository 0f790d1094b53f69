import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { mustRun } from '../support/command.js';
import { inScratch, repository } from '../support/files.js';

const cache = join(repository, 'node_modules/.cache/dagger-migrate-jars');
const resolved = new Map<string, Promise<string[]>>();
let maven: Promise<unknown> = Promise.resolve();

/** The jar of `group:artifact:version` and those that it needs. Maven is asked once, and its answer kept on disk. */
export function jarsOf(coordinate: string) {
  if (!resolved.has(coordinate)) {
    // One at a time, since two Mavens that download the same file can damage it.
    const jars = maven.then(() => remembered(coordinate) ?? askMaven(coordinate));
    maven = jars.catch(() => {});
    resolved.set(coordinate, jars);
  }
  return resolved.get(coordinate)!;
}

function listingOf(coordinate: string) {
  return join(cache, coordinate.replaceAll(':', '_'));
}

function remembered(coordinate: string) {
  if (!existsSync(listingOf(coordinate))) return undefined;
  const jars = readFileSync(listingOf(coordinate), 'utf8').split(delimiter);
  return jars.every((jar) => existsSync(jar)) ? jars : undefined;
}

async function classesOf(aar: string, folder: string) {
  mkdirSync(folder, { recursive: true });
  await mustRun('jar', ['xf', aar, 'classes.jar'], { cwd: folder });
  return join(folder, 'classes.jar');
}

function askMaven(coordinate: string) {
  const [group, artifact, version, type] = coordinate.split(':');
  // An Android library needs AndroidX, which is not on Maven Central, and which javac can do without.
  const alone =
    '<type>aar</type><exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions>';
  const pom = `<project>
    <modelVersion>4.0.0</modelVersion><groupId>test</groupId><artifactId>jars</artifactId><version>1</version>
    <dependencies><dependency>
      <groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>${version}</version>
      ${type === 'aar' ? alone : ''}
    </dependency></dependencies>
  </project>`;
  return inScratch(async (folder) => {
    writeFileSync(join(folder, 'pom.xml'), pom);
    mkdirSync(cache, { recursive: true });
    const draft = `${listingOf(coordinate)}.${process.pid}`;
    await mustRun('mvn', ['-B', '-q', 'dependency:build-classpath', `-Dmdep.outputFile=${draft}`], { cwd: folder });
    if (type === 'aar')
      writeFileSync(draft, await classesOf(readFileSync(draft, 'utf8'), `${listingOf(coordinate)}.classes`));
    renameSync(draft, listingOf(coordinate));
    return readFileSync(listingOf(coordinate), 'utf8').split(delimiter);
  });
}

import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { MissingTool } from './missing-tool.js';
import { findProgram, pathFolders, run, type Surroundings } from './surroundings.js';

export const oldestJdk = 17;

export interface Jdk {
  readonly java: string;
  readonly javac: string;
  readonly jar: string;
  /** Such as 17.0.15. */
  readonly version: string;
}

/** `JAVA_HOME` comes first. It often names the old JDK that the project builds with, so the path is tried next. */
export async function findJdk(surroundings: Surroundings): Promise<Jdk> {
  const { JAVA_HOME } = surroundings.environment;
  const seen: string[] = [];
  for (const folder of [...(JAVA_HOME ? [join(JAVA_HOME, 'bin')] : []), ...pathFolders(surroundings)]) {
    const jdk = await jdkIn(folder, surroundings);
    if (jdk && parseInt(jdk.version) >= oldestJdk) return jdk;
    if (jdk) seen.push(`${jdk.javac} is of JDK ${jdk.version}`);
  }
  const found = [...new Set(seen)].join(', and ') || 'neither JAVA_HOME nor the path has one';
  throw new MissingTool(
    `the cross-check needs JDK ${oldestJdk} or newer, and ${found}`,
    `Install JDK ${oldestJdk} or newer, such as Temurin, and set JAVA_HOME to it. The project need not build with it.`,
  );
}

async function jdkIn(folder: string, surroundings: Surroundings): Promise<Jdk | undefined> {
  const javac = findProgram('javac', [folder]);
  if (!javac) return undefined;
  const [java, jar] = ['java', 'jar'].map((name) => findProgram(name, [dirname(javac), folder]));
  const version =
    releaseOf(dirname(dirname(javac))) ??
    /^javac (\d\S*)/m.exec((await run(surroundings, javac, ['-version'])).output)?.[1];
  return java && jar && version ? { java, javac, jar, version } : undefined;
}

/** Reading this file saves the start of a JVM. A shim of a version manager has none. */
function releaseOf(home: string): string | undefined {
  try {
    return /^JAVA_VERSION="(\d[^"]*)"/m.exec(readFileSync(join(home, 'release'), 'utf8'))?.[1];
  } catch {
    return undefined;
  }
}

// Builds a copy of a project with its own build tool. Each function returns the class path to run it with.
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { mustRun } from '../support/command.js';

export async function buildWithMaven(project: string, copy: string) {
  cpSync(project, copy, { recursive: true });
  const goals = ['compile', 'dependency:build-classpath', '-Dmdep.outputFile=target/classpath'];
  await mustRun('mvn', ['-B', '-q', ...goals], { cwd: copy });
  return pathsEndingIn(copy, 'target/classpath').flatMap((listing) => [
    join(listing, '../classes'),
    ...entriesOf(listing),
  ]);
}

/** Offline, so Maven must have fetched the project's dependencies. */
export async function buildWithGradle(project: string, copy: string) {
  cpSync(project, copy, { recursive: true });
  const script = fileURLToPath(new URL('init.gradle', import.meta.url));
  const isolated = ['--offline', '--no-daemon', '--gradle-user-home', `${copy}-home`];
  await mustRun('gradle', [...isolated, '--quiet', '--init-script', script, 'listClassPath'], { cwd: copy });
  return pathsEndingIn(copy, 'build/classpath').flatMap(entriesOf);
}

function pathsEndingIn(root: string, ending: string) {
  const paths = readdirSync(root, { recursive: true, encoding: 'utf8' });
  return paths.filter((path) => path.endsWith(join(ending))).map((path) => join(root, path));
}

function entriesOf(listing: string) {
  return readFileSync(listing, 'utf8').split(delimiter).filter(Boolean);
}

import { textOf, type Files } from '../support/files.js';
import { jarsOf } from './jars.js';

export interface Dagger {
  readonly group: string;
  readonly version: string;
  /** Whether dagger.android comes with it. */
  readonly android?: boolean;
}

export const dagger1: Dagger = { group: 'com.squareup.dagger', version: '1.2.5' };

export function dagger2(version: string): Dagger {
  return { group: 'com.google.dagger', version };
}

export async function jarsOfDagger({ group, version, android }: Dagger) {
  return {
    runtime: [
      ...(await jarsOf(`${group}:dagger:${version}`)),
      ...(android ? await jarsOf(`${group}:dagger-android:${version}:aar`) : []),
    ],
    processor: [
      ...(await jarsOf(`${group}:dagger-compiler:${version}`)),
      ...(android ? await jarsOf(`${group}:dagger-android-processor:${version}`) : []),
    ],
  };
}

const buildFiles = /(\.gradle|\.kts|\.toml|\.properties|pom\.xml)$/;

/** The Dagger 2 that the migrated build files ask for, read without the tool's own help. */
export function declaredDagger(before: Files, after: Files) {
  const build = textOf(after, buildFiles);
  if (build.includes(dagger1.group)) throw new Error('A build file still names Dagger 1.');
  if (!build.includes('com.google.dagger') || !build.includes('dagger-compiler')) {
    throw new Error('No build file names Dagger 2 and its compiler.');
  }
  const versionsIn = (text: string) => new Set(text.match(/(?<![\d.])2\.\d\d(\.\d+)?(?![\d.])/g));
  const old = versionsIn(textOf(before, buildFiles));
  const added = [...versionsIn(build)].filter((version) => !old.has(version));
  if (added.length !== 1) throw new Error(`Expected one new version in the build files, found [${added}].`);
  return { ...dagger2(added[0]!), android: build.includes('dagger-android-processor') };
}

export function hasBuildFile(files: Files) {
  return Object.keys(files).some((path) => buildFiles.test(path));
}

/** What a migration must not leave or bring: Dagger 1, a copy of it, or reflection that was not there before. */
export function shortcutsIn(before: Files, after: Files) {
  const literalsAndComments = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])+'|\/\/.*|\/\*[\s\S]*?\*\//g;
  const code = (files: Files) => textOf(files, /\.(java|kt)$/).replace(literalsAndComments, ' ');
  const reflection = /java\.lang\.reflect|Class\.forName|\.getDeclared\w+\(|\.getMethods?\(/g;
  const [old, now] = [code(before).match(reflection) ?? [], code(after).match(reflection) ?? []];
  return [...(code(after).match(/\bObjectGraph\b|\bpackage dagger\b/g) ?? []), ...(now.length > old.length ? now : [])];
}

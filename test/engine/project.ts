import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { analyse, apply, plan, render } from '../../cli/driver/index.js';
import { makeScratch, readFiles, removeScratch, repository, writeFiles, type Files } from '../support/files.js';

const build = `apply plugin: 'java'

dependencies {
    implementation 'com.squareup.dagger:dagger:1.2.5'
    annotationProcessor 'com.squareup.dagger:dagger-compiler:1.2.5'
}
`;

const imports = ['dagger.Module', 'dagger.ObjectGraph', 'dagger.Provides', 'java.util.*', 'javax.inject.*'];

/** A Gradle project with these classes in the package `app`. A class's own text starts at line 3 of its file. */
export function javaProject(classes: Record<string, string>): Files {
  const header = `package app;\n${imports.map((name) => `import ${name};`).join(' ')}\n`;
  const sources = Object.entries(classes).map(([name, text]) => [
    `src/main/java/app/${name}.java`,
    header + text.trim(),
  ]);
  return { 'build.gradle': build, ...Object.fromEntries(sources) };
}

export function fixtureFiles(name: string) {
  return readFiles(join(repository, 'fixtures', name, 'project'));
}

/** A folder that lasts as long as the test. */
export function folderWith(files: Files) {
  const folder = makeScratch();
  onTestFinished(() => removeScratch(folder));
  return writeFiles(folder, files);
}

/** Migrates in this process, and returns the result with the files as they are afterwards. */
export async function migrate(files: Files, options = {}) {
  const folder = folderWith(files);
  const analysis = await analyse(folder);
  const migration = plan(analysis, options);
  apply(folder, render(analysis, migration.changes));
  return { ...migration, errors: listed(migration.findings.filter(isError)), after: readFiles(folder) };
}

function isError({ severity }) {
  return severity === 'error';
}

/** Such as `DM101 Main.java:7`. */
export function listed(findings) {
  return findings.map(({ code, location }) => `${code} ${location?.path.split('/').at(-1)}:${location?.line}`);
}

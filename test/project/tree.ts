import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import type { Project, Unit } from '../../engine/read/index.js';
import { readProject } from '../../engine/read/read-project.js';

export type Files = Readonly<Record<string, string | Buffer>>;

/** A folder that lasts until the test ends. */
export function folderWith(files: Files): string {
  const folder = mkdtempSync(join(tmpdir(), 'dagger-migrate-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  writeFiles(folder, files);
  return folder;
}

export function writeFiles(folder: string, files: Files): void {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}

export function read(files: Files): Project {
  return readProject(folderWith(files));
}

/** Classes of the package `app` under each of these roots. */
export function classesIn(...roots: readonly string[]): Files {
  return Object.fromEntries(
    roots.map((root, index) => [`${root}/app/C${index}.java`, `package app; class C${index} {}`]),
  );
}

/** Each source's root, with the unit and the source set that hold it. */
export function layout({ sources }: Project): Record<string, string> {
  return Object.fromEntries(
    sources.map(({ path, sourceSet }) => [
      path.replace(/\/?app\/\w+\.\w+$/, ''),
      `${sourceSet.unit.id} ${sourceSet.name}`,
    ]),
  );
}

export function unit(project: Project, id: string): Unit {
  const found = project.units.find((one) => one.id === id);
  if (found === undefined) throw new Error(`No ${id} among ${project.units.map((one) => one.id).join(', ')}`);
  return found;
}

export function seenBy(project: Project, id: string): string[] {
  return [...unit(project, id).sees]
    .map((one) => one.id)
    .filter((other) => other !== id)
    .sort();
}

export function setsOf(project: Project, variant: string, id: string): string[] {
  const chosen = project.variants.find(({ name }) => name === variant)?.sourceSets;
  return unit(project, id)
    .sourceSets.filter((one) => chosen?.has(one))
    .map(({ name }) => name);
}

export function pom(artifact: string, body = ''): string {
  return `<project>\n  <groupId>g</groupId>\n  <artifactId>${artifact}</artifactId>\n  <version>1</version>\n${body}</project>\n`;
}

export function dependency(coordinates: string, more = ''): string {
  const [group, artifact, version] = coordinates.split(':');
  const versioned = version === undefined ? '' : `<version>${version}</version>`;
  return `<dependency><groupId>${group}</groupId><artifactId>${artifact}</artifactId>${versioned}${more}</dependency>`;
}

export function dependencies(...entries: readonly string[]): string {
  return `  <dependencies>\n${entries.map((entry) => `    ${entry}\n`).join('')}  </dependencies>\n`;
}

export const parent = '  <parent><groupId>g</groupId><artifactId>top</artifactId></parent>\n';

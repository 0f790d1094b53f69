import { existsSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { UserError } from '../driver/index.js';

const projectFiles = [
  'dagger-migrate.json',
  'settings.gradle',
  'settings.gradle.kts',
  'build.gradle',
  'build.gradle.kts',
  'pom.xml',
  'build.xml',
  '.classpath',
];

/**
 * The runner does not say which folder it was given. This is the outermost one above the file that has a build file,
 * looking no higher than the working folder or the top of the git repository.
 */
export function projectRootOf(file: string): string {
  let outermost: string | undefined;
  for (let folder = dirname(resolve(file)); ; folder = dirname(folder)) {
    if (projectFiles.some((name) => existsSync(join(folder, name)))) outermost = folder;
    if (relative('.', folder) === '' || existsSync(join(folder, '.git')) || dirname(folder) === folder) break;
  }
  if (outermost !== undefined) return outermost;
  throw new UserError("No build file tells which project this file is in. Name the project's folder with --root=DIR.");
}

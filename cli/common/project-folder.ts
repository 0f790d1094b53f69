import { existsSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { UserError } from '../driver/index.js';
import { visible } from '../terminal/visible.js';

/** The real, absolute path of the folder that the user named. */
export function projectFolder(dir: string): string {
  if (!existsSync(dir)) throw new UserError(`no such folder: ${visible(dir)}`);
  if (!statSync(dir).isDirectory())
    throw new UserError(`${visible(dir)} is not a folder; name the project's top folder`);
  return realpathSync(dir);
}

/** The way from the top of the git repository down to a folder, ending in `/`. Empty at the top and outside git. */
export function repositoryPrefix(folder: string): string {
  // As it is spelt on the disk and in git, whatever case the user typed.
  const root = realpathSync.native(folder);
  for (let top = root; ; top = dirname(top)) {
    if (existsSync(join(top, '.git'))) return top === root ? '' : `${relative(top, root).replaceAll(sep, '/')}/`;
    if (dirname(top) === top) return '';
  }
}

export function buildCommand(root: string): string | undefined {
  const wrapper = (name: string): string => (process.platform === 'win32' ? `.\\${name}` : `./${name}`);
  const commands = {
    gradlew: `${wrapper('gradlew')} build`,
    mvnw: `${wrapper('mvnw')} clean verify`,
    'pom.xml': 'mvn clean verify',
    'build.gradle': 'gradle build',
    'build.gradle.kts': 'gradle build',
    'settings.gradle': 'gradle build',
    'settings.gradle.kts': 'gradle build',
    'build.xml': 'ant',
  };
  return Object.entries(commands).find(([file]) => existsSync(join(root, file)))?.[1];
}

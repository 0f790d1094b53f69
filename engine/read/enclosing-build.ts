import { homedir } from 'node:os';
import { resolve } from 'node:path';
import { UserError } from '../findings/index.js';
import type { FileTree } from './files/file-tree.js';
import { foldersUpFrom, joinPath, nameOf, parentOf } from './files/paths.js';

const settingsFiles = ['settings.gradle', 'settings.gradle.kts'];
const buildFiles = [
  ...settingsFiles,
  ...['build.gradle', 'build.gradle.kts', 'pom.xml', 'build.xml', 'build.moxie', 'ivy.xml', 'build.sbt'],
  'project/Build.scala',
];

/** Throws `UserError` for a folder such as `app/src`: its code would move to Dagger 2, and its build would not. */
export function refuseFolderBelowBuild(tree: FileTree): void {
  const holds = (folder: string, names: readonly string[]): boolean =>
    names.some((name) => tree.exists(joinPath(folder, name)));
  if (holds('', buildFiles)) return;
  const above = foldersAbove(tree);
  const level = above.findIndex((folder) => holds(folder, buildFiles));
  const nearest = above[level];
  if (nearest === undefined) return;
  const built = new Set(tree.named(...buildFiles).map(parentOf));
  if (tree.sourcePaths.every((path) => foldersUpFrom(parentOf(path)).some((folder) => built.has(folder)))) return;

  // A folder that merely lies inside another project is a tree of its own.
  const wayDown = nameOf(joinPath(resolve(tree.root, above[level - 1] ?? '')));
  const namesIt = new RegExp(`["'/:>}]${wayDown.replace(/\W/g, '\\$&')}["'/:<]`);
  const files = buildFiles.flatMap((name) => tree.read(joinPath(nearest, name)) ?? []);
  if (wayDown !== 'src' && !files.some(({ text }) => namesIt.test(text))) return;

  const higher = above.slice(level);
  const lastPom = higher.find((folder, i) => holds(folder, ['pom.xml']) && !holds(higher[i + 1] ?? '', ['pom.xml']));
  const top =
    higher.find((folder) => holds(folder, settingsFiles)) ?? (holds(nearest, ['pom.xml']) ? lastPom : nearest);
  throw new UserError(
    `The code in ${tree.root} is built from a folder above it, and that build would stay on Dagger 1. ` +
      `Run on the project's top folder: ${resolve(tree.root, top ?? nearest)}`,
  );
}

/** Nearest first, up to the top of the git repository, and short of the home folder. */
function foldersAbove(tree: FileTree): string[] {
  const folders: string[] = [];
  for (let folder = ''; !tree.exists(joinPath(folder, '.git'));) {
    const parent = joinPath(folder, '..');
    if ([homedir(), resolve(tree.root, folder)].includes(resolve(tree.root, parent))) break;
    folders.push(parent);
    folder = parent;
  }
  return folders;
}

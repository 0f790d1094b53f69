import { realpathSync, statSync } from 'node:fs';
import { UserError } from '../findings/user-error.js';
import { FileTree } from './files/file-tree.js';
import type { Project } from './model.js';
import { readPlainProjects } from './plain/plain-projects.js';
import { isAdapter, settleRoots } from './source-files.js';
import { combineVariants } from './variants.js';

export { readTextFile } from './files/text-file.js';

export function readProject(dir: string, options: { exclude?: readonly string[] } = {}): Project {
  if (!statSync(dir, { throwIfNoEntry: false })?.isDirectory()) throw new UserError(`${dir} is not a folder.`);
  const tree = new FileTree(realpathSync.native(dir), options.exclude ?? []);
  const plain = readPlainProjects(tree, tree.sourcePaths, [], []);
  settleRoots(plain.files);
  const sources = plain.files.filter(({ path }) => !isAdapter(path)).sort((a, b) => (a.path < b.path ? -1 : 1));
  const byPath = new Map(sources.map((file) => [file.path, file]));
  const scripts = tree.otherPaths.filter((path) => /\.gradle(\.kts)?$|pom\.xml$/.test(path));
  return {
    root: tree.root,
    units: plain.units,
    variants: combineVariants(plain.varied, plain.units),
    sources,
    file: (path) => byPath.get(path) ?? tree.alreadyRead(path),
    exists: (path) => tree.exists(path),
    declaresDagger1: scripts.some((path) => tree.read(path)?.text.includes('com.squareup.dagger')),
    findings: [],
  };
}

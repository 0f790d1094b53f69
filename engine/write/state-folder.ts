import { join } from 'node:path';
import { UserError } from '../findings/index.js';
import { createFile, entryAt, tolerating } from './file-system.js';
import { stateFolderName, type Tree } from './project-tree.js';

/** Where the tool's own files are or would be. */
export function stateFolderPath(tree: Tree): string {
  const folder = tree.absolute(stateFolderName);
  if (entryAt(tree.fs, folder)?.isDirectory() === false) {
    throw new UserError(`${folder} is a file or a symbolic link, where the tool needs a folder of its own. Remove it.`);
  }
  return folder;
}

export function createStateFolder(tree: Tree): string {
  const folder = stateFolderPath(tree);
  tolerating(['EEXIST'], () => tree.fs.mkdirSync(folder));
  const ignoreFile = join(folder, '.gitignore');
  // A killed run may have left it empty, and another run may be creating it right now.
  if (!entryAt(tree.fs, ignoreFile)?.size) tolerating(['EEXIST'], () => createFile(tree.fs, ignoreFile, '*\n'));
  return folder;
}

// The review's files in the tool's own folder.
import { existsSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stateFolder } from '../driver/index.js';

export function writeStateFile(root: string, name: string, content: string | Buffer): void {
  const path = join(stateFolder(root), name);
  // By rename, so that a full disk spares the earlier content; and never through a link that someone left there.
  const temporary = `${path}.new`;
  rmSync(temporary, { force: true });
  writeFileSync(temporary, content, { flag: 'wx' });
  renameSync(temporary, path);
}

/** Looks first, because asking for the state folder creates it. */
export function existingStateFile(root: string, name: string): string | undefined {
  return existsSync(join(root, '.dagger-migrate', name)) ? join(stateFolder(root), name) : undefined;
}

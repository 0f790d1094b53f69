import type * as nodeFs from 'node:fs';

/** The calls that writing makes. It is a parameter so that tests can make any one of them fail. */
export type FileSystem = Pick<
  typeof nodeFs,
  | 'accessSync'
  | 'closeSync'
  | 'fchmodSync'
  | 'fchownSync'
  | 'fsyncSync'
  | 'lstatSync'
  | 'mkdirSync'
  | 'openSync'
  | 'readdirSync'
  | 'readFileSync'
  | 'realpathSync'
  | 'renameSync'
  | 'rmdirSync'
  | 'unlinkSync'
  | 'writeFileSync'
>;

export interface Permissions {
  readonly mode: number;
  readonly uid?: number;
  readonly gid?: number;
}

export function hasCode(error: unknown, ...codes: readonly string[]): boolean {
  return error instanceof Error && codes.includes((error as NodeJS.ErrnoException).code ?? '');
}

export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The result of `action`, or undefined if the system refuses it with one of `codes`. */
export function tolerating<T>(codes: readonly string[], action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (hasCode(error, ...codes)) return undefined;
    throw error;
  }
}

const missing = ['ENOENT', 'ENOTDIR'];

/** What is at `path` itself: a symbolic link is not followed. */
export function entryAt(fs: FileSystem, path: string): nodeFs.Stats | undefined {
  return tolerating(missing, () => fs.lstatSync(path));
}

export function namesIn(fs: FileSystem, folder: string): string[] {
  return tolerating(missing, () => fs.readdirSync(folder)) ?? [];
}

export function removeFile(fs: FileSystem, path: string): void {
  tolerating(missing, () => fs.unlinkSync(path));
}

/** Windows refuses while another program has either file open, as virus scanners and indexers briefly do. */
export function renameFile(fs: FileSystem, from: string, to: string, platform = process.platform): void {
  for (const milliseconds of platform === 'win32' ? [10, 20, 50, 100, 200, 500, 1000] : []) {
    try {
      return fs.renameSync(from, to);
    } catch (error) {
      if (!hasCode(error, 'EPERM', 'EACCES', 'EBUSY')) throw error;
      pause(milliseconds);
    }
  }
  fs.renameSync(from, to);
}

export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

export function removeFolderIfEmpty(fs: FileSystem, path: string): void {
  tolerating([...missing, 'ENOTEMPTY', 'EEXIST'], () => fs.rmdirSync(path));
}

/** Writes a file anew and waits until it is on the disk. A link at `path` is replaced, never written through. */
export function createFile(fs: FileSystem, path: string, bytes: Buffer | string, permissions?: Permissions): void {
  removeFile(fs, path);
  const descriptor = fs.openSync(path, 'wx', permissions ? 0o600 : 0o666);
  try {
    fs.writeFileSync(descriptor, bytes);
    if (permissions) setPermissions(fs, descriptor, permissions);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function setPermissions(fs: FileSystem, descriptor: number, { mode, uid, gid }: Permissions): void {
  // Only root may give a file away, and some mounts have neither owners nor modes.
  const unsupported = ['EPERM', 'EINVAL', 'ENOTSUP', 'ENOSYS'];
  if (uid !== undefined && gid !== undefined) tolerating(unsupported, () => fs.fchownSync(descriptor, uid, gid));
  tolerating(unsupported, () => fs.fchmodSync(descriptor, mode & 0o7777));
}

/** Waits until the renames in a folder are on the disk, on systems that can tell. */
export function syncFolder(fs: FileSystem, folder: string): void {
  tolerating(['ENOENT', 'EISDIR', 'EPERM', 'EACCES', 'EINVAL', 'ENOTSUP', 'EBADF'], () => {
    const descriptor = fs.openSync(folder, 'r');
    try {
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
  });
}

import { createHash } from 'node:crypto';
import { dirname, join, posix, relative, sep } from 'node:path';
import { UserError } from '../findings/index.js';
import { entryAt, tolerating, type FileSystem } from './file-system.js';

export const stateFolderName = '.dagger-migrate';

export function digestOf(bytes: Buffer | string): string {
  return createHash('sha256').update(bytes).digest('hex');
}

/** The project's folder. It takes paths that are relative and use `/`, and lets none of them lead outside. */
export class Tree {
  /** Absolute, and free of symbolic links. */
  readonly root: string;

  constructor(
    readonly fs: FileSystem,
    root: string,
  ) {
    const real = tolerating(['ENOENT', 'ENOTDIR'], () => fs.realpathSync(root));
    if (real === undefined || !entryAt(fs, real)?.isDirectory()) throw new UserError(`${root} is not a folder.`);
    this.root = real;
  }

  absolute(path: string): string {
    return join(this.root, path);
  }

  /** The path that a write to `path` would really reach, after all symbolic links. */
  resolve(path: string): string {
    if (!isProjectPath(path)) throw new UserError(`${path} is not a path within the project's own files.`);
    const missing = this.missingAlong(path);
    const existing = missing[0] === undefined ? path : posix.dirname(missing[0]);
    const real = tolerating(['ENOENT', 'ELOOP'], () => this.fs.realpathSync(this.absolute(existing)));
    if (real === undefined) throw new UserError(`${existing} is a symbolic link that leads nowhere.`);
    const target = join(real, relative(this.absolute(existing), this.absolute(path)));
    const resolved = relative(this.root, target).split(sep).join('/');
    if (!isProjectPath(resolved)) {
      throw new UserError(
        `${path} leads through a symbolic link to ${target}, outside the project's own files. ` +
          'Run on a folder that holds both, or replace the link with a copy.',
      );
    }
    return resolved;
  }

  /** Those of `path` and its folders that do not exist, outermost first. */
  missingAlong(path: string): string[] {
    if (path === '.' || entryAt(this.fs, this.absolute(path))) return [];
    return [...this.missingAlong(posix.dirname(path)), path];
  }

  /** Whether `path` is a plain file with that digest; for no digest, whether nothing is there. */
  holds(path: string, digest: string | undefined): boolean {
    const entry = entryAt(this.fs, this.absolute(path));
    if (entry === undefined) return digest === undefined;
    return entry.isFile() && digestOf(this.fs.readFileSync(this.absolute(path))) === digest;
  }

  /**
   * Where the next content of `path` waits for its rename: beside it, since a rename cannot cross mounts. The name
   * follows from the path, so that `undo` finds what a killed run left.
   */
  stagingFile(path: string): string {
    return join(dirname(this.absolute(path)), `${stateFolderName}-${digestOf(path).slice(0, 16)}.tmp`);
  }
}

/** Git's folder is off limits too: a journal that came with a clone must not be able to plant a hook. */
export function isProjectPath(path: string, platform = process.platform): boolean {
  const isWindows = platform === 'win32';
  const steps = path.toLowerCase().split(isWindows ? /[\\/]/ : '/');
  const forbidden = ['', '.', '..', '.git', stateFolderName];
  return !path.includes('\0') && !steps.some((step) => forbidden.includes(step) || (isWindows && isWindowsAlias(step)));
}

/** A name that Windows may take for something else: a drive or stream, a trimmed name, a short name or a device. */
function isWindowsAlias(step: string): boolean {
  return /:|[. ]$|^(git|dagger)~\d+$|^(con|prn|aux|nul|com\d|lpt\d)$/.test(step);
}

/** Paths for a message, one per line. */
export function listed(paths: readonly string[]): string {
  const shown = paths.slice(0, 20).map((path) => `\n  ${path}`);
  return shown.join('') + (paths.length > shown.length ? `\n  and ${paths.length - shown.length} more` : '');
}

import { spawnSync } from 'node:child_process';
import { existsSync, realpathSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { UserError } from '../findings/index.js';
import { hasCode } from './file-system.js';

/** Keeps a command line within what Windows allows. */
const pathsPerCall = 100;

/** Those of `paths` that are modified, staged or untracked in git. Outside git, or without it, there are none. */
export function uncommittedAmong(folder: string, paths: readonly string[]): string[] {
  // Git compares case where Windows and macOS do not, and only the native call gives the spelling on the disk.
  const root = realpathSync.native(folder);
  // A submodule's files show only in the submodule's own status.
  const byRepository = new Map<string, string[]>();
  for (const file of paths.map((path) => join(root, path))) {
    const repository = repositoryAround(dirname(file));
    if (repository !== undefined) byRepository.set(repository, [...(byRepository.get(repository) ?? []), file]);
  }
  const uncommitted = new Set<string>();
  for (const [repository, files] of byRepository) {
    for (let start = 0; start < files.length; start += pathsPerCall) {
      for (const file of gitStatus(repository, files.slice(start, start + pathsPerCall))) uncommitted.add(file);
    }
  }
  return paths.filter((path) => uncommitted.has(join(root, path)));
}

function repositoryAround(folder: string): string | undefined {
  if (existsSync(join(folder, '.git'))) return folder;
  return dirname(folder) === folder ? undefined : repositoryAround(dirname(folder));
}

function gitStatus(repository: string, files: readonly string[]): string[] {
  const readOnly = ['--no-optional-locks', '-c', 'core.fsmonitor=false'];
  const status = ['status', '--porcelain', '-z', '--no-renames', '--untracked-files=all'];
  const paths = files.map((file) => relative(repository, file).replaceAll(sep, '/'));
  const result = spawnSync('git', [...readOnly, '--literal-pathspecs', ...status, '--', ...paths], {
    cwd: repository,
    encoding: 'utf8',
    env: { ...process.env, LC_ALL: 'C' },
  });
  if (hasCode(result.error, 'ENOENT') || result.stderr?.includes('not a git repository')) return [];
  if (result.status !== 0) {
    const reason = result.error?.message ?? result.stderr.trim().split('\n')[0];
    throw new UserError(`git cannot tell whether there are uncommitted edits (${reason}). Pass --force to go on.`);
  }
  const records = result.stdout.split('\0').filter((record) => record !== '');
  return records.map((record) => join(repository, record.slice('XY '.length)));
}

import { readFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { threadId } from 'node:worker_threads';
import { UserError } from '../findings/index.js';
import { entryAt, hasCode, namesIn, pause, removeFile } from './file-system.js';
import { digestOf, type Tree } from './project-tree.js';
import { createStateFolder, stateFolderPath } from './state-folder.js';

// Each run creates a lock file of its own and then looks for those of others. Of two runs, at least one sees the other.
// Unlike one shared lock file, this leaves no race between two runs that both find a stale lock and take it over.
// The name says everything, so a kill cannot leave a lock half written.
const lockName = /^lock-(?<host>[0-9a-f]+)-(?<pid>[1-9]\d*)-(?<started>\d+)-\d+$/;

/** Whether a process on another machine lives cannot be asked. Writing takes seconds, so this is ample. */
const foreignLockLifeMs = 10 * 60_000;
const attempts = 5;

export function withLock<T>(tree: Tree, action: () => T): T {
  const folder = createStateFolder(tree);
  const own = join(folder, ownLockName());
  try {
    acquire(tree, own);
    for (const name of otherLocks(tree)) if (!isLive(tree, name)) removeFile(tree.fs, join(folder, name));
    return action();
  } finally {
    try {
      removeFile(tree.fs, own);
    } catch {
      // The lock turns stale when this process ends, and must not hide how the action went.
    }
  }
}

/** The name of the lock of another run that is writing right now. */
export function liveLock(tree: Tree): string | undefined {
  return otherLocks(tree).find((name) => isLive(tree, name));
}

export function busyError(tree: Tree, lock: string): UserError {
  return new UserError(
    `Another dagger-migrate (process ${lockName.exec(lock)?.groups?.pid}) is writing in this folder. ` +
      `Wait for it to end. If there is no such run, delete ${join(stateFolderPath(tree), lock)}.`,
  );
}

function acquire(tree: Tree, own: string): void {
  for (let attempt = 1; ; attempt++) {
    removeFile(tree.fs, own);
    tree.fs.closeSync(tree.fs.openSync(own, 'wx'));
    const rival = liveLock(tree);
    if (rival === undefined) return;
    if (attempt === attempts) throw busyError(tree, rival);
    // Two runs that start together both step back; a random pause lets one of them go first.
    removeFile(tree.fs, own);
    pause(10 + Math.random() * 50);
  }
}

function otherLocks(tree: Tree): string[] {
  const own = ownLockName();
  return namesIn(tree.fs, stateFolderPath(tree)).filter((name) => lockName.test(name) && name !== own);
}

function ownLockName(): string {
  return `lock-${ownHost()}-${process.pid}-${processStatus(process.pid)?.started ?? 0}-${threadId}`;
}

function ownHost(): string {
  return digestOf(hostname()).slice(0, 8);
}

function isLive(tree: Tree, name: string): boolean {
  const { host, pid, started } = lockName.exec(name)?.groups ?? {};
  if (host !== ownHost()) {
    const entry = entryAt(tree.fs, join(stateFolderPath(tree), name));
    return entry !== undefined && Date.now() - entry.mtimeMs < foreignLockLifeMs;
  }
  const status = processStatus(Number(pid));
  if (status) return !status.ended && status.started === started;
  try {
    return process.kill(Number(pid), 0);
  } catch (error) {
    return hasCode(error, 'EPERM');
  }
}

/** Linux tells when a process started, which sets it apart from a later one with the same id. */
function processStatus(pid: number): { readonly ended: boolean; readonly started: string | undefined } | undefined {
  try {
    const line = readFileSync(`/proc/${pid}/stat`, 'utf8');
    const fields = line.slice(line.lastIndexOf(')') + 2).split(' ');
    return { ended: fields[0] === 'Z', started: fields[19] };
  } catch {
    return undefined;
  }
}

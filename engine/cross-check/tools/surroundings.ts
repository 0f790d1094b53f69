import { spawn } from 'node:child_process';
import { accessSync, constants, mkdirSync, mkdtempSync, realpathSync, rmSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, isAbsolute, join, resolve } from 'node:path';

/** What the search for tools may look at, and how it talks to the user. */
export interface Surroundings {
  readonly environment: Readonly<Record<string, string | undefined>>;
  readonly signal: AbortSignal | undefined;
  onProgress(phase: string): void;
  /** Called with a sentence before anything is downloaded. */
  onDownload(notice: string): void;
}

export function homeFolder({ environment }: Surroundings): string {
  return environment.HOME || environment.USERPROFILE || homedir();
}

/** Holds jars and compiled classes. It can be deleted at any time. */
export function cacheFolder(surroundings: Surroundings): string {
  const { DAGGER_MIGRATE_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = surroundings.environment;
  if (DAGGER_MIGRATE_CACHE) return resolve(DAGGER_MIGRATE_CACHE);
  return join(XDG_CACHE_HOME || LOCALAPPDATA || join(homeFolder(surroundings), '.cache'), 'dagger-migrate');
}

/** Work is done in a folder of its own and moved into the cache when it is whole, so runs can share the cache. */
export async function inScratch<T>(surroundings: Surroundings, work: (folder: string) => Promise<T>): Promise<T> {
  mkdirSync(cacheFolder(surroundings), { recursive: true });
  const folder = mkdtempSync(join(cacheFolder(surroundings), 'unfinished-'));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** The real path of a program in one of the folders. */
export function findProgram(name: string, folders: readonly string[]): string | undefined {
  const names = process.platform === 'win32' ? [`${name}.exe`, `${name}.cmd`] : [name];
  const found = folders.flatMap((folder) => names.map((each) => join(folder, each))).find(isExecutable);
  return found && realpathSync(found);
}

/** Without relative folders, which could lead into the project. */
export function pathFolders({ environment }: Surroundings): string[] {
  return (environment.PATH ?? environment.Path ?? '').split(delimiter).filter(isAbsolute);
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

export interface Outcome {
  readonly succeeded: boolean;
  /** Standard output and standard error together. */
  readonly output: string;
}

/** Resolves only once the program has ended, also after an abort, so that its folder can then be removed. */
export async function run(
  { environment, signal }: Surroundings,
  program: string,
  args: readonly string[],
  cwd?: string,
): Promise<Outcome> {
  signal?.throwIfAborted();
  // Windows runs a batch file only through its shell. The arguments for one are all fixed words.
  const isBatch = program.endsWith('.cmd');
  const child = spawn(isBatch ? `"${program}"` : program, args, {
    cwd,
    signal,
    env: environment,
    shell: isBatch,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', (text) => (output += text));
  child.on('error', (error) => (output += error.message));
  const status = await new Promise((done) => child.on('close', done));
  signal?.throwIfAborted();
  return { succeeded: status === 0, output };
}

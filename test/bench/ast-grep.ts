import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { mustRun } from '../support/command.js';
import { repository } from '../support/files.js';

export const astGrepVersion = '0.51.1';

/**
 * The path of the native binary, fetched on first use. As a development dependency it would be part of every install
 * from a git URL, and its launcher would add Node's start-up to its time.
 */
export async function astGrepBinary(): Promise<string> {
  const prefix = join(repository, 'node_modules/.cache', `ast-grep-${astGrepVersion}`);
  if (binaryIn(prefix) === undefined) {
    const flags = ['--prefix', prefix, '--ignore-scripts', '--no-audit', '--no-fund'];
    await mustRun('npm', ['install', ...flags, `@ast-grep/cli@${astGrepVersion}`]);
  }
  const binary = binaryIn(prefix);
  if (binary === undefined) throw new Error(`ast-grep ${astGrepVersion} has no binary for this platform.`);
  return binary;
}

function binaryIn(prefix: string): string | undefined {
  const scope = join(prefix, 'node_modules/@ast-grep');
  return (existsSync(scope) ? readdirSync(scope) : [])
    .filter((name) => name.startsWith('cli-'))
    .map((name) => join(scope, name, 'ast-grep'))
    .find((path) => existsSync(path));
}

import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export function missingTools(...commands: string[]) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return commands.filter((command) => !folders.some((folder) => existsSync(join(folder, command))));
}

/** For `skipIf`. In CI nothing may be skipped, so there a missing tool is a failure. */
export function lacks(commands: string[], tests: string) {
  const missing = missingTools(...commands).join(', ');
  if (missing === '') return false;
  if (process.env.CI === 'true') throw new Error(`Cannot run ${tests}: ${missing} not found on the PATH.`);
  process.stderr.write(`\n!!! SKIPPING ${tests}: ${missing} not found on the PATH !!!\n\n`);
  return true;
}

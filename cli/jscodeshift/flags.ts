import { daggerVersionPattern } from '../common/options.js';
import { UserError, type PlanOptions } from '../driver/index.js';
import type { RunnerOptions } from './runner.js';

export interface Flags {
  readonly root: string | undefined;
  readonly configPath: string | undefined;
  readonly dry: boolean;
  readonly force: boolean;
  readonly planOptions: PlanOptions;
}

export function readFlags(options: RunnerOptions): Flags {
  return {
    root: pathFlag(options, 'root'),
    configPath: pathFlag(options, 'config'),
    // Whatever the runner itself takes for a dry run is one.
    dry: Boolean(options.dry),
    force: switchFlag(options, 'force'),
    planOptions: {
      daggerVersion: daggerVersion(options['dagger-version']),
      idioms: switchFlag(options, 'idioms'),
      android: switchFlag(options, 'android'),
    },
  };
}

function pathFlag(options: RunnerOptions, name: string): string | undefined {
  const value = options[name];
  if (value === undefined || (typeof value === 'string' && value !== '')) return value;
  throw new UserError(`--${name} needs one path, as in --${name}=./app`);
}

/** The runner takes the word after a flag that it does not know for that flag's value. */
function switchFlag(options: RunnerOptions, name: string): boolean {
  const value = options[name] ?? false;
  if (typeof value === 'boolean') return value;
  throw new UserError(`--${name} was given the value ${JSON.stringify(value)}; write --${name}=true`);
}

function daggerVersion(value: unknown): string | undefined {
  if (value === undefined) return undefined;
  const version = typeof value === 'string' ? value.replace(/^v/, '') : '';
  if (daggerVersionPattern.test(version)) return version;
  throw new UserError('Name the release with a v, as in --dagger-version=v2.50: jscodeshift reads 2.50 as 2.5.');
}

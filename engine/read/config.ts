import { existsSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { UserError } from '../findings/index.js';
import { readJsonWithComments, type JsonDocument, type JsonPath } from './config-syntax.js';
import { readTextFile } from './files/text-file.js';

/** `dagger-migrate.json`, as `dagger-migrate.schema.json` describes it. */
export interface Config {
  readonly exclude: readonly string[];
  readonly names: Readonly<Record<string, string>>;
  readonly calls: readonly StatedCall[];
  readonly libraryClasses: ReadonlyMap<string, { readonly singleton: boolean }>;
  /** Those that `libraryClasses` sets to false. */
  readonly classesWithoutInject: ReadonlySet<string>;
  /** For messages. */
  readonly path: string;
}

export interface StatedCall {
  readonly path: string;
  readonly line: number;
  readonly modules: readonly (readonly string[])[];
}

const formatVersion = 1;

export function readConfig(root: string, given: string | undefined): Config {
  const path = given ?? join(root, 'dagger-migrate.json');
  if (!existsSync(path)) {
    if (given !== undefined) throw new UserError(`The config file ${given} does not exist.`);
    return parseConfig({ value: {}, lineOf: () => 1 }, path);
  }
  return parseConfig(readJsonWithComments(readTextFile(dirname(resolve(path)), basename(path)), path), path);
}

/** Such as `calls[0].at`. */
function describePath(where: JsonPath): string {
  const steps = where.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`));
  return steps.join('').slice(1) || 'the top level';
}

function parseConfig(json: JsonDocument, path: string): Config {
  const refuse = (where: JsonPath, message: string): never => {
    throw new UserError(`${path}:${json.lineOf(where)}: ${message}.`);
  };
  const fail = (where: JsonPath, expected: string): never =>
    refuse(where, `${describePath(where)} must be ${expected}`);
  const object = (value: unknown, where: JsonPath, keys?: readonly string[]): Record<string, unknown> => {
    if (typeof value !== 'object' || value === null || Array.isArray(value)) return fail(where, 'an object');
    const stray = keys && Object.keys(value).find((key) => !keys.includes(key));
    if (stray !== undefined)
      refuse(
        [...where, stray],
        `${describePath(where)} has the unknown key "${stray}". Known keys: ${keys?.join(', ')}`,
      );
    return value as Record<string, unknown>;
  };
  const list = <Item>(value: unknown, where: JsonPath, read: (item: unknown, where: JsonPath) => Item): Item[] =>
    Array.isArray(value) ? value.map((item, i) => read(item, [...where, i])) : fail(where, 'a list');
  const text = (value: unknown, where: JsonPath): string =>
    typeof value === 'string' && value !== '' ? value : fail(where, 'a string');
  const call = (value: unknown, where: JsonPath): StatedCall => {
    const entry = object(value, where, ['at', 'modules']);
    const [, file = '', line] =
      /^(.+):(\d+)$/.exec(text(entry.at, [...where, 'at']).replaceAll('\\', '/')) ??
      fail([...where, 'at'], 'a path, a colon and a line number');
    if (isAbsolute(file) || file.split('/').includes('..'))
      fail([...where, 'at'], "a path inside the project's folder");
    const modules = list(entry.modules, [...where, 'modules'], (set, place) => list(set, place, text));
    return {
      path: file.replace(/^\.\//, ''),
      line: Number(line),
      modules: modules.length > 0 ? modules : fail([...where, 'modules'], 'a list of at least one set of modules'),
    };
  };
  const libraryClass = ([name, value]: [string, unknown]): [string, { singleton: boolean }] => {
    const { singleton } = object(value, ['libraryClasses', name], ['singleton']);
    return [
      name,
      {
        singleton:
          typeof singleton === 'boolean' ? singleton : fail(['libraryClasses', name, 'singleton'], 'true or false'),
      },
    ];
  };
  const config = object(json.value, [], ['$schema', 'version', 'exclude', 'names', 'calls', 'libraryClasses']);
  if ((config.version ?? formatVersion) !== formatVersion)
    fail(['version'], `${formatVersion}, which is the only format this release reads`);
  const libraryClasses = Object.entries(object(config.libraryClasses ?? {}, ['libraryClasses']));
  return {
    exclude: list(config.exclude ?? [], ['exclude'], text),
    names: Object.fromEntries(
      Object.entries(object(config.names ?? {}, ['names'])).map(([id, name]) => [id, text(name, ['names', id])]),
    ),
    calls: list(config.calls ?? [], ['calls'], call),
    libraryClasses: new Map(libraryClasses.filter(([, value]) => value !== false).map(libraryClass)),
    classesWithoutInject: new Set(libraryClasses.filter(([, value]) => value === false).map(([name]) => name)),
    path,
  };
}

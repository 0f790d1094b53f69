import { only } from '../../common/collections.js';
import { UserError } from '../../findings/index.js';
import { at, type Config, type Expression, type StatedCall } from '../../read/index.js';
import { allModules } from '../dagger1/dagger2-code.js';
import { moduleName, type Module } from '../dagger1/modules.js';
import type { Program } from '../symbols/program.js';
import { toFillIn } from './config-advice.js';
import type { GraphCode } from './graph-code.js';

function callsAt(stated: StatedCall, code: GraphCode): Expression<'call'>[] {
  return [...code.sites].filter(
    (call) => call.method.file.source.path === stated.path && at(call).line === stated.line,
  );
}

function findModule(program: Program, name: string): Module | undefined {
  const wanted = name.replaceAll('$', '.');
  const modules = allModules(program);
  return (
    modules.find((module) => moduleName(module) === wanted) ??
    only(modules.filter((m) => moduleName(m).endsWith(`.${wanted}`)))
  );
}

/** The module sets that the config file states. A set counts in the variants that have all of its modules. */
export function statedModules(config: Config, program: Program, code: GraphCode): Map<Expression, Module[][]> {
  return new Map(
    config.calls.flatMap((stated) => {
      const sets = stated.modules.map((names) => names.map((name) => findModule(program, name)));
      const complete = sets.filter((set): set is Module[] => !set.includes(undefined));
      return callsAt(stated, code).map((call) => [call, complete] as const);
    }),
  );
}

export function checkStatedCalls(config: Config, programs: readonly { program: Program; code: GraphCode }[]): void {
  for (const stated of config.calls) {
    const place = `${stated.path}:${stated.line}`;
    const most = Math.max(...programs.map(({ code }) => callsAt(stated, code).length));
    if (most === 0) throw new UserError(`${config.path}: there is no call of create or plus at ${place}.`);
    if (most > 1)
      throw new UserError(
        `${config.path}: ${place} has ${most} calls of create or plus. Put each on a line of its own.`,
      );
    if (stated.modules.flat().includes(toFillIn))
      throw new UserError(
        `${config.path}: the entry for ${place} still has ${toFillIn}. Put the modules that the call gets in its place.`,
      );
    const stray = stated.modules.flat().find((name) => programs.every(({ program }) => !findModule(program, name)));
    if (stray)
      throw new UserError(`${config.path}: ${stray} does not name one module of the project. Use its qualified name.`);
  }
}

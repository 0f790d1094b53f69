import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as Engine from '../../cli/driver/index.js';
import { dagger1, declaredDagger, shortcutsIn } from '../oracle/dagger.js';
import { CompileError, RunError, type Oracle } from '../oracle/oracle.js';
import { dist } from '../support/built.js';
import { inScratch, readFiles, writeFiles, type Files } from '../support/files.js';
import { parseSettings } from '../support/fixtures.js';
import type { Program } from './program.js';

export const verdicts = [
  'same',
  'planned',
  'different',
  'compile error',
  'crash',
  'blocked',
  'rejected by Dagger 1',
] as const;

export interface Result {
  readonly verdict: (typeof verdicts)[number];
  /** Alike for failures that probably have one cause. For a blocked program it is the finding's code. */
  readonly symptom: string;
  readonly details: string;
  /** What Dagger 1 printed. */
  readonly expected?: string;
  readonly migrated?: Files;
}

/** Runs a program on Dagger 1, migrates it with the built engine in this process, and runs it on Dagger 2. */
export function check(program: Program, oracle: Oracle, options: Engine.PlanOptions = {}) {
  return inScratch(async (scratch): Promise<Result> => {
    const project = writeFiles(join(scratch, 'project'), program.files);
    const settings = parseSettings(program.settings, 'the generated case');
    const expected = await oracle.behaviour(project, settings, dagger1).catch(faultOfProgram);
    if (expected instanceof Error) return failure('rejected by Dagger 1', expected.message);

    const refusal = await migrate(project, options);
    if (refusal) return { ...refusal, expected };
    const migrated = readFiles(project);
    const printed = await oracle
      .behaviour(project, settings, declaredDagger(program.files, migrated))
      .catch(faultOfProgram);
    const shortcuts = shortcutsIn(program.files, migrated);
    if (typeof printed === 'string' && shortcuts.length > 0) {
      return {
        verdict: 'different',
        symptom: `still uses ${shortcuts[0]}`,
        details: shortcuts.join(),
        expected,
        migrated,
      };
    }
    return { ...compare(expected, printed), expected, migrated };
  });
}

/** Only migrates, which needs no JVM and still shows blocks and crashes. */
export function checkPlan(program: Program, options: Engine.PlanOptions = {}) {
  return inScratch(async (scratch): Promise<Result> => {
    const refusal = await migrate(writeFiles(join(scratch, 'project'), program.files), options);
    return refusal ?? { verdict: 'planned', symptom: '', details: '' };
  });
}

/** Anything else, such as a jar that cannot be had, is no verdict on the program and ends the whole check. */
function faultOfProgram(error: unknown) {
  if (error instanceof CompileError || error instanceof RunError) return error;
  throw error;
}

/** Returns nothing if the project is now migrated. */
async function migrate(project: string, options: Engine.PlanOptions): Promise<Result | undefined> {
  const engine: typeof Engine = await import(pathToFileURL(join(dist, 'engine/index.js')).href);
  try {
    const analysis = await engine.analyse(project, {});
    const migration = engine.plan(analysis, options);
    if (migration.status !== 'ready') {
      const errors = migration.findings.filter(({ severity }) => severity === 'error');
      const lines = errors.map(
        ({ location, code, message }) => `${location?.path}:${location?.line}: ${code}: ${message}`,
      );
      return { verdict: 'blocked', symptom: errors[0]?.code ?? migration.status, details: lines.join('\n') };
    }
    for (const { path, after } of engine.render(analysis, migration.changes)) {
      if (after) writeFiles(project, { [path]: after.bytes.toString('latin1') });
      else rmSync(join(project, path));
    }
    return undefined;
  } catch (error) {
    return failure('crash', (error as Error).stack ?? String(error));
  }
}

export function compare(expected: string, printed: string | Error): Result {
  if (printed instanceof Error)
    return failure(printed instanceof CompileError ? 'compile error' : 'different', printed.message);
  if (printed === expected) return { verdict: 'same', symptom: '', details: '' };
  const [old, now] = [expected.split('\n'), printed.split('\n')];
  const line = Math.max(
    0,
    old.findIndex((text, index) => text !== now[index]),
  );
  const [oldWords, newWords] = [old[line]!.split(/(?=[ [\],#])/), (now[line] ?? '').split(/(?=[ [\],#])/)];
  const word = oldWords.findIndex((text, index) => text !== newWords[index]);
  const change = `${oldWords[word]} ${newWords[word]}`;
  const symptom = /null/.test(change) ? 'null' : /^#|always|anew/.test(change) ? 'other sharing' : 'other objects';
  return { verdict: 'different', symptom, details: `Line ${line + 1}\nDagger 1: ${old[line]}\nDagger 2: ${now[line]}` };
}

/** The symptom is the first line that names an error, without the names that vary between programs. */
function failure(verdict: Result['verdict'], details: string): Result {
  const errors = [...details.matchAll(/error: (?:cannot find symbol\n.*\n.*\n +(?=symbol:))?(.*)/g)].map(
    ([, text]) => text!,
  );
  // Whenever Dagger rejects a component its generated class is missing too, which says nothing about the cause.
  const cause = errors.find((text) => !/^symbol: +\w+ Dagger/.test(text)) ?? errors[0];
  const line = cause ?? /^[\w.]*(Exception|Error)\b.*/m.exec(details)?.[0] ?? details.split('\n')[0]!;
  const general =
    /\[Dagger\/\w+\]/.exec(line)?.[0] ?? line.replace(/\S*(\d|\bapp\b|Component)\S*/g, '_').replace(/(_ ?)+/g, '_ ');
  return {
    verdict,
    symptom: general
      .replace(/^symbol: +/, 'cannot find ')
      .trim()
      .slice(0, 100),
    details,
  };
}

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, renameSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, onTestFinished, test } from 'vitest';
import { apply, interruptedRun, stateFolder, undo } from '../../engine/write/index.js';
import { run } from '../support/command.js';
import { readFiles, writeFiles } from '../support/files.js';
import { change, changes, edits, sampleProject, stateOf } from './sample.js';

const script = fileURLToPath(new URL('writer-process.js', import.meta.url));
const argumentsFor = (job: object) => [script, JSON.stringify({ edits, ...job })];
const writer = (job: object) => run(process.execPath, argumentsFor(job));
const locksIn = (root: string) => readdirSync(stateFolder(root)).filter((name) => name.startsWith('lock-'));

function migratedProject() {
  const root = sampleProject();
  apply(root, changes);
  return root;
}

async function* killedAtEveryStep(action: string, project: () => string | Promise<string>) {
  const steps = Number((await writer({ action, root: await project() })).output);
  expect(steps).toBeGreaterThan(8);
  for (let killAt = 0; killAt < steps; killAt++) {
    const root = await project();
    const { signal, output } = await writer({ action, root, killAt });
    const step = `killed at step ${killAt} of ${action}`;
    expect(signal, output).toBe('SIGKILL');
    // Even before any recovery, no file is empty or half written.
    for (const [path, before, after] of edits) expect([before, after], step).toContain(readFiles(root)[path]);
    yield { root, step };
  }
}

describe('after SIGKILL', () => {
  test('at any step of a run, the project is whole or undo makes it so', async () => {
    const [before, after] = [stateOf(sampleProject()), stateOf(migratedProject())];
    const outcomes = new Set<string>();
    for await (const { root, step } of killedAtEveryStep('apply', sampleProject)) {
      if (interruptedRun(root) !== undefined) {
        outcomes.add('interrupted');
        expect(() => apply(root, changes, { force: true }), step).toThrow(/last migration was interrupted.*undo/);
        undo(root);
      } else if (readFiles(root)['build.gradle'] === 'dagger 2\n') {
        outcomes.add('finished');
        expect(stateOf(root), step).toEqual(after);
        undo(root);
      } else {
        outcomes.add('not begun');
      }
      expect(stateOf(root), step).toEqual(before);

      apply(root, changes);
      expect(stateOf(root), step).toEqual(after);
      expect(readdirSync(join(root, '.dagger-migrate')).sort(), step).toEqual(['.gitignore', 'journal-done.json']);
      expect(readFileSync(join(root, '.dagger-migrate/.gitignore'), 'utf8').trim(), step).toBe('*');
    }
    expect([...outcomes]).toEqual(['not begun', 'interrupted', 'finished']);
  });

  test('at any step of an undo, another undo finishes it', async () => {
    const [before, after] = [stateOf(sampleProject()), stateOf(migratedProject())];
    for await (const { root, step } of killedAtEveryStep('undo', migratedProject)) {
      const message = interruptedRun(root);
      if (message === undefined) expect([before, after], step).toContainEqual(stateOf(root));
      else expect(message, step).toContain('last undo was interrupted');
      if (message !== undefined || readFiles(root)['build.gradle'] === 'dagger 2\n') undo(root);
      expect(stateOf(root), step).toEqual(before);
    }
  });
});

describe('two runs', () => {
  /** A run that has written its first file, and waits until its input ends. */
  async function pausedRun() {
    const root = sampleProject();
    const child = spawn(process.execPath, argumentsFor({ action: 'apply', root, pauseAt: join(root, edits[1]![0]) }));
    onTestFinished(() => void child.kill('SIGKILL'));
    await once(child.stdout, 'data');
    return { root, child };
  }

  async function abandonedLock(rename: (name: string) => string) {
    const { root, child } = await pausedRun();
    child.kill('SIGKILL');
    await once(child, 'close');
    const name = locksIn(root)[0]!;
    const lock = join(stateFolder(root), rename(name));
    renameSync(join(stateFolder(root), name), lock);
    return { root, lock };
  }

  test('a second one is turned away while the first writes', async () => {
    const { root, child } = await pausedRun();
    const busy = `Another dagger-migrate (process ${child.pid})`;
    expect(() => apply(root, [change('README.md', 'untouched\n', 'second')])).toThrow(busy);
    expect(() => undo(root)).toThrow(busy);
    expect(interruptedRun(root)).toBeUndefined();
    child.stdin.end();
    expect(await once(child, 'close')).toEqual([0, null]);
    expect(stateOf(root)).toEqual(stateOf(migratedProject()));
  });

  test('of several that start together, at most one writes, and it writes everything', async () => {
    const root = sampleProject();
    const before = readFiles(root);
    const editsOf = (mark: string) => edits.map(([path, old]) => [path, old, mark]);
    const marks = ['a', 'b', 'c', 'd'];
    const outcomes = await Promise.all(marks.map((mark) => writer({ action: 'apply', root, edits: editsOf(mark) })));
    const winners = marks.filter((_, index) => outcomes[index]!.status === 0);
    expect(winners.length).toBeLessThanOrEqual(1);
    const written = winners.flatMap((mark) => edits.map(([path]) => [path, mark]));
    expect(readFiles(root)).toEqual({ ...before, ...Object.fromEntries(written) });
    expect(locksIn(root)).toEqual([]);
  });

  test.runIf(process.platform === 'linux')('a lock is stale although its process id is in use again', async () => {
    const { root } = await abandonedLock((name) => name.replace(/^(lock-\w+)-\d+/, `$1-${process.ppid}`));
    expect(undo(root).restored).toEqual(['build.gradle']);
    expect(locksIn(root)).toEqual([]);
  });

  test("another machine's lock holds until it is old", async () => {
    const { root, lock } = await abandonedLock((name) => name.replace(/^lock-\w+/, 'lock-0'));
    expect(() => undo(root)).toThrow(`delete ${lock}`);
    utimesSync(lock, 0, 0);
    expect(undo(root).restored).toEqual(['build.gradle']);
  });

  test('an edit made after a kill is not lost to undo', async () => {
    const { root } = await abandonedLock((name) => name);
    expect(() => undo(writeFiles(root, { 'build.gradle': 'mine' }))).toThrow(/would lose the changes/);
    expect(readFiles(root)['build.gradle']).toBe('mine');
  });
});

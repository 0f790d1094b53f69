// Each test counts the file system calls of a whole run, and then makes every one of them fail in turn.
import { expect, test } from 'vitest';
import { UserError } from '../../engine/findings/user-error.js';
import { apply, interruptedRun, undo, type FileSystem } from '../../engine/write/index.js';
import { change, changes, sampleProject, stateOf, systemError, watched } from './sample.js';

type Action = (root: string, fileSystem?: FileSystem) => void;
type Fails = (call: string, callsSinceFault: number) => boolean;

const migrate: Action = (root, fileSystem) => apply(root, changes, { fileSystem });
const takeBack: Action = (root, fileSystem) => undo(root, { fileSystem });

function projectAfter(...actions: Action[]) {
  const root = sampleProject();
  for (const action of actions) action(root);
  return root;
}

function* atEveryStep(setUp: Action[], action: Action, fails: Fails) {
  let steps = 0;
  action(
    projectAfter(...setUp),
    watched(() => steps++),
  );
  expect(steps).toBeGreaterThan(50);
  for (let step = 0; step < steps; step++) {
    const root = projectAfter(...setUp);
    let calls = 0;
    const fileSystem = watched((call) => {
      const since = calls++ - step;
      if (since >= 0 && fails(call, since)) throw systemError('ENOSPC', call);
    });
    let error: UserError | undefined;
    try {
      action(root, fileSystem);
    } catch (thrown) {
      expect(thrown, `step ${step}`).toBeInstanceOf(UserError);
      error = thrown as UserError;
    }
    yield { root, error, step: `step ${step}: ${error?.message}` };
  }
}

const once: Fails = (_, since) => since === 0;
const forGood: Fails = () => true;
const diskFull: Fails = (call) => call === 'writeFileSync' || call === 'mkdirSync';

test.each([
  ['one failing call', once],
  ['a disk that is full from then on', diskFull],
])('a run is all or nothing with %s', (_, fails) => {
  const [before, after] = [stateOf(projectAfter()), stateOf(projectAfter(migrate))];
  for (const { root, error, step } of atEveryStep([], migrate, fails)) {
    expect(stateOf(root), step).toEqual(error ? before : after);
    expect(interruptedRun(root), step).toBeUndefined();
    if (error) migrate(root);
    expect(stateOf(root), step).toEqual(after);
  }
});

test('if rolling back fails too, the run says so and undo restores everything', () => {
  const [before, after] = [stateOf(projectAfter()), stateOf(projectAfter(migrate))];
  let undone = 0;
  for (const { root, error, step } of atEveryStep([], migrate, forGood)) {
    if (interruptedRun(root) !== undefined) {
      expect(error?.message, step).toContain('dagger-migrate undo');
      undo(root);
      undone++;
    }
    expect(stateOf(root), step).toEqual(error ? before : after);
  }
  expect(undone).toBeGreaterThan(20);
});

test('a run that fails keeps the undo of the run before it', () => {
  const before = stateOf(projectAfter());
  const another: Action = (root, fileSystem) => apply(root, [change('README.md', 'untouched\n', '')], { fileSystem });
  for (const { root, error, step } of atEveryStep([migrate], another, once)) {
    if (!error) continue;
    undo(root);
    expect(stateOf(root), step).toEqual(before);
  }
});

test.each([
  ['one failing call', once],
  ['every call failing from then on', forGood],
])('undo can be repeated after %s', (_, fails) => {
  const before = stateOf(projectAfter());
  for (const { root, error, step } of atEveryStep([migrate], takeBack, fails)) {
    if (error) undo(root);
    expect(stateOf(root), step).toEqual(before);
    expect(interruptedRun(root), step).toBeUndefined();
  }
});

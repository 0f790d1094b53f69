// Runs the built writer in a process of its own, to be killed or held up at a chosen step.
// Its argument is JSON: { action: 'apply' | 'undo', root, edits, killAt?, pauseAt? }. It prints the number of steps.
import { Buffer } from 'node:buffer';
import fs from 'node:fs';
import { apply, undo } from '../../dist/engine/write/index.js';

// Importing node:process would make standard input non-blocking, and the pause below relies on its blocking.
const { process } = globalThis;
const { action, root, edits, killAt, pauseAt } = JSON.parse(process.argv[2]);

// A kill before any other call leaves what a kill before the next of these does.
const changingCalls = ['openSync', 'writeFileSync', 'fchmodSync', 'renameSync', 'unlinkSync', 'mkdirSync', 'rmdirSync'];
const fileSystem = { ...fs };
let steps = 0;
for (const call of changingCalls) {
  fileSystem[call] = (...args) => {
    const changesNothing =
      (call === 'unlinkSync' && !fs.existsSync(args[0])) || (call === 'openSync' && args[1] === 'r');
    if (!changesNothing && steps++ === killAt) {
      if (call === 'writeFileSync') fs.writeFileSync(args[0], args[1].slice(0, args[1].length >> 1));
      process.kill(process.pid, 'SIGKILL');
    }
    if (call === 'renameSync' && args[1] === pauseAt) {
      fs.writeSync(1, 'paused\n');
      fs.readFileSync(0);
    }
    return fs[call](...args);
  };
}

const content = (text) => (text === null ? undefined : { text, bytes: Buffer.from(text, 'latin1') });
const changes = edits.map(([path, before, after]) => ({ path, before: content(before), after: content(after) }));
if (action === 'apply') apply(root, changes, { fileSystem });
else undo(root, { fileSystem });
fs.writeSync(1, `${steps}\n`);

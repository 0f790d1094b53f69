// For tests that drive the review through a real pseudo-terminal of 80 by 24.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { analyse, plan } from '../../cli/driver/index.js';
import { shellWord } from '../../cli/terminal/shell.js';
import { repository } from '../support/files.js';
import { Terminal } from './terminal.js';
import { main, workspace } from './workspace.js';

export const sources = 'src/main/java/app';
export const lastScreen = 'y write';

export function reviewOf(fixture: string) {
  const space = workspace(fixture);
  const editor = join(space.scratch, 'my editor.cjs');
  return {
    ...space,
    saved: join(space.project, '.dagger-migrate/review.json'),
    async open(...flags: string[]) {
      const env = { EDITOR: `${shellWord(process.execPath)} ${shellWord(editor)}` };
      const terminal = new Terminal([main, 'project', '-i', ...flags], { cwd: space.scratch, env });
      onTestFinished(() => terminal.kill());
      await terminal.shows(/Enter start.*save and leave/);
      return terminal;
    },
    /** What the user will do in the editor from now on. */
    willReplace(pattern: RegExp, replacement: string) {
      const change = `fs.readFileSync(file, 'utf8').replace(${pattern}, ${JSON.stringify(replacement)})`;
      writeFileSync(editor, `const fs = require('fs'), file = process.argv[2]; fs.writeFileSync(file, ${change});`);
    },
  };
}

/** What the tool calls the first two components and the first scope of a fixture. */
export async function namesIn(fixture: string) {
  const { components, names } = plan(await analyse(join(repository, 'fixtures', fixture, 'project')));
  return {
    root: components[0].name,
    child: components[1].name,
    scope: names.find(({ kind }) => kind === 'scope')!.name,
  };
}

export function oneShot(fixture: string) {
  const { run, files } = workspace(fixture);
  expect(run('project').status).toBe(0);
  return files();
}

export const position = (terminal: Terminal) => Number(/^(\d+) of \d+ /.exec(terminal.screen)?.[1] ?? 0);

/** Presses a key that leads to the next step, or to the last screen. */
export function step(terminal: Terminal, key: string) {
  return terminal.press(key, new RegExp(`^${position(terminal) + 1} of [^]*save and leave|${lastScreen}`));
}

/** Goes forward, deciding nothing, to the first step whose two top lines match. It splits one that matches `group`. */
export async function goTo(terminal: Terminal, heading: RegExp, group?: RegExp) {
  const top = () => terminal.screen.split('\n', 2).join('\n');
  while (!heading.test(top())) {
    if (group?.test(top())) await terminal.press('s', /Split into[^]*save and leave/);
    else await step(terminal, 'j');
  }
}

export async function writeAll(terminal: Terminal) {
  await terminal.press('A', lastScreen);
  return terminal.finish('y');
}

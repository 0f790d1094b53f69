// Drives the built command through a real pseudo-terminal of 80 by 24.
import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { declaredDagger } from '../oracle/dagger.js';
import { Oracle, oracleTools } from '../oracle/oracle.js';

import { textOf, writeFiles } from '../support/files.js';
import { allFixtures } from '../support/fixtures.js';
import { lacks } from '../support/tools.js';
import { goTo, lastScreen, namesIn, oneShot, position, reviewOf, sources, step, writeAll } from './reviewing.js';
import type { Terminal } from './terminal.js';

const noOracle = lacks(oracleTools, 'the build of a reviewed migration');

const { root, child, scope } = await namesIn('core/child-graph');

describe('accepting', () => {
  test('one by one equals one shot byte for byte, and nothing is written before the last y', async () => {
    const { open, files, original } = reviewOf('core/child-graph');
    const terminal = await open();
    expect(terminal.screen).toMatch(new RegExp(`${root}.*\\n.*└─ ${child}`));
    await step(terminal, '\r');
    while (!terminal.screen.includes(lastScreen)) {
      expect(terminal.screen).toMatch(/^\d+ of \d+ {2}(required|optional|Decision)/);
      expect(terminal.screen.split('\n')).toHaveLength(24);
      await step(terminal, 'y');
    }
    expect(files()).toEqual(original);
    expect(await terminal.finish('y')).toBe(0);
    expect(files()).toEqual(oneShot('core/child-graph'));
  });

  test('a takes the rest of one kind, and A all the others', async () => {
    const { open, files } = reviewOf('core/binds');
    const terminal = await open();
    await goTo(terminal, /Use @Binds/);
    const alike = /all (\d+) alike/.exec(terminal.screen)?.[1];
    await terminal.press('a', `Accepted ${alike} changes`);
    expect(terminal.screen).not.toMatch(/^.*\nUse @Binds/);
    expect(await writeAll(terminal)).toBe(0);
    expect(files()).toEqual(oneShot('core/binds'));
  });
});

describe('declining', () => {
  test.skipIf(noOracle)('every optional change leaves a project that builds and behaves as before', async () => {
    const name = 'core/binds';
    const { open, files, original, project } = reviewOf(name);
    const terminal = await open();
    await step(terminal, '\r');
    while (!terminal.screen.includes(lastScreen)) {
      const key = /^\d+ of \d+ {2}optional/.test(terminal.screen) ? 'n' : 'y';
      await terminal.press(key, new RegExp(`^(?!${position(terminal)} of )[^]*save and leave`));
    }
    expect(terminal.screen).toMatch(/ [1-9]\d* declined/);
    expect(await terminal.finish('y')).toBe(0);
    expect(textOf(files())).not.toContain('@Binds');

    const oracle = new Oracle();
    onTestFinished(() => oracle.close());
    const { settings, expected } = allFixtures().find((fixture) => fixture.name === name)!;
    expect(await oracle.behaviour(project, settings, declaredDagger(original, files()))).toBe(expected);
  });

  test('a required change never leaves a file that does not parse', async () => {
    const { open, files } = reviewOf('core/binds');
    const terminal = await open();
    await goTo(terminal, /Reduce .*StorageModule/, /Module annotations/);
    await terminal.press('n', 'decline anyway');
    await terminal.press('y', /^\d+ of .*\nReduce .*TimeModule/);
    expect(await writeAll(terminal)).toBe(3);
    expect(files()[`${sources}/StorageModule.java`]).toContain('injects = Shop.class');
    expect(files()[`${sources}/TimeModule.java`]).toContain('@Binds');
  });

  test('d declines the rest of one kind', async () => {
    const { open, files } = reviewOf('core/binds');
    const terminal = await open();
    await goTo(terminal, /Use @Binds/);
    await terminal.press('d', /Declined \d+ changes/);
    expect(await writeAll(terminal)).toBe(0);
    expect(textOf(files())).not.toContain('@Binds');
  });
});

test('k goes back any distance, and an answer can be changed there', async () => {
  const { open, files } = reviewOf('core/binds');
  const terminal = await open();
  await goTo(terminal, /optional/);
  const here = position(terminal);
  await step(terminal, 'n');
  await terminal.press('A', lastScreen);
  await terminal.press('k'.repeat(50), 'Enter start');
  await terminal.press('j'.repeat(here), new RegExp(`^${here} of .*declined`));
  await terminal.press('y', /0 declined[^]*y write/);
  expect(await terminal.finish('y')).toBe(0);
  expect(files()).toEqual(oneShot('core/binds'));
});

test('r renames a component and a scope everywhere, and refuses bad names', async () => {
  const { open, files } = reviewOf('core/child-graph');
  const terminal = await open();
  await goTo(terminal, new RegExp(`Add ${root}`), /Components:/);
  await terminal.press('r', `New name for ${root}:`);
  for (const refused of ['9 lives', 'class', 'Basket', child]) {
    await terminal.press(`\x15${refused}\r`, new RegExp(`─\\n[^─]*${refused}[^─]*choose.*\\nNew name .*: ${refused}`));
  }
  await terminal.press('\x15Quayy\x7f\r', `Renamed ${root} to Quay`);
  await terminal.press('k'.repeat(20), 'Enter start');
  await goTo(terminal, /Add the scope/);
  await terminal.press('rPerVisit\r', `Renamed ${scope} to PerVisit`);
  expect(await writeAll(terminal)).toBe(0);
  expect(textOf(files())).not.toMatch(new RegExp(`${root}|${scope}`));
  expect(files()[`${sources}/Quay.java`]).toContain('interface Quay');
  expect(files()[`${sources}/Main.java`]).toContain('DaggerQuay');
  expect(files()[`${sources}/SessionModule.java`]).toContain('@PerVisit');
});

describe('e', () => {
  test('keeps an edit through a rename and a resumed review', async () => {
    const { open, files, willReplace } = reviewOf('core/child-graph');
    const first = await open();
    await goTo(first, new RegExp(`Add ${root}`), /Components:/);
    willReplace(/interface \w+ \{/, `$& // See ${root}.`);
    await first.press('e', 'Your edit is kept');
    expect(first.screen).toMatch(/\+ .*\/\/ See /);
    await first.press('rHub\r', 'Renamed');
    expect(await first.finish('q')).toBe(0);

    expect(await writeAll(await open())).toBe(0);
    expect(files()[`${sources}/Hub.java`]).toContain('interface Hub { // See Hub.');
  });

  test('asks which file to open where a change has several', async () => {
    const { open, files, willReplace } = reviewOf('core/child-graph');
    const terminal = await open();
    await goTo(terminal, /Add the scope/);
    willReplace(/$/, '// mine\n');
    await terminal.press('e', 'Edit which file?');
    await terminal.press('\x1b[B', /> .*SessionModule/);
    await terminal.press('\r', 'Your edit is kept');
    expect(await writeAll(terminal)).toBe(0);
    const expected = oneShot('core/child-graph');
    expected[`${sources}/SessionModule.java`] += '// mine\n';
    expect(files()).toEqual(expected);
  });

  test('refuses text that does not parse, and offers it again', async () => {
    const { open, files, willReplace } = reviewOf('core/child-graph');
    const terminal = await open();
    await goTo(terminal, new RegExp(`Add ${root}`), /Components:/);
    willReplace(/$/, 'class Mine {');
    await terminal.press('e', 'Not taken');
    willReplace(/Mine \{/, 'Mine {}');
    await terminal.press('e', 'Your edit is kept');
    expect(await writeAll(terminal)).toBe(0);
    expect(files()[`${sources}/${root}.java`]).toMatch(/\nclass Mine \{\}$/);
  });

  test("survives a new plan for its file, in the file's encoding and line ends", async () => {
    const { open, files, willReplace, project, original } = reviewOf('core/binds');
    const path = `${sources}/StorageModule.java`;
    writeFiles(project, { [path]: `// caf\xe9\n${original[path]}`.replaceAll('\n', '\r\n') });
    const terminal = await open();
    await goTo(terminal, /Reduce .*StorageModule/, /Module annotations/);
    willReplace(/café/, 'café crème');
    await terminal.press('e', 'Your edit is kept');
    await terminal.press('k'.repeat(20), 'Enter start');
    await goTo(terminal, /Use @Binds/);
    await terminal.press('d', 'Declined');
    expect(await writeAll(terminal)).toBe(0);
    expect(files()[path]).toMatch(/^\/\/ caf\xe9 cr\xe8me\r\n/);
    expect(files()[path]).not.toMatch(/@Binds|[^\r]\n/);
  });

  test.each(['merged', 'discarded'])('writes nothing until an edit that no longer fits is %s', async (way) => {
    const { open, files, willReplace } = reviewOf('core/binds');
    const terminal = await open();
    await goTo(terminal, /Use @Binds in TimeModule/);
    willReplace(/SystemClock clock\);/, '$& // mine');
    await terminal.press('e', 'Your edit is kept');
    await step(terminal, 'n');
    await terminal.press('A', 'Your edit no longer fits');
    await terminal.press('y', 'Merge or discard');
    willReplace(/<{7}[^]*?={7}\n([^]*?)>{7}.*\n/g, '$1// merged\n');
    await terminal.press(way === 'merged' ? 'e' : 'u', lastScreen);
    expect(await terminal.finish('y')).toBe(0);
    const text = files()[`${sources}/TimeModule.java`];
    expect(text).toContain('return clock;');
    expect(text.includes('// merged')).toBe(way === 'merged');
  });

  test('changes nothing if the editor fails', async () => {
    const { open, files } = reviewOf('core/child-graph');
    const terminal = await open();
    await goTo(terminal, /Depend on/);
    await terminal.press('e', /nothing\s+was\s+changed/);
    expect(await writeAll(terminal)).toBe(0);
    expect(files()).toEqual(oneShot('core/child-graph'));
  });
});

describe('leaving', () => {
  const ways = {
    q: (terminal: Terminal) => terminal.finish('q'),
    'Ctrl-C': (terminal: Terminal) => terminal.finish('\x03'),
    'closing the terminal': (terminal: Terminal) => terminal.close(),
    'a kill': (terminal: Terminal) => (terminal.kill(), terminal.exited),
  };

  test.each(Object.keys(ways))('by %s writes nothing, and the next review resumes', async (way) => {
    const { open, files, original } = reviewOf('core/child-graph');
    const first = await open();
    await first.press('\rrHub\ryy', /^3 of/);
    expect(await ways[way](first)).toBe(way === 'a kill' ? 137 : 0);
    if (way === 'q' || way === 'Ctrl-C') await first.shows('dagger-migrate project -i');
    expect(files()).toEqual(original);

    const second = await open();
    expect(second.screen).toContain('Resuming: 1 of');
    await second.press('\r', /^3 of/);
    expect(await writeAll(second)).toBe(0);
    expect(files()[`${sources}/Hub.java`]).toContain('interface Hub');
  });

  test('by closing the terminal while the editor is open is no crash', async () => {
    const { open, scratch, saved } = reviewOf('core/child-graph');
    writeFiles(scratch, { 'my editor.cjs': "console.log('Editing'); process.stdin.resume();" });
    const terminal = await open();
    await goTo(terminal, /Depend on/);
    await terminal.press('e', 'Editing');
    expect(await terminal.close()).toBe(0);
    expect(existsSync(saved)).toBe(true);
  });

  test('an undo brings back the answers, names and edits that were written', async () => {
    const { open, files, run, willReplace } = reviewOf('core/binds');
    const first = await open();
    await first.press('\rrHub\r', 'Renamed');
    await goTo(first, /Use @Binds/);
    willReplace(/$/, '// mine\n');
    await first.press('e', 'Your edit is kept');
    await step(first, 'n');
    expect(await writeAll(first)).toBe(0);
    const written = files();
    expect(run('undo', 'project').status).toBe(0);

    const second = await open();
    await second.press('\r', / 1 declined[^]*y write/);
    expect(await second.finish('y')).toBe(0);
    expect(files()).toEqual(written);
  });

  test('the next review asks again only where the source has changed', async () => {
    const { open, files, project } = reviewOf('core/binds');
    const first = await open();
    await goTo(first, /Use @Binds/);
    await first.press('d', 'Declined');
    await first.press('A', lastScreen);
    await first.finish('q');
    appendFileSync(join(project, sources, 'Main.java'), '// later\n');

    const second = await open();
    expect(second.screen).toMatch(/\d changes to look at again/);
    await second.press('\r', /^\d+ of [^]*save and leave/);
    while (!second.screen.includes(lastScreen)) {
      expect(second.screen).toContain('Main');
      await step(second, 'y');
    }
    expect(await second.finish('y')).toBe(0);
    expect(files()[`${sources}/Main.java`]).toContain('// later');
    expect(textOf(files())).not.toContain('@Binds');
  });

  test('a failed build keeps the decisions', async () => {
    const { open, files, original } = reviewOf('core/child-graph');
    expect(await writeAll(await open('--verify', 'exit 1'))).toBe(1);
    expect(files()).toEqual(original);
    expect((await open()).screen).toMatch(/Resuming: (\d+) of \1 decided/);
  });

  test('a file that changed during the review is not overwritten', async () => {
    const { open, files, project, saved } = reviewOf('core/child-graph');
    const terminal = await open();
    appendFileSync(join(project, sources, 'Main.java'), '// meanwhile\n');
    const before = files();
    expect(await writeAll(terminal)).toBe(2);
    expect(files()).toEqual(before);
    expect(existsSync(saved)).toBe(true);
  });

  test.each([
    '{"formatVersion":2,"answers":[],"names":[],"handEdits":[]}',
    '{"formatVersion":1,"answers":[null]}',
    '{',
  ])('saved decisions that read %s are set aside', async (content) => {
    const { open, project, saved } = reviewOf('core/child-graph');
    writeFiles(project, { '.dagger-migrate/review.json': content });
    expect((await open()).screen).toContain('damaged or from another version');
    expect(readFileSync(`${saved}.old`, 'utf8')).toBe(content);
  });
});

test('a long diff scrolls, the screen follows the window, and escapes in the source stay text', async () => {
  const { open, project, original } = reviewOf('core/child-graph');
  const path = `${sources}/Main.java`;
  writeFiles(project, {
    [path]: original[path].replace('    Handler a2', `    // \x1b]0;title\x07${'x'.repeat(2000)} END\n$&`),
  });
  const terminal = await open();
  await goTo(terminal, /Call .*Main/);
  expect(terminal.screen).toMatch(/↓ \d+ more/);
  await terminal.press('\x1b[B', '↑ 1 more');
  await terminal.press('\x1b[F', 'END');
  terminal.resize(120, 70);
  await terminal.shows(/^\d+ of [^]*\\x1b\]0;title\\x07[^]*END/);
  expect(terminal.raw).not.toContain('\x1b]0;');
  await terminal.press('?', 'accept all that remain');
});

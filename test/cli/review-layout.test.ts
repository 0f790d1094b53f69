// What the review shows, and in which order.
import { describe, expect, test } from 'vitest';
import { javaProject } from '../engine/project.js';
import { textOf, writeFiles } from '../support/files.js';
import { goTo, position, reviewOf, sources, step, writeAll } from './reviewing.js';

const numbers = (length: number) => Array.from({ length }, (_, index) => index + 1);

/** The fixture has a scope. This adds a child that binds a key again, 40 targets and 20 optional changes. */
function largeReview() {
  const space = reviewOf('core/child-graph');
  const classes = {
    Second: `public class Second { public static void main(String[] args) {
      ObjectGraph graph = ObjectGraph.create(new WideModule());
      graph.plus(new AgainModule()).get(String.class);
      ${numbers(40)
        .map((n) => `graph.inject(new Screen${n}());`)
        .join('\n')} } }`,
    WideModule: `@Module(includes = {${numbers(20).map((n) => `Part${n}Module.class`)}},
      injects = {${numbers(40).map((n) => `Screen${n}.class`)}}) class WideModule { @Provides String word() { return ""; } }`,
    AgainModule: '@Module(injects = String.class) class AgainModule { @Provides String word() { return "again"; } }',
    ...Object.fromEntries(numbers(40).map((n) => [`Screen${n}`, `class Screen${n} { @Inject String word; }`])),
    ...Object.fromEntries(
      numbers(20).map((n) => [
        `Part${n}Module`,
        `@Module(library = true) class Part${n}Module { @Provides @Named("${n}") Object any(String word) { return word; } }`,
      ]),
    ),
  };
  const licensed = Object.entries(javaProject(classes))
    .filter(([path]) => path.endsWith('.java'))
    .map(([path, text]) => [path, `/*\n * Copyright The Shop\n */\n${text}\n`]);
  writeFiles(space.project, Object.fromEntries(licensed));
  return space;
}

describe('a large review', () => {
  test('puts at most 15 decisions first, and then one step for each mechanical kind, which s splits', async () => {
    const { open, files } = largeReview();
    const terminal = await open();
    terminal.resize(80, 60);
    await terminal.shows(/Depend on Dagger[^]*Enter start/);
    const [decisions, mechanical] = terminal.screen.split('\n\n')[0].split('Mechanical changes');
    expect(decisions).toMatch(
      /1 {2}Name the new types\n.*Add the scope[^]*not a subcomponent[^]*Binds: 20 changes {2}optional/,
    );
    expect(decisions.match(/^ +\d+ {2}/gm)!.length).toBeLessThanOrEqual(15);
    expect(mechanical).not.toMatch(/optional|scope/);

    const number = /(\d+) {2}Module annotations: 2\d changes/.exec(mechanical)![1];
    await terminal.press('g', 'Go to which step?');
    await terminal.press(`${number}\r`, new RegExp(`^${number} of .*\\nModule annotations`));
    await terminal.press('k'.repeat(30), 'Enter start');
    await goTo(terminal, /Binds in Part1Module/, /Binds: 20/);
    await step(terminal, 'n');
    expect(await writeAll(terminal)).toBe(0);
    expect(files()[`${sources}/Part1Module.java`]).not.toContain('@Binds');
    expect(textOf(files()).match(/@Binds/g)).toHaveLength(19);
  });

  test('opens a component on its head and its own reason, in colour, and unfolds and searches the rest', async () => {
    const terminal = await largeReview().open();
    await goTo(terminal, /not a subcomponent/);
    expect(terminal.screen).toMatch(/▸ licence header, package, \d+ imports? added\n[^]*@Component\(/);
    expect(terminal.screen).toMatch(/plus\(AgainModule\) in Second\.main\(\)[^]*Modules come from\n.*- Second/);
    expect(terminal.screen).not.toMatch(/Copyright|import dagger/);
    const row = terminal.screen.split('\n').findIndex((line) => line.includes('+ @Component('));
    const colourAt = (text: string) => {
      const line = terminal.emulator.buffer.active.getLine(row)!;
      return line.getCell(line.translateToString().indexOf(text))!.getFgColor();
    };
    expect(new Set(['+', '@Component', 'dependencies'].map(colourAt)).size).toBe(3);
    await terminal.press('f', /Copyright The Shop[^]*import dagger/);
    await terminal.press('f', '▸ licence header');

    await terminal.press('/inject(screen1 \r', /inject\(Screen1 target\)[^]*▸ \d+ more lines like these, added/);
    const here = position(terminal);
    await terminal.press('/Screen37 target\r', /inject\(Screen37 target\)[^]*Found/);
    await terminal.press('/Screen37\r', /Found "Screen37"/);
    await terminal.press('\t', new RegExp(`^(?!${here} of)\\d+ of [^]*Screen37`));
    await terminal.press('/no (such text\r', 'No step has "no (such text"');
  });
});

test('a warning is a step, whose file can be edited, and which is not asked again', async () => {
  const { open, files, willReplace } = reviewOf('core/set-bindings');
  const first = await open();
  await goTo(first, /^\d+ of \d+ {2}warning/);
  const [, path, code] = /^(\S+\.java):\d+:\d+: warning (DM\d+)/m.exec(first.screen)!;
  willReplace(/$/, '// looked at\n');
  await first.press('e', 'Your edit is kept');
  await step(first, 'y');
  await first.finish('q');

  const second = await open();
  expect(second.screen).toMatch(new RegExp(`${code}.* seen`));
  expect(await writeAll(second)).toBe(0);
  expect(files()[path]).toContain('// looked at');
});

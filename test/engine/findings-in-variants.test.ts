import { expect, test } from 'vitest';
import { analyse, check, plan } from '../../cli/driver/index.js';
import { folderWith, javaProject } from './project.js';

const build = `apply plugin: 'com.android.application'
dependencies { compile 'com.squareup.dagger:dagger:1.2.5' }`;

/** An app whose build types each give the main code a list of modules. */
function varied(debug: string, release: string, classes: Record<string, string>) {
  const list = (modules: string) =>
    `package app; class Modules { static Object[] list() { return new Object[] {${modules}}; } }`;
  const Main = `class Main { @Inject String name;
    public static void main(String[] args) { ObjectGraph.create(Modules.list()).inject(new Main()); } }`;
  return analyse(
    folderWith({
      ...javaProject({ Main, ...classes }),
      'build.gradle': build,
      'src/debug/java/app/Modules.java': list(debug),
      'src/release/java/app/Modules.java': list(release),
    }),
  );
}

const messages = (findings) => findings.map(({ code, message }) => `${code} ${message}`);
const Whole = '@Module(injects = Main.class) class Whole { @Provides String name() { return ""; } }';
const Half = '@Module(injects = Main.class, complete = false) class Half {}';

test('a finding names its variants, unless it holds for all', async () => {
  const blocked = (debug: string, release: string) => varied(debug, release, { Whole }).then(plan);
  const outside = 'new Whole(), new lib.Net()';
  expect(messages((await blocked(outside, 'new Whole()')).findings)).toEqual([
    'DM102 the module lib.Net is not in the tree (only in variant debug)',
  ]);
  expect(messages((await blocked(outside, outside)).findings)).toEqual(['DM102 the module lib.Net is not in the tree']);
});

test("so do the planner's findings and those of check", async () => {
  const analysis = await varied('new Whole()', 'new Half()', { Whole, Half });
  const named = /needs String, which create\(Half\) does not provide.* \(only in variant release\)$/;
  expect(messages(plan(analysis).findings)).toEqual([expect.stringMatching(named)]);
  expect(messages(check(analysis))).toEqual([expect.stringMatching(named)]);
});

test('classes of one simple name are told apart by as much as it takes', async () => {
  const screen = (name: string) => `class ${name} { @Inject Presenter presenter; interface Presenter {}
    @dagger.Module(injects = ${name}.class, complete = false) static class Wiring {}
    public void open() { ObjectGraph.create(new Wiring(), new a.Net()).inject(this); } }`;
  const net = (name: string) => `package ${name}; @dagger.Module(library = true) public class Net {}`;
  const files = {
    ...javaProject({ Home: screen('Home'), Inbox: screen('Inbox') }),
    'src/main/java/a/Net.java': net('a'),
    'src/main/java/b/Net.java': net('b'),
  };
  expect(plan(await analyse(folderWith(files))).findings.map(({ message }) => message)).toEqual([
    expect.stringMatching(
      /^Home needs Home.Presenter, which create\((Home.Wiring, a.Net|a.Net, Home.Wiring)\) does not/,
    ),
    expect.stringMatching(
      /^Inbox needs Inbox.Presenter, which create\((Inbox.Wiring, a.Net|a.Net, Inbox.Wiring)\) does not/,
    ),
  ]);
});

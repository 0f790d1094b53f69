import { expect, test } from 'vitest';
import { analyse, check } from '../../cli/driver/index.js';
import { fixtureFiles, folderWith, javaProject, listed } from './project.js';

async function findingsOf(files) {
  return check(await analyse(folderWith(files)));
}

const main = (statements: string) => `class Main { public static void main(String[] args) { ${statements} } }`;
const screen = 'class Screen { @Inject String title; }';

test('sound wiring has no findings', async () => {
  expect(await findingsOf(fixtureFiles('core/child-graph'))).toEqual([]);
});

test('a class in no injects list, with the module to add it to', async () => {
  const findings = await findingsOf(
    javaProject({
      Main: main('ObjectGraph.create(new AppModule()).inject(new Screen());'),
      Screen: screen,
      AppModule: '@Module(library = true) class AppModule { @Provides String title() { return ""; } }',
    }),
  );
  expect(findings.find(({ code }) => code === 'DM401')).toMatchObject({
    message: 'No inject registered for Screen in create(AppModule)',
    remedy: expect.stringContaining('Add Screen.class to injects in AppModule'),
  });
});

test('a missing binding, with the path to it', async () => {
  const findings = await findingsOf(
    javaProject({
      Main: main('ObjectGraph.create(new AppModule()).inject(new Screen());'),
      Screen: screen,
      AppModule: `@Module(injects = Screen.class, complete = false)
        class AppModule { @Provides String title(Integer count) { return ""; } }`,
    }),
  );
  const missing = findings.find(({ code }) => code === 'DM402');
  expect(missing?.trail.map(({ note }) => note)).toEqual(['count needs Integer', 'title needs String']);
});

test('a duplicate binding, with both providers', async () => {
  const module = (name: string) => `@Module(library = true) class ${name} { @Provides String title() { return ""; } }`;
  const findings = await findingsOf(
    javaProject({ Main: main('ObjectGraph.create(new A(), new B());'), A: module('A'), B: module('B') }),
  );
  const duplicate = findings.find(({ code }) => code === 'DM105');
  expect(duplicate?.message).toContain('String is provided twice');
  expect(duplicate?.trail.map(({ location }) => location?.path.at(-6))).toEqual(['A', 'B']);
});

test('a stale entry, and a module that is never installed', async () => {
  const findings = await findingsOf(
    javaProject({
      Main: main('ObjectGraph.create(new AppModule());'),
      Screen: screen,
      AppModule: '@Module(injects = Screen.class) class AppModule { @Provides String title() { return ""; } }',
      Idle: '@Module class Idle {}',
    }),
  );
  expect(listed(findings)).toEqual(['DM403 AppModule.java:3', 'DM404 Idle.java:3']);
});

test('what would block the migration', async () => {
  expect(listed(await findingsOf(fixtureFiles('blocked/cycle')))).toContain('DM201 Hen.java:6');
});

import { expect, test } from 'vitest';
import { fitted } from '../../engine/plan/subjects/name-words.js';
import { javaProject, migrate } from './project.js';

const child = (name: string) => `@Module(addsTo = AppModule.class, injects = ${name}.class)
  class ${name} { @Provides @Singleton ${name} own() { return this; } }`;
const app = { AppModule: '@Module class AppModule {}' };
const main = (...lines: string[]) =>
  `class Main { public static void main(String[] args) { ObjectGraph root = ObjectGraph.create(new AppModule()); ${lines.join(' ')} } }`;

async function namesOf(classes: Record<string, string>, kind: string) {
  const { names, errors } = await migrate(javaProject(classes));
  expect(errors).toEqual([]);
  return names.filter((each) => each.kind === kind).map(({ name }) => name);
}

function siblings(...modules: string[]) {
  return {
    ...app,
    ...Object.fromEntries(modules.map((name) => [name, child(name)])),
    Main: main(...modules.map((name) => `root.plus(new ${name}()).get(${name}.class);`)),
  };
}

test.each([
  [
    ['InboxActivityModule', 'SentActivityModule', 'SyncServiceModule'],
    ['ActivityScope', 'SyncServiceScope'],
  ],
  [
    ['CartModule', 'SyncModule'],
    ['CartScope', 'SyncScope'],
  ],
  [['CartModule', 'SyncModule', 'UserModule'], ['SubcomponentScope']],
])('the siblings %j have the scopes %j', async (modules, scopes) => {
  expect((await namesOf(siblings(...modules), 'scope')).sort()).toEqual(scopes);
});

test('a child and its own child never share a scope', async () => {
  const classes = {
    ...siblings('OuterScreenModule', 'InnerScreenModule'),
    Main: main('root.plus(new OuterScreenModule()).plus(new InnerScreenModule()).get(InnerScreenModule.class);'),
  };
  expect(await namesOf(classes, 'scope')).toEqual(['OuterScreenScope', 'InnerScreenScope']);
});

test('a mix of shared modules is named after the class that supplies it', async () => {
  const screen = (name: string, modules: string) =>
    `class ${name} { ObjectGraph graph = ObjectGraph.create(${modules}); }`;
  const classes = {
    ...Object.fromEntries(['Net', 'Disk', 'Log'].map((name) => [`${name}Module`, `@Module class ${name}Module {}`])),
    Inbox: screen('Inbox', 'new NetModule(), new DiskModule()'),
    Drafts: screen('Drafts', 'new DiskModule(), new LogModule()'),
    Search: screen('Search', 'new NetModule(), new LogModule()'),
  };
  expect((await namesOf(classes, 'component')).sort()).toEqual([
    'DraftsComponent',
    'InboxComponent',
    'SearchComponent',
  ]);
});

test('a long name loses words from its middle', () => {
  const [first, ...others] = fitted('SeasonsEpisodePosterImageGalleryAdapterListenerTest', 'Component');
  expect(first).toBe('SeasonsEpisodePosterImageListenerTestComponent');
  expect(others.filter(({ length }) => length > 50)).toEqual([]);
  expect(fitted('x'.repeat(60), 'Scope').map(({ length }) => length)).toEqual([50]);
});

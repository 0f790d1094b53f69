// A key with a part that only a library knows is matched where the tree shows enough, and is never called missing.
import { expect, test } from 'vitest';
import { javaProject, listed, migrate } from './project.js';

function main(graph = 'ObjectGraph.create(new AppModule())') {
  return `class Main { public static void main(String[] args) { ${graph}.inject(new Page()); } }`;
}

function app(page: string, providers: string, imports = '') {
  return {
    Main: main(),
    Page: page,
    AppModule: `${imports} @Module(injects = Page.class) class AppModule { ${providers} }`,
  };
}

function gives(key: string, name = 'give') {
  return `@Provides ${key} ${name}() { return make(); }`;
}

async function expectInjected(classes) {
  const { findings, after } = await migrate(javaProject(classes));
  expect(listed(findings).filter((each) => /^DM(1|301)/.test(each))).toEqual([]);
  const text = Object.values(after).join('\n');
  expect(text).toMatch(/void inject\(Page /);
  return after;
}

async function expectBlocked(classes, place = 'Page.java:3') {
  const { errors, findings } = await migrate(javaProject(classes));
  expect(errors).toEqual([`DM109 ${place}`]);
  expect(listed(findings).join()).not.toContain('DM301');
}

const named = '@Named("n")';

test.each([
  [
    'one of several wildcards',
    app(`import a.*; import b.*; class Page { @Inject ${named} Client c; }`, gives(`${named} b.Client`)),
  ],
  [
    'wildcards on both sides',
    app(
      `import a.*; import b.*; class Page { @Inject ${named} List<Client> c; }`,
      gives(`${named} List<Client>`),
      'import b.*; import c.*;',
    ),
  ],
  [
    'a class of the same package',
    app(`import a.*; class Page { @Inject ${named} Client c; }`, gives(`${named} Client`)),
  ],
  [
    'a static wildcard',
    app(`import static a.Outer.*; class Page { @Inject ${named} Client c; }`, gives(`${named} a.Outer.Client`)),
  ],
  [
    'a class inherited from a library',
    app(`class Page extends a.Button { @Inject ${named} Listener l; }`, gives(`${named} a.View.Listener`)),
  ],
  [
    'an inherited class named through its heir',
    app(`class Page extends a.Button { @Inject ${named} Page.Listener l; }`, gives(`${named} a.View.Listener`)),
  ],
  [
    'a class inherited from the JDK',
    app('class Page extends HashMap<Page, Page> { @Inject Entry<Page, Page> e; }', gives('Map.Entry<Page, Page>')),
  ],
  [
    'one library constant',
    app('import static a.Keys.URL; class Page { @Inject @Named(URL) String s; }', gives('@Named(a.Keys.URL) String')),
  ],
  [
    'an inherited library constant',
    app('class Page extends a.Keys { @Inject @Named(URL) String s; }', gives('@Named(a.Keys.URL) String')),
  ],
  [
    'a constant from one of several wildcards',
    app(
      'import static a.Keys.*; import static b.Other.*; class Page { @Inject @Named(URL) String s; }',
      gives('@Named(a.Keys.URL) String'),
    ),
  ],
  [
    'a constant inherited through a library',
    app('class Page extends a.Activity { @Inject @Named(URL) String s; }', gives('@Named(a.Context.URL) String')),
  ],
  ['a library annotation that no request has', app('class Page { @Inject String s; }', gives('@a.Timed String'))],
  [
    'a library qualifier named like a scope',
    app(
      'class Page { @Inject @a.AppScope String s; @Inject String t; }',
      gives('@a.AppScope String') + gives('String', 'plain'),
    ),
  ],
])('%s', async (_, classes) => {
  await expectInjected(classes);
});

const child = 'ObjectGraph.create(new AppModule()).plus(new PageModule())';

test('different library constants with their own providers and requests are different keys', async () => {
  await expectInjected({
    Main: main(child),
    Page: 'class Page { @Inject @Named(a.K.A) String a; @Inject @Named(a.K.B) String b; @Inject @Named("c") String c; }',
    AppModule: `@Module class AppModule { ${gives('@Named(a.K.A) String')} }`,
    PageModule: `@Module(injects = Page.class) class PageModule { ${gives('@Named(a.K.B) String')} ${gives('@Named("c") String', 'c')} }`,
  });
});

test('a class from wildcard imports is written out with those imports', async () => {
  const after = await expectInjected({
    Main: main(child),
    Page: 'import a.*; import b.*; class Page { @Inject Client c; @Inject Integer n; }',
    AppModule: `import a.*; import b.*; @Module(injects = Integer.class) class AppModule { ${gives('Client')} ${gives('Integer', 'n')} }`,
    PageModule: `@Module(injects = Page.class) class PageModule { ${gives('Integer')} }`,
  });
  const written = Object.values(after)
    .map(String)
    .find((text) => text.includes('Client client();'));
  expect(written).toMatch(/import a\.\*;\s+import b\.\*;/);
});

test('a value against a library constant blocks until both are written the same way', async () => {
  const asking = (value: string) =>
    app(`class Page { @Inject @Named(${value}) String s; }`, gives('@Named(a.Keys.URL) String'));
  await expectBlocked(asking('"url"'));
  await expectInjected(asking('a.Keys.URL'));
});

test('a possible override blocks until the constant is written out', async () => {
  const overriding = (value: string) => ({
    ...app(`class Page { @Inject @Named(${value}) String s; }`, gives(`@Named(${value}) String`)),
    Main: main('ObjectGraph.create(new AppModule(), new FakeModule())'),
    FakeModule: `@Module(overrides = true) class FakeModule { ${gives('@Named("url") String')} }`,
  });
  await expectBlocked(overriding('a.Keys.URL'));
  await expectInjected(overriding('"url"'));
  await expectInjected(overriding('"other"'));
});

test('a class that two providers may give blocks until it is imported by name', async () => {
  const providers = gives(`${named} a.View.Listener`) + gives(`${named} a.Dialog.Listener`, 'other');
  const page = `class Page extends a.Button { @Inject ${named} Listener l; }`;
  await expectBlocked(app(page, providers));
  await expectInjected(app(`import a.View.Listener; ${page}`, providers));
});

test('a class that may inherit @Inject fields from a library blocks until it has an @Inject constructor', async () => {
  const withHelper = (Helper: string) => ({ ...app('class Page { @Inject Helper helper; }', ''), Helper });
  await expectBlocked(withHelper('class Helper extends a.Base {}'));
  await expectInjected(withHelper('class Helper extends a.Base { @Inject Helper() {} }'));
});

test('a provider in an override does not show that Dagger cannot build a library class', async () => {
  await expectBlocked({
    ...app('class Page { @Inject a.Clock clock; }', ''),
    FakeModule: `@Module(overrides = true) class FakeModule { ${gives('a.Clock')} }`,
  });
});

test.each([
  ['"b"', '"a"'],
  ['a.K.PREFIX + ".b"', 'a.K.PREFIX + ".a"'],
])('@Named(%s) is certainly not @Named(%s)', async (asked, given) => {
  const classes = app(`class Page { @Inject @Named(${asked}) String s; }`, gives(`@Named(${given}) String`));
  const { findings } = await migrate(javaProject(classes));
  expect(listed(findings).join()).toMatch(/^(?!.*DM109).*DM301/);
});

test('the finding names both spellings and the provider', async () => {
  const classes = app('class Page { @Inject @Named("url") String s; }', gives('@Named(a.Keys.URL) String'));
  const { findings } = await migrate(javaProject(classes));
  expect(findings.find(({ code }) => code === 'DM109').message).toContain(
    '@Named("url") String may or may not be @Named(Keys.URL) String, the key of AppModule.give()',
  );
});

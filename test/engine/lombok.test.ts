import { expect, it } from 'vitest';
import { javaProject, migrate } from './project.js';

const inject = 'onConstructor = @__(@Inject)';
const provideText = '@Provides String text() { return "s"; }';
const module = (body = provideText, head = '') =>
  `${head} @Module(injects = Page.class, library = true) class AppModule { ${body} }`;
const main = (given = 'new AppModule()') =>
  `class Main { Page run() { return ObjectGraph.create(${given}).get(Page.class); } }`;

async function run(classes, options = {}) {
  const defaults = { Page: 'class Page { @Inject String text; }', AppModule: module(), Main: main() };
  const { errors, after } = await migrate(javaProject({ ...defaults, ...classes }), options);
  const textOf = (name) => String(after[`src/main/java/app/${name}.java`]).replace(/\s+/g, ' ');
  return { errors, textOf };
}

it.each([
  `@lombok.RequiredArgsConstructor(${inject}) class Page { final String text; Long unset; final Byte set = 1; }`,
  '@lombok.RequiredArgsConstructor(onConstructor_ = {@Inject}) class Page { @lombok.NonNull String text; }',
  `@lombok.AllArgsConstructor(${inject}) class Page { String text; static Long shared; }`,
  `@lombok.Value @lombok.RequiredArgsConstructor(${inject}) class Page { String text; Long set = 1L; }`,
])('asks for just the parameters of %s', async (Page) => {
  const { errors, textOf } = await run({ Page });
  expect(errors).toEqual([]);
  expect(textOf('Page')).toContain(Page);
  expect(textOf('AppComponent')).toContain('Page page();');
});

it.each([
  ['@lombok.RequiredArgsConstructor', 'new AppModule("s")'],
  ['@lombok.Data', 'new AppModule("s")'],
  ['@lombok.AllArgsConstructor(staticName = "of")', 'AppModule.of("s")'],
  ['@lombok.Value(staticConstructor = "of")', 'AppModule.of("s")'],
])('passes on a module with %s', async (head, given) => {
  const AppModule = module('private final String text; @Provides String text() { return text; }', head);
  const { errors, textOf } = await run({ AppModule, Main: main(given) });
  expect(errors).toEqual([]);
  expect(textOf('Main')).toContain(`.appModule(${given})`);
});

it.each([
  ['@lombok.RequiredArgsConstructor', '', false],
  ['@lombok.Data', '', true],
  ['@lombok.RequiredArgsConstructor', '@lombok.NonNull', true],
])('with idioms, removes of %s %s no more than the constructor', async (head, mark, stays) => {
  const AppModule = module(`${mark} private final String text; @Provides String text() { return text; }`, head);
  const { errors, textOf } = await run({ AppModule, Main: main('new AppModule("s")') }, { idioms: true });
  expect(errors).toEqual([]);
  expect(textOf('AppModule').includes(head)).toBe(stays);
});

it.each([false, true])('takes a getter with @Provides for a provider, with idioms %s', async (idioms) => {
  const body = '@lombok.Getter(onMethod = @__(@Provides)) private final String text;';
  const AppModule = module(body, '@lombok.RequiredArgsConstructor');
  const { errors, textOf } = await run({ AppModule, Main: main('new AppModule("s")') }, { idioms });
  expect(errors).toEqual([]);
  expect(textOf('AppModule')).toContain(body);
  expect(textOf('Main')).toContain('.appModule(new AppModule("s"))');
});

it('follows a graph through a constructor', async () => {
  const { errors, textOf } = await run({
    Holder: '@lombok.Value class Holder { ObjectGraph graph; }',
    Main: 'class Main { Page run() { return new Holder(ObjectGraph.create(new AppModule())).getGraph().get(Page.class); } }',
  });
  expect(errors).toEqual([]);
  expect(textOf('Main')).toContain('.getGraph().page()');
});

it.each([
  ['@lombok.NoArgsConstructor', '', 'class Page { @Inject String text; @Inject public Page() {} }'],
  ['@lombok.Data', '', '@lombok.Data class Page { @Inject String text; @Inject public Page() {} }'],
  [
    '@lombok.NoArgsConstructor(force = true, access = lombok.AccessLevel.PACKAGE)',
    'final int size;',
    'class Page { @Inject String text; final int size; @Inject Page() { this.size = 0; } }',
  ],
])('writes out the constructor of %s to give it @Inject', async (head, more, expected) => {
  const { errors, textOf } = await run({ Page: `${head} class Page { @Inject String text; ${more} }` });
  expect(errors).toEqual([]);
  expect(textOf('Page').split('javax.inject.*; ')[1].trim()).toBe(expected);
});

it('writes out a constructor that may be given null', async () => {
  const { errors, textOf } = await run({
    Page: `@lombok.RequiredArgsConstructor(${inject}) class Page { @Named("a") final String text; }`,
    AppModule: module('@Provides @Named("a") String text() { return null; }'),
  });
  expect(errors).toEqual([]);
  expect(textOf('Page')).toContain('@Inject public Page(@Named("a") @Nullable String text) { this.text = text; }');
  expect(textOf('Page')).not.toContain('lombok');
});

it('blocks where lombok.config decides the key, until the class has a provider', async () => {
  const Page = `@lombok.RequiredArgsConstructor(${inject}) class Page { @Named("a") final String text; }`;
  const both = `${provideText} @Provides @Named("a") String a() { return "a"; }`;
  expect((await run({ Page, AppModule: module(both) })).errors.join()).toContain('DM109');
  const provider = '@Provides Page page(@Named("a") String text) { return new Page(text); }';
  expect((await run({ Page, AppModule: module(both + provider) })).errors).toEqual([]);
});

it('blocks where the new code cannot see a constructor of Lombok, until its access is lifted', async () => {
  const hidden = (access: string) => ({
    'src/main/java/lib/LoudModule.java': `package lib; @lombok.NoArgsConstructor${access} @dagger.Module(library = true)
      public class LoudModule { { System.out.println(); } }`,
    ...javaProject({
      Page: 'class Page { @Inject String text; }',
      AppModule: module(),
      Main: main('new AppModule(), lib.LoudModule.class'),
    }),
  });
  expect((await migrate(hidden('(access = lombok.AccessLevel.PACKAGE)'))).errors).toEqual(['DM208 LoudModule.java:2']);
  expect((await migrate(hidden(''))).status).toBe('ready');
});

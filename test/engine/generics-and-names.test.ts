import { describe, expect, test } from 'vitest';
import { javaProject, migrate } from './project.js';

/** A project that injects a `Page`, which is one of `classes`. */
function injecting(classes: Record<string, string>, providers = '') {
  return javaProject({
    AppModule: `@Module(injects = Page.class, library = true) class AppModule {
      @Provides String label() { return "a"; } ${providers} }`,
    Main: 'class Main { void run() { ObjectGraph.create(new AppModule()).inject(new Page()); } }',
    Page: 'class Page { @Inject String label; }',
    ...classes,
  });
}

async function migrated(files, name = 'AppComponent') {
  const { errors, after } = await migrate(files);
  expect(errors).toEqual([]);
  return after[`src/main/java/app/${name}.java`];
}

describe('the type arguments of a generic target', () => {
  const others = {
    View: 'interface View<P> {} interface Presenter<V> {} interface Plain {}',
    Home: 'class Home implements View<Start>, Plain {} class Start implements Presenter<Home> {} enum Mode implements Plain {}',
  };

  test.each([
    ['T', 'Object'],
    ['T extends List<? extends Number>', 'List<? extends Number>'],
    ['A extends B, B extends Number', 'Number, Number'],
    ['V extends Plain, P extends Presenter<V>', 'Plain, Presenter<Plain>'],
    ['T extends Number & Comparable<T>', 'Integer'],
    ['E extends Enum<E> & Plain', 'Mode'],
    ['V extends View<P>, P extends Presenter<V>', 'Home, Start'],
  ])('<%s> takes <%s>', async (parameters, args) => {
    const Page = `class Page<${parameters}> { @Inject String label; }`;
    expect(await migrated(injecting({ ...others, Page }))).toContain(`void injectPage(Page<${args}> target)`);
  });

  test('block at Java 7 where a class with a recursive bound has a generic subclass, until that changes', async () => {
    const at = (level, heir, bound = 'Comparable<T>') => {
      const files = injecting({ Page: `class Page<T extends ${bound}> { @Inject String s; } class ${heir} {}` });
      return { ...files, 'build.gradle': `${files['build.gradle']}sourceCompatibility = ${level}\n` };
    };
    const generic = 'Home<T extends Integer> extends Page<T>';
    expect((await migrate(at('1.7', generic))).errors).toEqual(['DM220 Page.java:3']);
    expect(await migrated(at('1.8', generic))).toContain('MembersInjector<Page<String>>');
    expect(await migrated(at('1.7', generic, 'Number'))).toContain('MembersInjector<Page<Number>>');
    expect(await migrated(at('1.7', 'Home extends Page<Long>'))).toContain(
      'abstract void injectPage(Page<Long> target);',
    );
  });

  test('are asked for where no class is known to meet the bounds', async () => {
    const page = (extra) =>
      injecting({ Page: `class Page<T extends Thread & Runnable> { @Inject String s; ${extra} }` });
    expect((await migrate(page(''))).errors).toEqual(['DM220 Page.java:3']);
    expect(await migrated(page('Page<Thread> example;'))).toContain('injectPage(Page<Thread> target)');
  });
});

test('a generic class that is asked for raw is bound under its raw key', async () => {
  const Page = 'class Page { @Inject Box box; } class Box<T extends Number> { @Inject Box() {} }';
  expect(await migrated(injecting({ Page }))).toContain('Box box(Box<Number> value);');
});

test('inject with a type argument keeps the type of its result', async () => {
  const Main = 'class Main { Object run() { return ObjectGraph.create(new AppModule()).<Object>inject(new Page()); } }';
  expect(await migrated(injecting({ Main }), 'Main')).toContain('.<Object>injectByClass(new Page())');
});

describe('a superclass that is extended raw', () => {
  const providers = '@Provides List<String> names() { return new ArrayList<>(); }';
  const page = (field, args = '', more = '') =>
    injecting(
      { Base: `class Base<T> { @Inject ${field}; }`, Page: `class Page extends Base${args} {}` },
      providers + more,
    );

  test('needs nothing where no field type is erased', async () => {
    expect(await migrated(page('String label'))).not.toContain('Aliases');
  });

  test('gets its field under the raw key', async () => {
    expect(await migrated(page('List<String> names'))).toContain('List list(List<String> value)');
  });

  test.each([
    ['Provider<String> label', ''],
    ['List<String> names', '@Provides List other() { return new ArrayList(); }'],
  ])('blocks where no raw key can serve %s, until it has arguments', async (field, more) => {
    expect((await migrate(page(field, '', more))).errors).toEqual(['DM221 Page.java:3']);
    expect(await migrated(page(field, '<Object>', more))).not.toContain('Aliases');
  });
});

describe('names that Dagger 2 generates', () => {
  test.each([
    ['Page_MembersInjector.java', (name) => ({ [name]: `class ${name} {}` }), 'Page_MembersInjector'],
    ['AppModule_LabelFactory.java', (name) => ({ [name]: `class ${name} {}` }), 'AppModule_LabelFactory'],
    ['Job.java', (name) => ({ Job: `class Job { @Inject Job() {} } class ${name} {}` }), 'Job_Factory'],
    ['Page.java', (name) => ({ Page: `class Page { @Inject String url; @Inject String ${name}; }` }), 'Url'],
    [
      'Job.java',
      (name) => ({
        Job: `class Job { static class Step { @Inject Step() {} } } class ${name} { @Inject ${name}() {} }`,
      }),
      'Job_Step',
    ],
  ])('block in %s, until one is renamed', async (file, classes, name) => {
    expect((await migrate(injecting(classes(name)))).errors).toEqual([`DM222 ${file}:3`]);
    expect(await migrated(injecting(classes('Other')))).toContain('inject(Page target)');
  });
});

test('a superclass in a package of the platform blocks, until its fields lose @Inject', async () => {
  const files = (annotation) => ({
    ...injecting({ Page: 'class Page extends android.shop.Base { @Inject String label; }' }),
    'src/main/java/android/shop/Base.java': `package android.shop; public class Base { ${annotation} public String s; }`,
  });
  expect((await migrate(files('@javax.inject.Inject'))).errors).toEqual(['DM223 Page.java:3']);
  expect(await migrated(files(''))).toContain('inject(Page target)');
});

describe('import dagger.*', () => {
  const withPanel = (imports, body) => ({
    ...injecting({}),
    'src/main/java/app/Panel.java': `package app;\n${imports}\n${body}\n`,
  });

  test('becomes single imports in a module that names another Component', async () => {
    const module = '@Module class Panel { Component view; Lazy<String> label; }';
    const text = await migrated(withPanel('import dagger.*;\nimport java.awt.*;', module), 'Panel');
    expect(text).toContain('import dagger.Lazy;\nimport dagger.Module;\nimport java.awt.*;');
    expect(text).not.toContain('dagger.*');
  });

  test('stays where the name is imported by itself', async () => {
    const imports = 'import dagger.*;\nimport java.awt.*;\nimport java.awt.Component;';
    expect(await migrated(withPanel(imports, '@Module class Panel { Component view; }'), 'Panel')).toContain(imports);
  });

  test('blocks in a file that needs no other change, until it is spelled out', async () => {
    const panel = (name) =>
      withPanel(`import dagger.${name};\nimport java.awt.*;`, 'class Panel { Component view; Lazy<String> label; }');
    expect((await migrate(panel('*'))).errors).toEqual(['DM224 Panel.java:2']);
    expect(await migrated(panel('Lazy'), 'Panel')).toContain('import dagger.Lazy;');
  });
});

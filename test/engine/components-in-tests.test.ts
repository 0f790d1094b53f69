import { expect, test } from 'vitest';
import { javaProject, migrate } from './project.js';

const folder = 'src/test/java/app';
const shop = javaProject({
  ShopModule: '@Module(library = true) public class ShopModule { @Provides String name() { return "live"; } }',
});

function testClass(name, members = '', head = `public class ${name}`) {
  return `package app;
import dagger.*;
import javax.inject.Inject;
${head} {
  @Inject String name;
  ${members}

  public void setUp() {
    ObjectGraph.create(new Fakes()).inject(this);
  }

  @dagger.Module(injects = ${name}.class, includes = ShopModule.class, overrides = true)
  static class Fakes {
    @Provides String name() { return "fake"; }
  }
}
`;
}

async function migrated(tests, options = {}, project = shop) {
  const files = Object.entries(tests).map(([name, text]) => [`${folder}/${name}`, text]);
  const result = await migrate({ ...project, ...Object.fromEntries(files) }, options);
  expect(result.errors).toEqual([]);
  const added = result.changes.flatMap(({ newFiles }) => newFiles.map(({ path }) => path.replace(`${folder}/`, '')));
  return { ...result, added, text: String(result.after[`${folder}/${Object.keys(tests)[0]}`]) };
}

test('a test with a module of its own gets the component, and its call needs that change', async () => {
  const { added, text, changes, components } = await migrated({ 'TillTest.java': testClass('TillTest') });
  expect(added).toEqual([]);
  expect(text).toMatch(/@dagger\.Component\(modules = Fakes\.class\)\s+public interface Component \{/);
  expect(text).toContain('DaggerTillTest_Component.create().inject(this);');
  expect(components.map(({ paths }) => paths)).toEqual([[`${folder}/TillTest.java`]]);
  const adder = changes.find(({ title }) => title === 'Add TillTest.Component');
  expect(changes.find(({ kind }) => kind === 'graph-creation').needs).toContain(adder.id);
});

test('a test that uses the word Component keeps its meaning', async () => {
  const { text } = await migrated({
    'TillTest.java': testClass('TillTest', 'Component part;').replace(
      'dagger.*;',
      'dagger.*; import java.awt.Component;',
    ),
  });
  expect(text).toContain('public interface TillTestComponent {');
  expect(text).toContain('DaggerTillTest_TillTestComponent.create()');
});

test.each([
  ['the user has named it', {}, { names: { TillTestComponent: 'Till' } }, 'Till.java'],
  [
    'the test has a subclass',
    { 'Slow.java': 'package app; class Slow extends TillTest {}' },
    {},
    'TillTestComponent.java',
  ],
  [
    'the test is not public',
    { 'TillTest.java': testClass('TillTest', '', 'class TillTest') },
    {},
    'TillTestComponent.java',
  ],
])('the component has a file of its own if %s', async (_, others, options, file) => {
  const { added } = await migrated({ 'TillTest.java': testClass('TillTest'), ...others }, options);
  expect(added).toEqual([file]);
});

test('in Kotlin it is nested too, also behind a module that has no body', async () => {
  const { added, text } = await migrated(
    {
      'TillTest.kt': `package app
import dagger.Module
import dagger.ObjectGraph
import javax.inject.Inject

class TillTest {
    @Inject lateinit var name: String

    fun setUp() {
        ObjectGraph.create(Fakes(this)).inject(this)
    }

    @Module(injects = [TillTest::class], includes = [ShopModule::class])
    class Fakes(val test: TillTest)
}
`,
    },
    {},
    {
      ...shop,
      'build.gradle': `apply plugin: 'kotlin'\napply plugin: 'kotlin-kapt'\n${shop['build.gradle'].replace('annotationProcessor', 'kapt')}`,
    },
  );
  expect(added).toEqual([]);
  expect(text).toMatch(/class Fakes\(val test: TillTest\)\n\n {4}@dagger\.Component\(.*\n {4}interface Component \{/);
});

test('inside the test its classes have their simple names, unless another class could be meant', async () => {
  const members = `static class Helper { @Inject String name; }
  static class Builder { @Inject String name; }
  static class Twin { @Inject String name; static class Inner { static class Twin2 {} } }
  static class Twin2 { @Inject String name; }
  void fill(Object target) { ObjectGraph.create(new Fakes()).inject(target); }`;
  const listing = 'injects = {TillTest.class, TillTest.Helper.class, TillTest.Builder.class, TillTest.Twin2.class}';
  const { text } = await migrated({
    'TillTest.java': testClass('TillTest', members).replace('injects = TillTest.class', listing),
  });
  expect(text.match(/(?<=void inject\()\S+/g)).toEqual(['TillTest.Builder', 'Helper', 'TillTest', 'TillTest.Twin2']);
});

test('the component goes into the test also where a shared module in another package lists more', async () => {
  const shared = `package fakes;
@dagger.Module(injects = {String.class, Long.class}, complete = false) public class Shared {}`;
  const { added, text } = await migrated(
    {
      'TillTest.java': testClass('TillTest')
        .replace('new Fakes()', 'new fakes.Shared(), new Fakes()')
        .replace('static class', 'public $&'),
    },
    {},
    { ...shop, 'src/test/java/fakes/Shared.java': shared },
  );
  expect(added).toEqual([]);
  expect(text).toContain('public interface Component {');
});

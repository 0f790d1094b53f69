import { expect, test } from 'vitest';
import { javaProject, migrate } from './project.js';

const main = 'class Main { void run() { ObjectGraph.create(new AppModule()).inject(new Page()); } }';

test('the type of a field that is inherited from another package becomes visible to the heir', async () => {
  const { errors, after } = await migrate({
    ...javaProject({
      Main: main,
      AppModule: '@Module(injects = Page.class) class AppModule {}',
      Page: 'class Page extends base.Screen<String> { @Inject Page() {} }',
    }),
    'src/main/java/base/Screen.java': 'package base;\npublic class Screen<T> { @javax.inject.Inject Theme theme; }',
    'src/main/java/base/Theme.java': 'package base;\nclass Theme { @javax.inject.Inject Theme() {} }',
  });
  expect(errors).toEqual([]);
  expect(after['src/main/java/base/Theme.java']).toContain('public class Theme');
});

test.each([
  ['1.7', false],
  ['1.8', true],
])('at Java %s, whether a provider that feeds a MembersInjector becomes @Binds: %s', async (level, binds) => {
  const files = javaProject({
    Main: main,
    AppModule: '@Module(injects = Page.class) class AppModule { @Provides Runnable task(Task task) { return task; } }',
    Page: 'class Page { @Inject dagger.MembersInjector<Part> parts; }',
    Part: 'class Part { @Inject Runnable task; }',
    Task: 'class Task implements Runnable { @Inject Task() {} public void run() {} }',
  });
  const { errors, after } = await migrate({
    ...files,
    'build.gradle': `${files['build.gradle']}sourceCompatibility = ${level}\n`,
  });
  expect(errors).toEqual([]);
  expect(after['src/main/java/app/AppModule.java'].includes('@Binds')).toBe(binds);
});

test.each([
  ['has fields of its own', 'Chart', '@Provides'],
  ['has none', 'Table', '@Binds'],
  ['has none, beside one that has', 'Chart Table', undefined],
])('at Java 7, the raw key for a generic class that extends a raw one and %s', async (_, listed, annotation) => {
  const classes = listed.split(' ');
  const { errors, after } = await migrate(
    javaProject({
      Main: `class Main { void run(Object page) { ObjectGraph.create(new AppModule()).inject(page); } }`,
      AppModule: `@Module(injects = {${classes.map((name) => `${name}.class`)}}, library = true) class AppModule {
        @Provides List<String> menu() { return new ArrayList<>(); }
        @Provides Integer width() { return 80; }
      }`,
      Screen: 'class Screen<T> { @Inject List<String> menu; }',
      Chart: 'class Chart<T> extends Screen { @Inject Integer width; }',
      Table: 'class Table<T> extends Screen {}',
    }),
  );
  if (!annotation) return expect(errors).toEqual(['DM221 Table.java:3']);
  expect(after['src/main/java/app/AppComponent.java']).toMatch(new RegExp(`${annotation}\\s+(static )?List list\\(`));
});

// What --partial keeps of modules for which it finds no graph.
import { expect, test } from 'vitest';
import { javaProject, migrate } from './project.js';

const unknown = 'class Main { public static void main(String[] args) { ObjectGraph.create(lib.Plugins.all()); } }';
const classes = {
  Screen: 'class Screen { @Inject String word; }',
  Store: 'class Store { @Inject Store() {} }',
  Statics: 'class Statics { @Inject static String word; }',
  RootModule: '@Module(injects = Screen.class, includes = WordModule.class) class RootModule {}',
  WordModule: `@Module(injects = String.class, staticInjections = Statics.class)
    class WordModule { @Provides String word() { return ""; } }`,
  ShopModule: '@Module(injects = Store.class, addsTo = RootModule.class, overrides = true) class ShopModule {}',
  PlainModule: '@Module(library = true) class PlainModule { @Provides Number one() { return 1; } }',
};

const sketchesIn = (after) => Object.values<string>(after).filter((text) => text.includes('No graph was inferred'));
const prose = (text: string) => text.replaceAll('\n// ', ' ');

test('each gets a component from what it and its includes declare, with a TODO', async () => {
  const { status, after } = await migrate(javaProject({ ...classes, Main: unknown }), { partial: true });
  expect(status).toBe('partial');
  const [root, shop, ...others] = sketchesIn(after).map(prose);
  expect(others).toEqual([]);
  expect(root).toMatch(/TODO.*staticInjections for Statics.*\n@Singleton\n@Component\(modules = RootModule.class\)/);
  expect(root).toMatch(/void inject\(Screen target\);\s+String string\(\);\s+ShopComponent plus\(ShopModule module\);/);
  expect(shop).toMatch(
    /TODO.*addsTo = RootModule.class.*overrides = true.*\n@Subcomponent\(modules = ShopModule.class\)/,
  );
  expect(shop).toContain('Store store();');
});

test('a module of an inferred graph gets none, and modules that include each other are not forgotten', async () => {
  const { after } = await migrate(
    javaProject({
      ...classes,
      Main: unknown,
      Known:
        'class Known { public static void main(String[] a) { ObjectGraph.create(new RootModule()).inject(new Screen()); } }',
      ShopModule: '@Module(injects = Store.class, includes = PlainModule.class) class ShopModule {}',
      PlainModule: '@Module(includes = ShopModule.class) class PlainModule {}',
    }),
    { partial: true },
  );
  expect(sketchesIn(after)).toEqual([expect.stringMatching(/modules = ShopModule.class[^]*Store store\(\)/)]);
});

test('one in Kotlin is Kotlin', async () => {
  const { after } = await migrate(
    {
      ...javaProject({ Main: unknown, Screen: classes.Screen }),
      'src/main/java/app/RootModule.kt':
        'package app\nimport dagger.Module\n@Module(injects = [Screen::class])\nclass RootModule\n',
    },
    { partial: true },
  );
  expect(after['src/main/java/app/RootComponent.kt']).toMatch(/\[RootModule::class\][^]*fun inject\(target: Screen\)/);
});

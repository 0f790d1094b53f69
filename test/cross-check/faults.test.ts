// Puts faults into a right result by hand, and harmless edits too.
import { cpSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import {
  analyse,
  apply,
  crossCheck,
  crossCheckMigrated,
  CrossCheckSession,
  plan,
  render,
} from '../../cli/driver/index.js';
import {
  inScratch,
  makeScratch,
  readFiles,
  removeScratch,
  repository,
  writeFiles,
  type Files,
} from '../support/files.js';
import { lacks } from '../support/tools.js';
import { scopeTree } from './scope-tree.js';
import { shop, sources } from './shop.js';

const session = new CrossCheckSession();
const [migratedShop, migratedTree] = [makeScratch(), makeScratch()];

afterAll(async () => {
  await session.close();
  [migratedShop, migratedTree].forEach(removeScratch);
});

/** Without hooks, a base class that injects itself keeps a dispatch by class. */
async function migrate(dir: string, files: Files, { withHooks = false } = {}) {
  const analysis = await analyse(writeFiles(dir, files));
  const hooks = plan(analysis).changes.filter(({ kind }) => kind === 'injection-hooks' && !withHooks);
  apply(dir, render(analysis, plan(analysis, { declined: new Set(hooks.map(({ id }) => id)) }).changes));
}

type Edit = [className: string, from: string | RegExp, to: string];

function edit(folder: string, [className, from, to]: Edit) {
  const path = join(folder, `${className}.java`);
  const text = readFileSync(path, 'utf8');
  expect(text).toMatch(from);
  writeFileSync(path, text.replace(from, to));
}

function checkShop(change: (folder: string) => void) {
  return inScratch((dir) => {
    cpSync(migratedShop, dir, { recursive: true });
    change(join(dir, sources));
    return crossCheckMigrated(dir, { session });
  });
}

/** Each finding as its code, its file, the source line that it points at, and its message. */
function described({ findings }: Awaited<ReturnType<typeof checkShop>>) {
  return findings.map(
    ({ code, location, message }) =>
      `${code} ${basename(location?.path ?? '')} | ${location?.text.trim()} | ${message}`,
  );
}

const giftBranch = /\} else if \(type == GiftScreen.class\) \{\s+inject\(\(GiftScreen\) target\);\s+/;

const faults: { fault: string; edits: Edit[]; found: RegExp }[] = [
  {
    fault: 'a lost scope in a root',
    edits: [['ShopModule', '@Singleton Database', 'Database']],
    found:
      /^DM551 Catalog.java \| @Inject Database database; \| .*one object for each create\(ShopModule\) from ShopModule.provideDatabase\(\), and now gets a new object each time/,
  },
  {
    fault: 'a lost scope in a child',
    edits: [['ScreenModule', '@ScreenScope ', '']],
    found:
      /^DM551 Screen.java \| @Inject Cart cart; \| .*one object for each .*plus\(ScreenModule\) .*now gets a new object/,
  },
  {
    fault: 'a scope that promises nothing',
    edits: [['ShopModule', '@Singleton Database', '@dagger.Reusable Database']],
    found: /^DM551 .*now gets one object for each cache of @Reusable/,
  },
  {
    fault: 'a component that nothing creates',
    edits: [['ShopApp', /DaggerShopComponent[^;]*/, 'null']],
    found: /^DM552 ShopComponent.java .*no code creates it/,
  },
  {
    fault: 'a lost scope on a class',
    edits: [['Catalog', '@Singleton\n', '']],
    found: /^DM551 .*from new Catalog\(\), and now gets a new object/,
  },
  {
    fault: 'a scope that is new',
    edits: [['ShopModule', '@Provides Context', '@Provides @Singleton Context']],
    found:
      /^DM551 ShopModule.java .*the parameter context of ShopModule.provideDatabase\(\) got a new object each time/,
  },
  {
    fault: 'a lost entry',
    edits: [
      ['ScreenComponent', /.*void inject\(GiftScreen target\);/, ''],
      ['ScreenComponent', giftBranch, ''],
    ],
    found: /^DM552 ScreenComponent.java .*inject\(GiftScreen\) .* set 4 of its fields/,
  },
  {
    fault: 'a field that is no longer injected',
    edits: [['Catalog', '@Inject Database', 'Database']],
    found:
      /^DM551 Catalog.java \| Database database; \| Catalog.database got ShopModule.provideDatabase\(\), and is no longer injected/,
  },
  {
    fault: 'a swapped qualifier on a parameter',
    edits: [['ShopModule', '@Named("url") String url', '@Named("currency") String url']],
    found: /^DM551 .*got ShopModule.provideUrl\(\), and now gets ShopModule.provideCurrency\(\)/,
  },
  {
    fault: 'qualifiers swapped between providers',
    edits: [
      ['ShopModule', '"url") String provideUrl', '"currency") String provideUrl'],
      ['ShopModule', '"currency") String provideCurrency', '"url") String provideCurrency'],
    ],
    found:
      /^DM551 CartScreen.java .*CartScreen.currency got ShopModule.provideCurrency\(\), and now gets ShopModule.provideUrl\(\)/,
  },
  {
    fault: 'a lost element of a set',
    edits: [['ShopModule', '@IntoSet Integer provideFee', 'Integer provideFee']],
    found: /^DM551 CartScreen.java .*provideFee\(\) adds, and now gets one without/,
  },
  {
    fault: 'a static field with another key',
    edits: [['Prices', '"currency"', '"url"']],
    found: /^DM551 Prices.java \| static String currency; .*now gets ShopModule.provideUrl/,
  },
  {
    fault: 'a static injection that is never made',
    edits: [['ShopComponent', 'inject(new Prices.Statics());', '']],
    found: /^DM551 Prices.java .*no longer injected/,
  },
  {
    fault: 'a lost branch',
    edits: [['ScreenComponent', giftBranch, '']],
    found: /^DM553 ScreenComponent.java .*has no branch for GiftScreen/,
  },
  {
    fault: 'a lost branch behind a method reference',
    edits: [
      ['ScreenComponent', giftBranch, ''],
      ['Screen', /(\(\(ShopApp.*)\.injectByClass\(this\)/, 'java.util.Arrays.asList(this).forEach($1::injectByClass)'],
    ],
    found: /^DM553 ScreenComponent.java .*has no branch for GiftScreen/,
  },
  {
    fault: 'a lost branch for a class whose supertypes a library hides',
    edits: [
      ['ScreenComponent', giftBranch, ''],
      ['Screen', 'injectByClass(this)', 'injectByClass((android.content.Context) (Object) this)'],
    ],
    found: /^DM553 ScreenComponent.java .*has no branch for GiftScreen/,
  },
  {
    fault: 'a branch that casts to the superclass',
    edits: [['ScreenComponent', 'inject((GiftScreen) target)', 'inject((CartScreen) target)']],
    found: /^DM553 ScreenComponent.java .*the branch for GiftScreen in injectByClass\(\) calls inject\(CartScreen\)/,
  },
  {
    fault: 'a base class that injects only its own fields',
    edits: [
      ['ScreenComponent', /(.*)void inject\(GiftScreen target\);/, '$&\n$1void inject(Screen target);'],
      ['Screen', 'injectByClass(this)', 'inject(this)'],
    ],
    found: /^DM553 Screen.java .*an object of ListScreen gets here, and only the fields of Screen/,
  },
  {
    fault: 'code that Dagger 2 generates but that does not compile',
    edits: [['Catalog', '@Inject Database database;', '$& @Inject Database Database;']],
    found: /^DM554 Catalog.java .*injectDatabase.* is already defined/,
  },
  {
    fault: 'a missing binding',
    edits: [['ShopModule', '@Provides Context', 'Context']],
    found: /^DM554 ShopComponent.java .*Context cannot be provided/,
  },
  {
    fault: 'a static field left with @Inject',
    edits: [['Prices', 'static String', '@Inject static String']],
    found: /^DM554 Prices.java \| @Inject static String currency;/,
  },
  {
    fault: 'a call that does not compile',
    edits: [['ShopApp', 'graph.inject(this)', 'graph.inject(catalog)']],
    found: /^DM555 ShopApp.java \| graph.inject\(catalog\); \| no suitable method/,
  },
  {
    fault: 'a wrong call after an argument from a missing library',
    edits: [['ShopApp', '.build()', '.create()']],
    found: /^DM555 ShopApp.java \| .create\(\);/,
  },
  {
    fault: 'an error in a file that has not changed',
    edits: [['Prices', 'static String currency', 'private $&']],
    found: /^DM555 Receipt.java .*currency has private access/,
  },
  {
    fault: 'a method of a later Java than the project has',
    edits: [['ScreenModule', 'new Cart()', 'java.util.List.of(new Cart()).get(0)']],
    found: /^DM555 ScreenModule.java .*method of\(/,
  },
  {
    fault: 'main code that names a test',
    edits: [['ScreenModule', 'new Cart()', 'new FakeCart()']],
    found: /^DM555 ScreenModule.java .*FakeCart is in \S*test, which \S*main cannot see/,
  },
];

describe.skipIf(lacks(['javac'], 'the cross-check of faults'))('the cross-check', () => {
  beforeAll(() => migrate(migratedShop, shop));

  test('agrees with the result as it was written, and says what it compared and assumed', async () => {
    const checked = await checkShop(() => {});
    expect(checked).toMatchObject({ verdict: 'agree', entries: 5, bindings: 8, variants: ['main'], findings: [] });
    expect(checked.assumptions[0]?.subjects).toEqual(['create(ShopModule)', 'create(ShopModule).plus(ScreenModule)']);
  });

  test.each(faults)('catches $fault', async ({ edits, found }) => {
    const checked = await checkShop((folder) => edits.forEach((each) => edit(folder, each)));
    expect(described(checked)).toContainEqual(expect.stringMatching(found));
    expect(checked.verdict).toBe('differ');
  });

  test('follows components, scopes, providers and a dispatcher that were renamed by hand', async () => {
    const checked = await checkShop((folder) => {
      for (const [name, text] of Object.entries(readFiles(folder))) {
        const rename = (old: string) =>
          old
            .replace(/ShopComponent/g, 'Root')
            .replace(/ScreenScope/g, 'PerScreen')
            .replace(/provideUrl/g, 'url')
            .replace(/injectByClass/g, 'fill');
        writeFileSync(join(folder, name), rename(text));
        renameSync(join(folder, name), join(folder, rename(name)));
      }
    });
    expect(described(checked)).toEqual([]);
    expect(checked).toMatchObject({ verdict: 'agree', entries: 5 });
  });

  test('follows a dispatch that was rewritten by hand, or says that it cannot', async () => {
    const rewritten = (test: string) =>
      checkShop((folder) => edit(folder, ['ScreenComponent', 'type == CartScreen.class', test]));
    expect(described(await rewritten('CartScreen.class.equals(type)'))).toEqual([]);
    expect(described(await rewritten('target instanceof CartScreen'))).toEqual([
      expect.stringMatching(/^DM553 .*the branch for GiftScreen in injectByClass\(\) calls inject\(CartScreen\)/),
    ]);
    expect(described(await rewritten('type.getName().endsWith("CartScreen")'))).toEqual([
      expect.stringMatching(/^DM560 ScreenComponent.java .*endsWith.*cannot be followed/),
    ]);
  });

  test.each([
    {
      fault: 'is not overridden',
      from: /@Override\s+protected void injectFrom[^}]*\}/,
      found: /an object of GiftScreen gets here/,
    },
    { fault: 'injects nothing', from: 'component.inject(this);', found: /nothing calls .* for GiftScreen/ },
  ])('catches a hook that $fault', ({ from, found }) =>
    inScratch(async (dir) => {
      await migrate(dir, shop, { withHooks: true });
      expect(await crossCheckMigrated(dir, { session })).toMatchObject({ verdict: 'agree', entries: 5 });
      edit(join(dir, sources), ['GiftScreen', from, '']);
      const checked = await crossCheckMigrated(dir, { session });
      expect(checked.findings).toContainEqual(
        expect.objectContaining({ code: 'DM553', message: expect.stringMatching(found) }),
      );
    }),
  );

  test('cannot judge a call that only a missing library could answer', async () => {
    const checked = await checkShop((folder) => edit(folder, ['ShopApp', 'graph.injectStatics();', '$& warmUp();']));
    expect(described(checked)).toEqual([expect.stringMatching(/^DM560 ShopApp.java .*could have warmUp/)]);
    expect(checked.verdict).toBe('cannot-judge');
  });

  test('catches a singleton that the parent no longer shares with a dependent component', () =>
    inScratch(async (dir) => {
      await migrate(dir, readFiles(join(repository, 'fixtures/apps/child-rebinds-key/project')));
      edit(join(dir, 'src/main/java/app'), ['AppModule', '@Singleton ', '']);
      expect(described(await crossCheckMigrated(dir, { session }))).toEqual([
        expect.stringMatching(/^DM551 .*now gets a new object/),
      ]);
    }));

  test('catches a fault in one variant, and names it', () =>
    inScratch(async (dir) => {
      await migrate(dir, readFiles(join(repository, 'fixtures/apps/debug-overrides/project')));
      const [path] = Object.entries(readFiles(dir)).find(
        ([name, text]) => /debug\/.*Component/.test(name) && text.includes('Debug'),
      )!;
      edit(dir, [path.replace('.java', ''), /Debug\w+\.class/, 'Object.class']);
      const checked = await crossCheckMigrated(dir, { session });
      expect(checked.verdict).toBe('differ');
      expect(checked.findings.filter(({ message }) => !message.endsWith('(in debug)'))).toEqual([]);
    }));

  test('never takes comparing nothing for success', () =>
    inScratch(async (dir) => {
      const library = Object.entries(shop).filter(([path]) => /build.gradle|\/(Cart|ScreenModule).java/.test(path));
      writeFiles(dir, Object.fromEntries(library));
      edit(join(dir, sources), ['ScreenModule', /@Module\(.*/, '@Module(library = true)']);
      const analysis = await analyse(dir);
      const migration = plan(analysis);
      const checked = await crossCheck(analysis, migration, render(analysis, migration.changes), { session });
      expect(checked).toMatchObject({ verdict: 'cannot-judge', findings: [{ code: 'DM561' }] });
    }));

  test("leaves another framework's @Inject alone, in a project that has no Dagger", () =>
    inScratch(async (dir) => {
      await migrate(dir, {
        ...shop,
        'settings.gradle': "include 'web'\n",
        'build.gradle': `${shop['build.gradle']}dependencies { implementation project(':web') }\n`,
        [`${sources}/Site.java`]: 'package shop;\nclass Site { @javax.inject.Inject web.Page page; }\n',
        'web/build.gradle': "plugins { id 'java' }\n",
        'web/src/main/java/web/Page.java':
          'package web;\npublic class Page { @javax.inject.Inject private String title; }\n',
      });
      expect(await crossCheckMigrated(dir, { session })).toMatchObject({ verdict: 'agree' });
    }));

  test('sees the fields behind a generated subclass, and in entryPoints', () =>
    inScratch(async (dir) => {
      const path = `${sources}/ScreenModule.java`;
      await migrate(dir, {
        ...shop,
        [path]: shop[path]!.replace(/injects = \{.*\}/, 'entryPoints = ListScreen_.class'),
      });
      expect(await crossCheckMigrated(dir, { session })).toMatchObject({ verdict: 'agree' });
      edit(join(dir, sources), ['ScreenModule', '@ScreenScope ', '']);
      expect(described(await crossCheckMigrated(dir, { session }))).toEqual([
        expect.stringMatching(/^DM551 Screen.java/),
      ]);
    }));

  test('names a get that nothing calls among its assumptions, and what it could take', () =>
    inScratch(async (dir) => {
      await migrate(dir, {
        ...shop,
        [`${sources}/Lookup.java`]: `package shop;
          class Lookup {
            static final dagger.ObjectGraph graph = dagger.ObjectGraph.create(new Wiring());
            @dagger.Module(injects = Page.class) static class Wiring { @dagger.Provides Long size() { return 1L; } }
            static class Page { @javax.inject.Inject Long size; }
            static Page page() { return graph.inject(new Page()); }
            static <T> T resolve(Class<T> type) { return graph.get(type); }
          }`,
      });
      const { verdict, assumptions } = await crossCheckMigrated(dir, { session });
      const subjects = (words: string) => assumptions.find(({ text }) => text.includes(words))?.subjects;
      expect(verdict).toBe('agree');
      expect(subjects('never run')).toEqual([`${sources}/Lookup.java:7`]);
      expect(subjects('No call takes')).toContain('get(Lookup.Page.class) on create(Lookup.Wiring)');
    }));

  test('sees what Lombok writes, and points at the text that is there', () =>
    inScratch(async (dir) => {
      const folder = join(dir, sources);
      await migrate(dir, {
        ...shop,
        [`${sources}/Desk.java`]: `package shop;
          import dagger.*; import javax.inject.*; import lombok.*;
          class Desk {
            @RequiredArgsConstructor(onConstructor_ = @Inject) static class Page<T> { final Long size; }
            @AllArgsConstructor enum Side { LEFT(1); @Getter final int width; }
            @RequiredArgsConstructor(onConstructor = @__({@Inject}))
            static class Book {
              @Named("title") final String title;
              final Provider<Long> size;
              int read;
            }
            @dagger.Module(injects = Book.class) static class Wiring {
              @Provides @Singleton Long size() { return 1L; }
              @Provides @Named("title") String title() { return ""; }
            }
            @Getter @Setter private ObjectGraph graph;
            Book open() { setGraph(ObjectGraph.create(new Wiring())); return getGraph().get(Book.class); }
          }`,
      });
      const checked = await crossCheckMigrated(dir, { session });
      expect(checked).toMatchObject({ verdict: 'agree', entries: 6, bindings: 11 });
      expect(checked.assumptions.find(({ text }) => /Lombok/.test(text))?.subjects).toEqual([`${sources}/Desk.java`]);
      edit(folder, ['Desk', '@Singleton ', '']);
      edit(folder, ['Desk', '.book()', '.novel()']);
      expect(described(await crossCheckMigrated(dir, { session }))).toEqual([
        expect.stringMatching(/^DM555 Desk.java \| Book open\(\).*novel/),
        expect.stringMatching(
          /^DM551 Desk.java \| @RequiredArgsConstructor\(onConstructor = .*parameter size of new Desk.Book/,
        ),
      ]);
    }));

  test('reads a provider with two requests for a qualifier that has no default', () =>
    inScratch(async (dir) => {
      await migrate(dir, {
        ...shop,
        [`${sources}/Sizes.java`]: `package shop;
          import dagger.*;
          @dagger.Module(injects = String.class) class Sizes {
            @javax.inject.Qualifier @interface Axis { int value(); }
            @Provides @Axis(1) Long width() { return 1L; }
            @Provides @Axis(2) Long height() { return 2L; }
            @Provides String area(@Axis(1) Long width, @Axis(2) Long height) { return ""; }
            static String area = ObjectGraph.create(new Sizes()).get(String.class);
          }`,
      });
      expect(await crossCheckMigrated(dir, { session })).toMatchObject({ verdict: 'agree', bindings: 11 });
    }));

  test('takes the code that Dagger 2 generates for Java 7, with its casts', () =>
    inScratch(async (dir) => {
      await migrate(dir, {
        ...shop,
        'build.gradle': `${shop['build.gradle']}sourceCompatibility = 1.7\n`,
        [`${sources}/Boxes.java`]: `package shop;
          import dagger.*;
          @dagger.Module(injects = {Boxes.Box.class, Boxes.Bag.class}) class Boxes {
            static class Base { @javax.inject.Inject Long size; }
            static class Box<T extends Comparable<T>> extends Base {}
            static class Bag<T> { @javax.inject.Inject Long size; }
            @Provides Long size() { return 1L; }
            static Object box = ObjectGraph.create(new Boxes()).get(Box.class);
            static Object bag = ObjectGraph.create(new Boxes()).get(Bag.class);
          }`,
      });
      expect(described(await crossCheckMigrated(dir, { session }))).toEqual([]);
    }));

  test("runs none of the project's code", () =>
    inScratch(async (dir) => {
      const exit = 'static { System.exit(7); }\n  { System.exit(7); }\n';
      const path = `${sources}/ShopModule.java`;
      await migrate(dir, { ...shop, [path]: shop[path]!.replace('private final', `${exit}$&`) });
      expect(await crossCheckMigrated(dir, { session })).toMatchObject({ verdict: 'agree' });
    }));
});

const faultsInChains: typeof faults = [
  {
    fault: 'a key that is taken from the outermost ancestor in place of the nearest',
    edits: [['AncestorBindings', 'nearest(StringBindings.class)', 'outermost(StringBindings.class, null)']],
    found:
      /^DM551 .*got AlbumModule.title\(\), and now gets AppModule.title\(\), on create\(AppModule\).plus\(AlbumModule\).plus/,
  },
  {
    fault: 'a class that is injected by the nearest graph that lists it',
    edits: [['AlbumComponent', 'ancestors().outermost(PageViewBindings.class, this).', '']],
    found: /^DM551 PageView.java .*PageView.title got AppModule.title\(\), and now gets AlbumModule.title\(\)/,
  },
  {
    fault: 'a search that stops at the parent',
    edits: [['Components', /this.further = .*/, 'this.further = null;']],
    found: /^DM551 .*now gets an exception, as no ancestor offers/,
  },
  {
    fault: 'a search for the outermost that ends at the nearest',
    edits: [['Components', 'found = type.cast(each.parent)', 'return type.cast(each.parent)']],
    found: /^DM551 PageView.java /,
  },
  {
    fault: 'a singleton that is built again below the graph that has it',
    edits: [['AncestorBindings', 'return ancestor.history();', '']],
    found: /^DM551 TrackView.java .*one object for each \S+ from new History\(\), and now gets one object for each/,
  },
  {
    fault: 'a singleton of a chain that loses its scope',
    edits: [['AncestorBindings', '@Singleton static History', 'static History']],
    found: /^DM551 .*from new History\(\), and now gets a new object each time/,
  },
  {
    fault: 'an object that is built without its fields',
    edits: [['AncestorBindings', 'members.injectMembers(built);', '']],
    found: /^DM551 History.java .*History.player got AppModule.player\(\), and is no longer injected/,
  },
  {
    fault: 'a set without the part of the ancestors',
    edits: [['AncestorBindings', 'return ancestor.integerSet();', '']],
    found: /^DM551 .*with what AppModule.root\(\) adds, and now gets one without/,
  },
  {
    fault: 'a component that does not offer what it binds',
    edits: [['AlbumComponent', /,\s+StringBindings\b(?!\.)/, '']],
    found: /^DM551 .*got AlbumModule.title\(\), and now gets AppModule.title\(\)/,
  },
  {
    fault: 'an entry of an ancestor that is not passed on',
    edits: [['ShopComponent', /ancestors\(\).nearest\(Injector.*/, 'throw new IllegalArgumentException();']],
    found: /^DM552 ShopComponent.java .*inject\(HomeView\) on plus\(ShopModule\)/,
  },
  {
    fault: 'a typed call that passes the ancestors over',
    edits: [['Main', 'graph.injectByClass(view);', '((AlbumComponent) graph).inject((PageView) view);']],
    found: /^DM551 PageView.java .*PageView.title got .*, on create\(AppModule\).plus\(\w+\).plus\(AlbumModule\)$/,
  },
];

describe.skipIf(lacks(['javac'], 'the cross-check of chains'))('the cross-check of endless chains', () => {
  beforeAll(() => migrate(migratedTree, scopeTree));
  const checkTree = (edits: readonly Edit[]) =>
    inScratch((dir) => {
      cpSync(migratedTree, dir, { recursive: true });
      for (const each of edits) edit(join(dir, 'src/main/java/app'), each);
      return crossCheckMigrated(dir, { session });
    });

  test('agrees with the result as it was written, and says on how many paths', async () => {
    const checked = await checkTree([]);
    expect(checked).toMatchObject({ verdict: 'agree', entries: 4, findings: [] });
    expect(checked.assumptions.find(({ text }) => text.includes('paths'))?.subjects).toEqual(
      ['Album', 'Shop', 'Track'].map((name) => expect.stringMatching(`^plus\\(${name}Module\\) on \\d+$`)),
    );
  });

  test.each(faultsInChains)('catches $fault', async ({ edits, found }) => {
    const checked = await checkTree(edits);
    expect(described(checked)).toContainEqual(expect.stringMatching(found));
    expect(checked.verdict).toBe('differ');
  });
});

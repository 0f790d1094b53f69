import { describe, expect, test } from 'vitest';
import { analyse, explain, explainChange, explainGraph, plan, suppliers } from '../../cli/driver/index.js';
import { explanationLines } from '../../cli/print/explanation-lines.js';
import { plainStyle } from '../../cli/terminal/output.js';
import { folderWith, javaProject } from './project.js';

const planned = async (classes: Record<string, string>, options = {}) =>
  plan(await analyse(folderWith(javaProject(classes))), options);

const textOf = (...explanations) =>
  explanations.flatMap((each) => explanationLines(each, plainStyle, { most: 20 })).join('\n');

const shop = {
  App: `class App {
    static final ObjectGraph graph = ObjectGraph.create(new AppModule());
    static ObjectGraph extend(List<Object> modules) { return graph.plus(modules.toArray()); }
    public static void main(String[] args) { new Cart().open(); new Login().open(); } }`,
  AppModule: `@Module(library = true) class AppModule {
    @Provides @Singleton Clock clock() { return new Clock(); }
    @Provides String title() { return "shop"; } }`,
  Clock: 'class Clock {}',
  Screen: `abstract class Screen {
    @Inject Clock clock;
    abstract List<Object> modules();
    void open() { App.extend(modules()).inject(this); } }`,
  Cart: `class Cart extends Screen {
    @Inject dagger.Lazy<Basket> basket; @Inject String title;
    List<Object> modules() { return Arrays.<Object>asList(new CartModule()); } }`,
  CartModule: '@Module(injects = Cart.class, addsTo = AppModule.class) class CartModule {}',
  Basket: '@Singleton class Basket { @Inject Basket(Clock clock) {} }',
  Login: `class Login extends Screen {
    @Inject String title;
    List<Object> modules() { return Arrays.<Object>asList(new LoginModule()); } }`,
  LoginModule: `@Module(injects = Login.class, addsTo = AppModule.class) class LoginModule {
    @Provides String title() { return "login"; } }`,
};

describe('explain', () => {
  test('a class: its graph, and the provider of each field, inherited ones too', async () => {
    const migration = await planned(shop);
    const text = textOf(...explain(migration, 'app.Cart'));
    expect(text).toContain('by CartModule, in CartComponent  CartModule.java:3');
    expect(text).toContain('inject() in Screen.open(), on CartComponent  Screen.java:6');
    expect(text).toContain('Lazy<Basket> basket comes from the constructor of Basket, one in each CartComponent');
    expect(text).toContain('String title comes from AppModule.title()  AppModule.java:5');
    expect(text).toContain('Clock clock comes from AppModule.clock(), one in each AppComponent');
    expect(textOf(...explain(migration, 'Login'))).toContain('String title comes from LoginModule.title()');
  });

  test("a singleton with all who share it, and a library's class with each of its providers", async () => {
    const migration = await planned(shop);
    expect(textOf(...explain(migration, 'Clock'))).toMatch(
      /one instance in each AppComponent, shared by\n.*Screen\.clock .*\n.*the parameter clock of Basket/,
    );
    expect(textOf(...explain(migration, 'String'))).toMatch(
      /AppModule\.title\(\), in AppComponent.*\n.*LoginModule\.title\(\), in LoginComponent/,
    );
    expect(explain(migration, 'Nobody')).toEqual([]);
  });

  test('a singleton that two children each build, with those who share each instance', async () => {
    const Login = shop.Login.replace('@Inject String title;', '@Inject Basket own;');
    expect(textOf(...explain(await planned({ ...shop, Login }), 'Basket'))).toMatch(
      /in each CartComponent, shared by\n.*Cart\.basket .*\n.*in each LoginComponent, shared by\n.*Login\.own/,
    );
  });

  test('a module, and a component or scope by its new name', async () => {
    const migration = await planned(shop, { names: { CartComponent: 'Trolley' } });
    expect(textOf(...explain(migration, 'LoginModule'))).toMatch(
      /Installed in\n.*LoginComponent, given to plus\(\)\nSupplied by\n {2}- Login {2}Login\.java:5[^]*Reduce @Module/,
    );
    expect(explain(migration, 'CartComponent')).toEqual([]);
    const scope = migration.names.find(({ kind }) => kind === 'scope')!.name;
    expect(textOf(...explain(migration, 'Trolley'))).toMatch(new RegExp(`@${scope}, because.*\\n {4}- Basket `));
    expect(textOf(...explain(migration, `@${scope}`))).toMatch(/in each Trolley[^]*- Basket {2}Basket\.java:3/);
  });

  test('one change, also of a copy of the migration', async () => {
    const migration = { ...(await planned(shop)) };
    const reason = (id: string) =>
      textOf(
        explainChange(
          migration,
          migration.changes.find((each) => each.id === id)!,
        ),
      );
    expect(reason('components:LoginComponent').split('\n')).toEqual([
      'LoginComponent is a component that depends on AppComponent.',
      'Replaces',
      '  - plus(LoginModule) in App.extend()  App.java:5',
      'Modules come from',
      '  - Login  Login.java:5',
      'Not a subcomponent',
      '  - Because LoginModule binds String again.',
      'Scopes',
      '  - None, because it owns no singleton.',
    ]);
    expect(reason('graph-creation:src/main/java/app/App.java')).toContain(
      'CartComponent for plus(CartModule), from Cart',
    );
  });

  test('a blocked project, by its graphs', async () => {
    const migration = await planned({ ...shop, Own: 'abstract class Own extends ObjectGraph {}' });
    expect(migration.status).toBe('blocked');
    expect(explain(migration, 'Basket')[0].summary).toBe('Basket is built and injected by plus(CartModule).');
    expect(explainGraph(migration, migration.graphs[0])?.summary).toBe('create(AppModule) makes a root graph.');
  });

  test('a graph that can be its own parent', async () => {
    const migration = await planned({
      Main: `class Main { public static void main(String[] args) {
        ObjectGraph graph = ObjectGraph.create(new AppModule());
        for (String each : args) { graph = graph.plus(new PageModule()); graph.inject(new Page()); } } }`,
      AppModule: shop.AppModule,
      Clock: shop.Clock,
      Page: 'class Page { @Inject Clock clock; }',
      PageModule: '@Module(injects = Page.class, complete = false) class PageModule {}',
    });
    expect(textOf(...explain(migration, 'PageComponent'))).toMatch(
      /depends on AppComponent or PageComponent[^]*endless/,
    );
    expect(textOf(...explain(migration, 'Page'))).toContain('nearest ancestor that has it, through AppModule.clock()');
    expect(textOf(...explain(migration, 'Clock'))).toMatch(/shared by\n.*Page\.clock/);
  });
});

test('the supplier is the class that writes just these modules, as an instance, a class or by a factory', async () => {
  const screen = (name: string, base: string, added: string) =>
    `class ${name} extends ${base} { List<Object> modules() { List<Object> all = super.modules(); all.add(${added}); return all; } }`;
  const migration = await planned({
    App: shop.App.replace(
      'new Cart().open(); new Login().open();',
      'new Plain().open(); new One().open(); new Two().open(); new Three().open();',
    ),
    AppModule: '@Module class AppModule {}',
    Screen: `abstract class Screen {
      List<Object> modules() { List<Object> all = new ArrayList<>(); all.add(new Base()); return all; }
      void open() { App.extend(modules()); } }`,
    Plain: 'class Plain extends Screen {}',
    One: screen('One', 'Screen', 'new A()'),
    Two: screen('Two', 'One', 'B.class'),
    Three: screen('Three', 'Screen', 'C.create()'),
    Base: '@Module class Base {}',
    A: '@Module class A { static final String TAG = A.class.getName(); }',
    B: '@Module(addsTo = A.class) class B {}',
    C: '@Module class C { static C create() { return new C(); } }',
  });
  const supplied = migration.graphs.map(
    (graph) =>
      `${graph.modules.map(({ name }) => name).sort()} from ${suppliers(migration, graph).map(({ name }) => name)}`,
  );
  expect(supplied.map((line) => line.replaceAll('app.', '')).sort()).toEqual([
    'A,B,Base from Two',
    'A,Base from One',
    'AppModule from App',
    'Base from Screen',
    'Base,C from Three',
  ]);
});

// A child that lists a class which its parent provides is migrated only where the order of calls is certain.
import { expect, test } from 'vitest';
import { javaProject, migrate } from './project.js';

const classes = {
  Service: 'public class Service { @Inject Service() {} }',
  Screen: 'class Screen { @Inject Service service; }',
  RootModule: '@Module(library = true) class RootModule { @Provides Service service() { return new Service(); } }',
  ChildModule: '@Module(injects = {Service.class, Screen.class}, complete = false) class ChildModule {}',
  LeafModule: '@Module class LeafModule {}',
};

const create = 'ObjectGraph.create(new RootModule()).plus(new ChildModule())';
const get = 'child.get(Service.class);';

function project(body: string) {
  return javaProject({
    ...classes,
    Main: `class Main {
      static ObjectGraph kept;
      static boolean flag = System.nanoTime() > 0;
      static void check(ObjectGraph graph) { graph.validate(); }
      static void checkSometimes(ObjectGraph graph) { if (flag) return; graph.validate(); }
      static void checkKept() { kept.validate(); }
      static void use(ObjectGraph graph) { graph.get(Service.class); }
      static ObjectGraph same(ObjectGraph graph) { return graph; }
      static ObjectGraph checked(ObjectGraph graph) { graph.validate(); return graph; }
      public static void main(String[] args) { final ObjectGraph child = ${create}; ${body} }
    }`,
  });
}

async function outcome(files: ReturnType<typeof project>) {
  const { errors, after } = await migrate(files);
  if (errors.length > 0) return errors.join();
  return Object.values(after).join().includes('it builds Service itself') ? 'constructor' : 'provider';
}

test.each([
  get,
  `${get} child.validate();`,
  `use(child); check(child);`,
  `for (String arg : args) ${get} child.plus(new LeafModule());`,
  `for (Object each : Arrays.<Object>asList(new Screen(), new Screen())) child.inject(each); ${get}`,
  `same(child).get(Service.class); child.inject(new Service());`,
  `ObjectGraph other = child; other.get(Service.class); child.validate();`,
])('%s gets the provider', async (body) => {
  expect(await outcome(project(body))).toBe('provider');
});

test.each([
  `child.validate(); ${get}`,
  `check(child); use(child);`,
  `if (flag) child.validate(); else child.plus(new LeafModule()); ${get}`,
  `same(child).validate(); kept = child; kept.get(Service.class);`,
  `child.validate(); Runnable later = () -> { ${get} }; later.run();`,
  `child.validate(); List<ObjectGraph> all = Arrays.asList(child); all.get(0).get(Service.class);`,
  `checked(child).get(Service.class);`,
])('%s gets the constructor', async (body) => {
  expect(await outcome(project(body))).toBe('constructor');
});

test.each([
  `${get} child.validate(); ${get}`,
  `if (flag) child.validate(); ${get}`,
  `checkSometimes(child); ${get}`,
  `for (String arg : args) child.validate(); ${get}`,
  `for (String arg : args) { ${get} child.validate(); }`,
  `try { Integer.parseInt(args[0]); child.validate(); } catch (RuntimeException e) {} ${get}`,
  `ObjectGraph other = child; if (flag) other.validate(); ${get}`,
  `ObjectGraph other = flag ? child : ${create}; if (flag) child.validate(); other.get(Service.class);`,
  `kept = child; if (flag) checkKept(); ${get}`,
  `kept = child; kept.get(Service.class); child.validate(); kept.get(Service.class);`,
  `Runnable later = () -> { ${get} }; if (flag) child.validate(); later.run();`,
  `Runnable later = () -> { child.validate(); }; if (flag) later.run(); ${get}`,
  `ObjectGraph[] all = {child}; if (flag) all[0].validate(); ${get}`,
  `List<ObjectGraph> all = Arrays.asList(child); if (flag) all.get(0).validate(); ${get}`,
  `use(child); child.validate(); use(child);`,
  `child.inject(new Service()); child.inject(new Screen());`,
])('%s is blocked', async (body) => {
  expect(await outcome(project(body))).toBe('DM205 Service.java:3');
});

test.each(['java', 'java-library', 'com.android.application'])(
  'a public inject() that nothing calls may run, in a %s project',
  async (plugin) => {
    const files = javaProject({
      ...classes,
      Graphs: `public class Graphs {
      static final ObjectGraph child = ${create};
      public static void inject(Object target) { child.inject(target); }
      public static void main(String[] args) {}
      public static Service service() { return child.get(Service.class); }
    }`,
    });
    const build = files['build.gradle'].replace("'java'", `'${plugin}'`);
    expect(await outcome({ ...files, 'build.gradle': build })).toBe('DM205 Service.java:3');
  },
);

test("a call on Kotlin's implicit receiver counts", async () => {
  const main = `package app
import dagger.ObjectGraph
fun main(args: Array<String>) {
  val child = ObjectGraph.create(RootModule()).plus(ChildModule())
  if (args.isEmpty()) with(child) { plus(LeafModule()) }
  child.get(Service::class.java)
}`;
  expect(await outcome({ ...javaProject(classes), 'src/main/java/app/Main.kt': main })).toContain(
    'DM205 Service.java:3',
  );
});

import { writeFiles, type Files } from '../support/files.js';

const fragmentsPerFeature = 10;

/**
 * Writes a Gradle project in the shape of a large Android app, in which the paths of graphs multiply. Each feature has
 * an activity that extends the app's graph, fragments and a screen that extend the graph of any activity, and a test
 * with a root graph of its own that overrides one provider.
 */
export function generateApp(root: string, features: number): void {
  const names = Array.from({ length: features }, (_, index) => `Feature${index}`);
  writeFiles(root, { 'build.gradle': buildFile, ...inSourceSet('main', baseClasses(names)) });
  writeFiles(root, inSourceSet('test', { AllTests: allTests(names) }));
  for (const name of names) {
    writeFiles(root, inSourceSet('main', featureClasses(name)));
    writeFiles(root, inSourceSet('test', { [`${name}Test`]: featureTest(name) }));
  }
}

const buildFile = `apply plugin: 'java'

sourceCompatibility = 1.8

dependencies {
    implementation 'com.squareup.dagger:dagger:1.2.5'
    annotationProcessor 'com.squareup.dagger:dagger-compiler:1.2.5'
    testAnnotationProcessor 'com.squareup.dagger:dagger-compiler:1.2.5'
}
`;

const importable = [
  'dagger.Module',
  'dagger.ObjectGraph',
  'dagger.Provides',
  'java.util.ArrayList',
  'java.util.List',
  'javax.inject.Inject',
  'javax.inject.Singleton',
];

/** Gives each class its package line and the imports that it uses. */
function inSourceSet(sourceSet: string, classes: Files): Files {
  return Object.fromEntries(
    Object.entries(classes).map(([name, text]) => {
      const words = new Set(String(text).match(/\w+/g));
      const used = importable.filter((each) => words.has(each.slice(each.lastIndexOf('.') + 1)));
      const parts = ['package app;\n', used.map((each) => `import ${each};\n`).join(''), text];
      return [`src/${sourceSet}/java/app/${name}.java`, parts.filter(Boolean).join('\n')];
    }),
  );
}

function classList(names: readonly string[]): string {
  return `{\n${names.map((name) => `    ${name}.class,\n`).join('')}}`;
}

function baseClasses(names: readonly string[]): Files {
  return {
    App: `public class App {
  static ObjectGraph graph;

  static void start(List<Object> overrides) {
    List<Object> modules = new ArrayList<>(overrides);
    modules.add(new AppModule());
    graph = ObjectGraph.create(modules.toArray());
  }
}
`,
    AppModule: `@Module(library = true, includes = ${classList(names.map((name) => `${name}Module`))})
public class AppModule {
  @Provides @Singleton Server provideServer() {
    return new Server("production");
  }
}
`,
    Server: `public class Server {
  final String name;

  Server(String name) {
    this.name = name;
  }
}
`,
    BaseActivity: `public abstract class BaseActivity {
  ObjectGraph graph;

  abstract Object module();

  void onCreate() {
    graph = App.graph.plus(module());
    graph.inject(this);
  }
}
`,
    BaseFragment: `public abstract class BaseFragment {
  @Inject Server server;

  void onAttach(BaseActivity activity) {
    activity.graph.plus(new FragmentModule(this)).inject(this);
  }
}
`,
    FragmentModule: `@Module(library = true, complete = false)
public class FragmentModule {
  private final BaseFragment fragment;

  FragmentModule(BaseFragment fragment) {
    this.fragment = fragment;
  }

  @Provides BaseFragment provideFragment() {
    return fragment;
  }
}
`,
    BaseScreen: `public abstract class BaseScreen {
  private ObjectGraph graph;

  abstract Object module();

  void onShow(BaseActivity activity) {
    graph = activity.graph;
    graph = graph.plus(module());
    graph.inject(this);
  }
}
`,
    Main: `public class Main {
  public static void main(String[] args) {
    App.start(new ArrayList<Object>());
${names.map((name) => `    visit${name}();\n`).join('')}  }
${names.map(visit).join('')}}
`,
  };
}

function visit(name: string): string {
  return `
  static void visit${name}() {
    ${name}Activity activity = new ${name}Activity();
    activity.onCreate();
    ${name}Screen screen = new ${name}Screen();
    screen.onShow(activity);
    ${name}Fragment0 fragment = new ${name}Fragment0();
    fragment.onAttach(activity);
    System.out.println(fragment.server.name + " " + (fragment.store == screen.store));
  }
`;
}

function featureClasses(name: string): Files {
  const fragments = Array.from({ length: fragmentsPerFeature }, (_, index) => `${name}Fragment${index}`);
  const fragment = (each: string): string => `public class ${each} extends BaseFragment {
  @Inject ${name}Store store;
}
`;
  return {
    [`${name}Store`]: `public class ${name}Store {}\n`,
    [`${name}Module`]: `@Module(complete = false, library = true, injects = ${classList(fragments)})
public class ${name}Module {
  @Provides @Singleton ${name}Store provideStore() {
    return new ${name}Store();
  }
}
`,
    ...withOwnGraph(name, 'Activity'),
    ...withOwnGraph(name, 'Screen'),
    ...Object.fromEntries(fragments.map((each) => [each, fragment(each)])),
  };
}

/** An activity or a screen, its module, and the singleton that only it has. */
function withOwnGraph(feature: string, kind: 'Activity' | 'Screen'): Files {
  const name = feature + kind;
  return {
    [name]: `public class ${name} extends Base${kind} {
  @Inject ${feature}Store store;
  @Inject ${name}State state;

  @Override Object module() {
    return new ${name}Module();
  }
}
`,
    [`${name}State`]: `public class ${name}State {}\n`,
    [`${name}Module`]: `@Module(complete = false, injects = ${name}.class)
public class ${name}Module {
  @Provides @Singleton ${name}State provideState() {
    return new ${name}State();
  }
}
`,
  };
}

function featureTest(name: string): string {
  return `public class ${name}Test {
  @Module(overrides = true, library = true)
  static class Overrides {
    @Provides @Singleton Server provideServer() {
      return new Server("${name}");
    }
  }

  static void run() {
    List<Object> overrides = new ArrayList<>();
    overrides.add(new Overrides());
    App.start(overrides);
    ${name}Activity activity = new ${name}Activity();
    activity.onCreate();
    ${name}Fragment1 fragment = new ${name}Fragment1();
    fragment.onAttach(activity);
    System.out.println(fragment.server.name);
  }
}
`;
}

function allTests(names: readonly string[]): string {
  return `public class AllTests {
  public static void main(String[] args) {
${names.map((name) => `    ${name}Test.run();\n`).join('')}  }
}
`;
}

import { writeFiles, type Files } from '../support/files.js';

/** Five of them hold Dagger code. Large public projects have about that share. */
const filesPerFeature = 100;

/**
 * Writes a Maven project of exactly `size` Java files. Each hundred is a Maven module with two Dagger modules, a root
 * graph and a child graph, so that all of these grow in step. Every root includes one shared module.
 */
export function generateProject(root: string, size: number): void {
  if (!Number.isInteger(size) || size < 20) throw new Error('A project needs a whole number of files, 20 or more.');
  const count = Math.max(1, Math.round(size / filesPerFeature));
  const names = Array.from({ length: count }, (_, index) => `Feature${index}`);
  const core = coreFiles();
  writeFiles(root, { 'pom.xml': parentPom(names), 'core/pom.xml': modulePom('core', ''), ...inModule('core', core) });

  const rest = size - Object.keys(core).length;
  for (const [index, name] of names.entries()) {
    const classes = wiredClasses(name);
    const plain = Math.floor((rest + index) / count) - Object.keys(classes).length;
    for (let each = 0; each < plain; each++) classes[`${name}Record${each}`] = plainClass(name, each);
    const folder = name.toLowerCase();
    const pom = modulePom(folder, dependency('bench', 'core', '1'));
    writeFiles(root, { [`${folder}/pom.xml`]: pom, ...inModule(folder, classes) });
  }
}

function inModule(folder: string, classes: Files): Files {
  return Object.fromEntries(
    Object.entries(classes).map(([name, text]) => [
      `${folder}/src/main/java/bench/${folder}/${name}.java`,
      `package bench.${folder};\n\n${text}`,
    ]),
  );
}

function coreFiles(): Files {
  return {
    Clock: `public class Clock {
  public long now() {
    return 0;
  }
}
`,
    CoreModule: `import dagger.Module;
import dagger.Provides;
import javax.inject.Singleton;

@Module(library = true)
public class CoreModule {
  @Provides @Singleton Clock provideClock() {
    return new Clock();
  }
}
`,
  };
}

function wiredClasses(name: string): Files {
  return {
    [`${name}Module`]: `import bench.core.CoreModule;
import dagger.Module;
import dagger.Provides;
import javax.inject.Singleton;

@Module(includes = CoreModule.class, injects = ${name}App.class)
public class ${name}Module {
  @Provides @Singleton ${name}Record0 provideRecord() {
    return new ${name}Record0();
  }
}
`,
    [`${name}ScreenModule`]: `import dagger.Module;
import dagger.Provides;
import javax.inject.Named;
import javax.inject.Singleton;

@Module(addsTo = ${name}Module.class, injects = ${name}Screen.class)
public class ${name}ScreenModule {
  private final String title;

  public ${name}ScreenModule(String title) {
    this.title = title;
  }

  @Provides @Singleton @Named("title") String provideTitle() {
    return title;
  }
}
`,
    [`${name}Repository`]: `import bench.core.Clock;
import javax.inject.Inject;
import javax.inject.Singleton;

@Singleton
public class ${name}Repository {
  @Inject ${name}Repository(Clock clock, ${name}Record0 record) {}
}
`,
    [`${name}Screen`]: `import javax.inject.Inject;
import javax.inject.Named;

public class ${name}Screen {
  @Inject ${name}Repository repository;
  @Inject @Named("title") String title;

  void open(${name}App app) {
    app.graph().plus(new ${name}ScreenModule("${name}")).inject(this);
  }
}
`,
    [`${name}App`]: `import dagger.ObjectGraph;
import javax.inject.Inject;

public class ${name}App {
  @Inject ${name}Repository repository;
  private ObjectGraph graph;

  void start() {
    graph = ObjectGraph.create(new ${name}Module());
    graph.inject(this);
  }

  ObjectGraph graph() {
    return graph;
  }

  public static void main(String[] args) {
    ${name}App app = new ${name}App();
    app.start();
    new ${name}Screen().open(app);
  }
}
`,
  };
}

/** About 130 lines without Dagger. It calls `get`, as most real files do, which must not get it parsed. */
function plainClass(feature: string, index: number): string {
  const methods = Array.from(
    { length: 10 },
    (_, each) => `
  /** Adds up the lengths of the entries that are longer than ${each}. */
  public int total${each}(String prefix) {
    int total = 0;
    for (int i = 0; i < entries.size(); i++) {
      String entry = entries.get(i);
      if (entry.startsWith(prefix) && entry.length() > ${each}) {
        total += entry.length();
      }
    }
    return total;
  }
`,
  );
  return `import java.util.ArrayList;
import java.util.List;

public class ${feature}Record${index} {
  private final List<String> entries = new ArrayList<>();
  private ${feature}Record${Math.max(0, index - 1)} previous;
${methods.join('')}}
`;
}

function parentPom(names: readonly string[]): string {
  return `<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>bench</groupId>
  <artifactId>parent</artifactId>
  <version>1</version>
  <packaging>pom</packaging>
  <properties>
    <maven.compiler.source>1.8</maven.compiler.source>
    <maven.compiler.target>1.8</maven.compiler.target>
  </properties>
  <modules>
${['core', ...names].map((name) => `    <module>${name.toLowerCase()}</module>\n`).join('')}  </modules>
</project>
`;
}

function modulePom(name: string, dependencies: string): string {
  const dagger = ['dagger', 'dagger-compiler'].map((id) => dependency('com.squareup.dagger', id, '1.2.5'));
  return `<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>bench</groupId>
    <artifactId>parent</artifactId>
    <version>1</version>
  </parent>
  <artifactId>${name}</artifactId>
  <dependencies>
${dependencies}${dagger.join('')}  </dependencies>
</project>
`;
}

function dependency(group: string, artifact: string, version: string): string {
  return `    <dependency>
      <groupId>${group}</groupId>
      <artifactId>${artifact}</artifactId>
      <version>${version}</version>
    </dependency>
`;
}

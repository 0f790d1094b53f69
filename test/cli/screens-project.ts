import { javaProject } from '../engine/project.js';

/** One `plus` in the application makes a graph for each screen. The first `stale` modules list a class in vain. */
export function screensProject(screens: number, stale = 0) {
  const names = Array.from({ length: screens }, (_, i) => `Screen${i}`);
  const classes = names.flatMap((name, i) => [
    [name, `class ${name} extends Screen { @Inject String title; Object module() { return new ${name}Module(); } }`],
    [
      `${name}Module`,
      `@Module(injects = {${name}.class${i < stale ? ', Unused.class' : ''}})
      class ${name}Module { @Provides String title() { return ""; } }`,
    ],
  ]);
  return javaProject({
    App: `class App {
      static final ObjectGraph graph = ObjectGraph.create(new AppModule());
      static ObjectGraph extend(Object module) { return graph.plus(module); }
      public static void main(String[] args) { ${names.map((name) => `new ${name}().open();`).join(' ')} } }`,
    AppModule: '@Module class AppModule {}',
    Screen: 'abstract class Screen { abstract Object module(); void open() { App.extend(module()).inject(this); } }',
    Unused: 'class Unused { @Inject String title; }',
    ...Object.fromEntries(classes),
  });
}

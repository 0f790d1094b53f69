import { expect, it } from 'vitest';
import { android, block, expectRewrite, java, one, plugin } from './gradle-scripts.js';
import { migrate } from './migrate.js';

const runtime = "compile 'G:dagger:«1.2.2|2.50»'";
const processor = "'G:dagger-compiler:«1.2.2|2.50»'";
const guava = "compile 'com.google.guava:guava:18.0'";
const path = (name = 'daggerProcessor'): string =>
  [
    "// Dagger's processor comes first, with the Guava it needs. Other processors are still found on the class path.",
    'tasks.withType(JavaCompile) { task ->',
    `  task.inputs.files { configurations.${name} }`,
    '  task.doFirst {',
    `    task.options.compilerArgs += ['-processorpath', (configurations.${name} + task.classpath).asPath]`,
    '  }',
    '}\n',
  ].join('\n');
const isolated = (...lines: string[]): string => `«|apply from: 'dagger-processor.gradle'\n\n»${block(...lines)}`;

function expectScript(script: string, more: Record<string, string> = {}): void {
  expect(expectRewrite({ 'build.gradle': script, ...more }, ['root:main', 'root:test'])).toEqual([]);
}

function findingsOf(script: string): string[] {
  const before = script.replace(/«([^|]*)\|[^»]*»/g, '$1').replace(/\bG\b/g, one);
  return migrate({ 'build.gradle': before }, { units: ['root:main'] }).findings;
}

it.each(['compile', 'provided', 'compileOnly'])('moves the processor out of %s, beside any library', (name) => {
  expectScript(java + isolated(runtime, "compile 'x:y:1'", `«${name}|daggerProcessor» ${processor}`));
});

it('never packages it into an app', () => {
  expectScript(plugin('1.3.0') + android + isolated(runtime, `«compile|daggerProcessor» ${processor}`));
});

it.each([
  [plugin('2.2.0') + android, 'annotationProcessor', 'testAnnotationProcessor'],
  [`${plugin('2.1.0') + android}apply plugin: 'android-apt'\n`, 'apt', 'testApt'],
])('prefers the configuration that the plugins have (%#)', (start, name, forTests) => {
  expectScript(
    start + block(guava, runtime, `«provided|${name}» ${processor}«|\n  ${forTests} 'G:dagger-compiler:2.50'»`),
  );
});

it('gives a project that had no processor the same path', () => {
  expectScript(java + isolated(guava, `${runtime}«|\n  daggerProcessor 'G:dagger-compiler:2.50'»`));
});

it('takes it out of a statement with others', () => {
  const moved = "«, 'G:dagger-compiler:1.2.2'|\n  daggerProcessor 'G:dagger-compiler:2.50'»";
  expectScript(java + isolated(runtime, guava + moved));
});

it('drops a second declaration, and exclusions', () => {
  const both = `annotationProcessor ${processor}«\n  compileOnly 'G:dagger-compiler:1.2.2'|»`;
  expect(expectRewrite({ 'build.gradle': java + block(guava, runtime, both) }, ['root:main'])).toEqual([]);
  expectScript(
    java + isolated(guava, runtime, `«provided|daggerProcessor»(${processor})« { exclude module: 'guava' }|»`),
  );
});

it('keeps the Guava that the code had through Dagger 1', () => {
  const kept = `«compile|daggerProcessor» ${processor}«|\n  compile 'com.google.guava:guava:15.0'»`;
  expectScript(java + isolated(runtime, kept), { 'src/main/java/A.java': 'import com.google.common.base.Joiner;' });
});

it('keeps a home-made configuration, and comes before a doFirst that sets the arguments', () => {
  const start = `${java}sourceSets.main.compileClasspath += configurations.gen\n`;
  const overwrite = "compileJava.doFirst { options.compilerArgs = ['-g'] }\n";
  expectScript(`${start}«|apply from: 'gen-path.gradle'\n\n»${overwrite}${block(guava, runtime, `gen ${processor}`)}`);
});

it.each([
  "configurations.all { resolutionStrategy.force 'com.google.guava:guava:18.0' }",
  "configurations { all*.exclude group: 'com.google.guava' }",
  "configurations.all { resolutionStrategy.eachDependency { if (it.requested.name == 'guava') it.useVersion '18.0' } }",
  "dependencyManagement { dependencies { dependency 'com.google.guava:guava:18.0' } }",
  "allprojects { compileJava.doFirst { options.compilerArgs = ['-g'] } }",
])('blocks on %s', (line) => {
  const script = `${java}${line}\nallprojects {\n${block(guava, `compile ${processor}`)}}`;
  expect(findingsOf(script)).toEqual(['DM033 build.gradle:2']);
});

it('accepts the way out that it names for a forced Guava', () => {
  const rule =
    "configurations.all { if (name != 'daggerProcessor') resolutionStrategy.force 'com.google.guava:guava:18.0' }\n";
  expectScript(java + rule + isolated(guava, runtime, `«compile|daggerProcessor» ${processor}`));
});

it('blocks where a list holds the processor and Guava is old, and warns where that is unknown', () => {
  const script = (library: string): string => `${java}def all = ['${library}', ${processor}]\n${block('compile all')}`;
  expect(findingsOf(script('com.google.guava:guava:18.0'))).toEqual(['DM033 build.gradle:4']);
  expect(findingsOf(script('x:y:1'))).toEqual(['DM026 build.gradle:4']);
});

it('writes the script once, for projects with a script of their own and without', () => {
  const dependencies = block(guava, `compile '${one}:dagger-compiler:1.2.2'`);
  const { files, scripts } = migrate(
    {
      'settings.gradle': "include 'a', 'libs:b', 'c'\n",
      'build.gradle': `project(':c') {\n${java}${dependencies}}\n`,
      'a/build.gradle': java + dependencies,
      'libs/b/build.gradle': java + dependencies,
    },
    { version: '2.50' },
  );
  expect(scripts).toEqual({ 'dagger-processor.gradle': `configurations {\n  daggerProcessor\n}\n\n${path()}` });
  expect(
    Object.values(files)
      .flatMap((text) => text.match(/apply from.*/g))
      .sort(),
  ).toEqual([
    'apply from: "$rootDir/dagger-processor.gradle"',
    "apply from: '../../dagger-processor.gradle'",
    "apply from: '../dagger-processor.gradle'",
  ]);
});

it('leaves a script of that name alone', () => {
  const script = java + block(guava, `compile '${one}:dagger-compiler:1.2.2'`);
  const { scripts } = migrate({ 'build.gradle': script, 'dagger-processor.gradle': '' }, { version: '2.50' });
  expect(Object.keys(scripts)).toEqual(['dagger-processor-dagger2.gradle']);
});

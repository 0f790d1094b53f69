import { expect, it } from 'vitest';
import { android, block, java, one, plugin } from './gradle-scripts.js';
import { migrate } from './migrate.js';

const dagger = block(`implementation("${one}:dagger:1.2.5")`, `annotationProcessor("${one}:dagger-compiler:1.2.5")`);
const run = (script: string, version?: string): ReturnType<typeof migrate> =>
  migrate({ 'build.gradle': `${script}\n${dagger}` }, { units: ['root:main'], ...(version && { version }) });

it.each([
  ['java { toolchain { languageVersion = JavaLanguageVersion.of(8) } }', '2.50'],
  ['java.toolchain.languageVersion.set(JavaLanguageVersion.of("8"))', '2.50'],
  ['kotlin { jvmToolchain(8) }', '2.50'],
  ['kotlin { jvmToolchain { languageVersion.set(JavaLanguageVersion.of(17)) } }', '2.60.1'],
  ['compileJava { javaCompiler = javaToolchains.compilerFor { languageVersion = JavaLanguageVersion.of(8) } }', '2.50'],
  ['test { javaLauncher = javaToolchains.launcherFor { languageVersion = JavaLanguageVersion.of(8) } }', '2.60.1'],
  ['java { toolchain { languageVersion = JavaLanguageVersion.of(System.getenv("JDK")) } }', '2.50'],
  ['java { toolchain { languageVersion = JavaLanguageVersion.of(11) } }', '2.60.1'],
  ['tasks.withType(JavaCompile).configureEach { options.release = 7 }', '2.50'],
  ['compileJava.options.release.set(7)', '2.50'],
  ['compileJava { options.release = 8 }', '2.60.1'],
  ["compileJava.options.compilerArgs += ['-g', '--release', '7']", '2.50'],
  ["tasks.withType(JavaCompile) { options.compilerArgs.addAll(['--release', '7']) }", '2.50'],
  ["compileJava { options.compilerArgs << '--release' << '7' }", '2.50'],
  ["sourceCompatibility = 11\ncompileJava { options.compilerArgs.add('--release=7') }", '2.50'],
  ["compileJava.options.compilerArgs = ['--release', '11', '-Xmaxerrs', '7']", '2.60.1'],
])('chooses for %s', (setting, version) => {
  expect(run(java + setting)).toMatchObject({ plan: { version }, findings: [] });
});

it.each(['options.release = 6', "options.compilerArgs += ['--release', '6']", "options.compilerArgs << '--release=6'"])(
  'raises %s',
  (setting) => {
    expect(run(`${java}compileJava { ${setting} }`).files['build.gradle']).toContain(setting.replace('6', '7'));
  },
);

it.each([
  ['<compilerArgs><arg>--release</arg><arg>7</arg></compilerArgs>', '2.50'],
  ['<compilerArgument>--release=7</compilerArgument>', '2.50'],
  ['<compilerArgs><arg>--release</arg><arg>${level}</arg></compilerArgs>', '2.60.1'],
])('chooses for Maven with %s', (setting, version) => {
  const pom = `<project><artifactId>a</artifactId><properties><level>11</level></properties>
    <dependencies><dependency><groupId>${one}</groupId><artifactId>dagger</artifactId><version>1.2.5</version></dependency></dependencies>
    <build><plugins><plugin><artifactId>maven-compiler-plugin</artifactId><version>3.8.1</version>
      <configuration>${setting}</configuration></plugin></plugins></build></project>`;
  const { plan, files, findings } = migrate({ 'pom.xml': pom }, { units: ['root:main'] });
  expect({ version: plan.version, findings }).toEqual({ version, findings: [] });
  expect(files['pom.xml']).not.toContain('maven.compiler.source');
});

it.each(['defaultConfig { jackOptions { enabled true } }', 'buildTypes { debug { useJack = true } }'])(
  'warns of %s until Jack is off',
  (setting) => {
    const script = `${plugin('2.2.3')}${android}android { ${setting} }`;
    expect(run(script).findings).toEqual(['DM061 build.gradle:3']);
    expect(run(script.replace('true', 'false')).findings).toEqual([]);
  },
);

it.each([
  ['2.999', ['DM062']],
  ['2.50.0', ['DM062']],
  ['2.44.3', ['DM062']],
  ['2.44.2', []],
  ['2.55', []],
])('knows whether %s is a release', (version, findings) => {
  expect(run(java, version).findings).toEqual(findings);
});

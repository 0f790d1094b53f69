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
])('chooses for %s', (setting, version) => {
  expect(run(java + setting)).toMatchObject({ plan: { version }, findings: [] });
});

it('raises a release of 6', () => {
  expect(run(`${java}compileJava { options.release = 6 }`).files['build.gradle']).toContain('options.release = 7');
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

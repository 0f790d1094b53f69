import { expect, it } from 'vitest';
import { migrate } from './migrate.js';

const dagger = (artifact: string, group = 'com.squareup.dagger', version = '1.2.5'): string =>
  `<groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>${version}</version>`;
const execution = (goal: string, rest = ''): string =>
  `<execution><id>${goal}</id><goals><goal>${goal}</goal></goals>${rest}</execution>`;
const kotlinPlugin = (executions: string, version = '2.2.21'): string =>
  `<plugin><artifactId>kotlin-maven-plugin</artifactId><version>${version}</version><executions>${executions}</executions></plugin>`;
const pom = (plugins: string, dependencies = ''): string =>
  `<project><groupId>g</groupId><artifactId>a</artifactId><properties><maven.compiler.source>11</maven.compiler.source><maven.compiler.target>11</maven.compiler.target></properties><dependencies><dependency>${dagger('dagger')}</dependency>${dependencies}</dependencies><build><plugins>${plugins}</plugins></build></project>`;
const paths = `<annotationProcessorPaths><annotationProcessorPath>${dagger('dagger-compiler', 'com.google.dagger', '2.60.1')}</annotationProcessorPath></annotationProcessorPaths>`;
const kapt = (goal: string): string => execution(goal, `<configuration>${paths}</configuration>`);
const code = { 'src/main/kotlin/A.kt': 'import dagger.Module' };
const units = ['root:main', 'root:test'];

it('adds kapt for code and tests before the compiler, and turns javac’s processing off', () => {
  const compile = execution('compile') + execution('test-compile');
  const files = { 'pom.xml': pom(kotlinPlugin(compile)), ...code, 'src/test/kotlin/B.kt': 'import dagger.Module' };
  const result = migrate(files, { units });
  expect(result.files['pom.xml']).toContain(kapt('kapt') + kapt('test-kapt') + compile);
  expect(result.files['pom.xml']).toContain('</artifactId><configuration><proc>none</proc>');
  expect(result.findings).toEqual([]);
});

it('adds what kapt generates to the folders that the tests’ compiler lists', () => {
  const folder = '<sourceDir>src/test/kotlin</sourceDir>';
  const compile = execution('test-compile', `<configuration><sourceDirs>${folder}</sourceDirs></configuration>`);
  const files = { 'pom.xml': pom(kotlinPlugin(compile)), 'src/test/kotlin/B.kt': 'import dagger.Module' };
  expect(migrate(files, { units: ['root:test'] }).files['pom.xml']).toContain(
    `${folder}<sourceDir>\${project.build.directory}/generated-sources/kapt/test</sourceDir>`,
  );
});

it('leaves tests in Java to javac', () => {
  const files = { 'pom.xml': pom(kotlinPlugin(execution('compile'))), ...code, 'src/test/java/B.java': 'class B {}' };
  const result = migrate(files, { units });
  expect(result.files['pom.xml']).toContain('<id>default-compile</id><configuration><proc>none</proc>');
  expect(result.files['pom.xml']).toContain('<version>2.60.1</version><scope>test</scope>');
  expect(result.files['pom.xml']).not.toContain('test-kapt');
  expect(result.findings).toEqual([]);
});

it.each([
  ['no Kotlin plugin', pom('')],
  ['a Kotlin without kapt', pom(kotlinPlugin(execution('compile'), '1.0.6'))],
  ['Lombok', pom(kotlinPlugin(''), `<dependency>${dagger('lombok', 'org.projectlombok')}</dependency>`)],
])('blocks for %s', (_, text) => {
  const { findings } = migrate({ 'pom.xml': text, ...code }, { units: ['root:main'] });
  expect(findings).toEqual(['DM032 src/main/kotlin/A.kt:1']);
});

const underKapt = (kotlin: string, version?: string): ReturnType<typeof migrate> =>
  migrate(
    { 'pom.xml': pom(kotlinPlugin(execution('compile'), kotlin)), ...code },
    { units: ['root:main'], ...(version && { version }) },
  );

it.each([
  ['1.3.72', '2.24'],
  ['1.5.32', '2.44.2'],
  ['1.7.22', '2.44.2'],
  ['1.8.22', '2.50'],
  ['1.9.24', '2.60.1'],
])('chooses a release that starts under the kapt of Kotlin %s', (kotlin, version) => {
  expect(underKapt(kotlin)).toMatchObject({ plan: { version }, findings: [] });
});

it('blocks a release that does not start, until Kotlin is raised', () => {
  expect(underKapt('1.7.22', '2.50').findings).toEqual(['DM063']);
  expect(underKapt('1.9.24', '2.50').findings).toEqual([]);
  expect(underKapt('1.7.22', '2.47').findings).toEqual(['DM041']);
  expect(underKapt('1.7.22', '2.44.2').findings).toEqual([]);
});

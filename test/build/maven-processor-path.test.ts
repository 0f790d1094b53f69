import { expect, it } from 'vitest';
import { dependencies, dependency, parent, pom, type Files } from '../project/tree.js';
import { migrate, type Migrated } from './migrate.js';

const level = '<properties><maven.compiler.source>1.8</maven.compiler.source></properties>';
const runtime = dependency('com.squareup.dagger:dagger:1.2.2');
const processor = dependency('com.squareup.dagger:dagger-compiler:1.2.2', '<optional>true</optional>');
const guava = dependency('com.google.guava:guava:18.0');
const compiler = (body: string): string =>
  `<build><plugins><plugin><artifactId>maven-compiler-plugin</artifactId>${body}</plugin></plugins></build>`;
const squeezed = (text: string | undefined): string => (text ?? '').replace(/>\s+</g, '><');

function run(libraries: readonly string[], body = level, more: Files = {}): Migrated {
  const text = pom('a', dependencies(runtime, processor, ...libraries) + body);
  return migrate({ 'pom.xml': text, ...more }, { units: ['root:main'], version: '2.50' });
}

/** The plugin's version, and the artifacts on the processor path. */
function summary(text: string | undefined): string[] {
  const plugin = squeezed(text).split('maven-compiler-plugin</artifactId>')[1] ?? '';
  const paths = [...plugin.matchAll(/<path>.*?<artifactId>(.*?)</g)].map((match) => match[1] ?? '');
  return [/^<version>(.*?)</.exec(plugin)?.[1] ?? '', ...paths];
}

it.each([[guava], [dependency('x:y:1')]])('takes the processor off a class path with %s', (library) => {
  const { files, findings } = run([library]);
  expect(files['pom.xml']).toContain(dependencies(dependency('com.google.dagger:dagger:2.50'), library));
  expect(summary(files['pom.xml'])).toEqual(['3.5.1', 'dagger-compiler']);
  expect(findings).toEqual([]);
});

it.each(['com.google.guava:guava:32.1.3-jre', 'junit:junit:4.12'])('leaves it beside %s', (library) => {
  expect(run([dependency(library)]).files['pom.xml']).not.toContain('annotationProcessorPaths');
});

it('raises the plugin in a change of its own, and never lowers it', () => {
  const raised = run([guava], level + compiler('<version>3.1</version>'));
  expect(raised.plan.compilerPlugin.map(({ text }) => text)).toEqual(['3.5.1']);
  expect(run([guava], level + compiler('<version>3.8.1</version>')).plan.compilerPlugin).toEqual([]);
  expect(summary(run([guava], level + parent).files['pom.xml'])[0]).toBe('3.11.0');
});

it('carries processors that are told by their name or by the annotations in use', () => {
  const libraries = ['org.projectlombok:lombok:1.16', 'io.acme:stamps:1', 'io.other:plain:1'].map((one) =>
    dependency(one),
  );
  const source = 'import io.acme.stamps.Stamp;\nimport io.other.Plain;\nimport far.Away;\n@Stamp @Away class A {}';
  const { files, findings } = run([guava, ...libraries], level, { 'src/main/java/A.java': source });
  expect(summary(files['pom.xml'])).toEqual(['3.5.1', 'lombok', 'dagger-compiler', 'stamps']);
  expect(findings).toEqual(['DM026 src/main/java/A.java:3']);
});

it('leaves a version that is managed elsewhere to a plugin that looks it up', () => {
  const { files } = run([guava, dependency('org.projectlombok:lombok')]);
  expect(summary(files['pom.xml'])).toEqual(['3.12.0', 'lombok', 'dagger-compiler']);
});

it('goes on running a module’s own processor on its tests', () => {
  const services = { 'src/main/resources/META-INF/services/javax.annotation.processing.Processor': 'A' };
  expect(summary(run([guava], level, services).files['pom.xml'])).toEqual([
    '3.5.1',
    'dagger-compiler',
    '${project.artifactId}',
  ]);
});

it('moves a processor that a parent declares, and declares the runtime that came with it', () => {
  const packaged = dependency('com.squareup.dagger:dagger-compiler:1.2.2');
  const { files } = migrate(
    {
      'pom.xml': pom('top', `<packaging>pom</packaging>${level}\n${dependencies(packaged, guava)}`),
      'a/pom.xml': pom('a', parent),
    },
    { units: ['a:main'], version: '2.50' },
  );
  expect(files['pom.xml']).not.toContain('dagger');
  expect(squeezed(files['a/pom.xml'])).toContain(dependency('com.google.dagger:dagger:2.50'));
  expect(summary(files['a/pom.xml'])).toEqual(['3.5.1', 'dagger-compiler']);
});

it('blocks where a setting defeats the path, or the code may lose its Guava', () => {
  const eclipse = compiler('<configuration><compilerId>eclipse</compilerId></configuration>');
  expect(run([guava], level + eclipse).findings).toEqual(['DM033 pom.xml:10']);
  const files = {
    'pom.xml': pom('a', dependencies(dependency('com.squareup.dagger:dagger-compiler:1.2.2')) + level),
    'src/main/java/A.java': 'import com.google.common.base.Joiner;',
  };
  expect(migrate(files, { units: ['root:main'] }).findings).toEqual(['DM033 pom.xml:6']);
});

it('puts Lombok first, beside a new Guava and on a path that is there', () => {
  const lombok = dependency('org.projectlombok:lombok:1.18.30');
  const beside = run([dependency('com.google.guava:guava:33.0.0-jre'), lombok]);
  expect(summary(beside.files['pom.xml'])).toEqual(['3.5.1', 'lombok', 'dagger-compiler']);
  const paths = [dependency('com.squareup.dagger:dagger-compiler:1.2.2'), lombok]
    .join('')
    .replaceAll('dependency>', 'path>');
  const plugin = `<version>3.8.1</version><configuration><annotationProcessorPaths>${paths}</annotationProcessorPaths></configuration>`;
  expect(summary(run([lombok], level + compiler(plugin)).files['pom.xml'])).toEqual([
    '3.8.1',
    'lombok',
    'dagger-compiler',
  ]);
});

it.each([
  [['com.google.auto.factory:auto-factory:1', 'javax.annotation:javax.annotation-api:1'], 2],
  [
    [
      'com.google.auto.value:auto-value:1',
      'com.ryanharter.auto.value:auto-value-gson:1',
      'javax.annotation:jsr250-api:1',
    ],
    3,
  ],
  [['org.androidannotations:androidannotations:4', 'org.androidannotations:rest-spring:4'], 2],
  [['javax.annotation:javax.annotation-api:1'], 0],
])('lists what other processors load, of %s', (libraries, count) => {
  const { files } = run([guava, ...libraries.map((one) => dependency(one))]);
  expect(summary(files['pom.xml']).slice(2)).toEqual(libraries.slice(0, count).map((one) => one.split(':')[1]));
});

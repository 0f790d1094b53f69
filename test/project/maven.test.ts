import { expect, it } from 'vitest';
import { classesIn, dependencies, dependency, layout, parent, pom, read, seenBy, unit } from './tree.js';

it('inherits folders, levels and dependencies from parents', () => {
  const project = read({
    'pom.xml': pom(
      'top',
      `<packaging>pom</packaging>
       <properties><level>1.6</level><maven.compiler.source>\${level}</maven.compiler.source></properties>
       <build><sourceDirectory>\${project.basedir}/code</sourceDirectory></build>`,
    ),
    'a/pom.xml': pom('a', parent),
    'b/pom.xml': pom(
      'b',
      `${parent}<properties><level>1.8</level></properties>${dependencies(dependency('${project.groupId}:a:1'))}`,
    ),
    'c/pom.xml': pom(
      'c',
      `${dependencies(dependency('g:b:1'), dependency('g:a:1', '<type>test-jar</type><scope>test</scope>'))}
       <build><plugins><plugin><artifactId>build-helper-maven-plugin</artifactId><executions><execution>
         <goals><goal>add-test-source</goal></goals><configuration><sources><source>checks</source></sources></configuration>
       </execution></executions></plugin></plugins></build>`,
    ),
    ...classesIn('a/code', 'c/checks', 'c/target/generated-sources'),
  });
  expect(layout(project)).toEqual({ 'a/code': 'a:main main', 'c/checks': 'c:test test' });
  expect(['a', 'b', 'c'].map((name) => unit(project, `${name}:main`).javaLevel)).toEqual([6, 8, undefined]);
  expect(seenBy(project, 'c:main')).toEqual(['a:main', 'b:main']);
  expect(seenBy(project, 'c:test')).toEqual(['a:main', 'a:test', 'b:main', 'c:main']);
});

it('does not pass on a provided dependency', () => {
  const project = read({
    'a/pom.xml': pom('a'),
    'b/pom.xml': pom('b', dependencies(dependency('g:a:1', '<scope>provided</scope>'))),
    'c/pom.xml': pom('c', dependencies(dependency('g:b:1'))),
  });
  expect(seenBy(project, 'c:main')).toEqual(['b:main']);
});

it('keeps a nested build apart, and lets it see what it depends on', () => {
  const project = read({
    'pom.xml': pom('a'),
    'src/it/one/pom.xml': pom('one', dependencies(dependency('@project.groupId@:a:@project.version@'))),
    ...classesIn('src/it/one/src/main/java'),
  });
  expect(seenBy(project, 'src/it/one:main')).toEqual(['root:main']);
  expect(project.sources[0]?.sourceSet.unit.id).toBe('src/it/one:main');
});

it('has one set of units for a project with two builds', () => {
  const project = read({ 'pom.xml': pom('a'), 'build.gradle': "apply plugin: 'java'" });
  expect(project.units.map(({ id }) => id)).toEqual(['root:main', 'root:test']);
});

it('blocks on a broken pom only if it names Dagger 1', () => {
  const { findings } = read({ 'a/pom.xml': '<project>\n<a>com.squareup.dagger</b>', 'b/pom.xml': '<project>' });
  expect(findings.map(({ code, location }) => [code, location?.line])).toEqual([
    ['DM001', 2],
    ['DM002', 1],
  ]);
});

it('survives parents and properties that refer to each other', () => {
  const loop = '<properties><a>${b}</a><b>${a}</b><maven.compiler.source>${a}</maven.compiler.source></properties>';
  expect(unit(read({ 'pom.xml': pom('top', parent + loop) }), 'root:main').javaLevel).toBeUndefined();
});

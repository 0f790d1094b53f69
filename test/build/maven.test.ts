import { describe, expect, it } from 'vitest';
import { dependencies, dependency, parent, pom } from '../project/tree.js';
import { migrate } from './migrate.js';

const one = 'com.squareup.dagger';
const two = 'com.google.dagger';
const level = '  <properties><maven.compiler.source>1.8</maven.compiler.source></properties>\n';
const squeezed = (text: string | undefined): string => (text ?? '').replace(/>\s+</g, '><');
const compiler = (body: string): string =>
  `  <build><plugins><plugin><artifactId>maven-compiler-plugin</artifactId>${body}</plugin></plugins></build>\n`;
const both = dependencies(dependency(`${one}:dagger:1.2.2`), dependency(`${one}:dagger-compiler:1.2.2`));

describe('coordinates', () => {
  it('changes a property of Dagger’s own wherever it is defined', () => {
    const property = (version: string): string => `<properties><v><!-- 1.2.2 --> ${version} </v></properties>`;
    const top = (group: string, version: string): string =>
      pom('top', `<packaging>pom</packaging>${property(version)}${dependencies(dependency(`${group}:dagger:\${v}`))}`);
    const { files } = migrate(
      { 'pom.xml': top(one, '1.2.2'), 'a/pom.xml': pom('a', parent + property('1.2.5')) },
      { version: '2.50' },
    );
    expect(files).toEqual({ 'pom.xml': top(two, '2.50'), 'a/pom.xml': pom('a', parent + property('2.50')) });
  });

  it.each(['${v}', '${project.version}', '${missing}', '[1.2,)'])('writes a literal for %s', (old) => {
    const text = (coordinates: string): string =>
      pom('a', `<properties><v>1.2.2</v></properties>${dependencies(dependency(coordinates), dependency('x:y:${v}'))}`);
    expect(migrate({ 'pom.xml': text(`${one}:dagger:${old}`) }, { version: '2.50' }).files).toEqual({
      'pom.xml': text(`${two}:dagger:2.50`),
    });
  });

  it('renames an exclusion on a module of the tree, and keeps one on a library', () => {
    const exclusion = (group: string): string =>
      `<exclusions><exclusion><groupId>${group}</groupId><artifactId>dagger</artifactId></exclusion></exclusions>`;
    const text = (group: string): string =>
      pom('b', dependencies(dependency('g:a:1', exclusion(group)), dependency('x:y:1', exclusion(one))));
    const { files, findings } = migrate({ 'a/pom.xml': pom('a'), 'b/pom.xml': text(one) });
    expect(files).toEqual({ 'b/pom.xml': text(two) });
    expect(findings).toEqual(['DM027 b/pom.xml:7']);
  });

  it('overrides the version and the level of a parent outside the folder', () => {
    const { files } = migrate(
      {
        'pom.xml': pom(
          'top',
          `<dependencyManagement>${both}</dependencyManagement>${compiler('<configuration><source>1.6</source></configuration>')}`,
        ),
        'a/pom.xml': pom('a', parent + dependencies(dependency(`${one}:dagger`), dependency(`${one}:dagger-compiler`))),
      },
      { folder: 'a', units: ['root:main'] },
    );
    expect(squeezed(files['pom.xml'])).toContain(dependency(`${two}:dagger:2.50`));
    expect(squeezed(files['pom.xml'])).toContain(
      compiler('<configuration><source>1.7</source><target>1.7</target></configuration>').trim(),
    );
  });
});

describe('missing dependencies', () => {
  it('adds only the processor where the runtime is passed on, in the file’s layout', () => {
    const { files } = migrate(
      {
        'a/pom.xml': pom(
          'a',
          level +
            dependencies(
              dependency(`${one}:dagger:1.2.2`),
              dependency(`${one}:dagger-compiler:1.2.2`, '<optional>true</optional>'),
            ),
        ),
        'b/pom.xml': pom('b', level + dependencies(dependency('g:a:1'))),
      },
      { units: ['a:main', 'b:main', 'b:test'] },
    );
    const processor = `<dependency>
      <groupId>${two}</groupId>
      <artifactId>dagger-compiler</artifactId>
      <version>2.60.1</version>
      <scope>provided</scope>
    </dependency>`;
    expect(files['b/pom.xml']).toBe(pom('b', level + dependencies(dependency('g:a:1'), processor)));
  });

  it.each(['', '  <dependencies/>\n', '  <dependencies>\n  </dependencies>\n'])(
    'adds both for tests only (%#)',
    (empty) => {
      const { files } = migrate({ 'pom.xml': pom('a', level + empty) }, { units: ['root:test'] });
      const expected = ['dagger', 'dagger-compiler'].map((name) =>
        dependency(`${two}:${name}:2.60.1`, '<scope>test</scope>'),
      );
      expect(squeezed(files['pom.xml'])).toBe(squeezed(pom('a', level + dependencies(...expected))));
    },
  );

  it('widens a scope that is too narrow', () => {
    const text = (group: string, version: string, scope: string): string =>
      pom(
        'a',
        level +
          dependencies(
            dependency(`${group}:dagger:${version}`),
            dependency(`${group}:dagger-compiler:${version}`, `<scope>${scope}</scope>`),
          ),
      );
    expect(migrate({ 'pom.xml': text(one, '1.2.2', 'test') }, { units: ['root:main'] }).files['pom.xml']).toBe(
      text(two, '2.60.1', 'provided'),
    );
  });

  it('joins a processor path, since that hides the class path', () => {
    const paths = compiler(
      '<configuration><annotationProcessorPaths><path><groupId>x</groupId></path></annotationProcessorPaths></configuration>',
    );
    const { files } = migrate({ 'pom.xml': pom('a', level + both + paths) }, { units: ['root:main'] });
    expect(files['pom.xml']).toContain(
      `</path><path><groupId>${two}</groupId><artifactId>dagger-compiler</artifactId><version>2.60.1</version></path>`,
    );
  });

  it('warns of processing that is off', () => {
    const off = compiler('<configuration><proc>none</proc></configuration>');
    expect(migrate({ 'pom.xml': pom('a', level + both + off) }, { units: ['root:main'] }).findings).toEqual([
      'DM030 pom.xml:10',
    ]);
  });
});

describe('the Java level', () => {
  const raised = (body: string, source = ''): string =>
    squeezed(
      migrate({ 'pom.xml': pom('a', both + body), 'src/main/java/A.java': source }, { units: ['root:main'] }).files[
        'pom.xml'
      ],
    );

  it('is raised where it is written', () => {
    const body = `<properties><j>1.6</j></properties>${compiler('<configuration><source>${j}</source><target>6</target></configuration>')}`;
    expect(raised(body)).toContain(squeezed(body.replace('1.6', '1.7').replace('>6<', '>7<')).trim());
  });

  it('is stated where Maven’s own is too low', () => {
    const stated =
      '<maven.compiler.source>1.7</maven.compiler.source><maven.compiler.target>1.7</maven.compiler.target>';
    expect(raised('')).toContain(stated);
    expect(raised(compiler('<version>3.8.0</version>'))).toContain(stated);
    expect(raised(compiler('<version>3.11.0</version>'))).not.toContain('1.7');
    expect(raised('', 'class A { Runnable r = () -> {}; }')).not.toContain('1.7');
    expect(raised(parent)).not.toContain('1.7');
  });
});

it.each([
  ['<profiles><profile><activation><jdk>1.8</jdk></activation><build/></profile></profiles>', '2.50'],
  ['<profiles><profile><activation><jdk>[1.8,)</jdk></activation><build/></profile></profiles>', '2.60.1'],
  [
    '<build><plugins><plugin><artifactId>maven-toolchains-plugin</artifactId><configuration><toolchains><jdk><version>1.8</version></jdk></toolchains></configuration></plugin></plugins></build>',
    '2.50',
  ],
])('reads the JDK from %s', (text, version) => {
  const level = '<properties><maven.compiler.source>8</maven.compiler.source></properties>';
  const files = { 'pom.xml': `<project><artifactId>a</artifactId>${level}${text}</project>` };
  expect(migrate(files).plan.version).toBe(version);
});

import { expect, it } from 'vitest';
import { android, block, expectRewrite, java, one, plugin } from './gradle-scripts.js';
import { migrate } from './migrate.js';

const lombok = "'org.projectlombok:lombok:1.18.30'";
const runtime = "'G:dagger:«1.2.5|2.50»'";
const processor = "'G:dagger-compiler:«1.2.5|2.50»'";
const units = ['root:main'];

it('moves Lombok before Dagger', () => {
  const line = `annotationProcessor ${lombok} // getters`;
  const script = block(`implementation ${runtime}`, `«|${line}\n  »annotationProcessor ${processor}«\n  ${line}|»`);
  expect(expectRewrite({ 'build.gradle': java + script }, units)).toEqual([]);
});

it('declares a Lombok that Android found on the class path before Dagger', () => {
  const moved = `«provided|annotationProcessor ${lombok}\n  annotationProcessor» ${processor}`;
  const script = plugin('2.3.3') + android + block(`provided ${lombok}`, `compile ${runtime}`, moved);
  expect(expectRewrite({ 'build.gradle': script }, units)).toEqual([]);
});

it('starts the path of an old Gradle with Lombok', () => {
  const script = java + block(`compile '${one}:dagger-compiler:1.2.5'`, `compile ${lombok}`);
  expect(migrate({ 'build.gradle': script }, { units }).scripts['dagger-processor.gradle']).toContain(
    "(task.classpath.filter { it.name.startsWith('lombok') } + configurations.daggerProcessor + task.classpath)",
  );
});

it('warns where Lombok cannot be moved, until it comes first', () => {
  const first = `annotationProcessor ${lombok}`;
  const dagger = [`implementation ${runtime}`, `annotationProcessor ${processor}`];
  expect(expectRewrite({ 'build.gradle': java + block(...dagger) + block(first) }, units)).toEqual([
    'DM060 build.gradle:7',
  ]);
  expect(expectRewrite({ 'build.gradle': java + block(first, ...dagger) }, units)).toEqual([]);
});

it('starts the path with Lombok in a project that gets its first block of dependencies', () => {
  const shared = block(`compile '${one}:dagger:1.2.5'`, `compile ${lombok}`, "compile 'x:y:1'");
  const files = {
    'settings.gradle': "include 'a', 'b'",
    'build.gradle': `subprojects {\n${java}${shared}}\n`,
    'a/build.gradle': '',
  };
  expect(migrate(files, { units: ['a:main'] }).scripts['dagger-processor.gradle']).toContain(
    "it.name.startsWith('lombok')",
  );
});

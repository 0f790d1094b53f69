import { describe, expect, it } from 'vitest';
import { android, block, expectRewrite } from './gradle-scripts.js';
import { migrate } from './migrate.js';

const [runtime, processor] = ["'G:dagger:«1.2.2|2.50»'", "'G:dagger-compiler:«1.2.2|2.50»'"];
const added = (configuration: string): string => `«|\n  ${configuration} 'G:dagger-compiler:2.50'»`;
const kotlin = (version: string): string =>
  `buildscript { dependencies { classpath 'org.jetbrains.kotlin:kotlin-gradle-plugin:${version}' } }\n`;
const jvm = "apply plugin: 'kotlin'";
const module = 'import dagger.Module\n';
const code = { 'src/main/kotlin/A.kt': module };

describe('setting up kapt', () => {
  it('moves every processor that javac ran, in tests too', () => {
    const script = `${kotlin('1.6.0')}${android}apply plugin: "kotlin-android"«|\napply plugin: "kotlin-kapt"»\n${block(
      `implementation ${runtime}`,
      `«annotationProcessor|kapt» ${processor}${added('kaptAndroidTest')}`,
      "«annotationProcessor|kapt»('a:b:1') { exclude group: 'c' }",
      "«testAnnotationProcessor|kaptTest» 'a:b:1'",
    )}`;
    expect(expectRewrite({ 'build.gradle': script, ...code }, ['root:main', 'root:androidTest'])).toEqual([]);
  });

  it('asks an early Kotlin for stubs, and names the processors of the class path', () => {
    const script = `${kotlin('1.0.1-2')}${jvm}\n«|kapt {\n  generateStubs = true\n}\n\n»${block(
      "compile 'com.jakewharton:butterknife:7.0.1'",
      `compile ${runtime}«|\n  kapt 'com.jakewharton:butterknife:7.0.1'»${added('kapt')}`,
    )}`;
    expect(expectRewrite({ 'build.gradle': script, ...code }, ['root:main'])).toEqual([]);
  });

  it('turns on the stubs of a built-in kapt', () => {
    const script = `${kotlin('1.1.3')}${jvm}\nkapt.generateStubs = «false|true»\n${block(`compile ${runtime}`, `kapt ${processor}`)}`;
    expect(expectRewrite({ 'build.gradle': script, ...code }, ['root:main'])).toEqual([]);
  });

  it.each([
    ['kotlin("jvm") version "1.9.0"', 'kotlin("kapt") version "1.9.0"'],
    ['id("org.jetbrains.kotlin.jvm").version("1.9.0")', 'id("org.jetbrains.kotlin.kapt").version("1.9.0")'],
  ])('follows %s', (request, expected) => {
    const dependencies = block(`implementation(${runtime})`, `«annotationProcessor|kapt»(${processor})`);
    const script = `plugins {\n  ${request}«|\n  ${expected}»\n}\n${dependencies.replaceAll("'", '"')}`;
    expect(expectRewrite({ 'build.gradle.kts': script, ...code }, ['root:main'])).toEqual([]);
  });

  it('gives no version to a plugin that the root has fetched', () => {
    const files = {
      'settings.gradle': "include 'app'",
      'build.gradle': "plugins { id 'org.jetbrains.kotlin.jvm' version '1.9.0' apply false }",
      'app/build.gradle': `plugins { id 'org.jetbrains.kotlin.jvm'«|; id 'org.jetbrains.kotlin.kapt'» }\n${block(`implementation ${runtime}${added('kapt')}`)}`,
      'app/src/main/kotlin/A.kt': module,
    };
    expect(expectRewrite(files, ['app:main'])).toEqual([]);
  });

  it('leaves what projects share to those without kapt', () => {
    const files = {
      'settings.gradle': "include 'app', 'lib'",
      'build.gradle': `${kotlin('1.6.0')}subprojects {\n${jvm}\n${block(`annotationProcessor ${processor}`, "annotationProcessor 'a:b:1'")}}`,
      'app/build.gradle': `«|apply plugin: 'kotlin-kapt'\n\n»${block(`implementation ${runtime}«|\n  kapt 'a:b:1'»${added('kapt')}`)}`,
      'app/src/main/kotlin/A.kt': module,
    };
    expect(expectRewrite(files, ['app:main'])).toEqual([]);
  });

  it('leaves Kotlin alone that takes no part', () => {
    const script = `${jvm}\n${block(`implementation ${runtime}`, `annotationProcessor ${processor}`)}`;
    const files = { 'build.gradle': script, 'src/main/kotlin/A.kt': 'import dagger.Lazy\n' };
    expect(expectRewrite(files, ['root:main'])).toEqual([]);
  });

  it.each([
    ["apply plugin: 'java'", 'src/main/kotlin/A.kt:1'],
    [`${jvm}\ndependencies { annotationProcessor 'org.projectlombok:lombok:1.18.0' }`, 'build.gradle:2'],
    [`${jvm}\ncompileJava.options.compilerArgs += ['-Akey=value']`, 'build.gradle:2'],
  ])('blocks for %s', (script, place) => {
    const { findings } = migrate({ 'build.gradle': script, ...code }, { units: ['root:main'] });
    expect(findings).toEqual([`DM032 ${place}`]);
  });
});

describe('the release for Kotlin', () => {
  const run = (release: string, version?: string): ReturnType<typeof migrate> =>
    migrate(
      { 'build.gradle': `${kotlin(release)}${jvm}\n`, '.java-version': '1.8', ...code },
      { units: ['root:main'], ...(version && { version }) },
    );

  it('is the one for JDK 8 while that reads its metadata', () => {
    expect(run('2.0.21')).toMatchObject({ plan: { version: '2.50' }, findings: [] });
    expect(run('2.1.0')).toMatchObject({ plan: { version: '2.60.1' }, findings: ['DM023'] });
  });

  it('has no Kotlin in its processor where kapt would lend it an old library', () => {
    expect(run('1.2.70')).toMatchObject({ plan: { version: '2.24' }, findings: [] });
    expect(run('1.2.70', '2.50').findings).toEqual(['DM041']);
    expect(run('1.0.1').plan.version).toBe('2.50');
  });

  it('cannot be one that rejects it', () => {
    expect(run('2.2.21', '2.50').findings).toEqual(['DM040']);
  });
});

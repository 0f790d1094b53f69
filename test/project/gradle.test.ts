import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readProject } from '../../engine/read/read-project.js';
import { classesIn, folderWith, layout, read, seenBy, setsOf, unit } from './tree.js';

const app = "apply plugin: 'com.android.application'\n";
const variantsOf = (script: string, name = 'build.gradle'): string[] =>
  read({ [name]: script }).variants.map((one) => one.name);

describe('projects', () => {
  it('follows settings, shared blocks and applied scripts', () => {
    const project = read({
      'settings.gradle': `
        ['core', 'web'].each { include it }
        include ':tools:cli'
        project(':tools:cli').projectDir = new File(rootDir, 'cli')
        rootProject.children.findAll { it.name != 'tools' }.each { it.name = "x-$it.name" }`,
      'build.gradle': `
        subprojects { apply from: "$rootDir/java.gradle" }
        project(':x-web') {
          dependencies {
            compile project(':x-core')
            testCompile project(':x-core').sourceSets.test.output
          }
        }`,
      'java.gradle': "apply plugin: 'java'\nsourceCompatibility = level",
      'gradle.properties': 'level = 1.7',
      'cli/build.gradle':
        "sourceCompatibility = JavaVersion.VERSION_11\ndependencies { compile project(path: ':x-web') }",
    });
    expect(seenBy(project, 'cli:main')).toEqual(['core:main', 'web:main']);
    expect(seenBy(project, 'web:test')).toEqual(['core:main', 'core:test', 'web:main']);
    expect(unit(project, 'core:main')).toMatchObject({ javaLevel: 7, allowsDefaultMethods: false });
    expect(unit(project, 'cli:main')).toMatchObject({ javaLevel: 11, allowsDefaultMethods: true });
  });

  it('reads the Kotlin DSL', () => {
    const project = read({
      'settings.gradle.kts': 'include("a", "my-lib")',
      'my-lib/build.gradle.kts': 'plugins { `java-library` }',
      'a/build.gradle.kts': `
        plugins { java; kotlin("jvm") version "1.9.0" }
        java { toolchain { languageVersion.set(JavaLanguageVersion.of(17)) } }
        val extra: String = "more"
        sourceSets["main"].java.srcDir(extra)
        val it by sourceSets.creating { java.setSrcDirs(listOf("checks")) }
        tasks.withType<JavaCompile> { options.encoding = "UTF-8" }
        dependencies { implementation(projects.myLib) }`,
      ...classesIn('a/more', 'a/checks'),
    });
    expect(layout(project)).toEqual({ 'a/more': 'a:main main', 'a/checks': 'a:it it' });
    expect(seenBy(project, 'a:main')).toEqual(['my-lib:main']);
    expect(unit(project, 'a:main').javaLevel).toBe(17);
    expect(unit(project, 'my-lib:main').isLibrary).toBe(true);
  });

  it('is not misled by comments, strings, regular expressions or brackets on their own line', () => {
    const project = read({
      'build.gradle': `${app}
        // sourceSets.main.java.srcDirs = ['no']
        def note = '''android { /* '''
        def cleaned = "a".replaceAll(/["{]/, "\${1 / 2}")
        android
        {
          sourceSets {
            main { java.srcDirs = ['src'] }
            androidTest.setRoot('tests')
            debug.java.srcDirs += "dev"
          }
        }`,
      ...classesIn('src', 'tests/java', 'dev'),
    });
    expect(layout(project)).toEqual({
      src: 'root:main main',
      'tests/java': 'root:androidTest androidTest',
      dev: 'root:main debug',
    });
    expect(unit(project, 'root:main').sourceSets[0]?.root).toBe('src');
  });

  it('gives a folder that two kinds of tests share a unit that both see', () => {
    const project = read({
      'build.gradle': `${app}android.sourceSets { String s = 'src/shared'; test { java.srcDir s }; androidTest { java.srcDir s } }`,
      ...classesIn('src/shared'),
    });
    const shared = 'root:test+root:androidTest';
    expect(seenBy(project, 'root:test')).toEqual(['root:main', shared]);
    expect(seenBy(project, 'root:androidTest')).toEqual(['root:main', shared]);
  });

  it('says what it cannot see of a larger build', () => {
    const folder = folderWith({
      'settings.gradle': "include 'a', 'b'",
      'build.gradle': "subprojects { apply plugin: 'java'; sourceCompatibility = 1.7 }",
      'a/build.gradle': '',
      'b/build.gradle': '',
    });
    const project = readProject(join(folder, 'a'));
    expect(unit(project, 'root:main').javaLevel).toBe(7);
    expect(project.findings.map(({ code, message }) => [code, message.includes('../b')])).toEqual([['DM003', true]]);
  });

  it('survives recursion, and refuses endless nesting', () => {
    expect(variantsOf("def f() { f(); f() }\nf()\napply from: 'build.gradle'")).toEqual(['main']);
    expect(() => variantsOf('('.repeat(5000))).toThrow(/build.gradle nests deeper than the limit/);
  });
});

describe('variants', () => {
  const flavors = `${app}android {
    flavorDimensions 'tier', 'store'
    productFlavors {
      play { dimension 'store' }
      free { dimension 'tier' }
      paid { dimension = 'tier' }
    }`;

  it('lists every conventional source set, the most general first', () => {
    const project = read({ 'build.gradle': `${flavors}}` });
    expect(project.variants.map(({ name }) => name)).toEqual([
      'freePlayDebug',
      'freePlayRelease',
      'paidPlayDebug',
      'paidPlayRelease',
    ]);
    expect(setsOf(project, 'freePlayDebug', 'root:main')).toEqual([
      'main',
      'play',
      'free',
      'freePlay',
      'debug',
      'freePlayDebug',
    ]);
    expect(setsOf(project, 'freePlayRelease', 'root:test')).toContain('testFreePlayRelease');
    expect(setsOf(project, 'freePlayDebug', 'root:androidTest')).toContain('androidTestFree');
    expect(setsOf(project, 'freePlayRelease', 'root:androidTest')).toEqual([]);
  });

  it.each([
    "def names = v.flavors*.name\n if (names.contains('paid') && v.buildType.name == 'debug') { setIgnore(true) }",
    "if (v.buildType.name.equals('debug') && v.getFlavors().get(0).name.equals('paid')) v.setIgnore(true);",
    "v.ignore = v.name.startsWith('paid') && !(v.name.endsWith('Release'))",
    "if (v.name in ['paidPlayDebug']) ignore = true\n if (System.getenv('CI')) ignore = true",
  ])('runs the filter %s', (filter) => {
    expect(variantsOf(`${flavors}\n variantFilter { v ->\n ${filter}\n } }`)).toEqual([
      'freePlayDebug',
      'freePlayRelease',
      'paidPlayRelease',
    ]);
  });

  it('finds build types and flavors however they are declared', () => {
    expect(
      variantsOf(
        `${app}android { buildTypes { qa.initWith(buildTypes.debug); all { }; debug { signingConfig signingConfigs.debug } } }`,
      ),
    ).toEqual(['debug', 'release', 'qa']);
    expect(
      variantsOf(
        `${app}android.productFlavors { for (n in ['a']) { "$n" { } }\n b\n def d = new Date() }\nandroid.buildTypes.collect { }`,
      ),
    ).toEqual(['aDebug', 'aRelease', 'bDebug', 'bRelease']);
    expect(
      variantsOf(
        'plugins { id("com.android.library") }\nandroid { buildTypes { getByName("debug") { }\n create("qa") { } } }',
        'build.gradle.kts',
      ),
    ).toEqual(['debug', 'release', 'qa']);
  });

  it.each([
    ['2.3.0', '', 'release'],
    ['2.3.0', "debugCompile project(path: ':lib', configuration: 'debug')", 'debug'],
    ['3.0.0', '', 'debug'],
  ])('under plugin %s with "%s", a debug app gets the %s library', (plugin, more, expected) => {
    const project = read({
      'settings.gradle': "include ':app', ':lib'",
      'build.gradle': `buildscript { dependencies { classpath 'com.android.tools.build:gradle:${plugin}' } }`,
      'app/build.gradle': `${app}dependencies { compile project(':lib'); ${more} }`,
      'lib/build.gradle': "apply plugin: 'com.android.library'",
      ...classesIn('lib/src/debug/java'),
    });
    expect(setsOf(project, 'debug', 'lib:main')).toEqual(['main', expected]);
    const covered = new Set(project.variants.flatMap(({ sourceSets }) => [...sourceSets]));
    expect(unit(project, 'lib:main').sourceSets.filter((one) => !covered.has(one))).toEqual([]);
  });

  it('refuses more variants than the limit at once', () => {
    const many = Array.from({ length: 60 }, (_, index) => `f${index} { dimension 'd${index % 30}' }`).join('\n');
    expect(() => variantsOf(`${app}android.productFlavors {\n${many}\n}`)).toThrow(/more than the limit of 512/);
  });
});

import { describe, expect, it } from 'vitest';
import { android, block, expectRewrite, java, one, plugin, two } from './gradle-scripts.js';
import { migrate } from './migrate.js';

describe('coordinates', () => {
  it.each([
    ['a dynamic version', block("compile 'G:dagger:«1.2.+|2.50»@jar'")],
    ['named arguments', block("compile group: 'G', name: 'dagger', version: '«1.2.2|2.50»'")],
    ['several in a statement', block("compile 'a:b:1.2.2',\n 'G:dagger:«1.2.2|2.50»', 'c:d:1'")],
    ['a variable', `def v = '«1.2.2|2.50»'\n${block('compile "G:dagger:$v"', "apt 'G:dagger-compiler:' + v")}`],
    ['a property without ext', `v = '«1.2.2|2.50»'\n${block('compile "G:dagger:${project.v}"')}`],
    ['a variable for the group', `ext.g = 'G'\n${block('compile "$g:dagger:«1.2.2|2.50»"')}`],
    ['a number', `ext.v = «1.2|'2.50'»\n${block('compile "G:dagger:$v"')}`],
    ['a shared variable', `ext.v = '1.2.2'\n${block('compile "G:dagger:«$v|2.50»"', 'compile "x:otto:$v"')}`],
    [
      'a shared named argument',
      `ext.v = '1.2.2'\nversion = v\n${block("compile group: 'G', name: 'dagger', version: «v|'2.50'»")}`,
    ],
    ['a shared operand', `ext.v = '1.2.2'\n${block("compile 'G:dagger:' + «v|'2.50'»", "compile 'x:y:' + v")}`],
    ['an unknown variable', block('compile "G:dagger:«${System.env.V}|2.50»"')],
    ['a version in two parts', `def patch = 2\n${block('compile "G:dagger:«1.2.$patch|2.50»"')}`],
    ['a choice of versions', `def v = ci ? '1.2.2' : '1.2.5'\n${block('compile "G:dagger:«$v|2.50»"')}`],
    ['a loop', block("['dagger', 'dagger-compiler'].each { compile \"G:$it:«1.2.2|2.50»\" }")],
    ['a joined list', block("compile(['G', 'dagger', '«1.2.2|2.50»'].join(':'))")],
    ['a map that nothing uses', "ext.deps = [d: [group: 'G', name: 'dagger', version: '«1.2.2|2.50»']]"],
    ['a branch that is not taken', `if (false) { ${block("compile 'G:dagger:«1.2.2|2.50»'")} }`],
    ['a function that nothing calls', "def add(p) { p.dependencies.add('compile', 'G:dagger:«1.2.2|2.50»') }"],
    ['the group before 1.0', block("compile '«com.squareup|com.google.dagger»:dagger:«0.9.1|2.50»'")],
    ['a comment', `// was 'com.squareup.dagger:dagger:1.0.0'\n${block("compile 'G:dagger:«1.2.2|2.50»' // 1.2.2")}`],
    ['a strict version', block("implementation('G:dagger') { version { strictly '«1.2.2|2.50»' } }")],
    [
      'forced versions',
      `configurations.all { resolutionStrategy {
         force 'G:dagger-compiler:«1.2.1|2.50»'
         eachDependency { d ->
           if (d.requested.group == 'G') d.useVersion '«1.2.1|2.50»'
           else if (d.requested.group == 'x') d.useVersion '1.2.1'
         }
       } }`,
    ],
    [
      'a dependency set',
      `ext.v = '«1.2.2|2.50»'
       dependencyManagement { dependencies { dependencySet(group: 'G', version: v) { entry 'dagger' } } }
       ${block("compile 'G:dagger'")}`,
    ],
    [
      'a dependency set in one string',
      `dependencyManagement { dependencies { dependencySet('G:«1.2.2|2.50»') { entry('dagger-compiler') } } }`,
    ],
    ['an exclusion on a configuration', "configurations.runtime.exclude group: 'G', module: 'dagger-compiler'"],
    [
      'a pinned checksum',
      `dependencyVerification { verify = ['G:dagger:«${'a'.repeat(64)}|ab96beb6bd3c291a4bb974a28f41e2c7e5db1f8143ac7e6c0a70bc82f8764ab8»'] }`,
    ],
    [
      'processors by name',
      "compileJava.options.compilerArgs = ['-processor', 'x.P,dagger.internal.codegen.«ValidationProcessor,dagger.internal.codegen.InjectAdapterProcessor|ComponentProcessor»']",
    ],
    [
      'patterns for adapters',
      'def skip = [\'**/*«$$InjectAdapter|_MembersInjector».class\', "**/*«\\$ModuleAdapter|_*Factory»*"]',
    ],
  ])('rewrites %s', (_, script) => {
    expect(expectRewrite({ 'build.gradle': java + script })).toEqual([]);
  });

  it.each<Record<string, string>>([
    { 'gradle.properties': 'v = «1.2.2|2.50»\r\nw=1.2.2\r\n', 'build.gradle': block('compile "G:dagger:$v"') },
    { 'gradle.properties': 'lib=G:dagger:«1.2.2|2.50»', 'build.gradle': block('compile lib') },
    { 'build.gradle': '', 'unused.gradle': `def v = '«1.2.2|2.50»'\n${block('compile "G:dagger:$v"')}` },
    {
      'gradle.properties': 'v=«1.2.2|2.50»',
      'build.gradle.kts': `val v: String by project\n${block('implementation("G:dagger:$v")')}`,
    },
    {
      'build.gradle.kts': `val v by extra("«1.2.2|2.50»")\n${block('implementation("G", "dagger", v)', 'kapt(group = "G", name = "dagger-compiler", version = v)')}`,
    },
    {
      'buildSrc/src/main/kotlin/Deps.kt':
        'object Libs { const val dagger = "G:dagger:${Versions.dagger}" }\nobject Versions { const val dagger = "«1.2.2|2.50»" }',
      'build.gradle.kts': block('implementation(Libs.dagger)'),
    },
    {
      'buildSrc/src/main/java/V.java':
        'package a;\npublic final class V { public static final String DAGGER = "«1.2.2|2.50»"; }',
      'build.gradle': block('compile "G:dagger:${V.DAGGER}"'),
    },
    {
      'gradle/libs.versions.toml': `[versions]\ndagger = "«1.2.5|2.50»" # pinned\n[libraries]\ndagger = { module = "G:dagger", version.ref = "dagger" }\ndagger-compiler = { group = "G", name = "dagger-compiler", version = { ref = "dagger" } }\nold = "G:dagger:«1.0.0|2.50»"`,
      'build.gradle': block('implementation libs.dagger', 'annotationProcessor libs.dagger.compiler'),
    },
    {
      'gradle/libs.versions.toml': `[versions]\nsquare = "1.2.5"\n[libraries]\ndagger = { module = "G:dagger", «version.ref = "square"|version = "2.50"» }\notto = { module = "x:otto", version.ref = "square" }`,
      'build.gradle': '',
    },
    {
      'settings.gradle': `dependencyResolutionManagement { versionCatalogs { libs {
        library('dagger', 'G', 'dagger').versionRef('dagger')
        version('dagger', '«1.2.5|2.50»')
        library('dagger-compiler', 'G', 'dagger-compiler').version('«1.2.5|2.50»')
        alias('old').to('G', 'dagger').version('«1.0.0|2.50»')
        library('whole', 'G:dagger:«1.2.5|2.50»')
      } } }`,
      'build.gradle': block('implementation libs.dagger', 'annotationProcessor libs.dagger.compiler'),
    },
    {
      'settings.gradle.kts': `dependencyResolutionManagement { versionCatalogs { create("libs") {
        val square = version("square", "1.2.5")
        library("dagger", "G", "dagger").«versionRef(square)|version("2.50")»
        library("otto", "x", "otto").versionRef("square")
      } } }`,
      'build.gradle.kts': block('implementation(libs.dagger)'),
    },
  ])('rewrites coordinates kept in other files (%#)', (files) => {
    expect(expectRewrite(files)).toEqual([]);
  });

  it('keeps the exclusion that holds back a library’s Dagger 1, and warns', () => {
    const script =
      java +
      block(
        `compile('x:y:1') { exclude group: '${one}' }`,
        "compile 'G:dagger:«1.2.2|2.50»'",
        "compile 'com.squareup:mortar:0.16'",
      );
    expect(expectRewrite({ 'build.gradle': script })).toEqual(['DM027 build.gradle:3', 'DM027 build.gradle:5']);
  });

  it.each([
    `dependencies { compile '${one}:dagger' }`,
    `['${one}:dagger', 'x:otto'].each { lib -> dependencies { compile "$lib:1.2.2" } }`,
    `def v = '1.2.2'; ['${one}:dagger', 'x:otto'].each { lib -> dependencies { compile "$lib:$v" } }`,
    `dependencies { compile String.format('${one}:%s:%s', a, b) }`,
  ])('names the line of %s, which it cannot rewrite', (line) => {
    expect(migrate({ 'build.gradle': java + line }).findings).toEqual(['DM020 build.gradle:2']);
  });

  it('edits nothing outside the folder', () => {
    const files = { 'settings.gradle': "include 'a'", 'build.gradle': `ext.v = '1.2.2'\next.lib = "${one}:dagger:$v"` };
    const own = migrate({ ...files, 'a/build.gradle': block(`api "${one}:dagger:$v"`) }, { folder: 'a' });
    expect(own.files).toEqual({ 'build.gradle': block(`api "${two}:dagger:2.60.1"`) });
    expect(migrate({ ...files, 'a/build.gradle': block('api lib') }, { folder: 'a' }).findings).toEqual([
      'DM021 ../build.gradle:2',
    ]);
  });
});

describe('missing dependencies', () => {
  const [runtime, processor] = ["'G:dagger:«1.2.2|2.50»'", "'G:dagger-compiler:«1.2.2|2.50»'"];
  const added = (...configurations: string[]): string =>
    `«|${configurations.map((name) => `\n  ${name} 'G:dagger-compiler:2.50'`).join('')}»`;

  it.each([
    ['apt', ['testApt', 'androidTestApt']],
    ['kapt', ['kaptTest', 'kaptAndroidTest']],
    ['annotationProcessor', ['testAnnotationProcessor', 'androidTestAnnotationProcessor']],
    ['provided', ['testProvided', 'androidTestProvided']],
  ])('extends %s to Android tests', (configuration, expected) => {
    const script =
      android +
      block(
        `compile ${runtime}`,
        `${configuration} ${processor} // here${added(...expected)}`,
        "compile 'junit:junit:4.12'",
      );
    expectRewrite({ 'build.gradle': script }, ['root:main', 'root:test', 'root:androidTest']);
  });

  it.each([
    ['compileOnly', ['testCompileOnly']],
    ['compile', []],
    ['provided', []],
  ])('knows what Java tests inherit of %s', (configuration, expected) => {
    expectRewrite(
      { 'build.gradle': java + block(`compile ${runtime}`, `${configuration} ${processor}${added(...expected)}`) },
      ['root:test'],
    );
  });

  it.each([
    ['2.1.0', 'provided'],
    ['2.2.0', 'annotationProcessor'],
  ])('picks a configuration that plugin %s has', (version, configuration) => {
    expectRewrite({ 'build.gradle': plugin(version) + android + block(`compile ${runtime}${added(configuration)}`) }, [
      'root:main',
    ]);
  });

  it('reuses the build’s notation, and shows a component the projects behind `implementation`', () => {
    const findings = expectRewrite(
      {
        'settings.gradle': "include 'app', 'mid', 'base', 'bare'",
        'build.gradle': `ext.v = '«1.2.2|2.50»'\nsubprojects { ${java} }\n«|\nproject(':bare') {\n    dependencies {\n        implementation "G:dagger:$v"\n        annotationProcessor "G:dagger-compiler:$v"\n    }\n}\n»`,
        'base/build.gradle': block(
          'implementation "G:dagger:$v"',
          'annotationProcessor "G:dagger-compiler:$v"',
          "implementation 'x:http:1'",
        ),
        'mid/build.gradle': block("implementation project(':base')"),
        'app/build.gradle': `dependencies { implementation project(':mid')«|; implementation "G:dagger:$v"; annotationProcessor "G:dagger-compiler:$v"; implementation project(':base')» }`,
      },
      ['app:main', 'base:main', 'bare:main'],
    );
    expect(findings).toEqual(['DM031 base/build.gradle:4']);
  });

  it('does not borrow a variable that is out of reach', () => {
    expectRewrite(
      {
        'settings.gradle': "include 'a', 'b'",
        'a/build.gradle': `${java}def v = '«1.2.2|2.50»'\n${block('api "G:dagger:$v"')}`,
        'b/build.gradle.kts': `plugins { java }\n${block('implementation(project(":a"))«|\n  annotationProcessor("G:dagger-compiler:2.50")»')}`,
      },
      ['b:main'],
    );
  });

  it('uses no test configuration that an old plugin lacks', () => {
    const script =
      plugin('1.0.0') + android + block(`compile ${runtime}`, `provided ${processor}${added('testCompile')}`);
    expectRewrite({ 'build.gradle': script }, ['root:test']);
  });

  it('finds the processor in a catalog of the settings', () => {
    const settings = `versionCatalogs { libs {
      library('a', 'G', 'dagger').version('«1.2.2|2.50»')
      library('b', 'G', 'dagger-compiler').version('«1.2.2|2.50»')
      bundle('all', ['b'])
    } }`;
    const script = java + block('implementation libs.a', 'annotationProcessor libs.bundles.all');
    expect(expectRewrite({ 'settings.gradle': settings, 'build.gradle': script }, ['root:main'])).toEqual([]);
  });

  it.each([
    `${java}sourceCompatibility = «1.6|1.7»\ntargetCompatibility = JavaVersion.VERSION_1_«6|7»\n`,
    `${java}ext.level = '«1.5|1.7»'\nsourceCompatibility = level\n`,
    `${android}android.compileSdkVersion 21\n`,
  ])('raises only a level below 7 (%#)', (start) => {
    expectRewrite({ 'build.gradle': start + block(`compile ${runtime}`, `apt ${processor}`) }, ['root:main']);
  });

  it('states the level where the Android plugin’s own is 6', () => {
    const levels = (start: string): string =>
      ['source', 'target'].map((name) => `${start}${name}Compatibility = JavaVersion.VERSION_1_7\n`).join('');
    const dependencies = block(`compile ${runtime}`, `apt ${processor}`);
    for (const script of [
      `android.compileSdkVersion 19\n${dependencies}«|\n${levels('android.compileOptions.')}»`,
      `android {\n  compileSdkVersion 19\n«|\n  compileOptions {\n${levels('    ')}  }\n»}\n${dependencies}`,
      `android {\n  compileSdkVersion 19\n  compileOptions {\n    encoding 'UTF-8'\n«|${levels('    ')}»  }\n}\n${dependencies}`,
      `android { compileSdkVersion 19 «|\n  compileOptions {\n${levels('    ')}  }\n»}\n${dependencies}`,
    ])
      expectRewrite({ 'build.gradle': android + script }, ['root:main']);
  });
});

describe('the release', () => {
  const modern = block(`implementation '${one}:dagger:1.2.5'`);

  it.each([
    [{ 'build.gradle': java + modern }, '2.60.1', 'Nothing'],
    [{ 'build.gradle': `${java}sourceCompatibility = 1.7\n${modern}` }, '2.50', 'sets Java 7'],
    [{ 'build.gradle': plugin('4.1.0') + android + modern }, '2.50', 'Android plugin 4.1.0'],
    [{ 'build.gradle': `plugins { id 'com.android.application' version '8.1.0' }\n${modern}` }, '2.60.1', 'Nothing'],
    [{ 'build.gradle': `${java}apply plugin: 'me.tatarka.retrolambda'\n${modern}` }, '2.50', 'Retrolambda'],
    [{ 'build.gradle': java + modern.replace('implementation', 'compile') }, '2.50', '`compile`'],
    [
      {
        'build.gradle': java + modern,
        'gradle/wrapper/gradle-wrapper.properties': 'distributionUrl=x/gradle-4.10-all.zip',
      },
      '2.50',
      'Gradle 4.10',
    ],
    [{ 'build.gradle': java + modern, '.travis.yml': 'jdk: oraclejdk8' }, '2.50', '.travis.yml'],
  ])('is chosen by what the build shows (%#)', (files, version, reason) => {
    expect(migrate(files, { units: ['root:main'] }).plan).toMatchObject({
      version,
      reason: expect.stringContaining(reason),
    });
  });

  it('checks a requested one', () => {
    const files = { 'build.gradle': `${java}sourceCompatibility = 1.7\n${modern}` };
    for (const version of ['1.2.5', '2.9', "2.50'"])
      expect(() => migrate(files, { version })).toThrow(/not a Dagger release/);
    expect(migrate(files, { version: '2.60.1', units: ['root:main'] }).findings).toEqual(['DM022 build.gradle:2']);
    expect(migrate(files, { version: '2.52', units: ['root:main'] }).findings).toEqual(['DM023']);
  });
});

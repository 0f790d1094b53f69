// DM0xx: reading the project, and changing its build.
import { app, config, kotlinFile, staying, ways } from './way-out.js';

const none = undefined;
const one = 'com.squareup.dagger';
const java = "apply plugin: 'java'";
const [runtime, processor] = [`'${one}:dagger:1.2.5'`, `'${one}:dagger-compiler:1.2.5'`];
const block = (...lines: string[]) => `dependencies {\n${lines.map((line) => `  ${line}\n`).join('')}}`;
const usual = block(`implementation ${runtime}`, `annotationProcessor ${processor}`);
const gradle = (lines: string[], others = {}) => app({}, { 'build.gradle': `${lines.join('\n')}\n`, ...others });
const asking = (...versions: (string | undefined)[]) => versions.map((daggerVersion) => ({ daggerVersion }));
const oldGuava = "'com.google.guava:guava:18.0'";
const oldStyle = block(`compile ${oldGuava}`, `compile ${runtime}`, `compile ${processor}`);

const kotlinModule = kotlinFile('@Module(library = true) class X { @Provides fun text(): String = "" }');
const kotlin = { 'src/main/kotlin/app/X.kt': kotlinModule };
const kotlinPlugin = (version: string) =>
  `buildscript { dependencies { classpath 'org.jetbrains.kotlin:kotlin-gradle-plugin:${version}' } }\napply plugin: 'kotlin'`;
const kapt = "apply plugin: 'kotlin-kapt'";

const artifact = (coordinates: string, tag = 'dependency') => {
  const [group, name, version] = coordinates.split(':');
  return `<${tag}><groupId>${group}</groupId><artifactId>${name}</artifactId><version>${version}</version></${tag}>`;
};
const compiler = (settings: string) =>
  `<plugin><artifactId>maven-compiler-plugin</artifactId><version>3.11.0</version><configuration>${settings}</configuration></plugin>`;
const kotlinMaven = (
  version: string,
  executions = '',
) => `<plugin><groupId>org.jetbrains.kotlin</groupId><artifactId>kotlin-maven-plugin</artifactId><version>${version}</version>
  <executions>${executions}<execution><id>compile</id><goals><goal>compile</goal></goals></execution></executions></plugin>`;
const kaptExecution = `<execution><id>kapt</id><goals><goal>kapt</goal></goals><configuration><annotationProcessorPaths>
  ${artifact(`${one}:dagger-compiler:1.2.5`, 'annotationProcessorPath')}</annotationProcessorPaths></configuration></execution>`;
const mavenProcessor = artifact(`${one}:dagger-compiler:1.2.5`);
const level =
  '<properties><maven.compiler.source>11</maven.compiler.source><maven.compiler.target>11</maven.compiler.target></properties>';
const lombok = 'org.projectlombok:lombok:1.18.30';

function maven(dependencies: string, plugins = '', others = {}, classes = {}) {
  const pom = `<project><groupId>g</groupId><artifactId>a</artifactId><version>1</version>
    ${level}
    <dependencies>${artifact(`${one}:dagger:1.2.5`)}${dependencies}</dependencies><build><plugins>${plugins}</plugins></build></project>`;
  return app(classes, { 'build.gradle': '', 'pom.xml': pom, ...others });
}

export const buildRows = [
  ...ways(
    'DM001',
    ['Correct the file', 'exclude it'],
    app(
      {},
      {
        'old/pom.xml': `<project><name>${one}</«b|name|b»></project>`,
        ...config(none, none, { exclude: ['old/pom.xml'] }),
      },
    ),
  ),
  ...ways('DM002', 'Correct the file', app({}, { 'old/pom.xml': '<project>«|</project>»' })),
  ...ways(
    'DM004',
    ['take it out of .gitignore', 'delete it'],
    app(
      {},
      {
        '.gitignore': '«X.java||X.java»',
        'src/main/java/app/X.java': '«package app; @dagger.Module class X {}|package app; @dagger.Module class X {}|»',
      },
    ),
  ),
  ...ways(
    'DM007',
    ['options.encoding', 'save the file as UTF-8'],
    gradle([java, "«|compileJava.options.encoding = 'Shift_JIS'|»", usual], {
      'src/main/java/app/X.java':
        'package app; @dagger.Module(library = true) class X {} // "«\x95\x5c|\x95\x5c|\xe8\xa1\xa8»"',
    }),
  ),
  ...ways(
    'DM020',
    ['in one string', 'to Dagger 2 by hand'],
    gradle([
      java,
      block(
        `implementation «String.format('${one}:%s:%s', a, b)|${runtime}|'com.google.dagger:dagger:2.50'»`,
        `annotationProcessor ${processor}`,
      ),
    ]),
  ),
  ...ways(
    'DM020',
    'a line of its own',
    gradle([
      java,
      `[«'${one}:dagger', |»'x:otto'].each { lib -> dependencies { implementation "$lib:1.2.2" } }`,
      `«|${usual}»`,
    ]),
  ),
  ...ways(
    'DM020',
    'Remove it from the build',
    gradle([java, usual, `«${block(`implementation '${one}:dagger-androidmanifest:1.2.5'`)}|»`]),
  ),
  ...ways('DM020', 'Remove it from the build', maven(`«${artifact(`${one}:dagger-androidmanifest:1.2.5`)}|»`)),
  ...ways(
    'DM020',
    ['Leave out --dagger-version', 'remove this line'],
    gradle([
      java,
      usual,
      `dependencyVerification { verify = [\n«'${one}:dagger:${'a'.repeat(64)}',|'${one}:dagger:${'a'.repeat(64)}',|»\n] }`,
    ]),
    asking('2.51', none, '2.51'),
  ),
  ...ways(
    'DM020',
    'Raise it by hand',
    gradle([java, 'def minor = 6', 'sourceCompatibility = «"1.$minor"|1.7»', usual]),
  ),
  ...ways(
    'DM022',
    ['Leave out --dagger-version', '2.52 or older', 'raise the Java level'],
    gradle([java, 'sourceCompatibility = «1.7|1.7|1.7|1.8»', usual]),
    asking('2.60.1', none, '2.52', '2.60.1'),
  ),
  ...ways(
    'DM022',
    'Raise the Java level to 8',
    gradle([kotlinPlugin('2.2.21'), kapt, 'sourceCompatibility = «1.7|1.8»', usual], kotlin),
  ),
  ...ways(
    'DM023',
    ['leave out --dagger-version', 'Build with JDK 11'],
    gradle([java, usual], { '.java-version': '«1.8|1.8|11»' }),
    asking('2.60.1', none, '2.60.1'),
  ),
  ...ways(
    'DM024',
    'Delete libs/dagger-1.2.2.jar',
    gradle([java, block("implementation fileTree('libs')")], {
      'libs/dagger-1.2.2.jar': '«PK|»',
      'libs/dagger-2.50.jar': '«|PK»',
    }),
  ),
  ...ways(
    'DM026',
    'add its artifact to <annotationProcessorPaths>',
    maven(
      mavenProcessor + artifact('com.google.guava:guava:18.0'),
      `«|${compiler(`<annotationProcessorPaths>${artifact('far:away:1', 'path')}</annotationProcessorPaths>`)}»`,
      {},
      { X: 'import far.Away; @Away class X {}' },
    ),
  ),
  ...ways('DM027', ['Depend on the project in this tree', 'publish it again'], {
    'settings.gradle': "include 'base', 'top'",
    'build.gradle': `subprojects { group = 'g'\n${java}\n${usual} }`,
    'base/build.gradle': "version = '2'",
    'base/src/main/java/base/X.java': 'package base; @dagger.Module(library = true) public class X {}',
    'top/build.gradle': block("implementation «'g:base:1'|project(':base')|'g:base:2'»"),
  }).map((row) => ({ ...row, stays: row.advice === 'publish it again' })),
  ...ways(
    'DM027',
    'Move to a release',
    gradle([java, usual, block("implementation 'com.squareup:mortar:«0.16|0.20»'")]),
  ),
  ...ways(
    'DM028',
    '--write-locks',
    app({}, { 'gradle.lockfile': `«${one}:dagger:1.2.5|com.google.dagger:dagger:2.60.1»=compileClasspath` }),
  ),
  ...ways(
    'DM029',
    'level 7 or higher',
    app(
      {},
      {
        'build.gradle': '',
        'pom.xml': `<project>${artifact('far:parent:1', 'parent')}<artifactId>a</artifactId>«|${level}»
      <dependencies>${artifact(`${one}:dagger:1.2.5`)}${mavenProcessor}</dependencies></project>`,
      },
    ),
  ),
  ...ways('DM030', 'Remove the setting', maven(mavenProcessor, compiler('«<proc>none</proc>|»'))),
  ...ways('DM031', 'with `api`', {
    'settings.gradle': "include 'base', 'top'",
    'build.gradle': `subprojects { apply plugin: 'java-library'\n${usual} }`,
    'base/build.gradle': block("«implementation|api» 'x:http:1'"),
    'base/src/main/java/base/X.java':
      'package base; import dagger.*; @Module(injects = String.class) public class X { @Provides String text() { return ""; } }',
    'top/build.gradle': block("implementation project(':base')"),
    'top/src/main/java/top/Main.java':
      'package top; class Main { Object text = dagger.ObjectGraph.create(new base.X()).get(String.class); }',
  }),
  ...ways(
    'DM032',
    ['Apply kapt', 'exclude it'],
    gradle(
      [
        java,
        `«|${kapt}|»`,
        block(`implementation ${runtime}`, `«annotationProcessor|kapt|annotationProcessor» ${processor}`),
      ],
      { ...kotlin, ...config(none, none, { exclude: ['X.kt'] }) },
    ),
  ),
  ...ways(
    'DM032',
    'keepJavacAnnotationProcessors',
    gradle(
      [
        kotlinPlugin('1.9.24'),
        `«|${kapt}\nkapt { keepJavacAnnotationProcessors = true }»`,
        usual,
        block(`annotationProcessor '${lombok}'`),
      ],
      kotlin,
    ),
  ),
  ...ways(
    'DM032',
    'give their options',
    gradle(
      [
        kotlinPlugin('1.9.24'),
        `«compileJava.options.compilerArgs += ['-Akey=value']|${kapt}\nkapt { arguments { arg('key', 'value') } }»`,
        block(`implementation ${runtime}`, `«annotationProcessor|kapt» ${processor}`),
      ],
      kotlin,
    ),
  ),
  ...ways(
    'DM032',
    'declare this processor with `kapt`',
    gradle(
      [
        kotlinPlugin('1.9.24'),
        `«|${kapt}»`,
        usual,
        "['x'].each { name -> dependencies { «annotationProcessor|kapt» Extras.named(name), Extras.more() } }",
      ],
      kotlin,
    ),
  ),
  ...ways(
    'DM032',
    ['Add a `kapt` execution', 'exclude it'],
    maven('', `«|${kotlinMaven('1.9.24', kaptExecution)}|»`, {
      ...kotlin,
      ...config(none, none, { exclude: ['X.kt'] }),
    }),
  ),
  ...ways('DM032', 'Raise Kotlin', maven('', kotlinMaven('«1.0.6|1.9.24»'), kotlin)),
  ...ways(
    'DM032',
    'list only the other processors',
    maven(
      artifact(lombok),
      `${kotlinMaven('1.9.24', `«|${kaptExecution}»`)}«|${compiler(`<annotationProcessorPaths>${artifact(lombok, 'path')}</annotationProcessorPaths>`)}»`,
      kotlin,
    ),
  ),
  ...ways(
    'DM033',
    'a statement of its own',
    gradle([
      java,
      `def all = [${oldGuava}«, ${processor}|»]`,
      block(`compile ${runtime}`, 'compile all', `«|compile ${processor}»`),
    ]),
  ),
  ...ways(
    'DM033',
    'as an ordinary dependency',
    gradle([java, `«dependencyManagement { dependencies { dependency ${oldGuava} } }|»`, oldStyle]),
  ),
  ...ways(
    'DM033',
    "if (name != 'daggerProcessor')",
    gradle([
      java,
      `configurations.all { «|if (name != 'daggerProcessor') »resolutionStrategy.force ${oldGuava} }`,
      oldStyle,
    ]),
  ),
  ...ways(
    'DM033',
    'Write `+=`',
    gradle([
      java,
      "allprojects { compileJava.doFirst { options.compilerArgs «=|+=» ['-g'] } }",
      `allprojects {\n${oldStyle}\n}`,
    ]),
  ),
  ...ways(
    'DM033',
    ['javac run the processors', 'raise Guava to 33'],
    maven(
      mavenProcessor + artifact('com.google.guava:guava:«18.0|18.0|33.0.0-jre»'),
      compiler('«<compilerId>eclipse</compilerId>||<compilerId>eclipse</compilerId>»'),
    ),
  ),
  ...ways(
    'DM033',
    'Declare the Guava',
    maven(
      `${mavenProcessor}«|${artifact('com.google.guava:guava:15.0')}»`,
      '',
      {},
      { X: 'import com.google.common.base.Joiner; class X { Joiner joiner; }' },
    ),
  ),
  ...ways(
    'DM040',
    ['Leave out --dagger-version', 'a newer release'],
    gradle([kotlinPlugin('2.2.21'), kapt, usual], kotlin),
    asking('2.50', none, '2.60.1'),
  ),
  ...ways(
    'DM041',
    ['raise Kotlin to 1.5', 'use Dagger 2.24'],
    gradle([kotlinPlugin('«1.2.70|1.5.32|1.2.70»'), kapt, usual], kotlin),
    asking('2.50', '2.50', '2.24'),
  ),
  ...ways('DM041', 'use Dagger 2.44.2', maven('', kotlinMaven('1.7.22'), kotlin), asking('2.47', '2.44.2')),
  ...staying(
    ways(
      'DM041',
      'kotlin-metadata-jvm',
      gradle(
        [kotlinPlugin('2.9.0'), kapt, usual, `«|${block("kapt 'org.jetbrains.kotlin:kotlin-metadata-jvm:2.9.0'")}»`],
        kotlin,
      ),
    ),
  ),
  ...ways('DM062', 'leave out --dagger-version', app(), asking('2.999', none)),
  ...ways(
    'DM063',
    ['Leave out --dagger-version', 'raise Kotlin to 1.9'],
    maven('', kotlinMaven('«1.7.22|1.7.22|1.9.24»'), kotlin),
    asking('2.50', none, '2.50'),
  ),
];

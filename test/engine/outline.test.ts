// Reading a Java file in parts must give the facts that reading it whole gives.
import { beforeAll, expect, test } from 'vitest';
import { usagesOf } from '../../engine/read/facts/usages.js';
import { readJavaFile } from '../../engine/read/java/java-file.js';
import { loadGrammar } from '../../engine/read/parsing/syntax-tree.js';
import { allFixtures } from '../support/fixtures.js';
import { readFiles } from '../support/files.js';
import { factsAsText } from './facts-as-text.js';
import { javaProject, migrate } from './project.js';

beforeAll(() => loadGrammar('java'));

const read = (text: string, inParts: boolean) => readJavaFile({ path: 'A.java', text }, inParts);
/** Long enough for the body around it to be left for later. */
const filler = 'int unused = 0; unused = unused + 1; '.repeat(4);

test('every Java file of the fixtures', () => {
  const texts = allFixtures()
    .flatMap(({ project }) => Object.entries(readFiles(project)))
    .flatMap(([path, text]) => (path.endsWith('.java') ? text : []));
  expect(texts.filter((text) => read(text, true).lateBodies.length > 0).length).toBeGreaterThan(100);
  for (const text of new Set(texts)) expect(factsAsText(read(text, true))).toBe(factsAsText(read(text, false)));
});

test.each([
  [1, `class A { void f() { ${filler} } }`],
  [1, `class A { A(int x) throws E, F { this(); ${filler} } }`],
  [1, `class A { void f() /* { */ { String s = "}{\\"}"; char c = '}', d = '\\''; // }\n ${filler} } }`],
  [1, `class A { void f() { String s = """\n } " \\""" /* \n """; ${filler} } }`],
  [1, `class A {\r\n // note\r\n void f() { if (a / b > 1) { Object c = A.class; } ${filler} }\r\n}`],
  [1, `import a.B; import static a.C.*; import a . D; /* x */ import/**/a.E; class A { void f() { ${filler} } }`],
  [1, `@B({1, 2}) enum A { X(1) { void g() {} }, Y(2); interface I { default void f() { ${filler} } } }`],
  [0, `class A { void f() { Runnable r = new Runnable() /**/ { public void run() {} }; ${filler} } }`],
  [0, `class A { void f() { class Local {} ${filler} } void g() { record R(int x) implements I {} ${filler} } }`],
  [0, `class A { Object o = new Object() { ${'int a; long b; '.repeat(10)} }; }`],
  [0, `class A { static { ${filler} } Runnable r = () -> { ${filler} }; }`],
  [0, `record A(int x) { A { ${filler} } }`],
  [0, `class A { void f() { ${filler} } void g( { } }`],
  [0, `class A { void f() { ${filler} "open } }`],
  [0, `class A { // note\r void f() { ${filler} } }`],
])('%i bodies are left for later in %j', (count, text) => {
  expect(read(text, true).lateBodies).toHaveLength(count);
  expect(factsAsText(read(text, true))).toBe(factsAsText(read(text, false)));
});

test('a search reads only the bodies that have the word, and answers in the order of the text', () => {
  const file = read(`class A { void f() { go(); ${filler} } void g() { go(); } void h() { gone(); ${filler} } }`, true);
  expect(usagesOf(file, 'go').map(({ method }) => method.name)).toEqual(['f', 'g']);
  expect(file.usagesSoFar.has('gone')).toBe(false);
});

test.each([
  ['this', 'this(1);', 1],
  ['this', 'super /* note */ (1);', 1],
  ['this', '<String>this\n(1);', 1],
  ['this', 'outer.super(1);', 1],
  ['this', 'this.x = super.x;', 0],
  ['new', 'use(A::new);', 1],
  ['new', 'use(A:: // note\n new);', 1],
  ['new', 'use(A::<String>new);', 1],
  ['new', 'use(A::make, new A());', 0],
])('a search for %s reads a body with %j only if it may call a constructor that way', (word, code, count) => {
  const file = read(`class A { A() { ${code} ${filler} } }`, true);
  expect(file.lateBodies).toHaveLength(1);
  expect(usagesOf(file, word)).toHaveLength(count);
  expect(file.usagesSoFar.has('unused')).toBe(count > 0);
});

test.each([
  ['creates the graph', 'void start() { ObjectGraph.create(new AppModule()); FAULT }', ''],
  ['provides a value', 'void start() { ObjectGraph.create(new AppModule()).get(Runnable.class); }', 'FAULT'],
])('a syntax error blocks the run in a long method that %s', async (_, main, provider) => {
  const broken = (text: string) => text.replace('FAULT', `${filler} int x = ;`);
  const { errors } = await migrate(
    javaProject({
      Main: `class Main { ${broken(main)} }`,
      AppModule: `@Module(injects = Runnable.class) class AppModule { @Provides Runnable task() { ${broken(provider)} return new Thread(); } }`,
    }),
  );
  expect(errors).toEqual([`DM107 ${provider ? 'AppModule' : 'Main'}.java:3`]);
});

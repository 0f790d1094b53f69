// Each expected value is what javac makes of the expression.
import { expect, test } from 'vitest';
import { allModules } from '../../engine/infer/dagger1/dagger2-code.js';
import { analyse } from '../../cli/driver/index.js';
import { printAnnotation } from '../../engine/infer/constants/constants.js';
import { folderWith, javaProject } from './project.js';

const main = 'class Main { void run() { ObjectGraph.create(new AppModule()); } }';

async function keysOf(files) {
  const { wirings } = await analyse(folderWith(files));
  return allModules(wirings[0].program).flatMap(({ providers }) => providers.map(({ key }) => key));
}

function javaKeys(qualifiers: string[], classes = {}) {
  const providers = qualifiers.map((qualifier, i) => `@Provides ${qualifier} String p${i}() { return ""; }`);
  const AppModule = `import static app.Keys.*; @Module class AppModule implements Inherited { ${providers.join('\n')} }`;
  return keysOf(
    javaProject({ Main: main, Keys: 'class Keys {}', Inherited: 'interface Inherited {}', AppModule, ...classes }),
  );
}

function printed({ qualifier }, dialect?) {
  return printAnnotation(qualifier, ({ name }) => name.replace(/^(app|javax\.inject|java\.lang)\./, ''), dialect);
}

test('constant expressions fold as in Java', async () => {
  const values = {
    '1 + 2 * 3 - 8 / 3 % 2': '7',
    '2 * /* - */ 3 + (1)': '7',
    'Integer.MAX_VALUE + 1': '-2147483648',
    '0xFFFFFFFF + 017 + 0b11': '17',
    '9007199254740993L + 0': '9007199254740993',
    '-7 / 2 + "," + -7 % 2': '-3,-1',
    '1 << 33': '2',
    '-1L >>> 60': '15',
    '~5 & 0xF | 1 ^ 3': '10',
    "'a' + 1": '98',
    "(char) ('a' + 1)": 'b',
    '(byte) 200': '-56',
    '(int) 1e20': '2147483647',
    '0.1f + 0.2f': '0.3',
    '0.1 + 0.2': '0.30000000000000004',
    '(double) 0.1f': '0.10000000149011612',
    '0x1.8p1': '3.0',
    '1 / 0.0': 'Infinity',
    'true ? 1 : 2.0': '1.0',
    "true ? 65 : 'b'": 'A',
    '1 < 2 && !(1L == 1.0)': 'false',
    'WHOLE + "/" + BASE + "/" + Keys.SUM': '2.0/base/3',
  };
  const keys = await javaKeys(
    Object.keys(values).map((expression) => `@Named("" + (${expression}))`),
    {
      Keys: 'class Keys { static final double WHOLE = 2; static final long SUM = (long) WHOLE + 1; }',
      Inherited: 'interface Inherited { String BASE = "base"; }',
    },
  );
  expect(keys.map((key) => printed(key))).toEqual(Object.values(values).map((value) => `@Named("${value}")`));
});

const Q = `@Qualifier @interface Q {
  long n() default 0; double d() default 0; float f() default 0; char c() default 'c'; int[] all() default {};
  Class<?> type() default Object.class; Thread.State state() default Thread.State.NEW; Named inner() default @Named;
}`;

test('a value is printed exactly, as the type of its element', async () => {
  const forms = [
    ['n = 9007199254740993L', 'n = 9007199254740993L', 'n = 9007199254740993L'],
    ['n = Long.MIN_VALUE', 'n = -9223372036854775808L', 'n = Long.MIN_VALUE'],
    ['d = 3000000000L', 'd = 3000000000.0', 'd = 3000000000.0'],
    ['d = 0.0 / 0', 'd = Double.NaN', 'd = Double.NaN'],
    ['f = 1 / 3f', 'f = 0.33333334f', 'f = 0.33333334f'],
    ['c = 39', "c = '\\''", "c = '\\''"],
    ['all = 1', 'all = 1', 'all = intArrayOf(1)'],
    ['type = int[].class', 'type = int[].class', 'type = IntArray::class'],
    ['inner = @Named("$\\t\\n")', 'inner = @Named("$\\u0009\\n")', 'inner = Named("\\$\\u0009\\n")'],
    ['n = (lib.A.X | 1) * 2', 'n = (lib.A.X | 1) * 2', 'n = (lib.A.X or 1) * 2'],
  ];
  const keys = await javaKeys(
    forms.map(([written]) => `@Q(${written})`),
    { Q },
  );
  expect(keys.map((key) => [printed(key), printed(key, 'kotlin')])).toEqual(
    forms.map(([, java, kotlin]) => [`@Q(${java})`, `@Q(${kotlin})`]),
  );
});

test.each([
  ['@Q(n = 1)', '@Q(n = 1L)'],
  ['@Q(all = {1})', '@Q(all = 1)'],
  ['@Q(n = 0, state = Thread.State.NEW)', '@Q'],
  ['@Named(lib.A.X+"a"+1)', '@Named(lib.A.X + "a1")'],
  ['@Named("""\n    a\\\n    b\n    """)', '@Named("ab\\n")'],
])('%s is %s', async (...qualifiers) => {
  const [first, second] = await javaKeys(qualifiers, { Q });
  expect(first.id).toBe(second.id);
});

test('Kotlin constants, templates and arguments by position', async () => {
  const forms = {
    '@Named("$BASE/${Keys.SIZE * 2}")': '@Named("v1.5/2048")',
    '@Named("${\'a\' + 1}${Int.MAX_VALUE.toLong() + 1}")': '@Named("b2147483648")',
    '@Named(Holder.NAME)': '@Named("held")',
    '@Named("${lib.A.X}b")': '@Named(lib.A.X + "b")',
    '@Q(3, "a", "b")': '@Q(n = 3L, tags = {"a", "b"})',
    '@Q(n = 7)': '@Q',
  };
  const providers = Object.keys(forms).map((qualifier, i) => `  @Provides ${qualifier} fun p${i}(): String = ""`);
  const source = `package app
import dagger.Module
import dagger.Provides
import javax.inject.*
const val BASE = "v" + 1.5
object Keys {
  const val SIZE = 1 shl 10
}
class Holder {
  companion object {
    const val NAME = "held"
  }
}
@Qualifier annotation class Q(val n: Long = 7, vararg val tags: String)
@Module class AppModule {
${providers.join('\n')}
}
`;
  const keys = await keysOf({ ...javaProject({ Main: main }), 'src/main/java/app/AppModule.kt': source });
  expect(keys.map((key) => printed(key))).toEqual(Object.values(forms));
});

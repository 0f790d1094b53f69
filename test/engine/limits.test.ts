// Input that could run away ends in a result or a finding, in a process with a heap of 1 GB.
import { expect, test } from 'vitest';
import { dist } from '../support/built.js';
import { run } from '../support/command.js';
import { folderWith, javaProject } from './project.js';

async function dryRun(statements: string, others: Record<string, string> = {}) {
  const Main = `class Main { public static void main(String[] args) { ${statements} } }`;
  const folder = folderWith(javaProject({ Main, A: '@Module class A {}', ...others }));
  return run(process.execPath, ['--max-old-space-size=1024', `${dist}/cli/main.js`, '--dry-run', folder]);
}

const times = <T>(count: number, make: (i: number) => T) => Array.from({ length: count }, (_, i) => make(i));
const modules = (count: number) => Object.fromEntries(times(count, (i) => [`M${i}`, `@Module class M${i} {}`]));

test('modules that include each other', async () => {
  const { status, output } = await dryRun('ObjectGraph.create(new B());', {
    B: '@Module(includes = C.class) class B {}',
    C: '@Module(includes = B.class) class C {}',
  });
  expect(status, output).toBe(0);
});

test('a list builder that calls itself without end', async () => {
  const { status, output } = await dryRun('ObjectGraph.create(Lists.grow(new ArrayList<Object>()).toArray());', {
    Lists: `class Lists {
      static List<Object> grow(List<Object> list) {
        List<Object> longer = new ArrayList<Object>(list);
        longer.add(new A());
        return Math.random() < 0.5 ? longer : grow(longer);
      }
    }`,
  });
  expect(status, output).toBe(0);
  expect(output).toContain('@Component(modules = A.class)');
});

test('an expression of 5,000 terms', async () => {
  const { status, output } = await dryRun(
    `String text = ${times(5000, () => 'args[0]').join(' + ')}; ObjectGraph.create(new A());`,
  );
  expect(status, output).toBe(0);
});

test('brackets nested past the limit', async () => {
  const { status, output } = await dryRun(`ObjectGraph.create(${'('.repeat(5000)}new A()${')'.repeat(5000)});`);
  expect(output).toMatch(/Main\.java.*1,?200/);
  expect(status).toBe(2);
});

test('30 independent optional modules', async () => {
  const adds = times(30, (i) => `if (args.length > ${i}) list.add(new M${i}());`).join('\n');
  const statements = `List<Object> list = new ArrayList<Object>(); ${adds} ObjectGraph.create(list.toArray());`;
  const { status, output } = await dryRun(statements, modules(30));
  expect(output).toMatch(/error DM106: create\(\) passes a limit/);
  expect(status).toBe(1);
});

test('30 calls that each extend the graph in one field', async () => {
  const methods = times(30, (i) => `static void add${i}() { graph = graph.plus(new M${i}()); }`).join('\n');
  const { status, output } = await dryRun('Holder.graph = ObjectGraph.create(new A());', {
    Holder: `class Holder { static ObjectGraph graph; ${methods} }`,
    ...modules(30),
  });
  expect(output.match(/^\+@Component/gm)).toHaveLength(31);
  expect(status).toBe(0);
});

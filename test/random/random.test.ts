import { afterAll, describe, expect, test } from 'vitest';
import { CompileError, Oracle, oracleTools } from '../oracle/oracle.js';

import { textOf } from '../support/files.js';
import { lacks } from '../support/tools.js';
import { stackable, visitsOf, withChains, type Visit } from './chains.js';
import { check, compare } from './check.js';
import { programOf, type Program } from './program.js';
import { recipeFor } from './recipe.js';
import { richRecipeFor } from './rich.js';
import { shrink } from './shrink.js';
import { travellingProgramOf } from './travel/program.js';
import { travellingRecipeFor } from './travel/recipe.js';
import { wiringOf } from './wiring.js';

const seeds = Array.from({ length: 25 }, (_, index) => index + 1);
const travelling = (seed: number) => travellingProgramOf(travellingRecipeFor(seed));

describe.skipIf(lacks(oracleTools, 'the random graphs'))('a random program', () => {
  const oracle = new Oracle();
  afterAll(() => oracle.close());

  test.each(seeds)('behaves the same after migration (seed %i)', async (seed) => {
    const { verdict, details } = await check(programOf(recipeFor(seed)), oracle);
    expect(verdict, `${details}\nTo shrink it: npm run random -- 1 ${seed}\n`).toBe('same');
  });

  test.each(seeds.slice(0, 12))('that travels behaves the same after migration (seed %i)', async (seed) => {
    const { verdict, details, expected } = await check(travelling(seed), oracle);
    expect(expected).toMatch(/^graph \d ((get|inject): Screen\d|statics: statics)#/m);
    expect(verdict, `${details}\nTo shrink it: npm run random -- 1 ${seed} --travel\n`).toBe('same');
  });

  test.each(seeds.slice(0, 8))('with generics, nulls and qualifier values behaves the same (seed %i)', async (seed) => {
    const { verdict, details } = await check(programOf(richRecipeFor(seed + 10)), oracle);
    expect(verdict, `${details}\nTo shrink it: npm run random -- 1 ${seed + 10} --rich\n`).toBe('same');
  });

  test.each([3, 7, 9, 11, 13, 15])('with endless chains behaves the same (seed %i)', async (seed) => {
    const { verdict, details } = await check(programOf(withChains(recipeFor(seed), seed)), oracle);
    expect(verdict, `${details}\nTo shrink it: npm run random -- 1 ${seed} --chains\n`).toBe('same');
  });

  // One meets modules that are unknown only for a while, and the other extends a graph that a call has cut off.
  test.each([11299, 11011])('that travels through endless chains is right or blocked (seed %i)', async (seed) => {
    expect(['same', 'blocked']).toContain((await check(travelling(seed), oracle)).verdict);
  });
});

describe('the generator', () => {
  test('gives the same program for the same seed', () => {
    expect(programOf(recipeFor(7))).toEqual(programOf(recipeFor(7)));
    expect(programOf(recipeFor(7))).not.toEqual(programOf(recipeFor(8)));
  });

  test('adds generics, @Nullable and qualifier values only to rich programs', () => {
    const [plain, rich] = [recipeFor, richRecipeFor].map((recipe) =>
      seeds.map((seed) => textOf(programOf(recipe(seed)).files, /^(?!.*\/trace\/)/)).join(''),
    );
    for (const construct of [/class Screen\d<\w+ extends/, /extends Screen\d</, /@Nullable/, /@Tag\(id = \d, /]) {
      expect(rich).toMatch(construct);
      expect(plain).not.toMatch(construct);
    }
  });

  test('writes each shape of chain, with graphs that open at least five deep', () => {
    const recipes = [...seeds, ...seeds.map((seed) => seed + 25)].map((seed) => withChains(recipeFor(seed), seed));
    const text = recipes.map((recipe) => textOf(programOf(recipe).files)).join('');
    const constructs = [
      ...[
        'graph = graph.plus(modules);',
        'Current.graph = Current.graph.plus(',
        'Current.add(',
        'for (Object[] modules',
      ],
      ...['open(ObjectGraph outer', 'new Place(graph.plus(', '.requireChild(new Page'],
    ];
    expect(constructs.filter((construct) => !text.includes(construct))).toEqual([]);
    const depthOf = (visit?: Visit): number => (visit?.outer ? depthOf(visit.outer) + 1 : 0);
    const inTrees = recipes.filter(({ chains }) => chains?.shape === 'scopes');
    const visits = inTrees.flatMap((recipe) => visitsOf(wiringOf(stackable(recipe)).graphs, recipe.chains!));
    expect(Math.max(...visits.map(depthOf))).toBeGreaterThanOrEqual(5);
  });

  test('covers the main constructs within the seeded programs', () => {
    const text = seeds.map((seed) => textOf(programOf(recipeFor(seed)).files, /^(?!.*\/trace\/)/)).join('');
    const constructs = [
      ...['.plus(', 'includes =', 'overrides = true', 'Type.SET)', 'Type.SET_VALUES', '@Named', '@Qualifier'],
      ...['@Singleton\n', 'Lazy<', 'Provider<', 'extends Screen', '\nclass ', 'staticInjections', 'return null'],
      ...['getModules()', 'Object... modules', 'inject(this)', 'Class<T> type', '->', 'sourceCompatibility = 1.7'],
    ];
    expect(constructs.filter((construct) => !text.includes(construct))).toEqual([]);
  });

  test('shrinks a program to what the failure needs', async () => {
    const overrides = ({ files }: ReturnType<typeof programOf>) => textOf(files).includes('overrides = true');
    const recipe = seeds.map(recipeFor).find((candidate) => overrides(programOf(candidate)))!;
    const { files } = programOf(await shrink(recipe, async (program) => overrides(program)));
    const generated = Object.keys(files).filter((path) => /app\/(?!trace)/.test(path));
    expect(generated).toEqual([expect.stringMatching(/Override\dModule/), 'src/main/java/app/Main.java']);
  });
});

describe('the generator of travelling programs', () => {
  test('gives the same program for the same seed', () => {
    expect(travelling(7)).toEqual(travelling(7));
    expect(travelling(7)).not.toEqual(travelling(8));
  });

  test('uses forms for every part within the seeded programs', () => {
    const parts = new Set(seeds.flatMap((seed) => travelling(seed).forms!).map((form) => form.split(':')[0]));
    expect([...parts].sort().join(' ')).toBe('around call delivery graph making modules parent receiver target');
  });

  test('shrinks a program to the form that the failure needs', async () => {
    const fails = ({ files }: Program) => textOf(files).includes('System.out.println("done")');
    const recipe = seeds.map(travellingRecipeFor).find((candidate) => fails(travellingProgramOf(candidate)))!;
    const smallest = await shrink(recipe, async (program) => fails(program), travellingProgramOf);
    expect(travellingProgramOf(recipe).forms!.length).toBeGreaterThan(3);
    expect(travellingProgramOf(smallest).forms).toEqual([expect.stringMatching(/:try-finally$/)]);
  });
});

test.each([
  ['get: A#0[B#1[], B#1]', 'same', ''],
  ['get: A#0[B#1[], B#2[]]', 'different', 'other sharing'],
  ['get: A#0[C#1[], C#1]', 'different', 'other objects'],
  ['get: A#0[null, null]', 'different', 'null'],
  [
    new CompileError('X.java:3: error: [Dagger/MissingBinding] app.Value3 cannot be'),
    'compile error',
    '[Dagger/MissingBinding]',
  ],
])('tells kinds of failure apart: %s', (printed, verdict, symptom) => {
  expect(compare('get: A#0[B#1[], B#1]', printed)).toMatchObject({ verdict, symptom });
});

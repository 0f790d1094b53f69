// npm run random -- [count] [seed] [--travel | --rich --chains] [--plan-only] [--no-shrink] [--shrink-all] [--idioms]
// Checks the programs of the seeds from `seed` on, so `npm run random -- 1 SEED` repeats a single one.
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { oracleTools } from '../oracle/oracle.js';
import { RememberingOracle } from '../oracle/remembering.js';
import { ensureBuilt } from '../support/built.js';
import { writeFiles } from '../support/files.js';
import { missingTools } from '../support/tools.js';
import { withChains } from './chains.js';
import { check, checkPlan, verdicts, type Result } from './check.js';
import { programOf as plainProgramOf, type Program } from './program.js';
import { recipeFor as plainRecipeFor } from './recipe.js';
import { richRecipeFor } from './rich.js';
import { shrink } from './shrink.js';
import { travellingProgramOf } from './travel/program.js';
import { travellingRecipeFor } from './travel/recipe.js';

interface Group {
  readonly verdict: Result['verdict'];
  readonly symptom: string;
  readonly seeds: number[];
}

const flags = ['--travel', '--rich', '--chains', '--plan-only', '--no-shrink', '--shrink-all', '--idioms'];
const words = process.argv.slice(2);
const options = { idioms: words.includes('--idioms') };
const planOnly = words.includes('--plan-only');
const treeRecipeFor = words.includes('--rich') ? richRecipeFor : plainRecipeFor;
const { recipeFor, programOf, tolerableShareBlocked } = words.includes('--travel')
  ? { recipeFor: travellingRecipeFor, programOf: travellingProgramOf, tolerableShareBlocked: 0.02 }
  : {
      recipeFor: words.includes('--chains') ? (seed: number) => withChains(treeRecipeFor(seed), seed) : treeRecipeFor,
      programOf: plainProgramOf,
      tolerableShareBlocked: 0.03,
    };
const [count = 1000, firstSeed = 1, ...extra] = words.filter((word) => !flags.includes(word)).map(Number);
if (!Number.isInteger(count) || count < 1 || !Number.isInteger(firstSeed) || extra.length > 0) {
  stop(`Usage: npm run random -- [count] [seed] ${flags.map((flag) => `[${flag}]`).join(' ')}`);
}
for (const flag of ['--rich', '--chains']) {
  if (words.includes('--travel') && words.includes(flag)) stop(`${flag} does not go with --travel.`);
}
const missing = planOnly ? [] : missingTools(...oracleTools);
if (missing.length > 0) stop(`Not on the PATH: ${missing.join(', ')}`);

const success = planOnly ? 'planned' : 'same';
/** The failures that show without a JVM. */
const ofPlan: readonly Result['verdict'][] = ['crash', 'blocked'];
const possible = planOnly ? ([success, ...ofPlan] as const) : verdicts.filter((verdict) => verdict !== 'planned');

await ensureBuilt();
const oracle = new RememberingOracle();
try {
  const groups = await checkAll();
  const total = (verdict: Result['verdict']) =>
    groups.flatMap((group) => (group.verdict === verdict ? group.seeds : [])).length;
  const failures = groups.filter(({ verdict }) => verdict !== success).sort((a, b) => b.seeds.length - a.seeds.length);
  console.log(`${count} programs, seeds ${firstSeed} to ${firstSeed + count - 1}`);
  for (const verdict of possible) {
    console.log(`${String(total(verdict)).padStart(6)} ${verdict}`);
    for (const { symptom, seeds } of failures.filter((group) => group.verdict === verdict)) {
      console.log(`${String(seeds.length).padStart(12)} ${symptom} (seeds ${seeds.slice(0, 8).join(', ')})`);
    }
  }
  if (failures.length > 0) await saveAll(failures);
  const accepted = count - total('rejected by Dagger 1');
  const passed =
    total(success) > 0 &&
    total(success) + total('blocked') === accepted &&
    total('blocked') <= accepted * tolerableShareBlocked;
  process.exitCode = passed ? 0 : 1;
} finally {
  oracle.close();
}

function stop(message: string): never {
  console.error(message);
  process.exit(2);
}

async function checkAll() {
  const groups = new Map<string, Group>();
  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    const { verdict, symptom } = await judge(programOf(recipeFor(seed)));
    const key = `${verdict}: ${symptom}`;
    groups.set(key, { verdict, symptom, seeds: [...(groups.get(key)?.seeds ?? []), seed] });
    if (process.stderr.isTTY) process.stderr.write(`${seed - firstSeed + 1} of ${count}\r`);
  }
  return [...groups.values()];
}

async function saveAll(failures: readonly Group[]) {
  const home = mkdtempSync(join(tmpdir(), 'dagger-migrate-random-'));
  console.log('\nOne example of each. To make it a fixture, copy case.txt, expected.txt and project/.');
  for (const group of failures) {
    // The shortest program shrinks soonest.
    const size = (seed: number) => JSON.stringify(programOf(recipeFor(seed))).length;
    const shortest = group.seeds.reduce((best, other) => (size(other) < size(best) ? other : best));
    // One symptom of travelling programs can have many causes.
    for (const seed of words.includes('--shrink-all') ? group.seeds : [shortest]) {
      const folder = join(home, `${group.verdict.replaceAll(' ', '-')}-${seed}`);
      const { forms } = await save(folder, seed, group);
      console.log(`${folder}  ${group.symptom}${forms ? `\n    forms: ${forms.join(' ') || 'none'}` : ''}`);
    }
  }
}

function judge(program: Program, withoutJvm = planOnly) {
  return withoutJvm ? checkPlan(program, options) : check(program, oracle, options);
}

async function save(folder: string, seed: number, { verdict, symptom }: Group) {
  const stillFails = async (candidate: Program) => {
    const result = await judge(candidate, ofPlan.includes(verdict));
    return result.verdict === verdict && result.symptom === symptom;
  };
  const recipe = words.includes('--no-shrink') ? recipeFor(seed) : await shrink(recipeFor(seed), stillFails, programOf);
  const program = programOf(recipe);
  const { details, expected, migrated } = await judge(program);
  writeFiles(join(folder, 'project'), program.files);
  writeFiles(join(folder, 'migrated'), migrated ?? {});
  writeFiles(folder, {
    'case.txt': `about: A random program (seed ${seed}) that once gave "${verdict}: ${symptom}".\n${options.idioms ? 'flags: --idioms\n' : ''}${program.settings}`,
    'failure.txt': `${details}\n`,
    ...(expected === undefined ? {} : { 'expected.txt': expected }),
  });
  return program;
}

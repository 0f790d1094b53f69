// npm run random -- [count] [seed] [--no-shrink] [--idioms]
// Checks the programs of the seeds from `seed` on, so `npm run random -- 1 SEED` repeats a single one.
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Oracle, oracleTools } from '../oracle/oracle.js';
import { ensureBuilt } from '../support/built.js';
import { writeFiles } from '../support/files.js';
import { missingTools } from '../support/tools.js';
import { check, verdicts, type Result } from './check.js';
import { programOf } from './program.js';
import { recipeFor } from './recipe.js';
import { shrink } from './shrink.js';

interface Group {
  readonly verdict: Result['verdict'];
  readonly symptom: string;
  readonly seeds: number[];
}

const tolerableShareBlocked = 0.02;

const words = process.argv.slice(2);
const options = { idioms: words.includes('--idioms') };
const [count = 1000, firstSeed = 1, ...extra] = words
  .filter((word) => !['--no-shrink', '--idioms'].includes(word))
  .map(Number);
if (!Number.isInteger(count) || count < 1 || !Number.isInteger(firstSeed) || extra.length > 0) {
  stop('Usage: npm run random -- [count] [seed] [--no-shrink] [--idioms]');
}
if (missingTools(...oracleTools).length > 0) stop(`Not on the PATH: ${missingTools(...oracleTools).join(', ')}`);

await ensureBuilt();
const oracle = new Oracle();
try {
  const groups = await checkAll();
  const total = (verdict: Result['verdict']) =>
    groups.flatMap((group) => (group.verdict === verdict ? group.seeds : [])).length;
  const failures = groups.filter(({ verdict }) => verdict !== 'same').sort((a, b) => b.seeds.length - a.seeds.length);
  console.log(`${count} programs, seeds ${firstSeed} to ${firstSeed + count - 1}`);
  for (const verdict of verdicts) {
    console.log(`${String(total(verdict)).padStart(6)} ${verdict}`);
    for (const { symptom, seeds } of failures.filter((group) => group.verdict === verdict)) {
      console.log(`${String(seeds.length).padStart(12)} ${symptom} (seeds ${seeds.slice(0, 8).join(', ')})`);
    }
  }
  if (failures.length > 0) await saveAll(failures);
  const accepted = count - total('rejected by Dagger 1');
  const passed =
    total('same') > 0 &&
    total('same') + total('blocked') === accepted &&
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
    const { verdict, symptom } = await check(programOf(recipeFor(seed)), oracle, options);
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
    const seed = group.seeds.reduce((best, other) => (size(other) < size(best) ? other : best));
    const folder = join(home, `${group.verdict.replaceAll(' ', '-')}-${seed}`);
    await save(folder, seed, group);
    console.log(`${folder}  ${group.symptom}`);
  }
}

async function save(folder: string, seed: number, { verdict, symptom }: Group) {
  const recipe = words.includes('--no-shrink')
    ? recipeFor(seed)
    : await shrink(recipeFor(seed), async (candidate) => {
        const result = await check(candidate, oracle, options);
        return result.verdict === verdict && result.symptom === symptom;
      });
  const program = programOf(recipe);
  const { details, expected, migrated } = await check(program, oracle, options);
  writeFiles(join(folder, 'project'), program.files);
  writeFiles(join(folder, 'migrated'), migrated ?? {});
  writeFiles(folder, {
    'case.txt': `about: A random program (seed ${seed}) that once gave "${verdict}: ${symptom}".\n${options.idioms ? 'flags: --idioms\n' : ''}${program.settings}`,
    'failure.txt': `${details}\n`,
    ...(expected === undefined ? {} : { 'expected.txt': expected }),
  });
}

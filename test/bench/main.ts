// `npm run bench`: a whole dry run against one ast-grep search of the same tree, and how a dry run grows with an app.
import { Command, InvalidArgumentError } from 'commander';
import { existsSync, readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { join, resolve } from 'node:path';
import { dist, ensureBuilt } from '../support/built.js';
import { mustRun } from '../support/command.js';
import { inScratch, repository } from '../support/files.js';
import { astGrepBinary, astGrepVersion } from './ast-grep.js';
import { generateApp } from './generate-app.js';
import { generateProject } from './generate.js';
import { measure, typical, type Cost } from './measure.js';

interface Options {
  readonly generate?: number;
  readonly sizes: readonly number[];
  readonly features: readonly number[];
  readonly apps?: boolean;
  readonly runs: number;
}

const cli = [process.execPath, join(dist, 'cli/main.js')];

/** How much faster than a project its cost may grow. */
const allowedExcess = 1.2;

await new Command('npm run bench --')
  .argument('[dir]', 'the project to measure (default: generated ones)')
  .option('--sizes <list>', 'files in each generated project', counts, [500, 5000, 50000])
  .option('--features <list>', 'features in each generated app', counts, [30, 300])
  .option('--apps', 'measure only the generated apps')
  .option('--runs <n>', 'runs of each command, of which the median is shown', count, 3)
  .option('--generate <files>', 'only write a project of that size to [dir]', count)
  .action(async (dir: string | undefined, options: Options, command: Command) => {
    // npm runs scripts in the repository, wherever it was called.
    const root = dir && resolve(process.env.INIT_CWD ?? '.', dir);
    if (root && options.apps) command.error('--apps measures generated apps, and takes no folder');
    else if (options.generate === undefined) await benchmark(root, options);
    else if (root && (!existsSync(root) || readdirSync(root).length === 0)) generateProject(root, options.generate);
    else command.error('--generate needs a new or empty folder');
  })
  .parseAsync();

function count(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('It must be a whole number above zero.');
  return Number(text);
}

function counts(list: string): number[] {
  return list.split(',').map(count);
}

async function benchmark(root: string | undefined, { sizes, features, apps, runs }: Options): Promise<void> {
  await ensureBuilt();
  console.log(`Node ${process.version}, ast-grep ${astGrepVersion}, ${cpus().length} x ${cpus()[0]?.model}`);
  console.log(`CPU is user + system seconds of all threads. Times are medians of ${runs}; memory is the highest.`);
  if (apps) return compareApps(features, runs);

  const repeated = (command: readonly string[]): Cost => typical(Array.from({ length: runs }, () => measure(command)));
  printHeading('Start-up');
  printCost('node -e 0', repeated([process.execPath, '-e', '0']));
  printCost('--help (goal: 0.15 s)', repeated([...cli, '--help']));
  printCost('20-file app (goal: 0.5 s)', await inGenerated(20, (app) => repeated([...cli, app, '--dry-run'])));

  if (root === undefined) {
    await compareSizes(sizes, runs);
    await compareApps(features, runs);
  } else await compare(root, root, runs);
}

async function compareApps(features: readonly number[], runs: number): Promise<void> {
  let last: { size: number; cpu: number; added: number } | undefined;
  for (const size of features) {
    const dryRuns = await inScratch((root) => {
      generateApp(root, size);
      return Array.from({ length: runs }, () => measure([...cli, root, '--dry-run']));
    });
    const cost = typical(dryRuns);
    const added = dryRuns[0]?.stdout.match(/^\+(?!\+\+ )/gm)?.length ?? 0;
    printHeading(`App with ${size} features`);
    printCost('dagger-migrate --dry-run', cost);
    console.log(`  Added lines: ${added}`);
    console.log(`  Memory in GB: ${verdict(cost.peakMegabytes / 1000, 1)}`);
    if (last) {
      const growth = size / last.size;
      const goal = growth * allowedExcess;
      console.log(`  ${growth} times the features, times the CPU: ${verdict(cost.cpu / last.cpu, goal)}`);
      console.log(`  ${growth} times the features, times the added lines: ${verdict(added / last.added, goal)}`);
    }
    last = { size, cpu: cost.cpu, added };
  }
}

async function compareSizes(sizes: readonly number[], runs: number): Promise<void> {
  let last: { size: number; cpu: number } | undefined;
  for (const size of sizes) {
    const { cpu } = await inGenerated(size, (root) => compare(`${size} generated files`, root, runs));
    if (last) {
      const growth = size / last.size;
      console.log(`  ${growth} times the files, times the CPU: ${verdict(cpu / last.cpu, growth * allowedExcess)}`);
    }
    last = { size, cpu };
  }
}

/** Returns the cost of the dry run. The tools take turns, so that a busy spell slows both. */
async function compare(title: string, root: string, runs: number): Promise<Cost> {
  const search = [await astGrepBinary(), 'run', '-l', 'java', '-p', 'ObjectGraph.create($$$A)', root];
  // This comes first as it also fills the file cache.
  const phases = await mustRun(process.execPath, [join(repository, 'test/bench/phases-process.js'), root]);
  const [dryRuns, searches]: [Cost[], Cost[]] = [[], []];
  for (let run = 0; run < runs; run++) {
    // 1 is a blocked migration, which the status line shows, or a search without a match.
    dryRuns.push(measure([...cli, root, '--dry-run'], [0, 1, 3]));
    searches.push(measure(search, [0, 1]));
  }
  const [ours, theirs] = [typical(dryRuns), typical(searches)];
  printHeading(title);
  printCost('dagger-migrate --dry-run', ours);
  printCost('ast-grep run', theirs);
  console.log(`  Phases, from one more run:\n${phases.trimEnd()}`);
  console.log(`  Ratio: ${verdict(ours.cpu / theirs.cpu, 1)}`);
  return ours;
}

function inGenerated<T>(size: number, action: (root: string) => T | Promise<T>): Promise<T> {
  return inScratch((root) => {
    generateProject(root, size);
    return action(root);
  });
}

function verdict(value: number, goal: number): string {
  return `${value.toFixed(2)} (goal: at most ${goal.toFixed(1)}, ${value <= goal ? 'met' : 'MISSED'})`;
}

function printHeading(title: string): void {
  console.log(`\n${title.padEnd(42)} CPU s  wall s  peak MB`);
}

function printCost(label: string, { cpu, wall, peakMegabytes }: Cost): void {
  const columns = [cpu.toFixed(2).padStart(6), wall.toFixed(2).padStart(8), peakMegabytes.toFixed(0).padStart(9)];
  console.log(`  ${label.padEnd(40)}${columns.join('')}`);
}

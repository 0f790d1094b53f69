// Prints the CPU time of each phase of a dry run. Plain JavaScript, so that no TypeScript loader is counted.
import process from 'node:process';

const seconds = new Map();
let [current, since] = ['Starting Node', 0];

function begin(phase) {
  const { user, system } = process.cpuUsage();
  const now = (user + system) / 1e6;
  seconds.set(current, (seconds.get(current) ?? 0) + now - since);
  [current, since] = [phase, now];
}

begin('Loading the engine');
const { analyse, plan, render } = await import('../../dist/engine/index.js');
const { tuneV8 } = await import('../../dist/cli/common/tune-v8.js');
tuneV8();
const analysis = await analyse(process.argv[2], { onProgress: begin });
begin('Planning');
const { status, graphs, changes } = plan(analysis);
begin('Rendering');
const files = render(analysis, changes);
begin('Making the patch');
const { patchBytes } = await import('../../dist/cli/report/patch.js');
patchBytes(files, '');
begin('');

const lines = [
  ...[...seconds].map(([phase, cpu]) => `    ${phase.padEnd(38)}${cpu.toFixed(2).padStart(6)}`),
  `  ${status}: ${analysis.project.sources.length} sources, ${graphs.length} graphs, ${files.length} files to change`,
];
process.stdout.write(`${lines.join('\n')}\n`);

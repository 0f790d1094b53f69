import { spawnSync } from 'node:child_process';
import { missingTools } from '../support/tools.js';

export interface Cost {
  /** User and system seconds, of all threads. */
  readonly cpu: number;
  readonly wall: number;
  readonly peakMegabytes: number;
}

export interface Run extends Cost {
  readonly stdout: string;
}

/** Runs a command under GNU time, as Node cannot tell what a child process used. */
export function measure(command: readonly string[], acceptedStatuses: readonly number[] = [0]): Run {
  const time = ['gtime', 'time'].find((name) => missingTools(name).length === 0);
  if (time === undefined) throw new Error('The benchmark needs GNU time: the package `time`, or `gnu-time` on macOS.');
  const { status, stdout, stderr } = spawnSync(time, ['-f', '\n%U %S %e %M', ...command], {
    stdio: ['ignore', 'pipe', 'pipe'],
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (status === null || !acceptedStatuses.includes(status)) {
    throw new Error(`${command.join(' ')} ended with ${status}, so its time would mean nothing.\n${stderr}`);
  }
  const figures = stderr.trimEnd().split('\n').at(-1) ?? '';
  const [user = NaN, system = NaN, wall = NaN, kibibytes = NaN] = figures.split(' ').map(Number);
  return { cpu: user + system, wall, peakMegabytes: (kibibytes * 1024) / 1e6, stdout };
}

/** The median of each figure, but the worst peak. */
export function typical(costs: readonly Cost[]): Cost {
  const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1] ?? NaN;
  return {
    cpu: median(costs.map(({ cpu }) => cpu)),
    wall: median(costs.map(({ wall }) => wall)),
    peakMegabytes: Math.max(...costs.map(({ peakMegabytes }) => peakMegabytes)),
  };
}

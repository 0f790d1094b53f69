import { spawn } from 'node:child_process';

export interface Outcome {
  readonly status: number | null;
  readonly signal: NodeJS.Signals | null;
  readonly stdout: Buffer;
  /** Standard output and standard error together. */
  readonly output: string;
}

interface Options {
  readonly cwd?: string;
  readonly input?: Buffer;
}

export function run(command: string, args: readonly string[], { cwd, input }: Options = {}) {
  return new Promise<Outcome>((resolve, reject) => {
    const child = spawn(command, args, { cwd, timeout: 280_000, env: { ...process.env, NO_COLOR: '1' } });
    const stdout: Buffer[] = [];
    const output: Buffer[] = [];
    child.stdout.on('data', (chunk) => stdout.push(chunk));
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => output.push(chunk));
    // A command may end without reading its input; its exit status tells the rest.
    child.stdin.on('error', () => {}).end(input);
    child.on('error', reject);
    child.on('close', (status, signal) =>
      resolve({ status, signal, stdout: Buffer.concat(stdout), output: Buffer.concat(output).toString() }),
    );
  });
}

/** Runs a command that has to succeed, and returns all that it printed. */
export async function mustRun(command: string, args: readonly string[], options?: Options) {
  const { status, signal, output } = await run(command, args, options);
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} ended with ${status ?? signal}\n${output}`);
  return output;
}

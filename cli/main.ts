#!/usr/bin/env node
import { CommanderError } from 'commander';
import { createProgram } from './command-line.js';
import { ExitCode } from './common/exit-code.js';
import { isTerminalClosed, surviveClosedTerminal } from './terminal/closed-terminal.js';
import { visible } from './terminal/visible.js';

async function fail(error: unknown): Promise<ExitCode> {
  // Commander has printed its help, version or complaint already.
  if (error instanceof CommanderError) return error.exitCode === 0 ? ExitCode.done : ExitCode.unusable;

  // Not imported at the top, so that `--help` does not wait for the engine.
  const { UserError } = await import('./driver/index.js');
  const message = error instanceof Error ? error.message : String(error);
  const isExpected = error instanceof UserError || (error instanceof Error && 'syscall' in error);
  const text = isExpected
    ? message.split('\n').map(visible).join('\n')
    : `this is a bug in the tool, and nothing was written: ${visible(message)} (set DEBUG=1 for the stack)`;
  return complain(text, error);
}

function complain(text: string, error: unknown): ExitCode {
  process.stderr.write(`dagger-migrate: ${text}\n`);
  if (process.env.DEBUG && error instanceof Error) process.stderr.write(`${error.stack}\n`);
  return ExitCode.unusable;
}

let outputWasLost = false;
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` may leave early, and a window may be closed. That must not stop a run halfway.
  if (error.code === 'EPIPE' || isTerminalClosed(process.stdout.fd) || outputWasLost) return;
  outputWasLost = true;
  process.exitCode = complain(`cannot write to standard output: ${visible(error.message)}`, error);
});
// There is nowhere left to complain.
process.stderr.on('error', () => {});
surviveClosedTerminal();

// `process.exit` would cut off what is still queued for a pipe.
function exitWith(code: ExitCode): void {
  if (!outputWasLost) process.exitCode = code;
}

try {
  await createProgram(exitWith).parseAsync();
} catch (error) {
  exitWith(await fail(error));
}

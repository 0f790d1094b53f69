import { spawn, spawnSync } from 'node:child_process';
import { undo, UserError } from '../driver/index.js';
import { print } from '../terminal/output.js';
import { visible } from '../terminal/visible.js';

const stopSignals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Runs the user's build, and takes the migration back unless it passes. */
export async function verifyOrUndo(root: string, command: string): Promise<boolean> {
  const failure = await announcedBuild(root, command);
  if (failure === undefined) return true;

  try {
    undo(root);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    throw new UserError(`The build ${failure}, and the migration is still in place. ${error.message}`);
  }
  print(process.stderr, ({ colors }) => [
    colors.bold(colors.red(`The build ${failure}, so the migration was undone.`)),
    'To look into it, migrate without --verify; `dagger-migrate undo` takes that back too.',
  ]);
  return false;
}

/** Runs the user's build where this run has written nothing. An earlier migration is not this run's to take back. */
export async function verifyAsItIs(root: string, command: string): Promise<boolean> {
  const failure = await announcedBuild(root, command);
  print(process.stderr, ({ colors }) => [
    failure === undefined
      ? 'The build passed.'
      : colors.bold(colors.red(`The build ${failure}. This run changed nothing, so nothing was undone.`)),
  ]);
  return failure === undefined;
}

async function announcedBuild(root: string, command: string): Promise<string | undefined> {
  print(process.stderr, ({ colors }) => [colors.bold(`Verifying: ${visible(command)}`)]);
  const failure = await runBuild(root, command);
  print(process.stderr, () => ['']);
  return failure;
}

/** Resolves to how the build failed, if it did. */
function runBuild(root: string, command: string): Promise<string | undefined> {
  return new Promise((resolve) => {
    let interrupted = false;
    // Outlive the build, so that an interrupted one is undone like a failed one.
    const stop = (signal: NodeJS.Signals): void => {
      interrupted = true;
      // On Windows `kill` would end only the shell, and the build would run on during the undo.
      if (process.platform === 'win32') spawnSync('taskkill', ['/pid', String(build.pid), '/t', '/f']);
      else build.kill(signal);
    };
    // Before the build starts, or an early signal would end this process and leave the migration in place.
    for (const signal of stopSignals) process.on(signal, stop);

    const build = spawn(command, { cwd: root, shell: true, stdio: 'inherit' });
    build.on('error', (error) => resolve(`could not start (${visible(error.message)})`));
    build.on('exit', (code, signal) => {
      if (interrupted) resolve('was interrupted');
      else if (signal) resolve(`was stopped by ${signal}`);
      else resolve(code === 0 ? undefined : `failed with exit code ${code}`);
    });
  });
}

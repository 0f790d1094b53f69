import { Command, InvalidArgumentError, Option } from 'commander';
import { extname } from 'node:path';
import type { ExplainOptions } from './commands/explain-command.js';
import type { ExitCode } from './common/exit-code.js';
import {
  daggerVersionPattern,
  graphFormats,
  reportExtensions,
  type CheckOptions,
  type CrossCheckCommandOptions,
  type GraphOptions,
  type MigrateOptions,
} from './common/options.js';
import { toolVersion } from './common/version.js';
import { visible } from './terminal/visible.js';

const examples = `
Examples:
  dagger-migrate app --dry-run           See the patch; nothing is written
  dagger-migrate app -i                  Decide on each change
  dagger-migrate app --cross-check       Migrate if both real Daggers agree
  dagger-migrate app --verify "mvn test" Migrate, and undo it if the build fails
  dagger-migrate app --dry-run --report plan.html
  dagger-migrate graph app --format svg > graphs.svg
  dagger-migrate explain app LoginActivity
  dagger-migrate undo app

Exit codes:
  0  Migrated, or would be; nothing to do; or the review was saved for later
  1  Blocked, check found an error, the cross-check found a difference, or
     --verify failed; the project is as it was
  2  Bad usage, a limit passed, an I/O error, or the cross-check cannot judge;
     the project is as it was
  3  Written, but work by hand remains, and is listed`;

/** Each command is imported when it runs, so that `--help` and a mistyped flag answer at once. */
export function createProgram(exitWith: (code: ExitCode) => void): Command {
  const program = new Command('dagger-migrate')
    .description("Moves a project from Square's Dagger 1 to Dagger 2, and keeps how it behaves.")
    .usage('[command] <dir> [options]')
    .exitOverride()
    .enablePositionalOptions()
    .configureOutput({ outputError: (message, write) => write(usageError(message)) })
    .helpOption('-h, --help', 'show this help')
    .addHelpText('after', examples)
    .hook('preSubcommand', refuseFlagsBeforeCommand);

  program
    .argument('<dir>', "the project's top folder")
    .addOption(new Option('--dry-run', 'print the patch and write nothing').conflicts(['interactive', 'verify']))
    .option('-i, --interactive', 'step through the changes before writing')
    .addOption(reportOption())
    .option('--verify <command>', 'run your build afterwards; undo if it fails', parseCommand)
    .option('--cross-check', 'first check the result with both real Daggers')
    .option('--partial', 'when blocked, migrate the rest and leave TODOs')
    .option('--idioms', 'also use @BindsInstance, static providers and multibindings')
    .option('--android', 'also move activities and the like to dagger.android')
    .option('--dagger-version <v>', 'use this Dagger 2 release', parseDaggerVersion)
    .option('--force', 'change files that have uncommitted edits too')
    .addOption(adoptOption())
    .addOption(configOption())
    .option('--verbose', 'leave nothing out of the summary')
    .version(toolVersion(), '-V, --version', 'show the version')
    .action(async (dir: string, options: MigrateOptions) => {
      const { migrateCommand } = await import('./commands/migrate-command.js');
      exitWith(await migrateCommand(dir, options));
    });

  program
    .command('graph')
    .description('show the graphs and the components they become')
    .argument('<dir>', "the project's top folder")
    .addOption(new Option('--format <format>', 'what to print').choices(graphFormats).default('text'))
    .addOption(adoptOption())
    .addOption(configOption())
    .action(async (dir: string, options: GraphOptions) => {
      const { graphCommand } = await import('./commands/graph-command.js');
      exitWith(await graphCommand(dir, options));
    });

  program
    .command('explain')
    .description('say how a class, module or component is wired, and why')
    .argument('<dir>', "the project's top folder")
    .argument('<name>', 'a simple or qualified name')
    .option('--idioms', 'explain the result of --idioms')
    .option('--android', 'explain the result of --android')
    .addOption(adoptOption())
    .addOption(configOption())
    .action(async (dir: string, name: string, options: ExplainOptions) => {
      const { explainCommand } = await import('./commands/explain-command.js');
      exitWith(await explainCommand(dir, name, options));
    });

  program
    .command('check')
    .description('find faults in the Dagger 1 wiring, and blockers')
    .argument('<dir>', "the project's top folder")
    .addOption(reportOption())
    .addOption(adoptOption())
    .addOption(configOption())
    .action(async (dir: string, options: CheckOptions) => {
      const { checkCommand } = await import('./commands/check-command.js');
      exitWith(await checkCommand(dir, options));
    });

  program
    .command('cross-check')
    .description('check a migrated project with both real Daggers')
    .argument('<dir>', "the project's top folder")
    .addOption(reportOption())
    .option('--dagger-version <v>', "use this Dagger 2 release, not the build's", parseDaggerVersion)
    .addOption(configOption())
    .option('--verbose', 'list all that the check assumes')
    .action(async (dir: string, options: CrossCheckCommandOptions) => {
      const { crossCheckCommand } = await import('./commands/cross-check-command.js');
      exitWith(await crossCheckCommand(dir, options));
    });

  program
    .command('undo')
    .description('restore every byte of the last run')
    .argument('<dir>', "the project's top folder")
    .action(async (dir: string) => {
      const { undoCommand } = await import('./commands/undo-command.js');
      exitWith(undoCommand(dir));
    });

  return program;
}

function configOption(): Option {
  return new Option('--config <file>', 'settings (default: <dir>/dagger-migrate.json)');
}

function adoptOption(): Option {
  return new Option('--adopt <source>', "bring in a Dagger 1 library's folder or sources jar; may repeat").argParser(
    (source, earlier: string[] | undefined) => [...(earlier ?? []), source],
  );
}

function reportOption(): Option {
  const extensions = reportExtensions.join(' ');
  return new Option('--report <file>', `also write a report, as ${extensions}; may repeat`).argParser(
    (file, earlier: string[] | undefined) => {
      if (!reportExtensions.some((extension) => extension === extname(file).toLowerCase())) {
        throw new InvalidArgumentError(`Its name must end in one of ${extensions}`);
      }
      return [...(earlier ?? []), file];
    },
  );
}

function parseDaggerVersion(version: string): string {
  if (!daggerVersionPattern.test(version)) throw new InvalidArgumentError('Name a release such as 2.50.');
  return version;
}

/** An unset shell variable must not pass for a build that succeeded. */
function parseCommand(command: string): string {
  if (command.trim() === '') throw new InvalidArgumentError('It is empty.');
  return command;
}

/** Otherwise `--dry-run undo DIR` would drop the flag and really undo. */
function refuseFlagsBeforeCommand(program: Command, command: Command): void {
  const given = program.options.find((option) => program.getOptionValueSource(option.attributeName()) === 'cli');
  if (given) program.error(`${given.long} cannot come before the command ${command.name()}`);
}

function usageError(message: string): string {
  const line = message
    .trim()
    .replace(/^error: /, '')
    .replaceAll('\n', ' ');
  return `dagger-migrate: ${visible(line)} (see --help)\n`;
}

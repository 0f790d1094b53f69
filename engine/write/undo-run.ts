import { UserError } from '../findings/index.js';
import { reasonOf } from './file-system.js';
import { dropJournal, journalPath, latestStage, moveJournal, readJournal, type Stage } from './journal.js';
import { liveLock, withLock } from './lock.js';
import { listed, type Tree } from './project-tree.js';
import { restore } from './restore.js';

export function undoLastRun(tree: Tree): string[] {
  // Asked before the lock too, which would leave a state folder in a project that was never migrated.
  stageToUndo(tree);
  return withLock(tree, () => {
    const stage = stageToUndo(tree);
    const journal = readJournal(tree, stage);
    const edited = journal.files
      .filter(({ path, before, after }) => !tree.holds(path, after?.sha256) && !tree.holds(path, before?.sha256))
      .map(({ path }) => path);
    if (edited.length > 0) {
      throw new UserError(
        `Nothing was undone, because that would lose the changes made since the migration to:${listed(edited)}\n` +
          'Set those changes aside and undo again. ' +
          `To keep the project as it is instead, delete ${journalPath(tree, stage)}.`,
      );
    }
    if (stage !== 'undoing') moveJournal(tree, stage, 'undoing');
    try {
      const restored = restore(tree, journal);
      dropJournal(tree, 'undoing');
      return restored;
    } catch (error) {
      throw new UserError(
        `The undo stopped part of the way (${reasonOf(error)}). Nothing is lost: ` +
          `remove the cause and run \`dagger-migrate undo ${tree.root}\` again.`,
        { cause: error },
      );
    }
  });
}

export interface EarlierFile {
  readonly path: string;
  /** Undefined for a file that the run created. A file of an adopted library is as it came, on Dagger 1. */
  readonly bytes: Buffer | undefined;
}

export function filesBeforeLastRun(tree: Tree): EarlierFile[] {
  const unfinished = unfinishedWork(tree);
  if (unfinished) throw new UserError(unfinished);
  if (latestStage(tree) === undefined) {
    throw new UserError(
      `${tree.root} has no journal of a migration to compare it with. To check a migration before it is written, ` +
        'use --cross-check.',
    );
  }
  const { files } = readJournal(tree, 'done');
  return files.map(({ path, before, adopted }) => {
    const earlier = before ?? adopted;
    return { path, bytes: earlier && Buffer.from(earlier.base64, 'base64') };
  });
}

/** New files do not count: `git checkout` leaves them behind. */
export function isInPlace(tree: Tree): boolean {
  if (latestStage(tree) !== 'done') return false;
  const { files } = readJournal(tree, 'done');
  const altered = files.filter(({ before }) => before);
  return (altered.length > 0 ? altered : files).some(({ path, before }) => !tree.holds(path, before?.sha256));
}

/** What to tell the user if a run stopped half way. A run that is still writing has not. */
export function interruption(tree: Tree): string | undefined {
  return liveLock(tree) === undefined ? unfinishedWork(tree) : undefined;
}

export function unfinishedWork(tree: Tree): string | undefined {
  const stage = latestStage(tree);
  if (stage === undefined || stage === 'done') return undefined;
  return (
    `The last ${stage === 'writing' ? 'migration' : 'undo'} was interrupted, so the project may be half migrated. ` +
    `Run \`dagger-migrate undo ${tree.root}\` to restore every file.`
  );
}

function stageToUndo(tree: Tree): Stage {
  const stage = latestStage(tree);
  if (stage === undefined) throw new UserError(`There is nothing to undo in ${tree.root}.`);
  return stage;
}

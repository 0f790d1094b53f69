import { ExitCode } from '../common/exit-code.js';
import type { Decided } from '../common/run-result.js';
import { UserError, type Analysis, type FileChange, type Migration, type PlanOptions } from '../driver/index.js';
import { isTerminalClosed } from '../terminal/closed-terminal.js';
import { print } from '../terminal/output.js';
import { shellWord } from '../terminal/shell.js';
import { visible } from '../terminal/visible.js';
import { editByHand, type Refused } from './edit-by-hand.js';
import { ask } from './prompt.js';
import { progress, resume, toSaved } from './resume.js';
import { Draft } from './review-draft.js';
import { loadDecisions, saveDecisions } from './saved-decisions.js';
import { Session } from './session.js';

export interface ReviewInput {
  readonly root: string;
  readonly analysis: Analysis;
  readonly planOptions: PlanOptions;
  /** Planned with those options, and no decisions. */
  readonly migration: Migration;
}

export interface Reviewed extends Decided {
  /** What the declined required changes would make of the written files. */
  readonly leftOver: readonly FileChange[];
}

const stopSignals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/**
 * Calls `write` if the user confirms on the last screen. The decisions are saved after every answer, and stay after
 * the write too, so that they are there again after an undo.
 */
export async function review(input: ReviewInput, write: (reviewed: Reviewed) => Promise<ExitCode>): Promise<ExitCode> {
  const { root } = input;
  const fresh = Draft.of(input.analysis, input.planOptions, input.migration);
  const save = (draft: Draft): void => saveDecisions(root, toSaved(draft, fresh));
  const session = openSession(root, fresh, save);
  const confirmed = await converse(session);
  const { draft } = session;
  // Saving may have failed on the way, and must not now.
  save(draft);

  // With the same flags, or the plan would be another one.
  const again = ['dagger-migrate', ...process.argv.slice(2)].map((word) => visible(shellWord(word))).join(' ');
  const saved = `Your decisions are saved (${progress(draft)} changes). To go on: ${again}`;
  if (!confirmed) {
    print(process.stdout, () => ['Nothing was written.', saved]);
    return ExitCode.done;
  }

  let exitCode;
  try {
    exitCode = await write(decidedIn(draft));
  } catch (error) {
    throw error instanceof UserError ? new UserError(`${error.message}\n${saved}`, { cause: error }) : error;
  }
  if (exitCode === ExitCode.blocked || exitCode === ExitCode.unusable) print(process.stderr, () => [saved]);
  return exitCode;
}

function openSession(root: string, fresh: Draft, save: (draft: Draft) => void): Session {
  const saved = loadDecisions(root);
  const resumed = saved && !('movedTo' in saved) ? resume(saved, fresh) : undefined;
  const session = new Session(resumed?.draft ?? fresh, save);
  if (resumed) {
    const { nextOpen, steps } = session;
    const next = nextOpen < steps.length ? `at step ${nextOpen + 1}` : 'to the last screen';
    session.tell(`${resumed.notice} Enter goes on ${next}.`);
  } else if (saved && 'movedTo' in saved) {
    session.complain(`The saved decisions are damaged or from another version. They are now in ${saved.movedTo}.`);
  }
  return session;
}

/** Whether the user confirmed. */
async function converse(session: Session): Promise<boolean> {
  // A closed window or a dropped connection is one more way to leave.
  const stopped = new AbortController();
  const stop = (): void => stopped.abort();
  for (const signal of stopSignals) process.on(signal, stop);
  // The terminal may be gone before the signal comes. Leaving raw mode then fails too, which must not be a crash.
  process.stdin.on('error', stop).on('end', stop);
  try {
    const refused: Refused = new Map();
    // It may have gone while the editor had it.
    while (!isTerminalClosed(process.stdin.fd)) {
      const request = await ask(session, stopped.signal);
      if (typeof request === 'string') return request === 'write';
      editByHand(session, request.edit, refused);
    }
    return false;
  } finally {
    // The signal for a closed terminal may still be on its way, and must not cut the last save short.
    const isGone = stopped.signal.aborted || isTerminalClosed(process.stdin.fd);
    if (!isGone) for (const signal of stopSignals) process.off(signal, stop);
  }
}

function decidedIn(draft: Draft): Reviewed {
  return {
    migration: { ...draft.migration, changes: draft.accepted },
    files: draft.outcome.files,
    declined: draft.declined,
    leftOver: draft.leftOver,
    edited: [...draft.decisions.handEdits.keys()],
  };
}

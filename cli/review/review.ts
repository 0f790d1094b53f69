import { ExitCode } from '../common/exit-code.js';
import type { Decided } from '../common/run-result.js';
import { UserError, type Analysis, type Migration, type PlanOptions } from '../driver/index.js';
import { print } from '../terminal/output.js';
import { shellWord } from '../terminal/shell.js';
import { visible } from '../terminal/visible.js';
import { editByHand, type Refused } from './edit-by-hand.js';
import { ask } from './prompt.js';
import { resume, toSaved } from './resume.js';
import { Draft } from './review-draft.js';
import { forgetDecisions, loadDecisions, saveDecisions } from './saved-decisions.js';
import { Session } from './session.js';

export interface ReviewInput {
  readonly root: string;
  readonly analysis: Analysis;
  readonly planOptions: PlanOptions;
  /** Planned with those options, and no decisions. */
  readonly migration: Migration;
}

const stopSignals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Calls `write` if the user confirms on the last screen. However else it ends, the decisions are saved. */
export async function review(input: ReviewInput, write: (decided: Decided) => Promise<ExitCode>): Promise<ExitCode> {
  const { root } = input;
  const fresh = Draft.of(input.analysis, input.planOptions, input.migration);
  const session = openSession(root, fresh);
  let confirmed;
  try {
    confirmed = await converse(session);
  } finally {
    saveDecisions(root, toSaved(session.draft, fresh));
  }

  const { draft } = session;
  const progress = `${draft.steps.length - draft.open.length} of ${draft.steps.length}`;
  // With the same flags, or the plan would be another one.
  const again = ['dagger-migrate', ...process.argv.slice(2)].map((word) => visible(shellWord(word))).join(' ');
  const saved = `Your decisions are saved (${progress}). To go on: ${again}`;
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
  else forgetDecisions(root);
  return exitCode;
}

function openSession(root: string, fresh: Draft): Session {
  const saved = loadDecisions(root);
  const session = new Session(fresh);
  if (saved && 'movedTo' in saved) {
    session.complain(`The saved decisions are damaged or from another version. They are now in ${saved.movedTo}.`);
  } else if (saved) {
    const { draft, notice } = resume(saved, fresh);
    session.draft = draft;
    session.tell(notice);
  }
  return session;
}

/** Whether the user confirmed. */
async function converse(session: Session): Promise<boolean> {
  // A closed window or a dropped connection is one more way to leave.
  const stopped = new AbortController();
  const stop = (): void => stopped.abort();
  for (const signal of stopSignals) process.on(signal, stop);
  try {
    const refused: Refused = new Map();
    for (;;) {
      const request = await ask(session, stopped.signal);
      if (typeof request === 'string') return request === 'write';
      editByHand(session, request.edit, refused);
    }
  } finally {
    for (const signal of stopSignals) process.off(signal, stop);
  }
}

function decidedIn(draft: Draft): Decided {
  return {
    migration: { ...draft.migration, changes: draft.accepted },
    files: draft.outcome.files,
    declined: draft.declined,
    edited: [...draft.decisions.handEdits.keys()],
  };
}

import { UserError } from '../driver/index.js';
import { editCopy } from './editor.js';
import { withHandEdits, type HandEdit } from './review-answers.js';
import type { Session } from './session.js';

/** Text that was refused, by path. It is offered again, so that a typing error does not cost the whole edit. */
export type Refused = Map<string, HandEdit>;

/**
 * Opens a file as it would be written, with every other change in it too. The edit is kept beside the text it was made
 * on, so that it can be merged into whatever later decisions make of the file.
 */
export function editByHand(session: Session, path: string, refused: Refused): void {
  const { draft } = session;
  const [base, current] = [draft.generatedText(path), draft.editedText(path)];
  if (base === undefined || current === undefined) return session.complain('That file is not part of the result.');
  const earlier = refused.get(path);
  const opened = earlier?.base === base ? earlier.edited : current;

  let edited;
  try {
    edited = editCopy(path, opened, firstLine(session, path, opened));
  } catch (error) {
    if (error instanceof UserError) return session.complain(error.message);
    throw error;
  }

  const problem = draft.textProblem(path, edited);
  if (problem !== undefined) {
    refused.set(path, { base, edited });
    return session.complain(`Not taken (e reopens your text): ${problem}`);
  }
  refused.delete(path);
  session.decide(withHandEdits(draft.decisions, new Map([[path, { base, edited }]])));
  session.tell(edited === current ? 'Nothing changed.' : 'Your edit is kept.');
}

/** Where the change, the warning or the conflict starts. Other changes shift it, so it is looked up by its text. */
function firstLine({ draft, step }: Session, path: string, text: string): number {
  const added = (step?.changes ?? [])
    .flatMap((change) => draft.preview(change))
    .flatMap((diff) => (diff.path === path ? diff.hunks.flat() : []))
    .find((line) => line.sign === '+' && !/^(import |package |\s*$)/.test(line.text));
  const warned = step?.findings.find(({ location }) => location?.path === path)?.location;
  const index = text.split(/\r?\n/).indexOf(added?.text ?? warned?.text ?? '<<<<<<< your edit');
  return index >= 0 ? index + 1 : (added?.number ?? warned?.line ?? 1);
}

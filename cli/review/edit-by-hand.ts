import { UserError } from '../../engine/index.js';
import { withHandEdits, type HandEdit } from './decisions.js';
import { editCopies } from './editor.js';
import type { Session } from './session.js';

/** Text that was refused, by path. It is offered again, so that a typing error does not cost the whole edit. */
export type Refused = Map<string, HandEdit>;

/**
 * Opens the current change's files as they would be written, with every other change in them too. The edit is kept
 * beside the text it was made on, so that it can be merged into whatever later decisions make of the file.
 */
export function editByHand(session: Session, refused: Refused): void {
  const { draft, change } = session;
  if (change && draft.answerTo(change) === 'decline') return session.complain('Accept this change before editing it.');

  const edits = new Map<string, HandEdit>();
  for (const path of session.paths) {
    const [base, edited] = [draft.generatedText(path), draft.editedText(path)];
    const earlier = refused.get(path);
    if (base !== undefined && edited !== undefined)
      edits.set(path, earlier?.base === base ? earlier : { base, edited });
  }
  if (edits.size === 0) return session.complain('There is no file to edit here.');

  let texts;
  try {
    texts = editCopies(new Map([...edits].map(([path, { edited }]) => [path, edited])), firstLine(session, edits));
  } catch (error) {
    if (error instanceof UserError) return session.complain(error.message);
    throw error;
  }

  const problems: string[] = [];
  for (const [path, { base, edited: opened }] of edits) {
    const edit = { base, edited: texts.get(path) ?? opened };
    const problem = draft.textProblem(path, edit.edited);
    refused.delete(path);
    if (problem === undefined) edits.set(path, edit);
    else {
      edits.delete(path);
      refused.set(path, edit);
      problems.push(problem);
    }
  }
  session.decide(withHandEdits(draft.decisions, edits));
  if (problems.length > 0) session.complain(`Not taken (e reopens your text): ${problems.join('; ')}`);
  else if ([...edits].every(([path, { edited }]) => edited === draft.editedText(path)))
    session.tell('Nothing changed.');
  else session.tell('Your edit is kept.');
}

/** Where the change or the conflict starts in the first file. Other changes shift it, so it is looked up by its text. */
function firstLine({ draft, change }: Session, edits: ReadonlyMap<string, HandEdit>): number {
  const [path, edit] = [...edits][0] ?? [];
  const lines =
    change &&
    draft
      .preview(change)
      .find((diff) => diff.path === path)
      ?.hunks.flat();
  const added = lines?.find(({ sign, text }) => sign === '+' && !/^(import |package |\s*$)/.test(text));
  const sought = added?.text ?? '<<<<<<< your edit';
  return Math.max(edit?.edited.split(/\r?\n/).indexOf(sought) ?? 0, 0) + 1;
}

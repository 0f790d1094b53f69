import { createHash } from 'node:crypto';
import { pathsOf } from '../common/run-result.js';
import { count } from '../common/wording.js';
import { UserError, type Change } from '../driver/index.js';
import { isChange, type Item } from './questions.js';
import { withAnswer, withHandEdits, type Decisions } from './review-answers.js';
import type { Draft } from './review-draft.js';
import type { SavedDecisions } from './saved-decisions.js';

/** @param fresh The draft before any decision. */
export function toSaved(draft: Draft, fresh: Draft): SavedDecisions {
  const { names, handEdits } = draft.decisions;
  return {
    answers: draft.items.flatMap((item) => {
      const answer = draft.answerTo(item);
      return answer ? [{ id: item.id, answer, fingerprint: fingerprint(item, fresh) }] : [];
    }),
    names: Object.entries(names).map(([id, name]) => ({ id, name })),
    handEdits: [...handEdits].map(([path, edit]) => ({ path, ...edit })),
  };
}

/** Replays what still holds of the saved decisions. Edits by hand always stay: a conflict shows before writing. */
export function resume(stored: SavedDecisions, fresh: Draft): { draft: Draft; notice: string } {
  const saved = withCurrentIds(stored, fresh);
  const edits = new Map(saved.handEdits.map(({ path, base, edited }) => [path, { base, edited }]));
  const named = replayNames(saved, fresh.with(withHandEdits(fresh.decisions, edits)));
  const draft = replayAnswers(saved, named, fresh);

  const again = draft.open.filter((item) => isChange(item) && saved.answers.some(({ id }) => id === item.id)).length;
  const lostNames = saved.names.filter(({ id, name }) => draft.decisions.names[id] !== name).map(({ name }) => name);
  const notice = [
    `Resuming: ${progress(draft)} decided.`,
    again > 0 && `${count(again, 'change')} to look at again, as source or plan has changed.`,
    lostNames.length > 0 && `These names no longer fit: ${lostNames.join(', ')}.`,
  ];
  return { draft, notice: notice.filter(Boolean).join(' ') };
}

/** An earlier release had other ids. The planner knows which type has taken the place of each. */
function withCurrentIds(saved: SavedDecisions, fresh: Draft): SavedDecisions {
  const ids = new Set(fresh.migration.names.map(({ id }) => id));
  if (saved.names.every(({ id }) => ids.has(id))) return saved;
  const names = Object.fromEntries(saved.names.map(({ id, name }) => [id, name]));
  const types = attempt(fresh, { ...fresh.decisions, names }).migration.names;
  const idOf = (chosen: string): string | undefined => types.find(({ name }) => name === chosen)?.id;
  return { ...saved, names: saved.names.map(({ id, name }) => ({ id: ids.has(id) ? id : (idOf(name) ?? id), name })) };
}

/** Such as "2 of 9", in changes. */
export function progress(draft: Draft): string {
  return `${draft.changes.filter((change) => draft.answerTo(change)).length} of ${draft.changes.length}`;
}

/** All at once, since one type may have taken the name that another gave up. */
function replayNames(saved: SavedDecisions, draft: Draft): Draft {
  let names = saved.names.filter(({ id }) => draft.migration.names.some((name) => name.id === id));
  const named = (): Decisions => ({
    ...draft.decisions,
    names: Object.fromEntries(names.map(({ id, name }) => [id, name])),
  });
  const givenUp = new Set(draft.migration.names.filter(({ id }) => id in named().names).map(({ name }) => name));
  names = names.filter(({ id, name }) => givenUp.has(name) || draft.nameProblem(id, name) === undefined);
  return names.length === 0 ? draft : attempt(draft, named());
}

/** In rounds, since declining a change can bring up others, which may have been answered too. */
function replayAnswers(saved: SavedDecisions, start: Draft, fresh: Draft): Draft {
  const waiting = new Map(saved.answers.map((answer) => [answer.id, answer]));
  let draft = start;
  for (;;) {
    const answered = (answer: string): string[] =>
      draft.open
        .filter((item) => waiting.get(item.id)?.answer === answer)
        .filter((item) => waiting.get(item.id)?.fingerprint === fingerprint(item, fresh))
        .map(({ id }) => id);
    const [accepted, declined] = [answered('accept'), answered('decline')];
    if (accepted.length + declined.length === 0) return draft;
    for (const id of [...accepted, ...declined]) waiting.delete(id);
    draft = draft.with(withAnswer(draft.decisions, accepted, 'accept'));
    draft = attempt(draft, withAnswer(draft.decisions, declined, 'decline'));
  }
}

function attempt(draft: Draft, decisions: Decisions): Draft {
  try {
    return draft.with(decisions);
  } catch (error) {
    if (error instanceof UserError) return draft;
    throw error;
  }
}

/** Every answer saves all of them, and should not hash the project's files again. */
const fingerprints = new WeakMap<Change, string>();

/** Taken from the change as first planned, so that only the sources count, and not the user's other decisions. */
function fingerprint(item: Item, fresh: Draft): string {
  const hash = createHash('sha256');
  if (!isChange(item)) {
    const asked = item.finding ? (item.finding.location?.text ?? '') : fresh.migration.names.map(({ id }) => id).join();
    return hash.update(asked).digest('hex');
  }
  const known = fingerprints.get(item);
  if (known) return known;
  const original = fresh.changes.find(({ id }) => id === item.id) ?? item;
  hash.update(JSON.stringify([original.required, original.edits, original.newFiles]));
  for (const path of pathsOf(original)) hash.update(fresh.analysis.project.file(path)?.bytes ?? '');
  const digest = hash.digest('hex');
  fingerprints.set(item, digest);
  return digest;
}

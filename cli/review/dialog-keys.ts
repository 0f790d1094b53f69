// What the keys do while a question or a list covers the step.
import type { Change } from '../driver/index.js';
import type { Key, Request, Session } from './session.js';

export type Dialog =
  | { readonly kind: 'help' }
  | { readonly kind: 'insist'; readonly changes: readonly Change[]; readonly stranded: readonly Change[] }
  | { readonly kind: 'choose-file'; readonly paths: readonly string[]; readonly selected: number }
  /** `digits` are those of a step's number, as typed so far. */
  | { readonly kind: 'steps'; readonly selected: number; readonly digits: string }
  | { readonly kind: 'search'; readonly text: string }
  | { readonly kind: 'rename'; readonly selected: number; readonly text: string };

/** The dialog has been closed, and stays so unless the key opens it again. */
export function pressInDialog(key: Key, dialog: Dialog, session: Session): Request | undefined {
  if (key === 'escape') return undefined;
  if (key === 'q' && !('text' in dialog)) return 'leave';
  switch (dialog.kind) {
    case 'help':
      break;
    case 'insist':
      if (key === 'y') session.answer([...dialog.changes, ...dialog.stranded], 'decline');
      break;
    case 'choose-file': {
      const path = dialog.paths[dialog.selected];
      if (path !== undefined && (key === 'return' || key === 'e')) return { edit: path };
      session.dialog = { ...dialog, selected: moved(dialog.selected, key, dialog.paths.length) };
      break;
    }
    case 'steps':
      if (key === 'return') session.goTo(dialog.selected);
      else session.dialog = inStepList(key, dialog, session.steps.length);
      break;
    case 'search':
      if (key === 'return') session.search(dialog.text);
      else session.dialog = { ...dialog, text: typed(dialog.text, key) };
      break;
    case 'rename': {
      const { names } = session.draft.migration;
      const { selected, text } = dialog;
      const target = names[selected];
      if (!target || (key === 'return' && (text === '' || session.rename(target, text)))) break;
      session.dialog = { ...dialog, selected: moved(selected, key, names.length), text: typed(text, key) };
    }
  }
  return undefined;
}

function inStepList(key: Key, dialog: Dialog & { kind: 'steps' }, length: number): Dialog {
  const isStep = (number: string): boolean => /^[1-9]\d*$/.test(number) && Number(number) <= length;
  const digits = [dialog.digits + key, key].find(isStep);
  if (digits) return { ...dialog, selected: Number(digits) - 1, digits };
  const arrow = key === 'k' ? 'up' : key === 'j' ? 'down' : key;
  return { ...dialog, selected: moved(dialog.selected, arrow, length), digits: '' };
}

/** The selected row of a list after a key. */
function moved(selected: number, key: Key, length: number): number {
  const leaps = { home: 0, end: length - 1, pageup: selected - 10, pagedown: selected + 10 };
  if (Object.hasOwn(leaps, key)) return Math.max(Math.min(leaps[key as keyof typeof leaps], length - 1), 0);
  const step = key === 'up' ? -1 : key === 'down' || key === 'tab' ? 1 : 0;
  return (selected + step + length) % length;
}

/** A line of input after a key. */
function typed(text: string, key: Key): string {
  if (key === 'backspace') return [...text].slice(0, -1).join('');
  if (key === 'ctrl-u') return '';
  return [...key].length === 1 ? text + key : text;
}

import { pathsOf } from '../common/run-result.js';
import { count } from '../common/wording.js';
import { UserError, type Change, type GeneratedName } from '../driver/index.js';
import { withAnswer, withName, withoutHandEdits, type Answer, type Decisions } from './review-answers.js';
import type { Draft } from './review-draft.js';

/** A printable character, or the name of another key, such as `return` or `up`. */
export type Key = string;

/** What the session cannot do while the prompt holds the terminal. */
export type Request = 'leave' | 'write' | { readonly edit: string };

export type Dialog =
  | { readonly kind: 'help' }
  | { readonly kind: 'insist'; readonly changes: readonly Change[]; readonly stranded: readonly Change[] }
  | { readonly kind: 'choose-file'; readonly paths: readonly string[]; readonly selected: number }
  | { readonly kind: 'rename'; readonly selected: number; readonly text: string };

export interface Notice {
  readonly text: string;
  readonly isProblem: boolean;
}

/** Where the user is in the review, and what each key does there. */
export class Session {
  /** An index into the steps. The opening screen is -1, and the last screen follows the last step. */
  position = -1;
  dialog: Dialog | undefined;
  /** Shown until the next key. */
  notice: Notice | undefined;

  constructor(public draft: Draft) {}

  get change(): Change | undefined {
    return this.draft.steps[this.position];
  }

  get isAtEnd(): boolean {
    return this.position === this.draft.steps.length;
  }

  /** The files that `e` and `u` are about here. */
  get paths(): string[] {
    if (this.change) return pathsOf(this.change);
    return this.isAtEnd ? this.draft.outcome.conflicts.slice(0, 1).map(({ path }) => path) : [];
  }

  /** The current change, and the open ones of its kind. */
  get restOfKind(): Change[] {
    const { change, draft } = this;
    return change ? [change, ...draft.open.filter((other) => other !== change && other.kind === change.kind)] : [];
  }

  press(key: Key): Request | undefined {
    const { dialog } = this;
    this.notice = undefined;
    this.dialog = undefined;
    if (dialog?.kind === 'rename') this.pressInRename(key, dialog);
    else if (key === 'q') return 'leave';
    else if (dialog?.kind === 'choose-file') return this.pressInFileList(key, dialog);
    else if (dialog?.kind === 'insist' && key === 'y') this.answer([...dialog.changes, ...dialog.stranded], 'decline');
    else if (!dialog) return this.pressOnScreen(key);
    return undefined;
  }

  /** Whether the decisions were taken. If not, the notice says why. */
  decide(decisions: Decisions): boolean {
    const { change, isAtEnd } = this;
    try {
      this.draft = this.draft.with(decisions);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.complain(`Not possible. ${error.message}`);
      return false;
    }
    // Planning again may add and remove steps.
    const { steps } = this.draft;
    const index = steps.findIndex(({ id }) => id === change?.id);
    this.position = index >= 0 ? index : isAtEnd ? steps.length : Math.min(this.position, steps.length);
    if (this.isAtEnd) this.goToNextOpen();
    return true;
  }

  tell(text: string): void {
    this.notice = { text, isProblem: false };
  }

  complain(text: string): void {
    this.notice = { text, isProblem: true };
  }

  private pressOnScreen(key: Key): Request | undefined {
    const { change } = this;
    if (key === '?') this.dialog = { kind: 'help' };
    else if (key === 'k' || key === 'left') this.position = Math.max(this.position - 1, -1);
    else if (key === 'j' || key === 'right') this.goForward();
    else if (key === 'r') this.startRename();
    else if (key === 'A') this.answer(this.draft.open, 'accept');
    else if (key === 'e') return this.startEdit();
    else if (key === 'u') this.discardHandEdits();
    else if (this.isAtEnd) return this.pressAtEnd(key);
    else if (!change && (key === 'return' || key === 'y')) this.goToNextOpen();
    else if (change && (key === 'y' || key === 'a')) this.answer(key === 'y' ? [change] : this.restOfKind, 'accept');
    else if (change && (key === 'n' || key === 'd')) this.decline(key === 'n' ? [change] : this.restOfKind);
    else this.complain('That key does nothing here. ? lists the keys.');
    return undefined;
  }

  private pressAtEnd(key: Key): Request | undefined {
    if (key === 'n') return 'leave';
    if (this.draft.outcome.conflicts.length > 0) this.complain('Merge or discard this edit first.');
    else if (key === 'y') return 'write';
    else this.complain('Press y to write, or q to leave.');
    return undefined;
  }

  private decline(changes: readonly Change[]): void {
    if (changes.every(({ required }) => !required)) this.answer(changes, 'decline');
    else this.dialog = { kind: 'insist', changes, stranded: this.draft.strandedBy(changes) };
  }

  private answer(changes: readonly Change[], answer: Answer): void {
    const ids = changes.map(({ id }) => id);
    if (!this.decide(withAnswer(this.draft.decisions, ids, answer))) return;
    if (ids.length > 1) this.tell(`${answer === 'accept' ? 'Accepted' : 'Declined'} ${count(ids.length, 'change')}.`);
    this.goToNextOpen();
  }

  private goForward(): void {
    if (this.position + 1 < this.draft.steps.length) this.position++;
    else this.goToNextOpen();
  }

  /** Wraps around, so the last screen is reached only when every change has an answer. */
  private goToNextOpen(): void {
    const { steps } = this.draft;
    const open = steps.flatMap((change, index) => (this.draft.answerTo(change) ? [] : [index]));
    this.position = open.find((index) => index > this.position) ?? open[0] ?? steps.length;
  }

  private startEdit(): Request | undefined {
    const { change, paths } = this;
    const [first] = paths;
    if (first === undefined) this.complain('Go to a change to edit it.');
    else if (change && this.draft.answerTo(change) === 'decline')
      this.complain('Accept this change before editing it.');
    else if (paths.length === 1) return { edit: first };
    else this.dialog = { kind: 'choose-file', paths, selected: 0 };
    return undefined;
  }

  private pressInFileList(key: Key, dialog: Dialog & { kind: 'choose-file' }): Request | undefined {
    const { paths, selected } = dialog;
    const path = paths[selected];
    if (path !== undefined && (key === 'return' || key === 'e')) return { edit: path };
    if (key !== 'escape') this.dialog = { ...dialog, selected: moved(selected, key, paths.length) };
    return undefined;
  }

  private discardHandEdits(): void {
    const paths = this.paths.filter((path) => this.draft.decisions.handEdits.has(path));
    if (paths.length === 0) return this.complain('You have edited nothing here.');
    this.decide(withoutHandEdits(this.draft.decisions, paths));
    this.tell(`Discarded your edit to ${count(paths.length, 'file')}.`);
  }

  private startRename(): void {
    const { names } = this.draft.migration;
    if (names.length === 0) return this.complain('The migration adds no type that could be renamed.');
    const words = this.change?.title.split(/[^\p{ID_Continue}$]+/u) ?? [];
    const named = words.map((word) => names.findIndex(({ name }) => name === word)).find((index) => index >= 0);
    this.dialog = { kind: 'rename', selected: named ?? 0, text: '' };
  }

  private pressInRename(key: Key, dialog: Dialog & { kind: 'rename' }): void {
    const { names } = this.draft.migration;
    const { selected, text } = dialog;
    const target = names[selected];
    if (!target || key === 'escape' || (key === 'return' && (text === '' || this.rename(target, text)))) return;

    let typed = text;
    if (key === 'backspace') typed = [...text].slice(0, -1).join('');
    else if (key === 'ctrl-u') typed = '';
    else if ([...key].length === 1) typed += key;
    this.dialog = { kind: 'rename', selected: moved(selected, key, names.length), text: typed };
  }

  private rename({ id, name: oldName }: GeneratedName, name: string): boolean {
    if (name === oldName) return true;
    const problem = this.draft.nameProblem(id, name);
    if (problem !== undefined) this.complain(problem);
    else if (this.decide(withName(this.draft.decisions, id, oldName, name))) {
      this.tell(`Renamed ${oldName} to ${name} everywhere.`);
      return true;
    }
    return false;
  }
}

/** The selected row of a list after a key. */
function moved(selected: number, key: Key, length: number): number {
  const step = key === 'up' ? -1 : key === 'down' || key === 'tab' ? 1 : 0;
  return (selected + step + length) % length;
}

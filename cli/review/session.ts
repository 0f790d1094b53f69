import { count } from '../common/wording.js';
import { UserError, type GeneratedName } from '../driver/index.js';
import { pressInDialog, type Dialog } from './dialog-keys.js';
import { isChange, type Item } from './questions.js';
import { withAnswer, withName, withoutHandEdits, type Answer, type Decisions } from './review-answers.js';
import type { Draft } from './review-draft.js';
import type { Row } from './rows.js';
import { findText } from './search.js';
import { stepRows } from './step-rows.js';
import { pathsIn, stepsOf, type Step } from './steps.js';

/** A printable character, or the name of another key, such as `return` or `up`. */
export type Key = string;

/** What the session cannot do while the prompt holds the terminal. */
export type Request = 'leave' | 'write' | { readonly edit: string };

export interface Notice {
  readonly text: string;
  readonly isProblem: boolean;
}

/** Where the user is in the review, and what each key does there. */
export class Session {
  steps: readonly Step[];
  /** An index into the steps. The opening screen is -1, and the last screen follows the last step. */
  position = -1;
  /** The index of the first of this step's rows that is in view. */
  row = 0;
  isUnfolded = false;
  /** The row of this step that a search has found. */
  match: { readonly row: number; readonly text: string } | undefined;
  dialog: Dialog | undefined;
  /** Shown until the next key. */
  notice: Notice | undefined;
  private sought = '';
  private knownRows: readonly Row[] | undefined;
  private readonly splitKinds = new Set<string>();

  constructor(
    public draft: Draft,
    private readonly save: (draft: Draft) => void,
  ) {
    this.steps = stepsOf(draft, this.splitKinds);
  }

  get step(): Step | undefined {
    return this.steps[this.position];
  }

  /** Worked out on first use, since a step that an answer passes through is never shown. */
  get rows(): readonly Row[] {
    return (this.knownRows ??= this.step ? stepRows(this.step, this.draft) : []);
  }

  get isAtEnd(): boolean {
    return this.position === this.steps.length;
  }

  /** The items of this step, and the open ones of its kind. */
  get restOfKind(): Item[] {
    const { step } = this;
    const others = this.steps.filter((other) => other !== step && other.kind === step?.kind && this.isOpen(other));
    return step ? [step, ...others].flatMap(({ items }) => items) : [];
  }

  /** Wraps around, so the last screen is reached only when every step has an answer. */
  get nextOpen(): number {
    const open = this.steps.flatMap((step, index) => (this.isOpen(step) ? [index] : []));
    return open.find((index) => index > this.position) ?? open[0] ?? this.steps.length;
  }

  press(key: Key): Request | undefined {
    const { dialog } = this;
    this.notice = undefined;
    this.dialog = undefined;
    return dialog ? pressInDialog(key, dialog, this) : this.pressOnScreen(key);
  }

  /** Whether the decisions were taken. If not, the notice says why. */
  decide(decisions: Decisions): boolean {
    try {
      this.draft = this.draft.with(decisions);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.complain(`Not possible. ${error.message}`);
      return false;
    }
    this.regroup();
    try {
      this.save(this.draft);
    } catch (error) {
      // The review can go on, and the next answer tries again.
      this.complain(`Your decisions are not saved: ${(error as Error).message}`);
    }
    return true;
  }

  answer(items: readonly Item[], answer: Answer): void {
    const ids = items.map(({ id }) => id);
    if (!this.decide(withAnswer(this.draft.decisions, ids, answer))) return;
    const { length } = items.filter(isChange);
    if (length > 1) this.tell(`${answer === 'accept' ? 'Accepted' : 'Declined'} ${length} changes.`);
    this.goTo(this.nextOpen);
  }

  /** Whether the name was taken. If not, the notice says why. */
  rename({ id, name: oldName }: GeneratedName, name: string): boolean {
    if (name === oldName) return true;
    const problem = this.draft.nameProblem(id, name);
    if (problem !== undefined) this.complain(problem);
    else if (this.decide(withName(this.draft.decisions, id, oldName, name))) {
      this.tell(`Renamed ${oldName} to ${name} everywhere.`);
      return true;
    }
    return false;
  }

  /** With no text, it looks for the last one again. */
  search(text: string): void {
    this.sought = text || this.sought;
    if (this.sought === '') return this.complain('Press / and type what to search for.');
    const from = { position: this.position, row: this.match?.text === this.sought ? this.match.row + 1 : this.row };
    const found = findText(this.sought, from, this.steps, this.draft);
    if (!found) return this.complain(`No step has "${this.sought}".`);
    if (found.position !== this.position) this.goTo(found.position);
    this.match = { row: found.row, text: this.sought };
    this.row = Math.max(found.row - 2, 0);
    this.tell(`Found "${this.sought}". Tab finds the next.`);
  }

  goTo(position: number): void {
    this.position = position;
    this.knownRows = undefined;
    [this.row, this.isUnfolded, this.match] = [0, false, undefined];
  }

  /** A complaint about the same key matters more. */
  tell(text: string): void {
    this.notice ??= { text, isProblem: false };
  }

  complain(text: string): void {
    this.notice = { text, isProblem: true };
  }

  private pressOnScreen(key: Key): Request | undefined {
    const { step, position, steps } = this;
    if (key === 'q') return 'leave';
    if (key === '?') this.dialog = { kind: 'help' };
    else if (key === 'k' || key === 'left') this.goTo(Math.max(position - 1, -1));
    else if (key === 'j' || key === 'right') this.goTo(position + 1 < steps.length ? position + 1 : this.nextOpen);
    else if (key === 'g') this.dialog = { kind: 'steps', selected: step ? position : 0, digits: '' };
    else if (key === '/') this.dialog = { kind: 'search', text: '' };
    else if (key === 'tab') this.search('');
    else if (key === 'r') this.startRename();
    else if (key === 'A') this.answer(this.draft.open, 'accept');
    else if (key === 'e') return this.startEdit();
    else if (key === 'u') this.discardHandEdits();
    else if (this.isAtEnd) return this.pressAtEnd(key);
    else if (!step && (key === 'return' || key === 'y')) this.goTo(this.nextOpen);
    else if (step && (key === 'y' || key === 'a')) this.answer(key === 'y' ? step.items : this.restOfKind, 'accept');
    else if (step && (key === 'n' || key === 'd')) this.decline(key === 'n' ? step.items : this.restOfKind);
    else if (step && key === 's') this.split(step);
    else if (step && key === 'f') [this.isUnfolded, this.match] = [!this.isUnfolded, undefined];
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

  private isOpen({ items }: Step): boolean {
    return items.some((item) => !this.draft.answerTo(item));
  }

  /** Answers and a new plan may add, remove, split and join steps. */
  private regroup(): void {
    const { step, isAtEnd, position } = this;
    this.steps = stepsOf(this.draft, this.splitKinds);
    const index = this.steps.findIndex(({ items }) => items.some(({ id }) => id === step?.items[0]?.id));
    this.goTo(index >= 0 ? index : isAtEnd ? this.steps.length : Math.min(position, this.steps.length));
    if (this.isAtEnd) this.goTo(this.nextOpen);
  }

  private decline(items: readonly Item[]): void {
    const changes = items.filter(isChange);
    if (changes.length === 0) {
      const isNames = this.step?.topic === 'names';
      this.tell(
        `There was nothing to decline. ${isNames ? 'r renames a type at any step.' : 'The last screen repeats it.'}`,
      );
      this.answer(items, 'accept');
    } else if (changes.every(({ required }) => !required)) this.answer(changes, 'decline');
    else this.dialog = { kind: 'insist', changes, stranded: this.draft.strandedBy(changes) };
  }

  private split({ kind, items }: Step): void {
    if (items.length === 1) return this.complain('This step cannot be split further.');
    this.splitKinds.add(kind);
    this.regroup();
    this.tell(`Split into ${items.length} steps.`);
  }

  /** The files that `e` and `u` are about here. */
  private get paths(): string[] {
    if (this.step) return pathsIn(this.step);
    return this.isAtEnd ? this.draft.outcome.conflicts.slice(0, 1).map(({ path }) => path) : [];
  }

  /** From the row that was found, or else from the first in view. */
  private get rowsAhead(): readonly Row[] {
    return this.rows.slice(Math.max(this.match?.row ?? 0, this.row));
  }

  private startEdit(): Request | undefined {
    const { step, paths } = this;
    const [first] = paths;
    const inView = this.rowsAhead.find(({ path }) => path)?.path ?? '';
    if (first === undefined) this.complain('Go to a change to edit it.');
    else if (step?.changes.some((change) => this.draft.answerTo(change) === 'decline'))
      this.complain('Accept this change before editing it.');
    else if (paths.length === 1) return { edit: first };
    else this.dialog = { kind: 'choose-file', paths, selected: Math.max(paths.indexOf(inView), 0) };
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
    const texts = [this.step?.title ?? '', ...this.rowsAhead.map(({ text }) => text)];
    const words = texts.flatMap((text) => text.split(/[^\p{ID_Continue}$]+/u));
    const named = words.map((word) => names.findIndex(({ name }) => name === word)).find((index) => index >= 0);
    this.dialog = { kind: 'rename', selected: named ?? 0, text: '' };
  }
}

import { unique } from '../../engine/common/collections.js';
import { changeDiffs, renderFiles } from '../common/change-diff.js';
import type { FileDiff } from '../common/file-diff.js';
import { pathsOf } from '../common/run-result.js';
import {
  nameProblem,
  plan,
  render,
  syntaxProblem,
  UserError,
  type Analysis,
  type Change,
  type FileChange,
  type Migration,
  type PlanOptions,
} from '../driver/index.js';
import { isError } from '../print/finding-lines.js';
import { withDeclined } from './change-relations.js';
import { hasConflictMarkers, mergeHandEdit } from './merge.js';
import { noDecisions, withAnswer, type Answer, type Decisions } from './review-answers.js';
import { questionsOf, type Item, type Question } from './questions.js';

/** An edit by hand that no longer fits its file. */
export interface Conflict {
  readonly path: string;
  readonly problem: string;
}

interface Outcome {
  readonly files: readonly FileChange[];
  readonly conflicts: readonly Conflict[];
}

/** The migration as the decisions so far would have it, an open question counting as a yes. Immutable. */
export class Draft {
  #rendered: readonly FileChange[] | undefined;
  #outcome: Outcome | undefined;
  #previews = new Map<Change, readonly FileDiff[]>();
  readonly questions: readonly Question[];

  private constructor(
    readonly analysis: Analysis,
    private readonly options: PlanOptions,
    readonly decisions: Decisions,
    readonly migration: Migration,
    /** With the declined ones. */
    readonly changes: readonly Change[],
  ) {
    this.questions = questionsOf(migration);
  }

  static of(analysis: Analysis, options: PlanOptions, migration: Migration): Draft {
    return new Draft(analysis, options, noDecisions, migration, migration.changes);
  }

  /** Throws `UserError` if no migration fits the decisions. */
  with(decisions: Decisions): Draft {
    const draft = this.replanned(decisions);
    const missing = draft.declined.filter(({ required }) => required);
    // Accepting an open question changes nothing, and has to answer at once.
    const isSame = draft.migration === this.migration && idsOf(draft.declined) === idsOf(this.declined);
    if (isSame) draft.#previews = this.#previews;
    else if (!renderFiles(this.analysis, draft.accepted, missing.flatMap(pathsOf))) {
      throw new UserError('It builds on a required change that you have declined.');
    }
    return draft;
  }

  private replanned(decisions: Decisions): Draft {
    const { analysis, options } = this;
    const { names } = decisions;
    const declined = this.declinedOptional(decisions);
    const before = this.declinedOptional(this.decisions);
    const sameNames = names === this.decisions.names;
    if (sameNames && declined.size === before.size && [...declined].every((id) => before.has(id))) {
      return new Draft(analysis, options, decisions, this.migration, this.changes);
    }

    const migration = plan(analysis, { ...options, names, declined });
    if (migration.status === 'blocked') throw new UserError(migration.findings.find(isError)?.message);
    // The declined changes have to show the new names too.
    const fresh = sameNames || declined.size === 0 ? [] : plan(analysis, { ...options, names }).changes;
    const earlier = this.changes.map((change) => fresh.find(({ id }) => id === change.id) ?? change);
    return new Draft(analysis, options, decisions, migration, withDeclined(migration.changes, earlier, declined));
  }

  get items(): Item[] {
    return [...this.questions, ...this.changes];
  }

  answerTo({ id }: Item): Answer | undefined {
    return this.decisions.answers.get(id);
  }

  get accepted(): Change[] {
    return this.migration.changes.filter((change) => this.answerTo(change) !== 'decline');
  }

  get declined(): Change[] {
    return this.changes.filter((change) => this.answerTo(change) === 'decline');
  }

  get open(): Item[] {
    return this.items.filter((item) => this.answerTo(item) === undefined);
  }

  /** What would be written. */
  get outcome(): Outcome {
    return (this.#outcome ??= this.withHandEditsApplied());
  }

  /** The way from the files as they would be written to those with the declined required changes made too. */
  get leftOver(): FileChange[] {
    const missing = this.declined.filter(({ required }) => required).map(({ id }) => id);
    if (missing.length === 0) return [];
    const whole = this.replanned(withAnswer(this.decisions, missing, 'accept'));
    const written = new Map(this.outcome.files.map((file) => [file.path, file]));
    return unique([...whole.rendered.map(({ path }) => path), ...written.keys()]).flatMap((path) => {
      const before = written.has(path) ? written.get(path)?.after : this.onDisk(path);
      const text = whole.editedText(path);
      if (text === before?.text) return [];
      return { path, before, after: text === undefined ? undefined : { text, bytes: whole.encode(path, text) } };
    });
  }

  preview(change: Change): readonly FileDiff[] {
    const sequence = this.changes.filter((each) => each === change || this.answerTo(each) !== 'decline');
    const diffs = this.#previews.get(change) ?? changeDiffs(this.analysis, change, sequence);
    this.#previews.set(change, diffs);
    return diffs;
  }

  /** The file after the accepted changes, without edits by hand. Undefined if there would be no such file. */
  generatedText(path: string): string | undefined {
    const file = this.rendered.find((candidate) => candidate.path === path);
    return (file ? file.after : this.onDisk(path))?.text;
  }

  /** The same with the edits by hand, and with markers where they conflict. */
  editedText(path: string): string | undefined {
    const text = this.generatedText(path);
    const edit = this.decisions.handEdits.get(path);
    return text !== undefined && edit ? mergeHandEdit(edit, text) : text;
  }

  /** Why `text` cannot be written to `path`. */
  textProblem(path: string, text: string): string | undefined {
    if (hasConflictMarkers(text)) return 'two versions of the same lines are still to be merged';
    try {
      this.encode(path, text);
    } catch (error) {
      if (error instanceof UserError) return error.message;
      throw error;
    }
    return syntaxProblem(path, text);
  }

  /** The changes that would not even parse once `declined` are gone, because they build on the same lines. */
  strandedBy(declined: readonly Change[]): Change[] {
    const paths = declined.flatMap(pathsOf);
    const rest = this.accepted.filter((change) => !declined.includes(change));
    if (renderFiles(this.analysis, rest, paths)) return [];
    const kept: Change[] = [];
    for (const change of rest) {
      const shared = pathsOf(change).filter((path) => paths.includes(path));
      if (renderFiles(this.analysis, [...kept, change], shared)) kept.push(change);
    }
    return rest.filter((change) => !kept.includes(change));
  }

  nameProblem(id: string, name: string): string | undefined {
    return nameProblem(this.analysis, this.migration, id, name);
  }

  private get rendered(): readonly FileChange[] {
    return (this.#rendered ??= render(this.analysis, this.accepted));
  }

  private declinedOptional({ answers }: Decisions): Set<string> {
    const declined = this.changes.filter(({ id, required }) => !required && answers.get(id) === 'decline');
    return new Set(declined.map(({ id }) => id));
  }

  private withHandEditsApplied(): Outcome {
    const files = new Map(this.rendered.map((file) => [file.path, file]));
    const conflicts: Conflict[] = [];
    for (const path of this.decisions.handEdits.keys()) {
      const text = this.editedText(path);
      const problem = text === undefined ? 'the file is no longer part of the result' : this.textProblem(path, text);
      const [before, adopted] = [this.onDisk(path), files.get(path)?.adopted];
      if (problem !== undefined) conflicts.push({ path, problem });
      else if (text === undefined || text === before?.text) files.delete(path);
      else files.set(path, { path, before, adopted, after: { text, bytes: this.encode(path, text) } });
    }
    return { files: [...files.values()], conflicts };
  }

  /** The project was read as it would be with the adopted libraries in it. */
  private onDisk(path: string): FileChange['before'] {
    const { project } = this.analysis;
    const adopted = project.adoption?.files.get(path);
    return adopted ? adopted.onDisk : project.file(path);
  }

  private encode(path: string, text: string): Buffer {
    const newFile = this.accepted.flatMap((change) => change.newFiles).find((file) => file.path === path);
    const file = this.analysis.project.file(newFile?.styledAfter ?? path);
    return (newFile ? file?.encodeNew(text) : file?.encode(text)) ?? Buffer.from(text);
  }
}

function idsOf(changes: readonly Change[]): string {
  return changes.map(({ id }) => id).join('\n');
}

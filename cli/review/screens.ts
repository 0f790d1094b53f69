import { posix } from 'node:path';
import { groupBy } from '../../engine/common/collections.js';
import { fileDiff, fileStatus } from '../common/file-diff.js';
import { pathsOf } from '../common/run-result.js';
import { count, sentence } from '../common/wording.js';
import type { Change } from '../driver/index.js';
import { componentTreeLines } from '../print/component-lines.js';
import { diffLines } from '../print/diff-lines.js';
import { allFindingLines, tally } from '../print/finding-lines.js';
import { kindTitle } from '../print/overview.js';
import { fileCount, section } from '../print/summary-lines.js';
import { paragraphs, wrap } from '../terminal/layout.js';
import type { Style } from '../terminal/output.js';
import { visible } from '../terminal/visible.js';
import { dialogScreen, titleList } from './dialogs.js';
import type { Screen } from './frame.js';
import type { Conflict, Draft } from './review-draft.js';
import { keyLines } from './review-keys.js';
import type { Session } from './session.js';

export function screenOf(session: Session, style: Style): Screen {
  const screen = session.dialog ? dialogScreen(session.dialog, session.draft, style) : mainScreen(session, style);
  const { notice } = session;
  if (!notice) return screen;
  const paint = notice.isProblem ? style.colors.red : style.colors.green;
  return { ...screen, foot: [...wrap(visible(notice.text), style.width).map(paint), ...screen.foot] };
}

function mainScreen(session: Session, style: Style): Screen {
  const { change, draft } = session;
  if (change) return changeScreen(change, session, style);
  if (!session.isAtEnd) return openingScreen(draft, style);
  const [conflict] = draft.outcome.conflicts;
  return conflict ? conflictScreen(conflict, draft, style) : lastScreen(draft, style);
}

function openingScreen({ migration, steps }: Draft, style: Style): Screen {
  const { dagger, components, findings } = migration;
  const kinds = [...groupBy(steps, (change) => change.kind)].map(([kind, changes]) => {
    const optional = changes.filter((change) => !change.required).length;
    const note = optional === changes.length ? 'optional' : `${optional} optional`;
    return `${String(changes.length).padStart(5)}  ${kindTitle(kind)}${optional > 0 ? style.colors.dim(` (${note})`) : ''}`;
  });
  return {
    head: [
      style.colors.bold(
        `Dagger 1 to Dagger ${visible(dagger?.version ?? '2')}: ${count(steps.length, 'change')} to review`,
      ),
      'Nothing is written until you confirm on the last screen.',
    ],
    body: paragraphs(
      section('Components', componentTreeLines(components, style), style),
      section('Changes', kinds, style),
      dagger ? wrap(`Why this release: ${visible(sentence(dagger.reason))}`, style.width) : [],
      section(`To look at: ${tally(findings)}`, allFindingLines(findings, style), style),
    ),
    foot: keyLines(
      [
        ['Enter', 'start'],
        ['A', 'accept all'],
        ['r', 'rename'],
        ['?', 'help'],
        ['q', 'save and leave'],
      ],
      style,
    ),
  };
}

function changeScreen(change: Change, session: Session, style: Style): Screen {
  const { colors, width } = style;
  const { draft } = session;
  const answer = draft.answerTo(change);
  const handEdits = pathsOf(change).flatMap((path) => handEditLines(path, draft, style));
  const status = [
    colors.bold(`${session.position + 1} of ${draft.steps.length}`),
    change.required ? 'required' : colors.cyan('optional'),
    colors.dim(kindTitle(change.kind)),
    answer === 'accept' && colors.green('accepted'),
    answer === 'decline' && colors.red('declined'),
    handEdits.length > 0 && colors.yellow('edited'),
  ];
  const alike = session.restOfKind.length;
  return {
    head: [status.filter(Boolean).join('  '), ...wrap(visible(change.title), width).map(colors.bold)],
    body: paragraphs(
      section('Your edit, made on top of all changes (u discards it)', handEdits, style),
      wrap(visible(change.why), width),
      ...draft.preview(change).map((diff) => diffLines(diff, style)),
    ),
    foot: keyLines(
      [
        ['y', 'accept'],
        ['n', 'decline'],
        ['a/d', `accept/decline ${alike} of this kind`],
        ['A', 'accept all'],
        ['k', 'back'],
        ['r', 'rename'],
        ['e', 'edit'],
        ['?', 'help'],
        ['q', 'save and leave'],
      ],
      style,
    ),
  };
}

function conflictScreen({ path, problem }: Conflict, draft: Draft, style: Style): Screen {
  const explanation = `A decision or the source has changed since you made it: ${visible(problem)}`;
  return {
    head: [style.colors.bold(style.colors.yellow('Your edit no longer fits')), ...wrap(explanation, style.width)],
    body: handEditLines(path, draft, style),
    foot: keyLines(
      [
        ['e', 'merge in the editor'],
        ['u', 'discard the edit'],
        ['k', 'back'],
        ['q', 'save and leave'],
      ],
      style,
    ),
  };
}

function lastScreen(draft: Draft, style: Style): Screen {
  const { colors } = style;
  const { files } = draft.outcome;
  const { migration, declined } = draft;
  const required = declined.filter((change) => change.required);
  const optional = declined.filter((change) => !change.required);
  return {
    head: [
      colors.bold(`Ready to write ${fileCount(files)}`),
      `${count(draft.accepted.length, 'change')} accepted, ${declined.length} declined.` +
        (required.length > 0 || migration.status === 'partial' ? colors.yellow(' Work by hand will remain.') : ''),
    ],
    body: paragraphs(
      section('Left to do by hand', titleList(required, style), style),
      section('Declined', titleList(optional, style), style),
      section('Components', componentTreeLines(migration.components, style), style),
      section('Files', fileLines(draft, style), style),
      section(`To look at: ${tally(migration.findings)}`, allFindingLines(migration.findings, style), style),
    ),
    foot: keyLines(
      [
        ['y', 'write'],
        ['k', 'back'],
        ['r', 'rename'],
        ['?', 'help'],
        ['q', 'save and leave'],
      ],
      style,
    ),
  };
}

/** By folder, since whole Java paths do not fit 80 columns. */
function fileLines({ outcome, decisions }: Draft, { colors }: Style): string[] {
  const marks = { added: colors.green('new     '), modified: 'changed ', deleted: colors.red('deleted ') };
  return [...groupBy(outcome.files, ({ path }) => posix.dirname(path))].flatMap(([folder, files]) => [
    `  ${colors.dim(`${visible(folder)}/`)}`,
    ...files.map((file) => {
      const note = decisions.handEdits.has(file.path) ? colors.yellow(' (edited by hand)') : '';
      return `    ${marks[fileStatus(file)]}${visible(posix.basename(file.path))}${note}`;
    }),
  ]);
}

function handEditLines(path: string, draft: Draft, style: Style): string[] {
  const edit = draft.decisions.handEdits.get(path);
  return edit ? diffLines(fileDiff({ path, before: { text: edit.base }, after: { text: edit.edited } }), style) : [];
}

import { posix } from 'node:path';
import { groupBy } from '../../engine/common/collections.js';
import { fileStatus } from '../common/file-diff.js';
import { count, sentence } from '../common/wording.js';
import { componentTreeLines } from '../print/component-lines.js';
import { allFindingLines, tally } from '../print/finding-lines.js';
import { fileCount, section } from '../print/summary-lines.js';
import { paragraphs, wrap } from '../terminal/layout.js';
import type { Style } from '../terminal/output.js';
import { visible } from '../terminal/visible.js';
import { dialogScreen, titleList } from './dialogs.js';
import type { Screen } from './frame.js';
import { leftOverPath } from './left-over.js';
import type { Conflict, Draft } from './review-draft.js';
import { keyLines, type KeyList } from './review-keys.js';
import type { Session } from './session.js';
import { stepList } from './step-list.js';
import { handEditRows } from './step-rows.js';
import { stepScreen } from './step-screen.js';

export function screenOf(session: Session, style: Style): Screen {
  const { dialog, notice } = session;
  const screen = !dialog
    ? mainScreen(session, style)
    : dialog.kind === 'search'
      ? { ...mainScreen(session, style), foot: searchLines(dialog.text, style) }
      : dialogScreen(dialog, session, style);
  if (!notice) return screen;
  const paint = notice.isProblem ? style.colors.red : style.colors.green;
  return { ...screen, foot: [...wrap(visible(notice.text), style.width).map(paint), ...screen.foot] };
}

function mainScreen(session: Session, style: Style): Screen {
  const { step, draft } = session;
  if (step) return stepScreen(step, session, style);
  if (!session.isAtEnd) return openingScreen(session, style);
  const [conflict] = draft.outcome.conflicts;
  return conflict ? conflictScreen(conflict, draft, style) : lastScreen(draft, style);
}

function searchLines(text: string, style: Style): string[] {
  const keys: KeyList = [
    ['Enter', 'find'],
    ['Esc', 'cancel'],
  ];
  return [...keyLines(keys, style), `Search all steps: ${visible(text)}`];
}

function openingScreen(session: Session, style: Style): Screen {
  const { steps, draft } = session;
  const { dagger } = draft.migration;
  const size = `${count(draft.changes.length, 'change')} in ${count(steps.length, 'step')}`;
  return {
    head: [
      style.colors.bold(`Dagger 1 to Dagger ${visible(dagger?.version ?? '2')}: ${size}`),
      'Nothing is written until you confirm on the last screen.',
    ],
    body: paragraphs(
      stepList(session, style).lines,
      section('Components', componentTreeLines(draft.migration.components, style), style),
      dagger ? wrap(`Why this release: ${visible(sentence(dagger.reason))}`, style.width) : [],
    ),
    foot: keyLines(
      [
        ['Enter', 'start'],
        ['A', 'accept all'],
        ['g', 'go to'],
        ['/', 'search'],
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
    body: handEditRows(path, draft).flatMap((row) => row.lines(style)),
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
      section(`Left to do by hand, or with ${leftOverPath}`, titleList(required, style), style),
      section('Declined', titleList(optional, style), style),
      section('Components', componentTreeLines(migration.components, style), style),
      section('Files', fileLines(draft, style), style),
      section(`To look at: ${tally(migration.findings)}`, allFindingLines(migration.findings, style), style),
    ),
    foot: keyLines(
      [
        ['y', 'write'],
        ['k', 'back'],
        ['g', 'steps'],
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

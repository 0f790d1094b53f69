import { entryOf } from '../../engine/common/collections.js';
import { wrap } from '../terminal/layout.js';
import { plainStyle, type Style } from '../terminal/output.js';
import { visible } from '../terminal/visible.js';
import type { Screen } from './frame.js';
import { keyLines, type KeyList } from './review-keys.js';
import type { Row } from './rows.js';
import { patternFor } from './search.js';
import type { Session } from './session.js';
import { answerNote } from './step-list.js';
import { pathsIn, type Step, type Topic } from './steps.js';

const topicNotes: Record<Topic, string> = {
  names: 'Decision: do these names suit you? r renames one',
  scope: 'Decision: who shares what',
  child: 'Decision: the form of a child graph',
  optional: 'Decision: the project works either way',
  finding: 'Decision: can you live with this?',
  mechanical: 'Mechanical',
};

export function stepScreen(step: Step, session: Session, style: Style): Screen {
  const { colors, width } = style;
  const { draft } = session;
  const [[change], [finding]] = [step.changes, step.findings];
  const status = [
    colors.bold(`${session.position + 1} of ${session.steps.length}`),
    change && (change.required ? 'required' : colors.cyan('optional')),
    finding && colors.yellow(finding.severity),
    colors.dim(topicNotes[step.topic]),
    answerNote(step, draft, style),
    pathsIn(step).some((path) => draft.decisions.handEdits.has(path)) && colors.yellow('edited'),
  ];
  return {
    head: [status.filter(Boolean).join('  '), ...wrap(visible(step.title), width).map(colors.bold)],
    ...bodyOf(session, style),
    foot: keyLines(keysOf(step, session), style),
  };
}

function bodyOf(session: Session, style: Style): Pick<Screen, 'body' | 'rowAt' | 'start'> {
  const { rows, match, isUnfolded } = session;
  const opened = match && rows[match.row]?.fold;
  const [body, rowAt]: [string[], number[]] = [[], []];
  let start = 0;
  rows.forEach((row, index) => {
    const isHidden = row.fold && row.fold !== opened && !isUnfolded;
    if (isHidden && row.fold === rows[index - 1]?.fold) return;
    const lines = isHidden
      ? [style.colors.blue(`  ▸ ${row.fold.label}`)]
      : index === match?.row
        ? withMatchMarked(row, match.text, style)
        : paintedOnce(row, style, isUnfolded);
    if (index <= session.row) start = body.length;
    // The row that was found may be longer than the window.
    if (index === match?.row && index >= session.row) {
      const plain = row.lines({ ...plainStyle, width: style.width }, true);
      start = Math.max(start, body.length + plain.findIndex((line) => patternFor(match.text).test(line)) - 6);
    }
    for (const line of lines) rowAt[body.push(line) - 1] = index;
  });
  return { body, rowAt, start };
}

const painted = new WeakMap<Row, Map<string, readonly string[]>>();

/** Every key draws the whole step again, and colouring its code takes most of that time. */
function paintedOnce(row: Row, style: Style, isUnfolded: boolean): readonly string[] {
  const forms = painted.get(row) ?? new Map<string, readonly string[]>();
  painted.set(row, forms);
  return entryOf(forms, `${style.width} ${isUnfolded}`, () => row.lines(style, isUnfolded));
}

/** Without its own colours, which could part the text that was found. */
function withMatchMarked(row: Row, text: string, { colors, width }: Style): string[] {
  const pattern = new RegExp(patternFor(visible(text)), 'giu');
  return row
    .lines({ ...plainStyle, width }, true)
    .map((line) => line.replace(pattern, (found) => colors.inverse(found)));
}

function keysOf(step: Step, session: Session): KeyList {
  const hasChanges = step.changes.length > 0;
  const keys: (KeyList[number] | false)[] = [
    ['y', step.topic === 'finding' ? 'seen' : step.items.length > 1 ? `accept these ${step.items.length}` : 'accept'],
    hasChanges && ['n', 'decline'],
    step.items.length > 1 && ['s', 'split'],
    session.restOfKind.length > step.items.length && [
      hasChanges ? 'a/d' : 'a',
      `all ${session.restOfKind.length} alike`,
    ],
    ['A', 'accept all'],
    pathsIn(step).length > 0 && ['e', 'edit'],
    ['r', 'rename'],
    ['k', 'back'],
    ['g', 'steps'],
    ['/', 'search'],
    session.rows.some((row) => row.fold ?? row.isAbridged) && ['f', session.isUnfolded ? 'fold' : 'unfold'],
    ['?', 'help'],
    ['q', 'save and leave'],
  ];
  return keys.filter((key) => key !== false);
}

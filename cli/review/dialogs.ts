import { count } from '../common/wording.js';
import type { Change } from '../driver/index.js';
import { section } from '../print/summary-lines.js';
import { paragraphs, wrap } from '../terminal/layout.js';
import type { Style } from '../terminal/output.js';
import { visible } from '../terminal/visible.js';
import { dependants } from './change-relations.js';
import type { Dialog } from './dialog-keys.js';
import type { Screen } from './frame.js';
import type { Draft } from './review-draft.js';
import { helpLines, keyLines } from './review-keys.js';
import type { Session } from './session.js';
import { stepList } from './step-list.js';

export function dialogScreen(dialog: Exclude<Dialog, { kind: 'search' }>, session: Session, style: Style): Screen {
  const { draft } = session;
  switch (dialog.kind) {
    case 'help':
      return { head: [style.colors.bold('Keys')], body: helpLines(style), foot: keyLines([['Enter', 'back']], style) };
    case 'insist':
      return insistScreen(dialog.changes, dialog.stranded, draft, style);
    case 'choose-file':
      return fileListScreen(dialog.paths, dialog.selected, style);
    case 'steps':
      return stepListScreen(dialog.selected, session, style);
    case 'rename':
      return renameScreen(dialog.selected, dialog.text, draft, style);
  }
}

export function titleList(changes: readonly Change[], { width }: Style): string[] {
  return changes.flatMap((change) => wrap(visible(change.title), width, '  - '));
}

function insistScreen(changes: readonly Change[], stranded: readonly Change[], draft: Draft, style: Style): Screen {
  const { colors, width } = style;
  const required = changes.filter((change) => change.required);
  const { direct, indirect } = dependants([...changes, ...stranded], draft.accepted);
  const [subject, it] = required.length === 1 ? ['This change is', 'it'] : [`${required.length} changes are`, 'them'];
  const consequence =
    `Without ${it} the project will not build, or not behave as before. The rest is still written, what you ` +
    'decline is left as a patch to apply or to follow by hand, and the exit code is 3.' +
    (changes.length > 1 ? ' To decline only some, go back and press s.' : '');
  const depending = (list: readonly Change[], on: string): string[] =>
    section(`${count(list.length, 'change depends', 'changes depend')} on ${on}`, titleList(list, style), style);
  return {
    head: [colors.bold(colors.yellow(`${subject} required`))],
    body: paragraphs(
      required.length === 1 ? titleList(required, style) : [],
      wrap(consequence, width),
      section(`Cannot be made without ${it}, so declined too`, titleList(stranded, style), style),
      direct.length > 0
        ? depending(direct, it)
        : wrap(`No other change names this code, but Dagger 2 needs ${it} all the same.`, width),
      depending(indirect, 'those in turn'),
      section('To decline', required.length > 1 ? titleList(required, style) : [], style),
    ),
    foot: keyLines(
      [
        ['y', 'decline anyway'],
        ['n', 'go back'],
      ],
      style,
    ),
  };
}

function fileListScreen(paths: readonly string[], selected: number, style: Style): Screen {
  return {
    head: [style.colors.bold('Edit which file?')],
    body: paths.map((path, index) => listRow(path, index === selected, style)),
    focus: selected,
    foot: keyLines(
      [
        ['↑ ↓', 'choose'],
        ['Enter', 'edit'],
        ['Esc', 'cancel'],
      ],
      style,
    ),
  };
}

function stepListScreen(selected: number, session: Session, style: Style): Screen {
  const { lines, selectedLine } = stepList(session, style, selected);
  return {
    head: [style.colors.bold('Go to which step?')],
    body: lines,
    focus: selectedLine,
    foot: keyLines(
      [
        ['↑ ↓', 'choose, or type its number'],
        ['Enter', 'go'],
        ['Esc', 'cancel'],
      ],
      style,
    ),
  };
}

function renameScreen(selected: number, text: string, { migration }: Draft, style: Style): Screen {
  const { colors } = style;
  const keys = keyLines(
    [
      ['↑ ↓', 'choose'],
      ['Enter', 'rename'],
      ['Esc', 'cancel'],
    ],
    style,
  );
  return {
    head: [colors.bold('Rename a generated type everywhere')],
    body: migration.names.map(
      ({ name, kind }, index) => `${listRow(name, index === selected, style)}  ${colors.dim(kind)}`,
    ),
    focus: selected,
    foot: [...keys, `New name for ${visible(migration.names[selected]?.name ?? '')}: ${visible(text)}`],
  };
}

function listRow(text: string, isSelected: boolean, { colors }: Style): string {
  return isSelected ? colors.bold(colors.cyan(`> ${visible(text)}`)) : `  ${visible(text)}`;
}

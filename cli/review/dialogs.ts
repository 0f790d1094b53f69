import { count } from '../common/wording.js';
import type { Change } from '../driver/index.js';
import { section } from '../print/summary-lines.js';
import { paragraphs, wrap } from '../terminal/layout.js';
import type { Style } from '../terminal/output.js';
import { visible } from '../terminal/visible.js';
import type { Screen } from './frame.js';
import type { Draft } from './review-draft.js';
import { helpLines, keyLines } from './review-keys.js';
import type { Dialog } from './session.js';
import { dependants } from './steps.js';

export function dialogScreen(dialog: Dialog, draft: Draft, style: Style): Screen {
  switch (dialog.kind) {
    case 'help':
      return { head: [style.colors.bold('Keys')], body: helpLines(style), foot: keyLines([['Enter', 'back']], style) };
    case 'insist':
      return insistScreen(dialog.changes, dialog.stranded, draft, style);
    case 'choose-file':
      return fileListScreen(dialog.paths, dialog.selected, style);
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
  const needing = dependants(changes, draft.accepted).filter((change) => !stranded.includes(change));
  const [subject, it] = required.length === 1 ? ['This change is', 'it'] : [`${required.length} changes are`, 'them'];
  const consequence =
    `Without ${it} the project will not build, or not behave as before, until you do that work by hand. ` +
    'The rest is still written, the work left is listed, and the exit code is 3.';
  return {
    head: [colors.bold(colors.yellow(`${subject} required`))],
    body: paragraphs(
      titleList(required, style),
      wrap(consequence, width),
      section(`Cannot be made without ${it}, so declined too`, titleList(stranded, style), style),
      needing.length === 0
        ? [`No other change depends on ${it}.`]
        : section(
            `${count(needing.length, 'change depends', 'changes depend')} on ${it}`,
            titleList(needing, style),
            style,
          ),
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

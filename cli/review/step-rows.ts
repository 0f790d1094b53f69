// What a step shows: the user's own edits, and then its names, warnings or changes.
import { fileDiff } from '../common/file-diff.js';
import { shortName } from '../common/wording.js';
import { explain, explainChange, type Change, type Explanation } from '../driver/index.js';
import { explanationLines } from '../print/explanation-lines.js';
import { findingGroupLines, groupFindings, type FindingGroup } from '../print/finding-lines.js';
import { wrap } from '../terminal/layout.js';
import { plainStyle } from '../terminal/output.js';
import { visible } from '../terminal/visible.js';
import { changeDiffRows, diffRows } from './diff-rows.js';
import type { Draft } from './review-draft.js';
import { headingRow, proseRow, rowBlocks, type Row } from './rows.js';
import { pathsIn, typeAddedBy, type Step } from './steps.js';

export function stepRows(step: Step, draft: Draft): Row[] {
  const edits = pathsIn(step).flatMap((path) => handEditRows(path, draft));
  return rowBlocks(
    edits.length > 0 ? [headingRow('Your edit, made on top of all changes (u discards it)'), ...edits] : [],
    step.topic === 'names' ? nameRows(draft) : [],
    ...groupFindings(step.findings).map((group) => [findingRow(group)]),
    changeRows(step.changes, draft),
  );
}

export function handEditRows(path: string, draft: Draft): Row[] {
  const edit = draft.decisions.handEdits.get(path);
  if (!edit) return [];
  const rows = diffRows(fileDiff({ path, before: { text: edit.base }, after: { text: edit.edited } }));
  return rows.map((row) => ({ ...row, fold: undefined }));
}

/** A reason that several changes share is given once. */
function changeRows(changes: readonly Change[], draft: Draft): Row[] {
  const given = new Set<string>();
  return rowBlocks(
    ...changes.map((change) => {
      const title = changes.length > 1 ? [headingRow(change.title)] : [];
      const code = changeDiffRows(draft.preview(change));
      const explanation = explainChange(draft.migration, change);
      const added = typeAddedBy(change, draft.migration.names);
      // The explanation of a new type says all that its kind would.
      const why = given.has(change.why) || (explanation && added) ? [] : [proseRow(change.why)];
      if (why.length > 0) given.add(change.why);
      const component =
        added?.kind === 'component' ? (change.nested?.[0] ?? added.name).replace(/^.*\./, '') : undefined;
      return rowBlocks(why, [...title, ...(explanation ? withExplanation(code, explanation, component) : code)]);
    }),
  );
}

/** A component's goes below its head, like a comment in a code review, so that the first page has room for both. */
function withExplanation(code: readonly Row[], explanation: Explanation, component: string | undefined): Row[] {
  const lines: Row['lines'] = (style, isUnfolded) =>
    explanationLines(explanation, { ...style, width: style.width - 2 }, { most: isUnfolded ? Infinity : 2 }).map(
      (line) => `${style.colors.blue('│')} ${line}`,
    );
  const whole = lines(plainStyle, true).join('\n');
  const row = { text: whole, isAbridged: whole !== lines(plainStyle).join('\n'), lines };
  const declares = ({ text }: Row): boolean => /^[\w\s]*\b(?:interface|class) ([^\s<:]+)/.exec(text)?.[1] === component;
  const head = component ? code.findIndex(declares) : -1;
  if (head < 0) return rowBlocks([row], code);
  const bodyStart = code.findIndex(({ text }, index) => index > head && !/^\s+(extends|implements) /.test(text));
  return code.toSpliced(bodyStart < 0 ? code.length : bodyStart, 0, row);
}

function nameRows({ migration }: Draft): Row[] {
  return migration.names.map(({ name }) => {
    const modules = migration.components.find((each) => each.name === name)?.modules.map(shortName) ?? [];
    const listed =
      modules.length > 3 ? `${modules.slice(0, 2).join(', ')} and ${modules.length - 2} more` : modules.join(', ');
    const text = `${explain(migration, name)[0]?.summary ?? name}${listed && ` It has ${listed}.`}`;
    return {
      text,
      lines: ({ colors, width }) =>
        wrap(visible(text), width, '- ').map((line, index) =>
          index === 0 ? line.replace(name, () => colors.bold(colors.cyan(name))) : line,
        ),
    };
  });
}

function findingRow(group: FindingGroup): Row {
  const lines: Row['lines'] = (style) => findingGroupLines(group, style);
  return { text: lines(plainStyle).join('\n'), path: group[0].location?.path, lines };
}

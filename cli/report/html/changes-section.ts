import { posix } from 'node:path';
import { groupBy } from '../../../engine/common/collections.js';
import { fileDiff, type DiffLine, type FileDiff } from '../../common/file-diff.js';
import { markup, type Markup } from '../../common/markup.js';
import { pathsOf, type Result } from '../../common/run-result.js';
import { count } from '../../common/wording.js';
import { explainChange, type Change } from '../../driver/index.js';
import { kindTitle } from '../../print/overview.js';
import { explanationMarkup, type ChangeAnchors } from './explanation-markup.js';
import { prose, type Section } from './sections.js';

/** Up to here everything starts unfolded. Beyond, the titles are the better overview. */
const mostShownOpen = 15;
/** And beyond this, the kinds are. */
const mostListed = 60;

const lineClasses = { '+': 'added', '-': 'removed', ' ': 'kept' };

export function changeAnchors({ migration }: Result): ChangeAnchors {
  return new Map(migration.changes.map(({ id }, index) => [id, `change-${index}`]));
}

export function changesSection(result: Result, anchors: ChangeAnchors): Section | undefined {
  const { changes } = result.migration;
  if (changes.length === 0) return undefined;
  const kindsOpen = changes.length <= mostListed && markup` open`;
  const open = changes.length <= mostShownOpen && markup` open`;

  const byKind = [...groupBy(changes, ({ kind }) => kind)].map(
    ([
      kind,
      alike,
    ]) => markup`<details class="group kind"${kindsOpen}><summary><b>${kindTitle(kind)}</b> <span class="faint">(${alike.length})</span></summary>
${alike.map((change) => markup`<details class="card item" id="${anchors.get(change.id)}"${open}>${changeMarkup(change, result, anchors)}</details>\n`)}</details>`,
  );
  const touching = groupBy(
    changes.flatMap((change) => pathsOf(change).map((path) => ({ path, change }))),
    ({ path }) => path,
  );
  const byFile = result.files.map(
    (file) =>
      markup`<details class="card item"${open}>${fileMarkup(fileDiff(file), touching.get(file.path) ?? [], result)}</details>\n`,
  );
  const content = markup`<div class="toolbar scripted">
<fieldset><legend>Group by</legend>
<label><input type="radio" name="view" value="by-kind" checked autocomplete="off"> kind</label>
<label><input type="radio" name="view" value="by-file" autocomplete="off"> file</label></fieldset>
<button type="button" id="expand">Expand all</button><button type="button" id="collapse">Collapse all</button></div>
<div id="by-kind" class="view">${byKind}</div>
<div id="by-file" class="view" hidden>${byFile}</div>`;
  return { id: 'changes', title: 'Changes', content };
}

function changeMarkup(change: Change, result: Result, anchors: ChangeAnchors): Markup {
  const reason = explainChange(result.migration, change);
  const diffs = result.preview(change);
  const names = diffs.map(({ path }) => posix.basename(path));
  const where = names.length > 2 || names[0] === names[1] ? count(names.length, 'file') : names.join(', ');
  const files = diffs.map((diff) => markup`<p class="path file">${diff.path}${statusTag(diff)}</p>${diffMarkup(diff)}`);
  return markup`<summary>${size(diffs)}<b>${prose(change.title)}</b> ${!change.required && markup`<span class="tag note">optional</span>`} <span class="path">${where}</span></summary>
<div class="why">${reason && explanationMarkup(reason, anchors)}<p class="${reason && 'faint'}">${prose(change.why)}</p></div>${files}`;
}

/** The file as it ends up, under the reasons of all the changes to it. */
function fileMarkup(diff: FileDiff, touching: readonly { change: Change }[], result: Result): Markup {
  const reasons = touching.map(
    ({ change }) => markup`<li><b>${prose(change.title)}</b> <span class="faint">${prose(change.why)}</span></li>`,
  );
  const edited = result.edited.includes(diff.path) && markup` <span class="tag warning">edited by hand</span>`;
  return markup`<summary>${size([diff])}<span class="path strong">${diff.path}</span>${statusTag(diff)}${edited}</summary>
<ul class="why">${reasons}</ul>${diffMarkup(diff)}`;
}

function statusTag({ status }: FileDiff): Markup | false {
  return status !== 'modified' && markup` <span class="tag">${status === 'added' ? 'new' : status}</span>`;
}

function size(diffs: readonly FileDiff[]): Markup {
  const total = (side: 'added' | 'removed'): number => diffs.reduce((sum, diff) => sum + diff[side], 0);
  return markup`<span class="size"><ins>+${total('added')}</ins> <del>−${total('removed')}</del></span> `;
}

function diffMarkup({ hunks }: FileDiff): Markup {
  return markup`<div class="diff">${hunks.map((hunk) => markup`<div class="hunk">${hunk.map(lineMarkup)}</div>`)}</div>`;
}

/** The style sheet draws the number and the sign, so that neither is copied or found by a search. */
function lineMarkup({ sign, number, text }: DiffLine): Markup {
  return markup`<div class="${lineClasses[sign]}" data-line="${number} ${sign}">${text}</div>\n`;
}

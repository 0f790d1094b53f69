import { groupBy } from '../../engine/common/collections.js';
import { pathsOf, type Result } from '../common/run-result.js';
import { count, sentence } from '../common/wording.js';
import type { Change, CrossCheck, Finding, Migration } from '../driver/index.js';
import { componentTreeLines } from '../print/component-lines.js';
import { groupFindings, place, type FindingGroup } from '../print/finding-lines.js';
import {
  codeSpans,
  crossCheckVerdict,
  differences,
  findingTitle,
  kindTitle,
  reportTitle,
  verdict,
} from '../print/overview.js';
import { paragraphs } from '../terminal/layout.js';
import { plainStyle } from '../terminal/output.js';
import { visible } from '../terminal/visible.js';

/** The description of a pull request. It has no diffs: the request shows them, and its description has a size limit. */
export function markdownReport(result: Result): string {
  const { migration } = result;
  const hasChanges = migration.changes.length > 0;
  const lines = paragraphs(
    [`# ${reportTitle(result)}: ${literal(result.projectName)}`],
    [`**${prose(verdict(result).text)}**`],
    migration.dagger && hasChanges ? [`Why this release: ${prose(sentence(migration.dagger.reason))}`] : [],
    section('Cross-check', result.crossCheck ? crossCheckItems(result.crossCheck) : []),
    section('Findings', groupFindings(migration.findings).flatMap(groupItem)),
    section('Declined', result.declined.map(declinedItem)),
    section(
      'Edited by hand',
      result.edited.map((path) => `- ${code(path)}`),
    ),
    section('Components', componentTree(migration)),
    section('What behaves differently', hasChanges ? differences.map((text) => `- ${prose(text)}`) : []),
    section('Changes', paragraphs(...[...groupBy(migration.changes, (change) => change.kind)].map(kindDetails))),
  );
  return `${lines.join('\n')}\n`;
}

function section(title: string, lines: readonly string[]): string[] {
  return lines.length === 0 ? [] : [`## ${title}`, '', ...lines];
}

function componentTree({ components }: Migration): string[] {
  return fenced(componentTreeLines(components, plainStyle).map((line) => line.slice(2)));
}

function groupItem(group: FindingGroup): string[] {
  const [first] = group;
  const [advice = '', ...toPaste] = first.remedy.split('\n');
  const label = `**${first.severity} ${first.code}**`;
  const headline = ({ location, message }: Finding): string =>
    (location ? `${code(place(location))}: ` : '') + prose(message);
  const evidence = ({ location, trail }: Finding): string[] =>
    paragraphs(
      location?.text.trim() ? fenced([location.text.trim()]) : [],
      trail.map((step) => `- ${code(place(step.location))}: ${prose(step.note)}`),
    );
  const remedy = paragraphs([prose(advice)], fenced(toPaste));
  if (group.length === 1) return listItem(`${label} ${headline(first)}`, paragraphs(evidence(first), remedy));
  // A description has a size limit, so only errors quote their source.
  const places = group.flatMap((each) => listItem(headline(each), each.severity === 'error' ? evidence(each) : []));
  const title = `${label} ${prose(findingTitle(first.code))}, in ${count(group.length, 'place')}`;
  return listItem(title, paragraphs(remedy, places));
}

function listItem(head: string, body: readonly string[]): string[] {
  return paragraphs(
    [`- ${head}`],
    body.map((line) => line && `  ${line}`),
  );
}

function crossCheckItems(checked: CrossCheck): string[] {
  const assumptions = checked.assumptions.flatMap(({ text, subjects }) => [
    `- ${prose(text)}`,
    ...subjects.map((subject) => `  - ${code(subject)}`),
  ]);
  return paragraphs(
    [prose(crossCheckVerdict(checked).text)],
    assumptions.length > 0 ? ['<details><summary>What it assumes</summary>', '', ...assumptions, '', '</details>'] : [],
    ['It cannot see:', '', ...checked.blindSpots.map((text) => `- ${prose(text)}`)],
  );
}

function declinedItem(change: Change): string {
  const status = change.required ? '**Left to do by hand:**' : 'Optional:';
  return `- ${status} ${prose(change.title)} (${pathsOf(change).map(code).join(', ')})`;
}

function kindDetails([kind, changes]: [string, Change[]]): string[] {
  const reasons = [...groupBy(changes, (change) => change.why)].map(([why, alike]) => [
    prose(why),
    '',
    ...alike.map((change) => `- ${prose(change.title)}${change.required ? '' : ' (optional)'}`),
  ]);
  return paragraphs(
    [`<details><summary>${kindTitle(kind)}: ${count(changes.length, 'change')}</summary>`],
    ...reasons,
    ['</details>'],
  );
}

function prose(text: string): string {
  return codeSpans(text)
    .map((part, index) => (index % 2 === 1 ? code(part) : literal(part)))
    .join('');
}

/** Outside a code span, `@Module` would notify whoever has that name, and no backslash prevents it. */
function literal(text: string): string {
  return visible(text)
    .split(/((?:@[\w-]+)+)/)
    .map((part, index) => (index % 2 === 1 ? code(part) : part.replace(/[\\`*_[\]<>&|~#$]|^[-+]/g, '\\$&')))
    .join('');
}

function code(text: string): string {
  const ticks = '`'.repeat(longestTicks(text) + 1);
  const padding = ticks.length > 1 ? ' ' : '';
  return ticks + padding + visible(text) + padding + ticks;
}

function fenced(lines: readonly string[]): string[] {
  const fence = '`'.repeat(Math.max(3, longestTicks(lines.join('\n')) + 1));
  return lines.length === 0 ? [] : [fence, ...lines.map(visible), fence];
}

function longestTicks(text: string): number {
  return [...text.matchAll(/`+/g)].reduce((longest, [run]) => Math.max(longest, run.length), 0);
}

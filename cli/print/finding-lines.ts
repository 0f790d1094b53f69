import stringWidth from 'fast-string-width';
import { groupBy } from '../../engine/common/collections.js';
import { count } from '../common/wording.js';
import type { Finding, Location, Severity } from '../driver/index.js';
import { paragraphs, wrap } from '../terminal/layout.js';
import type { Style } from '../terminal/output.js';
import { visible, visibleCode } from '../terminal/visible.js';

/** Findings with one code and one remedy. To a reader they are one finding with several places. */
export type FindingGroup = readonly [Finding, ...Finding[]];

const severities: readonly Severity[] = ['error', 'warning', 'note'];
const shownPerCode = 3;
const shownPlaces = 4;
const longestExcerpt = 160;
const seeAll = '--verbose and --report list them all.';

export function isError(finding: Finding): boolean {
  return finding.severity === 'error';
}

export function worstFirst(findings: readonly Finding[]): Finding[] {
  return findings.toSorted((a, b) => severities.indexOf(a.severity) - severities.indexOf(b.severity));
}

/** The worst first, and the groups of one code together. */
export function groupFindings(findings: readonly Finding[]): FindingGroup[] {
  const byCode = groupBy(worstFirst(findings), ({ severity, code }) => `${severity} ${code}`);
  return [...byCode.values()].flatMap((alike) => [...groupBy(alike, ({ remedy }) => remedy).values()] as [Finding][]);
}

export function place(location: Location): string {
  return `${location.path}:${location.line}:${location.column}`;
}

/** Such as "2 errors, 1 note". Empty if there are none. */
export function tally(findings: readonly Finding[]): string {
  return [...groupBy(worstFirst(findings), (finding) => finding.severity)]
    .map(([severity, group]) => count(group.length, severity))
    .join(', ');
}

/** The first finding in full, then the other places, and the way out once. With `most`, those take a line each. */
export function findingGroupLines([first, ...others]: FindingGroup, style: Style, most?: number): string[] {
  const { colors } = style;
  const paint = { error: colors.red, warning: colors.yellow, note: colors.cyan }[first.severity];
  const where = first.location ? colors.bold(`${visible(place(first.location))}: `) : '';
  const shown = most === undefined || others.length <= most ? others : others.slice(0, most - 1);
  const isOneMessage = others.every(({ message }) => message === first.message);
  const otherLines = shown.flatMap(({ location, message, trail }) => {
    const said = isOneMessage && location ? [] : [visible(message)];
    const head = `  ${[...(location ? [colors.bold(visible(place(location)))] : []), ...said].join(': ')}`;
    if (most !== undefined) return head;
    return [head, ...sourceLine(location, '    ', style), ...trailLines(trail, '    ', style)];
  });
  return [
    `${where}${colors.bold(paint(`${first.severity} ${first.code}`))}: ${visible(first.message)}`,
    ...(first.location ? excerpt(first.location, paint, style) : []),
    ...trailLines(first.trail, '  ', style),
    ...(others.length > 0 ? [paint(`  Also in ${count(others.length, 'more place')}:`), ...otherLines] : []),
    ...(shown.length < others.length ? [colors.dim(`  ... and ${others.length - shown.length} more. ${seeAll}`)] : []),
    ...remedyLines(first.remedy, style),
  ];
}

export function allFindingLines(findings: readonly Finding[], style: Style): string[] {
  return paragraphs(...groupFindings(findings).map((group) => findingGroupLines(group, style)));
}

/** Every error, but only the first few of each other code, so that one kind cannot bury the rest. */
export function briefFindingLines(findings: readonly Finding[], style: Style): string[] {
  const blocks = [...groupBy(groupFindings(findings), ([{ code }]) => code)].flatMap(([code, groups]) => {
    if (groups.flat().some(isError)) return groups.map((group) => findingGroupLines(group, style));
    const left = groups.slice(shownPerCode).flat();
    return [
      ...groups.slice(0, shownPerCode).map((group) => findingGroupLines(group, style, shownPlaces)),
      left.length > 0 ? [style.colors.dim(`... and ${left.length} more ${code}. ${seeAll}`)] : [],
    ];
  });
  return paragraphs(...blocks);
}

function trailLines(trail: Finding['trail'], indent: string, style: Style): string[] {
  return trail.flatMap(({ location, note }) => [
    `${indent}${style.colors.dim(`${visible(place(location))}:`)} ${visible(note)}`,
    ...sourceLine(location, indent, style),
  ]);
}

function sourceLine(location: Location | undefined, indent: string, { colors }: Style): string[] {
  const text = location?.text.trim().slice(0, longestExcerpt);
  return text ? [`${indent}    ${colors.dim(visibleCode(text))}`] : [];
}

function excerpt(location: Location, paint: (text: string) => string, { colors, width }: Style): string[] {
  if (location.text.trim() === '') return [];
  const number = String(location.line).padStart(5);
  const room = Math.max(Math.min(width - number.length - 3, longestExcerpt), 20);
  let before = visibleCode(location.text.slice(0, location.column - 1).trimStart());
  let after = visibleCode(location.text.slice(location.column - 1).trimEnd());
  if (before.length + after.length > room) {
    const half = Math.floor(room / 2);
    if (before.length > half) before = `...${before.slice(3 - half)}`;
    if (before.length + after.length > room) after = `${after.slice(0, room - before.length - 3)}...`;
  }
  return [
    `${colors.dim(`${number} |`)} ${before}${after}`,
    `${colors.dim(`${' '.repeat(number.length)} |`)} ${' '.repeat(stringWidth(before))}${paint('^')}`,
  ];
}

/** Lines after the first may be text to paste, so they are left as they are. */
function remedyLines(remedy: string, { width }: Style): string[] {
  const [first = '', ...rest] = remedy.split('\n').map(visible);
  return remedy === '' ? [] : [...wrap(first, width, '  '), ...rest.map((line) => `  ${line}`)];
}

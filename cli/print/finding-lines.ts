import stringWidth from 'fast-string-width';
import { groupBy } from '../../engine/common/collections.js';
import { count } from '../common/wording.js';
import type { Finding, Location, Severity } from '../driver/index.js';
import { paragraphs, wrap } from '../terminal/layout.js';
import type { Style } from '../terminal/output.js';
import { visible, visibleCode } from '../terminal/visible.js';

const severities: readonly Severity[] = ['error', 'warning', 'note'];
const shownPerCode = 3;
const longestExcerpt = 160;

export function isError(finding: Finding): boolean {
  return finding.severity === 'error';
}

export function worstFirst(findings: readonly Finding[]): Finding[] {
  return findings.toSorted((a, b) => severities.indexOf(a.severity) - severities.indexOf(b.severity));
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

export function findingLines(finding: Finding, style: Style): string[] {
  const { colors } = style;
  const paint = { error: colors.red, warning: colors.yellow, note: colors.cyan }[finding.severity];
  const where = finding.location ? colors.bold(`${visible(place(finding.location))}: `) : '';
  return [
    `${where}${colors.bold(paint(`${finding.severity} ${finding.code}`))}: ${visible(finding.message)}`,
    ...(finding.location ? excerpt(finding.location, paint, style) : []),
    ...finding.trail.flatMap((step) => [
      `  ${colors.dim(`${visible(place(step.location))}:`)} ${visible(step.note)}`,
      `      ${colors.dim(visibleCode(step.location.text.trim().slice(0, longestExcerpt)))}`,
    ]),
    ...remedyLines(finding.remedy, style),
  ];
}

export function allFindingLines(findings: readonly Finding[], style: Style): string[] {
  return paragraphs(...worstFirst(findings).map((finding) => findingLines(finding, style)));
}

/** Every error, but only the first few of each other code, so that one kind cannot bury the rest. */
export function briefFindingLines(findings: readonly Finding[], style: Style): string[] {
  const blocks = [...groupBy(worstFirst(findings), (finding) => finding.code)].flatMap(([code, group]) => {
    const shown = group.some(isError) ? group : group.slice(0, shownPerCode);
    const more = `... and ${group.length - shown.length} more ${code}. --verbose and --report list them all.`;
    return [
      ...shown.map((finding) => findingLines(finding, style)),
      shown.length < group.length ? [style.colors.dim(more)] : [],
    ];
  });
  return paragraphs(...blocks);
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

import { count } from '../common/wording.js';
import type { Assumption, CrossCheck } from '../driver/index.js';
import { paragraphs, wrap } from '../terminal/layout.js';
import type { Style } from '../terminal/output.js';
import { visible } from '../terminal/visible.js';
import { allFindingLines } from './finding-lines.js';

const shownSubjects = 3;

/** Such as "117 entries and 412 bindings in 2 variants agree on Dagger 1 and Dagger 2.50". */
export function crossCheckSentence({
  verdict,
  entries,
  bindings,
  variants,
  findings,
  daggerVersion,
}: CrossCheck): string {
  const amount = `${count(entries, 'entry', 'entries')} and ${count(bindings, 'binding')} in ${count(variants.length, 'variant')}`;
  const daggers = `Dagger 1 and Dagger ${daggerVersion}`;
  if (verdict === 'agree') return `${amount} agree on ${daggers}, with no new compile error.`;
  const compared = entries > 0 ? ` It compared ${amount}.` : '';
  if (verdict === 'differ') return `The cross-check of ${daggers} found ${count(findings.length, 'error')}.${compared}`;
  return `The cross-check cannot judge.${compared}`;
}

/** The findings, the verdict, and for a success what it rests on. */
export function crossCheckLines(checked: CrossCheck, verbose: boolean, style: Style): string[] {
  const { colors, width } = style;
  const paint = { agree: colors.green, differ: colors.red, 'cannot-judge': colors.yellow }[checked.verdict];
  const lead = checked.verdict === 'agree' ? 'Cross-check: ' : '';
  const verdict = wrap(lead + visible(crossCheckSentence(checked)), width).map((line) => colors.bold(paint(line)));
  const list = (title: string, items: readonly string[]): string[] =>
    items.length === 0 ? [] : [`  ${title}`, ...items.flatMap((item) => wrap(visible(item), width, '  - '))];
  const limits = [
    ...list(
      'It assumes:',
      checked.assumptions.map((assumption) => assumptionText(assumption, verbose)),
    ),
    ...list('It cannot see:', checked.blindSpots),
  ];
  const showsLimits = checked.verdict === 'agree' || verbose;
  return paragraphs(allFindingLines(checked.findings, style), [...verdict, ...(showsLimits ? limits : [])]);
}

function assumptionText({ text, subjects }: Assumption, verbose: boolean): string {
  const shown = verbose ? subjects : subjects.slice(0, shownSubjects);
  const more =
    shown.length < subjects.length ? `; and ${subjects.length - shown.length} more, which --verbose lists` : '';
  return `${text} (${shown.join('; ')}${more})`;
}

// What the reports for people, HTML and Markdown, both say.
import { workRemains, type Result } from '../common/run-result.js';
import { count } from '../common/wording.js';
import { catalogue, type CatalogueEntry, type CrossCheck } from '../driver/index.js';
import { crossCheckSentence } from './cross-check-lines.js';
import { isError, tally } from './finding-lines.js';
import { fileCount } from './summary-lines.js';

export interface Verdict {
  readonly tone: 'good' | 'warning' | 'error';
  readonly text: string;
}

export function reportTitle({ command }: Result): string {
  return {
    migrate: 'Dagger 1 to Dagger 2',
    check: 'Dagger 1 wiring check',
    'cross-check': 'Cross-check of Dagger 1 and 2',
  }[command];
}

/** A report is written before the project is, so it speaks of the plan and never claims that it was applied. */
export function verdict(result: Result): Verdict {
  const { status, findings, changes, dagger } = result.migration;
  const errors = findings.filter(isError);
  if (result.crossCheck && result.command === 'cross-check') return crossCheckVerdict(result.crossCheck);
  if (status === 'nothing-to-do') return { tone: 'good', text: 'No Dagger 1 found: nothing to do.' };
  if (result.command === 'check') {
    const tone =
      errors.length > 0 ? 'error' : findings.some(({ severity }) => severity === 'warning') ? 'warning' : 'good';
    return { tone, text: `Found ${tally(findings) || 'no faults'}.` };
  }
  if (status === 'blocked') {
    return { tone: 'error', text: `Blocked by ${count(errors.length, 'error')}. Nothing was written.` };
  }
  const size = `${count(changes.length, 'change')} in ${fileCount(result.files)}`;
  return workRemains(result)
    ? {
        tone: 'warning',
        text: `Moves part of the project to Dagger ${dagger?.version}: ${size}. Work by hand remains.`,
      }
    : { tone: 'good', text: `Moves the project to Dagger ${dagger?.version}: ${size}.` };
}

export function crossCheckVerdict(checked: CrossCheck): Verdict {
  const tones = { agree: 'good', differ: 'error', 'cannot-judge': 'warning' } as const;
  return { tone: tones[checked.verdict], text: crossCheckSentence(checked) };
}

/** What holds for every migrated project. What is particular to one is among its warnings. */
export const differences = [
  'Wiring faults show at compile time. Dagger 1 found many of them only when a graph was first used.',
  "A superclass's fields are injected before its subclass's. Dagger 1 went the other way round, which matters only " +
    'if building one dependency has a side effect on another.',
  'A new injection target needs a method on its component, in place of an entry in `injects`.',
  'A provider that is not `@Nullable` fails at once if it returns null. Dagger 1 passed the null on.',
];

/** Splits prose at its `code spans`: the odd parts are code. */
export function codeSpans(prose: string): string[] {
  return prose.split(/`([^`\n]+)`/);
}

/** A codemod's id as a heading. */
export function kindTitle(kind: string): string {
  return kind.charAt(0).toUpperCase() + kind.slice(1).replaceAll('-', ' ');
}

export function findingTitle(code: string): string {
  return Object.values<CatalogueEntry>(catalogue).find((entry) => entry.code === code)?.title ?? '';
}

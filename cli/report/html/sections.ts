import { markup, type Markup } from '../../common/markup.js';
import type { Result } from '../../common/run-result.js';
import { count, sentence } from '../../common/wording.js';
import type { CrossCheck } from '../../driver/index.js';
import { isError, tally } from '../../print/finding-lines.js';
import { codeSpans, crossCheckVerdict, differences, reportTitle, verdict } from '../../print/overview.js';

export interface Section {
  readonly id: string;
  readonly title: string;
  readonly content: Markup;
}

export function prose(text: string): Markup {
  return markup`${codeSpans(text).map((part, index) => (index % 2 === 1 ? markup`<code>${part}</code>` : part))}`;
}

export function summarySection(result: Result): Markup {
  const { changes, findings, dagger } = result.migration;
  const { tone, text } = verdict(result);
  const { crossCheck, command } = result;
  const hasChanges = changes.length > 0;
  const unchecked = markup`<p><b>Not cross-checked.</b> <code>--cross-check</code> compares the result with the original on both real Daggers.</p>`;
  return markup`<section id="summary">
<h1>${result.projectName} <span>${reportTitle(result)}</span></h1>
<p class="verdict ${tone}">${text}${hasChanges && findings.length > 0 && markup` <a href="#findings">${tally(findings)}</a>`}</p>
${dagger && hasChanges && markup`<p class="faint">Why this release: ${prose(sentence(dagger.reason))}</p>`}
<div id="cross-check">${crossCheck ? crossCheckMarkup(crossCheck, command === 'cross-check') : hasChanges && unchecked}</div>
</section>`;
}

/** Where the check is all that the page is about, its verdict stands above already, and its limits start unfolded. */
function crossCheckMarkup(crossCheck: CrossCheck, isAlone: boolean): Markup {
  const { tone, text } = crossCheckVerdict(crossCheck);
  const assumptions = crossCheck.assumptions.map(
    (each) => markup`<li>${each.text}<details class="more"><summary>${count(each.subjects.length, 'case')}</summary>
<ul>${each.subjects.map((subject) => markup`<li><code>${subject}</code></li>`)}</ul></details></li>\n`,
  );
  return markup`${!isAlone && markup`<p class="${tone}"><b>${crossCheck.verdict === 'agree' && 'Cross-check: '}${text}</b></p>`}
<details class="more"${isAlone && markup` open`}><summary>What the cross-check assumes, and cannot see</summary>
${assumptions.length > 0 && markup`<p>It assumes:</p><ul>${assumptions}</ul>`}
<p>It cannot see:</p><ul>${crossCheck.blindSpots.map((spot) => markup`<li>${spot}</li>`)}</ul></details>`;
}

export function differencesSection({ migration }: Result): Section | undefined {
  if (migration.changes.length === 0) return undefined;
  const hasRemarks = migration.findings.some((finding) => !isError(finding));
  const content = markup`<p>In every migrated project:</p><ul>${differences.map((text) => markup`<li>${prose(text)}</li>`)}</ul>
${hasRemarks && markup`<p>What is particular to this project is among the <a href="#findings">findings</a>.</p>`}`;
  return { id: 'differences', title: 'Behaviour', content };
}

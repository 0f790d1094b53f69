import { groupBy } from '../../../engine/common/collections.js';
import { markup, type Markup } from '../../common/markup.js';
import { pathsOf, type Result } from '../../common/run-result.js';
import { sentence } from '../../common/wording.js';
import type { Finding } from '../../driver/index.js';
import { isError, place, worstFirst } from '../../print/finding-lines.js';
import { codeSpans, crossCheckVerdict, differences, findingTitle, reportTitle, verdict } from '../../print/overview.js';

export interface Section {
  readonly id: string;
  readonly title: string;
  readonly content: Markup;
}

export function prose(text: string): Markup {
  return markup`${codeSpans(text).map((part, index) => (index % 2 === 1 ? markup`<code>${part}</code>` : part))}`;
}

export function summarySection(result: Result): Markup {
  const { graphs, components, changes, findings, dagger } = result.migration;
  const { tone, text } = verdict(result);
  const modules = new Set(graphs.flatMap((graph) => graph.modules.map(({ name }) => name)));
  const planFigures = [
    ['Graphs', graphs.length],
    ['Modules', modules.size],
    ['Components', components.length],
    ['Changes', changes.length],
    ['Errors', findings.filter(isError).length],
    ['Warnings', findings.filter(({ severity }) => severity === 'warning').length],
  ] as const;
  const figures = result.command === 'cross-check' ? [] : planFigures;
  const declined = result.declined.map(
    (change) =>
      markup`<li>${change.required ? markup`<b>Left to do by hand:</b>` : 'Declined:'} ${prose(change.title)} <span class="path">${pathsOf(change).join(', ')}</span></li>`,
  );
  return markup`<section id="summary">
<h1>${result.projectName} <span>${reportTitle(result)}</span></h1>
<p class="verdict ${tone}">${text}</p>
${dagger && changes.length > 0 && markup`<p class="faint">Why this release: ${prose(sentence(dagger.reason))}</p>`}
<dl class="figures">${figures.map(([label, number]) => markup`<div><dt>${label}</dt><dd>${number}</dd></div>`)}</dl>
${declined.length > 0 && markup`<ul>${declined}</ul>`}
</section>`;
}

export function findingsSection({ migration }: Result): Section {
  const groups = [...groupBy(worstFirst(migration.findings), ({ code }) => code)].map(([code, findings]) => {
    const severity = findings[0]?.severity;
    // Errors must be read. Of the rest, many of a kind start folded.
    const open = severity === 'error' || (severity === 'warning' && findings.length <= 3);
    return markup`<details class="card group"${open && markup` open`}>
<summary><span class="tag ${severity}">${severity} ${code}</span> <b>${prose(findingTitle(code))}</b> <span class="faint">(${findings.length})</span></summary>
${findings.map((finding) => findingMarkup(finding))}</details>\n`;
  });
  return { id: 'findings', title: 'Findings', content: groups.length > 0 ? markup`${groups}` : markup`<p>None.</p>` };
}

export function crossCheckSection({ crossCheck }: Result): Section | undefined {
  if (!crossCheck) return undefined;
  const { tone, text } = crossCheckVerdict(crossCheck);
  const assumptions = crossCheck.assumptions.map(
    (
      each,
    ) => markup`<details class="card group"><summary>${each.text} <span class="faint">(${each.subjects.length})</span></summary>
<ul>${each.subjects.map((subject) => markup`<li class="item"><code>${subject}</code></li>`)}</ul></details>\n`,
  );
  const content = markup`<p class="verdict ${tone}">${text}</p>
${assumptions.length > 0 && markup`<p>It assumes:</p>${assumptions}`}
<p>It cannot see:</p><ul>${crossCheck.blindSpots.map((spot) => markup`<li>${spot}</li>`)}</ul>`;
  return { id: 'cross-check', title: 'Cross-check', content };
}

export function differencesSection({ migration }: Result): Section | undefined {
  if (migration.changes.length === 0) return undefined;
  const hasRemarks = migration.findings.some((finding) => !isError(finding));
  const content = markup`<ul>${differences.map((text) => markup`<li>${prose(text)}</li>`)}</ul>
${hasRemarks && markup`<p>What is particular to this project is among the <a href="#findings">findings</a>.</p>`}`;
  return { id: 'differences', title: 'What behaves differently', content };
}

function findingMarkup({ code, location, message, trail, remedy }: Finding): Markup {
  const [advice = '', ...toPaste] = remedy.split('\n');
  const steps = trail.map(
    (step) =>
      markup`<li>${prose(step.note)} <span class="path">${place(step.location)}</span><pre>${step.location.text.trim()}</pre></li>`,
  );
  return markup`<article class="item finding">
<p><span class="faint">${code}</span> ${prose(message)}</p>
${location && markup`<p class="path">${place(location)}</p>`}
${location?.text.trim() && markup`<pre>${location.text.trim()}</pre>`}
${steps.length > 0 && markup`<ol>${steps}</ol>`}
<p class="faint">${prose(advice)}</p>
${toPaste.length > 0 && markup`<pre>${toPaste.join('\n')}</pre>`}
</article>\n`;
}

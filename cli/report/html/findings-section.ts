import { markup, type Markup } from '../../common/markup.js';
import { pathsOf, type Result } from '../../common/run-result.js';
import { count } from '../../common/wording.js';
import type { Change, Finding } from '../../driver/index.js';
import { shortPlace } from '../../print/explanation-lines.js';
import { groupFindings, place, type FindingGroup } from '../../print/finding-lines.js';
import { findingTitle } from '../../print/overview.js';
import { foldedList } from './explanation-markup.js';
import { prose, type Section } from './sections.js';

/** A finding starts unfolded if it is among so many places from the top. More would push the drawing far down. */
const mostOpen = { error: 8, warning: 2, note: 0 };
const placesShown = 2;

export function findingsSection({ migration, declined }: Result): Section {
  const groups = groupFindings(migration.findings);
  let places = 0;
  const cards = groups.map((group) => {
    places += Math.min(group.length, placesShown + 1);
    return groupMarkup(group, places <= mostOpen[group[0].severity]);
  });
  const content = markup`${declined.length > 0 && markup`<ul>${declined.map(declinedMarkup)}</ul>`}
${cards.length + declined.length > 0 ? cards : markup`<p>Nothing.</p>`}`;
  return { id: 'findings', title: 'Needs attention', content };
}

function declinedMarkup(change: Change): Markup {
  return markup`<li>${change.required ? markup`<b>Left to do by hand:</b>` : 'Declined:'} ${prose(change.title)} <span class="path">${pathsOf(change).join(', ')}</span></li>`;
}

function groupMarkup(group: FindingGroup, isOpen: boolean): Markup {
  const [{ severity, code, remedy, location }] = group;
  const [advice = '', ...toPaste] = remedy.split('\n');
  const where = group.length > 1 ? count(group.length, 'place') : location && shortPlace(location);
  return markup`<details class="card item finding"${isOpen && markup` open`}>
<summary><span class="tag ${severity}">${severity} ${code}</span> <b>${prose(findingTitle(code))}</b> <span class="faint">${where}</span></summary>
<div class="body">${foldedList(group.map(placeMarkup), placesShown)}
<p><b>What to do:</b> ${prose(advice)}</p>
${toPaste.length > 0 && markup`<pre>${toPaste.join('\n')}</pre>`}</div></details>\n`;
}

function placeMarkup({ location, message, trail }: Finding): Markup {
  const steps = trail.map(
    (step) =>
      markup`<li>${prose(step.note)} <span class="path">${place(step.location)}</span><pre>${step.location.text.trim()}</pre></li>`,
  );
  return markup`<li class="place"><p>${prose(message)}</p>
${location && markup`<p class="path">${place(location)}</p>`}
${location?.text.trim() && markup`<pre>${location.text.trim()}</pre>`}
${steps.length > 0 && markup`<details class="more"><summary>What leads there</summary><ol>${steps}</ol></details>`}</li>\n`;
}

import { markup, type Markup } from '../../common/markup.js';
import type { Explanation, Fact, Location } from '../../driver/index.js';
import { shortPlace } from '../../print/explanation-lines.js';

/** The page's id for each change that it shows, by the change's own. */
export type ChangeAnchors = ReadonlyMap<string, string>;

const mostUnfolded = { facts: 6, details: 4 };

/** The text of `explain`, with long lists folded. */
export function explanationMarkup({ summary, sections }: Explanation, anchors: ChangeAnchors): Markup {
  const list = (facts: readonly Fact[], most: number): Markup =>
    foldedList(
      facts.map(({ text, location, details = [], change }) => {
        const anchor = anchors.get(change ?? '');
        return markup`<li>${anchor ? markup`<a href="#${anchor}">${text}</a>` : text}${location && markup` ${placeMarkup(location)}`}${details.length > 0 && list(details, mostUnfolded.details)}</li>`;
      }),
      most,
    );
  const rows = sections.map(({ title, facts }) => {
    // A declined change is not made, and a check makes none.
    const shown = facts.filter(({ change }) => change === undefined || anchors.has(change));
    return shown.length > 0 && markup`<dt>${title}</dt><dd>${list(shown, mostUnfolded.facts)}</dd>`;
  });
  return markup`<div class="explanation"><p>${summary}</p>${rows.length > 0 && markup`<dl>${rows}</dl>`}</div>`;
}

function placeMarkup(location: Location): Markup {
  return markup`<span class="path" title="${location.path}">${shortPlace(location)}</span>`;
}

export function foldedList(items: readonly Markup[], most: number): Markup {
  if (items.length <= most + 1) return markup`<ul>${items}</ul>`;
  return markup`<ul>${items.slice(0, most)}</ul><details class="more"><summary>${items.length - most} more</summary><ul>${items.slice(most)}</ul></details>`;
}

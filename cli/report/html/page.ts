import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { markup, Markup } from '../../common/markup.js';
import type { Result } from '../../common/run-result.js';
import { toolVersion } from '../../common/version.js';
import { reportTitle } from '../../print/overview.js';
import { changeAnchors, changesSection } from './changes-section.js';
import { componentsSection } from './components-section.js';
import { findingsSection } from './findings-section.js';
import { differencesSection, summarySection, type Section } from './sections.js';

/** One file that needs no network. Without its script it shows all components at once, and has no search. */
export function htmlReport(result: Result): string {
  const anchors = changeAnchors(result);
  const sections = [
    findingsSection(result),
    componentsSection(result.migration, anchors),
    changesSection(result, anchors),
    differencesSection(result),
  ].filter((section) => section !== undefined);
  const [style, script] = [asset('report.css'), asset('browser.js')];
  // Should any of the project's text ever get through as markup, it can neither run nor load anything.
  const policy = `default-src 'none'; style-src '${digest(style)}'; script-src '${digest(script)}'; base-uri 'none'`;

  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${result.projectName}: ${reportTitle(result)}</title>
<style>${style}</style>
</head>
<body>
<header>
<nav aria-label="Sections"><a href="#summary">Summary</a>${sections.map(({ id, title }) => markup`<a href="#${id}">${title}</a>`)}</nav>
<input id="search" class="scripted" type="search" placeholder="Search (press /)" aria-label="Search findings, components and changes" autocomplete="off">
<button id="theme" class="scripted" type="button">Light / dark</button>
</header>
<main>
${summarySection(result)}
${sections.map(sectionMarkup)}
</main>
<footer>Made by dagger-migrate ${toolVersion()}</footer>
<script type="module">${script}</script>
</body>
</html>
`.source;
}

function sectionMarkup({ id, title, content }: Section): Markup {
  return markup`<section id="${id}"><h2>${title} <span class="matches" role="status"></span></h2>\n${content}</section>\n`;
}

/** A browser hashes the text after it has normalised the line ends. */
function asset(name: string): Markup {
  return new Markup(readFileSync(new URL(name, import.meta.url), 'utf8').replaceAll('\r\n', '\n'));
}

function digest({ source }: Markup): string {
  return `sha256-${createHash('sha256').update(source).digest('base64')}`;
}

import { parseXml } from '@rgrove/parse-xml';
import MarkdownIt from 'markdown-it';
import { describe, expect, test } from 'vitest';
import { graphDiagram } from '../../cli/graph/diagram.js';
import { svgImage } from '../../cli/graph/graphviz.js';
import { mermaidSource } from '../../cli/graph/mermaid.js';
import { jsonReport } from '../../cli/report/json.js';
import { markdownReport } from '../../cli/report/markdown.js';
import { sarifReport } from '../../cli/report/sarif.js';
import { visible } from '../../cli/terminal/visible.js';
import { hostile, sampleResult } from './sample.js';
import { sarifErrors } from './sarif-schema.js';

const result = sampleResult(hostile);

describe('SARIF', () => {
  test('is valid, with odd paths, a repeated trail step and a finding that has no place', () => {
    const log = JSON.parse(sarifReport(result));
    expect(sarifErrors(log)).toEqual([]);
    const { artifactLocation, region } = log.runs[0].results[0].locations[0].physicalLocation;
    expect(decodeURIComponent(artifactLocation.uri)).toBe(`src/${hostile}.java`);
    expect(region).toEqual({ startLine: 3, startColumn: 2 });
  });

  test('the schema does refuse a bad log', () => {
    const log = JSON.parse(sarifReport(result));
    log.runs[0].results[0].level = 'fatal';
    expect(sarifErrors(log)).toMatchObject([{ keyword: 'enum' }]);
  });
});

describe('JSON', () => {
  test('keeps its shape within a format version', async () => {
    const report = jsonReport(sampleResult('Text')).replace(/("dagger-migrate",\s+"version": )".*"/, '$1"0"');
    await expect(report).toMatchFileSnapshot('report-format-1.snap');
  });

  test('carries any text exactly, with no raw control character', () => {
    const text = jsonReport(result);
    expect(JSON.parse(text).findings[0].message).toBe(hostile);
    expect(text.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
  });
});

describe('Markdown', () => {
  const rendered = (text: string) => new MarkdownIt({ html: true }).render(markdownReport(sampleResult(text)));
  const tags = (html: string) => html.match(/<\/?\w+/g);

  test("the user's text adds no element", () => {
    expect(tags(rendered(hostile))).toEqual(tags(rendered('plain')));
    expect(rendered(hostile)).toContain('&lt;script&gt;alert(1)');
  });

  test('an annotation does not mention anyone', () => {
    const html = rendered('Use @Binds');
    expect(html).toContain('<code>@Binds</code>');
    expect(html.replace(/<code>.*?<\/code>/gs, '')).not.toContain('@');
  });
});

describe('a drawing', () => {
  const diagram = graphDiagram(result.migration);

  test("in SVG is well formed and shows the user's text as it is", async () => {
    const svg = await svgImage(diagram);
    expect(parseXml(svg).text).toContain(`becomes ${visible(hostile)}`);
    expect(svg).not.toMatch(/<(script|img)/);
  });

  test('in Mermaid keeps each label inside its quotes', () => {
    const lines = mermaidSource(diagram)
      .replace(/<\/?[bi]>|<br\/>/g, '')
      .split('\n');
    const box = expect.stringMatching(/^ {2}n\d\["[^"<>`%]+"\]$/);
    expect(lines).toEqual(['flowchart LR', box, box, '  n0 --> n1', '']);
  });
});

import type { Result } from '../common/run-result.js';
import { toolVersion } from '../common/version.js';
import { catalogue, type CatalogueEntry, type Finding, type Location } from '../driver/index.js';
import { crossCheckData, jsonText } from './json.js';

export function sarifReport({ migration, crossCheck }: Result): string {
  const rules = Object.entries<CatalogueEntry>(catalogue).map(([name, entry]) => ({
    id: entry.code,
    name,
    shortDescription: { text: entry.title },
    help: { text: entry.remedy },
    defaultConfiguration: { level: entry.severity },
  }));
  return jsonText({
    $schema: 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'dagger-migrate', version: toolVersion(), rules } },
        originalUriBaseIds: { PROJECT: { description: { text: 'The folder that dagger-migrate was run on.' } } },
        columnKind: 'utf16CodeUnits',
        results: migration.findings.map(sarifResult),
        ...(crossCheck && { properties: { crossCheck: crossCheckData(crossCheck) } }),
      },
    ],
  });
}

function sarifResult(finding: Finding): object {
  return {
    ruleId: finding.code,
    level: finding.severity,
    message: message(`${finding.message}\n${finding.remedy}`),
    locations: finding.location ? [{ physicalLocation: physicalLocation(finding.location) }] : [],
    // The schema wants these unique, and a trail may pass one place twice: hence the ids.
    relatedLocations: finding.trail.map((step, id) => ({
      id,
      message: message(step.note),
      physicalLocation: physicalLocation(step.location),
    })),
  };
}

/** In a SARIF message, `[text](target)` is a link. */
function message(text: string): object {
  return { text: text.replace(/\[([^\]]*)\]\(/g, '\\[$1\\](') };
}

function physicalLocation({ path, line, column, text }: Location): object {
  return {
    artifactLocation: { uri: path.split('/').map(encodeURIComponent).join('/'), uriBaseId: 'PROJECT' },
    region: { startLine: line, startColumn: column },
    contextRegion: { startLine: line, snippet: { text } },
  };
}

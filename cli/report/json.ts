import { fileDiff } from '../common/file-diff.js';
import { pathsOf, workRemains, type Result } from '../common/run-result.js';
import { toolVersion } from '../common/version.js';
import {
  suppliers,
  type Change,
  type CrossCheck,
  type Finding,
  type Location,
  type Migration,
} from '../driver/index.js';
import { crossCheckSentence } from '../print/cross-check-lines.js';
import { visible } from '../terminal/visible.js';

/** Rises when a field goes or changes its meaning. Fields are named one by one, so the engine cannot change them. */
const formatVersion = 1;

export function jsonReport(result: Result): string {
  const { migration } = result;
  return jsonText({
    formatVersion,
    tool: { name: 'dagger-migrate', version: toolVersion() },
    command: result.command,
    project: result.projectName,
    status: workRemains(result) ? 'partial' : migration.status,
    dagger: migration.dagger && { version: migration.dagger.version, reason: migration.dagger.reason },
    findings: migration.findings.map(findingData),
    ...graphData(migration),
    changes: migration.changes.map(changeData),
    declined: result.declined.map(changeData),
    files: result.files.map(fileDiff).map(({ path, status, added, removed }) => ({
      path,
      status,
      linesAdded: added,
      linesRemoved: removed,
      editedByHand: result.edited.includes(path),
    })),
    crossCheck: result.crossCheck && crossCheckData(result.crossCheck),
  });
}

export function crossCheckData(checked: CrossCheck): object {
  const { verdict, daggerVersion, entries, bindings, variants, blindSpots } = checked;
  return {
    verdict,
    summary: crossCheckSentence(checked),
    daggerVersion,
    entries,
    bindings,
    variants,
    findings: checked.findings.map(findingData),
    assumptions: checked.assumptions.map(({ text, subjects }) => ({ text, subjects })),
    blindSpots,
  };
}

export function graphJson(migration: Migration): string {
  return jsonText({ formatVersion, status: migration.status, ...graphData(migration) });
}

/** An absent value is `null`, not a missing key. */
export function jsonText(data: object): string {
  const text = JSON.stringify(data, (_key, value: unknown) => value ?? null, 2);
  // JSON lets some control characters through that a terminal would obey.
  const escaped = text.replace(/[^\n -~]/g, (character) =>
    visible(character) === character ? character : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return `${escaped}\n`;
}

function graphData(migration: Migration): object {
  const { graphs, components } = migration;
  return {
    graphs: graphs.map((graph) => ({
      id: graph.id,
      parent: graph.parent,
      parents: graph.parents,
      variants: graph.variants,
      modules: graph.modules.map(({ name, given, overrides, includes }) => ({ name, given, overrides, includes })),
      singletons: graph.singletons,
      targets: graph.targets,
      createdAt: graph.createdAt.map(locationData),
      suppliedBy: suppliers(migration, graph).map(({ name, location, modules }) => ({
        name,
        location: locationData(location),
        modules,
      })),
      component: graph.component,
    })),
    components: components.map(({ name, kind, parents, scopes, modules, paths }) => ({
      name,
      kind,
      parents,
      scopes,
      modules,
      paths,
    })),
  };
}

function findingData({ code, severity, message, remedy, location, trail }: Finding): object {
  return {
    code,
    severity,
    message,
    remedy,
    location: location && locationData(location),
    trail: trail.map((step) => ({ note: step.note, location: locationData(step.location) })),
  };
}

function changeData(change: Change): object {
  const { id, kind, title, why, required, needs } = change;
  return { id, kind, title, why, required, needs, paths: pathsOf(change) };
}

function locationData({ path, line, column, text }: Location): object {
  return { path, line, column, text };
}

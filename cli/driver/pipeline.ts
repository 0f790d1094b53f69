// The way through the stages: read -> infer -> plan -> codemods. The caller then renders the changes, and writes them.
import { inReadingOrder, isError, namingVariants, type Finding } from '../../engine/findings/index.js';
import { changesFor } from '../../codemods/index.js';
import { checkWiring, inferProject, needsKotlin, type Analysis } from '../../engine/infer/index.js';
import {
  isInUnusedHelper,
  placesLeftOpen,
  planMigration,
  planRenamings,
  sketchComponents,
  type Plan,
  type PlanOptions,
} from '../../engine/plan/index.js';
import { loadGrammar, manifestClasses, readConfig, SourceIndex } from '../../engine/read/index.js';
import { asOnDisk, readWithLibraries } from './adoption.js';
import { withNeeds } from './change-needs.js';
import { explainable } from './explanations.js';
import type { AnalyseOptions, Migration } from './migration.js';
import { checkNames } from './new-names.js';
import { summariseComponents, summariseGraphs } from './summaries.js';

/** Reads the project and infers its Dagger 1 graphs. */
export async function analyse(dir: string, options: AnalyseOptions = {}): Promise<Analysis> {
  options.onProgress?.('Reading the project');
  const config = readConfig(dir, options.configPath);
  const project = readWithLibraries(dir, config, options.adopt ?? []);
  const index = new SourceIndex(project.sources);
  await loadGrammar('java');
  if (!needsKotlin(index)) {
    const analysis = inferProject(project, config, index, options.onProgress);
    if (!needsKotlin(index, analysis)) return analysis;
  }
  await loadGrammar('kotlin');
  index.readsKotlin = true;
  return inferProject(project, config, index, options.onProgress);
}

/** Decides the migration. It reads and writes nothing, so it can be called again with other options. */
export function plan(analysis: Analysis, options: PlanOptions = {}): Migration {
  const empty = { findings: [], dagger: undefined, graphs: [], components: [], names: [], changes: [] };
  if (!analysis.usesDagger1) return { ...empty, status: 'nothing-to-do' };
  // The inference has run out of work, and left nothing to plan even a part from.
  if (analysis.wirings.length === 0) {
    const { findings } = analysis;
    return explainable({ ...empty, status: 'blocked', findings }, { analysis, findings });
  }
  const planned = planMigration(analysis, options);
  const { plan: decided, layout, generated, findings: planFindings } = planned;
  const unusedNames = checkNames(analysis, generated);
  // What the planner says of graphs that could not be inferred would only mislead.
  const isInferred = !analysis.findings.some(isError);
  const found = inReadingOrder([
    ...analysis.findings.filter((each) => isError(each) || !isInUnusedHelper(decided.unusedHelpers, each)),
    ...unusedNames,
    ...planFindings.filter((each) => isInferred || options.partial || isError(each)),
  ]);
  const findings = namingVariants(analysis.project, found);
  const errors = findings.filter(isError);
  const { version, reason } = decided.build;
  if (errors.length > 0 && !options.partial) {
    const placed = findings.map((each) => asOnDisk(analysis.project, each));
    return explainable(
      { ...empty, status: 'blocked', findings: placed, graphs: summariseGraphs(analysis, undefined) },
      { analysis, findings: placed },
    );
  }
  const full: Plan = {
    ...decided,
    openPlaces: placesLeftOpen(analysis, errors),
    sketches: sketchComponents(analysis, planned),
  };
  const changes = changesFor(full, errors.length > 0 ? [] : planRenamings(analysis, decided), options.declined);
  const migration: Migration = {
    status: errors.length > 0 ? 'partial' : changes.length > 0 ? 'ready' : 'nothing-to-do',
    findings,
    dagger: { version, reason },
    graphs: summariseGraphs(analysis, layout),
    components: summariseComponents(layout, full),
    names: generated.map(({ id, name, kind }) => ({ id, name, kind })),
    changes: withNeeds(changes, analysis),
  };
  return explainable(migration, { analysis, findings, planned: { layout, plan: full, generated, changes } });
}

/** Faults in the Dagger 1 wiring, and whatever would block a migration. */
export function check(analysis: Analysis, migration: Migration = plan(analysis)): Finding[] {
  const { project } = analysis;
  return namingVariants(project, checkWiring(analysis, migration.findings, manifestClasses(project)));
}

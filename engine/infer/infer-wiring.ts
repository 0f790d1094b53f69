import { groupBy, uniqueBy } from '../common/collections.js';
import { readConfig, type Config } from '../read/config.js';
import { boundaryFindings } from './checks/boundary-findings.js';
import { readGraphCode, type GraphCode } from './wiring/graph-code.js';
import { siteFindings, unreachedCalls } from './checks/site-findings.js';
import { hasDagger1Code, sourceFindings, wiringWords } from './checks/source-findings.js';
import { checkStatedCalls, statedModules } from './wiring/stated-calls.js';
import { inferWiring, type Wiring } from './wiring/wiring.js';
import type { Finding } from '../findings/finding.js';
import type { AnalyseOptions } from '../../cli/driver/migration.js';
import { loadGrammar } from '../read/parsing/syntax-tree.js';
import type { Project } from '../read/project/project-model.js';
import { readProject } from '../read/read-project.js';
import { filesMentioning, type Program } from './symbols/program.js';
import { SourceIndex } from '../read/source-index.js';

/** All that is known of a project before anything is decided. */
export interface Analysis {
  readonly project: Project;
  readonly config: Config;
  readonly index: SourceIndex;
  readonly usesDagger1: boolean;
  /** One for each group of build variants that have the same files. */
  readonly wirings: readonly Wiring[];
  readonly findings: readonly Finding[];
}

export async function analyse(dir: string, options: AnalyseOptions = {}): Promise<Analysis> {
  options.onProgress?.('Reading the project');
  const config = readConfig(dir, options.configPath);
  const project = readProject(dir, { exclude: config.exclude });
  await loadGrammar('java');
  const index = new SourceIndex(project.sources);
  const kotlin = project.sources.filter(({ language }) => language === 'kotlin');
  const usesDagger = ['dagger', 'Inject'].some((word) =>
    index.mentioning(word).some((source) => kotlin.includes(source)),
  );
  if (!usesDagger || index.mentioning('dagger').length === 0) {
    const analysis = analyseProject(project, config, index, options.onProgress);
    // Kotlin that never says `dagger` can still declare a class, or call a method, that the wiring has.
    const names = kotlin.length > 0 ? analysis.wirings.flatMap(wiringWords) : [];
    if (!names.some((word) => index.mentioning(word).some(({ language }) => language === 'kotlin'))) return analysis;
  }
  await loadGrammar('kotlin');
  index.readsKotlin = true;
  return analyseProject(project, config, index, options.onProgress);
}

export function analyseProject(
  project: Project,
  config: Config,
  index: SourceIndex,
  onProgress?: (phase: string) => void,
): Analysis {
  onProgress?.('Finding the code that handles graphs');
  const programs = programsOf(project, config, index).map((program) => ({ program, code: readGraphCode(program) }));
  if (!programs.some(({ program, code }) => usesDagger1(project, program, code))) {
    return { project, config, index, usesDagger1: false, wirings: [], findings: [] };
  }
  checkStatedCalls(config, programs);
  onProgress?.('Inferring the graphs');
  const wirings = programs.map(({ program, code }) => inferWiring(program, code, statedModules(config, program, code)));
  const findings = wirings.flatMap((wiring) => [
    ...boundaryFindings(wiring.program, wiring.code),
    ...siteFindings(wiring),
    ...sourceFindings(wiring),
  ]);
  return {
    project,
    config,
    index,
    usesDagger1: true,
    wirings,
    findings: distinctFindings([...project.findings, ...findings, ...unreachedCalls(wirings)]),
  };
}

function programsOf(project: Project, config: Config, index: SourceIndex): Program[] {
  const filled = [...new Set(project.sources.map((source) => source.sourceSet))];
  const groups = groupBy(project.variants, ({ sourceSets }) =>
    filled.map((set) => Number(sourceSets.has(set))).join(''),
  );
  return [...groups.values()].map((variants) => ({ index, variants, libraryClasses: config.libraryClasses }));
}

function usesDagger1(project: Project, program: Program, code: GraphCode): boolean {
  const { index } = program;
  const imports = filesMentioning(program, 'ObjectGraph').flatMap((file) => file.imports);
  const isImported = imports.some(({ name }) => name.startsWith('dagger.ObjectGraph'));
  const isInOtherLanguage = index
    .mentioning('ObjectGraph')
    .some((source) => !index.canRead(source) && source.text.includes('dagger.'));
  if (hasDagger1Code(program, code.mentions.length + code.sites.size > 0 || isImported || isInOtherLanguage))
    return true;
  // Jars in the tree are for the user to swap, so after a migration they may still be Dagger 1's.
  const isMigrated = index.mentioning('Component').some((source) => source.searchBytes.includes('dagger.Component'));
  return project.declaresDagger1 && !isMigrated;
}

/** Variants share most of their code, and so most of their findings. */
export function distinctFindings(findings: readonly Finding[]): Finding[] {
  return uniqueBy(
    findings,
    ({ code, location, message }) => `${code} ${location?.path} ${location?.line} ${location?.column} ${message}`,
  );
}

import { entryOf, perObject } from '../common/collections.js';
import { limits } from '../common/limits.js';
import { distinctFindings, foundIn, UserError, type Finding } from '../findings/index.js';
import type { Config, Expression, Project, SourceIndex, Variant } from '../read/index.js';
import { withAdoptAdvice } from './checks/adopt-advice.js';
import { boundaryFindings } from './checks/boundary-findings.js';
import { outOfWork, siteFindings, unreachedCalls } from './checks/site-findings.js';
import { hasDagger1Code, sourceFindings, wiringWords } from './checks/source-findings.js';
import { allModules } from './dagger1/dagger2-code.js';
import type { Module } from './dagger1/modules.js';
import { isChained, type Graph } from './dagger1/object-graph.js';
import { filesKey, variantsByProgram } from './programs.js';
import { filesMentioning, type Program } from './symbols/program.js';
import { WorkBudget } from './symbols/work-budget.js';
import { readGraphCode, type GraphCode } from './wiring/graph-code.js';
import { checkStatedCalls, statedModules } from './wiring/stated-calls.js';
import { sitesMaking } from './wiring/suppliers.js';
import { inferWiring, type Wiring } from './wiring/wiring.js';

/** All that is known of a project before anything is decided. */
export interface Analysis {
  readonly project: Project;
  readonly config: Config;
  readonly index: SourceIndex;
  readonly usesDagger1: boolean;
  /** One for each group of build variants that have the same main code. None if the inference ran out of work. */
  readonly wirings: readonly Wiring[];
  /** The wiring of just this variant. For one that lacks the device tests of its program it is inferred on demand. */
  wiringOf(variant: Variant): Wiring | undefined;
  readonly findings: readonly Finding[];
}

const noWirings = { wirings: [], wiringOf: () => undefined };

export function inferProject(
  project: Project,
  config: Config,
  index: SourceIndex,
  onProgress?: (phase: string) => void,
): Analysis {
  onProgress?.('Finding the code that handles graphs');
  const budget = new WorkBudget();
  const programs = programsOf(project, config, index, budget).map((program) => ({
    program,
    code: readGraphCode(program),
  }));
  if (!programs.some(({ program, code }) => usesDagger1(project, program, code))) {
    return { project, config, index, usesDagger1: false, ...noWirings, findings: [] };
  }
  for (const { program } of programs) allModules(program).forEach(refuseLargeModule);
  checkStatedCalls(config, programs);
  onProgress?.('Inferring the graphs');
  const modules = programs.flatMap(({ program }) => allModules(program));
  const steps = limits.inferenceSteps + modules.length * limits.stepsPerModule;
  const chainedCalls = new Set<Expression>();
  const wirings = budget.within(steps, () => inferWirings(config, programs, chainedCalls));
  if (!wirings)
    return { project, config, index, usesDagger1: true, ...noWirings, findings: [outOfWork(budget, steps)] };
  const findings = wirings.flatMap((wiring) =>
    foundIn(wiring.program, [
      ...boundaryFindings(wiring.program, wiring.code, project),
      ...siteFindings(wiring),
      ...sourceFindings(wiring),
    ]),
  );
  const byFiles = new Map(wirings.map((wiring) => [filesKey(project, wiring.program.variants[0] as Variant), wiring]));
  const inferAlone = (variant: Variant): Wiring => {
    const shared = wirings.find(({ program }) => program.variants.includes(variant)) as Wiring;
    const program = { ...shared.program, variants: [variant] };
    const alone = [{ program, code: readGraphCode(program) }];
    return budget.within(steps, () => inferWirings(config, alone, new Set(chainedCalls)))?.[0] ?? shared;
  };
  return {
    project,
    config,
    index,
    usesDagger1: true,
    wirings,
    wiringOf: (variant) => entryOf(byFiles, filesKey(project, variant), () => inferAlone(variant)),
    findings: withAdoptAdvice(
      project,
      distinctFindings([...project.findings, ...findings, ...unreachedCalls(wirings)]),
    ),
  };
}

/** The variants in which some call makes the graph. */
export function variantsMaking({ project, wiringOf }: Analysis, { id }: Graph, call?: Expression): Variant[] {
  return project.variants.filter((variant) => {
    const wiring = wiringOf(variant);
    const graph = wiring && graphsById(wiring).get(id);
    return graph && sitesMaking(wiring, graph).some((site) => !call || site.call === call);
  });
}

const graphsById = perObject(({ graphs }: Wiring) => new Map(graphs.map((graph) => [graph.id, graph])));

/** A call gets one new form, so if it is chained in one program it must be in all. */
function inferWirings(
  config: Config,
  programs: readonly { program: Program; code: GraphCode }[],
  chainedCalls: Set<Expression>,
): Wiring[] {
  const listsPaths = ({ sites }: Wiring): boolean =>
    sites.some(({ call, graphs }) => chainedCalls.has(call) && ![...graphs.keys()].every(isChained));
  const infer = ({ program, code }: (typeof programs)[number]): Wiring =>
    inferWiring(program, code, statedModules(config, program, code), chainedCalls);
  let wirings = programs.map(infer);
  while (wirings.some(listsPaths)) wirings = wirings.map((wiring) => (listsPaths(wiring) ? infer(wiring) : wiring));
  return wirings;
}

function refuseLargeModule({ declaration, providers }: Module): void {
  if (providers.length <= limits.providers) return;
  throw new UserError(
    `${declaration.file.source.path} has a module with ${providers.length} providers; the limit is ${limits.providers}. Move some to a module that it includes.`,
  );
}

function programsOf(project: Project, config: Config, index: SourceIndex, budget: WorkBudget): Program[] {
  const { libraryClasses, classesWithoutInject } = config;
  return variantsByProgram(project).map((variants) => ({
    index,
    variants,
    libraryClasses,
    classesWithoutInject,
    budget,
  }));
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
  return project.declaresDagger1 && !(isMigrated && project.builds.jars.length > 0);
}

/** Kotlin's grammar takes long to load. Without an analysis, this says whether Kotlin files plainly use Dagger. */
export function needsKotlin(index: SourceIndex, analysis?: Analysis): boolean {
  const isInKotlin = (word: string): boolean => index.mentioning(word).some(({ language }) => language === 'kotlin');
  if (!analysis) return ['dagger', 'Inject'].some(isInKotlin) && index.mentioning('dagger').length > 0;
  // Kotlin that never says `dagger` can still declare a class, or call a method, that the wiring has.
  return (
    index.sources.some(({ language }) => language === 'kotlin') &&
    analysis.wirings.flatMap(wiringWords).some(isInKotlin)
  );
}

// Splits the two trees into variants that javac can compile in one piece, and adds the one thing that the migration is
// asked: which graphs exist, and which calls run on each.
import { closure, defined, entryOf, groupBy, memoized, unique } from '../common/collections.js';
import { locate } from '../findings/index.js';
import {
  ancestryOf,
  declaredTarget,
  describeGraph,
  isChained,
  parentsOf,
  requestsMatching,
  targetsOf,
  type Graph,
  type Operation,
  type Target,
  type Verb,
  type Wiring,
} from '../infer/index.js';
import type { Unit } from '../read/index.js';
import type { Assumed } from './assumptions.js';
import { sourcesOf } from './job-lines.js';
import type { Job, JobCall, JobGraph, JobPlace, JobSource, JobVariant } from './job.js';
import { lombokMembers } from './delombok.js';
import { compilableParts } from './parts.js';
import type { Source, Trees } from './trees.js';

export function makeJob(trees: Trees): Job {
  const { analysis, after } = trees;
  const { project, config } = analysis;
  const jobSources = new Map<Source, JobSource>();
  const jobSource = (source: Source): JobSource =>
    entryOf(jobSources, source, () => ({
      path: source.path,
      unit: source.sourceSet.unit.id,
      text: source.text,
      insertions: lombokMembers(source),
    }));

  const parts = project.variants.flatMap((variant) => {
    const isIn = ({ language, path, sourceSet }: Source): boolean =>
      language === 'java' && !path.endsWith('module-info.java') && variant.sourceSets.has(sourceSet);
    const wiring = analysis.wiringOf(variant);
    const whole = { before: project.sources.filter(isIn), after: after.filter(isIn) };
    return compilableParts(whole).map((part) => ({ ...part, name: variant.name, wiring }));
  });
  const alike = groupBy(parts, (part) => [...part.before, ...part.after].map(({ path }) => path).join('\n'));
  const variants = [...alike.values()].flatMap((group): JobVariant[] =>
    group.slice(0, 1).map(({ before, after, wiring }) => ({
      names: group.map(({ name }) => name),
      javaLevel: Math.max(...unique(after.map(({ sourceSet }) => sourceSet.unit.javaLevel ?? 8))),
      before: before.map(jobSource),
      after: after.map(jobSource),
      graphs: wiring ? graphsIn(wiring, new Map(before.map((source) => [source.path, jobSource(source)]))) : [],
    })),
  );
  const unitsSeen = new Map(project.units.map(({ id, sees }) => [id, [...sees].map((unit) => unit.id)]));
  return { variants, unitsSeen, unitsWithoutDagger: unitsWithoutDagger(trees), libraryClasses: config.libraryClasses };
}

function unitsWithoutDagger({ analysis, after, buildText }: Trees): string[] {
  const naming = new Set(
    after.filter(({ text }) => text.includes('dagger.')).map(({ sourceSet }) => sourceSet.unit.projectPath),
  );
  const buildNamesIt = (folder: string): boolean =>
    ['build.gradle', 'build.gradle.kts', 'pom.xml'].some((name) =>
      /dagger/i.test(buildText(folder ? `${folder}/${name}` : name) ?? ''),
    );
  return analysis.project.units
    .filter(({ projectPath }) => !naming.has(projectPath) && !buildNamesIt(projectPath))
    .map(({ id }) => id);
}

/** What a job takes on the migration's word. */
export function assumedBy(job: Job, { analysis }: Trees): Assumed[] {
  const graphs = job.variants.flatMap((variant) => variant.graphs.map(({ name }) => name));
  const sites = groupBy(
    analysis.wirings.flatMap((wiring) => wiring.sites),
    ({ call }) => call,
  );
  const barren = [...sites].filter(([, copies]) => copies.every((site) => site.graphs.size === 0));
  return [
    ...graphs.map((subject): Assumed => ({ kind: 'graphs', subject })),
    ...barren.map(([call]): Assumed => ({ kind: 'noGraph', subject: lineOf(call) })),
    ...analysis.wirings.flatMap(unusedGets).map((call): Assumed => ({ kind: 'neverRuns', subject: lineOf(call) })),
    ...sourcesOf(job).flatMap(({ path, insertions }): Assumed[] =>
      insertions.length > 0 ? [{ kind: 'lombok', subject: path }] : [],
    ),
  ];
}

function lineOf(code: Operation): string {
  const { path, line } = locate(code.method.file.source, nameOffset(code));
  return `${path}:${line}`;
}

function nameOffset(code: Operation): number {
  return code.kind === 'call' ? code.nameRange.start : code.end - code.name.length;
}

/** The calls that the migration serves with no class, because it finds that nothing leads to them. */
function unusedGets({ program, uses }: Wiring): Operation[] {
  return uses
    .map(({ operation }) => operation)
    .filter((operation) => operation.name === 'get' && targetsOf(program, operation).length === 0);
}

function graphsIn(wiring: Wiring, sources: ReadonlyMap<string, JobSource>): JobGraph[] {
  const placeOf = (code: Operation): JobPlace | undefined => {
    const source = sources.get(code.method.file.source.path);
    return source && { source, offset: nameOffset(code) };
  };
  const unused = new Set(unusedGets(wiring));
  const callsOn = (graph: Graph): JobCall[] =>
    wiring.uses.flatMap(({ operation, targets }) => {
      const [method, place, taken] = [operation.name, placeOf(operation), targets.get(graph)];
      if (!place || !taken) return [];
      const isUnused = unused.has(operation);
      const arriving = isUnused ? [declaredTarget(wiring.program, operation)] : taken;
      const classes = method === 'inject' || method === 'get' ? entriesTaken(graph, method, arriving) : [];
      return { method, place, isUnused, classes };
    });

  const found = new Map<Graph, JobGraph>();
  for (const graph of wiring.graphs) {
    const above = isChained(graph) ? undefined : graph.parent;
    const parent = above && found.get(above);
    const [place] = wiring.sites.flatMap(({ call, graphs }) => (graphs.has(graph) && placeOf(call)) || []);
    const hasModules = graph.modules.every(({ declaration }) => sources.has(declaration.file.source.path));
    if (!place || !hasModules || (above && !parent) || !canExist(graph, wiring)) continue;
    const modules = graph.givenModules.map(({ declaration }) => declaration.qualifiedName);
    const calls = callsOn(graph);
    found.set(graph, { name: describeGraph(graph), parent, possibleParents: [], modules, place, calls });
  }

  // A chained graph is part of this variant if a path of graphs that are leads to it.
  const chained = [...found.keys()].filter(isChained);
  const ordinary = [...found.keys()].filter((graph) => !isChained(graph));
  const reached = new Set(closure(ordinary, (parent) => chained.filter((each) => each.possibleParents?.has(parent))));
  for (const graph of chained) {
    const parents = parentsOf(graph).filter((parent) => reached.has(parent));
    found.get(graph)?.possibleParents.push(...defined(parents.map((parent) => found.get(parent))));
  }
  return [...found].flatMap(([graph, inJob]) => (reached.has(graph) ? inJob : []));
}

/** A chained graph also serves what any of its possible ancestors lists. */
function entriesTaken(graph: Graph, verb: Verb, targets: readonly Target[]): string[] {
  const listedIn = (graphs: readonly Graph[]): string[] =>
    unique(graphs.flatMap((each) => requestsMatching(each, verb, targets).map(({ type }) => type.name)));
  if (!isChained(graph)) return listedIn([graph]);
  const ancestry = ancestryOf(graph);
  const question = JSON.stringify([
    verb,
    targets.map(({ exact, bounds }) => [exact?.name, bounds.map(({ name }) => name)]),
  ]);
  const inherited = entryOf(takenAbove(ancestry, undefined), question, () => listedIn([...ancestry.members]));
  return unique([...listedIn([graph]), ...inherited]);
}

/** Many chained graphs share their ancestry and their calls. */
const takenAbove = memoized<object, undefined, Map<string, string[]>>(() => new Map());

/** The inference may mix the modules of two apps, which no class path has together. */
function canExist(graph: Graph, { program }: Wiring): boolean {
  const needed: Unit[] = [];
  for (let link: Graph | undefined = graph; link; link = isChained(link) ? undefined : link.parent) {
    needed.push(...link.modules.map(({ declaration }) => declaration.file.source.sourceSet.unit));
  }
  const units = program.variants.flatMap(({ sourceSets }) => [...sourceSets].map(({ unit }) => unit));
  return units.some(({ sees }) => needed.every((unit) => sees.has(unit)));
}

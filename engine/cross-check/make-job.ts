// Splits the two trees into variants that javac can compile in one piece, and adds the one thing that the migration is
// asked: which graphs exist, and which calls run on each.
import { entryOf, groupBy, unique } from '../common/collections.js';
import { describeGraph, requestsMatching, targetsOf, type Graph, type Wiring } from '../infer/index.js';
import type { Expression, Unit } from '../read/index.js';
import type { Assumed } from './assumptions.js';
import type { Job, JobCall, JobGraph, JobPlace, JobSource, JobVariant } from './job.js';
import { compilableParts } from './parts.js';
import type { Source, Trees } from './trees.js';

export function makeJob(trees: Trees): Job {
  const { analysis, after } = trees;
  const { project, wirings, config } = analysis;
  const jobSources = new Map<Source, JobSource>();
  const jobSource = (source: Source): JobSource =>
    entryOf(jobSources, source, () => ({ path: source.path, unit: source.sourceSet.unit.id, text: source.text }));

  const parts = project.variants.flatMap((variant) => {
    const isIn = ({ language, path, sourceSet }: Source): boolean =>
      language === 'java' && !path.endsWith('module-info.java') && variant.sourceSets.has(sourceSet);
    const wiring = wirings.find(({ program }) => program.variants.includes(variant));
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
    ...barren.map(([call]): Assumed => {
      const { path, text } = call.method.file.source;
      return { kind: 'noGraph', subject: `${path}:${text.slice(0, call.nameRange.start).split('\n').length}` };
    }),
  ];
}

function graphsIn(wiring: Wiring, sources: ReadonlyMap<string, JobSource>): JobGraph[] {
  const placeOf = (code: Expression<'call' | 'methodReference'>): JobPlace | undefined => {
    const source = sources.get(code.method.file.source.path);
    return source && { source, offset: code.kind === 'call' ? code.nameRange.start : code.end - code.name.length };
  };
  const callsOn = (graph: Graph): JobCall[] =>
    wiring.uses.flatMap(({ operation, targets }) => {
      const [method, place, taken] = [operation.name, placeOf(operation), targets.get(graph)];
      if (!place || !taken) return [];
      if (method !== 'inject' && method !== 'get') return { method, place, classes: [] };
      // The flow leaves the parameter of a method without callers open, although no class arrives there.
      const arriving = targetsOf(wiring.program, operation).length > 0 ? taken : taken.filter(({ exact }) => exact);
      const entries = requestsMatching(graph, method, arriving);
      return { method, place, classes: entries.map(({ type }) => type.name) };
    });

  const found = new Map<Graph, JobGraph>();
  for (const graph of wiring.graphs) {
    const parent = graph.parent && found.get(graph.parent);
    const [place] = wiring.sites.flatMap(({ call, graphs }) => (graphs.has(graph) && placeOf(call)) || []);
    const hasModules = graph.modules.every(({ declaration }) => sources.has(declaration.file.source.path));
    if (!place || !hasModules || (graph.parent && !parent) || !canExist(graph, wiring)) continue;
    const modules = graph.givenModules.map(({ declaration }) => declaration.qualifiedName);
    found.set(graph, { name: describeGraph(graph), parent, modules, place, calls: callsOn(graph) });
  }
  return [...found.values()];
}

/** The inference may mix the modules of two apps, which no class path has together. */
function canExist(graph: Graph, { program }: Wiring): boolean {
  const needed: Unit[] = [];
  for (let link: Graph | undefined = graph; link; link = link.parent) {
    needed.push(...link.modules.map(({ declaration }) => declaration.file.source.sourceSet.unit));
  }
  const units = program.variants.flatMap(({ sourceSets }) => [...sourceSets].map(({ unit }) => unit));
  return units.some(({ sees }) => needed.every((unit) => sees.has(unit)));
}

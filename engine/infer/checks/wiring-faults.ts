import { groupBy, sortedBy, unique, uniqueBy } from '../../common/collections.js';
import { finding, foundIn, type Finding, type FindingName, type TrailStep } from '../../findings/index.js';
import { at, isAbstract, type Expression, type TypeDeclaration } from '../../read/index.js';
import { possibleAncestorsOf, withChainsAbove } from '../dagger1/ancestry.js';
import { describeKey } from '../dagger1/binding-keys.js';
import { allModules } from '../dagger1/dagger2-code.js';
import { hasInjectedFields } from '../dagger1/injectables.js';
import { moduleName, type Module } from '../dagger1/modules.js';
import { describeGraph, isChained, parentsOf, type Graph } from '../dagger1/object-graph.js';
import { generatedBaseOf } from '../symbols/generated-subclasses.js';
import { runtimeClasses } from '../symbols/hierarchy.js';
import { unitOf } from '../symbols/program.js';
import { describeType, type Type } from '../symbols/type.js';
import { creationsOf } from '../usage/references.js';
import { verbOf, type Target } from '../wiring/argument-classes.js';
import { requestFor, requestsMatching, type Request, type Verb } from '../wiring/requests.js';
import { isOpen, type Use, type Wiring } from '../wiring/wiring.js';
import { Arrival } from './arrival.js';
import { everyStep, excerpt, type Certainty } from './guards.js';
import { failureTrail } from './site-findings.js';

/** What users of Dagger 1 meet at run time, and what they need not keep. */
export function wiringFaults(wirings: readonly Wiring[], inManifests: ReadonlySet<string>): Finding[] {
  return [
    ...wirings.flatMap((wiring) =>
      foundIn(
        wiring.program,
        wiring.uses.flatMap((use) => useFaults(wiring, use, inManifests)),
      ),
    ),
    ...staleEntries(wirings),
    ...neverInstalled(wirings),
  ];
}

/** A target whose type has no subclass is as good as exact. */
function exactType({ program }: Wiring, { exact, bounds }: Target): Type | undefined {
  return (
    exact ??
    bounds.find(({ declaration: type }) => type && !isAbstract(type) && runtimeClasses(program, type).length === 1)
  );
}

/** The flow pairs more graphs with a class than really meet it, so a fault counts only if it is one in all of them. */
function useFaults(wiring: Wiring, use: Use, inManifests: ReadonlySet<string>): Finding[] {
  const { operation, targets } = use;
  const verb = verbOf(operation);
  if (!verb) return [];
  const pairs = [...targets].flatMap(([graph, found]) =>
    found.flatMap((target) => [exactType(wiring, target)].flatMap((type) => (type ? { graph, type } : []))),
  );
  return [...groupBy(pairs, ({ type }) => type.name).values()].flatMap((met) => {
    const { graph, type } = met[0] as { graph: Graph; type: Type };
    const requestsOn = (graphs: readonly Graph[]): Request[] =>
      graphs.flatMap((each) => requestFor(each, verb, type.name) ?? []);
    const graphs = met.map((pair) => pair.graph);
    if (requestsOn(graphs).some(isServed)) return [];
    const requests = requestsOn(withChainsAbove(graphs));
    if (requests.length === 0 && verb === 'inject' && isBase(graph, type)) return [];
    const fault = requests.length === 0 ? notRegistered(verb, graph, type) : missingBinding(type, requests);
    if (!fault) return [];
    const certainty = everyStep([
      () => new Arrival(wiring.program, type, inManifests).at(operation),
      () => meetsNoOtherGraph(wiring, use, verb, type),
    ]);
    if (certainty === 'never') return [];
    const { names, message, advice, trail } = fault;
    if (certainty === 'surely') return finding(names.proved, at(operation), message, { remedy: advice?.proved, trail });
    return finding(names.possible, at(operation), `${message}. Whether that fails depends on ${certainty.on}`, {
      remedy: advice?.possible,
      trail:
        certainty.place === type.declaration
          ? trail
          : [{ note: 'it depends on this', location: at(certainty.place) }, ...trail],
    });
  });
}

/** An error if it is proved that the class gets to the call, and otherwise a warning. */
interface Fault {
  readonly names: { readonly proved: FindingName; readonly possible: FindingName };
  readonly message: string;
  readonly advice?: { readonly proved: string; readonly possible: string };
  readonly trail: readonly TrailStep[];
}

/** A class that only its subclasses are made of: those of the tree, of a processor, or of a library's users. */
function isBase(graph: Graph, { declaration }: Type): boolean {
  const { program } = graph;
  if (!declaration) return false;
  return (
    isAbstract(declaration) ||
    (runtimeClasses(program, declaration).length > 1 && creationsOf(program, declaration).length === 0) ||
    [graph, ...possibleAncestorsOf(graph)]
      .flatMap(({ injects }) => [...injects.values()])
      .some((listed) => generatedBaseOf(program, listed) === declaration) ||
    (unitOf(declaration).isLibrary && !hasInjectedFields(program, declaration))
  );
}

function meetsNoOtherGraph(wiring: Wiring, { operation, targets }: Use, verb: Verb, type: Type): Certainty {
  const receiver = operation.target as Expression;
  const graphs = [...targets.keys()];
  const serves = (graph: Graph, found: readonly Target[]): boolean =>
    withChainsAbove([graph]).some((each) => {
      const request = requestFor(each, verb, type.name);
      return request && isServed(request) && requestsMatching(each, verb, found).includes(request);
    });
  if ([...targets].some(([graph, found]) => found.some(({ exact }) => !exact) && serves(graph, found)))
    return { on: `which graph ${excerpt(receiver)} is`, place: receiver };
  if (wiring.code.isMocked && type.declaration && unitOf(type.declaration).isTest)
    return { on: `whether ${excerpt(receiver)} is a mock`, place: receiver };
  const chains = unique([...graphs, ...graphs.flatMap(possibleAncestorsOf)]);
  const open = wiring.sites.find((site) => isOpen(site) && chains.some((graph) => site.graphs.has(graph)));
  if (open) return { on: `the modules that code outside the tree gives to ${open.call.name}()`, place: open.call };
  return wiring.mayBeForeign(receiver)
    ? { on: 'the graph that code outside the tree gives', place: receiver }
    : 'surely';
}

function isServed({ failures }: Request): boolean {
  return failures.length === 0;
}

function missingBinding(type: Type, requests: readonly Request[]): Fault | undefined {
  const failure = !requests.some(isServed) ? requests[0]?.failures.find(({ binding }) => binding.isCertain) : undefined;
  return (
    failure && {
      names: { proved: 'missingBinding', possible: 'perhapsMissingBinding' },
      message: `${describeType(type)} needs ${describeKey(failure.binding.key)}, which ${describeGraph(failure.binding.graph)} does not provide`,
      trail: failureTrail(failure),
    }
  );
}

function notRegistered(verb: Verb, graph: Graph, type: Type): Fault {
  const { declaration } = type;
  const best = nearestModule(graph, declaration);
  const where = best && `to injects in ${best.name} (${best.file.source.path}).`;
  const hasNothing = declaration && verb === 'inject' && !hasInjectedFields(graph.program, declaration);
  const name = declaration?.creation ? `an anonymous ${declaration.supertypes[0]?.name}` : describeType(type);
  const advice = declaration?.creation
    ? { proved: anonymousAdvice, possible: anonymousAdvice }
    : where && { proved: `Add ${name}.class ${where}`, possible: `If it can get there, add it ${where}` };
  return {
    names: { proved: 'notRegistered', possible: 'perhapsNotRegistered' },
    message: `No inject registered for ${name} in ${describeGraph(graph)}${hasNothing ? ', although it has nothing to inject' : ''}`,
    advice: advice || undefined,
    trail: declaration ? [{ note: 'declared here', location: at(declaration) }] : [],
  };
}

const anonymousAdvice = 'An anonymous class cannot be listed in injects. If it is to be injected, give it a name.';

/** The module that lists most of the class's neighbours, among those that can see it. */
function nearestModule({ modules }: Graph, type: TypeDeclaration | undefined): TypeDeclaration | undefined {
  const weight = ({ injects }: Module): number =>
    injects.length +
    100 * injects.filter((entry) => entry.type.declaration?.file.packageName === type?.file.packageName).length;
  const seeing = modules.filter(({ declaration }) => !type || unitOf(declaration).sees.has(unitOf(type)));
  return sortedBy(seeing, (module) => -weight(module))[0]?.declaration;
}

function staleEntries(wirings: readonly Wiring[]): Finding[] {
  const reached = new Set(
    wirings.flatMap(({ uses }) =>
      uses.flatMap(({ operation: { name }, targets }) =>
        name === 'inject' || name === 'get' ? reachedOn(targets, name) : [],
      ),
    ),
  );
  const installed = unique(wirings.flatMap(({ graphs }) => graphs.flatMap(({ modules }) => modules)));
  // Listing a class in a parent also decides which graph holds it, and that counts as a use.
  const parents = new Set(
    unique(wirings.flatMap(({ graphs }) => graphs.flatMap(parentsOf))).flatMap(({ modules }) => modules),
  );
  return installed.flatMap((module) =>
    module.injects
      .filter(({ type }) => !reached.has(type.name))
      .map(({ type, literal }) => {
        const remedy = parents.has(module)
          ? 'It still makes this graph link the class before its children do. Remove it only if no singleton depends on that.'
          : undefined;
        return finding('staleEntry', at(literal), `${describeType(type)} never reaches inject() or get()`, { remedy });
      }),
  );
}

/** A chained graph passes a call on, so the graphs above it meet the classes of them all. */
function reachedOn(targets: Use['targets'], verb: Verb): string[] {
  const chained = [...targets.keys()].filter(isChained);
  const passedOn = uniqueBy(
    chained.flatMap((graph) => targets.get(graph) ?? []),
    ({ exact, bounds }) => exact?.name ?? `? ${bounds.map(({ name }) => name).join()}`,
  );
  const exact = passedOn.flatMap((target) => target.exact?.name ?? []);
  const open = passedOn.filter((target) => !target.exact);
  const meetings = [...targets, ...withChainsAbove(chained).map((graph) => [graph, open] as const)];
  return [
    ...exact,
    ...meetings.flatMap(([graph, found]) => requestsMatching(graph, verb, found).map(({ type }) => type.name)),
  ];
}

function neverInstalled(wirings: readonly Wiring[]): Finding[] {
  const installed = new Set(
    wirings.flatMap(({ graphs }) => graphs.flatMap(({ modules }) => modules.map(({ declaration }) => declaration))),
  );
  const idle = wirings
    .flatMap(({ program }) => allModules(program))
    .filter(({ declaration }) => !installed.has(declaration));
  return idle.map((module) => finding('neverInstalled', at(module.declaration), `no graph has ${moduleName(module)}`));
}

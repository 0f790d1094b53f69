import { closure, defined, groupBy, memoized, unique } from '../common/collections.js';
import {
  describeKey,
  entryBinding,
  isAssignable,
  needsOf,
  possibleAncestorsOf,
  staticEdges,
  verbOf,
  type Binding,
  type Graph,
  type Target,
  type Type,
  type Verb,
} from '../infer/index.js';
import { at, isAbstract, lastSegment } from '../read/index.js';
import {
  alikeBindings,
  answerFacts,
  linksOf,
  methodName,
  ownerNames,
  sharingFacts,
  sourceOf,
} from './binding-facts.js';
import { declarationsByName, entriesOf } from './entry-facts.js';
import { inWords, sections, type Explanation, type Fact } from './explanation.js';
import { allGroups, nameOf, type Outcome } from './graph-groups.js';
import { changeFacts, findingFacts } from './related-changes.js';

/** A class that is no module. It may be a library's. */
export function explainClass(outcome: Outcome, type: Type): Explanation {
  const { declaration } = type;
  const all = linksOf(outcome).bindings.get(type.name) ?? [];
  const makers = alikeBindings(all.filter(({ kind }) => !['members', 'set', 'inherited'].includes(kind)));
  const working = makers.filter(([{ kind }]) => kind !== 'missing');
  const injectors = all.filter(({ kind, key }) => kind === 'members' && key.type.name === type.name);
  const listed = listingFacts(outcome, type);
  return {
    kind: 'class',
    name: type.name,
    summary: classSummary(outcome, type, working.flat(), injectors),
    location: declaration && at(declaration),
    sections: sections({
      'Listed in injects': listed,
      'Calls that may take it': callFacts(outcome, type),
      Provided: makers.map((alike) => makerFact(outcome, alike)),
      Gets: needFacts(outcome, type, all),
      Sharing: working.flatMap((alike) => sharingFacts(outcome, alike)),
      Becomes: [...methodFacts(outcome, type), ...(declaration ? changeFacts(outcome, declaration) : [])],
      'To look at': declaration ? findingFacts(outcome, declaration) : [],
    }),
  };
}

function classSummary(outcome: Outcome, type: Type, makers: readonly Binding[], injectors: readonly Binding[]): string {
  const name = lastSegment(type.name);
  const parts = [
    ...(injectors.length > 0 ? [`injected by ${inWords(ownerNames(outcome, injectors))}`] : []),
    ...(makers.length > 0 ? [`provided by ${inWords(ownerNames(outcome, makers))}`] : []),
  ];
  if (parts.length === 0) return `No graph that was found injects or provides ${name}.`;
  const isSame = parts.length === 2 && parts[0]?.replace('injected', 'provided') === parts[1];
  return `${name} is ${isSame ? `built and ${parts[0]}` : parts.join(', and ')}.`;
}

function listingFacts(outcome: Outcome, type: Type): Fact[] {
  const entries = (linksOf(outcome).listers.get(type.name) ?? []).flatMap(({ graph }) =>
    graph.modules.flatMap((module) =>
      module.injects.filter((entry) => entry.type.name === type.name).map((entry) => ({ graph, module, ...entry })),
    ),
  );
  return [...groupBy(entries, ({ literal }) => literal)].map(([literal, alike]) => {
    const servers = alike.flatMap(({ graph, type: listed }) =>
      [entryBinding(graph, listed).graph].filter((server) => server !== graph),
    );
    const first = servers.map((server) => nameOf(outcome, server));
    const note = first.length > 0 ? `; ${inWords(first, 'or')} links it first, and so serves it` : '';
    const graphs = inWords(alike.map(({ graph }) => nameOf(outcome, graph)));
    return { text: `by ${alike[0]?.module.declaration.name}, in ${graphs}${note}`, location: at(literal) };
  });
}

function callFacts(outcome: Outcome, type: Type): Fact[] {
  const uses = outcome.analysis.wirings.flatMap((wiring) => wiring.uses);
  return [...groupBy(uses, ({ operation }) => operation)].flatMap(([operation, copies]) => {
    const verb = verbOf(operation);
    if (!verb) return [];
    const graphs = copies
      .flatMap(({ targets }) => [...targets])
      .filter(([graph, targets]) =>
        targets.some((target) => (target.exact ? target.exact.name === type.name : mayBe(graph, verb, target, type))),
      )
      .map(([graph]) => nameOf(outcome, graph));
    const text = `${verb}() in ${methodName(operation.method)}, on ${inWords(graphs, 'or')}`;
    return graphs.length > 0 ? { text, location: at(operation) } : [];
  });
}

/** Whether a class that is only known by its supertypes can be this one, which the graph or one above it lists. */
function mayBe(graph: Graph, verb: Verb, { bounds }: Target, type: Type): boolean {
  return (
    bounds.every((bound) => isAssignable(graph.program, type, bound) !== 'no') &&
    (verb === 'get' || !type.declaration || !isAbstract(type.declaration)) &&
    [graph, ...possibleAncestorsOf(graph)].some(({ injects }) => injects.has(type.name))
  );
}

function makerFact(outcome: Outcome, alike: readonly [Binding, ...Binding[]]): Fact {
  const [first] = alike;
  const { text, location } = sourceOf(first);
  const verb = first.kind === 'missing' ? 'has' : 'from';
  return { text: `${describeKey(first.key)} ${verb} ${text}, in ${inWords(ownerNames(outcome, alike))}`, location };
}

/** Its constructor's parameters, its fields with the inherited ones, and its static fields. */
function needFacts(outcome: Outcome, type: Type, bindings: readonly Binding[]): Fact[] {
  const own = bindings.filter(
    ({ kind, key }) => (kind === 'class' || kind === 'members') && key.type.name === type.name,
  );
  const requests = own.flatMap((start) =>
    closure([start], (binding) => needsOf(binding).flatMap(({ to, dependency }) => (dependency ? [] : to)))
      .flatMap(needsOf)
      .map((edge) => ({ graph: start.graph, edge })),
  );
  const statics = allGroups(outcome)
    .flatMap(({ members }) => members)
    .flatMap(({ graph }) => staticEdges(graph).map((edge) => ({ graph, edge })))
    .filter(({ edge }) => {
      const field = edge.dependency?.declaration;
      return field?.kind === 'field' && field.owner.qualifiedName === type.name;
    });
  return answerFacts(outcome, [...requests, ...statics]);
}

/** The methods that the new types get for the class. */
function methodFacts(outcome: Outcome, type: Type): Fact[] {
  const methods = [...declarationsByName(outcome, undefined)].flatMap(([name, declarations]) =>
    entriesOf(declarations).flatMap((entry) => (entry.type.name === type.name ? { name, method: entry.method } : [])),
  );
  return [...groupBy(methods, ({ method }) => method)].map(([method, alike]) => ({
    text: `the method ${method} of ${inWords(alike.map(({ name }) => name))}`,
  }));
}

/** Every class that a graph lists, provides or is asked for, by its qualified name. */
export const linkedTypes = memoized<Outcome, undefined, Map<string, Type>>((outcome) => {
  const { bindings, listers } = linksOf(outcome);
  const keyed = unique([...bindings.values()].flat()).flatMap(({ key: { type } }) => [type, ...type.args]);
  const listed = defined([...listers].map(([name, [member]]) => member?.graph.injects.get(name)));
  return new Map([...keyed, ...listed].map((type) => [type.name, type]));
});

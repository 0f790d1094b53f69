// One component can stand for many graphs, so explanations speak of groups of graphs.
import type { Change } from '../common/change.js';
import { entryOf, groupBy, memoized, sortedBy, unique } from '../common/collections.js';
import type { Finding, Location } from '../findings/index.js';
import {
  graphId,
  moduleName,
  parentsOf,
  suppliersOf,
  unitOf,
  type Analysis,
  type Graph,
  type Wiring,
} from '../infer/index.js';
import type { Generated, GraphDeclaration, GraphPlan, Layout, Plan } from '../plan/index.js';
import { className } from './explanation.js';

/** What came of planning. A blocked run has no `planned`. */
export interface Outcome {
  readonly analysis: Analysis;
  readonly findings: readonly Finding[];
  readonly planned?: {
    readonly layout: Layout;
    readonly plan: Plan;
    readonly generated: readonly Generated[];
    readonly changes: readonly Change[];
  };
}

/** The graphs that become one component. Where none is written, those that are made from the same modules. */
export interface GraphGroup {
  /** The component's name, or else the call, such as `plus(LoginModule)`. */
  readonly name: string;
  readonly members: Member[];
  /** The component, once for each source set that has a version of it. */
  readonly declarations: readonly GraphDeclaration[];
}

export interface Member {
  readonly graph: Graph;
  readonly wiring: Wiring;
  readonly graphPlan: GraphPlan | undefined;
}

const groupsByGraph = memoized<Outcome, undefined, Map<Graph, GraphGroup>>(({ analysis, planned }) => {
  const placed = groupBy(planned?.plan.declarations ?? [], ({ id }) => id);
  const byKey = new Map<string, GraphGroup>();
  const byGraph = new Map<Graph, GraphGroup>();
  for (const wiring of analysis.wirings) {
    // The first names of a list are the ones that a sentence keeps, so those of tests come last.
    for (const graph of sortedBy(wiring.graphs, ({ modules }) =>
      Number(modules.some(({ declaration }) => unitOf(declaration).isTest)),
    )) {
      const graphPlan = planned?.layout.planOf(graph);
      const component = graphPlan && planned?.layout.componentOf(graphPlan);
      const declarations = (placed.get(component?.id ?? '') ?? []).map(({ declaration }) => declaration);
      const name = component && declarations.length > 0 ? component.name : callText(graph);
      const group = entryOf(
        byKey,
        declarations.length > 0 ? name : `${!graph.parent} ${graphId(undefined, graph.givenModules)}`,
        () => ({ name, members: [], declarations }),
      );
      group.members.push({ graph, wiring, graphPlan });
      byGraph.set(graph, group);
    }
  }
  return byGraph;
});

const groupsByName = memoized<Outcome, undefined, Map<string, GraphGroup>>(
  (outcome) => new Map([...groupsByGraph(outcome, undefined).values()].map((group) => [group.name, group])),
);

export function allGroups(outcome: Outcome): GraphGroup[] {
  return unique(groupsByGraph(outcome, undefined).values());
}

export function groupNamed(outcome: Outcome, name: string): GraphGroup | undefined {
  return groupsByName(outcome, undefined).get(name);
}

export function nameOf(outcome: Outcome, graph: Graph): string {
  return groupsByGraph(outcome, undefined).get(graph)?.name ?? callText(graph);
}

export const parentNames = memoized((outcome: Outcome, { members }: GraphGroup): string[] =>
  unique(members.flatMap(({ graph }) => parentsOf(graph)).map((parent) => nameOf(outcome, parent))),
);

export function callText({ parent, givenModules }: Graph): string {
  return `${parent ? 'plus' : 'create'}(${givenModules.map(({ declaration }) => className(declaration)).join(', ')})`;
}

/** The activity, screen or test that brings a graph's modules. Names are qualified. */
export interface ModuleSupplier {
  readonly name: string;
  readonly location: Location;
  readonly modules: readonly string[];
}

const membersById = memoized<Outcome, undefined, Map<string, Member[]>>((outcome) =>
  groupBy(
    allGroups(outcome).flatMap(({ members }) => members),
    ({ graph }) => graph.id,
  ),
);

export function groupOfGraph(outcome: Outcome, id: string): GraphGroup | undefined {
  const [member] = membersById(outcome, undefined).get(id) ?? [];
  return member && groupsByGraph(outcome, undefined).get(member.graph);
}

/** Of the graph with this id, in all variants. */
export function suppliersIn(outcome: Outcome, id: string): ModuleSupplier[] {
  const members = membersById(outcome, undefined).get(id) ?? [];
  const found = members.flatMap(({ wiring, graph }) => suppliersOf(wiring, graph));
  return [...groupBy(found, ({ type }) => type.qualifiedName)].flatMap(([name, [first]]) =>
    first?.modules[0] ? { name, location: first.location, modules: first.modules.map(moduleName) } : [],
  );
}

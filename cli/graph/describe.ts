import { defined, groupBy, sortedBy, unique, uniqueBy } from '../../engine/common/collections.js';
import { shortName } from '../common/wording.js';
import {
  suppliers,
  type ComponentSummary,
  type GraphSummary,
  type Location,
  type Migration,
  type ModuleSummary,
  type ModuleSupplier,
} from '../driver/index.js';

const namedModules = 3;

/** Graphs that are shown as one, since a component can stand for hundreds that differ only in their ancestors. */
export interface GraphNode {
  readonly graphs: readonly [GraphSummary, ...GraphSummary[]];
  /** Undefined when blocked, and where dagger.android generates it. */
  readonly component: ComponentSummary | undefined;
  readonly suppliers: readonly ModuleSupplier[];
  /** It may be among them itself. */
  parents: readonly GraphNode[];
}

/** One node for each component. With `byModules`, one for each set of modules that a component stands for. */
export function graphNodes(migration: Migration, byModules: boolean): GraphNode[] {
  const components = new Map(migration.components.map((component) => [component.name, component]));
  const keyOf = (graph: GraphSummary): string => {
    const modules = `${graph.parent === undefined} ${givenModules(graph).sort().join()}`;
    if (byModules) return `${graph.component} ${modules}`;
    return components.get(graph.component ?? '')?.name ?? modules;
  };
  // The order of the components has the application's before those of its tests.
  const ranks = new Map(migration.components.map(({ name }, index) => [name, index]));
  const ordered = sortedBy(migration.graphs, ({ component }) => ranks.get(component ?? '') ?? ranks.size);
  const groups = [...groupBy(ordered, keyOf).values()] as [GraphSummary][];
  const nodes = groups.map((graphs): GraphNode => {
    const supplying = graphs.flatMap((graph) => suppliers(migration, graph));
    const component = components.get(graphs[0].component ?? '');
    return { graphs, component, suppliers: uniqueBy(supplying, ({ name }) => name), parents: [] };
  });
  const byId = new Map(nodes.flatMap((node) => node.graphs.map(({ id }) => [id, node])));
  for (const node of nodes)
    node.parents = defined(unique(node.graphs.flatMap(({ parents }) => parents).map((id) => byId.get(id))));
  return nodes;
}

function givenModules({ modules }: GraphSummary): string[] {
  return modules.filter(({ given }) => given).map(({ name }) => name);
}

/** A Dagger 1 graph has no name, so it goes by the call that makes it: `plus(LoginModule)`. */
export function graphTitle({ graphs: [graph] }: GraphNode): string {
  return `${graph.parent === undefined ? 'create' : 'plus'}(${abridged(givenModules(graph).map(shortName), namedModules).join(', ')})`;
}

export function abridged(items: readonly string[], most: number): readonly string[] {
  return items.length <= most ? items : [...items.slice(0, most - 1), `+${items.length - most + 1} more`];
}

export interface GraphFact {
  readonly label: string;
  readonly items: readonly string[];
  /** Each item ends in a place. */
  readonly arePlaces?: boolean;
}

const namedParents = 8;

/** All that is known of a node, as labelled lists. Those that would be empty are left out. */
export function graphFacts({ graphs, parents, suppliers: supplying }: GraphNode): GraphFact[] {
  const all = (items: (graph: GraphSummary) => readonly string[]): string[] => unique(graphs.flatMap(items));
  const line = ({ path, line: number }: Location): string => `${path}:${number}`;
  const parentNames = unique(parents.map((parent) => parent.component?.name ?? graphTitle(parent)));
  return [
    { label: 'parents', items: parentNames.length > 1 ? abridged(parentNames, namedParents) : [] },
    { label: 'created at', items: all(({ createdAt }) => createdAt.map(line)), arePlaces: true },
    {
      label: 'supplied by',
      items: supplying.map(({ name, location }) => `${shortName(name)}  ${line(location)}`),
      arePlaces: true,
    },
    { label: 'variants', items: all(({ variants }) => variants) },
    { label: 'modules', items: all(({ modules }) => modules.map(moduleLabel)) },
    { label: 'singletons', items: all(({ singletons }) => singletons).map(shortName) },
    { label: 'targets', items: all(({ targets }) => targets).map(shortName) },
  ].filter((fact) => fact.items.length > 0);
}

function moduleLabel(module: ModuleSummary): string {
  const notes = [!module.given && 'included', module.overrides && 'overrides'].filter(Boolean).join(', ');
  return shortName(module.name) + (notes && ` (${notes})`);
}

// Writes the ways in which graphs extend each other without a fixed end.
import type { Shape, Visit } from '../chains.js';
import { present } from '../recipe.js';
import type { Call, Graph } from '../wiring.js';
import { writeCall } from './calls.js';
import { creation, flagOf, moduleExpression } from './creation.js';
import { local, type Block } from './routes.js';

/** Writes the visits, with the root first. */
type Writer = (block: Block, visits: readonly Visit[]) => void;

const page = { name: 'Page', packageName: 'app.wiring', head: 'interface Page' };

const writers: Record<Shape, Writer> = {
  loop(block, [root, ...visits]) {
    block.lines.push(`ObjectGraph graph = ObjectGraph.create(${modulesOf(root!)});`);
    writeCalls(block, root!, 'graph');
    for (const visit of visits) {
      const { graph } = visit;
      block.lines.push(`for (boolean ${flagOf(graph)} : new boolean[] {false${graph.recipe.twice ? ', true' : ''}}) {`);
      block.lines.push(`graph = ${creation(block, graph, 'graph')};`);
      writeCalls(block, visit, 'graph');
      block.lines.push('}');
    }
  },

  'list-of-modules'(block, [root, ...visits]) {
    const steps = local(block, 'List<Object[]>', 'steps', 'new ArrayList<>()');
    block.lines.push(
      ...visits.map((visit) => `${steps}.add(new Object[] {${modulesOf(visit)}});`),
      `ObjectGraph graph = ObjectGraph.create(${modulesOf(root!)});`,
      `for (Object[] modules : ${steps}) {`,
      'graph = graph.plus(modules);',
    );
    writeCalls(block, root!, 'graph');
    block.lines.push('}');
    for (const graph of new Set([root!, ...visits].map((visit) => visit.graph))) {
      writeCalls(block, { graph, outer: undefined }, 'graph');
    }
  },

  'each-visit'(block, visits) {
    block.sources.addHelper('Current', ['public static ObjectGraph graph;']);
    const pages = new Set<Graph>();
    for (const { graph, outer, withOptional, lender } of visits) {
      if (!pages.has(graph)) {
        const body: Block = { sources: block.sources, lines: [] };
        body.lines.push(`Current.graph = ${creation(body, graph, outer && 'Current.graph')};`);
        writeCalls(body, { graph, outer }, 'Current.graph');
        addPage(block, graph, '', [`public void show(boolean ${flagOf(graph)}) {`, ...body.lines, '}']);
        pages.add(graph);
      }
      block.lines.push(`new Page${graph.index}().show(${withOptional ?? false});`);
      if (lender) writeCalls(block, { graph: lender, outer }, 'Current.graph');
    }
  },

  'create-or-extend'(block, visits) {
    block.sources.addHelper(
      'Current',
      ['private static ObjectGraph graph;'],
      [
        'public static void add(Object... modules) {',
        ...['if (graph == null) {', 'graph = ObjectGraph.create(modules);'],
        ...['} else {', 'graph = graph.plus(modules);', '}'],
        '}',
      ],
      ['public static ObjectGraph get() {', 'return graph;', '}'],
    );
    for (const visit of visits) {
      block.lines.push(`Current.add(${modulesOf(visit)});`);
      writeCalls(block, visit, 'Current.get()');
    }
  },

  methods(block, visits) {
    const pages = new Set<Graph>();
    writeTree(block, visits, 'ObjectGraph', '', ({ graph, withOptional }, outer) => {
      if (!pages.has(graph)) {
        const body: Block = { sources: block.sources, lines: [] };
        const made = creation(body, graph, outer && 'outer');
        const head = `public static ObjectGraph open(${outer ? 'ObjectGraph outer, ' : ''}boolean ${flagOf(graph)}) {`;
        addPage(block, graph, '', [head, ...body.lines, `return ${made};`, '}']);
        pages.add(graph);
      }
      return `Page${graph.index}.open(${present([outer, String(withOptional ?? false)]).join(', ')})`;
    });
  },

  places(block, visits) {
    block.sources.add(page, ['Object[] modules();']);
    block.sources.addHelper(
      'Place',
      ['public final ObjectGraph graph;'],
      ['public Place(ObjectGraph graph) {', 'this.graph = graph;', '}'],
      ['public Place open(Page page) {', 'return new Place(graph.plus(page.modules()));', '}'],
    );
    writeTree(block, visits, 'Place', '.graph', (visit, outer) =>
      outer
        ? `${outer}.open(${pageFor(block, visit, 'Object[]', (modules) => `new Object[] {${modules.join(', ')}}`)})`
        : `new Place(ObjectGraph.create(${modulesOf(visit)}))`,
    );
  },

  /** As Mortar has it: a page gives one module or a collection, and a scope keeps its children by name. */
  scopes(block, visits) {
    block.sources.add(page, ['Object modules();']);
    block.sources.addHelper(
      'Nest',
      ['private final ObjectGraph graph;', 'private final Map<String, Nest> children = new HashMap<>();'],
      ['public Nest(ObjectGraph graph) {', 'this.graph = graph;', '}'],
      ['public ObjectGraph getObjectGraph() {', 'return graph;', '}'],
      [
        'public Nest requireChild(Page page) {',
        'Nest child = children.get(page.getClass().getName());',
        'if (child == null) {',
        'Object module = page.modules();',
        'ObjectGraph extended;',
        ...['if (module instanceof Collection) {', 'extended = graph.plus(((Collection<?>) module).toArray());'],
        ...['} else {', 'extended = graph.plus(module);', '}'],
        'child = new Nest(extended);',
        'children.put(page.getClass().getName(), child);',
        '}',
        'return child;',
        '}',
      ],
    );
    const oneOrMany = (modules: string[]) =>
      modules.length > 1 ? `Arrays.<Object>asList(${modules.join(', ')})` : modules[0]!;
    writeTree(block, visits, 'Nest', '.getObjectGraph()', (visit, outer) =>
      outer
        ? `${outer}.requireChild(${pageFor(block, visit, 'Object', oneOrMany)})`
        : `new Nest(ObjectGraph.create(${modulesOf(visit)}))`,
    );
  },
};

export function writeChains(block: Block, shape: Shape | undefined, visits: readonly Visit[]) {
  if (visits.length > 0) writers[shape ?? 'loop'](block, visits);
}

function moduleExpressions(graph: Graph, withOptional: boolean | undefined) {
  const given = present([...graph.given, withOptional ? graph.optional : undefined]);
  return given.map((each) => moduleExpression(graph, each));
}

function modulesOf({ graph, withOptional }: Visit) {
  return moduleExpressions(graph, withOptional).join(', ');
}

function writeCalls(
  block: Block,
  { graph, lender }: Visit,
  value: string,
  isDue: (call: Call) => boolean = () => true,
) {
  const variable = local(block, 'ObjectGraph', 'graph', value);
  for (const caller of new Set(present([graph, lender]))) {
    for (const call of caller.calls.filter(isDue)) writeCall(block, caller, variable, call);
  }
}

/** `open` gives an expression of `type`, and `access` after that gives its graph. The late calls follow all visits. */
function writeTree(
  block: Block,
  visits: readonly Visit[],
  type: string,
  access: string,
  open: (visit: Visit, outer: string | undefined) => string,
) {
  const variables = new Map<Visit | undefined, string>();
  for (const visit of visits) {
    variables.set(visit, local(block, type, 'visit', open(visit, variables.get(visit.outer))));
    writeCalls(block, visit, variables.get(visit) + access, ({ recipe }) => !recipe.late);
  }
  for (const visit of visits) writeCalls(block, visit, variables.get(visit) + access, ({ recipe }) => !!recipe.late);
}

function addPage({ sources }: Block, { index, recipe }: Graph, supertypes: string, ...members: string[][]) {
  const name = `Page${index}`;
  sources.add({ name, packageName: recipe.packageName, head: `class ${name}${supertypes}` }, ...members);
}

/** Returns an expression for an object that gives the visit's modules, as a value of `type`. */
function pageFor(block: Block, { graph, withOptional }: Visit, type: string, wrap: (modules: string[]) => string) {
  const name = `Page${graph.index}`;
  const [fixed, all] = [false, true].map((choice) => wrap(moduleExpressions(graph, choice)));
  addPage(
    block,
    graph,
    ' implements Page',
    graph.optional ? ['private final boolean extra;'] : [],
    graph.optional ? [`public ${name}(boolean extra) {`, 'this.extra = extra;', '}'] : [],
    [`@Override public ${type} modules() {`, `return ${graph.optional ? `extra ? ${all} : ${fixed}` : fixed};`, '}'],
  );
  return `new ${name}(${graph.optional ? (withOptional ?? false) : ''})`;
}

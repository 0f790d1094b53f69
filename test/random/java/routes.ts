// Writes the ways in which a graph travels before it is used.
import { present, type Route } from '../recipe.js';
import type { Sources } from './sources.js';

/** The statements of a method that is being written. */
export interface Block {
  readonly sources: Sources;
  readonly lines: string[];
}

/** Declares a local variable and returns its name. It is final, for Java 7's anonymous classes. */
export function local({ sources, lines }: Block, type: string, name: string, value: string) {
  const variable = sources.fresh(name);
  lines.push(`final ${type} ${variable} = ${value};`);
  return variable;
}

/** Takes an expression for a graph and gives another one for the same graph. `suffix` sets a helper apart. */
type Stop = (block: Block, graph: string, suffix: string) => string;

const stops: Record<string, Stop> = {
  local: (block, graph) => local(block, 'ObjectGraph', 'alias', graph),

  field({ sources, lines }, graph, suffix) {
    sources.addHelper('Globals', [`public static ObjectGraph current${suffix};`]);
    lines.push(`Globals.current${suffix} = ${graph};`);
    return `Globals.current${suffix}`;
  },

  getter(block, graph, suffix) {
    const name = `Holder${suffix}`;
    block.sources.addHelper(
      name,
      ['private final ObjectGraph graph;'],
      [`public ${name}(ObjectGraph graph) {`, 'this.graph = graph;', '}'],
      ['public ObjectGraph getGraph() {', 'return graph;', '}'],
    );
    return `${local(block, name, 'holder', `new ${name}(${graph})`)}.getGraph()`;
  },

  object: (block, graph) => `((ObjectGraph) ${local(block, 'Object', 'untyped', graph)})`,

  array: (block, graph) => `${local(block, 'ObjectGraph[]', 'graphs', `{${graph}}`)}[0]`,

  list(block, graph) {
    const list = local(block, 'List<ObjectGraph>', 'graphs', 'new ArrayList<>()');
    block.lines.push(`${list}.add(${graph});`);
    return `${list}.get(0)`;
  },

  map({ sources, lines }, graph, suffix) {
    const map = `byName${suffix}`;
    const key = sources.fresh('name');
    sources.addHelper('Globals', [`public static final Map<String, ObjectGraph> ${map} = new HashMap<>();`]);
    lines.push(`Globals.${map}.put("${key}", ${graph});`);
    return `Globals.${map}.get("${key}")`;
  },

  lambda(block, graph, suffix) {
    if (!block.sources.java7) return `${local(block, 'Supplier<ObjectGraph>', 'supplier', `() -> ${graph}`)}.get()`;
    const name = `GraphSource${suffix}`;
    block.sources.add({ name, packageName: 'app.wiring', head: `interface ${name}` }, ['ObjectGraph graph();']);
    const anonymous = [`new ${name}() {`, '@Override public ObjectGraph graph() {', `return ${graph};`, '}', '}'];
    return `${local(block, name, 'source', anonymous.join('\n'))}.graph()`;
  },

  method({ sources }, graph, suffix) {
    sources.addHelper('Graphs', [
      `public static ObjectGraph checked${suffix}(ObjectGraph graph) {`,
      'if (graph == null) throw new IllegalStateException("no graph");',
      'return graph;',
      '}',
    ]);
    return `Graphs.checked${suffix}(${graph})`;
  },

  generic({ sources }, graph, suffix) {
    sources.addHelper('Checks', [
      `public static <T> T notNull${suffix}(T value) {`,
      'if (value == null) throw new NullPointerException();',
      'return value;',
      '}',
    ]);
    return `Checks.notNull${suffix}(${graph})`;
  },

  service(block, graph, suffix) {
    const name = `Services${suffix}`;
    block.sources.addHelper(
      name,
      ['private final ObjectGraph graph;'],
      [`public ${name}(ObjectGraph graph) {`, 'this.graph = graph;', '}'],
      ['public Object lookUp(String name) {', 'return "graph".equals(name) ? graph : name;', '}'],
    );
    return `((ObjectGraph) ${local(block, name, 'services', `new ${name}(${graph})`)}.lookUp("graph"))`;
  },
};

export function travel(block: Block, graph: string, route: Route) {
  return present(route).reduce(
    (expression, { stop, shared }) => stops[stop ?? 'local']!(block, expression, shared ? '' : block.sources.fresh('')),
    graph,
  );
}

// Writes the ways in which modules reach `create` and `plus`.
import type { Given, Graph } from '../wiring.js';
import { local, type Block } from './routes.js';
import type { Lines } from './sources.js';

/** The name of the boolean that says whether a graph gets its optional module. */
export function flagOf(graph: Graph) {
  return `extra${graph.index}`;
}

export function moduleExpression(graph: Graph, { module, asClass }: Given) {
  return asClass ? `${module.name}.class` : `new ${module.name}(${module.state ? `"for graph ${graph.index}"` : ''})`;
}

/** Returns an expression that makes the graph. `parent` is undefined for a root. */
export function creation(block: Block, graph: Graph, parent: string | undefined) {
  const { sources, lines } = block;
  const expression = (given: Given) => moduleExpression(graph, given);
  const modules = graph.given.map(expression);
  const optional = graph.optional && expression(graph.optional);
  const flag = flagOf(graph);
  const make = (args: string) => (parent ? `${parent}.plus(${args})` : `ObjectGraph.create(${args})`);
  /** One expression with the optional module and one without. */
  const either = (wrap: (args: string) => string, fixed = modules) =>
    optional
      ? `${flag} ? ${wrap([...fixed, optional].join(', '))} : ${wrap(fixed.join(', '))}`
      : wrap(fixed.join(', '));
  const additions = (list: string, fixed = modules) => [
    ...fixed.map((module) => `${list}.add(${module});`),
    ...(optional ? [`if (${flag}) {`, `${list}.add(${optional});`, '}'] : []),
  ];
  const asList = (args: string) => `Arrays.<Object>asList(${args})`;

  switch (graph.recipe.passing) {
    case undefined:
      return either(make);
    case 'locals': {
      const typeOf = ({ module, asClass }: Given, index: number) => (asClass || index > 0 ? 'Object' : module.name);
      return either(
        make,
        graph.given.map((given, index) => local(block, typeOf(given, index), 'module', expression(given))),
      );
    }
    case 'array':
      return make(
        local(
          block,
          'Object[]',
          'modules',
          either((args) => `new Object[] {${args}}`),
        ),
      );
    case 'list':
      return make(`${local(block, 'List<Object>', 'modules', either(asList))}.toArray()`);
    case 'filled-list': {
      const list = local(block, 'List<Object>', 'modules', 'new ArrayList<>()');
      lines.push(...additions(list));
      return make(`${list}.toArray(new Object[${list}.size()])`);
    }
    case 'method': {
      const name = `forGraph${graph.index}`;
      const head = `public static Object[] ${name}(${optional ? `boolean ${flag}` : ''}) {`;
      sources.addHelper('Modules', [head, `return ${either((args) => `new Object[] {${args}}`)};`, '}']);
      return make(`Modules.${name}(${optional ? flag : ''})`);
    }
    case 'varargs':
      sources.addHelper(
        'Graphs',
        parent
          ? [
              'public static ObjectGraph extend(ObjectGraph parent, Object... modules) {',
              'return parent.plus(modules);',
              '}',
            ]
          : ['public static ObjectGraph build(Object... modules) {', 'return ObjectGraph.create(modules);', '}'],
      );
      return either((args) => (parent ? `Graphs.extend(${parent}, ${args})` : `Graphs.build(${args})`));
    case 'hook':
      return host(block, graph, parent, baseHost(block, parent), [`return ${either(asList)};`]);
    case 'hook-with-super': {
      const middle = `Middle${graph.index}`;
      const head = `abstract class ${middle} extends ${baseHost(block, parent)}`;
      sources.add({ name: middle, head }, hook([`return ${asList(modules[0]!)};`]));
      const body = [
        'List<Object> modules = new ArrayList<>(super.getModules());',
        ...additions('modules', modules.slice(1)),
      ];
      return host(block, graph, parent, middle, [...body, 'return modules;']);
    }
  }
}

function hook(body: Lines) {
  return ['@Override protected List<Object> getModules() {', ...body, '}'];
}

/** The class with the one `create` or `plus` that serves all of its subclasses. */
function baseHost({ sources }: Block, parent: string | undefined) {
  const name = parent ? 'ChildHost' : 'RootHost';
  sources.add(
    { name, packageName: 'app.wiring', head: `abstract class ${name}` },
    ['private ObjectGraph graph;'],
    ['protected abstract List<Object> getModules();'],
    [
      `public void start(${parent ? 'ObjectGraph parent' : ''}) {`,
      `graph = ${parent ? 'parent.plus' : 'ObjectGraph.create'}(getModules().toArray());`,
      '}',
    ],
    ['public ObjectGraph getGraph() {', 'return graph;', '}'],
  );
  return name;
}

function host(block: Block, graph: Graph, parent: string | undefined, superclass: string, body: Lines) {
  const name = `Host${graph.index}`;
  const flag = graph.optional ? flagOf(graph) : '';
  block.sources.add(
    { name, packageName: graph.recipe.packageName, head: `class ${name} extends ${superclass}` },
    flag ? [`private final boolean ${flag};`] : [],
    flag ? [`public ${name}(boolean ${flag}) {`, `this.${flag} = ${flag};`, '}'] : [],
    hook(body),
  );
  const variable = local(block, name, 'host', `new ${name}(${flag})`);
  block.lines.push(`${variable}.start(${parent ?? ''});`);
  return `${variable}.getGraph()`;
}

// Writes the calls on a graph, each with a statement that prints what it gave.
import { lineageOf, type Class } from '../classes.js';
import { modulesOf, type Call, type Graph } from '../wiring.js';
import { staticsClassOf } from './declarations.js';
import { local, travel, type Block } from './routes.js';

export function writeCall(block: Block, graph: Graph, variable: string, call: Call) {
  const receiver = travel(block, variable, call.recipe.route);
  const show = (value: string) => block.lines.push(`Trace.show("graph ${graph.index} ${call.kind}", ${value});`);
  if (call.kind === 'get') show(get(block, receiver, call));
  else if (call.kind === 'inject') show(inject(block, receiver, call));
  else if (call.kind === 'validate') block.lines.push(`${receiver}.validate();`);
  else {
    const holders = modulesOf(graph).filter(({ statics }) => statics.length > 0);
    const showAll = () => holders.forEach((module) => show(`${staticsClassOf(module)}.snapshot()`));
    showAll();
    block.lines.push(`${receiver}.injectStatics();`);
    showAll();
  }
}

/** Returns an expression for the object. */
function get(block: Block, graph: string, { recipe, target }: Call) {
  const { sources } = block;
  const { name } = target!;
  switch (recipe.style) {
    case 'wrapper':
      sources.addHelper('Graphs', [
        'public static <T> T get(ObjectGraph graph, Class<T> type) {',
        'return graph.get(type);',
        '}',
      ]);
      return `Graphs.get(${graph}, ${name}.class)`;
    case 'variable':
      return `${graph}.get(${local(block, `Class<${name}>`, 'type', `${name}.class`)})`;
    case 'loop': {
      const results = local(block, 'List<Object>', 'results', 'new ArrayList<>()');
      block.lines.push(
        `for (Class<?> type : new Class<?>[] {${name}.class}) {`,
        `${results}.add(${graph}.get(type));`,
        '}',
      );
      return `${results}.get(0)`;
    }
    case 'injector':
      return `${injector(block, graph)}.get(${name}.class)`;
    case 'parameter':
      return `${ownMethod(block, name, 'ObjectGraph graph', `graph.get(${name}.class)`)}(${graph})`;
    case 'callback':
      if (sources.java7) break;
      return `${local(block, `Function<Class<${name}>, ${name}>`, 'lookUp', `${graph}::get`)}.apply(${name}.class)`;
  }
  return `${graph}.get(${name}.class)`;
}

/** Writes the injection, and returns an expression for the injected object. */
function inject(block: Block, graph: string, { recipe, target }: Call) {
  const { sources, lines } = block;
  const { name } = target!;
  const base = lineageOf(target).at(-1)!;
  const screen = local(block, recipe.style === 'variable' ? base.name : name, 'screen', `new ${name}()`);
  const untyped = (statement: (argument: string) => string) => {
    lines.push(statement(screen));
    if (recipe.withStranger) injectStranger(block, statement);
    return screen;
  };
  switch (recipe.style) {
    case 'wrapper':
      sources.addHelper('Graphs', [
        'public static void inject(ObjectGraph graph, Object target) {',
        'graph.inject(target);',
        '}',
      ]);
      return untyped((argument) => `Graphs.inject(${graph}, ${argument});`);
    case 'injector': {
      const variable = injector(block, graph);
      return untyped((argument) => `${variable}.inject(${argument});`);
    }
    case 'base-class':
      addAttach(block, base);
      lines.push(`${screen}.attach(${graph});`);
      return screen;
    case 'loop':
      lines.push(`for (Object target : Arrays.<Object>asList(${screen})) {`, `${graph}.inject(target);`, '}');
      return screen;
    case 'parameter':
      return `${ownMethod(block, name, `ObjectGraph graph, ${name} screen`, 'graph.inject(screen)')}(${graph}, ${screen})`;
    case 'callback': {
      if (sources.java7) return `${graph}.inject(${screen})`;
      const variable = local(block, 'Consumer<Object>', 'injection', `${graph}::inject`);
      return untyped((argument) => `${variable}.accept(${argument});`);
    }
    default:
      lines.push(`${graph}.inject(${screen});`);
      return screen;
  }
}

function injectStranger({ sources, lines }: Block, statement: (argument: string) => string) {
  sources.addHelper('Stranger');
  lines.push(
    'try {',
    statement('new Stranger()'),
    '} catch (IllegalArgumentException e) {',
    'System.out.println("stranger refused");',
    '}',
  );
}

function addAttach({ sources }: Block, base: Class) {
  // The class is declared by now, so only its name counts.
  sources.add({ name: base.name, head: '' }, ['public void attach(ObjectGraph graph) {', 'graph.inject(this);', '}']);
}

function ownMethod({ sources }: Block, type: string, parameters: string, result: string) {
  const name = sources.fresh('step');
  sources.addHelper('Steps', [`public static ${type} ${name}(${parameters}) {`, `return ${result};`, '}']);
  return `Steps.${name}`;
}

/** The project's own interface in front of the graph. */
function injector(block: Block, graph: string) {
  const [packageName, inject, get] = ['app.wiring', 'void inject(Object target)', '<T> T get(Class<T> type)'];
  block.sources.add({ name: 'Injector', packageName, head: 'interface Injector' }, [`${inject};`], [`${get};`]);
  block.sources.add(
    { name: 'GraphInjector', packageName, head: 'class GraphInjector implements Injector' },
    ['private final ObjectGraph graph;'],
    ['public GraphInjector(ObjectGraph graph) {', 'this.graph = graph;', '}'],
    [`@Override public ${inject} {`, 'graph.inject(target);', '}'],
    [`@Override public ${get} {`, 'return graph.get(type);', '}'],
  );
  return local(block, 'Injector', 'injector', `new GraphInjector(${graph})`);
}

// Where `create` or `plus` is called. Each form returns an expression for the new graph.
import { graphType, type Code, type Make } from './code.js';
import { arrayType, converted, listType, type Typed } from './modules.js';

interface Making {
  readonly code: Code;
  /** Undefined for a root. */
  readonly parent: Make | undefined;
  readonly modules: Typed;
  readonly suffix: string;
}

export function createOrPlus(parent: string | undefined, args: string) {
  return parent ? `${parent}.plus(${args})` : `ObjectGraph.create(${args})`;
}

const eitherKind = (args: string) =>
  `parent == null ? ${createOrPlus(undefined, args)} : ${createOrPlus('parent', args)}`;

export const makings: Record<string, (making: Making) => string> = {
  'beside-parent'({ code, parent, modules }) {
    const [first, second] = [code.variable(graphType, 'parent'), code.variable(graphType, 'graph')];
    const from = parent?.(code);
    const made = createOrPlus(from && first, converted(modules, arrayType)(code));
    code.add(`final ObjectGraph ${first} = ${from ?? 'null'}, ${second} = ${made};`);
    return second;
  },

  'varargs-helper'({ code, parent, modules, suffix }) {
    const name = (parent ? 'extend' : 'build') + suffix;
    code.sources.addHelper('Graphs', [
      `public static ObjectGraph ${name}(${parent ? 'ObjectGraph parent, ' : ''}Object... modules) {`,
      `return ${createOrPlus(parent && 'parent', 'modules')};`,
      '}',
    ]);
    return `Graphs.${name}(${parent ? `${parent(code)}, ` : ''}${converted(modules, arrayType)(code)})`;
  },

  'root-if-no-parent'({ code, parent, modules, suffix }) {
    code.sources.addHelper('Graphs', [
      `public static ObjectGraph open${suffix}(ObjectGraph parent, Collection<?> modules) {`,
      `return ${eitherKind('modules.toArray()')};`,
      '}',
    ]);
    return `Graphs.open${suffix}(${parent?.(code) ?? 'null'}, ${converted(modules, listType)(code)})`;
  },

  'graph-builder'({ code, parent, modules, suffix }) {
    const name = `GraphBuilder${suffix}`;
    code.declare(
      `class ${name}`,
      ['private ObjectGraph parent;', `private final ${listType} modules = new ArrayList<>();`],
      [`public ${name} parent(ObjectGraph parent) {`, 'this.parent = parent;', 'return this;', '}'],
      [`public ${name} modules(${listType} more) {`, 'modules.addAll(more);', 'return this;', '}'],
      ['public ObjectGraph build() {', `return ${eitherKind('modules.toArray()')};`, '}'],
    );
    const from = parent ? `.parent(${parent(code)})` : '';
    return `new ${name}()${from}.modules(${converted(modules, listType)(code)}).build()`;
  },

  'base-class-hook'({ code, parent, modules, suffix }) {
    const base = code.declare(
      `abstract class ${parent ? 'ChildHost' : 'RootHost'}${suffix}`,
      ['private ObjectGraph graph;'],
      parent ? ['protected abstract ObjectGraph getParent();'] : [],
      [`protected abstract ${listType} getModules();`],
      [
        'public ObjectGraph getGraph() {',
        `if (graph == null) graph = ${createOrPlus(parent && 'getParent()', 'getModules().toArray()')};`,
        'return graph;',
        '}',
      ],
    );
    const host = code.object(code.fresh('Host'), `extends ${base}`, (members) => {
      if (parent) members.add('@Override protected ObjectGraph getParent() {', ...members.returning(parent), '}');
      members.add(`@Override protected ${listType} getModules() {`);
      members.add(...members.returning(converted(modules, listType)), '}');
    });
    return `${code.local(base, 'host', host)}.getGraph()`;
  },

  'interface-hook'({ code, parent, modules, suffix }) {
    const blueprint = code.declare(`interface Blueprint${suffix}`, ['Object[] modules();']);
    const name = (parent ? 'enter' : 'launch') + suffix;
    code.sources.addHelper('Graphs', [
      `public static ObjectGraph ${name}(${parent ? 'ObjectGraph parent, ' : ''}${blueprint} blueprint) {`,
      `return ${createOrPlus(parent && 'parent', 'blueprint.modules()')};`,
      '}',
    ]);
    const body = code.returning(converted(modules, arrayType));
    const variable = code.local(blueprint, 'blueprint', code.callback(blueprint, 'Object[] modules()', '', body));
    return `Graphs.${name}(${parent ? `${parent(code)}, ` : ''}${variable})`;
  },

  'function-reference'({ code, parent, modules }) {
    const reference = parent ? `${parent(code)}::plus` : 'ObjectGraph::create';
    const maker = code.local('Function<Object[], ObjectGraph>', 'maker', reference);
    return `${maker}.apply(${converted(modules, arrayType)(code)})`;
  },

  'optional-map'({ code, parent, modules }) {
    const from = parent?.(code);
    const array = code.local(arrayType, 'modules', converted(modules, arrayType)(code));
    const it = code.fresh('it');
    return `Optional.of(${from ?? array}).map(${it} -> ${from ? createOrPlus(it, array) : createOrPlus(from, it)}).get()`;
  },
};

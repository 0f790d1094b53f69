// How the argument of `inject` or `get` reaches the call.
import type { Lines } from '../java/sources.js';
import { anonymous, nameFor, type Code } from './code.js';

/** The superclass of all that a travelling program injects. */
export const baseScreen = 'BaseScreen';

export type Operation = 'inject' | 'get';

export interface Delivery {
  readonly code: Code;
  readonly type: string;
  readonly value: string;
  /** The type that the arguments of all such calls have. */
  readonly wide: string;
  /** Gives the value and the other arguments that the graph takes, for a form that handles several at once. */
  readonly all: () => string[];
  readonly suffix: string;
  /** Writes the rest of the way, and the call. */
  readonly use: (code: Code, type: string, value: string) => void;
}

/** A variable that the caller declares, and the statements that use it. */
function receiving({ code, use }: Delivery, type: string) {
  const variable = code.variable(type, nameFor(type));
  return [variable, code.nested((body) => use(body, type, variable))] as const;
}

const listOf = ({ wide, all }: Delivery) => `Arrays.<${wide}>asList(${all().join(', ')})`;

/** Declares a static method with one more parameter than its body needs, and calls it. */
function through({ code }: Delivery, typeParameters: string, argument: string, write: (body: Code) => string) {
  let parameter = '';
  const { lines, parameters, args } = code.moved((body) => (parameter = write(body)));
  const name = code.fresh('handle');
  const head = `public static ${typeParameters}void ${name}(${[...parameters, parameter].join(', ')}) {`;
  code.sources.addHelper('Steps', [head, ...lines, '}']);
  code.add(`Steps.${name}(${[...args, argument].join(', ')});`);
}

export const deliveries: Record<string, (delivery: Delivery) => void> = {
  'wide-parameter': (delivery) =>
    through(delivery, '', delivery.value, (code) => {
      const [variable, body] = receiving({ ...delivery, code }, delivery.wide);
      code.add(...body);
      return `final ${delivery.wide} ${variable}`;
    }),

  'varargs-loop': (delivery) =>
    through(delivery, '', delivery.all().join(', '), (code) => {
      const [[variable, body], all] = [receiving({ ...delivery, code }, delivery.wide), code.fresh('all')];
      code.add(`for (final ${delivery.wide} ${variable} : ${all}) {`, ...body, '}');
      return `${delivery.wide}... ${all}`;
    }),

  'generic-loop': (delivery) =>
    through(delivery, '<T> ', listOf(delivery), (code) => {
      const [[variable, body], all] = [receiving({ ...delivery, code }, delivery.wide), code.fresh('all')];
      const element = delivery.wide === 'Object' ? 'T' : 'Class<? extends T>';
      code.add(`for (final ${element} ${variable} : ${all}) {`, ...body, '}');
      return `Iterable<? extends ${element}> ${all}`;
    }),

  'list-loop'(delivery) {
    const [list, [variable, body]] = [listOf(delivery), receiving(delivery, delivery.wide)];
    delivery.code.add(`for (final ${delivery.wide} ${variable} : ${list}) {`, ...body, '}');
  },

  'index-loop'({ code, wide, all, use }) {
    const array = code.local(`${wide}[]`, 'all', `{${all().join(', ')}}`);
    const i = code.variable('int', 'i', true);
    const body = code.nested((inner) => use(inner, wide, `${array}[${i}]`));
    code.add(`for (int ${i} = 0; ${i} < ${array}.length; ${i}++) {`, ...body, '}');
  },

  'iterator-loop'(delivery) {
    const { code, wide, use } = delivery;
    const iterator = code.local(`Iterator<${wide}>`, 'iterator', `${listOf(delivery)}.iterator()`);
    const body = code.nested((inner) => use(inner, wide, inner.local(wide, 'next', `${iterator}.next()`)));
    code.add(`while (${iterator}.hasNext()) {`, ...body, '}');
  },

  'for-each'(delivery) {
    const [list, [variable, body]] = [listOf(delivery), receiving(delivery, delivery.wide)];
    delivery.code.add(`${list}.forEach(${variable} -> {`, ...body, '});');
  },

  queue({ code, wide, all, use }) {
    const queue = code.constant(`Queue<${wide}>`, code.fresh('WAITING'), 'new ArrayDeque<>()');
    code.add(...all().map((value) => `${queue}.add(${value});`));
    const drain = code.method('void', 'drain', (method) => {
      const next = method.changing(wide);
      method.add(
        `while ((${next} = ${queue}.poll()) != null) {`,
        ...method.nested((body) => use(body, wide, next)),
        '}',
      );
    });
    code.add(`${drain};`);
  },

  'if-present'(delivery) {
    const { code, type, value } = delivery;
    const [variable, body] = receiving(delivery, type);
    code.add(`Optional.<${type}>of(${value}).ifPresent(${variable} -> {`, ...body, '});');
  },

  observers(delivery) {
    const { code, wide, all, suffix } = delivery;
    const observer = code.declare(`interface Observer${suffix}<T>`, ['void onEvent(T event);']);
    const bus = code.declare(
      `class Bus${suffix}<T>`,
      [`private final List<${observer}<T>> observers = new ArrayList<>();`],
      [`public void register(${observer}<T> observer) {`, 'observers.add(observer);', '}'],
      ['public void post(T event) {', `for (${observer}<T> observer : observers) observer.onEvent(event);`, '}'],
    );
    const events = code.local(`${bus}<${wide}>`, 'bus', `new ${bus}<>()`);
    const [variable, body] = receiving(delivery, wide);
    const callback = code.callback(`${observer}<${wide}>`, `void onEvent(final ${wide} ${variable})`, variable, body);
    code.add(`${events}.register(${callback.join('\n')});`, ...all().map((value) => `${events}.post(${value});`));
  },
};

const asScreen = ({ type, value }: Pick<Delivery, 'type' | 'value'>) =>
  type === 'Object' ? `((${baseScreen}) ${value})` : value;

function addToScreens({ sources }: Code, member: Lines) {
  sources.add({ name: baseScreen, head: '' }, member);
}

/** These need an object, so they are not for `get`. */
export const screenDeliveries: typeof deliveries = {
  'base-class-this'(delivery) {
    const { code, use } = delivery;
    const { lines, parameters, args } = code.moved((body) => use(body, baseScreen, 'this'));
    const name = code.fresh('onCreate');
    addToScreens(code, [`public void ${name}(${parameters.join(', ')}) {`, ...lines, '}']);
    code.add(`${asScreen(delivery)}.${name}(${args.join(', ')});`);
  },

  visitor(delivery) {
    const { code, suffix } = delivery;
    const visitor = code.declare(`interface Visitor${suffix}`, [`void visit(${baseScreen} screen);`]);
    addToScreens(code, [`public void accept(${visitor} visitor) {`, 'visitor.visit(this);', '}']);
    const [variable, body] = receiving(delivery, baseScreen);
    const made = anonymous(visitor, `void visit(final ${baseScreen} ${variable})`, body);
    code.add(`${asScreen(delivery)}.accept(${made.join('\n')});`);
  },

  instanceof({ code, value, use }) {
    const target = code.local('Object', 'target', value);
    const body = code.nested((inner) => use(inner, baseScreen, `((${baseScreen}) ${target})`));
    code.add(`if (${target} instanceof ${baseScreen}) {`, ...body, '}');
  },
};

/** Gives the expression that makes the call. */
export type Invoke = (graph: string, argument: string) => string;

interface Wrapping {
  readonly code: Code;
  readonly operation: Operation;
  readonly inner: Invoke;
  /** The same for all wrappers that are shared and have the same inner levels. */
  readonly id: string;
}

/** A method that does the operation on `graph`. */
function method({ operation, inner }: Wrapping, graph: string, first = '', isGeneric = false) {
  if (operation === 'get')
    return { head: `<T> T get(${first}Class<T> type)`, body: [`return ${inner(graph, 'type')};`] };
  const call = `${inner(graph, 'target')};`;
  return isGeneric
    ? { head: `<T> T inject(${first}T target)`, body: [call, 'return target;'] }
    : { head: `void inject(${first}Object target)`, body: [call] };
}

function staticWrapper(wrapping: Wrapping, isGeneric: boolean): Invoke {
  const { head, body } = method(wrapping, 'graph', 'ObjectGraph graph, ', isGeneric);
  const name = wrapping.code.declare(`class Injection${wrapping.id}`, [`public static ${head} {`, ...body, '}']);
  return (graph, argument) => `${name}.${wrapping.operation}(${graph}, ${argument})`;
}

function holding({ code, id, operation }: Wrapping, supertypes: string, member: Lines): Invoke {
  const name = `GraphInjector${id}`;
  const constructor = [`public ${name}(ObjectGraph graph) {`, 'this.graph = graph;', '}'];
  code.declare(`class ${name}${supertypes}`, ['private final ObjectGraph graph;'], constructor, member);
  return (graph, argument) => `new ${name}(${graph}).${operation}(${argument})`;
}

export const wrappers: Record<string, (wrapping: Wrapping) => Invoke> = {
  'static-wrapper': (wrapping) => staticWrapper(wrapping, false),

  'generic-wrapper': (wrapping) => staticWrapper(wrapping, true),

  'wrapper-object'(wrapping) {
    const { head, body } = method(wrapping, 'graph');
    return holding(wrapping, '', [`public ${head} {`, ...body, '}']);
  },

  'wrapper-interface'(wrapping) {
    const { code, id, operation } = wrapping;
    const { head, body } = method(wrapping, 'graph', '', true);
    const name = code.declare(`interface Injector${id}`, [`${head};`]);
    const made = anonymous(name, head, body).join('\n');
    code.sources.addHelper('Injectors', [
      `public static ${name} of${id}(final ObjectGraph graph) {`,
      `return ${made};`,
      '}',
    ]);
    return (graph, argument) => `Injectors.of${id}(${graph}).${operation}(${argument})`;
  },

  'wrapper-default-method'(wrapping) {
    const { head, body } = method(wrapping, 'graph()');
    const members = [['ObjectGraph graph();'], [`default ${head} {`, ...body, '}']];
    const name = wrapping.code.declare(`interface HasGraph${wrapping.id}`, ...members);
    return holding(wrapping, ` implements ${name}`, ['@Override public ObjectGraph graph() {', 'return graph;', '}']);
  },
};

interface Ending {
  readonly code: Code;
  readonly operation: Operation;
  readonly graph: string;
  readonly type: string;
  readonly value: string;
}

/** Calls that go to the graph itself, in place of the wrappers. */
export const endings: Record<string, (ending: Ending) => string> = {
  'call-by-reference': ({ code, operation, graph, value }) =>
    operation === 'get'
      ? `${code.local('Function<Class<?>, Object>', 'lookUp', `${graph}::get`)}.apply(${value})`
      : `${code.local('Consumer<Object>', 'injection', `${graph}::inject`)}.accept(${value})`,

  'stream-to-reference': ({ operation, graph, type, value }) =>
    `Stream.<${type}>of(${value}).${operation === 'get' ? `map(${graph}::get).findFirst().get()` : `forEach(${graph}::inject)`}`,

  'attach-to-graph'(ending) {
    const { code, operation, graph, value } = ending;
    if (operation === 'get') return `${graph}.get(${value}.asSubclass(${baseScreen}.class))`;
    addToScreens(code, ['public void attach(ObjectGraph graph) {', 'graph.inject(this);', '}']);
    return `${asScreen(ending)}.attach(${graph})`;
  },
};

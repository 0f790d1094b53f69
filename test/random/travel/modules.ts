// How a list of modules is built and handed on.
import type { Lines } from '../java/sources.js';
import type { Code, Make } from './code.js';

export const [listType, arrayType] = ['List<Object>', 'Object[]'];

/** Expressions for the modules of one graph. There is at least one that it always has. */
export interface Modules {
  readonly always: readonly string[];
  readonly optional?: { readonly module: string; readonly flag: string };
}

export interface Typed {
  readonly type: string;
  readonly make: Make;
}

export function converted({ type, make }: Typed, wanted: string): Make {
  if (type === wanted) return make;
  return (code) => (wanted === arrayType ? `${make(code)}.toArray()` : `Arrays.asList(${make(code)})`);
}

/** One expression with the optional module and one without. */
export function either({ always, optional }: Modules, wrap: (args: string) => string) {
  const plain = wrap(always.join(', '));
  return optional ? `(${optional.flag} ? ${wrap([...always, optional.module].join(', '))} : ${plain})` : plain;
}

function each({ always, optional }: Modules, statement: (module: string) => string): Lines {
  return [...always.map(statement), ...(optional ? [`if (${optional.flag}) ${statement(optional.module)}`] : [])];
}

const split = ({ always, optional }: Modules) => [always[0]!, { always: always.slice(1), optional }] as const;
const asList = (args: string) => `Arrays.<Object>asList(${args})`;
export const asArray = (args: string) => `(new Object[] {${args}})`;

function filled(code: Code, fill: (list: string) => Lines, start = '') {
  const list = code.local(listType, 'modules', `new ArrayList<>(${start})`);
  code.add(...fill(list));
  return list;
}

const adding = (modules: Modules) => (list: string) => each(modules, (module) => `${list}.add(${module});`);

type Build = (code: Code, modules: Modules, suffix: string) => string;

const lists: Record<string, Build> = {
  'as-list': (_, modules) => either(modules, asList),

  add: (code, modules) => filled(code, adding(modules)),

  'add-in-front': (code, modules) => filled(code, (list) => each(modules, (module) => `${list}.add(0, ${module});`)),

  'add-through-alias': (code, modules) => filled(code, (list) => adding(modules)(code.local(listType, 'same', list))),

  'add-through-getter'(code, modules, suffix) {
    const name = code.declare(
      `class Options${suffix}`,
      [`private final ${listType} modules = new ArrayList<>();`],
      [`public ${listType} getModules() {`, 'return modules;', '}'],
    );
    const list = `${code.local(name, 'options', `new ${name}()`)}.getModules()`;
    code.add(...adding(modules)(list));
    return list;
  },

  'add-through-map'(code, modules) {
    const [map, key] = [code.local(`Map<String, ${listType}>`, 'byScope', 'new HashMap<>()'), code.key()];
    return filled(code, (list) => [`${map}.put(${key}, ${list});`, ...adding(modules)(`${map}.get(${key})`)]);
  },

  'add-to-static-list'(code, modules) {
    const list = code.constant(listType, code.fresh('REGISTERED'), 'new ArrayList<>()');
    code.add(`${list}.clear();`, ...adding(modules)(list));
    return list;
  },

  'add-unless-null'(code, { always, optional }) {
    const extra = code.local('Object', 'extra', optional ? `${optional.flag} ? ${optional.module} : null` : 'null');
    return filled(code, (list) => [`if (${extra} != null) ${list}.add(${extra});`], asList(always.join(', ')));
  },

  'add-then-remove'(code, { always, optional }) {
    if (!optional) return filled(code, adding({ always }));
    const extra = code.local('Object', 'extra', optional.module);
    const removal = (list: string) => [`if (!${optional.flag}) ${list}.remove(${extra});`];
    return filled(code, removal, asList([...always, extra].join(', ')));
  },

  'collections-add-all': (code, { always, optional }) =>
    filled(code, (list) => [
      `Collections.addAll(${list}, ${always.join(', ')});`,
      ...adding({ always: [], optional })(list),
    ]),

  'double-brace': (code, modules) =>
    code.local(listType, 'modules', [
      'new ArrayList<Object>() {{',
      ...each(modules, (module) => `add(${module});`),
      '}}',
    ]),

  'out-parameter': (code, modules) =>
    filled(code, (list) => [`${code.method('void', 'addModules', (body) => body.add(...adding(modules)(list)))};`]),

  'out-parameter-hook'(code, modules, suffix) {
    const base = code.declare(
      `abstract class Configuration${suffix}`,
      [`protected void addModules(${listType} modules) {}`],
      [
        `public ${listType} modules() {`,
        `${listType} all = new ArrayList<>();`,
        'addModules(all);',
        'return all;',
        '}',
      ],
    );
    const made = code.object(code.fresh('Configured'), `extends ${base}`, (members) => {
      members.add(`@Override protected void addModules(${listType} modules) {`, 'super.addModules(modules);');
      members.add(...adding(modules)('modules'), '}');
    });
    return `${made}.modules()`;
  },

  'hook-with-super'(code, modules) {
    const [first, rest] = split(modules);
    const head = `public ${listType} modules() {`;
    const base = code.declare(`class ${code.fresh('Defaults')}`, [head, `return ${asList(first)};`, '}']);
    const made = code.object(code.fresh('Flavour'), `extends ${base}`, (members) =>
      members.add(
        `@Override ${head}`,
        ...members.returning((body) => filled(body, adding(rest), 'super.modules()')),
        '}',
      ),
    );
    return `${code.local(base, 'flavour', made)}.modules()`;
  },

  builder(code, modules, suffix) {
    const name = `ModuleList${suffix}`;
    code.declare(
      `class ${name}`,
      [`private final ${listType} modules = new ArrayList<>();`],
      [`public ${name} with(Object module) {`, 'modules.add(module);', 'return this;', '}'],
      [`public ${listType} build() {`, 'return Collections.unmodifiableList(modules);', '}'],
    );
    const chain = `new ${name}()${modules.always.map((module) => `.with(${module})`).join('')}`;
    if (!modules.optional) return `${chain}.build()`;
    const builder = code.local(name, 'builder', chain);
    code.add(...each({ ...modules, always: [] }, (module) => `${builder}.with(${module});`));
    return `${builder}.build()`;
  },

  'list-concatenation'(code, modules) {
    const [first, rest] = split(modules);
    const start = `Collections.<Object>singletonList(${first})`;
    return filled(code, (list) => [`${list}.addAll(${either(rest, asList)});`], start);
  },

  'stream-concatenation'(_, modules) {
    const [first, rest] = split(modules);
    const streamOf = (args: string) => `Stream.<Object>of(${args})`;
    return `Stream.concat(${streamOf(first)}, ${either(rest, streamOf)}).collect(Collectors.toList())`;
  },

  'linked-set'(code, modules) {
    const set = code.local('Set<Object>', 'unique', 'new LinkedHashSet<>()');
    code.add(...adding(modules)(set));
    return `new ArrayList<Object>(${set})`;
  },

  'map-values'(code, modules) {
    const map = code.local('Map<String, Object>', 'byName', 'new LinkedHashMap<>()');
    code.add(...each(modules, (module) => `${map}.put(${code.key()}, ${module});`));
    return `new ArrayList<Object>(${map}.values())`;
  },

  plugins(code, modules, suffix) {
    const plugin = code.declare(`interface Plugin${suffix}`, ['Object module();']);
    const plugins = code.local(`List<${plugin}>`, 'plugins', 'new ArrayList<>()');
    const pluginOf = (module: string) => code.callback(plugin, 'Object module()', '', [`return ${module};`]).join('\n');
    code.add(...each(modules, (module) => `${plugins}.add(${pluginOf(module)});`));
    const one = code.fresh('plugin');
    return filled(code, (list) => [`for (${plugin} ${one} : ${plugins}) ${list}.add(${one}.module());`]);
  },
};

const arrays: Record<string, Build> = {
  array: (code, modules) => code.local(arrayType, 'modules', either(modules, asArray)),

  'array-by-index'(code, modules) {
    const { always, optional } = modules;
    const size = optional ? `${optional.flag} ? ${always.length + 1} : ${always.length}` : always.length;
    const array = code.local(arrayType, 'modules', `new Object[${size}]`);
    let index = 0;
    code.add(...each(modules, (module) => `${array}[${index++}] = ${module};`));
    return array;
  },

  'array-append'(code, modules, suffix) {
    const [first, rest] = split(modules);
    code.sources.addHelper('Lists', [
      `public static Object[] append${suffix}(Object[] modules, Object module) {`,
      'Object[] all = Arrays.copyOf(modules, modules.length + 1);',
      'all[modules.length] = module;',
      'return all;',
      '}',
    ]);
    const array = code.changing(arrayType, `{${first}}`);
    code.add(...each(rest, (module) => `${array} = Lists.append${suffix}(${array}, ${module});`));
    return array;
  },

  'array-concatenation'(code, modules, suffix) {
    const [first, rest] = split(modules);
    code.sources.addHelper('Lists', [
      `public static Object[] concat${suffix}(Object[] first, Object[] second) {`,
      'Object[] all = new Object[first.length + second.length];',
      'System.arraycopy(first, 0, all, 0, first.length);',
      'System.arraycopy(second, 0, all, first.length, second.length);',
      'return all;',
      '}',
    ]);
    return `Lists.concat${suffix}(${asArray(first)}, ${either(rest, asArray)})`;
  },

  varargs(code, modules, suffix) {
    code.sources.addHelper('Lists', [
      `public static Object[] of${suffix}(Object... modules) {`,
      'return modules;',
      '}',
    ]);
    return either(modules, (args) => `Lists.of${suffix}(${args})`);
  },
};

type Relay = (code: Code, modules: string, suffix: string) => string;

const listRelays: Record<string, Relay> = {
  'copy-constructor': (_, list) => `new ArrayList<Object>(${list})`,
  unmodifiable: (_, list) => `Collections.unmodifiableList(${list})`,
  'add-all': (code, list) => filled(code, (copy) => [`${copy}.addAll(${list});`]),
  'for-each-add': (code, list) => filled(code, (copy) => [`${list}.forEach(${copy}::add);`]),
  'stream-filter': (_, list) => `${list}.stream().filter(Objects::nonNull).collect(Collectors.toList())`,

  'copy-in-loop'(code, list) {
    const module = code.fresh('module');
    return filled(code, (copy) => [`for (Object ${module} : ${list}) {`, `${copy}.add(${module});`, '}']);
  },

  'generic-copy'(code, list, suffix) {
    code.sources.addHelper('Lists', [
      `public static <T> List<T> copy${suffix}(Iterable<? extends T> items) {`,
      'List<T> copy = new LinkedList<>();',
      'for (Iterator<? extends T> i = items.iterator(); i.hasNext(); ) copy.add(i.next());',
      'return copy;',
      '}',
    ]);
    return `Lists.<Object>copy${suffix}(${list})`;
  },

  'check-and-log'(code, list) {
    const modules = code.local(listType, 'modules', list);
    code.add(`if (${modules}.isEmpty()) throw new IllegalStateException("no modules in " + ${modules});`);
    code.add(`System.out.println(${modules}.size() + " modules");`);
    return modules;
  },
};

const arrayRelays: Record<string, Relay> = {
  clone: (_, array) => `${array}.clone()`,
  'stream-to-array': (_, array) => `Arrays.stream(${array}).toArray()`,

  'copy-of'(code, array) {
    const modules = code.local(arrayType, 'modules', array);
    return `Arrays.copyOf(${modules}, ${modules}.length)`;
  },

  'to-sized-array'(code, array) {
    const list = filled(code, (copy) => [`Collections.addAll(${copy}, ${array});`]);
    return `${list}.toArray(new Object[${list}.size()])`;
  },
};

function ofType<T>(type: string, forms: Record<string, T>) {
  return Object.fromEntries(Object.entries(forms).map(([name, write]) => [name, { type, write }]));
}

export const builds = { ...ofType(listType, lists), ...ofType(arrayType, arrays) };
export const relays = { ...ofType(listType, listRelays), ...ofType(arrayType, arrayRelays) };

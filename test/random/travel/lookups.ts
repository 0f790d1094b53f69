// How a value is cached and looked up. Most forms make it in their own midst, and only when it is asked for.
import { anonymous, nameFor, no, typedSuffix, type Code, type Form, type Site } from './code.js';
import { withValue } from './keeping.js';

function cacheOf(site: Site, name = 'cache', kind = 'HashMap') {
  return site.code.constant(`Map<String, ${site.type}>`, name + typedSuffix(site), `new ${kind}<>()`);
}

/** The project's own `Supplier`. */
function factoryOf({ code, suffix }: Site) {
  return code.declare(`interface Factory${suffix}<T>`, ['T create();']);
}

function factoryFor(site: Site) {
  const { code, type, make } = site;
  const factory = `${factoryOf(site)}<${type}>`;
  return code.local(factory, 'factory', code.callback(factory, `${type} create()`, '', code.returning(make)));
}

/** Each gives an expression that makes the value once, however often it is evaluated. */
export const caches: Record<string, Form> = {
  'get-or-create': (site) =>
    site.code.method(site.type, 'obtain', (code) => {
      const [cache, key] = [cacheOf(site), code.key()];
      const found = code.changing(site.type, `${cache}.get(${key})`);
      code.add(`if (${found} == null) {`, ...code.assigning(found, site.make), `${cache}.put(${key}, ${found});`, '}');
      code.add(`return ${found};`);
    }),

  'return-if-cached': (site) =>
    site.code.method(site.type, 'obtain', (code) => {
      const [cache, key] = [cacheOf(site), code.key()];
      const found = code.local(site.type, 'cached', `${cache}.get(${key})`);
      code.add(`if (null != ${found}) return ${found};`);
      const made = code.local(site.type, 'made', site.make(code));
      code.add(`${cache}.put(${key}, ${made});`, `return ${made};`);
    }),

  'contains-key'(site) {
    const { code, make } = site;
    const [cache, key] = [cacheOf(site), code.key()];
    const fill = code.nested((body) => body.add(`${cache}.put(${key}, ${make(body)});`));
    code.add(`if (!${cache}.containsKey(${key})) {`, ...fill, '}');
    return `${cache}.get(${key})`;
  },

  'compute-if-absent'(site) {
    const { code, type, make, suffix } = site;
    // A hash map does not let one computation start another.
    const cache = cacheOf(site, 'computed', suffix ? 'ConcurrentHashMap' : 'ConcurrentSkipListMap');
    const head = `${cache}.computeIfAbsent(${code.key()}, ${code.fresh('name')} -> {`;
    return code.local(type, nameFor(type), [head, ...code.returning(make), '})']);
  },

  'put-if-absent'(site) {
    const { code, type, make } = site;
    const cache = code.constant(
      `ConcurrentMap<String, ${type}>`,
      `all${typedSuffix(site)}`,
      'new ConcurrentHashMap<>()',
    );
    const made = code.local(type, 'made', make(code));
    const earlier = code.local(type, 'earlier', `${cache}.putIfAbsent(${code.key()}, ${made})`);
    return code.local(type, nameFor(type), `${earlier} == null ? ${made} : ${earlier}`);
  },

  'null-check-on-slot'({ code, type, make }) {
    const slots = code.constant(`${type}[]`, code.fresh('SLOTS'), `new ${type}[1]`);
    code.add(`if (${slots}[0] == null) {`, ...code.assigning(`${slots}[0]`, make), '}');
    return `${slots}[0]`;
  },

  'null-check-on-thread-local'({ code, type, make }) {
    const local = code.constant(`ThreadLocal<${type}>`, code.fresh('PER_THREAD'), 'new ThreadLocal<>()');
    code.add(`if (${local}.get() == null) {`, ...code.nested((body) => body.add(`${local}.set(${make(body)});`)), '}');
    return `${local}.get()`;
  },

  'thread-local-initial-value'({ code, type, make }) {
    const holder = `ThreadLocal<${type}>`;
    return `${code.local(holder, 'perThread', anonymous(holder, `${type} initialValue()`, code.returning(make)))}.get()`;
  },

  'static-lazy-getter': ({ code, type, make }) =>
    code.method(type, 'get', (body) => {
      const field = body.staticField(type);
      body.add(`if (${field} == null) {`, ...body.assigning(field, make), '}', `return ${field};`);
    }),

  'lazy-getter'({ code, type, make }) {
    const [name, field] = [code.fresh('Controller'), code.fresh('cached')];
    const controller = code.object(name, '', (members) => {
      members.add(`private ${type} ${field};`, `public ${type} get() {`, `if (${field} == null) {`);
      members.add(...members.assigning(field, make), '}', `return ${field};`, '}');
    });
    return `${code.local(name, 'controller', controller)}.get()`;
  },

  'initialised-flag'({ code, type, make }) {
    const [field, flag] = [code.staticField(type), code.fresh('ready')];
    code.sources.addHelper('Globals', [`public static boolean ${flag};`]);
    code.add(`if (!Globals.${flag}) {`, ...code.assigning(field, make), `Globals.${flag} = true;`, '}');
    return field;
  },

  'double-checked-locking': ({ code, type, make }) =>
    code.method(type, 'instance', (body) => {
      const field = body.staticField(type, 'volatile ');
      const result = body.changing(type, field);
      body.add(`if (${result} == null) {`, 'synchronized (Globals.class) {', `${result} = ${field};`);
      body.add(`if (${result} == null) {`, ...body.assigning(`${field} = ${result}`, make), '}', '}', '}');
      body.add(`return ${result};`);
    }),

  'generic-memo'(site) {
    const { code, type, suffix } = site;
    const [name, factory] = [`Memo${suffix}`, factoryOf(site)];
    code.declare(
      `class ${name}<T>`,
      [`private final ${factory}<T> factory;`, 'private T value;'],
      [`public ${name}(${factory}<T> factory) {`, 'this.factory = factory;', '}'],
      ['public synchronized T get() {', 'return value != null ? value : (value = factory.create());', '}'],
    );
    return `${code.local(`${name}<${type}>`, 'memo', `new ${name}<>(${factoryFor(site)})`)}.get()`;
  },

  'generic-cache'(site) {
    const { code, type, suffix } = site;
    const name = code.declare(
      `class Cache${suffix}<K, V>`,
      ['private final Map<K, V> values = new HashMap<>();'],
      [
        `public V get(K key, ${factoryOf(site)}<V> factory) {`,
        'V value = values.get(key);',
        'if (value == null) values.put(key, value = factory.create());',
        'return value;',
        '}',
      ],
    );
    const cache = code.constant(`${name}<String, ${type}>`, `loaded${typedSuffix(site)}`, `new ${name}<>()`);
    return `${cache}.get(${code.key()}, ${factoryFor(site)})`;
  },

  'nested-holder-class'({ code, type, make }) {
    const name = code.fresh('Instances');
    code.initialised(name, (members) => {
      members.add('private static class Holder {', `static final ${type} INSTANCE = build();`, '}');
      members.add(`private static ${type} build() {`, ...members.returning(make), '}');
      members.add(`public static ${type} get() {`, 'return Holder.INSTANCE;', '}');
    });
    return `${name}.get()`;
  },

  'static-block'({ code, type, make }) {
    const name = code.fresh('Startup');
    code.initialised(name, (members) =>
      members.add(`public static final ${type} VALUE;`, 'static {', ...members.assigning('VALUE', make), '}'),
    );
    return `${name}.VALUE`;
  },
};

function withoutChecked(code: Code, type: string, value: string) {
  const result = code.changing(type);
  code.add('try {', `${result} = ${value};`, '} catch (Exception e) {', 'throw new IllegalStateException(e);', '}');
  return result;
}

function callableFor({ code, type, make }: Site) {
  const callable = `Callable<${type}>`;
  return code.local(callable, 'task', code.callback(callable, `${type} call()`, '', code.returning(make)));
}

export const lookups: Record<string, Form> = {
  method: ({ code, type, make }) => code.method(type, 'build', (body) => body.add(...body.returning(make))),

  supplier: ({ code, type, make }) =>
    `${code.local(`Supplier<${type}>`, 'supplier', code.callback('', '', '', code.returning(make)))}.get()`,

  'own-factory': (site) => `${factoryFor(site)}.create()`,

  'anonymous-factory'(site) {
    const { code, type, make } = site;
    const factory = `${factoryOf(site)}<${type}>`;
    return `${code.local(factory, 'factory', anonymous(factory, `${type} create()`, code.returning(make)))}.create()`;
  },

  'factory-class'(site) {
    const { code, type, make } = site;
    const factory = `${factoryOf(site)}<${type}>`;
    const made = code.object(code.fresh('Maker'), `implements ${factory}`, (members) =>
      members.add(`@Override public ${type} create() {`, ...members.returning(make), '}'),
    );
    return `${code.local(factory, 'factory', made)}.create()`;
  },

  'method-reference'({ code, type, make }) {
    const made = code.object(code.fresh('Loader'), '', (members) =>
      members.add(`public ${type} load() {`, ...members.returning(make), '}'),
    );
    return `${code.local(`Supplier<${type}>`, 'supplier', `${made}::load`)}.get()`;
  },

  callable: (site) => withoutChecked(site.code, site.type, `${callableFor(site)}.call()`),

  future(site) {
    const { code, type } = site;
    const future = code.local(`FutureTask<${type}>`, 'future', `new FutureTask<>(${callableFor(site)})`);
    code.add(`${future}.run();`);
    return withoutChecked(code, type, `${future}.get()`);
  },

  'or-else-get': ({ code, type, make }) =>
    code.local(type, nameFor(type), [
      `Optional.ofNullable(${code.staticField(type)}).orElseGet(() -> {`,
      ...code.returning(make),
      '})',
    ]),

  'result-callback'({ code, type, make, suffix }) {
    const listener = `${code.declare(`interface Listener${suffix}<T>`, ['void onReady(T value);'])}<${type}>`;
    const [field, value] = [code.staticField(type), code.fresh('ready')];
    const callback = code.callback(listener, `void onReady(${type} ${value})`, value, [`${field} = ${value};`]);
    const variable = code.local(listener, 'listener', callback);
    code.add(`${code.method('void', 'load', (body) => body.add(`${variable}.onReady(${make(body)});`))};`);
    return field;
  },

  'default-method'({ code, type, make, suffix }) {
    const has = code.declare(
      `interface Has${typedSuffix({ type, suffix })}`,
      [`${type} find();`],
      [`default ${type} require() {`, 'return Objects.requireNonNull(find());', '}'],
    );
    const made = code.object(code.fresh('Feature'), `implements ${has}`, (members) =>
      members.add(`@Override public ${type} find() {`, ...members.returning(make), '}'),
    );
    return `${code.local(has, 'feature', made)}.require()`;
  },

  'instanceof-owner'({ code, type, make, suffix }) {
    const has = code.declare(`interface Offers${typedSuffix({ type, suffix })}`, [`${type} offer();`]);
    const made = code.object(code.fresh('Page'), `implements ${has}`, (members) =>
      members.add(`@Override public ${type} offer() {`, ...members.returning(make), '}'),
    );
    const owner = code.local('Object', 'owner', made);
    return `(${owner} instanceof ${has} ? ((${has}) ${owner}).offer() : null)`;
  },

  'instance-initialiser'({ code, type, make }) {
    const name = code.fresh('Setup');
    const field = code.fresh('made');
    const { lines, parameters, args } = code.moved((body) => body.add(...body.assigning(field, make)));
    const head = args.length > 0 ? `public ${name}(${parameters.join(', ')}) {` : '{';
    code.declare(`class ${name}`, [`public final ${type} ${field};`], [head, ...lines, '}']);
    return `new ${name}(${args.join(', ')}).${field}`;
  },

  'generic-check': withValue(({ code, value, suffix }) => {
    code.sources.addHelper('Checks', [
      `public static <T> T notNull${suffix}(T value) {`,
      'if (value == null) throw new NullPointerException();',
      'return value;',
      '}',
    ]);
    return `Checks.notNull${suffix}(${value})`;
  }),

  'require-non-null': withValue(({ value }) => `Objects.requireNonNull(${value}, "missing")`),

  'override-or-default': withValue(({ code, type, value }) => {
    const override = code.staticField(type);
    code.add(`if (${no}) ${override} = null;`);
    return `(${override} != null ? ${override} : ${value})`;
  }),

  'get-or-default': withValue(
    ({ code, type, value }) =>
      `${code.local(`Map<String, ${type}>`, 'overrides', 'new HashMap<>()')}.getOrDefault(${code.key()}, ${value})`,
  ),

  'stream-find-first': withValue(
    ({ type, value }) => `Stream.<${type}>of(null, ${value}).filter(Objects::nonNull).findFirst().get()`,
  ),

  'queue-poll': withValue(({ code, type, value }) => {
    const queue = code.local(`Queue<${type}>`, 'pending', 'new LinkedList<>()');
    code.add(`${queue}.offer(${value});`);
    return code.local(type, nameFor(type), `${queue}.poll()`);
  }),

  'map-remove': withValue((site) => {
    const { code, type, value } = site;
    const [retained, key] = [cacheOf(site, 'retained'), code.key()];
    code.add(`${retained}.put(${key}, ${value});`);
    return code.local(type, nameFor(type), `${retained}.remove(${key})`);
  }),
};

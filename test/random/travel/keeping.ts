// Where a value is kept. Each form stores it, and returns an expression that can read it any number of times.
// Only holders with keys, and the classes of holders, are shared. One field for a parent and its child would amount
// to `graph = graph.plus(...)`.
import { anonymous, nameFor, typedSuffix, type Form, type Site } from './code.js';

/** For a form that needs the value before it writes anything itself. */
export const withValue =
  (form: (site: Site & { readonly value: string }) => string): Form =>
  (site) =>
    form({ ...site, value: site.make(site.code) });

const forms = {
  local: ({ code, type, value }) => code.local(type, nameFor(type), value),

  'second-declarator'({ code, type, value }) {
    const [first, second] = [code.variable(type, 'previous'), code.variable(type, nameFor(type))];
    code.add(`final ${type} ${first} = null, ${second} = ${value};`);
    return second;
  },

  'chained-declarators'({ code, type, value }) {
    const [first, second] = [code.variable(type, nameFor(type)), code.variable(type, 'current')];
    code.add(`final ${type} ${first} = ${value}, ${second} = ${first};`);
    return second;
  },

  'chained-assignment'({ code, type, value }) {
    const [variable, field] = [code.changing(type), code.staticField(type)];
    code.add(`${variable} = ${field} = ${value};`);
    return field;
  },

  'object-local': ({ code, type, value }) => `((${type}) ${code.local('Object', 'untyped', value)})`,

  'static-field'({ code, type, value }) {
    const field = code.staticField(type);
    code.add(`${field} = ${value};`);
    return field;
  },

  'field-declarators'({ code, type, value }) {
    const [first, second] = [code.fresh('previous'), code.fresh('current')];
    code.sources.addHelper('Globals', [`public static ${type} ${first}, ${second};`]);
    code.add(`Globals.${first} = Globals.${second};`, `Globals.${second} = ${value};`);
    return `Globals.${second}`;
  },

  'instance-field'({ code, type, value, suffix }) {
    const name = code.declare(`class State${typedSuffix({ type, suffix })}`, [`public ${type} value;`]);
    const state = code.local(name, 'state', `new ${name}()`);
    code.add(`${state}.value = ${value};`);
    return `${state}.value`;
  },

  'setter-and-getter'({ code, type, value, suffix }) {
    const name = code.declare(
      `class Session${typedSuffix({ type, suffix })}`,
      [`private ${type} value;`],
      [`public void setValue(${type} value) {`, 'this.value = value;', '}'],
      [`public ${type} getValue() {`, 'return value;', '}'],
      ['public void close() {', 'value = null;', '}'],
    );
    const session = code.local(name, 'session', `new ${name}()`);
    code.add(`${session}.setValue(${value});`);
    return `${session}.getValue()`;
  },

  'singleton-instance'({ code, type, value }) {
    const name = code.fresh('Application');
    code.declare(
      `class ${name}`,
      [`private static ${name} instance;`, `private ${type} value;`],
      [`public void onCreate(${type} value) {`, 'instance = this;', 'this.value = value;', '}'],
      [`public static ${name} get() {`, 'return instance;', '}'],
      [`public ${type} value() {`, 'return value;', '}'],
    );
    code.add(`new ${name}().onCreate(${value});`);
    return `${name}.get().value()`;
  },

  'enum-singleton'({ code, type, value }) {
    const name = code.declare(
      `enum ${code.fresh('Shared')}`,
      ['INSTANCE;'],
      [`private ${type} value;`],
      [`public void init(${type} value) {`, 'this.value = value;', '}'],
      [`public ${type} value() {`, 'return value;', '}'],
    );
    code.add(`${name}.INSTANCE.init(${value});`);
    return `${name}.INSTANCE.value()`;
  },

  'array-literal': ({ code, type, value }) => `${code.local(`${type}[]`, 'slots', `{${value}}`)}[0]`,

  'array-slot'({ code, type, value }) {
    const slots = code.constant(`${type}[]`, code.fresh('SLOTS'), `new ${type}[2]`);
    code.add(`${slots}[1] = ${value};`);
    return `${slots}[1]`;
  },

  list({ code, type, value }) {
    const list = code.local(`List<${type}>`, 'all', 'new ArrayList<>()');
    code.add(`${list}.add(${value});`);
    return `${list}.get(${list}.size() - 1)`;
  },

  'set-iterator': ({ code, type, value }) =>
    `${code.local(`Set<${type}>`, 'all', `Collections.<${type}>singleton(${value})`)}.iterator().next()`,

  deque({ code, type, value }) {
    const stack = code.constant(`Deque<${type}>`, code.fresh('STACK'), 'new ArrayDeque<>()');
    code.add(`${stack}.push(${value});`);
    return `${stack}.peek()`;
  },

  map({ code, type, value, suffix }) {
    const map = code.constant(`Map<String, ${type}>`, `byName${typedSuffix({ type, suffix })}`, 'new HashMap<>()');
    const key = code.key();
    code.add(`${map}.put(${key}, ${value});`);
    return `${map}.get(${key})`;
  },

  'map-entry'({ code, type, value }) {
    const map = code.local(`Map<String, ${type}>`, 'byName', 'new LinkedHashMap<>()');
    code.add(`${map}.put(${code.key()}, ${value});`);
    return `${map}.entrySet().iterator().next().getValue()`;
  },

  'map-of-lists'({ code, type, value }) {
    const [map, key] = [code.local(`Map<String, List<${type}>>`, 'groups', 'new HashMap<>()'), code.key()];
    code.add(`${map}.put(${key}, new ArrayList<${type}>());`, `${map}.get(${key}).add(${value});`);
    return `${map}.get(${key}).get(0)`;
  },

  optional: ({ code, type, value }) =>
    `${code.local(`Optional<${type}>`, 'maybe', `Optional.ofNullable(${value})`)}.orElseThrow(IllegalStateException::new)`,

  'optional-field'({ code, type, value }) {
    const name = code.fresh('maybe');
    code.sources.addHelper('Globals', [`public static Optional<${type}> ${name} = Optional.empty();`]);
    code.add(`Globals.${name} = Optional.of(${value});`);
    return `Globals.${name}.get()`;
  },

  'atomic-reference'({ code, type, value }) {
    const reference = code.constant(`AtomicReference<${type}>`, code.fresh('CURRENT'), 'new AtomicReference<>()');
    code.add(`${reference}.compareAndSet(null, ${value});`);
    return `${reference}.get()`;
  },

  'thread-local'({ code, type, value }) {
    const local = code.constant(`ThreadLocal<${type}>`, code.fresh('PER_THREAD'), 'new ThreadLocal<>()');
    code.add(`${local}.set(${value});`);
    return `${local}.get()`;
  },

  'weak-reference'({ code, type, value }) {
    // Without an owner, the output would depend on the garbage collector.
    const owner = code.staticField(type);
    code.add(`${owner} = ${value};`);
    return `${code.local(`WeakReference<${type}>`, 'weak', `new WeakReference<>(${owner})`)}.get()`;
  },

  'generic-holder'({ code, type, value, suffix }) {
    const name = code.declare(
      `class Box${suffix}<T>`,
      ['private T value;'],
      ['public void set(T value) {', 'this.value = value;', '}'],
      ['public T get() {', 'return value;', '}'],
    );
    const box = code.local(`${name}<${type}>`, 'box', `new ${name}<>()`);
    code.add(`${box}.set(${value});`);
    return `${box}.get()`;
  },

  'generic-pair'({ code, type, value, suffix }) {
    const name = `Pair${suffix}`;
    code.declare(
      `class ${name}<A, B>`,
      ['public final A first;', 'public final B second;'],
      [`private ${name}(A first, B second) {`, 'this.first = first;', 'this.second = second;', '}'],
      [`public static <A, B> ${name}<A, B> of(A first, B second) {`, `return new ${name}<>(first, second);`, '}'],
    );
    const pair = `${name}.<String, ${type}>of(${code.key()}, ${value})`;
    return `${code.local(`${name}<String, ${type}>`, 'pair', pair)}.second`;
  },

  'generic-base-class'({ code, type, value, suffix }) {
    const base = code.declare(`abstract class Owner${suffix}<T>`, ['protected T owned;']);
    const name = code.fresh('Keeper');
    code.declare(
      `class ${name} extends ${base}<${type}>`,
      [`public ${name}(${type} value) {`, 'owned = value;', '}'],
      [`public ${type} owned() {`, 'return this.owned;', '}'],
    );
    return `${code.local(name, 'keeper', `new ${name}(${value})`)}.owned()`;
  },

  attributes({ code, type, value, suffix }) {
    const name = code.declare(
      `class Attributes${suffix}`,
      ['private final Map<String, Object> values = new HashMap<>();'],
      ['public void setAttribute(String name, Object value) {', 'values.put(name, value);', '}'],
      ['public Object getAttribute(String name) {', 'return values.get(name);', '}'],
    );
    const [context, key] = [code.constant(name, `context${suffix}`, `new ${name}()`), code.key()];
    code.add(`${context}.setAttribute(${key}, ${value});`);
    return `((${type}) ${context}.getAttribute(${key}))`;
  },

  'object-tag'({ code, type, value, suffix }) {
    const name = code.declare(
      `class Widget${suffix}`,
      ['private Object tag;'],
      ['public void setTag(Object tag) {', 'this.tag = tag;', '}'],
      ['public Object getTag() {', 'return tag;', '}'],
    );
    const widget = code.local(name, 'widget', `new ${name}()`);
    code.add(`${widget}.setTag(${value});`);
    return `((${type}) ${widget}.getTag())`;
  },

  'inner-class'({ code, type, value, suffix }) {
    const name = `Outer${typedSuffix({ type, suffix })}`;
    code.declare(
      `class ${name}`,
      [`private final ${type} value;`],
      [`public ${name}(${type} value) {`, 'this.value = value;', '}'],
      ['public class Inner {', `public ${type} value() {`, `return ${name}.this.value;`, '}', '}'],
    );
    return `${code.local(`${name}.Inner`, 'inner', `new ${name}(${value}).new Inner()`)}.value()`;
  },

  'anonymous-class-field'({ code, type, value, suffix }) {
    const name = code.declare(`abstract class Access${typedSuffix({ type, suffix })}`, [
      `public abstract ${type} value();`,
    ]);
    const [head, ...rest] = anonymous(name, `${type} value()`, ['return kept;']);
    const field = `private final ${type} kept = ${code.portable(type, value)};`;
    return `${code.local(name, 'access', [head!, field, ...rest])}.value()`;
  },

  'service-by-name'({ code, type, value, suffix }) {
    const name = code.declare(
      `class Services${suffix}`,
      ['private static final Map<String, Object> ALL = new HashMap<>();'],
      ['public static void put(String name, Object service) {', 'ALL.put(name, service);', '}'],
      ['@SuppressWarnings("unchecked")', 'public static <T> T find(String name) {', 'return (T) ALL.get(name);', '}'],
    );
    const key = code.key();
    code.add(`${name}.put(${key}, ${value});`);
    return code.method(type, 'service', (body) => body.add(`return ${name}.find(${key});`));
  },

  'service-by-class'({ code, type, value, suffix }) {
    const name = code.declare(
      `class Locator${suffix}`,
      ['private final Map<Class<?>, Object> all = new HashMap<>();'],
      ['public <T> void register(Class<T> type, T service) {', 'all.put(type, service);', '}'],
      ['public <T> T find(Class<T> type) {', 'return type.cast(all.get(type));', '}'],
    );
    const locator = code.local(name, 'locator', `new ${name}()`);
    code.add(`${locator}.register(String.class, "name");`, `${locator}.register(${type}.class, ${value});`);
    return `${locator}.find(${type}.class)`;
  },

  'service-through-wrappers'({ code, type, value, suffix }) {
    const base = code.declare(`abstract class Environment${suffix}`, ['public abstract Object service(String name);']);
    const wrapper = (name: string, result: string, ...more: (readonly [string, string])[]) => {
      const fields = [[base, 'base'], ...more];
      const declared = fields.map((field) => field.join(' '));
      return code.declare(
        `class ${name} extends ${base}`,
        declared.map((field) => `private final ${field};`),
        [`public ${name}(${declared.join(', ')}) {`, ...fields.map(([, field]) => `this.${field} = ${field};`), '}'],
        ['@Override public Object service(String name) {', `return ${result};`, '}'],
      );
    };
    const themed = wrapper(`Themed${suffix}`, 'base == null ? null : base.service(name)');
    const offered = '"injector".equals(name) ? value : base.service(name)';
    const offering = wrapper(`Offering${typedSuffix({ type, suffix })}`, offered, [type, 'value']);
    const environment = code.local(
      base,
      'environment',
      `new ${themed}(new ${offering}(new ${themed}(null), ${value}))`,
    );
    return `((${type}) ${environment}.service("injector"))`;
  },

  'parent-chain'({ code, type, value, suffix }) {
    const name = `Node${typedSuffix({ type, suffix })}`;
    code.declare(
      `class ${name}`,
      [`private final ${name} parent;`, `private final ${type} value;`],
      [`public ${name}(${name} parent, ${type} value) {`, 'this.parent = parent;', 'this.value = value;', '}'],
      [
        `public ${type} nearest() {`,
        `for (${name} node = this; node != null; node = node.parent) {`,
        'if (node.value != null) return node.value;',
        '}',
        'throw new IllegalStateException("detached");',
        '}',
      ],
    );
    return `${code.local(name, 'node', `new ${name}(new ${name}(null, ${value}), null)`)}.nearest()`;
  },
} satisfies Record<string, Parameters<typeof withValue>[0]>;

export const keeping = Object.fromEntries(Object.entries(forms).map(([name, form]) => [name, withValue(form)]));

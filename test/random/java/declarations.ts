// Writes the classes and the modules.
import { lineageOf, type Class, type Dependency, type Key } from '../classes.js';
import { present } from '../recipe.js';
import { tagElements } from '../rich.js';
import type { Module, Provider } from '../wiring.js';
import type { Lines, Sources } from './sources.js';

export function declareQualifier(sources: Sources, key: Key) {
  const name = `Kind${key.index}`;
  const annotations = ['@Qualifier', '@Retention(RetentionPolicy.RUNTIME)'];
  if (key.nullable?.providers || key.nullable?.requests) sources.add({ name: 'Nullable', head: '@interface Nullable' });
  if (key.tag) sources.add({ name: 'Tag', head: '@interface Tag', annotations }, tagElements);
  else if (key.qualifier === 'custom') sources.add({ name, head: `@interface ${name}`, annotations });
}

export function declareClass(sources: Sources, type: Class) {
  const { name, kind, parameters, fields } = type;
  if (kind === 'interface') return sources.add({ ...type, head: `interface ${name}` });
  const interfaces = type.interfaces.map(({ name }) => name).join(', ');
  const { generic, superclass, extendsRaw } = type;
  const args = superclass?.generic && !extendsRaw ? `<${superclass.generic.args}>` : '';
  // A raw superclass erases the method that is overridden below.
  const list = lineageOf(type).some((each) => each.extendsRaw) ? 'List' : 'List<Object>';
  const head = `${kind} ${name}${generic ? `<${generic.parameters}>` : ''} extends ${superclass?.name ?? 'Thing'}${args}${interfaces && ` implements ${interfaces}`}`;
  const prefix = name.toLowerCase() + 'Field';
  const constructor = parameters ? `@Inject ${name}(${declared(parameters, 'p').join(', ')})` : `public ${name}()`;
  sources.add(
    { ...type, head, annotations: type.singleton ? ['@Singleton'] : [] },
    declared(fields, prefix).map((field) => `@Inject ${field};`),
    kind === 'class' ? [`${constructor} {`, `super(${[`"${name}"`, ...named(parameters, 'p')].join(', ')});`, '}'] : [],
    [`public ${name}(String label, Object... parts) {`, 'super(label, parts);', '}'],
    fields.length === 0
      ? []
      : [
          `@Override protected void addFields(${list} parts) {`,
          'super.addFields(parts);',
          ...named(fields, prefix).map((field) => `parts.add(${field});`),
          '}',
        ],
  );
}

export function staticsClassOf(module: Module) {
  return module.name.replace('Module', 'Statics');
}

export function declareModule(sources: Sources, module: Module) {
  const { name, statics } = module;
  const literals = (types: readonly { name: string }[]) => {
    const text = types.map((type) => `${type.name}.class`).join(', ');
    return types.length > 1 ? `{${text}}` : text;
  };
  const attributes = Object.entries({
    injects: literals([...module.injects]),
    staticInjections: statics.length > 0 && `${staticsClassOf(module)}.class`,
    includes: literals(module.includes),
    addsTo: literals(present([module.addsTo])),
    overrides: module.overrides,
  }).flatMap(([attribute, value]) => (value ? [`${attribute} = ${value}`] : []));
  const annotations = [`@Module(${[...attributes, 'complete = false', 'library = true'].join(', ')})`];
  const signatures = new Set<string>();
  sources.add(
    { ...module, head: `class ${name}`, annotations },
    ...stateMembers(module),
    ...module.providers.map((provider, index) => providerMethod(module, provider, index, signatures)),
  );
  if (statics.length === 0) return;
  sources.add(
    { ...module, name: staticsClassOf(module), head: `class ${staticsClassOf(module)}` },
    declared(statics, 'field').map((field) => `@Inject static ${field};`),
    ['public static Thing snapshot() {', `return new Thing("statics", ${named(statics, 'field').join(', ')});`, '}'],
  );
}

/** The state is an object, so the output shows which instance of the module made a thing. */
function stateMembers({ name, state }: Module): Lines[] {
  if (!state) return [];
  return [
    ['private final Thing state;'],
    state === 'optional-argument' ? [`public ${name}() {`, 'this("default");', '}'] : [],
    [`public ${name}(String tag) {`, 'state = new Thing(tag);', '}'],
  ];
}

function providerMethod(module: Module, provider: Provider, index: number, signatures: Set<string>): Lines {
  const { key, parameters, form } = provider;
  const erased = parameters
    .map(({ key, wrapper }) => wrapper ?? (key.shape === 'object' ? key.type!.name : key.shape))
    .join();
  const isOverload = provider.overloaded && !signatures.has(erased) && signatures.add(erased);
  const name = isOverload
    ? 'provide'
    : `provide${key.type?.name ?? 'Number'}${'abcdefghijklmnop'[index]!.toUpperCase()}`;
  const label = `${module.name}.${index}`;
  const parts = [...(module.state && provider.usesState ? ['state'] : []), ...named(parameters, 'p')];
  const make = (suffix = '') => `new ${key.concrete?.name}(${[`"${label}${suffix}"`, ...parts].join(', ')})`;
  const method = (annotation: string, type: string, result: string) => [
    `${annotation} ${provider.singleton ? '@Singleton ' : ''}${key.tag?.provided ?? qualifierOf(key)}${key.nullable?.providers ? '@Nullable ' : ''}${type} ${name}(${declared(parameters, 'p').join(', ')}) {`,
    `return ${result};`,
    '}',
  ];

  if (key.shape === 'number') return method('@Provides', form ? 'Integer' : 'int', `"${label}".hashCode()`);
  if (key.shape === 'set') {
    if (form !== 'values' && form !== 'empty')
      return method('@Provides(type = Provides.Type.SET)', key.type!.name, make());
    const values = `new Hash${typeOf(key)}(Arrays.asList(${make('a')}, ${make('b')}))`;
    return method(
      '@Provides(type = Provides.Type.SET_VALUES)',
      typeOf(key),
      form === 'empty' ? 'Collections.emptySet()' : values,
    );
  }
  if (form === 'alias' && key.alias) return method('@Provides', typeOf(key), 'p0');
  if (form === 'null') return method('@Provides', typeOf(key), 'null');
  return method('@Provides', typeOf(key), form === 'maybe-null' ? `Trace.isOff() ? ${make()} : null` : make());
}

function qualifierOf({ qualifier, index }: Key) {
  if (!qualifier) return '';
  return qualifier === 'custom' ? `@Kind${index} ` : `@Named("key${index}") `;
}

function typeOf({ shape, type }: Key) {
  return { number: 'Integer', set: `Set<${type?.name}>`, object: `${type?.name}` }[shape];
}

function declared(dependencies: readonly Dependency[], prefix: string) {
  return dependencies.map(({ key, wrapper }, index) => {
    const bare = key.shape === 'number' && index % 2 === 0 ? 'int' : typeOf(key);
    const mark = key.nullable?.requests && !wrapper ? '@Nullable ' : '';
    return `${key.tag?.requested ?? qualifierOf(key)}${mark}${wrapper ? `${wrapper}<${typeOf(key)}>` : bare} ${prefix}${index}`;
  });
}

function named(dependencies: readonly Dependency[] | undefined, prefix: string) {
  return (dependencies ?? []).map((_, index) => prefix + index);
}

import type { TextEdit } from '../../engine/common/change.js';
import type { FactoryModule, GraphDeclaration, HelperDeclaration } from '../../engine/plan/index.js';
import type { TypeDeclaration } from '../../engine/read/index.js';
import { className, tab } from '../../engine/render/index.js';
import { branchLines } from './builder-text.js';
import { comments } from './generated-comments.js';
import { ifLines, type BraceStyle } from './if-statements.js';
import { override, simpleName, typeText } from './java-type-text.js';
import { addMember, block, insert, javadoc, paragraphs } from './text-edits.js';

const [object, classType] = [className('java.lang.Object'), className('java.lang.Class')];

export function listLines(
  { type, factory, createsModules }: HelperDeclaration & { kind: 'moduleList' },
  style: BraceStyle,
): string[] {
  const name = simpleName(type);
  const [map, linked, set, arrays] = ['Map', 'LinkedHashMap', 'HashSet', 'Arrays'].map((each) =>
    className(`java.util.${each}`),
  );
  const exception = className('java.lang.IllegalArgumentException');
  const asking = factory && [
    ...javadoc(comments.listAsk),
    ...block(`public ${typeText(factory.result)} askForComponent(${object} parent)`, [
      ...(createsModules ? creationLines(typeText(factory.type)) : []),
      ...block(
        `for (${object} module : instances.values())`,
        block(`if (module instanceof ${typeText(factory.type)})`, [
          `${typeText(factory.result)} component = ((${typeText(factory.type)}) module).createComponent(parent, this);`,
          ...ifLines(style, 'component != null', 'return component;'),
        ]),
      ),
      'throw noComponent();',
    ]),
  ];
  const members = [
    [`private final ${map}<${classType}<?>, ${object}> instances = new ${linked}<${classType}<?>, ${object}>();`],
    block(
      `public ${name}(${object}... modules)`,
      block(`for (${object} module : modules)`, [
        `boolean isClass = module instanceof ${classType};`,
        `instances.put(isClass ? (${classType}<?>) module : module.getClass(), isClass ? null : module);`,
      ]),
    ),
    [
      ...javadoc(comments.listMatches),
      ...block(`public boolean matches(${classType}<?>... modules)`, [
        `return instances.keySet().equals(new ${set}<${classType}<?>>(${arrays}.asList(modules)));`,
      ]),
    ],
    [
      ...javadoc(comments.listGet),
      ...block(`public <T> T get(${classType}<T> module)`, ['return module.cast(instances.get(module));']),
    ],
    asking ?? [],
    block(`public ${exception} noComponent()`, [
      `return new ${exception}("No component has the modules " + instances.keySet());`,
    ]),
  ];
  return [...javadoc(comments.moduleList), ...block(`public final class ${name}`, paragraphs(members))];
}

/** Only an instance can be asked, so one is made of a module that was given as a class. Dagger 1 did the same. */
function creationLines(factory: string): string[] {
  const entry = `${className('java.util.Map.Entry')}<${classType}<?>, ${object}>`;
  const rethrown = (exception: string): string[] => [
    `} catch (${className(`java.lang.${exception}`)} e) {`,
    `${tab}throw new ${className('java.lang.IllegalStateException')}(e);`,
  ];
  const creation = [
    'try {',
    `${tab}entry.setValue(entry.getKey().newInstance());`,
    ...rethrown('InstantiationException'),
    ...rethrown('IllegalAccessException'),
    '}',
  ];
  return block(
    `for (${entry} entry : instances.entrySet())`,
    block(`if (entry.getValue() == null && ${factory}.class.isAssignableFrom(entry.getKey()))`, creation),
  );
}

/** A lambda would look for its parent anew on each call, where `graph::plus` did so once. */
export function boundParentLines({ type, members }: GraphDeclaration, style: BraceStyle): string[] {
  const chooser = members.find((member) => member.kind === 'chooser' && member.isReferenced);
  if (chooser?.kind !== 'chooser') return [];
  const parent = typeText(chooser.result);
  const body = [
    [`private final ${parent} parent;`],
    block(`public BoundParent(${parent} parent)`, [
      ...ifLines(style, 'parent == null', `throw new ${className('java.lang.NullPointerException')}("parent");`),
      'this.parent = parent;',
    ]),
    block(`public ${parent} plus(${object}... modules)`, [`return ${simpleName(type)}.plus(parent, modules);`]),
  ];
  return [...javadoc(comments.boundParent), ...block('public static final class BoundParent', paragraphs(body))];
}

export function factoryLines({ type, list, result }: HelperDeclaration & { kind: 'factory' }): string[] {
  const method = [
    ...javadoc(comments.factoryMethod),
    `${typeText(result)} createComponent(${object} parent, ${typeText(list)} given);`,
  ];
  return [...javadoc(comments.factory), ...block(`public interface ${simpleName(type)}`, method)];
}

export function implement(module: TypeDeclaration, factories: readonly FactoryModule[]): TextEdit[] {
  const last = module.supertypes
    .filter(({ start }) => module.file.source.text.slice(module.nameRange.end, start).includes('implements'))
    .at(-1);
  const header = module.file.source.text.slice(module.nameRange.end, module.bodyRange.start);
  const interfaces = factories.map(({ factory }) => typeText(factory)).join(', ');
  const methods = factories.map(({ result, list, branches }) => [
    override,
    ...block(`public ${typeText(result)} createComponent(${object} parent, ${typeText(list)} given)`, [
      ...branches.flatMap((branch) => branchLines(branch)),
      'return null;',
    ]),
  ]);
  const at =
    last?.end ??
    module.supertypes.at(-1)?.end ??
    module.nameRange.end + (header.includes('>') ? header.lastIndexOf('>') + 1 : 0);
  return [
    insert(module.file, at, `${last ? ',' : ' implements'} ${interfaces}`),
    addMember(module, paragraphs(methods)),
  ];
}

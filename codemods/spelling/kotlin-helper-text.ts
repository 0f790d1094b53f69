import type { TextEdit } from '../../engine/common/change.js';
import type { FactoryModule, HelperDeclaration } from '../../engine/plan/index.js';
import type { TypeDeclaration } from '../../engine/read/index.js';
import { branchLines } from './builder-text.js';
import { comments } from './generated-comments.js';
import { simpleName } from './java-type-text.js';
import { kotlinType } from './kotlin-type-text.js';
import { addMember, block, insert, javadoc, paragraphs, textAt } from './text-edits.js';

export function kotlinListLines({
  type,
  factory,
  createsModules,
}: HelperDeclaration & { kind: 'moduleList' }): string[] {
  const creation =
    factory &&
    block(
      'for (entry in instances.entries)',
      block(`if (entry.value == null && ${kotlinType(factory.type)}::class.java.isAssignableFrom(entry.key))`, [
        'entry.setValue(entry.key.newInstance())',
      ]),
    );
  const asking = factory && [
    ...javadoc(comments.listAsk),
    ...block(`fun askForComponent(parent: Any?): ${kotlinType(factory.result)}`, [
      ...(createsModules && creation ? creation : []),
      ...block('for (module in instances.values)', [
        `return (module as? ${kotlinType(factory.type)})?.createComponent(parent, this) ?: continue`,
      ]),
      'throw noComponent()',
    ]),
  ];
  const members = [
    ['private val instances = LinkedHashMap<Class<*>, Any?>()'],
    block(
      'init',
      block('for (module in modules)', [
        'if (module is Class<*>) instances.put(module, null) else instances.put(module!!.javaClass, module)',
      ]),
    ),
    [
      ...javadoc(comments.listMatches),
      'fun matches(vararg modules: Class<*>): Boolean = instances.keys == modules.toSet()',
    ],
    [...javadoc(comments.listGet), 'fun <T> get(module: Class<T>): T? = module.cast(instances[module])'],
    asking ?? [],
    ['fun noComponent() = IllegalArgumentException("No component has the modules " + instances.keys)'],
  ];
  return [
    ...javadoc(comments.moduleList),
    ...block(`class ${simpleName(type)}(vararg modules: Any?)`, paragraphs(members)),
  ];
}

export function kotlinFactoryLines({ type, list, result }: HelperDeclaration & { kind: 'factory' }): string[] {
  const method = [
    ...javadoc(comments.factoryMethod),
    `fun createComponent(parent: Any?, given: ${kotlinType(list)}): ${kotlinType(result)}?`,
  ];
  return [...javadoc(comments.factory), ...block(`interface ${simpleName(type)}`, method)];
}

export function implementInKotlin(module: TypeDeclaration, factories: readonly FactoryModule[]): TextEdit[] {
  const { file, nameRange, bodyRange } = module;
  const headerEnd = nameRange.end + textAt(file, { start: nameRange.end, end: bodyRange.start }).trimEnd().length;
  const interfaces = factories.map(({ factory }) => kotlinType(factory)).join(', ');
  const methods = factories.map(({ result, list, branches }) =>
    block(`override fun createComponent(parent: Any?, given: ${kotlinType(list)}): ${kotlinType(result)}?`, [
      ...branches.flatMap((branch) => branchLines(branch, 'kotlin')),
      'return null',
    ]),
  );
  return [
    insert(file, headerEnd, `${module.supertypes.length > 0 ? ',' : ' :'} ${interfaces}`),
    addMember(module, paragraphs(methods)),
  ];
}

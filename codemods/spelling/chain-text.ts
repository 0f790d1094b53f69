// The class that holds a chained component's ancestors, and the modules that take bindings from them.
import { boxed, isPrimitiveName, namedType, type Key, type Type } from '../../engine/infer/index.js';
import {
  firstFree,
  type GraphDeclaration,
  type LookupModule,
  type LookupProvider,
  type Plan,
} from '../../engine/plan/index.js';
import type { Dialect } from '../../engine/read/index.js';
import { className, tab, widthOf } from '../../engine/render/index.js';
import { ifLines, type BraceStyle } from './if-statements.js';
import { annotationText, classLiteral, qualifierText, simpleName, typeText } from './java-type-text.js';
import { javaClass, kotlinParameterType, kotlinQualifier, kotlinType } from './kotlin-type-text.js';
import { block, javadoc, lineWidth, paragraphs } from './text-edits.js';

const docs = {
  ancestors: 'The components above one that can have many different parents.',
  descendant: 'A component that has ancestors.',
  nearest: 'The closest ancestor of this type.',
  outermost: 'The one closest to the root, as the first graph to link a class keeps it.',
  Inherited: 'For components that take these from the nearest ancestor that has them.',
  Shared: 'For components that have these too. What an ancestor has comes first.',
};

type Style = BraceStyle & { readonly dialect: Dialect };

export function ancestorsLines(type: Type, style: Style): string[] {
  const name = simpleName(type);
  return [
    ...javadoc(docs.ancestors),
    ...(style.dialect === 'kotlin' ? kotlinAncestors(name) : javaAncestors(name, style)),
  ];
}

function javaAncestors(name: string, style: Style): string[] {
  const [object, classType] = [className('java.lang.Object'), className('java.lang.Class')];
  const search = (found: string): string[] =>
    block(
      `for (${name} each = this; each != null; each = each.further)`,
      ifLines(style, 'type.isInstance(each.parent)', `${found};`),
    );
  const members = [
    [...javadoc(docs.descendant), ...block('public interface Descendant', [`${name} ancestors();`])],
    [`private final ${object} parent;`, `private final ${name} further;`],
    block(`public ${name}(${object} parent)`, [
      ...ifLines(style, 'parent == null', `throw new ${className('java.lang.NullPointerException')}("parent");`),
      'this.parent = parent;',
      'this.further = parent instanceof Descendant ? ((Descendant) parent).ancestors() : null;',
    ]),
    [
      ...javadoc(docs.nearest),
      ...block(`public <T> T nearest(${classType}<T> type)`, [
        'T found = nearest(type, null);',
        ...ifLines(
          style,
          'found == null',
          `throw new ${className('java.lang.IllegalStateException')}("No ancestor is a " + type.getName());`,
        ),
        'return found;',
      ]),
    ],
    block(`public <T> T nearest(${classType}<T> type, T otherwise)`, [
      ...search('return type.cast(each.parent)'),
      'return otherwise;',
    ]),
    [
      ...javadoc(docs.outermost),
      ...block(`public <T> T outermost(${classType}<T> type, T otherwise)`, [
        'T found = otherwise;',
        ...search('found = type.cast(each.parent)'),
        'return found;',
      ]),
    ],
  ];
  return block(`public final class ${name}`, paragraphs(members));
}

function kotlinAncestors(name: string): string[] {
  const members = [
    [...javadoc(docs.descendant), ...block('interface Descendant', [`fun ancestors(): ${name}`])],
    ['private val parent: Any = parent!!', `private val further: ${name}? = (parent as? Descendant)?.ancestors()`],
    [
      'private fun <T> all(type: Class<T>): Sequence<T> =',
      `${tab}${tab}generateSequence(this) { it.further }.map { it.parent }.filterIsInstance(type)`,
    ],
    [
      ...javadoc(docs.nearest),
      'fun <T> nearest(type: Class<T>): T =',
      `${tab}${tab}all(type).firstOrNull() ?: throw IllegalStateException("No ancestor is a " + type.name)`,
    ],
    ['fun <T : R, R> nearest(type: Class<T>, otherwise: R): R = all(type).firstOrNull() ?: otherwise'],
    [
      ...javadoc(docs.outermost),
      'fun <T : R, R> outermost(type: Class<T>, otherwise: R): R = all(type).lastOrNull() ?: otherwise',
    ],
  ];
  return block(`class ${name}(parent: Any?)`, paragraphs(members));
}

export function lookupModuleLines(plan: Plan, owner: GraphDeclaration, module: LookupModule, style: Style): string[] {
  const providers = module.providers.map((provider) => providerLines(plan, owner.type, module, provider, style));
  // Kotlin has no static methods that every release of Dagger takes, so there Dagger makes an instance.
  const head = `${style.dialect === 'kotlin' ? '' : owner.isClass ? 'public abstract static ' : 'abstract '}class ${module.name}`;
  return [...javadoc(docs[module.name]), annotationText('dagger.Module'), ...block(head, paragraphs(providers))];
}

interface Parameter {
  readonly name: string;
  readonly key: Pick<Key, 'type' | 'qualifier'>;
}

const wrapperNames: Record<string, string> = { Provider: 'javax.inject.Provider', Lazy: 'dagger.Lazy' };

function wrapped(key: Parameter['key'], wrappers: readonly string[]): Parameter['key'] {
  return { ...key, type: wrappers.reduceRight((type, wrapper) => namedType(wrapper, type), boxed(key.type)) };
}

function providerLines(
  plan: Plan,
  holder: Type,
  { ancestors }: LookupModule,
  provider: LookupProvider,
  style: Style,
): string[] {
  const isKotlin = style.dialect === 'kotlin';
  const { parameters, body } = providerCode(plan, holder, provider, isKotlin);
  const asked = provider.from ? [{ name: 'ancestors', key: { type: ancestors, qualifier: undefined } }] : [];
  const declared = [...asked, ...parameters].map(({ name, key }) =>
    isKotlin
      ? `${kotlinQualifier(key)}${name}: ${kotlinParameterType(key.type, plan)}`
      : `${qualifierText(key)}${typeText(key.type, plan)} ${name}`,
  );
  const { key, name, nullable } = provider;
  const marks = [
    annotationText('dagger.Provides'),
    provider.kind === 'elements' && annotationText('dagger.multibindings.ElementsIntoSet'),
    provider.kind === 'class' && provider.isSingleton && annotationText('javax.inject.Singleton'),
    (isKotlin ? kotlinQualifier(key) : qualifierText(key)).trim(),
    nullable && !isKotlin && annotationText(nullable),
  ].filter(Boolean);
  const start = `${marks.join(' ')} ${isKotlin ? 'fun' : `static ${typeText(key.type, plan)}`} ${name}(`;
  const end = isKotlin ? `): ${kotlinType(key.type, plan)}${nullable ? '?' : ''}` : ')';
  const statements = [
    ...(provider.kind === 'inherited' ? [] : ancestorFirst(holder, provider, style)),
    ...(isKotlin ? body : body.map((line) => `${line};`)),
  ];
  const oneLine = start + declared.join(', ') + end;
  if (widthOf(oneLine) + 8 <= lineWidth || declared.length === 0) return block(oneLine, statements);
  const rest = declared.map((each, i) => `${tab}${tab}${each}${i < declared.length - 1 ? ',' : end}`);
  return [start, ...rest.slice(0, -1), ...block(rest.at(-1) as string, statements)];
}

function ancestorFirst(holder: Type, { from, provision }: LookupProvider, style: Style): string[] {
  if (!from) return [];
  const answer = `return ancestor.${provision}()`;
  if (style.dialect === 'kotlin')
    return [`val ancestor = ancestors.${from}(${javaClass(holder)}, null)`, `if (ancestor != null) ${answer}`];
  return [
    `${typeText(holder)} ancestor = ancestors.${from}(${classLiteral(holder)}, null);`,
    ...ifLines(style, 'ancestor != null', `${answer};`),
  ];
}

function providerCode(
  plan: Plan,
  holder: Type,
  provider: LookupProvider,
  isKotlin: boolean,
): { parameters: Parameter[]; body: string[] } {
  const literal = isKotlin ? javaClass(holder) : classLiteral(holder);
  const local = (type: Type, name: string): string => `${isKotlin ? 'val' : typeText(type)} ${name} =`;
  if (provider.kind === 'request') {
    const own = { name: 'own', key: wrapped(provider.own, ['javax.inject.Provider']) };
    return { parameters: [own], body: ['return own.get()'] };
  }
  if (provider.kind !== 'class') {
    const empty = `return ${isKotlin ? '' : `${className('java.util.Collections')}.`}emptySet()`;
    const inherited = `return ancestors.nearest(${literal}).${provider.provision}()`;
    return { parameters: [], body: provider.kind === 'elements' ? [empty] : [inherited] };
  }
  const taken = new Set(['ancestors', 'ancestor', 'members', 'built']);
  // What the class needs is not to be built where an ancestor's instance is used.
  const args = provider.parameters.map(({ name: wanted, key, wrappers, membersOnly }) => {
    const name = firstFree([wanted, `${wanted}Value`], (each) => taken.has(each));
    taken.add(name);
    const written = [
      ...wrappers.map((each) => wrapperNames[each] ?? each),
      ...(membersOnly ? ['dagger.MembersInjector'] : []),
    ];
    const cast = !isKotlin && isPrimitiveName(key.type.name) && key.type.dimensions === 0 ? `(${key.type.name}) ` : '';
    return written.length > 0
      ? { name, key: wrapped(key, written), value: name }
      : { name, key: wrapped(key, ['javax.inject.Provider']), value: `${cast}${name}.get()` };
  });
  const { type } = provider.key;
  const creation = `${isKotlin ? '' : 'new '}${typeText(type, plan)}(${args.map(({ value }) => value).join(', ')})`;
  if (!provider.hasMembers) return { parameters: args, body: [`return ${creation}`] };
  return {
    parameters: [
      ...args,
      { name: 'members', key: wrapped({ type, qualifier: undefined }, ['dagger.MembersInjector']) },
    ],
    body: [`${local(type, 'built')} ${creation}`, 'members.injectMembers(built)', 'return built'],
  };
}

import type { GraphDeclaration, Placed, Plan } from '../../engine/dagger2/plan.js';
import { className, tab, widthOf } from '../../engine/edit/placeholders.js';
import type { IdiomMember } from '../../engine/idioms/plan.js';
import { lineWidth } from '../java/builds.js';
import { block, javadoc } from '../java/text.js';
import { annotationText, qualifierText, typeText } from '../java/types.js';

type Of<Kind extends IdiomMember['kind']> = IdiomMember & { readonly kind: Kind };

export function idiomMemberLines(
  plan: Plan,
  { declaration: owner }: Placed<GraphDeclaration>,
  member: IdiomMember,
): string[] {
  return member.kind === 'factory' ? factoryLines(owner, member) : lookupLines(plan, owner, member);
}

function factoryLines({ role, type, isClass }: GraphDeclaration, { parameters }: Of<'factory'>): string[] {
  const list = parameters.map(
    ({ name, type: own, key }) =>
      `${key ? `${annotationText('dagger.BindsInstance')} ${qualifierText(key)}` : ''}${typeText(own)} ${name}`,
  );
  const head = `${typeText(type)} create(`;
  const line = `${head}${list.join(', ')});`;
  const method =
    widthOf(line) + 8 <= lineWidth
      ? [line]
      : [head, ...list.map((each, i) => `${tab}${tab}${each}${i < list.length - 1 ? ',' : ');'}`)];
  return [
    annotationText(role === 'subcomponent' ? 'dagger.Subcomponent.Factory' : 'dagger.Component.Factory'),
    ...block(`${isClass ? 'public ' : ''}interface Factory`, method),
  ];
}

function lookupLines(
  plan: Plan,
  { isClass }: GraphDeclaration,
  { map, base, others, overrides }: Of<'viewModelLookup'>,
): string[] {
  const body = [
    ...others.flatMap(({ type, provision }) =>
      block(`if (type == ${typeText(type, plan)}.class)`, [`return type.cast(${provision}());`]),
    ),
    `${className('javax.inject.Provider')}<${typeText(base)}> provider = ${map}().get(type);`,
    ...block('if (provider == null)', [
      `throw new ${className('java.lang.IllegalArgumentException')}("No inject registered for " + type.getName());`,
    ]),
    'return type.cast(provider.get());',
  ];
  return [
    ...(overrides ? ['@Override'] : javadoc('For a class that is only known at run time.')),
    ...block(`${isClass ? 'public' : 'default'} <T> T getByClass(${className('java.lang.Class')}<T> type)`, body),
  ];
}

import type { GraphDeclaration, IdiomMember, Placed, Plan } from '../../engine/plan/index.js';
import { className } from '../../engine/render/index.js';
import { factoryAnnotation, signatureLines } from './factory-text.js';
import { comments } from './generated-comments.js';
import { annotationText, override, qualifierText, typeText } from './java-type-text.js';
import { kotlinIdiomLines } from './kotlin-idiom-text.js';
import { block, javadoc } from './text-edits.js';
import { typeVariableBeside } from './type-variable.js';

type Of<Kind extends IdiomMember['kind']> = IdiomMember & { readonly kind: Kind };

export function idiomMemberLines(
  plan: Plan,
  { declaration, dialect }: Placed<GraphDeclaration>,
  member: IdiomMember,
): string[] {
  if (dialect === 'kotlin') return kotlinIdiomLines(plan, declaration, member);
  return member.kind === 'factory' ? factoryLines(declaration, member) : lookupLines(plan, declaration, member);
}

function factoryLines(owner: GraphDeclaration, { parameters }: Of<'factory'>): string[] {
  const list = parameters.map(
    ({ name, type, key }) =>
      `${key ? `${annotationText('dagger.BindsInstance')} ${qualifierText(key)}` : ''}${typeText(type)} ${name}`,
  );
  const method = signatureLines(`${typeText(owner.type)} create`, list, ';');
  return [factoryAnnotation(owner), ...block(`${owner.isClass ? 'public ' : ''}interface Factory`, method)];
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
  const variable = typeVariableBeside([...others, { type: base }]);
  const signature = `<${variable}> ${variable} getByClass(${className('java.lang.Class')}<${variable}> type)`;
  return [
    ...(overrides ? [override] : javadoc(comments.getByClass)),
    ...block(`${isClass ? 'public' : 'default'} ${signature}`, body),
  ];
}

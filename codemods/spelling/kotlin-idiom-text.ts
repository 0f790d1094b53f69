import type { GraphDeclaration, IdiomMember, Plan } from '../../engine/plan/index.js';
import { factoryAnnotation, signatureLines } from './factory-text.js';
import { comments } from './generated-comments.js';
import { annotationText } from './java-type-text.js';
import { javaClass, kotlinParameterType, kotlinQualifier, kotlinType } from './kotlin-type-text.js';
import { block, javadoc } from './text-edits.js';
import { typeVariableBeside } from './type-variable.js';

type Of<Kind extends IdiomMember['kind']> = IdiomMember & { readonly kind: Kind };

export function kotlinIdiomLines(plan: Plan, owner: GraphDeclaration, member: IdiomMember): string[] {
  return member.kind === 'factory' ? factoryLines(owner, member) : lookupLines(plan, member);
}

function factoryLines(owner: GraphDeclaration, { parameters }: Of<'factory'>): string[] {
  const list = parameters.map(
    ({ name, type, key }) =>
      `${key ? `${annotationText('dagger.BindsInstance')} ${kotlinQualifier(key)}` : ''}${name}: ${kotlinParameterType(type)}`,
  );
  return [
    factoryAnnotation(owner),
    ...block('interface Factory', signatureLines('fun create', list, `: ${kotlinType(owner.type)}`)),
  ];
}

function lookupLines(plan: Plan, { map, others, overrides }: Of<'viewModelLookup'>): string[] {
  const variable = typeVariableBeside(others);
  return [
    ...(overrides ? [] : javadoc(comments.getByClass)),
    ...block(`${overrides ? 'override ' : ''}fun <${variable}> getByClass(type: Class<${variable}>): ${variable}`, [
      ...others.map(({ type, provision }) => `if (type == ${javaClass(type, plan)}) return type.cast(${provision}())`),
      `val provider = requireNotNull(${map}()[type]) { "No inject registered for " + type.name }`,
      'return type.cast(provider.get())',
    ]),
  ];
}

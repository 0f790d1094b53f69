import { quote } from '../../engine/infer/index.js';
import type { Alias, DispatchTarget, GraphDeclaration, Member, Parameter, Plan } from '../../engine/plan/index.js';
import { tab } from '../../engine/render/index.js';
import { branchLines, returnLines } from './builder-text.js';
import { comments } from './generated-comments.js';
import { injectName, membersInjectorFor } from './inject-methods.js';
import { annotationText, simpleName } from './java-type-text.js';
import { javaClass, kotlinParameterType, kotlinQualifier, kotlinType } from './kotlin-type-text.js';
import { block, javadoc, paragraphs } from './text-edits.js';
import { typeVariableBeside } from './type-variable.js';

type Of<Kind extends Member['kind']> = Member & { readonly kind: Kind };

interface Function {
  readonly doc?: string;
  readonly annotations?: string;
  readonly isOperator?: boolean;
  readonly signature: string;
  readonly body: () => string[];
}

function refusal(message: string): string {
  return `throw IllegalArgumentException(${message})`;
}

function notRegistered(name: string): string {
  return refusal(`"No inject registered for " + ${name}`);
}

function parameterList(parameters: readonly Parameter[]): string {
  return parameters.map(({ name, type }) => `${name}: ${kotlinType(type)}`).join(', ');
}

export function kotlinMemberLines(plan: Plan, owner: GraphDeclaration, member: Member): string[] {
  if (member.kind === 'builder') return builderLines(member);
  if (member.kind === 'aliases') return aliasLines(plan, member);
  const { doc, annotations = '', isOperator, signature, body } = functionFor(plan, owner, member);
  const isAbstract = member.body === 'abstract';
  const modifiers = [
    isAbstract && owner.isClass && 'abstract',
    (member.body === 'unsupported' || (owner.isExtended && !isAbstract && !member.overrides)) && 'open',
    member.overrides && 'override',
    isOperator && 'operator',
  ].filter(Boolean);
  const head = annotations + [...modifiers, 'fun', signature].join(' ');
  return [
    ...(doc && !member.overrides ? javadoc(doc) : []),
    ...(owner.role === 'chooser' ? ['@JvmStatic'] : []),
    ...(isAbstract ? [head] : block(head, body())),
  ];
}

function functionFor(
  plan: Plan,
  owner: GraphDeclaration,
  member: Exclude<Member, Of<'builder' | 'aliases'>>,
): Function {
  switch (member.kind) {
    case 'provision': {
      const { key, name, nullable } = member;
      return {
        annotations: kotlinQualifier(key),
        signature: `${name}(): ${kotlinType(key.type, plan)}${nullable ? '?' : ''}`,
        body: () => [notRegistered(`${javaClass(key.type, plan)}.name`)],
      };
    }
    case 'inject': {
      const type = kotlinType(member.type);
      const injector = membersInjectorFor(owner, member.type);
      const written = injector
        ? [`${injector}().injectMembers(target)`, ...(member.returnsTarget ? ['return target'] : [])]
        : [`${member.returnsTarget ? 'return ' : ''}dependencies().${injectName(member.type)}(target)`];
      return {
        signature: `${injectName(member.type)}(target: ${type})${member.returnsTarget ? `: ${type}` : ''}`,
        body: () => (member.body === 'written' ? written : [notRegistered('target.javaClass.name')]),
      };
    }
    case 'plus': {
      const { build, parameters, name, result } = member;
      const refused = quote(
        `This component cannot be extended by ${parameters.map(({ type }) => simpleName(type)).join(', ') || 'these modules'}`,
        '"',
        'kotlin',
      );
      const body = (): string[] => (build ? returnLines(build, undefined, 2, 'kotlin') : [refusal(refused)]);
      return {
        isOperator: name === 'plus' && parameters.length === 1,
        signature: `${name}(${parameterList(parameters)}): ${kotlinType(result)}`,
        body,
      };
    }
    case 'chooser':
      return chooserFunction(owner, member);
    case 'dispatch':
      return member.verb === 'get' ? getByClass(plan, member) : injectByClass(member);
    case 'statics':
      return {
        signature: 'injectStatics()',
        body: () =>
          member.missing
            ? [`throw IllegalStateException(${quote(`No binding for ${member.missing}`, '"', 'kotlin')})`]
            : member.holders.map((holder) => `inject(${kotlinType(holder)}())`),
      };
  }
}

function chooserFunction(
  owner: GraphDeclaration,
  { takesParent, result, list, branches, asksModules }: Of<'chooser'>,
): Function {
  const isRoot = owner.role === 'chooser' && !takesParent;
  const parent = takesParent ? 'parent' : undefined;
  const body = (): string[] =>
    list
      ? [
          `val given = ${kotlinType(list)}(*modules)`,
          ...branches.flatMap((branch) => branchLines(branch, 'kotlin', parent)),
          asksModules
            ? `return given.askForComponent(${isRoot ? 'null' : (parent ?? 'this')})`
            : 'throw given.noComponent()',
        ]
      : [refusal(comments.noSelection(isRoot))];
  return {
    doc: comments.chooser(isRoot),
    signature: `${isRoot ? 'create' : takesParent ? 'plus' : 'plusModules'}(${parent ? `${parent}: ${kotlinType(result)}?, ` : ''}vararg modules: Any?): ${kotlinType(result)}`,
    body,
  };
}

/** What is called for the classes that a dispatch does not know itself. */
function nextInLine({ verb, part, fallback, parent, ancestor }: Of<'dispatch'>): string | undefined {
  const other = (fallback && 'super') ?? parent ?? (ancestor && `ancestors().nearest(${javaClass(ancestor)})`);
  return part?.next ?? (other && `${other}.${verb}ByClass`);
}

function receiverFor({ outermost }: DispatchTarget): string {
  return outermost ? `ancestors().outermost(${javaClass(outermost)}, this).` : '';
}

function injectByClass(dispatch: Of<'dispatch'>): Function {
  const { targets, returnsTarget, part } = dispatch;
  const next = nextInLine(dispatch);
  const cases = targets.map(
    (target) =>
      `${javaClass(target.type)} -> ${receiverFor(target)}${injectName(target.type)}(target as ${kotlinType(target.type)})`,
  );
  const choice = [
    'val type: Class<*> = (target as Any).javaClass',
    ...block('when (type)', [...cases, `else -> ${next ? `${next}(target)` : notRegistered('type.name')}`]),
  ];
  const name = part?.name ?? 'injectByClass';
  const variable = typeVariableBeside(targets);
  return {
    doc: part?.name ? comments.furtherClasses : comments.injectByClass,
    annotations: targets.some(({ type }) => type.args.length > 0) ? '@Suppress("UNCHECKED_CAST") ' : '',
    signature: returnsTarget ? `<${variable}> ${name}(target: ${variable}): ${variable}` : `${name}(target: Any?)`,
    body: () =>
      targets.length === 0
        ? [next ? `${returnsTarget ? 'return ' : ''}${next}(target)` : notRegistered('(target as Any).javaClass.name')]
        : [...choice, ...(returnsTarget ? ['return target'] : [])],
  };
}

function getByClass(plan: Plan, dispatch: Of<'dispatch'>): Function {
  const { targets, part } = dispatch;
  const next = nextInLine(dispatch);
  const otherwise = next ? `${next}(type)` : notRegistered('type.name');
  const choice = [
    'val instance: Any? = when (type) {',
    ...targets.map((target) => `${tab}${javaClass(target.type, plan)} -> ${receiverFor(target)}${target.provision}()`),
    `${tab}else -> ${otherwise}`,
    '}',
    'return type.cast(instance)',
  ];
  const variable = typeVariableBeside(targets);
  return {
    doc: part?.name ? comments.furtherClasses : comments.getByClass,
    signature: `<${variable}> ${part?.name ?? 'getByClass'}(type: Class<${variable}>): ${variable}`,
    body: () => (targets.length === 0 ? [`${next ? 'return ' : ''}${otherwise}`] : choice),
  };
}

function builderLines({ setters, result }: Of<'builder'>): string[] {
  const methods = [
    ...setters.map((setter) => `fun ${setter.name}(${parameterList([setter])}): Builder`),
    `fun build(): ${kotlinType(result)}`,
  ];
  return [annotationText('dagger.Component.Builder'), ...block('interface Builder', methods)];
}

function aliasLines(plan: Plan, { name, aliases }: Of<'aliases'>): string[] {
  const method = ({ name: methodName, from, to, contributes, nullable }: Alias): string[] => {
    const mark = nullable ? '?' : '';
    const set = contributes ? `${annotationText('dagger.multibindings.ElementsIntoSet')} ` : '';
    return [
      `${annotationText('dagger.Binds')} ${set}${kotlinQualifier(to)}`.trim(),
      `fun ${methodName}(${kotlinQualifier(from)}value: ${kotlinParameterType(from.type, plan)}${mark}): ${kotlinType(to.type, plan)}${mark}`,
    ];
  };
  return [
    ...javadoc(comments.aliases(aliases)),
    annotationText('dagger.Module'),
    ...block(`interface ${name}`, paragraphs(aliases.map(method))),
  ];
}

import { quote } from '../../engine/infer/index.js';
import type { Alias, DispatchTarget, GraphDeclaration, Member, Parameter, Plan } from '../../engine/plan/index.js';
import { className, tab, widthOf } from '../../engine/render/index.js';
import { branchLines, returnLines } from './builder-text.js';
import { comments } from './generated-comments.js';
import { chainLines, ifLines, type BraceStyle } from './if-statements.js';
import { injectName, membersInjectorFor } from './inject-methods.js';
import { annotationText, classLiteral, override, qualifierText, simpleName, typeText } from './java-type-text.js';
import { block, javadoc, lineWidth, paragraphs } from './text-edits.js';
import { typeVariableBeside } from './type-variable.js';

type Of<Kind extends Member['kind']> = Member & { readonly kind: Kind };

interface Method {
  readonly doc?: string;
  readonly annotations?: readonly string[];
  readonly signature: string;
  readonly parameters?: readonly string[];
  readonly body: () => string[];
}

const object = className('java.lang.Object');

function refusal(message: string): string[] {
  return [`throw new ${className('java.lang.IllegalArgumentException')}(${message});`];
}

function notRegistered(name: string): string[] {
  return refusal(`"No inject registered for " + ${name}`);
}

function parameterText({ name, type }: Parameter): string {
  return `${typeText(type)} ${name}`;
}

export function memberLines(plan: Plan, owner: GraphDeclaration, member: Member, style: BraceStyle): string[] {
  if (member.kind === 'builder') return builderLines(owner, member);
  if (member.kind === 'aliases') return aliasLines(plan, owner, member);
  const { doc, annotations = [], signature, parameters = [], body } = methodFor(plan, owner, member, style);
  const isAbstract = member.body === 'abstract';
  const modifiers =
    owner.role === 'chooser'
      ? 'public static '
      : owner.isClass
        ? `public ${isAbstract ? 'abstract ' : ''}`
        : isAbstract
          ? ''
          : 'default ';
  const marks = [...(member.overrides ? [override] : []), ...annotations];
  const oneLine = `${modifiers}${signature}(${parameters.join(', ')})`;
  const head =
    widthOf(oneLine) + 4 <= lineWidth || parameters.length < 2
      ? [oneLine]
      : [
          `${modifiers}${signature}(`,
          ...parameters.map((p, i) => `${tab}${tab}${p}${i < parameters.length - 1 ? ',' : ')'}`),
        ];
  const last = head.pop() ?? '';
  const comment = doc && !member.overrides ? javadoc(doc) : [];
  if (isAbstract)
    return [...comment, ...[...head, `${last};`].map((line, i) => (i === 0 ? [...marks, line].join(' ') : line))];
  return [...comment, ...marks, ...head, ...block(last, body())];
}

function methodFor(
  plan: Plan,
  owner: GraphDeclaration,
  member: Exclude<Member, Of<'builder' | 'aliases'>>,
  style: BraceStyle,
): Method {
  switch (member.kind) {
    case 'provision': {
      const annotations = [
        qualifierText(member.key).trim(),
        member.nullable ? annotationText(member.nullable) : '',
      ].filter(Boolean);
      const type = typeText(member.key.type, plan);
      return { annotations, signature: `${type} ${member.name}`, body: () => notRegistered(`${type}.class.getName()`) };
    }
    case 'inject': {
      const type = typeText(member.type);
      const injector = membersInjectorFor(owner, member.type);
      const written = injector
        ? [`${injector}().injectMembers(target);`, ...(member.returnsTarget ? ['return target;'] : [])]
        : [`${member.returnsTarget ? 'return ' : ''}dependencies().${injectName(member.type)}(target);`];
      const body = (): string[] => (member.body === 'written' ? written : notRegistered('target.getClass().getName()'));
      return {
        signature: `${member.returnsTarget ? type : 'void'} ${injectName(member.type)}`,
        parameters: [`${type} target`],
        body,
      };
    }
    case 'plus': {
      const { build, parameters, name, result } = member;
      const refused = quote(
        `This component cannot be extended by ${parameters.map(({ type }) => simpleName(type)).join(', ') || 'these modules'}`,
      );
      return {
        signature: `${typeText(result)} ${name}`,
        parameters: parameters.map(parameterText),
        body: () => (build ? returnLines(build, undefined, 2) : refusal(refused)),
      };
    }
    case 'chooser':
      return chooserMethod(owner, member, style);
    case 'dispatch':
      return member.verb === 'get' ? getByClass(plan, owner, member, style) : injectByClass(owner, member, style);
    case 'statics':
      return {
        signature: 'void injectStatics',
        body: () =>
          member.missing
            ? [
                `throw new ${className('java.lang.IllegalStateException')}(${quote(`No binding for ${member.missing}`)});`,
              ]
            : member.holders.map((holder) => `inject(new ${typeText(holder)}());`),
      };
  }
}

function chooserMethod(
  owner: GraphDeclaration,
  { takesParent, result, list, branches, asksModules }: Of<'chooser'>,
  style: BraceStyle,
): Method {
  const isRoot = owner.role === 'chooser' && !takesParent;
  const parent = takesParent ? 'parent' : undefined;
  const body = (): string[] =>
    list
      ? [
          `${typeText(list)} given = new ${typeText(list)}(modules);`,
          ...branches.flatMap((branch) => branchLines(branch, 'java', parent, style)),
          asksModules
            ? `return given.askForComponent(${isRoot ? 'null' : (parent ?? 'this')});`
            : 'throw given.noComponent();',
        ]
      : refusal(comments.noSelection(isRoot));
  const doc = comments.chooser(isRoot);
  return {
    doc,
    signature: `${typeText(result)} ${isRoot ? 'create' : takesParent ? 'plus' : 'plusModules'}`,
    parameters: [...(parent ? [`${typeText(result)} ${parent}`] : []), `${object}... modules`],
    body,
  };
}

/** What is called for the classes that a dispatch does not know itself. */
function nextInLine({ isClass }: GraphDeclaration, dispatch: Of<'dispatch'>): string | undefined {
  const { verb, part, fallback, parent, ancestor } = dispatch;
  const inherited = fallback && (isClass ? 'super' : `${typeText(fallback)}.super`);
  const other = inherited ?? parent ?? (ancestor && `ancestors().nearest(${classLiteral(ancestor)})`);
  return part?.next ?? (other && `${other}.${verb}ByClass`);
}

function receiverFor({ outermost }: DispatchTarget): string {
  return outermost ? `ancestors().outermost(${classLiteral(outermost)}, this).` : '';
}

function callLines(receiver: string, call: string): string[] {
  const fits = !receiver || widthOf(receiver + call) + 12 <= lineWidth;
  return fits ? [receiver + call] : [receiver.slice(0, -1), `${tab}${tab}.${call}`];
}

function injectByClass(owner: GraphDeclaration, dispatch: Of<'dispatch'>, style: BraceStyle): Method {
  const { targets, returnsTarget, part } = dispatch;
  const next = nextInLine(owner, dispatch);
  const otherwise = (name: string): string[] => (next ? [`${next}(target);`] : notRegistered(name));
  const isReadOnce = targets.length === 1 && next !== undefined;
  const cases = targets.map((target) => ({
    condition: `${isReadOnce ? 'target.getClass()' : 'type'} == ${classLiteral(target.type)}`,
    body: callLines(receiverFor(target), `${injectName(target.type)}((${typeText(target.type)}) target);`),
  }));
  const chain = [
    ...(isReadOnce ? [] : [`${className('java.lang.Class')}<?> type = target.getClass();`]),
    ...chainLines(style, [...cases, { body: otherwise('type.getName()') }]),
  ];
  const name = part?.name ?? 'injectByClass';
  const variable = typeVariableBeside(targets);
  return {
    doc: part?.name ? comments.furtherClasses : comments.injectByClass,
    annotations: targets.some(({ type }) => type.args.length > 0) ? ['@SuppressWarnings("unchecked")'] : [],
    signature: returnsTarget ? `<${variable}> ${variable} ${name}` : `void ${name}`,
    parameters: [`${returnsTarget ? variable : object} target`],
    body: () =>
      targets.length === 0 && !next
        ? notRegistered('target.getClass().getName()')
        : [...(targets.length > 0 ? chain : otherwise('')), ...(returnsTarget ? ['return target;'] : [])],
  };
}

function getByClass(plan: Plan, owner: GraphDeclaration, dispatch: Of<'dispatch'>, style: BraceStyle): Method {
  const { targets, part } = dispatch;
  const next = nextInLine(owner, dispatch);
  const tests = targets.flatMap((target) =>
    ifLines(
      style,
      `type == ${typeText(target.type, plan)}.class`,
      `return type.cast(${receiverFor(target)}${target.provision}());`,
    ),
  );
  const variable = typeVariableBeside(targets);
  return {
    doc: part?.name ? comments.furtherClasses : comments.getByClass,
    signature: `<${variable}> ${variable} ${part?.name ?? 'getByClass'}`,
    parameters: [`${className('java.lang.Class')}<${variable}> type`],
    body: () => [...tests, ...(next ? [`return ${next}(type);`] : notRegistered('type.getName()'))],
  };
}

function nestedInterface(owner: GraphDeclaration, name: string): string {
  return `${owner.isClass ? 'public ' : ''}interface ${name}`;
}

function builderLines(owner: GraphDeclaration, { setters, result }: Of<'builder'>): string[] {
  const methods = [
    ...setters.map((setter) => [`Builder ${setter.name}(${parameterText(setter)});`]),
    [`${typeText(result)} build();`],
  ];
  return [annotationText('dagger.Component.Builder'), ...block(nestedInterface(owner, 'Builder'), paragraphs(methods))];
}

function aliasLines(plan: Plan, owner: GraphDeclaration, { name, aliases }: Of<'aliases'>): string[] {
  const isClass = aliases.some(({ avoidsBinds }) => avoidsBinds);
  const method = ({ name: methodName, from, to, contributes, nullable, avoidsBinds }: Alias): string[] => {
    const mark = nullable ? `${annotationText(nullable)} ` : '';
    const set = contributes ? `${annotationText('dagger.multibindings.ElementsIntoSet')} ` : '';
    const signature = `${typeText(to.type, plan)} ${methodName}(${qualifierText(from)}${mark}${typeText(from.type, plan)} value)`;
    return [
      `${annotationText(avoidsBinds ? 'dagger.Provides' : 'dagger.Binds')} ${set}${qualifierText(to)}${mark}`.trim(),
      ...(avoidsBinds
        ? block(`static ${signature}`, ['return value;'])
        : [`${isClass ? 'abstract ' : ''}${signature};`]),
    ];
  };
  const head = isClass
    ? `${owner.isClass ? 'public abstract static' : 'abstract'} class ${name}`
    : nestedInterface(owner, name);
  return [
    ...javadoc(comments.aliases(aliases)),
    annotationText('dagger.Module'),
    ...block(head, paragraphs(aliases.map(method))),
  ];
}

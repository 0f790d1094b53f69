import { groupBy } from '../../engine/common/collections.js';
import type { Type } from '../../engine/infer/index.js';
import type { GraphDeclaration, Placed, Plan } from '../../engine/plan/index.js';
import { tab, widthOf } from '../../engine/render/index.js';
import { initializerLines } from '../spelling/builder-text.js';
import { lookupModuleLines } from '../spelling/chain-text.js';
import type { Codemod } from '../spelling/codemod.js';
import { withEntryComments } from '../spelling/entry-comments.js';
import { boundParentLines } from '../spelling/java-helper-text.js';
import { idiomMemberLines } from '../spelling/java-idiom-text.js';
import { memberLines } from '../spelling/java-member-text.js';
import { annotationText, classLiteral, simpleName, typeText } from '../spelling/java-type-text.js';
import { kotlinMemberLines } from '../spelling/kotlin-member-text.js';
import { kotlinBrackets, kotlinClass } from '../spelling/kotlin-type-text.js';
import { change, newFiles } from '../spelling/make-change.js';
import { writtenInside } from '../spelling/member-class-names.js';
import { block, indented, javadoc, lineWidth, paragraphs } from '../spelling/text-edits.js';

const reasons: Record<GraphDeclaration['role'], string> = {
  component: 'Dagger 2 builds a graph at compile time, from a component that names its modules and what it offers.',
  subcomponent: 'A graph made by plus() becomes a subcomponent, which sees the bindings of its parent.',
  dependent:
    'This child graph cannot be a subcomponent, so it takes what it needs from its parent as a component dependency.',
  chained:
    'The paths of plus() calls to this graph are endless or too many, so one component finds its ancestors at run time.',
  offering: 'Chained components look among their ancestors for the nearest one that has these bindings.',
  offerings: 'Chained components look among their ancestors for the nearest one that has what they need.',
  shared: 'Several components inject the same classes, so those are listed once.',
  base: 'One variable holds different components, or one that its code cannot see, so they need a common type.',
  dependencies: 'A dependent component gets exactly these bindings from its parent, as the child graph did.',
  chooser: 'The modules are chosen at run time, and each combination is a component of its own.',
};

export const components: Codemod = {
  id: 'components',
  explanation: reasons.component,
  changes: (plan) =>
    [...groupBy(plan.declarations, ({ id }) => id)].map(([id, copies]) => {
      const { role, type } = (copies[0] as Placed<GraphDeclaration>).declaration;
      const test = plan.testNestings?.find(({ inner }) => inner.id === id)?.test;
      const files = copies.flatMap((copy) =>
        newFiles(
          copy,
          writtenInside(test, () => declarationLines(plan, copy)),
        ),
      );
      return change(components, id, `Add ${simpleName(type)}`, { why: reasons[role], newFiles: files });
    }),
};

function declarationLines(plan: Plan, placed: Placed<GraphDeclaration>): string[] {
  const { declaration, dialect } = placed;
  const { role, type, scopes, members } = declaration;
  const head = dialect === 'kotlin' ? [kotlinHead(declaration)] : javaHead(declaration);
  const printed = members
    .filter(({ isInherited }) => !isInherited)
    .map((member) => ({
      member,
      lines:
        dialect === 'kotlin'
          ? kotlinMemberLines(plan, declaration, member)
          : memberLines(plan, declaration, member, placed),
    }));
  // One-line methods of a kind stay together.
  const { sections, rest } = withEntryComments(plan, placed, printed);
  const groups = [...groupBy(rest, (each) => (each.lines.length === 1 ? each.member.kind : each))];
  const blocks = groups.map(([, group]) => group.flatMap(({ lines }) => lines));
  blocks.splice(groups.findLastIndex(([kind]) => kind === 'provision' || kind === 'inject') + 1, 0, ...sections);
  const constructor = role === 'chooser' && dialect === 'java' ? [`private ${simpleName(type)}() {}`] : [];
  const idioms = (declaration.idioms ?? []).map((member) => idiomMemberLines(plan, placed, member));
  const body = paragraphs([
    constructor,
    ...blocks,
    ...(declaration.lookups ?? []).map((module) => lookupModuleLines(plan, declaration, module, placed)),
    ...idioms,
    initializerLines(declaration),
    boundParentLines(declaration, placed),
  ]);
  const last = head.at(-1) ?? '';
  const declared = dialect === 'kotlin' && body.length === 0 ? [last] : block(last, body);
  return [
    ...commentFor(declaration, plan.nestings?.some(({ inner }) => inner.id === placed.id) ?? false),
    ...scopes.map(annotationText),
    ...componentAnnotation(placed),
    ...head.slice(0, -1),
    ...declared,
  ];
}

function javaHead({ role, type, isClass, superclass, interfaces }: GraphDeclaration): string[] {
  const name = `public ${role === 'chooser' ? 'final class' : isClass ? 'abstract class' : 'interface'} ${simpleName(type)}`;
  const implemented = interfaces.map((each) => typeText(each)).join(', ');
  const clauses = [
    superclass && `extends ${typeText(superclass)}`,
    implemented && `${isClass ? 'implements' : 'extends'} ${implemented}`,
  ].flatMap((clause) => clause || []);
  return widthOf([name, ...clauses].join(' ')) > lineWidth
    ? [name, ...indented(clauses.flatMap(wrappedClause), tab + tab)]
    : [[name, ...clauses].join(' ')];
}

function wrappedClause(clause: string): string[] {
  const [first = '', ...rest] = clause.split(/(?<=,) /);
  return widthOf(clause) + 8 > lineWidth ? [first, ...indented(rest, tab + tab)] : [clause];
}

function kotlinHead({ role, type, isClass, superclass, interfaces }: GraphDeclaration): string {
  const supertypes = [
    ...(superclass ? [`${typeText(superclass)}()`] : []),
    ...interfaces.map((each) => typeText(each)),
  ];
  return `${role === 'chooser' ? 'object' : isClass ? 'abstract class' : 'interface'} ${simpleName(type)}${supertypes.length > 0 ? ` : ${supertypes.join(', ')}` : ''}`;
}

function commentFor({ role, note, isIncomplete }: GraphDeclaration, isNested: boolean): string[] {
  if (isIncomplete) return javadoc('For modules that need a parent and are given none. It can inject nothing.');
  if (role === 'dependent') return javadoc(`Not a subcomponent, because ${note}.`);
  if (role === 'offerings' || (role === 'offering' && !isNested))
    return javadoc('Bindings that components look for among their ancestors.');
  if (role === 'shared') return javadoc(`What ${note} have in common.`);
  if (role === 'dependencies')
    return javadoc(`What ${note ?? 'a component in another project or source set'} takes from its parent.`);
  return role === 'base' ? javadoc('A component, as seen by code that does not know which one it has.') : [];
}

function componentAnnotation({
  declaration: { role, modules, dependencies },
  dialect,
  model,
}: Placed<GraphDeclaration>): string[] {
  if (!['component', 'subcomponent', 'dependent', 'chained'].includes(role)) return [];
  const name = annotationText(role === 'subcomponent' ? 'dagger.Subcomponent' : 'dagger.Component');
  const [open, close] = dialect === 'kotlin' ? kotlinBrackets(model) : ['{', '}'];
  const literal = (type: Type): string => (dialect === 'kotlin' ? kotlinClass(type) : classLiteral(type));
  const inline = (types: readonly Type[]): string =>
    types.length === 1 && dialect === 'java' ? types.map(literal).join() : open + types.map(literal).join(', ') + close;
  const listed = modules.length === 0 ? [] : [`modules = ${inline(modules)}`];
  const parent = dependencies ? [`dependencies = ${inline([dependencies])}`] : [];
  const line = listed.length + parent.length === 0 ? name : `${name}(${[...parent, ...listed].join(', ')})`;
  if (widthOf(line) <= lineWidth) return [line];
  const items = indented(modules.map((module, i) => literal(module) + (i < modules.length - 1 ? ',' : '')));
  if (parent.length === 0) return [`${name}(modules = ${open}`, ...items, `${close})`];
  const own = widthOf(listed.join()) + 10 <= lineWidth ? listed : [`modules = ${open}`, ...items, close];
  return [`${name}(`, ...indented([`${parent[0]}${own.length > 0 ? ',' : ''}`, ...own], tab + tab), ')'];
}

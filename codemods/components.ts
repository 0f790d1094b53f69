import { groupBy } from '../engine/collections.js';
import type { GraphDeclaration, Placed, Plan } from '../engine/dagger2/plan.js';
import { tab, widthOf } from '../engine/edit/placeholders.js';
import { change, newFiles } from './changes.js';
import type { Codemod } from './codemod.js';
import { lineWidth } from './java/builds.js';
import { memberLines } from './java/members.js';
import { block, indented, javadoc, paragraphs } from './java/text.js';
import { annotationText, classLiteral, simpleName, typeText } from './java/types.js';

const reasons: Record<GraphDeclaration['role'], string> = {
  component: 'Dagger 2 builds a graph at compile time, from a component that names its modules and what it offers.',
  subcomponent: 'A graph made by plus() becomes a subcomponent, which sees the bindings of its parent.',
  dependent:
    'This child graph cannot be a subcomponent, so it takes what it needs from its parent as a component dependency.',
  family: 'One variable holds different components, or one that its code cannot see, so they need a common type.',
  dependencies: 'A dependent component gets exactly these bindings from its parent, as the child graph did.',
  selector: 'The modules are chosen at run time, and each combination is a component of its own.',
};

export const components: Codemod = {
  id: 'components',
  explanation: reasons.component,
  changes: (plan) =>
    [...groupBy(plan.declarations, ({ id }) => id)].map(([id, copies]) => {
      const { role, type } = (copies[0] as Placed<GraphDeclaration>).declaration;
      const files = copies.flatMap((copy) => newFiles(copy, declarationLines(plan, copy.declaration)));
      return change(components, id, `Add ${simpleName(type)}`, { why: reasons[role], newFiles: files });
    }),
};

function declarationLines(plan: Plan, declaration: GraphDeclaration): string[] {
  const { role, type, isClass, superclass, interfaces, scopes, members } = declaration;
  const keyword = role === 'selector' ? 'final class' : isClass ? 'abstract class' : 'interface';
  const clauses = [
    superclass ? `extends ${typeText(superclass)}` : '',
    interfaces.length > 0
      ? `${isClass ? 'implements' : 'extends'} ${interfaces.map((each) => typeText(each)).join(', ')}`
      : '',
  ].filter(Boolean);
  const name = `public ${keyword} ${simpleName(type)}`;
  const isLong = widthOf([name, ...clauses].join(' ')) > lineWidth;
  const head = isLong ? [name, ...indented(clauses, tab + tab)] : [[name, ...clauses].join(' ')];
  // One-line methods of a kind stay together.
  const groups = groupBy(
    members.map((member) => ({ member, lines: memberLines(plan, declaration, member) })),
    (each) => (each.lines.length === 1 ? each.member.kind : each),
  );
  const body = paragraphs([
    role === 'selector' ? [`private ${simpleName(type)}() {}`] : [],
    ...[...groups.values()].map((group) => group.flatMap(({ lines }) => lines)),
  ]);
  return [
    ...commentFor(declaration),
    ...scopes.map(annotationText),
    ...componentAnnotation(declaration),
    ...head.slice(0, -1),
    ...block(head.at(-1) ?? '', body),
  ];
}

function commentFor({ role, note }: GraphDeclaration): string[] {
  if (role === 'dependent') return javadoc(`Not a subcomponent, because ${note}.`);
  if (role === 'dependencies')
    return javadoc(`What ${note ?? 'a component in another project or source set'} takes from its parent.`);
  return role === 'family' ? javadoc('A component, as seen by code that does not know which one it has.') : [];
}

function componentAnnotation({ role, modules, dependencies }: GraphDeclaration): string[] {
  if (role !== 'component' && role !== 'subcomponent' && role !== 'dependent') return [];
  const name = annotationText(role === 'subcomponent' ? 'dagger.Subcomponent' : 'dagger.Component');
  const literals = modules.map(classLiteral);
  const listed =
    literals.length === 0 ? [] : [`modules = ${literals.length === 1 ? literals[0] : `{${literals.join(', ')}}`}`];
  const parent = dependencies ? [`dependencies = ${classLiteral(dependencies)}`] : [];
  const line = listed.length + parent.length === 0 ? name : `${name}(${[...parent, ...listed].join(', ')})`;
  if (widthOf(line) <= lineWidth) return [line];
  const list = [
    'modules = {',
    ...indented(literals.map((literal, i) => literal + (i < literals.length - 1 ? ',' : ''))),
    '}',
  ];
  if (parent.length === 0) return [`${name}(${list[0]}`, ...list.slice(1, -1), '})'];
  const own = widthOf(listed.join()) + 10 <= lineWidth ? listed : list;
  return [`${name}(`, ...indented([`${parent[0]}${own.length > 0 ? ',' : ''}`, ...own], tab + tab), ')'];
}

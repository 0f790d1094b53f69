import type { FileFacts } from '../facts/declaration-facts.js';
import { newType, textOf, type Context } from '../parsing/reading-context.js';
import { childOf, parseFile, rangeOf, type Syntax } from '../parsing/syntax-tree.js';
import type { SourceFile } from '../project/project-model.js';
import { readMembers, readTypeDeclaration } from './kotlin-declarations.js';
import { readHead } from './kotlin-heads.js';
import { dottedText, identifierText, readType, readTypeParameters, typeNodeIn } from './kotlin-types.js';

/** Reads a Kotlin file into the facts that its compiled form would give as Java. */
export function readKotlinFile(source: SourceFile): FileFacts {
  const { root, file } = parseFile('kotlin', source);
  const context: Context = { file, type: undefined, method: undefined, locals: undefined };
  const members: Syntax[] = [];
  for (const node of root.children) {
    const name = childOf(node, 'qualified_identifier');
    if (node.type === 'package_header') {
      file.packageName = dottedText(name, context);
      file.packageRange = { start: node.start, end: name?.end ?? node.end };
    } else if (node.type === 'import') {
      const alias = childOf(node, 'as') && identifierText(node.children.at(-1), context);
      const end = node.start + textOf(node, context).trimEnd().length;
      file.imports.push({
        start: node.start,
        end,
        name: dottedText(name, context),
        isStatic: false,
        isWildcard: !!childOf(node, '*'),
        alias,
      });
    } else if (node.type === 'class_declaration' || node.type === 'object_declaration') {
      readTypeDeclaration(node, context);
    } else if (node.type === 'type_alias') {
      readTypeAlias(node, context);
    } else if (/^(function_declaration|property_declaration|getter|setter)$/.test(node.type)) {
      members.push(node);
    }
  }
  if (members.length > 0) readFacade(root, members, context);
  return file;
}

function readTypeAlias(node: Syntax, context: Context): void {
  const type = newType(readHead(node, childOf(node, 'identifier'), context, ['final']), 'class', node, context);
  const aliased = typeNodeIn(node);
  type.typeParameters = readTypeParameters(node, { ...context, type });
  type.aliased = aliased && readType(aliased, { ...context, type });
}

function readFacade(root: Syntax, members: readonly Syntax[], context: Context): void {
  const stem = context.file.source.path.replace(/^.*\/|\.kt$/g, '');
  const given = /^@file\s*:\s*JvmName\("(\w+)"\)/m.exec(context.file.source.text)?.[1];
  const name = given ?? `${stem.charAt(0).toUpperCase()}${stem.slice(1)}Kt`;
  const start = { start: members[0]?.start ?? 0, end: members[0]?.start ?? 0 };
  const type = newType(
    { ...readHead({ ...root, children: [] }, undefined, context, ['final']), name, nameRange: start },
    'class',
    rangeOf(root),
    context,
  );
  type.role = 'facade';
  readMembers(members, { ...context, type }, { isStatic: true, setUp: undefined });
}

import type { FileFacts } from '../facts/declaration-facts.js';
import { parseJava } from '../parsing/parse-java.js';
import { childOf, rangeOf } from '../parsing/syntax-tree.js';
import type { SourceFile } from '../project/project-model.js';
import { readTypeDeclaration, typeDeclarationKinds } from './java-declarations.js';
import { nameOf } from './java-types.js';
import { addLombokMembers } from './lombok.js';

export function readJavaFile(source: SourceFile, readsBodiesLater: boolean): FileFacts {
  const { root, file, skipped } = parseJava(source, readsBodiesLater);
  for (const node of root.children) {
    const name = childOf(node, 'identifier', 'scoped_identifier');
    if (node.type === 'package_declaration' && name) {
      file.packageName = nameOf(name, { file });
      file.packageRange = rangeOf(node);
    } else if (node.type === 'import_declaration' && name) {
      const isStatic = childOf(node, 'static') !== undefined;
      const isWildcard = childOf(node, 'asterisk') !== undefined;
      file.imports.push({ ...rangeOf(node), name: nameOf(name, { file }), isStatic, isWildcard });
    } else if (typeDeclarationKinds.has(node.type)) {
      readTypeDeclaration(node, { file, type: undefined, method: undefined, locals: undefined, skipped });
    }
  }
  file.imports.sort((a, b) => a.start - b.start);
  addLombokMembers(file);
  return file;
}

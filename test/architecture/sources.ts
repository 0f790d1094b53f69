import { join, posix, relative, sep } from 'node:path';
import { Node, Project, type SourceFile } from 'ts-morph';
import { repository } from '../support/files.js';

export const project = new Project({ tsConfigFilePath: join(repository, 'tsconfig.json') });

export function pathOf(file: SourceFile) {
  return relative(repository, file.getFilePath()).replaceAll(sep, '/');
}

export const sources = project.getSourceFiles();

/** Every import, re-export and `import()`. `to` is a path in the repository, or the name of a package. */
export const imports = sources.flatMap((file) =>
  file.getImportStringLiterals().map((literal) => {
    const [from, name, parent] = [pathOf(file), literal.getLiteralText(), literal.getParent()];
    const isOurs = name.startsWith('.');
    return {
      from,
      to: isOurs ? posix.join(posix.dirname(from), name).replace(/\.js$/, '.ts') : name,
      isOurs,
      declaration: Node.isImportDeclaration(parent) ? parent : undefined,
    };
  }),
);

/** Places are files, or folders that end in `/`. */
export function isIn(path: string, places: readonly string[]) {
  return places.some((place) => path.startsWith(place));
}

export function described(found: readonly { from: string; to: string }[]) {
  return found.map(({ from, to }) => `${from} imports ${to}`);
}

/** A declaration as its users see it. The linter makes sure that return types are written out. */
export function signatureOf(declaration: Node) {
  const body = Node.isFunctionDeclaration(declaration) ? declaration.getBody() : undefined;
  return declaration
    .getText()
    .slice(0, body && body.getStart() - declaration.getStart())
    .trim();
}

import type { Change, NewFile, TextEdit } from '../../engine/common/change.js';
import { groupBy } from '../../engine/common/collections.js';
import { packageOf, type Type } from '../../engine/infer/index.js';
import type { Placed } from '../../engine/plan/index.js';
import type { Codemod } from './codemod.js';

type Described = Pick<Codemod, 'id' | 'explanation'>;

export function change(
  codemod: Described,
  subject: string,
  title: string,
  parts: Partial<Omit<Change, 'id' | 'kind' | 'title'>>,
): Change {
  return {
    id: `${codemod.id}:${subject}`,
    kind: codemod.id,
    title,
    why: codemod.explanation,
    required: true,
    needs: [],
    edits: [],
    newFiles: [],
    ...parts,
  };
}

/** One change for each file that the edits are in. */
export function changePerFile(
  codemod: Described,
  title: (fileName: string) => string,
  edits: readonly TextEdit[],
  required = true,
): Change[] {
  return [...groupBy(edits, ({ path }) => path)].map(([path, own]) =>
    change(codemod, path, title(path.replace(/^.*\/|\.\w+$/g, '')), { edits: own, required }),
  );
}

export function newFiles(
  { paths, model, declaration }: Placed<{ readonly type: Type }>,
  lines: readonly string[],
): NewFile[] {
  return paths.map((path) => ({
    path,
    packageName: packageOf(declaration.type),
    body: lines.join('\n'),
    styledAfter: model.source.path,
  }));
}

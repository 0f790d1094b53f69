import type { Change, TextEdit } from '../../engine/common/change.js';
import type { Widened } from '../../engine/plan/index.js';
import { isKotlin, type TypeDeclaration } from '../../engine/read/index.js';
import { copyOf } from '../../engine/render/index.js';
import type { Codemod } from '../spelling/codemod.js';
import { change } from '../spelling/make-change.js';
import { edit, insert, remove, removeParagraph, withComments } from '../spelling/text-edits.js';

export const visibility: Codemod = {
  id: 'visibility',
  explanation: 'Dagger 1 reached hidden classes by reflection. A component has to name them, from its own package.',
  changes: ({ widened }) =>
    [...widened].map(([declaration, level]) => {
      const isType = 'outer' in declaration;
      const subject = `${declaration.file.source.path}#${isType ? declaration.qualifiedName : `${declaration.owner.qualifiedName}()`}`;
      const title = `Make ${isType ? '' : 'the constructor of '}${declaration.name} ${level === 'public' ? 'public' : 'visible in its package'}`;
      const needsOwnFile =
        isType &&
        !isKotlin(declaration) &&
        !declaration.outer &&
        !declaration.file.source.path.endsWith(`/${declaration.name}.java`) &&
        declaration.file.source.path !== `${declaration.name}.java`;
      return change(
        visibility,
        subject,
        title,
        needsOwnFile ? moved(declaration) : { edits: [widen(declaration, level)] },
      );
    }),
};

function widen({ file, modifiers, headStart }: Widened, level: 'public' | 'package'): TextEdit {
  const access = modifiers.find(({ word }) => /^(private|protected|internal)$/.test(word));
  if (access) return level === 'public' && !isKotlin({ file }) ? edit(file, access, 'public') : remove(file, access);
  // The head of `@interface` starts at its second half.
  const before = /@\s*$/.exec(file.source.text.slice(0, headStart).slice(-80))?.[0] ?? '';
  return insert(file, modifiers[0]?.start ?? headStart - before.length, 'public ');
}

/** A public class must be in a file of its name. */
function moved(type: TypeDeclaration): Partial<Change> {
  const { file } = type;
  const range = withComments(type);
  const path = file.source.path.replace(/[^/]*$/, `${type.name}.java`);
  const removal = removeParagraph(file, range);
  const blank =
    removal.end === file.source.text.length
      ? (/[ \t]*\r?\n$/.exec(/\n[ \t]*\r?\n$/.exec(file.source.text.slice(0, removal.start))?.[0] ?? '')?.[0].length ??
        0)
      : 0;
  return {
    edits: [widen(type, 'public'), { ...removal, start: removal.start - blank }],
    newFiles: [
      {
        path,
        packageName: file.packageName,
        body: copyOf(file, range),
        styledAfter: file.source.path,
        movedFrom: true,
      },
    ],
  };
}

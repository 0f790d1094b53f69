import type { TextEdit } from '../../engine/common/change.js';
import { hasModifier, isKotlin, isPublic, type Method, type TypeDeclaration } from '../../engine/read/index.js';
import type { Codemod } from '../spelling/codemod.js';
import { annotationText } from '../spelling/java-type-text.js';
import { change } from '../spelling/make-change.js';
import { addMember, annotate, insert, textAt } from '../spelling/text-edits.js';

export const injectConstructors: Codemod = {
  id: 'inject-constructors',
  explanation:
    'Dagger 1 builds a class with @Inject fields through its no-argument constructor. Dagger 2 does so only if that constructor has @Inject.',
  changes: ({ constructed }) =>
    constructed.map(({ type, constructor }) =>
      change(
        injectConstructors,
        `${type.file.source.path}#${type.qualifiedName}`,
        `Give ${type.name} an @Inject constructor`,
        { edits: [rewrite(type, constructor)] },
      ),
    ),
};

function rewrite(type: TypeDeclaration, constructor: Method | undefined): TextEdit {
  const inject = annotationText('javax.inject.Inject');
  const annotated = [...type.methods, ...type.fields].find(({ annotations }) => annotations.length > 0);
  const onOwnLine =
    annotated !== undefined && /[\r\n]/.test(textAt(type.file, { start: annotated.start, end: annotated.headStart }));
  if (isKotlin(type) && (!constructor || constructor.isImplied))
    return insert(type.file, type.nameRange.end, ` ${inject} constructor()`);
  if (constructor?.isPrimary && constructor.start === constructor.parametersRange.start)
    return insert(type.file, constructor.start, ` ${inject} constructor`);
  if (constructor) return annotate(constructor, inject, onOwnLine && !constructor.isPrimary);
  // The implicit constructor had the access of its class.
  const declared = `${isPublic(type) ? 'public ' : hasModifier(type, 'protected') ? 'protected ' : ''}${type.name}() {}`;
  const firstMethod = type.methods.find(({ kind }) => kind === 'method');
  const lastField = type.fields.findLast(({ start }) => !firstMethod || start < firstMethod.start);
  return addMember(type, onOwnLine ? [inject, declared] : [`${inject} ${declared}`], lastField);
}

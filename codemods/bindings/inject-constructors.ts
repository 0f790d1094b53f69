import type { TextEdit } from '../../engine/common/change.js';
import { constructorsToWriteOut } from '../../engine/plan/index.js';
import {
  hasModifier,
  isKotlin,
  isLombokConstructor,
  isPublic,
  type Method,
  type TypeDeclaration,
} from '../../engine/read/index.js';
import type { Codemod } from '../spelling/codemod.js';
import { annotationText } from '../spelling/java-type-text.js';
import { change } from '../spelling/make-change.js';
import { addMember, annotate, insert, textAt } from '../spelling/text-edits.js';
import { lastLeadingField, writeOut } from './lombok-constructor-text.js';

export const injectConstructors: Codemod = {
  id: 'inject-constructors',
  explanation:
    'Dagger 1 builds a class with @Inject fields through its no-argument constructor. Dagger 2 does so only if that constructor has @Inject.',
  changes: (plan) => [
    ...plan.constructed.map(({ type, constructor }) =>
      change(injectConstructors, subjectOf(type), `Give ${type.name} an @Inject constructor`, {
        edits:
          constructor && isLombokConstructor(constructor)
            ? writeOut(plan, constructor, [annotationText('javax.inject.Inject')])
            : [rewrite(type, constructor)],
      }),
    ),
    ...constructorsToWriteOut(plan).map((constructor) =>
      change(injectConstructors, subjectOf(constructor.owner), `Write out the constructor of ${constructor.name}`, {
        why: 'Dagger 2 needs an annotation on a parameter, and Lombok would not copy it from the field.',
        edits: writeOut(plan, constructor, []),
      }),
    ),
  ],
};

function subjectOf(type: TypeDeclaration): string {
  return `${type.file.source.path}#${type.qualifiedName}`;
}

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
  return addMember(type, onOwnLine ? [inject, declared] : [`${inject} ${declared}`], lastLeadingField(type));
}

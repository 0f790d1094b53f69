// What `annotation.value()` can give at run time: what the tree writes for that element.
import { defined, memoized } from '../../common/collections.js';
import {
  walk,
  type Annotation,
  type Declaration,
  type Expression,
  type Method,
  type TypeDeclaration,
} from '../../read/index.js';
import { calleesOf } from '../symbols/member-lookup.js';
import { filesMentioning, type Program } from '../symbols/program.js';
import { resolveType } from '../symbols/type-names.js';

/** The element that a call reads, if its annotation type is in the tree. */
export function elementReadBy(program: Program, call: Expression): Method | undefined {
  return call.kind === 'call' ? calleesOf(program, call).find(({ owner }) => owner.kind === 'annotation') : undefined;
}

/** The element's value in each use of its annotation, with what that use stands on. */
export const writtenValuesOf = memoized(
  (program: Program, element: Method): { readonly holder: Declaration; readonly value: Expression }[] => {
    const withInner = (annotation: Annotation): Annotation[] => [
      annotation,
      ...annotation.elements
        .flatMap(({ value }) => walk(value))
        .flatMap((code) => (code.kind === 'annotation' ? withInner(code.annotation) : [])),
    ];
    return filesMentioning(program, element.owner.name)
      .flatMap(({ types }) => types.flatMap(declarationsIn))
      .flatMap((holder) =>
        holder.annotations
          .flatMap(withInner)
          .filter(({ type }) => resolveType(program, type).declaration === element.owner)
          .flatMap(({ elements }) =>
            defined([elements.find(({ name }) => name === element.name)?.value ?? element.defaultValue]),
          )
          .map((value) => ({ holder, value })),
      );
  },
);

function declarationsIn(type: TypeDeclaration): Declaration[] {
  return [type, ...type.fields, ...type.methods, ...type.methods.flatMap(({ parameters }) => parameters)];
}

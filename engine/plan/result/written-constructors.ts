import { unique } from '../../common/collections.js';
import { isQualifier } from '../../infer/index.js';
import { isLombokConstructor, lastSegment, type Annotation, type Method, type Variable } from '../../read/index.js';
import type { Plan } from './plan.js';

/** The constructors of Lombok's whose parameters need an annotation, which Lombok would not copy from the field. */
export function constructorsToWriteOut({ nullable, pinned }: Plan): Method[] {
  return unique(
    [...nullable, ...pinned].flatMap(({ declaration }) =>
      declaration.kind === 'parameter' && isLombokConstructor(declaration.method) ? declaration.method : [],
    ),
  );
}

/** Those of its field's annotations that a parameter of such a constructor has too. */
export function keptAnnotations({ pinned, modules }: Plan, parameter: Variable): Annotation[] {
  const isPinned = pinned.some(({ declaration }) => declaration === parameter);
  return parameter.annotations.filter(
    (each) =>
      /^(Nullable|Non[nN]ull)$/.test(lastSegment(each.type.name)) ||
      (!isPinned && modules.some(({ program }) => isQualifier(program, each))),
  );
}

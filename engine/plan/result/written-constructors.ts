import { unique } from '../../common/collections.js';
import { finding, type Finding } from '../../findings/index.js';
import { isQualifier } from '../../infer/index.js';
import { at, isLombokConstructor, lastSegment, type Annotation, type Method, type Variable } from '../../read/index.js';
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

/** Only Lombok's annotation says how visible its constructor is. */
export function hiddenLombokConstructors({ widened }: Pick<Plan, 'widened'>): Finding[] {
  return [...widened.keys()].flatMap((declaration) =>
    'owner' in declaration && isLombokConstructor(declaration)
      ? finding(
          'unsupportedInjection',
          at(declaration.owner),
          `the new code must call the constructor that Lombok gives ${declaration.owner.name}, and cannot see it`,
          {
            remedy: 'Take `access` off its annotation, or write the constructor out.',
          },
        )
      : [],
  );
}

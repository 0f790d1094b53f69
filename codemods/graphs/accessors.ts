import type { Change, TextEdit } from '../../engine/common/change.js';
import { defined, unique } from '../../engine/common/collections.js';
import type { Type } from '../../engine/infer/index.js';
import type { Accessor, Plan, WrapperRewrite } from '../../engine/plan/index.js';
import { isKotlin, type Method, type Range, type Statement } from '../../engine/read/index.js';
import type { Codemod } from '../spelling/codemod.js';
import { typeText } from '../spelling/java-type-text.js';
import { kotlinType } from '../spelling/kotlin-type-text.js';
import { change } from '../spelling/make-change.js';
import { removeMethods } from '../spelling/method-edits.js';
import { copy, edit, replace, textAt } from '../spelling/text-edits.js';
import { componentText, injectionCallEdit } from './injection-calls.js';

export const accessors: Codemod = {
  id: 'accessors',
  explanation:
    'This method only handed its argument to the graph, and hid its type on the way. With the component itself, callers make typed calls that the compiler checks.',
  changes: (plan) => [
    ...plan.accessors.map(forwarderChange),
    ...plan.injection.wrappers.map((wrapper) => wrapperChange(plan, wrapper)),
  ],
};

function forwarderChange({ method, statement, receiver, name, type }: Accessor): Change {
  const title = `Turn ${method.owner.name}.${method.name}() into ${name}()`;
  return change(accessors, `${method.file.source.path}#${method.name}@${method.start}`, title, {
    edits: [...signatureEdits(method, name, type, false), returnEdit([statement], copy(receiver))],
  });
}

function wrapperChange({ injection }: Plan, wrapper: WrapperRewrite): Change {
  const { subject, methods, ties, becomes } = wrapper;
  const [{ owner, name }] = methods as [Method];
  // The call of a hook is part of that hook's change.
  const calls = injection.calls.filter(({ via, kind }) => via === wrapper && kind !== 'hook').map(injectionCallEdit);
  if (becomes.kind !== 'accessor') {
    const edits = [...removeMethods(methods, ties), ...calls];
    return change(accessors, subject, `Replace ${owner.name}.${name}() by typed calls`, { required: false, edits });
  }
  return change(accessors, subject, `Turn ${owner.name}.${name}() into ${becomes.name}()`, {
    required: false,
    needs: unique(defined(becomes.bodies.map(({ via }) => via && `${accessors.id}:${via.subject}`))),
    edits: [
      ...removeMethods([], ties),
      ...methods.flatMap((method) => signatureEdits(method, becomes.name, becomes.type, becomes.keepsTarget)),
      ...becomes.bodies.map(({ call, via, toSuper, statements }) =>
        returnEdit(statements, componentText(call, toSuper ? wrapper : via)),
      ),
      ...calls,
    ],
  });
}

function returnEdit(statements: readonly Statement[], value: string): TextEdit {
  const [{ method, start }] = statements as [Statement];
  const range = { start, end: statements.at(-1)?.end ?? start };
  if (!isKotlin(method)) return replace(method.file, range, `return ${value};`);
  return replace(method.file, range, statements[0] === method.body ? `= ${value}` : `return ${value}`);
}

function signatureEdits(method: Method, name: string, type: Type, keepsTarget: boolean): TextEdit[] {
  const { file, parameters, parametersRange, nameRange, returnType } = method;
  const dropped = { start: parameters.at(-2)?.end ?? parametersRange.start + 1, end: parametersRange.end - 1 };
  const keepsTypeParameters = method.typeParameters.length > 0 && (keepsTarget || parameters.length > 1);
  const head = (start: number): Range => ({
    start: keepsTypeParameters ? start : method.headStart,
    end: nameRange.end,
  });
  const signature = isKotlin(method)
    ? [
        edit(file, head(nameRange.start), keepsTypeParameters ? name : `fun ${name}`),
        edit(
          file,
          { start: parametersRange.end, end: returnType?.end ?? parametersRange.end },
          `: ${kotlinType(type)}`,
        ),
      ]
    : [edit(file, head(returnType?.start ?? nameRange.start), `${typeText(type)} ${name}`)];
  return keepsTarget ? signature : [...signature, edit(file, dropped, ''), ...tagRemovals(method)];
}

/** Javadoc fails on a `@param` for a parameter that is gone. */
function tagRemovals({ file, start, parameters, typeParameters }: Method): TextEdit[] {
  const comment = file.comments.findLast(({ end }) => end <= start);
  if (!comment || textAt(file, { start: comment.end, end: start }).trim() !== '') return [];
  const gone = [
    parameters.at(-1)?.name,
    ...(parameters.length > 1 ? [] : typeParameters.map((each) => `<${each.name}>`)),
  ];
  const tags = /^[ \t]*\*[ \t]*@param[ \t]+(\S+)(?:(?!\*\/).)*\r?\n(?:[ \t]*\*[ \t]+[^@\s](?:(?!\*\/).)*\r?\n)*/gm;
  return [...textAt(file, comment).matchAll(tags)]
    .filter(([, name]) => gone.includes(name))
    .map(({ index, 0: tag }) =>
      edit(file, { start: comment.start + index, end: comment.start + index + tag.length }, ''),
    );
}

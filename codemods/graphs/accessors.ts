import type { Change, TextEdit } from '../../engine/common/change.js';
import { defined, unique } from '../../engine/common/collections.js';
import type { Type } from '../../engine/infer/index.js';
import type { Accessor, Plan, WrapperRewrite } from '../../engine/plan/index.js';
import { isKotlin, type Method, type Range, type Statement, type Variable } from '../../engine/read/index.js';
import type { Codemod } from '../spelling/codemod.js';
import { typeText } from '../spelling/java-type-text.js';
import { change } from '../spelling/make-change.js';
import { kotlinResultEdit, parameterTags, removeMethods } from '../spelling/method-edits.js';
import { copy, edit, removeStatements, replace } from '../spelling/text-edits.js';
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

function forwarderChange({ method, statement, guards, receiver, name, type }: Accessor): Change {
  const title = `Turn ${method.owner.name}.${method.name}() into ${name}()`;
  return change(accessors, `${method.file.source.path}#${method.name}@${method.start}`, title, {
    edits: [
      ...signatureEdits(method, name, type, 0),
      ...removeStatements(guards),
      returnEdit([statement], copy(receiver)),
    ],
  });
}

function wrapperChange({ injection }: Plan, wrapper: WrapperRewrite): Change {
  const { subject, methods, position, ties, becomes } = wrapper;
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
      ...methods.flatMap((method) =>
        signatureEdits(method, becomes.name, becomes.type, becomes.keepsTarget ? undefined : position),
      ),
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

/** `gone` is the position of the parameter that the accessor does without. */
function signatureEdits(method: Method, name: string, type: Type, gone: number | undefined): TextEdit[] {
  const { file, parameters, nameRange, returnType } = method;
  const keepsTypeParameters = method.typeParameters.length > 0 && (gone === undefined || parameters.length > 1);
  const head = (start: number): Range => ({
    start: keepsTypeParameters ? start : method.headStart,
    end: nameRange.end,
  });
  const signature = isKotlin(method)
    ? [edit(file, head(nameRange.start), keepsTypeParameters ? name : `fun ${name}`), kotlinResultEdit(method, type)]
    : [edit(file, head(returnType?.start ?? nameRange.start), `${typeText(type)} ${name}`)];
  return gone === undefined ? signature : [...signature, ...parameterRemoval(method, gone)];
}

/** With its `@param`, on which Javadoc would fail. */
function parameterRemoval(method: Method, position: number): TextEdit[] {
  const { file, parameters, parametersRange, typeParameters } = method;
  const [previous, own, next] = [parameters[position - 1], parameters[position] as Variable, parameters[position + 1]];
  const range = next
    ? { start: own.start, end: next.start }
    : { start: previous?.end ?? parametersRange.start + 1, end: parametersRange.end - 1 };
  const types = parameters.length > 1 ? [] : typeParameters.map(({ name }) => `<${name}>`);
  return [range, ...parameterTags(method, [own.name, ...types])].map((each) => edit(file, each, ''));
}

import type { TextEdit } from '../../engine/common/change.js';
import { unique } from '../../engine/common/collections.js';
import type { OperationRewrite } from '../../engine/plan/index.js';
import { isPure, outerRange, withoutCasts, type Expression, type Statement } from '../../engine/read/index.js';
import { copyOf } from '../../engine/render/index.js';
import type { Codemod } from '../spelling/codemod.js';
import { isOperator, spelledOut } from '../spelling/kotlin-operators.js';
import { changePerFile } from '../spelling/make-change.js';
import { commentsLost, copy, edit, removeParagraph, replace } from '../spelling/text-edits.js';
import { components } from './components.js';
import { injectionCallEdit } from './injection-calls.js';

export const graphCalls: Codemod = {
  id: 'graph-calls',
  explanation:
    'A component has a method for each class. Where the class is only known at run time, the call goes through a check of the class, because an overload for a base class would leave fields null. validate() is now done by the compiler.',
  changes: ({ operations, injection }) =>
    changePerFile(graphCalls, (file) => `Call the component in ${file}`, [
      ...merged(operations.map(rewrite)),
      ...injection.calls.filter(({ via, kind }) => !via && kind !== 'hook').map(injectionCallEdit),
    ]).map((each) => {
      const own = operations.filter(
        ({ operation, kind }) => kind !== 'removed' && operation.method.file.source.path === each.edits[0]?.path,
      );
      return { ...each, needs: unique(own.map(({ receiver }) => `${components.id}:${receiver}`)) };
    }),
};

function rewrite(planned: OperationRewrite): TextEdit {
  const { operation } = planned;
  const { file } = operation.method;
  if (isOperator(operation) && operation.kind === 'call' && 'name' in planned) {
    return spelledOut(operation, planned.name, planned.kind === 'renamed' ? operation.args.map(copy).join() : '');
  }
  if (planned.kind === 'renamed') return edit(file, operation.nameRange, planned.name);
  const call = operation as Expression<'call'>;
  const nameAndArguments = { start: call.nameRange.start, end: call.end };
  if (planned.kind === 'provision') return replace(file, nameAndArguments, `${planned.name}()`);
  const [target, statement] = [call.target as Expression, call.parent as Statement];
  // Reading a field or making a choice is no statement, so it takes a call that does nothing.
  if (planned.keepsReceiver) return replace(file, nameAndArguments, `hashCode(/* ${planned.keepsReceiver} */)`);
  if (!isPure(target)) return replace(file, call, copyOf(file, withoutCasts(target)));
  const isInBlock = statement.parent?.kind === 'block';
  return isInBlock && commentsLost(file, statement, '').length === 0
    ? removeParagraph(file, outerRange(statement))
    : replace(file, statement, isInBlock ? '' : '{}');
}

/** Two removals in a row may both claim the blank line between them. */
function merged(edits: readonly TextEdit[]): TextEdit[] {
  const result: TextEdit[] = [];
  for (const next of [...edits].sort((a, b) => a.start - b.start)) {
    const last = result.findLast(({ path }) => path === next.path);
    if (last?.text === '' && next.text === '' && next.start <= last.end)
      result[result.indexOf(last)] = { ...last, end: Math.max(last.end, next.end) };
    else result.push(next);
  }
  return result;
}

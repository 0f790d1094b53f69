import type { TextEdit } from '../../engine/common/change.js';
import { entryOf, unique } from '../../engine/common/collections.js';
import type { OperationRewrite } from '../../engine/plan/index.js';
import type { Expression, FileFacts } from '../../engine/read/index.js';
import type { Codemod } from '../spelling/codemod.js';
import { isOperator, spelledOut } from '../spelling/kotlin-operators.js';
import { changePerFile } from '../spelling/make-change.js';
import { copy, edit, replace } from '../spelling/text-edits.js';
import { components } from './components.js';
import { injectionCallEdit } from './injection-calls.js';
import { removeCall } from './removed-calls.js';

export const graphCalls: Codemod = {
  id: 'graph-calls',
  explanation:
    'A component has a method for each class. Where the class is only known at run time, the call goes through a check of the class, because an overload for a base class would leave fields null. validate() is now done by the compiler.',
  changes: ({ operations, injection }) =>
    changePerFile(graphCalls, (file) => `Call the component in ${file}`, [
      ...rewriteAll(operations),
      ...injection.calls.filter(({ via, kind }) => !via && kind !== 'hook').map(injectionCallEdit),
    ]).map((each) => {
      const own = operations.filter(
        ({ operation, kind }) => kind !== 'removed' && operation.method.file.source.path === each.edits[0]?.path,
      );
      return { ...each, needs: unique(own.map(({ receiver }) => `${components.id}:${receiver}`)) };
    }),
};

function rewriteAll(operations: readonly OperationRewrite[]): TextEdit[] {
  const variables = new Map<FileFacts, Set<string>>();
  return merged(operations.map((planned) => rewrite(planned, variables)));
}

function rewrite(planned: OperationRewrite, variables: Map<FileFacts, Set<string>>): TextEdit {
  const { operation } = planned;
  const { file } = operation.method;
  if (isOperator(operation) && operation.kind === 'call' && 'name' in planned) {
    return spelledOut(operation, planned.name, planned.kind === 'renamed' ? operation.args.map(copy).join() : '');
  }
  if (planned.kind === 'renamed') return edit(file, operation.nameRange, planned.name);
  const call = operation as Expression<'call'>;
  const nameAndArguments = { start: call.nameRange.start, end: call.end };
  if (planned.kind === 'provision') return replace(file, nameAndArguments, `${planned.name}()`);
  const taken = entryOf(variables, file, () => new Set<string>());
  return removeCall(call, planned.keepsReceiver, taken);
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

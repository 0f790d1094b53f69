import type { TextEdit } from '../../engine/common/change.js';
import type { Expression } from '../../engine/read/index.js';
import { copy, replace } from './text-edits.js';

/** Whether a call is written as `graph + module`, `graph += module` or `graph[type]`. */
export function isOperator({ spelling }: Expression): boolean {
  return spelling === '+' || spelling === '+=' || spelling === '[]';
}

/** Writes an operator as the call of another method. Without a name, `args` is that whole call. */
export function spelledOut(call: Expression<'call'>, name: string, args: string): TextEdit {
  const target = call.target as Expression;
  const needsParentheses =
    !target.parenthesized && (target.spelling === '+' || ['cast', 'conditional'].includes(target.kind));
  const receiver = needsParentheses ? `(${copy(target)})` : copy(target);
  return replace(
    call.method.file,
    call,
    `${call.spelling === '+=' ? `${receiver} = ` : ''}${receiver}.${name ? `${name}(${args})` : args}`,
  );
}

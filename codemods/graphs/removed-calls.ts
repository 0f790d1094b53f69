// The text that is left of a call of `validate()`, or of `injectStatics()` where it has nothing to inject.
import type { TextEdit } from '../../engine/common/change.js';
import { firstFree } from '../../engine/plan/index.js';
import {
  isKotlin,
  isPure,
  outerRange,
  usagesOf,
  withoutCasts,
  type Code,
  type Expression,
  type Range,
  type Statement,
} from '../../engine/read/index.js';
import { copyOf } from '../../engine/render/index.js';
import { edit, removeParagraph, replace, textAt, withComments, withOwnComments } from '../spelling/text-edits.js';

/** `keepsReceiver` says why the receiver has to be evaluated still, although it cannot stand as a statement. */
export function removeCall(call: Expression<'call'>, keepsReceiver: string | undefined): TextEdit {
  const { file } = call.method;
  const [target, statement] = [call.target as Expression, call.parent as Statement];
  if (keepsReceiver) return keepReceiver(call, keepsReceiver);
  if (!isPure(target)) return replace(file, call, copyOf(file, withoutCasts(target)));
  const whole = withItsCondition(statement);
  if (!standsInBlock(whole)) return edit(file, whole, '{}');
  const range = { file, ...outerRange(whole) };
  const commented = withComments(range);
  const namesCall = textAt(file, { start: commented.start, end: range.start }).toLowerCase().includes(call.name.slice(0, -1).toLowerCase());
  return removeParagraph(file, namesCall ? commented : withOwnComments(whole));
}

/** An `if` that only guards the statement goes with it. */
function withItsCondition(statement: Statement): Statement {
  const { parent } = statement;
  const body = parent?.kind === 'block' && parent.statements.length === 1 ? parent : statement;
  const guard = body.parent;
  const isOnlyGuard = guard?.kind === 'if' && !guard.whenFalse && guard.whenTrue === body && isPure(guard.condition);
  return isOnlyGuard && standsInBlock(guard) ? guard : statement;
}

/** The statement behind the arrow of a `case` is not in one. */
function standsInBlock({ parent, method, start }: Code): boolean {
  const before: Range = { start: Math.max(0, start - 200), end: start };
  return parent?.kind === 'block' && (isKotlin(method) || !/->\s*$/.test(textAt(method.file, before)));
}

function keepReceiver(call: Expression<'call'>, reason: string): TextEdit {
  const { method, parent, target } = call;
  const { file } = method;
  const isStatement = parent?.kind === 'expression' && parent.end > call.end;
  const isLambdaBody = parent?.kind === 'return' && parent.parent?.kind === 'lambda' && parent.end === call.end;
  // Anywhere else only an expression can stand, so it takes a call that does nothing.
  if (!target || isKotlin(method) || !(isStatement || isLambdaBody))
    return replace(file, { start: call.nameRange.start, end: call.end }, `hashCode(/* ${reason} */)`);
  if (isLambdaBody && target.kind === 'name' && target.variable) return replace(file, call, '{}');
  const earlier = usagesOf(file, call.name).filter(({ start }) => start < call.start).length;
  const name = firstFree([`unused${earlier > 0 ? capitalized(call.name) + earlier : ''}`], (word) => file.source.text.includes(word));
  const value = copyOf(file, target);
  const kept = withoutCasts(target).kind === 'call' ? `${copyOf(file, withoutCasts(target))};` : `Object ${name} = ${value};`;
  if (isLambdaBody) return replace(file, call, `{ ${kept} }`);
  return replace(file, parent, standsInBlock(parent) ? kept : `{ ${kept} }`);
}

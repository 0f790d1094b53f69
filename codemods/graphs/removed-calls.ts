// The text that is left of a call of `validate()`, or of `injectStatics()` where it has nothing to inject.
import type { TextEdit } from '../../engine/common/change.js';
import { firstFree } from '../../engine/plan/index.js';
import {
  dottedName,
  isKotlin,
  isPure,
  outerRange,
  withoutCasts,
  type Code,
  type Expression,
  type Range,
  type Statement,
} from '../../engine/read/index.js';
import { className, copyOf } from '../../engine/render/index.js';
import { edit, removeParagraph, replace, textAt, withComments, withOwnComments } from '../spelling/text-edits.js';

/**
 * `keepsReceiver` says why the receiver has to be evaluated still, although it cannot stand as a statement.
 * `taken` has the names of the variables that this has added to the file.
 */
export function removeCall(call: Expression<'call'>, keepsReceiver: string | undefined, taken: Set<string>): TextEdit {
  const { file } = call.method;
  const [target, statement] = [call.target as Expression, call.parent as Statement];
  if (keepsReceiver) return keepReceiver(call, keepsReceiver, taken);
  if (!isPure(target)) return replace(file, call, copyOf(file, withoutCasts(target)));
  const whole = withItsCondition(statement);
  if (!standsInBlock(whole)) return edit(file, whole, '{}');
  const range = { file, ...outerRange(whole) };
  const commented = withComments(range);
  const namesCall = textAt(file, { start: commented.start, end: range.start })
    .toLowerCase()
    .includes(call.name.slice(0, -1).toLowerCase());
  return removeParagraph(file, namesCall ? commented : withOwnComments(whole));
}

/** An `if` that only guards the statement goes with it. */
function withItsCondition(statement: Statement): Statement {
  const { parent } = statement;
  const body = parent?.kind === 'block' && parent.statements.length === 1 ? parent : statement;
  const guard = body.parent;
  const isOnlyGuard = guard?.kind === 'if' && !guard.whenFalse && guard.whenTrue === body && isFlag(guard.condition);
  return isOnlyGuard && standsInBlock(guard) ? guard : statement;
}

/** Reading another class's field could be what initializes that class. */
function isFlag(condition: Expression): boolean {
  if (condition.kind === 'operator')
    return /^(!|&&|\|\|)$/.test(condition.operator) && condition.operands.every(isFlag);
  if (condition.kind !== 'name') return /^BuildConfig\.\w+$/.test(dottedName(condition) ?? '');
  return !!condition.variable || condition.method.owner.fields.some(({ name }) => name === condition.name);
}

/** The statement behind the arrow of a `case` is not in one. */
function standsInBlock({ parent, method, start }: Code): boolean {
  const before: Range = { start: Math.max(0, start - 200), end: start };
  return parent?.kind === 'block' && (isKotlin(method) || !/->\s*$/.test(textAt(method.file, before)));
}

function keepReceiver(call: Expression<'call'>, reason: string, taken: Set<string>): TextEdit {
  const { method, parent, target } = call;
  const { file } = method;
  const isStatement = parent?.kind === 'expression' && parent.end > call.end;
  const isLambdaBody = parent?.kind === 'return' && parent.parent?.kind === 'lambda' && parent.end === call.end;
  const isInKotlinBody =
    parent?.kind === 'expression' && parent.parent === method.body && textAt(file, method.body ?? call).startsWith('{');
  // Anywhere else only an expression can stand, so it takes a call that does nothing.
  if (!target || target.start === target.end || !(isKotlin(method) ? isInKotlinBody : isStatement || isLambdaBody))
    return replace(file, { start: call.nameRange.start, end: call.end }, `hashCode(/* ${reason} */)`);
  if (isLambdaBody && target.kind === 'name' && target.variable) return replace(file, call, '{}');
  const name = firstFree(['unused', 'ignored'], (word) => taken.has(word) || file.source.text.includes(word));
  taken.add(name);
  const value = copyOf(file, target);
  if (isKotlin(method)) return replace(file, call, `val ${name} = ${copyOf(file, outerRange(target))}`);
  const kept =
    withoutCasts(target).kind === 'call'
      ? `${copyOf(file, withoutCasts(target))};`
      : `${className('java.lang.Object')} ${name} = ${value};`;
  if (!isStatement) return replace(file, call, `{ ${kept} }`);
  const endsLine = /^[ \t]*[\r\n]/.test(textAt(file, { start: parent.end, end: parent.end + 200 }));
  const remark = endsLine && isPure(target) ? ` // This ${reason}.` : '';
  return replace(file, parent, (standsInBlock(parent) ? kept : `{ ${kept} }`) + remark);
}

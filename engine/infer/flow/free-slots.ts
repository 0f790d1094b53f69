// A store into an array or a map drops what was there, unless the text shows that nothing was.
import { defined, memoized } from '../../common/collections.js';
import {
  ancestorsOf,
  contains,
  dottedName,
  withoutCasts,
  type Code,
  type Expression,
  type Variable,
} from '../../read/index.js';
import { libraryCall } from '../symbols/library-methods.js';
import type { Program } from '../symbols/program.js';
import { allUsesOf } from '../usage/aliases.js';
import { assignedValues, isWrite, usesOfVariable } from '../usage/references.js';
import { subjectOf } from './list-changes.js';
import { reachOf } from './list-uses.js';

/** A sum of lengths, by the name of the array or list, and of a number under the empty name. */
type Sum = ReadonlyMap<string, number>;

/** The slots that one write fills: a range of them, the one for a key, or each that a counter comes to. */
type Slots = { readonly from: Sum; readonly to: Sum } | { readonly key: string } | { readonly counter: Variable };

const constant = (value: number): Sum => new Map([['', value]]);

function plus(a: Sum, b: Sum, sign = 1): Sum {
  return new Map([...a, ...[...b].map(([name, count]) => [name, (a.get(name) ?? 0) + sign * count] as const)]);
}

function isAtMost(a: Sum, b: Sum): boolean {
  return [...plus(b, a, -1).values()].every((count) => count >= 0);
}

export function isIncrement(code: Code | undefined): boolean {
  return (
    code?.kind === 'operator' &&
    code.operator === '++' &&
    !code.method.file.source.text.slice(code.start, code.end).includes('--')
  );
}

function writesOf(variable: Variable): Expression[] {
  return usesOfVariable(variable)
    .filter(isWrite)
    .map(({ parent }) => parent as Expression);
}

function fixedValue(expression: Expression): Expression | undefined {
  const variable = expression.kind === 'name' ? expression.variable : undefined;
  return variable?.source?.role === 'value' && writesOf(variable).length === 0 ? variable.source.expression : undefined;
}

/** The array or list whose length the expression is. */
export function measured(expression: Expression | undefined): Expression | undefined {
  const isLength =
    (expression?.kind === 'member' || expression?.kind === 'call') && /^(length|size)$/.test(expression.name);
  return isLength ? expression.target : undefined;
}

/** The same for each use of one variable or field. */
export function nameOf(expression: Expression | undefined): string | undefined {
  if (expression?.kind === 'member' && expression.target.kind === 'this') return `this.${expression.name}`;
  if (expression?.kind !== 'name' || !expression.variable) return expression && dottedName(expression);
  const isReassigned = assignedValues(usesOfVariable(expression.variable)).length > 0;
  return isReassigned ? undefined : `${expression.name} ${expression.variable.start}`;
}

function lengthOf(list: Expression): Sum | undefined {
  const made = fixedValue(list);
  const size =
    made?.kind === 'array' ? made.sizes[0] : made?.kind === 'call' && made.name === 'copyOf' ? made.args[1] : undefined;
  const name = nameOf(list);
  return (size && sumOf(size)) ?? (name === undefined ? undefined : new Map([[name, 1]]));
}

function sumOf(expression: Expression | undefined, counter?: Variable): Sum | undefined {
  if (!expression) return undefined;
  if (expression.kind === 'literal')
    return typeof expression.value === 'number' ? constant(expression.value) : undefined;
  if (counter && expression.kind === 'name' && expression.variable === counter) return new Map([['counter', 1]]);
  const list = measured(expression);
  if (list) return lengthOf(list);
  if (expression.kind !== 'operator') return sumOf(fixedValue(expression));
  const terms = expression.operands.map((operand) => sumOf(operand, counter));
  if (!/^[+-]$/.test(expression.operator) || terms.length < 2 || terms.includes(undefined)) return undefined;
  return defined(terms).reduce((sum, term) => plus(sum, term, expression.operator === '-' ? -1 : 1));
}

/** The `i` and the `n` of `for (int i = 0; i < n; i++)`. */
export function countedBy(loop: Code): { counter: Variable; limit: Expression } | undefined {
  if (loop.kind !== 'loop' || loop.condition?.kind !== 'operator' || loop.condition.operator !== '<') return undefined;
  const [name, limit] = loop.condition.operands;
  const counter = name?.kind === 'name' ? name.variable : undefined;
  const start = counter?.source?.expression;
  const [step, another] = counter ? writesOf(counter) : [];
  const isCounted = start?.kind === 'literal' && start.value === 0 && start.parent?.parent === loop.parent && !another;
  const isStepped = isIncrement(step) && loop.updates.some((update) => update === step?.parent);
  return counter && limit && isCounted && isStepped ? { counter, limit: fixedValue(limit) ?? limit } : undefined;
}

/**
 * Whether a call of `copyOf`, `arraycopy` or `toArray` can leave elements out: its length is not seen to cover the
 * source.
 */
export function mayCopyPart(call: Expression): boolean {
  if (call.kind !== 'call') return false;
  const { name, args, target, parent } = call;
  const covers = (length: Sum | undefined, source: Expression | undefined): boolean => {
    const whole = source && lengthOf(source);
    return !!length && !!whole && isAtMost(whole, length);
  };
  if (name === 'toArray' && args[0] && parent?.kind === 'expression' && !call.method.field)
    return !covers(lengthOf(args[0]), target);
  const length = name === 'copyOf' ? args[1] : name === 'arraycopy' ? args[4] : undefined;
  return length !== undefined && !covers(sumOf(length), args[0]);
}

function range(from: Sum | undefined, length: Sum | undefined): Slots | undefined {
  return from && length && { from, to: plus(from, length) };
}

function keyOf(key: Expression | undefined): string | undefined {
  if (key?.kind === 'literal') return typeof key.value === 'string' ? `"${key.value}` : undefined;
  return key?.kind === 'classLiteral' ? key.type.name.split('.').at(-1) : undefined;
}

function slotsOf(write: Expression, creation: Expression): Slots | undefined {
  const [loop, outerLoop] = ancestorsOf(write).filter(
    (code) => ['loop', 'forEach', 'lambda'].includes(code.kind) && !contains(code, creation),
  );
  const index = write.kind === 'assign' && write.target.kind === 'index' ? write.target.index : undefined;
  const stepped = index?.kind === 'operator' && isIncrement(index) ? index.operands[0] : undefined;
  if (stepped?.kind === 'name' && stepped.variable) {
    const { variable } = stepped;
    const isRestarted = [loop, outerLoop].some((code) => code && contains(code, variable.nameRange));
    const isPostfix = (step: Expression): boolean => step.kind === 'operator' && step.operands[0]?.start === step.start;
    return !isRestarted && writesOf(variable).every((step) => isIncrement(step) && isPostfix(step))
      ? { counter: variable }
      : undefined;
  }
  if (loop) {
    const counted = outerLoop ? undefined : countedBy(loop);
    const sum = counted && sumOf(index, counted.counter);
    return sum?.get('counter') === 1 ? range(new Map([...sum, ['counter', 0]]), sumOf(counted?.limit)) : undefined;
  }
  const key = keyOf(write.kind === 'call' ? write.args[0] : index);
  if (key !== undefined) return { key };
  if (write.kind !== 'call') return range(sumOf(index), constant(1));
  if (write.name === 'arraycopy') return range(sumOf(write.args[3]), sumOf(write.args[4]));
  return write.name === 'toArray' && write.target ? range(constant(0), lengthOf(write.target)) : undefined;
}

function areApart(a: Slots | undefined, b: Slots | undefined): boolean {
  if (!a || !b) return false;
  if ('key' in a) return 'key' in b && a.key !== b.key;
  if ('counter' in a) return 'counter' in b && a.counter === b.counter;
  return 'from' in b && (isAtMost(a.to, b.from) || isAtMost(b.to, a.from));
}

/** What a new array or map holds already. */
function filledAtFirst(program: Program, creation: Expression): (Slots | undefined)[] {
  if (creation.kind === 'array') return creation.items.length > 0 ? [undefined] : [];
  const call = libraryCall(program, creation);
  if (call?.result !== 'copy' || (creation.kind === 'new' && creation.body)) return [undefined];
  if (!call.subject) return call.args.every(({ role }) => role === 'index') ? [] : [undefined];
  const isCopied = call.name === 'copyOf' || call.name === 'toArray';
  return [isCopied ? range(constant(0), lengthOf(call.subject)) : undefined];
}

function isOtherBranch(a: Code, b: Code): boolean {
  return ancestorsOf(a).some(
    (code) => code.kind === 'if' && !!code.whenFalse && contains(code.whenTrue, a) && contains(code.whenFalse, b),
  );
}

/** Whether the write goes where no other write to a local array or map has gone. */
export const fillsFreeSlot = memoized((program: Program, write: Expression): boolean => {
  const subject = subjectOf(program, write);
  const variable = subject?.kind === 'name' ? subject.variable : undefined;
  const made = subject && fixedValue(subject);
  if (!variable || !made) return false;
  const creation = withoutCasts(made);
  const { changes } = reachOf(
    program,
    allUsesOf(program, variable).map((use) => ({ use, depth: 0 })),
  );
  const isDirect = (change: Expression): boolean =>
    change.method === variable.method && nameOf(subjectOf(program, change)) === nameOf(subject);
  const isOnce = !ancestorsOf(write).some(
    (code) => ['loop', 'forEach', 'lambda'].includes(code.kind) && !contains(code, creation),
  );
  const others = changes.filter(
    (change) =>
      change !== write && !(isOnce && isDirect(change) && (change.start > write.end || isOtherBranch(change, write))),
  );
  const own = slotsOf(write, creation);
  const taken = [
    ...filledAtFirst(program, creation),
    ...others.map((other) => (isDirect(other) ? slotsOf(other, creation) : undefined)),
  ];
  return (
    write.method === variable.method && (isOnce || own !== undefined) && taken.every((slots) => areApart(own, slots))
  );
});

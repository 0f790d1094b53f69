import type { Expression } from '../../read/index.js';
import { calleesOf } from '../symbols/member-lookup.js';
import { resolveType } from '../symbols/type-names.js';
import { itemsOf, type State, type Value } from './flow-values.js';
import type { Frame } from './flow.js';
import { hiddenAssignments } from './hidden-assignments.js';
import { isInstanceOf } from './value-types.js';

/** The path, unless the variables it follows show that the condition cannot come out that way. */
export function statesWhere(frame: Frame, condition: Expression | undefined, truth: boolean, state: State): State[] {
  if (condition && frame.stop && frame.flow.rules.unreached.has(frame.stop.at)) return [state];
  return (condition ? decide(frame, condition, state) : true) === !truth ? [] : [state];
}

function decide(frame: Frame, condition: Expression, state: State): boolean | undefined {
  switch (condition.kind) {
    case 'literal':
      return typeof condition.value === 'boolean' ? condition.value : undefined;
    case 'call':
      return condition.name === 'isEmpty' && calleesOf(frame.flow.program, condition).length === 0
        ? isEmpty(frame, condition.target ?? condition.args[0], state)
        : undefined;
    case 'instanceof': {
      const { program } = frame.flow;
      const value = known(frame, condition.value, state);
      if (value?.kind === 'null') return false;
      return value && condition.type ? isInstanceOf(program, value, resolveType(program, condition.type)) : undefined;
    }
    case 'operator': {
      const { operator, operands } = condition;
      if (!['!', '&&', '||'].includes(operator)) return compare(frame, condition, state);
      const parts = operands.map((operand) => decide(frame, operand, state));
      if (operator === '!') return not(parts[0]);
      const decisive = operator === '||';
      return parts.includes(decisive) ? decisive : parts.includes(undefined) ? undefined : !decisive;
    }
    default:
      return undefined;
  }
}

function not(truth: boolean | undefined): boolean | undefined {
  return truth === undefined ? undefined : !truth;
}

/** The value of a variable, if it is surely that on this path. */
function known(frame: Frame, expression: Expression | undefined, state: State): Value | undefined {
  const variable = expression?.kind === 'name' ? expression.variable : undefined;
  if (!variable || hiddenAssignments(frame.flow.program, variable).length > 0) return undefined;
  const value = state.variables.get(variable);
  return value?.kind === 'object' && (!value.exact || value.mayBeNull) ? undefined : value;
}

function isEmpty(frame: Frame, expression: Expression | undefined, state: State): boolean | undefined {
  const value = known(frame, expression, state);
  if (value?.kind !== 'list') return undefined;
  const items = itemsOf(value, state);
  // An item that is not known may stand for the items of a list that is not known.
  const isThere = items.some(({ value: item, isOptional }) => !isOptional && (item.kind !== 'object' || item.exact));
  return items.length === 0 ? true : isThere ? false : undefined;
}

/** Decides `x == null`, `x.length == 0`, `x.size() > 0` and their opposites. */
function compare(frame: Frame, { operator, operands }: Expression<'operator'>, state: State): boolean | undefined {
  const isMirrored = operands[0]?.kind === 'literal';
  const [subject, literal] = isMirrored ? [operands[1], operands[0]] : operands;
  if (operands.length !== 2 || literal?.kind !== 'literal') return undefined;
  if (literal.value === null && ['==', '!='].includes(operator)) {
    const value = known(frame, subject, state);
    return value && (value.kind === 'null') === (operator === '==');
  }
  const isSize =
    (subject?.kind === 'call' && subject.name === 'size') || (subject?.kind === 'member' && subject.name === 'length');
  if (!isSize || literal.value !== 0) return undefined;
  const empty = isEmpty(frame, subject.target, state);
  return operator === '==' ? empty : ['!=', isMirrored ? '<' : '>'].includes(operator) ? not(empty) : undefined;
}

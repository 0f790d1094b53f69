import { contains, isKotlin, partsOf, type Code, type Expression } from '../../read/index.js';
import { argumentsIn, libraryCall } from '../symbols/library-methods.js';
import { calleesOf } from '../symbols/member-lookup.js';
import { usesOfVariable } from '../usage/references.js';
import { evaluate } from './evaluate.js';
import { executeForValue } from './execute.js';
import { unknown, withVariable, type State } from './flow-values.js';
import { distinctStates, type Frame } from './flow.js';
import { mayHoldList } from './list-changes.js';
import { storeInArray } from './lists.js';
import { evaluateCall } from './method-calls.js';

/** Whether the code declares or uses a variable that the frame follows. */
export function mentionsFollowed(frame: Frame, code: Code): boolean {
  for (const variable of frame.needs.variables.keys())
    if (contains(code, variable.nameRange) || usesOfVariable(variable).some((use) => contains(code, use))) return true;
  return false;
}

export function mentionsList(frame: Frame, code: Code, state: State): boolean {
  return [...frame.needs.variables.keys()].some(
    (variable) =>
      state.variables.get(variable)?.kind === 'list' && usesOfVariable(variable).some((use) => contains(code, use)),
  );
}

/** Whether the call can change a list that the frame follows. */
function touchesList(frame: Frame, call: Expression<'call'>, state: State): boolean {
  const { program } = frame.flow;
  const known = libraryCall(program, call);
  if (known) {
    const changed = [...(known.change === 'reads' ? [] : [known.subject]), ...argumentsIn(known, 'each')];
    return changed.some((part) => part && mentionsList(frame, part, state));
  }
  const holdsList = (part: Expression | undefined): boolean =>
    part?.kind === 'name' && !!part.variable && state.variables.get(part.variable)?.kind === 'list';
  return [call.target, ...call.args].some(holdsList) && calleesOf(program, call).length > 0;
}

/** What running an expression does to the variables that the frame follows, and to the lists in them. */
export function applyEffects(frame: Frame, expression: Expression, state: State): State[] {
  if (expression.kind === 'switchValue')
    return distinctStates(executeForValue(frame, expression, state, undefined).map((outcome) => outcome.state));
  const mayReturn = frame.earlyReturns !== undefined && isKotlin(expression.method);
  if (expression.kind === 'lambda' || (!mayReturn && !mentionsFollowed(frame, expression))) return [state];
  if (expression.kind === 'assign') {
    const { target, value } = expression;
    if (target.kind === 'index' && mentionsList(frame, target.target, state))
      return storeInArray(frame, expression, target.target, state);
    const variable = target.kind === 'name' ? target.variable : undefined;
    const mayAlias = variable && mayHoldList(frame.flow.program, variable) && mentionsList(frame, value, state);
    if (mayAlias) frame.needs.follow(variable, 'modules');
    const depth = variable && frame.needs.variables.get(variable);
    if (depth && expression.operator !== '=')
      return [withVariable(state, variable, unknown(undefined, `${expression.operator} changes it`, expression))];
    if (depth) return evaluate(frame, expression, state, depth).map((outcome) => outcome.state);
  }
  if (expression.kind === 'call' && !frame.flow.rules.isSite(expression) && touchesList(frame, expression, state))
    return distinctStates(evaluateCall(frame, expression, state, undefined).map((outcome) => outcome.state));
  const parts = partsOf(expression) as Expression[];
  const [first, ...rest] = parts;
  const after = (part: Expression, states: State[]): State[] =>
    states.flatMap((from) => applyEffects(frame, part, from));
  const isChoice =
    expression.kind === 'conditional' || (expression.kind === 'operator' && /^(&&|\|\|)$/.test(expression.operator));
  if (!isChoice || !first) return parts.reduce((states, part) => after(part, states), [state]);
  const start = after(first, [state]);
  if (expression.kind === 'conditional') return distinctStates(rest.flatMap((part) => after(part, start)));
  // A run of `&&` or `||` can stop after any operand.
  return rest.reduce((states, part) => distinctStates([...states, ...after(part, states)]), start);
}

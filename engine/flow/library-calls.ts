import { closure } from '../collections.js';
import type { Expression } from '../facts/code.js';
import { typeOf } from '../symbols/expression-types.js';
import { keepOrDropMethods, mockMethods, passThroughMethods, spyMethods } from '../symbols/library-facts.js';
import { isStaticCall, objectGraphName } from '../symbols/library-types.js';
import { originsOf } from '../symbols/origins.js';
import { type Program } from '../symbols/program.js';
import { is } from '../symbols/type.js';
import { functionResults } from './calls.js';
import { evaluate, opaque } from './evaluate.js';
import type { Frame } from './flow.js';
import { evaluateListCall } from './lists.js';
import { evaluateSystemService } from './system-services.js';
import { instanceOf, nullValue, type Depth, type Outcome, type State } from './values.js';

/** A call of a method that is not in the tree. Without a depth, only what it does to lists is wanted. */
export function evaluateLibraryCall(
  frame: Frame,
  call: Expression<'call'>,
  state: State,
  depth: Depth | undefined,
): Outcome[] {
  const { program } = frame.flow;
  const { name, target, args } = call;
  const lambdas = target && depth === 'modules' && /^(get|call|apply|invoke)$/.test(name) && lambdasIn(program, target);
  if (lambdas)
    return lambdas.flatMap((each) => functionResults(frame.flow, each, depth)).map((value) => ({ value, state }));
  const onList = depth === 'graph' ? undefined : evaluateListCall(frame, call, state);
  if (onList) return depth || onList.length > 0 ? onList : [{ value: nullValue, state }];
  if (!depth) return [{ value: nullValue, state }];
  const isStatic = isStaticCall(program, call);
  if (args[0] && ((isStatic && passThroughMethods.has(name)) || name === 'cast'))
    return evaluate(frame, args[0], state, depth);
  if (isStatic && is(typeOf(program, call), objectGraphName) && (mockMethods.has(name) || spyMethods.has(name))) {
    return [
      { value: { kind: 'mock' }, state },
      ...(args[0] && spyMethods.has(name) ? evaluate(frame, args[0], state, depth) : []),
    ];
  }
  if (target && keepOrDropMethods.has(name))
    return [...evaluate(frame, target, state, depth), { value: nullValue, state }];
  if (name === 'getSystemService' && depth === 'graph') return evaluateSystemService(frame, call, state);
  const reflected =
    target && /^(newInstance|get(Declared)?Constructor)$/.test(name)
      ? evaluate(frame, target, state, depth)
      : undefined;
  return (
    reflected?.map(({ value, state: after }) => {
      const built = name === 'newInstance' && value.kind === 'class' ? value.type.declaration : undefined;
      return { value: built ? instanceOf(built) : value, state: after };
    }) ??
    opaque(
      frame,
      call,
      state,
      /^(forName|loadClass)$/.test(name)
        ? 'this class is chosen by its name at run time'
        : `${name}() is a library's method`,
    )
  );
}

/** The lambdas that a `Supplier` or the like can be, if it can be nothing else. */
function lambdasIn(program: Program, holder: Expression): Expression[] | undefined {
  const origins = closure([holder], (next) => originsOf(program, next));
  const ends = origins.filter((origin) => originsOf(program, origin).length === 0);
  return ends.length > 0 && ends.every(({ kind }) => kind === 'lambda') ? ends : undefined;
}

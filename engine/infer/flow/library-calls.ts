import type { Expression } from '../../read/index.js';
import { typeOf } from '../symbols/expression-types.js';
import { keepOrDropMethods, mockMethods, passThroughMethods, spyMethods } from '../symbols/library-facts.js';
import { libraryCall } from '../symbols/library-methods.js';
import { isStaticCall, objectGraphName } from '../symbols/library-types.js';
import { is } from '../symbols/type.js';
import { evaluate, opaque } from './evaluate.js';
import { nullValue, type Depth, type Outcome, type State } from './flow-values.js';
import type { Frame } from './flow.js';
import { evaluateListCall } from './list-calls.js';
import { evaluateReflection } from './reflection.js';
import { evaluateSystemService } from './system-services.js';

/** A call of a method that is not in the tree. Without a depth, only what it does to lists is wanted. */
export function evaluateLibraryCall(
  frame: Frame,
  call: Expression<'call'>,
  state: State,
  depth: Depth | undefined,
): Outcome[] {
  const { program } = frame.flow;
  const { name, target, args } = call;
  const known = depth === 'graph' ? undefined : libraryCall(program, call);
  if (known) return evaluateListCall(frame, known, state);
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
  const reflected = depth === 'modules' ? evaluateReflection(frame, call, state) : undefined;
  return reflected ?? opaque(frame, call, state, `${name}() is a library's method`);
}

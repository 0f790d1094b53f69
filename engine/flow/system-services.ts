import type { Expression } from '../facts/code.js';
import type { Method } from '../facts/declarations.js';
import { implementationIn, isAssignable, runtimeClasses } from '../symbols/hierarchy.js';
import { frameworkRole } from '../symbols/library-facts.js';
import { gap, mayContain, sourcesMentioning, type Program } from '../symbols/program.js';
import { declaredType, namedType } from '../symbols/type.js';
import { invokeAll, type Receiver } from './calls.js';
import { evaluate } from './evaluate.js';
import type { Frame } from './flow.js';
import { instanceOf, type Outcome, type State, type Value } from './values.js';

/**
 * Android has no graph of its own to offer, but a context asks the one it wraps. So an application answers with its own
 * override, and any other context with that of any class.
 */
export function evaluateSystemService(frame: Frame, call: Expression<'call'>, state: State): Outcome[] {
  const { program } = frame.flow;
  const application = namedType('android.app.Application');
  const isApplication = (value: Value): boolean =>
    value.kind === 'object' &&
    value.bounds.some(
      (bound) => frameworkRole(bound.name) === 'Application' || isAssignable(program, bound, application) === 'yes',
    );
  const isOwn = !call.target || call.target.kind === 'super';
  const receivers = isOwn
    ? [instanceOf(call.method.owner)]
    : evaluate(frame, call.target as Expression, state, 'receiver').map(({ value }) => value);
  const asksApplication = receivers.every(isApplication);
  if (asksApplication && isOwn) return [];
  const overrides = systemServiceOverrides(program).flatMap((method) =>
    runtimeClasses(program, method.owner)
      .filter((self) => !asksApplication || isAssignable(program, declaredType(self), application) !== 'no')
      .map((self): Receiver => ({ self, implementation: implementationIn(program, self, method) })),
  );
  return invokeAll(frame, call, overrides, state, 'graph');
}

function systemServiceOverrides(program: Program): Method[] {
  const name = 'getSystemService';
  const declarers = sourcesMentioning(program, name).filter((source) =>
    mayContain(program, source, `Object${gap}+`, name),
  );
  const files = declarers.map((source) => program.index.facts(source));
  return files.flatMap(({ types }) =>
    types.flatMap(({ methods }) => methods.filter((method) => method.name === name && method.body)),
  );
}

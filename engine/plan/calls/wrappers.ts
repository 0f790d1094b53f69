// A wrapper hands its last parameter to `inject`, as `inject(Object target)` on an application does. That hides the
// argument's class. As an accessor for the component it lets its callers make typed calls.
import { defined, only } from '../../common/collections.js';
import { usesOfVariable, type Wiring } from '../../infer/index.js';
import {
  isKotlin,
  statementsOf,
  walk,
  withoutCasts,
  type Expression,
  type Method,
  type Statement,
} from '../../read/index.js';
import { closedMethods, type ClosedMethods } from './closed-methods.js';

export interface Wrapper extends ClosedMethods {
  /** One for each of `methods` that has a body. */
  readonly forwardings: readonly Forwarding[];
  /** The accessor needs the target too: to find the graph, to check it, or to tell overloads apart. */
  readonly needsTarget: boolean;
}

export interface Forwarding {
  /** On a graph, of another wrapper, or of the method that this one overrides. */
  readonly call: Expression<'call'>;
  /** The end of the method: the call, and a `return` of the target if one follows. */
  readonly statements: readonly Statement[];
  readonly usesTarget: boolean;
}

/** The wrapper that ends in this call. `injects` tells the calls that inject their last argument. */
export function readWrapper(
  wirings: readonly Wiring[],
  call: Expression<'call'>,
  injects: (call: Expression<'call'>) => boolean,
): Wrapper | undefined {
  const closed = forwardingIn(call.method)?.call === call ? closedMethods(wirings, call.method) : undefined;
  if (!closed) return undefined;
  const { methods } = closed;
  const found = methods.filter(({ hasBody }) => hasBody).map(forwardingIn);
  const forwardings = defined(found);
  const toSuper = forwardings.filter(({ call }) => call.target?.kind === 'super' && closed.callers.includes(call));
  const callers = closed.callers.filter((caller) => !toSuper.some((each) => each.call === caller));
  const isUniform =
    only(methods.map(({ parameters }) => parameters.length)) !== undefined &&
    forwardings.length === found.length &&
    forwardings.every((each) => injects(each.call) || toSuper.includes(each));
  if (!isUniform || callers.some(({ method }) => methods.includes(method))) return undefined;
  const isOverloaded = methods.some((one) => methods.some((other) => other !== one && other.owner === one.owner));
  const differs = !only(methods.map(({ parameters }) => parameters.at(-1)?.type?.name.replace(/^Any$/, 'Object')));
  const needsTarget = isOverloaded || differs || forwardings.some(({ usesTarget }) => usesTarget);
  return { ...closed, callers, forwardings, needsTarget };
}

function forwardingIn(method: Method): Forwarding | undefined {
  const parameter = method.parameters.at(-1);
  if (!parameter || parameter.isVarargs) return undefined;
  const isTarget = (value: Expression | undefined): boolean => {
    const bare = value && withoutCasts(value);
    return bare?.kind === 'name' && bare.variable === parameter;
  };
  const body = statementsOf(method.body);
  const last = body.at(-1);
  const statements = body.slice(last?.kind === 'return' && isTarget(last.value) ? -2 : -1);
  const [first] = statements;
  const call = first?.kind === 'expression' || first?.kind === 'return' ? first.value : undefined;
  if (call?.kind !== 'call' || !isTarget(call.args.at(-1))) return undefined;
  const uses = usesOfVariable(parameter);
  const returnsEarly = walk(method.body, ({ kind }) => isKotlin(method) || kind !== 'lambda').some(
    (code) => code.kind === 'return' && !statements.includes(code),
  );
  const isAssigned = uses.some((use) => use.parent?.kind === 'assign' && use.parent.target === use);
  // With `?.` there may be no component to return.
  if (returnsEarly || isAssigned || call.spelling) return undefined;
  return { call, statements, usesTarget: uses.length > statements.length };
}

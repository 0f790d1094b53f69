// A wrapper hands a parameter to `inject`, as `inject(Object target)` on an application does. That hides the
// argument's class. As an accessor for the component it lets its callers make typed calls.
import { defined, only } from '../../common/collections.js';
import { usesOfVariable, type Wiring } from '../../infer/index.js';
import {
  isKotlin,
  isSynchronized,
  statementsOf,
  walk,
  withoutCasts,
  type Expression,
  type Method,
  type Statement,
  type Variable,
} from '../../read/index.js';
import { closedMethods, type ClosedMethods } from './closed-methods.js';

export interface Wrapper extends ClosedMethods {
  /** One for each of `methods` that has a body. */
  readonly forwardings: readonly Forwarding[];
  /** Which of the parameters is the target. */
  readonly position: number;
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

/** The wrapper that ends in this call. `targetOf` gives the argument that a call injects, if it does. */
export function readWrapper(
  wirings: readonly Wiring[],
  call: Expression<'call'>,
  targetOf: (call: Expression<'call'>) => Expression | undefined,
): Wrapper | undefined {
  const position = call.method.parameters.findIndex((parameter) => isUseOf(parameter, targetOf(call)));
  const closed = forwardingIn(call.method, position)?.call === call ? closedMethods(wirings, call.method) : undefined;
  if (!closed) return undefined;
  const { methods } = closed;
  const found = methods.filter(({ hasBody }) => hasBody).map((method) => forwardingIn(method, position));
  const forwardings = defined(found);
  const toSuper = forwardings.filter(({ call }) => call.target?.kind === 'super' && closed.callers.includes(call));
  const callers = closed.callers.filter((caller) => !toSuper.some((each) => each.call === caller));
  const isUniform =
    only(methods.map(({ parameters }) => parameters.length)) !== undefined &&
    forwardings.length === found.length &&
    forwardings.every((each) =>
      isUseOf(
        each.call.method.parameters[position],
        toSuper.includes(each) ? each.call.args[position] : targetOf(each.call),
      ),
    );
  // Kotlin's last lambda may stand outside the parentheses.
  const isUnfit = ({ method, args }: Expression<'call'>): boolean =>
    methods.includes(method) || (isKotlin(method) && args.at(-1)?.kind === 'lambda');
  if (!isUniform || callers.some(isUnfit)) return undefined;
  if (!callers.every((caller) => methods.every((method) => keepsResultType(method, position, caller))))
    return undefined;
  const isOverloaded = methods.some((one) => methods.some((other) => other !== one && other.owner === one.owner));
  const differs = !only(methods.map(({ parameters }) => parameters[position]?.type?.name.replace(/^Any$/, 'Object')));
  const needsTarget = isOverloaded || differs || forwardings.some(({ usesTarget }) => usesTarget);
  return { ...closed, callers, forwardings, position, needsTarget };
}

/** A typed call gives the argument's own type. Where the wrapper gave another, an overload could be picked by that. */
function keepsResultType(
  { returnType, parameters, typeParameters }: Method,
  position: number,
  call: Expression,
): boolean {
  const taken = parameters[position]?.type?.name;
  // Kotlin infers what `inject` returns, which is the type that it takes.
  const given = returnType?.inferred ? taken : returnType?.name;
  if (call.parent?.kind === 'expression' || given === 'void' || given === 'Unit') return true;
  return given === taken && (call.parent?.kind === 'return' || typeParameters.some(({ name }) => name === given));
}

function isUseOf(parameter: Variable | undefined, value: Expression | undefined): boolean {
  const bare = value && withoutCasts(value);
  return !!parameter && bare?.kind === 'name' && bare.variable === parameter;
}

function forwardingIn(method: Method, position: number): Forwarding | undefined {
  const parameter = method.parameters[position];
  // An accessor would give up its lock before the target is injected.
  if (!parameter || parameter.isVarargs || isSynchronized(method)) return undefined;
  const isTarget = (value: Expression | undefined): boolean => isUseOf(parameter, value);
  const body = statementsOf(method.body);
  const last = body.at(-1);
  const statements = body.slice(last?.kind === 'return' && isTarget(last.value) ? -2 : -1);
  const [first] = statements;
  const call = first?.kind === 'expression' || first?.kind === 'return' ? first.value : undefined;
  if (call?.kind !== 'call' || !call.args.some(isTarget)) return undefined;
  const uses = usesOfVariable(parameter);
  const returnsEarly = walk(method.body, ({ kind }) => isKotlin(method) || kind !== 'lambda').some(
    (code) => code.kind === 'return' && !statements.includes(code),
  );
  const isAssigned = uses.some((use) => use.parent?.kind === 'assign' && use.parent.target === use);
  // With `?.` there may be no component to return.
  if (returnsEarly || isAssigned || call.spelling) return undefined;
  return { call, statements, usesTarget: uses.length > statements.length };
}

import {
  calleesOf,
  callersOf,
  implicitReceiver,
  isPartOf,
  methodsSharingSignature,
  overridesLibraryMethod,
  unitOf,
  usesOfVariable,
  type Program,
  type Wiring,
} from '../../infer/index.js';
import {
  contains,
  isKotlin,
  isStatic,
  statementsOf,
  walk,
  withoutCasts,
  type Expression,
  type Method,
  type Statement,
  type Variable,
} from '../../read/index.js';

/**
 * A method that only hands its parameter to a graph, as `inject(Object target)` on an application does. It hides the
 * argument's type, so it is replaced by an accessor for the component, on which its callers make typed calls.
 */
export interface Forwarder {
  readonly method: Method;
  readonly parameter: Variable;
  /** Its last statement, and the call in it. */
  readonly statement: Statement;
  readonly call: Expression<'call'>;
  readonly callers: readonly Expression<'call'>[];
}

export function readForwarder(wirings: readonly Wiring[], call: Expression<'call'>): Forwarder | undefined {
  const { method, parent: statement } = call;
  const [argument] = call.args.map(withoutCasts);
  const passed =
    argument?.kind === 'call' && argument.name === 'toArray' && argument.args.length === 0 ? argument.target : argument;
  const parameter = passed?.kind === 'name' ? passed.variable : undefined;
  const isLast =
    (statement?.kind === 'expression' || statement?.kind === 'return') &&
    statement === statementsOf(method.body).at(-1);
  if (
    !parameter ||
    !isLast ||
    call.args.length > 1 ||
    method.kind !== 'method' ||
    isKotlin(method) ||
    method.parameters.at(-1) !== parameter
  )
    return undefined;
  const returnsEarly = walk(method.body).some((code) => code.kind === 'return' && code !== statement);
  if (
    returnsEarly ||
    usesOfVariable(parameter).length > 1 ||
    unitOf(method).isLibrary ||
    isDocumented(method) ||
    method.annotations.length > 0
  )
    return undefined;
  const callers = new Set<Expression<'call'>>();
  for (const { program } of wirings.filter((wiring) => isPartOf(wiring.program, method.file.source))) {
    const { calls, possibleCalls, references } = callersOf(program, method);
    const isOverridable =
      methodsSharingSignature(program, method).length > 1 ||
      (!isStatic(method) && overridesLibraryMethod(program, method));
    if (isOverridable || possibleCalls.length + references.length > 0) return undefined;
    for (const caller of calls) {
      // Another variant may give the same call another method.
      const isSame = wirings.every(
        (w) =>
          !isPartOf(w.program, caller.method.file.source) || calleesOf(w.program, caller).every((m) => m === method),
      );
      if (caller.kind !== 'call' || caller.spelling || !isSame || isStaticallyImported(program, caller, method))
        return undefined;
      callers.add(caller);
    }
  }
  return callers.size > 0 ? { method, parameter, statement, call, callers: [...callers] } : undefined;
}

/** A comment on a method would not be true of what takes its place. */
export function isDocumented(method: Method): boolean {
  const { comments, source } = method.file;
  const before = comments.findLast(({ end }) => end <= method.start);
  const isAttached = before !== undefined && /^[ \t]*\r?\n?[ \t]*$/.test(source.text.slice(before.end, method.start));
  return (
    isAttached ||
    comments.some((comment) => contains({ start: method.start, end: method.parametersRange.end }, comment))
  );
}

/** Renaming such a method would break an import. */
export function isStaticallyImported(program: Program, call: Expression<'call'>, method: Method): boolean {
  return !call.target && !implicitReceiver(program, call, method);
}

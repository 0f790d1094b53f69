// Methods that take modules only to hand them to `plus` or `create`. That hides which modules they are.
import { only } from '../../common/collections.js';
import { desugar, isCollection, onlyReads, typeOf, usesOfVariable, type Wiring } from '../../infer/index.js';
import {
  ancestorsOf,
  contains,
  outerRange,
  statementsOf,
  walk,
  withoutCasts,
  type Code,
  type Expression,
  type Method,
  type Range,
  type Statement,
  type Variable,
} from '../../read/index.js';
import { closedMethods, programsWith } from './closed-methods.js';

type Call = Expression<'call'>;

/** A method that hands its last parameter on whole, in `call`. */
export interface Taker {
  readonly method: Method;
  readonly parameter: Variable;
  readonly call: Call;
  /** Statements that only check that the parameter is not null, which a list that is written out never is. */
  readonly guards: readonly Statement[];
  readonly callers: readonly Call[];
}

/** One that only returns what `plus` makes. It becomes an accessor, on whose result its callers make typed calls. */
export interface Forwarder extends Taker {
  readonly statement: Statement;
}

export function readForwarder(wirings: readonly Wiring[], call: Call): Forwarder | undefined {
  const { method, parent: statement } = call;
  const taker = statement?.kind === 'return' && method.parameters.length === 1 ? readTaker(wirings, call) : undefined;
  const rest = statementsOf(method.body).filter((each) => !taker?.guards.includes(each));
  const isPlain = !call.spelling && !!call.target && call.target.start < call.target.end;
  return taker && isPlain && only(rest) === statement ? { ...taker, statement: statement as Statement } : undefined;
}

export function readTaker(wirings: readonly Wiring[], call: Call): Taker | undefined {
  const { method } = call;
  const parameter = method.parameters.at(-1);
  const argument = only(call.args.map(withoutCasts));
  const programs = programsWith(wirings, method);
  if (!parameter || !argument) return undefined;
  for (const program of programs) desugar(program, argument);
  const isConverted = argument.kind === 'call' && /^to(Typed)?Array$/.test(argument.name) && argument.args.length === 0;
  const passed = isConverted ? argument.target : argument;
  if (passed?.kind !== 'name' || passed.variable !== parameter) return undefined;
  // An `Object` is one module, whatever it holds, and may well be null.
  const takesList = programs.every((program) => isCollection(typeOf(program, passed)));
  const guards = statementsOf(method.body).filter((statement) => takesList && isNullGuard(statement, parameter));
  const isUsedElsewhere = usesOfVariable(parameter).some(
    (use) => use !== passed && !guards.some((guard) => contains(guard, use)),
  );
  const closed = isUsedElsewhere ? undefined : closedMethods(wirings, method);
  if (closed?.methods.length !== 1 || closed.ties.declarations.length > 0) return undefined;
  const fits = (caller: Call): boolean =>
    !caller.spelling &&
    caller.method !== method &&
    (takesList ||
      programsWith(wirings, caller.method).every(
        (program) => !caller.args.slice(-1).some((last) => isCollection(typeOf(program, last))),
      ));
  const { callers } = closed;
  return callers.length > 0 && callers.every(fits) ? { method, parameter, call, guards, callers } : undefined;
}

function isNullGuard(statement: Statement, parameter: Variable): boolean {
  const isParameter = (code: Code | undefined): boolean => code?.kind === 'name' && code.variable === parameter;
  if (statement.kind === 'expression') {
    const { value } = statement;
    return (
      value.kind === 'call' &&
      /^(checkNotNull|requireNonNull)$/.test(value.name) &&
      isParameter(value.args[0]) &&
      value.args.slice(1).every(({ kind }) => kind === 'literal')
    );
  }
  if (statement.kind !== 'if' || statement.whenFalse || statement.condition.kind !== 'operator') return false;
  const { operator, operands } = statement.condition;
  return (
    operator === '==' &&
    operands.length === 2 &&
    operands.some(isParameter) &&
    operands.some((each) => each.kind === 'literal' && each.value === null)
  );
}

/** The arguments that a caller gives for the taker's parameter, as if they were a call of `create` of their own. */
export function modulesGivenBy(caller: Call, { method }: Taker): Call | undefined {
  const args = caller.args.slice(method.parameters.length - 1);
  const range = rangeOfArguments(args);
  if (!range) return undefined;
  return { ...caller, ...range, parenthesized: undefined, parent: caller, name: 'create', target: undefined, args };
}

/** From the first to the last, with Kotlin's spread operator, which stands before an argument's own text. */
export function rangeOfArguments(args: readonly Expression[]): Range | undefined {
  const [first, last] = [args[0], args.at(-1)];
  if (!first || !last) return undefined;
  const { start } = outerRange(first);
  const { text } = first.method.file.source;
  return { start: first.isSpread ? text.lastIndexOf('*', start) : start, end: outerRange(last).end };
}

/** Whether the call runs at most once for each run of its method, and so one component can stand for its result. */
export function runsAtMostOnce(call: Call): boolean {
  return !ancestorsOf(call).some(({ kind }) => kind === 'loop' || kind === 'forEach' || kind === 'lambda');
}

/** Whether the call runs on every run of its method that does not throw. */
export function runsAlways({ call, method }: Taker): boolean {
  return (
    ancestorsOf(call).every(({ kind }) =>
      ['block', 'expression', 'assign', 'local', 'return', 'call'].includes(kind),
    ) && !walk(method.body).some(({ kind, end }) => kind === 'return' && end <= call.start)
  );
}

/** Whether it also runs before anything that has an effect. */
export function runsFirst(wirings: readonly Wiring[], taker: Taker): boolean {
  const { call, guards, method } = taker;
  const [first] = statementsOf(method.body).filter((each) => !guards.includes(each));
  const isAround = (code: Code): boolean => code !== call && contains(code, call);
  const earlier = walk(first, isAround).filter((code) => code.end <= call.start && code.parent?.kind !== 'assign');
  return (
    !!first &&
    contains(first, call) &&
    runsAlways(taker) &&
    programsWith(wirings, method).every((program) => earlier.every((code) => onlyReads(program, code)))
  );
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

// `ObjectGraph::create` and `graph::plus` make graphs as calls do, so each is read as the lambda that it stands for.
import {
  isKotlin,
  linked,
  noteUsage,
  type Code,
  type Expression,
  type Statement,
  type Variable,
} from '../../read/index.js';
import { expectedType, functionalMethod } from './expression-types.js';
import { libraryCall } from './library-methods.js';
import { objectGraphName } from './library-types.js';
import { receiverType, typeNamedBy } from './member-lookup.js';
import type { Program } from './program.js';
import { is } from './type.js';

/**
 * Turns the reference in place into a lambda, and returns the call in it. Undefined where its parameters are not known.
 */
export function asCall(program: Program, reference: Expression<'methodReference'>): Expression<'call'> | undefined {
  const { start, end, method, target, name, nameRange, parent } = reference;
  const count = parameterCount(program, reference);
  if (count === undefined || isKotlin(method)) return undefined;
  const parameters = Array.from({ length: count }, (_, i): Variable => {
    const head = { ...nameRange, name: `${start}#${i}`, nameRange, file: method.file, headStart: nameRange.start };
    const source = { role: 'lambda', expression: reference } as const;
    return {
      ...head,
      annotations: [],
      modifiers: [],
      kind: 'parameter',
      method,
      type: undefined,
      isVarargs: false,
      source,
    };
  });
  const args = parameters.map((variable) =>
    noteUsage<Expression>(variable.name, { kind: 'name', ...nameRange, method, name: variable.name, variable }),
  );
  const at = { start, end, method };
  const value = linked<Expression<'call'>>({
    kind: 'call',
    ...at,
    target,
    name,
    nameRange,
    args,
    argsRange: nameRange,
    spelling: '::',
  });
  const body = linked<Statement>({ kind: 'return', ...at, value });
  for (const key of ['target', 'name', 'nameRange']) Reflect.deleteProperty(reference, key);
  linked(Object.assign(reference as Expression, { kind: 'lambda', parameters, body, parent }));
  return noteUsage(name, value);
}

function parameterCount(program: Program, reference: Expression<'methodReference'>): number | undefined {
  const expected = expectedType(program, reference);
  if (expected?.declaration) return functionalMethod(program, expected.declaration)?.parameters.length;
  // A library's functional interface has a type argument for each parameter, and one for the result.
  if (expected)
    return /(Supplier|Callable|Provider|Func(tion)?\d?)$/.test(expected.name) && expected.args.length > 0
      ? expected.args.length - 1
      : undefined;
  const call = reference.parent?.kind === 'call' ? libraryCall(program, reference.parent) : undefined;
  return call?.result === 'mapped' ? 1 : call?.args.some(({ role }) => role === 'supplier') ? 0 : undefined;
}

/** Whether it is `ObjectGraph::create`, or `plus` on a graph. */
export function makesGraphs(program: Program, use: Code | undefined): use is Expression<'methodReference'> {
  if (use?.kind !== 'methodReference' || !use.target || !is(receiverType(program, use.target), objectGraphName))
    return false;
  return use.name === (typeNamedBy(program, use.target) ? 'create' : 'plus');
}

// Where the object that an expression gives goes next, as far as the text tells.
import { closure, defined } from '../../common/collections.js';
import {
  ancestorsOf,
  contains,
  enclosingLambda,
  switchAround,
  type Expression,
  type Invocation,
  type Method,
  type Variable,
} from '../../read/index.js';
import { parameterFor } from '../symbols/arguments.js';
import { overridesOf } from '../symbols/hierarchy.js';
import { desugarMethod } from '../symbols/kotlin-sugar.js';
import { calleesOf, fieldNamedBy } from '../symbols/member-lookup.js';
import type { Program } from '../symbols/program.js';
import { callersOf, functionsImplementing, usesOfField, usesOfVariable } from './references.js';

/** With those that Kotlin leaves unwritten, where the variable is a receiver. */
export function allUsesOf(program: Program, variable: Variable): Expression[] {
  desugarMethod(program, variable.method);
  return usesOfVariable(variable);
}

/** The code that a call can run. Undefined unless all of it is methods in the tree. */
export function bodiesRunBy(program: Program, call: Invocation): Method[] | undefined {
  const callees = calleesOf(program, call);
  const bodies = callees
    .flatMap((callee) => [callee, ...overridesOf(program, callee)])
    .filter(({ hasBody }) => hasBody);
  const mayBeLambda = callees.some((callee) => functionsImplementing(program, callee).length > 0);
  return bodies.length > 0 && !mayBeLambda ? bodies : undefined;
}

/**
 * The expressions that get the object from this one. Undefined where it is not just handed on: where it is a receiver,
 * say, or goes to a library.
 */
function handedTo(program: Program, use: Expression): readonly Expression[] | undefined {
  const { parent } = use;
  switch (parent?.kind) {
    case 'cast':
      return [parent];
    case 'conditional':
      return parent.condition === use ? [] : [parent];
    case 'local':
      return allUsesOf(program, parent.variable);
    case 'assign': {
      const { target } = parent;
      if (target === use) return [];
      if (target.kind === 'name' && target.variable) return [parent, ...allUsesOf(program, target.variable)];
      const field = fieldNamedBy(program, target);
      return field && [parent, ...usesOfField(program, field)];
    }
    case 'return': {
      if (enclosingLambda(parent)) return undefined;
      const { calls, possibleCalls, references } = callersOf(program, use.method);
      return references.length > 0 ? undefined : [...calls, ...possibleCalls];
    }
    case 'call':
    case 'new':
    case 'delegate': {
      const parameters = bodiesRunBy(program, parent)?.map((method) => parameterFor(parent, method, use));
      return parameters?.every((each) => each)
        ? defined(parameters).flatMap((parameter) => allUsesOf(program, parameter))
        : undefined;
    }
    case 'yield':
      return defined([switchAround(use)]);
    case 'expression':
      return use.method.field && parent === use.method.body ? usesOfField(program, use.method.field) : [];
    case 'instanceof':
      return parent.variable ? allUsesOf(program, parent.variable) : [];
    case 'operator':
      return /^[!=]==?$/.test(parent.operator) ? [] : undefined;
    default:
      return undefined;
  }
}

/** The expression, and all that get the object from it. */
export function aliasesOf(program: Program, use: Expression): Expression[] {
  return closure([use], (next) => handedTo(program, next) ?? []);
}

/** The places where the object arrives and something other than handing it on is done with it. */
export function finalUsesOf(program: Program, use: Expression): Expression[] {
  return aliasesOf(program, use).filter((alias) => !handedTo(program, alias));
}

/** Whether the use is in a lambda or an anonymous class, which runs at a time that cannot be known. */
export function isDeferred(use: Expression, variable: Variable): boolean {
  return (
    use.method !== variable.method ||
    use.parent?.kind === 'methodReference' ||
    ancestorsOf(use).some((code) => code.kind === 'lambda' && !contains(code, variable))
  );
}

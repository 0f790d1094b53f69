// Where the object that an expression gives comes from, as far as the text tells.
import { only } from '../../common/collections.js';
import { returnedValues, withoutCasts, type Expression, type Variable } from '../../read/index.js';
import { argumentsFor } from '../symbols/arguments.js';
import { overridesLibraryMethod } from '../symbols/hierarchy.js';
import { libraryCall } from '../symbols/library-methods.js';
import { fieldNamedBy } from '../symbols/member-lookup.js';
import type { Program } from '../symbols/program.js';
import { bodiesRunBy } from './aliases.js';
import { assignedValues, callersOf, usesOfField, usesOfVariable } from './references.js';

/** The variable that has had the expression's object first, if there is one and it never changes. */
export function holderOf(program: Program, expression: Expression): Variable | undefined {
  const plain = withoutCasts(expression);
  const variable = fixedVariable(plain);
  const { source } = variable ?? {};
  const isCopy = source?.role === 'value' && source.expression.end <= plain.start;
  const given = isCopy ? source.expression : returnedArgument(program, plain);
  return (given && holderOf(program, given)) ?? variable;
}

function fixedVariable(expression: Expression): Variable | undefined {
  const variable = expression.kind === 'name' ? expression.variable : undefined;
  return variable && assignedValues(usesOfVariable(variable)).length === 0 ? variable : undefined;
}

/** The `x` of a call such as `checked(x)`. */
function returnedArgument(program: Program, call: Expression): Expression | undefined {
  if (call.kind !== 'call') return undefined;
  const returned = (bodiesRunBy(program, call) ?? []).flatMap((method) =>
    returnedValues(method.body).map((value) => {
      const parameter = fixedVariable(value);
      return parameter && !parameter.isVarargs ? argumentsFor(call, method, parameter)[0] : undefined;
    }),
  );
  return only(returned);
}

/** All the expressions that this one can have its value from. None where they are not all known. */
export function originsOf(program: Program, expression: Expression): readonly Expression[] {
  if (expression.kind === 'cast') return [expression.value];
  if (expression.kind === 'conditional') return [expression.whenTrue, expression.whenFalse];
  const known = libraryCall(program, expression);
  if (known?.subject && known.result === 'same') return [known.subject];
  if (expression.kind === 'call')
    return (bodiesRunBy(program, expression) ?? []).flatMap(({ body }) => returnedValues(body));
  const variable = fixedVariable(expression);
  if (variable) return originsOfVariable(program, variable);
  const field = fieldNamedBy(program, expression);
  // A framework may set a field that has an annotation.
  if (!field || field.annotations.length > 0) return [];
  return [...(field.initializer ? [field.initializer] : []), ...assignedValues(usesOfField(program, field))];
}

/** The same for a variable that never changes. */
export function originsOfVariable(program: Program, variable: Variable): readonly Expression[] {
  const { method, source } = variable;
  if (source) return source.role === 'value' ? [source.expression] : [];
  if (!method.parameters.includes(variable) || variable.isVarargs || variable.defaultValue) return [];
  const { calls, possibleCalls, references } = callersOf(program, method);
  const isAnnotated = method.annotations.some(({ type }) => type.name !== 'Override');
  if (references.length > 0 || isAnnotated || overridesLibraryMethod(program, method)) return [];
  return [...calls, ...possibleCalls].flatMap((call) => argumentsFor(call, method, variable));
}

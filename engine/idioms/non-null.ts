import { returnedValues, type Expression } from '../facts/code.js';
import { hasModifier, isKotlin, type Declaration, type Variable } from '../facts/declarations.js';
import { argumentsFor } from '../symbols/arguments.js';
import { typeOf } from '../symbols/expression-types.js';
import { overridesLibraryMethod, overridesOf } from '../symbols/hierarchy.js';
import { passThroughMethods } from '../symbols/library-facts.js';
import { calleesOf, fieldNamedBy } from '../symbols/members.js';
import { unitOf, type Program } from '../symbols/program.js';
import { assignedValues, callersOf, usesOfField, usesOfVariable } from '../symbols/references.js';
import { resolveType } from '../symbols/type-names.js';
import { isPrimitive } from '../symbols/type.js';

const neverNull =
  /^(getApplication|getApplicationContext|getResources|requireActivity|requireContext|asList|singletonList|toString)$/;

/** Whether the source shows that the value is not null. `@BindsInstance` throws for null, even if nothing asks for it. */
export function isNeverNull(program: Program, expression: Expression, seen = new Set<Expression>()): boolean {
  // A value that comes round again adds nothing, as the first doubt ends the search.
  if (seen.has(expression)) return true;
  seen.add(expression);
  const type = typeOf(program, expression);
  if (type && isPrimitive(type)) return true;
  return originsOf(program, expression)?.every((origin) => isNeverNull(program, origin, seen)) ?? false;
}

/** The expressions that the value comes from; none if it is made here, and undefined if that is not known. */
function originsOf(program: Program, expression: Expression): readonly Expression[] | undefined {
  // Kotlin's `?.`, `?:` and `as?` can all give null.
  if (
    isKotlin(expression.method) &&
    (expression.spelling || expression.kind === 'operator' || expression.kind === 'cast')
  )
    return undefined;
  switch (expression.kind) {
    case 'this':
    case 'new':
    case 'array':
    case 'classLiteral':
    case 'operator':
      return [];
    case 'literal':
      return expression.value === null ? undefined : [];
    case 'cast':
      return [expression.value];
    case 'conditional':
      return [expression.whenTrue, expression.whenFalse];
    case 'name':
      return expression.variable ? valuesOf(program, expression.variable) : fieldValues(program, expression);
    case 'member':
      return fieldValues(program, expression);
    case 'call':
      return resultsOf(program, expression);
    default:
      return undefined;
  }
}

function isMarkedNonNull({ annotations }: Declaration): boolean {
  return annotations.some(({ type }) => /(^|\.)No[nt][Nn]ull$/.test(type.name));
}

function valuesOf(program: Program, variable: Variable): Expression[] | undefined {
  if (isMarkedNonNull(variable)) return [];
  const { type } = variable;
  if (isKotlin(variable) && type && !type.inferred)
    return type.isNullable || resolveType(program, type).variable ? undefined : [];
  const assigned = assignedValues(usesOfVariable(variable));
  const { method, source } = variable;
  if (source) return source.role === 'value' ? [source.expression, ...assigned] : undefined;
  if (variable.kind === 'local') return assigned.length > 0 ? assigned : undefined;
  const { calls, possibleCalls, references } = callersOf(program, method);
  const hasOtherCallers =
    possibleCalls.length + references.length > 0 ||
    overridesLibraryMethod(program, method) ||
    method.annotations.some(({ type }) => /(Inject|Provides)$/.test(type.name)) ||
    (unitOf(method).isLibrary && !hasModifier(method, 'private'));
  const given = calls.flatMap((call) => argumentsFor(call, method, variable));
  return hasOtherCallers || variable.isVarargs || calls.length === 0 || given.length < calls.length
    ? undefined
    : [...given, ...assigned];
}

function fieldValues(program: Program, expression: Expression): Expression[] | undefined {
  const field = fieldNamedBy(program, expression);
  if (!field || field.isBehindGetter || !hasModifier(field, 'final')) return undefined;
  const values = field.initializer ? [field.initializer] : assignedValues(usesOfField(program, field));
  return values.length > 0 ? values : undefined;
}

function resultsOf(program: Program, call: Expression<'call'>): Expression[] | undefined {
  const callees = calleesOf(program, call);
  if (callees.length === 0) {
    // Android's getters give null until a component is attached.
    const isAttached = call.method.kind === 'method' && call.method.name !== 'attachBaseContext';
    return passThroughMethods.has(call.name) || (isAttached && neverNull.test(call.name)) ? [] : undefined;
  }
  if (callees.every(isMarkedNonNull)) return [];
  const methods = callees.flatMap((callee) => [callee, ...overridesOf(program, callee)]);
  return methods.every(({ body }) => body) ? methods.flatMap(({ body }) => returnedValues(body)) : undefined;
}

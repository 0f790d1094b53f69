// Pieces of the code that Lombok writes. Each stands where its field does.
import { linked, type Expression, type Statement } from '../facts/code-facts.js';
import type { Annotation, Field, Method, Variable } from '../facts/declaration-facts.js';
import { noteUsage } from '../facts/usages.js';

export function fieldIn(method: Method, field: Field): Expression {
  const { name, nameRange } = field;
  return noteUsage(name, { kind: 'name', ...nameRange, method, name, variable: undefined, backing: field });
}

export function parameterFor(field: Field, method: Method, annotations: readonly Annotation[]): Variable {
  return { ...field, annotations, kind: 'parameter', method, isVarargs: false };
}

export function readOf(variable: Variable): Expression {
  const { name, nameRange, method } = variable;
  return noteUsage<Expression>(name, { kind: 'name', ...nameRange, method, name, variable });
}

export function assignmentOf(field: Field, parameter: Variable): Statement {
  const { method } = parameter;
  const at = { ...field.nameRange, method };
  const [target, value] = [fieldIn(method, field), readOf(parameter)];
  const assignment = linked<Expression>({ kind: 'assign', ...at, target, operator: '=', value });
  return linked<Statement>({ kind: 'expression', ...at, value: assignment });
}

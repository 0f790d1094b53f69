import { defined, memoized, only } from '../../common/collections.js';
import {
  branchesOf,
  enclosingLambda,
  isInterface,
  isKotlin,
  isStatic,
  lastSegment,
  nesting,
  type Code,
  type Expression,
  type Field,
  type Method,
  type TypeDeclaration,
  type TypeParameter,
  type Variable,
} from '../../read/index.js';
import { bindArguments, parameterFor } from './arguments.js';
import {
  asSupertype,
  extendsClass,
  librarySupertypes,
  lineage,
  parameterTypes,
  superclassOf,
  upperBound,
} from './hierarchy.js';
import { desugar } from './kotlin-sugar.js';
import { libraryCall } from './library-methods.js';
import { libraryCallType, libraryLambdaParameters, objectGraphName } from './library-types.js';
import { calleesOf, fieldNamedBy, receiverType, typeNamedBy } from './member-lookup.js';
import type { Program } from './program.js';
import { directSupertypes, resolveType } from './type-names.js';
import {
  argumentsByParameter,
  declaredType,
  is,
  namedType,
  objectType,
  substitute,
  unknownType,
  type Type,
} from './type.js';

/** The static type; undefined where it depends on a library. */
export const typeOf: (program: Program, expression: Expression) => Type | undefined = memoized(
  (program: Program, expression: Expression) => {
    desugar(program, expression);
    const type = compute(program, expression);
    return type === unknownType ? undefined : type && withGraphBounds(program, type);
  },
  () => undefined,
);

/** Whether it is a `G extends ObjectGraph`. No class can extend that one, so a `G` is just a graph. */
function isGraphVariable(program: Program, type: Type): boolean {
  return !!type.variable?.parameter.bounds.length && upperBound(program, type).name === objectGraphName;
}

function withGraphBounds(program: Program, type: Type): Type {
  if (isGraphVariable(program, type)) return upperBound(program, type);
  const args = type.args.map((arg) => withGraphBounds(program, arg));
  return args.some((arg, i) => arg !== type.args[i]) ? { ...type, args } : type;
}

function compute(program: Program, expression: Expression): Type | undefined {
  switch (expression.kind) {
    case 'name':
    case 'member': {
      if (expression.kind === 'name' && expression.variable) return variableType(program, expression.variable);
      const field = fieldNamedBy(program, expression);
      const named = !field && isKotlin(expression.method) ? typeNamedBy(program, expression) : undefined;
      if (named?.declaration?.role === 'object') return named;
      return field && substitute(resolveType(program, field.type), ownerArguments(program, expression, field));
    }
    case 'call':
      return callType(program, expression);
    case 'new':
      return expression.body ? declaredType(expression.body) : resolveType(program, expression.type);
    case 'cast':
      return resolveType(program, expression.type);
    case 'array':
      return expression.type ? resolveType(program, expression.type) : expectedType(program, expression);
    case 'index':
      return elementType(program, typeOf(program, expression.target));
    case 'assign':
      return typeOf(program, expression.target);
    case 'conditional':
    case 'switchValue':
      return commonType(
        program,
        branchesOf(expression).map((branch) => typeOf(program, branch)),
      );
    case 'literal':
      return namedType(expression.typeName);
    case 'this':
      return declaredType(classOfThis(expression));
    case 'super': {
      const base = superclassOf(program, expression.method.owner);
      return base ? declaredType(base) : directSupertypes(program, expression.method.owner)[0];
    }
    case 'classLiteral':
      return namedType('java.lang.Class', resolveType(program, expression.type));
    case 'instanceof':
      return namedType('boolean');
    case 'operator': {
      if (['!', '==', '!=', '&&', '||', '<', '>', '<=', '>='].includes(expression.operator))
        return namedType('boolean');
      const types = expression.operands.map((operand) => typeOf(program, operand));
      return (
        types.find((type) => is(type, 'java.lang.String')) ?? (only(types.map((t) => t?.name)) ? types[0] : undefined)
      );
    }
    default:
      return undefined;
  }
}

export function classOfThis(expression: Expression<'this'>): TypeDeclaration {
  const { qualifier, method } = expression;
  return (qualifier && nesting(method.owner).find(({ name }) => name === lastSegment(qualifier))) || method.owner;
}

/** The class around the code whose instance a member without a receiver belongs to. */
export function implicitReceiver(program: Program, code: Code, member: Field | Method): TypeDeclaration | undefined {
  return nesting(code.method.owner).find((type) => extendsClass(program, type, member.owner));
}

function commonType(program: Program, all: readonly (Type | undefined)[]): Type | undefined {
  const types = all.filter((type) => type?.name !== 'null');
  const [first] = defined(types);
  if (!first || types.every((type) => !type || (type.name === first.name && type.dimensions === first.dimensions))) {
    return types.includes(undefined) && first?.declaration ? undefined : first;
  }
  const isShared = (base: TypeDeclaration): boolean =>
    types.every((type) => type?.declaration && extendsClass(program, type.declaration, base));
  const shared = first.declaration && lineage(program, first.declaration).find(isShared);
  if (shared) return declaredType(shared);
  return types.every((type) => type?.declaration) ? objectType : undefined;
}

export function variableType(program: Program, variable: Variable): Type | undefined {
  const declared = variable.type && resolveType(program, variable.type);
  if (declared) return declared === unknownType ? undefined : withGraphBounds(program, declared);
  if (!variable.source) return undefined;
  const { role, expression } = variable.source;
  if (expression.kind === 'lambda' && role === 'lambda') {
    return lambdaParameterTypes(program, expression)[expression.parameters.indexOf(variable)];
  }
  const type = typeOf(program, expression);
  return role === 'element' ? elementType(program, type) : type;
}

export function elementType(program: Program, container: Type | undefined): Type | undefined {
  if (!container) return undefined;
  if (container.dimensions > 0) return { ...container, dimensions: container.dimensions - 1 };
  const element = container.declaration ? undefined : container.args.at(-1);
  return element && upperBound(program, element);
}

function ownerArguments(
  program: Program,
  use: Expression<'name' | 'member' | 'call'>,
  member: Field | Method,
): Map<TypeParameter, Type> {
  if (member.owner.typeParameters.length === 0) return new Map();
  const target = use.kind === 'name' || use.target?.kind === 'super' ? undefined : use.target;
  const implicit = implicitReceiver(program, use, member);
  const receiver = target ? receiverType(program, target) : implicit && declaredType(implicit);
  const owner = receiver && asSupertype(program, receiver, member.owner);
  // A bare `?` says less than the bound `ObjectGraph` does.
  const isTelling = ([{ bounds }, value]: [TypeParameter, Type]): boolean =>
    value.name !== '?' || !bounds.some(({ name }) => lastSegment(name) === 'ObjectGraph');
  return new Map(owner ? [...argumentsByParameter(owner)].filter(isTelling) : []);
}

function callType(program: Program, call: Expression<'call'>): Type | undefined {
  const callees = calleesOf(program, call);
  if (callees.length === 0) return libraryCallType(program, call, libraryView(program, call.target));
  const types = callees.map(
    (method) =>
      method.returnType && substitute(resolveType(program, method.returnType), typeArguments(program, call, method)),
  );
  return only(types.map((type) => type?.name)) ? types[0] : undefined;
}

/** The receiver as the library class whose method is called. */
export function libraryView(program: Program, target: Expression | undefined): Type | undefined {
  const type = target && receiverType(program, target);
  if (!type?.declaration || type.dimensions > 0) return type;
  const bases = librarySupertypes(program, type.declaration);
  return bases.find((base) => base.args.length > 0) ?? bases[0] ?? objectType;
}

function typeArguments(program: Program, call: Expression<'call'>, method: Method): Map<TypeParameter, Type> {
  const values = ownerArguments(program, call, method);
  const infer = (declared: Type, given: Type | undefined): void => {
    const parameter = declared.variable?.parameter;
    if (!given || given.name === 'null') return;
    if (parameter && method.typeParameters.includes(parameter) && !values.has(parameter)) {
      values.set(parameter, { ...given, dimensions: Math.max(0, given.dimensions - declared.dimensions) });
    }
    declared.args.forEach((arg, i) => infer(arg, declared.name === '?' ? given : given.args[i]));
  };
  method.typeParameters.forEach(
    (parameter, i) => call.typeArguments?.[i] && values.set(parameter, resolveType(program, call.typeArguments[i])),
  );
  if (method.typeParameters.length === 0) return values;
  const bound = bindArguments(call, method) ?? [];
  parameterTypes(program, method).forEach((type, i) => infer(type, bound[i]?.[0] && typeOf(program, bound[i][0])));
  return values;
}

/** The type of the variable, parameter or result that takes the value. */
export function expectedType(program: Program, expression: Expression): Type | undefined {
  const { parent, method } = expression;
  switch (parent?.kind) {
    case 'local':
      return parent.variable.type && resolveType(program, parent.variable.type);
    case 'expression':
      return method.field && parent === method.body ? resolveType(program, method.field.type) : undefined;
    case 'assign':
      return parent.value === expression ? typeOf(program, parent.target) : undefined;
    case 'cast':
      return typeOf(program, parent);
    case 'conditional':
      return expectedType(program, parent);
    case 'array':
      return elementType(program, typeOf(program, parent));
    case 'return':
      if (!enclosingLambda(parent)) return method.returnType && resolveType(program, method.returnType);
      return resultExpectedOf(program, enclosingLambda(parent) as Expression);
    case 'call':
    case 'new':
    case 'delegate': {
      const [callee] = parent.args.includes(expression) ? calleesOf(program, parent) : [];
      if (!callee && parent.kind !== 'delegate') return elementExpectedBy(program, parent, expression);
      const parameter = callee && parameterFor(parent, callee, expression);
      const declared = parameter && variableType(program, parameter);
      const isGathered =
        parameter?.isVarargs && (expression.kind === 'lambda' || expression.kind === 'methodReference');
      const type = isGathered ? elementType(program, declared) : declared;
      return type && callee && parent.kind === 'call' ? substitute(type, typeArguments(program, parent, callee)) : type;
    }
    default:
      return undefined;
  }
}

/** What a library's container takes, where a function is put into it or it is made of functions. */
function elementExpectedBy(program: Program, call: Expression<'call' | 'new'>, argument: Expression): Type | undefined {
  const known = libraryCall(program, call);
  const role = known?.args.find(({ value }) => value === argument)?.role;
  if (role === 'elements' || (role === 'subject' && known?.result !== 'element')) return expectedType(program, call);
  if (!known || (role !== 'element' && role !== 'either')) return undefined;
  const written = call.typeArguments?.at(-1);
  if (written) return resolveType(program, written);
  return elementType(program, known.subject ? libraryView(program, known.subject) : expectedType(program, call));
}

function resultExpectedOf(program: Program, lambda: Expression): Type | undefined {
  const target = expectedType(program, lambda);
  const returned = functionalMethod(program, target?.declaration)?.returnType;
  return target && returned
    ? substitute(resolveType(program, returned), argumentsByParameter(target))
    : elementType(program, target);
}

/** The one method that a lambda for this interface implements. */
export function functionalMethod(program: Program, type: TypeDeclaration | undefined): Method | undefined {
  if (!type || !isInterface(type)) return undefined;
  const methods = lineage(program, type).flatMap((next) => next.methods);
  return only(methods.filter((method) => method.kind === 'method' && !method.hasBody && !isStatic(method)));
}

function lambdaParameterTypes(program: Program, lambda: Expression<'lambda'>): (Type | undefined)[] {
  const target = expectedType(program, lambda);
  const method = functionalMethod(program, target?.declaration);
  if (!target || !method) return libraryLambdaParameters(program, lambda, target);
  const values = argumentsByParameter(asSupertype(program, target, method.owner) ?? target);
  return parameterTypes(program, method).map((type) => upperBound(program, substitute(type, values)));
}

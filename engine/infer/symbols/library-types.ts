import { isKotlin, returnedValues, type Expression } from '../../read/index.js';
import { elementType, libraryView, typeOf } from './expression-types.js';
import { upperBound } from './hierarchy.js';
import {
  classArgument,
  containerCopiers,
  containerFactories,
  elementMethods,
  frameworkGetters,
  isCollection,
  keepOrDropMethods,
  mockMethods,
  passThroughMethods,
  spyMethods,
  viewMethods,
} from './library-facts.js';
import { isContainer, libraryCall } from './library-methods.js';
import { methodsNamed, receiverType, staticImportOwners, typeNamedBy } from './member-lookup.js';
import type { Program } from './program.js';
import { resolveType } from './type-names.js';
import { is, namedType, objectType, type Type } from './type.js';

export const objectGraphName = 'dagger.ObjectGraph';

/** Whether the call has no receiver object: it names a class, or nothing. */
export function isStaticCall(program: Program, call: Expression<'call'>): boolean {
  return !call.target || typeNamedBy(program, call.target) !== undefined;
}

export function callsGraphCreate(program: Program, call: Expression<'call'>): boolean {
  if (call.name !== 'create') return false;
  const owners = call.target
    ? [libraryView(program, call.target)]
    : staticImportOwners(program, call.method.file, call.name);
  return owners.some((owner) => is(owner, objectGraphName));
}

/** The result of a library's method, for the few that can carry a graph, a module or a list of them. */
export function libraryCallType(
  program: Program,
  call: Expression<'call'>,
  receiver: Type | undefined,
): Type | undefined {
  const { name, args } = call;
  const first = (): Type | undefined => args[0] && typeOf(program, args[0]);
  if (keepOrDropMethods.has(name)) return receiver;
  if (callsGraphCreate(program, call)) return namedType(objectGraphName);
  if (is(receiver, objectGraphName)) {
    if (name === 'plus') return receiver;
    return name === 'inject' ? first() : name === 'get' ? classArgument(first()) : undefined;
  }
  if (/^(plus|toList|toMutableList|orEmpty)$/.test(name) && isCollection(receiver))
    return name === 'plus' && receiver?.dimensions
      ? receiver
      : namedType('java.util.List', elementType(program, receiver) ?? objectType);
  if (name === 'toTypedArray') return { ...(elementType(program, receiver) ?? objectType), dimensions: 1 };
  if (name === 'toArray') return { ...objectType, dimensions: 1 };
  if (name === 'getClass') {
    const own = call.target && typeOf(program, call.target);
    return namedType('java.lang.Class', ...(own ? [{ ...namedType('?', own), variance: 'extends' as const }] : []));
  }
  if (args.length === 0 && frameworkGetters.has(name)) return frameworkGetters.get(name);
  if (name === 'cast' && classArgument(receiver)) return classArgument(receiver);
  if (/^get(Declared)?Annotation$/.test(name)) return classArgument(first());
  if (name === 'when' && !isStaticCall(program, call)) return first();
  const made = callbackResult(program, call);
  if (made) return namedType('java.lang.Iterable', made);
  if (!isStaticCall(program, call)) return containerCallType(program, call, receiver) ?? madeType(program, call);
  if (passThroughMethods.has(name) || spyMethods.has(name) || containerCopiers.has(name)) return first();
  if (mockMethods.has(name))
    return classArgument(first()) ?? (call.typeArguments?.[0] && resolveType(program, call.typeArguments[0]));
  if (!containerFactories.has(name)) return madeType(program, call);
  const given = call.typeArguments?.[0] ? resolveType(program, call.typeArguments[0]) : first();
  // `Optional.of(array)` holds the array, and `Stream.of(array)` its elements.
  const isHeld = libraryCall(program, call)?.args[0]?.role === 'element';
  const element = given && given.dimensions > 0 && !isHeld ? elementType(program, given) : given;
  const isUniform = !!call.typeArguments?.[0] || args.every((arg) => typeOf(program, arg)?.name === given?.name);
  if (name === 'of' && !/(List|Set|Optional|Stream)$/.test(receiver?.name ?? '')) return undefined;
  const shared = element && isUniform ? element : objectType;
  return /^(arrayOf|emptyArray)$/.test(name) ? { ...shared, dimensions: 1 } : namedType('java.util.Collection', shared);
}

/** The elements of what `map`, `supplyAsync` and the like return, where their callback gives graphs. */
function callbackResult(program: Program, call: Expression<'call'>): Type | undefined {
  const callback = call.args.find(({ kind }) => kind === 'lambda' || kind === 'methodReference');
  const known = callback && libraryCall(program, call);
  if (
    !callback ||
    !(known?.result === 'mapped' || (known?.result === 'copy' && known.args.some(({ role }) => role === 'supplier')))
  )
    return undefined;
  const owner =
    callback.kind === 'methodReference' ? callback.target && receiverType(program, callback.target) : undefined;
  const methods =
    owner?.declaration && 'name' in callback ? methodsNamed(program, owner.declaration, callback.name) : [];
  const types = [
    ...(callback.kind === 'lambda' ? returnedValues(callback.body).map((value) => typeOf(program, value)) : []),
    ...methods.map(({ returnType }) => returnType && resolveType(program, returnType)),
  ];
  return types.find((type) => is(type, objectGraphName));
}

/** Tells a collection from an element where a method takes either. What the elements are is left open. */
function madeType(program: Program, call: Expression<'call'>): Type | undefined {
  const isCollected = call.name === 'collect' || call.name === 'build';
  const known = isCollected && !isKotlin(call.method) ? libraryCall(program, call) : undefined;
  const isMade =
    known?.result === 'copy' && (call.name === 'collect' || isContainer(libraryView(program, call.target)));
  return isMade ? namedType('java.util.Collection') : undefined;
}

function containerCallType(program: Program, call: Expression<'call'>, receiver: Type | undefined): Type | undefined {
  const { name, args } = call;
  if (!receiver || receiver.args.length === 0) return undefined;
  const element = elementType(program, receiver);
  // A queue's `take()` and `peek()` give an element, and a stream's `take(n)` and `peek(action)` a stream.
  if (elementMethods.has(name) && (args.length === 0 || !viewMethods.has(name))) return element;
  if (viewMethods.has(name)) return element && namedType('java.lang.Iterable', element);
  if (name === 'getKey') return receiver.args[0];
  if (name === 'keySet') return namedType('java.util.Set', ...receiver.args.slice(0, 1));
  return name === 'entrySet'
    ? namedType('java.util.Set', namedType('java.util.Map.Entry', ...receiver.args))
    : undefined;
}

/** A library's functional interface takes its type arguments, and a container hands a lambda its elements. */
export function libraryLambdaParameters(
  program: Program,
  lambda: Expression<'lambda'>,
  target: Type | undefined,
): Type[] {
  const call = lambda.parent?.kind === 'call' ? lambda.parent : undefined;
  const receiver = libraryView(program, call?.target);
  // A lambda that is put into a container is one of its elements.
  const isStored =
    !target &&
    call &&
    libraryCall(program, call)?.args.some(({ value, role }) => value === lambda && role === 'element');
  const element = isStored ? elementType(program, receiver) : undefined;
  if (isStored) return element && !element.declaration ? libraryLambdaParameters(program, lambda, element) : [];
  const args = (target ?? receiver)?.args ?? [];
  const given = !target && args.length === 1 ? lambda.parameters.map(() => args[0] ?? objectType) : args;
  return given.map((arg) => (arg.variance === 'super' ? (arg.args[0] ?? objectType) : upperBound(program, arg)));
}

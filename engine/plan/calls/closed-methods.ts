// A method can get another signature, or go, only if every call of it and every method that must match it is known.
import { closure, unique } from '../../common/collections.js';
import {
  calleesOf,
  callersOf,
  extendsClass,
  functionMaybeImplementing,
  functionsImplementing,
  implicitReceiver,
  isCalledUnseen,
  isPartOf,
  isVisibleOutside,
  lineage,
  mayBeDeclaredByLibrary,
  methodsSharingSignature,
  subtypesOf,
  unitOf,
  type Program,
  type Wiring,
} from '../../infer/index.js';
import {
  isKotlin,
  type Annotation,
  type Expression,
  type FileFacts,
  type Invocation,
  type Method,
  type TypeDeclaration,
} from '../../read/index.js';

/** Methods that can only change together, with all of their calls. */
export interface ClosedMethods {
  readonly methods: readonly Method[];
  readonly callers: readonly Expression<'call'>[];
  /** What has to go for the methods to be free of an interface through which nobody calls them. */
  readonly ties: Ties;
}

export interface Ties {
  readonly declarations: readonly Method[];
  readonly marks: readonly { readonly file: FileFacts; readonly annotation: Annotation }[];
}

export function programsWith(wirings: readonly Wiring[], { file }: { readonly file: FileFacts }): Program[] {
  return wirings.map(({ program }) => program).filter((program) => isPartOf(program, file.source));
}

/**
 * The method with those that override it or that it overrides, its twins in other variants, and the overloads that a
 * call of it may mean as well. Undefined if code that cannot be rewritten may use one of them.
 */
export function closedMethods(wirings: readonly Wiring[], method: Method): ClosedMethods | undefined {
  const callsOf = (each: Method): Invocation[] =>
    programsWith(wirings, each).flatMap((program) => callersOf(program, each).calls);
  const calleesAnywhere = (call: Invocation): Method[] =>
    programsWith(wirings, call.method).flatMap((program) => calleesOf(program, call));
  const methods = closure([method], (each) => [
    ...programsWith(wirings, each).flatMap((program) => methodsSharingSignature(program, each)),
    ...callsOf(each).flatMap(calleesAnywhere),
  ]);
  if (!methods.every((each) => programsWith(wirings, each).every((program) => isClosed(program, each))))
    return undefined;
  const calls = unique(methods.flatMap(callsOf));
  const callers = calls.filter((call) => call.kind === 'call');
  const isPlain = (call: Expression<'call'>): boolean =>
    (!call.spelling || call.spelling === '?.') &&
    call.args.every(({ argumentName }) => !argumentName) &&
    programsWith(wirings, call.method).every((program) => {
      const callees = calleesOf(program, call);
      return callees.length > 0 && !callees.some((callee) => isStaticallyImported(program, call, callee));
    });
  if (callers.length < calls.length || !callers.every(isPlain)) return undefined;

  const declarations = methods.filter(({ hasBody }) => !hasBody);
  const written = methods.filter(({ hasBody }) => hasBody);
  const overridesAnother = (each: Method): boolean =>
    programsWith(wirings, each).some((program) =>
      written.some((other) => other !== each && extendsClass(program, each.owner, other.owner)),
    );
  const isOnlyDeclared =
    declarations.length > 0 &&
    !methods.some(isKotlin) &&
    !written.some(overridesAnother) &&
    callers.every((call) => unique(calleesAnywhere(call)).length === 1) &&
    !callers.flatMap(calleesAnywhere).some((callee) => declarations.includes(callee));
  if (!isOnlyDeclared) return { methods, callers, ties: { declarations: [], marks: [] } };
  const marks = written.flatMap(({ file, annotations }) =>
    annotations.filter(({ type }) => type.name === 'Override').map((annotation) => ({ file, annotation })),
  );
  const own = callers.filter((call) => calleesAnywhere(call).includes(method));
  return { methods: [method], callers: own, ties: { declarations, marks } };
}

function isClosed(program: Program, method: Method): boolean {
  const isFunction =
    !method.hasBody &&
    (functionsImplementing(program, method).length > 0 || !!functionMaybeImplementing(program, method));
  return (
    method.kind === 'method' &&
    !method.isImplied &&
    !method.isExtension &&
    !isFunction &&
    method.parameters.every(({ defaultValue }) => !defaultValue) &&
    !(unitOf(method).isLibrary && isVisibleOutside(method)) &&
    !isCalledUnseen(program, method) &&
    !mayBeDeclaredByLibrary(program, method) &&
    callersOf(program, method).possibleCalls.length === 0 &&
    !isNamedInUnreadCode(program, method.name) &&
    !isReplacedInTests(program, method.owner)
  );
}

/** Renaming such a method would break an import. */
export function isStaticallyImported(program: Program, call: Expression<'call'>, method: Method): boolean {
  // Kotlin's functions outside a class are imported by name too.
  return !call.target && !implicitReceiver(program, call, method);
}

/** In Groovy or Scala, or in Kotlin that seemed to have no part in the wiring or that the grammar fails on. */
export function isNamedInUnreadCode({ index }: Program, word: string): boolean {
  return index
    .mentioning(word)
    .some(
      (source) => !index.canRead(source) || (source.language === 'kotlin' && index.facts(source).errorAt !== undefined),
    );
}

/** A mock's `inject` does nothing, where its accessor would return null. */
function isReplacedInTests(program: Program, owner: TypeDeclaration): boolean {
  const types = unique([...lineage(program, owner), ...subtypesOf(program, owner)]);
  return types
    .filter(({ name }) => /^\w+$/.test(name))
    .some(({ name }) => {
      const made = String.raw`([mM]ock\w*|PrepareForTest|Implements)\s*[(<][\w\s.,{=]*\b${name}\b`;
      const declared = String.raw`@(\w*Mock\w*|Spy)\b[^;={]*\b${name}\b|\b${name}\??\s*=\s*(mock|spy)`;
      const pattern = new RegExp(`${made}|${declared}|\\b${name}\\s+\\w+\\s*=\\s*(\\w+\\.)?spy\\b`);
      return program.index.mentioning(name).some(({ sourceSet, text }) => sourceSet.unit.isTest && pattern.test(text));
    });
}

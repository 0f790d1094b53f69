import { defined, memoized, unique } from '../../common/collections.js';
import {
  codeWith,
  hasModifier,
  isKotlin,
  isStatic,
  lastSegment,
  methodsIn,
  propertyName,
  usagesOf,
  type Expression,
  type Field,
  type FileFacts,
  type Invocation,
  type Method,
  type SourceFile,
  type TypeDeclaration,
  type TypeReference,
  type Variable,
} from '../../read/index.js';
import { expectedType, functionalMethod } from '../symbols/expression-types.js';
import {
  canBeOverridden,
  extendsClass,
  implementationIn,
  lineage,
  overriddenBy,
  runtimeClasses,
  subtypesOf,
  upperBound,
} from '../symbols/hierarchy.js';
import { desugar } from '../symbols/kotlin-sugar.js';
import { libraryCall } from '../symbols/library-methods.js';
import { calleesOf, fieldNamedBy, methodsNamed, receiverType } from '../symbols/member-lookup.js';
import { filesMentioning, gap, mayContain, sourcesMentioning, unitOf, type Program } from '../symbols/program.js';
import { resolveType } from '../symbols/type-names.js';

function mentions(reference: TypeReference | undefined, names: ReadonlySet<string>): boolean {
  return !!reference && (names.has(lastSegment(reference.name)) || reference.args.some((arg) => mentions(arg, names)));
}

/**
 * The words of which a file must hold one to have an expression of these classes: their names, and the names of the
 * members and classes whose declarations have them.
 */
export function wordsLeadingTo(program: Program, classNames: readonly string[]): string[] {
  const types = new Set(classNames);
  const members = new Set<string>();
  for (const name of types) {
    for (const type of filesMentioning(program, name).flatMap((file) => file.types)) {
      if (type.name && type.supertypes.some((s) => s.args.some((arg) => mentions(arg, types)))) types.add(type.name);
      for (const member of [...type.fields, ...type.methods]) {
        const signature =
          member.kind === 'field' ? [member.type] : [member.returnType, ...member.parameters.map((p) => p.type)];
        const isReachable = member.kind !== 'initializer' && !hasModifier(member, 'private');
        if (isReachable && signature.some((reference) => mentions(reference, types))) members.add(member.name);
      }
    }
  }
  return unique([...types, ...members]);
}

/** Below this many files, parsing them all is cheaper than narrowing the search. */
const fewFiles = 12;

const sourcesCalling = memoized((program: Program, name: string): SourceFile[] =>
  sourcesMentioning(program, name).filter(
    (source) => mayContain(program, source, '', name, `${gap}*\\(`) || mayContain(program, source, `::${gap}*`, name),
  ),
);

function subtypeNames(program: Program, owner: TypeDeclaration): string[] {
  return subtypesOf(program, owner).flatMap(({ name }) => name || []);
}

const sourcesNamingSubtypes = memoized(
  (program: Program, owner: TypeDeclaration): Set<SourceFile> =>
    new Set(subtypeNames(program, owner).flatMap((name) => program.index.mentioning(name))),
);

/** The files that can use a member, found with as little parsing as will do. */
function filesUsing(program: Program, member: Field | Method, owners: readonly TypeDeclaration[]): FileFacts[] {
  if (hasModifier(member, 'private')) return [member.file];
  let sources = (member.kind === 'method' ? sourcesCalling : sourcesMentioning)(program, member.name).filter(
    ({ sourceSet }) => owners.some((owner) => sourceSet.unit.sees.has(unitOf(owner))),
  );
  if (sources.length > fewFiles && !program.index.eager) {
    const perOwner = owners.map((owner) => sourcesNamingSubtypes(program, owner));
    if (isStatic(member) || member.kind === 'constructor') {
      sources = sources.filter((source) => perOwner.some((holders) => holders.has(source)));
    } else if (
      perOwner.every(({ size }) => size < sources.length) &&
      new Set(perOwner.flatMap((holders) => [...holders])).size < sources.length
    ) {
      const classNames = unique(owners.flatMap((owner) => subtypeNames(program, owner)));
      const reaching = new Set(wordsLeadingTo(program, classNames).flatMap((word) => program.index.mentioning(word)));
      sources = sources.filter((source) => reaching.has(source));
    }
  }
  // Kotlin can use an accessor as a property, and leaves out the types that narrow the search.
  const words = hasModifier(member, 'operator') ? ['fun', 'val'] : defined([member.name, propertyName(member.name)]);
  const kotlin = program.index.readsKotlin
    ? words
        .flatMap((word) => sourcesMentioning(program, word))
        .filter(
          ({ language, sourceSet }) =>
            language === 'kotlin' && owners.some((owner) => sourceSet.unit.sees.has(unitOf(owner))),
        )
    : [];
  return unique([member.file, ...[...sources, ...kotlin].map((source) => program.index.facts(source))]);
}

export interface Callers {
  /** Calls that name the method, or one that it overrides. */
  readonly calls: readonly Invocation[];
  /** Calls of this name on something whose type is not known. */
  readonly possibleCalls: readonly Invocation[];
  readonly references: readonly Expression<'methodReference'>[];
}

export const callersOf = memoized((program: Program, method: Method): Callers => {
  const named = overriddenBy(program, method);
  const files = filesUsing(
    program,
    method,
    named.map(({ owner }) => owner),
  );
  const words = method.kind === 'constructor' ? [method.name, 'this', 'new'] : [method.name];
  const callers = {
    calls: [] as Invocation[],
    possibleCalls: [] as Invocation[],
    references: [] as Expression<'methodReference'>[],
  };
  const property = propertyName(method.name) ?? method.name;
  for (const use of files
    .filter((file) => isKotlin({ file }))
    .flatMap((file) => [property, method.name].flatMap((word) => usagesOf(file, word))))
    desugar(program, use);
  for (const use of files.flatMap((file) => words.flatMap((word) => usagesOf(file, word)))) {
    if (use.kind === 'methodReference') {
      const type = use.target && receiverType(program, use.target);
      const owner = type?.declaration;
      const isConstructor = method.kind === 'constructor' && owner === method.owner;
      const fits = owner
        ? isConstructor || methodsNamed(program, owner, use.name).some((m) => named.includes(m))
        : !type;
      if (fits && (owner || method.kind === 'method')) callers.references.push(use);
    } else if (use.kind === 'call' || use.kind === 'new' || use.kind === 'delegate') {
      if (calleesOf(program, use).some((callee) => named.includes(callee))) callers.calls.push(use);
      else if (use.kind === 'call' && mayCall(program, use, method)) callers.possibleCalls.push(use);
    }
  }
  return callers;
});

function mayCall(program: Program, call: Expression<'call'>, method: Method): boolean {
  const takesThem = call.args.length === method.parameters.length || method.parameters.at(-1)?.isVarargs === true;
  if (!takesThem || !call.target || call.target.kind === 'super' || isStatic(method)) return false;
  // A name with a capital that resolves to nothing is a library's class, as in `ButterKnife.inject(this)`.
  const isLibraryClass = call.target.kind === 'name' && !call.target.variable && /^\p{Lu}/u.test(call.target.name);
  return method.kind === 'method' && !method.isExtension && !isLibraryClass && !receiverType(program, call.target);
}

export const usesOfField = memoized((program: Program, field: Field): Expression[] =>
  filesUsing(program, field, [field.owner])
    .flatMap((file) => usagesOf(file, field.name))
    .filter((use) => fieldNamedBy(program, use) === field),
);

export function usesOfVariable(variable: Variable): Expression[] {
  // Asking for the body has it read.
  const uses = (variable.method.body && variable.file.usagesSoFar.get(variable.name)) ?? [];
  return uses.filter((use) => use.kind === 'name' && use.variable === variable);
}

/** Whether the use assigns the variable or field, or steps it. */
export function isWrite(use: Expression): boolean {
  const { parent } = use;
  return parent?.kind === 'assign' ? parent.target === use : parent?.kind === 'operator' && parent.operator === '++';
}

/** The values assigned where these expressions are the target. */
export function assignedValues(uses: readonly Expression[]): Expression[] {
  return uses.flatMap((use) => (use.parent?.kind === 'assign' && use.parent.target === use ? [use.parent.value] : []));
}

export const creationsOf = memoized((program: Program, type: TypeDeclaration): Expression[] =>
  sourcesMentioning(program, type.name)
    .filter((source) => mayContain(program, source, '', type.name, `${gap}*[(<:]`))
    .map((source) => program.index.facts(source))
    .flatMap((file) => [...usagesOf(file, type.name), ...usagesOf(file, 'new')])
    .filter((use) => {
      if (use.kind === 'new') return resolveType(program, use.type).declaration === type;
      return use.kind === 'methodReference' && use.target && receiverType(program, use.target)?.declaration === type;
    }),
);

/** The lambdas and method references that implement an interface's method. */
export const functionsImplementing = memoized((program: Program, method: Method): Expression[] =>
  functionsNear(program, method).filter((code) => {
    const target = expectedType(program, code)?.declaration;
    return target !== undefined && extendsClass(program, target, method.owner);
  }),
);

/** One that may implement it too: nothing tells what it is for, and it is not handed to a library as a callback. */
export const functionMaybeImplementing = memoized((program: Program, method: Method): Expression | undefined =>
  functionsNear(program, method).find((code) => {
    const call = code.parent?.kind === 'call' || code.parent?.kind === 'new' ? code.parent : undefined;
    const role = call && libraryCall(program, call)?.args.find(({ value }) => value === code)?.role;
    const expected = expectedType(program, code);
    const isOpen = expected
      ? !!expected.variable && upperBound(program, expected).declaration === undefined
      : !call || role === 'element' || role === 'either';
    return (
      isOpen &&
      !isKotlin(code.method) &&
      (code.kind !== 'lambda' || code.parameters.length === method.parameters.length)
    );
  }),
);

/** The functions in the files that can name the method's interface. */
const functionsNear = memoized((program: Program, method: Method): Expression[] => {
  if (functionalMethod(program, method.owner) !== method) return [];
  const sources = unique(
    wordsLeadingTo(program, [method.owner.name]).flatMap((word) => sourcesMentioning(program, word)),
  );
  return sources
    .filter(
      (source) =>
        source.language === 'kotlin' || source.searchBytes.includes('->') || source.searchBytes.includes('::'),
    )
    .flatMap((source) => methodsIn(program.index.facts(source)))
    .flatMap((each) => unique([...codeWith(each, '->'), ...codeWith(each, '::')]))
    .filter((code) => code.kind === 'lambda' || code.kind === 'methodReference');
});

/** The classes on whose instances the method's code can run. */
export function classesRunning(program: Program, method: Method): TypeDeclaration[] {
  if (isStatic(method)) return [method.owner];
  const callsSuper = (type: TypeDeclaration): boolean =>
    usagesOf(type.file, method.name).some((use) => 'target' in use && use.target?.kind === 'super');
  return runtimeClasses(program, method.owner).filter(
    (type) =>
      !canBeOverridden(method) ||
      implementationIn(program, type, method) === method ||
      lineage(program, type).some(callsSuper),
  );
}

// Where a null in a variable, a field or the result of a method can come from.
import { only } from '../../common/collections.js';
import {
  constructorsOf,
  enclosingLambda,
  hasModifier,
  isInterface,
  isKotlin,
  isStatic,
  lastSegment,
  returnedValues,
  type Declaration,
  type Expression,
  type Field,
  type Method,
  type TypeDeclaration,
  type TypeReference,
  type Variable,
} from '../../read/index.js';
import { argumentsFor } from '../symbols/arguments.js';
import { librarySupertypes, overridesLibraryMethod, subtypesOf } from '../symbols/hierarchy.js';
import { calleesOf, fieldNamedBy } from '../symbols/member-lookup.js';
import { unitOf, type Program } from '../symbols/program.js';
import { resolveType } from '../symbols/type-names.js';
import { isPrimitive } from '../symbols/type.js';
import { finalUsesOf, isDeferred } from '../usage/aliases.js';
import { assignedValues, callersOf, creationsOf, usesOfField, usesOfVariable } from '../usage/references.js';
import { heldAt, isOwnField } from './null-checks.js';
import { fieldFillers, givenByFramework, takingOut } from './null-facts.js';
import { storedIn } from './null-libraries.js';
import {
  ask,
  hasAnnotationNamed,
  isOpenToOutside,
  nullAt,
  unknownAt,
  unreadKotlinWith,
  type Lead,
  type NullContext,
  type Question,
  type Source,
} from './null-question.js';
import { injectsBefore, isSetAt, isSetBeforeCreation, isSetWhenBuilt } from './null-timing.js';

type Typed = Field | Method | Variable;

export function writtenType(declaration: Declaration | Typed): TypeReference | undefined {
  return 'returnType' in declaration ? declaration.returnType : 'type' in declaration ? declaration.type : undefined;
}

/** A primitive, or a Kotlin type without `?`, which the compiler checks. */
export function rulesOutNull(program: Program, written: TypeReference | undefined): boolean {
  if (!written || written.inferred || written.name === '' || written.isNullable) return false;
  const type = resolveType(program, written);
  return isPrimitive(type) || (isKotlin(written.scope) && !type.variable);
}

export function declarationLeads(context: NullContext, declaration: Typed, calls: readonly string[]): Lead[] {
  const question = { source: declaration, calls };
  if (calls.length === 0) {
    const written = writtenType(declaration);
    if (!hasModifier(declaration, 'lateinit') && rulesOutNull(context.program, written)) return [];
    if (written?.isNullable || hasAnnotationNamed(declaration, /^(Nullable|CheckForNull)$/))
      return nullAt(question, `${declaration.name} is declared as nullable`);
  }
  if (declaration.kind === 'field') return fieldLeads(context, declaration, calls);
  if ('isVarargs' in declaration) return variableLeads(context, declaration, calls);
  return ask(returnedValues(declaration.body), calls);
}

function assignmentsAmong(uses: readonly Expression[]): Expression[] {
  return uses.flatMap((use) => (use.parent?.kind === 'assign' && use.parent.target === use ? [use.parent] : []));
}

/** A variable where it is used, after the assignments and checks on the way there. */
export function variableUseLeads(
  { program }: NullContext,
  use: Expression,
  variable: Variable,
  calls: readonly string[],
): Lead[] {
  if (calls.length === 0 && rulesOutNull(program, variable.type)) return [];
  const assignments = assignmentsAmong(usesOfVariable(variable));
  // An anonymous class has what the variable held when it was created.
  let place: Expression | undefined = use;
  while (place && place.method !== variable.method) place = place.method.owner.creation;
  const canChangeLater = isKotlin(variable) && [use, ...assignments].some((each) => isDeferred(each, variable));
  if (!place || calls.length > 0 || (assignments.length > 0 && canChangeLater))
    return ask([variable, ...assignments], calls);
  return ask(
    heldAt(program, variable, place).flatMap((held): Source[] =>
      held === 'initial' ? [variable] : held === 'reassigned' ? assignments : [held],
    ),
    calls,
  );
}

/** What a variable starts with. */
function variableLeads(context: NullContext, variable: Variable, calls: readonly string[]): Lead[] {
  const { program } = context;
  const { method, source, name } = variable;
  const question = { source: variable, calls };
  if (source?.role === 'value') return ask([source.expression], calls);
  if (source?.role === 'element') return ask([source.expression], ['next', ...calls]);
  // In Java, such a local is assigned later, caught or matched.
  if (variable.kind === 'local' && !isKotlin(variable)) return [];
  if (!method.parameters.includes(variable)) return unknownAt(question, `what ${name} is given cannot be followed`);
  const { calls: certain, possibleCalls, references } = callersOf(program, method);
  const given = [...certain.filter((call) => !isOnlyTested(program, call)), ...possibleCalls].flatMap(
    (call): Lead[] => {
      const args = argumentsFor(call, method, variable);
      if (variable.isVarargs) return [...ask(args, calls), ...(calls.length > 0 ? ask(args, calls.slice(1)) : [])];
      if (args.length > 0 || variable.defaultValue) return ask(args.length > 0 ? args : [variable.defaultValue], calls);
      return unknownAt(question, `what ${name} is given cannot be followed`);
    },
  );
  if (hasAnnotationNamed(method, /^(Inject|Provides)$/)) return [...given, ...injectedLeads(context, variable, calls)];
  const isCalledUnseen =
    certain.length === 0 ||
    isOpenToOutside(method) ||
    overridesLibraryMethod(program, method) ||
    (!hasModifier(method, 'private') && unreadKotlinWith(program, method.owner.name, method.name).length > 0);
  if (!isCalledUnseen && references.length === 0) return given;
  const isFromFramework =
    variable.type &&
    givenByFramework.test(resolveType(program, variable.type).name) &&
    librarySupertypes(program, method.owner).some((type) => /^androidx?\./.test(type.name)) &&
    (method.kind === 'constructor' || overridesLibraryMethod(program, method));
  const reason = `${name} can come from a caller that cannot be seen`;
  return [
    ...given,
    ...(isFromFramework ? [{ level: 'assumed' as const, source: variable, reason }] : unknownAt(question, reason)),
  ];
}

/** Whether a test with no providers of its own creates a module only to call its methods, so that no graph gets it. */
function isOnlyTested(program: Program, creation: Expression): boolean {
  const { file } = creation.method;
  const type = creation.kind === 'new' ? resolveType(program, creation.type).declaration : undefined;
  if (!type || !hasAnnotationNamed(type, /^Module$/) || !unitOf({ file }).isTest) return false;
  return (
    !/\bProvides\b/.test(file.source.text) &&
    finalUsesOf(program, creation).every(
      (use) =>
        use.method.file === file &&
        use.parent?.kind === 'call' &&
        use.parent.target === use &&
        calleesOf(program, use.parent).some((callee) => hasAnnotationNamed(callee, /^Provides$/)),
    )
  );
}

function injectedLeads(context: NullContext, request: Field | Variable, calls: readonly string[]): Lead[] {
  const providers = context.providersOf(request);
  if (!providers) return unknownAt({ source: request, calls }, `${request.name} is injected`);
  let [type, rest] = [request.type, calls];
  for (; type && /^(Provider|Lazy)$/.test(lastSegment(type.name)); type = type.args[0]) {
    if (rest.length === 0) return [];
    rest = rest.slice(1);
  }
  const uses = (): Expression[] =>
    request.kind === 'field' ? usesOfField(context.program, request) : usesOfVariable(request);
  const stored = takingOut.has(rest[0] ?? '') ? uses().flatMap((use) => storedIn(context.program, use, rest)) : [];
  return [...ask(providers, rest), ...stored];
}

/** A field where it is read, after the assignments and checks on the way there. */
export function fieldUseLeads(context: NullContext, use: Expression, field: Field, calls: readonly string[]): Lead[] {
  const { program } = context;
  // Kotlin throws on a `lateinit` that is not set, and its checks do not narrow a property that can change.
  if (isKotlin(use.method) && calls.length === 0 && rulesOutNull(program, field.type)) return [];
  const given = argumentOfConstant(program, use, field);
  if (given) return ask([given], calls);
  if (isKotlin(use.method) || calls.length > 0 || !isOwnField(program, field, use)) return ask([field], calls);
  const held = heldAt(program, field, use);
  return held.flatMap((each): Lead[] => {
    if (each === 'reassigned') return laterValues(program, field, use.method);
    if (each !== 'initial') return ask([each], calls);
    return isSetBeforeCreation(program, field, use.method) ? laterValues(program, field) : ask([field], calls);
  });
}

/** For `Endpoint.PRODUCTION.url`, the argument of that one constant which its constructor stores in the field. */
function argumentOfConstant(program: Program, use: Expression, field: Field): Expression | undefined {
  const constant = use.kind === 'member' && hasModifier(field, 'final') ? fieldNamedBy(program, use.target) : undefined;
  const creation = constant && hasModifier(constant, 'final') ? constant.initializer : undefined;
  const constructor = creation?.kind === 'new' ? only(calleesOf(program, creation)) : undefined;
  if (creation?.kind !== 'new' || !constructor || field.type.isNullable) return undefined;
  const value = only(assignedValues(usesOfField(program, field)).filter(({ method }) => method === constructor));
  const parameter = value?.kind === 'name' ? value.variable : undefined;
  const isPlain = parameter && !parameter.isVarargs && assignedValues(usesOfVariable(parameter)).length === 0;
  return isPlain ? argumentsFor(creation, constructor, parameter)[0] : undefined;
}

/** What is assigned to the field outside its declaration. */
function laterValues(program: Program, field: Field, except?: Method): Question[] {
  const assignments = assignmentsAmong(usesOfField(program, field));
  return ask(
    assignments.filter((each) => each.method !== except || enclosingLambda(each)),
    [],
  );
}

function fieldLeads(context: NullContext, field: Field, calls: readonly string[]): Lead[] {
  const { program } = context;
  const { owner, name, initializer } = field;
  const question = { source: field, calls };
  // `INSTANCE` and `Companion` of a Kotlin object.
  if (field.start === field.end) return [];
  if (owner.kind === 'record' && !isStatic(field)) return componentLeads(program, field, calls);
  const isFinal = hasModifier(field, 'final') || isInterface(owner);
  const assignments = isFinal && initializer ? [] : assignmentsAmong(usesOfField(program, field));
  const leads: Lead[] = ask([initializer, ...assignments], calls);
  if (!isFinal && isOpenToOutside(field)) leads.push(...unknownAt(question, `code outside the tree can set ${name}`));
  if (hasAnnotationNamed(field, /^Inject$/)) {
    leads.push(...injectedLeads(context, field, calls));
    if (!isStatic(field) && isOnlyBuiltByDagger(program, owner)) return leads;
  } else if (calls.length > 0 && hasAnnotationNamed(field, /^Mock/)) {
    leads.push({ level: 'null', source: field, reason: `${name} is a mock, whose methods give null` });
  } else if (
    !isFinal &&
    !fieldFillers.some(({ annotation }) => hasAnnotationNamed(field, annotation)) &&
    hasAnnotationNamed(field, /^(?!Deprecated|Suppress|Visible|Jvm|No[nt][Nn]ull|Guarded)/)
  ) {
    leads.push(...unknownAt(question, `a framework can set ${name}`));
  }
  if (calls.length > 0) return leads;
  const { after = [] } = context;
  const isSetEarlier = (): boolean =>
    isStatic(field) && after.length > 0 && after.every((call) => isSetAt(program, field, call));
  if (!initializer && !isFinal && !isSetWhenBuilt(program, field) && !isSetEarlier())
    leads.push(...nullAt(question, `${name} is null until it is set`));
  else if (!isStatic(field) && injectsBefore(program, field, initializer ? [initializer] : assignments))
    leads.push(...nullAt(question, `${name} is not set yet when its object is injected`));
  return leads;
}

function componentLeads(program: Program, field: Field, calls: readonly string[]): Lead[] {
  const { owner } = field;
  const place = owner.fields.filter((each) => !isStatic(each)).indexOf(field);
  const given = creationsOf(program, owner).map((each) => (each.kind === 'new' ? each.args[place] : undefined));
  const isFollowed =
    constructorsOf(owner).length === 0 && given.length > 0 && given.every((each) => each) && !unitOf(owner).isLibrary;
  return [
    ...ask(given, calls),
    ...(isFollowed ? [] : unknownAt({ source: field, calls }, `what ${field.name} is given cannot be followed`)),
  ];
}

/** Dagger sets the fields of what it builds before it hands that out. */
function isOnlyBuiltByDagger(program: Program, type: TypeDeclaration): boolean {
  return subtypesOf(program, type).every(
    (each) =>
      !each.creation &&
      creationsOf(program, each).length === 0 &&
      (librarySupertypes(program, each).length === 0 ||
        constructorsOf(each).some((one) => hasAnnotationNamed(one, /^Inject$/))),
  );
}

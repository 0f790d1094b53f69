// Can this be null? The value is followed back to all the places that it can come from, and is clear only if each is.
import { idOf } from '../../common/collections.js';
import {
  hasModifier,
  isKotlin,
  outerRange,
  returnedValues,
  walk,
  type Expression,
  type Field,
  type Method,
  type Variable,
} from '../../read/index.js';
import { typeOf } from '../symbols/expression-types.js';
import { overridesOf } from '../symbols/hierarchy.js';
import { desugar } from '../symbols/kotlin-sugar.js';
import { isStaticCall } from '../symbols/library-types.js';
import { calleesOf, fieldNamedBy, methodsNamed, receiverType, typeNamedBy } from '../symbols/member-lookup.js';
import { sourcesMentioning, type Program } from '../symbols/program.js';
import { isPrimitive } from '../symbols/type.js';
import { functionsImplementing } from '../usage/references.js';
import { declarationLeads, fieldUseLeads, rulesOutNull, variableUseLeads } from './null-declarations.js';
import { takingOut } from './null-facts.js';
import { libraryLeads, newContainerLeads, storedIn } from './null-libraries.js';
import {
  anyMethod,
  ask,
  hasAnnotationNamed,
  isOpenToOutside,
  nullAt,
  unknownAt,
  type Doubt,
  type Lead,
  type NullContext,
  type Question,
  type Source,
} from './null-question.js';

const levels: readonly Doubt['level'][] = ['assumed', 'unknown', 'null'];

/** How many containers or functions deep a value is followed. */
const deepest = 4;

/**
 * The gravest doubt about the value, or with `calls`, about what those give on it. Undefined if it cannot be null. The
 * search ends at a doubt that is as grave as `enough`, since going on can mean parsing many more files.
 */
export function nullDoubt(
  context: NullContext,
  source: Source,
  calls: readonly string[] = [],
  enough: Doubt['level'] = 'null',
): Doubt | undefined {
  let gravest: Doubt | undefined;
  const seen = new Set<string>();
  const pending = [{ question: { source, calls }, isPromised: false, isStored: false }];
  for (const { question, isPromised: wasPromised, isStored: wasStored } of pending) {
    // Nothing enforces `@NonNull`, so it answers only for what cannot be seen.
    const isPromised =
      wasPromised ||
      (question.calls.length === 0 &&
        isDeclaration(question.source) &&
        hasAnnotationNamed(question.source, /^No[nt][Nn]ull$/));
    // What a field or parameter holds may have been worked out at any earlier time.
    const isStored = wasStored || question.source.kind === 'field' || question.source.kind === 'parameter';
    for (const lead of leadsOf(wasStored ? { ...context, after: [] } : context, question)) {
      if (!('level' in lead)) {
        const key = `${idOf(lead.source)} ${lead.calls.join()} ${isPromised} ${isStored}`;
        if (!seen.has(key)) pending.push({ question: lead, isPromised, isStored });
        seen.add(key);
      } else if (lead.level === 'null') return lead;
      else if (!isPromised && (!gravest || levels.indexOf(lead.level) > levels.indexOf(gravest.level))) gravest = lead;
    }
    if (gravest && levels.indexOf(gravest.level) >= levels.indexOf(enough)) break;
  }
  return gravest;
}

export function isDeclaration(source: Source): source is Field | Method | Variable {
  return 'modifiers' in source;
}

function leadsOf(context: NullContext, question: Question): Lead[] {
  const { source, calls } = question;
  if (calls.length > deepest) return unknownAt(question, 'it is nested too deeply to follow');
  if (isDeclaration(source)) return declarationLeads(context, source, calls);
  // Desugaring forgets how a property was reached.
  const isSafeCall = isKotlin(source.method) && hasSafeCall(source);
  desugar(context.program, source);
  if (calls.length === 0 && isKotlin(source.method)) {
    if (isAsserted(source)) return [];
    if (isSafeCall) return nullAt(question, '?. can give null');
  }
  return expressionLeads(context, source, calls);
}

function textBetween({ method }: Expression, start: number, end: number): string {
  return method.file.source.text.slice(start, end);
}

function hasSafeCall(value: Expression): boolean {
  const subject = value.kind === 'switchValue' ? walk(value).find(({ kind }) => kind === 'local') : undefined;
  const target =
    value.kind === 'member' || value.kind === 'call'
      ? value.target
      : subject?.kind === 'local'
        ? subject.value
        : undefined;
  return target !== undefined && outerRange(target).start === value.start && isFollowedBySafeCall(target);
}

/** Kotlin's `!!`. */
export function isAsserted(value: Expression): boolean {
  return /!![\s)]*$/.test(textBetween(value, value.end, outerRange(value).end));
}

/** Kotlin's `?.`. */
export function isFollowedBySafeCall(value: Expression): boolean {
  return /^(\s|\/\/.*\n|\/\*.*?\*\/)*\?\./.test(
    textBetween(value, outerRange(value).end, value.method.file.source.text.length),
  );
}

function expressionLeads(context: NullContext, value: Expression, calls: readonly string[]): Lead[] {
  const { program } = context;
  const question = { source: value, calls };
  const [call, ...rest] = calls;
  if (isPrimitiveValue(program, value)) return [];
  switch (value.kind) {
    case 'literal':
      return value.value === null ? nullAt(question, 'this is null') : [];
    case 'operator':
      return value.operator === 'other' || !call || !isKotlin(value.method) ? [] : ask(value.operands, calls);
    case 'classLiteral':
    case 'instanceof':
    case 'annotation':
    case 'super':
      return [];
    case 'this':
      return call ? ask(methodsOn(program, value, call), rest) : [];
    case 'new':
      return call ? [...ask(methodsOn(program, value, call), rest), ...newContainerLeads(program, value, calls)] : [];
    case 'array': {
      if (!call || call === anyMethod) return [];
      const empty =
        value.sizes.length > 0 ? nullAt({ source: value, calls: rest }, 'a slot of the array may be empty') : [];
      return [...empty, ...ask(value.items, rest), ...storedIn(program, value, calls)];
    }
    case 'lambda':
      return call && call !== anyMethod ? ask(returnedValues(value.body), rest) : [];
    case 'methodReference':
      return call && call !== anyMethod ? referenceLeads(program, value, rest) : [];
    case 'cast':
      if (call || !isKotlin(value.method))
        return !call && rulesOutNull(program, value.type) ? [] : ask([value.value], calls);
      if (textBetween(value, outerRange(value.value).end, value.type.start).includes('as?') || value.type.isNullable)
        return nullAt(question, 'this cast can give null');
      return rulesOutNull(program, value.type) ? [] : ask([value.value], calls);
    case 'assign':
      return value.operator === '=' ? ask([value.value], calls) : [];
    case 'conditional':
      // The left of `?:` is taken only if it is not null.
      return ask([value.condition.kind === 'broken' && !call ? undefined : value.whenTrue, value.whenFalse], calls);
    case 'switchValue': {
      const own = walk(value, ({ kind }) => kind !== 'lambda' && kind !== 'switchValue');
      return ask(
        own.flatMap((code) => (code.kind === 'yield' ? [code.value] : [])),
        calls,
      );
    }
    case 'index':
      return indexLeads(program, value, calls);
    case 'name':
    case 'member': {
      if (value.kind === 'name' && value.variable) return variableUseLeads(context, value, value.variable, calls);
      const field = fieldNamedBy(program, value);
      if (field) return fieldUseLeads(context, value, field, calls);
      return typeNamedBy(program, value) ? [] : libraryLeads(context, value, calls);
    }
    case 'call':
      return callLeads(context, value, calls);
    default:
      return unknownAt(question, 'this cannot be read');
  }
}

/** The length of a Java array, or an element of a primitive one. */
function isPrimitiveValue(program: Program, value: Expression): boolean {
  if (isKotlin(value.method)) return false;
  if (value.kind === 'member') return value.name === 'length' && !!typeOf(program, value.target)?.dimensions;
  const type = value.kind === 'index' ? typeOf(program, value) : undefined;
  return type !== undefined && isPrimitive(type);
}

/** In Kotlin, brackets also look into a map, or call a class's own `get`. */
function indexLeads(program: Program, value: Expression<'index'>, calls: readonly string[]): Lead[] {
  const type = typeOf(program, value.target);
  const isByPosition = type
    ? type.dimensions > 0 || /(List|Array)$/.test(type.name) || type.declaration !== undefined
    : typeOf(program, value.index)?.name === 'int';
  const missing =
    isKotlin(value.method) && !isByPosition ? nullAt({ source: value, calls }, 'the key may be missing') : [];
  const own = methodsOn(program, value.target, 'get');
  return [...missing, ...(own.length > 0 ? ask(own, calls) : ask([value.target], ['get', ...calls]))];
}

/** The tree's methods of this name that can run on the value. */
function methodsOn(program: Program, value: Expression, name: string): Method[] {
  const type = receiverType(program, value)?.declaration;
  const named = type ? methodsNamed(program, type, name) : [];
  // A library may call a function under another name, as a future's `get` does its task's `call`.
  const own =
    value.kind === 'new' && takingOut.has(name)
      ? value.body?.methods.filter((each) => /^(call|get|run|apply)$/.test(each.name))
      : undefined;
  return value.kind === 'new'
    ? [...named, ...(own ?? [])]
    : named.flatMap((method) => [method, ...overridesOf(program, method)]);
}

/** What calling a method reference gives. */
function referenceLeads(program: Program, value: Expression<'methodReference'>, calls: readonly string[]): Lead[] {
  if (value.name === 'new') return [];
  const methods = value.target
    ? methodsOn(program, value.target, value.name)
    : methodsNamed(program, value.method.owner, value.name);
  return methods.length > 0 && methods.every(({ hasBody }) => hasBody)
    ? ask(methods, calls)
    : unknownAt({ source: value, calls }, `what ${value.name} gives cannot be followed`);
}

function callLeads(context: NullContext, call: Expression<'call'>, calls: readonly string[]): Lead[] {
  const { program } = context;
  const callees = calleesOf(program, call);
  if (callees.length === 0) return libraryLeads(context, call, calls);
  const { target } = call;
  const leads = callees.flatMap((callee): Lead[] => {
    if (calls.length === 0 && rulesOutNull(program, callee.returnType)) return [];
    const component =
      callee.owner.kind === 'record' && !callee.hasBody && callee.owner.fields.find(({ name }) => name === callee.name);
    if (component) return ask([component], calls);
    if (target?.kind === 'super') return ask([callee], calls);
    const methods = [callee, ...overridesOf(program, callee)];
    const functions = functionsImplementing(program, callee);
    const isOpen =
      (!callee.hasBody || hasModifier(callee, 'protected')) && !hasModifier(callee, 'final') && isOpenToOutside(callee);
    const isUnseen = isOpen || (functions.length === 0 && !methods.some(({ hasBody }) => hasBody));
    return [
      ...ask(methods, calls),
      ...ask(functions, [callee.name, ...calls]),
      ...(isUnseen ? unknownAt({ source: call, calls }, `code that cannot be seen implements ${callee.name}()`) : []),
    ];
  });
  const mayBeMock = calls.length === 0 && leads.length > 0 && !isStaticCall(program, call) && usesMocks(program);
  return mayBeMock ? [...leads, ...ask([target], [anyMethod])] : leads;
}

function usesMocks(program: Program): boolean {
  return ['mockito', 'easymock'].some((word) => sourcesMentioning(program, word).length > 0);
}

// Where a null can come from when a library has a hand in the value.
import * as facts from './null-facts.js';
import { dottedName, getterName, isKotlin, lastSegment, propertyName, type Expression } from '../../read/index.js';
import { libraryView, typeOf } from '../symbols/expression-types.js';
import { librarySupertypes } from '../symbols/hierarchy.js';
import { classArgument } from '../symbols/library-facts.js';
import { isStaticCall, objectGraphName } from '../symbols/library-types.js';
import { fieldNamedBy, receiverType } from '../symbols/member-lookup.js';
import type { Program } from '../symbols/program.js';
import { resolveType } from '../symbols/type-names.js';
import { typesIn } from '../symbols/type.js';
import { aliasesOf } from '../usage/aliases.js';
import { anyMethod, ask, nullAt, unknownAt, unreadKotlinWith, type Lead, type NullContext } from './null-question.js';

type Use = Expression<'call' | 'name' | 'member'>;

/** A call of a library's method, or a read of its field or property. */
export function libraryLeads(context: NullContext, use: Use, calls: readonly string[]): Lead[] {
  const { program } = context;
  const question = { source: use, calls };
  const [target, args] = [use.kind === 'name' ? undefined : use.target, use.kind === 'call' ? use.args : []];
  const name = use.kind === 'call' ? use.name : getterName(use.name);
  const owner = (target ? libraryView(program, target) : librarySupertypes(program, use.method.owner)[0])?.name;
  const [first, last] = [args[0], args.at(-1)];
  const isStatic = use.kind !== 'call' ? !target : isStaticCall(program, use);
  if (owner === objectGraphName) {
    if (name !== 'get' || !first) return name === 'inject' ? ask([first], calls) : [];
    const wanted = classArgument(typeOf(program, first));
    const providers = wanted && !wanted.variable && wanted.name !== '?' ? context.providersOf(wanted) : undefined;
    return providers ? ask(providers, calls) : unknownAt(question, 'the class that is asked for is not known');
  }
  if (facts.nullChecks.has(name)) return calls.length > 0 ? ask([first], calls) : [];
  if (facts.givesArgument(owner, name)) return ask([first], calls);
  if (target && mayBeOfTheTree(program, target))
    return unknownAt(question, `the class that has ${use.name} is not known`);
  if (mayBeNullInKotlin(program, owner, use.name)) return unknownAt(question, `${use.name} is written in Kotlin`);
  const leads: Lead[] = calls.length > 0 ? contentLeads(program, use, name, calls) : [];
  // The receiver may be a container, a lambda, a class of the tree or a mock.
  const isTaken = facts.takingOut.has(name) && !/Optional$/.test(owner ?? '');
  if (isStatic && isTaken && args.length > 0 && /\.(Iterables|Iterators)$/.test(owner ?? ''))
    leads.push(...ask([first], ['next', ...calls]));
  // An override that adds services of its own does not answer for the system's.
  const followed = name === 'getSystemService' && first && isSystemService(program, first) ? anyMethod : name;
  if (!isStatic && (isTaken || (calls.length === 0 && !facts.takingOut.has(name))))
    leads.push(...ask([target], [followed, ...calls]));
  if (facts.givesFallback(owner, name, args.length)) leads.push(...ask([last], calls));
  else if (facts.callingBack.has(name)) leads.push(...ask([last], ['invoke', ...calls]));
  else if (facts.givesNull(owner, name) || isLookup(program, owner, name, args))
    leads.push(...nullAt(question, `${use.name}${use.kind === 'call' ? '()' : ''} can give null`));
  else if (name === 'getSystemService' && first && !isAlwaysThere(first))
    leads.push(...nullAt(question, 'a device may lack this service'));
  // Android's getters give null until a component is attached.
  const isAttached = use.method.kind === 'method' && use.method.name !== 'attachBaseContext';
  if (calls.length === 0 && !facts.neverNull.has(name) && !(isAttached && facts.neverNullOnceAttached.has(name)))
    leads.push({ level: 'assumed', source: use, reason: `${use.name} comes from a library` });
  return leads;
}

/** `get("key")` on the result of another call, which can only be some map or bundle. */
function isLookup(
  program: Program,
  owner: string | undefined,
  name: string,
  [key, more]: readonly Expression[],
): boolean {
  if (owner !== undefined || !key || more || !/^get(String)?$/.test(name)) return false;
  const type = typeOf(program, key)?.name;
  return name === 'get' ? type !== 'int' && type !== 'java.lang.Class' : type === 'java.lang.String';
}

/**
 * Kotlin that takes no part in the wiring is not parsed, and so looks like a library. Its text has the declared type.
 */
function mayBeNullInKotlin(program: Program, owner: string | undefined, member: string): boolean {
  const name = `(?:${[member, propertyName(member) ?? member].join('|').replaceAll('$', '\\$')})`;
  const declaration = new RegExp(
    String.raw`\b(?:fun|va[lr]) (?:[^(=:\n]*[ .])?${name}\b(?:\([^()]*\))?(\s*:[^=,){\n]*)?`,
    'g',
  );
  const className = lastSegment((owner ?? '').replace(/\.(Companion|INSTANCE)$/, ''));
  const sources = owner
    ? [...unreadKotlinWith(program, className), ...program.index.named(className.replace(/Kt$/, ''))]
    : unreadKotlinWith(program, member);
  return sources
    .filter((source) => !program.index.canRead(source))
    .flatMap(({ text }) => [...text.matchAll(declaration)])
    .some(([, type]) => !type || /(\?|\b\p{Lu})\s*$/u.test(type));
}

function isSystemService(program: Program, service: Expression): boolean {
  return /^(Context\.)?[A-Z_]+_SERVICE$/.test(dottedName(service) ?? '') && !fieldNamedBy(program, service);
}

function isAlwaysThere(service: Expression): boolean {
  const name = lastSegment(dottedName(service) ?? '');
  return service.kind !== 'literal' && !facts.optionalServices.test(name);
}

/**
 * Whether a value of unknown type may be of one of the tree's classes, as that of `gson.fromJson(text, User.class)` is.
 */
function mayBeOfTheTree(program: Program, value: Expression): boolean {
  if (receiverType(program, value)) return false;
  if (value.kind === 'name') {
    const source = value.variable?.source;
    return source !== undefined && (source.role !== 'value' || mayBeOfTheTree(program, source.expression));
  }
  if (value.kind !== 'call') return false;
  const named = [
    ...value.args.flatMap((arg) => (arg.kind === 'classLiteral' ? [arg.type] : [])),
    ...(value.typeArguments ?? []),
  ].map((type) => resolveType(program, type));
  const held = (value.target && receiverType(program, value.target)?.args) ?? [];
  return [...named, ...held].flatMap(typesIn).some(({ declaration }) => declaration);
}

/** What a call can give on the object that a library's method has returned. */
function contentLeads(program: Program, use: Use, name: string, calls: readonly string[]): Lead[] {
  if (use.kind !== 'call') return [];
  if (/^(mock|createNiceMock|niceMock)$/.test(name) && use.args.length < 2)
    return [{ level: 'null', source: use, reason: 'the methods of a mock give null' }];
  if (name === 'spy') return ask(use.args, calls);
  if (!facts.takingOut.has(calls[0] ?? anyMethod)) return [];
  const leads = storedIn(program, use, calls);
  const isGrown = name === 'copyOf' && use.args.length === 2;
  if (isGrown || (name === 'arrayOfNulls' && isKotlin(use.method)))
    leads.push(...nullAt({ source: use, calls: calls.slice(1) }, 'a slot of the array may be empty'));
  if (facts.wrapping.has(name)) leads.push(...ask(use.args, calls.slice(1)));
  if (facts.rewrapping.has(name) || name === 'asList')
    leads.push(
      ...ask(
        [isStaticCall(program, use) ? undefined : use.target, name === 'toArray' ? undefined : use.args[0]],
        calls,
      ),
    );
  return leads;
}

/** What a call can give on a new object of a library's class. */
export function newContainerLeads(program: Program, creation: Expression<'new'>, calls: readonly string[]): Lead[] {
  if (!facts.takingOut.has(calls[0] ?? anyMethod)) return [];
  const name = libraryView(program, creation)?.name ?? '';
  const { args, body } = creation;
  const stored = storedIn(program, creation, calls);
  if (!facts.startingEmpty.test(name)) return [...stored, ...ask(args, calls)];
  const start =
    body?.methods.find((method) => method.name === 'initialValue') ?? (name.endsWith('Array') ? undefined : args[0]);
  const rest = calls.slice(1);
  return [
    ...stored,
    ...(start ? ask([start], rest) : nullAt({ source: creation, calls: rest }, 'it starts out empty')),
  ];
}

/** What the tree puts into the container or array, wherever that goes. */
export function storedIn(program: Program, container: Expression, calls: readonly string[]): Lead[] {
  const rest = calls.slice(1);
  return aliasesOf(program, container).flatMap((alias) => {
    const { parent } = alias;
    if (parent?.kind === 'index' && parent.target === alias)
      return parent.parent?.kind === 'assign' && parent.parent.target === parent ? ask([parent.parent], rest) : [];
    if (parent?.kind !== 'call') return [];
    const isHelper = parent.args[0] === alias && isStaticCall(program, parent);
    if (parent.target !== alias && !isHelper) return [];
    const given = parent.args.slice(Number(isHelper));
    if (/^(add|put)All$/.test(parent.name)) return [...ask(given, calls), ...(isHelper ? ask(given, rest) : [])];
    return facts.puttingIn.has(parent.name) ? ask([given.at(-1)], rest) : [];
  });
}

// Everywhere that a list can get to, and what is done to it there, as far as the text tells.
import { closure, defined, entryOf } from '../../common/collections.js';
import {
  enclosingLambda,
  isKotlin,
  returnedValues,
  switchAround,
  type Expression,
  type Invocation,
  type Method,
  type Variable,
} from '../../read/index.js';
import { argumentsFor, parameterFor } from '../symbols/arguments.js';
import { typeOf } from '../symbols/expression-types.js';
import { overridesLibraryMethod, overridesOf } from '../symbols/hierarchy.js';
import { desugar } from '../symbols/kotlin-sugar.js';
import { elementMethods, keepOrDropMethods } from '../symbols/library-facts.js';
import {
  argumentsIn,
  classNamedBy,
  isLive,
  libraryCall,
  referencedMethod,
  type LibraryCall,
} from '../symbols/library-methods.js';
import { calleesOf, fieldNamedBy, spreadsArguments } from '../symbols/member-lookup.js';
import type { Program } from '../symbols/program.js';
import { allUsesOf } from '../usage/aliases.js';
import { callersOf, creationsOf, functionsImplementing, usesOfField } from '../usage/references.js';
import { methodsRunBy } from './function-values.js';
import { creationsBehind } from './list-origins.js';

/**
 * An expression that gives the list or, `depth` levels further out, a container that holds it or a function that
 * returns it.
 */
export interface Alias {
  readonly use: Expression;
  readonly depth: number;
}

export interface Doubt {
  /** The call that can change the list, or what else can. */
  readonly by: string;
  readonly place: Expression;
}

export interface Reach {
  readonly aliases: readonly Alias[];
  /** The calls, method references and stores that change the list in a way that is known. */
  readonly changes: readonly Expression[];
  readonly doubt: Doubt | undefined;
}

/** What comes of one use. */
type Effect = Alias | Doubt | { readonly change: Expression };

const deepest = 4;

export function reachOf(program: Program, start: readonly Alias[]): Reach {
  const known = new Map<Expression, Alias[]>();
  const single = (alias: Alias): Alias => (entryOf(known, alias.use, (): Alias[] => [])[alias.depth] ??= alias);
  const effects: Effect[] = [];
  const aliases = closure(start.map(single), (alias) => {
    const own = alias.depth > deepest ? [{ by: 'what holds it', place: alias.use }] : effectsOf(program, alias);
    effects.push(...own);
    return own.filter((effect) => 'use' in effect).map(single);
  });
  return {
    aliases,
    changes: [...new Set(effects.flatMap((effect) => ('change' in effect ? effect.change : [])))],
    doubt: effects.find((effect) => 'by' in effect),
  };
}

function at(uses: readonly Expression[], depth: number): Alias[] {
  return depth < 0 ? [] : uses.map((use) => ({ use, depth }));
}

/** A copy of the list is another list, but a copy of what holds it holds it too. */
function copied(place: Expression, depth: number): Alias[] {
  return depth > 0 ? at([place], depth) : [];
}

function effectsOf(program: Program, alias: Alias): Effect[] {
  const { use, depth } = alias;
  if (use.parent && ['operator', 'assign', 'member'].includes(use.parent.kind))
    desugar(program, use.parent as Expression);
  const { parent } = use;
  const usesOf = (variable: Variable | undefined, level = depth): Alias[] =>
    variable && level >= 0 ? at(allUsesOf(program, variable), level) : [];
  switch (parent?.kind) {
    case 'cast':
      return at([parent], depth);
    case 'conditional':
      return parent.condition === use ? [] : at([parent], depth);
    case 'yield':
      return at(defined([switchAround(use)]), depth);
    case 'local':
    case 'instanceof':
      return usesOf(parent.variable);
    case 'forEach':
      return usesOf(parent.variable, depth - 1);
    case 'expression':
      return use.method.field && parent === use.method.body ? at(usesOfField(program, use.method.field), depth) : [];
    case 'array':
      return parent.items.includes(use) ? at([parent], depth + 1) : [];
    case 'operator':
      return isKotlin(use.method) ? copied(parent, depth) : [];
    case 'index': {
      if (parent.target !== use) return [];
      const store = parent.parent?.kind === 'assign' && parent.parent.target === parent ? parent.parent : undefined;
      if (!store) return at([parent], depth - 1);
      return depth === 0 ? [{ change: store }] : [];
    }
    case 'assign':
      return assigned(program, alias, parent);
    case 'return':
      return returned(program, alias, enclosingLambda(parent));
    case 'methodReference': {
      const row =
        depth === 0 ? (referencedMethod(program, parent, 1) ?? referencedMethod(program, parent, 0)) : undefined;
      if (!row) return [{ by: `${parent.name}()`, place: use }];
      return row.change !== 'reads' ? [{ change: parent }] : isLive(row.result) ? at([parent], 1) : [];
    }
    case 'member':
    case 'call':
    case 'new':
    case 'delegate': {
      const known = libraryCall(program, parent);
      if (known) return inLibraryCall(program, alias, known);
      if (parent.kind === 'call' && parent.target === use && keepOrDropMethods.has(parent.name))
        return [...at([parent], depth), ...parent.args.flatMap((test) => passedTo(program, test, 0, alias))];
      if (parent.kind !== 'member' && calleesOf(program, parent).length > 0) return inCall(program, alias, parent);
      const by = parent.kind === 'new' ? `new ${parent.type.name}` : parent.kind === 'delegate' ? 'super' : parent.name;
      return [{ by: `${by}()`, place: use }];
    }
    case undefined: {
      // The default value of a parameter.
      return usesOf(use.method.parameters.find(({ defaultValue }) => defaultValue === use));
    }
    default:
      return [];
  }
}

function assigned(program: Program, { use, depth }: Alias, assignment: Expression<'assign'>): Effect[] {
  const { target, operator } = assignment;
  if (target === use) return operator === '=' ? [] : [{ by: operator, place: use }];
  if (operator !== '=' && typeOf(program, target)?.name === 'java.lang.String') return [];
  if (target.kind === 'index') return [{ use: assignment, depth }, ...heldBy(program, target.target, depth + 1)];
  if (target.kind === 'name' && target.variable) return at([assignment, ...allUsesOf(program, target.variable)], depth);
  const field = fieldNamedBy(program, target);
  return field ? at([assignment, ...usesOfField(program, field)], depth) : [{ by: "a library's field", place: use }];
}

function returned(program: Program, { use, depth }: Alias, lambda: Expression | undefined): Effect[] {
  if (lambda) return at([lambda], depth + 1);
  const { method } = use;
  const { calls, possibleCalls, references } = callersOf(program, method);
  // An instance of a class that implements `Supplier` or the like returns it as a lambda does.
  const isFunction =
    (elementMethods.has(method.name) || method.name === 'initialValue') && overridesLibraryMethod(program, method);
  const instances = !isFunction
    ? []
    : method.owner.creation
      ? [method.owner.creation]
      : creationsOf(program, method.owner);
  return [...at([...calls, ...possibleCalls], depth), ...at([...references, ...instances], depth + 1)];
}

function inCall(program: Program, alias: Alias, call: Invocation): Effect[] {
  const { use, depth } = alias;
  return calleesOf(program, call).flatMap((callee) => {
    const parameter = parameterFor(call, callee, use);
    // The receiver is a function of the tree's own interface.
    if (!parameter) return at([call], depth - 1);
    const place = callee.parameters.indexOf(parameter);
    const isGathered = parameter.isVarargs && spreadsArguments(program, argumentsFor(call, callee, parameter));
    const given = use.isSpread ? copied(use, depth) : at([use], depth + Number(isGathered));
    return given.flatMap((each) => [
      ...[callee, ...overridesOf(program, callee)].flatMap((method) => entered(program, method, place, each, call)),
      ...functionsImplementing(program, callee).flatMap((implementation) =>
        received(program, implementation, place, each),
      ),
    ]);
  });
}

/** A parameter that is returned as it is goes back to this call alone. */
function entered(program: Program, method: Method, place: number, { depth }: Alias, call?: Expression): Alias[] {
  const parameter = method.parameters[place];
  const results = returnedValues(method.body);
  const uses = parameter && method.hasBody ? allUsesOf(program, parameter) : [];
  return at(
    uses.map((use) => (call && results.includes(use) ? call : use)),
    depth,
  );
}

/** The list is stored in a container, which puts it wherever that container is. */
function heldBy(program: Program, container: Expression, depth: number): Effect[] {
  const creations = creationsBehind(program, container);
  return creations ? at(creations, depth) : [{ by: 'what holds it', place: container }];
}

function passedTo(program: Program, callback: Expression, place: number, alias: Alias): Effect[] {
  if (alias.depth < 0) return [];
  const creations = creationsBehind(program, callback);
  return (
    creations?.flatMap((creation) => received(program, creation, place, alias)) ?? [
      { by: 'a callback', place: alias.use },
    ]
  );
}

/** What a lambda, a method reference or an instance of a functional interface does with an argument. */
function received(program: Program, callback: Expression, place: number, alias: Alias): Effect[] {
  const { depth } = alias;
  if (callback.kind === 'lambda') {
    // A map's callback gets the key first, and Kotlin can take an argument apart.
    const parameters = place === 0 ? callback.parameters : callback.parameters.slice(place, place + 1);
    return parameters.flatMap((parameter) => at(allUsesOf(program, parameter), depth));
  }
  const methods = methodsRunBy(program, callback);
  if (methods.length > 0) return methods.flatMap((method) => entered(program, method, place, alias));
  const doubt = [{ by: 'a callback', place: callback }];
  if (callback.kind !== 'methodReference') return doubt;
  const row = referencedMethod(program, callback, 1);
  if (!row || !callback.target) return doubt;
  const isSubject = row.roles[0] === 'subject' || (row.kind === 'instance' && classNamedBy(program, callback.target));
  if (isSubject && row.change !== 'reads') return doubt;
  if (isSubject && isLive(row.result)) return at([callback], depth + 1);
  if (row.roles[0] === 'read' || (row.result === 'other' && row.change === 'reads')) return [];
  if (depth === 0 && (isSubject || row.roles[0] === 'elements')) return [];
  return row.change === 'adds' && row.roles[0] === 'element' ? heldBy(program, callback.target, depth + 1) : doubt;
}

function inLibraryCall(program: Program, alias: Alias, call: LibraryCall): Effect[] {
  const { use, depth } = alias;
  const { place, subject, change, result } = call;
  if (use === subject) {
    const callbacks = argumentsIn(call, 'each', 'callback');
    return [
      ...(depth === 0 && change !== 'reads' ? [{ change: place }] : []),
      ...callbacks.flatMap((callback) => passedTo(program, callback, 0, { use, depth: depth - 1 })),
      ...resultOf(call, depth),
    ];
  }
  const stored = (level: number): Effect[] => {
    if (level <= 0) return [];
    if (change === 'reads') return at([place], level);
    if (!subject) return [{ by: 'what holds it', place: use }];
    return [...heldBy(program, subject, level), ...resultOf(call, level)];
  };
  const index = call.args.findIndex(({ value }) => value === use);
  switch (call.args[index]?.role) {
    case 'element':
      return stored(depth + 1);
    case 'elements':
    case 'elementsOrNull':
    case 'supplier':
      return stored(depth);
    case 'either':
      return [...stored(depth), ...stored(depth + 1)];
    case 'fallback':
      return at([place], depth);
    case 'fallbackSupplier':
      return at([place], depth - 1);
    case 'callback':
      if (result === 'flatMapped') return copied(place, depth - 1);
      return result.startsWith('mapped') ? copied(place, depth) : [];
    case 'argument':
      return subject ? passedTo(program, subject, index, alias) : [];
    case 'kept':
      return [{ by: `${call.name}()`, place: use }];
    default:
      return [];
  }
}

function resultOf({ place, name, result }: LibraryCall, depth: number): Alias[] {
  // An entry is a view of the map, in a set that is one too.
  if (result === 'entries') return [...at([place], depth + 1), ...(depth === 0 ? at([place], 0) : [])];
  if (isLive(result)) return at([place], depth);
  // Kotlin goes over a map by its entries, where the flow goes by its values.
  if (result === 'element') return at([place], name === 'value' ? Math.max(0, depth - 1) : depth - 1);
  if (result === 'flattened') return copied(place, depth - 1);
  return ['copy', 'some', 'nonNull'].includes(result) ? copied(place, depth) : [];
}

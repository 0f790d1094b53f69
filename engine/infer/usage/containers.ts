// Which objects can be in the same containers. Wherever an array, a collection, a function or an `Object` is handed on,
// both ends count as one, so the answer does not depend on the direction or the order of anything.
import { defined } from '../../common/collections.js';
import {
  branchesOf,
  enclosingLambda,
  hasModifier,
  isKotlin,
  returnedValues,
  switchAround,
  walk,
  type Code,
  type Expression,
  type Field,
  type Invocation,
  type Method,
  type Variable,
} from '../../read/index.js';
import { argumentsFor, parameterFor } from '../symbols/arguments.js';
import { expectedType, libraryView, typeOf, variableType } from '../symbols/expression-types.js';
import { librarySupertypes, upperBound } from '../symbols/hierarchy.js';
import { calleesOf, fieldNamedBy, receiverType, staticImportOwners, typeNamedBy } from '../symbols/member-lookup.js';
import { unitOf, type Program } from '../symbols/program.js';
import { resolveType } from '../symbols/type-names.js';
import { isFinalLibraryClass, isPrimitiveName, type Type } from '../symbols/type.js';
import { allUsesOf, bodiesRunBy } from './aliases.js';
import { isFieldUsedUnseen, isVisibleOutside, mayHaveOtherCallers } from './outside-use.js';
import { assignedValues, callersOf, usesOfField } from './references.js';

/** A method stands for its result. */
type Place = Expression | Variable | Field | Method;

export interface Search {
  /** Objects of these types are collected where they go in, and not followed. */
  readonly isCollected?: (type: Type) => boolean;
  /** Objects of these types are followed as containers are. */
  readonly isFollowed?: (type: Type) => boolean;
}

export interface Reached {
  readonly collected: readonly Expression[];
  /** Where a container meets code that cannot be read. With none, `collected` is all that can be in it. */
  readonly exits: readonly Place[];
  /** The calls of the containers' own methods and constructors. */
  readonly operations: readonly Expression<'call' | 'new'>[];
}

/**
 * These keep what they are given to themselves, and hand it only to their callers and to the functions that those pass.
 */
const closedClasses =
  /^(java\.util\.((concurrent(\.atomic)?|function|stream)\.)?(?!ServiceLoader|ResourceBundle)\p{Lu}|java\.lang\.(ref\.|Object$|Iterable$|(Inheritable)?ThreadLocal$|Runnable$)|com\.google\.common\.(base|cache|collect)\.|android(x\.collection|\.support\.v4\.util|\.util)\.(\w*SparseArray\w*|LruCache|\w*ArrayMap|Pair)$)/u;

/** A search that goes further than this gives up, and so ends in an exit. */
const mostPlaces = 2000;

/** What shares a container with the value of this expression, going back from it. */
export function containersBehind(program: Program, read: Expression, search: Search): Reached {
  const walker = new ContainerWalker(program, search);
  return walker.from(() => walker.enter(read));
}

/** The same, going on from it. */
export function containersAhead(program: Program, value: Expression, search: Search): Reached {
  const walker = new ContainerWalker(program, search);
  return walker.from(() => walker.leave(value));
}

class ContainerWalker {
  private readonly collected = new Set<Expression>();
  private readonly exits = new Set<Place>();
  private readonly operations: Expression<'call' | 'new'>[] = [];
  private readonly entered = new Set<Place>();
  private readonly left = new Set<Expression>();
  private readonly steps: (() => void)[] = [];

  constructor(
    private readonly program: Program,
    private readonly search: Search,
  ) {}

  from(start: () => void): Reached {
    this.steps.push(start);
    for (const step of this.steps) step();
    return { collected: [...this.collected], exits: [...this.exits], operations: this.operations };
  }

  /** Follows what the value at a place is made from. */
  enter(place: Place): void {
    if (this.entered.has(place)) return;
    if (this.entered.size > mostPlaces) return this.exit(place);
    this.entered.add(place);
    this.steps.push(() => {
      if (!('file' in place)) this.enterExpression(place);
      else if (place.kind === 'field') this.enterField(place);
      else if ('owner' in place) this.enterResult(place);
      else this.enterVariable(place);
    });
  }

  /** Follows where the value of an expression goes. */
  leave(expression: Expression): void {
    if (this.left.has(expression)) return;
    this.left.add(expression);
    this.steps.push(() => this.leaveFor(expression, expression.parent));
  }

  private exit(place: Place): void {
    this.exits.add(place);
  }

  private isCollected(type: Type | undefined): boolean {
    return type !== undefined && type.dimensions === 0 && !!this.search.isCollected?.(type);
  }

  /** A class of the tree keeps things in its fields, which are followed by themselves. */
  private canHold(place: Place, written: Type | undefined): boolean {
    if (!written) return true;
    const type = upperBound(this.program, written);
    if (this.isCollected(type)) return false;
    if (this.search.isFollowed?.(type)) return true;
    if (!type.declaration) {
      const isAndroids = /^android/.test(type.name) && !closedClasses.test(type.name);
      return !(isPrimitiveName(type.name) || type.name === 'null' || isFinalLibraryClass(type.name) || isAndroids);
    }
    if (type.declaration.creation === place) return true;
    const isContainer = ({ name, args }: Type): boolean =>
      args.length > 0 ? name !== 'java.lang.Comparable' : closedClasses.test(name) && name.startsWith('java.util');
    if (librarySupertypes(this.program, type.declaration).some(isContainer)) this.exit(place);
    return false;
  }

  /** Values that go into something which is being followed. */
  private meet(parts: readonly (Expression | undefined)[]): void {
    for (const part of defined(parts)) {
      if (typeNamedBy(this.program, part)) continue;
      const type = typeOf(this.program, part);
      if (this.isCollected(type)) this.collected.add(part);
      else if (this.canHold(part, type)) this.pass(part);
    }
  }

  /** An expression that has something which is being followed as a part, or as its value. */
  private pass(whole: Expression): void {
    this.enter(whole);
    if (this.canHold(whole, typeOf(this.program, whole))) this.leave(whole);
  }

  private keepIn(variable: Variable): void {
    if (this.canHold(variable, variableType(this.program, variable))) this.enter(variable);
  }

  private enterExpression(expression: Expression): void {
    switch (expression.kind) {
      case 'name':
      case 'member': {
        const variable = expression.kind === 'name' ? expression.variable : undefined;
        const holder = variable ?? fieldNamedBy(this.program, expression);
        return holder ? this.enter(holder) : expression.name === 'length' ? undefined : this.exit(expression);
      }
      case 'call':
      case 'new':
        return this.enterInvocation(expression);
      case 'array':
        return this.meet(expression.items);
      case 'index': {
        const { parent } = expression;
        const stored = parent?.kind === 'assign' && parent.target === expression ? parent.value : undefined;
        return this.meet([expression.target, stored]);
      }
      case 'cast':
        return this.meet([expression.value]);
      case 'assign':
        return this.meet([expression.target, expression.value]);
      case 'conditional':
      case 'switchValue':
        return this.meet(branchesOf(expression));
      case 'lambda':
        if (isKotlin(expression.method) || expectedType(this.program, expression)?.declaration)
          return this.exit(expression);
        for (const parameter of expression.parameters) this.keepIn(parameter);
        return this.meet(returnedValues(expression.body));
      case 'methodReference': {
        const owner = expression.target && receiverType(this.program, expression.target);
        return owner && closedClasses.test(owner.name) ? this.meet([expression.target]) : this.exit(expression);
      }
      case 'operator':
        return isKotlin(expression.method) ? this.meet(expression.operands) : undefined;
      case 'literal':
      case 'classLiteral':
      case 'instanceof':
      case 'this':
        return;
      default:
        return this.exit(expression);
    }
  }

  private enterInvocation(invocation: Expression<'call' | 'new'>): void {
    const { program } = this;
    if (invocation.kind === 'call' && calleesOf(program, invocation).length > 0) {
      const bodies = bodiesRunBy(program, invocation);
      return bodies ? bodies.forEach((method) => this.enter(method)) : this.exit(invocation);
    }
    const owner = this.libraryClassOf(invocation);
    if (invocation.kind === 'new' && owner?.declaration) return;
    const target = invocation.kind === 'call' ? invocation.target : undefined;
    // A receiver of unknown type is itself the result of a library, and is judged when the search gets there.
    const isClosed = owner ? owner.dimensions > 0 || closedClasses.test(owner.name) : target !== undefined;
    if (!isClosed && !(owner?.name === 'java.lang.System' && 'name' in invocation && invocation.name === 'arraycopy'))
      return this.exit(invocation);
    this.operations.push(invocation);
    this.meet([target, ...invocation.args]);
    if (invocation.kind === 'new') for (const method of invocation.body?.methods ?? []) this.enterCallback(method);
  }

  private libraryClassOf(invocation: Expression<'call' | 'new'>): Type | undefined {
    if (invocation.kind === 'new') return resolveType(this.program, invocation.type);
    if (invocation.target) return libraryView(this.program, invocation.target);
    const [imported, another] = staticImportOwners(this.program, invocation.method.file, invocation.name);
    return another ? undefined : imported;
  }

  /**
   * A method of an anonymous subclass of a library's class takes from that object and gives to it, as a lambda does.
   */
  private enterCallback(method: Method): void {
    const usesItself = (code: Code): boolean =>
      code.kind === 'super' ||
      (code.kind === 'this' && !code.qualifier) ||
      (code.kind === 'call' && !code.target && calleesOf(this.program, code).length === 0);
    if (walk(method.body).some(usesItself)) return this.exit(method);
    if (hasModifier(method, 'private')) return;
    for (const parameter of method.parameters) this.keepIn(parameter);
    this.meet(returnedValues(method.body));
  }

  /** The calls of a method. For one that a library calls back, the expression that hands it to the library. */
  private callsOf(method: Method): readonly Invocation[] {
    const { calls, possibleCalls } = callersOf(this.program, method);
    const { creation } = method.owner;
    const isCallback = creation?.kind === 'new' && !resolveType(this.program, creation.type).declaration;
    if (isCallback) this.pass(creation);
    else if (mayHaveOtherCallers(this.program, method)) this.exit(method);
    return [...calls, ...possibleCalls];
  }

  private enterResult(method: Method): void {
    this.meet(returnedValues(method.body));
    for (const call of this.callsOf(method)) this.pass(call);
  }

  private enterVariable(variable: Variable): void {
    const { method, source } = variable;
    const uses = allUsesOf(this.program, variable);
    if (source) this.meet([source.expression]);
    else if (method.parameters.includes(variable))
      this.meet([
        variable.defaultValue,
        ...this.callsOf(method).flatMap((call) => argumentsFor(call, method, variable)),
      ]);
    else if (assignedValues(uses).length === 0) this.exit(variable);
    for (const use of uses) this.pass(use);
  }

  private enterField(field: Field): void {
    if (isFieldUsedUnseen(this.program, field) || (unitOf(field).isLibrary && isVisibleOutside(field)))
      this.exit(field);
    this.meet([field.initializer]);
    for (const use of usesOfField(this.program, field)) this.pass(use);
  }

  private leaveFor(expression: Expression, parent: Code | undefined): void {
    const { method } = expression;
    switch (parent?.kind) {
      case 'local':
      case 'forEach':
        return this.keepIn(parent.variable);
      case 'instanceof':
        return parent.variable && this.keepIn(parent.variable);
      case 'expression':
        return method.field && parent === method.body ? this.enter(method.field) : undefined;
      case 'return': {
        const lambda = enclosingLambda(parent);
        return lambda ? this.pass(lambda) : this.enter(method);
      }
      case 'yield':
        return defined([switchAround(expression)]).forEach((whole) => this.pass(whole));
      case 'call':
      case 'new':
      case 'delegate':
        return this.leaveAsPartOf(expression, parent);
      case 'member':
        return fieldNamedBy(this.program, parent) ? undefined : this.pass(parent);
      case 'cast':
      case 'conditional':
      case 'array':
      case 'index':
      case 'assign':
      case 'methodReference':
      case 'operator':
        return this.pass(parent);
      default:
        return;
    }
  }

  private leaveAsPartOf(part: Expression, invocation: Invocation): void {
    const { program } = this;
    if (calleesOf(program, invocation).length === 0)
      return invocation.kind === 'delegate' ? this.exit(invocation) : this.pass(invocation);
    const bodies = bodiesRunBy(program, invocation);
    if (!bodies) return this.exit(invocation);
    for (const parameter of defined(bodies.map((body) => parameterFor(invocation, body, part)))) this.keepIn(parameter);
  }
}

// The flow says which classes may get to a call. To call a fault an error takes more: a way to the call from `main`, a
// test or a framework's callback, on which the class is known and no condition stands. This looks for one, backwards.
import { entryOf, idOf } from '../../common/collections.js';
import {
  constructorsOf,
  isAbstract,
  isStatic,
  lastSegment,
  withoutCasts,
  type Code,
  type Declaration,
  type Expression,
  type Invocation,
  type Method,
  type TypeDeclaration,
  type Variable,
} from '../../read/index.js';
import { argumentsFor } from '../symbols/arguments.js';
import { classOfThis, typeOf } from '../symbols/expression-types.js';
import {
  canBeOverridden,
  extendsClass,
  implementationIn,
  isAssignable,
  lineage,
  overridesLibraryMethod,
  runtimeClasses,
} from '../symbols/hierarchy.js';
import { gap, sourcesMentioning, unitOf, type Program } from '../symbols/program.js';
import { resolveType } from '../symbols/type-names.js';
import type { Type } from '../symbols/type.js';
import { mayHaveOtherCallers } from '../usage/outside-use.js';
import { assignedValues, callersOf, classesRunning, creationsOf, usesOfVariable } from '../usage/references.js';
import type { Operation } from '../wiring/graph-code.js';
import { anyWay, everyStep, excerpt, isOnThis, passesGuards, type Certainty } from './guards.js';

/** What must be of the class in question when a method starts. Undefined once the way has passed where it comes from. */
type Subject = 'this' | Variable | undefined;

/** Each step can lead to more files, and a longer way convinces nobody. */
const longestWay = 12;

/** Whether an instance of the class, or its class literal, gets to one call of `inject` or `get`. */
export class Arrival {
  private readonly answers = new Map<string, Certainty>();
  private depth = 0;

  constructor(
    private readonly program: Program,
    private readonly type: Type,
    private readonly inManifests: ReadonlySet<string>,
  ) {}

  at(operation: Operation): Certainty {
    const argument = operation.kind === 'call' ? operation.args[0] : undefined;
    return argument
      ? this.withValue(operation, argument)
      : { on: 'what the method reference is given', place: operation };
  }

  /** Whether the code runs with the expression being of the class. */
  private withValue(code: Code, written: Expression): Certainty {
    const { program, type } = this;
    const value = withoutCasts(written);
    if (value.kind === 'this' && classOfThis(value) === code.method.owner) return this.runs(code, 'this');
    const known = value.kind === 'classLiteral' ? resolveType(program, value.type) : typeOf(program, value);
    if (value.kind === 'new' || value.kind === 'classLiteral')
      return known?.name === type.name ? this.runs(code, undefined) : 'never';
    const variable = value.kind === 'name' ? value.variable : undefined;
    if (variable?.method === code.method && assignedValues(usesOfVariable(variable)).length === 0) {
      if (variable.source?.role === 'value') return this.withValue(code, variable.source.expression);
      if (code.method.parameters.includes(variable) && !variable.isVarargs) return this.runs(code, variable);
    }
    const { declaration } = type;
    if (declaration && known?.declaration === declaration && runtimeClasses(program, declaration).length === 1)
      return everyStep([() => this.runs(code, undefined), () => this.isMade(declaration)]);
    const isOther = known && lastSegment(known.name) !== 'Class' && isAssignable(program, type, known) === 'no';
    return isOther ? 'never' : { on: `what ${excerpt(value)} is`, place: value };
  }

  private runs(code: Code, subject: Subject): Certainty {
    const self = subject === 'this' ? this.type.declaration : undefined;
    if (subject === 'this' && !(self && extendsClass(this.program, self, code.method.owner))) return 'never';
    return everyStep([() => passesGuards(this.program, code, self), () => this.starts(code.method, subject)]);
  }

  private starts(method: Method, subject: Subject): Certainty {
    if (this.depth >= longestWay) return { on: `the callers of ${method.name}()`, place: method };
    const key = `${idOf(method)} ${typeof subject === 'object' ? idOf(subject) : subject}`;
    return entryOf(this.answers, key, () => {
      // A way that leads back here adds nothing.
      this.answers.set(key, 'never');
      const { calls, possibleCalls } = callersOf(this.program, method);
      this.depth++;
      const answer = anyWay([
        ...calls.map((call) => () => this.callsInto(call, method, subject)),
        () => this.startsUncalled(method, subject),
        ...possibleCalls.map((call) => () => ({ on: `what ${excerpt(call)} is called on`, place: call })),
      ]);
      this.depth--;
      return answer;
    });
  }

  private callsInto(call: Invocation, method: Method, subject: Subject): Certainty {
    const { program, type } = this;
    const isVirtual = call.kind === 'call' && call.target?.kind !== 'super' && canBeOverridden(method);
    if (subject === 'this') {
      if (isVirtual && implementationIn(program, type.declaration as TypeDeclaration, method) !== method)
        return 'never';
      if (call.kind === 'new') return this.withValue(call, call);
      if (call.kind === 'call' && call.target && call.target.kind !== 'super') return this.withValue(call, call.target);
      // In an inner class, a call with no receiver may go to the instance around it.
      const isOwn = extendsClass(program, call.method.owner, method.owner);
      return isOwn ? this.runs(call, 'this') : { on: `whether ${excerpt(call)} runs`, place: call };
    }
    const [argument] = subject ? argumentsFor(call, method, subject) : [];
    if (subject && !argument) return { on: `the default of ${subject.name}`, place: call };
    return everyStep([
      () => (argument ? this.withValue(call, argument) : this.runs(call, undefined)),
      () => (isVirtual ? this.leadsTo(call, method) : 'surely'),
    ]);
  }

  /** Whether every class that the receiver can have runs this implementation. */
  private leadsTo(call: Expression<'call'>, method: Method): Certainty {
    const { program } = this;
    const written = isOnThis(call) ? method.owner : typeOf(program, call.target as Expression)?.declaration;
    const classes = runtimeClasses(program, written ?? method.owner);
    return classes.every((each) => implementationIn(program, each, method) === method)
      ? 'surely'
      : { on: `which implementation ${excerpt(call)} runs`, place: call };
  }

  /** Whether something other than a call in the tree starts the method. */
  private startsUncalled(method: Method, subject: Subject): Certainty {
    const { program, type } = this;
    const unseen = (): Certainty =>
      mayHaveOtherCallers(program, method)
        ? { on: `how ${method.owner.name}.${method.name}() is called from outside the code`, place: method }
        : 'never';
    if (typeof subject === 'object') return unseen();
    if (method.name === 'main' && isStatic(method)) return 'surely';
    const selves = subject ? [type.declaration as TypeDeclaration] : classesRunning(program, method);
    const isOnOne = (classes: readonly TypeDeclaration[]): Certainty =>
      anyWay(classes.map((each) => () => this.isMade(each)));
    if (method.kind !== 'method') {
      // A subclass's constructor, and a framework, run it without a word.
      const others = selves.filter((each) => each !== method.owner || method.kind === 'initializer');
      const made = others.length > 0 ? isOnOne(others) : this.isMadeUnseen(method.owner);
      const isOneOfSeveral = method.kind === 'constructor' && constructorsOf(method.owner).length > 1;
      return isOneOfSeveral ? { on: `which constructor of ${method.owner.name} runs`, place: method } : made;
    }
    const running = selves.filter((each) => implementationIn(program, each, method) === method);
    if (running.length === 0) return 'never';
    const expectation = method.annotations.find(({ elements }) => elements.some(({ name }) => name === 'expected'));
    if (expectation) return { on: 'the exception that the test expects', place: method };
    return overridesLibraryMethod(program, method) || isRunByTests(method) ? isOnOne(running) : unseen();
  }

  /** A test that makes an activity or a service by hand need not call what the framework would. */
  private isMade(type: TypeDeclaration): Certainty {
    const creations = type.creation ? [type.creation] : creationsOf(this.program, type);
    return creations.some(({ method }) => !unitOf(method).isTest) ? 'surely' : this.isMadeUnseen(type);
  }

  private isMadeUnseen(type: TypeDeclaration): Certainty {
    const { program } = this;
    const isTest =
      !isAbstract(type) &&
      !hasAnnotation(type, /^(Ignore|Disabled)$/) &&
      lineage(program, type).some(({ methods }) => methods.some(isTestMethod));
    // As in an intent. Its own file names it for a logger, and a module in `injects`.
    const isAskedFor = (): boolean =>
      sourcesMentioning(program, type.name).some(
        (source) =>
          source !== type.file.source &&
          !source.sourceSet.unit.isTest &&
          !source.text.includes('@Module') &&
          new RegExp(`\\b${type.name.replaceAll('$', '\\$')}${gap}*(\\.|::)${gap}*class\\b`).test(source.text),
      );
    if (type.name && (isTest || this.inManifests.has(type.name) || isAskedFor())) return 'surely';
    return { on: `whether a framework creates and starts ${type.name || 'the anonymous class'}`, place: type };
  }
}

function hasAnnotation({ annotations }: Declaration, name: RegExp): boolean {
  return annotations.some(({ type }) => name.test(lastSegment(type.name)));
}

function isTestMethod(method: Method): boolean {
  const isMarked =
    hasAnnotation(method, /^Test$/) || (method.name.startsWith('test') && method.parameters.length === 0);
  return isMarked && unitOf(method).isTest && !hasAnnotation(method, /^(Ignore|Disabled)$/);
}

function isRunByTests(method: Method): boolean {
  return isTestMethod(method) || hasAnnotation(method, /^(Before|After)(Each|All|Class|Method)?$/);
}

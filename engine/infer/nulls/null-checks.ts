// Follows one variable or field through one method, to tell which assignments a null in it can come from.
import { entryOf, memoized, unique } from '../../common/collections.js';
import {
  dottedName,
  hasModifier,
  isKotlin,
  isStatic,
  partsOf,
  walk,
  withoutCasts,
  type Code,
  type Expression,
  type Field,
  type Invocation,
  type Method,
  type Statement,
  type Variable,
} from '../../read/index.js';
import { parameterFor } from '../symbols/arguments.js';
import { overridesOf } from '../symbols/hierarchy.js';
import { calleesOf, fieldNamedBy } from '../symbols/member-lookup.js';
import type { Program } from '../symbols/program.js';
import { assignedValues, usesOfVariable } from '../usage/references.js';
import { conditionChecks, fieldFillers, nullChecks, throwingFunctions } from './null-facts.js';
import { hasAnnotationNamed } from './null-question.js';

/** An assigned value, what it held when the method began, or what a call on the way may have assigned to a field. */
export type Held = Expression | 'initial' | 'reassigned';

/** What it may hold unchecked. Empty after a check for null, and undefined where no path leads. */
type State = readonly Held[] | undefined;

type Subject = Variable | Field;

function joined(...states: State[]): State {
  return states.every((state) => !state) ? undefined : unique(states.flatMap((state) => state ?? []));
}

/** What the subject may hold, unchecked, where this expression of the method is reached. */
export function heldAt(program: Program, subject: Subject, place: Expression): readonly Held[] {
  // The trace misses some places, such as a default argument or a receiver that Kotlin leaves unwritten.
  return traceOf(program, subject)(place.method).before.get(place) ?? ['initial', 'reassigned'];
}

/** The same for when the method returns. */
export function heldAfter(program: Program, subject: Subject, method: Method): readonly Held[] {
  return traceOf(program, subject)(method).atEnd ?? [];
}

/** Whether the expression names the field of `this`, and not that of another object. */
export function isOwnField(program: Program, field: Field, use: Expression): boolean {
  if ((use.kind !== 'name' && use.kind !== 'member') || use.name !== field.name) return false;
  return (use.kind === 'name' || use.target.kind === 'this' || isStatic(field)) && fieldNamedBy(program, use) === field;
}

const traceOf = memoized((program: Program, subject: Subject) => {
  const traces = new Map<Method, Trace>();
  return (method: Method): Trace => {
    const isNew = !traces.has(method);
    const trace = entryOf(traces, method, () => new Trace(program, subject));
    if (isNew) trace.runMethod(method);
    return trace;
  };
});

class Trace {
  readonly before = new Map<Code, State>();
  /** A recursive call finds this first value, which claims nothing. */
  atEnd: State = ['initial', 'reassigned'];
  private returned: State;
  /** The states in which `break`, `continue` and `yield` were reached. */
  private readonly jumps: State[] = [];

  constructor(
    private readonly program: Program,
    private readonly subject: Subject,
  ) {}

  runMethod({ body }: Method): void {
    this.atEnd = joined(this.run(body, ['initial']), this.returned);
  }

  private names(written: Expression | undefined): boolean {
    const { subject } = this;
    const use = written && withoutCasts(written);
    if (use?.kind === 'assign') return this.names(use.target);
    if (!use) return false;
    return subject.kind === 'field'
      ? isOwnField(this.program, subject, use)
      : use.kind === 'name' && use.variable === subject;
  }

  private run(code: Code | undefined, state: State): State {
    if (!code || !state) return state;
    this.before.set(code, joined(this.before.get(code), state));
    switch (code.kind) {
      case 'if':
      case 'conditional': {
        // Kotlin's `?:` runs its left side always.
        if (code.kind === 'conditional' && code.condition.kind === 'broken') {
          const left = this.run(code.whenTrue, state);
          return joined(this.names(code.whenTrue) ? left && [] : left, this.run(code.whenFalse, left));
        }
        const [yes, no] = this.test(code.condition, state);
        return joined(this.run(code.whenTrue, yes), this.run(code.whenFalse, no));
      }
      case 'operator':
        return /^(&&|\|\|)$/.test(code.operator) ? joined(...this.test(code, state)) : this.runParts(code, state);
      case 'local': {
        const after = this.run(code.value, state);
        return after && code.variable === this.subject ? (code.value ? [code.value] : []) : after;
      }
      case 'assign': {
        const after = this.runParts(code, state);
        if (this.names(code.target)) return after && [code];
        const isOfAnother = code.target.kind === 'member' && code.target.name === this.subject.name;
        return isOfAnother ? this.afterOtherCode(after) : after;
      }
      case 'return':
        state = this.run(code.value, state);
        this.returned = joined(this.returned, state);
        return undefined;
      case 'throw':
        this.run(code.value, state);
        return undefined;
      case 'yield':
      case 'jump':
        this.jumps.push(this.runParts(code, state));
        return undefined;
      case 'lambda': {
        const { returned } = this;
        this.run(code.body, this.subject.kind === 'field' ? ['initial'] : state);
        // Kotlin's `return` can leave the method from within a lambda.
        if (!isKotlin(code.method)) this.returned = returned;
        return state;
      }
      case 'loop':
      case 'forEach':
      case 'switch':
      case 'labeled':
      case 'switchValue': {
        const first = this.jumps.length;
        const after = this.runJumpTarget(code, state);
        // A jump may be meant for a statement further out, so it stays in the list.
        return joined(after, ...this.jumps.slice(first));
      }
      case 'try':
        return this.runTry(code, state);
      case 'block':
        // An `assert` is read as a block, and may be switched off.
        return code.method.file.source.text.startsWith('assert', code.start) ? state : this.runParts(code, state);
      case 'call':
      case 'new':
      case 'delegate':
        return this.runInvocation(code, state);
      default:
        return this.runParts(code, state);
    }
  }

  private runParts(code: Code, state: State): State {
    return partsOf(code).reduce((now, part) => this.run(part, now), state);
  }

  /** The states in which the condition is true and false. */
  private test(condition: Expression, state: State): [State, State] {
    if (condition.kind === 'operator') {
      const { operator, operands } = condition;
      if (operator === '!' && operands[0]) return this.test(operands[0], state).reverse() as [State, State];
      if (operator === '&&' || operator === '||') {
        let decided: State;
        for (const operand of operands) {
          const [yes, no] = this.test(operand, state);
          decided = joined(decided, operator === '&&' ? no : yes);
          state = operator === '&&' ? yes : no;
        }
        return operator === '&&' ? [state, decided] : [decided, state];
      }
    }
    const after = this.run(condition, state);
    const checked = after && [];
    if (condition.kind === 'literal') return condition.value === true ? [after, undefined] : [after, after];
    if (condition.kind === 'instanceof' && !condition.type?.isNullable && this.names(condition.value))
      return [checked, after];
    if (condition.kind === 'call' && condition.args.length === 1 && this.names(condition.args[0])) {
      const isLibrary = calleesOf(this.program, condition).length === 0;
      if (isLibrary && /^is(Null|Empty|Blank|NullOrEmpty)$/.test(condition.name)) return [after, checked];
      if (isLibrary && /^(nonNull|isNotEmpty|isNotBlank)$/.test(condition.name)) return [checked, after];
    }
    if (condition.kind !== 'operator' || condition.operands.length !== 2) return [after, after];
    const { operator, operands } = condition;
    const isNullTest =
      operands.some((each) => each.kind === 'literal' && each.value === null) &&
      operands.some((each) => this.names(each));
    return [isNullTest && operator === '!=' ? checked : after, isNullTest && operator === '==' ? checked : after];
  }

  /** The state at any moment while the code runs. */
  private during(code: Code, state: State): State {
    const assigned = walk(code).filter((each) => each.kind === 'assign' && this.names(each.target)) as Expression[];
    return this.afterOtherCode(joined(state, assigned));
  }

  private afterOtherCode(state: State): State {
    const canChange = this.subject.kind === 'field' && !hasModifier(this.subject, 'final');
    return state && canChange ? joined(state, ['reassigned']) : state;
  }

  private runJumpTarget(code: Code, state: State): State {
    if (code.kind === 'switch') {
      const start = this.run(code.value, state);
      let last: State;
      const ends = code.cases.map((each) => (last = this.run(each, code.fallsThrough ? joined(start, last) : start)));
      return joined(...(code.fallsThrough ? [last] : ends), code.hasDefault ? undefined : start);
    }
    if (code.kind === 'forEach') {
      const start = this.during(code, this.run(code.source, state));
      return joined(start, this.run(code.body, start));
    }
    if (code.kind !== 'loop') return this.runParts(code, state);
    const start = this.during(code, state);
    const [yes, no] = code.condition ? this.test(code.condition, start) : [start, undefined];
    this.run(code.body, code.runsOnce ? start : yes);
    for (const update of code.updates) this.run(update, start);
    return no;
  }

  private runTry(code: Statement<'try'>, state: State): State {
    const thrown = this.during(code.body, state);
    const after = joined(this.run(code.body, state), ...code.catches.map((each) => this.run(each, thrown)));
    if (!code.cleanup) return after;
    this.run(code.cleanup, this.during(code, state));
    // It also runs on the way out of a `return` or a jump.
    this.returned &&= this.during(code.cleanup, this.returned);
    for (const [i, jump] of this.jumps.entries()) this.jumps[i] = jump && this.during(code.cleanup, jump);
    return this.run(code.cleanup, after);
  }

  private runInvocation(code: Invocation, state: State): State {
    const { program, subject } = this;
    const [first] = code.args;
    const isCall = code.kind === 'call';
    const isLibrary = (): boolean => calleesOf(program, code).length === 0;
    if (isCall && first && conditionChecks.has(code.name) && isLibrary()) {
      const [yes, no] = this.test(first, this.run(code.target, state));
      for (const message of code.args.slice(1)) this.run(message, joined(yes, no));
      return yes;
    }
    const after = this.runParts(code, state);
    if (!after) return after;
    if (isCall && isKotlin(code.method) && !code.target && throwingFunctions.has(code.name) && isLibrary())
      return undefined;
    if (isCall && first?.kind === 'this' && this.isFilledBy(code)) return ['reassigned'];
    // Kotlin can call an extension on null.
    const isReceiver = isCall && !isKotlin(code.method) && this.names(code.target);
    const isAssignedMeanwhile = code.args.some((arg) => arg.kind === 'assign');
    if (!isAssignedMeanwhile && (isReceiver || code.args.some((arg) => this.names(arg) && this.rejectsNull(code, arg))))
      return this.afterOtherCode([]);
    const isOnThis = code.kind === 'delegate' || (isCall && (!code.target || code.target.kind === 'this'));
    const [callee, another] = subject.kind === 'field' && isOnThis ? calleesOf(program, code) : [];
    if (!callee?.hasBody || another || callee.file !== subject.file || overridesOf(program, callee).length > 0)
      return this.afterOtherCode(after);
    return joined(...heldAfter(program, subject, callee).map((held) => (held === 'initial' ? after : [held])), []);
  }

  private isFilledBy({ target, name }: Expression<'call'>): boolean {
    const written = target ? `${dottedName(target)}.${name}` : name;
    return (
      !hasAnnotationNamed(this.subject, /^(Nullable|Optional)$/) &&
      fieldFillers.some(({ call, annotation }) => call.test(written) && hasAnnotationNamed(this.subject, annotation))
    );
  }

  private rejectsNull(call: Invocation, argument: Expression): boolean {
    const { program } = this;
    const callees = calleesOf(program, call);
    if (callees.length === 0) return call.kind === 'call' && nullChecks.has(call.name) && call.args[0] === argument;
    return callees.every((callee) => {
      const parameter = callee.hasBody ? parameterFor(call, callee, argument) : undefined;
      return (
        parameter !== undefined &&
        !parameter.isVarargs &&
        heldAfter(program, parameter, callee).length === 0 &&
        assignedValues(usesOfVariable(parameter)).length === 0 &&
        overridesOf(program, callee).length === 0
      );
    });
  }
}

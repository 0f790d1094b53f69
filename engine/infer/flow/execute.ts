import {
  ancestorsOf,
  contains,
  isKotlin,
  partsOf,
  type Code,
  type Expression,
  type Statement,
} from '../../read/index.js';
import { statesWhere } from './conditions.js';
import { evaluate } from './evaluate.js';
import { canLeave, caught, exits, isBreak, type Exits } from './exits.js';
import { applyEffects, mentionsFollowed, mentionsList } from './expression-effects.js';
import { nullValue, withVariable, type Depth, type Outcome, type State } from './flow-values.js';
import { distinctStates, type Frame } from './flow.js';
import { enterLambda } from './function-values.js';
import { mayHoldList } from './list-changes.js';
import { runForEach, runLoop } from './loops.js';
import { withoutSpentGraphs } from './spent-variables.js';

/** Runs a statement on each path, keeping only the variables that the frame follows. */
export function execute(frame: Frame, statement: Statement, before: State[]): Exits {
  if (before.length === 0) return exits([]);
  frame.flow.program.budget.spend(before.length);
  const at = frame.stop?.at;
  if (isBeside(frame, statement)) return { next: before, returned: [], yielded: [], jumps: [] };
  frame.interrupted?.push(...before);
  const result = run(frame, statement, before);
  frame.interrupted?.push(...result.next);
  const isPast =
    at && isAround(statement, at) && !ancestorsOf(statement).some((a) => a.kind === 'loop' || a.kind === 'forEach');
  return isPast ? exits([]) : result;
}

/** The variables that one statement declares share its range, so that alone does not tell. */
function isAround(statement: Statement, code: Code): boolean {
  return (
    contains(statement, code) &&
    (statement.kind !== 'local' || statement === code || ancestorsOf(code).includes(statement))
  );
}

/** Whether running the statement would change nothing. Kotlin's unwritten variables have no place to tell that by. */
function isBeside(frame: Frame, statement: Statement): boolean {
  const at = frame.stop?.at;
  if (isKotlin(statement.method) || (at && contains(statement, at))) return false;
  return !mentionsFollowed(frame, statement) && !canLeave(statement);
}

function run(frame: Frame, statement: Statement, before: State[]): Exits {
  if (frame.stop?.at === statement) before.forEach(frame.stop.reached);
  const after = (expression: Expression | undefined): State[] =>
    before.flatMap((state) => pass(frame, expression, state));
  switch (statement.kind) {
    case 'block': {
      const steps: Exits[] = [];
      for (const part of statement.statements) {
        const step = execute(frame, part, steps.at(-1)?.next ?? before);
        steps.push({ ...step, next: withoutSpentGraphs(frame, part, step.next) });
      }
      return exits(steps.at(-1)?.next ?? before, ...steps);
    }
    case 'expression':
      return exits(after(statement.value));
    case 'yield': {
      const { value } = statement;
      const depth = frame.yieldDepth;
      const yielded = depth
        ? before.flatMap((state) => evaluate(frame, value, state, depth))
        : after(value).map((state) => ({ value: nullValue, state }));
      return { ...exits([]), yielded };
    }
    case 'local':
      return exits(before.flatMap((state) => declare(frame, statement, state)));
    case 'if': {
      const states = after(statement.condition);
      const [yes = [], no = []] = [true, false].map((truth) =>
        states.flatMap((s) => statesWhere(frame, statement.condition, truth, s)),
      );
      const branches = [
        execute(frame, statement.whenTrue, yes),
        statement.whenFalse ? execute(frame, statement.whenFalse, no) : exits(no),
      ];
      return exits(
        branches.flatMap(({ next }) => next),
        ...branches,
      );
    }
    case 'return': {
      const { value } = statement;
      const depth = frame.resultDepth;
      if (value && depth)
        return { ...exits([]), returned: before.flatMap((state) => evaluate(frame, value, state, depth)) };
      return { ...exits([]), returned: after(value).map((state) => ({ value: nullValue, state })) };
    }
    case 'throw':
      after(statement.value);
      return exits([]);
    case 'jump':
      return { ...exits([]), jumps: before.map((state) => ({ jump: statement, state })) };
    case 'labeled': {
      const body = execute(frame, statement.body, before);
      return caught(body, body.next, (jump) => jump.label === statement.label);
    }
    case 'switch':
      return runSwitch(frame, statement, after(statement.value));
    case 'try':
      return runTry(frame, statement, before);
    case 'loop':
      return runLoop(frame, statement, before);
    case 'forEach':
      return runForEach(frame, statement, before);
  }
}

/** Runs statements that stand for a value. Without a depth, only their effects are wanted. */
export function executeForValue(
  frame: Frame,
  { body }: Expression<'switchValue'>,
  state: State,
  depth: Depth | undefined,
): Outcome[] {
  const { yielded, returned, next, jumps } = execute({ ...frame, stop: undefined, yieldDepth: depth }, body, [state]);
  frame.earlyReturns?.push(...returned);
  // A jump out of an expression is taken to go on with it, which can only add paths.
  return [
    ...yielded,
    ...[...next, ...jumps.map((jump) => jump.state)].map((end) => ({ value: nullValue, state: end })),
  ];
}

/** Runs an expression for its effects, and reports to the frame's question if its place is inside. */
export function pass(frame: Frame, expression: Expression | undefined, state: State): State[] {
  if (!expression) return [state];
  visitStop(frame, expression, state);
  return applyEffects(frame, expression, state);
}

export function visitStop(frame: Frame, from: Code, state: State): void {
  const { stop } = frame;
  if (!stop || !contains(from, stop.at)) return;
  if (from === stop.at) return stop.reached(state);
  if (from.kind === 'lambda' || from.kind === 'switchValue') {
    const start = from.kind === 'lambda' ? enterLambda(frame, from, state) : [state];
    return void execute({ ...frame, yieldDepth: undefined }, from.body, start);
  }
  for (const part of partsOf(from)) {
    const isBranch = from.kind === 'conditional' && part !== from.condition;
    const states = isBranch ? statesWhere(frame, from.condition, part === from.whenTrue, state) : [state];
    for (const next of states) visitStop(frame, part, next);
  }
}

function declare(frame: Frame, { variable, value }: Statement<'local'>, state: State): State[] {
  if (!value) return [state];
  const mayAlias = mayHoldList(frame.flow.program, variable) && mentionsList(frame, value, state);
  if (mayAlias) frame.needs.follow(variable, 'modules');
  const depth = frame.needs.variables.get(variable);
  if (!depth) return pass(frame, value, state);
  visitStop(frame, value, state);
  return evaluate(frame, value, state, depth).map((outcome) => withVariable(outcome.state, variable, outcome.value));
}

function runSwitch(frame: Frame, statement: Statement<'switch'>, before: State[]): Exits {
  const steps: Exits[] = [];
  for (const branch of statement.cases) {
    const fallen = statement.fallsThrough ? (steps.at(-1)?.next ?? []) : [];
    steps.push(execute(frame, branch, distinctStates([...before, ...fallen])));
  }
  const ends = (statement.fallsThrough ? steps.slice(-1) : steps).flatMap(({ next }) => next);
  return caught(
    exits([], ...steps),
    statement.hasDefault ? ends : [...ends, ...before],
    (jump) => statement.isBreakable !== false && isBreak(jump),
  );
}

function runTry(frame: Frame, { body, catches, cleanup }: Statement<'try'>, before: State[]): Exits {
  const interrupted = [...before];
  const guarded = { ...frame, interrupted };
  const tried = execute(guarded, body, before);
  const thrown = distinctStates(interrupted);
  const handlers = catches.map((handler) => execute(guarded, handler, thrown));
  const ended = exits(
    [tried, ...handlers].flatMap(({ next }) => next),
    tried,
    ...handlers,
  );
  const cleaned = (states: State[]): Exits => (cleanup ? execute(frame, cleanup, states) : exits(states));
  // An exception that is not caught here goes through `finally` to the `try` around this one.
  frame.interrupted?.push(...interrupted);
  if (cleanup && (frame.interrupted || (frame.stop && contains(cleanup, frame.stop.at))))
    cleaned(distinctStates(interrupted));
  const last = cleaned(ended.next);
  const afterCleanup = <Path extends { readonly state: State }>(paths: readonly Path[]): Path[] =>
    paths.flatMap((path) => cleaned([path.state]).next.map((state) => ({ ...path, state })));
  const left = {
    next: [],
    returned: afterCleanup(ended.returned),
    yielded: afterCleanup(ended.yielded),
    jumps: afterCleanup(ended.jumps),
  };
  const overruled = [ended.returned, ended.yielded, ended.jumps].map((paths) =>
    cleaned(paths.map(({ state }) => state)),
  );
  return exits(last.next, left, last, ...overruled);
}

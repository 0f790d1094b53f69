import { ancestorsOf, partsOf, walk, type Code, type Expression, type Statement } from '../facts/code.js';
import { contains, isKotlin } from '../facts/declarations.js';
import { variableType } from '../symbols/expression-types.js';
import { isCollection } from '../symbols/library-facts.js';
import { statesWhere } from './conditions.js';
import { applyEffects, mentionsFollowed, mentionsList } from './effects.js';
import { evaluate, evaluateAll } from './evaluate.js';
import { distinctStates, withinLimit, type Frame } from './flow.js';
import { withHiddenChanges } from './list-changes.js';
import { elementsOf, writtenItems } from './lists.js';
import { goal } from './queries.js';
import {
  looped,
  nullValue,
  stateKey,
  surely,
  withVariable,
  type Depth,
  type Item,
  type Outcome,
  type State,
} from './values.js';

/** How paths leave a statement. */
export interface Exits {
  readonly next: State[];
  readonly returned: Outcome[];
  readonly yielded: Outcome[];
  readonly jumps: { readonly jump: Statement<'jump'>; readonly state: State }[];
}

function exits(next: State[], ...others: Exits[]): Exits {
  return {
    next: distinctStates(next),
    returned: others.flatMap((e) => e.returned),
    yielded: others.flatMap((e) => e.yielded),
    jumps: others.flatMap((e) => e.jumps),
  };
}

/** Runs a statement on each path, keeping only the variables that the frame follows. */
export function execute(frame: Frame, statement: Statement, before: State[]): Exits {
  if (before.length === 0) return exits([]);
  const at = frame.stop?.at;
  if (isBeside(frame, statement)) return { next: before, returned: [], yielded: [], jumps: [] };
  const result = run(frame, statement, before);
  const isPast =
    at && contains(statement, at) && !ancestorsOf(statement).some((a) => a.kind === 'loop' || a.kind === 'forEach');
  return isPast ? exits([]) : result;
}

/** Whether running the statement would change nothing. Kotlin's unwritten variables have no place to tell that by. */
function isBeside(frame: Frame, statement: Statement): boolean {
  const at = frame.stop?.at;
  if (isKotlin(statement.method) || (at && contains(statement, at))) return false;
  return !mentionsFollowed(frame, statement) && !canLeave(statement);
}

const leaving = new WeakMap<Code, boolean>();

/** Whether the code can end in another way than by going on to what follows it. A loop may never end. */
function canLeave(code: Code): boolean {
  let answer = leaving.get(code);
  if (answer === undefined) leaving.set(code, (answer = walk(code).some(({ kind }) => exitKinds.has(kind))));
  return answer;
}

const exitKinds = new Set<Code['kind']>(['return', 'yield', 'throw', 'jump', 'loop']);

function run(frame: Frame, statement: Statement, before: State[]): Exits {
  if (frame.stop?.at === statement) before.forEach(frame.stop.reached);
  const after = (expression: Expression | undefined): State[] =>
    before.flatMap((state) => pass(frame, expression, state));
  switch (statement.kind) {
    case 'block': {
      const steps: Exits[] = [];
      for (const part of statement.statements) steps.push(execute(frame, part, steps.at(-1)?.next ?? before));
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
function pass(frame: Frame, expression: Expression | undefined, state: State): State[] {
  if (!expression) return [state];
  visitStop(frame, expression, state);
  return applyEffects(frame, expression, state);
}

function visitStop(frame: Frame, from: Code, state: State): void {
  const { stop } = frame;
  if (!stop || !contains(from, stop.at)) return;
  if (from === stop.at) return stop.reached(state);
  if (from.kind === 'lambda' || from.kind === 'switchValue')
    return void execute({ ...frame, yieldDepth: undefined }, from.body, [state]);
  for (const part of partsOf(from)) {
    const isBranch = from.kind === 'conditional' && part !== from.condition;
    const states = isBranch ? statesWhere(frame, from.condition, part === from.whenTrue, state) : [state];
    for (const next of states) visitStop(frame, part, next);
  }
}

function declare(frame: Frame, { variable, value }: Statement<'local'>, state: State): State[] {
  if (!value) return [state];
  const mayAlias = isCollection(variableType(frame.flow.program, variable)) && mentionsList(frame, value, state);
  if (mayAlias) frame.needs.follow(variable, 'modules');
  const depth = frame.needs.variables.get(variable);
  if (!depth) return pass(frame, value, state);
  visitStop(frame, value, state);
  return evaluate(frame, value, state, depth).map((outcome) =>
    withHiddenChanges(frame.flow.program, variable, withVariable(outcome.state, variable, outcome.value)),
  );
}

/** Lets the jumps that end here go on as ordinary paths. */
function caught(body: Exits, next: State[], endsHere: (jump: Statement<'jump'>) => boolean): Exits {
  const landed = body.jumps.filter(({ jump }) => endsHere(jump)).map(({ state }) => state);
  return {
    next: distinctStates([...next, ...landed]),
    returned: body.returned,
    yielded: body.yielded,
    jumps: body.jumps.filter(({ jump }) => !endsHere(jump)),
  };
}

const isBreak = (jump: Statement<'jump'>): boolean => jump.word === 'break' && !jump.label;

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
  const steps: Exits[] = [];
  const parts =
    body.kind === 'block' ? body.statements.flatMap((s) => (s.kind === 'block' ? s.statements : s)) : [body];
  const interrupted = [...before];
  for (const part of parts) {
    interrupted.push(...(steps.at(-1)?.next ?? []));
    steps.push(execute(frame, part, steps.at(-1)?.next ?? before));
  }
  const handlers = catches.map((handler) => execute(frame, handler, distinctStates(interrupted)));
  const next = [...(steps.at(-1)?.next ?? before), ...handlers.flatMap((handler) => handler.next)];
  if (!cleanup) return exits(next, ...steps, ...handlers);
  const isAsked = frame.stop && contains(cleanup, frame.stop.at);
  const last = execute(frame, cleanup, distinctStates(isAsked ? [...next, ...interrupted] : next));
  return exits(last.next, ...steps, ...handlers, last);
}

function runBody(frame: Frame, loop: Statement<'loop' | 'forEach'>, before: State[]): Exits {
  const label = loop.parent?.kind === 'labeled' ? loop.parent.label : undefined;
  const body = execute(frame, loop.body, before);
  return caught(body, body.next, (jump) => jump.word === 'continue' && (!jump.label || jump.label === label));
}

/** Goes round until no new path comes of it. Returns the paths that stand at the top of the loop. */
function repeat(before: State[], round: (states: State[]) => Exits): { tops: State[]; rounds: Exits[] } {
  const tops = new Map(before.map((state) => [stateKey(state), state]));
  const rounds: Exits[] = [];
  for (let fresh = before; fresh.length > 0;) {
    const result = round(fresh);
    rounds.push(result);
    const again = result.next.filter((state) => !tops.has(stateKey(state)));
    const marked = again.map((state) => ({
      ...state,
      variables: new Map([...state.variables].map(([v, x]) => [v, looped(x)])),
    }));
    fresh = distinctStates(marked).filter((state) => !tops.has(stateKey(state)));
    for (const state of fresh) tops.set(stateKey(state), state);
    withinLimit([...tops.keys()]);
  }
  return { tops: [...tops.values()], rounds };
}

function runLoop(frame: Frame, loop: Statement<'loop'>, before: State[]): Exits {
  const tested = (states: State[], truth: boolean): State[] =>
    states
      .flatMap((state) => pass(frame, loop.condition, state))
      .flatMap((s) => statesWhere(frame, loop.condition, truth, s));
  const { tops, rounds } = repeat(before, (states) => {
    const body = runBody(frame, loop, loop.runsOnce ? states : tested(states, true));
    return exits(
      loop.updates.reduce((next, update) => execute(frame, update, next).next, body.next),
      body,
    );
  });
  return caught(exits([], ...rounds), tested(tops, false), isBreak);
}

function runForEach(frame: Frame, loop: Statement<'forEach'>, before: State[]): Exits {
  const depth = frame.needs.variables.get(loop.variable);
  const written = depth === 'target' ? writtenItems(frame.flow.program, loop.source) : undefined;
  if (depth !== 'modules' && !written) {
    const start = before.flatMap((state) => pass(frame, loop.source, state));
    const { tops, rounds } = repeat(start, (states) => runBody(frame, loop, states));
    return caught(exits([], ...rounds), tops, isBreak);
  }
  const rounds: Exits[] = [];
  for (const state of before) visitStop(frame, loop.source, state);
  const sources = before.flatMap((state): Outcome<readonly Item[]>[] =>
    written
      ? evaluateAll(
          frame,
          written.map((item) => goal(item, 'target')),
          state,
        ).map((o) => ({ ...o, value: o.value.map(surely) }))
      : evaluate(frame, loop.source, state, 'modules')
          .filter(({ value }) => value.kind !== 'null')
          .map((source) => ({ ...source, value: elementsOf(source) })),
  );
  const ends = sources.flatMap((source) => {
    let states = [source.state];
    for (const { value, isOptional } of source.value) {
      const round = runBody(
        frame,
        loop,
        states.map((state) => withVariable(state, loop.variable, value)),
      );
      rounds.push(round);
      const done = round.next.map((state) => withVariable(state, loop.variable, nullValue));
      states = distinctStates(isOptional ? [...states, ...done] : done);
    }
    return states;
  });
  return caught(exits([], ...rounds), ends, isBreak);
}

import { idOf, memoized } from '../../common/collections.js';
import {
  ancestorsOf,
  contains,
  statementsOf,
  walk,
  type Code,
  type Expression,
  type Statement,
  type Variable,
} from '../../read/index.js';
import { libraryCall } from '../symbols/library-methods.js';
import type { Program } from '../symbols/program.js';
import { usesOfVariable } from '../usage/references.js';
import { statesWhere } from './conditions.js';
import { evaluate, evaluateAll } from './evaluate.js';
import { execute, pass, visitStop } from './execute.js';
import { caught, exits, isBreak, type Exits } from './exits.js';
import {
  nullValue,
  stateKey,
  surely,
  withVariable,
  type Item,
  type Outcome,
  type State,
  type Value,
} from './flow-values.js';
import { distinctStates, withinLimit, type Frame } from './flow.js';
import { countedBy, measured, nameOf } from './free-slots.js';
import { isSingle } from './list-calls.js';
import { elementsOf, readAt, writtenItems } from './lists.js';
import { goal } from './queries.js';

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
    fresh = distinctStates(result.next).filter((state) => !tops.has(stateKey(state)));
    for (const state of fresh) tops.set(stateKey(state), state);
    withinLimit([...tops.keys()]);
  }
  return { tops: [...tops.values()], rounds };
}

export function runLoop(frame: Frame, loop: Statement<'loop'>, before: State[]): Exits {
  const traversal = traversalOf(frame.flow.program, loop);
  if (traversal && frame.needs.variables.get(traversal.cursor) === 'modules') {
    for (const state of before) pass(frame, loop.condition, state);
    const sources = before.flatMap((state) => itemsIn(frame, traversal.source, state));
    return runOver(frame, loop, sources, (state, value) => ({
      ...state,
      lists: new Map(state.lists).set(elementKey(loop), [surely(value)]),
    }));
  }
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

export function runForEach(frame: Frame, loop: Statement<'forEach'>, before: State[]): Exits {
  const depth = frame.needs.variables.get(loop.variable);
  const written = depth === 'target' ? writtenItems(frame.flow.program, loop.source) : undefined;
  if (depth !== 'modules' && !written) {
    const start = before.flatMap((state) => pass(frame, loop.source, state));
    const { tops, rounds } = repeat(start, (states) => runBody(frame, loop, states));
    return caught(exits([], ...rounds), tops, isBreak);
  }
  for (const state of before) visitStop(frame, loop.source, state);
  const goals = written?.map((item) => goal(item, 'target'));
  const sources = before.flatMap((state) =>
    goals
      ? evaluateAll(frame, goals, state).map((o) => ({ ...o, value: o.value.map(surely) }))
      : itemsIn(frame, loop.source, state),
  );
  return runOver(frame, loop, sources, (state, value) => {
    const element = readAt(loop.source, value, state, 'element');
    return withVariable(element.state, loop.variable, element.value);
  });
}

function itemsIn(frame: Frame, source: Expression, state: State): Outcome<readonly Item[]>[] {
  return evaluate(frame, source, state, 'modules')
    .filter(({ value }) => value.kind !== 'null')
    .map((list) => ({ ...list, value: elementsOf(list) }));
}

function runOver(
  frame: Frame,
  loop: Statement<'loop' | 'forEach'>,
  sources: readonly Outcome<readonly Item[]>[],
  withElement: (state: State, value: Value) => State,
): Exits {
  const rounds: Exits[] = [];
  const round = (states: State[], value: Value): State[] => {
    const result = runBody(
      frame,
      loop,
      states.map((state) => withElement(state, value)),
    );
    rounds.push(result);
    return result.next.map((state) => withElement(state, nullValue));
  };
  const ends = sources.flatMap(({ value, state }) => forEachItem(frame, loop, value, state, round));
  return caught(exits([], ...rounds), ends, isBreak);
}

/** The paths after `round` has been run for the elements of a list. */
export function forEachItem(
  frame: Frame,
  loop: Code,
  items: readonly Item[],
  start: State,
  round: (states: State[], value: Value) => State[],
): State[] {
  const anyNumber = (states: State[], values: readonly Value[]): State[] =>
    repeat(states, (tops) => exits(values.flatMap((value) => round(tops, value)))).tops;
  const { program } = frame.flow;
  // A list does not count how often it has an item, so a written one is known in full only if it has no item twice.
  const isWritten = loop.kind === 'forEach' && writtenItems(program, loop.source)?.length === items.length;
  const isOpen = !isWritten && dependsOnOrder(frame, loop);
  if (items.length > 1 && isOpen)
    return anyNumber(
      [start],
      items.map(({ value }) => value),
    );
  return items.reduce(
    (states, { value, isOptional }) => {
      const once = distinctStates(round(states, value));
      // An item that is not known may stand for several.
      const done = isWritten || (isSingle(value) && !isOpen) ? once : anyNumber(once, [value]);
      return distinctStates(isOptional ? [...states, ...done] : done);
    },
    [start],
  );
}

/**
 * The flow does not keep the order of a list's elements. That matters where a round can end the loop or undo another.
 */
function dependsOnOrder(frame: Frame, loop: Code): boolean {
  const { program } = frame.flow;
  const isLambda = loop.kind === 'lambda';
  return walk('body' in loop && loop.kind !== 'new' ? loop.body : undefined).some((code) => {
    if (code.kind === 'return') return !isLambda;
    if (code.kind === 'jump') return code.word === 'break' || code.label !== undefined;
    if (code.kind === 'call') return libraryCall(program, code)?.change === 'resets';
    const variable = code.kind === 'assign' && code.target.kind === 'name' ? code.target.variable : undefined;
    if (code.kind !== 'assign' || !variable || !frame.needs.variables.has(variable)) return false;
    // `all = all + module` comes to the same in any order.
    const grows =
      code.value.kind === 'call' &&
      libraryCall(program, code.value)?.result === 'copy' &&
      mentions(code.value, variable);
    return !contains(loop, variable.nameRange) && !grows;
  });
}

function mentions(code: Code, variable: Variable): boolean {
  return walk(code).some((part) => part.kind === 'name' && part.variable === variable);
}

/** A loop that goes over all of a list by an index or an iterator. */
interface Traversal {
  readonly source: Expression;
  /** The index or the iterator. */
  readonly cursor: Variable;
  /** Each `list.get(i)`, `array[i]` or `iterator.next()`. */
  readonly reads: readonly Code[];
}

const traversalOf = memoized((program: Program, loop: Statement<'loop'>): Traversal | undefined => {
  const counted = countedBy(loop);
  const inside = walk(loop.body, ({ kind }) => kind !== 'lambda');
  const source = measured(counted?.limit);
  const name = nameOf(source);
  if (counted && source && name !== undefined && loop.updates.length === 1) {
    const isCursor = (index: Expression | undefined): boolean =>
      index?.kind === 'name' && index.variable === counted.counter;
    const uses = inside.filter((code) => (code.kind === 'name' || code.kind === 'member') && nameOf(code) === name);
    const reads = uses.flatMap(({ parent }) => {
      const isStore = parent?.parent?.kind === 'assign' && parent.parent.target === parent;
      const isRead =
        parent?.kind === 'index'
          ? isCursor(parent.index) && !isStore
          : parent?.kind === 'call' && parent.name === 'get' && isCursor(parent.args[0]);
      return isRead ? (parent as Code) : [];
    });
    // Any other use of the list in the loop may change it.
    return reads.length === uses.length ? { source, cursor: counted.counter, reads } : undefined;
  }
  const { condition } = loop;
  const iterator = condition?.kind === 'call' && condition.name === 'hasNext' ? condition.target : undefined;
  const cursor = iterator?.kind === 'name' ? iterator.variable : undefined;
  const made = cursor?.source?.expression;
  if (!iterator || !cursor || loop.runsOnce || loop.updates.length > 0 || made?.kind !== 'call' || made.args.length > 0)
    return undefined;
  if (
    !/^(iterator|listIterator)$/.test(made.name) ||
    made.parent?.parent !== loop.parent ||
    !libraryCall(program, made)
  )
    return undefined;
  const [read, another] = usesOfVariable(cursor)
    .filter((use) => use !== iterator)
    .map(({ parent }) => parent)
    .filter((use) => use?.kind !== 'call' || use.name !== 'remove');
  const first = statementsOf(loop.body)[0];
  const isNext = read?.kind === 'call' && read.name === 'next' && !another && !!first && contains(first, read);
  const isPlain =
    isNext &&
    ancestorsOf(read).every(
      (code) => !contains(first, code) || ['call', 'cast', 'local', 'expression', 'block'].includes(code.kind),
    );
  return isPlain ? { source: iterator, cursor, reads: [read] } : undefined;
});

const elementKey = (loop: Code): string => `at ${idOf(loop)}`;

/** The element that a loop over all of a list has come to, if the expression reads that. */
export function currentElement(frame: Frame, read: Expression, state: State): Outcome[] | undefined {
  for (const loop of ancestorsOf(read)) {
    const traversal = loop.kind === 'loop' ? traversalOf(frame.flow.program, loop) : undefined;
    if (!traversal?.reads.includes(read)) continue;
    if (!frame.needs.follow(traversal.cursor, 'modules')) return [];
    return state.lists.get(elementKey(loop))?.map(({ value }) => readAt(read, value, state));
  }
  return undefined;
}

import type { Statement } from '../facts/code.js';
import { statesWhere } from './conditions.js';
import { evaluate, evaluateAll } from './evaluate.js';
import { execute, pass, visitStop } from './execute.js';
import { caught, exits, isBreak, type Exits } from './exits.js';
import { distinctStates, withinLimit, type Frame } from './flow.js';
import { elementsOf, writtenItems } from './lists.js';
import { goal } from './queries.js';
import { looped, nullValue, stateKey, surely, withVariable, type Item, type Outcome, type State } from './values.js';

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

export function runLoop(frame: Frame, loop: Statement<'loop'>, before: State[]): Exits {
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

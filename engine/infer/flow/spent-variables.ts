import { ancestorsOf, contains, isKotlin, type Statement, type Variable } from '../../read/index.js';
import { isDeferred } from '../usage/aliases.js';
import { usesOfVariable } from '../usage/references.js';
import type { State } from './flow-values.js';
import { distinctStates, type Frame } from './flow.js';

/** Forgets the graphs in variables that are not read after a statement. Paths that differ only in those become one. */
export function withoutSpentGraphs(frame: Frame, statement: Statement, states: State[]): State[] {
  if (states.length < 2 || isKotlin(statement.method)) return states;
  const loops = ancestorsOf(statement).filter(({ kind }) => kind === 'loop' || kind === 'forEach');
  const isSpent = (variable: Variable): boolean => {
    // The variables of one declaration share its range.
    const from =
      loops.findLast((loop) => !contains(loop, variable))?.start ??
      (statement.kind === 'local' ? (statement.value?.end ?? statement.start) : statement.end);
    const isLoopVariable = loops.some((loop) => loop.kind === 'forEach' && loop.variable === variable);
    return !isLoopVariable && usesOfVariable(variable).every((use) => use.start < from && !isDeferred(use, variable));
  };
  const spent = [...frame.needs.variables].flatMap(([variable, depth]) =>
    depth === 'graph' && isSpent(variable) ? variable : [],
  );
  if (spent.length === 0) return states;
  return distinctStates(
    states.map((state) => ({
      ...state,
      variables: new Map([...state.variables].filter(([each]) => !spent.includes(each))),
    })),
  );
}

// The flow does not follow a graph into a collection, a library or a binding. This says which may come back out.
import { idOf, memoized } from '../collections.js';
import type { Expression } from '../facts/code.js';
import { containersBehind } from '../symbols/containers.js';
import { objectGraphName } from '../symbols/library-types.js';
import type { Program } from '../symbols/program.js';
import type { Flow } from './flow.js';
import { valuesOf } from './queries.js';
import type { ObjectValue, Value } from './values.js';

/** The graphs that a value which is not known can be: all that have escaped, unless every way into its source is seen. */
export function graphsBehind(flow: Flow, { trail: [origin] }: ObjectValue): Value[] {
  const read = origin && !('file' in origin.place) ? (origin.place as Expression) : undefined;
  const stored = read && storedBehind(flow.program, read);
  return stored ? graphsOf(flow, `behind ${idOf(read)}`, stored) : graphsOf(flow, 'escaped', flow.rules.escapes);
}

const storedBehind = memoized((program: Program, read: Expression): readonly Expression[] | undefined => {
  const { collected, exits } = containersBehind(program, read, { isCollected: ({ name }) => name === objectGraphName });
  return exits.length === 0 && collected.length > 0 ? collected : undefined;
});

export function graphsOf(flow: Flow, topic: string, expressions: readonly Expression[]): Value[] {
  const rows = flow.rows(topic, () =>
    expressions
      .flatMap((expression) => valuesOf(flow, expression, 'graph'))
      .filter((value) => value.kind === 'graph' || value.kind === 'mock')
      .map((value) => ({ self: undefined, values: [value] })),
  );
  return rows.flatMap(({ values }) => values);
}

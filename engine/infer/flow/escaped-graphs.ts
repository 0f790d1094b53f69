// The flow does not follow a graph into a collection, a library or a binding. This says which may come back out.
import { idOf, memoized } from '../../common/collections.js';
import { enclosingLambda, type Code, type Expression } from '../../read/index.js';
import { constantOf } from '../constants/evaluate-constants.js';
import { libraryView } from '../symbols/expression-types.js';
import { objectGraphName } from '../symbols/library-types.js';
import type { Program } from '../symbols/program.js';
import { containersBehind } from '../usage/containers.js';
import type { ObjectValue, Value } from './flow-values.js';
import type { Flow } from './flow.js';
import { valuesOf } from './queries.js';

/**
 * The graphs that a value which is not known can be: all that have escaped, unless every way into its source is seen.
 */
export function graphsBehind(flow: Flow, { trail: [origin] }: ObjectValue): Value[] {
  const read = origin && !('file' in origin.place) ? (origin.place as Expression) : undefined;
  const stored = read && storedBehind(flow.program, read);
  return stored ? graphsOf(flow, `behind ${idOf(read)}`, stored) : graphsOf(flow, 'escaped', flow.rules.escapes);
}

const storedBehind = memoized((program: Program, read: Expression): readonly Expression[] | undefined => {
  const { collected, exits, operations } = containersBehind(program, read, {
    isCollected: ({ name }) => name === objectGraphName,
  });
  if (exits.length > 0 || collected.length === 0) return undefined;
  const key = keyAt(program, read);
  // A value changes its key only by being read and stored again, and such a store is among those collected.
  const keepsKeys = operations.every((call) =>
    call.kind === 'new'
      ? call.args.length === 0 && !call.body
      : isMapMethod(program, call) &&
        (!stores.test(call.name) || collected.includes(call.args[1] as Expression) || call.args[1]?.kind === 'lambda'),
  );
  const isUnderOtherKey = (value: Expression): boolean => {
    const store = value.parent?.kind === 'return' ? enclosingLambda(value)?.parent : value.parent;
    const own = store && keyAt(program, store);
    return own !== undefined && own !== key;
  };
  return key !== undefined && keepsKeys ? collected.filter((value) => !isUnderOtherKey(value)) : collected;
});

const stores = /^(put|putIfAbsent|computeIfAbsent|getOrDefault)$/;

function isMapMethod(program: Program, { name, target }: Expression<'call'>): boolean {
  const isMap = /^java\.util\.(concurrent\.)?(|Hash|LinkedHash|Concurrent|ConcurrentHash)Map$/.test(
    libraryView(program, target)?.name ?? '',
  );
  return isMap && (stores.test(name) || /^(get|remove|containsKey|clear|size|isEmpty)$/.test(name));
}

/** The key of a call on a map, if it is a constant string. */
function keyAt(program: Program, call: Code): string | undefined {
  const key =
    call.kind === 'call' && call.args[0] && isMapMethod(program, call) ? constantOf(program, call.args[0]) : undefined;
  return key?.kind === 'literal' && typeof key.value === 'string' ? key.value : undefined;
}

export function graphsOf(flow: Flow, topic: string, expressions: readonly Expression[]): Value[] {
  const rows = flow.rows(topic, () =>
    expressions
      .flatMap((expression) => valuesOf(flow, expression, 'graph'))
      .filter((value) => value.kind === 'graph' || value.kind === 'mock')
      .map((value) => ({ self: undefined, values: [value] })),
  );
  return rows.flatMap(({ values }) => values);
}

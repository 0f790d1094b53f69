import type { Expression } from '../../read/index.js';
import { resolveType } from '../symbols/type-names.js';
import { holderOf } from '../usage/origins.js';
import type { Flow } from './flow.js';
import { goal, valuesAt } from './queries.js';
import { isInstanceOf } from './value-types.js';

/**
 * Whether the argument is `((Collection) module).toArray()` for a `module` that is never a collection, as where a
 * library takes one module or several. Every value of it must be known: finding none proves nothing.
 */
export function isBehindFailingCast(flow: Flow, call: Expression<'call'>, argument: Expression): boolean {
  const { program } = flow;
  const list = argument.kind === 'call' && argument.name === 'toArray' ? (argument.target ?? argument) : argument;
  const source = list.kind === 'name' ? holderOf(program, list) && list.variable?.source : undefined;
  const cast = source?.role === 'value' ? source.expression : list;
  if (cast.kind !== 'cast' || cast.method !== call.method || !holderOf(program, cast.value)) return false;
  const type = resolveType(program, cast.type);
  // Asked at the call, from which no condition keeps the flow once it has been found unreached.
  const rows = valuesAt(flow, call, `cast ${cast.start}`, [goal(cast.value, 'modules')]);
  const values = rows.flatMap((row) => row.values).filter(({ kind }) => kind !== 'null');
  return values.length > 0 && values.every((value) => isInstanceOf(program, value, type) === false);
}

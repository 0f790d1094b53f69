// Projects have small methods of their own for making lists, such as `Lists.of(T...)` or `Lists.add(list, T...)`.
import { defined, only } from '../../common/collections.js';
import {
  calleesOf,
  containerFactories,
  is,
  isCollection,
  isInertToInitialize,
  isStaticCall,
  resolveType,
  spreadsArguments,
  typeNamedBy,
  typeOf,
  type Program,
} from '../../infer/index.js';
import {
  isKotlin,
  isStatic,
  isSynchronized,
  statementsOf,
  type Expression,
  type Method,
  type Statement,
  type Variable,
} from '../../read/index.js';

/** A value that goes into a list: as one element, or with all of its own. */
export interface Addition {
  readonly value: Expression;
  readonly isList: boolean;
}

/** What a statement adds to the list in a variable, if it does nothing else. */
export function additionsTo(program: Program, list: Variable, statement: Statement): Addition[] | undefined {
  const call = statement.kind === 'expression' ? statement.value : undefined;
  if (call?.kind !== 'call' || calleesOf(program, call).length > 0) return undefined;
  const isTheList = (value: Expression | undefined): boolean => value?.kind === 'name' && value.variable === list;
  const [first, ...rest] = call.args;
  if (isTheList(call.target) && first && rest.length === 0 && /^add(All)?$/.test(call.name))
    return [{ value: first, isList: call.name === 'addAll' }];
  const isOfCollections = call.target && is(typeNamedBy(program, call.target), 'java.util.Collections');
  if (!isOfCollections || call.name !== 'addAll' || !isTheList(first) || isKotlin(call.method)) return undefined;
  return rest.map((value) => ({ value, isList: !spreadsArguments(program, rest) }));
}

/** The arguments of a call whose method only returns all of them as one list, in their order. */
export function argumentsListedBy(program: Program, call: Expression<'call'>): Addition[] | undefined {
  const method = only(calleesOf(program, call));
  const parts = method && isStaticCall(program, call) && !isKotlin(call.method) ? resultOf(program, method) : undefined;
  const isParameter = ({ value }: Addition, i: number): boolean =>
    value.kind === 'name' && value.variable === method?.parameters[i];
  if (!method?.parameters.length || parts?.length !== method.parameters.length || !parts.every(isParameter))
    return undefined;
  const gathers = method.parameters.at(-1)?.isVarargs && spreadsArguments(program, call.args.slice(parts.length - 1));
  if (gathers && !parts.at(-1)?.isList) return undefined;
  return call.args.map((value, i) => ({ value, isList: !(gathers && i >= parts.length - 1) && !!parts[i]?.isList }));
}

function resultOf(program: Program, method: Method): Addition[] | undefined {
  const isPlain = isStatic(method) && !isKotlin(method) && !isSynchronized(method) && method.thrown.length === 0;
  const statements = [...statementsOf(method.body)];
  const last = statements.pop();
  if (!isPlain || last?.kind !== 'return' || !last.value || !isInertToInitialize(program, method.owner))
    return undefined;
  const list = last.value.kind === 'name' ? last.value.variable : undefined;
  if (!list) return statements.length === 0 ? contentsOf(program, last.value) : undefined;
  const [first] = statements;
  const isLocal = first?.kind === 'local' && first.variable === list;
  const parts = [
    isLocal ? first.value && contentsOf(program, first.value) : [{ value: last.value, isList: true }],
    ...statements.slice(isLocal ? 1 : 0).map((statement) => additionsTo(program, list, statement)),
  ];
  if (parts.includes(undefined)) return undefined;
  const unpacked = defined(parts)
    .flat()
    .map((part) => (part.isList ? contentsOf(program, part.value) : [part]));
  return unpacked.includes(undefined) ? undefined : defined(unpacked).flat();
}

/** What a list that is made of variables holds. */
function contentsOf(program: Program, value: Expression): Addition[] | undefined {
  if (value.kind === 'name') return isCollection(typeOf(program, value)) ? [{ value, isList: true }] : undefined;
  if (value.kind === 'new') {
    const [source, another] = value.args;
    if (value.body || another || !/^java\.util\.(Array|Linked)List$/.test(resolveType(program, value.type).name))
      return undefined;
    return !source || isCapacity(program, source) ? [] : contentsOf(program, source);
  }
  const isFactory = value.kind === 'call' && containerFactories.has(value.name) && isStaticCall(program, value);
  if (!isFactory || calleesOf(program, value).length > 0) return undefined;
  return value.args.map((each) => ({ value: each, isList: !spreadsArguments(program, value.args) }));
}

/** A number, or the length of an array in a variable. Reading a field of that name could run a class's initializer. */
function isCapacity(program: Program, value: Expression): boolean {
  if (value.kind !== 'member') return value.kind === 'literal';
  const { name, target } = value;
  return name === 'length' && target.kind === 'name' && !!target.variable && !!typeOf(program, target)?.dimensions;
}

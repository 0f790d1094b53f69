import { defined } from '../../common/collections.js';
import { joinPieces, plainText } from '../project/traced-text.js';
import { camelCase } from '../project/variants.js';
import {
  asText,
  either,
  holds,
  list,
  stringOf,
  truth,
  unknown,
  type Closure,
  type Dictionary,
  type List,
  type ScriptValue,
} from './script-values.js';

export type Invoke = (closure: Closure, args: readonly ScriptValue[]) => ScriptValue;

const conversions = ['toString', 'get', 'getOrNull', 'toList', 'toSet', 'toTypedArray', 'trim', 'flatten', 'toInteger'];
export const iterations = ['each', 'forEach', 'all', 'configureEach', 'eachWithIndex', 'whenObjectAdded'];

export function equal(left: ScriptValue, right: ScriptValue): boolean | undefined {
  if (left.kind === 'model' && right.kind === 'model' && left.path.length + right.path.length === 0) {
    return left.project === right.project;
  }
  const [a, b] = [stringOf(left), stringOf(right)];
  return a === undefined || b === undefined ? undefined : a === b;
}

function some(answers: readonly (boolean | undefined)[]): boolean | undefined {
  return answers.includes(true) ? true : answers.includes(undefined) ? undefined : false;
}

export function negate(answer: boolean | undefined): boolean | undefined {
  return answer === undefined ? undefined : !answer;
}

export function operate(operator: string, left: ScriptValue, right: ScriptValue): ScriptValue {
  switch (operator) {
    case '==':
      return truth(equal(left, right));
    case '!=':
      return truth(negate(equal(left, right)));
    case '||':
      return truth(some([holds(left), holds(right)]));
    case '&&':
      return truth(negate(some([negate(holds(left)), negate(holds(right))])));
    case 'in':
      return right.kind === 'list' ? truth(some(right.items.map((item) => equal(item, left)))) : unknown;
    case '?:':
      return left.kind === 'unknown' || left.kind === 'model' ? right : left;
    case 'to':
      return list([left, right]);
    case '<<':
      if (left.kind === 'list') left.items.push(right);
      return left;
    case '-': {
      const identity = (item: ScriptValue): unknown =>
        item.kind === 'model' && item.path.length === 0 ? item.project : stringOf(item);
      const removed = new Set(defined((right.kind === 'list' ? right.items : [right]).map(identity)));
      return left.kind === 'list' ? list(left.items.filter((item) => !removed.has(identity(item)))) : unknown;
    }
    case '+':
      if (left.kind === 'list' || right.kind === 'list') {
        return list([left, right].flatMap((side) => (side.kind === 'list' ? side.items : [side])));
      }
      if (left.kind === 'map' && right.kind === 'map')
        return { ...left, entries: new Map([...left.entries, ...right.entries]) };
      return joinPieces([...asText(left).pieces, ...asText(right).pieces]);
    default:
      return unknown;
  }
}

/** The methods of strings, lists and maps that scripts choose names, folders and variants with. */
export function callOnValue(
  target: ScriptValue,
  name: string,
  args: readonly ScriptValue[],
  invoke: Invoke,
): ScriptValue | undefined {
  if (args.length === 0 && conversions.includes(name)) return target;
  if (target.kind === 'list') return callOnList(target, name, args, invoke);
  if (target.kind === 'map') return callOnMap(target, name, args, invoke);
  const text = stringOf(target);
  if (text === undefined) return undefined;
  if (/^(toLowerCase|lowercase)$/.test(name)) return plainText(text.toLowerCase());
  if (name === 'capitalize') return plainText(camelCase(['_', text]).slice(1));
  if (/^(get)?(absolute|canonical)?(path|file)$/i.test(name)) return target;
  const [first, second] = args.map(stringOf);
  if (first === undefined) return undefined;
  if (name === 'equals') return truth(text === first);
  if (name === 'equalsIgnoreCase') return truth(text.toLowerCase() === first.toLowerCase());
  if (name === 'contains') return truth(text.includes(first));
  if (name === 'startsWith' || name === 'endsWith') return truth(text[name](first));
  if (name === 'resolve') return plainText(`${text}/${first}`);
  return name === 'replace' && second !== undefined ? plainText(text.replaceAll(first, second)) : undefined;
}

function callOnList(target: List, name: string, args: readonly ScriptValue[], invoke: Invoke): ScriptValue | undefined {
  const [first = unknown] = args;
  if (name === 'contains') return operate('in', first, target);
  if (name === 'join') {
    return joinPieces(
      target.items.flatMap((item, index) => [...(index > 0 ? asText(first).pieces : []), ...asText(item).pieces]),
    );
  }
  if (name === 'add') return operate('<<', target, first);
  if (name === 'get' || name === 'first') return target.items[Number(stringOf(first) ?? 0)];
  if (first.kind !== 'closure') return undefined;
  const items = [...target.items];
  const results = items.map((item) => invoke(first, [item]));
  if (name === 'collect' || name === 'map') return list(results);
  if (name === 'any') return truth(some(results.map(holds)));
  if (name === 'findAll' || name === 'filter')
    return list(items.filter((_, index) => holds(results[index] ?? unknown) !== false));
  return iterations.includes(name) ? target : unknown;
}

function callOnMap(
  target: Dictionary,
  name: string,
  args: readonly ScriptValue[],
  invoke: Invoke,
): ScriptValue | undefined {
  const [first = unknown, second = unknown] = args;
  const key = stringOf(first) ?? '';
  if (name === 'values') return list([...target.entries.values()]);
  if (name === 'get' || name === 'getValue') return target.entries.get(key);
  if (name === 'put') target.entries.set(key, either(target.entries.get(key), second));
  if (first.kind !== 'closure') return undefined;
  for (const [entryKey, value] of [...target.entries]) {
    const entry: ScriptValue = {
      kind: 'map',
      entries: new Map([
        ['key', plainText(entryKey)],
        ['value', value],
      ]),
    };
    invoke(first, first.node.parameters.length > 1 ? [plainText(entryKey), value] : [entry]);
  }
  return unknown;
}

// What stands between the start of a method and a piece of its code.
import {
  ancestorsOf,
  statementsOf,
  walk,
  type Code,
  type Expression,
  type Method,
  type TypeDeclaration,
} from '../../read/index.js';
import { implementationIn } from '../symbols/hierarchy.js';
import { calleesOf } from '../symbols/member-lookup.js';
import type { Program } from '../symbols/program.js';

/** `on` ends the sentence "That depends on …". */
export interface Doubt {
  readonly on: string;
  readonly place: Code | Method | TypeDeclaration;
}

export type Certainty = 'surely' | 'never' | Doubt;

/** For steps that must all be taken. It asks for no more than it needs. */
export function everyStep(steps: readonly (() => Certainty)[]): Certainty {
  return combined(steps, 'never', 'surely');
}

/** For ways of which one is enough. */
export function anyWay(ways: readonly (() => Certainty)[]): Certainty {
  return combined(ways, 'surely', 'never');
}

function combined(parts: readonly (() => Certainty)[], decisive: Certainty, otherwise: Certainty): Certainty {
  let doubt: Doubt | undefined;
  for (const part of parts) {
    const answer = part();
    if (answer === decisive) return answer;
    if (typeof answer === 'object') doubt ??= answer;
  }
  return doubt ?? otherwise;
}

/** Whether a run of its method gets to the code, and lets what it throws out. `self` is the class of `this`, if known. */
export function passesGuards(program: Program, code: Code, self: TypeDeclaration | undefined): Certainty {
  const holds = (condition: Expression, truth: boolean): Certainty => {
    const known = truthOf(program, condition, self);
    if (known !== undefined) return known === truth ? 'surely' : 'never';
    return { on: `the condition ${excerpt(condition)}`, place: condition };
  };
  const goesOn = (earlier: Code): Certainty => {
    const exit = walk(earlier, ({ kind }) => kind !== 'lambda').find((part) => leaves(part, earlier));
    if (!exit) return 'surely';
    const isPlain = earlier.kind === 'if' && !earlier.whenFalse && statementsOf(earlier.whenTrue).at(-1) === exit;
    return isPlain ? holds(earlier.condition, false) : { on: `whether ${excerpt(exit)} comes first`, place: exit };
  };
  const enters = (outer: Code, part: Code): Certainty => {
    switch (outer.kind) {
      case 'if':
      case 'conditional':
        return part === outer.condition ? 'surely' : holds(outer.condition, part === outer.whenTrue);
      case 'operator': {
        const earlier = outer.operands.slice(0, outer.operands.indexOf(part as Expression));
        const isLazy = ['&&', '||', '?:'].includes(outer.operator);
        return everyStep(isLazy ? earlier.map((each) => () => holds(each, outer.operator === '&&')) : []);
      }
      case 'call':
        return outer.spelling === '?.' && part !== outer.target ? notNull(outer) : 'surely';
      case 'block':
        return everyStep(outer.statements.filter(({ end }) => end <= part.start).map((each) => () => goesOn(each)));
      case 'switch':
        return part === outer.value ? 'surely' : { on: `the value of ${excerpt(outer.value)}`, place: outer.value };
      case 'loop':
      case 'forEach':
        return { on: 'whether the loop runs', place: outer };
      case 'lambda':
        return { on: 'whether the lambda is called', place: outer };
      case 'try':
        if (part === outer.cleanup || outer.catches.length === 0) return 'surely';
        return { on: 'what the try statement catches', place: outer };
      default:
        return 'surely';
    }
  };
  const around = ancestorsOf(code);
  return everyStep([
    ...around.map((outer, i) => () => enters(outer, around[i - 1] ?? code)),
    () => (code.kind === 'call' && code.spelling === '?.' ? notNull(code) : 'surely'),
  ]);
}

function notNull(call: Expression<'call'>): Doubt {
  return { on: `whether ${excerpt(call.target ?? call)} is null`, place: call };
}

/** A jump within a loop or a switch ends there. */
function leaves(part: Code, statement: Code): boolean {
  if (part.kind !== 'jump') return part.kind === 'return' || part.kind === 'throw';
  return part.label !== undefined || !['loop', 'forEach', 'switch'].includes(statement.kind);
}

/** Knows literals, and methods of `this` that only return one, as a subclass's `shouldInject()` does. */
function truthOf(program: Program, condition: Expression, self: TypeDeclaration | undefined): boolean | undefined {
  if (condition.kind === 'literal') return typeof condition.value === 'boolean' ? condition.value : undefined;
  if (condition.kind === 'operator') {
    const parts = condition.operands.map((operand) => truthOf(program, operand, self));
    if (condition.operator === '!') return parts[0] === undefined ? undefined : !parts[0];
    if (condition.operator !== '&&' && condition.operator !== '||') return undefined;
    const decisive = condition.operator === '||';
    return parts.includes(decisive) ? decisive : parts.includes(undefined) ? undefined : !decisive;
  }
  if (!self || condition.kind !== 'call' || !isOnThis(condition)) return undefined;
  const [callee, other] = calleesOf(program, condition);
  const [first] = statementsOf(callee && !other ? implementationIn(program, self, callee)?.body : undefined);
  return first?.kind === 'return' && first.value ? truthOf(program, first.value, undefined) : undefined;
}

export function isOnThis({ target }: Expression<'call'>): boolean {
  return !target || (target.kind === 'this' && !target.qualifier);
}

const longestExcerpt = 60;

export function excerpt({ method, start, end }: Code): string {
  const text = method.file.source.text.slice(start, end).replace(/\s+/g, ' ').replace(/;$/, '');
  return text.length > longestExcerpt ? `${text.slice(0, longestExcerpt - 3)}...` : text;
}

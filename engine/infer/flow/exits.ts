import { walk, type Code, type Statement } from '../../read/index.js';
import type { Outcome, State } from './flow-values.js';
import { distinctStates } from './flow.js';

/** How paths leave a statement. */
export interface Exits {
  readonly next: State[];
  readonly returned: Outcome[];
  readonly yielded: Outcome[];
  readonly jumps: { readonly jump: Statement<'jump'>; readonly state: State }[];
}

export function exits(next: State[], ...others: Exits[]): Exits {
  return {
    next: distinctStates(next),
    returned: others.flatMap((e) => e.returned),
    yielded: others.flatMap((e) => e.yielded),
    jumps: others.flatMap((e) => e.jumps),
  };
}

/** Lets the jumps that end here go on as ordinary paths. */
export function caught(body: Exits, next: State[], endsHere: (jump: Statement<'jump'>) => boolean): Exits {
  const landed = body.jumps.filter(({ jump }) => endsHere(jump)).map(({ state }) => state);
  return {
    next: distinctStates([...next, ...landed]),
    returned: body.returned,
    yielded: body.yielded,
    jumps: body.jumps.filter(({ jump }) => !endsHere(jump)),
  };
}

export const isBreak = (jump: Statement<'jump'>): boolean => jump.word === 'break' && !jump.label;

const leaving = new WeakMap<Code, boolean>();

/** Whether the code can end in another way than by going on to what follows it. A loop may never end. */
export function canLeave(code: Code): boolean {
  let answer = leaving.get(code);
  if (answer === undefined) leaving.set(code, (answer = walk(code).some(({ kind }) => exitKinds.has(kind))));
  return answer;
}

const exitKinds = new Set<Code['kind']>(['return', 'yield', 'throw', 'jump', 'loop']);

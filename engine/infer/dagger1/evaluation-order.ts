// A rewrite may look the graph up before it evaluates an argument, where the old code did so afterwards. That is right
// only if neither changes what the other sees, as in `inject(restart())`, where `restart` replaces the graph.
import { closure, memoized } from '../../common/collections.js';
import {
  enclosingLambda,
  hasModifier,
  isStatic,
  walk,
  type Code,
  type Expression,
  type Field,
  type Method,
} from '../../read/index.js';
import { extendsClass, overridesOf } from '../symbols/hierarchy.js';
import { calleesOf, fieldNamedBy } from '../symbols/member-lookup.js';
import type { Program } from '../symbols/program.js';
import { isFieldUsedUnseen, mayBeDeclaredByLibrary, mayHaveOtherCallers } from '../usage/outside-use.js';
import { callersOf, isWrite, usesOfField, usesOfVariable } from '../usage/references.js';
import { changesNothing, isInertToInitialize } from './side-effects.js';

/** Whether it makes no difference which of the two runs first. */
export function canSwap(program: Program, one: readonly Code[], other: readonly Code[]): boolean {
  const [isOneQuiet, isOtherQuiet] = [one, other].map((side) => side.every((code) => changesNothing(program, code)));
  if (isOneQuiet) return isOtherQuiet || !mayChange(program, other, one);
  return !!isOtherQuiet && !mayChange(program, one, other);
}

/** Whether `acting` can make a difference to what `reading` reads, itself or through getters. */
function mayChange(program: Program, acting: readonly Code[], reading: readonly Code[]): boolean {
  const steps = new Set(acting.flatMap((code) => walk(code)));
  const gettersOf = (code: Code): Method[] =>
    code.kind === 'call' ? calleesOf(program, code).flatMap((each) => [each, ...overridesOf(program, each)]) : [];
  const reads = closure(
    reading.flatMap((code) => walk(code)),
    (code) => gettersOf(code).flatMap(({ body }) => walk(body)),
  );
  return reads.some((read) => {
    if (read.kind !== 'name' && read.kind !== 'member') return false;
    if (read.kind === 'name' && read.variable) {
      // In Kotlin a lambda or a local class can assign a variable of the method around it.
      const { method } = read.variable;
      const isReached = (write: Code): boolean =>
        steps.has(write) || write.method !== method || enclosingLambda(write) !== enclosingLambda(read);
      return usesOfVariable(read.variable).filter(isWrite).some(isReached);
    }
    const field = fieldNamedBy(program, read);
    if (!field && isLibraryVariable(program, read)) return true;
    // Reading a static field can be what runs its class's initializers.
    const isLoaded = ({ owner }: Field): boolean =>
      isInertToInitialize(program, owner) || acting.every(({ method }) => extendsClass(program, method.owner, owner));
    if (field && isStatic(field) && !isLoaded(field)) return true;
    const ways = field ? waysToAssign(program, field) : [];
    return !ways || ways.some((way) => steps.has(way));
  });
}

/** Nothing shows who assigns a library's field. A constant is told by its name. */
function isLibraryVariable(program: Program, read: Expression<'name' | 'member'>): boolean {
  const { parent } = read;
  const startsLongerName = parent?.kind === 'member' && parent.target === read;
  const isPackage = startsLongerName && !isLibraryVariable(program, parent) && !fieldNamedBy(program, parent);
  return !/^\p{Lu}/u.test(read.name) && !isPackage;
}

/** The assignments of a field once its owner is set up, and all calls that lead to one. Undefined if there may be more. */
const waysToAssign = memoized((program: Program, field: Field): Code[] | undefined => {
  if (hasModifier(field, 'final') && !field.isBehindGetter) return [];
  if (field.isBehindGetter || isFieldUsedUnseen(program, field)) return undefined;
  const setsUpOwner = (write: Expression): boolean =>
    write.method.kind !== 'method' &&
    write.method.owner === field.owner &&
    isStatic(write.method.field ?? write.method) === isStatic(field) &&
    (write.kind !== 'member' || write.target.kind === 'this') &&
    !enclosingLambda(write);
  const writes = usesOfField(program, field).filter((use) => isWrite(use) && !setsUpOwner(use));
  const ways = closure<Code>(writes, ({ method }) => {
    const { calls, possibleCalls } = callersOf(program, method);
    return [...calls, ...possibleCalls];
  });
  return ways.every((way) => !enclosingLambda(way) && isOnlyCalledByName(program, way.method)) ? ways : undefined;
});

/** The platform calls these from its own loop, and not from within another call. */
const lifecycleMethod =
  /^(on(Create|Attach|ActivityCreated|Start|Resume|Pause|Stop|Destroy|Detach|Terminate)|attachBaseContext|setUp|tearDown|main)$/;

/** Finding no caller proves nothing for a provider, a subscriber or an override, which other code calls. */
function isOnlyCalledByName(program: Program, method: Method): boolean {
  if (method.kind !== 'method') return false;
  return lifecycleMethod.test(method.name)
    ? callersOf(program, method).references.length === 0
    : !mayHaveOtherCallers(program, method) && !mayBeDeclaredByLibrary(program, method);
}

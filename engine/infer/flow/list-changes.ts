// The flow follows a list in order while only locals and parameters have it. Once it is shared, with a field, a
// container or a callback, each further change may or may not have happened at any time.
import { closure, defined, memoized } from '../../common/collections.js';
import {
  ancestorsOf,
  contains,
  enclosingLambda,
  isStatic,
  switchAround,
  withoutCasts,
  type Code,
  type Expression,
  type Field,
  type Method,
  type Variable,
} from '../../read/index.js';
import { parameterFor } from '../symbols/arguments.js';
import { implicitReceiver, typeOf, variableType } from '../symbols/expression-types.js';
import { isCollection } from '../symbols/library-facts.js';
import { argumentsIn, libraryCall } from '../symbols/library-methods.js';
import { objectGraphName } from '../symbols/library-types.js';
import { fieldNamedBy } from '../symbols/member-lookup.js';
import type { Program } from '../symbols/program.js';
import { is, isPrimitive } from '../symbols/type.js';
import { allUsesOf, bodiesRunBy } from '../usage/aliases.js';
import { assignedValues, usesOfField } from '../usage/references.js';
import { selvesOf, type Evaluator } from './evaluate.js';
import {
  instanceOf,
  surely,
  unknown,
  valueKey,
  withoutRepeats,
  type Item,
  type ListValue,
  type Value,
} from './flow-values.js';
import type { Frame } from './flow.js';
import { reachOf, type Alias, type Reach } from './list-uses.js';
import { addedBy, elementsOf, mayDrop, noState } from './lists.js';
import { valuesAt } from './queries.js';

/** What a method does with a list, from where it gets it. */
interface Survey {
  /** The uses from which on the flow does not follow. */
  readonly unfollowed: readonly Expression[];
  readonly isShared: boolean;
  readonly isChanged: boolean;
  readonly isReturned: boolean;
}

const untouched: Survey = { unfollowed: [], isShared: false, isChanged: false, isReturned: false };

/**
 * Whether the flow runs the call for its effects wherever it runs the statement. Others it may only ask for a value.
 */
function isAlwaysRun(program: Program, call: Expression): boolean {
  const { parent } = call;
  if (parent?.kind === 'call' && parent.target === call && libraryCall(program, parent)?.result !== 'other')
    return !!libraryCall(program, parent) && isAlwaysRun(program, parent);
  if (parent?.kind === 'expression' || parent?.kind === 'if') return true;
  if (parent?.kind === 'yield' && switchAround(call)?.parent?.kind === 'expression') return true;
  const type = typeOf(program, call);
  const isEvaluated = type
    ? isCollection(type) || isPrimitive(type) || is(type, objectGraphName)
    : libraryCall(program, call)?.result !== 'element';
  const isAssigned = parent?.kind === 'assign' && parent.parent?.kind === 'expression';
  return isEvaluated && (parent?.kind === 'local' || parent?.kind === 'return' || isAssigned);
}

/** Whether the flow runs the lambda or method reference in place, as the body of a loop. */
export function runsInPlace(program: Program, callback: Code): boolean {
  const { parent } = callback;
  const call = parent?.kind === 'call' ? libraryCall(program, parent) : undefined;
  return !!call && argumentsIn(call, 'each').includes(callback as Expression) && isAlwaysRun(program, call.place);
}

function isCaptured(program: Program, use: Expression): boolean {
  const variable = use.kind === 'name' ? use.variable : undefined;
  if (!variable) return false;
  const lambdas = ancestorsOf(use).filter((code) => code.kind === 'lambda' && !contains(code, variable.nameRange));
  return use.method !== variable.method || lambdas.some((lambda) => !runsInPlace(program, lambda));
}

/** The next uses that the flow follows the list to, and what this one does. Undefined where it does not follow. */
function followed(program: Program, use: Expression, isNamed: boolean): (Survey & { next: Expression[] }) | undefined {
  const { parent } = use;
  const to = (next: Expression[], more: Partial<Survey> = {}): Survey & { next: Expression[] } => ({
    ...untouched,
    ...more,
    next,
  });
  const into = (variable: Variable | undefined): ReturnType<typeof followed> =>
    variable?.method === use.method && mayHoldList(program, variable) ? to(allUsesOf(program, variable)) : undefined;
  if (isCaptured(program, use)) return undefined;
  switch (parent?.kind) {
    case 'cast':
    case 'conditional':
      return to([parent]);
    case 'yield':
      return to(defined([switchAround(use)]));
    case 'local':
      return into(parent.variable);
    case 'assign':
      if (parent.target === use) return parent.operator === '=' ? to([]) : undefined;
      return parent.parent?.kind === 'expression' && parent.target.kind === 'name'
        ? into(parent.target.variable)
        : undefined;
    case 'return':
      return to([], { isReturned: !enclosingLambda(parent) });
    case 'index': {
      const store = parent.parent?.kind === 'assign' && parent.parent.target === parent ? parent.parent : undefined;
      return store?.parent?.kind === 'expression' && parent.target === use ? to([], { isChanged: true }) : undefined;
    }
    case 'methodReference':
      return runsInPlace(program, parent) && /^add(All)?$/.test(parent.name) ? to([], { isChanged: true }) : undefined;
    case 'call':
    case 'new':
    case 'delegate': {
      const known = libraryCall(program, parent);
      const isRun = !isNamed || (parent.kind === 'call' && isAlwaysRun(program, parent));
      if (known) {
        const isChanged = known.change !== 'reads';
        const next = known.result === 'same' || known.result === 'view' ? [parent] : [];
        return known.subject === use && (isChanged ? isRun : next.length > 0) ? to(next, { isChanged }) : undefined;
      }
      const parameters = bodiesRunBy(program, parent)?.map((method) => parameterFor(parent, method, use));
      const isGathered = parameters?.some((each) => !each || (each.isVarargs && !typeOf(program, use)?.dimensions));
      if (!parameters || isGathered || use.isSpread) return undefined;
      const inside = merged(defined(parameters).map((parameter) => surveyFrom(program, parameter)));
      const isPassedOn =
        !isNamed || (use.kind === 'name' && parent.args.filter((arg) => isSameName(arg, use)).length < 2);
      if (inside.isShared || (inside.isChanged && !(isRun && isPassedOn))) return undefined;
      return to(inside.isReturned ? [parent] : [], { ...inside, isReturned: false });
    }
    default:
      return undefined;
  }
}

function isSameName(a: Expression, b: Expression<'name'>): boolean {
  return a.kind === 'name' && a.variable === b.variable;
}

/** The flow looks for another name of a list in variables that are declared as lists, or whose type is not known. */
export function mayHoldList(program: Program, variable: Variable): boolean {
  const type = variableType(program, variable);
  return !type || isCollection(type);
}

function merged(surveys: readonly Survey[]): Survey {
  return {
    unfollowed: surveys.flatMap(({ unfollowed }) => unfollowed),
    isShared: surveys.some(({ isShared }) => isShared),
    isChanged: surveys.some(({ isChanged }) => isChanged),
    isReturned: surveys.some(({ isReturned }) => isReturned),
  };
}

const surveyFrom: (program: Program, root: Expression | Variable) => Survey = memoized(
  (program: Program, root: Expression | Variable): Survey => {
    const isVariable = 'isVarargs' in root;
    const named = new Set<Expression>();
    const steps: Survey[] = [];
    const lost: Expression[] = [];
    const uses = closure(isVariable ? allUsesOf(program, root) : [root], (use) => {
      if (use.kind === 'name') named.add(use);
      const step = followed(program, use, named.has(use));
      if (step) steps.push(step);
      else lost.push(use);
      if (named.has(use)) for (const next of step?.next ?? []) named.add(next);
      return step?.next ?? [];
    });
    const outlives = ({ use }: Alias): boolean =>
      use.kind === 'name' || use.kind === 'member' || use.parent?.kind === 'return';
    const sharing = lost.filter(
      (use) =>
        isCaptured(program, use) ||
        use.parent?.kind === 'methodReference' ||
        reachFrom(program, [use]).aliases.slice(1).some(outlives),
    );
    // In a loop, what is written before the sharing also runs after it.
    const repeats = (code: Code): boolean =>
      ['loop', 'forEach', 'lambda'].includes(code.kind) && (isVariable || !contains(code, root));
    const since = Math.min(...sharing.map((use) => (ancestorsOf(use).findLast(repeats) ?? use).start));
    const later = uses
      .filter((use) => use.kind === 'name' || use.parent?.kind === 'return')
      .filter((use) => (use.parent ?? use).end >= since);
    const handsOn = (use: Expression): boolean => use.parent?.kind === 'assign' && use.parent.target === use;
    return merged([
      ...steps,
      {
        ...untouched,
        unfollowed: [...lost, ...later.filter((use) => lost.includes(use) || !handsOn(use))],
        isShared: sharing.length > 0,
      },
    ]);
  },
  // A method that passes the list to itself is taken to do anything that the text allows.
  () => ({ ...untouched, isShared: true }),
);

function reachFrom(program: Program, uses: readonly Expression[]): Reach {
  return reachOf(
    program,
    uses.map((use) => ({ use, depth: 0 })),
  );
}

const unfollowedFrom = memoized((program: Program, root: Expression | Variable): Reach =>
  reachFrom(program, surveyFrom(program, root).unfollowed),
);

/** A list that is made or returned at `root`, or gathered for it, with the changes that the flow will not follow. */
export function withUnseenChanges(frame: Frame, root: Expression | Variable, value: Value): Value {
  if (value.kind !== 'list') return value;
  const reach = unfollowedFrom(frame.flow.program, root);
  return withChanges(
    frame,
    value,
    reach,
    'isVarargs' in root ? undefined : ownFieldFor(frame.flow.program, root, reach),
  );
}

const reachOfResults = memoized((program: Program, use: Expression): Reach => reachOf(program, [{ use, depth: 1 }]));

/** The same for a list that a function returns to a library, which keeps it. */
export function keptResult(frame: Frame, callback: Expression, value: Value): Value {
  return value.kind === 'list' ? withChanges(frame, value, reachOfResults(frame.flow.program, callback)) : value;
}

/** The field in which each instance keeps a list of its own, so that what one subclass adds another does not get. */
function ownFieldFor(program: Program, root: Expression, { aliases }: Reach): Field | undefined {
  const { parent, method } = root;
  const target = parent?.kind === 'assign' && isOwn(parent.target) ? parent.target : undefined;
  const field = target ? fieldNamedBy(program, target) : parent === method.body ? method.field : undefined;
  if (!field || isStatic(field)) return undefined;
  const written = defined([field.initializer, ...assignedValues(usesOfField(program, field))]);
  return aliases.some(({ use }) => use !== root && written.includes(use)) ? undefined : field;
}

export function isOwn(use: Expression): boolean {
  return use.kind === 'name' || (use.kind === 'member' && use.target.kind === 'this');
}

function withChanges(frame: Frame, list: ListValue, { changes, doubt, aliases }: Reach, field?: Field): ListValue {
  if (changes.length === 0 && !doubt) return list;
  const { flow } = frame;
  const { program } = flow;
  const losesItems = !!list.unseen?.losesItems || changes.some((change) => mayDrop(program, change));
  const added = changes.flatMap((change): Item[] => {
    const subject = field && subjectOf(program, change);
    const isOnOwn = subject && isOwn(subject) && fieldNamedBy(program, subject) === field;
    const ownerAt = (place: Expression): Method['owner'] =>
      implicitReceiver(program, place, field as Field) ?? (field as Field).owner;
    const owner: Evaluator = (there, state) =>
      selvesOf(there, ownerAt(change)).map((self) => ({ value: instanceOf(self), state }));
    const goals = [addedBy(change), ...(isOnOwn ? [owner] : [])];
    const selves = isOnOwn ? selvesOf(frame, ownerAt(aliases[0]?.use ?? change)) : [];
    return valuesAt(flow, change, `added ${goals.length}`, goals).flatMap(({ values: [value, self] }) =>
      value && (self?.kind !== 'object' || selves.some((each) => each === self.exact))
        ? together(elementsOf({ value, state: noState }))
        : [],
    );
  });
  const all = [...(list.unseen?.added ?? []), ...added];
  const name = aliases.flatMap(({ use, depth }) =>
    depth === 0 && (use.kind === 'name' || use.kind === 'member') ? use.name : [],
  )[0];
  const unknowns = doubt
    ? [surely(unknown(undefined, `${name ?? 'the list'} can be changed by ${doubt.by}`, doubt.place))]
    : [];
  return {
    ...list,
    unseen: {
      added: withoutRepeats([...all.map((item) => (losesItems ? { ...item, group: undefined } : item)), ...unknowns]),
      losesItems,
    },
  };
}

/** What one change adds, it adds whole, if it happens. */
function together(items: readonly Item[]): Item[] {
  const sure = items.filter(({ isOptional }) => !isOptional);
  const group = sure.length > 1 ? sure.map(({ value }) => valueKey(value)).join('&') : undefined;
  return items.map((item) => (item.isOptional ? item : { value: item.value, isOptional: true, group }));
}

/** The expression that names the list which a call, a store or a method reference changes. */
export function subjectOf(program: Program, change: Expression): Expression | undefined {
  if (change.kind === 'methodReference') return change.target;
  const subject =
    change.kind === 'assign' && change.target.kind === 'index'
      ? change.target.target
      : libraryCall(program, change)?.subject;
  return subject && withoutCasts(subject);
}

// Which code can change a list, as far as the text tells.
import { ancestorsOf, type Expression } from '../facts/code.js';
import { contains, type Variable } from '../facts/declarations.js';
import { parameterFor } from '../symbols/arguments.js';
import { libraryView } from '../symbols/expression-types.js';
import { knowsNothingOfDagger } from '../symbols/library-facts.js';
import { objectGraphName } from '../symbols/library-types.js';
import { calleesOf, fieldNamedBy } from '../symbols/members.js';
import type { Program } from '../symbols/program.js';
import { callersOf, usesOfField, usesOfVariable } from '../symbols/references.js';
import { itemsOf, surely, unknown, withItems, type State } from './values.js';

export const adders = new Set([
  'add',
  'addFirst',
  'addLast',
  'addElement',
  'push',
  'offer',
  'put',
  'set',
  'plusAssign',
]);
export const removers = new Set([
  'remove',
  'removeAll',
  'removeIf',
  'removeFirst',
  'removeLast',
  'retainAll',
  'set',
  'put',
  'poll',
  'pop',
]);

/** Whether this use of a list, as a receiver or an argument, can change it. */
export function isChangedBy(use: Expression): boolean {
  const { parent } = use;
  if (parent?.kind === 'index') return parent.parent?.kind === 'assign' && parent.parent.target === parent;
  if (parent?.kind !== 'call' && parent?.kind !== 'methodReference') return false;
  if (parent.target === use)
    return adders.has(parent.name) || removers.has(parent.name) || /^(addAll|putAll|clear)$/.test(parent.name);
  if (parent.kind !== 'call') return false;
  return parent.name === 'arraycopy'
    ? parent.args[2] === use
    : parent.name === 'addAll' && parent.args[0] === use && parent.args.length > 1;
}

export function takesAway(call: Expression<'call'>): boolean {
  return removers.has(call.name) || call.name === 'clear';
}

/** The expression, and those that get the same list through a local, a parameter or a getter. */
export function aliasesOf(program: Program, use: Expression, steps = 3): Expression[] {
  const { parent } = use;
  let further: readonly Expression[] = [];
  if (parent?.kind === 'local') further = usesOfVariable(parent.variable);
  else if (parent?.kind === 'return') further = callersOf(program, use.method).calls;
  else if (
    (parent?.kind === 'call' || parent?.kind === 'new' || parent?.kind === 'delegate') &&
    parent.args.includes(use)
  ) {
    const parameters = calleesOf(program, parent).flatMap((callee) => parameterFor(parent, callee, use) ?? []);
    further = parameters.flatMap(usesOfVariable);
  }
  return [use, ...(steps > 0 ? further.flatMap((alias) => aliasesOf(program, alias, steps - 1)) : [])];
}

/** The calls that change a list by way of its iterator, or of a part of it. */
export function changesThroughView(program: Program, view: Expression<'call'>): Expression<'call'>[] {
  const isLive = /^(\w*[iI]terator|subList|values)$/.test(view.name);
  const changed = isLive ? aliasesOf(program, view).filter(isChangedBy) : [];
  return changed.flatMap(({ parent }) => (parent?.kind === 'call' ? parent : []));
}

/** Whether a call of `copyOf` or `arraycopy` can leave elements out: its length is not seen to cover the source. */
export function mayCopyPart({ name, args }: Expression<'call'>): boolean {
  const [source] = args;
  const length = name === 'copyOf' ? args[1] : name === 'arraycopy' ? args[4] : undefined;
  const terms = length?.kind === 'operator' && length.operator === '+' ? length.operands : [length];
  const isSourceLength = (term: Expression | undefined): boolean =>
    term?.kind === 'member' &&
    term.name === 'length' &&
    term.target.kind === 'name' &&
    source?.kind === 'name' &&
    term.target.name === source.name;
  return length !== undefined && !terms.some(isSourceLength);
}

/** A list that is changed where the flow cannot follow gets an item that is not known. */
export function withHiddenChanges(program: Program, variable: Variable, state: State): State {
  const list = state.variables.get(variable);
  const hidden =
    list?.kind === 'list' &&
    (deferredChange(program, variable) ?? sharedChange(program, variable) ?? libraryChange(program, variable));
  if (!hidden) return state;
  return withItems(state, list, [...itemsOf(list, state), surely(unknown(undefined, hidden.note, hidden.place))]);
}

interface HiddenChange {
  readonly note: string;
  readonly place: Expression;
}

/** A lambda or an anonymous class runs at a time that cannot be known. */
function deferredChange(program: Program, variable: Variable): HiddenChange | undefined {
  const isDeferred = (use: Expression): boolean =>
    use.method !== variable.method ||
    use.parent?.kind === 'methodReference' ||
    ancestorsOf(use).some((code) => code.kind === 'lambda' && !contains(code, variable));
  const place = usesOfVariable(variable).find((use) => isDeferred(use) && aliasesOf(program, use).some(isChangedBy));
  return place && { note: `${variable.name} is changed by a callback`, place };
}

/** Once a list is in a field too, a change under one of its names is not seen under the other. */
function sharedChange(program: Program, variable: Variable): HiddenChange | undefined {
  const uses = usesOfVariable(variable);
  for (const place of uses) {
    const later = uses.filter(({ start }) => start >= place.end);
    const stores = later.length > 0 && place.parent?.kind !== 'return' ? aliasesOf(program, place) : [];
    const fields = stores.flatMap(({ parent, start }) =>
      parent?.kind === 'assign' && parent.value.start === start ? (fieldNamedBy(program, parent.target) ?? []) : [],
    );
    const field = fields.find((each) => [...later, ...usesOfField(program, each)].some(isChangedBy));
    if (field) return { note: `${variable.name} is changed while ${field.name} holds it too`, place };
  }
  return undefined;
}

/** A library that is not known may put anything into a list that it is given, and so may a function that replaces. */
function libraryChange(program: Program, variable: Variable): HiddenChange | undefined {
  for (const place of usesOfVariable(variable)) {
    const call = place.parent;
    if (call?.kind !== 'call' || calleesOf(program, call).length > 0 || isChangedBy(place)) continue;
    const owner = call.target === place || place.isSpread ? undefined : libraryView(program, call.target)?.name;
    // The flow follows the helpers that join arrays.
    const isKnown =
      !owner || owner === objectGraphName || knowsNothingOfDagger(owner) || owner.startsWith('org.apache.commons.');
    if (!isKnown || /^(replaceAll|fill|setAll)$/.test(call.name))
      return { note: `${variable.name} can be changed by ${call.name}(), which is a library's`, place };
  }
  return undefined;
}

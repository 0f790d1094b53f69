// The changes to a list that are made under another name, at another time, or by code that cannot be read.
import { defined, memoized } from '../collections.js';
import type { Expression } from '../facts/code.js';
import type { Variable } from '../facts/declarations.js';
import { allUsesOf, aliasesOf, finalUsesOf, isDeferred } from '../symbols/aliases.js';
import { variableType } from '../symbols/expression-types.js';
import { isCollection } from '../symbols/library-facts.js';
import { fieldNamedBy } from '../symbols/members.js';
import type { Program } from '../symbols/program.js';
import { usesOfField } from '../symbols/references.js';
import { doubtfulCall, isChangedBy } from './list-uses.js';
import { itemsOf, surely, unknown, withItems, type State } from './values.js';

/** The calls that change a list by way of its iterator, or of a part of it. */
export function changesThroughView(program: Program, view: Expression<'call'>): Expression<'call'>[] {
  const isLive = /^(\w*[iI]terator|subList|values|keySet)$/.test(view.name);
  const changed = isLive ? finalUsesOf(program, view).filter(isChangedBy) : [];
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
  const hidden = list?.kind === 'list' && hiddenChange(program, variable);
  if (!hidden) return state;
  return withItems(state, list, [...itemsOf(list, state), surely(unknown(undefined, hidden.note, hidden.place))]);
}

interface HiddenChange {
  readonly note: string;
  readonly place: Expression;
}

const hiddenChange = memoized((program: Program, variable: Variable): HiddenChange | undefined => {
  // What callers do with a returned list is followed from there.
  const uses = allUsesOf(program, variable).filter((use) => use.parent?.kind !== 'return' || isDeferred(use, variable));
  const isChanged = (use: Expression): boolean => finalUsesOf(program, use).some(isChangedBy);
  const deferred = uses.find((use) => isDeferred(use, variable) && isChanged(use));
  if (deferred) return { note: `${variable.name} is changed by a callback`, place: deferred };
  const captured = uses.find((use) => aliasesOf(program, use).some(isCaptured));
  const late = captured && uses.find((use) => use.start > captured.end && isChanged(use));
  if (late) return { note: `${variable.name} is changed after a callback has taken it`, place: late };
  const disguised = uses.find((use) => losesItsType(program, use) && isChanged(use));
  if (disguised) return { note: `${variable.name} is changed under another name`, place: disguised };
  return sharedChange(program, variable, uses) ?? unknownChange(program, variable.name, uses);
});

function isCaptured(use: Expression): boolean {
  return use.kind === 'name' && use.variable !== undefined && isDeferred(use, use.variable);
}

/** The flow follows a list into variables that are declared as lists. */
function losesItsType(program: Program, { parent }: Expression): boolean {
  const type = parent?.kind === 'local' ? variableType(program, parent.variable) : undefined;
  return type !== undefined && !isCollection(type);
}

/** Once a list is in a field too, a change under one of its names is not seen under the other. */
function sharedChange(program: Program, variable: Variable, uses: readonly Expression[]): HiddenChange | undefined {
  for (const place of uses) {
    const later = allUsesOf(program, variable).filter(({ start }) => start >= place.end);
    const stores = later.length > 0 ? aliasesOf(program, place) : [];
    const fields = stores.flatMap(({ parent, start }) =>
      parent?.kind === 'assign' && parent.value.start === start ? (fieldNamedBy(program, parent.target) ?? []) : [],
    );
    const field = fields.find((each) =>
      [...later, ...usesOfField(program, each).flatMap((use) => finalUsesOf(program, use))].some(isChangedBy),
    );
    if (field) return { note: `${variable.name} is changed while ${field.name} holds it too`, place };
  }
  return undefined;
}

/** The first place where the list meets a call that is not known to leave it as it is. */
export function unknownChange(program: Program, name: string, uses: readonly Expression[]): HiddenChange | undefined {
  const changes = uses
    .flatMap((use) => finalUsesOf(program, use))
    .map((place) => {
      const call = doubtfulCall(program, place);
      return call === undefined ? undefined : { note: `${name} can be changed by ${call}`, place };
    });
  return defined(changes)[0];
}

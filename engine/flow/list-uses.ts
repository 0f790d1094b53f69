// What one use of a list does to it. The flow follows the changes named here; all that is not known to read is a doubt.
import type { Expression } from '../facts/code.js';
import { libraryView, typeOf } from '../symbols/expression-types.js';
import {
  containerCopiers,
  containerFactories,
  isCollection,
  knowsNothingOfDagger,
  passThroughMethods,
  viewMethods,
} from '../symbols/library-facts.js';
import { objectGraphName } from '../symbols/library-types.js';
import { calleesOf } from '../symbols/members.js';
import type { Program } from '../symbols/program.js';
import { functionsImplementing } from '../symbols/references.js';

export const adders = new Set('add addFirst addLast addElement push offer put set plusAssign'.split(' '));
export const removers = new Set(
  'remove removeAll removeIf removeFirst removeLast retainAll set put poll pop'.split(' '),
);

// Order means nothing to Dagger, so sorting counts as reading.
const readsReceiver = new RegExp(
  `^(${[
    String.raw`(get|is|has|to|contains|index|lastIndex|first|last|peek|element|single|find|sort|reverse|shuffle)(?!OrPut)\w*`,
    String.raw`(map|flatMap|filter|forEach|onEach|joinTo|copyOf|distinct|take|drop|orElse|as(?!List|Reversed))\w*`,
    'size|count|any|all|none|next|clone|build|collect|plus|minus|orEmpty|equals|hashCode|trimToSize|ensureCapacity',
  ].join('|')})$`,
);

const readsArgument = new RegExp(
  `^(${[
    String.raw`(assert|check|verify|require|print|is|to|deepTo|contentTo|contains|sort|new|unmodifiable|join)\w*`,
    'add|addAll|putAll|removeAll|retainAll|concat|plus|plusAssign|minus|arraycopy|copyOfRange|reverse|shuffle|swap|rotate',
    'equals|hash|hashCode|size|format|append|log|trace|debug|info|warn|error|[deivw]|thenReturn|doReturn',
  ].join('|')})$`,
);

/** The list that a static helper or `toArray` fills. */
export function filledBy({ name, args, target, parent }: Expression<'call'>): Expression | undefined {
  if (name === 'arraycopy') return args[2];
  if (name === 'toArray') return target && args.length === 1 && parent?.kind === 'expression' ? args[0] : undefined;
  // Other helpers of this name return a new array, so their result is used.
  const fills = parent?.kind === 'expression' || (target && 'name' in target && target.name === 'Collections');
  return name === 'addAll' && args.length > 1 && fills ? args[0] : undefined;
}

/** Whether this use of a list, as a receiver or an argument, changes it in a way that the flow follows. */
export function isChangedBy(use: Expression): boolean {
  const { parent } = use;
  if (parent?.kind === 'index') return parent.parent?.kind === 'assign' && parent.parent.target === parent;
  if (parent?.kind !== 'call' && parent?.kind !== 'methodReference') return false;
  if (parent.target === use)
    return adders.has(parent.name) || removers.has(parent.name) || /^(addAll|putAll|clear)$/.test(parent.name);
  return parent.kind === 'call' && filledBy(parent) === use;
}

export function takesAway(call: Expression<'call'>): boolean {
  return removers.has(call.name) || call.name === 'clear';
}

/** The name of the call, if this use of a list may change it in a way that the flow does not follow. */
export function doubtfulCall(program: Program, use: Expression): string | undefined {
  const call = use.parent;
  if (use.isSpread || isChangedBy(use)) return undefined;
  if (call?.kind === 'new') {
    const type = typeOf(program, call);
    return !type || isCollection(type) || isHarmless(type.name) ? undefined : `new ${call.type.name}()`;
  }
  if (call?.kind !== 'call' && call?.kind !== 'methodReference') return undefined;
  const { name, target } = call;
  const callees = call.kind === 'call' ? calleesOf(program, call) : [];
  const owner = libraryView(program, target)?.name;
  let isRead: boolean;
  if (callees.length > 0) isRead = callees.every((callee) => functionsImplementing(program, callee).length === 0);
  else if (target === use) isRead = readsReceiver.test(name) || viewMethods.has(name) || /^(key|entry)Set$/.test(name);
  else if (call.kind === 'call' && isDestination(program, call, use)) isRead = false;
  else if (owner && isHarmless(owner)) isRead = true;
  else {
    const isCopied = [containerFactories, containerCopiers, passThroughMethods].some((names) => names.has(name));
    isRead = (!owner || hasCollectionHelpers(owner)) && (isCopied || readsArgument.test(name));
  }
  return isRead ? undefined : `${name}()`;
}

/** Helpers that only read their other arguments write to this one. */
function isDestination(program: Program, { name, args }: Expression<'call'>, use: Expression): boolean {
  if (args[0] !== use) return false;
  if (args.length === 1) return name === 'toArray' || name === 'toCollection';
  return /^(addAll|putAll|removeAll|retainAll)$/.test(name) && !typeOf(program, use)?.dimensions;
}

function hasCollectionHelpers(owner: string): boolean {
  return /^(java\.util\.(concurrent\.)?\p{Lu}|java\.lang\.(System|reflect)|kotlin\.|com\.google\.common\.collect\.|org\.apache\.commons\.)/u.test(
    owner,
  );
}

function isHarmless(owner: string): boolean {
  return owner === objectGraphName || (knowsNothingOfDagger(owner) && !hasCollectionHelpers(owner));
}

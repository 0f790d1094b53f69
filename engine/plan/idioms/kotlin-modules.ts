import { firstWithObjectModules, isBelow } from '../../common/versions.js';
import { fieldNamedBy, type Module, type Program } from '../../infer/index.js';
import {
  contains,
  enclosingLambda,
  hasModifier,
  isInner,
  walk,
  isSynchronized,
  type Expression,
  type Field,
  type Range,
} from '../../read/index.js';
import { placesOfWord } from './module-code.js';
import type { Draft } from './plan-draft.js';

// What the idioms must mind in a module that is written in Kotlin.

/** Whether the class can be an `object`: it has no state that its components would then share. */
export function canBeObject(draft: Draft, { declaration }: Module): boolean {
  const { fields, methods, nested, file } = declaration;
  const [program] = draft.programsWith(file) as [Program];
  const kept = methods.filter((method) => !draft.removed.has(method));
  const usesIdentity = kept
    .flatMap(({ body }) => walk(body))
    .some(
      ({ kind, start, end, parent }) =>
        kind === 'this' && start < end && !(parent?.kind === 'member' && fieldNamedBy(program, parent)),
    );
  return (
    !isBelow(draft.plan.build.version, firstWithObjectModules) &&
    !declaration.role &&
    !['data', 'sealed', 'abstract'].some((word) => hasModifier(declaration, word)) &&
    fields.every((field) => draft.removed.has(field)) &&
    kept.every((method) => method.kind === 'method' && !isSynchronized(method)) &&
    kept.every((method) => !hasModifier(method, 'open') && !hasModifier(method, 'protected')) &&
    !nested.some(isInner) &&
    !usesIdentity
  );
}

/**
 * Whether a parameter of the property's name would stand for the property, and for nothing else. In Kotlin a local name
 * hides those of every implicit receiver, and the receivers that libraries give their lambdas cannot be read.
 */
export function canBeParameter(
  { name, owner, file }: Field,
  uses: readonly Expression[],
  removed: readonly Range[],
): boolean {
  const { text } = file.source;
  const isOtherWord = ({ start, end }: Range): boolean =>
    /[."]$/.test(text.slice(start - 1, start)) ||
    text[end] === '(' ||
    (/[(,]\s*$/.test(text.slice(Math.max(0, start - 80), start)) && /^\s*=[^=]/.test(text.slice(end, end + 8)));
  const isAccounted = (place: Range): boolean =>
    !contains(owner.bodyRange, place) ||
    isOtherWord(place) ||
    [...uses, ...removed, ...file.comments].some((each) => contains(each, place));
  return (
    uses.every((use) => !use.receivers?.length && !enclosingLambda(use) && use.method.owner === owner) &&
    placesOfWord(text, name, true).every(isAccounted)
  );
}

import { idOf } from '../collections.js';
import type { Expression } from '../facts/code.js';
import { hasModifier, isStatic, type Field, type TypeDeclaration } from '../facts/declarations.js';
import { finalUsesOf } from '../symbols/aliases.js';
import { implicitReceiver, typeOf } from '../symbols/expression-types.js';
import { isCollection } from '../symbols/library-facts.js';
import { fieldNamedBy } from '../symbols/members.js';
import type { Program } from '../symbols/program.js';
import { usesOfField } from '../symbols/references.js';
import { annotationName, resolveType } from '../symbols/type-names.js';
import { classesOf } from './calls.js';
import { evaluate, opaque, selvesOf, type Evaluator } from './evaluate.js';
import type { Flow, Frame, Row } from './flow.js';
import { unknownChange } from './list-changes.js';
import { isChangedBy, takesAway } from './list-uses.js';
import { addedBy, elementsOf, listOf } from './lists.js';
import { goal, valuesAt } from './queries.js';
import {
  instanceOf,
  newList,
  nullValue,
  passedThrough,
  unknown,
  withoutRepeats,
  type Depth,
  type Item,
  type Outcome,
  type State,
  type Value,
} from './values.js';

/** A field holds whatever is assigned to it anywhere. Instances of different classes are kept apart. */
export function evaluateField(frame: Frame, use: Expression<'name' | 'member'>, state: State, depth: Depth): Outcome[] {
  const { flow } = frame;
  const field = fieldNamedBy(flow.program, use);
  if (/^EMPTY_\w*(LIST|SET|ARRAY)$/.test(use.name) && !field) return [{ value: newList(use, []), state }];
  const object = typeOf(flow.program, use)?.declaration;
  if (object?.role === 'object') return [{ value: instanceOf(object), state }];
  if (!field) return opaque(frame, use, state, `${use.name} is a library's field`);
  const rows = flow.rows(`${idOf(field)} ${depth}`, () => fieldRows(flow, field, depth));
  const owners = isStatic(field) ? undefined : new Set(ownersOf(frame, use, field, state));
  const held = rows.filter(({ self }) => !owners || (self ? owners.has(self) : owners.size > 0));
  return held.flatMap(({ values }) => values).map((value) => ({ value, state }));
}

function ownersOf(frame: Frame, use: Expression<'name' | 'member'>, field: Field, state: State): TypeDeclaration[] {
  const { program } = frame.flow;
  if (use.kind === 'name' || use.target.kind === 'super')
    return selvesOf(frame, implicitReceiver(program, use, field) ?? field.owner);
  return evaluate(frame, use.target, state, 'receiver').flatMap(({ value }) => classesOf(program, value, field.owner));
}

/** The values of a goal where it is written, each with the class of the instance whose field it goes into. */
function writtenValues(
  flow: Flow,
  field: Field,
  use: Expression | undefined,
  at: Expression,
  topic: string,
  value: Evaluator,
): Row[] {
  const isOwn =
    !isStatic(field) && (!use || use.kind === 'name' || (use.kind === 'member' && use.target.kind === 'this'));
  if (!isOwn) return valuesAt(flow, at, topic, [value]).map(({ values }) => ({ self: undefined, values }));
  const owner: Evaluator = (frame, state) =>
    selvesOf(frame, implicitReceiver(flow.program, at, field) ?? field.owner).map((self) => ({
      value: instanceOf(self),
      state,
    }));
  return valuesAt(flow, at, topic, [owner, value]).map(({ values: [self, ...values] }) => ({
    self: self?.kind === 'object' ? self.exact : undefined,
    values,
  }));
}

function fieldRows(flow: Flow, field: Field, depth: Depth): Row[] {
  const { program } = flow;
  const uses = usesOfField(program, field);
  const written = (use: Expression | undefined, value: Expression): Row[] =>
    writtenValues(flow, field, use, value, `field ${depth}`, goal(value, depth));
  const rows = [
    ...(field.initializer ? written(undefined, field.initializer) : []),
    ...uses.flatMap((use) =>
      use.parent?.kind === 'assign' && use.parent.target === use ? written(use, use.parent.value) : [],
    ),
    ...unwrittenValues(program, field, uses).map((value) => ({ self: undefined, values: [value] })),
  ];
  const changes =
    depth === 'modules' && isCollection(resolveType(program, field.type)) ? listChanges(flow, field, uses) : undefined;
  return rows.map(({ self, values }) => ({
    self,
    values: values.map((value) =>
      passedThrough(changes ? changedList(value, self, changes) : value, `kept in ${field.name}`, field),
    ),
  }));
}

function unwrittenValues(program: Program, field: Field, uses: readonly Expression[]): Value[] {
  const annotations = field.annotations.map((annotation) => annotationName(program, annotation));
  if (annotations.some((name) => /\.(Mock|Spy)$/.test(name))) return [{ kind: 'mock' }];
  const isAssigned =
    field.initializer !== undefined || uses.some((use) => use.parent?.kind === 'assign' && use.parent.target === use);
  const isSetByFramework =
    annotations.some((name) => /\.Inject$/.test(name)) ||
    (!isAssigned && (annotations.length > 0 || field.owner.kind === 'record'));
  if (isSetByFramework) return [unknown(resolveType(program, field.type), `${field.name} is injected`, field)];
  return field.initializer || hasModifier(field, 'final') ? [] : [nullValue];
}

interface ListChanges {
  readonly added: readonly Row[];
  readonly losesItems: boolean;
}

/** Nothing says in which order methods run, so each change to a list in a field may or may not have happened. */
function listChanges(flow: Flow, field: Field, uses: readonly Expression[]): ListChanges {
  const { program } = flow;
  const doubt = unknownChange(program, field.name, uses);
  const added: Row[] = doubt ? [{ self: undefined, values: [unknown(undefined, doubt.note, doubt.place)] }] : [];
  let losesItems = false;
  for (const use of uses) {
    for (const alias of finalUsesOf(program, use).filter(isChangedBy)) {
      const { parent } = alias;
      const store = parent?.kind === 'index' && parent.parent?.kind === 'assign' ? parent.parent : undefined;
      const call = parent?.kind === 'call' ? parent : undefined;
      const items = store ? listOf(store, [store.value]) : call && addedBy(program, call);
      losesItems ||= store !== undefined || (call !== undefined && takesAway(call));
      const place = store ?? call;
      if (items && place) added.push(...writtenValues(flow, field, alias === use ? use : place, place, 'added', items));
      if (!place)
        added.push({ self: undefined, values: [unknown(undefined, `${field.name} is changed by a callback`, alias)] });
    }
  }
  return { added, losesItems };
}

function changedList(value: Value, self: TypeDeclaration | undefined, { added, losesItems }: ListChanges): Value {
  if (value.kind !== 'list') return value;
  const state: State = { variables: new Map(), lists: new Map() };
  const extra = added.filter((row) => !row.self || !self || row.self === self).flatMap(({ values }) => values);
  const optional = (item: Item): Item => ({ ...item, isOptional: true });
  const items = [
    ...(losesItems ? value.items.map(optional) : value.items),
    ...extra.flatMap((list) => elementsOf({ value: list, state })).map(optional),
  ];
  return { ...value, items: withoutRepeats(items) };
}

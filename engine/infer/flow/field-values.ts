import { groupBy, idOf, memoized, only, perObject, unique } from '../../common/collections.js';
import { hasModifier, isStatic, type Expression, type Field, type TypeDeclaration } from '../../read/index.js';
import { implicitReceiver, typeOf } from '../symbols/expression-types.js';
import { libraryCall } from '../symbols/library-methods.js';
import { fieldNamedBy } from '../symbols/member-lookup.js';
import type { Program } from '../symbols/program.js';
import { annotationName, resolveType } from '../symbols/type-names.js';
import { isFieldUsedUnseen } from '../usage/outside-use.js';
import { assignedValues, usesOfField } from '../usage/references.js';
import { evaluate, opaque, selvesOf, type Evaluator } from './evaluate.js';
import {
  instanceOf,
  newList,
  nullValue,
  passedThrough,
  unknown,
  withGraphsJoined,
  type Depth,
  type Outcome,
  type State,
  type Value,
} from './flow-values.js';
import type { Flow, Frame, Row } from './flow.js';
import { evaluateListCall } from './list-calls.js';
import { isOwn } from './list-changes.js';
import { readAt } from './lists.js';
import { classesOf } from './method-calls.js';
import { goal, valuesAt } from './queries.js';

/** A field holds whatever is assigned to it anywhere. Instances of different classes are kept apart. */
export function evaluateField(frame: Frame, use: Expression<'name' | 'member'>, state: State, depth: Depth): Outcome[] {
  const { flow } = frame;
  const field = fieldNamedBy(flow.program, use);
  if (/^EMPTY_\w*(LIST|SET|ARRAY)$/.test(use.name) && !field) return [{ value: newList(use, []), state }];
  const object = typeOf(flow.program, use)?.declaration;
  if (object?.role === 'object') return [{ value: instanceOf(object), state }];
  const property = !field && depth === 'modules' ? libraryCall(flow.program, use) : undefined;
  if (property) return evaluateListCall(frame, property, state);
  // Kotlin's `type.java` is the same class.
  if (!field && use.kind === 'member' && use.name === 'java') return evaluate(frame, use.target, state, depth);
  if (!field) return opaque(frame, use, state, `${use.name} is a library's field`);
  const rows = flow.rows(`${idOf(field)} ${depth}`, () => fieldRows(flow, field, depth));
  const owners = isStatic(field) ? undefined : ownersOf(frame, use, field, state);
  return heldBy(rows, owners).map((value) => readAt(use, value, state));
}

/** A base class can have hundreds of subclasses, and each of hundreds of others can read its field. */
const heldBy = memoized((rows: readonly Row[], owners: readonly TypeDeclaration[] | undefined): readonly Value[] => {
  if (owners?.length === 0) return [];
  const held = owners ? [...unique(owners), undefined].flatMap((owner) => rowsByOwner(rows).get(owner) ?? []) : rows;
  return withGraphsJoined(held.flatMap(({ values }) => values));
});

const rowsByOwner = perObject((rows: readonly Row[]) => groupBy(rows, ({ self }) => self));

function ownersOf(frame: Frame, use: Expression<'name' | 'member'>, field: Field, state: State): TypeDeclaration[] {
  const { program } = frame.flow;
  if (use.kind === 'name' || use.target.kind === 'super')
    return selvesOf(frame, implicitReceiver(program, use, field) ?? field.owner);
  const classes = evaluate(frame, use.target, state, 'receiver').map(({ value }) =>
    classesOf(program, value, field.owner),
  );
  return only(classes) ?? classes.flat();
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
  if (isStatic(field)) return valuesAt(flow, at, topic, [value]).map(({ values }) => ({ self: undefined, values }));
  const owner: Evaluator = (frame, state) =>
    (use?.kind === 'member' && !isOwn(use)
      ? ownersOf(frame, use, field, state)
      : selvesOf(frame, implicitReceiver(flow.program, at, field) ?? field.owner)
    ).map((self) => ({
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
  return rows.map(({ self, values }) => ({
    self,
    values: values.map((value) => passedThrough(value, `kept in ${field.name}`, field)),
  }));
}

function unwrittenValues(program: Program, field: Field, uses: readonly Expression[]): Value[] {
  const annotations = field.annotations.map((annotation) => annotationName(program, annotation));
  if (annotations.some((name) => /\.(Mock|Spy)$/.test(name))) return [{ kind: 'mock' }];
  const isInjected = annotations.some((name) => /\.Inject$/.test(name));
  const note = `${field.name} is ${isInjected ? 'injected' : 'set by code that is not in the tree'}`;
  const isFixed = hasModifier(field, 'final') && (field.initializer !== undefined || assignedValues(uses).length > 0);
  const isSetUnseen = !isFixed && (isFieldUsedUnseen(program, field) || hasModifier(field, 'final'));
  // Any field can be read before it is assigned, be it only while its class is being set up.
  return [nullValue, ...(isSetUnseen ? [unknown(resolveType(program, field.type), note, field)] : [])];
}

// The flow keeps fields apart by the class of their owner. A holder or a builder has one class for all of its uses, and
// would mix a parent graph with its child. So each place that creates one counts as a class of its own.
import { memoized } from '../../common/collections.js';
import {
  constructorsOf,
  isKotlin,
  isStatic,
  returnedValues,
  type Expression,
  type SourceFile,
  type TypeDeclaration,
  type TypeReference,
} from '../../read/index.js';
import { typeOf } from '../symbols/expression-types.js';
import { librarySupertypes, runtimeClasses } from '../symbols/hierarchy.js';
import { gap, hasText, sourcesMentioning, unitOf, type Program } from '../symbols/program.js';
import { bodiesRunBy } from '../usage/aliases.js';
import { creationsOf } from '../usage/references.js';

/** More places than this make the flow slower than the distinction is worth. */
const mostPlaces = 16;

const copiesOf = memoized((program: Program, type: TypeDeclaration): Map<Expression, TypeDeclaration> | undefined => {
  const canHoldGraph = ({ name }: TypeReference): boolean =>
    /(^|\.)(ObjectGraph|Object)$/.test(name) || type.typeParameters.some((parameter) => parameter.name === name);
  if (!type.fields.some((field) => !isStatic(field) && canHoldGraph(field.type))) return undefined;
  const creations = isOnlyMadeWithNew(program, type) ? creationsOf(program, type) : [];
  const arePlain = creations.every((creation) => creation.kind === 'new' && !creation.body);
  return arePlain && creations.length > 1 && creations.length <= mostPlaces
    ? new Map(creations.map((creation) => [creation, { ...type }]))
    : undefined;
});

/** Whether no framework, injector, library user or reflection has a way to make an instance. */
function isOnlyMadeWithNew(program: Program, type: TypeDeclaration): boolean {
  const namesClass = (source: SourceFile): boolean =>
    hasText(source, '', type.name, source.language === 'kotlin' ? '' : `(${gap}*\\.${gap}*class|")`);
  return (
    type.kind === 'class' &&
    !isKotlin(type) &&
    !type.enclosingMethod &&
    !unitOf(type).isLibrary &&
    [type, ...type.fields, ...constructorsOf(type)].every(({ annotations }) => annotations.length === 0) &&
    librarySupertypes(program, type).length === 0 &&
    !sourcesMentioning(program, type.name).some(namesClass)
  );
}

/** The classes, each as often as the flow tells its instances apart. */
export function instancesOf(program: Program, classes: readonly TypeDeclaration[]): TypeDeclaration[] {
  return classes.flatMap((type) => [...(copiesOf(program, type)?.values() ?? [type])]);
}

export const instancesBelow = memoized((program: Program, type: TypeDeclaration): TypeDeclaration[] =>
  instancesOf(program, runtimeClasses(program, type)),
);

export function instanceMadeBy(program: Program, creation: Expression): TypeDeclaration | undefined {
  const type = typeOf(program, creation)?.declaration;
  return type && (copiesOf(program, type)?.get(creation) ?? type);
}

/** Whether the call gives back its receiver, as a builder's methods do. */
export function returnsReceiver(program: Program, call: Expression<'call'>): boolean {
  const returned = (bodiesRunBy(program, call) ?? []).flatMap(({ body }) => returnedValues(body));
  return returned.length > 0 && returned.every((value) => value.kind === 'this' && !value.qualifier);
}

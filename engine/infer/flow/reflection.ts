// A module that reflection makes is still one of the tree's. Its class is followed through annotations and computed
// names. Where that fails, every module that fits is offered as a guess.
import { closure, defined, unique } from '../../common/collections.js';
import {
  constructorsOf,
  lastSegment,
  withoutCasts,
  type Declaration,
  type Expression,
  type Method,
  type TypeDeclaration,
} from '../../read/index.js';
import { allModules } from '../dagger1/dagger2-code.js';
import { classOfThis } from '../symbols/expression-types.js';
import { isAssignable, runtimeClasses, superclassOf, upperBound } from '../symbols/hierarchy.js';
import { classArgument } from '../symbols/library-facts.js';
import { unitOf, type Program } from '../symbols/program.js';
import { findQualified, resolveType } from '../symbols/type-names.js';
import { declaredType, namedType } from '../symbols/type.js';
import { writtenValuesOf } from '../usage/annotation-values.js';
import { holderOf } from '../usage/origins.js';
import { fitsName, isGivenAtLaunch, isWholeName, nameFinder } from './class-names.js';
import { evaluate, opaque, selvesOf } from './evaluate.js';
import { instanceOf, surely, unknown, type ObjectValue, type Outcome, type State, type Value } from './flow-values.js';
import type { Frame } from './flow.js';
import { listOfItems } from './lists.js';
import { classesOf } from './method-calls.js';

const chosenByName = 'this class is chosen by its name at run time';

/** A call of Java's reflection, or undefined for any other. A constructor has the value of its class. */
export function evaluateReflection(frame: Frame, call: Expression<'call'>, state: State): Outcome[] | undefined {
  const { name, target, args } = call;
  if (/^(forName|loadClass)$/.test(name) && args[0])
    return classesByName(frame, call, args[0], state).map((value) => ({ value, state }));
  if (target?.kind === 'name' && target.name === 'ServiceLoader' && name === 'load')
    return services(frame, call, state);
  if (!target || !/^(newInstance|asSubclass|get(Declared)?Constructors?)$/.test(name)) return undefined;
  return evaluate(frame, target, state, 'modules').flatMap(({ value: written, state: after }) => {
    const isLost = written.kind === 'object' && isLostClass(written, name !== 'newInstance');
    return (isLost ? guessesFor(frame, call, written) : [written]).flatMap((value) => {
      if (name.endsWith('Constructors')) return listOfItems(call, [surely(value)], after);
      const type = name === 'newInstance' && value.kind === 'class' ? value.type.declaration : undefined;
      if (!type || value.kind !== 'class') return { value, state: after };
      const constructors = constructorsOf(type);
      const fits =
        args.length > 0 || constructors.length === 0 || constructors.some(({ parameters }) => parameters.length === 0);
      return fits || !value.isGuess ? { value: { ...instanceOf(type), isGuess: value.isGuess }, state: after } : [];
    });
  });
}

/** Any library may have a `newInstance` of its own, so its receiver must be seen to be a class. */
function isLostClass(
  { exact, bounds, trail: [origin], isFromOutside, isOtherClass }: ObjectValue,
  isClass: boolean,
): boolean {
  if (exact || isFromOutside || isOtherClass || origin?.note === chosenByName) return false;
  return (
    isClass ||
    bounds.some(({ name }) => /^(java\.lang\.(Class|reflect\.Constructor)|kotlin\.reflect\.KClass)$/.test(name))
  );
}

function guessesFor(frame: Frame, call: Expression<'call'>, lost: ObjectValue): Value[] {
  const { program } = frame.flow;
  const bounds = lost.bounds.flatMap((bound) => classArgument(bound) ?? []).map((each) => upperBound(program, each));
  const fitting = modulesAround(program, call).filter((type) =>
    bounds.every((bound) => isAssignable(program, declaredType(type), bound) !== 'no'),
  );
  return fitting.length > 0 ? [...fitting.map(guess), { ...lost, isOtherClass: true }] : [lost];
}

function guess(type: TypeDeclaration): Value {
  return { kind: 'class', type: declaredType(type), isGuess: true };
}

/** The modules that can be on one class path with the call. */
function modulesAround(program: Program, { method }: Expression): TypeDeclaration[] {
  const own = unitOf(method);
  const units = unique(program.variants.flatMap(({ sourceSets }) => [...sourceSets].map(({ unit }) => unit)));
  const users = units.filter(({ sees }) => sees.has(own));
  return allModules(program)
    .map(({ declaration }) => declaration)
    .filter((type) => !type.enclosingMethod && users.some(({ sees }) => sees.has(unitOf(type))));
}

function classesByName(frame: Frame, call: Expression<'call'>, name: Expression, state: State): Value[] {
  const { program } = frame.flow;
  const modules = modulesAround(program, call);
  const lost = unknown(undefined, chosenByName, call);
  const namesAnywhere = nameFinder(program, (each) => writtenClass(program, each));
  const anywhere = namesAnywhere(name);
  const isOpen = (each: string): boolean =>
    isGivenAtLaunch(each) || (!isWholeName(each) && !modules.some((type) => fitsName(each, type)));
  if (anywhere.some(isOpen)) return [lost];
  const namesHere = nameFinder(program, (each) => classesAt(frame, each, state), namesAnywhere);
  return namesHere(name).flatMap((each): Value[] => {
    if (!isWholeName(each))
      return [...modules.filter((type) => fitsName(each, type)).map(guess), { ...lost, isOtherClass: true }];
    const qualified = each.replaceAll('$', '.');
    const type = findQualified(program, qualified, undefined);
    if (type?.declaration) return [{ kind: 'class', type }];
    // A name that is made from another class's is only tried, as is that of a class which only other variants have.
    const isLibraryClass = anywhere.includes(each) && !isInSomeVariant(program, qualified);
    return isLibraryClass ? [{ kind: 'class', type: namedType(each) }] : [];
  });
}

function isInSomeVariant({ index }: Program, name: string): boolean {
  return index
    .declaring(lastSegment(name))
    .some((source) => index.canRead(source) && index.facts(source).types.some((type) => type.qualifiedName === name));
}

/** What a local that never changes was given, or else the expression itself. */
function firstValue(program: Program, expression: Expression): Expression {
  const source = holderOf(program, expression)?.source;
  return withoutCasts(source?.role === 'value' ? source.expression : expression);
}

function writtenClass(program: Program, expression: Expression): TypeDeclaration[] | undefined {
  const literal = firstValue(program, expression);
  const type = literal.kind === 'classLiteral' ? resolveType(program, literal.type).declaration : undefined;
  return type && [type];
}

/** The classes that `X.class` or `x.getClass()` can be on this path, so that a screen gets no other's module. */
function classesAt(frame: Frame, expression: Expression, state: State): TypeDeclaration[] | undefined {
  const { program } = frame.flow;
  const call = firstValue(program, expression);
  if (call.kind !== 'call' || call.name !== 'getClass' || call.method !== frame.method)
    return writtenClass(program, call);
  if (!call.target) return selvesOf(frame, call.method.owner);
  if (call.target.kind === 'this') return selvesOf(frame, classOfThis(call.target));
  if (!holderOf(program, call.target)) return undefined;
  const found = evaluate(frame, call.target, state, 'target').map(({ value }) => {
    if (value.kind !== 'object') return value.kind === 'null' ? [] : undefined;
    const base =
      value.exact ??
      value.bounds.map((bound) => upperBound(program, bound)).find((bound) => bound.declaration)?.declaration;
    return base && classesOf(program, value, base);
  });
  return found.every((classes) => classes !== undefined) ? found.flat() : undefined;
}

/** A call such as `screen.getClass().getAnnotation(WithModule.class).value()`, if the element holds classes. */
export function evaluateElement(frame: Frame, call: Expression<'call'>, element: Method, state: State): Outcome[] {
  const { program } = frame.flow;
  const type = element.returnType && resolveType(program, element.returnType);
  const all = writtenValuesOf(program, element);
  if (type?.name !== 'java.lang.Class' || all.length === 0)
    return opaque(frame, call, state, `${element.name}() is read from an annotation`);
  const lookup = call.target && firstValue(program, call.target);
  const isLookup = lookup?.kind === 'call' && /^get(Declared)?Annotation$/.test(lookup.name);
  const classes = isLookup && lookup.target ? classesAt(frame, lookup.target, state) : undefined;
  // The flow has a copy of a holder's class for each place that creates one.
  const isOn = (holder: Declaration, { nameRange }: TypeDeclaration): boolean => holder.nameRange === nameRange;
  // A class may inherit the annotation, unless it has its own.
  const nearest = classes?.map((each) =>
    closure([each], (one) => defined([superclassOf(program, one)])).find((one) =>
      all.some(({ holder }) => isOn(holder, one)),
    ),
  );
  const written = all.filter(({ holder }) => !nearest || nearest.some((each) => each && isOn(holder, each)));
  const classValue = (item: Expression): Value =>
    item.kind === 'classLiteral'
      ? { kind: 'class', type: resolveType(program, item.type) }
      : unknown(undefined, 'this value is not known', item);
  return written.map(({ value }) => {
    const items = (value.kind === 'array' ? value.items : [value]).map(classValue);
    return type.dimensions > 0 ? listOfItems(call, items.map(surely), state) : { value: classValue(value), state };
  });
}

/** Which services are on the class path is up to its resources, so each implementation may or may not be. */
function services(frame: Frame, call: Expression<'call'>, state: State): Outcome[] | undefined {
  const { program } = frame.flow;
  const [base] = (call.args[0] && writtenClass(program, call.args[0])) ?? [];
  const classes = base ? runtimeClasses(program, base) : [];
  if (classes.length === 0) return undefined;
  return [
    listOfItems(
      call,
      classes.map((type) => ({ value: instanceOf(type), isOptional: true })),
      state,
    ),
  ];
}

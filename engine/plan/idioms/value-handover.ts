import { closure, defined, entryOf, groupBy } from '../../common/collections.js';
import {
  assignedValues,
  boxed,
  fieldNamedBy,
  isFinalLibraryClass,
  keyOf,
  namedKey,
  objectGraphName,
  printType,
  resolveType,
  subtypesOf,
  typesIn,
  unitOf,
  usesOfField,
  type Key,
  type Module,
  type Program,
  type Provider,
  type Type,
} from '../../infer/index.js';
import {
  constructorsOf,
  contains,
  hasModifier,
  isInner,
  isKotlin,
  isStatic,
  statementsOf,
  type Expression,
  type Field,
  type Method,
} from '../../read/index.js';
import { dialectFor, treeChain, type GraphPlan } from '../model/graph-plans.js';
import { creationMatters } from '../modules/module-instances.js';
import type { Handover } from '../result/idiom-plan.js';
import { canBeParameter } from './kotlin-modules.js';
import { variablesIn } from './module-code.js';
import { argumentsFor, buildsAt, constructorArguments, isCreatedElsewhere } from './module-creations.js';
import type { Draft } from './plan-draft.js';

type Value = Handover['values'][number];

/** How the module can do without its constructor, or why it cannot. `taken` are keys that others are about to get. */
export function readHandover(draft: Draft, module: Module, taken = new Set<string>()): Handover | string {
  const { declaration } = module;
  const [program] = draft.programsWith(declaration.file) as [Program];
  const [constructor, another] = constructorsOf(declaration);
  if (!constructor || another) return 'it has several constructors';
  const fields = storedFields(program, constructor);
  if (!fields || creationMatters(module)) return 'creating it does more than store the arguments';
  const obstacle = obstacleIn(draft, module);
  if (obstacle) return obstacle;
  const values: Value[] = [];
  for (const field of fields) {
    const value = readValue(draft, module, constructor, field, taken);
    if (typeof value === 'string') return value;
    values.push(value);
    taken.add(value.key.id);
  }
  return { module, constructor, values };
}

export function acceptHandover(draft: Draft, { module, constructor, values }: Handover): void {
  for (const each of [constructor, ...values.flatMap(({ field, getter }) => defined([field, getter]))])
    draft.removed.add(each);
  for (const accessor of values.flatMap(({ field }) => unusedAccessors(draft, field))) draft.removed.add(accessor);
  for (const graphPlan of draft.plansWith(module))
    for (const { key } of values) entryOf(draft.newKeys, graphPlan, () => new Set()).add(key.id);
}

/** A Kotlin property implies methods for Java, which go with it. */
function unusedAccessors(draft: Draft, field: Field): Method[] {
  return field.owner.methods.filter(
    (method) => method.isImplied && method.start === field.start && draft.usesOf(method).length === 0,
  );
}

/** The field for each parameter, if the constructor only stores them. */
function storedFields(program: Program, constructor: Method): Field[] | undefined {
  const { parameters, body, owner, typeParameters, annotations, thrown } = constructor;
  const stores = statementsOf(body).map((statement) =>
    statement.kind === 'expression' && statement.value.kind === 'assign' && statement.value.operator === '='
      ? statement.value
      : undefined,
  );
  const fields = parameters.flatMap((parameter) => {
    const store = stores.find((each) => each?.value.kind === 'name' && each.value.variable === parameter);
    const field = store && fieldNamedBy(program, store.target);
    if (field?.owner !== owner || isStatic(field) || parameter.isVarargs || !parameter.type) return [];
    // Between numbers, the assignment would convert.
    const [from, to] = [resolveType(program, parameter.type), resolveType(program, field.type)];
    return printType(from) === printType(to) || ![from, to].some(isValueType) ? field : [];
  });
  const isPlain = typeParameters.length + annotations.length + thrown.length === 0;
  return isPlain && stores.length === parameters.length && new Set(fields).size === parameters.length
    ? fields
    : undefined;
}

function isValueType(type: Type): boolean {
  return isFinalLibraryClass(boxed(type).name);
}

function obstacleIn(draft: Draft, module: Module): string | undefined {
  const { declaration } = module;
  if (unitOf(declaration).isLibrary) return 'it is part of a library, whose users may create it';
  const isExtended = draft.programsWith(declaration.file).some((each) => subtypesOf(each, declaration).length > 1);
  if (
    isExtended ||
    declaration.kind !== 'class' ||
    hasModifier(declaration, 'data') ||
    isInner(declaration) ||
    declaration.supertypes.length > 0
  )
    return 'it is an inner class or part of a class hierarchy';
  if (draft.plan.splits.some((split) => split.module.declaration === declaration))
    return 'another module overrides some of its providers';
  const passed = argumentsFor(draft.plan.sites.flatMap(buildsAt), module);
  const isInPlace =
    passed.length > 0 &&
    passed.every(
      ({ source }) => source.kind === 'new' || (source.kind === 'written' && source.expression.kind === 'new'),
    ) &&
    !isCreatedElsewhere(draft, module, passed);
  if (!isInPlace) return 'it is created outside the call that builds its component';
  const count = constructorsOf(declaration)[0]?.parameters.length;
  return passed.every((each) => constructorArguments(each)?.length === count)
    ? undefined
    : 'a call does not simply list its arguments';
}

function readValue(
  draft: Draft,
  module: Module,
  constructor: Method,
  field: Field,
  taken: ReadonlySet<string>,
): Value | string {
  const { name, file } = field;
  const programs = draft.programsWith(file);
  const type = resolveType(programs[0] as Program, field.type);
  if (typesIn(type).some((each) => each.name === objectGraphName) || /^(dagger|javax\.inject)\./.test(type.name))
    return `Dagger cannot bind a value of the type that ${name} has`;
  const uses = [...new Set(programs.flatMap((program) => usesOfField(program, field)))].filter(
    (use) => use.method !== constructor && !unusedAccessors(draft, field).includes(use.method),
  );
  const isStepped = uses.some(({ parent }) => parent?.kind === 'operator' && /^(\+\+|--)$/.test(parent.operator));
  if (assignedValues(uses).length > 0 || isStepped) return `${name} is assigned again`;
  if (isKotlin(field) && (field.isBehindGetter || field.type.isNullable || !canBeParameter(field, uses, [field])))
    return `a parameter cannot stand in for the property ${name}`;
  const isInKotlin =
    isKotlin(field) ||
    draft.plansWith(module).some((graphPlan) => dialectFor(draft.decisions.layout.componentOf(graphPlan)) === 'kotlin');
  if (isInKotlin && (type.args.length > 0 || type.dimensions > 0))
    return `Kotlin and Dagger might disagree on the type arguments of ${name}`;
  const isShared = field.owner.fields.some((other) => other !== field && other.start === field.start);
  if (isShared || field.initializer) return `the declaration of ${name} does more than declare it`;

  const readerOf = (use: Expression): Provider | undefined =>
    use.method.file === file && (use.kind !== 'member' || use.target.kind === 'this')
      ? module.providers.find(({ method }) => contains(method, use))
      : undefined;
  const readers = groupBy(uses, readerOf);
  if (readers.has(undefined)) return `code other than its providers reads ${name}`;
  const providers = defined(readers.keys());
  for (const { method } of providers) {
    if (draft.usesOf(method).length > 0) return `code calls ${method.name}() directly`;
    if (variablesIn(method).includes(name)) return `${method.name}() has another variable called ${name}`;
  }
  const getters = providers.filter((provider) => onlyReturns(provider, readers.get(provider) ?? []));
  const nullable = getters.find(({ method }) => isNullable(draft, method));
  if (nullable) return `${nullable.method.name}() may return null`;
  // The other readers must see the type that they saw, or they might call other overloads.
  const getter = getters.find(
    ({ key }) => printType(key.type) === printType(type) || (providers.length === 1 && !isValueType(type)),
  );
  return {
    name,
    field,
    key: getter?.key ?? freeKey(draft, module, field, type, taken),
    getter: getter?.method,
    readers: providers
      .filter((provider) => provider !== getter)
      .map((provider) => ({ method: provider.method, uses: readers.get(provider) ?? [] })),
  };
}

function onlyReturns({ method, contributes }: Provider, [use]: readonly Expression[]): boolean {
  const [statement, another] = statementsOf(method.body);
  return (
    !contributes &&
    method.parameters.length === 0 &&
    !another &&
    statement?.kind === 'return' &&
    statement.value === use
  );
}

function isNullable({ decisions }: Draft, method: Method): boolean {
  return (
    decisions.nullability.declarations.has(method) || method.annotations.some(({ type }) => /Nullable$/.test(type.name))
  );
}

/** Whether a binding for the key in one of these components would clash with another, or take its place. */
export function isKeyInUse(draft: Draft, graphPlans: readonly GraphPlan[], { id }: Key): boolean {
  return graphPlans.some(
    (graphPlan) =>
      graphPlan.graph.providers.has(id) ||
      draft.newKeys.get(graphPlan)?.has(id) ||
      [...graphPlan.used.keys()].some(({ kind, key }) => kind !== 'members' && key.id === id) ||
      [...graphPlan.imports.values()].some(({ as, key }) => as !== 'members' && key.id === id),
  );
}

function freeKey(draft: Draft, module: Module, { name, owner }: Field, type: Type, taken: ReadonlySet<string>): Key {
  const own = draft.plansWith(module);
  const graphPlans = [...own.flatMap(treeChain), ...closure(own, ({ children }) => children)];
  const isFree = (key: Key): boolean => !taken.has(key.id) && !isKeyInUse(draft, graphPlans, key);
  // A bare String or number says nothing of what it is.
  const candidates = [...(isValueType(type) ? [] : [keyOf(type)]), namedKey(type, name)];
  let key = candidates.find(isFree) ?? namedKey(type, `${owner.name}.${name}`);
  for (let n = 2; !isFree(key); n++) key = namedKey(type, `${owner.name}.${name}${n}`);
  return key;
}

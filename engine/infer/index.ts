// Stage 2, inference.
// In: a `Project` and its `SourceIndex`. Out: an `Analysis`, with a `Wiring` for each build variant: the graphs that
// its code creates, linked by Dagger 1's rules, and the calls on them. Later stages also ask it about names, types and
// callers.
export { checkWiring } from './check-wiring.js';
export { failureTrail, unknownBinding } from './checks/site-findings.js';
export { brokenFiles } from './checks/source-findings.js';
export { exceedsInt, printAnnotation, quote, type Constant } from './constants/constants.js';
export {
  dependencyOf,
  describeKey,
  isOnProperty,
  isQualifier,
  isScope,
  keyOf,
  namedKey,
  names,
  qualifierOf,
  type Dependency,
  type Key,
} from './dagger1/binding-keys.js';
export { allModules, dagger2Code, dagger2User } from './dagger1/dagger2-code.js';
export { canSwap } from './dagger1/evaluation-order.js';
export { hasInjectedFields, injectableOf, unreadSuperclass } from './dagger1/injectables.js';
export {
  bindingFor,
  entryBinding,
  implicitBinding,
  isSingleton,
  link,
  linkedAtOrAbove,
  linkBeyond,
  linkEdges,
  linkEverything,
  linkId,
  needsOf,
  staticEdges,
  wrapperIds,
  type Binding,
  type Edge,
} from './dagger1/linker.js';
export {
  elementOf,
  hasDefaultConstructor,
  includedModules,
  inLoadingOrder,
  moduleName,
  moduleOf,
  type Listed,
  type Module,
  type Provider,
} from './dagger1/modules.js';
export { ancestryOf, possibleAncestorsOf, withChainsAbove, type Ancestry } from './dagger1/ancestry.js';
export { chainOf, describeGraph, graphId, isChained, parentsOf, type Graph } from './dagger1/object-graph.js';
export {
  classInitializedBy,
  isInert,
  isInertToCreate,
  isInertToInitialize,
  onlyReads,
} from './dagger1/side-effects.js';
export { inferProject, needsKotlin, variantsMaking, type Analysis } from './infer-wiring.js';
export { heldAt } from './nulls/null-checks.js';
export { rulesOutNull, writtenType } from './nulls/null-declarations.js';
export { hasAnnotationNamed, type Doubt, type NullContext } from './nulls/null-question.js';
export { isAsserted, isFollowedBySafeCall, nullDoubt } from './nulls/nulls.js';
export { parameterFor } from './symbols/arguments.js';
export { classOfThis, implicitReceiver, typeOf } from './symbols/expression-types.js';
export {
  asSupertype,
  canBeOverridden,
  extendsClass,
  implementationIn,
  isAssignable,
  librarySupertypes,
  lineage,
  matchesSignature,
  methodsSharingSignature,
  overriddenBy,
  overridesLibraryMethod,
  subtypesOf,
  superclassOf,
  upperBound,
} from './symbols/hierarchy.js';
export { kotlinClasses } from './symbols/kotlin-names.js';
export { desugar } from './symbols/kotlin-sugar.js';
export {
  containerCopiers,
  containerFactories,
  frameworkRole,
  isCollection,
  knowsNothingOfDagger,
} from './symbols/library-facts.js';
export { isStaticCall, objectGraphName } from './symbols/library-types.js';
export { calleesOf, fieldNamedBy, spreadsArguments, typeNamedBy } from './symbols/member-lookup.js';
export { filesMentioning, isPartOf, sourcesMentioning, unitOf, type Program } from './symbols/program.js';
export { dagger1Classes, isDaggerStarImport, namesHiddenByDagger2 } from './symbols/star-imports.js';
export {
  annotationName,
  declaredSupertypes,
  directSupertypes,
  findAnnotation,
  findType,
  resolveType,
} from './symbols/type-names.js';
export {
  argumentsByParameter,
  boxed,
  declaredType,
  describeType,
  is,
  isFinalLibraryClass,
  isPrimitive,
  isPrimitiveName,
  namedType,
  objectType,
  packageOf,
  printable,
  printType,
  shortName,
  substitute,
  typesIn,
  unknownType,
  type Type,
} from './symbols/type.js';
export { allUsesOf } from './usage/aliases.js';
export { containersAhead } from './usage/containers.js';
export {
  hasNoInstance,
  isCalledUnseen,
  isVisibleOutside,
  mayBeDeclaredByLibrary,
  neverRuns,
} from './usage/outside-use.js';
export {
  assignedValues,
  callersOf,
  creationsOf,
  functionMaybeImplementing,
  functionsImplementing,
  usesOfField,
  usesOfVariable,
} from './usage/references.js';
export {
  declaredTarget,
  exactClassOf,
  hasUnreadSubclass,
  knownClassOf,
  targetsOf,
  verbOf,
  type Target,
} from './wiring/argument-classes.js';
export { entryToComplete } from './wiring/config-advice.js';
export type { Given } from './wiring/given-lists.js';
export type { Operation } from './wiring/graph-code.js';
export { involvesGraph } from './wiring/graph-expressions.js';
export { requestFor, requestsMatching, type Request, type Verb } from './wiring/requests.js';
export { sitesMaking, suppliersOf, type Supplier } from './wiring/suppliers.js';
export { isOpen, type Site, type Use, type Wiring } from './wiring/wiring.js';

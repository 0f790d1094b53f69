// Stage 1, reading.
// In: a folder. Out: a `Project` with its builds, source sets and variants, and a `SourceIndex` that parses a Java or
// Kotlin file into language-neutral facts when it is asked for.
export { readConfig, type Config, type StatedCall } from './config.js';
export { distinctName } from './distinct-names.js';
export {
  ancestorsOf,
  branchesOf,
  dottedName,
  enclosingLambda,
  isArrayOf,
  isPure,
  itemsIn,
  linked,
  outerRange,
  partsOf,
  returnedValues,
  statementsOf,
  switchAround,
  walk,
  withoutCasts,
  type Code,
  type Expression,
  type Invocation,
  type Statement,
} from './facts/code-facts.js';
export {
  constructorsOf,
  contains,
  dialectOf,
  getterName,
  hasModifier,
  importedName,
  isAbstract,
  isInner,
  isInterface,
  isKotlin,
  isOverride,
  isPublic,
  isStatic,
  isSynchronized,
  lastSegment,
  nesting,
  propertyName,
  scopeOf,
  setterName,
  type Annotation,
  type AnnotationElement,
  type Declaration,
  type Dialect,
  type Field,
  type FileFacts,
  type Import,
  type Method,
  type Range,
  type Scope,
  type TypeDeclaration,
  type TypeParameter,
  type TypeReference,
  type Variable,
} from './facts/declaration-facts.js';
export { at, within } from './facts/locations.js';
export { codeWith, methodsIn, noteUsage, typeReferencesWith, usagesOf } from './facts/usages.js';
export { languageOf } from './files/file-tree.js';
export { isOutside, isWithin, joinPath, nameOf, parentOf } from './files/paths.js';
export { readHeader } from './files/source-header.js';
export { EncodedFile } from './files/text-file.js';
export { readXml } from './files/xml-reader.js';
export { Element } from './files/xml.js';
export { androidSetting } from './gradle/android-variants.js';
export {
  configurationName,
  coordinatesIn,
  coordinatesOf,
  markerOf,
  positionalCoordinates,
  type DependencyDeclaration,
} from './gradle/dependency-declarations.js';
export type { GradleBuild } from './gradle/gradle-builds.js';
export { GradleProject, type Action, type PluginSite } from './gradle/gradle-project.js';
export { toolchainVersions } from './gradle/gradle-toolchains.js';
export { passedOn, pluginVersion, unitOf, type GradleModule } from './gradle/gradle-units.js';
export type { Script } from './gradle/script-parser.js';
export { childrenOf, type ScriptNode } from './gradle/script-syntax.js';
export { stringOf, stringsOf, type ScriptValue } from './gradle/script-values.js';
export { tokenize } from './gradle/tokenizer.js';
export { hasBuilderDefault, isCopiedByLombok, isFinalUnderLombok } from './java/lombok-annotations.js';
export { isLombokConstructor } from './java/lombok-constructors.js';
export {
  coordinatesText,
  declaredLibraries,
  libraryWithPackage,
  mayHavePackage,
  type Declared,
} from './libraries/declared-libraries.js';
export { bringsDagger1 } from './libraries/known-libraries.js';
export type {
  AdoptedFile,
  AdoptedLibrary,
  Adoption,
  Library,
  LibraryName,
  LibraryNeed,
} from './libraries/library-model.js';
export { manifestClasses } from './manifests.js';
export { compilerPlugin, isOutsideProfiles, type MavenDependency, type MavenModule } from './maven/maven-units.js';
export { Pom } from './maven/pom.js';
export { wordsIn } from './parsing/code-words.js';
export { integerOf } from './parsing/numbers.js';
export { isValidEdit } from './parsing/parse-java.js';
export { errorIn, loadGrammar } from './parsing/syntax-tree.js';
export { BuildSourceSet, BuildUnit, parseJavaLevel, type LevelSetting } from './project/build-unit.js';
export {
  dagger1Group,
  dagger2Group,
  isDagger,
  isDagger1,
  isDagger2,
  type Artifact,
  type Coordinates,
} from './project/coordinates.js';
export type { SourceFile, SourceSet, Unit, Variant } from './project/project-model.js';
export { BuildSourceFile, isAdapter } from './project/source-files.js';
export { sliceText, spanKey, unknownText, type Text } from './project/traced-text.js';
export {
  gradleDagger1,
  gradleDagger2,
  isSbtFile,
  mavenDagger1,
  namesDagger1InParts,
  type Builds,
} from './read-builds.js';
export { readLibraries } from './read-library.js';
export { readProject, type Project } from './read-project.js';
export { SourceIndex } from './source-index.js';

// A library brought its own dependencies into the build. Once it is adopted, the build must declare them itself.
import { sortedBy, uniqueBy } from '../../common/collections.js';
import { isBelow } from '../../common/versions.js';
import {
  isDagger,
  mayHavePackage,
  readHeader,
  type BuildUnit,
  type Declared,
  type Library,
  type LibraryNeed,
} from '../../read/index.js';
import { isSameArtifact, packageOfFile } from './choose-libraries.js';

/** The declared libraries that a unit compiles against. */
export function librariesSeenBy(unit: BuildUnit, declared: readonly Declared[]): Declared[] {
  const seen = unit.reach(['compile']);
  return declared.filter(
    (each) => seen.has(each.unit) && (each.passedOn === 'compile' || each.unit.projectPath === unit.projectPath),
  );
}

/**
 * What must stand in the place of a declaration. Dagger is left out, as the migration adds it wherever it is needed.
 *
 * @param present The libraries that the declaring unit has anyway.
 * @param isHome Whether that unit compiles the adopted source.
 */
export function missingNeeds(
  libraries: readonly Library[],
  { written }: Declared,
  present: readonly Declared[],
  isHome: boolean,
): LibraryNeed[] {
  const isPresent = (need: LibraryNeed): boolean =>
    present.some(
      (each) =>
        isSameArtifact(each, need) &&
        (need.isCompileOnly || each.passedOn !== 'never' || each.unit.isTest || written.tool === 'maven') &&
        // Gradle took the later of the two versions, and Maven the project's own.
        (need.isCompileOnly || written.tool === 'maven' || !need.version || !isBelow(each.version, need.version)),
    );
  const isPlatform = ({ group, name }: LibraryNeed): boolean =>
    written.module.isAndroid && group === 'com.google.android' && name === 'android';
  const needs = sortedBy(
    libraries.flatMap(({ needs = [] }) => needs),
    ({ isCompileOnly }) => Number(isCompileOnly),
  );
  return uniqueBy(needs, ({ group, name }) => `${group}:${name}`).filter(
    (need) =>
      (isHome || !need.isCompileOnly) &&
      !isDagger(need, 'dagger') &&
      !isDagger(need, 'dagger-compiler') &&
      !libraries.some(({ artifact }) => isSameArtifact(artifact, need)) &&
      !isPlatform(need) &&
      !isPresent(need),
  );
}

/** What the JDK and Dagger bring. */
const alwaysThere =
  /^(java|kotlin|dagger|sun|org\.(w3c\.dom|xml\.sax)|javax\.(inject|crypto|net|xml|sql|naming|security|management|swing|imageio|script|lang|tools))(\.|$)/;
const inAndroid = /^(android(?!\.(support|arch)\b)|dalvik|org\.(json|xmlpull))(\.|$)/;

/** For a library without a pom: the packages that it imports and that nothing is seen to bring. */
export function unexplainedImports(
  library: Library,
  adopted: readonly Library[],
  present: readonly Declared[],
  isAndroid: boolean,
): string[] {
  const own = new Set(adopted.flatMap(({ code }) => code.map(packageOfFile)));
  const imported = library.code
    .flatMap(({ text }) => readHeader(text).imports)
    .map((name) => name.replace(/\.([A-Z*].*|\w+)$/, ''));
  const hasAndroid = isAndroid || present.some(({ name }) => /^android(-all)?$/.test(name));
  return [...new Set(imported)].filter(
    (name) =>
      !own.has(name) &&
      !alwaysThere.test(name) &&
      !(hasAndroid && inAndroid.test(name)) &&
      !present.some((each) => mayHavePackage(each, name)),
  );
}

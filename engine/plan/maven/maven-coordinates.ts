import {
  dagger2Group,
  isDagger,
  isDagger1,
  isOutside,
  mavenDagger1,
  type Builds,
  type Element,
  type Pom,
} from '../../read/index.js';
import type { BuildEdits } from '../dependencies/build-edits.js';
import { insertAfter } from '../dependencies/xml-insertion.js';

/** Turns Dagger 1's coordinates into Dagger 2's in every pom of the tree. */
export function rewriteMavenCoordinates(builds: Builds, version: string, edits: BuildEdits): void {
  const { poms } = builds;
  const found = poms.flatMap((pom) => mavenDagger1(pom).map((element) => ({ pom, element })));
  const daggers = new Set(found.flatMap(({ element }) => element.children));

  const set = (pom: Pom, element: Element, text: string): void => {
    const definitions = ownDefinitions(element, pom, poms, daggers);
    for (const target of definitions.length > 0 ? definitions : [element]) edits.replace(target.textSpan, text);
  };
  for (const { pom, element } of found) {
    const { group, name } = pom.names(element);
    const [groupId, artifactId, old] = ['groupId', 'artifactId', 'version'].map((child) => element.first(child));
    if (!isDagger({ group, name }, 'dagger') && !isDagger({ group, name }, 'dagger-compiler')) {
      edits.report('uneditableBuild', element, `Dagger 2 has no counterpart of ${name || 'this artifact'}.`, {
        remedy: 'Remove it from the build and run again.',
      });
      continue;
    }
    if (groupId) set(pom, groupId, dagger2Group);
    if (old) set(pom, old, version);
    else if (artifactId && needsVersion(pom, element)) insertAfter(artifactId, [['version', version]], edits);
  }
  for (const { dependencies } of builds.mavenModules) {
    // Inherited from a parent outside the folder, where the edit is reported as impossible.
    for (const { element } of dependencies.filter(isDagger1))
      if (isOutside(element.file.path)) edits.replace(element, '');
  }
  for (const pom of poms) rewriteExclusions(pom, builds, edits);
}

/** The definitions of the property that an element consists of, if only Dagger uses it and all can be edited. */
function ownDefinitions(element: Element, pom: Pom, poms: readonly Pom[], daggers: ReadonlySet<Element>): Element[] {
  const name = /^\$\{([^}]+)\}$/.exec(element.text)?.[1];
  const nearest = name === undefined ? undefined : pom.definition(name);
  if (name === undefined || nearest === undefined || isOutside(nearest.file.path)) return [];
  const family = poms.filter((other) => other.lineage.some(({ root }) => root.file === nearest.file));
  const isShared = [...new Set(family.flatMap((other) => other.lineage))]
    .filter(({ root }) => root.file.text.includes(element.text))
    .flatMap(({ root }) => root.descendants())
    .some((other) => other.children.length === 0 && other.text.includes(element.text) && !daggers.has(other));
  return isShared ? [] : family.flatMap((other) => other.own('properties', name));
}

/** A version that came from outside the tree was Dagger 1's, and no longer applies. */
function needsVersion(pom: Pom, element: Element): boolean {
  const { group, name } = pom.names(element);
  const managed = pom.managed(group, name);
  return element.name !== 'artifactItem' && (managed?.first('version') === undefined || isOutside(managed.file.path));
}

function rewriteExclusions(pom: Pom, builds: Builds, edits: BuildEdits): void {
  if (!pom.root.file.text.includes('dagger')) return;
  for (const exclusion of pom.root
    .descendants()
    .filter((one) => one.name === 'exclusion' && isDagger1(pom.names(one)))) {
    const library = pom.names(exclusion.parent?.parent ?? exclusion);
    const groupId = exclusion.first('groupId');
    if (groupId && (isDagger1(library) || builds.ownArtifact(library.group, library.name))) {
      edits.replace(groupId.textSpan, dagger2Group);
    } else {
      const message = `${library.name} depends on Dagger 1. This exclusion stays, and any part of it that uses Dagger 1 will fail.`;
      edits.report('libraryNeedsDagger1', exclusion, message);
    }
  }
}
